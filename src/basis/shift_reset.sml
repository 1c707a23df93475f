(* Plain shift and reset: one prompt, so every reset has the same type.
   The translation shift-reset knows these three bindings by their names. *)

functor ShiftReset (type answer) =
struct
  local
    val prompt : answer Prompt.prompt = Prompt.new ()
  in
    fun reset (body : unit -> answer) : answer = Prompt.reset prompt body

    fun shift (body : ('a -> answer) -> answer) : 'a = Prompt.shift prompt body
  end
end
