(* Conditional moves, enumerations, static tags, memory operands and branches on strings.
   No pass knows that `zero` is 0, so the machine does the work. *)
val zero = length (CommandLine.arguments ())
fun show items = print (String.concatWith " " items ^ "\n")
val ints = show o map Int.toString
val bools = show o map (fn true => "T" | false => "F")
val numbers = map (fn n => n + zero) [3, ~7, 0, 12, 3, ~1]
val greatest = valOf Int.maxInt + zero

fun range ([], low, high) = [low, high]
  | range (x :: rest, low, high) =
      range (rest, if x < low then x else low, if x > high then x else high)
fun ordered (a : int, b) = if a <= b then (a, b) else (b, a)
fun count ([], n) = n | count (x :: rest, n) = count (rest, if x > 0 then n + 1 else n)
fun spend ([], n) = n | spend (x :: rest, n) = spend (rest, if x = 3 then n else n - x)
fun name n = if n = 0 then "none" else "some"
fun wide n = if n < 0 then 0x123456789AB else 0
fun sign (x : real) = if x < 0.0 then ~1 else 1
val () = ints (range (numbers, zero, zero) @ [count (numbers, 0), spend (numbers, 0)])
val () = ints (ListPair.map (fn p => let val (a, b) = ordered p in 100 * a + b end) (numbers, tl numbers))
val () = show (map name numbers)
val () = ints (map wide numbers @ map sign [real zero / 0.0, real zero - 1.0])
fun distance (a, b) = let val d = a - b in if d < 0 then ~d else d end
fun below n = if n > 0 then ~n else n
val least = ~greatest - 1
val () = ints (map (fn n => distance (n, 3)) numbers @ [distance (least, zero) handle Overflow => ~1, below least - least])
fun same (x : real, y) = if Real.== (x, y) then print "=" else print "#"
val () = (app same [(real zero, ~0.0), (1.0, real zero), (real zero / 0.0, real zero / 0.0)]; print "\n")
(* Only the way that adds can overflow. *)
val () = ints [count ([zero], greatest) - greatest, count (numbers, greatest) handle Overflow => ~1]

datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
datatype side = Left | Middle | Right
val months = List.drop ([Jan, Dec, Jun, Dec], zero)
val sides = List.drop ([Left, Right, Middle], zero)
fun table same items = List.concat (map (fn a => map (fn b => same (a, b)) items) items)
fun occurs (_ : month, [], n) = n
  | occurs (m, x :: rest, n) = occurs (m, rest, if m = x then n + 1 else n)
val () = bools (table op= months)
val () = bools (table op<> sides)
val () = ints (map (fn m => occurs (m, months, 0)) months)

exception Stop
exception Code of int
exception Twin = Stop
structure Other = struct exception Stop end
fun fail 0 = raise Stop | fail 1 = raise Other.Stop | fail 2 = raise Code 7 | fail n = raise Code n
fun catch n = fail (n + zero) handle Twin => 1 | Other.Stop => 2 | Code n => n
val () = ints (map catch [0, 1, 2, 30])
val () = show [exnName Other.Stop, exnName (Code zero)]
(* A declaration in a loop makes a new exception in each turn. *)
val () =
  let
    fun turns (0, _) = []
      | turns (n, earlier) =
          let exception Fresh in (case earlier of Fresh => true | _ => false) :: turns (n - 1, Fresh) end
    val last = ref Stop
    val n = ref zero
  in
    bools (turns (3 + zero, Stop));
    while !n < 3 do
      let exception Fresh in print (case !last of Fresh => "T" | _ => "F"); last := Fresh; n := !n + 1 end;
    print "\n"
  end

datatype shape = Point | Box of int * int * real | Ring of word * real
fun weigh (Point, n, x) = n
  | weigh (Box (a, b, r), n, x) = if a < 0x123456789AB andalso r < x then n - b else n * b
  | weigh (Ring (w, r), n, x) = Word.toInt (Word.xorb (Word.fromInt n, w)) + floor (x / r)
val shapes = [Point, Box (zero, 5, 1.0), Box (greatest, 5, 1.0), Box (1, 6, 9.0), Ring (0w6, 0.5)]
val () = ints (map (fn shape => weigh (shape, 3 + zero, 2.0)) shapes)

(* Strings of every length up to 17, against a copy and against one that differs at each place. *)
fun text (n, odd) = CharVector.tabulate (n, fn i => if i = odd then #"!" else chr (97 + i))
fun equals (_ : string, [], n) = n
  | equals (s, t :: rest, n) = if s = t then equals (s, rest, 2 * n + 1) else equals (s, rest, n)
val texts = List.concat (List.tabulate (18, fn n => List.tabulate (n + 1, fn odd => text (n, odd))))
val () = bools [List.all (fn s => equals (implode (explode s), texts, 0) = 1) texts,
                List.all (fn s => equals (s, texts, 0) = 1) texts]
val long = text (70, ~1)
val sample = List.filter (fn s => size s mod 8 < 2) texts @ [long, long ^ "a", text (70, 69), text (64, 63), text (65, 64)]
fun agree (s, t) = String.compare (s, t) = List.collate Char.compare (explode s, explode t)
val () = bools [List.all (fn s => List.all (fn t => agree (s, t)) sample) sample]
