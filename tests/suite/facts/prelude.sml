exception Stop
val word = Word.fromInt
val int = Word.toIntX
val digest = ref 0w0
val fuel = ref 0
val table = Array.tabulate (8, fn i => i * i)

fun note n = digest := !digest * 0w31 + word n + 0w1
fun tick () = if !fuel = 0 then raise Stop else fuel := !fuel - 1

(* A call that is not inlined. *)
val hook = ref (fn () => ())
fun aside () = !hook ()

fun run f =
  let
    val numbers = [~4611686018427387904, ~9, ~1, 0, 1, 2, 7, 8, 9, 4611686018427387902, 4611686018427387903]
    fun once (n, x, y) =
      (fuel := 60; f (n, x, y, String.substring ("abcdefghij", 0, (n + y mod 2) mod 10)))
      handle Subscript => note 11 | Overflow => note 12 | Div => note 13 | Stop => note 14
  in
    hook := (fn () => note 15);
    app (fn n => app (fn x => app (fn y => once (n, x, y)) numbers) numbers) [0, 1, 2, 7, 8, 9];
    print (Word.toString (!digest) ^ "\n")
  end

