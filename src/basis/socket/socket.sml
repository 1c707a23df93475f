(* What the sockets of every family can do. *)

structure Socket : SOCKET =
struct
  open SocketTypes PosixCall

  datatype dgram = Datagram
  datatype 'mode stream = Stream
  datatype passive = Passive
  datatype active = Active

  fun nameOf (value : ''a, table : (string * ''a) list) : string =
    getOpt (lookUp (value, map (fn (name, value) => (value, name)) table), "<UNKNOWN>")

  structure AF =
  struct
    type addr_family = addr_family

    fun list () : (string * addr_family) list =
      [("UNIX", Family unixFamily), ("INET", Family inetFamily), ("INET6", Family 10),
       ("UNSPEC", Family 0)]

    fun toString (family : addr_family) : string = nameOf (family, list ())
    fun fromString (name : string) : addr_family option = lookUp (name, list ())
  end

  structure SOCK =
  struct
    type sock_type = sock_type

    val stream = Kind 1
    val dgram = Kind 2

    fun list () : (string * sock_type) list = [("STREAM", stream), ("DGRAM", dgram)]
    fun toString (kind : sock_type) : string = nameOf (kind, list ())
    fun fromString (name : string) : sock_type option = lookUp (name, list ())
  end

  structure Ctl = SocketControl

  fun sameAddr (Address a : 'af sock_addr, Address b : 'af sock_addr) : bool = a = b

  (* A datagram from a socket without a name has no address at all. *)
  fun familyOfAddr (Address bytes : 'af sock_addr) : addr_family =
    Family (if size bytes < 2 then unixFamily else unsigned (bytes, 0, 2))

  fun descriptor (Socket fd : ('af, 'kind) sock) : PosixTypes.file_desc = PosixTypes.Fd fd

  fun bind (Socket fd : ('af, 'kind) sock, Address address : 'af sock_addr) : unit =
    perform (Request.BindSocket, [number fd, block address])

  fun listen (Socket fd : ('af, 'kind) sock, backlog : int) : unit =
    perform (Request.Listen, [number fd, number (if backlog > 0xFFFF then 0xFFFF else backlog)])

  fun accept (Socket fd : ('af, 'kind) sock) : ('af, 'new) sock * 'af sock_addr =
    let val (new, answer) = exchange (Request.Accept, [number fd], measuredRoom)
    in (Socket new, Address (measured (answer, 0))) end

  fun acceptNB (socket : ('af, 'kind) sock) : (('af, 'new) sock * 'af sock_addr) option =
    Descriptors.withoutWaiting (descriptor socket, fn () => unlessBlocked (fn () => accept socket))

  fun connect (Socket fd : ('af, 'kind) sock, Address address : 'af sock_addr) : unit =
    perform (Request.Connect, [number fd, block address])

  fun connectNB (socket as Socket fd : ('af, 'kind) sock, Address address : 'af sock_addr) : bool =
    let
      fun start () = #1 (attempt (Request.Connect, [number fd, block address], 0))
      val result = Descriptors.withoutWaiting (descriptor socket, start)
    in result <> ~ Errno.inProgress andalso result <> ~ Errno.again andalso Host.check result = 0 end

  fun close (socket : ('af, 'kind) sock) : unit = Descriptors.close (descriptor socket)

  datatype shutdown_mode = NO_RECVS | NO_SENDS | NO_RECVS_OR_SENDS

  fun shutdown (Socket fd : ('af, 'kind) sock, mode : shutdown_mode) : unit =
    let val how = case mode of NO_RECVS => 0 | NO_SENDS => 1 | NO_RECVS_OR_SENDS => 2
    in perform (Request.Shutdown, [number fd, number how]) end

  datatype sock_desc = Described of PosixTypes.file_desc

  fun sockDesc (socket : ('af, 'kind) sock) : sock_desc = Described (descriptor socket)
  fun sameDesc (a : sock_desc, b : sock_desc) : bool = a = b
  fun ioDesc (socket : ('af, 'kind) sock) : Host.iodesc = Descriptors.describe (descriptor socket)

  fun select ({rds, wrs, exs, timeout}
              : {rds : sock_desc list, wrs : sock_desc list, exs : sock_desc list,
                 timeout : Times.time option})
      : {rds : sock_desc list, wrs : sock_desc list, exs : sock_desc list} =
    let
      fun wanting condition = map (fn Described fd => (fd, condition))
      val requests =
        wanting Condition.Readable rds @ wanting Condition.Writable wrs
        @ wanting Condition.Urgent exs
      val time =
        case timeout of
          NONE => ~1
        | SOME time => if Times.microseconds time < 0 then invalid () else Times.microseconds time
      val met = ListPair.zip (requests, Descriptors.poll (requests, time))
      fun having condition =
        List.mapPartial (fn ((fd, _), it) => if it = condition then SOME (Described fd) else NONE) met
    in
      {rds = having Condition.Readable, wrs = having Condition.Writable,
       exs = having Condition.Urgent}
    end

  open SocketTransfer
end
