(* Values that may be missing. *)

structure Option =
struct
  datatype option = datatype option
  exception Option = Option

  val getOpt = getOpt
  val isSome = isSome
  val valOf = valOf

  fun filter (p : 'a -> bool) (x : 'a) : 'a option = if p x then SOME x else NONE

  fun join (nested : 'a option option) : 'a option = getOpt (nested, NONE)

  fun app (f : 'a -> unit) (option : 'a option) : unit = case option of SOME x => f x | NONE => ()

  fun mapPartial (f : 'a -> 'b option) (option : 'a option) : 'b option =
    case option of SOME x => f x | NONE => NONE

  fun map (f : 'a -> 'b) (option : 'a option) : 'b option =
    case option of SOME x => SOME (f x) | NONE => NONE

  fun compose (f : 'b -> 'c, g : 'a -> 'b option) (x : 'a) : 'c option = map f (g x)

  fun composePartial (f : 'b -> 'c option, g : 'a -> 'b option) (x : 'a) : 'c option =
    mapPartial f (g x)

  (* The additions of 2015 *)

  fun isNone (option : 'a option) : bool = not (isSome option)

  fun fold (f : 'a * 'b -> 'b) (initial : 'b) (option : 'a option) : 'b =
    case option of SOME x => f (x, initial) | NONE => initial
end
