(* Sockets of any family. *)

structure GenericSock : GENERIC_SOCK =
struct
  open SocketTypes PosixCall

  fun socket' (Family family : addr_family, Kind kind : sock_type, protocol : int)
      : ('af, 'kind) sock =
    Socket (call (Request.NewSocket, map number [family, kind, protocol]))

  fun socketPair' (Family family : addr_family, Kind kind : sock_type, protocol : int)
      : ('af, 'kind) sock * ('af, 'kind) sock =
    let val answer = ask (Request.SocketPair, map number [family, kind, protocol], 8)
    in (Socket (signed (answer, 0, 4)), Socket (signed (answer, 4, 4))) end

  fun socket (family : addr_family, kind : sock_type) : ('af, 'kind) sock = socket' (family, kind, 0)

  fun socketPair (family : addr_family, kind : sock_type) : ('af, 'kind) sock * ('af, 'kind) sock =
    socketPair' (family, kind, 0)
end
