(* The types that the structures of sockets share. An address is the bytes of a sockaddr. *)

local
  (* The types take their names from these structures. *)
  structure NetHostDB =
  struct
    datatype in_addr = InternetAddress of string
    datatype addr_family = Family of int
  end

  structure Socket =
  struct
    datatype ('af, 'sock_type) sock = Socket of int
    datatype 'af sock_addr = Address of string

    structure SOCK = struct datatype sock_type = Kind of int end
  end
in
  structure SocketTypes =
  struct
    open NetHostDB

    datatype sock = datatype Socket.sock
    datatype sock_addr = datatype Socket.sock_addr
    datatype sock_type = datatype Socket.SOCK.sock_type

    val unixFamily = 1
    val inetFamily = 2

    (* Such an answer has four bytes for the length, and then at most 128. *)
    val measuredRoom = 132

    fun measured (answer : string, start : int) : string =
      let val length = PosixCall.unsigned (answer, start, 4)
      in substring (answer, start + 4, if length > 128 then 128 else length) end
  end
end
