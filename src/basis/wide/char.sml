(* The code points of Unicode. Their classes are those of ASCII. *)

structure WideChar : CHAR =
struct
  datatype wide = datatype Primitive.wide_char

  val ord = Primitive.wide_char_to_int
  val maxOrd = 0x10FFFF
  val minChar = Primitive.int_to_wide_char 0
  val maxChar = Primitive.int_to_wide_char maxOrd

  fun chr (code : int) : wide =
    if Range.upTo (code, maxOrd) then Primitive.int_to_wide_char code else raise Chr

  fun succ (c : wide) : wide = chr (ord c + 1)
  fun pred (c : wide) : wide = chr (ord c - 1)
  fun compare (a : wide, b : wide) : order = Int.compare (ord a, ord b)

  fun contains (text : Primitive.wide_string) (c : wide) : bool =
    WideCharVector.exists (fn each => each = c) text

  fun notContains (text : Primitive.wide_string) (c : wide) : bool = not (contains text c)

  fun narrow (c : wide) : char = Primitive.int_to_char (ord c)
  fun widened (c : char) : wide = Primitive.int_to_wide_char (Char.ord c)

  fun isAscii (c : wide) : bool = ord c < 128
  fun isIn (class : char -> bool, c : wide) : bool = isAscii c andalso class (narrow c)
  fun isUpper (c : wide) : bool = isIn (Char.isUpper, c)
  fun isLower (c : wide) : bool = isIn (Char.isLower, c)
  fun isDigit (c : wide) : bool = isIn (Char.isDigit, c)
  fun isAlpha (c : wide) : bool = isIn (Char.isAlpha, c)
  fun isAlphaNum (c : wide) : bool = isIn (Char.isAlphaNum, c)
  fun isHexDigit (c : wide) : bool = isIn (Char.isHexDigit, c)
  fun isGraph (c : wide) : bool = isIn (Char.isGraph, c)
  fun isPrint (c : wide) : bool = isIn (Char.isPrint, c)
  fun isPunct (c : wide) : bool = isIn (Char.isPunct, c)
  fun isCntrl (c : wide) : bool = isIn (Char.isCntrl, c)
  fun isSpace (c : wide) : bool = isIn (Char.isSpace, c)

  fun toLower (c : wide) : wide = if isAscii c then widened (Char.toLower (narrow c)) else c
  fun toUpper (c : wide) : wide = if isAscii c then widened (Char.toUpper (narrow c)) else c

  fun escaped (asByte : char -> string, c : wide) : string =
    let fun hex digits = StringCvt.padLeft #"0" digits (Int.fmt StringCvt.HEX (ord c))
    in
      if ord c < 256 then asByte (narrow c)
      else if ord c < 65536 then "\\u" ^ hex 4
      else "\\U" ^ hex 8
    end

  fun toString (c : wide) : string = escaped (Char.toString, c)
  fun toCString (c : wide) : string = escaped (Char.toCString, c)

  fun scan (getc : (char, 's) StringCvt.reader) (source : 's) : (wide * 's) option =
    WideEscape.charOfML getc source

  fun fromString (text : string) : wide option = StringCvt.scanString scan text
  fun fromCString (text : string) : wide option = StringCvt.scanString WideEscape.charOfC text

  val op < : wide * wide -> bool = op <
  val op <= : wide * wide -> bool = op <=
  val op > : wide * wide -> bool = op >
  val op >= : wide * wide -> bool = op >=

  type char = wide
  type string = Primitive.wide_string
end
