(* Loops whose values the allocator has spilled for the calls around them, and unread elements. *)

fun show n = print (Int.toString n ^ "\n")
val zero = length (CommandLine.arguments ())

(* More values outlive the making of an array than the runtime preserves registers for. *)
fun mix (a, b, c, d, e, f, x, count) =
  let
    val first = Array.array (count, a)
    val second = Array.array (count, [b])
    fun fill (i, sum, y) =
      if i = count then (sum, y)
      else
        (Array.update (second, i, i * c :: Array.sub (second, (i + d) mod count));
         if i mod 1000 = 999 then fill (i + 1, sum + size (Int.toString (sum * f)), Math.sin y + x)
         else fill (i + 1, (sum + Array.sub (first, i) * e + f) mod 100003, y * 0.5 + x))
    val (sum, y) = fill (0, 0, x)
    val third = Array.array (count, sum)
  in Array.foldl (fn (xs, n) => n + hd xs) 0 second + Array.sub (third, a + b + c + d + e + f) + floor y end

val () = show (mix (zero + 1, zero + 2, zero + 3, zero + 4, zero + 5, zero + 6, real zero + 7.5, 5000))
val () = show (mix (zero + 6, zero + 5, zero + 4, zero + 3, zero + 2, zero + 1, real zero + 1.5, 30))

(* The first index that fails, though no element is read. *)
fun firstOutside touch =
  let fun from (i, step) = if (touch i; true) handle Subscript => false then from (i + step, step) else i
  in show (from (zero, 1)); show (from (zero, ~1)) end

val reals = Array.tabulate (zero + 3, real)
val bytes = CharArray.array (zero + 4, #"a")
val () = firstOutside (fn i => ignore (Array.sub (reals, i)))
val () = firstOutside (fn i => ignore (CharArray.sub (bytes, i)))
val () = firstOutside (fn i => ignore (String.sub ("seven", i)))
val () = show (Real.floor (Array.sub (reals, 2)))
