(* The stream layer of either family, over its readers and writers. *)

functor StreamIOOf
  (structure Family : IO_FAMILY
   structure PrimIO : PRIM_IO
     where type vector = Family.vector
     where type vector_slice = Family.vector_slice
     where type pos = int) =
struct
  open Family
  datatype reader = datatype PrimIO.reader
  datatype writer = datatype PrimIO.writer
  datatype chunk = datatype Source.chunk
  datatype out_pos = datatype Output.out_pos

  type pos = int
  type instream = Input.place
  type outstream = Output.stream

  exception OfReader of reader
  exception OfWriter of writer

  val fail = System.fail

  (* A reader or a writer has to wrap a cause such as ClosedStream, and once is enough. *)
  fun causeOf (name : string, error as IO.Io {name = other, cause, ...} : exn) : exn =
        if other = name then cause else error
    | causeOf (_, error) = error

  fun guard (name : string, function : string) (f : 'a -> 'b) (x : 'a) : 'b =
    f x handle error => fail (name, function, causeOf (name, error))

  (* Calls a function that a reader or a writer may lack. *)
  fun attempt (name : string, function : string, missing : exn) (given : ('a -> 'b) option) (x : 'a)
      : 'b =
    case given of SOME f => guard (name, function) f x | NONE => fail (name, function, missing)

  fun fileReader (file as {name, number} : OpenFile.file) : reader =
    let
      val {getPos = verifyPos, setPos, endPos} = OpenFile.positions file
      (* Even a closed reader tells its position. *)
      val last = ref (case verifyPos of SOME here => here () | NONE => 0)
      fun getPos here () = (if !number < 0 then () else last := here (); !last)
      fun moveBy seek position = (seek position; last := position)
      fun avail () =
        case (OpenFile.numberOf (file, "avail"), verifyPos, endPos) of
          (_, SOME here, SOME stop) => let val left = stop () - here ()
                                       in SOME (if left < 0 then 0 else left) end
        | _ => NONE
      fun read wanted =
        let
          val number = OpenFile.numberOf (file, "readVec")
          val text = Source.readFile (name, "readVec", number, Source.roomFor (wanted, avail))
        in last := !last + size text; fromString text end
      fun lift f (SOME x) = SOME (f x)
        | lift _ NONE = NONE
    in
      PrimIO.augmentReader (RD
        {name = name, chunkSize = Source.chunkSize, readVec = SOME read, readArr = NONE,
         readVecNB = NONE, readArrNB = NONE,
         block = SOME (fn () => OpenFile.await (file, Condition.Readable)),
         canInput = SOME (fn () => OpenFile.isReady file), avail = avail,
         getPos = lift getPos verifyPos, setPos = lift moveBy setPos, endPos = endPos,
         verifyPos = verifyPos, close = fn () => OpenFile.close file,
         ioDesc = SOME (Host.describe number)})
    end

  fun fileWriter (file as {name, number} : OpenFile.file) : writer =
    let
      val {getPos, setPos, endPos} = OpenFile.positions file
      fun by write slice =
        let val (vector, start, count) = vectorBase slice
        in write (file, toString vector, start, count) end
    in
      PrimIO.augmentWriter (WR
        {name = name, chunkSize = Source.chunkSize, writeVec = SOME (by OpenFile.write),
         writeArr = NONE, writeVecNB = SOME (by OpenFile.writeNow), writeArrNB = NONE,
         block = SOME (fn () => OpenFile.await (file, Condition.Writable)),
         canOutput = SOME (fn () => OpenFile.hasRoom file),
         getPos = getPos, setPos = setPos, endPos = endPos, verifyPos = getPos,
         close = fn () => OpenFile.close file, ioDesc = SOME (Host.describe number)})
    end

  fun overReader (reader : reader, buffered : vector, release : unit -> unit) : instream =
    let
      val RD {name, chunkSize, readVec, readVecNB, close, ...} = PrimIO.augmentReader reader
      val wanted = if chunkSize < 1 then 1 else chunkSize
      fun read function =
        toString (attempt (name, function, IO.BlockingNotSupported) readVec wanted)
      fun readNow function =
        case attempt (name, function, IO.NonblockingNotSupported) readVecNB wanted of
          SOME vector => SOME (toString vector)
        | NONE => NONE
      val device =
        Source.Reader {read = read, readNow = readNow, release = release, origin = OfReader reader,
                       close = fn function => guard (name, function) close ()}
    in Input.start (name, device, Source.Active, toString buffered) end

  (* Only the reader's close is kept for the end, so what the stream has read can be freed. *)
  fun mkInstream (reader as RD {close, ...} : reader, buffered : vector) : instream =
    let val cell = ref NONE
    in
      AtExit.keep (cell, {flush = ignore, close = fn () => (AtExit.release cell; close ())});
      overReader (reader, buffered, fn () => AtExit.release cell)
    end

  fun readerOf ({name, device, state} : Source.source, function : string) : reader =
    case (!state, device) of
      (Source.Active, Source.File number) => fileReader {name = name, number = number}
    | (Source.Active, Source.Reader {origin = OfReader reader, ...}) => reader
    | _ => fail (name, function, IO.ClosedStream)

  (* How much the reader has delivered that lies ahead of the stream. *)
  fun ahead (Input.At (_, Chunk (text, next), index) : instream) : int =
    let
      fun loop (NONE, count) = count
        | loop (SOME (Chunk (text, next)), count) = loop (!next, count + size text)
    in loop (!next, size text - index) end

  fun getReader (stream as Input.At (source as {state, device, ...}, _, _) : instream)
      : reader * vector =
    let val reader = readerOf (source, "getReader")
    in
      state := Source.Truncated;
      case device of Source.Reader {release, ...} => release () | Source.File _ => ();
      (reader, fromString (Input.inputAll (Input.make stream)))
    end

  fun filePosIn (stream as Input.At (source, _, _) : instream) : pos =
    let
      val RD {name, getPos, ...} = readerOf (source, "filePosIn")
      val last = attempt (name, "filePosIn", IO.RandomAccessNotSupported) getPos ()
    in last - ahead stream end

  fun reading (read : Input.instream -> string) (stream : instream) : vector * instream =
    let val (text, rest) = Input.readFrom read stream in (fromString text, rest) end

  fun input (stream : instream) : vector * instream = reading Input.input stream
  fun inputAll (stream : instream) : vector * instream = reading Input.inputAll stream

  fun inputN (stream : instream, count : int) : vector * instream =
    if count < 0 then raise Size
    else reading (fn cursor => Input.gather (cursor, "inputN", count)) stream

  fun input1 (stream : instream) : (elem * instream) option =
    case Input.next stream of SOME (c, rest) => SOME (fromChar c, rest) | NONE => NONE

  fun endOfStream (stream : instream) : bool = #1 (Input.readFrom Input.endOfStream stream)
  fun closeIn (Input.At (source, _, _) : instream) : unit = Source.close source

  (* Whether the chunk after this one can be had without waiting. *)
  fun isFollowed ({name, device, state} : Source.source, chunk as Chunk (_, next)) : bool =
    case (!next, !state, device) of
      (NONE, Source.Active, Source.File number) => OpenFile.isReady {name = name, number = number}
    | (NONE, Source.Active, Source.Reader {readNow, ...}) =>
        (case readNow "canInput" of SOME text => (Source.extend (chunk, text); true) | NONE => false)
    | _ => true

  fun canInput (stream as Input.At (source, chunk, index) : instream, wanted : int) : int option =
    if wanted < 0 then raise Size
    else if index < size (Input.textOf chunk) orelse isFollowed (source, chunk) then
      let val count = Input.available (Input.make stream, "canInput")
      in SOME (if count < wanted then count else wanted) end
    else NONE

  fun mkOutstream (writer : writer, mode : IO.buffer_mode) : outstream =
    let
      val WR {name, chunkSize, writeVec, close, ...} = PrimIO.augmentWriter writer
      (* The newest comes first. *)
      val pending = ref []
      val count = ref 0
      (* Whether the program knows that what is pending could not be written. *)
      val isRefused = ref false
      fun putBack rest =
        (pending := !pending @ [rest]; count := !count + size rest; isRefused := true)
      fun sendFrom (function, text, start) =
        attempt (name, function, IO.BlockingNotSupported) writeVec
          (vectorSlice (fromString text, start, NONE))
        handle error =>
          (putBack (substring (text, start, size text - start)); Primitive.reraise error)
      fun send (function, text, start) =
        if start >= size text then ()
        else send (function, text, start + sendFrom (function, text, start))
      fun flush function =
        let val text = concat (rev (!pending))
        in pending := []; count := 0; send (function, text, 0) end
      fun flushIfFull function = if !count >= chunkSize then flush function else ()
      fun write (function, text, start, more) =
        if not (isSome writeVec) then fail (name, function, IO.BlockingNotSupported)
        else if more = 0 then ()
        else
          (flushIfFull function;
           pending := substring (text, start, more) :: !pending;
           count := !count + more;
           isRefused := false;
           flushIfFull function)
      val cell = ref NONE
      val stream as Output.To {state, ...} =
        Output.start (name,
                      Output.Writer {write = write, flush = flush, origin = OfWriter writer,
                                     close = fn function => guard (name, function) close (),
                                     release = fn () => AtExit.release cell},
                      mode)
      fun flushAtEnd () = if !isRefused then flush "flushOut" handle _ => () else flush "flushOut"
      fun closeAtEnd () = (state := Output.Closed; AtExit.release cell; close ())
    in AtExit.keep (cell, {flush = flushAtEnd, close = closeAtEnd}); stream end

  fun output (stream : outstream, vector : vector) : unit =
    let val text = toString vector
    in Output.put (hasLines, stream, "output", text, 0, size text) end

  fun output1 (stream : outstream, element : elem) : unit =
    Output.put1 (hasLines, stream, toChar element)

  fun flushOut (stream : outstream) : unit = Output.flush (stream, "flushOut")
  val closeOut : outstream -> unit = Output.close

  (* From here on, the runtime leaves it to the stream when to flush. *)
  fun setBufferMode (stream as Output.To {device, mode, ...} : outstream, wanted : IO.buffer_mode)
      : unit =
    (if wanted = IO.NO_BUF then Output.flush (stream, "setBufferMode") else ();
     case device of Output.File number => ignore (Primitive.file_buffer (!number)) | _ => ();
     mode := wanted;
     Output.review stream)

  (* Until then, it writes to a terminal line by line. *)
  fun getBufferMode (Output.To {device, mode, ...} : outstream) : IO.buffer_mode =
    case (!mode, device) of
      (IO.BLOCK_BUF, Output.File number) =>
        if Primitive.file_is (!number, Property.LineBuffered) = 1 then IO.LINE_BUF else IO.BLOCK_BUF
    | (mode, _) => mode

  (* The stream is flushed first. *)
  fun writerOf (stream as Output.To {name, device, state, ...} : outstream, function : string)
      : writer =
    (Output.flush (stream, function);
     case (!state, device) of
       (Output.Active, Output.File number) => fileWriter {name = name, number = number}
     | (Output.Active, Output.Writer {origin = OfWriter writer, ...}) => writer
     | _ => fail (name, function, IO.ClosedStream))

  fun getWriter (stream as Output.To {device, state, ...} : outstream) : writer * IO.buffer_mode =
    let val writer = writerOf (stream, "getWriter")
    in
      state := Output.Terminated;
      Output.review stream;
      case device of Output.Writer {release, ...} => release () | Output.File _ => ();
      (writer, getBufferMode stream)
    end

  fun getPosOut (stream : outstream) : out_pos =
    let val WR {name, getPos, ...} = writerOf (stream, "getPosOut")
    in Position (stream, attempt (name, "getPosOut", IO.RandomAccessNotSupported) getPos ()) end

  fun setPosOut (Position (stream, position) : out_pos) : outstream =
    let val WR {name, setPos, ...} = writerOf (stream, "setPosOut")
    in attempt (name, "setPosOut", IO.RandomAccessNotSupported) setPos position; stream end

  fun filePosOut (Position (_, position) : out_pos) : pos = position
end
