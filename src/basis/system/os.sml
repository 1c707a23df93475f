(* The operating system. A program that names one part of it reaches that part by a shortcut. *)

structure OS : OS =
struct
  open System

  fun errorMsg (error : syserror) : string = Primitive.error_message (errno error)

  (* As POSIX has them, from 1 on, in the order of Linux. *)
  val names =
    ["perm", "noent", "srch", "intr", "io", "nxio", "toobig", "noexec", "badf", "child", "again",
     "nomem", "acces", "fault", "notblk", "busy", "exist", "xdev", "nodev", "notdir", "isdir",
     "inval", "nfile", "mfile", "notty", "txtbsy", "fbig", "nospc", "spipe", "rofs", "mlink",
     "pipe", "dom", "range", "deadlk", "nametoolong", "nolck", "nosys", "notempty", "loop"]

  val laterNames =
    [(74, "badmsg"), (90, "msgsize"), (95, "notsup"), (115, "inprogress"), (125, "canceled")]

  fun errorName (error : syserror) : string =
    let
      val number = errno error
      fun later ((n, name), other) = if n = number then name else other
      fun loop (_, []) = foldl later ("error" ^ Primitive.int_to_string number) laterNames
        | loop (n, name :: rest) = if n = number then name else loop (n + 1, rest)
    in loop (1, names) end

  fun syserror (name : string) : syserror option =
    let
      fun search number =
        if number > 255 then NONE
        else if errorName (ofErrno number) = name then SOME (ofErrno number)
        else search (number + 1)
    in search 1 end

  structure FileSys = OSFileSys
  structure Path = OSPath
  structure Process = OSProcess
  structure IO = OSIO
end
