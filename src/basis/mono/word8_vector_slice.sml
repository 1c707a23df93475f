(* Parts of vectors of bytes. *)

structure Word8VectorSlice :> MONO_VECTOR_SLICE_2015
  where type elem = Word8Core.word
  where type vector = Raw.vector =
struct
  type elem = Word8Core.word
  type vector = Raw.vector
  type slice = vector * int * int

  structure Functions =
    VectorSliceOf (structure S = Word8Storage
                   type 'a slice = slice
                   fun base (slice : vector * int * int) : vector * int * int = slice
                   val ofBase = base)
  open Functions
end
