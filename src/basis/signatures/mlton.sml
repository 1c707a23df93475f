(* The parts of the structure MLton that are here in full. *)

signature MLTON_ARRAY =
sig
  val unfoldi : int * 'b * (int * 'b -> 'a * 'b) -> 'a array * 'b
end

signature MLTON_VECTOR =
sig
  val unfoldi : int * 'b * (int * 'b -> 'a * 'b) -> 'a vector * 'b
  val create : int -> {done : unit -> 'a vector, sub : int -> 'a, update : int * 'a -> unit}
end

signature MLTON_MONO_VECTOR =
sig
  type t
  type elem

  val toPoly : t -> elem vector
  val fromPoly : elem vector -> t
end

signature MLTON_CONT =
sig
  type 'a t

  val callcc : ('a t -> 'a) -> 'a
  val throw : 'a t * 'a -> 'b
  val throw' : 'a t * (unit -> 'a) -> 'b
  val prepend : 'a t * ('b -> 'a) -> 'b t
  val isolate : ('a -> unit) -> 'a t
end

signature MLTON_THREAD =
sig
  type 'a t

  structure Runnable : sig type t end
  structure AtomicState : sig datatype t = NonAtomic | Atomic of int end

  val new : ('a -> unit) -> 'a t
  val prepend : 'a t * ('b -> 'a) -> 'b t
  val prepare : 'a t * 'a -> Runnable.t
  val switch : ('a t -> Runnable.t) -> 'a

  val atomicSwitch : ('a t -> Runnable.t) -> 'a
  val atomicBegin : unit -> unit
  val atomicEnd : unit -> unit
  val atomicState : unit -> AtomicState.t
  val atomically : (unit -> 'a) -> 'a
end

signature MLTON_INT_INF =
sig
  type t = IntInf.int

  structure SmallInt : INTEGER
  structure BigWord : WORD

  datatype rep = Big of BigWord.word vector | Small of SmallInt.int

  val rep : t -> rep
  val fromRep : rep -> t option
  val isSmall : t -> bool
  val areSmall : t * t -> bool
  val gcd : t * t -> t
end

signature MLTON_REAL =
sig
  type t

  val toWord : IEEEReal.rounding_mode -> t -> word
  val fromWord : word -> t
  val toLargeWord : IEEEReal.rounding_mode -> t -> LargeWord.word
  val fromLargeWord : LargeWord.word -> t
end

signature MLTON_WORD =
sig
  type t

  val rol : t * word -> t
  val ror : t * word -> t
  val bswap : t -> t
end

signature MLTON_RANDOM =
sig
  val rand : unit -> word
  val srand : word -> unit
  val seed : unit -> word option
  val useed : unit -> word option
  val alphaNumChar : unit -> char
  val alphaNumString : int -> string
end

signature MLTON_PROFILE =
sig
  structure Data :
  sig
    type t

    val malloc : unit -> t
    val free : t -> unit
    val equals : t * t -> bool
    val write : t * string -> unit
  end

  val isOn : bool
  val withData : Data.t * (unit -> 'a) -> 'a
end

signature MLTON_WEAK =
sig
  type 'a t

  val new : 'a -> 'a t
  val get : 'a t -> 'a option
end

signature MLTON_FINALIZABLE =
sig
  type 'a t

  val new : 'a -> 'a t
  val withValue : 'a t * ('a -> 'b) -> 'b
  val touch : 'a t -> unit
  val addFinalizer : 'a t * ('a -> unit) -> unit
  val finalizeBefore : 'a t * 'b t -> unit
end
