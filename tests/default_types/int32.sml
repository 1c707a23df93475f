(* flags: --default-type int32 --default-type word32 *)
fun show parts = print (String.concatWith " " parts ^ "\n")
fun attempt f = Int.toString (f ()) handle e => exnName e
val zero = length (CommandLine.arguments ())
val () = show [Int.toString (valOf Int.maxInt), Int.toString Word.wordSize, Word.toString (0w0 - 0w1)]
val () = show (map attempt [fn () => 65536 * (32768 + zero), fn () => floor 3E9, fn () => Word.toInt (~ 0w1),
                            fn () => Word.toIntX (~ 0w1), fn () => IntInf.toInt 0x80000000,
                            fn () => valOf (Int.fromString "2147483648"), fn () => abs (valOf Int.minInt)])
val same : Int32.int * Word32.word = (size "abc", Word.fromInt 3)
structure Checked : INTEGER = Int
val () = show [Real.fmt (StringCvt.FIX (SOME 2)) 1.0, Int.toString (#exp (Real.toManExp 8.0)),
               Int.toString (IntVector.foldli (fn (i, x, sum) => i * x + sum) 0 (IntVector.fromList [5, 6, 7])),
               String.concat (map Int.toString (#digits (Real.toDecimal 1.25)))]
val TextPrimIO.RD {readVec, chunkSize, ...} = TextPrimIO.openVector "abcd"
val () = show [valOf readVec (chunkSize - 1),
               TextIO.inputAll (TextIO.mkInstream (TextIO.StreamIO.mkInstream (TextPrimIO.openVector "xy", "")))]
