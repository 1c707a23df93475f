il opt v1
let label top = λe:exn. let _ = %print("checked") in halt in
let a = %array_new[f64](3, 1.0) else top in
let rec label loop = λ⟨i:int, x:f64⟩.
  let y = %array_get[f64](a, 0) else top in
  let z = %float_mul(x, y) in
  let _ = %array_set[f64](a, i, z) else top in
  let j = %int_wrapping_add(i, 1) in
  loop ⟨j, z⟩
in
loop ⟨0, 2.0⟩
