(* Integers of fewer than 63 bits. Each is held as the int with its value. *)

functor NarrowInt (eqtype narrow
                   val width : int
                   val toInt : narrow -> int
                   val unchecked : int -> narrow) : INTEGER =
struct
  val half = Primitive.word_shl (0w1, Primitive.int_to_word width - 0w1)

  val precision = SOME width
  val minInt = SOME (unchecked (Primitive.word_to_int (0w0 - half)))
  val maxInt = SOME (unchecked (Primitive.word_to_int (half - 0w1)))

  val toInt = toInt

  (* A number fits if it can be moved to the top of an int, which the machine's overflow tests. *)
  val toTop = Primitive.word_to_int (Primitive.word_shl (0w1, 0w63 - Primitive.int_to_word width))

  (* For one bit, that factor would not be an int itself. *)
  fun fromInt (n : int) : narrow =
    if width > 1 then let val _ = Primitive.int_mul (n, toTop) in unchecked n end
    else if n = 0 orelse n = ~1 then unchecked n
    else raise Overflow

  fun toLarge (n : narrow) : Primitive.int_inf = Int.toLarge (toInt n)
  fun fromLarge (n : Primitive.int_inf) : narrow = fromInt (Int.fromLarge n)

  fun quot (a : narrow, b : narrow) : narrow = fromInt (Int.quot (toInt a, toInt b))
  fun rem (a : narrow, b : narrow) : narrow = unchecked (Int.rem (toInt a, toInt b))

  fun compare (a : narrow, b : narrow) : order = Int.compare (toInt a, toInt b)

  fun min (a : narrow, b : narrow) : narrow = if toInt a < toInt b then a else b
  fun max (a : narrow, b : narrow) : narrow = if toInt a < toInt b then b else a

  fun sign (n : narrow) : int = Int.sign (toInt n)
  fun sameSign (a : narrow, b : narrow) : bool = sign a = sign b

  fun fmt (radix : StringCvt.radix) (n : narrow) : string = Int.fmt radix (toInt n)
  fun toString (n : narrow) : string = Int.toString (toInt n)

  fun scan (radix : StringCvt.radix) (getc : (char, 's) StringCvt.reader) (source : 's)
      : (narrow * 's) option =
    Digits.convert fromInt (Int.scan radix getc source)

  fun fromString (text : string) : narrow option = StringCvt.scanString (scan StringCvt.DEC) text

  fun abs (n : narrow) : narrow = fromInt (Int.abs (toInt n))
  fun ~ (n : narrow) : narrow = fromInt (Int.~ (toInt n))
  fun op + (a : narrow, b : narrow) : narrow =
    fromInt (Primitive.int_wrapping_add (toInt a, toInt b))
  fun op - (a : narrow, b : narrow) : narrow = fromInt (Int.- (toInt a, toInt b))
  fun op * (a : narrow, b : narrow) : narrow = fromInt (Int.* (toInt a, toInt b))
  fun op div (a : narrow, b : narrow) : narrow = fromInt (Int.div (toInt a, toInt b))
  fun op mod (a : narrow, b : narrow) : narrow = unchecked (Int.mod (toInt a, toInt b))
  fun op < (a : narrow, b : narrow) : bool = Int.< (toInt a, toInt b)
  fun op <= (a : narrow, b : narrow) : bool = Int.<= (toInt a, toInt b)
  fun op > (a : narrow, b : narrow) : bool = Int.> (toInt a, toInt b)
  fun op >= (a : narrow, b : narrow) : bool = Int.>= (toInt a, toInt b)

  type int = narrow
end
