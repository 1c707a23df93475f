(* Declarations after a capture at the top level, which `peel` copies. *)
val saved : int SMLofNJ.Cont.cont list ref = ref []
val turn = SMLofNJ.Cont.callcc (fn k => (saved := [k]; 0))
fun deep n = if n <= 0 then turn else 1 + deep (n - 1)
val () = print (Int.toString (deep turn + deep 9))
val () = if turn < 2 then SMLofNJ.Cont.throw (hd (!saved)) (turn + 1) else ()
