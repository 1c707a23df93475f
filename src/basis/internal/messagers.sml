(* The functions that a program has added for exnMessage to try, the newest first. *)

structure Messagers =
struct
  val all : (exn -> string option) list ref = ref []
end
