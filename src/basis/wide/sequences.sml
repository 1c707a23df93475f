(* Vectors and arrays of wide characters. *)

structure WideCharVector = MonoVectorOf (WideStorage)
structure WideCharArray = MonoArrayOf (WideStorage)

structure WideCharVectorSlice :> MONO_VECTOR_SLICE_2015
  where type elem = Primitive.wide_char
  where type vector = Primitive.wide_string =
struct
  type elem = Primitive.wide_char
  type vector = Primitive.wide_string
  type slice = vector * int * int

  fun same (slice : slice) : slice = slice

  structure Functions =
    VectorSliceOf (structure S = WideStorage
                   type 'a slice = slice
                   val base = same
                   val ofBase = same)
  open Functions

  fun vector ((text, start, count) : slice) : vector =
    Primitive.string_to_wide_string
      (substring (Primitive.wide_string_to_string text, 4 * start, 4 * count))
end

structure WideCharArraySlice :> MONO_ARRAY_SLICE_2015
  where type elem = Primitive.wide_char
  where type vector = Primitive.wide_string
  where type array = WideCharArray.array
  where type vector_slice = WideCharVectorSlice.slice =
struct
  structure Functions =
    ArraySliceOf (structure S = WideStorage
                  type 'a vector_slice = WideCharVectorSlice.slice
                  val vectorBase = WideCharVectorSlice.base)
  open Functions

  type elem = Primitive.wide_char
  type vector = Primitive.wide_string
  type array = WideCharArray.array
  type vector_slice = WideCharVectorSlice.slice
  type slice = unit slice
end

structure WideCharArray2 :> MONO_ARRAY2
  where type elem = Primitive.wide_char
  where type vector = Primitive.wide_string =
  MonoArray2Of (WideStorage)
