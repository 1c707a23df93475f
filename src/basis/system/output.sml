(* Output streams of characters. The binary ones are made of these. *)

local
  (* The runtime buffers a file, whose number is ~1 once it is closed. A writer is as a reader is in
     source.sml, and has a buffer of its own. *)
  structure Sink =
  struct
    datatype device =
      File of int ref
    | Writer of
        {write : string * string * int * int -> unit, flush : string -> unit,
         close : string -> unit, release : unit -> unit, origin : exn}

    (* A terminated stream has given its device away. *)
    datatype state = Active | Terminated | Closed

    (* `direct` is the number of the file while the stream is active and buffers by blocks, and is
       otherwise ~1. So the usual write makes one test. *)
    type sink =
      {name : string, device : device, state : state ref, mode : IO.buffer_mode ref,
       direct : int ref}
  end

  (* The types take their names from this structure. *)
  structure TextIO =
  struct
    structure StreamIO =
    struct
      datatype outstream = To of Sink.sink
      datatype out_pos = Position of outstream * int
    end

    abstype outstream = Out of StreamIO.outstream ref
    with
      fun make (stream : StreamIO.outstream) : outstream = Out (ref stream)
      fun cell (Out cell : outstream) : StreamIO.outstream ref = cell

      val stdOut =
        Out (ref (StreamIO.To {name = "<stdOut>", device = Sink.File (ref 1),
                               state = ref Sink.Active, mode = ref IO.BLOCK_BUF, direct = ref 1}))
      val stdErr =
        Out (ref (StreamIO.To {name = "<stdErr>", device = Sink.File (ref 2),
                               state = ref Sink.Active, mode = ref IO.NO_BUF, direct = ref ~1}))
    end
  end
in
  structure Output =
  struct
    open Sink TextIO
    datatype stream = datatype StreamIO.outstream
    datatype out_pos = datatype StreamIO.out_pos

    fun refuse (name : string, function : string) : 'a =
      System.fail (name, function, IO.ClosedStream)

    fun flush (To {name, device, state, ...} : stream, function : string) : unit =
      case (!state, device) of
        (Active, File file) => ignore (System.check (name, function, Primitive.file_flush (!file)))
      | (Active, Writer {flush, ...}) => flush function
      | _ => ()

    fun hasNewline (text : string, start : int, count : int) : bool =
      count > 0 andalso
      (Primitive.string_get (text, start + count - 1) = #"\n"
       orelse hasNewline (text, start, count - 1))

    (* For after a change to the state or the mode. *)
    fun review (To {device, state, mode, direct, ...} : stream) : unit =
      direct := (case (!state, device, !mode) of
                   (Active, File file, IO.BLOCK_BUF) => !file
                 | _ => ~1)

    fun check (To {name, ...} : stream, function : string, result : int) : unit =
      if result = 0 then () else System.callFailed (name, function, result)

    fun putAny (hasLines : bool, stream as To {name, device, state, mode, ...} : stream,
                function : string, text : string, start : int, count : int) : unit =
      (case (!state, device) of
         (Active, File file) =>
           check (stream, function, Primitive.file_write (!file, text, start, count))
       | (Active, Writer {write, ...}) => write (function, text, start, count)
       | _ => refuse (name, function);
       case !mode of
         IO.BLOCK_BUF => ()
       | IO.LINE_BUF =>
           if hasLines andalso hasNewline (text, start, count) then flush (stream, function) else ()
       | IO.NO_BUF => flush (stream, function))

    fun put (hasLines : bool, stream as To {direct = ref file, ...} : stream, function : string,
             text : string, start : int, count : int) : unit =
      if file < 0 then putAny (hasLines, stream, function, text, start, count)
      else check (stream, function, Primitive.file_write (file, text, start, count))

    fun put1 (hasLines : bool, stream as To {direct = ref file, ...} : stream, c : char) : unit =
      if file < 0 then putAny (hasLines, stream, "output1", str c, 0, 1)
      else check (stream, "output1", Primitive.file_write_byte (file, c))

    (* The print of the top level knows nothing of streams. *)
    fun stopPrinting (name : string) : unit =
      if isSome (!System.divertedPrint) then ()
      else System.divertedPrint := SOME (fn _ => refuse (name, "print"))

    (* A stream that cannot be flushed stays open. *)
    fun close (stream as To {name, device, state, ...} : stream) : unit =
      case ((flush (stream, "closeOut"); !state before (state := Closed; review stream)), device) of
        (Closed, _) => ()
      | (_, File file) =>
          (if !file = 1 then stopPrinting name else (); System.close (name, "closeOut", file))
      | (_, Writer {close, release, ...}) => (release (); close "closeOut")

    fun start (name : string, device : device, mode : IO.buffer_mode) : stream =
      let
        val stream =
          To {name = name, device = device, state = ref Active, mode = ref mode, direct = ref ~1}
      in review stream; stream end

    fun create (function : string, how : int, name : string) : outstream =
      let val file = System.check (name, function, Primitive.file_open (name, how))
      in make (start (name, File (ref file), IO.BLOCK_BUF)) end

    fun openOut (name : string) : outstream = create ("openOut", OpenMode.Write, name)
    fun openAppend (name : string) : outstream = create ("openAppend", OpenMode.Append, name)

    fun output (stream : outstream, text : string) : unit =
      put (true, !(cell stream), "output", text, 0, size text)

    fun output1 (stream : outstream, c : char) : unit = put1 (true, !(cell stream), c)
    fun flushOut (stream : outstream) : unit = flush (!(cell stream), "flushOut")
    fun closeOut (stream : outstream) : unit = close (!(cell stream))

    val print = print
  end
end
