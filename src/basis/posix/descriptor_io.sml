(* Readers and writers of either family over the system's descriptors. *)

functor DescriptorIOOf
  (structure Family : IO_FAMILY
   structure PrimIO : PRIM_IO
     where type vector = Family.vector
     where type vector_slice = Family.vector_slice
     where type pos = int) =
struct
  type file_desc = PosixTypes.file_desc

  (* What a reader and a writer have in common. *)
  fun opened (fd as PosixTypes.Fd number : file_desc, name : string, condition : word) =
    let
      val isOpen = ref true
      fun guard function action x =
        (if !isOpen then action x else raise IO.ClosedStream)
        handle cause as System.SysErr _ => System.fail (name, function, cause)
             | IO.ClosedStream => System.fail (name, function, IO.ClosedStream)
      fun here () = Descriptors.seek (fd, 0, SeekOrigin.Current)
      fun move position = ignore (Descriptors.seek (fd, position, SeekOrigin.Start))
      fun last () = let val at = here () in Descriptors.seek (fd, 0, SeekOrigin.End) before move at end
      val isRegular = Descriptors.is (number, Property.Regular)
      fun ifRegular function action = if isRegular then SOME (guard function action) else NONE
      (* The standard streams outlast those that are closed as the program ends. *)
      fun close () =
        (isOpen := false; if !AtExit.isClosing andalso number <= 2 then () else Descriptors.close fd)
    in
      {isOpen = isOpen, getPos = ifRegular "getPos" here, setPos = ifRegular "setPos" move,
       endPos = ifRegular "endPos" last,
       block = guard "block" (fn () => ignore (Descriptors.becomes (fd, condition, ~1))),
       isReady = guard "poll" (fn () => Descriptors.becomes (fd, condition, 0)),
       close = fn () => if !isOpen then guard "close" close () else ()}
    end

  fun transfer (name : string, function : string, isOpen : bool ref) (action : unit -> 'a) : 'a =
    if not (!isOpen) then System.fail (name, function, IO.ClosedStream)
    else action () handle cause as System.SysErr _ => System.fail (name, function, cause)

  (* Each function waits or does not as its name says, whatever mode the descriptor is in. *)
  fun reader ({fd, name, ...} : {fd : file_desc, name : string, initBlkMode : bool})
      : PrimIO.reader =
    let
      val {isOpen, getPos, setPos, endPos, block, isReady, close} =
        opened (fd, name, Condition.Readable)
      fun avail () =
        case (transfer (name, "avail", isOpen) ignore; (getPos, endPos)) of
          (SOME here, SOME last) =>
            let val left = last () - here () in SOME (if left < 0 then 0 else left) end
        | _ => NONE
      fun read wanted () = Family.fromString (Descriptors.read (fd, Source.roomFor (wanted, avail)))
      fun readVec wanted =
        transfer (name, "readVec", isOpen)
          (fn () => Descriptors.patiently (fd, Condition.Readable, read wanted))
    in
      PrimIO.augmentReader (PrimIO.RD
        {name = name, chunkSize = Source.chunkSize, readVec = SOME readVec, readArr = NONE,
         readVecNB = NONE, readArrNB = NONE, block = SOME block, canInput = SOME isReady,
         avail = avail, getPos = getPos, setPos = setPos, endPos = endPos, verifyPos = getPos,
         close = close, ioDesc = SOME (Descriptors.describe fd)})
    end

  fun writer ({fd, name, appendMode, chunkSize, ...}
              : {fd : file_desc, name : string, appendMode : bool, initBlkMode : bool,
                 chunkSize : int}) : PrimIO.writer =
    let
      val {isOpen, getPos, setPos, endPos, block, isReady, close} =
        opened (fd, name, Condition.Writable)
      fun write slice () =
        let val (vector, start, count) = Family.vectorBase slice
        in Descriptors.write (fd, substring (Family.toString vector, start, count)) end
      fun writeVec slice =
        transfer (name, "writeVec", isOpen)
          (fn () => Descriptors.patiently (fd, Condition.Writable, write slice))
      fun writeVecNB slice =
        transfer (name, "writeVecNB", isOpen)
          (fn () => Descriptors.withoutWaiting (fd, fn () => PosixCall.unlessBlocked (write slice)))
    in
      case (appendMode, setPos, endPos) of (true, SOME move, SOME last) => move (last ()) | _ => ();
      PrimIO.augmentWriter (PrimIO.WR
        {name = name, chunkSize = chunkSize, writeVec = SOME writeVec, writeArr = NONE,
         writeVecNB = SOME writeVecNB, writeArrNB = NONE, block = SOME block,
         canOutput = SOME isReady, getPos = getPos, setPos = setPos, endPos = endPos,
         verifyPos = getPos, close = close, ioDesc = SOME (Descriptors.describe fd)})
    end
end
