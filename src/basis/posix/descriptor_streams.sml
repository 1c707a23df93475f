(* Streams of either family over the system's descriptors, as MLton's guide has them. *)

functor DescriptorStreamsOf
  (structure Stream : IMPERATIVE_IO
   val nothing : Stream.StreamIO.vector
   val reader : {fd : PosixTypes.file_desc, name : string, initBlkMode : bool}
                -> Stream.StreamIO.reader
   val writer : {fd : PosixTypes.file_desc, name : string, appendMode : bool, initBlkMode : bool,
                 chunkSize : int} -> Stream.StreamIO.writer
   val behindReader : Stream.StreamIO.reader -> Host.iodesc option
   val behindWriter : Stream.StreamIO.writer -> Host.iodesc option) =
struct
  local
    open PosixTypes
    structure Functional = Stream.StreamIO

    fun descriptor (found : Host.iodesc option) : file_desc =
      case Option.mapPartial Descriptors.behind found of
        SOME fd => fd
      | NONE => PosixCall.invalid ()

    val letters = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

    fun scrambled (seed : Word64.word) : string =
      let
        val mixed = Word64.xorb (seed, Word64.>> (seed, 0w29)) * 0wx9E3779B97F4A7C15
        fun letter i =
          String.sub (letters, Word64.toInt (Word64.>> (mixed, Word.fromInt (16 + 7 * i)) mod 0w62))
      in implode (List.tabulate (6, letter)) end
  in
    type instream = Stream.instream
    type outstream = Stream.outstream

    fun newIn (fd : file_desc, name : string) : instream =
      Stream.mkInstream
        (Functional.mkInstream (reader {fd = fd, name = name, initBlkMode = true}, nothing))

    fun newOut (fd : file_desc, name : string) : outstream =
      Stream.mkOutstream (Functional.mkOutstream
        (writer {fd = fd, name = name, appendMode = false, initBlkMode = true,
                 chunkSize = Source.chunkSize},
         if fd = Fd 2 then IO.NO_BUF
         else if Descriptors.isTerminal fd then IO.LINE_BUF
         else IO.BLOCK_BUF))

    (* A stream shows its reader or writer only by giving it away, so it is made again. *)
    fun inFd (stream : instream) : file_desc =
      let val parts as (source, _) = Functional.getReader (Stream.getInstream stream)
      in Stream.setInstream (stream, Functional.mkInstream parts); descriptor (behindReader source) end

    fun outFd (stream : outstream) : file_desc =
      let val parts as (sink, _) = Functional.getWriter (Stream.getOutstream stream)
      in Stream.setOutstream (stream, Functional.mkOutstream parts); descriptor (behindWriter sink) end

    fun mkstemps ({prefix, suffix} : {prefix : string, suffix : string}) : string * outstream =
      let
        open PosixFileSys
        val isTaken = fn error => System.errno error = 17
        fun attempt tries =
          let
            val seed = Primitive.clock Clock.Calendar + tries
            val process = Word64.fromInt (PosixCall.call (Request.ProcessId, []))
            val path = prefix ^ scrambled (Word64.fromInt seed + Word64.<< (process, 0w40)) ^ suffix
          in
            (path, createf (path, O_WRONLY, O.excl, S.flags [S.irusr, S.iwusr]))
            handle error as System.SysErr (_, SOME cause) =>
              if isTaken cause andalso tries < 10000 then attempt (tries + 1)
              else Primitive.reraise error
          end
        val (path, fd) = attempt 0
      in (path, newOut (fd, path)) end

    fun mkstemp (prefix : string) : string * outstream = mkstemps {prefix = prefix, suffix = ""}

    fun tempPrefix (name : string) : string =
      (case Host.getEnv "TMPDIR" of SOME path => if path = "" then "/tmp" else path | NONE => "/tmp")
      ^ "/" ^ name
  end
end
