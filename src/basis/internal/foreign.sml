(* Values as C lays them out, for the code around an _import. A value crosses as 64 bits, of which
   only as many count as its type has in C. The narrow numbers share the functions for int and word,
   since that is how they are held. *)

structure Foreign =
struct
  local
    type bits = Primitive.bits
    type bytes = Primitive.bytes

    fun low (b : bits) : word = Primitive.bits_to_word b

    (* Extends the sign of what is left below this many unused bits. *)
    fun signed (b : bits, unused : word) : int =
      Primitive.word_to_int (low (Primitive.bits_sar (Primitive.bits_shl (b, unused), unused)))
  in
    fun same (b : bits) : bits = b

    fun fromNarrowInt (n : int) : bits = Primitive.int_to_bits n
    fun fromInt (n : int) : bits =
      if n < ~0x80000000 orelse n > 0x7FFFFFFF then raise Overflow else fromNarrowInt n
    fun toInt8 (b : bits) : int = signed (b, 0w56)
    fun toInt16 (b : bits) : int = signed (b, 0w48)
    fun toInt32 (b : bits) : int = signed (b, 0w32)

    fun fromWord (w : word) : bits = Primitive.word_to_bits (Primitive.word_and (w, 0wxFFFFFFFF))
    fun toWord8 (b : bits) : word = Primitive.word_and (low b, 0wxFF)
    fun toWord16 (b : bits) : word = Primitive.word_and (low b, 0wxFFFF)
    fun toWord32 (b : bits) : word = Primitive.word_and (low b, 0wxFFFFFFFF)

    fun fromBool (truth : bool) : bits = if truth then 0w1 else 0w0
    fun toBool (b : bits) : bool = toWord32 b <> 0w0

    fun fromChar (c : char) : bits = fromNarrowInt (Primitive.char_to_int c)
    fun toChar (b : bits) : char = Primitive.int_to_char (Primitive.word_to_int (low b))

    fun fromReal (x : real) : bits = Primitive.float_to_bits x
    fun toReal (b : bits) : real = Primitive.bits_to_float b

    (* This and the next are little-endian. *)
    fun write (buffer : bytes, start : int, width : int, b : bits) : unit =
      if width = 0 then ()
      else
        ( Primitive.bytes_set (buffer, start, toChar b)
        ; write (buffer, start + 1, width - 1, Primitive.bits_shr (b, 0w8)) )

    fun read (buffer : bytes, start : int, width : int) : bits =
      let
        fun down (position : int, higher : bits) : bits =
          if position < start then higher
          else
            down (position - 1,
              Primitive.bits_or
                (Primitive.bits_shl (higher, 0w8), fromChar (Primitive.bytes_get (buffer, position))))
      in
        down (start + width - 1, 0w0)
      end

    fun holding (width : int, b : bits) : bytes =
      let val buffer = Primitive.bytes_new (width, #"\000")
      in write (buffer, 0, width, b); buffer end

    fun packRef (width : int, encode : 'a -> bits, cell : 'a ref) : bytes =
      holding (width, encode (!cell))

    fun unpackRef (width : int, decode : bits -> 'a, buffer : bytes, cell : 'a ref) : unit =
      cell := decode (read (buffer, 0, width))

    fun packArray (width : int, encode : 'a -> bits, elements : 'a array) : bytes =
      let
        val count = Primitive.array_length elements
        val buffer = Primitive.bytes_new (width * count, #"\000")
        fun from (i : int) : bytes =
          if i = count then buffer
          else
            (write (buffer, width * i, width, encode (Primitive.array_get (elements, i))); from (i + 1))
      in
        from 0
      end

    fun unpackArray (width : int, decode : bits -> 'a, buffer : bytes, elements : 'a array) : unit =
      let
        fun from (i : int) : unit =
          if i = Primitive.array_length elements then ()
          else
            (Primitive.array_set (elements, i, decode (read (buffer, width * i, width))); from (i + 1))
      in
        from 0
      end
  end
end
