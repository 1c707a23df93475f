(* The ways to make a vector or an array that several structures of a family share. A new array
   needs an element to start with, so each of them treats the empty case apart. *)

functor Build (S : STORAGE) =
struct
  fun fromList ([] : 'a S.elem list) : 'a S.array = S.empty ()
    | fromList (xs as first :: rest) =
        let
          val result = S.new (length xs, first)
          fun fill ([], _) = result
            | fill (x :: rest, i) = (S.update (result, i, x); fill (rest, i + 1))
        in fill (rest, 1) end

  (* Joins parts of vectors. The base of each is its vector, its start and its length. *)
  fun concat (base : 'part -> 'a S.vector * int * int) (parts : 'part list) : 'a S.vector =
    let
      val total = foldl (fn (part, total) => total + #3 (base part)) 0 parts
      fun allocate [] = S.empty ()
        | allocate (part :: rest) =
            case base part of
              (_, _, 0) => allocate rest
            | (source, start, _) => S.new (total, S.vectorSub (source, start))
      val result = allocate parts
      fun fill ([], _) = S.freeze result
        | fill (part :: rest, at) =
            let val (source, start, count) = base part
            in S.vectorCopy (source, start, result, at, count); fill (rest, at + count) end
    in fill (parts, 0) end
end
