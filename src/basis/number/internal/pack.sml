(* Numbers as the bytes of a vector or an array. An index counts whole elements. *)

functor PackWord (val bytesPerElem : int
                  val isBigEndian : bool
                  val ofString : string * int -> Primitive.bits
                  val ofBytes : Primitive.bytes * int -> Primitive.bits
                  val toBytes : Primitive.bytes * int * Primitive.bits -> unit) : PACK_WORD =
struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian

  fun spare () : word = Primitive.int_to_word (64 - 8 * bytesPerElem)

  (* Between the order of this structure and that of the primitives, either way. *)
  fun ordered (bits : Primitive.bits) : Primitive.bits =
    if isBigEndian then Primitive.bits_shr (Primitive.bits_reverse_bytes bits, spare ()) else bits

  fun extended (bits : Primitive.bits) : Primitive.bits =
    Primitive.bits_sar (Primitive.bits_shl (bits, spare ()), spare ())

  fun subVec (vector : Raw.vector, index : int) : Primitive.bits =
    ordered (ofString (Raw.stringOfVector vector, index))

  fun subArr (array : Raw.array, index : int) : Primitive.bits =
    ordered (ofBytes (Raw.bytesOfArray array, index))

  fun subVecX (place : Raw.vector * int) : Primitive.bits = extended (subVec place)
  fun subArrX (place : Raw.array * int) : Primitive.bits = extended (subArr place)

  fun update (array : Raw.array, index : int, bits : Primitive.bits) : unit =
    toBytes (Raw.bytesOfArray array, index, ordered bits)
end

functor PackReal (type real
                  val toBits : real -> Primitive.bits
                  val fromBits : Primitive.bits -> real
                  structure Bits : PACK_WORD) : PACK_REAL =
struct
  type real = real

  val bytesPerElem = Bits.bytesPerElem
  val isBigEndian = Bits.isBigEndian

  fun subVec (place : Raw.vector * int) : real = fromBits (Bits.subVec place)
  fun subArr (place : Raw.array * int) : real = fromBits (Bits.subArr place)

  fun update (array : Raw.array, index : int, x : real) : unit =
    Bits.update (array, index, toBits x)

  fun fromBytes (vector : Raw.vector) : real = subVec (vector, 0)

  fun toBytes (x : real) : Raw.vector =
    let val bytes = Primitive.bytes_new (bytesPerElem, #"\000")
    in update (Raw.arrayOfBytes bytes, 0, x); Raw.vectorOfString (Primitive.bytes_freeze bytes) end
end
