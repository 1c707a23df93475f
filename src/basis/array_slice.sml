(* Parts of arrays that are not copied. *)

structure ArraySlice :> ARRAY_SLICE_2015 =
  ArraySliceOf (structure S = CellStorage
                type 'a vector_slice = 'a VectorSlice.slice
                val vectorBase = VectorSlice.base)
