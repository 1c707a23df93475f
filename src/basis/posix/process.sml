(* Starting processes, waiting for them and ending them. *)

local

structure Unsealed =
struct
  open PosixTypes PosixCall

  fun wordToPid (word : SysWord.word) : pid = Pid (SysWord.toIntX word)
  fun pidToWord (Pid pid : pid) : SysWord.word = SysWord.fromInt pid

  fun fork () : pid option = case call (Request.Fork, []) of 0 => NONE | child => SOME (Pid child)

  (* The call returns only if it fails. *)
  fun replace (request : int, arguments : string list) : 'a =
    raise System.error (~ (#1 (attempt (request, arguments, 0))))

  fun exece (path : string, arguments : string list, environment : string list) : 'a =
    replace (Request.Execute, [text path, texts arguments, texts environment])

  fun exec (path : string, arguments : string list) : 'a =
    exece (path, arguments, namesFrom (find (Request.Environment, []), 0))

  fun execp (name : string, arguments : string list) : 'a =
    replace (Request.ExecuteFound, [text name, texts arguments])

  datatype waitpid_arg = W_ANY_CHILD | W_CHILD of pid | W_SAME_GROUP | W_GROUP of pid

  datatype exit_status =
    W_EXITED
  | W_EXITSTATUS of Word8.word
  | W_SIGNALED of signal
  | W_STOPPED of signal

  fun exited (0 : int) : exit_status = W_EXITED
    | exited code = W_EXITSTATUS (Word8.fromInt code)

  fun fromStatus (status : Exit.status) : exit_status =
    let val code = Exit.codeOf status
    in if code < 256 then exited code else W_SIGNALED (Signal (code - Exit.afterSignal)) end

  structure W =
  struct
    structure Common = BitFlags (val mask = 0w2)
    open Common

    val untraced = Flags 0w2
  end

  val noHang = 1

  fun waitFor (whom : waitpid_arg, options : int) : pid * exit_status =
    let
      val target =
        case whom of
          W_ANY_CHILD => ~1
        | W_CHILD (Pid child) => child
        | W_SAME_GROUP => 0
        | W_GROUP (Pid group) => ~ group
      val (child, status) = exchange (Request.Wait, [number target, number options], 4)
    in
      (Pid child,
       case byte (status, 0) mod 128 of
         0 => exited (byte (status, 1))
       | 127 => W_STOPPED (Signal (byte (status, 1)))
       | signal => W_SIGNALED (Signal signal))
    end

  fun waitpid (whom : waitpid_arg, options : W.flags list) : pid * exit_status =
    waitFor (whom, W.toInt (W.flags options))

  fun wait () : pid * exit_status = waitpid (W_ANY_CHILD, [])

  fun waitpid_nh (whom : waitpid_arg, options : W.flags list) : (pid * exit_status) option =
    case waitFor (whom, W.toInt (W.flags options) + noHang) of
      (Pid 0, _) => NONE
    | found => SOME found

  fun exit (code : Word8.word) : 'a = Exit.terminate (Exit.statusOf (Word8.toInt code))

  datatype killpid_arg = K_PROC of pid | K_SAME_GROUP | K_GROUP of pid

  fun kill (whom : killpid_arg, Signal signal : signal) : unit =
    let
      val target =
        case whom of K_PROC (Pid pid) => pid | K_SAME_GROUP => 0 | K_GROUP (Pid group) => ~ group
    in perform (Request.Kill, [number target, number signal]) end

  (* A part of a second counts as a whole one, since 0 would cancel the alarm. *)
  fun alarm (time : Times.time) : Times.time =
    let val seconds = ~ (Times.microseconds time div ~ Times.second)
    in
      if seconds < 0 orelse seconds > 0xFFFFFFFF then invalid ()
      else Times.ofMicroseconds (Times.second * call (Request.Alarm, [number seconds]))
    end

  fun pause () : unit = perform (Request.Pause, [])

  (* No signal has a handler, so none cuts a sleep short. *)
  fun sleep (time : Times.time) : Times.time =
    (Primitive.sleep (Times.microseconds time); Times.zeroTime)
end

(* The types take their names from this structure. *)
structure Posix =
struct
  structure Process :> POSIX_PROCESS
    where type signal = PosixTypes.signal
    where type pid = PosixTypes.pid = Unsealed
end

in
  structure PosixProcess = Posix.Process
end
