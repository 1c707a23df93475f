(* The STORAGE of characters: a byte for each. *)

structure CharStorage =
struct
  type 'a elem = char
  type 'a array = Primitive.bytes
  type 'a vector = string

  val new = Primitive.bytes_new

  val length = Primitive.bytes_length
  val sub = Primitive.bytes_get
  val update = Primitive.bytes_set
  val copy = Primitive.bytes_copy

  val freeze = Primitive.bytes_freeze
  val vectorLength = Primitive.string_length
  val vectorSub = Primitive.string_get
  val vectorCopy = Primitive.string_copy
  val vectorExtract = Primitive.substring

  fun extract (source : Primitive.bytes, start : int, count : int) : string =
    freeze (Primitive.bytes_join (source, start, count, source, 0, 0))

  fun empty () : Primitive.bytes = new (0, #"\000")

  fun tabulate (count : int, f : int -> char) : Primitive.bytes =
    if Primitive.may_reenter then
      if count = 0 then empty () else Reentrant.tabulate (new, update, copy) (count, f)
    else
      let
        val result = new (count, #"\000")
        fun fill i = if i < count then (update (result, i, f i); fill (i + 1)) else result
      in fill 0 end
end
