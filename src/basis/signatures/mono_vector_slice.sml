(* Parts of vectors with one type of element. *)

signature MONO_VECTOR_SLICE =
sig
  type slice
  type vector
  type elem

  val full : vector -> slice
  val slice : vector * int * int option -> slice
  val subslice : slice * int * int option -> slice
  val base : slice -> vector * int * int
  val vector : slice -> vector

  val length : slice -> int
  val sub : slice * int -> elem
  val isEmpty : slice -> bool
  val getItem : slice -> (elem * slice) option

  val concat : slice list -> vector
  val mapi : (int * elem -> elem) -> slice -> vector
  val map : (elem -> elem) -> slice -> vector

  val appi : (int * elem -> unit) -> slice -> unit
  val app : (elem -> unit) -> slice -> unit
  val foldli : (int * elem * 'b -> 'b) -> 'b -> slice -> 'b
  val foldri : (int * elem * 'b -> 'b) -> 'b -> slice -> 'b
  val foldl : (elem * 'b -> 'b) -> 'b -> slice -> 'b
  val foldr : (elem * 'b -> 'b) -> 'b -> slice -> 'b
  val findi : (int * elem -> bool) -> slice -> (int * elem) option
  val find : (elem -> bool) -> slice -> elem option
  val exists : (elem -> bool) -> slice -> bool
  val all : (elem -> bool) -> slice -> bool
  val collate : (elem * elem -> order) -> slice * slice -> order
end

signature MONO_VECTOR_SLICE_2015 =
sig
  include MONO_VECTOR_SLICE

  val splitAt : slice * int -> slice * slice
  val triml : int -> slice -> slice
  val trimr : int -> slice -> slice
  val getVec : slice * int -> (vector * slice) option
end
