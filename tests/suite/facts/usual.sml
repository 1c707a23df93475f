(* Loops as people write them. Every access here is in range, and its own loop shows that. *)
val table = Array.tabulate (256, fn i => i * i)
val total = ref 0
fun add n = total := !total + n
val hook = ref (fn (n : int) => n)

fun upTo (a, n) = let fun go i = if i < Array.length a then (add (Array.sub (a, i)); go (i + 1)) else () in go 0 end
fun toLast (a, n) = let fun go i = if i <= Array.length a - 1 then (add (Array.sub (a, i)); go (i + 1)) else () in go 0 end
fun untilPast (a, n) = let fun go i = if i >= Array.length a then () else (add (Array.sub (a, i)); go (i + 1)) in go 0 end
fun untilEqual (a, n) = let fun go i = if i = Array.length a then () else (add (Array.sub (a, i)); go (i + 1)) in go 0 end
fun down (a, n) = let fun go i = if i < 0 then () else (add (Array.sub (a, i)); go (i - 1)) in go (Array.length a - 1) end
fun downByCase (a, n) = let fun go 0 = () | go i = (add (Array.sub (a, i - 1)); go (i - 1)) in go (Array.length a) end
fun withCalls (a, n) = Array.app (fn x => add (!hook x)) a
fun library (a, n) = (Array.modify (fn x => x + 1) a; add (Array.foldr op+ 0 a); add (Array.foldl op+ 0 a))
fun masked (a, n) = add (Array.sub (table, Word.toInt (Word.andb (Word.fromInt n, 0w255))))
fun hashed (a, n) = add (Array.sub (a, n mod Array.length a))
fun characters (a, n) = CharVector.app (fn c => add (Array.sub (table, ord c))) (Int.toString n)

fun madeHere (_, n) =
  let
    val a = Array.array (n + 1, 1)
    val i = ref 1
  in
    while !i <= n do (Array.update (a, !i, Array.sub (a, !i - 1) + Array.sub (a, !i)); i := !i + 1);
    if n >= 0 then add (Array.sub (a, n)) else ()
  end

fun bubble (a, _) =
  let
    fun inner (j, last) =
      if j < last then
        let val (x, y) = (Array.sub (a, j), Array.sub (a, j + 1))
        in if x > y then (Array.update (a, j, y); Array.update (a, j + 1, x)) else (); inner (j + 1, last) end
      else ()
    fun outer last = if last > 0 then (inner (0, last); outer (last - 1)) else ()
  in outer (Array.length a - 1) end

fun reversed (a, _) =
  let
    val n = Array.length a
    val b = Array.tabulate (n, fn i => i)
    fun go i = if i < n then (add (Array.sub (a, n - 1 - i) * Array.sub (b, i)); go (i + 1)) else ()
  in go 0 end

fun grid (_, n) =
  let
    val a = Array2.array (30, 20, n)
    fun go (i, j) = if i = 30 then () else if j = 20 then go (i + 1, 0) else (add (Array2.sub (a, i, j)); go (i, j + 1))
  in go (0, 0) end

val () = hook := (fn n => n + 1)
val () =
  app (fn f => f (Array.tabulate (10, fn i => 10 - i), 300))
    [upTo, toLast, untilPast, untilEqual, down, downByCase, withCalls, library, masked, hashed,
     characters, madeHere, bubble, reversed, grid]
val () = print (Int.toString (!total) ^ "\n")
