(* The STORAGE of the polymorphic family: a word for each element. *)

structure CellStorage =
struct
  type 'a elem = 'a
  type 'a array = 'a array
  type 'a vector = 'a vector

  val empty = Primitive.array_empty
  val new = Primitive.array_new
  val tabulate = Array.tabulate

  val length = Primitive.array_length
  val sub = Primitive.array_get
  val update = Primitive.array_set
  val copy = Primitive.array_copy

  val freeze = Primitive.vector_of_array
  val vectorLength = Primitive.vector_length
  val vectorSub = Primitive.vector_get

  fun extract (source : 'a array, start : int, count : int) : 'a vector =
    freeze (Primitive.array_join (source, start, count, source, 0, 0))

  fun vectorExtract (source : 'a vector, start : int, count : int) : 'a vector =
    extract (Primitive.array_of_vector source, start, count)

  fun vectorCopy (source : 'a vector, start : int, target : 'a array, at : int, count : int)
      : unit =
    copy (Primitive.array_of_vector source, start, target, at, count)
end
