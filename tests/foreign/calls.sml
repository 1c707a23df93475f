fun check (name, holds) = if holds then () else print ("wrong: " ^ name ^ "\n")
fun elements a = Array.foldr op :: [] a

val () = check ("int8", (_import "same" : Word64.word -> Int8.int;) 0wx1234567880 = ~128)
val () = check ("int16", (_import "same" : Word64.word -> Int16.int;) 0wx12345FFFE = ~2)
val () = check ("int32", (_import "same" : Word64.word -> Int32.int;) 0wx180000000 = ~2147483648)
val () = check ("int", (_import "same" : Word64.word -> int;) 0wx7FFFFFFFF = ~1)
val () = check ("word8", (_import "same" : Int64.int -> Word8.word;) ~1 = 0w255)
val () = check ("word16", (_import "same" : Int64.int -> Word16.word;) ~1 = 0w65535)
val () = check ("word32", (_import "same" : Int64.int -> Word32.word;) ~1 = 0wxFFFFFFFF)
val () = check ("word", (_import "same" : Int64.int -> word;) ~1 = 0wxFFFFFFFF)
val () = check ("char", (_import "same" : Int64.int -> char;) 0x141 = #"A")
val () = check ("false", not ((_import "same" : Int64.int -> bool;) 0x100000000))
val () = check ("true", (_import "same" : Int64.int -> bool;) 1)
val () = check ("int64", (_import "same" : Int64.int -> Int64.int;) ~0x8000000000000000 = ~0x8000000000000000)

val widen = _import "widen" public pure : Int8.int * Int16.int * char * Word16.word * bool -> int;
val () = check ("widen", widen (~1, ~300, #"\255", 0w65535, true) = 65490)

val weigh = _import "weigh" : int * real * Int64.int * real * Int8.int * real * Word16.word * real
  * int * real * int * real * string * real * Int16.int * real * real * int ref * real -> real;
val cell = ref 18
val sum = weigh (1, 2.0, 3, 4.0, 5, 6.0, 0w7, 8.0, 9, 10.0, 11, 12.0, "a\013", 14.0, 15, 16.0, 17.0, cell, 19.0)
val () = check ("many arguments", Real.== (sum, 2470.0) andalso !cell = 1)
val isAligned = _import "is_aligned" : int * int * int * int * int * int * int * int -> bool;
val () = check ("aligned", isAligned (0, 0, 0, 0, 0, 0, 7, 8))
val () = check ("variadic", Real.== ((_import "total" : int * real * real -> real;) (2, 1.5, 2.25), 3.75))
val () = check ("libm", Real.== ((_import "cbrt" : real -> real;) 8.0, 2.0))
val () = check ("float", Real32.== ((_import "fmaf" : Real32.real * Real32.real * Real32.real -> Real32.real;) (1.5, ~4.0, 0.25), ~5.75))

fun reverses name reverse list =
  let val a = Array.fromList list
  in reverse (a, length list); check (name, elements a = rev list) end
val () = reverses "chars" _import "reverse8" : char array * int -> unit; [#"a", #"\255", #"c"]
val () = reverses "int16s" _import "reverse16" : Int16.int array * int -> unit; [1, ~2, 300]
val () = reverses "ints" _import "reverse32" : int array * int -> unit; [~1, 2147483647, 3, 4]
val () = reverses "bools" _import "reverse32" : bool array * int -> unit; [true, false, false]
val () = reverses "word64s" _import "reverse64" : Word64.word array * int -> unit; [0wxFFFFFFFFFFFFFFFF, 0w1]
val () = reverses "none" _import "reverse32" : word array * int -> unit; []
val reals = Array.fromList [1.5, ~2.5]
val () = (_import "reverse64" : real array * int -> unit;) (reals, 2)
val () = check ("reals", ListPair.allEq Real.== (elements reals, [~2.5, 1.5]))
val singles = Array.fromList [1.5 : Real32.real, ~2.5, 1E~40]
val () = (_import "reverse32" : Real32.real array * int -> unit;) (singles, 3)
val () = check ("singles", ListPair.allEq Real32.== (elements singles, [1E~40, ~2.5, 1.5]))
val bytes = Word8Array.fromList [0w1, 0w2, 0w3]
val () = (_import "reverse8" : Word8Array.array * int -> unit;) (bytes, 3)
val () = check ("bytes", Word8Array.foldr op :: [] bytes = [0w3, 0w2, 0w1])
val sum16 = _import "sum16" : Int16.int vector * int -> Int64.int;
val () = check ("vector", sum16 (Vector.tabulate (1000, fn i => Int16.fromInt (~i)), 1000) = ~499500)

val bumpBoth = _import "bump_both" : int ref * int ref -> bool;
val (one, other) = (ref 0, ref 10)
val () = check ("apart", not (bumpBoth (one, other)) andalso (!one, !other) = (1, 11))
val () = check ("aliased", bumpBoth (one, one) andalso !one = 3)

structure Sealed :> sig eqtype t val four : t val minusFour : t end =
  struct type t = Int32.int val four : t = 4 val minusFour : t = ~4 end
type 'a unary = 'a -> 'a
val () = check ("opaque", (_import "abs" : Sealed.t unary;) Sealed.minusFour = Sealed.four)

val (counter, setCounter) = _symbol "counter" : (unit -> int) * (int -> unit);
val (ratio, _) = _symbol "ratio" public : (unit -> real) * (real -> unit);
val bump = _import "bump" : unit -> unit;
val () = check ("symbol", counter () = 13 andalso Real.== (ratio (), 0.25))
fun repeat 0 = [] | repeat n = (bump (); Int.toString n :: repeat (n - 1))
val () = check ("effects", (setCounter ~1000; length (repeat 3000) = 3000 andalso counter () = 2000))

val abs' = (_import * : MLton.Pointer.t -> int -> int;) (_address "abs" : MLton.Pointer.t;)
val () = check ("indirect", abs' ~7 = 7)
val at = _symbol * : MLton.Pointer.t -> (unit -> int) * (int -> unit);
val () = check ("indirect symbol", #1 (at (_address "counter" : MLton.Pointer.t;)) () = 2000)

val block = (_import "malloc" : Word64.word -> MLton.Pointer.t;) 0w16
val () = MLton.Pointer.setInt32 (block, 1, ~2)
val () = check ("pointer", MLton.Pointer.getWord16 (MLton.Pointer.add (block, 0w6), ~1) = 0wxFFFE)
val () = check ("difference", MLton.Pointer.add (block, MLton.Pointer.diff (MLton.Pointer.null, block)) = MLton.Pointer.null)
val () = (_import "free" : MLton.Pointer.t -> unit;) block

val say = _import "say" : string -> unit;
val flush = _import "fflush" : MLton.Pointer.t -> int;
val () = (print "one\n"; say "two\n\000"; flush MLton.Pointer.null; print "three\n"; say "four\n\000")
