(* Sending and receiving, in each of the forms that the Basis has. *)

structure SocketTransfer =
struct
  open SocketTypes PosixCall

  type out_flags = {don't_route : bool, oob : bool}
  type in_flags = {peek : bool, oob : bool}

  val plainOut = {don't_route = false, oob = false}
  val plainIn = {peek = false, oob = false}
  val nowhere = Address ""
  val dontWait = 0x40

  fun outBits ({don't_route, oob} : out_flags) : int =
    (if oob then 1 else 0) + (if don't_route then 4 else 0)

  fun inBits ({peek, oob} : in_flags) : int = (if oob then 1 else 0) + (if peek then 2 else 0)

  fun send (Socket fd : ('af, 'kind) sock, Address address : 'af sock_addr, bytes : string,
            bits : int) : int =
    call (Request.Send, [number fd, number (size bytes), bytes, number bits, block address])

  fun sendNow (socket : ('af, 'kind) sock, address : 'af sock_addr, bytes : string, bits : int)
      : int option =
    unlessBlocked (fn () => send (socket, address, bytes, bits + dontWait))

  fun receive (Socket fd : ('af, 'kind) sock, wanted : int, bits : int) : string * 'af sock_addr =
    let
      val room = if wanted < 0 orelse wanted > Range.maxLength then raise Size else wanted
      val (count, answer) =
        exchange (Request.Receive, map number [fd, room, bits], room + measuredRoom)
    in (substring (answer, 0, count), Address (measured (answer, room))) end

  fun intoVector (socket : ('af, 'kind) sock, wanted : int, bits : int)
      : Word8Vector.vector * 'af sock_addr =
    let val (bytes, sender) = receive (socket, wanted, bits)
    in (Raw.vectorOfString bytes, sender) end

  fun intoArray (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice, bits : int)
      : int * 'af sock_addr =
    let
      val (array, start, room) = Word8ArraySlice.base slice
      val (bytes, sender) = receive (socket, room, bits)
    in
      Primitive.string_copy (bytes, 0, Raw.bytesOfArray array, start, size bytes);
      (size bytes, sender)
    end

  fun sendVec' (socket : ('af, 'kind) sock, slice : Word8VectorSlice.slice, flags : out_flags)
      : int =
    send (socket, nowhere, Byte.unpackStringVec slice, outBits flags)

  fun sendVec (socket : ('af, 'kind) sock, slice : Word8VectorSlice.slice) : int =
    sendVec' (socket, slice, plainOut)

  fun sendVecNB' (socket : ('af, 'kind) sock, slice : Word8VectorSlice.slice, flags : out_flags)
      : int option =
    sendNow (socket, nowhere, Byte.unpackStringVec slice, outBits flags)

  fun sendVecNB (socket : ('af, 'kind) sock, slice : Word8VectorSlice.slice) : int option =
    sendVecNB' (socket, slice, plainOut)

  fun sendArr' (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice, flags : out_flags)
      : int =
    send (socket, nowhere, Byte.unpackString slice, outBits flags)

  fun sendArr (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice) : int =
    sendArr' (socket, slice, plainOut)

  fun sendArrNB' (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice, flags : out_flags)
      : int option =
    sendNow (socket, nowhere, Byte.unpackString slice, outBits flags)

  fun sendArrNB (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice) : int option =
    sendArrNB' (socket, slice, plainOut)

  fun sendVecTo' (socket : ('af, 'kind) sock, address : 'af sock_addr, slice : Word8VectorSlice.slice,
                  flags : out_flags) : unit =
    ignore (send (socket, address, Byte.unpackStringVec slice, outBits flags))

  fun sendVecTo (socket : ('af, 'kind) sock, address : 'af sock_addr,
                 slice : Word8VectorSlice.slice) : unit =
    sendVecTo' (socket, address, slice, plainOut)

  fun sendVecToNB' (socket : ('af, 'kind) sock, address : 'af sock_addr, slice : Word8VectorSlice.slice,
                    flags : out_flags) : bool =
    isSome (sendNow (socket, address, Byte.unpackStringVec slice, outBits flags))

  fun sendVecToNB (socket : ('af, 'kind) sock, address : 'af sock_addr,
                   slice : Word8VectorSlice.slice) : bool =
    sendVecToNB' (socket, address, slice, plainOut)

  fun sendArrTo' (socket : ('af, 'kind) sock, address : 'af sock_addr, slice : Word8ArraySlice.slice,
                  flags : out_flags) : unit =
    ignore (send (socket, address, Byte.unpackString slice, outBits flags))

  fun sendArrTo (socket : ('af, 'kind) sock, address : 'af sock_addr, slice : Word8ArraySlice.slice)
      : unit =
    sendArrTo' (socket, address, slice, plainOut)

  fun sendArrToNB' (socket : ('af, 'kind) sock, address : 'af sock_addr, slice : Word8ArraySlice.slice,
                    flags : out_flags) : bool =
    isSome (sendNow (socket, address, Byte.unpackString slice, outBits flags))

  fun sendArrToNB (socket : ('af, 'kind) sock, address : 'af sock_addr,
                   slice : Word8ArraySlice.slice) : bool =
    sendArrToNB' (socket, address, slice, plainOut)

  fun recvVec' (socket : ('af, 'kind) sock, wanted : int, flags : in_flags) : Word8Vector.vector =
    #1 (intoVector (socket, wanted, inBits flags))

  fun recvVec (socket : ('af, 'kind) sock, wanted : int) : Word8Vector.vector =
    recvVec' (socket, wanted, plainIn)

  fun recvVecNB' (socket : ('af, 'kind) sock, wanted : int, flags : in_flags)
      : Word8Vector.vector option =
    unlessBlocked (fn () => #1 (intoVector (socket, wanted, inBits flags + dontWait)))

  fun recvVecNB (socket : ('af, 'kind) sock, wanted : int) : Word8Vector.vector option =
    recvVecNB' (socket, wanted, plainIn)

  fun recvArr' (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice, flags : in_flags) : int =
    #1 (intoArray (socket, slice, inBits flags))

  fun recvArr (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice) : int =
    recvArr' (socket, slice, plainIn)

  fun recvArrNB' (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice, flags : in_flags)
      : int option =
    unlessBlocked (fn () => #1 (intoArray (socket, slice, inBits flags + dontWait)))

  fun recvArrNB (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice) : int option =
    recvArrNB' (socket, slice, plainIn)

  fun recvVecFrom' (socket : ('af, 'kind) sock, wanted : int, flags : in_flags)
      : Word8Vector.vector * 'af sock_addr =
    intoVector (socket, wanted, inBits flags)

  fun recvVecFrom (socket : ('af, 'kind) sock, wanted : int) : Word8Vector.vector * 'af sock_addr =
    recvVecFrom' (socket, wanted, plainIn)

  fun recvVecFromNB' (socket : ('af, 'kind) sock, wanted : int, flags : in_flags)
      : (Word8Vector.vector * 'af sock_addr) option =
    unlessBlocked (fn () => intoVector (socket, wanted, inBits flags + dontWait))

  fun recvVecFromNB (socket : ('af, 'kind) sock, wanted : int)
      : (Word8Vector.vector * 'af sock_addr) option =
    recvVecFromNB' (socket, wanted, plainIn)

  fun recvArrFrom' (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice, flags : in_flags)
      : int * 'af sock_addr =
    intoArray (socket, slice, inBits flags)

  fun recvArrFrom (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice)
      : int * 'af sock_addr =
    recvArrFrom' (socket, slice, plainIn)

  fun recvArrFromNB' (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice, flags : in_flags)
      : (int * 'af sock_addr) option =
    unlessBlocked (fn () => intoArray (socket, slice, inBits flags + dontWait))

  fun recvArrFromNB (socket : ('af, 'kind) sock, slice : Word8ArraySlice.slice)
      : (int * 'af sock_addr) option =
    recvArrFromNB' (socket, slice, plainIn)
end
