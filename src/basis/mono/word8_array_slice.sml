(* Parts of arrays of bytes. *)

structure Word8ArraySlice :> MONO_ARRAY_SLICE_2015
  where type elem = Word8Core.word
  where type vector = Raw.vector
  where type array = Raw.array
  where type vector_slice = Word8VectorSlice.slice =
struct
  structure Functions =
    ArraySliceOf (structure S = Word8Storage
                  type 'a vector_slice = Word8VectorSlice.slice
                  val vectorBase = Word8VectorSlice.base)
  open Functions

  type elem = Word8Core.word
  type vector = Raw.vector
  type array = Raw.array
  type vector_slice = Word8VectorSlice.slice
  type slice = unit slice
end
