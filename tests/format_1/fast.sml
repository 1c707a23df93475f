(* Its IL has facts, proved operations, picks, ranks, static tags, a throw, and wide and big numbers. *)
datatype suit = Clubs | Diamonds | Hearts | Spades
exception Stop

fun count (_ : suit, [], n) = if n > 9 then raise Stop else if n < 2 then 2 else n
  | count (x, y :: rest, n) = count (x, rest, if x = y then n + 1 else n)

fun fill (cells : int array, i) =
  if i < Array.length cells then (Array.update (cells, i, i * i); fill (cells, i + 1)) else cells

fun mix (w : Word32.word, 0) = w
  | mix (w, n) = mix (Word32.orb (Word32.<< (w, 0w5), Word32.>> (w, 0w27)) * 0w69069 + 0w1, n - 1)

fun search (_, []) = 0
  | search (k, x :: rest) = if x > 20 then Cont.throw k x else 1 + search (k, rest)

val squares = fill (Array.array (7, 0), 0)
val bytes = Word8Array.array (8, 0w0)
val () = PackWord32Big.update (bytes, 1, 0wx01020304)
val () = List.app (fn line => print (line ^ "\n"))
  [Int.toString (count (Hearts, [Hearts, Clubs, Hearts, Hearts], 0) + count (Spades, [], 0)),
   Int.toString (count (Diamonds, [], 10)) handle Stop => "stopped",
   Int.toString (Cont.callcc (fn k => search (k, Array.foldr op:: [] squares))),
   Word32.toString (mix (0w7, 100)),
   LargeWord.toString (PackWord32Little.subArr (bytes, 1)),
   IntInf.toString (IntInf.<< (3, 0w100) * 12345 div 7)]
