il textbook v1
datatype list[α:T] = nil | ::(α, list[α])
type pair[α] = α × α

let h = λ̄e:exn. uncaught e in
let say = λ(y : int × (×[] → 0)).
  let n = π₀ y in
  let k′ = (pi1(y)) in
  let s = %int_to_string(n) in
  let _ = %print(s) in
  (k′⟨⟩)
in
let rec sum = λ⟨xs:list[int], total:int, kₑₓ:¬int⟩.
  case xs of
  | nil ⇒ kₑₓ total
  | ::(x, rest) ⇒ let t″ = %int_add(x, total) else h in sum ⟨rest, t″, kₑₓ⟩
  end
in
let apply = λ[α:T]⟨f:¬⟨list[α], α, ¬α⟩, p:pair[α], k:¬α⟩.
  let x₁ = π_0 p in let x₂ = π1 p in f ⟨::[α](x₁, nil[α]), x₂, k⟩
in
let same = λg:¬[α:T]⟨¬⟨list[α], α, ¬α⟩, α × α, ¬α⟩.
  g[int] ⟨sum, ⟨40, 2⟩, \^n:int. say <n, \u:*[].
    (λp:∃φ:T → T. φ[int] × ¬φ[int] × string.
      unpack [φ, q] = p in let x = π₀ q in let k = π₁ q in k x)
    (pack [λα:T. α, ⟨7, λm:int.say⟨m, λu:×[].let _ = %print("\n") in halt⟩, "spare"⟩]
      as exists 'f:T -> T. *['f[int], 'f[int] -> 0, string])>⟩
in
same apply
