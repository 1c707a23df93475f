(* Random numbers, by the generator SplitMix64 of Steele, Lea and Flood. *)

structure MLtonRandom =
struct
  local
    val state : Word64.word ref = ref 0w0

    fun mixed (bits : Word64.word, distance : word) : Word64.word =
      Word64.xorb (bits, Word64.>> (bits, distance))

    val alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

    fun readWord (path : string) : word option =
      let
        val stream = Input.openIn path
        val bytes = Input.inputN (stream, 8) before Input.closeIn stream
        fun add (c, w) = 0w256 * w + Primitive.int_to_word (ord c)
      in if size bytes = 8 then SOME (foldl add 0w0 (explode bytes)) else NONE end
      handle System.Io _ => NONE
  in
    fun srand (seed : word) : unit = state := Primitive.word_to_bits seed

    fun rand () : word =
      let
        val () = state := !state + 0wx9E3779B97F4A7C15
        val once = mixed (!state, 0w30) * 0wxBF58476D1CE4E5B9
        val twice = mixed (once, 0w27) * 0wx94D049BB133111EB
      in Primitive.bits_to_word (mixed (twice, 0w31)) end

    fun alphaNumChar () : char =
      Primitive.string_get (alphabet, Primitive.word_to_int (rand () mod 0w62))

    fun alphaNumString (count : int) : string =
      CharStorage.freeze (CharStorage.tabulate (count, fn _ => alphaNumChar ()))

    fun seed () : word option = readWord "/dev/random"
    fun useed () : word option = readWord "/dev/urandom"
  end
end
