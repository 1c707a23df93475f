(* Signals, with their numbers in Linux. *)

structure PosixSignal : POSIX_SIGNAL =
struct
  datatype signal = datatype PosixTypes.signal

  fun toWord (Signal number : signal) : SysWord.word = SysWord.fromInt number
  fun fromWord (word : SysWord.word) : signal = Signal (SysWord.toIntX word)

  val abrt = Signal 6
  val alrm = Signal 14
  val bus = Signal 7
  val fpe = Signal 8
  val hup = Signal 1
  val ill = Signal 4
  val int = Signal 2
  val kill = Signal 9
  val pipe = Signal 13
  val quit = Signal 3
  val segv = Signal 11
  val term = Signal 15
  val usr1 = Signal 10
  val usr2 = Signal 12
  val chld = Signal 17
  val cont = Signal 18
  val stop = Signal 19
  val tstp = Signal 20
  val ttin = Signal 21
  val ttou = Signal 22
end
