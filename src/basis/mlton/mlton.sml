(* What programs written for MLton take from it. Each part has a shortcut. *)

structure MLton =
struct
  open MLtonBasics MLtonNumbers MLtonControl

  structure Platform = MLtonPlatform
  structure Random = MLtonRandom
end
