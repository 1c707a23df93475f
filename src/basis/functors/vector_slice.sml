(* The functions of VECTOR_SLICE and MONO_VECTOR_SLICE. The type of slices is a parameter, since
   those of strings are substrings. The base of one is its vector, its start and its length. *)

functor VectorSliceOf (structure S : STORAGE
                       type 'a slice
                       val base : 'a slice -> 'a S.vector * int * int
                       val ofBase : 'a S.vector * int * int -> 'a slice) =
struct
  val base = base

  fun length (slice : 'a slice) : int = #3 (base slice)

  fun isEmpty (slice : 'a slice) : bool = length slice = 0

  fun full (vector : 'a S.vector) : 'a slice = ofBase (vector, 0, S.vectorLength vector)

  fun slice (vector : 'a S.vector, start : int, wanted : int option) : 'a slice =
    ofBase (vector, start, Range.count (S.vectorLength vector, start, wanted))

  fun subslice (slice : 'a slice, offset : int, wanted : int option) : 'a slice =
    let
      val (vector, start, available) = base slice
      val count = Range.count (available, offset, wanted)
    in ofBase (vector, start + offset, count) end

  fun getItem (slice : 'a slice) : ('a S.elem * 'a slice) option =
    case base slice of
      (_, _, 0) => NONE
    | (vector, start, count) =>
        SOME (S.vectorSub (vector, start), ofBase (vector, start + 1, count - 1))

  local
    fun within (slice : 'a slice, i : int) : 'a S.elem =
      let val (vector, start, _) = base slice in S.vectorSub (vector, start + i) end

    structure Build = Build (S)
    structure Loops =
      Loops (type 'a sequence = 'a slice
             type 'a base = 'a S.vector
             type 'a elem = 'a S.elem
             fun span (slice : 'a slice) : 'a S.vector * int * int =
               let val (vector, start, count) = base slice
               in Range.span (vector, S.vectorLength vector, start, start + count) end
             val sub = S.vectorSub)
  in
    open Loops

    fun sub (slice : 'a slice, i : int) : 'a S.elem =
      if Range.below (i, length slice) then within (slice, i) else raise Subscript

    fun concat (slices : 'a slice list) : 'a S.vector = Build.concat base slices

    fun vector (slice : 'a slice) : 'a S.vector = S.vectorExtract (base slice)

    fun mapi (f : int * 'a S.elem -> 'b S.elem) (slice : 'a slice) : 'b S.vector =
      S.freeze (S.tabulate (length slice, fn i => f (i, within (slice, i))))

    fun map (f : 'a S.elem -> 'b S.elem) (slice : 'a slice) : 'b S.vector =
      S.freeze (S.tabulate (length slice, fn i => f (within (slice, i))))
  end

  (* The additions of 2015 *)

  fun splitAt (slice : 'a slice, i : int) : 'a slice * 'a slice =
    (subslice (slice, 0, SOME i), subslice (slice, i, NONE))

  fun triml (count : int) : 'a slice -> 'a slice =
    if count < 0 then raise Subscript
    else fn slice => subslice (slice, if count < length slice then count else length slice, NONE)

  fun trimr (count : int) : 'a slice -> 'a slice =
    if count < 0 then raise Subscript
    else
      fn slice =>
        subslice (slice, 0, SOME (if count < length slice then length slice - count else 0))

  fun getVec (slice : 'a slice, count : int) : ('a S.vector * 'a slice) option =
    if count > length slice then NONE
    else let val (front, rest) = splitAt (slice, count) in SOME (vector front, rest) end
end
