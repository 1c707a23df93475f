(* Sockets within one machine, whose addresses are paths. *)

structure UnixSock : UNIX_SOCK =
struct
  open SocketTypes PosixCall

  datatype unix = Unix

  type 'kind sock = (unix, 'kind) Socket.sock
  type 'mode stream_sock = 'mode Socket.stream sock
  type dgram_sock = Socket.dgram sock
  type sock_addr = unix Socket.sock_addr

  val unixAF = Family unixFamily

  (* In Linux a name that starts with a zero byte is no path, and none follows it. *)
  fun isPath (name : string) : bool = name <> "" andalso byte (name, 0) <> 0

  fun toAddr (name : string) : sock_addr =
    Address (little 2 unixFamily ^ name ^ (if isPath name then "\000" else ""))

  fun fromAddr (Address bytes : sock_addr) : string =
    let val name = if size bytes < 2 then "" else substring (bytes, 2, size bytes - 2)
    in if isPath name then hd (namesFrom (name ^ "\000", 0)) else name end

  structure Strm =
  struct
    fun socket () : 'mode stream_sock = GenericSock.socket (unixAF, Socket.SOCK.stream)

    fun socketPair () : 'mode stream_sock * 'mode stream_sock =
      GenericSock.socketPair (unixAF, Socket.SOCK.stream)
  end

  structure DGrm =
  struct
    fun socket () : dgram_sock = GenericSock.socket (unixAF, Socket.SOCK.dgram)
    fun socketPair () : dgram_sock * dgram_sock = GenericSock.socketPair (unixAF, Socket.SOCK.dgram)
  end
end
