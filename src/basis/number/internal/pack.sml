(* Numbers as the bytes of a vector or an array. An index counts whole elements. *)

functor PackWord (val bytesPerElem : int val isBigEndian : bool) : PACK_WORD =
struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian

  (* Where the element starts. *)
  fun start (length : int, index : int) : int =
    if index < 0 orelse index >= length div bytesPerElem then raise Subscript
    else index * bytesPerElem

  (* How far up the byte at this offset goes. *)
  fun distance (offset : int) : word =
    Primitive.int_to_word (8 * (if isBigEndian then bytesPerElem - 1 - offset else offset))

  (* Straight-line code, once the size is known. *)
  fun gather (byteAt : int -> char, start : int) : Primitive.bits =
    let
      fun one offset =
        Primitive.bits_shl (Primitive.int_to_bits (ord (byteAt (start + offset))), distance offset)
      fun two offset = Primitive.bits_or (one offset, one (offset + 1))
      fun four offset = Primitive.bits_or (two offset, two (offset + 2))
    in case bytesPerElem of 2 => two 0 | 4 => four 0 | _ => Primitive.bits_or (four 0, four 4) end

  fun extended (bits : Primitive.bits) : Primitive.bits =
    let val spare = Primitive.int_to_word (64 - 8 * bytesPerElem)
    in Primitive.bits_sar (Primitive.bits_shl (bits, spare), spare) end

  fun subVec (vector : Raw.vector, index : int) : Primitive.bits =
    let val bytes = Raw.stringOfVector vector
    in gather (fn i => Primitive.string_get (bytes, i), start (size bytes, index)) end

  fun subArr (array : Raw.array, index : int) : Primitive.bits =
    let
      val bytes = Raw.bytesOfArray array
      val first = start (Primitive.bytes_length bytes, index)
    in gather (fn i => Primitive.bytes_get (bytes, i), first) end

  fun subVecX (place : Raw.vector * int) : Primitive.bits = extended (subVec place)
  fun subArrX (place : Raw.array * int) : Primitive.bits = extended (subArr place)

  fun update (array : Raw.array, index : int, bits : Primitive.bits) : unit =
    let
      val bytes = Raw.bytesOfArray array
      val first = start (Primitive.bytes_length bytes, index)
      fun byte offset =
        let val lowest = Primitive.bits_to_word (Primitive.bits_shr (bits, distance offset))
        in Primitive.int_to_char (Primitive.word_to_int lowest) end
      fun loop offset =
        if offset = bytesPerElem then ()
        else (Primitive.bytes_set (bytes, first + offset, byte offset); loop (offset + 1))
    in loop 0 end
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
