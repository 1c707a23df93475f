(* Child processes, and the pipes to them. *)

structure Children =
struct
  local open PosixTypes in

  (* The parent's end of a standard stream of a child. *)
  datatype channel =
    Absent
  | PassedOn
  | Unopened of file_desc
  | TextIn of TextIO.instream
  | TextOut of TextIO.outstream
  | BinIn of BinIO.instream
  | BinOut of BinIO.outstream

  type child =
    {pid : pid, status : PosixProcess.exit_status option ref,
     stdin : channel ref, stdout : channel ref, stderr : channel ref}

  (* Neither end is left open in a program that is executed. *)
  fun pipe () : file_desc * file_desc = Descriptors.pipe Descriptors.closeOnExec

  (* The child first makes each source its target. A source may be the target of another, so all are
     moved out of the way. *)
  fun start (redirections : (file_desc * int) list, execute : unit -> unit, failure : Word8.word)
      : pid =
    let
      fun aside (source, target) = (PosixIO.dupfd {old = source, base = Fd 3}, target)
      fun place (source, target) =
        (PosixIO.dup2 {old = source, new = Fd target}; PosixIO.close source)
    in
      case PosixProcess.fork () of
        SOME child => child
      | NONE =>
          ((app place (map aside redirections); execute ()) handle _ => ();
           PosixProcess.exit failure)
    end

  fun run (path : string, arguments : string list, environment : string list option,
           redirections : (file_desc * int) list) : pid =
    let
      val words = OSPath.file path :: arguments
      fun execute () =
        case environment of
          SOME variables => PosixProcess.exece (path, words, variables)
        | NONE => PosixProcess.exec (path, words)
    in start (redirections, execute, 0w126) end

  fun opened (channel : channel ref, make : file_desc * string -> channel) : channel =
    (case !channel of Unopened fd => channel := make (fd, "<pipe>") | _ => (); !channel)

  fun textIn (channel : channel ref, misuse : exn) : TextIO.instream =
    case opened (channel, TextIn o MLtonTextIO.newIn) of TextIn it => it | _ => raise misuse

  fun textOut (channel : channel ref, misuse : exn) : TextIO.outstream =
    case opened (channel, TextOut o MLtonTextIO.newOut) of TextOut it => it | _ => raise misuse

  fun binIn (channel : channel ref, misuse : exn) : BinIO.instream =
    case opened (channel, BinIn o MLtonBinIO.newIn) of BinIn it => it | _ => raise misuse

  fun binOut (channel : channel ref, misuse : exn) : BinIO.outstream =
    case opened (channel, BinOut o MLtonBinIO.newOut) of BinOut it => it | _ => raise misuse

  (* The child may have gone without reading what is left, and a second try then has nothing to
     write. The program may have closed a descriptor that it was given. *)
  fun close (channel : channel ref) : unit =
    let fun twice action = action () handle IO.Io _ => action ()
    in
      case !channel of
        Unopened fd => (channel := Absent; PosixIO.close fd handle System.SysErr _ => ())
      | TextIn stream => TextIO.closeIn stream
      | BinIn stream => BinIO.closeIn stream
      | TextOut stream => twice (fn () => TextIO.closeOut stream)
      | BinOut stream => twice (fn () => BinIO.closeOut stream)
      | _ => ()
    end

  fun reap ({pid, status, stdin, stdout, stderr} : child) : PosixProcess.exit_status =
    case !status of
      SOME known => known
    | NONE =>
        (app close [stdin, stdout, stderr];
         status := SOME (#2 (PosixProcess.waitpid (PosixProcess.W_CHILD pid, [])));
         valOf (!status))

  (* Once a child is reaped, its number may be another's. *)
  fun kill ({pid, status, ...} : child, signal : signal) : unit =
    if isSome (!status) then () else PosixProcess.kill (PosixProcess.K_PROC pid, signal)

  end
end
