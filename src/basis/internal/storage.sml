(* How a family of vectors and arrays keeps its elements. A family with one type of element ignores
   the parameter 'a, so one functor serves it and the polymorphic family alike.

   Each function checks its own bounds. A copy takes a source, its start, a target, its start and a
   count, and the two may overlap. *)

signature STORAGE =
sig
  type 'a elem
  type 'a array
  type 'a vector

  val empty : unit -> 'a array
  val new : int * 'a elem -> 'a array

  (* Each time that it returns, the array is a new one. See Note [Re-entry]. *)
  val tabulate : int * (int -> 'a elem) -> 'a array

  val length : 'a array -> int
  val sub : 'a array * int -> 'a elem
  val update : 'a array * int * 'a elem -> unit
  val copy : 'a array * int * 'a array * int * int -> unit

  (* These take a start and a count. *)
  val extract : 'a array * int * int -> 'a vector
  val vectorExtract : 'a vector * int * int -> 'a vector

  (* The same object as a vector. The caller writes to it no more. *)
  val freeze : 'a array -> 'a vector
  val vectorLength : 'a vector -> int
  val vectorSub : 'a vector * int -> 'a elem
  val vectorCopy : 'a vector * int * 'a array * int * int -> unit
end
