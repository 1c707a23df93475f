(* The STORAGE of wide characters. A wide string is held as a string with four bytes for each
   character, the highest first, so that the two compare alike. *)

structure WideStorage =
struct
  open CellStorage

  type 'a elem = Primitive.wide_char
  type 'a array = Primitive.wide_char array
  type 'a vector = Primitive.wide_string

  fun vectorLength (text : Primitive.wide_string) : int =
    size (Primitive.wide_string_to_string text) div 4

  fun vectorSub (text : Primitive.wide_string, i : int) : Primitive.wide_char =
    let fun byte at = ord (Primitive.string_get (Primitive.wide_string_to_string text, 4 * i + at))
    in
      if Range.below (i, vectorLength text) then
        Primitive.int_to_wide_char (65536 * byte 1 + 256 * byte 2 + byte 3)
      else raise Subscript
    end

  fun freeze (chars : unit array) : Primitive.wide_string =
    let
      val bytes = Primitive.bytes_new (4 * length chars, #"\000")
      fun put (at, code) =
        if code = 0 then ()
        else (Primitive.bytes_set (bytes, at, chr (code mod 256)); put (at - 1, code div 256))
    in
      Array.appi (fn (i, c) => put (4 * i + 3, Primitive.wide_char_to_int c)) chars;
      Primitive.string_to_wide_string (Primitive.bytes_freeze bytes)
    end

  fun extract (source : unit array, start : int, count : int) : Primitive.wide_string =
    freeze (Primitive.array_join (source, start, count, source, 0, 0))

  fun vectorExtract (source : Primitive.wide_string, start : int, count : int)
      : Primitive.wide_string =
    let
      val count = Range.count (vectorLength source, start, SOME count)
      val bytes = substring (Primitive.wide_string_to_string source, 4 * start, 4 * count)
    in Primitive.string_to_wide_string bytes end

  fun vectorCopy (source : Primitive.wide_string, start : int, target : unit array, at : int,
                  count : int) : unit =
    let val count = Range.count (vectorLength source, start, SOME count)
    in copy (tabulate (count, fn i => vectorSub (source, start + i)), 0, target, at, count) end
end
