(* An array of the structure Unsafe. *)

functor Creating (structure Mono : MONO_ARRAY val blank : Mono.elem) =
struct
  open Mono

  fun create (count : int) : array = array (count, blank)
end
