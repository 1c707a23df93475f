(* Characters as they are written in the string literals of Standard ML and of C. *)

structure Escape =
struct
  local
    fun isPrintable (c : char) : bool = #" " <= c andalso c <= #"~"

    (* The letters that stand for the characters 7 to 13. *)
    val letters = "abtnvfr"

    fun hasLetter (c : char) : bool = #"\a" <= c andalso c <= #"\r"

    fun byLetter (c : char) : string = "\\" ^ substring (letters, ord c - 7, 1)

    fun byCode (base : int, c : char) : string =
      let fun digit n = chr (ord #"0" + n mod base)
      in implode [#"\\", digit (ord c div base div base), digit (ord c div base), digit (ord c)] end

    fun ofLetter (letter : char, rest : 's) : (char * 's) option =
      let
        fun search i =
          if i = size letters then NONE
          else if Primitive.string_get (letters, i) = letter then SOME (chr (i + 7), rest)
          else search (i + 1)
      in search 0 end

    fun ofControl (SOME (c, rest) : (char * 's) option) : (char * 's) option =
          if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
      | ofControl NONE = NONE

    fun number (base : int, fewest : int, most : int, limit : int)
               (getc : (char, 's) StringCvt.reader) (source : 's) : (int * 's) option =
      let
        fun loop (code, count, source) =
          if code > limit then NONE
          else
            case if count < most then Digits.digit base getc source else NONE of
              SOME (d, rest) => loop (code * base + d, count + 1, rest)
            | NONE => if count < fewest then NONE else SOME (code, source)
      in loop (0, 0, source) end

    fun ofCode (base : int, fewest : int, most : int) (getc : (char, 's) StringCvt.reader)
               (source : 's) : (char * 's) option =
      Digits.convert chr (number (base, fewest, most, 255) getc source)

    (* Reads what follows a backslash. *)
    fun escapeOfML (getc : (char, 's) StringCvt.reader) (source : 's) : (char * 's) option =
      case getc source of
        NONE => NONE
      | SOME (#"^", rest) => ofControl (getc rest)
      | SOME (#"u", rest) => ofCode (16, 4, 4) getc rest
      | SOME (c, rest) =>
          if c = #"\\" orelse c = #"\"" then SOME (c, rest)
          else if Digits.value c < 10 then ofCode (10, 3, 3) getc source
          else ofLetter (c, rest)

    fun escapeOfC (getc : (char, 's) StringCvt.reader) (source : 's) : (char * 's) option =
      case getc source of
        NONE => NONE
      | SOME (#"^", rest) => ofControl (getc rest)
      | SOME (#"x", rest) => ofCode (16, 1, Range.maxLength) getc rest
      | SOME (c, rest) =>
          if c = #"\\" orelse c = #"\"" orelse c = #"'" orelse c = #"?" then SOME (c, rest)
          else if Digits.value c < 8 then ofCode (8, 1, 3) getc source
          else ofLetter (c, rest)

    (* A gap is white space between two backslashes, and stands for nothing. *)
    fun gap (getc : (char, 's) StringCvt.reader) (source : 's) : 's option =
      let
        fun close (rest, isEmpty) =
          case getc rest of
            SOME (#"\\", rest) => if isEmpty then NONE else SOME rest
          | SOME (c, rest) =>
              if c = #" " orelse #"\t" <= c andalso c <= #"\r" then close (rest, false) else NONE
          | NONE => NONE
      in case getc source of SOME (#"\\", rest) => close (rest, true) | _ => NONE end

    fun skipGaps (getc : (char, 's) StringCvt.reader) (source : 's) : 's =
      case gap getc source of SOME rest => skipGaps getc rest | NONE => source

    (* Reads as many characters as it can. It fails if it can neither advance nor see the end. *)
    fun many (scanOne : ('c, 's) StringCvt.reader, getc : (char, 's) StringCvt.reader,
              advanced : bool, source : 's) : ('c list * 's) option =
      let
        fun loop (chars, source) =
          case scanOne source of
            SOME (c, rest) => loop (c :: chars, rest)
          | NONE =>
              if null chars andalso not advanced andalso isSome (getc source) then NONE
              else SOME (rev chars, source)
      in loop ([], source) end
  in
    val number = number
    val skipGaps = skipGaps

    fun toML (c : char) : string =
      if c = #"\\" orelse c = #"\"" then "\\" ^ str c
      else if isPrintable c then str c
      else if hasLetter c then byLetter c
      else if c < #" " then "\\^" ^ str (chr (ord c + 64))
      else byCode (10, c)

    fun toC (c : char) : string =
      if c = #"\\" orelse c = #"\"" orelse c = #"'" orelse c = #"?" then "\\" ^ str c
      else if isPrintable c then str c
      else if hasLetter c then byLetter c
      else byCode (8, c)

    fun charOfML (getc : (char, 's) StringCvt.reader) (source : 's) : (char * 's) option =
      let
        val found =
          case getc (skipGaps getc source) of
            SOME (#"\\", rest) => escapeOfML getc rest
          | SOME (c, rest) => if isPrintable c then SOME (c, rest) else NONE
          | NONE => NONE
      in case found of SOME (c, rest) => SOME (c, skipGaps getc rest) | NONE => NONE end

    fun charOfC (getc : (char, 's) StringCvt.reader) (source : 's) : (char * 's) option =
      case getc source of
        SOME (#"\\", rest) => escapeOfC getc rest
      | SOME (#"\"", _) => NONE
      | SOME (c, rest) => if isPrintable c then SOME (c, rest) else NONE
      | NONE => NONE

    type ('c, 's) scanner = (char, 's) StringCvt.reader -> ('c, 's) StringCvt.reader

    fun manyOfML (one : ('c, 's) scanner) : ('c list, 's) scanner =
      fn getc => fn source => many (one getc, getc, isSome (gap getc source), skipGaps getc source)

    fun manyOfC (one : ('c, 's) scanner) : ('c list, 's) scanner =
      fn getc => fn source => many (one getc, getc, false, source)

    fun stringOfML (getc : (char, 's) StringCvt.reader) (source : 's) : (string * 's) option =
      Digits.convert implode (manyOfML charOfML getc source)

    fun stringOfC (getc : (char, 's) StringCvt.reader) (source : 's) : (string * 's) option =
      Digits.convert implode (manyOfC charOfC getc source)
  end
end
