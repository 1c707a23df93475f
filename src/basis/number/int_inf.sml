(* Integers of any size. An operation on small numbers is short enough to be inlined, and leaves
   every other case to a function that calls the runtime. *)

structure IntInf : INT_INF =
struct
  datatype large = datatype Large.large

  val isNegative = Large.isNegative
  val apply = Large.apply

  val precision : int option = NONE
  val minInt : large option = NONE
  val maxInt : large option = NONE

  val fromInt = Int.toLarge
  val toInt = Int.fromLarge

  fun toLarge (n : large) : large = n
  val fromLarge = toLarge

  fun isZero (Small n : large) : bool = n = 0
    | isZero (Big _) = false

  fun sign (Small n : large) : int = Int.sign n
    | sign (Big limbs) = if Large.hasMinus limbs then ~1 else 1

  fun sameSign (a : large, b : large) : bool = sign a = sign b

  fun lessBig (Big a : large, Big b : large) : bool = Primitive.big_compare (a, b) < 0
    | lessBig (Big a, Small _) = Large.hasMinus a
    | lessBig (Small _, b) = not (isNegative b)

  fun less (Small a : large, Small b : large) : bool = a < b
    | less (a as Small _, b) = lessBig (a, b)
    | less (a, b) = lessBig (a, b)

  fun compare (Small a : large, Small b : large) : order = Int.compare (a, b)
    | compare (Big a, Big b) = Int.compare (Primitive.big_compare (a, b), 0)
    | compare (a, b) = if lessBig (a, b) then LESS else GREATER

  fun min (a : large, b : large) : large = if less (a, b) then a else b
  fun max (a : large, b : large) : large = if less (a, b) then b else a

  fun wrapping (f : word * word -> word, a : int, b : int) : int =
    Primitive.word_to_int (f (Primitive.int_to_word a, Primitive.int_to_word b))

  fun addBig (a : large, b : large) : large =
    if isZero b then a else if isZero a then b else apply (Primitive.big_add, a, b)

  fun add (a as Small x : large, b as Small y : large) : large =
        if Primitive.int_add_fits (x, y) then Small (Primitive.int_wrapping_add (x, y))
        else addBig (a, b)
    | add (a, b) = addBig (a, b)

  fun subtractBig (a : large, b : large) : large =
    if isZero b then a else apply (Primitive.big_sub, a, b)

  fun subtract (a as Small x : large, b as Small y : large) : large =
        if Primitive.int_sub_fits (x, y) then Small (wrapping (op -, x, y)) else subtractBig (a, b)
    | subtract (a, b) = subtractBig (a, b)

  fun negate (n : large) : large = subtract (Small 0, n)

  fun multiplyBig (a : large, Small 1 : large) : large = a
    | multiplyBig (Small 1, b) = b
    | multiplyBig (a, b) = apply (Primitive.big_mul, a, b)

  fun multiply (a as Small x : large, b as Small y : large) : large =
        if Primitive.int_mul_fits (x, y) then Small (wrapping (op *, x, y)) else multiplyBig (a, b)
    | multiply (a, b) = multiplyBig (a, b)

  fun quotBig (a : large, Small 1 : large) : large = a
    | quotBig (a, b) = apply (Primitive.big_quot, a, b)

  fun divideBig (a : large, Small 1 : large) : large = a
    | divideBig (a, b) = apply (Primitive.big_div, a, b)

  (* Only a division by ~1 can leave the small numbers. *)
  fun quot (a as Small x : large, b as Small y : large) : large =
        if y = ~1 then quotBig (a, b) else Small (Primitive.int_quot (x, y))
    | quot (a, b) = quotBig (a, b)

  fun divide (a as Small x : large, b as Small y : large) : large =
        if y = ~1 then divideBig (a, b) else Small (x div y)
    | divide (a, b) = divideBig (a, b)

  fun remBig (a : large, b : large) : large = apply (Primitive.big_rem, a, b)

  fun rem (Small a : large, Small b : large) : large = Small (Primitive.int_rem (a, b))
    | rem (a as Small _, b) = remBig (a, b)
    | rem (a, b) = remBig (a, b)

  (* The lowest bits are enough for a power of two, as in a test for evenness. *)
  fun moduloBig (a : large, b as Small y : large) : large =
        if y > 0 andalso wrapping (Primitive.word_and, y, y - 1) = 0 then
          Small (wrapping (Primitive.word_and, Large.truncate (Large.toBits a), y - 1))
        else apply (Primitive.big_mod, a, b)
    | moduloBig (a, b) = apply (Primitive.big_mod, a, b)

  fun modulo (Small a : large, Small b : large) : large = Small (a mod b)
    | modulo (a as Small _, b) = moduloBig (a, b)
    | modulo (a, b) = moduloBig (a, b)

  (* What a small divisor leaves is small, so the lowest bits are enough to find it. *)
  fun withRest (a : large, Small y : large, quotient : large) : large * large =
        let val low = Large.truncate o Large.toBits
        in (quotient, Small (wrapping (op -, low a, wrapping (op *, low quotient, y)))) end
    | withRest (a, b, quotient) = (quotient, subtract (a, multiply (quotient, b)))

  fun quotRem (a : large, b : large) : large * large = withRest (a, b, quot (a, b))
  fun divMod (a : large, b : large) : large * large = withRest (a, b, divide (a, b))

  fun pow (_ : large, 0 : int) : large = Small 1
    | pow (Small 1, _) = Small 1
    | pow (Small ~1, exponent) = Small (if exponent mod 2 = 0 then 1 else ~1)
    | pow (base, exponent) =
        if exponent < 0 then (if isZero base then raise Div else Small 0)
        else
          let
            val root = pow (base, exponent div 2)
            val square = multiply (root, root)
          in if exponent mod 2 = 0 then square else multiply (square, base) end

  fun bitLength (w : word, width : word, found : int) : int =
    if width = 0w0 then found + Primitive.word_to_int w
    else if Primitive.word_shr (w, width) = 0w0 then bitLength (w, width div 0w2, found)
    else
      bitLength (Primitive.word_shr (w, width), width div 0w2, found + Primitive.word_to_int width)

  fun log2 (Small n : large) : int =
        if n <= 0 then raise Domain else bitLength (Primitive.int_to_word n, 0w32, 0) - 1
    | log2 (Big limbs) =
        if Large.hasMinus limbs then raise Domain else Primitive.big_bit_length limbs - 1

  fun notb (n : large) : large = subtract (Small ~1, n)

  fun andBig (a : large, b : large) : large = apply (Primitive.big_and, a, b)
  fun orBig (a : large, b : large) : large = apply (Primitive.big_or, a, b)
  fun xorBig (a : large, b : large) : large = apply (Primitive.big_xor, a, b)

  fun andb (Small a : large, Small b : large) : large = Small (wrapping (Primitive.word_and, a, b))
    | andb (a as Small _, b) = andBig (a, b)
    | andb (a, b) = andBig (a, b)

  fun orb (Small a : large, Small b : large) : large = Small (wrapping (Primitive.word_or, a, b))
    | orb (a as Small _, b) = orBig (a, b)
    | orb (a, b) = orBig (a, b)

  fun xorb (Small a : large, Small b : large) : large = Small (wrapping (Primitive.word_xor, a, b))
    | xorb (a as Small _, b) = xorBig (a, b)
    | xorb (a, b) = xorBig (a, b)

  fun << (n as Small x : large, distance : word) : large =
        let
          val w = Primitive.int_to_word x
          val moved = Primitive.word_shl (w, distance)
        in
          if Primitive.word_sar (moved, distance) = w then Small (Primitive.word_to_int moved)
          else Large.shift (Primitive.big_shl, n, distance)
        end
    | << (n, distance) = Large.shift (Primitive.big_shl, n, distance)

  fun ~>> (Small n : large, distance : word) : large =
        Small (Primitive.word_to_int (Primitive.word_sar (Primitive.int_to_word n, distance)))
    | ~>> (Big limbs, distance) = Large.make (Primitive.big_sar (limbs, 0, distance))

  (* How many digits always make a small number. *)
  fun groupSize (StringCvt.BIN : StringCvt.radix) : int = 60
    | groupSize StringCvt.OCT = 20
    | groupSize StringCvt.DEC = 18
    | groupSize StringCvt.HEX = 15

  fun groupBase (radix : StringCvt.radix) : large = pow (Small (Digits.base radix), groupSize radix)

  fun fmt (radix : StringCvt.radix) (Small n : large) : string = Int.fmt radix n
    | fmt radix (Big limbs) = Primitive.big_to_string (limbs, Digits.base radix)

  fun toString (Small n : large) : string = Int.toString n
    | toString (Big limbs) = Primitive.big_to_string (limbs, 10)

  (* The number with these digits, the lowest first. Joining neighbours keeps the factors alike. *)
  fun fromDigits ([] : large list, _ : large) : large = Small 0
    | fromDigits ([only], _) = only
    | fromDigits (digits, base) =
        let
          fun pairs (lower :: upper :: rest, joined) =
                pairs (rest, add (lower, multiply (upper, base)) :: joined)
            | pairs (rest, joined) = rev (rest @ joined)
        in
          case pairs (digits, []) of
            [only] => only
          | digits => fromDigits (digits, multiply (base, base))
        end

  fun scan (radix : StringCvt.radix) (getc : (char, 's) StringCvt.reader) (source : 's)
      : (large * 's) option =
    let
      val base = Digits.base radix
      fun step negative (digit, (group, count, full)) =
        let val digit = if negative then ~ digit else digit
        in
          if count < groupSize radix then (group * base + digit, count + 1, full)
          else (digit, 1, Small group :: full)
        end
      fun finish (group, _, []) = Small group
        | finish (group, count, full) =
            let val upper = fromDigits (full, groupBase radix)
            in add (multiply (upper, pow (Small base, count)), Small group) end
    in Digits.convert finish (Digits.signed (radix, step, (0, 0, [])) getc source) end

  fun fromString (text : string) : large option = StringCvt.scanString (scan StringCvt.DEC) text

  fun abs (n : large) : large = if isNegative n then negate n else n

  val ~ = negate
  val op + = add
  val op - = subtract
  val op * = multiply
  val op div = divide
  val op mod = modulo
  val op < = less

  fun op > (a : large, b : large) : bool = less (b, a)
  fun op <= (a : large, b : large) : bool = not (less (b, a))
  fun op >= (a : large, b : large) : bool = not (less (a, b))

  type int = Primitive.int_inf
end

structure LargeInt = IntInf
