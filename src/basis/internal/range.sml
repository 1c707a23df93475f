(* Bounds tests. A negative integer is a huge word, so one comparison tests both ends, and no sum is
   formed that could overflow. *)

structure Range =
struct
  val maxLength = 2147483647

  (* Whether 0 <= n <= limit. *)
  fun upTo (n : int, limit : int) : bool = Primitive.int_to_word n <= Primitive.int_to_word limit

  (* Whether 0 <= n < limit. *)
  fun below (n : int, limit : int) : bool = Primitive.int_to_word n < Primitive.int_to_word limit

  fun outside (n : int, limit : int) : bool = Primitive.int_to_word n >= Primitive.int_to_word limit

  fun checkLength (length : int) : unit = if upTo (length, maxLength) then () else raise Size

  (* With this test before it, a loop from start to stop needs no bounds check at each turn. *)
  fun span (sequence : 'a, length : int, start : int, stop : int) : 'a * int * int =
    if start >= 0 andalso stop <= length then (sequence, start, stop) else raise Subscript

  (* The size of the part of a sequence that begins at start, and by default takes all the rest. *)
  fun count (length : int, start : int, wanted : int option) : int =
    if not (upTo (start, length)) then raise Subscript
    else
      case wanted of
        NONE => length - start
      | SOME n => if upTo (n, length - start) then n else raise Subscript
end
