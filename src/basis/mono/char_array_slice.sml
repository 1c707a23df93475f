(* Parts of arrays of characters. *)

structure CharArraySlice :> MONO_ARRAY_SLICE_2015
  where type elem = char
  where type vector = string
  where type array = Primitive.bytes
  where type vector_slice = CharVectorSlice.slice =
struct
  structure Functions =
    ArraySliceOf (structure S = CharStorage
                  type 'a vector_slice = CharVectorSlice.slice
                  val vectorBase = CharVectorSlice.base)
  open Functions

  type elem = char
  type vector = string
  type array = Primitive.bytes
  type vector_slice = CharVectorSlice.slice
  type slice = unit slice
end
