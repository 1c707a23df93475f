(* Imperative input streams of characters. The binary and the functional ones are made of these. *)

local
  (* The types take their names from this structure. *)
  structure TextIO =
  struct
    structure StreamIO =
    struct
      datatype instream = At of Source.source * Source.chunk * int
    end

    abstype instream = In of {source : Source.source ref, chunk : Source.chunk ref, index : int ref}
    with
      fun make (StreamIO.At (source, chunk, index) : StreamIO.instream) : instream =
        In {source = ref source, chunk = ref chunk, index = ref index}

      fun parts (In parts : instream) = parts

      val stdIn =
        In {source = ref {name = "<stdIn>", device = Source.File (ref 0), state = ref Source.Active},
            chunk = ref (Source.Chunk ("", ref NONE)), index = ref 0}
    end
  end

  open Source
in
  structure Input =
  struct
    open TextIO
    datatype place = datatype StreamIO.instream

    type vector = string
    type elem = char

    fun start (name : string, device : device, state : state, text : string) : place =
      At ({name = name, device = device, state = ref state}, Chunk (text, ref NONE), 0)

    fun placeOf (stream : instream) : place =
      let val {source, chunk, index} = parts stream in At (!source, !chunk, !index) end

    fun moveTo (stream : instream, At place : place) : unit =
      let val {source, chunk, index} = parts stream
      in source := #1 place; chunk := #2 place; index := #3 place end

    fun textOf (Chunk (text, _) : chunk) : string = text

    fun advance (stream : instream, function : string) : unit =
      let val {source, chunk, index} = parts stream
      in chunk := following (!source, function, !chunk); index := 0 end

    (* A reader that returns a second time may find that the stream has moved on. *)
    fun refill (stream : instream, function : string) : int =
      let
        val {source, chunk, index} = parts stream
        val Chunk (_, asked) = !chunk
        val count = size (textOf (following (!source, function, !chunk)))
        val Chunk (text, link) = !chunk
      in
        if !index < size text then size text - !index
        else if link <> asked then refill (stream, function)
        else if count = 0 then 0
        else (advance (stream, function); count)
      end

    (* Reads through a stream that nothing else has. A reader that returns twice would find it
       moved, so a reading with a capture in it only fills the chain, and a second calls no reader. *)
    fun readFrom (read : instream -> 'a) (place : place) : 'a * place =
      let fun once () = let val cursor = make place in (read cursor, placeOf cursor) end
      in
        if Primitive.may_reenter then
          let
            val atStart = !Reentrant.captures
            val first = once ()
          in if Reentrant.capturesSince atStart = 0w0 then first else once () end
        else once ()
      end

    (* How many characters the current chunk has left, after moving on if it has none. At an end of
       file this is 0, and advance passes that end. *)
    fun available (stream : instream, function : string) : int =
      let
        val {chunk, index, ...} = parts stream
        val count = size (textOf (!chunk)) - !index
      in if count > 0 then count else refill (stream, function) end

    fun peek (stream : instream, offset : int) : char =
      let val {chunk, index, ...} = parts stream
      in Primitive.string_get (textOf (!chunk), !index + offset) end

    fun take (stream : instream, count : int) : string =
      let val {chunk, index, ...} = parts stream
      in substring (textOf (!chunk), !index, count) before index := !index + count end

    fun part (text : string, start : int, count : int) : string =
      if count = size text then text else substring (text, start, count)

    (* An operation that reads several chunks moves the stream only here, at its end. So if the
       reader raises an exception on the way, what it has delivered is still ahead. *)
    fun finish (stream : instream, last : chunk, stop : int, taken : string list) : string =
      let
        val {chunk, index, ...} = parts stream
        val text = concat (rev taken)
      in chunk := last; index := stop; text end

    (* Takes the wanted number of characters, or all up to an end of file, which it then passes. *)
    fun gather (stream : instream, function : string, wanted : int) : string =
      let
        val {source, chunk, index} = parts stream
        fun loop (chunk as Chunk (text, _), start, wanted, taken) =
          let val count = size text - start
          in
            if wanted <= count
            then finish (stream, chunk, start + wanted, part (text, start, wanted) :: taken)
            else
              let
                val taken = if count = 0 then taken else part (text, start, count) :: taken
                val next = following (!source, function, chunk)
              in
                if size (textOf next) = 0 then finish (stream, next, 0, taken)
                else loop (next, 0, wanted - count, taken)
              end
          end
      in
        if wanted <= size (textOf (!chunk)) - !index then take (stream, wanted)
        (* Asking for one more than a string holds makes too long a file raise Size. *)
        else if wanted > Range.maxLength then loop (!chunk, !index, Range.maxLength + 1, [])
        else loop (!chunk, !index, wanted, [])
      end

    fun openIn (name : string) : instream =
      let val file = System.check (name, "openIn", Primitive.file_open (name, OpenMode.Read))
      in make (start (name, File (ref file), Active, "")) end

    fun closeIn (stream : instream) : unit =
      let val source = !(#source (parts stream))
      in moveTo (stream, At (source, Chunk ("", ref NONE), 0)); close source end

    fun endOfStream (stream : instream) : bool = available (stream, "endOfStream") = 0

    fun lookahead (stream : instream) : char option =
      if available (stream, "lookahead") = 0 then NONE else SOME (peek (stream, 0))

    fun input (stream : instream) : string =
      case available (stream, "input") of
        0 => (advance (stream, "input"); "")
      | count => take (stream, count)

    (* The code of the first character of the next chunk, or ~1 at an end of file. *)
    fun nextCode (stream : instream) : int =
      if refill (stream, "input1") = 0 then (advance (stream, "input1"); ~1)
      else
        let val {index, ...} = parts stream
        in ord (peek (stream, 0)) before index := !index + 1 end

    (* It is kept small, and makes its option itself, so that a caller need not allocate one. Here
       and in `next`, the usual case is the `else`, which is laid out in line. *)
    fun input1 (stream : instream) : char option =
      let
        val {chunk, index, ...} = parts stream
        val text = textOf (!chunk)
        val i = !index
      in
        if Range.outside (i, size text)
        then case nextCode stream of ~1 => NONE | code => SOME (Primitive.int_to_char code)
        else SOME (Primitive.string_get (text, i)) before index := i + 1
      end

    fun inputN (stream : instream, count : int) : string =
      (Range.checkLength count; gather (stream, "inputN", count))

    fun inputAll (stream : instream) : string = gather (stream, "inputAll", Range.maxLength + 1)

    (* A last line without a newline gains one. *)
    fun inputLine (stream : instream) : string option =
      let
        val {source, chunk, index} = parts stream
        fun search (chunk as Chunk (text, _), start, taken) =
          case Primitive.string_search ("\n", text, start, size text - start) of
            ~1 => goOn (chunk, part (text, start, size text - start) :: taken)
          | i =>
              if null taken then take (stream, i + 1 - start)
              else finish (stream, chunk, i + 1, part (text, start, i + 1 - start) :: taken)
        and goOn (chunk, taken) =
          let val next = following (!source, "inputLine", chunk)
          in
            if size (textOf next) > 0 then search (next, 0, taken)
            else finish (stream, chunk, size (textOf chunk), "\n" :: taken)
          end
      in
        if available (stream, "inputLine") = 0 then (advance (stream, "inputLine"); NONE)
        else SOME (search (!chunk, !index, []))
      end

    (* It does not call itself, so that it is inlined, and the place stays in registers. *)
    fun next (At (source, chunk, i) : place) : (char * place) option =
      let
        fun from (chunk, i) =
          SOME (Primitive.string_get (textOf chunk, i), At (source, chunk, i + 1))
      in
        if Range.outside (i, size (textOf chunk)) then
          let val chunk = following (source, "input1", chunk)
          in if size (textOf chunk) = 0 then NONE else from (chunk, 0) end
        else from (chunk, i)
      end

    fun scanStream (scan : (place -> (char * place) option) -> place -> ('a * place) option)
                   (stream : instream) : 'a option =
      case scan next (placeOf stream) of
        SOME (result, rest) => (moveTo (stream, rest); SOME result)
      | NONE => NONE
  end
end
