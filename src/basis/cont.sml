(* First-class continuations. Each holds the delimiters that were around it. *)

structure Cont =
struct
  abstype 'a cont = Cont of 'a Primitive.cont * Delimiter.frame list
  with
    fun callcc (receiver : 'a cont -> 'a) : 'a =
      (Reentrant.noteCapture ();
       Primitive.callcc (fn segment => receiver (Cont (segment, !Delimiter.frames))))

    fun throw (Cont (segment, frames) : 'a cont) (value : 'a) : 'b =
      (Delimiter.frames := frames; Primitive.throw (segment, value))
  end
end
