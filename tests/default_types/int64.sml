(* flags: --default-type int64 --default-type word64 *)
fun show parts = print (String.concatWith " " parts ^ "\n")
fun attempt f = Int.toString (f ()) handle e => exnName e
structure Checked : INT_INF = IntInf and Threads : MLTON_THREAD = MLton.Thread
val most = valOf Int.maxInt
val () = show [Int.toString most, Int.toString Word.wordSize, Word.toString (Word.fromInt most),
               Word8.toString (Word8.<< (0w1, 0wx8000000000000000))]
val () = show (map attempt [fn () => most + 1, fn () => floor 9E18, fn () => floor 1E19,
                            fn () => IntInf.toInt (IntInf.fromInt (Int.fromInt most)), fn () => Word.toIntX 0wx8000000000000000,
                            fn () => Vector.sub (vector [1], most), fn () => ord (chr (~ most)),
                            fn () => List.foldli (fn (i, x, sum) => i + x + sum) 0 [most - 1, 0]])
