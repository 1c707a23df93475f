il tal v1

main main

code main() frame 1
L0:
  reserve
  new r12, %new_tag[×[]]("Chr")
  mov rdi, 4
  mov rsi, #"\x00"
  op rax, %bytes_new(rdi, rsi) else L11 at "basis/internal/foreign.sml:60:24"
  mov r13, rax
  mov rax, 0
  mov rbx, 4
  mov rdi, 0x0
  jif %int_eq(rbx, 0), L2
  jmp L1
L1: live(rax: int, rbx: int, rdi: b64, r12: tag[×[]], r13: bytes)
  mov rsi, rdi
  op rsi, %bits_to_word(rsi)
  op rsi, %word_to_int(rsi)
  op rsi, %int_to_char(rsi)
  op %bytes_set(r13, rax, rsi) else L11 at "basis/internal/foreign.sml:44:11"
  op rax, %int_wrapping_add(rax, 1)
  op rbx, %int_sub(rbx, 1) else L11 at "basis/internal/foreign.sml:45:37"
  op rdi, %bits_shr(rdi, 0w8)
  junless %int_eq(rbx, 0), L1
  jmp L2
L2: live(r12: tag[×[]], r13: bytes)
  mov xmm0, 8.0
  op xmm0, %import["frexp" : (f64, bytes) → f64](xmm0, r13)
  enter
  mov slot[0], xmm0
  mov rax, 3
  mov rbx, 0x0
  jif %int_lt(rax, 0), L4
  jmp L3
L3: framed live(rax: int, rbx: b64, r12: tag[×[]], r13: bytes, slot[0]: f64)
  op rdi, %int_wrapping_add(rax, -1)
  op rbx, %bits_shl(rbx, 0w8)
  mov rsi, r13
  op r10, %bytes_get(r13, rax) else L8 at "basis/internal/foreign.sml:54:61"
  op r10, %char_to_int(r10)
  op r10, %int_to_bits(r10)
  op rbx, %bits_or(rbx, r10)
  mov rax, rdi
  mov r13, rsi
  junless %int_lt(rax, 0), L3
  jmp L4
L4: framed live(rbx: b64, r12: tag[×[]], slot[0]: f64)
  op rbx, %bits_shl(rbx, 0w32)
  op rbx, %bits_sar(rbx, 0w32)
  op rbx, %bits_to_word(rbx)
  op rbx, %word_to_int(rbx)
  op rax, %import_address["atoi"]()
  mov rdi, "60\x00"
  op rax, %import_pointer[(b64, string) → b64](rax, rdi)
  op rax, %bits_shl(rax, 0w32)
  op rax, %bits_sar(rax, 0w32)
  op rax, %bits_to_word(rax)
  op rax, %word_to_int(rax)
  mov xmm0, 1.0
  mov xmm1, slot[0]
  jif %float_lt(xmm1, xmm0), L5
  mov rax, #"?"
  leave
  jmp L7
L5: framed live(rax: int, rbx: int, r12: tag[×[]])
  op rax, %int_add(rax, rbx) else L10 at "imports.sml:7:44"
  op rax, %int_add(rax, 1) else L9 at "imports.sml:7:43"
  mov rbx, rax
  op rbx, %int_to_word(rbx)
  jif %word_le(rbx, 0w255), L6
  reserve live(r12: tag[×[]])
  new rax, %make_exn[×[]](r12, ⟨⟩)
  op %note_raise(rax) at "basis/top/string.sml:9:79"
  mov r11, rax
  leave
  jmp L11
L6: framed live(rax: int)
  op rax, %int_to_char(rax)
  leave
  jmp L7
L7: live(rax: char)
  op rax, %char_to_int(rax)
  op rax, %int_to_bits(rax)
  op %import["putchar" : (b64) → ×[]](rax)
  mov rax, 0xa
  op %import["putchar" : (b64) → ×[]](rax)
  halt
L8: framed live(r11: exn)
  leave
  jmp L11
L9: framed live(r11: exn)
  leave
  jmp L11
L10: framed live(r11: exn)
  leave
  jmp L11
L11: live(r11: exn)
  mov rax, r11
  uncaught rax
