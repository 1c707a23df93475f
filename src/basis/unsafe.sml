(* The sequences of SML/NJ's and MLton's structures of this name. Here they check their bounds like
   any others. *)

structure Unsafe =
struct
  open UnsafeBasics

  structure IntArray = Creating (structure Mono = IntArray val blank : Mono.elem = 0)
  structure Int8Array = Creating (structure Mono = Int8Array val blank : Mono.elem = 0)
  structure Int16Array = Creating (structure Mono = Int16Array val blank : Mono.elem = 0)
  structure Int32Array = Creating (structure Mono = Int32Array val blank : Mono.elem = 0)
  structure Int64Array = Creating (structure Mono = Int64Array val blank : Mono.elem = 0)
  structure IntInfArray = Creating (structure Mono = IntInfArray val blank : Mono.elem = 0)
  structure LargeIntArray = Creating (structure Mono = LargeIntArray val blank : Mono.elem = 0)
  structure WordArray = Creating (structure Mono = WordArray val blank : Mono.elem = 0w0)
  structure Word16Array = Creating (structure Mono = Word16Array val blank : Mono.elem = 0w0)
  structure Word32Array = Creating (structure Mono = Word32Array val blank : Mono.elem = 0w0)
  structure Word64Array = Creating (structure Mono = Word64Array val blank : Mono.elem = 0w0)
  structure LargeWordArray = Creating (structure Mono = LargeWordArray val blank : Mono.elem = 0w0)
  structure RealArray = Creating (structure Mono = RealArray val blank : Mono.elem = 0.0)
  structure Real32Array = Creating (structure Mono = Real32Array val blank : Mono.elem = 0.0)
  structure LargeRealArray = Creating (structure Mono = LargeRealArray val blank : Mono.elem = 0.0)

  structure IntVector = struct open IntVector end
  structure Int8Vector = struct open Int8Vector end
  structure Int16Vector = struct open Int16Vector end
  structure Int32Vector = struct open Int32Vector end
  structure Int64Vector = struct open Int64Vector end
  structure IntInfVector = struct open IntInfVector end
  structure LargeIntVector = struct open LargeIntVector end
  structure WordVector = struct open WordVector end
  structure Word16Vector = struct open Word16Vector end
  structure Word32Vector = struct open Word32Vector end
  structure Word64Vector = struct open Word64Vector end
  structure LargeWordVector = struct open LargeWordVector end
  structure RealVector = struct open RealVector end
  structure Real32Vector = struct open Real32Vector end
  structure LargeRealVector = struct open LargeRealVector end
  structure Real64Vector = struct open Real64Vector end
  structure PackWord16Big = struct open PackWord16Big end
  structure PackWord16Little = struct open PackWord16Little end
  structure PackWord32Big = struct open PackWord32Big end
  structure PackWord32Little = struct open PackWord32Little end
  structure PackWord64Big = struct open PackWord64Big end
  structure PackWord64Little = struct open PackWord64Little end
  structure PackRealBig = struct open PackRealBig end
  structure PackRealLittle = struct open PackRealLittle end
  structure PackReal32Big = struct open PackReal32Big end
  structure PackReal32Little = struct open PackReal32Little end
  structure PackReal64Big = struct open PackReal64Big end
  structure PackReal64Little = struct open PackReal64Little end
end
