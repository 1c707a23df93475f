(* MLton.Process. *)

local
  open PosixTypes

  (* The types take their names from this structure. *)
  structure MLton =
  struct
    structure Process =
    struct
      datatype input = Input
      datatype output = Output
      datatype none = None
      datatype chain = Chain
      datatype any = Any
      datatype ('stdin, 'stdout, 'stderr) t = Process of Children.child

      structure Child = struct datatype ('use, 'dir) t = Channel of Children.channel ref end

      structure Param =
      struct
        datatype ('use, 'dir) t =
          Chained of Children.channel ref | Given of file_desc | File of string | Pipe | Inherited
      end
    end
  end

  structure Types = MLton.Process
  open Types.Child Types.Param
in
  structure MLtonProcess =
  struct
    type pid = pid
    type input = Types.input
    type output = Types.output
    type none = Types.none
    type chain = Types.chain
    type any = Types.any
    type ('stdin, 'stdout, 'stderr) t = ('stdin, 'stdout, 'stderr) Types.t

    exception MisuseOfForget
    exception DoublyRedirected

    fun spawn ({args, path} : {args : string list, path : string}) : pid =
      Children.start ([], fn () => PosixProcess.exec (path, args), 0w127)

    fun spawne ({args, env, path} : {args : string list, env : string list, path : string}) : pid =
      Children.start ([], fn () => PosixProcess.exece (path, args, env), 0w127)

    fun spawnp ({args, file} : {args : string list, file : string}) : pid =
      Children.start ([], fn () => PosixProcess.execp (file, args), 0w127)

    structure Child =
    struct
      type ('use, 'dir) t = ('use, 'dir) Types.Child.t

      fun textIn (Channel it : (TextIO.instream, input) t) : TextIO.instream =
        Children.textIn (it, MisuseOfForget)

      fun textOut (Channel it : (TextIO.outstream, output) t) : TextIO.outstream =
        Children.textOut (it, MisuseOfForget)

      fun binIn (Channel it : (BinIO.instream, input) t) : BinIO.instream =
        Children.binIn (it, MisuseOfForget)

      fun binOut (Channel it : (BinIO.outstream, output) t) : BinIO.outstream =
        Children.binOut (it, MisuseOfForget)

      fun fd (Channel it : (file_desc, 'dir) t) : file_desc =
        case !it of Children.Unopened fd => fd | _ => raise MisuseOfForget

      fun remember (Channel it : (any, 'dir) t) : ('use, 'dir) t = Channel it
    end

    structure Param =
    struct
      type ('use, 'dir) t = ('use, 'dir) Types.Param.t

      val null : (none, 'dir) t = File "/dev/null"
      val pipe : ('use, 'dir) t = Pipe
      val self : (none, 'dir) t = Inherited

      fun child (Channel it : (chain, 'dir) Child.t) : (none, 'dir) t = Chained it
      fun fd (given : file_desc) : (none, 'dir) t = Given given
      fun file (path : string) : (none, 'dir) t = File path

      fun forget (Chained it : ('use, 'dir) t) : (any, 'dir) t = Chained it
        | forget (Given it) = Given it
        | forget (File path) = File path
        | forget Pipe = Pipe
        | forget Inherited = Inherited
    end

    local
      fun openFor (target : int, path : string) : file_desc =
        let
          open PosixFileSys
          val private = O.fromWord (SysWord.fromInt Descriptors.closeOnExec)
        in
          if target = 0 then openf (path, O_RDONLY, private)
          else createf (path, O_RDWR, O.flags [private, O.trunc], S.fromWord 0wx1B6)
        end

      (* Notes what the child is to have as the target, and gives the parent's end. *)
      fun connect (redirections : (file_desc * int) list ref, target : int,
                   parameter : ('use, 'dir) Param.t) : Children.channel ref =
        let
          fun give fd = redirections := (fd, target) :: !redirections
          fun giveAway fd =
            (give fd;
             if fd = Fd 0 orelse fd = Fd 1 orelse fd = Fd 2 then ()
             else PosixIO.setfd (fd, PosixIO.FD.cloexec);
             ref Children.Absent)
        in
          case parameter of
            Inherited => ref Children.Absent
          | Given fd => giveAway fd
          | File path => giveAway (openFor (target, path))
          | Chained (it as ref (Children.Unopened fd)) => (it := Children.PassedOn; giveAway fd)
          | Chained (ref Children.PassedOn) => raise DoublyRedirected
          | Chained _ => raise MisuseOfForget
          | Pipe =>
              let val (source, sink) = Children.pipe ()
              in
                if target = 0 then (give source; ref (Children.Unopened sink))
                else (give sink; ref (Children.Unopened source))
              end
        end

      fun closeEach ([] : (file_desc * int) list) : unit = ()
        | closeEach ((fd, _) :: rest) =
            (if List.exists (fn (other, _) => other = fd) rest then () else PosixIO.close fd;
             closeEach rest)
    in
      fun create ({args, env, path, stderr, stdin, stdout}
                  : {args : string list, env : string list option, path : string,
                     stderr : ('stderr, output) Param.t, stdin : ('stdin, input) Param.t,
                     stdout : ('stdout, output) Param.t}) : ('stdin, 'stdout, 'stderr) t =
        let
          val redirections = ref []
          val channels = ref []
          fun kept channel = (channels := channel :: !channels; channel)
          val child =
            {stdin = kept (connect (redirections, 0, stdin)),
             stdout = kept (connect (redirections, 1, stdout)),
             stderr = kept (connect (redirections, 2, stderr)),
             status = ref NONE, pid = Children.run (path, args, env, !redirections)}
            handle error =>
              (closeEach (!redirections); app Children.close (!channels); Primitive.reraise error)
        in closeEach (!redirections); Types.Process child end
    end

    fun getStdin (Types.Process child : ('stdin, 'stdout, 'stderr) t) : ('stdin, output) Child.t =
      Channel (#stdin child)

    fun getStdout (Types.Process child : ('stdin, 'stdout, 'stderr) t) : ('stdout, input) Child.t =
      Channel (#stdout child)

    fun getStderr (Types.Process child : ('stdin, 'stdout, 'stderr) t) : ('stderr, input) Child.t =
      Channel (#stderr child)

    fun reap (Types.Process child : ('stdin, 'stdout, 'stderr) t) : PosixProcess.exit_status =
      Children.reap child

    fun kill (Types.Process child : ('stdin, 'stdout, 'stderr) t, signal : signal) : unit =
      (Children.kill (child, signal); ignore (Children.reap child))
  end
end
