(* The representation of IntInf.int, and its conversions.

   A number is Small if it fits in an int, and otherwise Big, with the string that the primitives
   big_... give for it. So each number has one form, and equality is structural. *)

structure Large =
struct
  datatype large = datatype Primitive.int_inf

  fun hasMinus (limbs : string) : bool =
    Primitive.word_and (Primitive.int_to_word (size limbs), 0w1) = 0w1

  fun isNegative (Small n : large) : bool = n < 0
    | isNegative (Big limbs) = hasMinus limbs

  fun truncate (bits : Primitive.bits) : int = Primitive.word_to_int (Primitive.bits_to_word bits)

  (* The low 64 bits, in two's complement. *)
  fun toBits (Small n : large) : Primitive.bits = Primitive.int_to_bits n
    | toBits (Big limbs) =
        let val lowest = Primitive.string_get64 (limbs, 0)
        in if hasMinus limbs then Primitive.bits_sub (0w0, lowest) else lowest end

  (* The number that a primitive gave. Nine bytes are one limb and a minus. *)
  fun make (limbs : string) : large =
    if size limbs > 9 then Big limbs
    else if size limbs = 0 then Small 0
    else
      let val lowest = Primitive.string_get64 (limbs, 0)
      in
        if size limbs = 8 then
          if Primitive.bits_lt (lowest, 0wx4000000000000000) then Small (truncate lowest)
          else Big limbs
        else if Primitive.bits_gt (lowest, 0wx4000000000000000) then Big limbs
        else Small (truncate (Primitive.bits_sub (0w0, lowest)))
      end

  (* A primitive takes each operand as a string and an int. *)
  fun operand (Small n : large) : string * int = ("", n)
    | operand (Big limbs) = (limbs, 0)

  fun fromBits (negative : bool, bits : Primitive.bits) : large =
    if Primitive.bits_lt (bits, 0wx4000000000000000) then
      Small (if negative then ~ (truncate bits) else truncate bits)
    else if negative then make (Primitive.big_sub ("", 0, Primitive.bits_to_big bits, 0))
    else Big (Primitive.bits_to_big bits)
end
