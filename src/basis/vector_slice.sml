(* Parts of vectors that are not copied. *)

structure VectorSlice :> VECTOR_SLICE_2015 =
struct
  type 'a slice = 'a vector * int * int

  structure Functions =
    VectorSliceOf (structure S = CellStorage
                   type 'a slice = 'a slice
                   fun base (slice : 'a slice) : 'a slice = slice
                   val ofBase = base)
  open Functions
end
