(* MLton.Rusage. *)

structure MLtonRusage =
struct
  local
    val isMeasured = ref true

    (* The runtime starts to time the collector when it is first asked. *)
    fun collector (clock : int) : Times.time =
      if !isMeasured then Times.ofMicroseconds (Primitive.clock clock) else Times.zeroTime
  in
    type t = {utime : Times.time, stime : Times.time}

    fun measureGC (wanted : bool) : unit = (isMeasured := wanted; ignore (collector Clock.CollectorUser))

    fun rusage () : {children : t, gc : t, self : t} =
      {gc = {utime = collector Clock.CollectorUser, stime = collector Clock.CollectorSystem},
       self = PosixCall.usage 0, children = PosixCall.usage ~1}
  end
end
