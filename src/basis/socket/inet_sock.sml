(* Sockets of the Internet, version 4. *)

structure INetSock : INET_SOCK =
struct
  open SocketTypes PosixCall

  datatype inet = Inet

  type 'kind sock = (inet, 'kind) Socket.sock
  type 'mode stream_sock = 'mode Socket.stream sock
  type dgram_sock = Socket.dgram sock
  type sock_addr = inet Socket.sock_addr

  val inetAF = Family inetFamily

  fun toAddr (InternetAddress host : in_addr, port : int) : sock_addr =
    if port < 0 orelse port > 0xFFFF then invalid ()
    else Address (concat [little 2 inetFamily, little 1 (port div 256), little 1 port, host, number 0])

  fun fromAddr (Address bytes : sock_addr) : in_addr * int =
    (InternetAddress (substring (bytes, 4, 4)), 256 * byte (bytes, 2) + byte (bytes, 3))

  fun any (port : int) : sock_addr = toAddr (InternetAddress (little 4 0), port)

  structure UDP =
  struct
    fun socket' (protocol : int) : dgram_sock =
      GenericSock.socket' (inetAF, Socket.SOCK.dgram, protocol)

    fun socket () : dgram_sock = socket' 0
  end

  structure TCP =
  struct
    fun socket' (protocol : int) : 'mode stream_sock =
      GenericSock.socket' (inetAF, Socket.SOCK.stream, protocol)

    fun socket () : 'mode stream_sock = socket' 0

    val level = 6
    val noDelay = 1

    fun getNODELAY (socket : 'mode stream_sock) : bool =
      signed (SocketControl.getBytes (socket, level, noDelay), 0, 4) <> 0

    fun setNODELAY (socket : 'mode stream_sock, isOn : bool) : unit =
      SocketControl.setBytes (socket, level, noDelay, little 4 (if isOn then 1 else 0))
  end
end
