(* MLton's continuations and threads. Each is resumed with a computation to run. *)

local
  (* The types take their names from this structure. *)
  structure MLton =
  struct
    structure Thread =
    struct
      structure AtomicState = struct datatype t = NonAtomic | Atomic of int end
    end

    structure Thread :> MLTON_THREAD where type AtomicState.t = Thread.AtomicState.t =
    struct
      open Thread

      val depth = ref 0

      fun atomicBegin () : unit = depth := !depth + 1

      fun atomicEnd () : unit =
        if !depth = 0 then raise Fail "atomicEnd outside a critical section"
        else depth := !depth - 1

      fun atomicState () : AtomicState.t =
        if !depth = 0 then AtomicState.NonAtomic else AtomicState.Atomic (!depth)

      fun atomically (action : unit -> 'a) : 'a =
        (atomicBegin ();
         (action () handle error => (atomicEnd (); Primitive.reraise error)) before atomicEnd ())

      (* It never returns. *)
      type 'a resumption = (unit -> 'a) -> unit

      type 'a t = 'a resumption option ref

      fun take (thread : 'a option ref) : 'a =
        case !thread of
          SOME resume => (thread := NONE; resume)
        | NONE => raise Fail "this thread has been used already"

      structure Runnable = struct type t = unit resumption option ref end

      fun new (body : 'a -> unit) : 'a t =
        ref (SOME (fn argument =>
          Isolated.run (fn () =>
            (atomicEnd (); body (argument ()); raise Fail "a thread ended without a switch"))))

      fun prepend (thread : 'a t, f : 'b -> 'a) : 'b t =
        let val resume = take thread in ref (SOME (fn argument => resume (f o argument))) end

      fun prepare (thread : 'a t, value : 'a) : Runnable.t = prepend (thread, fn () => value)

      fun atomicSwitch (choose : 'a t -> Runnable.t) : 'a =
        let
          fun leave here = (take (choose (ref (SOME (Cont.throw here)))) (fn () => ()); leave here)
          val argument = Cont.callcc leave handle error => fn () => Primitive.reraise error
        in atomicEnd (); argument () end

      fun switch (choose : 'a t -> Runnable.t) : 'a = (atomicBegin (); atomicSwitch choose)
    end

    structure Cont :> MLTON_CONT =
    struct
      (* It never returns. *)
      type 'a t = (unit -> 'a) -> exn

      fun callcc (receiver : 'a t -> 'a) : 'a =
        Cont.callcc (fn here => fn () => receiver (Cont.throw here)) ()

      fun isolate (receiver : 'a -> unit) : 'a t = fn argument => Isolated.run (receiver o argument)
      fun prepend (resume : 'a t, f : 'b -> 'a) : 'b t = fn argument => resume (f o argument)
      fun throw' (resume : 'a t, argument : unit -> 'a) : 'b = raise resume argument
      fun throw (resume : 'a t, value : 'a) : 'b = throw' (resume, fn () => value)
    end
  end
in
  structure MLtonControl = MLton
end
