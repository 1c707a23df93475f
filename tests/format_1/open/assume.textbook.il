il textbook v1
assume α : T
assume x : α × int
assume k : α → 0
let y = π₀ x in k y
