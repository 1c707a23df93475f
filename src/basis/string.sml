(* Strings of bytes. *)

structure String =
struct
  type string = string
  type char = char

  val maxSize = Range.maxLength

  val size = size
  val sub = Primitive.string_get
  val substring = substring
  val op ^ = op ^
  val concat = concat
  val str = str
  val implode = implode
  val explode = explode

  fun extract (text : string, start : int, count : int option) : string =
    substring (text, start, Range.count (size text, start, count))

  fun concatWith (_ : string) ([only] : string list) : string = only
    | concatWith separator parts = Chars.join Chars.whole (separator, parts)

  fun map (f : char -> char) (text : string) : string =
    CharStorage.freeze (CharStorage.tabulate (size text, fn i => f (sub (text, i))))

  fun translate (f : char -> string) (text : string) : string = Chars.translate f (Chars.whole text)

  fun tokens (isDelimiter : char -> bool) (text : string) : string list =
    Chars.split (isDelimiter, false, Chars.string) (Chars.whole text)

  fun fields (isDelimiter : char -> bool) (text : string) : string list =
    Chars.split (isDelimiter, true, Chars.string) (Chars.whole text)

  fun isPrefix (pattern : string) (text : string) : bool = Chars.isPrefix pattern (Chars.whole text)

  fun isSuffix (pattern : string) (text : string) : bool = Chars.isSuffix pattern (Chars.whole text)

  fun isSubstring (pattern : string) (text : string) : bool =
    isSome (Chars.search pattern (Chars.whole text))

  fun compare (a : string, b : string) : order =
    let val sign = Primitive.string_compare (a, b)
    in if sign < 0 then LESS else if sign = 0 then EQUAL else GREATER end

  fun collate (compare : char * char -> order) (a : string, b : string) : order =
    Chars.collate compare (Chars.whole a, Chars.whole b)

  fun toString (text : string) : string = translate Escape.toML text
  fun toCString (text : string) : string = translate Escape.toC text

  val scan = Escape.stringOfML

  fun fromString (text : string) : string option = StringCvt.scanString scan text
  fun fromCString (text : string) : string option = StringCvt.scanString Escape.stringOfC text

  val op < : string * string -> bool = op <
  val op <= : string * string -> bool = op <=
  val op > : string * string -> bool = op >
  val op >= : string * string -> bool = op >=

  (* The additions of 2015 *)

  fun rev (text : string) : string =
    CharStorage.freeze (CharStorage.tabulate (size text, fn i => sub (text, size text - 1 - i)))

  fun implodeRev (chars : char list) : string = rev (implode chars)

  fun concatWithMap (separator : string) (f : 'a -> string) (xs : 'a list) : string =
    concatWith separator (foldl op :: [] (foldl (fn (x, parts) => f x :: parts) [] xs))
end
