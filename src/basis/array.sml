(* Mutable sequences of a fixed length. *)

structure Array =
struct
  type 'a array = 'a array
  type 'a vector = 'a vector

  val maxLen = Range.maxLength

  fun fromList ([] : 'a list) : 'a array = Primitive.array_empty ()
    | fromList (xs as first :: rest) =
        let
          val array = Primitive.array_new (length xs, first)
          fun fill ([], _) = array
            | fill (x :: rest, i) = (Primitive.array_set (array, i, x); fill (rest, i + 1))
        in fill (rest, 1) end

  val array = Primitive.array_new
  val length = Primitive.array_length
  val sub = Primitive.array_get
  val update = Primitive.array_set

  fun tabulate (count : int, f : int -> 'a) : 'a array =
    if count = 0 then Primitive.array_empty ()
    else if Primitive.may_reenter then
      Reentrant.tabulate (array, update, Primitive.array_copy) (count, f)
    else
      let
        val () = Range.checkLength count
        val result = array (count, f 0)
        fun fill i = if i < count then (update (result, i, f i); fill (i + 1)) else result
      in fill 1 end

  fun copy ({src, dst, di} : {src : 'a array, dst : 'a array, di : int}) : unit =
    Primitive.array_copy (src, 0, dst, di, length src)

  fun copyVec ({src, dst, di} : {src : 'a vector, dst : 'a array, di : int}) : unit =
    copy {src = Primitive.array_of_vector src, dst = dst, di = di}

  fun vector (source : 'a array) : 'a vector =
    Primitive.vector_of_array (Primitive.array_join (source, 0, length source, source, 0, 0))

  (* The index is advanced after its last use, so that it can stay in one register. *)
  fun foldli (f : int * 'a * 'b -> 'b) (initial : 'b) (array : 'a array) : 'b =
    let
      val count = length array
      fun loop (i, result) =
        if i < count then let val next = f (i, sub (array, i), result) in loop (i + 1, next) end
        else result
    in loop (0, initial) end

  fun foldri (f : int * 'a * 'b -> 'b) (initial : 'b) (array : 'a array) : 'b =
    let fun loop (i, result) = if i < 0 then result else loop (i - 1, f (i, sub (array, i), result))
    in loop (length array - 1, initial) end

  fun foldl (f : 'a * 'b -> 'b) (initial : 'b) (array : 'a array) : 'b =
    foldli (fn (_, x, result) => f (x, result)) initial array

  fun foldr (f : 'a * 'b -> 'b) (initial : 'b) (array : 'a array) : 'b =
    foldri (fn (_, x, result) => f (x, result)) initial array

  fun appi (f : int * 'a -> unit) (array : 'a array) : unit =
    foldli (fn (i, x, ()) => f (i, x)) () array

  fun app (f : 'a -> unit) (array : 'a array) : unit = foldli (fn (_, x, ()) => f x) () array

  fun modifyi (f : int * 'a -> 'a) (array : 'a array) : unit =
    foldli (fn (i, x, ()) => update (array, i, f (i, x))) () array

  fun modify (f : 'a -> 'a) (array : 'a array) : unit =
    foldli (fn (i, x, ()) => update (array, i, f x)) () array

  fun findi (p : int * 'a -> bool) (array : 'a array) : (int * 'a) option =
    let
      fun loop i =
        if i >= length array then NONE
        else let val x = sub (array, i) in if p (i, x) then SOME (i, x) else loop (i + 1) end
    in loop 0 end

  fun find (p : 'a -> bool) (array : 'a array) : 'a option =
    case findi (fn (_, x) => p x) array of SOME (_, x) => SOME x | NONE => NONE

  fun exists (p : 'a -> bool) (array : 'a array) : bool =
    let fun loop i = i < length array andalso (p (sub (array, i)) orelse loop (i + 1))
    in loop 0 end

  fun all (p : 'a -> bool) (array : 'a array) : bool = not (exists (fn x => not (p x)) array)

  fun collate (compare : 'a * 'a -> order) (left : 'a array, right : 'a array) : order =
    let
      fun loop i =
        if i >= length left then (if i >= length right then EQUAL else LESS)
        else if i >= length right then GREATER
        else
          case compare (sub (left, i), sub (right, i)) of
            EQUAL => loop (i + 1)
          | unequal => unequal
    in loop 0 end

  (* The additions of 2015 *)

  fun toList (array : 'a array) : 'a list = foldr op :: [] array
  fun toVector (array : 'a array) : 'a vector = vector array

  fun fromVector (source : 'a vector) : 'a array =
    Primitive.array_of_vector (vector (Primitive.array_of_vector source))
end
