(* The word that holds any number of the operating system. *)

structure SysWord = Word64
