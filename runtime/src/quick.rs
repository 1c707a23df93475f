//! Second entries to the runtime calls that mostly get short arguments. See Note [Runtime calls].
//!
//! Each stays on the program's stack, of which it uses nothing. It goes on to the real call, with
//! the arguments as they came, unless the work is short and cannot fail. An int n is 2n, and as an
//! unsigned number a negative one exceeds every limit here.
//!
//! Below the limit of the nursery, `RESERVE_BYTES` are free. So a new object may be filled by whole
//! words or more, past its own end.

use notnot_common::abi;
use notnot_common::buffer::BUFFER_BYTES;

/// The most bytes that are copied from any offset: two 16-byte moves.
const SHORT_COPY: usize = 32;
/// The most bytes that are copied word by word.
const SHORT_APPEND: usize = 64;
/// The most bytes that are filled.
const SHORT_FILL: usize = 512;

core::arch::global_asm!(
    r#"
    .macro quick name
        .balign 16
        .globl notnot_quick_\name
        .type notnot_quick_\name, @function
    notnot_quick_\name:
    .endm

    .macro or_else name
    9:  mov $notnot_\name, %eax
        jmp notnot_call
        .size notnot_quick_\name, . - notnot_quick_\name
    .endm

    .macro require_at_most limit, int
        cmp $2 * \limit, \int
        ja 9f
    .endm

    .macro require_room
        cmp notnot_limit(%rip), %r15
        jae 9f
    .endm

    .macro require_part string, start, count
        mov 7(\string), %rax
        sub \count, %rax
        jb 9f
        cmp %rax, \start
        ja 9f
    .endm

    # A sequence whose elements take %r10 words. It is left in %rax.
    .macro new_sequence empty, length
        imul ${word}, %r10, %rax
        movabs $\empty, %r11
        add %rax, %r11
        mov %r11, (%r15)
        mov \length, 8(%r15)
        lea 1(%r15), %rax
        lea 16(%r15,%r10,8), %r15
    .endm

    .macro new_string length
        lea 14(\length), %r10
        shr $4, %r10
        new_sequence {raw}, \length
    .endm

    # Fills the new sequence with the low half of %xmm0, and returns.
    .macro return_filled
        movlhps %xmm0, %xmm0
        lea 15(%rax), %rcx
    2:  movups %xmm0, (%rcx)
        movups %xmm0, 16(%rcx)
        add $32, %rcx
        cmp %r15, %rcx
        jb 2b
        xor %edx, %edx
        ret
    .endm

    .macro array_new name, empty, element
        quick \name
        require_at_most {fill_words}, %rdi
        require_room
        movq \element, %xmm0
        mov %edi, %r10d
        shr %r10d
        new_sequence \empty, %rdi
        return_filled
        or_else \name
    .endm

    # Leaves in a register the address of a byte, in place of its index.
    .macro address_in string, index
        shr \index
        lea 15(\string,\index), \index
    .endm

    # Copies %r8 bytes from %rsi to %rcx, and returns. It reads them all before it writes.
    .macro return_copied
        xor %edx, %edx
        cmp $4, %r8d
        jb 4f
        cmp $8, %r8d
        jbe 3f
        cmp $16, %r8d
        ja 2f
        mov (%rsi), %r9
        mov -8(%rsi,%r8), %r10
        mov %r9, (%rcx)
        mov %r10, -8(%rcx,%r8)
        ret
    2:  movups (%rsi), %xmm0
        movups -16(%rsi,%r8), %xmm1
        movups %xmm0, (%rcx)
        movups %xmm1, -16(%rcx,%r8)
        ret
    3:  mov (%rsi), %r9d
        mov -4(%rsi,%r8), %r10d
        mov %r9d, (%rcx)
        mov %r10d, -4(%rcx,%r8)
        ret
    4:  test %r8d, %r8d
        je 5f
        mov %r8d, %edi
        shr %edi
        movzbl (%rsi), %r9d
        movzbl (%rsi,%rdi), %r10d
        movzbl -1(%rsi,%r8), %r11d
        mov %r9b, (%rcx)
        mov %r10b, (%rcx,%rdi)
        mov %r11b, -1(%rcx,%r8)
    5:  ret
    .endm

    .macro copy name
        quick \name
        require_at_most {copy}, %r8
        testb ${frozen}, -1(%rdx)
        jne 9f
        require_part %rdi, %rsi, %r8
        require_part %rdx, %rcx, %r8
        address_in %rdi, %rsi
        address_in %rdx, %rcx
        shr %r8d
        xor %eax, %eax
        return_copied
        or_else \name
    .endm

    # Copies the words that hold the `count` bytes of a string, which is not empty.
    .macro copy_words string, count, target
        xor %edx, %edx
    2:  mov 15(\string,%rdx), %r10
        mov %r10, 15(\target,%rdx)
        add $8, %edx
        cmp \count, %edx
        jb 2b
    .endm

    .pushsection .text.notnot_quick, "ax"

    array_new array_new, {scanned}, %rsi
    array_new bits_array_new, {raw}, %rsi
    array_new float_array_new, {raw}, %xmm0

    quick bytes_new
        require_at_most {fill}, %rdi
        require_room
        shr %esi
        movabs $0x0101010101010101, %rax
        imul %rsi, %rax
        movq %rax, %xmm0
        new_string %rdi
        return_filled
    or_else bytes_new

    copy bytes_copy
    copy string_copy

    quick string_append
        mov 7(%rdi), %rcx
        mov 7(%rsi), %r8
        lea (%rcx,%r8), %r9
        xor %edx, %edx
        shr %ecx
        je 3f
        shr %r8d
        je 4f
        require_at_most {append}, %r9
        require_room
        new_string %r9
        copy_words %rdi, %ecx, %rax
        add %rax, %rcx
        copy_words %rsi, %r8d, %rcx
        xor %edx, %edx
        ret
    3:  mov %rsi, %rax
        ret
    4:  mov %rdi, %rax
        ret
    or_else string_append

    quick substring
        require_at_most {copy}, %rdx
        require_part %rdi, %rsi, %rdx
        test %rax, %rax
        je 6f
        require_room
        new_string %rdx
        address_in %rdi, %rsi
        lea 15(%rax), %rcx
        mov %edx, %r8d
        shr %r8d
        return_copied
    6:  mov %rdi, %rax
        xor %edx, %edx
        ret
    or_else substring

    # See Note [Queues].
    quick file_write
        require_at_most {last_file}, %rdi
        require_at_most {copy}, %rcx
        require_part %rsi, %rdx, %rcx
        mov notnot_queues(,%rdi,4), %r9
        test %r9, %r9
        je 9f
        mov %ecx, %r8d
        shr %r8d
        mov 8(%r9), %r10
        lea (%r10,%r8), %r11
        cmp ${buffer}, %r11
        ja 9f
        mov %r11, 8(%r9)
        address_in %rsi, %rdx
        mov %rdx, %rsi
        mov (%r9), %rcx
        add %r10, %rcx
        xor %eax, %eax
        return_copied
    or_else file_write

    .popsection
    "#,
    word = const abi::header(0, 0, 1),
    scanned = const abi::header(0, 0, 1),
    raw = const abi::string_header(0) as i64,
    frozen = const abi::FROZEN_BIT,
    copy = const SHORT_COPY,
    append = const SHORT_APPEND,
    fill = const SHORT_FILL,
    fill_words = const SHORT_FILL / 8,
    last_file = const abi::QUEUED_FILES - 1,
    buffer = const BUFFER_BYTES,
    options(att_syntax),
);
