(* Lists. The most common functions are in top/list.sml. *)

structure List =
struct
  datatype list = datatype list
  exception Empty = Empty

  val null = null
  val hd = hd
  val tl = tl
  val length = length
  val rev = rev
  val op @ = op @
  val app = app
  val map = map
  val foldl = foldl
  val foldr = foldr

  fun last ([x] : 'a list) : 'a = x
    | last (_ :: rest) = last rest
    | last [] = raise Empty

  fun getItem (x :: rest : 'a list) : ('a * 'a list) option = SOME (x, rest)
    | getItem [] = NONE

  fun drop (xs : 'a list, count : int) : 'a list =
    let
      fun loop (xs, 0) = xs
        | loop (_ :: rest, count) = loop (rest, count - 1)
        | loop ([], _) = raise Subscript
    in if count < 0 then raise Subscript else loop (xs, count) end

  fun take (xs : 'a list, count : int) : 'a list =
    let
      fun loop (_, 0) = []
        | loop (x :: rest, count) = x :: loop (rest, count - 1)
        | loop ([], _) = raise Subscript
    in if count < 0 then raise Subscript else loop (xs, count) end

  fun nth (xs : 'a list, index : int) : 'a =
    case drop (xs, index) of x :: _ => x | [] => raise Subscript

  fun revAppend ([] : 'a list, ys : 'a list) : 'a list = ys
    | revAppend (x :: rest, ys) = revAppend (rest, x :: ys)

  fun concat ([] : 'a list list) : 'a list = []
    | concat (xs :: rest) = xs @ concat rest

  fun mapPartial (f : 'a -> 'b option) (xs : 'a list) : 'b list =
    let
      fun loop [] = []
        | loop (x :: rest) = case f x of SOME y => y :: loop rest | NONE => loop rest
    in loop xs end

  fun find (p : 'a -> bool) (xs : 'a list) : 'a option =
    let
      fun loop [] = NONE
        | loop (x :: rest) = if p x then SOME x else loop rest
    in loop xs end

  fun filter (p : 'a -> bool) (xs : 'a list) : 'a list =
    let
      fun loop [] = []
        | loop (x :: rest) = if p x then x :: loop rest else loop rest
    in loop xs end

  fun partition (p : 'a -> bool) (xs : 'a list) : 'a list * 'a list =
    let
      fun loop ([], passed, failed) = (rev passed, rev failed)
        | loop (x :: rest, passed, failed) =
            if p x then loop (rest, x :: passed, failed) else loop (rest, passed, x :: failed)
    in loop (xs, [], []) end

  fun exists (p : 'a -> bool) (xs : 'a list) : bool =
    let
      fun loop [] = false
        | loop (x :: rest) = p x orelse loop rest
    in loop xs end

  fun all (p : 'a -> bool) (xs : 'a list) : bool =
    let
      fun loop [] = true
        | loop (x :: rest) = p x andalso loop rest
    in loop xs end

  fun tabulate (count : int, f : int -> 'a) : 'a list =
    let fun loop i = if i < count then f i :: loop (i + 1) else []
    in if count < 0 then raise Size else loop 0 end

  fun collate (compare : 'a * 'a -> order) (xs : 'a list, ys : 'a list) : order =
    let
      fun loop ([], []) = EQUAL
        | loop ([], _) = LESS
        | loop (_, []) = GREATER
        | loop (x :: xs, y :: ys) =
            case compare (x, y) of EQUAL => loop (xs, ys) | unequal => unequal
    in loop (xs, ys) end

  (* The additions of 2015 *)

  fun sub (place : 'a list * int) : 'a = nth place

  fun splitAt (xs : 'a list, count : int) : 'a list * 'a list = (take (xs, count), drop (xs, count))

  fun update (xs : 'a list, index : int, y : 'a) : 'a list =
    case drop (xs, index) of _ :: rest => take (xs, index) @ y :: rest | [] => raise Subscript

  fun foldli (f : int * 'a * 'b -> 'b) (initial : 'b) (xs : 'a list) : 'b =
    let
      fun loop (_, [], result) = result
        | loop (i, x :: rest, result) = loop (i + 1, rest, f (i, x, result))
    in loop (0, xs, initial) end

  fun foldri (f : int * 'a * 'b -> 'b) (initial : 'b) (xs : 'a list) : 'b =
    let
      fun loop (_, []) = initial
        | loop (i, x :: rest) = f (i, x, loop (i + 1, rest))
    in loop (0, xs) end

  fun findi (p : int * 'a -> bool) (xs : 'a list) : (int * 'a) option =
    let
      fun loop (_, []) = NONE
        | loop (i, x :: rest) = if p (i, x) then SOME (i, x) else loop (i + 1, rest)
    in loop (0, xs) end

  fun revMapPartiali (f : int * 'a -> 'b option) (xs : 'a list) : 'b list =
    foldli (fn (i, x, ys) => case f (i, x) of SOME y => y :: ys | NONE => ys) [] xs

  fun revMapPartial (f : 'a -> 'b option) (xs : 'a list) : 'b list = revMapPartiali (f o #2) xs
  fun revMapi (f : int * 'a -> 'b) (xs : 'a list) : 'b list = revMapPartiali (SOME o f) xs
  fun revMap (f : 'a -> 'b) (xs : 'a list) : 'b list = foldl (fn (x, ys) => f x :: ys) [] xs
  fun mapPartiali (f : int * 'a -> 'b option) (xs : 'a list) : 'b list = rev (revMapPartiali f xs)
  fun mapi (f : int * 'a -> 'b) (xs : 'a list) : 'b list = rev (revMapi f xs)
  fun appi (f : int * 'a -> unit) (xs : 'a list) : unit = foldli (fn (i, x, ()) => f (i, x)) () xs
  fun concatMap (f : 'a -> 'b list) (xs : 'a list) : 'b list = concat (map f xs)
  fun concatMapi (f : int * 'a -> 'b list) (xs : 'a list) : 'b list = concat (mapi f xs)

  fun foldMapl (combine : 'b * 'c -> 'c) (f : 'a -> 'b) (initial : 'c) (xs : 'a list) : 'c =
    foldl (fn (x, result) => combine (f x, result)) initial xs

  fun foldMapr (combine : 'b * 'c -> 'c) (f : 'a -> 'b) (initial : 'c) (xs : 'a list) : 'c =
    foldr (fn (x, result) => combine (f x, result)) initial xs

  fun unfoldl (next : 's -> ('a * 's) option) (seed : 's) : 'a list =
    let fun loop seed = case next seed of SOME (x, seed) => x :: loop seed | NONE => []
    in loop seed end

  fun unfoldr (next : 's -> ('a * 's) option) (seed : 's) : 'a list = rev (unfoldl next seed)

  fun reduce (_ : 'a * 'a -> 'a) (identity : 'a) ([] : 'a list) : 'a = identity
    | reduce f _ (first :: rest) = foldl f first rest
end
