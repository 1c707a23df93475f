(* Between a program's int or word and the library's. See Note [Default types].

   What the library takes is an index, a count or a distance, so one that does not fit is as good as
   the nearest that does. *)

structure Crossing =
struct
  fun nearest (isNegative : bool) : int =
    if isNegative then ~4611686018427387904 else 4611686018427387903

  fun ofIntInf (Primitive.Small n : Primitive.int_inf) : int = n
    | ofIntInf (Primitive.Big limbs) = nearest (Large.hasMinus limbs)

  fun ofInt64 (n : Primitive.int64) : int =
    let
      val bits = Primitive.int64_to_bits n
      val low = Primitive.word_to_int (Primitive.bits_to_word bits)
    in
      if Primitive.int_to_bits low = bits then low
      else nearest (Primitive.bits_ge (bits, 0wx8000000000000000))
    end

  (* A multiple of 64 is taken off a huge distance, so that a rotation stays the same too. *)
  fun ofWord64 (w : Primitive.bits) : word =
    Primitive.word_or
      (Primitive.bits_to_word w,
       if Primitive.bits_ge (w, 0wx8000000000000000) then 0wx4000000000000000 else 0w0)

  (* The words that the library gives are hashes and random numbers. *)
  fun toWord32 (w : word) : Primitive.word32 =
    Primitive.word_to_word32 (Primitive.word_and (w, 0wxFFFFFFFF))

  fun exactWord32 (w : Primitive.bits) : Primitive.word32 =
    if Primitive.bits_gt (w, 0wxFFFFFFFF) then raise Overflow
    else Primitive.word_to_word32 (Primitive.bits_to_word w)
end
