(* What a loop computes alike in each turn is computed once, but not early, and not if it changes. *)
val one = 1 + length (CommandLine.arguments ())
val huge = valOf Int.maxInt div one
fun for (i, n) f = if i < n then (f i; for (i + 1, n) f) else ()
fun show f = print ((Int.toString (f ()) handle e => exnName e) ^ "\n")
fun sum (n, f) = let fun go (i, s) = if i < n then go (i + 1, s + f i) else s in go (0, 0) end

val log = ref 0
fun scale (n, x) = sum (n, fn i => (log := !log + 1; x * x + i))
fun row (m, n, k) = sum (n, fn j => Array.sub (Array.sub (m, k), j))
fun bump (a, b, n) = (for (0, n) (fn i => Array.update (a, 0, Array.sub (b, 0) * one + i)); Array.sub (a, 0))
fun swapRows (m, other) = sum (3, fn j => Array.sub (Array.sub (m, 0), j) before Array.update (m, 0, other))
fun count (r, s) = (for (0, 5) (fn _ => r := !s * one * one + 1); !r)
fun shift (a, b) = (for (0, 3) (fn _ => CharArray.update (a, 0, chr (ord (CharArray.sub (b, 0)) + one * one))); ord (CharArray.sub (a, 0)))
fun copied (a, b) = sum (3, fn _ => Array.sub (a, 0) * one before Array.copy {src = b, dst = a, di = 0})
fun rarely (n, d) = sum (n, fn i => if i = 3 then one * 60 div d else i * (d * d + 1))
fun caught (n, d) = sum (n, fn i => (one * 60 div d + i) handle Div => 100)
fun search (a, x, y) =
  let
    fun go i =
      let val v = Array.sub (a, i) + x * y
      in if v > 10 then (print (Int.toString i ^ " " ^ Int.toString v ^ " "); v * i + x * y) else go (i + 1) end
  in go 0 end
fun grid (g, i) = sum (Array2.nCols g, fn j => Array2.sub (g, i, j))

fun matrix () = Array.tabulate (2, fn i => Array.tabulate (3, fn j => 10 * i + j))
fun twice f = let val x = Array.array (1, one) in f (x, x) + 1000 * f (x, Array.array (1, 7)) end
val g = Array2.tabulate Array2.RowMajor (2 * one, 3 * one, fn (i, j) => i + j)

val () = app (fn (n, x) => show (fn () => scale (n, x))) [(0, huge), (3, huge), (3, 5)]
val () = show (fn () => !log)
val () = app (fn (n, k) => show (fn () => row (matrix (), n, k))) [(0, 9), (3, 9), (3, 1), (4, 1)]
val () = show (fn () => twice (fn (a, b) => bump (a, b, 4)))
val () = show (fn () => swapRows (matrix (), Array.array (3, 100)))
val () = show (fn () => let val r = ref 0 in count (r, r) + 100 * count (r, ref 1) end)
val () = show (fn () => let val a = CharArray.array (1, #"a") in shift (a, a) + shift (a, CharArray.array (1, #"A")) end)
val () = show (fn () => twice copied)
val () = app (fn (n, d) => (show (fn () => rarely (n, d)); show (fn () => caught (n, d)))) [(3, 0), (5, 0), (5, 2)]
val () = app (fn x => show (fn () => search (Array.fromList [1, 5, 9], x, 2))) [0, 1, 5]
val () = app (fn i => show (fn () => grid (g, i))) [~1, 1, 2]
