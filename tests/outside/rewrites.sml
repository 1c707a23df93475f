(* Something for each rule of the optimiser. *)
val n = length (CommandLine.arguments ())
fun say i = print (Int.toString i)

datatype point = Point of int * int
datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
fun size Leaf = 0 | size (Node (left, _, right)) = size left + 1 + size right
fun grow 0 _ = Leaf | grow depth x = Node (grow (depth - 1) x, x, grow (depth - 1) x)
val () = say (size (grow n (Point (n, 1))) + size (grow n 1.5))

fun first 0 = second 1 | first i = first (i - 1) and second i = i + n
val () = say (first n)

val total = ref 0
fun count i = if i < 10 andalso n < 20 then (total := !total + i; count (i + 1)) else ()
val () = (count n; say (!total))

val () = if n < 5 then (if n < 7 then say (n * n + n * n) else say 0) else ()
val () = say (case 3 of 3 => n | _ => 0)
val () = say ((raise Div) handle Div => 1)
val byte = Word8.fromInt n
val () = say (Word8.toInt (byte * byte + 0w1))

val pairs = Array.array (2, (n, n))
val () = let val (a, b) = Array.sub (pairs, 0) in Array.update (pairs, 1, (a, b)) end
val () = let val rare = (n, 7) in if n = 3 then Array.update (pairs, 0, rare) else () end
val () = Array.update (Array.array (1, NONE), n, SOME (Array.sub (pairs, n), n))

fun ways (step, i) = if i < step then 1 else ways (step, i - 1) + ways (step, i - step)
val () = say (ways (2, n))
val squares = Array.tabulate (3 + length (CommandLine.arguments ()), fn i => (i, i * i, i))
val () = print (Int.toString (Array.foldl (fn ((i, square, _), sum) => sum + square - i) 0 squares))

datatype rose = Rose of rose list
fun leaves (Rose []) = 1 | leaves (Rose [only]) = 2 * leaves only | leaves (Rose all) = ofAll (all, 0)
and ofAll ([], sum) = sum | ofAll (first :: rest, sum) = ofAll (rest, sum + leaves first + n * n)
val () = say (leaves (Rose (List.tabulate (n, fn _ => Rose []))))

fun root x = if x < 1.0 then NONE else case root (x - 2.0) of NONE => SOME x | SOME y => SOME (y + x)
val () = say (case root (real n) of SOME x => floor x | NONE => 0)

val counts = Array.array (3, 0)
val () = (Array.update (counts, n, 5); say (Array.sub (counts, n) + Array.sub (counts, 1)))
val () = if Int.compare (n, 3) = LESS then say 1 else say 2
fun climb (i, step) = if i < 100 then climb (i + step * step + 1, step) else i
val () = print (Int.toString (climb (0, length (CommandLine.arguments ()))))

fun steps 0 = (fn seed => seed + n) | steps i = (say i; fn seed => steps (i - 1) (seed * 2) + 1)
val () = say (steps n 1)

val flags = Array.array (n + 2, false)
val () = (Array.update (flags, n, true); say (if Array.sub (flags, 1) then 1 else 0))
fun scramble (0, w : Word32.word) = w | scramble (i, w) = scramble (i - 1, w * w + Word32.>> (w, 0w3))
val () = say (Word32.toInt (scramble (n, 0w77)))
