(* Integers of any size. An operation on small numbers is short enough to be inlined, and leaves
   every other case to `compute`. *)

structure IntInf : INT_INF =
struct
  datatype large = datatype Large.large

  val isNegative = Large.isNegative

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

  datatype operation =
    Add | Subtract | Multiply | Quot | Rem | Divide | Modulo
  | And | Or | Xor | Left | Right | Compare

  (* One function for them all is too large to be inlined into the short paths. At least one operand
     is big, or the result may be. A shift takes the bits of its distance as a small number. *)
  fun compute (operation : operation, a : large, b : large) : large =
    let
      val (left, m) = Large.operand a
      val (right, n) = Large.operand b
      val both = (left, m, right, n)
    in
      case operation of
        Add => if isZero a then b else if isZero b then a else Large.make (Primitive.big_add both)
      | Subtract => if isZero b then a else Large.make (Primitive.big_sub both)
      | Multiply => if m = 1 then b else if n = 1 then a else Large.make (Primitive.big_mul both)
      | Quot => if n = 1 then a else Large.make (Primitive.big_quot both)
      | Divide => if n = 1 then a else Large.make (Primitive.big_div both)
      | Rem => Large.make (Primitive.big_rem both)
      | Modulo => Large.make (Primitive.big_mod both)
      | And => Large.make (Primitive.big_and both)
      | Or => Large.make (Primitive.big_or both)
      | Xor => Large.make (Primitive.big_xor both)
      | Left => Large.make (Primitive.big_shl (left, m, Primitive.int_to_word n))
      | Right => Large.make (Primitive.big_sar (left, m, Primitive.int_to_word n))
      | Compare =>
          Small (case (a, b) of
                   (Big _, Big _) => Primitive.big_compare (left, right)
                 | (Big _, Small _) => sign a
                 | (Small _, _) => ~ (sign b))
    end

  fun less (Small a : large, Small b : large) : bool = a < b
    | less (a, b) = (case compute (Compare, a, b) of Small order => order < 0 | Big _ => false)

  fun compare (Small a : large, Small b : large) : order = Int.compare (a, b)
    | compare (a, b) = Int.compare (toInt (compute (Compare, a, b)), 0)

  fun min (a : large, b : large) : large = if less (a, b) then a else b
  fun max (a : large, b : large) : large = if less (a, b) then b else a

  fun wrapping (f : word * word -> word, a : int, b : int) : int =
    Primitive.word_to_int (f (Primitive.int_to_word a, Primitive.int_to_word b))

  fun add (a as Small x : large, b as Small y : large) : large =
        if Primitive.int_add_fits (x, y) then Small (Primitive.int_wrapping_add (x, y))
        else compute (Add, a, b)
    | add (a, b) = compute (Add, a, b)

  fun subtract (a as Small x : large, b as Small y : large) : large =
        if Primitive.int_sub_fits (x, y) then Small (wrapping (op -, x, y))
        else compute (Subtract, a, b)
    | subtract (a, b) = compute (Subtract, a, b)

  fun negate (n : large) : large = subtract (Small 0, n)

  fun multiply (a as Small x : large, b as Small y : large) : large =
        if Primitive.int_mul_fits (x, y) then Small (wrapping (op *, x, y))
        else compute (Multiply, a, b)
    | multiply (a, b) = compute (Multiply, a, b)

  (* Only a division by ~1 can leave the small numbers. *)
  fun quot (a as Small x : large, b as Small y : large) : large =
        if y = ~1 then compute (Quot, a, b) else Small (Primitive.int_quot (x, y))
    | quot (a, b) = compute (Quot, a, b)

  fun divide (a as Small x : large, b as Small y : large) : large =
        if y = ~1 then compute (Divide, a, b) else Small (x div y)
    | divide (a, b) = compute (Divide, a, b)

  fun rem (Small a : large, Small b : large) : large = Small (Primitive.int_rem (a, b))
    | rem (a, b) = compute (Rem, a, b)

  fun modulo (Small a : large, Small b : large) : large = Small (a mod b)
    | modulo (a, b) = compute (Modulo, a, b)

  fun lowBits (n : large) : int = Large.truncate (Large.toBits n)

  (* What a small divisor leaves is small, so the lowest bits are enough to find it. *)
  fun withRest (a : large, Small y : large, quotient : large) : large * large =
        (quotient, Small (wrapping (op -, lowBits a, wrapping (op *, lowBits quotient, y))))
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

  fun andb (Small a : large, Small b : large) : large = Small (wrapping (Primitive.word_and, a, b))
    | andb (a, b) = compute (And, a, b)

  fun orb (Small a : large, Small b : large) : large = Small (wrapping (Primitive.word_or, a, b))
    | orb (a, b) = compute (Or, a, b)

  fun xorb (Small a : large, Small b : large) : large = Small (wrapping (Primitive.word_xor, a, b))
    | xorb (a, b) = compute (Xor, a, b)

  fun << (n as Small x : large, distance : word) : large =
        let
          val w = Primitive.int_to_word x
          val moved = Primitive.word_shl (w, distance)
        in
          if Primitive.word_sar (moved, distance) = w then Small (Primitive.word_to_int moved)
          else compute (Left, n, Small (Primitive.word_to_int distance))
        end
    | << (n, distance) = compute (Left, n, Small (Primitive.word_to_int distance))

  fun ~>> (Small n : large, distance : word) : large =
        Small (Primitive.word_to_int (Primitive.word_sar (Primitive.int_to_word n, distance)))
    | ~>> (n, distance) = compute (Right, n, Small (Primitive.word_to_int distance))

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
