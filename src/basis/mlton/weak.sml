(* Weak pointers, and finalizers on top of them. *)

local
  (* The types take their names from this structure. *)
  structure MLton =
  struct
    structure Weak :> MLTON_WEAK =
    struct
      (* At most one element, which is the key. *)
      type 'a t = 'a list ref

      (* The optimiser would drop or spread a field that nothing needs whole. *)
      fun pinned (cell : 'a t) : 'a t =
        (case !cell of x :: _ => ignore (Primitive.value_same (x, x)) | [] => (); cell)

      fun new (x : 'a) : 'a t =
        let val cell = ref [x]
        in if Primitive.ref_weaken (cell, []) then pinned cell else ref [] end

      fun get (cell : 'a t) : 'a option = case !cell of x :: _ => SOME x | [] => NONE
    end

    structure Finalizable :> MLTON_FINALIZABLE =
    struct
      (* Only the container holds `life`. The newest action comes first. *)
      type 'a t = {value : 'a, life : unit ref, actions : (unit -> unit) list ref}

      type watch = unit ref Weak.t * (unit -> unit) list ref

      val watched : watch list ref = ref []
      val isStarted = ref false

      (* How many more may be made before the next look. *)
      val allowance = ref 0

      fun touch ({life, ...} : 'a t) : unit = ignore (Primitive.value_same (life, life))

      (* Whether there was anything to finalize. *)
      fun finalizeDead () : bool =
        let val (alive, dead) = List.partition (isSome o Weak.get o #1) (!watched)
        in
          watched := alive;
          allowance := 1000 + length alive;
          app (fn (_, actions) => app (fn action => action () handle _ => ()) (!actions)) dead;
          not (null dead)
        end

      fun finish () : unit = (Collector.collectOnly (); if finalizeDead () then finish () else ())

      fun start () : unit =
        (isStarted := true; Collector.afterwards := (ignore o finalizeDead); AtExit.atExit finish)

      fun new (value : 'a) : 'a t =
        let val container as {life, actions, ...} = {value = value, life = ref (), actions = ref []}
        in
          if !isStarted then () else start ();
          if !allowance = 0 then ignore (finalizeDead ()) else allowance := !allowance - 1;
          watched := (Weak.new life, actions) :: !watched;
          container
        end

      fun addFinalizer ({value, actions, ...} : 'a t, finalizer : 'a -> unit) : unit =
        actions := (fn () => finalizer value) :: !actions

      fun finalizeBefore (first : 'a t, second : 'b t) : unit =
        addFinalizer (first, fn _ => touch second)

      fun withValue (container : 'a t, f : 'a -> 'b) : 'b =
        (f (#value container) handle error => (touch container; Primitive.reraise error))
        before touch container
    end
  end
in
  structure MLtonWeak = MLton
end
