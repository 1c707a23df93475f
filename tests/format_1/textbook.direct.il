il textbook-direct v1
let first = Λα:T.λ(p : α × α).π₀(p) in
let fail = λe:exn. raise_(int × int) e in
let box = pack [int, ⟨42, λn:int. %int_to_string(n)⟩] as ∃α:T. α × (α → string) in
unpack [β, b] = box in
let seven = 7 in
let n = handle(handle(%int_div(1, 0), x. first[int] (fail x)), y.seven) in
let m = handle(handle(%int_div(1, 0), x. raise_int x), y. n) in
let _ = %print(π₁ b (π₀ b)) in
let _ = %print(%int_to_string(m)) in
%print("\n")
