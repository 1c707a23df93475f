(* What the structure MLton adds to each type of words, of reals and of vectors. *)

functor Turns (Bits : WORD) : MLTON_WORD =
struct
  type t = Bits.word

  val width = Word.fromInt Bits.wordSize

  fun rol (w : t, distance : word) : t =
    Bits.orb (Bits.<< (w, distance mod width), Bits.>> (w, width - distance mod width))

  fun ror (w : t, distance : word) : t = rol (w, width - distance mod width)

  fun bswap (w : t) : t =
    let
      fun loop (count, rest, swapped) =
        if count <= 0 then swapped
        else
          loop (count - 8, Bits.>> (rest, 0w8),
                Bits.orb (Bits.<< (swapped, 0w8), Bits.andb (rest, Bits.fromInt 255)))
    in loop (Bits.wordSize, w, Bits.fromInt 0) end
end

functor Unsigned (Reals : REAL) : MLTON_REAL =
struct
  type t = Reals.real

  fun below (limit : IntInf.int, n : IntInf.int) : IntInf.int =
    if n < 0 orelse n >= limit then raise Overflow else n

  fun fromWord (w : word) : t = Reals.fromLargeInt (Word.toLargeInt w)
  fun fromLargeWord (w : Word64.word) : t = Reals.fromLargeInt (Word64.toLargeInt w)

  fun toWord (mode : IEEEReal.rounding_mode) (x : t) : word =
    Word.fromLargeInt (below (0x8000000000000000, Reals.toLargeInt mode x))

  fun toLargeWord (mode : IEEEReal.rounding_mode) (x : t) : Word64.word =
    Word64.fromLargeInt (below (0x10000000000000000, Reals.toLargeInt mode x))
end

functor Copying (Mono : MONO_VECTOR) : MLTON_MONO_VECTOR =
struct
  type t = Mono.vector
  type elem = Mono.elem

  fun fromPoly (source : elem vector) : t =
    Mono.tabulate (Vector.length source, fn i => Vector.sub (source, i))

  fun toPoly (source : t) : elem vector =
    Vector.tabulate (Mono.length source, fn i => Mono.sub (source, i))
end
