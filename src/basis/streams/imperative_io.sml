(* Streams that change as they are used, for any type of element. *)

functor ImperativeIO (structure StreamIO : STREAM_IO) :> IMPERATIVE_IO
  where type StreamIO.elem = StreamIO.elem
  where type StreamIO.vector = StreamIO.vector
  where type StreamIO.instream = StreamIO.instream
  where type StreamIO.outstream = StreamIO.outstream
  where type StreamIO.out_pos = StreamIO.out_pos
  where type StreamIO.reader = StreamIO.reader
  where type StreamIO.writer = StreamIO.writer
  where type StreamIO.pos = StreamIO.pos =
struct
  structure StreamIO = StreamIO

  type vector = StreamIO.vector
  type elem = StreamIO.elem
  type instream = StreamIO.instream ref
  type outstream = StreamIO.outstream ref

  val mkInstream = ref
  val getInstream = !
  val setInstream = op :=

  fun advance (stream : instream) (result : 'a, rest : StreamIO.instream) : 'a =
    (stream := rest; result)

  fun input (stream : instream) : vector = advance stream (StreamIO.input (!stream))
  fun inputAll (stream : instream) : vector = advance stream (StreamIO.inputAll (!stream))

  fun inputN (stream : instream, count : int) : vector =
    advance stream (StreamIO.inputN (!stream, count))

  (* An end of the stream is passed over, as it is by `input`. *)
  fun input1 (stream : instream) : elem option =
    case StreamIO.input1 (!stream) of
      SOME found => SOME (advance stream found)
    | NONE => (ignore (input stream); NONE)

  fun lookahead (stream : instream) : elem option = Option.map #1 (StreamIO.input1 (!stream))
  fun canInput (stream : instream, count : int) : int option = StreamIO.canInput (!stream, count)
  fun endOfStream (stream : instream) : bool = StreamIO.endOfStream (!stream)
  fun closeIn (stream : instream) : unit = StreamIO.closeIn (!stream)

  val mkOutstream = ref

  fun output (stream : outstream, data : vector) : unit = StreamIO.output (!stream, data)
  fun output1 (stream : outstream, x : elem) : unit = StreamIO.output1 (!stream, x)
  fun flushOut (stream : outstream) : unit = StreamIO.flushOut (!stream)
  fun closeOut (stream : outstream) : unit = StreamIO.closeOut (!stream)
  fun getOutstream (stream : outstream) : StreamIO.outstream = (flushOut stream; !stream)
  fun getPosOut (stream : outstream) : StreamIO.out_pos = StreamIO.getPosOut (!stream)

  fun setOutstream (stream : outstream, target : StreamIO.outstream) : unit =
    (flushOut stream; stream := target)

  fun setPosOut (stream : outstream, position : StreamIO.out_pos) : unit =
    setOutstream (stream, StreamIO.setPosOut position)
end
