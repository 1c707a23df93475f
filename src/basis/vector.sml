(* Immutable sequences. A vector is an array to which nothing writes, so Array does the work. *)

structure Vector =
struct
  type 'a vector = 'a vector

  val maxLen = Range.maxLength

  val fromList = vector
  val length = Primitive.vector_length
  val sub = Primitive.vector_get

  local
    val freeze = Primitive.vector_of_array
    val view = Primitive.array_of_vector
  in
    fun tabulate (count : int, f : int -> 'a) : 'a vector = freeze (Array.tabulate (count, f))

    fun update (vector : 'a vector, i : int, x : 'a) : 'a vector =
      let val result = Array.fromVector vector in Array.update (result, i, x); freeze result end

    fun concat ([] : 'a vector list) : 'a vector = freeze (Primitive.array_empty ())
      | concat [only] = only
      | concat [front, back] =
          freeze (Primitive.array_join (view front, 0, length front, view back, 0, length back))
      | concat (vectors as first :: rest) =
          if length first = 0 then concat rest
          else
            let
              val total = foldl (fn (vector, total) => total + length vector) 0 vectors
              val result = Array.array (total, sub (first, 0))
              fun append (vector, at) =
                (Array.copyVec {src = vector, dst = result, di = at}; at + length vector)
            in ignore (foldl append 0 vectors); freeze result end

    fun mapi (f : int * 'a -> 'b) (vector : 'a vector) : 'b vector =
      tabulate (length vector, fn i => f (i, sub (vector, i)))

    fun map (f : 'a -> 'b) (vector : 'a vector) : 'b vector =
      tabulate (length vector, fn i => f (sub (vector, i)))

    fun appi (f : int * 'a -> unit) (vector : 'a vector) : unit = Array.appi f (view vector)

    fun app (f : 'a -> unit) (vector : 'a vector) : unit = Array.app f (view vector)

    fun foldli (f : int * 'a * 'b -> 'b) (initial : 'b) (vector : 'a vector) : 'b =
      Array.foldli f initial (view vector)

    fun foldri (f : int * 'a * 'b -> 'b) (initial : 'b) (vector : 'a vector) : 'b =
      Array.foldri f initial (view vector)

    fun foldl (f : 'a * 'b -> 'b) (initial : 'b) (vector : 'a vector) : 'b =
      Array.foldl f initial (view vector)

    fun foldr (f : 'a * 'b -> 'b) (initial : 'b) (vector : 'a vector) : 'b =
      Array.foldr f initial (view vector)

    fun findi (p : int * 'a -> bool) (vector : 'a vector) : (int * 'a) option =
      Array.findi p (view vector)

    fun find (p : 'a -> bool) (vector : 'a vector) : 'a option = Array.find p (view vector)

    fun exists (p : 'a -> bool) (vector : 'a vector) : bool = Array.exists p (view vector)

    fun all (p : 'a -> bool) (vector : 'a vector) : bool = Array.all p (view vector)

    fun collate (compare : 'a * 'a -> order) (left : 'a vector, right : 'a vector) : order =
      Array.collate compare (view left, view right)
  end

  (* The additions of 2015 *)

  fun toList (vector : 'a vector) : 'a list = foldr op :: [] vector
  fun append (vector : 'a vector, x : 'a) : 'a vector = concat [vector, fromList [x]]
  fun prepend (x : 'a, vector : 'a vector) : 'a vector = concat [fromList [x], vector]
end
