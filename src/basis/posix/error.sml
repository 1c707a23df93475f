(* The errors of system calls, with their numbers in Linux. *)

structure PosixError : POSIX_ERROR =
struct
  type syserror = System.syserror

  val errorMsg = OS.errorMsg
  val errorName = OS.errorName
  val syserror = OS.syserror

  fun toWord (error : syserror) : SysWord.word = SysWord.fromInt (System.errno error)
  fun fromWord (word : SysWord.word) : syserror = System.ofErrno (SysWord.toIntX word)

  val acces = System.ofErrno 13
  val again = System.ofErrno 11
  val badf = System.ofErrno 9
  val badmsg = System.ofErrno 74
  val busy = System.ofErrno 16
  val canceled = System.ofErrno 125
  val child = System.ofErrno 10
  val deadlk = System.ofErrno 35
  val dom = System.ofErrno 33
  val exist = System.ofErrno 17
  val fault = System.ofErrno 14
  val fbig = System.ofErrno 27
  val inprogress = System.ofErrno 115
  val intr = System.ofErrno 4
  val inval = System.ofErrno 22
  val io = System.ofErrno 5
  val isdir = System.ofErrno 21
  val loop = System.ofErrno 40
  val mfile = System.ofErrno 24
  val mlink = System.ofErrno 31
  val msgsize = System.ofErrno 90
  val nametoolong = System.ofErrno 36
  val nfile = System.ofErrno 23
  val nodev = System.ofErrno 19
  val noent = System.ofErrno 2
  val noexec = System.ofErrno 8
  val nolck = System.ofErrno 37
  val nomem = System.ofErrno 12
  val nospc = System.ofErrno 28
  val nosys = System.ofErrno 38
  val notdir = System.ofErrno 20
  val notempty = System.ofErrno 39
  val notsup = System.ofErrno 95
  val notty = System.ofErrno 25
  val nxio = System.ofErrno 6
  val perm = System.ofErrno 1
  val pipe = System.ofErrno 32
  val range = System.ofErrno 34
  val rofs = System.ofErrno 30
  val spipe = System.ofErrno 29
  val srch = System.ofErrno 3
  val toobig = System.ofErrno 7
  val xdev = System.ofErrno 18
end
