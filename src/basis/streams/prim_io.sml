(* Readers and writers, for any type of element. *)

functor PrimIO
  (structure Vector : MONO_VECTOR
   structure VectorSlice : MONO_VECTOR_SLICE
   structure Array : MONO_ARRAY
   structure ArraySlice : MONO_ARRAY_SLICE
   sharing type Vector.elem = VectorSlice.elem = Array.elem = ArraySlice.elem
   sharing type Vector.vector = VectorSlice.vector = Array.vector = ArraySlice.vector
   sharing type VectorSlice.slice = ArraySlice.vector_slice
   sharing type Array.array = ArraySlice.array
   val someElem : Vector.elem
   eqtype pos
   val compare : pos * pos -> order) : PRIM_IO =
struct
  type elem = Vector.elem
  type vector = Vector.vector
  type vector_slice = VectorSlice.slice
  type array = Array.array
  type array_slice = ArraySlice.slice
  type pos = pos

  val compare = compare

  datatype reader =
    RD of
      {name : string, chunkSize : int,
       readVec : (int -> vector) option, readArr : (array_slice -> int) option,
       readVecNB : (int -> vector option) option, readArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option, canInput : (unit -> bool) option, avail : unit -> int option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option, endPos : (unit -> pos) option,
       verifyPos : (unit -> pos) option, close : unit -> unit, ioDesc : Host.iodesc option}

  datatype writer =
    WR of
      {name : string, chunkSize : int,
       writeVec : (vector_slice -> int) option, writeArr : (array_slice -> int) option,
       writeVecNB : (vector_slice -> int option) option,
       writeArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option, canOutput : (unit -> bool) option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option, endPos : (unit -> pos) option,
       verifyPos : (unit -> pos) option, close : unit -> unit, ioDesc : Host.iodesc option}

  fun either (NONE : 'a option, other : 'a option) : 'a option = other
    | either (first, _) = first

  fun blocking (SOME wait : (unit -> unit) option, SOME attempt : ('a -> 'b option) option)
      : ('a -> 'b) option =
        let fun loop x = (wait (); case attempt x of SOME result => result | NONE => loop x)
        in SOME loop end
    | blocking _ = NONE

  fun unblocking (SOME isReady : (unit -> bool) option, SOME action : ('a -> 'b) option)
      : ('a -> 'b option) option = SOME (fn x => if isReady () then SOME (action x) else NONE)
    | unblocking _ = NONE

  fun blank (count : int) : array_slice = ArraySlice.full (Array.array (count, someElem))

  fun prefix (slice : array_slice) (count : int) : vector =
    ArraySlice.vector (ArraySlice.subslice (slice, 0, SOME count))

  fun fill (slice : array_slice) (vector : vector) : int =
    let val (array, start, _) = ArraySlice.base slice
    in Array.copyVec {src = vector, dst = array, di = start}; Vector.length vector end

  fun frozen (slice : array_slice) : vector_slice = VectorSlice.full (ArraySlice.vector slice)

  fun thawed (slice : vector_slice) : array_slice =
    ArraySlice.full (Array.tabulate (VectorSlice.length slice, fn i => VectorSlice.sub (slice, i)))

  fun augmentReader (RD given : reader) : reader =
    let
      fun intoNew (read, finish) count =
        let val slice = blank count
        in finish (prefix slice) (read slice) end
      fun intoGiven (read, finish) slice = finish (fill slice) (read (ArraySlice.length slice))
      fun apply f x = f x
      val vec =
        either (#readVec given, Option.map (fn f => intoNew (f, apply)) (#readArr given))
      val arr =
        either (#readArr given, Option.map (fn f => intoGiven (f, apply)) (#readVec given))
      val vecNB =
        either (#readVecNB given, Option.map (fn f => intoNew (f, Option.map)) (#readArrNB given))
      val arrNB =
        either (#readArrNB given, Option.map (fn f => intoGiven (f, Option.map)) (#readVecNB given))
      val {name, chunkSize, block, canInput, avail, getPos, setPos, endPos, verifyPos, close,
           ioDesc, ...} = given
    in
      RD {readVec = either (vec, blocking (block, vecNB)),
          readArr = either (arr, blocking (block, arrNB)),
          readVecNB = either (vecNB, unblocking (canInput, vec)),
          readArrNB = either (arrNB, unblocking (canInput, arr)),
          name = name, chunkSize = chunkSize, block = block, canInput = canInput, avail = avail,
          getPos = getPos, setPos = setPos, endPos = endPos, verifyPos = verifyPos, close = close,
          ioDesc = ioDesc}
    end

  fun augmentWriter (WR given : writer) : writer =
    let
      val vec = either (#writeVec given, Option.map (fn f => f o thawed) (#writeArr given))
      val arr = either (#writeArr given, Option.map (fn f => f o frozen) (#writeVec given))
      val vecNB = either (#writeVecNB given, Option.map (fn f => f o thawed) (#writeArrNB given))
      val arrNB = either (#writeArrNB given, Option.map (fn f => f o frozen) (#writeVecNB given))
      val {name, chunkSize, block, canOutput, getPos, setPos, endPos, verifyPos, close, ioDesc,
           ...} = given
    in
      WR {writeVec = either (vec, blocking (block, vecNB)),
          writeArr = either (arr, blocking (block, arrNB)),
          writeVecNB = either (vecNB, unblocking (canOutput, vec)),
          writeArrNB = either (arrNB, unblocking (canOutput, arr)),
          name = name, chunkSize = chunkSize, block = block, canOutput = canOutput,
          getPos = getPos, setPos = setPos, endPos = endPos, verifyPos = verifyPos, close = close,
          ioDesc = ioDesc}
    end

  fun closable (name : string) : {require : string -> unit, close : unit -> unit} =
    let
      val isOpen = ref true
      fun require function =
        if !isOpen then ()
        else raise IO.Io {name = name, function = function, cause = IO.ClosedStream}
    in {require = require, close = fn () => isOpen := false} end

  fun inMemory (name : string, vector : vector) : reader =
    let
      val {require, close} = closable name
      val rest = ref (VectorSlice.full vector)
      fun left function = (require function; VectorSlice.length (!rest))
      fun read wanted =
        let val count = if wanted < 0 then raise Size else Int.min (wanted, left "readVec")
        in
          VectorSlice.vector (VectorSlice.subslice (!rest, 0, SOME count))
          before rest := VectorSlice.subslice (!rest, count, NONE)
        end
    in
      augmentReader (RD
        {name = name, chunkSize = Int.max (1, Vector.length vector), readVec = SOME read,
         readArr = NONE, readVecNB = NONE, readArrNB = NONE,
         block = SOME (fn () => require "block"),
         canInput = SOME (fn () => left "canInput" >= 0), avail = fn () => SOME (left "avail"),
         getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE, close = close,
         ioDesc = NONE})
    end

  fun openVector (vector : vector) : reader = inMemory ("<vector>", vector)
  fun nullRd () : reader = inMemory ("<null>", Vector.fromList [])

  fun nullWr () : writer =
    let val {require, close} = closable "<null>"
    in
      augmentWriter (WR
        {name = "<null>", chunkSize = 1,
         writeVec = SOME (fn slice => (require "writeVec"; VectorSlice.length slice)),
         writeArr = SOME (fn slice => (require "writeArr"; ArraySlice.length slice)),
         writeVecNB = NONE, writeArrNB = NONE, block = SOME (fn () => require "block"),
         canOutput = SOME (fn () => (require "canOutput"; true)),
         getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE, close = close,
         ioDesc = NONE})
    end
end
