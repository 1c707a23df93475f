(* The text of an exception. It stands apart from the rest of General, since it knows about Io. *)

fun exnMessage (error : exn) : string =
  let
    fun first [] = System.message error
      | first (messager :: rest) = case messager error of SOME text => text | NONE => first rest
  in first (!Messagers.all) end
