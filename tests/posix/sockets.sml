open Socket

val loopback = valOf (NetHostDB.fromString "127.0.0.1")
fun bound socket = (bind (socket, INetSock.toAddr (loopback, 0)); Ctl.getSockName socket)
fun readable (socket, timeout) =
  length (#rds (select {rds = [sockDesc socket], wrs = [], exs = [], timeout = timeout})) = 1

val () = check "addresses" (fn () =>
  map (Option.map NetHostDB.toString o NetHostDB.fromString)
    [" 1.2.3.4x", "0x7f.1", "010.1.257", "4294967295", "4294967296", "256.1", "1.2.3.256", "x"]
  = map SOME ["1.2.3.4", "127.0.0.1", "8.1.1.1", "255.255.255.255"] @ [NONE, NONE, NONE, NONE])
val () = check "ports" (fn () =>
  INetSock.fromAddr (INetSock.toAddr (loopback, 258)) = (loopback, 258)
  andalso fails Posix.Error.inval (fn () => INetSock.any 65536))
val () = check "names" (fn () =>
  AF.toString (familyOfAddr (INetSock.any 0)) = "INET" andalso SOCK.fromString "DGRAM" = SOME SOCK.dgram)
val () = check "a host by its numerals" (fn () =>
  NetHostDB.addrs (valOf (NetHostDB.getByName "127.0.0.1")) = [loopback])
val () = check "nothing in a database" (fn () =>
  not (isSome (NetProtDB.getByName "no such") orelse isSome (NetServDB.getByName ("no such", NONE))))

val server : passive INetSock.stream_sock = INetSock.TCP.socket ()
val address = bound server before listen (server, 1)
val client : active INetSock.stream_sock = INetSock.TCP.socket ()

val () = check "nobody to accept" (fn () => not (isSome (acceptNB server)))
val (peer, peerAddress) = (connect (client, address); accept server)
val () = check "both ends" (fn () =>
  sameAddr (peerAddress, Ctl.getSockName client) andalso sameAddr (Ctl.getPeerName client, address))
val () = check "nothing to receive" (fn () =>
  not (isSome (recvVecNB (peer, 1)) orelse readable (peer, SOME Time.zeroTime)))
val () = check "a stream" (fn () =>
  let val array = Word8Array.array (4, 0w46)
  in
    sendVec (client, bytes "abcd") = 4 andalso readable (peer, NONE) andalso Ctl.getNREAD peer = 4
    andalso text (recvVec' (peer, 2, {peek = true, oob = false})) = "ab"
    andalso recvArr (peer, Word8ArraySlice.slice (array, 1, NONE)) = 3
    andalso text (Word8Array.vector array) = ".abc"
    andalso (shutdown (client, NO_SENDS); map text [recvVec (peer, 9), recvVec (peer, 9)] = ["d", ""])
  end)
val () = check "options" (fn () =>
  (Ctl.setKEEPALIVE (client, true); INetSock.TCP.setNODELAY (client, true);
   Ctl.setLINGER (client, SOME (Time.fromSeconds 3));
   Ctl.getKEEPALIVE client andalso not (Ctl.getKEEPALIVE peer) andalso INetSock.TCP.getNODELAY client
   andalso Ctl.getLINGER client = SOME (Time.fromSeconds 3) andalso Ctl.getLINGER peer = NONE
   andalso Ctl.getTYPE client = SOCK.stream andalso OS.IO.kind (ioDesc client) = OS.IO.Kind.socket))
val () = check "a closed socket" (fn () =>
  (close peer; fails Posix.Error.badf (fn () => recvVec (peer, 1))))
val () = check "datagrams" (fn () =>
  let
    val a = INetSock.UDP.socket ()
    val b = INetSock.UDP.socket ()
    val from = bound a
    val (message, sender) = (sendVecTo (a, bound b, bytes "long"); recvVecFrom (b, 2))
  in text message = "lo" andalso sameAddr (sender, from) andalso not (isSome (recvVecFromNB (b, 2))) end)
val () = check "a path" (fn () =>
  let val socket = UnixSock.DGrm.socket ()
  in
    bind (socket, UnixSock.toAddr "socket");
    sendVecToNB (UnixSock.DGrm.socket (), UnixSock.toAddr "socket", bytes "x")
    andalso UnixSock.fromAddr (Ctl.getSockName socket) = "socket"
    andalso UnixSock.fromAddr (#2 (recvVecFrom (socket, 1))) = ""
  end)
val () = check "a full pair" (fn () =>
  let
    val (a, b) : active UnixSock.stream_sock * active UnixSock.stream_sock = UnixSock.Strm.socketPair ()
    val chunk = Word8VectorSlice.full (Byte.stringToBytes (StringCvt.padLeft #"x" 4096 ""))
    fun fill sent = case sendVecNB (a, chunk) of SOME count => fill (sent + count) | NONE => sent
  in fill 0 = Ctl.getNREAD b end)

val () = finish ()
