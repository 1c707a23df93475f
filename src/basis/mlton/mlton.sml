(* What programs written for MLton take from it. Each part has a shortcut. *)

structure MLton =
struct
  open MLtonBasics MLtonNumbers MLtonControl MLtonWeak

  structure Platform = MLtonPlatform
  structure Pointer = MLtonPointer
  structure Random = MLtonRandom
  structure ProcEnv = MLtonProcEnv
  structure Process = MLtonProcess
  structure Rlimit = MLtonRlimit
  structure Rusage = MLtonRusage
  structure Signal = MLtonSignal
  structure TextIO = MLtonTextIO
  structure BinIO = MLtonBinIO
end
