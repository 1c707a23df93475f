(* The arguments and the answers of Primitive.posix_call. See Note [Posix calls]. *)

structure PosixCall =
struct
  structure Errno =
  struct
    val missing = 2
    val again = 11
    val invalid = 22
    val noRoom = 34
    val inProgress = 115
  end

  fun invalid () : 'a = raise System.error Errno.invalid

  (* The lowest bytes of a number, from the lowest up. *)
  fun little (count : int) (n : int) : string =
    let fun bytes (left, n) = if left = 0 then [] else chr (n mod 256) :: bytes (left - 1, n div 256)
    in implode (bytes (count, n)) end

  fun number (n : int) : string = little 8 n
  fun block (bytes : string) : string = number (size bytes) ^ bytes
  fun text (name : string) : string = block (name ^ "\000")
  fun texts (names : string list) : string = concat (number (length names) :: map text names)

  fun timespec (time : Times.time) : string =
    let val count = Times.microseconds time
    in number (count div Times.second) ^ number (count mod Times.second * 1000) end

  fun byte (bytes : string, index : int) : int = ord (Primitive.string_get (bytes, index))

  fun below (high : int, bytes : string, start : int, count : int) : int =
    if count = 0 then high
    else below (256 * high + byte (bytes, start + count - 1), bytes, start, count - 1)

  fun unsigned (bytes : string, start : int, count : int) : int = below (0, bytes, start, count)

  fun signed (bytes : string, start : int, count : int) : int =
    below (if byte (bytes, start + count - 1) < 128 then 0 else ~1, bytes, start, count)

  fun wide (bytes : string, start : int) : Primitive.bits =
    let fun half start = Primitive.int_to_bits (unsigned (bytes, start, 4))
    in Primitive.bits_or (Primitive.bits_shl (half (start + 4), 0w32), half start) end

  fun wideBytes (bits : Primitive.bits) : string =
    let fun half bits = little 4 (Primitive.word_to_int (Primitive.bits_to_word bits))
    in half bits ^ half (Primitive.bits_shr (bits, 0w32)) end

  (* The names from here on, each of which a zero byte follows. *)
  fun namesFrom (bytes : string, start : int) : string list =
    let
      fun loop (start, i, names) =
        if i = size bytes then rev names
        else if byte (bytes, i) <> 0 then loop (start, i + 1, names)
        else loop (i + 1, i + 1, substring (bytes, start, i - start) :: names)
    in loop (start, start, []) end

  (* Gives the result, which is an errno negated after a failure, and the answer. *)
  fun attempt (request : int, arguments : string list, room : int) : int * string =
    let
      val answer = Primitive.bytes_new (room, #"\000")
      val result = Primitive.posix_call (request, concat arguments, answer)
    in (result, Primitive.bytes_freeze answer) end

  fun exchange (request : int, arguments : string list, room : int) : int * string =
    let val (result, answer) = attempt (request, arguments, room) in (Host.check result, answer) end

  fun call (request : int, arguments : string list) : int = #1 (exchange (request, arguments, 0))
  fun perform (request : int, arguments : string list) : unit = ignore (call (request, arguments))

  fun ask (request : int, arguments : string list, room : int) : string =
    #2 (exchange (request, arguments, room))

  (* For an answer whose length is not known, of which there may be none. *)
  fun search (request : int, arguments : string list) : string option =
    let
      fun within room =
        let val (result, answer) = attempt (request, arguments, room)
        in
          if result = ~ Errno.noRoom then within (8 * room)
          else if result = ~ Errno.missing then NONE
          else SOME (substring (answer, 0, Host.check result))
        end
    in within 1024 end

  fun find (request : int, arguments : string list) : string =
    case search (request, arguments) of
      SOME answer => answer
    | NONE => raise System.error Errno.missing

  fun lookUp (key : ''a, [] : (''a * 'b) list) : 'b option = NONE
    | lookUp (key, (other, value) :: rest) = if key = other then SOME value else lookUp (key, rest)

  fun limit (request : int, subject : string list, names : (string * int) list, name : string)
      : Primitive.bits option =
    let
      val code = case lookUp (name, names) of SOME code => code | NONE => invalid ()
      val answer = ask (request, subject @ [number code], 8)
    in if answer = number ~1 then NONE else SOME (wide (answer, 0)) end

  (* The processor time of this process, or with ~1 of the children that it has waited for. *)
  fun usage (who : int) : {utime : Times.time, stime : Times.time} =
    let
      val bytes = ask (Request.Usage, [number who], 144)
      fun time at =
        Times.ofMicroseconds (signed (bytes, at, 8) * Times.second + signed (bytes, at + 8, 8))
    in {utime = time 0, stime = time 16} end

  (* NONE if the action would have had to wait. *)
  fun unlessBlocked (action : unit -> 'a) : 'a option =
    SOME (action ())
    handle error as System.SysErr (_, SOME cause) =>
      if System.errno cause = Errno.again then NONE else Primitive.reraise error
end
