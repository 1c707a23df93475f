(* The parts of Unsafe that most programs use. *)

structure UnsafeBasics =
struct
  structure Vector = Vector
  structure CharVector = CharVector
  structure Word8Vector = Word8Vector

  structure Array = struct open Array val create = array end

  structure CharArray =
  struct open CharArray fun create (count : int) : array = array (count, #"\000") end

  structure Word8Array =
  struct open Word8Array fun create (count : int) : array = array (count, 0w0) end

  structure Real64Array =
  struct open Real64Array fun create (count : int) : array = array (count, 0.0) end
end
