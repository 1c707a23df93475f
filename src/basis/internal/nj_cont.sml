(* SMLofNJ.Cont *)

structure NJCont =
struct
  open Cont

  fun isolate (receiver : 'a -> unit) : 'a cont = Isolated.continuation receiver
end
