(* The doubles that are also singles: rounding to them, and their 32 bits. *)

structure Single =
struct
  val greatest = 3.4028234663852886E38
  val leastNormal = 1.1754943508222875E~38
  val least = 1.401298464324817E~45

  (* The bits of a double's fraction that a single lacks. *)
  val spare : Primitive.bits = 0wx1FFFFFFF

  fun direction (IEEEReal.TO_NEAREST : IEEEReal.rounding_mode) : Rounding.direction =
        Rounding.Nearest
    | direction IEEEReal.TO_NEGINF = Rounding.Down
    | direction IEEEReal.TO_POSINF = Rounding.Up
    | direction IEEEReal.TO_ZERO = Rounding.Inward

  (* What is added to the spare bits before they are dropped, given the bits above them. *)
  fun bias (Rounding.Nearest : Rounding.direction, _ : real, kept : Primitive.bits)
      : Primitive.bits =
        Primitive.bits_add (0wxFFFFFFF, Primitive.bits_and (kept, 0w1))
    | bias (Rounding.Inward, _, _) = 0w0
    | bias (Rounding.Up, x, _) = if x > 0.0 then spare else 0w0
    | bias (Rounding.Down, x, _) = if x < 0.0 then spare else 0w0

  fun kept (mode : Rounding.direction, x : real, bits : Primitive.bits) : Primitive.bits =
    Primitive.bits_shr
      (Primitive.bits_add (bits, bias (mode, x, Primitive.bits_shr (bits, 0w29))), 0w29)

  (* A subnormal as a multiple of `least`, with 29 bits after the point. The last of them also
     tells whether more follow. *)
  fun fixedPoint (x : real) : Primitive.bits =
    let
      val scaled = abs x / least * 536870912.0
      val whole = Primitive.float_to_int scaled
    in Primitive.bits_or (Primitive.int_to_bits whole, if real whole < scaled then 0w1 else 0w0) end

  fun toInt (bits : Primitive.bits) : int = Primitive.word_to_int (Primitive.bits_to_word bits)

  fun roundExtreme (mode : Rounding.direction, x : real) : real =
    if abs x < leastNormal then
      Real.copySign (real (toInt (kept (mode, x, fixedPoint x))) * least, x)
    else if not (Real.isFinite x) then x
    else if bias (mode, x, 0w0) = 0w0
            orelse mode = Rounding.Nearest andalso abs x < 3.4028235677973366E38
    then Real.copySign (greatest, x)
    else Real.copySign (Real.posInf, x)

  fun round (mode : Rounding.direction, x : real) : real =
    if leastNormal <= abs x andalso abs x <= greatest then
      Primitive.bits_to_float (Primitive.bits_shl (kept (mode, x, Primitive.float_to_bits x), 0w29))
    else roundExtreme (mode, x)

  (* Whether x lies half way between two singles. *)
  fun isTie (x : real) : bool =
    Real.isFinite x andalso
    Primitive.bits_and
      (if abs x < leastNormal then fixedPoint x else Primitive.float_to_bits x, spare) = 0wx10000000

  fun toLiteral (x : Primitive.real32) : string = RealText.toLiteral (Primitive.real32_to_real x)

  (* The exponent of a double is biased by 896 more than that of a single. *)
  fun toBits (single : Primitive.real32) : Primitive.bits =
    let
      val x = Primitive.real32_to_real single
      val upper = toInt (Primitive.bits_shr (Primitive.float_to_bits (abs x), 0w29))
      val magnitude =
        if abs x < leastNormal then trunc (abs x / least)
        else if Real.isFinite x then upper - 896 * 0x800000
        else 0x7F800000 + upper mod 0x800000
    in Primitive.int_to_bits (if Real.signBit x then 0x80000000 + magnitude else magnitude) end

  fun fromBits (bits : Primitive.bits) : Primitive.real32 =
    let
      val magnitude = toInt (Primitive.bits_and (bits, 0wx7FFFFFFF))
      fun widened more =
        Primitive.bits_to_float
          (Primitive.bits_shl (Primitive.int_to_bits (magnitude + more * 0x800000), 0w29))
      val x =
        if magnitude < 0x800000 then real magnitude * least
        else widened (if magnitude < 0x7F800000 then 896 else 1792)
      val isNegative = Primitive.bits_and (bits, 0wx80000000) <> 0w0
    in Primitive.real_to_real32 (if isNegative then ~ x else x) end
end
