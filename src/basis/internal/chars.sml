(* What strings and substrings have in common: work on the characters of a string from a start up to
   a stop, which the caller knows to be in range. *)

structure Chars =
struct
  type span = string * int * int

  local
    val sub = Primitive.string_get
  in
    fun whole (text : string) : span = (text, 0, size text)

    fun string ((text, start, stop) : span) : string = substring (text, start, stop - start)

    fun foldl (f : char * 'a -> 'a) (initial : 'a) ((text, start, stop) : span) : 'a =
      let
        fun loop (i, result) =
          if i < stop then let val next = f (sub (text, i), result) in loop (i + 1, next) end
          else result
      in loop (start, initial) end

    fun foldr (f : char * 'a -> 'a) (initial : 'a) ((text, start, stop) : span) : 'a =
      let
        fun loop (i, result) = if i < start then result else loop (i - 1, f (sub (text, i), result))
      in loop (stop - 1, initial) end

    (* Where the leading characters that satisfy p end. *)
    fun skipLeft (p : char -> bool) ((text, start, stop) : span) : int =
      let fun loop i = if i < stop andalso p (sub (text, i)) then loop (i + 1) else i
      in loop start end

    (* Where the trailing characters that satisfy p begin. *)
    fun skipRight (p : char -> bool) ((text, start, stop) : span) : int =
      let fun loop i = if i > start andalso p (sub (text, i - 1)) then loop (i - 1) else i
      in loop stop end

    (* The parts come last first, and have this many characters in all. *)
    fun concatRev (parts : string list, total : int) : string =
      let
        val buffer = Primitive.bytes_new (total, #"\000")
        fun fill ([], _) = Primitive.bytes_freeze buffer
          | fill (part :: rest, stop) =
              let val at = stop - size part
              in
                if size part = 1 then Primitive.bytes_set (buffer, at, sub (part, 0))
                else Primitive.string_copy (part, 0, buffer, at, size part);
                fill (rest, at)
              end
      in fill (parts, total) end

    fun translate (f : char -> string) (span : span) : string =
      let fun add (c, (parts, total)) = let val part = f c in (part :: parts, total + size part) end
      in concatRev (foldl add ([], 0) span) end

    (* The parts, of which `span` gives the characters, with a separator between each two. *)
    fun join (span : 'part -> span) (separator : string, parts : 'part list) : string =
      let
        fun measure ([], total) = total
          | measure (part :: rest, total) =
              let val (_, start, stop) = span part
              in measure (rest, total + size separator + (stop - start)) end
        val total = if null parts then 0 else measure (parts, ~ (size separator))
        (* A separator of one character is in its places from the start. *)
        val filling = if size separator = 1 then sub (separator, 0) else #"\000"
        val buffer = Primitive.bytes_new (total, filling)
        fun fill ([], _) = Primitive.bytes_freeze buffer
          | fill (part :: rest, at) =
              let
                val (text, start, stop) = span part
                val after = at + (stop - start)
              in
                Primitive.string_copy (text, start, buffer, at, stop - start);
                if size separator <= 1 orelse null rest then ()
                else Primitive.string_copy (separator, 0, buffer, after, size separator);
                fill (rest, after + size separator)
              end
      in fill (parts, 0) end

    (* The pieces between delimiters, each passed through cut. *)
    fun split (isDelimiter : char -> bool, keepEmpty : bool, cut : span -> 'a)
              ((text, start, stop) : span) : 'a list =
      let
        fun add (from, to, pieces) =
          if from < to orelse keepEmpty then cut (text, from, to) :: pieces else pieces
        fun loop (from, i, pieces) =
          if i >= stop then rev (add (from, i, pieces))
          else if isDelimiter (sub (text, i)) then loop (i + 1, i + 1, add (from, i, pieces))
          else loop (from, i + 1, pieces)
      in loop (start, start, []) end

    fun collate (compare : char * char -> order)
                ((left, leftStart, leftStop) : span, (right, rightStart, rightStop) : span)
        : order =
      let
        fun loop (i, j) =
          if i >= leftStop then (if j >= rightStop then EQUAL else LESS)
          else if j >= rightStop then GREATER
          else
            case compare (sub (left, i), sub (right, j)) of
              EQUAL => loop (i + 1, j + 1)
            | unequal => unequal
      in loop (leftStart, rightStart) end

    fun compare ((left, leftStart, leftStop) : span, (right, rightStart, rightStop) : span)
        : order =
      let
        val surplus = (leftStop - leftStart) - (rightStop - rightStart)
        val shared = if surplus < 0 then leftStop - leftStart else rightStop - rightStart
        val sign = Primitive.string_compare_at (left, leftStart, right, rightStart, shared)
        val sign = if sign = 0 then surplus else sign
      in if sign < 0 then LESS else if sign = 0 then EQUAL else GREATER end

    (* So many characters are compared in less time than the runtime is called. *)
    val few = 6

    fun occursAt (pattern : string, text : string, at : int) : bool =
      let
        fun loop i =
          if i < size pattern then sub (pattern, i) = sub (text, at + i) andalso loop (i + 1)
          else true
      in
        if size pattern <= few then loop 0
        else
          sub (pattern, 0) = sub (text, at)
          andalso Primitive.string_compare_at (pattern, 0, text, at, size pattern) = 0
      end

    fun isPrefix (pattern : string) ((text, start, stop) : span) : bool =
      size pattern <= stop - start andalso occursAt (pattern, text, start)

    fun isSuffix (pattern : string) ((text, start, stop) : span) : bool =
      size pattern <= stop - start andalso occursAt (pattern, text, stop - size pattern)

    (* Where the pattern first occurs. *)
    fun search (pattern : string) ((text, start, stop) : span) : int option =
      let val at = Primitive.string_search (pattern, text, start, stop - start)
      in if at < 0 then NONE else SOME at end
  end
end
