il opt v1
let label top = λe:exn. uncaught e in
let rec stars = λ⟨n:int; k:¬string, h:¬exn⟩.
  switch n of
  | 0 ⇒ k ""
  | _ ⇒ let m = %int_sub(n, 1) else h in
    let label back = λs:string. let t = %string_append(s, "*") else h in k t in
    stars ⟨m, back, h⟩
  end in
let label done = λs:string. let _ = %print(s) in halt in
stars ⟨3, done, top⟩
