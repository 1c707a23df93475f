(* A MONO_ARRAY. *)

functor MonoArrayOf (S : STORAGE) =
struct
  type array = unit S.array
  type elem = unit S.elem
  type vector = unit S.vector

  val maxLen = Range.maxLength

  val array : int * elem -> array = S.new
  val tabulate : int * (int -> elem) -> array = S.tabulate
  val length : array -> int = S.length
  val sub : array * int -> elem = S.sub
  val update : array * int * elem -> unit = S.update

  local
    structure Build = Build (S)
    structure Loops =
      Loops (type 'a sequence = array
             type 'a base = array
             type 'a elem = elem
             fun span (whole : array) : array * int * int = (whole, 0, length whole)
             val sub = sub)
  in
    open Loops

    val fromList : elem list -> array = Build.fromList
  end

  fun vector (array : array) : vector = S.extract (array, 0, length array)

  fun copy ({src, dst, di} : {src : array, dst : array, di : int}) : unit =
    S.copy (src, 0, dst, di, length src)

  fun copyVec ({src, dst, di} : {src : vector, dst : array, di : int}) : unit =
    S.vectorCopy (src, 0, dst, di, S.vectorLength src)

  fun modifyi (f : int * elem -> elem) (array : array) : unit =
    foldli (fn (i, x, ()) => update (array, i, f (i, x))) () array

  fun modify (f : elem -> elem) (array : array) : unit =
    foldli (fn (i, x, ()) => update (array, i, f x)) () array

  (* The additions of 2015 *)

  fun toList (array : array) : elem list = foldr op :: [] array
  fun toVector (array : array) : vector = vector array

  fun fromVector (source : vector) : array =
    if S.vectorLength source = 0 then S.empty ()
    else
      let val result = array (S.vectorLength source, S.vectorSub (source, 0))
      in copyVec {src = source, dst = result, di = 0}; result end
end
