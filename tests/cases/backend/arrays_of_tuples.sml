(* Arrays whose tuples are unzipped: every primitive, its failures, and arrays inside each other. *)
val zero = length (CommandLine.arguments ())
val int = Int.toString
fun say words = print (String.concatWith " " words ^ "\n")
fun fails f = (ignore (f ()); "no") handle Subscript => "Subscript" | Size => "Size"

val pairs = Array.tabulate (5 + zero, fn i => (int i, i * i))
fun show a = Array.foldr (fn ((text, n), rest) => text ^ ":" ^ int n :: rest) [] a
fun swap (i, j) =
  let val first = Array.sub (pairs, i)
  in Array.update (pairs, i, Array.sub (pairs, j)); Array.update (pairs, j, first) end
val () = (swap (0, 4); swap (1, 2 + zero); say (show pairs))
val other = Array.array (7, ("-", zero))
val () = (Array.copy {src = pairs, dst = other, di = 1}; say (show other))
val () = say (map Bool.toString [pairs = pairs, pairs = other])
val () = say [fails (fn () => Array.update (pairs, 5, ("x", 1))),
              fails (fn () => #2 (Array.sub (pairs, zero - 1))),
              fails (fn () => (Array.sub (pairs, 9); ())),
              fails (fn () => Array.copy {src = other, dst = pairs, di = 0}),
              fails (fn () => Array.length (Array.array (zero - 1, ("x", 1))))]
val () = say (int (Array.length (Array.tabulate (zero, fn i => ("x", i)))) :: show pairs)

val points = Vector.tabulate (100000, fn i => {x = real i, y = 0.5, z = real (i mod 7)})
val both = Vector.concat [points, points]
val () = say [int (trunc (Vector.foldl (fn ({x, y, z}, sum) => sum + x * y + z) 0.0 both))]

val rows = Array.tabulate (3, fn i => (i, Array.tabulate (i + zero, fn j => (j = 1, [i, j]))))
fun weigh ((flag, list), sum) = foldl op+ (if flag then sum + 100 else sum) list
val () = say [int (Array.foldl (fn ((i, row), sum) => Array.foldl weigh (sum + i) row) 0 rows)]
