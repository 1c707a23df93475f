(* One of two values. *)

signature EITHER =
sig
  datatype ('l, 'r) either = INL of 'l | INR of 'r

  val isLeft : ('l, 'r) either -> bool
  val isRight : ('l, 'r) either -> bool
  val asLeft : ('l, 'r) either -> 'l option
  val asRight : ('l, 'r) either -> 'r option
  val map : ('l -> 'a) * ('r -> 'b) -> ('l, 'r) either -> ('a, 'b) either
  val mapLeft : ('l -> 'a) -> ('l, 'r) either -> ('a, 'r) either
  val mapRight : ('r -> 'b) -> ('l, 'r) either -> ('l, 'b) either
  val app : ('l -> unit) * ('r -> unit) -> ('l, 'r) either -> unit
  val appLeft : ('l -> unit) -> ('l, 'r) either -> unit
  val appRight : ('r -> unit) -> ('l, 'r) either -> unit
  val fold : ('l * 'a -> 'a) * ('r * 'a -> 'a) -> 'a -> ('l, 'r) either -> 'a
  val proj : ('a, 'a) either -> 'a
  val partition : ('l, 'r) either list -> 'l list * 'r list
end

structure Either : EITHER =
struct
  datatype ('l, 'r) either = INL of 'l | INR of 'r

  fun cases (left : 'l -> 'a, _ : 'r -> 'a) (INL x : ('l, 'r) either) : 'a = left x
    | cases (_, right) (INR y) = right y

  fun asLeft (value : ('l, 'r) either) : 'l option = cases (SOME, fn _ => NONE) value
  fun asRight (value : ('l, 'r) either) : 'r option = cases (fn _ => NONE, SOME) value
  fun isLeft (value : ('l, 'r) either) : bool = isSome (asLeft value)
  fun isRight (value : ('l, 'r) either) : bool = isSome (asRight value)

  fun map (left : 'l -> 'a, right : 'r -> 'b) : ('l, 'r) either -> ('a, 'b) either =
    cases (INL o left, INR o right)

  fun mapLeft (f : 'l -> 'a) : ('l, 'r) either -> ('a, 'r) either = cases (INL o f, INR)
  fun mapRight (f : 'r -> 'b) : ('l, 'r) either -> ('l, 'b) either = cases (INL, INR o f)

  val app = cases

  fun appLeft (f : 'l -> unit) : ('l, 'r) either -> unit = cases (f, ignore)
  fun appRight (f : 'r -> unit) : ('l, 'r) either -> unit = cases (ignore, f)

  fun fold (left : 'l * 'a -> 'a, right : 'r * 'a -> 'a) (initial : 'a) : ('l, 'r) either -> 'a =
    cases (fn x => left (x, initial), fn y => right (y, initial))

  fun proj (value : ('a, 'a) either) : 'a = cases (fn x => x, fn y => y) value

  fun partition (values : ('l, 'r) either list) : 'l list * 'r list =
    (List.mapPartial asLeft values, List.mapPartial asRight values)
end
