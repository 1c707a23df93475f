(* The conversions of reals for an int of more than 63 bits. See Note [Default types]. *)

structure Unbounded =
struct
  fun floor (x : real) : Large.large = Real.toLargeInt IEEEReal.TO_NEGINF x
  fun ceil (x : real) : Large.large = Real.toLargeInt IEEEReal.TO_POSINF x
  fun trunc (x : real) : Large.large = Real.toLargeInt IEEEReal.TO_ZERO x
  fun round (x : real) : Large.large = Real.toLargeInt IEEEReal.TO_NEAREST x

  val real = Real.fromLargeInt
end

structure UnboundedSingle =
struct
  fun floor (x : Primitive.real32) : Large.large = Unbounded.floor (Primitive.real32_to_real x)
  fun ceil (x : Primitive.real32) : Large.large = Unbounded.ceil (Primitive.real32_to_real x)
  fun trunc (x : Primitive.real32) : Large.large = Unbounded.trunc (Primitive.real32_to_real x)
  fun round (x : Primitive.real32) : Large.large = Unbounded.round (Primitive.real32_to_real x)
end
