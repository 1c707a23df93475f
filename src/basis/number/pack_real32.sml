(* Singles as bytes, in either order. *)

local
  structure Reals = struct open Single datatype real = datatype Primitive.real32 end
in
  structure PackReal32Big = PackReal (open Reals structure Bits = PackWord32Big)
  structure PackReal32Little = PackReal (open Reals structure Bits = PackWord32Little)
end
