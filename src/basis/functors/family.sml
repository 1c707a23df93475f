(* The monomorphic structures for elements that take a word: the polymorphic ones, sealed. *)

functor Family (type elem) :>
sig
  structure Vector : MONO_VECTOR_2015 where type elem = elem
  structure Array : MONO_ARRAY_2015 where type elem = elem where type vector = Vector.vector
  structure VectorSlice : MONO_VECTOR_SLICE_2015
    where type elem = elem
    where type vector = Vector.vector
  structure ArraySlice : MONO_ARRAY_SLICE_2015
    where type elem = elem
    where type vector = Vector.vector
    where type array = Array.array
    where type vector_slice = VectorSlice.slice
  structure Array2 : MONO_ARRAY2 where type elem = elem where type vector = Vector.vector
end =
struct
  structure Types =
  struct
    type elem = elem
    type vector = elem vector
    type array = elem array
    type vector_slice = elem VectorSlice.slice
  end

  structure Vector = struct open Vector Types end
  structure Array = struct open Array Types end
  structure VectorSlice = struct open VectorSlice Types type slice = elem slice end
  structure ArraySlice = struct open ArraySlice Types type slice = elem slice end

  structure Array2 =
  struct
    open Array2 Types
    type array = elem Array2.array
    type region = elem region
  end
end
