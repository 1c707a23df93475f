(* Who the process is, and what it runs on. *)

structure PosixProcEnv : POSIX_PROC_ENV =
struct
  open PosixTypes PosixCall

  fun uidToWord (Uid user : uid) : SysWord.word = SysWord.fromInt user
  fun wordToUid (word : SysWord.word) : uid = Uid (SysWord.toIntX word)
  fun gidToWord (Gid group : gid) : SysWord.word = SysWord.fromInt group
  fun wordToGid (word : SysWord.word) : gid = Gid (SysWord.toIntX word)

  fun getpid () : pid = Pid (call (Request.ProcessId, []))
  fun getppid () : pid = Pid (call (Request.ParentId, []))
  fun getuid () : uid = Uid (call (Request.UserId, []))
  fun geteuid () : uid = Uid (call (Request.EffectiveUserId, []))
  fun getgid () : gid = Gid (call (Request.GroupId, []))
  fun getegid () : gid = Gid (call (Request.EffectiveGroupId, []))
  fun setuid (Uid user : uid) : unit = perform (Request.SetUser, [number user])
  fun setgid (Gid group : gid) : unit = perform (Request.SetGroup, [number group])

  fun getgroups () : gid list =
    let
      val answer = find (Request.Groups, [])
      fun from at = if at = size answer then [] else Gid (unsigned (answer, at, 4)) :: from (at + 4)
    in from 0 end

  fun getlogin () : string = hd (namesFrom (find (Request.Login, []), 0))
  fun getpgrp () : pid = Pid (call (Request.ProcessGroup, []))
  fun setsid () : pid = Pid (call (Request.NewSession, []))

  fun setpgid ({pid, pgid} : {pid : pid option, pgid : pid option}) : unit =
    let fun orOwn (SOME (Pid given)) = number given
          | orOwn NONE = number 0
    in perform (Request.SetProcessGroup, [orOwn pid, orOwn pgid]) end

  fun uname () : (string * string) list =
    let
      val answer = ask (Request.SystemName, [], 390)
      fun field (name, index) = (name, hd (namesFrom (substring (answer, 65 * index, 65), 0)))
    in
      map field [("sysname", 0), ("nodename", 1), ("release", 2), ("version", 3), ("machine", 4)]
    end

  val time = Times.now

  fun times () : {elapsed : Times.time, utime : Times.time, stime : Times.time,
                  cutime : Times.time, cstime : Times.time} =
    let
      val own = usage 0
      val children = usage ~1
    in
      {elapsed = Times.ofMicroseconds (Primitive.clock Clock.Steady), utime = #utime own,
       stime = #stime own, cutime = #utime children, cstime = #stime children}
    end

  val getenv = Host.getEnv

  fun environ () : string list = namesFrom (find (Request.Environment, []), 0)
  fun ctermid () : string = "/dev/tty"

  fun ttyname (Fd fd : file_desc) : string =
    hd (namesFrom (find (Request.TerminalName, [number fd]), 0))

  fun isatty (fd : file_desc) : bool = Descriptors.isTerminal fd

  val variables =
    [("ARG_MAX", 0), ("CHILD_MAX", 1), ("CLK_TCK", 2), ("NGROUPS_MAX", 3), ("OPEN_MAX", 4),
     ("STREAM_MAX", 5), ("TZNAME_MAX", 6), ("JOB_CONTROL", 7), ("SAVED_IDS", 8), ("VERSION", 29),
     ("PAGESIZE", 30), ("PAGE_SIZE", 30), ("LINE_MAX", 43), ("IOV_MAX", 60),
     ("LOGIN_NAME_MAX", 71), ("TTY_NAME_MAX", 72), ("NPROCESSORS_CONF", 83),
     ("NPROCESSORS_ONLN", 84), ("PHYS_PAGES", 85), ("AVPHYS_PAGES", 86), ("HOST_NAME_MAX", 180)]

  fun sysconf (name : string) : SysWord.word =
    case limit (Request.Configuration, [], variables, name) of
      SOME value => value
    | NONE => invalid ()
end
