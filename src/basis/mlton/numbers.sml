(* What the structure MLton adds to the numbers, and to vectors of bytes. *)

local
  (* The types take their names from this structure. *)
  structure MLton =
  struct
    structure IntInf : MLTON_INT_INF =
    struct
      type t = IntInf.int

      structure BigWord = Word64
      structure SmallInt = Int64

      (* Big has the sign, 1 for minus, and then digits in base 2^64, the lowest first. *)
      datatype rep = Big of BigWord.word vector | Small of SmallInt.int

      fun isSmall (Large.Small _ : t) : bool = true
        | isSmall (Large.Big _) = false

      fun areSmall (a : t, b : t) : bool = isSmall a andalso isSmall b

      fun euclid (a : word, 0w0 : word) : word = a
        | euclid (a, b) = euclid (b, a mod b)

      fun magnitude (n : int) : word = if n < 0 then ~ (Word.fromInt n) else Word.fromInt n

      fun gcd (Large.Small a : t, Large.Small b : t) : t =
            Word.toLargeInt (euclid (magnitude a, magnitude b))
        | gcd (a, b) =
            let
              val (left, m) = Large.operand a
              val (right, n) = Large.operand b
            in Large.make (Primitive.big_gcd (left, m, right, n)) end

      fun digits (0 : t) : BigWord.word list = []
        | digits n = BigWord.fromLargeInt n :: digits (IntInf.~>> (n, 0w64))

      fun rep (Large.Small n : t) : rep = Small (SmallInt.fromInt n)
        | rep n = Big (vector ((if n < 0 then 0w1 else 0w0) :: digits (abs n)))

      fun add (digit : BigWord.word, n : t) : t = IntInf.<< (n, 0w64) + BigWord.toLargeInt digit

      fun value (Small n : rep) : t = SmallInt.toLarge n
        | value (Big words) =
            case Vector.foldr op :: [] words of
              [] => 0
            | sign :: rest => (if sign = 0w0 then 1 else ~1) * foldr add 0 rest

      fun fromRep (given : rep) : t option = Option.filter (fn n => rep n = given) (value given)
    end

    structure Real32 =
    struct
      local structure Common = Unsigned (Real32) in open Common end

      fun castFromWord (w : Word32.word) : t = Single.fromBits (Word32.toLarge w)
      fun castToWord (x : t) : Word32.word = Word32.fromLarge (Single.toBits x)
    end

    structure Real = Unsigned (Real)
    structure LargeReal = Real

    structure Real64 =
    struct
      open Real

      val castFromWord = Primitive.bits_to_float
      val castToWord = Primitive.float_to_bits
    end

    structure Word = Turns (Word)
    structure Word8 = Turns (Word8)
    structure Word16 = Turns (Word16)
    structure Word32 = Turns (Word32)
    structure Word64 = Turns (Word64)
    structure LargeWord = Word64

    structure CharVector = Copying (CharVector)
    structure Word8Vector = Copying (Word8Vector)
  end
in
  structure MLtonNumbers = MLton
end
