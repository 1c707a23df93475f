val checks = ref 0
fun check name test =
  (checks := !checks + 1;
   if test () then () else print (name ^ " is wrong\n"))
  handle error => print (name ^ " raised " ^ exnMessage error ^ "\n")
fun fails error action =
  (action (); false) handle OS.SysErr (_, SOME cause) => cause = error
fun finish () = print (Int.toString (!checks) ^ " checks\n")

fun bytes text = Word8VectorSlice.full (Byte.stringToBytes text)
val text = Byte.bytesToString
