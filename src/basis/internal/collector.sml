(* Collecting on request. *)

structure Collector =
struct
  val afterwards : (unit -> unit) ref = ref (fn () => ())

  (* The collection happens at the next allocation. *)
  fun collectOnly () : unit = (Primitive.heap_collect (); ignore (Primitive.value_size (ref ())))

  fun collect () : unit = (collectOnly (); !afterwards ())
end
