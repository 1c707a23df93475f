(* Copies, fills, searches and wide loads, at the lengths where the runtime changes its method. *)
fun check (name, holds) = print (name ^ (if holds then " ok\n" else " WRONG\n"))
fun fails f = (ignore (f ()); false) handle Subscript => true
fun overflows f = (ignore (f ()); false) handle Overflow => true
val lengths = [0, 1, 2, 3, 4, 7, 8, 9, 16, 17, 32, 33, 64, 65]
fun every p = List.all p lengths
fun letter i = chr (160 + i)
fun run (start, count) = CharVector.tabulate (count, fn i => letter (start + i))
val text = run (0, 70)

val () = check ("substring", every (fn n => substring (text, 3, n) = run (3, n)))
val () = check ("append", every (fn n => run (0, n) ^ run (n, 5) = run (0, n + 5) andalso run (0, 3) ^ run (3, n) = run (0, n + 3)))
val () = check ("fill", List.all (fn n => CharArray.all (fn c => c = #"\200") (CharArray.array (n, #"\200"))) [0, 1, 33, 512, 513])
val () = check ("array", List.all (fn n => Array.foldl op+ 0 (Array.array (n, 3)) = 3 * n
  andalso floor (Array.foldl op+ 0.0 (Array.array (n, 2.0))) = 2 * n
  andalso Array.all (fn s => s = text) (Array.array (n, text))) [0, 1, 5, 64, 65, 256])
val () = check ("overlap", every (fn n =>
  let val a = CharArray.tabulate (70, letter)
  in CharArraySlice.copy {src = CharArraySlice.slice (a, 1, SOME n), dst = a, di = 2};
     CharArray.vector a = concat [run (0, 2), run (1, n), run (n + 2, 68 - n)]
  end))
val () = check ("bounds", List.all (fn (start, count) => fails (fn () => substring (text, start, count))) [(~1, 1), (1, ~1), (70, 1), (69, 2), (71, 0)]
  andalso List.all (fn at => fails (fn () => CharArray.copyVec {src = "abc", dst = CharArray.array (4, #"x"), di = at})) [~1, 2, 5])

val () = print (String.concatWith "|" (map (fn s => String.concatWith s ["a", "", "bc"] ^ String.concatWith s []) ["", ",", "--"]) ^ "\n")
val () = print (String.translate (fn #"a" => "" | #"b" => "<b>" | c => str c) "abcab\n")
val () = check ("search", map (fn p => Substring.size (#1 (Substring.position p (Substring.substring ("xabcabdab", 2, 6))))) ["", "ab", "abd", "dab", "x"] = [0, 2, 2, 6, 6])
val () = check ("affixes", every (fn n => String.isPrefix (run (0, n)) text andalso String.isSuffix (run (70 - n, n)) text
  andalso not (String.isPrefix (run (0, n) ^ "!") text)))
val () = check ("compare", map (fn s => Substring.compare (Substring.substring ("zabcz", 1, 3), Substring.full s)) ["", "ab", "abc", "abca", "\200"] = [GREATER, GREATER, EQUAL, LESS, LESS])

fun list v = Vector.foldr op:: [] v
val none : real vector = Vector.fromList []
val () = check ("join", map floor (list (Vector.concat [none, Vector.concat [Vector.fromList [1.5], Vector.fromList [2.5]]])) = [1, 2]
  andalso list (ArraySlice.vector (ArraySlice.slice (Array.tabulate (5, Int.toString), 3, NONE))) = ["3", "4"]
  andalso list (Vector.update (Vector.fromList [1, 2], 1, 7)) = [1, 7] andalso fails (fn () => Vector.update (none, 0, 1.0)))

val () = check ("narrow", overflows (fn () => valOf Int32.maxInt + 1) andalso overflows (fn () => valOf Int32.minInt - 1)
  andalso Int32.toInt (Int32.fromInt ~2147483648) = ~2147483648 andalso overflows (fn () => Int2.fromInt 2)
  andalso Int2.toInt (Int2.fromInt ~2) = ~2 andalso overflows (fn () => Int1.fromInt 1) andalso Int1.toInt (Int1.fromInt ~1) = ~1)
val wide : Int64.int list = [valOf Int64.minInt, ~0x2000000000000001, ~0x2000000000000000, ~1, 7, 0x2000000000000000]
fun agrees (f, g) = List.all (fn a => List.all (fn b =>
  (SOME (f (a, b)) handle Overflow => NONE) = (SOME (Int64.fromLarge (g (Int64.toLarge a, Int64.toLarge b))) handle Overflow => NONE)) [~1, 7, ~0x2000000000000001]) wide
val () = check ("int64", List.all agrees [(op +, op +), (op -, op -), (op *, op * ), (op div, op div), (op mod, op mod), (Int64.quot, IntInf.quot), (Int64.max, IntInf.max)])

(* Writes of each kind keep their order. *)
val () = (TextIO.output (TextIO.stdOut, "a"); TextIO.output1 (TextIO.stdOut, #"b"); print "c";
          TextIO.output1 (TextIO.stdOut, #"d"); TextIO.output (TextIO.stdOut, "ef\n"))

val () = app (fn x => print (String.concatWith " " (map (fn format => Real.fmt format x)
  [StringCvt.FIX (SOME 0), StringCvt.FIX (SOME 2), StringCvt.FIX (SOME 22), StringCvt.SCI (SOME 0), StringCvt.SCI (SOME 2), StringCvt.SCI (SOME 18)]) ^ "\n"))
  [0.5, 2.5, ~0.125, 0.375, 9.999, 1000.0, 1E~5, ~0.001, 4503599627370495.5]
fun quotients w = map Word64.toString [w div 0w1, w mod 0w1, w div 0w7, w mod 0w1000, w mod 0wx10000000000, w div 0wx8000000000000000, w mod 0wx8000000000000001]
val () = app (fn w => print (String.concatWith " " (quotients w) ^ "\n")) [0w6, 0wx8000000000000000, 0wxFFFFFFFFFFFFFFFF]
