(* Parts of arrays with one type of element. *)

signature MONO_ARRAY_SLICE =
sig
  type slice
  type array
  type vector
  type vector_slice
  type elem

  val full : array -> slice
  val slice : array * int * int option -> slice
  val subslice : slice * int * int option -> slice
  val base : slice -> array * int * int
  val vector : slice -> vector

  val length : slice -> int
  val sub : slice * int -> elem
  val isEmpty : slice -> bool
  val getItem : slice -> (elem * slice) option

  val update : slice * int * elem -> unit
  val modifyi : (int * elem -> elem) -> slice -> unit
  val modify : (elem -> elem) -> slice -> unit
  val copy : {src : slice, dst : array, di : int} -> unit
  val copyVec : {src : vector_slice, dst : array, di : int} -> unit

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

signature MONO_ARRAY_SLICE_2015 =
sig
  include MONO_ARRAY_SLICE

  val splitAt : slice * int -> slice * slice
  val triml : int -> slice -> slice
  val trimr : int -> slice -> slice
  val getVec : slice * int -> (vector * slice) option
end
