(* IntInf on numbers of many sizes, around the edges of limbs and of each algorithm. Each line
   folds many results into one remainder. *)
val seed = ref 12345
fun random bound = (seed := (!seed * 48271) mod 2147483647; !seed mod bound)
fun two k = IntInf.<< (1, Word.fromInt k)
fun noise 0 = 0 : IntInf.int
  | noise k = if k < 30 then IntInf.fromInt (random 1073741824) mod two k
              else noise (k div 2) + noise (k - k div 2) * two (k div 2)
fun signed n : IntInf.int = if random 2 = 0 then n else ~ n
fun shapes k = map signed [two k, two k - 1, two k + 1, noise k + 1]
fun pairs (xs, ys) = List.concat (map (fn x => map (fn y => (x, y)) ys) xs)
fun digest name (results : IntInf.int list) =
  let val sum = foldl (fn (n, sum) => (sum * 31 + n) mod 1000000007) 0 results
  in print (name ^ " " ^ IntInf.toString sum ^ "\n") end

val near = List.concat (map shapes [1, 62, 93])
val nearPairs = pairs (near, near)
val () = app (fn (name, f) => digest name (map f nearPairs))
  [("+", op +), ("-", op -), ("*", op * ), ("div", op div), ("mod", op mod), ("quot", IntInf.quot),
   ("rem", IntInf.rem), ("andb", IntInf.andb), ("orb", IntInf.orb), ("xorb", IntInf.xorb),
   ("<", fn (a, b) => if a < b then 1 else 0), ("=", fn (a, b) => if a + b - b = a then 1 else 0)]
val shifts = pairs (near, [0w0, 0w1, 0w31, 0w61, 0w62, 0w64, 0w200])
val () = digest "<<" (map IntInf.<< shifts)
val () = digest "~>>" (map IntInf.~>> shifts)
val () = digest "log2" (map (IntInf.fromInt o IntInf.log2 o abs) near)
val () = digest "real" (map (Real.toLargeInt IEEEReal.TO_ZERO o Real.fromLargeInt)
                            (near @ [two 100 + two 47, two 100 + two 47 + 1, two 100 + 3 * two 47]))

val long = [(two 6400 - noise 100, ~ (noise 3100)), (two 1600 - 1, two 1550 - 1)]
val () = digest "long *" (map op * long)
val () = digest "long div" (map op div long)
val () = digest "long mod" (map op mod long)
val () = app (fn radix =>
                let
                  val n = ~ (noise 700 * IntInf.pow (10, 40))
                  val text = IntInf.fmt radix n
                  val back = StringCvt.scanString (IntInf.scan radix) text
                in print (String.substring (text, 0, 30) ^ " " ^ Bool.toString (back = SOME n) ^ "\n") end)
             [StringCvt.BIN, StringCvt.OCT, StringCvt.DEC, StringCvt.HEX]

(* The tests for overflow take constants of every width, on either side. *)
val edges = List.concat (map (fn n => [n, ~ n]) [0, 1, 2, two 31, two 61, two 62 - 1, two 62])
fun withConstants (n : IntInf.int) =
  [n + 1, n - 1, n * 2, n * ~1, 0 - n, n - 0, n + 2305843009213693952, n - ~4611686018427387904,
   4611686018427387903 - n, n * 2147483648, ~4611686018427387904 * n, n div ~1, n mod two 64]
val () = digest "constants" (List.concat (map withConstants edges))
