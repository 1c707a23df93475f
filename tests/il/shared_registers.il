il tal v1
// Results that share a register with an operand in ways that the allocator seldom chooses.

main start

code show(int; ¬())
L0: live(rax: int)
  reserve live(rax: int)
  mov rdi, rax
  op rax, %int_to_string(rdi)
  mov rdi, rax
  op %print(rdi)
  mov rdi, " "
  op %print(rdi)
  ret

// Gives the length of equal strings and 0 for others, with either of them in the register that is lost.
code same(string, string; ¬int)
L0: live(rax: string, rbx: string)
  mov rcx, rbx
  junless %string_eq(rax, rcx), No
  mov rcx, rax
  jif %string_eq(rcx, rbx), Yes
  mov rax, -1
  ret
Yes: live(rax: string)
  op rax, %string_length(rax)
  ret
No:
  mov rax, 0
  ret

code start() frame 1
  static S = ⟨7, 5000000000⟩ as ×[int, int]
L0:
  mov rax, 1 mov rbx, 2 pick rax, rax, rbx as int, %int_lt(rax, rbx) call show
  mov rax, 1 mov rbx, 2 pick rax, rbx, rax as int, %int_lt(rax, rbx) call show
  mov rax, 1 mov rbx, 2 pick rax, 0, rbx as int, %int_gt(rax, rbx) call show
  mov rax, 1 mov rbx, 2 pick rax, rbx, 0 as int, %int_gt(rax, rbx) call show
  mov rax, 1 pick rax, 0, rax as int, %int_eq(rax, 1) call show
  mov rax, static S pick rax, 5000000000, 0 as int, %int_eq(rax[1] as ×[int, int], 5000000000) call show
  mov rax, static S mov rbx, 10 op rax, %int_sub(rbx, rax[0] as ×[int, int]) else Failed call show
  mov rax, static S mov rbx, 10 op rax, %int_add(rbx, rax[0] as ×[int, int]) else Failed call show
  mov rax, static S mov rbx, 10 op rax, %int_mul(rbx, rax[0] as ×[int, int]) else Failed call show
  enter mov slot[0], 4 mov rbx, 10 op rax, %int_wrapping_add(rbx, slot[0]) leave call show
  mov rax, "0123456789abcdefg" mov rbx, "0123456789abcdefh" call same call show
  mov rax, "0123456789abcdefg" mov rbx, "!123456789abcdefg" call same call show
  reserve mov rdi, "012345678" mov rsi, "9abcdefg" op rax, %string_append(rdi, rsi) else Failed
  mov rbx, "0123456789abcdefg" call same call show
  halt
Failed:
  halt
