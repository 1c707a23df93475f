(* Reading wide characters. They have the escapes of bytes, with larger numbers, and \Uxxxxxxxx. *)

structure WideEscape =
struct
  local
    type 's found = (Primitive.wide_char * 's) option

    fun code (base : int, fewest : int, most : int) (getc : (char, 's) StringCvt.reader)
             (source : 's) : 's found =
      Digits.convert Primitive.int_to_wide_char
        (Escape.number (base, fewest, most, 0x10FFFF) getc source)

    (* `numeric` gets what follows a backslash, and may leave it to `asByte`. *)
    fun scan (numeric : char * 's * 's -> 's found option, asByte : (char, 's) StringCvt.reader)
             (getc : (char, 's) StringCvt.reader) (source : 's) : 's found =
      let
        val escape =
          case getc source of
            SOME (#"\\", after) =>
              (case getc after of
                 SOME (#"u", rest) => SOME (code (16, 4, 4) getc rest)
               | SOME (#"U", rest) => SOME (code (16, 8, 8) getc rest)
               | SOME (c, rest) => numeric (c, after, rest)
               | NONE => NONE)
          | _ => NONE
      in
        case escape of
          SOME found => found
        | NONE => Digits.convert (Primitive.int_to_wide_char o ord) (asByte source)
      end
  in
    fun charOfML (getc : (char, 's) StringCvt.reader) (source : 's) : 's found =
      let fun numeric (c, at, _) = if Char.isDigit c then SOME (code (10, 3, 3) getc at) else NONE
      in
        case scan (numeric, Escape.charOfML getc) getc (Escape.skipGaps getc source) of
          SOME (c, rest) => SOME (c, Escape.skipGaps getc rest)
        | NONE => NONE
      end

    fun charOfC (getc : (char, 's) StringCvt.reader) (source : 's) : 's found =
      let
        fun numeric (#"x", _, rest) = SOME (code (16, 1, Range.maxLength) getc rest)
          | numeric (c, at, _) = if Digits.value c < 8 then SOME (code (8, 1, 3) getc at) else NONE
      in scan (numeric, Escape.charOfC getc) getc source end
  end
end
