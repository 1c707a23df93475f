(* Integers of 64 bits. Each is held as the Word64.word with its bits, in two's complement. *)

structure Int64 : INTEGER =
struct
  datatype int64 = datatype Primitive.int64

  val bits = Primitive.int64_to_bits
  val fromBits = Primitive.bits_to_int64
  val signBit : Word64.word = 0wx8000000000000000

  val precision = SOME 64
  val minInt : int64 option = SOME ~9223372036854775808
  val maxInt : int64 option = SOME 9223372036854775807

  fun isNegative (n : int64) : bool = bits n >= signBit
  fun signsDiffer (a : int64, b : int64) : bool = Word64.xorb (bits a, bits b) >= signBit
  fun magnitude (n : int64) : Word64.word = if isNegative n then ~ (bits n) else bits n

  fun make (negative : bool, magnitude : Word64.word) : int64 =
    if negative andalso magnitude <= signBit then fromBits (~ magnitude)
    else if magnitude < signBit then fromBits magnitude
    else raise Overflow

  fun toInt (n : int64) : int = Word64.toIntX (bits n)
  fun fromInt (n : int) : int64 = fromBits (Word64.fromInt n)

  fun toLarge (n : int64) : Large.large = Word64.toLargeIntX (bits n)

  fun fromLarge (Large.Small n : Large.large) : int64 = fromInt n
    | fromLarge big =
        let val n = fromBits (Word64.fromLargeInt big)
        in if toLarge n = big then n else raise Overflow end

  fun less (a : int64, b : int64) : bool = Primitive.signed_lt (bits a, bits b)

  fun compare (a : int64, b : int64) : order =
    if less (a, b) then LESS else if a = b then EQUAL else GREATER

  fun min (a : int64, b : int64) : int64 = if less (a, b) then a else b
  fun max (a : int64, b : int64) : int64 = if less (a, b) then b else a

  fun sign (n : int64) : int = if isNegative n then ~1 else if n = 0 then 0 else 1
  fun sameSign (a : int64, b : int64) : bool = sign a = sign b

  fun add (a : int64, b : int64) : int64 = fromBits (Primitive.signed_add (bits a, bits b))
  fun subtract (a : int64, b : int64) : int64 = fromBits (Primitive.signed_sub (bits a, bits b))
  fun multiply (a : int64, b : int64) : int64 = fromBits (Primitive.signed_mul (bits a, bits b))

  (* Numbers of 62 bits divide as ints, without overflow, and by a constant without a division. *)
  fun isSmall (n : int64) : bool = Word64.>> (bits n + 0wx2000000000000000, 0w62) = 0w0
  fun low (n : int64) : int = Primitive.word_to_int (Primitive.bits_to_word (bits n))

  fun longQuot (a : int64, b : int64) : int64 =
    make (signsDiffer (a, b), magnitude a div magnitude b)

  fun longRem (a : int64, b : int64) : int64 = make (isNegative a, magnitude a mod magnitude b)

  fun quot (a : int64, b : int64) : int64 =
    if isSmall a andalso isSmall b then fromInt (Primitive.int_quot (low a, low b))
    else longQuot (a, b)

  fun rem (a : int64, b : int64) : int64 =
    if isSmall a andalso isSmall b then fromInt (Primitive.int_rem (low a, low b))
    else longRem (a, b)

  fun roundsDown (a : int64, b : int64) : bool = signsDiffer (a, b) andalso longRem (a, b) <> 0

  fun longDiv (a : int64, b : int64) : int64 =
    subtract (longQuot (a, b), if roundsDown (a, b) then 1 else 0)

  fun longMod (a : int64, b : int64) : int64 =
    add (longRem (a, b), if roundsDown (a, b) then b else 0)

  fun fmt (radix : StringCvt.radix) (n : int64) : string =
    (if isNegative n then "~" else "") ^ Word64.fmt radix (magnitude n)

  fun toString (n : int64) : string = fmt StringCvt.DEC n

  fun scan (radix : StringCvt.radix) (getc : (char, 's) StringCvt.reader) (source : 's)
      : (int64 * 's) option =
    let
      val base = fromInt (Digits.base radix)
      fun step negative (digit, n) =
        add (multiply (n, base), fromInt (if negative then ~ digit else digit))
    in Digits.signed (radix, step, 0) getc source end

  fun fromString (text : string) : int64 option = StringCvt.scanString (scan StringCvt.DEC) text

  fun abs (n : int64) : int64 = make (false, magnitude n)
  fun ~ (n : int64) : int64 = subtract (0, n)

  val op + = add
  val op - = subtract
  val op * = multiply
  val op < = less

  fun op div (a : int64, b : int64) : int64 =
    if isSmall a andalso isSmall b then fromInt (Primitive.int_div (low a, low b))
    else longDiv (a, b)

  fun op mod (a : int64, b : int64) : int64 =
    if isSmall a andalso isSmall b then fromInt (Primitive.int_mod (low a, low b))
    else longMod (a, b)

  fun op > (a : int64, b : int64) : bool = Primitive.signed_gt (bits a, bits b)
  fun op <= (a : int64, b : int64) : bool = Primitive.signed_le (bits a, bits b)
  fun op >= (a : int64, b : int64) : bool = Primitive.signed_ge (bits a, bits b)

  type int = int64
end

structure FixedInt = Int64
