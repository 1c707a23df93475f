(* Two lists walked in step. A plain function ignores the excess of the longer list, and one whose
   name ends in Eq raises UnequalLengths when it gets there. *)

structure ListPair =
struct
  exception UnequalLengths

  local
    fun ignoreExcess (_ : 'a list, _ : 'b list) : unit = ()

    fun refuseExcess ([] : 'a list, [] : 'b list) : unit = ()
      | refuseExcess _ = raise UnequalLengths

    fun fromLeft (atEnd : 'a list * 'b list -> unit, f : 'a * 'b * 'c -> 'c, initial : 'c)
                 (xs : 'a list, ys : 'b list) : 'c =
      let
        fun loop (x :: xs, y :: ys, result) = loop (xs, ys, f (x, y, result))
          | loop (xs, ys, result) = (atEnd (xs, ys); result)
      in loop (xs, ys, initial) end

    fun fromRight (atEnd : 'a list * 'b list -> unit, f : 'a * 'b * 'c -> 'c, initial : 'c)
                  (xs : 'a list, ys : 'b list) : 'c =
      let
        fun loop (x :: xs, y :: ys) = f (x, y, loop (xs, ys))
          | loop (xs, ys) = (atEnd (xs, ys); initial)
      in loop (xs, ys) end

    fun build (atEnd : 'a list * 'b list -> unit, f : 'a * 'b -> 'c)
              (xs : 'a list, ys : 'b list) : 'c list =
      let
        fun loop (x :: xs, y :: ys) = f (x, y) :: loop (xs, ys)
          | loop (xs, ys) = (atEnd (xs, ys); [])
      in loop (xs, ys) end
  in
    fun foldl (f : 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      fromLeft (ignoreExcess, f, initial) lists

    fun foldlEq (f : 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      fromLeft (refuseExcess, f, initial) lists

    fun foldr (f : 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      fromRight (ignoreExcess, f, initial) lists

    fun foldrEq (f : 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      fromRight (refuseExcess, f, initial) lists

    fun map (f : 'a * 'b -> 'c) (lists : 'a list * 'b list) : 'c list =
      build (ignoreExcess, f) lists

    fun mapEq (f : 'a * 'b -> 'c) (lists : 'a list * 'b list) : 'c list =
      build (refuseExcess, f) lists
  end

  fun app (f : 'a * 'b -> unit) (lists : 'a list * 'b list) : unit =
    foldl (fn (x, y, ()) => f (x, y)) () lists

  fun appEq (f : 'a * 'b -> unit) (lists : 'a list * 'b list) : unit =
    foldlEq (fn (x, y, ()) => f (x, y)) () lists

  fun zip (lists : 'a list * 'b list) : ('a * 'b) list = map (fn pair => pair) lists

  fun zipEq (lists : 'a list * 'b list) : ('a * 'b) list = mapEq (fn pair => pair) lists

  fun unzip ([] : ('a * 'b) list) : 'a list * 'b list = ([], [])
    | unzip ((x, y) :: rest) = let val (xs, ys) = unzip rest in (x :: xs, y :: ys) end

  fun exists (p : 'a * 'b -> bool) (xs : 'a list, ys : 'b list) : bool =
    let
      fun loop (x :: xs, y :: ys) = p (x, y) orelse loop (xs, ys)
        | loop _ = false
    in loop (xs, ys) end

  fun all (p : 'a * 'b -> bool) (lists : 'a list * 'b list) : bool =
    not (exists (fn pair => not (p pair)) lists)

  fun allEq (p : 'a * 'b -> bool) (xs : 'a list, ys : 'b list) : bool =
    let
      fun loop (x :: xs, y :: ys) = p (x, y) andalso loop (xs, ys)
        | loop ([], []) = true
        | loop _ = false
    in loop (xs, ys) end

  (* The additions of 2015 *)

  local
    fun numbered (f : int * 'a * 'b -> 'c) (i : int, (x, y) : 'a * 'b) : 'c = f (i, x, y)
    fun step (f : int * 'a * 'b * 'c -> 'c) (i : int, (x, y) : 'a * 'b, z : 'c) : 'c =
      f (i, x, y, z)
  in
    fun appi (f : int * 'a * 'b -> unit) (lists : 'a list * 'b list) : unit =
      List.appi (numbered f) (zip lists)

    fun mapi (f : int * 'a * 'b -> 'c) (lists : 'a list * 'b list) : 'c list =
      List.mapi (numbered f) (zip lists)

    fun mapPartial (f : 'a * 'b -> 'c option) (lists : 'a list * 'b list) : 'c list =
      List.mapPartial f (zip lists)

    fun mapPartiali (f : int * 'a * 'b -> 'c option) (lists : 'a list * 'b list) : 'c list =
      List.mapPartiali (numbered f) (zip lists)

    fun foldli (f : int * 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      List.foldli (step f) initial (zip lists)

    fun foldri (f : int * 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      List.foldri (step f) initial (zip lists)

    fun appiEq (f : int * 'a * 'b -> unit) (lists : 'a list * 'b list) : unit =
      List.appi (numbered f) (zipEq lists)

    fun mapiEq (f : int * 'a * 'b -> 'c) (lists : 'a list * 'b list) : 'c list =
      List.mapi (numbered f) (zipEq lists)

    fun mapPartialEq (f : 'a * 'b -> 'c option) (lists : 'a list * 'b list) : 'c list =
      List.mapPartial f (zipEq lists)

    fun mapPartialiEq (f : int * 'a * 'b -> 'c option) (lists : 'a list * 'b list) : 'c list =
      List.mapPartiali (numbered f) (zipEq lists)

    fun foldliEq (f : int * 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      List.foldli (step f) initial (zipEq lists)

    fun foldriEq (f : int * 'a * 'b * 'c -> 'c) (initial : 'c) (lists : 'a list * 'b list) : 'c =
      List.foldri (step f) initial (zipEq lists)

    fun findi (p : int * 'a * 'b -> bool) (lists : 'a list * 'b list) : (int * 'a * 'b) option =
      case List.findi (numbered p) (zip lists) of SOME (i, (x, y)) => SOME (i, x, y) | NONE => NONE
  end

  fun find (p : 'a * 'b -> bool) (lists : 'a list * 'b list) : ('a * 'b) option =
    List.find p (zip lists)

  fun unzipMap (f : 'a -> 'b * 'c) (xs : 'a list) : 'b list * 'c list = unzip (List.map f xs)

  fun unzipMapi (f : int * 'a -> 'b * 'c) (xs : 'a list) : 'b list * 'c list =
    unzip (List.mapi f xs)
end
