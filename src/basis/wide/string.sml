(* Strings of wide characters. *)

structure WideString : STRING =
struct
  type wide = Primitive.wide_string
  type elem = Primitive.wide_char

  structure Part = WideSubstring

  val bytes = Primitive.wide_string_to_string
  val maxSize = 536870911

  val size = WideCharVector.length
  val sub = WideCharVector.sub
  val map = WideCharVector.map
  val implode = WideCharVector.fromList
  val collate = WideCharVector.collate

  fun str (c : elem) : wide = implode [c]
  fun explode (text : wide) : elem list = Part.explode (Part.full text)
  fun substring (range : wide * int * int) : wide = Part.string (Part.substring range)
  fun extract (range : wide * int * int option) : wide = Part.string (Part.extract range)

  fun concatWith (separator : wide) (parts : wide list) : wide =
    Primitive.string_to_wide_string (String.concatWithMap (bytes separator) bytes parts)

  fun concat (parts : wide list) : wide = concatWith "" parts
  fun translate (f : elem -> wide) (text : wide) : wide = Part.translate f (Part.full text)

  fun tokens (isDelimiter : elem -> bool) (text : wide) : wide list =
    List.map Part.string (Part.tokens isDelimiter (Part.full text))

  fun fields (isDelimiter : elem -> bool) (text : wide) : wide list =
    List.map Part.string (Part.fields isDelimiter (Part.full text))

  fun isPrefix (pattern : wide) (text : wide) : bool = Part.isPrefix pattern (Part.full text)
  fun isSuffix (pattern : wide) (text : wide) : bool = Part.isSuffix pattern (Part.full text)
  fun isSubstring (pattern : wide) (text : wide) : bool = Part.isSubstring pattern (Part.full text)
  fun compare (a : wide, b : wide) : order = String.compare (bytes a, bytes b)

  fun toString (text : wide) : string = String.concatWithMap "" WideChar.toString (explode text)
  fun toCString (text : wide) : string = String.concatWithMap "" WideChar.toCString (explode text)

  fun scan (getc : (char, 's) StringCvt.reader) (source : 's) : (wide * 's) option =
    Digits.convert implode (Escape.manyOfML WideEscape.charOfML getc source)

  fun fromString (text : string) : wide option = StringCvt.scanString scan text

  fun fromCString (text : string) : wide option =
    Option.map implode (StringCvt.scanString (Escape.manyOfC WideEscape.charOfC) text)

  fun op ^ (a : wide, b : wide) : wide =
    Primitive.string_to_wide_string (String.^ (bytes a, bytes b))

  val op < : wide * wide -> bool = op <
  val op <= : wide * wide -> bool = op <=
  val op > : wide * wide -> bool = op >
  val op >= : wide * wide -> bool = op >=

  type char = elem
  type string = wide
end
