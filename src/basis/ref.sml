(* References. *)

signature REF =
sig
  datatype ref = datatype ref

  val ! : 'a ref -> 'a
  val := : 'a ref * 'a -> unit
  val exchange : 'a ref * 'a -> 'a
  val swap : 'a ref * 'a ref -> unit
  val app : ('a -> unit) -> 'a ref -> unit
  val map : ('a -> 'b) -> 'a ref -> 'b ref
  val modify : ('a -> 'a) -> 'a ref -> unit
end

structure Ref =
struct
  datatype ref = datatype ref

  val ! = !
  val op := = op :=

  fun exchange (cell : 'a ref, x : 'a) : 'a = !cell before cell := x
  fun swap (a : 'a ref, b : 'a ref) : unit = a := exchange (b, !a)
  fun app (f : 'a -> unit) (cell : 'a ref) : unit = f (!cell)
  fun map (f : 'a -> 'b) (cell : 'a ref) : 'b ref = ref (f (!cell))
  fun modify (f : 'a -> 'a) (cell : 'a ref) : unit = cell := f (!cell)
end
