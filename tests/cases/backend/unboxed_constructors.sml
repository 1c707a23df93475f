(* Constructors that are their only field, beside each other sort of constructor. Every value is
   made both as static data and at run time, and lives in an old array while the heap is collected. *)
val zero = length (CommandLine.arguments ())
fun churn 0 = 0 | churn n = length (List.tabulate (1000, fn i => i + zero)) + churn (n - 1)
val int = Int.toString

fun check (name, make : int -> ''a list, constants : ''a list, show, tests) =
  let
    val made = make zero
    val cells = Array.array (length made, hd constants)
    val _ = churn 30
    val _ = foldl (fn (value, i) => (Array.update (cells, i, value); i + 1)) 0 made
    val _ = churn 60
    val values = Array.foldr op :: [] cells
    fun row test = implode (map (fn value => if test value then #"x" else #".") values)
  in
    print (String.concatWith " " (name :: Bool.toString (values = constants) :: map show values
                                  @ map row tests) ^ "\n")
  end

fun numbers z = [NONE, SOME z, SOME (z + 1), SOME (z - 1), SOME (valOf Int.minInt + z)]
val () = check ("option", numbers, [NONE, SOME 0, SOME 1, SOME ~1, SOME (valOf Int.minInt)],
                fn NONE => "-" | SOME n => int n, [isSome])

fun nested z = [NONE, SOME NONE, SOME (SOME NONE), SOME (SOME (SOME z))]
val () = check ("nested", nested, [NONE, SOME NONE, SOME (SOME NONE), SOME (SOME (SOME 0))],
                fn NONE => "0" | SOME NONE => "1" | SOME (SOME NONE) => "2"
                 | SOME (SOME (SOME n)) => int (3 + n), [isSome, fn SOME NONE => true | _ => false])

fun lists z = [NONE, SOME [], SOME [z]]
val () = check ("list", lists, [NONE, SOME [], SOME [0]],
                fn NONE => "-" | SOME l => int (foldl op+ (length l) l), [isSome])

datatype big = Small of int | Large of string
val () = check ("big", fn z => [Small z, Large (int z), Small (z - 9)], [Small 0, Large "0", Small ~9],
                fn Small n => int n | Large s => s ^ "L", [fn Small _ => true | _ => false])

datatype value = Nil | Int of int | Text of string | Unit | Pair of value * value | Char of char
               | Flag of bool
fun showValue Nil = "nil" | showValue Unit = "()" | showValue (Int n) = int n
  | showValue (Text s) = s | showValue (Char c) = str c | showValue (Flag b) = Bool.toString b
  | showValue (Pair (a, b)) = showValue a ^ "." ^ showValue b
val () = check ("value",
  fn z => [Nil, Int z, Text (int z), Unit, Pair (Int z, Nil), Char (chr (97 + z)), Flag (z = 0)],
  [Nil, Int 0, Text "0", Unit, Pair (Int 0, Nil), Char #"a", Flag true], showValue,
  [fn Nil => true | _ => false, fn Int _ => true | _ => false, fn Text _ => true | _ => false,
   fn Flag _ => true | _ => false, fn Unit => true | Int _ => true | _ => false,
   fn Nil => true | Unit => true | Pair _ => true | _ => false])

datatype token = A | B | C | D | E | F | Number of word
fun showToken A = "A" | showToken B = "B" | showToken C = "C" | showToken D = "D"
  | showToken E = "E" | showToken F = "F" | showToken (Number w) = Word.toString w
val () = check ("token",
  fn z => NONE :: map SOME [A, B, C, D, E, F, Number (Word.fromInt z), Number (Word.fromInt (z + 2))],
  [NONE, SOME A, SOME B, SOME C, SOME D, SOME E, SOME F, SOME (Number 0w0), SOME (Number 0w2)],
  fn NONE => "-" | SOME t => showToken t,
  [fn SOME (Number _) => true | _ => false, fn SOME C => true | _ => false])

datatype wide = W0 | W1 of int | W2 of string | W3 of string | W4 of int * int | W5 of wide
              | W6 of int | W7
fun showWide W0 = "0" | showWide (W1 n) = "1" ^ int n | showWide (W2 s) = "2" ^ s
  | showWide (W3 s) = "3" ^ s | showWide (W4 (a, b)) = "4" ^ int (a + b)
  | showWide (W5 w) = "5" ^ showWide w | showWide (W6 n) = "6" ^ int n | showWide W7 = "7"
val () = check ("wide",
  fn z => [W0, W1 z, W2 (int z), W3 (int z), W4 (z, 1), W5 (W1 z), W6 z, W7],
  [W0, W1 0, W2 "0", W3 "0", W4 (0, 1), W5 (W1 0), W6 0, W7], showWide,
  [fn W5 _ => true | _ => false, fn W7 => true | _ => false])

(* A chain of constructors that leads back to itself must keep a box. *)
datatype even = Zero | Even of odd and odd = One | Odd of even
fun evenOf 0 = Zero | evenOf 2 = Even One | evenOf n = Even (Odd (evenOf (n - 2)))
fun count Zero = 0 | count (Even One) = 2 | count (Even (Odd e)) = 3 + count e
val () = check ("chain", fn z => [evenOf z, evenOf (z + 2), evenOf (z + 4)],
                [Zero, Even One, Even (Odd (Even One))], int o count, [fn Zero => true | _ => false])

(* A static constructor that is a closure still keeps the globals that its code reads. *)
val words = List.tabulate (3 + zero, int)
datatype action = Stop | Run of unit -> string | Cell of string ref
val actions = Array.fromList [Stop, Run (fn () => concat words), Cell (ref (int zero))]
val _ = (MLton.GC.collect (), churn 60)
val () = Array.app (fn Stop => print "stop " | Run f => print (f ()) | Cell c => print (!c)) actions
val () = print (" " ^ IntInf.toString (MLton.size (hd (numbers zero))) ^ "\n")
