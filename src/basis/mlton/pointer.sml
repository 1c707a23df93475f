(* MLton.Pointer. Nothing checks an address. *)

local
  (* The type takes its name from this structure. *)
  structure MLton =
  struct
    structure Pointer :> MLTON_POINTER =
    struct
      type t = Primitive.bits

      val null : t = 0w0
      val sizeofPointer : word = 0w8

      (* With its sign, so that add (q, diff (p, q)) is p whichever comes first. *)
      fun offset (bytes : word) : t = Primitive.int_to_bits (Word.toIntX bytes)

      fun add (p : t, bytes : word) : t = Primitive.bits_add (p, offset bytes)
      fun sub (p : t, bytes : word) : t = Primitive.bits_sub (p, offset bytes)
      fun diff (p : t, q : t) : word = Primitive.bits_to_word (Primitive.bits_sub (p, q))

      fun compare (p : t, q : t) : order =
        if Primitive.bits_lt (p, q) then LESS else if p = q then EQUAL else GREATER

      type 'a variable = (unit -> 'a) * ('a -> unit)

      fun element (p : t, index : int, size : int) : t =
        Primitive.bits_add (p, Primitive.int_to_bits (index * size))

      fun get (at : t -> 'a variable, size : int, (p, index) : t * int) : 'a =
        #1 (at (element (p, index, size))) ()

      fun set (at : t -> 'a variable, size : int, (p, index, value) : t * int * 'a) : unit =
        #2 (at (element (p, index, size))) value

      val int8 = _symbol * : t -> Primitive.int8 variable;
      fun getInt8 (place : t * int) : Primitive.int8 = get (int8, 1, place)
      fun setInt8 (change : t * int * Primitive.int8) : unit = set (int8, 1, change)

      val int16 = _symbol * : t -> Primitive.int16 variable;
      fun getInt16 (place : t * int) : Primitive.int16 = get (int16, 2, place)
      fun setInt16 (change : t * int * Primitive.int16) : unit = set (int16, 2, change)

      val int32 = _symbol * : t -> Primitive.int32 variable;
      fun getInt32 (place : t * int) : Primitive.int32 = get (int32, 4, place)
      fun setInt32 (change : t * int * Primitive.int32) : unit = set (int32, 4, change)

      val int64 = _symbol * : t -> Primitive.int64 variable;
      fun getInt64 (place : t * int) : Primitive.int64 = get (int64, 8, place)
      fun setInt64 (change : t * int * Primitive.int64) : unit = set (int64, 8, change)

      val word8 = _symbol * : t -> Primitive.word8 variable;
      fun getWord8 (place : t * int) : Primitive.word8 = get (word8, 1, place)
      fun setWord8 (change : t * int * Primitive.word8) : unit = set (word8, 1, change)

      val word16 = _symbol * : t -> Primitive.word16 variable;
      fun getWord16 (place : t * int) : Primitive.word16 = get (word16, 2, place)
      fun setWord16 (change : t * int * Primitive.word16) : unit = set (word16, 2, change)

      val word32 = _symbol * : t -> Primitive.word32 variable;
      fun getWord32 (place : t * int) : Primitive.word32 = get (word32, 4, place)
      fun setWord32 (change : t * int * Primitive.word32) : unit = set (word32, 4, change)

      val word64 = _symbol * : t -> Primitive.bits variable;
      fun getWord64 (place : t * int) : Primitive.bits = get (word64, 8, place)
      fun setWord64 (change : t * int * Primitive.bits) : unit = set (word64, 8, change)

      val real32 = _symbol * : t -> Primitive.real32 variable;
      fun getReal32 (place : t * int) : Primitive.real32 = get (real32, 4, place)
      fun setReal32 (change : t * int * Primitive.real32) : unit = set (real32, 4, change)

      val real64 = _symbol * : t -> real variable;
      fun getReal64 (place : t * int) : real = get (real64, 8, place)
      fun setReal64 (change : t * int * real) : unit = set (real64, 8, change)

      val pointer = _symbol * : t -> t variable;
      fun getPointer (place : t * int) : t = get (pointer, 8, place)
      fun setPointer (change : t * int * t) : unit = set (pointer, 8, change)
    end
  end
in
  structure MLtonPointer = MLton.Pointer
end
