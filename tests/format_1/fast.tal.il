il tal v1

datatype `IntInf.int` = Small(int) | Big(string)
datatype `StringCvt.radix` = BIN | OCT | DEC | HEX
datatype `IntInf.operation`
  = Add
  | Subtract
  | Multiply
  | Quot
  | Rem
  | Divide
  | Modulo
  | And
  | Or
  | Xor
  | Left
  | Right
  | Compare
datatype suit = Clubs | Diamonds | Hearts | Spades
datatype list = nil | ::(×[∃α. closure[α](exn), exn], list)
datatype option = NONE | SOME
datatype option1 = NONE1 | SOME1(∃α. closure[α](; ¬() × ¬exn))
datatype list1 = nil1 | `::1`(suit, list1)
datatype list2 = nil2 | `::2`(int, list2)
datatype list3 = nil3 | `::3`(char, list3)
datatype list4 = nil4 | `::4`(string, list4)

global SysErr : tag[×[string, option]]
global Io : tag[×[exn, string, string]]
global Stop : tag[×[]]
global v : bytes where(8 ≤ |global v|, |global v| ≤ 8)
global v1 : string
global v2 : string
exception T0 = "SysErr" of ×[string, option]
exception T1 = "Io" of ×[exn, string, string]
exception T2 = "Stop" of ×[]
main main

code h(exn)
L0: live(rax: exn)
  uncaught rax

code compute(`IntInf.operation`, `IntInf.int`, `IntInf.int`; ¬`IntInf.int`, ¬exn) needs 2
  static S0 = Small(0)
L0: globals 2 live(rax: `IntInf.operation`, rbx: `IntInf.int`, rdi: `IntInf.int`)
  case rbx as `IntInf.int` of (Small ⇒ L1, Big ⇒ L42)
L1: globals 2 live(rax: `IntInf.operation`, rbx: variant[`IntInf.int`, 0], rdi: `IntInf.int`)
  mov r12, ""
  load rsi, rbx[0] as variant[`IntInf.int`, 0]
  jmp L2
L2: globals 2 live(rax: `IntInf.operation`,
    rbx: `IntInf.int`,
    rdi: `IntInf.int`,
    rsi: int,
    r12: string)
  case rdi as `IntInf.int` of (Small ⇒ L3, Big ⇒ L43)
L3: globals 2 live(rax: `IntInf.operation`,
    rbx: `IntInf.int`,
    rdi: variant[`IntInf.int`, 0],
    rsi: int,
    r12: string)
  mov rdx, ""
  load rcx, rdi[0] as variant[`IntInf.int`, 0]
  jmp L4
L4: globals 2 live(rax: `IntInf.operation`,
    rbx: `IntInf.int`,
    rdi: `IntInf.int`,
    rsi: int,
    rdx: string,
    rcx: int,
    r12: string)
  case rax as `IntInf.operation` of (Add ⇒ L30,
      Subtract ⇒ L26,
      Multiply ⇒ L23,
      Quot ⇒ L21,
      Rem ⇒ L20,
      Divide ⇒ L18,
      Modulo ⇒ L17,
      And ⇒ L16,
      Or ⇒ L15,
      Xor ⇒ L14,
      Left ⇒ L13,
      Right ⇒ L11,
      Compare ⇒ L5)
L5: globals 2 live(rbx: `IntInf.int`, rdi: `IntInf.int`, rdx: string, r12: string)
  case rbx as `IntInf.int` of (Small ⇒ L6, Big ⇒ L45)
L6: globals 2 live(rdi: `IntInf.int`)
  case rdi as `IntInf.int` of (Small ⇒ L7, Big ⇒ L44)
L7: globals 2 live(rdi: variant[`IntInf.int`, 0])
  load rax, rdi[0] as variant[`IntInf.int`, 0]
  jif %int_lt(rax, 0), L10
  pick rax, 0, 1 as int, %int_eq(rax, 0)
  jmp L8
L8: globals 2 live(rax: int)
  op rax, %int_neg(rax) else raise at "basis/number/int_inf.sml:57:36"
  jmp L9
L9: globals 2 live(rax: int)
  new rax, Small(rax)
  ret
L10: globals 2
  mov rax, -1
  jmp L8
L11: globals 2 live(rsi: int, rcx: int, r12: string)
  mov rdi, r12
  mov rdx, rcx
  op rdx, %int_to_word(rdx)
  reserve live(rdi: string, rsi: int, rdx: word)
  op rax, %big_sar(rdi, rsi, rdx)
  jmp L12
L12: aligned globals 2 live(rax: string)
  op rdi, %string_length(rax)
  jif %int_gt(rdi, 9), L41
  jif %int_eq(rdi, 0), L40
  op rbx, %string_get64(rax, 0) else raise at "basis/number/internal/large.sml:29:24"
  jif %int_eq(rdi, 8), L38
  jif %bits_gt(rbx, 0x4000000000000000), L37
  mov rax, 0x0
  op rax, %bits_sub(rax, rbx)
  op rax, %bits_to_word(rax)
  op rax, %word_to_int(rax)
  new rax, Small(rax)
  ret
L13: globals 2 live(rsi: int, rcx: int, r12: string)
  mov rdi, r12
  mov rdx, rcx
  op rdx, %int_to_word(rdx)
  reserve live(rdi: string, rsi: int, rdx: word)
  op rax, %big_shl(rdi, rsi, rdx) else raise at "basis/number/int_inf.sml:51:28"
  jmp L12
L14: globals 2 live(rsi: int, rdx: string, rcx: int, r12: string)
  mov rdi, r12
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_xor(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:50:27"
  jmp L12
L15: globals 2 live(rsi: int, rdx: string, rcx: int, r12: string)
  mov rdi, r12
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_or(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:49:26"
  jmp L12
L16: globals 2 live(rsi: int, rdx: string, rcx: int, r12: string)
  mov rdi, r12
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_and(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:48:27"
  jmp L12
L17: globals 2 live(rsi: int, rdx: string, rcx: int, r12: string)
  mov rdi, r12
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_mod(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:47:30"
  jmp L12
L18: globals 2 live(rbx: `IntInf.int`, rsi: int, rdx: string, rcx: int, r12: string)
  mov rdi, r12
  jif %int_eq(rcx, 1), L19
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_div(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:45:51"
  jmp L12
L19: globals 2 live(rbx: `IntInf.int`)
  mov rax, rbx
  ret
L20: globals 2 live(rsi: int, rdx: string, rcx: int, r12: string)
  mov rdi, r12
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_rem(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:46:27"
  jmp L12
L21: globals 2 live(rbx: `IntInf.int`, rsi: int, rdx: string, rcx: int, r12: string)
  mov rax, rbx
  mov rdi, r12
  jif %int_eq(rcx, 1), L22
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_quot(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:44:49"
  jmp L12
L22: globals 2 live(rax: `IntInf.int`)
  ret
L23: globals 2 live(rbx: `IntInf.int`,
    rdi: `IntInf.int`,
    rsi: int,
    rdx: string,
    rcx: int,
    r12: string)
  mov r8, rdi
  mov rdi, r12
  mov rax, rbx
  jif %int_eq(rsi, 1), L25
  jif %int_eq(rcx, 1), L24
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_mul(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:43:74"
  jmp L12
L24: globals 2 live(rax: `IntInf.int`)
  ret
L25: globals 2 live(r8: `IntInf.int`)
  mov rax, r8
  ret
L26: globals 2 live(rbx: `IntInf.int`,
    rdi: `IntInf.int`,
    rsi: int,
    rdx: string,
    rcx: int,
    r12: string)
  mov rax, rdi
  mov rdi, r12
  case rax as `IntInf.int` of (Small ⇒ L27, Big ⇒ L28)
L27: globals 2 live(rax: variant[`IntInf.int`, 0],
    rbx: `IntInf.int`,
    rdi: string,
    rsi: int,
    rdx: string,
    rcx: int)
  jif %int_eq(rax[0] as variant[`IntInf.int`, 0], 0), L29
  jmp L28
L28: globals 2 live(rdi: string, rsi: int, rdx: string, rcx: int)
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_sub(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:42:56"
  jmp L12
L29: globals 2 live(rbx: `IntInf.int`)
  mov rax, rbx
  ret
L30: globals 2 live(rbx: `IntInf.int`,
    rdi: `IntInf.int`,
    rsi: int,
    rdx: string,
    rcx: int,
    r12: string)
  mov r8, rbx
  mov rax, rdi
  mov rdi, r12
  case rbx as `IntInf.int` of (Small ⇒ L31, Big ⇒ L32)
L31: globals 2 live(rax: `IntInf.int`,
    rbx: variant[`IntInf.int`, 0],
    rdi: string,
    rsi: int,
    rdx: string,
    rcx: int,
    r8: `IntInf.int`)
  jif %int_eq(rbx[0] as variant[`IntInf.int`, 0], 0), L35
  jmp L32
L32: globals 2 live(rax: `IntInf.int`,
    rdi: string,
    rsi: int,
    rdx: string,
    rcx: int,
    r8: `IntInf.int`)
  case rax as `IntInf.int` of (Small ⇒ L33, Big ⇒ L34)
L33: globals 2 live(rax: variant[`IntInf.int`, 0],
    rdi: string,
    rsi: int,
    rdx: string,
    rcx: int,
    r8: `IntInf.int`)
  jif %int_eq(rax[0] as variant[`IntInf.int`, 0], 0), L36
  jmp L34
L34: globals 2 live(rdi: string, rsi: int, rdx: string, rcx: int)
  reserve live(rdi: string, rsi: int, rdx: string, rcx: int)
  op rax, %big_add(rdi, rsi, rdx, rcx) else raise at "basis/number/int_inf.sml:41:75"
  jmp L12
L35: globals 2 live(rax: `IntInf.int`)
  ret
L36: globals 2 live(r8: `IntInf.int`)
  mov rax, r8
  ret
L37: globals 2 live(rax: string)
  new rax, Big(rax)
  ret
L38: globals 2 live(rax: string, rbx: b64)
  jif %bits_lt(rbx, 0x4000000000000000), L39
  new rax, Big(rax)
  ret
L39: globals 2 live(rbx: b64)
  op rbx, %bits_to_word(rbx)
  op rbx, %word_to_int(rbx)
  new rax, Small(rbx)
  ret
L40: globals 2
  mov rax, static S0
  ret
L41: globals 2 live(rax: string)
  new rax, Big(rax)
  ret
L42: globals 2 live(rax: `IntInf.operation`, rbx: variant[`IntInf.int`, 1], rdi: `IntInf.int`)
  load r13, rbx[0] as variant[`IntInf.int`, 1]
  mov r12, r13
  mov rsi, 0
  jmp L2
L43: globals 2 live(rax: `IntInf.operation`,
    rbx: `IntInf.int`,
    rdi: variant[`IntInf.int`, 1],
    rsi: int,
    r12: string)
  load rdx, rdi[0] as variant[`IntInf.int`, 1]
  mov rcx, 0
  jmp L4
L44: globals 2 live(rdi: variant[`IntInf.int`, 1])
  load rax, rdi[0] as variant[`IntInf.int`, 1]
  op rax, %string_length(rax)
  op rax, %int_to_word(rax)
  op rax, %word_and(rax, 0w1)
  pick rax, -1, 1 as int, %word_eq(rax, 0w1)
  jmp L8
L45: globals 2 live(rbx: variant[`IntInf.int`, 1], rdi: `IntInf.int`, rdx: string, r12: string)
  case rdi as `IntInf.int` of (Small ⇒ L46, Big ⇒ L47)
L46: globals 2 live(rbx: variant[`IntInf.int`, 1])
  load rbp, rbx[0] as variant[`IntInf.int`, 1]
  op rax, %string_length(rbp)
  op rax, %int_to_word(rax)
  op rax, %word_and(rax, 0w1)
  pick rax, -1, 1 as int, %word_eq(rax, 0w1)
  jmp L9
L47: globals 2 live(rdx: string, r12: string)
  mov rdi, r12
  mov rsi, rdx
  op rax, %big_compare(rdi, rsi)
  jmp L9

code count(suit, list1, int; ¬int, ¬exn) needs 3
  static S0 = %make_exn[×[]](exception T2, ⟨⟩)
L0: globals 3 live(rax: suit, rbx: list1, rdi: int)
  mov rsi, rax
  mov rax, rdi
  case rbx as list1 of (nil1 ⇒ L3, `::1` ⇒ L2)
L1: aligned globals 3 live(rax: int, rbx: variant[list1, 1], rdi: suit)
  op rax, %int_add(rax, 1) else raise at "fast.sml:6:61"
  load rbx, rbx[1] as variant[list1, 1]
  mov rsi, rdi
  case rbx as list1 of (nil1 ⇒ L3, `::1` ⇒ L2)
L2: globals 3 live(rax: int, rbx: variant[list1, 1], rsi: suit)
  mov rdi, rsi
  rank rsi, rsi as suit
  load r12, rbx[0] as variant[list1, 1]
  rank r12, r12 as suit
  jif %int_eq(rsi, r12), L1
  load rbx, rbx[1] as variant[list1, 1]
  mov rsi, rdi
  case rbx as list1 of (nil1 ⇒ L3, `::1` ⇒ L2)
L3: globals 3 live(rax: int)
  jif %int_gt(rax, 9), L4
  pick rax, 2, rax as int, %int_lt(rax, 2)
  ret
L4: globals 3
  op %note_raise(static S0) at "fast.sml:5:45"
  raise static S0

code search(∃α. closure[α](int), list2; ¬int, ¬exn) hidden['env, 'env1, 'env2, 'env3] needs 3
L0: globals 3 live(rax: ∃α. closure[α](int), rbx: list2)
  case rbx as list2 of (nil2 ⇒ L15, `::2` ⇒ L1)
L1: globals 3 live(rax: ∃α. closure[α](int), rbx: variant[list2, 1])
  mov rdi, rbx
  load rbx, rbx[0] as variant[list2, 1]
  jif %int_gt(rbx, 20), L14
  load r12, rdi[1] as variant[list2, 1]
  case r12 as list2 of (nil2 ⇒ L12, `::2` ⇒ L2)
L2: globals 3 live(rax: ∃α. closure[α](int), r12: variant[list2, 1])
  load rbx, r12[0] as variant[list2, 1]
  jif %int_gt(rbx, 20), L11
  load rdi, r12[1] as variant[list2, 1]
  case rdi as list2 of (nil2 ⇒ L9, `::2` ⇒ L3)
L3: globals 3 live(rax: ∃α. closure[α](int), rdi: variant[list2, 1])
  load rbx, rdi[0] as variant[list2, 1]
  jif %int_gt(rbx, 20), L8
  load rdi, rdi[1] as variant[list2, 1]
  case rdi as list2 of (nil2 ⇒ L6, `::2` ⇒ L4)
L4: globals 3 live(rax: ∃α. closure[α](int), rdi: variant[list2, 1])
  load rbx, rdi[0] as variant[list2, 1]
  jif %int_gt(rbx, 20), L5
  load rbx, rdi[1] as variant[list2, 1]
  call search else raise
  op rax, %int_add(rax, 1) else raise at "fast.sml:15:64"
  jmp L7
L5: globals 3 live(rax: ∃α. closure[α](int), rbx: int)
  unpack ['env, rax], rax
  throw closure
L6: globals 3
  mov rax, 0
  jmp L7
L7: globals 3 live(rax: int)
  op rax, %int_add(rax, 1) else raise at "fast.sml:15:64"
  jmp L10
L8: globals 3 live(rax: ∃α. closure[α](int), rbx: int)
  unpack ['env1, rax], rax
  throw closure
L9: globals 3
  mov rax, 0
  jmp L10
L10: globals 3 live(rax: int)
  op rax, %int_add(rax, 1) else raise at "fast.sml:15:64"
  jmp L13
L11: globals 3 live(rax: ∃α. closure[α](int), rbx: int)
  unpack ['env2, rax], rax
  throw closure
L12: globals 3
  mov rax, 0
  jmp L13
L13: globals 3 live(rax: int)
  op rax, %int_add(rax, 1) else raise at "fast.sml:15:64"
  ret
L14: globals 3 live(rax: ∃α. closure[α](int), rbx: int)
  unpack ['env3, rax], rax
  throw closure
L15: globals 3
  mov rax, 0
  ret

code k(closure[×[]](int), int) needs 6 frame 3
  static S0 = Small(3)
  static S1 = Small(100)
  static S2 = Small(12345)
  static S3 = Small(7)
L0: globals 6 live(rbx: int)
  reserve live(rbx: int)
  mov rdi, rbx
  op rax, %int_to_string(rdi)
  enter
  mov slot[0], rax
  mov rbp, 0x7
  mov rax, 100
  switch rax of (0 ⇒ L2) else L1
L1: aligned framed globals 6 live(rax: int, rbp: b64, slot[0]: string) where(1 ≤ rax)
  mov rbx, rbp
  op rbx, %bits32_mul(rbx, 0x20)
  op rbp, %bits_shr(rbp, 0w27)
  op rbx, %bits_or(rbx, rbp)
  op rbx, %bits32_mul(rbx, 0x10dcd)
  op rbp, %bits32_add(rbx, 0x1)
  op rax, %int_sub(rax, 1) proved
  switch rax of (0 ⇒ L2) else L1
L2: framed globals 6 live(rbp: b64, slot[0]: string)
  mov rbx, data nil3
  jmp L4
L3: aligned framed globals 6 reserved 131069 live(rbx: list3, rdi: word, slot[0]: string)
  op rdi, %word_div(rdi, 0w16)
  op rdi, %word_to_bits(rdi)
  mov rbp, rdi
  jmp L4
L4: framed globals 6 live(rbx: list3, rbp: b64, slot[0]: string)
  mov rdi, rbp
  op rdi, %bits_to_word(rdi)
  mov rax, rdi
  op rax, %word_mod(rax, 0w16)
  op rax, %word_to_int(rax)
  mov rsi, "0123456789ABCDEF"
  op rax, %string_get(rsi, rax) proved
  reserve live(rax: char, rbx: list3, rdi: word, rbp: b64, slot[0]: string)
  new rbx, `::3`(rax, rbx)
  junless %bits_lt(rbp, 0x10), L3
  mov rdi, 0
  mov rax, rbx
  case rax as list3 of (nil3 ⇒ L6, `::3` ⇒ L5)
L5: aligned framed globals 6 live(rax: variant[list3, 1], rbx: list3, rdi: int, slot[0]: string)
  op rdi, %int_add(rdi, 1) else L39 at "basis/top/list.sml:20:45"
  load rax, rax[1] as variant[list3, 1]
  case rax as list3 of (nil3 ⇒ L6, `::3` ⇒ L5)
L6: framed globals 6 live(rbx: list3, rdi: int, slot[0]: string)
  reserve live(rbx: list3, rdi: int, slot[0]: string)
  mov rsi, #"\x00"
  op rax, %bytes_new(rdi, rsi) else L63 at "basis/top/string_list.sml:17:18"
  mov rdi, 0
  case rbx as list3 of (nil3 ⇒ L8, `::3` ⇒ L7)
L7: aligned framed globals 6 live(rax: bytes, rbx: variant[list3, 1], rdi: int, slot[0]: string)
  load rsi, rbx[0] as variant[list3, 1]
  op %bytes_set(rax, rdi, rsi) else L40 at "basis/top/string_list.sml:19:33"
  load rbx, rbx[1] as variant[list3, 1]
  op rdi, %int_wrapping_add(rdi, 1)
  case rbx as list3 of (nil3 ⇒ L8, `::3` ⇒ L7)
L8: framed globals 6 live(rax: bytes, slot[0]: string)
  op rax, %bytes_freeze(rax)
  mov slot[1], rax
  get r13, v
  op rbx, %bytes_get32(r13, 1) else L62 at "basis/number/internal/pack.sml:25:13"
  jif %bits_lt(rbx, 0x10), L27
  mov rax, rbx
  op rax, %bits_div(rax, 0x10)
  op rax, %bits_to_word(rax)
  mov r12, data nil3
  jmp L10
L9: aligned framed globals 6 reserved 131069 live(rax: word,
    rbx: b64,
    r12: list3,
    slot[0]: string,
    slot[1]: string)
  op rax, %word_div(rax, 0w16)
  jmp L10
L10: framed globals 6 live(rax: word, rbx: b64, r12: list3, slot[0]: string, slot[1]: string)
  mov rdi, rax
  op rdi, %word_mod(rdi, 0w16)
  op rdi, %word_to_int(rdi)
  mov rsi, "0123456789ABCDEF"
  op rdi, %string_get(rsi, rdi) proved
  reserve live(rax: word, rbx: b64, rdi: char, r12: list3, slot[0]: string, slot[1]: string)
  new r12, `::3`(rdi, r12)
  junless %word_lt(rax, 0w16), L9
  mov rdi, 0
  mov rsi, r12
  case rsi as list3 of (nil3 ⇒ L12, `::3` ⇒ L11)
L11: aligned framed globals 6 live(rbx: b64,
    rdi: int,
    rsi: variant[list3, 1],
    r12: list3,
    slot[0]: string,
    slot[1]: string)
  op rdi, %int_add(rdi, 1) else L41 at "basis/top/list.sml:20:45"
  load rsi, rsi[1] as variant[list3, 1]
  case rsi as list3 of (nil3 ⇒ L12, `::3` ⇒ L11)
L12: framed globals 6 live(rbx: b64, rdi: int, r12: list3, slot[0]: string, slot[1]: string)
  reserve live(rbx: b64, rdi: int, r12: list3, slot[0]: string, slot[1]: string)
  mov rsi, #"\x00"
  op rax, %bytes_new(rdi, rsi) else L47 at "basis/top/string_list.sml:17:18"
  mov rdi, 0
  case r12 as list3 of (nil3 ⇒ L14, `::3` ⇒ L13)
L13: aligned framed globals 6 live(rax: bytes,
    rbx: b64,
    rdi: int,
    r12: variant[list3, 1],
    slot[0]: string,
    slot[1]: string)
  load rsi, r12[0] as variant[list3, 1]
  op %bytes_set(rax, rdi, rsi) else L42 at "basis/top/string_list.sml:19:33"
  load r12, r12[1] as variant[list3, 1]
  op rdi, %int_wrapping_add(rdi, 1)
  case r12 as list3 of (nil3 ⇒ L14, `::3` ⇒ L13)
L14: framed globals 6 live(rax: bytes, rbx: b64, slot[0]: string, slot[1]: string)
  op rax, %bytes_freeze(rax)
  mov r13, rax
  op rbx, %bits_mod(rbx, 0x10)
  op rbx, %bits_to_word(rbx)
  mov r12, data nil3
  jmp L16
L15: aligned framed globals 6 reserved 131069 live(rbx: word,
    r12: list3,
    r13: string,
    slot[0]: string,
    slot[1]: string)
  op rbx, %word_div(rbx, 0w16)
  jmp L16
L16: framed globals 6 live(rbx: word, r12: list3, r13: string, slot[0]: string, slot[1]: string)
  mov rax, rbx
  op rax, %word_mod(rax, 0w16)
  op rax, %word_to_int(rax)
  mov rdi, "0123456789ABCDEF"
  op rax, %string_get(rdi, rax) proved
  reserve live(rax: char, rbx: word, r12: list3, r13: string, slot[0]: string, slot[1]: string)
  new r12, `::3`(rax, r12)
  junless %word_lt(rbx, 0w16), L15
  mov rdi, 0
  mov rax, r12
  case rax as list3 of (nil3 ⇒ L18, `::3` ⇒ L17)
L17: aligned framed globals 6 live(rax: variant[list3, 1],
    rdi: int,
    r12: list3,
    r13: string,
    slot[0]: string,
    slot[1]: string)
  op rdi, %int_add(rdi, 1) else L43 at "basis/top/list.sml:20:45"
  load rax, rax[1] as variant[list3, 1]
  case rax as list3 of (nil3 ⇒ L18, `::3` ⇒ L17)
L18: framed globals 6 live(rdi: int, r12: list3, r13: string, slot[0]: string, slot[1]: string)
  reserve live(rdi: int, r12: list3, r13: string, slot[0]: string, slot[1]: string)
  mov rsi, #"\x00"
  op rax, %bytes_new(rdi, rsi) else L46 at "basis/top/string_list.sml:17:18"
  mov rcx, 0
  case r12 as list3 of (nil3 ⇒ L20, `::3` ⇒ L19)
L19: aligned framed globals 6 live(rax: bytes,
    rcx: int,
    r12: variant[list3, 1],
    r13: string,
    slot[0]: string,
    slot[1]: string)
  load rbp, r12[0] as variant[list3, 1]
  op %bytes_set(rax, rcx, rbp) else L44 at "basis/top/string_list.sml:19:33"
  load r12, r12[1] as variant[list3, 1]
  op rcx, %int_wrapping_add(rcx, 1)
  case r12 as list3 of (nil3 ⇒ L20, `::3` ⇒ L19)
L20: framed globals 6 live(rax: bytes, r13: string, slot[0]: string, slot[1]: string)
  mov rsi, rax
  op rsi, %bytes_freeze(rsi)
  reserve live(rsi: string, r13: string, slot[0]: string, slot[1]: string)
  mov rdi, r13
  op rax, %string_append(rdi, rsi) else L45 at "basis/number/word64.sml:61:39"
  jmp L21
L21: framed globals 6 live(rax: string, slot[0]: string, slot[1]: string)
  mov slot[2], rax
  mov rax, data Left
  mov rbx, static S0
  mov rdi, static S1
  call compute else L60 live(slot[0]: string, slot[1]: string, slot[2]: string)
  case rax as `IntInf.int` of (Small ⇒ L22) else L52
L22: framed globals 6 live(rax: variant[`IntInf.int`, 0],
    slot[0]: string,
    slot[1]: string,
    slot[2]: string)
  mov rbx, rax
  load rax, rax[0] as variant[`IntInf.int`, 0]
  junless %int_mul_fits(rax, 12345), L50
  op rax, %int_to_word(rax)
  op rax, %word_mul(rax, 0w12345)
  op rax, %word_to_int(rax)
  new rbx, Small(rax)
  jmp L23
L23: framed globals 6 live(rbx: `IntInf.int`, slot[0]: string, slot[1]: string, slot[2]: string)
  case rbx as `IntInf.int` of (Small ⇒ L24) else L53
L24: framed globals 6 live(rbx: variant[`IntInf.int`, 0],
    slot[0]: string,
    slot[1]: string,
    slot[2]: string)
  load rax, rbx[0] as variant[`IntInf.int`, 0]
  op rdi, %int_div(rax, 7)
  jmp L25
L25: framed globals 6 live(rdi: int, slot[0]: string, slot[1]: string, slot[2]: string)
  reserve live(rdi: int, slot[0]: string, slot[1]: string, slot[2]: string)
  op rax, %int_to_string(rdi)
  jmp L26
L26: framed globals 6 live(rax: string, slot[0]: string, slot[1]: string, slot[2]: string)
  reserve live(rax: string, slot[0]: string, slot[1]: string, slot[2]: string)
  new rax, `::4`(rax, data nil4)
  new rax, `::4`(slot[2], rax)
  new rax, `::4`(slot[1], rax)
  new rax, `::4`(slot[0], rax)
  get rbx, v2
  new rbx, `::4`(rbx, rax)
  get rdi, v1
  leave
  jmp L35
L27: framed globals 6 live(rbx: b64, slot[0]: string, slot[1]: string)
  op rbx, %bits_to_word(rbx)
  mov r12, data nil3
  jmp L29
L28: aligned framed globals 6 reserved 131069 live(rbx: word,
    r12: list3,
    slot[0]: string,
    slot[1]: string)
  op rbx, %word_div(rbx, 0w16)
  jmp L29
L29: framed globals 6 live(rbx: word, r12: list3, slot[0]: string, slot[1]: string)
  mov rax, rbx
  op rax, %word_mod(rax, 0w16)
  op rax, %word_to_int(rax)
  mov rdi, "0123456789ABCDEF"
  op rax, %string_get(rdi, rax) proved
  reserve live(rax: char, rbx: word, r12: list3, slot[0]: string, slot[1]: string)
  new r12, `::3`(rax, r12)
  junless %word_lt(rbx, 0w16), L28
  mov rdi, 0
  mov rax, r12
  case rax as list3 of (nil3 ⇒ L31, `::3` ⇒ L30)
L30: aligned framed globals 6 live(rax: variant[list3, 1],
    rdi: int,
    r12: list3,
    slot[0]: string,
    slot[1]: string)
  op rdi, %int_add(rdi, 1) else L48 at "basis/top/list.sml:20:45"
  load rax, rax[1] as variant[list3, 1]
  case rax as list3 of (nil3 ⇒ L31, `::3` ⇒ L30)
L31: framed globals 6 live(rdi: int, r12: list3, slot[0]: string, slot[1]: string)
  reserve live(rdi: int, r12: list3, slot[0]: string, slot[1]: string)
  mov rsi, #"\x00"
  op rax, %bytes_new(rdi, rsi) else L61 at "basis/top/string_list.sml:17:18"
  mov rbx, 0
  case r12 as list3 of (nil3 ⇒ L33, `::3` ⇒ L32)
L32: aligned framed globals 6 live(rax: bytes,
    rbx: int,
    r12: variant[list3, 1],
    slot[0]: string,
    slot[1]: string)
  load r8, r12[0] as variant[list3, 1]
  op %bytes_set(rax, rbx, r8) else L49 at "basis/top/string_list.sml:19:33"
  load r12, r12[1] as variant[list3, 1]
  op rbx, %int_wrapping_add(rbx, 1)
  case r12 as list3 of (nil3 ⇒ L33, `::3` ⇒ L32)
L33: framed globals 6 live(rax: bytes, slot[0]: string, slot[1]: string)
  op rax, %bytes_freeze(rax)
  jmp L21
L34: aligned globals 6 live(rbx: variant[list4, 1])
  load rdi, rbx[0] as variant[list4, 1]
  load rbx, rbx[1] as variant[list4, 1]
  jmp L35
L35: globals 6 live(rbx: list4, rdi: string)
  reserve live(rbx: list4, rdi: string)
  mov rsi, "\n"
  op rax, %string_append(rdi, rsi) else L38 at "fast.sml:20:37"
  mov rdi, rax
  op rax, %file_print(rdi)
  junless %int_ge(rax, 0), L37
  case rbx as list4 of (nil4 ⇒ L36, `::4` ⇒ L34)
L36: globals 6
  halt
L37: globals 6 live(rax: int)
  mov rbx, rax
  op rbx, %int_neg(rbx) else L38 at "basis/internal/system.sml:51:62"
  reserve live(rbx: int)
  mov rdi, rbx
  op rax, %error_message(rdi)
  reserve live(rax: string, rbx: int)
  new rdi, ⟨rax, data SOME⟩ as ×[string, option]
  new rdi, %make_exn[×[string, option]](exception T0, rdi)
  mov rsi, rax
  op rax, %exn_with_message(rdi, rsi)
  reserve live(rax: exn, rbx: int)
  new rsi, ⟨rax, "print", "<stdOut>"⟩ as ×[exn, string, string]
  new r12, %make_exn[×[exn, string, string]](exception T1, rsi)
  mov rdi, rbx
  op rax, %error_message(rdi)
  reserve live(rax: string, r12: exn)
  mov rdi, "SysErr: "
  mov rsi, rax
  op rax, %string_append(rdi, rsi) else L38 at "basis/internal/system.sml:52:36"
  mov r13, rax
  reserve live(r12: exn, r13: string)
  mov rdi, "print"
  mov rsi, " \""
  op rax, %string_append(rdi, rsi) else L38 at "basis/internal/system.sml:25:7"
  reserve live(rax: string, r12: exn, r13: string)
  mov rsi, "<stdOut>"
  mov rdi, rax
  op rax, %string_append(rdi, rsi) else L38 at "basis/internal/system.sml:25:7"
  reserve live(rax: string, r12: exn, r13: string)
  mov rsi, "\" failed with "
  mov rdi, rax
  op rax, %string_append(rdi, rsi) else L38 at "basis/internal/system.sml:25:7"
  reserve live(rax: string, r12: exn, r13: string)
  mov rdi, rax
  mov rsi, r13
  op rax, %string_append(rdi, rsi) else L38 at "basis/internal/system.sml:25:7"
  jmp L57
L38: globals 6 live(r11: exn)
  mov rax, r11
  tail h
L39: framed globals 6 live(r11: exn)
  leave
  jmp L38
L40: framed globals 6 live(r11: exn)
  leave
  jmp L38
L41: framed globals 6 live(r11: exn)
  leave
  jmp L38
L42: framed globals 6 live(r11: exn)
  leave
  jmp L38
L43: framed globals 6 live(r11: exn)
  leave
  jmp L38
L44: framed globals 6 live(r11: exn)
  leave
  jmp L38
L45: framed globals 6 live(r11: exn)
  leave
  jmp L38
L46: framed globals 6 live(r11: exn)
  leave
  jmp L38
L47: framed globals 6 live(r11: exn)
  leave
  jmp L38
L48: framed globals 6 live(r11: exn)
  leave
  jmp L38
L49: framed globals 6 live(r11: exn)
  leave
  jmp L38
L50: framed globals 6 live(rbx: `IntInf.int`, slot[0]: string, slot[1]: string, slot[2]: string)
  mov rax, data Multiply
  mov rdi, static S2
  call compute else L51 live(slot[0]: string, slot[1]: string, slot[2]: string)
  mov rbx, rax
  jmp L23
L51: framed globals 6 live(r11: exn)
  leave
  jmp L38
L52: framed globals 6 live(rax: `IntInf.int`, slot[0]: string, slot[1]: string, slot[2]: string)
  mov rbx, rax
  mov rax, data Multiply
  mov rdi, static S2
  call compute else L59 live(slot[0]: string, slot[1]: string, slot[2]: string)
  mov rbx, rax
  jmp L23
L53: framed globals 6 live(rbx: `IntInf.int`, slot[0]: string, slot[1]: string, slot[2]: string)
  mov rax, data Divide
  mov rdi, static S3
  call compute else L58 live(slot[0]: string, slot[1]: string, slot[2]: string)
  case rax as `IntInf.int` of (Small ⇒ L54, Big ⇒ L55)
L54: framed globals 6 live(rax: variant[`IntInf.int`, 0],
    slot[0]: string,
    slot[1]: string,
    slot[2]: string)
  load rdi, rax[0] as variant[`IntInf.int`, 0]
  jmp L25
L55: framed globals 6 live(rax: variant[`IntInf.int`, 1],
    slot[0]: string,
    slot[1]: string,
    slot[2]: string)
  load rdi, rax[0] as variant[`IntInf.int`, 1]
  reserve live(rdi: string, slot[0]: string, slot[1]: string, slot[2]: string)
  mov rsi, 10
  op rax, %big_to_string(rdi, rsi) else L56 at "basis/number/int_inf.sml:173:30"
  jmp L26
L56: framed globals 6 live(r11: exn)
  leave
  jmp L38
L57: globals 6 live(rax: string, r12: exn)
  reserve live(rax: string, r12: exn)
  mov rdi, r12
  mov rsi, rax
  op rax, %exn_with_message(rdi, rsi)
  op %note_raise(rax) at "basis/internal/system.sml:50:7"
  mov r11, rax
  jmp L38
L58: framed globals 6 live(r11: exn)
  leave
  jmp L38
L59: framed globals 6 live(r11: exn)
  leave
  jmp L38
L60: framed globals 6 live(r11: exn)
  leave
  jmp L38
L61: framed globals 6 live(r11: exn)
  leave
  jmp L38
L62: framed globals 6 live(r11: exn)
  leave
  jmp L38
L63: framed globals 6 live(r11: exn)
  leave
  jmp L38

code main() frame 2
  static S0 = `::1`(data Hearts, data nil1)
  static S1 = `::1`(data Hearts, static S0)
  static S2 = `::1`(data Clubs, static S1)
  static S3 = `::1`(data Hearts, static S2)
  static S4 = closure k() as closure[×[]](int)
  static S5 = pack [×[], static S4] as ∃α. closure[α](int)
L0:
  set SysErr, exception T0
  set Io, exception T1
  set Stop, exception T2
  reserve
  mov rdi, 7
  mov rsi, 0
  op rax, %array_new[int](rdi, rsi) else L12 at "fast.sml:17:21"
  mov rbx, 0
  jmp L2
L1: aligned globals 3 live(rax: array[int], rbx: int)
    where(0 ≤ rbx, rbx + 1 ≤ |rax|, rbx ≤ 6, 7 ≤ |rax|, |rax| ≤ 7)
  mov rdi, rbx
  op rdi, %int_mul(rdi, rbx) proved
  op %array_set[int](rax, rbx, rdi) proved
  op rbx, %int_wrapping_add(rbx, 1)
  jmp L2
L2: globals 3 live(rax: array[int], rbx: int) where(0 ≤ rbx, 7 ≤ |rax|, |rax| ≤ 7)
  op rdi, %array_length[int](rax)
  jif %int_lt(rbx, rdi), L1
  mov r12, rax
  reserve live(r12: array[int])
  mov rdi, 8
  mov rsi, #"\x00"
  op rax, %bytes_new(rdi, rsi) else L12 at "basis/internal/word8_storage.sml:16:20"
  set v, rax
  mov rbx, 0x4030201
  op %bytes_set32(rax, 1, rbx) else L12 at "basis/number/internal/pack.sml:31:5"
  enter
  mov slot[0], r12
  mov rax, data Hearts
  mov rbx, static S3
  mov rdi, 0
  call count else L11 live(slot[0]: array[int])
  mov slot[1], rax
  mov rax, data Spades
  mov rbx, data nil1
  mov rdi, 0
  call count else L10 live(slot[0]: array[int], slot[1]: int)
  mov rdi, rax
  op rdi, %int_add(rdi, slot[1]) else L9 at "fast.sml:21:17"
  reserve live(rdi: int, slot[0]: array[int])
  op rax, %int_to_string(rdi)
  set v1, rax
  mov rax, data Diamonds
  mov rbx, data nil1
  mov rdi, 10
  call count else L6 live(slot[0]: array[int])
  reserve live(rax: int, slot[0]: array[int])
  mov rdi, rax
  op rax, %int_to_string(rdi)
  jmp L3
L3: framed globals 5 live(rax: string, slot[0]: array[int]) where(7 ≤ |slot[0]|)
  set v2, rax
  mov rax, slot[0]
  op rbx, %array_length[int](rax)
  op rdi, %int_wrapping_add(rbx, -1)
  mov rbx, data nil2
  leave
  jmp L4
L4: aligned globals 6 live(rax: array[int], rbx: list2, rdi: int) where(0 ≤ rdi, rdi + 1 ≤ |rax|)
  op rsi, %array_get[int](rax, rdi) proved
  reserve live(rax: array[int], rbx: list2, rdi: int, rsi: int)
  new rbx, `::2`(rsi, rbx)
  op rdi, %int_wrapping_add(rdi, -1)
  junless %int_lt(rdi, 0), L4
  jmp L5
L5: globals 6 live(rbx: list2)
  mov rax, static S5
  call search else L7
  mov rbx, rax
  mov rax, static S4
  tail k
L6: framed globals 5 live(r11: exn, slot[0]: array[int]) where(7 ≤ |slot[0]|)
  mov rax, r11
  match rbx, rax, exception T2 else L8
  mov rax, "stopped"
  jmp L3
L7: globals 6 live(r11: exn)
  mov rax, r11
  tail h
L8: framed globals 5 live(rax: exn)
  leave
  tail h
L9: framed globals 4 live(r11: exn)
  leave
  jmp L12
L10: framed globals 4 live(r11: exn)
  leave
  jmp L12
L11: framed globals 4 live(r11: exn)
  leave
  jmp L12
L12: live(r11: exn)
  mov rax, r11
  tail h
