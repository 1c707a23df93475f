(* The settings of terminals. *)

local

structure Unsealed =
struct
  open PosixTypes PosixCall

  structure V =
  struct
    val eof = 4
    val eol = 11
    val erase = 2
    val intr = 0
    val kill = 3
    val min = 6
    val quit = 1
    val susp = 10
    val time = 5
    val start = 8
    val stop = 9
    val nccs = 19

    datatype cc = Characters of string

    fun update (Characters old : cc, changes : (int * char) list) : cc =
      let val new = Primitive.bytes_new (nccs, #"\000")
      in
        Primitive.string_copy (old, 0, new, 0, size old);
        app (fn (index, c) => Primitive.string_copy (str c, 0, new, index, 1)) changes;
        Characters (Primitive.bytes_freeze new)
      end

    fun cc (changes : (int * char) list) : cc = update (Characters "", changes)
    fun sub (Characters all : cc, index : int) : char = Primitive.string_get (all, index)
  end

  structure I =
  struct
    structure Common = BitFlags (val mask = 0wxFFFFFFFF)
    open Common

    val brkint = Flags 0wx2
    val icrnl = Flags 0wx100
    val ignbrk = Flags 0wx1
    val igncr = Flags 0wx80
    val ignpar = Flags 0wx4
    val inlcr = Flags 0wx40
    val inpck = Flags 0wx10
    val istrip = Flags 0wx20
    val ixoff = Flags 0wx1000
    val ixon = Flags 0wx400
    val parmrk = Flags 0wx8
  end

  structure O =
  struct
    structure Common = BitFlags (val mask = 0wxFFFFFFFF)
    open Common

    val opost = Flags 0wx1
  end

  (* Linux keeps the speeds in the bits that this mask leaves out. *)
  structure C =
  struct
    structure Common = BitFlags (val mask = 0wxEFF0EFF0)
    open Common

    val clocal = Flags 0wx800
    val cread = Flags 0wx80
    val cs5 = Flags 0wx0
    val cs6 = Flags 0wx10
    val cs7 = Flags 0wx20
    val cs8 = Flags 0wx30
    val csize = Flags 0wx30
    val cstopb = Flags 0wx40
    val hupcl = Flags 0wx400
    val parenb = Flags 0wx100
    val parodd = Flags 0wx200
  end

  structure L =
  struct
    structure Common = BitFlags (val mask = 0wxFFFFFFFF)
    open Common

    val echo = Flags 0wx8
    val echoe = Flags 0wx10
    val echok = Flags 0wx20
    val echonl = Flags 0wx40
    val icanon = Flags 0wx2
    val iexten = Flags 0wx8000
    val isig = Flags 0wx1
    val noflsh = Flags 0wx80
    val tostop = Flags 0wx100
  end

  datatype speed = Speed of int

  fun compareSpeed (Speed a : speed, Speed b : speed) : order =
    if a < b then LESS else if a = b then EQUAL else GREATER

  fun speedToWord (Speed code : speed) : SysWord.word = SysWord.fromInt code
  fun wordToSpeed (word : SysWord.word) : speed = Speed (SysWord.toIntX word)

  val b0 = Speed 0
  val b50 = Speed 1
  val b75 = Speed 2
  val b110 = Speed 3
  val b134 = Speed 4
  val b150 = Speed 5
  val b200 = Speed 6
  val b300 = Speed 7
  val b600 = Speed 8
  val b1200 = Speed 9
  val b1800 = Speed 10
  val b2400 = Speed 11
  val b4800 = Speed 12
  val b9600 = Speed 13
  val b19200 = Speed 14
  val b38400 = Speed 15

  type fields =
    {iflag : I.flags, oflag : O.flags, cflag : C.flags, lflag : L.flags, cc : V.cc,
     ispeed : speed, ospeed : speed}

  datatype termios = Termios of fields

  fun termios (fields : fields) : termios = Termios fields
  fun fieldsOf (Termios fields : termios) : fields = fields
  fun getiflag (Termios {iflag, ...} : termios) : I.flags = iflag
  fun getoflag (Termios {oflag, ...} : termios) : O.flags = oflag
  fun getcflag (Termios {cflag, ...} : termios) : C.flags = cflag
  fun getlflag (Termios {lflag, ...} : termios) : L.flags = lflag
  fun getcc (Termios {cc, ...} : termios) : V.cc = cc

  fun speedIn (bits : int) : speed =
    Speed (Primitive.word_to_int (Primitive.word_and (Primitive.int_to_word bits, 0wx100F)))

  structure CF =
  struct
    fun getospeed (Termios {ospeed, ...} : termios) : speed = ospeed
    fun getispeed (Termios {ispeed, ...} : termios) : speed = ispeed

    fun withSpeeds (Termios {iflag, oflag, cflag, lflag, cc, ...} : termios, ispeed : speed,
                    ospeed : speed) : termios =
      Termios {iflag = iflag, oflag = oflag, cflag = cflag, lflag = lflag, cc = cc,
               ispeed = ispeed, ospeed = ospeed}

    fun setospeed (old : termios, speed : speed) : termios = withSpeeds (old, getispeed old, speed)
    fun setispeed (old : termios, speed : speed) : termios = withSpeeds (old, speed, getospeed old)
  end

  structure TC =
  struct
    datatype set_action = When of int
    datatype flow_action = Flow of int
    datatype queue_sel = Queue of int

    val sanow = When Request.SetTerminal
    val sadrain = When Request.SetTerminalDrained
    val saflush = When Request.SetTerminalFlushed
    val ooff = Flow 0
    val oon = Flow 1
    val ioff = Flow 2
    val ion = Flow 3
    val iflush = Queue 0
    val oflush = Queue 1
    val ioflush = Queue 2

    (* The kernel's termios has four sets of flags, a byte for the line's discipline, and the
       characters. An input speed of 0 stands for that of output. *)
    fun settings (fd : int) : string = ask (Request.GetTerminal, [number fd], 17 + V.nccs)

    fun getattr (Fd fd : file_desc) : termios =
      let
        val bytes = settings fd
        fun flags index = unsigned (bytes, 4 * index, 4)
        val ospeed = speedIn (flags 2)
      in
        Termios {iflag = I.fromInt (flags 0), oflag = O.fromInt (flags 1),
                 cflag = C.fromInt (flags 2), lflag = L.fromInt (flags 3),
                 cc = V.Characters (substring (bytes, 17, V.nccs)), ospeed = ospeed,
                 ispeed = case speedIn (flags 2 div 0x10000) of Speed 0 => ospeed | own => own}
      end

    fun setattr (Fd fd : file_desc, When request : set_action, Termios new : termios) : unit =
      let
        val {iflag, oflag, cflag, lflag, cc = V.Characters cc, ispeed, ospeed} = new
        fun code (Speed code) = if speedIn code = Speed code then code else invalid ()
        val speeds = code ospeed + (if ispeed = ospeed then 0 else 0x10000 * code ispeed)
        val flags = [I.toInt iflag, O.toInt oflag, C.toInt cflag + speeds, L.toInt lflag]
        val discipline = substring (settings fd, 16, 1)
      in perform (request, [number fd, block (concat (map (little 4) flags) ^ discipline ^ cc)]) end

    fun sendbreak (Fd fd : file_desc, milliseconds : int) : unit =
      perform (Request.SendBreak,
               [number fd, number (if milliseconds > 0 then (milliseconds - 1) div 100 + 1 else 0)])

    fun drain (Fd fd : file_desc) : unit = perform (Request.DrainTerminal, [number fd])

    fun flush (Fd fd : file_desc, Queue queue : queue_sel) : unit =
      perform (Request.FlushTerminal, [number fd, number queue])

    fun flow (Fd fd : file_desc, Flow action : flow_action) : unit =
      perform (Request.ControlFlow, [number fd, number action])

    fun getpgrp (Fd fd : file_desc) : pid =
      Pid (signed (ask (Request.GetForeground, [number fd], 4), 0, 4))

    fun setpgrp (Fd fd : file_desc, Pid group : pid) : unit =
      perform (Request.SetForeground, [number fd, block (little 4 group)])
  end
end

(* The types take their names from this structure. *)
structure Posix =
struct
  structure TTY :> POSIX_TTY
    where type pid = PosixTypes.pid
    where type file_desc = PosixTypes.file_desc = Unsealed
end

in
  structure PosixTTY = Posix.TTY
end
