(* The system's descriptors as those of OS.IO, and as sources and targets of bytes. *)

structure Descriptors =
struct
  local open PosixTypes PosixCall in

  fun ofFile (file : int) : file_desc = Fd (call (Request.DescriptorOf, [number file]))

  fun behind (Host.Raw fd : Host.iodesc) : file_desc option = SOME (Fd fd)
    | behind (Host.Descriptor {number, ...}) = if !number < 0 then NONE else SOME (ofFile (!number))

  fun has (set : word, bits : word) : bool = Primitive.word_and (set, bits) <> 0w0

  (* As Host.poll. After an error or a hang-up, neither a read nor a write would wait. *)
  fun poll (requests : (file_desc * word) list, time : int) : word list =
    let
      val broken = 0wx18
      val closed = 0wx20
      fun encode (Fd fd, wanted) =
        little 4 (if wanted = 0w0 then ~1 else fd) ^ little 4 (Primitive.word_to_int wanted)
      val polls = concat (map encode requests)
      val limit = if time < 0 then Times.most else time
      val answer =
        ask (Request.Poll, [block polls, block (timespec (Times.ofMicroseconds limit))],
             size polls + 16)
      fun decode ((_, wanted), (at, met)) =
        let
          val found = Primitive.int_to_word (unsigned (answer, at + 6, 2))
          val implied = if has (found, broken) then Condition.Readable + Condition.Writable else 0w0
        in
          if has (found, closed) then raise System.error 9
          else (at + 8, Primitive.word_and (wanted, Primitive.word_or (found, implied)) :: met)
        end
    in rev (#2 (foldl decode (0, []) requests)) end

  fun becomes (fd : file_desc, condition : word, time : int) : bool =
    poll ([(fd, condition)], time) <> [0w0]

  fun pollAny (requests : (Host.iodesc * word) list, time : int) : word list =
    let
      fun raw (Host.Raw fd, wanted) = (Fd fd, wanted)
        | raw (Host.Descriptor {number, ...}, wanted) = (ofFile (!number), wanted)
    in poll (map raw requests, time) end

  fun isTerminal (Fd fd : file_desc) : bool =
    #1 (attempt (Request.GetTerminal, [number fd], 36)) = 0

  fun is (fd : int, property : int) : bool =
    if property = Property.Terminal then isTerminal (Fd fd)
    else
      SOME (unsigned (ask (Request.FileStatus, [number fd], 144), 24, 4) div 4096)
      = lookUp (property,
                [(Property.Regular, FileKind.Regular), (Property.Directory, FileKind.Directory),
                 (Property.Pipe, FileKind.Pipe), (Property.Socket, FileKind.Socket)])

  fun describe (Fd fd : file_desc) : Host.iodesc =
    (Host.onRaw := SOME {poll = pollAny, is = is}; Host.Raw fd)

  fun read (Fd fd : file_desc, wanted : int) : string =
    let val (count, answer) = exchange (Request.Read, [number fd, number wanted], wanted)
    in substring (answer, 0, count) end

  fun write (Fd fd : file_desc, bytes : string) : int =
    call (Request.Write, [number fd, number (size bytes), bytes])

  fun seek (Fd fd : file_desc, offset : int, origin : int) : int =
    call (Request.Seek, [number fd, number offset, number origin])

  fun close (Fd fd : file_desc) : unit = perform (Request.Close, [number fd])

  fun pair (answer : string) : file_desc * file_desc =
    (Fd (signed (answer, 0, 4)), Fd (signed (answer, 4, 4)))

  (* Gives the end for reading first. *)
  fun pipe (flags : int) : file_desc * file_desc = pair (ask (Request.Pipe, [number flags], 8))

  val closeOnExec = 0x80000
  val nonblocking = 0x800

  (* Leaves the descriptor as it was, since other processes may share its flags. *)
  fun withoutWaiting (Fd fd : file_desc, action : unit -> 'a) : 'a =
    let
      val old = call (Request.GetStatusFlags, [number fd])
      fun set flags = perform (Request.SetStatusFlags, [number fd, number flags])
    in
      if old div nonblocking mod 2 = 1 then action ()
      else
        (set (old + nonblocking);
         (action () handle error => (set old; Primitive.reraise error)) before set old)
    end

  (* Waits even if the descriptor does not. *)
  fun patiently (fd : file_desc, condition : word, action : unit -> 'a) : 'a =
    case unlessBlocked action of
      SOME result => result
    | NONE => (becomes (fd, condition, ~1); patiently (fd, condition, action))

  end
end
