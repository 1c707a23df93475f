(* flags: --default-type intinf *)
fun show parts = print (String.concatWith " " parts ^ "\n")
fun factorial 0 = 1 | factorial n = n * factorial (n - 1)
val huge = factorial 25
val () = show [Int.toString huge, Bool.toString (isSome Int.maxInt), Int.toString (round 1E20),
               Real.toString (real huge), Int.toString (IntArray.sub (IntArray.array (2, huge), 1)),
               (Array.array (huge, 0); "made") handle Size => "Size",
               case Substring.base (Substring.triml 1 (Substring.full "abc")) of (_, i, n) => Int.toString (10 * i + n)]
