(* Addresses of C, and the memory at them. An index counts values, and not bytes. *)

signature MLTON_POINTER =
sig
  eqtype t

  val null : t
  val sizeofPointer : word
  val add : t * word -> t
  val sub : t * word -> t
  val diff : t * t -> word
  val compare : t * t -> order

  val getInt8 : t * int -> Primitive.int8
  val getInt16 : t * int -> Primitive.int16
  val getInt32 : t * int -> Primitive.int32
  val getInt64 : t * int -> Primitive.int64
  val getWord8 : t * int -> Primitive.word8
  val getWord16 : t * int -> Primitive.word16
  val getWord32 : t * int -> Primitive.word32
  val getWord64 : t * int -> Primitive.bits
  val getReal32 : t * int -> Primitive.real32
  val getReal64 : t * int -> real
  val getPointer : t * int -> t

  val setInt8 : t * int * Primitive.int8 -> unit
  val setInt16 : t * int * Primitive.int16 -> unit
  val setInt32 : t * int * Primitive.int32 -> unit
  val setInt64 : t * int * Primitive.int64 -> unit
  val setWord8 : t * int * Primitive.word8 -> unit
  val setWord16 : t * int * Primitive.word16 -> unit
  val setWord32 : t * int * Primitive.word32 -> unit
  val setWord64 : t * int * Primitive.bits -> unit
  val setReal32 : t * int * Primitive.real32 -> unit
  val setReal64 : t * int * real -> unit
  val setPointer : t * int * t -> unit
end
