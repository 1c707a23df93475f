(* Functions on functions. *)

signature FN =
sig
  val id : 'a -> 'a
  val const : 'a -> 'b -> 'a
  val apply : ('a -> 'b) * 'a -> 'b
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  val curry : ('a * 'b -> 'c) -> 'a -> 'b -> 'c
  val uncurry : ('a -> 'b -> 'c) -> 'a * 'b -> 'c
  val flip : ('a * 'b -> 'c) -> 'b * 'a -> 'c
  val repeat : int -> ('a -> 'a) -> 'a -> 'a
  val equal : ''a -> ''a -> bool
  val notEqual : ''a -> ''a -> bool
end

structure Fn : FN =
struct
  val op o = op o

  fun id (x : 'a) : 'a = x
  fun const (x : 'a) (_ : 'b) : 'a = x
  fun apply (f : 'a -> 'b, x : 'a) : 'b = f x
  fun curry (f : 'a * 'b -> 'c) (x : 'a) (y : 'b) : 'c = f (x, y)
  fun uncurry (f : 'a -> 'b -> 'c) (x : 'a, y : 'b) : 'c = f x y
  fun flip (f : 'a * 'b -> 'c) (y : 'b, x : 'a) : 'c = f (x, y)
  fun equal (x : ''a) (y : ''a) : bool = x = y
  fun notEqual (x : ''a) (y : ''a) : bool = x <> y

  fun repeat (count : int) : ('a -> 'a) -> 'a -> 'a =
    let fun loop count f x = if count = 0 then x else loop (count - 1) f (f x)
    in if count < 0 then raise Domain else loop count end
end
