(* MLton.Rlimit. *)

local
  (* The types take their names from this structure. *)
  structure MLton =
  struct
    structure Rlimit =
    struct
      structure RLim = struct datatype t = Amount of SysWord.word end

      datatype t = Resource of int
    end
  end

  open MLton.Rlimit PosixCall
in
  structure MLtonRlimit =
  struct
    structure RLim =
    struct
      type t = RLim.t

      fun castFromSysWord (word : SysWord.word) : t = RLim.Amount word
      fun castToSysWord (RLim.Amount word : t) : SysWord.word = word
    end

    type t = t

    val infinity = MLton.Rlimit.RLim.Amount 0wxFFFFFFFFFFFFFFFF

    val cpuTime = Resource 0
    val fileSize = Resource 1
    val dataSize = Resource 2
    val stackSize = Resource 3
    val coreFileSize = Resource 4
    val residentSetSize = Resource 5
    val numProcesses = Resource 6
    val numFiles = Resource 7
    val lockedInMemorySize = Resource 8
    val virtualMemorySize = Resource 9

    fun get (Resource resource : t) : {hard : RLim.t, soft : RLim.t} =
      let val answer = ask (Request.GetLimit, [number resource], 16)
      in
        {soft = RLim.castFromSysWord (wide (answer, 0)),
         hard = RLim.castFromSysWord (wide (answer, 8))}
      end

    fun set (Resource resource : t, {hard, soft} : {hard : RLim.t, soft : RLim.t}) : unit =
      let val both = wideBytes (RLim.castToSysWord soft) ^ wideBytes (RLim.castToSysWord hard)
      in perform (Request.SetLimit, [number resource, block both]) end
  end
end
