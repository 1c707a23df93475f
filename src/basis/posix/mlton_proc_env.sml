(* MLton.ProcEnv. *)

structure MLtonProcEnv =
struct
  local open PosixCall in
    type gid = PosixTypes.gid

    fun setenv ({name, value} : {name : string, value : string}) : unit =
      perform (Request.SetVariable, [text name, text value])

    fun setgroups (groups : gid list) : unit =
      perform (Request.SetGroups,
               [block (concat (map (fn PosixTypes.Gid group => little 4 group) groups))])
  end
end
