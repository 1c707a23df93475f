il tal v1

datatype list[α] = nil | cons(α, list[α])

global numbers : list[int]
global digits : string where(10 ≤ |global digits|)
exception T0 = "Low" of int
exception T1 = "High" of int
main start

code add(closure[×[int]](int; ¬int × ¬exn), int; ¬int, ¬exn)
L0: live(rax: closure[×[int]](int; ¬int × ¬exn), rbx: int)
  load rax, rax[0] as closure[×[int]](int; ¬int × ¬exn)
  op rax, %int_add(rax, rbx) else raise at "add.sml:1:9"
  ret

code first[α](list[α]; ¬α, ¬exn)
  static S0 = %make_exn[×[]](%Match, ⟨⟩)
L0: live(rax: list[α])
  case rax as list[α] of (cons ⇒ L1) else L2
L1: live(rax: variant[list[α], 1])
  load rax, rax[0] as variant[list[α], 1]
  ret
L2:
  raise static S0

code choose(bool, ×[int, int]; ¬tag[int]) needs 2
L0: aligned globals 2 live(rax: bool, rbx: ×[int, int])
  rank rax, rax as bool
  pick rax, exception T0, exception T1 as tag[int], %int_lt(rax, rbx[1] as ×[int, int])
  ret

code clear(bytes; ¬char, ¬exn) needs 2
L0: globals 2 live(rax: bytes)
  op rbx, %bytes_length(rax)
  jmp L1
L1: globals 2 live(rax: bytes, rbx: int) where(0 ≤ rbx, rbx ≤ |rax|)
  jif %int_eq(rbx, 0), L2
  op rbx, %int_sub(rbx, 1) proved
  op %bytes_set(rax, rbx, #"0") proved else raise
  jmp L1
L2: globals 2 live(rax: bytes, rbx: int) where(0 ≤ rbx, rbx ≤ 9, rbx ≤ |rax| + 1)
  get rax, digits
  op rax, %string_get(rax, rbx) proved
  ret

code show(int) needs 1
L0: live(rax: int)
  switch rax of (-1 ⇒ L1, 7 ⇒ L1) else L2
L1:
  halt
L2: live(rax: int)
  mov rdi, rax
  op rax, %int_to_string(rdi)
  mov rdi, rax
  op %print(rdi)
  halt

code start() hidden[β] frame 1
  static S0 = cons[int](40, data nil[int])
  static S1 = ⟨1.5, #"a", 0w3, 0xff, "s"⟩ as ×[f64, char, word, b64, string]
  static S2 = pack [int, 3] as ∃α. α
L0:
  set numbers, static S0
  enter
  reserve
  mov rbx, 2
  new rax, closure add(rbx) as closure[×[int]](int; ¬int × ¬exn)
  mov slot[0], rax
  pack rbx, [int, rbx] as ∃α. α
  unpack [β, rbx], rbx
  mov arg[0], rbx
  new rbx, %ref_new[β](rbx)
  get rax, numbers
  call first[int] else L1 live(slot[0]: closure[×[int]](int; ¬int × ¬exn))
  mov rbx, rax
  mov rax, slot[0]
  load rcx, rax[code] as closure[×[int]](int; ¬int × ¬exn)
  call closure else L1
  jif %int_lt(rax, 0), L3
  junless %int_lt(rax, 100), L3
  leave
  mov rbx, offset show
  tail (rbx)
L1: framed globals 1 live(r11: exn)
  mov rax, r11
  match rbx, rax, %Overflow else L2
  jmp L3
L2: framed live(rax: exn)
  uncaught rax
L3: framed
  halt
