(*) Every extension, with a line of output for each group. This comment has no end.
(* An outer comment (*) is not closed here *)
*)
fun show numbers = print (String.concatWith " " (map Int.toString numbers) ^ "\n")

do show [1_000, 4__2, 0b101, ~0b1_0, 0xf_f, Word.toInt 0wb11, Word.toInt 0w1_0]
do show [round (1_0.2_5e0_2), round (5_0e~1), (fn 1_0 => 7 | _ => 0) 10]

val count = ref 0
do while !count < 3 do let do count := !count + 1 in (); end
local do while (while false do (); false) do () in do (show [!count];) end

datatype shape = | Circle of int | Square of int | Box of int * int | Point
fun | size (Circle n | Square n | Box (n, 1) | Box (1, n)) = n
    | size (Box (width, height)) = width * height
    | size Point = 0
do show (map size [Circle 1, Square 2, Box (3, 1), Box (1, 4), Box (2, 3), Point])

val width = 2 and height = 3
val box = {width, depth = 4, height : int}
do show [#width box, #height box, #depth box]

signature STREAM = sig
  datatype 'a front = | Nil | Cons of 'a * 'a t withtype 'a t = unit -> 'a front
  val from : int -> int t
end
structure Stream :> STREAM = struct
  datatype 'a front = Nil | Cons of 'a * 'a t withtype 'a t = unit -> 'a front
  fun from n () = Cons (n, from (n + 1))
end
do case Stream.from 5 () of | Stream.Cons (n, _) => show [n] | Stream.Nil => ()

(*) The first alternative that matches binds, in whatever order the variables are written.
val order = fn ((0, x, y) | (y, 0, x) | (x, y, _)) => 10 * x + y
do show (map order [(0, 1, 2), (0, 0, 3), (4, 0, 5), (6, 7, 8)])
fun inner ((SOME ([x] | [_, x]), y) | (NONE, y as x)) = x + y | inner _ = ~1
do show (map inner [(SOME [1], 10), (SOME [1, 2], 10), (NONE, 4), (SOME [], 0)])
do show [case (1, 2) of (pair as (1, _) | pair as (_, 1)) => #2 pair | _ => 0]
fun word ("one" | "uno" | "un") = 1 | word ("two" | "dos") = 2 | word _ = 0
do show (map word ["un", "dos", "three"])

exception Left of int and Right of int
exception Same = Left
fun catch e = (raise e) handle Right n | Same n => n | Div | Overflow => 0
do show (map catch [Left 1, Right 2, Div] @ [catch Size handle | Size => 9])

val ((SOME id, _) | (NONE, id)) = (NONE, fn x => x)
val #[first, _] = #[fn x => x, fn y => y]
val (ref (SOME kept) | ref (SOME kept)) = ref (SOME 6)
do show [id 1, String.size (id "ab"), first 3, String.size (first ""), kept]

val empty = #[]
fun sum #[] = 0
  | sum (#[a] | #[a, 0]) = a
  | sum #[a, b] = a + b
  | sum whole = ~ (Vector.length whole)
do show (map sum [empty, #[1], #[2, 0], #[3, 4], #[5, 6, 7]] @ [Vector.length (empty : string vector)])
fun next () = (count := !count + 1; !count)
do show (Vector.foldr op:: [] #[next (), 0, next ()])
do show [case #[#[1.5], #[2.5, 3.0]] of #[#[x], #[y, z]] => round (x + y + z) | _ => 0]
do show [if #[1, 2] = Vector.fromList [1, 2] then 1 else 0]
