il opt v1
let rec count = λ⟨s:string; k:¬¬(int; ¬string)⟩.
  let f = λ⟨n:int; j:¬string⟩. worker ⟨s, n, j⟩ in k f
and worker = λ⟨s:string, n:int; k:¬string⟩.
  switch n of
  | 0 ⇒ k s
  | _ ⇒
    let m = %int_wrapping_add(n, ~1) in
    let label back = λf:¬(int; ¬string). f ⟨m, k⟩ in
    count ⟨s, back⟩
  end
in
let label done = λs:string. let _ = %print(s) in halt in
worker ⟨"done", 3, done⟩
