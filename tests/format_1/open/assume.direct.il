il direct v1
assume type α
assume f : α → int
assume x : α
f x
