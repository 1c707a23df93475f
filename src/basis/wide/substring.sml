(* Parts of wide strings that are not copied. *)

structure WideSubstring : SUBSTRING =
struct
  open WideCharVectorSlice

  type char = elem
  type string = vector
  type substring = slice

  val extract = slice
  val slice = subslice
  val size = length
  val string = vector
  val getc = getItem

  fun substring (text : string, start : int, count : int) : substring =
    extract (text, start, SOME count)

  fun first (part : substring) : char option = Option.map #1 (getc part)
  fun explode (part : substring) : char list = foldr op :: [] part

  fun splitAt (part : substring, i : int) : substring * substring =
    (slice (part, 0, SOME i), slice (part, i, NONE))

  fun triml (count : int) : substring -> substring =
    if count < 0 then raise Subscript else fn part => slice (part, Int.min (count, size part), NONE)

  fun trimr (count : int) : substring -> substring =
    if count < 0 then raise Subscript
    else fn part => slice (part, 0, SOME (Int.max (size part - count, 0)))

  fun splitl (p : char -> bool) (part : substring) : substring * substring =
    splitAt (part, case findi (not o p o #2) part of SOME (i, _) => i | NONE => size part)

  fun splitr (p : char -> bool) (part : substring) : substring * substring =
    let fun loop i = if i > 0 andalso p (sub (part, i - 1)) then loop (i - 1) else i
    in splitAt (part, loop (size part)) end

  fun takel (p : char -> bool) (part : substring) : substring = #1 (splitl p part)
  fun dropl (p : char -> bool) (part : substring) : substring = #2 (splitl p part)
  fun dropr (p : char -> bool) (part : substring) : substring = #1 (splitr p part)
  fun taker (p : char -> bool) (part : substring) : substring = #2 (splitr p part)

  fun isAt (pattern : string, part : substring, at : int) : bool =
    at >= 0 andalso at + WideCharVector.length pattern <= size part
    andalso not (isSome (WideCharVector.findi (fn (i, c) => c <> sub (part, at + i)) pattern))

  fun isPrefix (pattern : string) (part : substring) : bool = isAt (pattern, part, 0)

  fun isSuffix (pattern : string) (part : substring) : bool =
    isAt (pattern, part, size part - WideCharVector.length pattern)

  fun position (pattern : string) (part : substring) : substring * substring =
    let fun loop at = if at = size part orelse isAt (pattern, part, at) then at else loop (at + 1)
    in splitAt (part, loop 0) end

  fun isSubstring (pattern : string) (part : substring) : bool =
    isPrefix pattern (#2 (position pattern part))

  fun span (left : substring, right : substring) : substring =
    case (base left, base right) of
      ((text, start, _), (other, at, count)) =>
        if start <= at + count andalso text = other then substring (text, start, at + count - start)
        else raise Span

  fun concatWith (_ : string) ([] : substring list) : string = concat []
    | concatWith separator (first :: rest) =
        concat (first :: List.concatMap (fn part => [full separator, part]) rest)

  fun translate (f : char -> string) (part : substring) : string =
    WideCharVector.concat (List.map f (explode part))

  fun fields (isDelimiter : char -> bool) (part : substring) : substring list =
    let val (field, rest) = splitl (not o isDelimiter) part
    in field :: (if isEmpty rest then [] else fields isDelimiter (triml 1 rest)) end

  fun tokens (isDelimiter : char -> bool) (part : substring) : substring list =
    List.filter (not o isEmpty) (fields isDelimiter part)

  fun compare (parts : substring * substring) : order = collate WideChar.compare parts
end
