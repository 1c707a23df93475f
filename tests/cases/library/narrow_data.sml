(* Words of 32 bits in loops, which lose their tags, and long arrays that take a byte an element. *)
fun rotate (w, by) = Word32.orb (Word32.<< (w, by), Word32.>> (w, 0w32 - by))
fun mix (i, a : Word32.word, b) =
  if i = 40 then (a, b)
  else
    let val c = b + (a * a + 0wx9E3779B9) + Word32.fromInt (~ i)
    in mix (i + 1, if c < b then rotate (c, 0w7) - a else Word32.>> (c, Word.fromInt i) * 0wxFFFFFFFD, Word32.xorb (b, c * c)) end
val (a, b) = mix (0, 0w1, 0wxFFFFFFFF)
val () = print (Word32.toString a ^ " " ^ Word32.toString b ^ "\n")

val size = 1100 + length (CommandLine.arguments ())
val flags = Array.array (size, false)
val () = app (fn i => Array.update (flags, i, i mod 2 = 1)) [0, 1, 2, 3, 1099]
val () = ArraySlice.copy {src = ArraySlice.slice (flags, 0, SOME 4), dst = flags, di = 1}
fun bits v = implode (Vector.foldr (fn (x, rest) => (if x then #"1" else #"0") :: rest) [] v)
fun part (start, count) = ArraySlice.vector (ArraySlice.slice (flags, start, SOME count))
val () = print (bits (Vector.concat [part (0, 6), Vector.fromList [], part (1098, 2)]) ^ "\n")
val () = print (Bool.toString (flags = flags andalso Array.sub (flags, size) handle Subscript => true) ^ "\n")
val letters = Array.array (size, #"\200")
val () = Array.update (letters, 7, #"x")
val () = print (Char.toString (Array.sub (letters, 7)) ^ Char.toString (Array.sub (letters, 8)) ^ "\n")
