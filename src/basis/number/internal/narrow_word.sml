(* Words of fewer than 63 bits. Each is held as the word with its value. *)

functor NarrowWord (eqtype narrow
                    val wordSize : int
                    val toWord : narrow -> word
                    val unchecked : word -> narrow) : WORD =
struct
  val wordSize = wordSize
  val ones = unchecked (Primitive.word_shl (0w1, Primitive.int_to_word wordSize) - 0w1)

  fun truncated (w : word) : narrow = unchecked (Word.andb (w, toWord ones))

  fun extended (w : narrow) : word =
    let val spare = Word.fromInt (Word.wordSize - wordSize)
    in Word.~>> (Word.<< (toWord w, spare), spare) end

  fun toInt (w : narrow) : int = Word.toIntX (toWord w)
  fun toIntX (w : narrow) : int = Word.toIntX (extended w)
  fun fromInt (n : int) : narrow = truncated (Word.fromInt n)

  fun toLarge (w : narrow) : Primitive.bits = Word.toLarge (toWord w)
  fun toLargeX (w : narrow) : Primitive.bits = Word.toLargeX (extended w)
  fun fromLarge (w : Primitive.bits) : narrow = truncated (Word.fromLarge w)

  val toLargeWord = toLarge
  val toLargeWordX = toLargeX
  val fromLargeWord = fromLarge

  fun toLargeInt (w : narrow) : Large.large = Large.Small (toInt w)
  fun toLargeIntX (w : narrow) : Large.large = Large.Small (toIntX w)
  fun fromLargeInt (n : Large.large) : narrow = truncated (Word.fromLargeInt n)

  fun andb (a : narrow, b : narrow) : narrow = unchecked (Word.andb (toWord a, toWord b))
  fun orb (a : narrow, b : narrow) : narrow = unchecked (Word.orb (toWord a, toWord b))
  fun xorb (a : narrow, b : narrow) : narrow = unchecked (Word.xorb (toWord a, toWord b))
  fun notb (w : narrow) : narrow = xorb (w, ones)

  fun << (w : narrow, distance : word) : narrow = truncated (Word.<< (toWord w, distance))
  fun >> (w : narrow, distance : word) : narrow = unchecked (Word.>> (toWord w, distance))
  fun ~>> (w : narrow, distance : word) : narrow = truncated (Word.~>> (extended w, distance))

  fun compare (a : narrow, b : narrow) : order = Word.compare (toWord a, toWord b)

  fun min (a : narrow, b : narrow) : narrow = if toWord a < toWord b then a else b
  fun max (a : narrow, b : narrow) : narrow = if toWord a < toWord b then b else a

  fun fmt (radix : StringCvt.radix) (w : narrow) : string = Word.fmt radix (toWord w)
  fun toString (w : narrow) : string = Word.toString (toWord w)

  fun checked (w : word) : narrow = if w > toWord ones then raise Overflow else unchecked w

  fun scan (radix : StringCvt.radix) (getc : (char, 's) StringCvt.reader) (source : 's)
      : (narrow * 's) option =
    Digits.convert checked (Word.scan radix getc source)

  fun fromString (text : string) : narrow option = StringCvt.scanString (scan StringCvt.HEX) text

  fun ~ (w : narrow) : narrow = truncated (Word.~ (toWord w))
  fun op + (a : narrow, b : narrow) : narrow = truncated (Word.+ (toWord a, toWord b))
  fun op - (a : narrow, b : narrow) : narrow = truncated (Word.- (toWord a, toWord b))
  fun op * (a : narrow, b : narrow) : narrow = truncated (Word.* (toWord a, toWord b))
  fun op div (a : narrow, b : narrow) : narrow = unchecked (Word.div (toWord a, toWord b))
  fun op mod (a : narrow, b : narrow) : narrow = unchecked (Word.mod (toWord a, toWord b))
  fun op < (a : narrow, b : narrow) : bool = Word.< (toWord a, toWord b)
  fun op <= (a : narrow, b : narrow) : bool = Word.<= (toWord a, toWord b)
  fun op > (a : narrow, b : narrow) : bool = Word.> (toWord a, toWord b)
  fun op >= (a : narrow, b : narrow) : bool = Word.>= (toWord a, toWord b)

  type word = narrow
end
