(* Reals as bytes, in either order. *)

local
  structure Reals =
  struct
    type real = real
    val toBits = Primitive.float_to_bits
    val fromBits = Primitive.bits_to_float
  end
in
  structure PackRealBig = PackReal (open Reals structure Bits = PackWord64Big)
  structure PackRealLittle = PackReal (open Reals structure Bits = PackWord64Little)
end

structure PackReal64Big = PackRealBig
structure PackReal64Little = PackRealLittle
