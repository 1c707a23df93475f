(* Parts of strings that are not copied. *)

structure Substring =
struct
  type char = char
  type string = string

  (* A string, and the indices at which the part starts and stops. *)
  abstype substring = Part of string * int * int
  with
    fun full (text : string) : substring = Part (Chars.whole text)

    fun extract (text : string, start : int, count : int option) : substring =
      Part (text, start, start + Range.count (size text, start, count))

    fun substring (text : string, start : int, count : int) : substring =
      extract (text, start, SOME count)

    fun base (Part (text, start, stop) : substring) : string * int * int =
      (text, start, stop - start)

    fun string (Part span : substring) : string = Chars.string span

    fun size (Part (_, start, stop) : substring) : int = stop - start

    fun isEmpty (Part (_, start, stop) : substring) : bool = start = stop

    fun sub (Part (text, start, stop) : substring, i : int) : char =
      if Range.below (i, stop - start) then Primitive.string_get (text, start + i)
      else raise Subscript

    fun first (Part (text, start, stop) : substring) : char option =
      if start < stop then SOME (Primitive.string_get (text, start)) else NONE

    fun getc (Part (text, start, stop) : substring) : (char * substring) option =
      if start < stop then SOME (Primitive.string_get (text, start), Part (text, start + 1, stop))
      else NONE

    fun slice (Part (text, start, stop) : substring, offset : int, wanted : int option)
        : substring =
      let val count = Range.count (stop - start, offset, wanted)
      in Part (text, start + offset, start + offset + count) end

    (* Both raise Subscript as soon as they are given a negative count. *)
    fun triml (count : int) : substring -> substring =
      if count < 0 then raise Subscript
      else
        fn Part (text, start, stop) =>
          Part (text, if count < stop - start then start + count else stop, stop)

    fun trimr (count : int) : substring -> substring =
      if count < 0 then raise Subscript
      else
        fn Part (text, start, stop) =>
          Part (text, start, if count < stop - start then stop - count else start)

    local
      fun cut ((text, start, stop) : Chars.span, at : int) : substring * substring =
        (Part (text, start, at), Part (text, at, stop))
    in
      fun splitAt (Part (span as (_, start, stop)) : substring, i : int) : substring * substring =
        if Range.upTo (i, stop - start) then cut (span, start + i) else raise Subscript

      fun splitl (p : char -> bool) (Part span : substring) : substring * substring =
        cut (span, Chars.skipLeft p span)

      fun splitr (p : char -> bool) (Part span : substring) : substring * substring =
        cut (span, Chars.skipRight p span)

      fun position (pattern : string) (Part span : substring) : substring * substring =
        cut (span, getOpt (Chars.search pattern span, #3 span))
    end

    fun takel (p : char -> bool) (part : substring) : substring = #1 (splitl p part)
    fun dropl (p : char -> bool) (part : substring) : substring = #2 (splitl p part)
    fun dropr (p : char -> bool) (part : substring) : substring = #1 (splitr p part)
    fun taker (p : char -> bool) (part : substring) : substring = #2 (splitr p part)

    fun span (Part (text, start, _) : substring, Part (other, _, stop) : substring) : substring =
      if start <= stop andalso text = other then Part (text, start, stop) else raise Span

    fun concatWith (separator : string) (parts : substring list) : string =
      Chars.join (fn Part span => span) (separator, parts)

    fun concat (parts : substring list) : string = concatWith "" parts

    fun foldl (f : char * 'a -> 'a) (initial : 'a) (Part span : substring) : 'a =
      Chars.foldl f initial span

    fun foldr (f : char * 'a -> 'a) (initial : 'a) (Part span : substring) : 'a =
      Chars.foldr f initial span

    fun app (f : char -> unit) (part : substring) : unit = foldl (fn (c, ()) => f c) () part

    fun explode (part : substring) : char list = foldr op :: [] part

    fun translate (f : char -> string) (Part span : substring) : string = Chars.translate f span

    fun tokens (isDelimiter : char -> bool) (Part span : substring) : substring list =
      Chars.split (isDelimiter, false, Part) span

    fun fields (isDelimiter : char -> bool) (Part span : substring) : substring list =
      Chars.split (isDelimiter, true, Part) span

    fun isPrefix (pattern : string) (Part span : substring) : bool = Chars.isPrefix pattern span

    fun isSuffix (pattern : string) (Part span : substring) : bool = Chars.isSuffix pattern span

    fun isSubstring (pattern : string) (Part span : substring) : bool =
      isSome (Chars.search pattern span)

    fun collate (compare : char * char -> order) (Part a : substring, Part b : substring) : order =
      Chars.collate compare (a, b)

    fun compare (Part a : substring, Part b : substring) : order = Chars.compare (a, b)
  end
end

type substring = Substring.substring
