(* Filling a buffer from a function that may return more than once. See Note [Re-entry]. *)

structure Reentrant =
struct
  (* A call during which this stays the same cannot return again. The translation shift-reset knows
     it by its name. *)
  val captures : word ref = ref 0w0

  fun noteCapture () : unit = captures := !captures + 0w1

  fun capturesSince (seen : word) : word = !captures - seen

  (* For a count above 0. An element is written only once. After a capture, the first return claims
     its place, and any other goes on in a copy of the elements before it. The result is then a copy
     too, since its owner may write. *)
  fun tabulate (new : int * 'a -> 'buffer, update : 'buffer * int * 'a -> unit,
                copy : 'buffer * int * 'buffer * int * int -> unit)
               (count : int, f : int -> 'a) : 'buffer =
    let
      val () = Range.checkLength count
      val first = f 0
      fun fork (buffer, kept) =
        let val fresh = new (count, first) in copy (buffer, 0, fresh, 0, kept); fresh end
      fun fillFrom (buffer, claimed, start) =
        let
          val seen = !captures
          fun fill i =
            if i < count then
              let val x = f i
              in
                if capturesSince seen = 0w0 then (update (buffer, i, x); fill (i + 1))
                else
                  let
                    val (own, claimed) =
                      if !claimed < i then (buffer, claimed) else (fork (buffer, i), ref 0)
                  in claimed := i; update (own, i, x); fillFrom (own, claimed, i + 1) end
              end
            else if !claimed = 0 then buffer
            else fork (buffer, count)
        in fill start end
      (* Made after the buffer, it would start a collection just when the most is live. *)
      val claimed = ref 0
    in fillFrom (new (count, first), claimed, 1) end
end
