il cps v1
datatype option[α] = NONE | SOME(α)
assume type 'a
assume φ : Type → Type
assume type ψ:(Type → Type) → Type
assume List.find : ¬(φ['a] × ¬option['a])
assume xs : φ['a]
assume k : ¬'a

let k1 = λ̄v:option['a]. case v of | NONE ⇒ halt | SOME(x) ⇒ k x end in
List.find ⟨xs, k1⟩
