(* Input and output on the system's descriptors. *)

local

structure Unsealed =
struct
  open PosixTypes PosixCall

  fun pipe () : {infd : file_desc, outfd : file_desc} =
    let val (infd, outfd) = Descriptors.pipe 0 in {infd = infd, outfd = outfd} end

  fun dupfd ({old = Fd old, base = Fd base} : {old : file_desc, base : file_desc}) : file_desc =
    Fd (call (Request.Duplicate, [number old, number base]))

  fun dup (fd : file_desc) : file_desc = dupfd {old = fd, base = Fd 0}

  fun dup2 ({old = Fd old, new = Fd new} : {old : file_desc, new : file_desc}) : unit =
    perform (Request.DuplicateTo, [number old, number new])

  val close = Descriptors.close

  fun readVec (fd : file_desc, wanted : int) : Raw.vector =
    Raw.vectorOfString (Descriptors.read (fd, wanted))

  fun readArr (fd : file_desc, slice : Word8ArraySlice.slice) : int =
    let
      val (array, start, room) = Word8ArraySlice.base slice
      val bytes = Descriptors.read (fd, room)
    in Primitive.string_copy (bytes, 0, Raw.bytesOfArray array, start, size bytes); size bytes end

  fun writeVec (fd : file_desc, slice : Word8VectorSlice.slice) : int =
    Descriptors.write (fd, Byte.unpackStringVec slice)

  fun writeArr (fd : file_desc, slice : Word8ArraySlice.slice) : int =
    Descriptors.write (fd, Byte.unpackString slice)

  datatype whence = SEEK_SET | SEEK_CUR | SEEK_END

  fun origin (SEEK_SET : whence) : int = SeekOrigin.Start
    | origin SEEK_CUR = SeekOrigin.Current
    | origin SEEK_END = SeekOrigin.End

  structure FD =
  struct
    structure Common = BitFlags (val mask = 0w1)
    open Common

    val cloexec = Flags 0w1
  end

  structure O = PosixFileSys.O

  datatype open_mode = datatype PosixFileSys.open_mode

  fun getfd (Fd fd : file_desc) : FD.flags =
    FD.fromInt (call (Request.GetDescriptorFlags, [number fd]))

  fun setfd (Fd fd : file_desc, flags : FD.flags) : unit =
    perform (Request.SetDescriptorFlags, [number fd, number (FD.toInt flags)])

  fun getfl (Fd fd : file_desc) : O.flags * open_mode =
    let val bits = call (Request.GetStatusFlags, [number fd])
    in
      (O.fromWord (SysWord.fromInt bits),
       case bits mod 4 of 0 => O_RDONLY | 1 => O_WRONLY | _ => O_RDWR)
    end

  fun setfl (Fd fd : file_desc, flags : O.flags) : unit =
    perform (Request.SetStatusFlags, [number fd, number (SysWord.toInt (O.toWord flags))])

  fun lseek (fd : file_desc, offset : int, whence : whence) : int =
    Descriptors.seek (fd, offset, origin whence)

  fun fsync (Fd fd : file_desc) : unit = perform (Request.Synchronise, [number fd])

  datatype lock_type = F_RDLCK | F_WRLCK | F_UNLCK

  structure FLock =
  struct
    type fields = {ltype : lock_type, whence : whence, start : int, len : int, pid : pid option}

    datatype flock = Lock of fields

    fun flock (fields : fields) : flock = Lock fields
    fun ltype (Lock fields : flock) : lock_type = #ltype fields
    fun whence (Lock fields : flock) : whence = #whence fields
    fun start (Lock fields : flock) : int = #start fields
    fun len (Lock fields : flock) : int = #len fields
    fun pid (Lock fields : flock) : pid option = #pid fields
  end

  fun lock (request : int, Fd fd : file_desc, FLock.Lock {ltype, whence, start, len, ...}) : string =
    let
      val kind = case ltype of F_RDLCK => 0 | F_WRLCK => 1 | F_UNLCK => 2
      val fields = [little 2 kind, little 6 (origin whence), number start, number len, number 0]
    in ask (request, [number fd, block (concat fields)], 32) end

  (* The system counts a lock that is in the way from the start of the file. *)
  fun getlk (fd : file_desc, wanted as FLock.Lock {whence, start, len, ...} : FLock.flock)
      : FLock.flock =
    let
      val found = lock (Request.GetLock, fd, wanted)
      fun held ltype =
        {ltype = ltype, whence = SEEK_SET, start = signed (found, 8, 8),
         len = signed (found, 16, 8), pid = SOME (Pid (signed (found, 24, 4)))}
    in
      FLock.Lock
        (case byte (found, 0) of
           0 => held F_RDLCK
         | 1 => held F_WRLCK
         | _ => {ltype = F_UNLCK, whence = whence, start = start, len = len, pid = NONE})
    end

  fun setlk (fd : file_desc, wanted : FLock.flock) : FLock.flock =
    (lock (Request.SetLock, fd, wanted); wanted)

  fun setlkw (fd : file_desc, wanted : FLock.flock) : FLock.flock =
    (lock (Request.AwaitLock, fd, wanted); wanted)

  structure Bin = DescriptorIOOf (structure Family = BinFamily structure PrimIO = BinPrimIO)
  structure Text = DescriptorIOOf (structure Family = TextFamily structure PrimIO = TextPrimIO)

  val mkBinReader = Bin.reader
  val mkTextReader = Text.reader
  val mkBinWriter = Bin.writer
  val mkTextWriter = Text.writer
end

(* The types take their names from this structure. *)
structure Posix =
struct
  structure IO :> POSIX_IO
    where type file_desc = PosixTypes.file_desc
    where type pid = PosixTypes.pid
    where type open_mode = PosixFileSys.open_mode
    where type O.flags = PosixFileSys.O.flags = Unsealed
end

in
  structure PosixIO = Posix.IO
end
