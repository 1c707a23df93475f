structure P = PrimIO (structure Vector = IntVector structure VectorSlice = IntVectorSlice
                      structure Array = IntArray structure ArraySlice = IntArraySlice
                      val someElem = 0 type pos = int val compare = Int.compare)
structure S = StreamIO (structure PrimIO = P structure Vector = IntVector structure VectorSlice = IntVectorSlice
                        structure Array = IntArray structure ArraySlice = IntArraySlice val someElem = 0)
structure I = ImperativeIO (structure StreamIO = S structure Vector = IntVector structure Array = IntArray)
fun show v = print (IntVector.foldr (fn (n, rest) => Int.toString n ^ " " ^ rest) "|\n" v)
(* The numbers below 7, three at a time, into an array. *)
val at = ref 0
fun readArr slice =
  let val count = Int.min (IntArraySlice.length slice, 7 - !at)
  in IntArraySlice.modifyi (fn (i, _) => !at + i) slice; at := !at + count; count end
val reader = P.RD {name = "numbers", chunkSize = 3, readVec = NONE, readArr = SOME readArr, readVecNB = NONE,
                   readArrNB = NONE, block = NONE, canInput = NONE, avail = fn () => NONE,
                   getPos = SOME (fn () => !at), setPos = SOME (fn p => at := p), endPos = NONE,
                   verifyPos = NONE, close = ignore, ioDesc = NONE}
val start = S.mkInstream (reader, IntVector.fromList [])
val input = I.mkInstream start
val () = show (I.inputN (input, 4))
val () = show (IntVector.fromList [S.filePosIn (I.getInstream input), valOf (I.input1 input)])
val () = (show (I.inputAll input); show (#1 (S.input start)); show (#2 (S.getReader start)))
val () = show (#1 (S.inputAll (S.mkInstream (P.openVector (IntVector.fromList [8, 9]), IntVector.fromList [7]))))
(* Takes two at most. *)
fun writeVec slice =
  let val count = Int.min (2, IntVectorSlice.length slice)
  in show (IntVectorSlice.vector (IntVectorSlice.subslice (slice, 0, SOME count))); count end
val writer = P.WR {name = "pairs", chunkSize = 3, writeVec = SOME writeVec, writeArr = NONE, writeVecNB = NONE,
                   writeArrNB = NONE, block = NONE, canOutput = NONE, getPos = NONE, setPos = NONE,
                   endPos = NONE, verifyPos = NONE, close = fn () => print "closed\n", ioDesc = NONE}
val output = I.mkOutstream (S.mkOutstream (writer, IO.BLOCK_BUF))
val () = (app (fn n => I.output1 (output, n)) [1, 2, 3, 4]; print "one waits\n"; I.closeOut output)
val () = I.output1 (output, 5) handle IO.Io {cause = IO.ClosedStream, ...} => print "refused\n"
