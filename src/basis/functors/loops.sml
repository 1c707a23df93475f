(* The functions that read a sequence from end to end. Its span is a base, and the indices in that
   at which it starts and stops. They call sub only between those. *)

functor Loops (type 'a sequence
               type 'a base
               type 'a elem
               val span : 'a sequence -> 'a base * int * int
               val sub : 'a base * int -> 'a elem) =
struct
  fun foldli (f : int * 'a elem * 'b -> 'b) (initial : 'b) (xs : 'a sequence) : 'b =
    let
      val (base, start, stop) = span xs
      fun loop (i, result) =
        if i < stop then
          let val next = f (i - start, sub (base, i), result) in loop (i + 1, next) end
        else result
    in loop (start, initial) end

  fun foldri (f : int * 'a elem * 'b -> 'b) (initial : 'b) (xs : 'a sequence) : 'b =
    let
      val (base, start, stop) = span xs
      fun loop (i, result) =
        if i < start then result else loop (i - 1, f (i - start, sub (base, i), result))
    in loop (stop - 1, initial) end

  fun foldl (f : 'a elem * 'b -> 'b) (initial : 'b) (xs : 'a sequence) : 'b =
    foldli (fn (_, x, result) => f (x, result)) initial xs

  fun foldr (f : 'a elem * 'b -> 'b) (initial : 'b) (xs : 'a sequence) : 'b =
    foldri (fn (_, x, result) => f (x, result)) initial xs

  fun appi (f : int * 'a elem -> unit) (xs : 'a sequence) : unit =
    foldli (fn (i, x, ()) => f (i, x)) () xs

  fun app (f : 'a elem -> unit) (xs : 'a sequence) : unit = foldli (fn (_, x, ()) => f x) () xs

  fun findi (p : int * 'a elem -> bool) (xs : 'a sequence) : (int * 'a elem) option =
    let
      val (base, start, stop) = span xs
      fun loop i =
        if i >= stop then NONE
        else
          let val found = (i - start, sub (base, i))
          in if p found then SOME found else loop (i + 1) end
    in loop start end

  fun find (p : 'a elem -> bool) (xs : 'a sequence) : 'a elem option =
    case findi (fn (_, x) => p x) xs of SOME (_, x) => SOME x | NONE => NONE

  fun exists (p : 'a elem -> bool) (xs : 'a sequence) : bool =
    let
      val (base, start, stop) = span xs
      fun loop i = i < stop andalso (p (sub (base, i)) orelse loop (i + 1))
    in loop start end

  fun all (p : 'a elem -> bool) (xs : 'a sequence) : bool = not (exists (fn x => not (p x)) xs)

  fun collate (compare : 'a elem * 'a elem -> order) (xs : 'a sequence, ys : 'a sequence) : order =
    let
      val (left, leftStart, leftStop) = span xs
      val (right, rightStart, rightStop) = span ys
      fun loop (i, j) =
        if i >= leftStop then (if j >= rightStop then EQUAL else LESS)
        else if j >= rightStop then GREATER
        else
          case compare (sub (left, i), sub (right, j)) of
            EQUAL => loop (i + 1, j + 1)
          | unequal => unequal
    in loop (leftStart, rightStart) end
end
