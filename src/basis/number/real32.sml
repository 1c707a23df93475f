(* IEEE 754 singles. Each is held as the double with its value. A double has more than twice the
   bits, so rounding its sum, product, quotient or root once more gives the right single. *)

structure Real32 : REAL =
struct
  datatype single = datatype Primitive.real32

  val toLarge = Primitive.real32_to_real
  val exact = Primitive.real_to_real32

  fun rounded (x : real) : single =
    case !Rounding.current of
      Rounding.Nearest => exact (Primitive.float_to_single x)
    | mode => exact (Single.round (mode, x))

  fun fromLarge (mode : IEEEReal.rounding_mode) (x : real) : single =
    exact (Single.round (Single.direction mode, x))

  fun unary (f : real -> real, x : single) : single = rounded (f (toLarge x))
  fun both (a : single, b : single) : real * real = (toLarge a, toLarge b)

  structure Math =
  struct
    type real = single

    val pi : single = 3.14159265358979
    val e : single = 2.71828182845905

    fun sqrt (x : single) : single = unary (Math.sqrt, x)
    fun sin (x : single) : single = unary (Math.sin, x)
    fun cos (x : single) : single = unary (Math.cos, x)
    fun tan (x : single) : single = unary (Math.tan, x)
    fun asin (x : single) : single = unary (Math.asin, x)
    fun acos (x : single) : single = unary (Math.acos, x)
    fun atan (x : single) : single = unary (Math.atan, x)
    fun sinh (x : single) : single = unary (Math.sinh, x)
    fun cosh (x : single) : single = unary (Math.cosh, x)
    fun tanh (x : single) : single = unary (Math.tanh, x)
    fun exp (x : single) : single = unary (Math.exp, x)
    fun ln (x : single) : single = unary (Math.ln, x)
    fun log10 (x : single) : single = unary (Math.log10, x)
    fun atan2 (pair : single * single) : single = rounded (Math.atan2 (both pair))
    fun pow (pair : single * single) : single = rounded (Math.pow (both pair))
  end

  val radix = 2
  val precision = 24
  val maxFinite : single = 3.4028234663852886E38
  val minPos : single = 1.401298464324817E~45
  val minNormalPos : single = 1.1754943508222875E~38
  val posInf = exact Real.posInf
  val negInf = exact Real.negInf

  fun compare (pair : single * single) : order = Real.compare (both pair)
  fun compareReal (pair : single * single) : IEEEReal.real_order = Real.compareReal (both pair)
  fun == (pair : single * single) : bool = Real.== (both pair)
  fun != (pair : single * single) : bool = Real.!= (both pair)
  fun ?= (pair : single * single) : bool = Real.?= (both pair)
  fun unordered (pair : single * single) : bool = Real.unordered (both pair)
  fun sameSign (pair : single * single) : bool = Real.sameSign (both pair)
  fun min (pair : single * single) : single = exact (Real.min (both pair))
  fun max (pair : single * single) : single = exact (Real.max (both pair))
  fun rem (pair : single * single) : single = exact (Real.rem (both pair))
  fun copySign (pair : single * single) : single = exact (Real.copySign (both pair))

  fun sign (x : single) : int = Real.sign (toLarge x)
  fun signBit (x : single) : bool = Real.signBit (toLarge x)
  fun isFinite (x : single) : bool = Real.isFinite (toLarge x)
  fun isNan (x : single) : bool = Real.isNan (toLarge x)
  fun isNormal (x : single) : bool = isFinite x andalso abs x >= minNormalPos
  fun checkFloat (x : single) : single = exact (Real.checkFloat (toLarge x))

  fun class (x : single) : IEEEReal.float_class =
    case Real.class (toLarge x) of
      IEEEReal.NORMAL => if isNormal x then IEEEReal.NORMAL else IEEEReal.SUBNORMAL
    | other => other

  fun toManExp (x : single) : {man : single, exp : int} =
    let val {man, exp} = Real.toManExp (toLarge x) in {man = exact man, exp = exp} end

  (* Beyond 400 either way the result is the same, and within that a double is exact. *)
  fun fromManExp ({man, exp} : {man : single, exp : int}) : single =
    rounded (Real.fromManExp
      {man = toLarge man, exp = if exp > 400 then 400 else if exp < ~400 then ~400 else exp})

  fun nextAfter (x : single, target : single) : single =
    if unordered (x, target) then exact (toLarge x + toLarge target)
    else if == (x, target) orelse not (isFinite x) then x
    else
      exact (Single.round (if x < target then Rounding.Up else Rounding.Down,
                           Real.nextAfter (both (x, target))))

  fun realMod (x : single) : single = exact (Real.realMod (toLarge x))
  fun realFloor (x : single) : single = exact (Real.realFloor (toLarge x))
  fun realCeil (x : single) : single = exact (Real.realCeil (toLarge x))
  fun realTrunc (x : single) : single = exact (Real.realTrunc (toLarge x))
  fun realRound (x : single) : single = exact (Real.realRound (toLarge x))
  fun split (x : single) : {whole : single, frac : single} = {whole = realTrunc x, frac = realMod x}

  fun floor (x : single) : int = Real.floor (toLarge x)
  fun ceil (x : single) : int = Real.ceil (toLarge x)
  fun trunc (x : single) : int = Real.trunc (toLarge x)
  fun round (x : single) : int = Real.round (toLarge x)
  fun toInt (mode : IEEEReal.rounding_mode) (x : single) : int = Real.toInt mode (toLarge x)

  fun toLargeInt (mode : IEEEReal.rounding_mode) (x : single) : Large.large =
    Real.toLargeInt mode (toLarge x)

  (* `order` compares the number that is meant with x, the double that it was rounded to. *)
  fun refined (mode : Rounding.direction, x : real, order : unit -> order) : single =
    exact (Single.round (mode,
      if mode <> Rounding.Nearest orelse not (Single.isTie x) then x
      else
        case order () of
          LESS => Real.nextAfter (x, Real.negInf)
        | EQUAL => x
        | GREATER => Real.nextAfter (x, Real.posInf)))

  fun fromInt (n : int) : single =
    let
      val x = real n
      fun order () = if x >= 4611686018427387904.0 then LESS else Int.compare (n, Real.trunc x)
    in refined (!Rounding.current, x, order) end

  fun fromLargeInt (n : Large.large) : single =
    let val x = Real.fromLargeInt n
    in
      refined (!Rounding.current, x,
               fn () => IntInf.compare (n, Real.toLargeInt IEEEReal.TO_ZERO x))
    end

  (* No tie between singles has more than 150 digits. *)
  fun compareDecimal (meant : IEEEReal.decimal_approx, x : real) : order =
    let
      val held = valOf (IEEEReal.fromString (Real.fmt (StringCvt.SCI (SOME 150)) x))
      val (a, b) = if x < 0.0 then (held, meant) else (meant, held)
    in List.collate Int.compare (#exp a :: #digits a, #exp b :: #digits b) end

  fun fromDecimal (decimal : IEEEReal.decimal_approx) : single option =
    let fun normal () = valOf (IEEEReal.fromString (IEEEReal.toString decimal))
    in
      case Real.fromDecimal decimal of
        SOME x => SOME (refined (Rounding.Nearest, x, fn () => compareDecimal (normal (), x)))
      | NONE => NONE
    end

  fun toDecimal (x : single) : IEEEReal.decimal_approx =
    let
      fun fewest places =
        let
          val text = Real.fmt (StringCvt.SCI (SOME places)) (toLarge x)
          val near = valOf (IEEEReal.fromString text)
        in if == (valOf (fromDecimal near), x) then near else fewest (places + 1) end
      val {digits, exp, ...} =
        if isFinite x andalso != (x, 0.0) then fewest 0 else Real.toDecimal (toLarge x)
    in {class = class x, sign = signBit x, digits = digits, exp = exp} end

  fun fmt (StringCvt.EXACT : StringCvt.realfmt) : single -> string =
        (fn x => if isNan x then "nan" else IEEEReal.toString (toDecimal x))
    | fmt format = Real.fmt format o toLarge

  fun toString (x : single) : string = Real.toString (toLarge x)

  fun scan (getc : (char, 's) StringCvt.reader) (source : 's) : (single * 's) option =
    let fun order x () = compareDecimal (#1 (valOf (IEEEReal.scan getc source)), x)
    in Digits.convert (fn x => refined (!Rounding.current, x, order x)) (Real.scan getc source) end

  fun fromString (text : string) : single option = StringCvt.scanString scan text

  fun op + (a : single, b : single) : single = rounded (Real.+ (toLarge a, toLarge b))
  fun op - (a : single, b : single) : single = rounded (Real.- (toLarge a, toLarge b))
  fun op * (a : single, b : single) : single = rounded (Real.* (toLarge a, toLarge b))
  fun op / (a : single, b : single) : single = rounded (Real./ (toLarge a, toLarge b))
  fun *+ (a : single, b : single, c : single) : single = a * b + c
  fun *- (a : single, b : single, c : single) : single = a * b - c

  val abs : single -> single = abs
  val ~ : single -> single = ~
  val op < : single * single -> bool = op <
  val op <= : single * single -> bool = op <=
  val op > : single * single -> bool = op >
  val op >= : single * single -> bool = op >=

  type real = single
end
