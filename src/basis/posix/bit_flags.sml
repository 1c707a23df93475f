(* A new type of sets of the bits in a mask. *)

functor BitFlags (val mask : word) =
struct
  datatype flags = Flags of word

  val all = Flags mask

  fun masked (bits : word) : flags = Flags (Primitive.word_and (bits, mask))

  fun toInt (Flags bits : flags) : int = Primitive.word_to_int bits
  fun fromInt (bits : int) : flags = masked (Primitive.int_to_word bits)
  fun toWord (set : flags) : Primitive.bits = Primitive.int_to_bits (toInt set)
  fun fromWord (bits : Primitive.bits) : flags = masked (Primitive.bits_to_word bits)

  fun either (Flags a : flags, Flags b : flags) : flags = Flags (Primitive.word_or (a, b))
  fun both (Flags a : flags, Flags b : flags) : flags = Flags (Primitive.word_and (a, b))

  fun flags (sets : flags list) : flags = foldl either (Flags 0w0) sets
  fun intersect (sets : flags list) : flags = foldl both all sets

  fun clear (Flags unwanted : flags, set : flags) : flags =
    both (Flags (Primitive.word_xor (unwanted, mask)), set)

  fun allSet (wanted : flags, set : flags) : bool = both (wanted, set) = wanted
  fun anySet (wanted : flags, set : flags) : bool = both (wanted, set) <> Flags 0w0
end
