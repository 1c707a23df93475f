(* Where the optimiser drops, reuses or moves something, and must not go further. *)
val zero = length (CommandLine.arguments ())
fun say label n = print (label ^ " " ^ Int.toString n ^ "\n")

(* Nothing reads an array of this type, but its indexes and its length are still checked. *)
fun fill (n, count) =
  let
    val unread = Array.array (n, real zero + 0.5)
    fun loop (i, x) =
      if i = count then i else (Array.update (unread, i, x); loop (i + 1, x * Array.sub (unread, i)))
  in loop (0, 2.0) end
  handle Subscript => ~1 | Size => ~2
val () = app (say "unread" o fill) [(3, 3), (3, 4), (~1, 0)]

(* An unused sum still overflows. *)
fun double (0, _) = 0 | double (n, unused) = double (n - 1, unused + unused)
val () = app (fn n => say "unused" (double (n, 1) handle Overflow => ~1)) [10, 100]

(* Two names for one place. *)
fun twoRefs (a : int ref, b) = (a := 1; b := 2; !a * 10 + !b)
fun twoIndexes (i, j) =
  let val a = Array.array (2, 7)
      val old = Array.sub (a, i)
  in Array.update (a, j, 8); old * 10 + Array.sub (a, i) end
fun copied a = (Array.update (a, 0, 1); Array.copy {src = Array.array (1, 2), dst = a, di = zero}; Array.sub (a, 0))
val one = ref 0
val () = app (say "references" o twoRefs) [(one, one), (one, ref 0)]
val () = app (say "indexes" o twoIndexes) [(0, 0), (0, 1)]
val () = say "copied" (copied (Array.array (1, 0)))

(* A constant that goes round two loops, beside one that is swapped. *)
fun outer (0, same, a, b) = same + 10 * a + b
  | outer (n, same, a, b) =
      let fun inner (0, s, a, b) = outer (n - 1, s, a, b) | inner (m, s, a, b) = inner (m - 1, s, b, a)
      in inner (n, same, a, b) end
val () = app (fn n => say "swapped" (outer (n, 100, 1, 2))) [0, 1, 2, 3]

(* A branch that is jumped to uses the value that chose it, and another parameter. *)
fun pair ((a, b), (c, d)) = case Int.compare (a, c) of EQUAL => Int.compare (b, d) | other => other
fun rank (p, q) =
  let val (order, bonus) = if #1 p < 0 then (LESS, 100) else (pair (p, q), 0)
  in case order of LESS => bonus + 1 | EQUAL => bonus + 2 | GREATER => 3 end
val () = app (fn p => say "rank" (rank (p, (1, 1)))) [(~1, 0), (0, 5), (1, 0), (1, 1), (1, 2), (2, 0)]

(* Sums that are only returned. *)
datatype found = Missing | Exact of real | Between of int * int list
fun search (_, [], _) = Missing
  | search (x, y :: rest, i) =
      if x = y then Exact (real i / 4.0)
      else if x < y then Between (i, rest)
      else case search (x, rest, i + 1) of Between (j, l) => Between (j * 2, l) | other => other
fun show x =
  case search (x, [2, 4, 6, 8], 0) of
    Missing => ~1
  | Exact r => round (r * 100.0)
  | Between (i, rest) => i * 10 + length rest
val () = app (say "search" o show) [1, 4, 5, 9]

(* The reciprocal of this power of two is not a real. *)
val () = say "tiny" (round ((real zero + Real.minPos) / 4.9406564584124654E~324))

(* Work between two arguments is done once, in its order, and under its own handler. *)
fun staged 0 = (print "zero "; fn x => 10 div x)
  | staged n = (print "more "; if n > 5 then raise Size else fn x => staged (n - 1) (x - 1) + 1)
val () = say "staged" (staged (zero + 1) 3)
val () = let val f = staged zero in say "shared" (f 1 + f 2) end
val () = app (fn n => say "handled" ((staged n handle _ => fn _ => 77) 1 handle Div => ~1)) [0, 1, 6]
