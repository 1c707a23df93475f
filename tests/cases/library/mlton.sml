fun show parts = print (String.concatWith " " parts ^ "\n")
val bool = Bool.toString
val cell = ref 1
val () = show (map bool [MLton.eq (cell, cell), MLton.eq (cell, ref 1), MLton.eq (3, 3), MLton.isMLton])
val long = List.tabulate (1000, fn i => i + !cell)
val () = show (map bool [MLton.size 1 = 0, MLton.size long >= 16000,
                         MLton.size (long, long) < MLton.size long + 100])
val () = MLton.GC.collect ()
val (squares, total) = MLton.Vector.unfoldi (4, 0, fn (i, sum) => (i * i, sum + i))
val () = show (map Int.toString (total :: Vector.toList squares))
val {done, sub, update} = MLton.Vector.create 2
val () = (update (0, "a"); show [(done (); "early") handle Fail _ => "unfinished"]; update (1, sub 0 ^ "b"))
val () = show (Vector.toList (done ()))
exception Mine of int
val () = MLton.Exn.addExnMessager (fn Mine n => SOME (Int.toString n) | _ => NONE)
val () = show [exnMessage (Mine 7), exnMessage Div]
local open MLton.Platform in
  val () = show [Arch.toString Arch.host, bool (OS.fromString "lINUX" = SOME OS.host)]
end
fun draw () = (MLton.Random.srand 0w5; MLton.Random.alphaNumString 9)
val () = show [bool (draw () = draw ()), bool (CharVector.all Char.isAlphaNum (draw ()))]
structure T = MLton.Thread
val () = show [Int.toString (T.switch (fn main =>
  T.prepare (T.new (fn n => T.switch (fn _ => T.prepare (T.prepend (main, fn m => m * 2), n + 1))), 20)))]
val () = show [MLton.Cont.callcc (fn k => MLton.Cont.throw' (k, fn () => raise Div) handle Div => "inner")
               handle Div => "outer"]
val () = show [SMLofNJ.SysInfo.getOSName (), Int.toString (Unsafe.Array.sub (Unsafe.Array.create (1, 4), 0))]
