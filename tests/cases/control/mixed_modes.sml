(* Functions that capture and functions that do not, in the same places. *)
fun say n = print (Int.toString n ^ " ")
fun line () = print "\n"
val zero = length (CommandLine.arguments ())

fun triangle n = if n = 0 then zero else n + triangle (n - 1)
fun escaping n = Cont.callcc (fn k => 1000 + (if n > 2 then Cont.throw k n else triangle n))

(* One higher-order function, and one that calls it. *)
fun twice f x = f (f x)
fun fourTimes f = twice (twice f)
val () = (app say [twice triangle 3, twice escaping 1, fourTimes triangle 2, fourTimes escaping 3]; line ())

(* Data and references that hold both. *)
val both = [triangle, escaping]
val cell = ref triangle
exception Carried of int -> int
fun carry f = (raise Carried f) handle Carried g => g
val () = app (fn f => (say (!cell 4); cell := carry f; say (!cell 2))) both
val () = line ()

(* One datatype in each mode. *)
datatype 'a stream = Next of 'a * (unit -> 'a stream)
fun from f n = Next (f n, fn () => from f (n + 1))
fun take (_, 0) = [] | take (Next (x, rest), n) = x :: take (rest (), n - 1)
val () = (app say (take (from triangle 1, 4) @ take (from escaping 1, 4)); line ())

(* A throw passes the handlers of the frames that it drops, and a raise finds the right one after it. *)
fun dive (leave, 0) = leave zero | dive (leave, n) = (n + dive (leave, n - 1)) handle Div => ~1
val () = say ((1 div Cont.callcc (fn k => dive (Cont.throw k, 50))) handle Div => 7)
val () = say (dive (fn n => 1 div n, 1))
val () = line ()

(* Each run of the later declarations has its own values and exceptions. *)
val again : int Cont.cont option ref = ref NONE
val earlier : ((int -> int) * exn) list ref = ref []
val round = Cont.callcc (fn k => (again := SOME k; 1))
val own = ref (100 * round)
exception Fresh
fun add 0 = !own | add n = 1 + add (n - 1)
fun isOwn e = (raise e) handle Fresh => 1 | _ => 0
val () = earlier := (add, Fresh) :: !earlier
val () = (app (fn (f, e) => (say (f round); say (isOwn e))) (!earlier); line ())
val () = if round < 3 then Cont.throw (valOf (!again)) (round + 1) else ()
