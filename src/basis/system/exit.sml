(* The end of the process. *)

local
  (* The type takes its name from this structure. *)
  structure OS =
  struct
    structure Process :>
    sig
      eqtype status
      val success : status
      val failure : status
      val statusOf : int -> status
      val codeOf : status -> int
      val numberOf : status -> int
    end =
    struct
      type status = int
      val success = 0
      val failure = 1
      fun statusOf (number : int) : status = number
      fun codeOf (status : status) : int = status

      (* A command that a signal ended has no code to pass on. *)
      fun numberOf (status : status) : int = if status > 255 then failure else status
    end
  end
in
  structure Exit =
  struct
    open OS.Process

    (* A status is this much more than the signal that ended a command. *)
    val afterSignal = 384

    fun isSuccess (status : status) : bool = status = success

    (* Set by at_exit.sml, so that no other program carries its code. *)
    val lastAction : (unit -> unit) ref = ref (fn () => ())

    (* The primitives never return, but their types do not say so. *)
    fun terminate (status : status) : 'a = (Primitive.terminate (numberOf status); terminate status)

    fun exit (status : status) : 'a =
      (!lastAction (); Primitive.exit (numberOf status); exit status)
  end
end
