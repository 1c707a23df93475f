(* The STORAGE of Word8.word: that of characters, under other types. *)

structure Word8Storage =
struct
  type 'a elem = Word8Core.word
  type 'a array = Raw.array
  type 'a vector = Raw.vector

  local
    open Raw
    type byte = Word8Core.word
  in
    fun empty () : array = arrayOfBytes (CharStorage.empty ())

    fun new (count : int, byte : byte) : array =
      arrayOfBytes (CharStorage.new (count, Word8Core.toChar byte))

    fun tabulate (count : int, f : int -> byte) : array =
      arrayOfBytes (CharStorage.tabulate (count, fn i => Word8Core.toChar (f i)))

    fun length (array : array) : int = CharStorage.length (bytesOfArray array)

    fun sub (array : array, i : int) : byte =
      Word8Core.fromChar (CharStorage.sub (bytesOfArray array, i))

    fun update (array : array, i : int, byte : byte) : unit =
      CharStorage.update (bytesOfArray array, i, Word8Core.toChar byte)

    fun copy (source : array, start : int, target : array, at : int, count : int) : unit =
      CharStorage.copy (bytesOfArray source, start, bytesOfArray target, at, count)

    fun freeze (array : array) : vector = vectorOfString (CharStorage.freeze (bytesOfArray array))

    fun extract (source : array, start : int, count : int) : vector =
      vectorOfString (CharStorage.extract (bytesOfArray source, start, count))

    fun vectorExtract (source : vector, start : int, count : int) : vector =
      vectorOfString (CharStorage.vectorExtract (stringOfVector source, start, count))

    fun vectorLength (vector : vector) : int = CharStorage.vectorLength (stringOfVector vector)

    fun vectorSub (vector : vector, i : int) : byte =
      Word8Core.fromChar (CharStorage.vectorSub (stringOfVector vector, i))

    fun vectorCopy (source : vector, start : int, target : array, at : int, count : int) : unit =
      CharStorage.vectorCopy (stringOfVector source, start, bytesOfArray target, at, count)
  end
end
