(* Functional input streams and buffered output streams, for any type of element. *)

functor StreamIO
  (structure PrimIO : PRIM_IO
   structure Vector : MONO_VECTOR
   structure VectorSlice : MONO_VECTOR_SLICE
   sharing type PrimIO.elem = Vector.elem = VectorSlice.elem
   sharing type PrimIO.vector = Vector.vector = VectorSlice.vector
   sharing type PrimIO.vector_slice = VectorSlice.slice) :> STREAM_IO
  where type elem = PrimIO.elem
  where type vector = PrimIO.vector
  where type reader = PrimIO.reader
  where type writer = PrimIO.writer
  where type pos = PrimIO.pos =
struct
  open PrimIO

  fun fail (name : string, function : string, cause : exn) : 'a =
    raise IO.Io {name = name, function = function, cause = cause}

  (* Calls a function that a reader or a writer may lack. *)
  fun attempt (name : string, function : string, missing : exn) (given : ('a -> 'b) option) (x : 'a)
      : 'b =
    case given of
      SOME f => (f x handle error => fail (name, function, error))
    | NONE => fail (name, function, missing)

  datatype state = Active | GivenAway | Closed

  (* Each chunk is what one read gave, so an empty one is an end of the stream. It has the position
     at which the reader was before. *)
  datatype chunk = Chunk of {data : vector, start : pos option, next : chunk option ref}

  type source = {original : reader, reader : reader, state : state ref}

  (* What is left of a chunk, and where the one after it will be. *)
  type instream =
    {source : source, rest : vector_slice, start : pos option, next : chunk option ref}

  fun mkInstream (reader : reader, data : vector) : instream =
    {source = {original = reader, reader = augmentReader reader, state = ref Active},
     rest = VectorSlice.full data, start = NONE, next = ref NONE}

  fun entered (source : source, Chunk {data, start, next} : chunk) : instream =
    {source = source, rest = VectorSlice.full data, start = start, next = next}

  fun skip ({source, rest, start, next} : instream, count : int) : instream =
    {source = source, rest = VectorSlice.subslice (rest, count, NONE), start = start, next = next}

  (* The same place, with elements at hand unless the stream ends there. With `mayWait` false, there
     is none if that would take a wait. *)
  fun filled (stream as {source, rest, next, ...} : instream, function : string, mayWait : bool)
      : instream option =
    case (VectorSlice.isEmpty rest, !next, source) of
      (false, _, _) => SOME stream
    | (true, SOME chunk, _) => SOME (entered (source, chunk))
    | (true, NONE, {reader = RD {name, chunkSize, readVec, readVecNB, getPos, ...},
                    state = ref Active, ...}) =>
        let
          val wanted = Int.max (1, chunkSize)
          val start = Option.map (fn here => here ()) getPos handle _ => NONE
          fun keep data =
            let val chunk = Chunk {data = data, start = start, next = ref NONE}
            in next := SOME chunk; entered (source, chunk) end
        in
          Option.map keep
            (if mayWait then SOME (attempt (name, function, IO.BlockingNotSupported) readVec wanted)
             else attempt (name, function, IO.NonblockingNotSupported) readVecNB wanted)
        end
    | _ => SOME stream

  fun awaited (stream : instream, function : string) : instream =
    valOf (filled (stream, function, true))

  fun atHand (stream : instream) : int = VectorSlice.length (#rest stream)

  fun input (stream : instream) : vector * instream =
    let val stream = awaited (stream, "input")
    in (VectorSlice.vector (#rest stream), skip (stream, atHand stream)) end

  fun input1 (stream : instream) : (elem * instream) option =
    let val stream = awaited (stream, "input1")
    in Option.map (fn (x, _) => (x, skip (stream, 1))) (VectorSlice.getItem (#rest stream)) end

  fun endOfStream (stream : instream) : bool = atHand (awaited (stream, "endOfStream")) = 0

  fun gather (stream : instream, function : string, wanted : int option) : vector * instream =
    let
      fun finish (parts, stream) = (VectorSlice.concat (rev parts), stream)
      fun loop (parts, stream, SOME 0) = finish (parts, stream)
        | loop (parts, stream, wanted) =
            let
              val stream = awaited (stream, function)
              val count = Int.min (atHand stream, getOpt (wanted, atHand stream))
            in
              if count = 0 then finish (parts, stream)
              else
                loop (VectorSlice.subslice (#rest stream, 0, SOME count) :: parts,
                      skip (stream, count), Option.map (fn n => n - count) wanted)
            end
    in loop ([], stream, wanted) end

  fun inputAll (stream : instream) : vector * instream = gather (stream, "inputAll", NONE)

  fun inputN (stream : instream, count : int) : vector * instream =
    if count < 0 then raise Size else gather (stream, "inputN", SOME count)

  fun canInput (stream : instream, wanted : int) : int option =
    if wanted < 0 then raise Size
    else Option.map (fn at => Int.min (wanted, atHand at)) (filled (stream, "canInput", false))

  fun closeIn ({source = {reader = RD {name, close, ...}, state, ...}, ...} : instream) : unit =
    if !state <> Active then ()
    else (state := Closed; close () handle error => fail (name, "closeIn", error))

  fun activeReader ({source = {reader as RD {name, ...}, state, ...}, ...} : instream,
                    function : string) : reader =
    if !state = Active then reader else fail (name, function, IO.ClosedStream)

  fun getReader (stream as {source = {original, state, ...}, rest, next, ...} : instream)
      : reader * vector =
    let
      fun later NONE = []
        | later (SOME (Chunk {data, next, ...})) = VectorSlice.full data :: later (!next)
    in
      ignore (activeReader (stream, "getReader"));
      state := GivenAway;
      (original, VectorSlice.concat (rest :: later (!next)))
    end

  (* A position is abstract, so one inside a chunk is found by reading that far again. *)
  fun filePosIn (stream as {rest, start, next, ...} : instream) : pos =
    let
      val RD {name, getPos, setPos, readVec, ...} = activeReader (stream, "filePosIn")
      fun call given = attempt (name, "filePosIn", IO.RandomAccessNotSupported) given
      fun known start = call (Option.map (fn position => fn () => position) start) ()
      fun pass count =
        if count = 0 then ()
        else case Vector.length (call readVec count) of 0 => () | read => pass (count - read)
    in
      case (VectorSlice.isEmpty rest, !next, VectorSlice.base rest) of
        (true, NONE, _) => call getPos ()
      | (true, SOME (Chunk {start, ...}), _) => known start
      | (false, _, (_, 0, _)) => known start
      | (false, _, (_, offset, _)) =>
          let val last = call getPos ()
          in call setPos (known start); pass offset; call getPos () before call setPos last end
    end

  (* The newest of `pending` comes first. *)
  type outstream =
    {original : writer, writer : writer, mode : IO.buffer_mode ref, state : state ref,
     pending : vector list ref, count : int ref}

  type out_pos = outstream * pos

  fun mkOutstream (writer : writer, mode : IO.buffer_mode) : outstream =
    {original = writer, writer = augmentWriter writer, mode = ref mode, state = ref Active,
     pending = ref [], count = ref 0}

  (* What cannot be written stays in the buffer. *)
  fun flush ({writer = WR {name, writeVec, ...}, pending, count, ...} : outstream,
             function : string) : unit =
    let
      fun write rest =
        attempt (name, function, IO.BlockingNotSupported) writeVec rest
        handle error =>
          (pending := [VectorSlice.vector rest]; count := VectorSlice.length rest; raise error)
      fun send rest =
        if VectorSlice.isEmpty rest then ()
        else send (VectorSlice.subslice (rest, write rest, NONE))
      val all = Vector.concat (rev (!pending))
    in pending := []; count := 0; send (VectorSlice.full all) end

  fun activeWriter ({writer as WR {name, ...}, state, ...} : outstream, function : string)
      : writer =
    if !state = Active then writer else fail (name, function, IO.ClosedStream)

  fun flushedWriter (stream : outstream, function : string) : writer =
    activeWriter (stream, function) before flush (stream, function)

  fun put (stream as {mode, pending, count, ...} : outstream, function : string, data : vector)
      : unit =
    let val WR {chunkSize, ...} = activeWriter (stream, function)
    in
      pending := data :: !pending;
      count := !count + Vector.length data;
      if !mode = IO.NO_BUF orelse !count >= chunkSize then flush (stream, function) else ()
    end

  fun output (stream : outstream, data : vector) : unit = put (stream, "output", data)
  fun output1 (stream : outstream, x : elem) : unit = put (stream, "output1", Vector.fromList [x])
  fun flushOut (stream : outstream) : unit = flush (stream, "flushOut")

  fun closeOut (stream as {writer = WR {name, close, ...}, state, ...} : outstream) : unit =
    if !state = Closed then ()
    else
      (flush (stream, "closeOut");
       state := Closed;
       close () handle error => fail (name, "closeOut", error))

  fun getBufferMode (stream : outstream) : IO.buffer_mode = !(#mode stream)

  fun setBufferMode (stream : outstream, mode : IO.buffer_mode) : unit =
    (if mode = IO.NO_BUF then flush (stream, "setBufferMode") else (); #mode stream := mode)

  fun getWriter (stream as {original, mode, state, ...} : outstream) : writer * IO.buffer_mode =
    (ignore (flushedWriter (stream, "getWriter")); state := GivenAway; (original, !mode))

  fun getPosOut (stream : outstream) : out_pos =
    let val WR {name, getPos, ...} = flushedWriter (stream, "getPosOut")
    in (stream, attempt (name, "getPosOut", IO.RandomAccessNotSupported) getPos ()) end

  fun setPosOut ((stream, position) : out_pos) : outstream =
    let val WR {name, setPos, ...} = flushedWriter (stream, "setPosOut")
    in attempt (name, "setPosOut", IO.RandomAccessNotSupported) setPos position; stream end

  fun filePosOut ((_, position) : out_pos) : pos = position
end
