(* A MONO_VECTOR. *)

functor MonoVectorOf (S : STORAGE) =
struct
  type vector = unit S.vector
  type elem = unit S.elem

  val maxLen = Range.maxLength

  val length : vector -> int = S.vectorLength
  val sub : vector * int -> elem = S.vectorSub

  local
    structure Build = Build (S)
    structure Loops =
      Loops (type 'a sequence = vector
             type 'a base = vector
             type 'a elem = elem
             fun span (whole : vector) : vector * int * int = (whole, 0, length whole)
             val sub = sub)
  in
    open Loops

    fun fromList (xs : elem list) : vector = S.freeze (Build.fromList xs)

    fun concat (vectors : vector list) : vector =
      Build.concat (fn vector => (vector, 0, length vector)) vectors
  end

  fun tabulate (count : int, f : int -> elem) : vector = S.freeze (S.tabulate (count, f))

  fun update (vector : vector, i : int, x : elem) : vector =
    let val result = S.new (length vector, x)
    in
      S.vectorCopy (vector, 0, result, 0, length vector);
      S.update (result, i, x);
      S.freeze result
    end

  fun mapi (f : int * elem -> elem) (vector : vector) : vector =
    tabulate (length vector, fn i => f (i, sub (vector, i)))

  fun map (f : elem -> elem) (vector : vector) : vector =
    tabulate (length vector, fn i => f (sub (vector, i)))

  (* The additions of 2015 *)

  fun toList (vector : vector) : elem list = foldr op :: [] vector
  fun append (vector : vector, x : elem) : vector = concat [vector, fromList [x]]
  fun prepend (x : elem, vector : vector) : vector = concat [fromList [x], vector]
end
