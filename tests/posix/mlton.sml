open MLton.Process
structure Signal = MLton.Signal

fun shell (line, stdin, stdout) =
  create {path = "/bin/sh", args = ["-c", line], env = NONE, stdin = stdin, stdout = stdout, stderr = Param.self}
fun inChild action =
  case Posix.Process.fork () of
    NONE => ((action (); Posix.Process.exit 0w0) handle _ => Posix.Process.exit 0w1)
  | SOME child => #2 (Posix.Process.waitpid (Posix.Process.W_CHILD child, []))
fun signalSelf signal = Posix.Process.kill (Posix.Process.K_PROC (Posix.ProcEnv.getpid ()), signal)
val usr1 = Posix.Signal.usr1

val () = check "a chain" (fn () =>
  let
    val first = shell ("echo $0", Param.null, Param.pipe)
    val second = shell ("tr s S; exit 3", Param.child (getStdout first), Param.pipe)
  in
    TextIO.inputAll (Child.textIn (getStdout second)) = "Sh\n"
    andalso ((shell ("", Param.child (getStdout first), Param.self); false) handle DoublyRedirected => true)
    andalso (reap first, reap second) = (Posix.Process.W_EXITED, Posix.Process.W_EXITSTATUS 0w3)
  end)
val () = check "reap flushes and closes" (fn () =>
  let val child = shell ("cat", Param.pipe, Param.file "copy")
  in
    TextIO.output (Child.textOut (getStdin child), "x");
    reap child = Posix.Process.W_EXITED andalso TextIO.inputAll (TextIO.openIn "copy") = "x"
  end)
val () = check "setenv" (fn () =>
  (MLton.ProcEnv.setenv {name = "A", value = "7"};
   OS.Process.getEnv "A" = SOME "7"
   andalso inChild (fn () => Posix.Process.exec ("/bin/sh", ["sh", "-c", "exit $A"]))
           = Posix.Process.W_EXITSTATUS 0w7))
val () = check "a new zone" (fn () =>
  map (fn zone => (MLton.ProcEnv.setenv {name = "TZ", value = zone}; Date.hour (Date.fromTimeLocal Time.zeroTime)))
    ["AAA-2", "AAA-5", "AAA-2"] = [2, 5, 2])
val () = check "ignoring" (fn () =>
  inChild (fn () =>
    (Signal.setHandler (usr1, Signal.Handler.ignore); signalSelf usr1;
     if Signal.Handler.isIgnore (Signal.getHandler usr1) then Posix.Process.exit 0w7 else ()))
  = Posix.Process.W_EXITSTATUS 0w7)
val () = check "blocking" (fn () =>
  inChild (fn () =>
    (Signal.Mask.block (Signal.Mask.some [usr1]); signalSelf usr1;
     if Signal.Mask.isMember (Signal.Mask.getBlocked (), usr1) then TextIO.closeOut (TextIO.openOut "alive") else ();
     Signal.Mask.setBlocked Signal.Mask.none))
  = Posix.Process.W_SIGNALED usr1 andalso OS.FileSys.access ("alive", []))
val () = check "limits" (fn () =>
  let
    open MLton.Rlimit
    val {hard, ...} = get numFiles
  in set (numFiles, {hard = hard, soft = RLim.castFromSysWord 0w99}); Posix.ProcEnv.sysconf "OPEN_MAX" = 0w99 end)
val () = check "usage" (fn () =>
  let val {utime, stime} = #children (MLton.Rusage.rusage ()) in Time.> (Time.+ (utime, stime), Time.zeroTime) end)
val () = check "temporary files and their descriptors" (fn () =>
  let
    val (path, out) = MLton.TextIO.mkstemps {prefix = "a", suffix = ".b"}
    val () = TextIO.output (out, "1")
    val _ = Posix.IO.writeVec (MLton.TextIO.outFd out, bytes "2")
    val () = (TextIO.output (out, "3"); TextIO.closeOut out)
    val source = BinIO.openIn path
  in
    String.isSuffix ".b" path andalso path <> #1 (MLton.TextIO.mkstemps {prefix = "a", suffix = ".b"})
    andalso text (Posix.IO.readVec (MLton.BinIO.inFd source, 1)) = "1" andalso text (BinIO.inputAll source) = "23"
  end)

val () = finish ()
