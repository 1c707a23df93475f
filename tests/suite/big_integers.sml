(* Reads lines of an operation's name and two numbers in hexadecimal, and writes each result. *)
fun hex n = IntInf.fmt StringCvt.HEX n
fun pair (a, b) = hex a ^ " " ^ hex b
fun distance n = Word.fromLargeInt n

fun answer (name, a : IntInf.int, b) =
  case name of
    "add" => hex (a + b)
  | "sub" => hex (a - b)
  | "mul" => hex (a * b)
  | "square" => hex (a * a)
  | "quot" => hex (IntInf.quot (a, b))
  | "rem" => hex (IntInf.rem (a, b))
  | "div" => hex (a div b)
  | "mod" => hex (a mod b)
  | "quotRem" => pair (IntInf.quotRem (a, b))
  | "divMod" => pair (IntInf.divMod (a, b))
  | "and" => hex (IntInf.andb (a, b))
  | "or" => hex (IntInf.orb (a, b))
  | "xor" => hex (IntInf.xorb (a, b))
  | "gcd" => hex (MLton.IntInf.gcd (a, b))
  | "shl" => hex (IntInf.<< (a, distance b))
  | "sar" => hex (IntInf.~>> (a, distance b))
  | "order" => String.concatWith " " (map Bool.toString [a < b, a = b, a + b - b = a])
  | "log2" => (Int.toString (IntInf.log2 a) handle Domain => "Domain")
  | "decimal" => IntInf.toString a
  | "octal" => IntInf.fmt StringCvt.OCT a
  | _ => raise Fail name

fun number text = valOf (StringCvt.scanString (IntInf.scan StringCvt.HEX) text)

fun loop () =
  case Option.map (String.tokens Char.isSpace) (TextIO.inputLine TextIO.stdIn) of
    SOME [name, a, b] =>
      (TextIO.output (TextIO.stdOut, (answer (name, number a, number b) handle Div => "Div") ^ "\n");
       loop ())
  | _ => ()

val () = loop ()
