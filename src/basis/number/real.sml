(* IEEE 754 doubles. *)

structure Real =
struct
  type real = real

  structure Math = Math

  val radix = 2
  val precision = 53
  val maxFinite = 1.7976931348623157E308
  val minPos = 4.9406564584124654E~324
  val minNormalPos = 2.2250738585072014E~308
  val posInf = Primitive.float_div (1.0, 0.0)
  val negInf = Primitive.float_div (~1.0, 0.0)

  val == = Primitive.float_eq
  val rem = Primitive.float_fmod

  fun *+ (a : real, b : real, c : real) : real = a * b + c
  fun *- (a : real, b : real, c : real) : real = a * b - c

  fun isNan (x : real) : bool = not (== (x, x))
  fun isFinite (x : real) : bool = abs x <= maxFinite
  fun isNormal (x : real) : bool = isFinite x andalso abs x >= minNormalPos

  fun class (x : real) : IEEEReal.float_class =
    if isNan x then IEEEReal.NAN
    else if not (isFinite x) then IEEEReal.INF
    else if isNormal x then IEEEReal.NORMAL
    else if == (x, 0.0) then IEEEReal.ZERO
    else IEEEReal.SUBNORMAL

  fun checkFloat (x : real) : real =
    if isFinite x then x else if isNan x then raise Div else raise Overflow

  fun unordered (a : real, b : real) : bool = isNan a orelse isNan b
  fun != (a : real, b : real) : bool = not (== (a, b))
  fun ?= (a : real, b : real) : bool = not (a < b orelse a > b)

  fun compare (a : real, b : real) : order =
    if a < b then LESS
    else if a > b then GREATER
    else if == (a, b) then EQUAL
    else raise IEEEReal.Unordered

  fun compareReal (a : real, b : real) : IEEEReal.real_order =
    if a < b then IEEEReal.LESS
    else if a > b then IEEEReal.GREATER
    else if == (a, b) then IEEEReal.EQUAL
    else IEEEReal.UNORDERED

  fun min (a : real, b : real) : real = if a < b orelse isNan b then a else b
  fun max (a : real, b : real) : real = if a > b orelse isNan b then a else b

  fun sign (x : real) : int =
    if x < 0.0 then ~1 else if x > 0.0 then 1 else if isNan x then raise Domain else 0

  val fromInt = real
  val floor = floor
  val ceil = ceil
  val trunc = trunc
  val round = round

  fun toInt (IEEEReal.TO_NEAREST : IEEEReal.rounding_mode) (x : real) : int = round x
    | toInt IEEEReal.TO_NEGINF x = floor x
    | toInt IEEEReal.TO_POSINF x = ceil x
    | toInt IEEEReal.TO_ZERO x = trunc x

  fun toLarge (x : real) : real = x
  fun fromLarge (_ : IEEEReal.rounding_mode) (x : real) : real = x

  local
    (* The sign and the exponent: the 12 bits above the fraction. *)
    fun topBits (x : real) : int =
      let val top = Primitive.bits_shr (Primitive.float_to_bits x, 0w52)
      in Primitive.word_to_int (Primitive.bits_to_word top) end

    (* For n from ~1022 to 1023. *)
    fun twoTo (n : int) : real =
      Primitive.bits_to_float (Primitive.bits_shl (Primitive.int_to_bits (n + 1023), 0w52))

    (* x * 2^n in two steps, since 2^n itself may be out of range. *)
    fun scale (x : real, n : int) : real = x * twoTo (n div 2) * twoTo (n - n div 2)

    (* Adjacent reals of one sign have adjacent bit patterns. *)
    fun addToBits (x : real, n : int) : real =
      let val sum = Primitive.bits_add (Primitive.float_to_bits x, Primitive.int_to_bits n)
      in Primitive.bits_to_float sum end
  in
    fun signBit (x : real) : bool = topBits x >= 2048
    fun sameSign (a : real, b : real) : bool = signBit a = signBit b
    fun copySign (x : real, y : real) : real = if signBit y then ~ (abs x) else abs x

    fun toManExp (x : real) : {man : real, exp : int} =
      if isNormal x then
        let val exp = topBits (abs x) - 1022
        in {man = scale (x, ~ exp), exp = exp} end
      else if isFinite x andalso != (x, 0.0) then
        let val {man, exp} = toManExp (x * twoTo 64) in {man = man, exp = exp - 64} end
      else {man = x, exp = 0}

    (* Only the last multiplication can round, so a subnormal result is rounded once. *)
    fun fromManExp ({man, exp} : {man : real, exp : int}) : real =
      let
        val {man, exp = own} = toManExp man
        val total =
          if exp > 1100 - own then 1100 else if exp < ~1100 - own then ~1100 else exp + own
      in scale (man, total) end

    fun nextAfter (x : real, target : real) : real =
      if unordered (x, target) then x + target
      else if == (x, target) orelse not (isFinite x) then x
      else if == (x, 0.0) then copySign (minPos, target)
      else addToBits (x, if (x < target) = (x > 0.0) then 1 else ~1)
  end

  local
    (* From 2^52 on, every real is whole. *)
    fun whole (toInt : real -> int, x : real) : real =
      if abs x < 4503599627370496.0 then copySign (fromInt (toInt x), x) else x
  in
    fun realFloor (x : real) : real = whole (floor, x)
    fun realCeil (x : real) : real = whole (ceil, x)
    fun realTrunc (x : real) : real = whole (trunc, x)
    fun realRound (x : real) : real = whole (round, x)
  end

  fun realMod (x : real) : real = copySign (if abs x > maxFinite then 0.0 else x - realTrunc x, x)

  fun split (x : real) : {whole : real, frac : real} = {whole = realTrunc x, frac = realMod x}

  fun toLargeInt (mode : IEEEReal.rounding_mode) (x : real) : Large.large =
    if abs x < 4611686018427387904.0 then Large.Small (toInt mode x)
    else if isNan x then raise Domain
    else if not (isFinite x) then raise Overflow
    else
      let
        val {man, exp} = toManExp (abs x)
        val significand = trunc (fromManExp {man = man, exp = precision})
        val signed = if x < 0.0 then ~ significand else significand
      in Large.make (Primitive.big_shl ("", signed, Primitive.int_to_word (exp - precision))) end

  (* The top 62 bits round as the whole does, once the last of them says whether more follow. *)
  fun fromLargeInt (Large.Small n : Large.large) : real = fromInt n
    | fromLargeInt (Large.Big limbs) =
        let
          val exp = Primitive.big_bit_length limbs - 62
          val distance = Primitive.int_to_word exp
          val top = Primitive.big_sar (limbs, 0, distance)
          val last = if Primitive.big_shl (top, 0, distance) = limbs then 0w0 else 0w1
          val n = Large.truncate (Primitive.bits_or (Large.toBits (Large.make top), last))
        in fromManExp {man = fromInt n, exp = exp} end

  fun toDecimal (x : real) : IEEEReal.decimal_approx =
    let
      val (digits, exp) =
        if isFinite x andalso != (x, 0.0) then RealText.shortest (abs x) else ("", 0)
    in
      {class = class x, sign = signBit x, digits = map Digits.value (explode digits), exp = exp}
    end

  fun fromDecimal ({class, sign, digits, exp} : IEEEReal.decimal_approx) : real option =
    let
      fun areDigits [] = true
        | areDigits (digit :: rest) = Range.upTo (digit, 9) andalso areDigits rest
      fun signed magnitude = SOME (if sign then ~ magnitude else magnitude)
      fun numeral () =
        concat ((if sign then "~0." else "0.") :: map Primitive.int_to_string digits
                @ ["0E", Primitive.int_to_string exp])
    in
      if not (areDigits digits) then NONE
      else
        case class of
          IEEEReal.NAN => signed (abs (posInf - posInf))
        | IEEEReal.INF => signed posInf
        | IEEEReal.ZERO => signed 0.0
        | _ => SOME (RealText.nearest (numeral ()))
    end

  val fmt = RealText.fmt
  val toString = RealText.toString
  val scan = RealText.scan

  fun fromString (text : string) : real option = StringCvt.scanString scan text

  val abs = Primitive.float_abs
  val ~ = Primitive.float_neg
  val op + = Primitive.float_add
  val op - = Primitive.float_sub
  val op * = Primitive.float_mul
  val op / = Primitive.float_div
  val op < = Primitive.float_lt
  val op <= = Primitive.float_le
  val op > = Primitive.float_gt
  val op >= = Primitive.float_ge
end

structure Real64 = Real
structure LargeReal = Real
