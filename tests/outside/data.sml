datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
datatype step = Stop | Go of int -> int
exception Found of int

fun fold f z Leaf = z
  | fold f z (Node (left, x, right)) = fold f (f (x, fold f z left)) right

fun classify (0, _) = 1
  | classify (_, 0) = 2
  | classify (3, 4) = 3
  | classify (a, b) = a * b

fun parity step =
  let
    fun even 0 = true | even n = odd (n - step)
    and odd 0 = false | odd n = even (n - step)
  in (even, odd) end

val count = ref 0
val tree = Node (Node (Leaf, 1, Leaf), 2, Leaf)
fun run Stop = 0 | run (Go f) = f (!count)
val total = fold (fn (x, sum) => (count := !count + 1; classify (x, sum) + sum)) 0 tree
val found = fold (fn (x, _) => raise Found x) 0 tree handle Found n => run (Go (fn m => m + n))
val () = if #1 (parity 1) (total + found) andalso 1.5 * 2.0 > 2.0 then print "even\n" else print "odd\n"
