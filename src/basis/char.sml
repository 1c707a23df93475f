(* Characters are bytes, and their classes are those of ASCII. *)

structure Char =
struct
  type char = char
  type string = string

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255

  val ord = ord
  val chr = chr

  fun succ (c : char) : char = chr (ord c + 1)
  fun pred (c : char) : char = chr (ord c - 1)

  fun compare (a : char, b : char) : order =
    if a < b then LESS else if a = b then EQUAL else GREATER

  fun contains (text : string) (c : char) : bool =
    let fun loop i = i < size text andalso (Primitive.string_get (text, i) = c orelse loop (i + 1))
    in loop 0 end

  fun notContains (text : string) (c : char) : bool = not (contains text c)

  local
    fun code (c : char) : word = Primitive.int_to_word (ord c)

    (* Below the first, the difference wraps around, so one comparison tests both ends. *)
    fun within (w : word, first : char, last : char) : bool =
      w - code first <= code last - code first

    fun otherCase (c : char) : char =
      Primitive.int_to_char (Primitive.word_to_int (Primitive.word_xor (code c, 0w32)))
  in
    fun isAscii (c : char) : bool = c <= #"\127"
    fun isUpper (c : char) : bool = within (code c, #"A", #"Z")
    fun isLower (c : char) : bool = within (code c, #"a", #"z")
    fun isDigit (c : char) : bool = within (code c, #"0", #"9")
    fun isAlpha (c : char) : bool = within (Primitive.word_or (code c, 0w32), #"a", #"z")
    fun isAlphaNum (c : char) : bool = isAlpha c orelse isDigit c
    fun isHexDigit (c : char) : bool = Digits.value c < 16
    fun isGraph (c : char) : bool = within (code c, #"!", #"~")
    fun isPrint (c : char) : bool = within (code c, #" ", #"~")
    fun isPunct (c : char) : bool = isGraph c andalso not (isAlphaNum c)
    fun isCntrl (c : char) : bool = c < #" " orelse c = #"\127"

    fun isSpace (c : char) : bool =
      c <= #" " andalso (c = #" " orelse #"\t" <= c andalso c <= #"\r")

    fun toLower (c : char) : char = if isUpper c then otherCase c else c
    fun toUpper (c : char) : char = if isLower c then otherCase c else c
  end

  val toString = Escape.toML
  val toCString = Escape.toC
  val scan = Escape.charOfML

  fun fromString (text : string) : char option = StringCvt.scanString scan text
  fun fromCString (text : string) : char option = StringCvt.scanString Escape.charOfC text

  val op < = Primitive.char_lt
  val op <= = Primitive.char_le
  val op > = Primitive.char_gt
  val op >= = Primitive.char_ge
end
