(* Child processes whose input and output are pipes to this one. *)

structure Unix :> UNIX
  where type signal = PosixTypes.signal
  where type exit_status = PosixProcess.exit_status =
struct
  type ('a, 'b) proc = Children.child
  type signal = PosixTypes.signal

  datatype exit_status = datatype PosixProcess.exit_status

  val fromStatus = PosixProcess.fromStatus

  fun start (path : string, arguments : string list, environment : string list option)
      : Children.child =
    let
      val (childIn, toChild) = Children.pipe ()
      fun undo fds error = (app PosixIO.close fds; Primitive.reraise error)
      val (fromChild, childOut) = Children.pipe () handle error => undo [childIn, toChild] error
      val pid =
        Children.run (path, arguments, environment, [(childIn, 0), (childOut, 1)])
        handle error => undo [childIn, toChild, fromChild, childOut] error
    in
      app PosixIO.close [childIn, childOut];
      {pid = pid, status = ref NONE, stdin = ref (Children.Unopened toChild),
       stdout = ref (Children.Unopened fromChild), stderr = ref Children.Absent}
    end

  fun executeInEnv (path : string, arguments : string list, environment : string list)
      : Children.child = start (path, arguments, SOME environment)

  fun execute (path : string, arguments : string list) : Children.child =
    start (path, arguments, NONE)

  fun closed () : exn = IO.Io {name = "<pipe>", function = "streamOf", cause = IO.ClosedStream}

  fun textInstreamOf (child : Children.child) : TextIO.instream =
    Children.textIn (#stdout child, closed ())

  fun binInstreamOf (child : Children.child) : BinIO.instream =
    Children.binIn (#stdout child, closed ())

  fun textOutstreamOf (child : Children.child) : TextIO.outstream =
    Children.textOut (#stdin child, closed ())

  fun binOutstreamOf (child : Children.child) : BinIO.outstream =
    Children.binOut (#stdin child, closed ())

  fun streamsOf (child : Children.child) : TextIO.instream * TextIO.outstream =
    (textInstreamOf child, textOutstreamOf child)

  fun reap (child : Children.child) : Exit.status =
    Exit.statusOf
      (case Children.reap child of
         W_EXITED => 0
       | W_EXITSTATUS code => Word8.toInt code
       | W_SIGNALED (PosixTypes.Signal signal) => Exit.afterSignal + signal
       | W_STOPPED (PosixTypes.Signal signal) => Exit.afterSignal + signal)

  val kill = Children.kill

  fun exit (code : Word8.word) : 'a = Exit.exit (Exit.statusOf (Word8.toInt code))
end
