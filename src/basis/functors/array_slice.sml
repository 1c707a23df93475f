(* The functions of ARRAY_SLICE and MONO_ARRAY_SLICE. *)

functor ArraySliceOf (structure S : STORAGE
                      type 'a vector_slice
                      val vectorBase : 'a vector_slice -> 'a S.vector * int * int) =
struct
  (* An array, a start and a length. *)
  type 'a slice = 'a S.array * int * int

  fun base (slice : 'a slice) : 'a S.array * int * int = slice

  fun length ((_, _, count) : 'a slice) : int = count

  fun isEmpty (slice : 'a slice) : bool = length slice = 0

  fun full (array : 'a S.array) : 'a slice = (array, 0, S.length array)

  fun slice (array : 'a S.array, start : int, wanted : int option) : 'a slice =
    (array, start, Range.count (S.length array, start, wanted))

  fun subslice ((array, start, available) : 'a slice, offset : int, wanted : int option)
      : 'a slice =
    let val count = Range.count (available, offset, wanted) in (array, start + offset, count) end

  fun getItem ((_, _, 0) : 'a slice) : ('a S.elem * 'a slice) option = NONE
    | getItem (array, start, count) = SOME (S.sub (array, start), (array, start + 1, count - 1))

  fun update ((array, start, count) : 'a slice, i : int, x : 'a S.elem) : unit =
    if Range.below (i, count) then S.update (array, start + i, x) else raise Subscript

  fun copy ({src, dst, di} : {src : 'a slice, dst : 'a S.array, di : int}) : unit =
    let val (array, start, count) = src in S.copy (array, start, dst, di, count) end

  fun copyVec ({src, dst, di} : {src : 'a vector_slice, dst : 'a S.array, di : int}) : unit =
    let val (vector, start, count) = vectorBase src
    in S.vectorCopy (vector, start, dst, di, count) end

  local
    fun within ((array, start, _) : 'a slice, i : int) : 'a S.elem = S.sub (array, start + i)

    structure Loops =
      Loops (type 'a sequence = 'a slice
             type 'a base = 'a S.array
             type 'a elem = 'a S.elem
             fun span ((array, start, count) : 'a slice) : 'a S.array * int * int =
               Range.span (array, S.length array, start, start + count)
             val sub = S.sub)
  in
    open Loops

    fun sub (slice : 'a slice, i : int) : 'a S.elem =
      if Range.below (i, length slice) then within (slice, i) else raise Subscript
  end

  val vector = S.extract

  fun modifyi (f : int * 'a S.elem -> 'a S.elem) (slice as (array, start, _) : 'a slice) : unit =
    foldli (fn (i, x, ()) => S.update (array, start + i, f (i, x))) () slice

  fun modify (f : 'a S.elem -> 'a S.elem) (slice : 'a slice) : unit =
    modifyi (fn (_, x) => f x) slice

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
