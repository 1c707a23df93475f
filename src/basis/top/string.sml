(* The string and character functions of the top level that take one step. *)

val op ^ : string * string -> string = Primitive.string_append
val size : string -> int = Primitive.string_length
val substring : string * int * int -> string = Primitive.substring
val ord : char -> int = Primitive.char_to_int

fun chr (code : int) : char =
  if Primitive.int_to_word code <= 0w255 then Primitive.int_to_char code else raise Chr

val str : char -> string = Primitive.string_of_char
