il opt v1
let label j = λ⟨b:bool, s:string⟩.
  let label say = λt:string. let _ = %print(t) in halt in
  case b of | false ⇒ say "no" | true ⇒ say s end
in
let n = %argument_count() in
switch n of
| 7 ⇒ let b = false in j ⟨b, "seven"⟩
| _ ⇒ let b = %int_lt(n, 5) in j ⟨b, "few"⟩
end
