(* Running with nothing around: no caller, no handler and no delimiter. *)

structure Isolated =
struct
  (* If the action returns, the program ends. *)
  fun run (action : unit -> unit) : 'a =
    (Delimiter.frames := [];
     Primitive.throw (Delimiter.empty, fn () => (action (); Exit.exit Exit.success)))

  fun continuation (receiver : 'a -> unit) : 'a Cont.cont =
    Cont.callcc (fn back => run (fn () => receiver (Cont.callcc (Cont.throw back))))
end
