fun show parts = print (String.concatWith " " parts ^ "\n")
val ints = show o map Int.toString
val () = ints (List.mapi op + [10, 20] @ List.update ([1, 2], 1, 5) @ List.concatMap (fn x => [x, x]) [7])
val () = ints (List.unfoldr (fn 0 => NONE | n => SOME (n, n - 1)) 3 @ #2 (List.splitAt ([1, 2, 3], 2)))
val () = ints (ListPair.mapi (fn (i, x, y) => i + x * y) ([1, 2, 3], [4, 5]))
val () = show [String.rev "abc", String.implodeRev [#"x", #"y"], String.concatWithMap "," Int.toString [1, 2]]
val () = ints (Vector.toList (Vector.append (Vector.prepend (0, Array.toVector (Array.fromList [1])), 2)))
val () = ints [Fn.repeat 3 (Fn.curry op * 2) 1, Fn.flip op - (1, 3), Option.fold op + 1 (SOME 2),
               Ref.exchange (ref 4, 5), Either.proj (Either.mapLeft size (Either.INL "ab"))]
val slice = IntArraySlice.triml 1 (IntArraySlice.full (IntArray.fromList [1, 2, 3, 4]))
val (front, rest) = valOf (IntArraySlice.getVec (slice, 2))
val () = ints (IntVector.toList (IntVector.prepend (IntArraySlice.length (IntArraySlice.trimr 5 rest), front)))
val () = show [CharArray.toVector (CharArray.fromVector (CharVector.append ("a", #"b")))]
fun toList () = "own"
local open Word8Vector CharArray IntVector in val () = show [toList ()] end
(* An addition takes no name from a program. *)
structure Wider = struct open List end
fun mapi _ = "mine"
functor Inside () = struct open List val got = mapi () end
structure Applied = Inside ()
local open List Wider String in
  val () = show [mapi (), Applied.got, implode (rev [#"a", #"b"]), implodeRev [#"c", #"d"]]
end
structure Old : OPTION = Option
structure New : LIST_2015 = List
structure Chosen : sig val mapi : (int * 'a -> 'b) -> 'a list -> 'b list end = List
local open Chosen in val () = ints (mapi #1 ["a", "b"]) end
