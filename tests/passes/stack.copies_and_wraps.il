il cps v1
let top = λe:exn. uncaught e in
let apply = λ⟨f:¬(string × ¬string × ¬exn), k:¬string, h:¬exn⟩. f ⟨"said", k, h⟩ in
let plain = λ⟨s:string, k:¬string, h:¬exn⟩. let _ = %print(s) in k s in
let keep = λ⟨s:string, k:¬string, h:¬exn⟩. let cell = %ref_new[¬string](k) in k s in
let either = %ref_new[¬(string × ¬string × ¬exn)](keep) in
let _ = %ref_set[¬(string × ¬string × ¬exn)](either, plain) in
let done = λs:string. halt in
let next = λs:string. apply ⟨plain, done, top⟩ in
let unknown = %ref_get[¬(string × ¬string × ¬exn)](either) in
apply ⟨unknown, next, top⟩
