(* What programs written for SML/NJ take from it. *)

structure SMLofNJ =
struct
  open NJBasics

  structure Cont = NJCont
end
