(* The options and the names of a socket. *)

structure SocketControl =
struct
  open SocketTypes PosixCall

  fun getBytes (Socket fd : ('af, 'kind) sock, level : int, name : int) : string =
    measured (ask (Request.GetOption, map number [fd, level, name], measuredRoom), 0)

  fun setBytes (Socket fd : ('af, 'kind) sock, level : int, name : int, value : string) : unit =
    perform (Request.SetOption, map number [fd, level, name] @ [block value])

  val socketLevel = 1

  fun get (socket : ('af, 'kind) sock, name : int) : int =
    signed (getBytes (socket, socketLevel, name), 0, 4)

  fun set (socket : ('af, 'kind) sock, name : int, value : int) : unit =
    if value < 0 orelse value > 0x7FFFFFFF then invalid ()
    else setBytes (socket, socketLevel, name, little 4 value)

  fun switch (socket : ('af, 'kind) sock, name : int, isOn : bool) : unit =
    set (socket, name, if isOn then 1 else 0)

  fun getDEBUG (socket : ('af, 'kind) sock) : bool = get (socket, 1) <> 0
  fun setDEBUG (socket : ('af, 'kind) sock, isOn : bool) : unit = switch (socket, 1, isOn)
  fun getREUSEADDR (socket : ('af, 'kind) sock) : bool = get (socket, 2) <> 0
  fun setREUSEADDR (socket : ('af, 'kind) sock, isOn : bool) : unit = switch (socket, 2, isOn)
  fun getDONTROUTE (socket : ('af, 'kind) sock) : bool = get (socket, 5) <> 0
  fun setDONTROUTE (socket : ('af, 'kind) sock, isOn : bool) : unit = switch (socket, 5, isOn)
  fun getBROADCAST (socket : ('af, 'kind) sock) : bool = get (socket, 6) <> 0
  fun setBROADCAST (socket : ('af, 'kind) sock, isOn : bool) : unit = switch (socket, 6, isOn)
  fun getKEEPALIVE (socket : ('af, 'kind) sock) : bool = get (socket, 9) <> 0
  fun setKEEPALIVE (socket : ('af, 'kind) sock, isOn : bool) : unit = switch (socket, 9, isOn)
  fun getOOBINLINE (socket : ('af, 'kind) sock) : bool = get (socket, 10) <> 0
  fun setOOBINLINE (socket : ('af, 'kind) sock, isOn : bool) : unit = switch (socket, 10, isOn)
  fun getSNDBUF (socket : ('af, 'kind) sock) : int = get (socket, 7)
  fun setSNDBUF (socket : ('af, 'kind) sock, bytes : int) : unit = set (socket, 7, bytes)
  fun getRCVBUF (socket : ('af, 'kind) sock) : int = get (socket, 8)
  fun setRCVBUF (socket : ('af, 'kind) sock, bytes : int) : unit = set (socket, 8, bytes)
  fun getTYPE (socket : ('af, 'kind) sock) : sock_type = Kind (get (socket, 3))
  fun getERROR (socket : ('af, 'kind) sock) : bool = get (socket, 4) <> 0

  val linger = 13

  fun getLINGER (socket : ('af, 'kind) sock) : Times.time option =
    let val value = getBytes (socket, socketLevel, linger)
    in
      if signed (value, 0, 4) = 0 then NONE
      else SOME (Times.ofMicroseconds (Times.second * signed (value, 4, 4)))
    end

  fun setLINGER (socket : ('af, 'kind) sock, NONE : Times.time option) : unit =
        setBytes (socket, socketLevel, linger, number 0)
    | setLINGER (socket, SOME time) =
        let val seconds = Times.microseconds time div Times.second
        in
          if seconds < 0 orelse seconds > 0x7FFFFFFF then raise Times.Time
          else setBytes (socket, socketLevel, linger, little 4 1 ^ little 4 seconds)
        end

  fun name (request : int, Socket fd : ('af, 'kind) sock) : 'af sock_addr =
    Address (measured (ask (request, [number fd], measuredRoom), 0))

  fun getPeerName (socket : ('af, 'kind) sock) : 'af sock_addr = name (Request.PeerName, socket)
  fun getSockName (socket : ('af, 'kind) sock) : 'af sock_addr = name (Request.SocketName, socket)

  fun getNREAD (Socket fd : ('af, 'kind) sock) : int =
    signed (ask (Request.Unread, [number fd], 4), 0, 4)

  fun getATMARK (Socket fd : ('af, 'kind) sock) : bool =
    signed (ask (Request.AtMark, [number fd], 4), 0, 4) <> 0
end
