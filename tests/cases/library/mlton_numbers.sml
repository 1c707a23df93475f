fun show parts = print (String.concatWith " " parts ^ "\n")
structure I = MLton.IntInf
val big : IntInf.int = ~0x50000000000000007
val () = show [IntInf.toString (I.gcd (big * 6, 4)), Bool.toString (I.fromRep (I.rep big) = SOME big),
               Bool.toString (isSome (I.fromRep (I.Big (vector [0w0, 0w3]))))]
val () = show (map Word32.toString [MLton.Word32.rol (0wx80000001, 0w33), MLton.Word32.ror (0w1, 0w4),
                                    MLton.Word32.bswap 0wx01020304, MLton.Real32.castToWord ~1.5])
(* Other widths *)
val () = show [Int5.toString (valOf Int5.minInt), Int5.toString (7 + 8 : Int5.int),
               Int5.toString (8 + 8) handle Overflow => "Overflow", Int1.toString ~1,
               Word3.toString (0w7 + 0w2), Word31.toString (~ 0w1), Int.toString (Word10.toIntX 0wx3FF)]
val () = show [case 0w1 : Word1.word of 0w0 => "zero" | 0w1 => "one",
               Int16.toString (Int16Vector.foldl op + 0 (Int16Vector.fromList [1, 2]))]
(* Singles *)
val exact = Real32.fmt StringCvt.EXACT
val read = valOf o Real32.fromString
val () = show (map exact [0.1 + 0.2, 16777216.0 + 1.0, 1.0 / 3.0, Real32.maxFinite * 2.0,
                          Real32.minPos / 2.0, Real32.minPos * 1.5, Real32.nextAfter (1.0, 0.0)])
(* Each is just above a tie, which a double cannot tell. *)
val () = show (map exact [16777217.000000000001, read "16777217.000000000001", read "16777217",
                          Real32.fromInt 0x100000100000001, Real32.fromLargeInt 0x10000010000000001])
val () = show (map (fn mode => exact (Real32.fromLarge mode ~1E39))
                   [IEEEReal.TO_NEAREST, IEEEReal.TO_POSINF, IEEEReal.TO_NEGINF])
val () = show (map (exact o PackReal32Big.fromBytes o PackReal32Big.toBytes) [~0.0, 1E~40, Real32.posInf])
