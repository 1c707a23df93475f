(* MLton.Signal, without Handler.handler and Handler.simple: no code runs when a signal comes. *)

local
  (* The types take their names from this structure. *)
  structure MLton =
  struct
    structure Signal =
    struct
      structure Handler = struct datatype t = Default | Ignore end
      structure Mask = struct datatype t = Signals of SysWord.word end
    end
  end

  open MLton.Signal.Handler MLton.Signal.Mask PosixTypes PosixCall

  fun bit (Signal signal : signal) : SysWord.word =
    if signal < 1 orelse signal > 64 then invalid () else SysWord.<< (0w1, Word.fromInt (signal - 1))

  fun bits (signals : signal list) : SysWord.word =
    foldl (fn (signal, others) => SysWord.orb (bit signal, others)) 0w0 signals

  (* Gives the mask as it was. *)
  fun change (how : int, signals : SysWord.word) : SysWord.word =
    wide (ask (Request.SignalMask, [number how, block (wideBytes signals)], 8), 0)
in
  structure MLtonSignal =
  struct
    type t = signal
    type signal = signal

    structure Handler =
    struct
      type t = MLton.Signal.Handler.t

      val default = Default
      val ignore = Ignore

      fun isDefault (handler : t) : bool = handler = Default
      fun isIgnore (handler : t) : bool = handler = Ignore
    end

    structure Mask =
    struct
      type t = MLton.Signal.Mask.t

      val all = Signals 0wxFFFFFFFFFFFFFFFF
      val none = Signals 0w0

      fun some (signals : signal list) : t = Signals (bits signals)
      fun allBut (signals : signal list) : t = Signals (SysWord.notb (bits signals))
      fun isMember (Signals set : t, signal : signal) : bool = SysWord.andb (set, bit signal) <> 0w0
      fun block (Signals set : t) : unit = ignore (change (0, set))
      fun unblock (Signals set : t) : unit = ignore (change (1, set))
      fun setBlocked (Signals set : t) : unit = ignore (change (2, set))
      fun getBlocked () : t = Signals (change (0, 0w0))
    end

    val vtalrm = Signal 26
    val prof = Signal 27
    val restart = ref true

    fun getHandler (Signal signal : t) : Handler.t =
      if call (Request.SignalResponse, [number signal, number 2]) = 1 then Ignore else Default

    fun setHandler (Signal signal : t, handler : Handler.t) : unit =
      perform (Request.SignalResponse, [number signal, number (if handler = Ignore then 1 else 0)])

    fun handled () : Mask.t = Mask.none
    fun suspend (Signals set : Mask.t) : unit = perform (Request.Suspend, [block (wideBytes set)])
  end
end
