val frexp = _import "frexp" : real * int ref -> real;
val atoi = _import * : Word64.word -> string -> int;
val put = _import "putchar" : char -> unit;
val exponent = ref 0
val fraction = frexp (8.0, exponent)
val number = atoi (_address "atoi" : Word64.word;) "60\000"
val () = (put (if fraction < 1.0 then chr (number + !exponent + 1) else #"?"); put #"\n")
