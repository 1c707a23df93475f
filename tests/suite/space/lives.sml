(* Each part needs one pass to let go of a cell, or to keep something. *)

(* A global dies during the call that reads it last. *)
val head = fresh ()
fun consume 0 = (expect (peek head, 0); churn ())
  | consume n = hide (consume (n - 1))
val () = consume (zero + 2)

(* A global dies with the last closure that reads it, whether that is static or not. *)
val other = fresh ()
val readers = ref [fn () => peek other, let val n = hide 0 in fn () => n + peek other end]
val () = (app (fn read => expect (read (), 0)) (!readers); readers := []; churn ())

(* A global lives on for a static closure, for one in the heap, and for a handler. *)
val forStatic = [zero, 1]
val forHeap = [zero, 2]
val forHandler = [zero, 3]
fun adder n = fn () => n + total forHeap
val () = readers := [fn () => total forStatic, adder (hide 4)]
fun guarded () = (churn (); hide (fn () => raise Unused) ()) handle Unused => total forHandler
val () = expect (hide guarded (), 3)
val () = expect (total (map (fn read => read ()) (!readers)), 7)

(* A function does not keep what only its sibling reaches. *)
fun siblings cell =
  let
    val n = peek cell
    fun small () = n
    and large () = peek cell + small ()
  in expect (hide large (), 0); hide small end
val small = hide siblings (fresh ())
val () = (churn (); expect (small (), 0))

(* A partial application keeps the fields that it has selected, and not their tuple. *)
fun staged (n : int, _ : cell) = fn m => n + m
val one = hide (staged (hide (1, fresh ())))
val two = hide (staged (hide (2, fresh ())))
val () = (churn (); expect (one 0 + two 0, 3))

(* A call that is joined with the call of its result lets go of its argument between the two. *)
fun stages (cell, 0) = let val n = peek cell in churn (); fn m => (churn (); n + m) end
  | stages (cell, depth) = if never () then fn m => stages (cell, m) depth else stages (cell, depth - 1)
val () = expect (stages (fresh (), zero + 2) 4, 4)

(* A function that moves into its only caller does not keep that caller's argument. *)
fun outer (cell, n) = if n > 5 then 1 + outer (cell, n - 1) else inner (peek cell + n)
and inner 0 = if never () then outer (fresh (), 9) + 1 else 0
  | inner n = (churn (); hide (inner (n - 1)))
val () = expect (outer (fresh (), zero + 2), 0)

(* No cell is needed from here on, which leaves room for larger objects. *)

(* A write that nothing reads still lets go of what was there. *)
val unreadArray = Array.array (zero + 1, SOME (fresh ()))
val unreadReference = ref (SOME (fresh ()), 1)
val () = (Array.update (unreadArray, 0, NONE); unreadReference := (NONE, 2); churn ())
val () = expect (Array.length unreadArray + length (hide [unreadReference]), 2)

(* A field is loaded before the next large object is made. *)
fun projected (n : int, _ : int array) =
  let val next = Array.array (300000, 0) in hide (n, next) end
val () = expect (#1 (hide projected (hide (5, Array.array (300000, 0)))), 5)

(* A string is not kept for the sake of a later one that is equal. *)
val empty = ref (Array.array (0, 0))
val sink = hide (ref empty)
fun twice text =
  let
    val first = size (text ^ text)
    val between = Array.array (250000, 0)
    val cell = ref between
  in sink := cell; sink := empty; first + ord (String.sub (text ^ text, zero)) end
val () = expect (hide twice (CharVector.tabulate (700000, fn _ => #"a")), 1400097)

val () = print "done"
