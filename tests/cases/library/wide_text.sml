fun show parts = print (String.concatWith " " parts ^ "\n")
structure S = WideString and Part = WideSubstring
structure Whole : TEXT = WideText
val text : S.string = "a\u0100,\U0001F600,,z"
val () = show (Int.toString (S.size text) :: map S.toString (S.fields (fn c => c = #",") text))
val () = show (map Bool.toString [text < "a\u0101", text > "a\255", S.isSubstring "\U0001F600," text,
                                  S.isSubstring "\u0161" "\001a", S.fromString (S.toString text) = SOME text,
                                  WideChar.isUpper #"\u0141", isSome (WideChar.fromString "\\U00110000")])
fun kind (#"a" : WideChar.char) = "narrow" | kind #"\u0100" = "wide" | kind _ = "other"
val () = show (map kind (S.explode (S.substring (text, 0, 3))))
val (left, right) = Part.position ",," (Part.full text)
val () = show (map (S.toCString o Part.string) [Part.taker (fn c => c > #"z") left, Part.triml 2 right])
val cells = WideCharArray.array (3, #"-")
val () = WideCharArray.copyVec {src = "\u20AC!", dst = cells, di = 1}
val () = show [case WideCharArray.vector cells of "-\u20AC!" => "copied" | _ => "lost",
               S.toString (S.str (S.sub (text, 7))) handle Subscript => "Subscript"]
