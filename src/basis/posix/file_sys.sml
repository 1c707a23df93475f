(* Files and directories, with their owners and permissions. *)

local

structure Unsealed =
struct
  open PosixTypes PosixCall

  fun fdToWord (Fd fd : file_desc) : SysWord.word = SysWord.fromInt fd
  fun wordToFD (word : SysWord.word) : file_desc = Fd (SysWord.toIntX word)

  val fdToIOD = Descriptors.describe
  val iodToFD = Descriptors.behind

  type dirstream = OSFileSys.dirstream

  val opendir = OSFileSys.openDir
  val readdir = OSFileSys.readDir
  val rewinddir = OSFileSys.rewindDir
  val closedir = OSFileSys.closeDir
  val chdir = OSFileSys.chDir
  val getcwd = OSFileSys.getDir

  val stdin = Fd 0
  val stdout = Fd 1
  val stderr = Fd 2

  structure S =
  struct
    structure Common = BitFlags (val mask = 0wxFFF)
    open Common

    type mode = flags

    val irwxu = Flags 0wx1C0
    val irusr = Flags 0wx100
    val iwusr = Flags 0wx80
    val ixusr = Flags 0wx40
    val irwxg = Flags 0wx38
    val irgrp = Flags 0wx20
    val iwgrp = Flags 0wx10
    val ixgrp = Flags 0wx8
    val irwxo = Flags 0wx7
    val iroth = Flags 0wx4
    val iwoth = Flags 0wx2
    val ixoth = Flags 0wx1
    val isuid = Flags 0wx800
    val isgid = Flags 0wx400
  end

  structure O =
  struct
    structure Common = BitFlags (val mask = 0wxFFFFFFFC)
    open Common

    val append = Flags 0wx400
    val excl = Flags 0wx80
    val noctty = Flags 0wx100
    val nonblock = Flags 0wx800
    val sync = Flags 0wx101000
    val trunc = Flags 0wx200
  end

  datatype open_mode = O_RDONLY | O_WRONLY | O_RDWR

  val creating = 0x40
  val namedPipe = 0x1000

  fun openWith (path : string, how : open_mode, flags : int, mode : int) : file_desc =
    let val access = case how of O_RDONLY => 0 | O_WRONLY => 1 | O_RDWR => 2
    in Fd (call (Request.Open, [text path, number (access + flags), number mode])) end

  fun openf (path : string, how : open_mode, flags : O.flags) : file_desc =
    openWith (path, how, O.toInt flags, 0)

  fun createf (path : string, how : open_mode, flags : O.flags, mode : S.mode) : file_desc =
    openWith (path, how, O.toInt (O.flags [flags, O.fromInt creating]), S.toInt mode)

  fun creat (path : string, mode : S.mode) : file_desc = createf (path, O_WRONLY, O.trunc, mode)

  fun umask (mask : S.mode) : S.mode =
    S.fromInt (call (Request.CreationMask, [number (S.toInt mask)]))

  fun link ({old, new} : {old : string, new : string}) : unit =
    perform (Request.Link, [text old, text new])

  fun symlink ({old, new} : {old : string, new : string}) : unit =
    perform (Request.SymbolicLink, [text old, text new])

  fun mkdir (path : string, mode : S.mode) : unit =
    perform (Request.MakeDirectory, [text path, number (S.toInt mode)])

  fun mkfifo (path : string, mode : S.mode) : unit =
    perform (Request.MakeNode, [text path, number (namedPipe + S.toInt mode)])

  val unlink = OSFileSys.remove
  val rmdir = OSFileSys.rmDir
  val rename = OSFileSys.rename
  val readlink = OSFileSys.readLink

  datatype dev = Device of SysWord.word
  datatype ino = Inode of SysWord.word

  fun wordToDev (word : SysWord.word) : dev = Device word
  fun devToWord (Device word : dev) : SysWord.word = word
  fun wordToIno (word : SysWord.word) : ino = Inode word
  fun inoToWord (Inode word : ino) : SysWord.word = word

  structure ST =
  struct
    (* The bytes of a struct stat. *)
    datatype stat = Stat of string

    fun kind (Stat bytes : stat) : int = unsigned (bytes, 24, 4) div 4096

    fun isDir (file : stat) : bool = kind file = FileKind.Directory
    fun isChr (file : stat) : bool = kind file = 2
    fun isBlk (file : stat) : bool = kind file = 6
    fun isReg (file : stat) : bool = kind file = FileKind.Regular
    fun isFIFO (file : stat) : bool = kind file = FileKind.Pipe
    fun isLink (file : stat) : bool = kind file = FileKind.Link
    fun isSock (file : stat) : bool = kind file = FileKind.Socket

    fun timeAt (bytes : string, start : int) : Times.time =
      Times.ofMicroseconds
        (signed (bytes, start, 8) * Times.second + signed (bytes, start + 8, 8) div 1000)

    fun dev (Stat bytes : stat) : dev = Device (wide (bytes, 0))
    fun ino (Stat bytes : stat) : ino = Inode (wide (bytes, 8))
    fun nlink (Stat bytes : stat) : int = signed (bytes, 16, 8)
    fun mode (Stat bytes : stat) : S.mode = S.fromInt (unsigned (bytes, 24, 4))
    fun uid (Stat bytes : stat) : uid = Uid (unsigned (bytes, 28, 4))
    fun gid (Stat bytes : stat) : gid = Gid (unsigned (bytes, 32, 4))
    fun size (Stat bytes : stat) : int = signed (bytes, 48, 8)
    fun atime (Stat bytes : stat) : Times.time = timeAt (bytes, 72)
    fun mtime (Stat bytes : stat) : Times.time = timeAt (bytes, 88)
    fun ctime (Stat bytes : stat) : Times.time = timeAt (bytes, 104)
  end

  fun look (request : int, subject : string) : ST.stat = ST.Stat (ask (request, [subject], 144))

  fun stat (path : string) : ST.stat = look (Request.Status, text path)
  fun lstat (path : string) : ST.stat = look (Request.LinkStatus, text path)
  fun fstat (Fd fd : file_desc) : ST.stat = look (Request.FileStatus, number fd)

  datatype access_mode = datatype OSFileSys.access_mode

  val access = OSFileSys.access

  fun chmod (path : string, mode : S.mode) : unit =
    perform (Request.ChangeMode, [text path, number (S.toInt mode)])

  fun fchmod (Fd fd : file_desc, mode : S.mode) : unit =
    perform (Request.ChangeFileMode, [number fd, number (S.toInt mode)])

  fun chown (path : string, Uid user : uid, Gid group : gid) : unit =
    perform (Request.ChangeOwner, [text path, number user, number group])

  fun fchown (Fd fd : file_desc, Uid user : uid, Gid group : gid) : unit =
    perform (Request.ChangeFileOwner, [number fd, number user, number group])

  (* With UTIME_NOW for the nanoseconds, whoever may write the file may set its times. *)
  fun utime (path : string, times : {actime : Times.time, modtime : Times.time} option) : unit =
    let
      val both =
        case times of
          SOME {actime, modtime} => timespec actime ^ timespec modtime
        | NONE => concat (map number [0, 0x3FFFFFFF, 0, 0x3FFFFFFF])
    in perform (Request.SetTimes, [text path, block both]) end

  fun ftruncate (Fd fd : file_desc, length : int) : unit =
    perform (Request.Truncate, [number fd, number length])

  val properties =
    [("LINK_MAX", 0), ("MAX_CANON", 1), ("MAX_INPUT", 2), ("NAME_MAX", 3), ("PATH_MAX", 4),
     ("PIPE_BUF", 5), ("CHOWN_RESTRICTED", 6), ("NO_TRUNC", 7), ("VDISABLE", 8), ("SYNC_IO", 9),
     ("ASYNC_IO", 10), ("PRIO_IO", 11), ("FILESIZEBITS", 13), ("SYMLINK_MAX", 19)]

  fun pathconf (path : string, name : string) : SysWord.word option =
    limit (Request.PathConfiguration, [text path], properties, name)

  fun fpathconf (Fd fd : file_desc, name : string) : SysWord.word option =
    limit (Request.FileConfiguration, [number fd], properties, name)
end

(* The types take their names from this structure. *)
structure Posix =
struct
  structure FileSys :> POSIX_FILE_SYS
    where type uid = PosixTypes.uid
    where type gid = PosixTypes.gid
    where type file_desc = PosixTypes.file_desc
    where type dirstream = OSFileSys.dirstream
    where type access_mode = OSFileSys.access_mode = Unsealed
end

in
  structure PosixFileSys = Posix.FileSys
end
