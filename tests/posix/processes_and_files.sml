open Posix
open Process

fun write (fd, s) = ignore (IO.writeVec (fd, bytes s))
fun readAll fd = case text (IO.readVec (fd, 100)) of "" => (IO.close fd; "") | s => s ^ readAll fd
fun spawn action = case fork () of NONE => (action (); exit 0w0) | SOME child => child
fun statusOf child = #2 (waitpid (W_CHILD child, []))
fun outputOf action =
  let
    val {infd, outfd} = IO.pipe ()
    val child = spawn (fn () => (IO.dup2 {old = outfd, new = FileSys.stdout}; action ()))
  in IO.close outfd; (readAll infd, statusOf child) end
fun contents path = readAll (FileSys.openf (path, FileSys.O_RDONLY, FileSys.O.flags []))

val () = check "print follows dup2" (fn () =>
  outputOf (fn () => (print "a"; OS.Process.exit OS.Process.failure)) = ("a", W_EXITSTATUS 0w1))
val () = check "exit does not flush" (fn () =>
  outputOf (fn () => TextIO.output (TextIO.stdOut, "a")) = ("", W_EXITED))
val () = check "a child does not repeat a buffer" (fn () =>
  let val out = TextIO.openOut "once"
  in
    TextIO.output (out, "x");
    statusOf (spawn (fn () => OS.Process.exit OS.Process.success));
    TextIO.closeOut out;
    contents "once" = "x"
  end)
val () = check "exece" (fn () =>
  outputOf (fn () => exece ("/bin/sh", ["name", "-c", "echo $0 $A"], ["A=b"])) = ("name b\n", W_EXITED))
val () = check "execp restores SIGPIPE" (fn () =>
  outputOf (fn () => execp ("sh", ["sh", "-c", "kill -PIPE $$"])) = ("", W_SIGNALED Signal.pipe))
val () = check "exec fails" (fn () => fails Error.noent (fn () => exec ("missing", [])))
val () = check "a zero byte" (fn () => fails Error.inval (fn () => exec ("/bin/sh", ["a\000b"])))
val () = check "signals" (fn () =>
  let val child = spawn pause
  in
    waitpid_nh (W_CHILD child, []) = NONE
    andalso (kill (K_PROC child, Signal.stop);
             waitpid (W_CHILD child, [W.untraced]) = (child, W_STOPPED Signal.stop))
    andalso (kill (K_PROC child, Signal.term); kill (K_PROC child, Signal.cont);
             wait () = (child, W_SIGNALED Signal.term))
  end)
val () = check "no child" (fn () => fails Error.child wait)
val () = check "alarm" (fn () =>
  (alarm (Time.fromSeconds 1000); Time.> (alarm Time.zeroTime, Time.fromSeconds 900)))
val () = check "fromStatus" (fn () =>
  map (fromStatus o OS.Process.system) ["true", "exit 200", "kill -9 $$"]
  = [W_EXITED, W_EXITSTATUS 0w200, W_SIGNALED Signal.kill])
val () = check "ids" (fn () =>
  #1 (outputOf (fn () => print (SysWord.toString (pidToWord (ProcEnv.getppid ())))))
  = SysWord.toString (pidToWord (ProcEnv.getpid ())))
val () = check "sessions" (fn () =>
  statusOf (spawn (fn () => if ProcEnv.setsid () = ProcEnv.getpgrp () then exit 0w7 else ()))
  = W_EXITSTATUS 0w7)
val () = check "the system" (fn () =>
  hd (ProcEnv.uname ()) = ("sysname", "Linux") andalso ProcEnv.sysconf "PAGESIZE" = 0w4096
  andalso fails Error.inval (fn () => ProcEnv.sysconf "NOTHING")
  andalso FileSys.pathconf (".", "PIPE_BUF") = SOME 0w4096)
val () = check "environ" (fn () =>
  List.exists (fn each => each = "PATH=" ^ valOf (ProcEnv.getenv "PATH")) (ProcEnv.environ ()))
val () = check "errors" (fn () =>
  map Error.errorName [Error.toobig, Error.notsup] = ["toobig", "notsup"]
  andalso OS.syserror "canceled" = SOME Error.canceled andalso Error.toWord Error.acces = 0w13)
val () = check "users" (fn () =>
  SysDB.Passwd.name (SysDB.getpwuid (ProcEnv.wordToUid 0w0)) = "root"
  andalso SysDB.Group.gid (SysDB.getgrnam "root") = ProcEnv.wordToGid 0w0
  andalso fails Error.noent (fn () => SysDB.getpwnam "no such user"))

open FileSys

val private = S.flags [S.irusr, S.iwusr]
val _ = umask S.irwxo
val file = createf ("file", O_RDWR, O.excl, S.flags [private, S.iroth])

val () = check "flags" (fn () =>
  S.clear (S.iwusr, private) = S.irusr andalso S.intersect [] = S.all
  andalso S.allSet (private, S.irwxu) andalso not (S.anySet (private, S.irwxg)))
val () = check "excl" (fn () => fails Error.exist (fn () => createf ("file", O_RDWR, O.excl, private)))
val () = check "arrays and positions" (fn () =>
  let val array = Word8Array.array (4, 0w46)
  in
    write (file, "abcdef");
    IO.lseek (file, ~3, IO.SEEK_END) = 3
    andalso IO.readArr (file, Word8ArraySlice.slice (array, 1, SOME 2)) = 2
    andalso IO.writeArr (file, Word8ArraySlice.full array) = 4
    andalso contents "file" = "abcde.de."
  end)
val () = check "a negative count" (fn () => (IO.readVec (file, ~1); false) handle Size => true)
val () = check "stat" (fn () =>
  let
    val times = {actime = Time.fromSeconds 5, modtime = Time.fromMilliseconds 6500}
    val () = (ftruncate (file, 2); link {old = "file", new = "hard"}; utime ("file", SOME times))
    val () = symlink {old = "file", new = "soft"}
    val it = fstat file
  in
    (ST.size it, ST.nlink it, ST.mode it, ST.uid it) = (2, 2, private, ProcEnv.geteuid ())
    andalso {actime = ST.atime it, modtime = ST.mtime it} = times
    andalso ST.ino (stat "soft") = ST.ino it andalso ST.isLink (lstat "soft") andalso ST.isReg it
  end)
val () = check "other kinds" (fn () =>
  (mkfifo ("fifo", private); mkdir ("folder", S.irwxu); chmod ("fifo", S.irusr);
   ST.isFIFO (stat "fifo") andalso ST.isDir (stat "folder") andalso ST.isChr (stat "/dev/null")
   andalso ST.mode (stat "fifo") = S.irusr))
val () = check "fcntl" (fn () =>
  let val copy = IO.dupfd {old = file, base = wordToFD 0w40}
  in
    IO.setfd (copy, IO.FD.cloexec); IO.setfl (copy, IO.O.append);
    fdToWord copy = 0w40 andalso IO.getfd copy = IO.FD.cloexec andalso IO.getfd file = IO.FD.flags []
    andalso IO.O.allSet (IO.O.append, #1 (IO.getfl file)) andalso #2 (IO.getfl file) = O_RDWR
    andalso (IO.close copy; fails Error.badf (fn () => IO.close copy))
  end)
val () = check "locks" (fn () =>
  let
    val lock = IO.FLock.flock {ltype = IO.F_WRLCK, whence = IO.SEEK_SET, start = 1, len = 2, pid = NONE}
    fun isParents held = IO.FLock.pid held = SOME (ProcEnv.getppid ()) andalso IO.FLock.len held = 2
  in
    IO.setlk (file, lock);
    IO.FLock.ltype (IO.getlk (file, lock)) = IO.F_UNLCK
    andalso statusOf (spawn (fn () => if isParents (IO.getlk (file, lock)) then exit 0w7 else ()))
            = W_EXITSTATUS 0w7
  end)
val () = check "descriptors of OS.IO" (fn () =>
  let
    val {infd, outfd} = IO.pipe ()
    val (TextPrimIO.RD {ioDesc, ...}, _) =
      TextIO.StreamIO.getReader (TextIO.getInstream (TextIO.openIn "file"))
    val own = valOf ioDesc
    val requests = map (OS.IO.pollIn o valOf o OS.IO.pollDesc) [fdToIOD infd, own]
    fun ready () = length (OS.IO.poll (requests, SOME Time.zeroTime))
  in
    ready () = 1 andalso (write (outfd, "x"); ready () = 2)
    andalso OS.IO.kind (fdToIOD infd) = OS.IO.Kind.pipe andalso iodToFD (fdToIOD infd) = SOME infd
    andalso ST.ino (fstat (valOf (iodToFD own))) = ST.ino (fstat file)
  end)
val () = check "readers and writers" (fn () =>
  let
    val {infd, outfd} = IO.pipe ()
    val writer =
      IO.mkTextWriter {fd = outfd, name = "w", appendMode = false, initBlkMode = true, chunkSize = 9}
    val out = TextIO.StreamIO.mkOutstream (writer, TextIO.StreamIO.getBufferMode
                                                     (TextIO.getOutstream TextIO.stdErr))
    val reader = IO.mkTextReader {fd = infd, name = "r", initBlkMode = true}
    val source = TextIO.mkInstream (TextIO.StreamIO.mkInstream (reader, ""))
  in
    TextIO.canInput (source, 1) = NONE
    andalso (TextIO.StreamIO.output (out, "a\nb"); TextIO.StreamIO.closeOut out;
             TextIO.inputAll source = "a\nb")
  end)
val () = check "a closed pipe" (fn () =>
  let val {infd, outfd} = IO.pipe () in IO.close infd; fails Error.pipe (fn () => write (outfd, "x")) end)
val () = check "no terminal" (fn () =>
  not (ProcEnv.isatty file) andalso fails Error.notty (fn () => TTY.TC.getattr file))
val () = check "a terminal" (fn () =>
  let
    open TTY
    val terminal = openf ("/dev/ptmx", O_RDWR, FileSys.O.noctty)
    val {iflag, oflag, cflag, lflag, cc, ...} = fieldsOf (TC.getattr terminal)
    val wanted = {iflag = iflag, oflag = oflag, cflag = cflag, lflag = L.clear (L.echo, lflag),
                  cc = V.update (cc, [(V.eof, #"!")]), ispeed = b9600, ospeed = b9600}
    val found = (TC.setattr (terminal, TC.sanow, termios wanted); TC.getattr terminal)
  in
    ProcEnv.isatty terminal andalso L.allSet (L.echo, lflag) andalso getlflag found = #lflag wanted
    andalso V.sub (getcc found, V.eof) = #"!" andalso CF.getispeed found = b9600
  end)
val () = check "Unix" (fn () =>
  let
    val child = Unix.executeInEnv ("/bin/sh", ["-c", "read x; echo $x$A; exit 4"], ["A=b"])
    val (from, to) = Unix.streamsOf child
  in
    TextIO.output (to, "a\n"); TextIO.closeOut to;
    TextIO.inputAll from = "ab\n" andalso Unix.fromStatus (Unix.reap child) = W_EXITSTATUS 0w4
    andalso Unix.reap child = Unix.reap child
  end)
val () = check "Unix cannot execute" (fn () =>
  Unix.fromStatus (Unix.reap (Unix.execute ("missing", []))) = W_EXITSTATUS 0w126)

val () = finish ()
