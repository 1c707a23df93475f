//! The crossings between compiled code and the runtime, as `abi.rs` describes them.
//!
//! The runtime runs on the stack that the process started with. Compiled code therefore needs no
//! alignment, and its stack cannot overflow in the middle of the runtime's work.

use crate::memory::Table;
use crate::stack::Mark;
use crate::variable::Variable;
use crate::{exit, heap, nursery, remembered, stack, unwind, value};

/// The runtime's stack pointer, aligned for a call.
static RUNTIME_STACK: Variable<usize> = Variable::new(0);
/// The program's stack pointer, while the runtime runs.
static PROGRAM_STACK: Variable<usize> = Variable::new(0);
/// See `abi::EMPTY_STACK`.
#[unsafe(export_name = "notnot_empty_stack")]
static EMPTY_STACK: Variable<usize> = Variable::new(0);
/// Where a return through a mark goes on.
static RESUME: Variable<usize> = Variable::new(0);

unsafe extern "C" {
    fn notnot_enter(stack: usize) -> !;
    fn notnot_marked_return();
}

pub fn run_program(stack: usize) -> ! {
    EMPTY_STACK.set(stack - size_of::<usize>());
    // SAFETY: the heap and the stack are ready, and the program is well typed.
    unsafe { notnot_enter(stack) }
}

/// See Note [Stack marks].
pub fn marked_return() -> usize {
    notnot_marked_return as *const () as usize
}

core::arch::global_asm!(
    r#"
    .macro function name
        .balign 16
        .globl \name
        .type \name, @function
    \name:
    .endm

    .macro end name
        .size \name, . - \name
    .endm

    .macro leave_program
        mov %r15, {next}(%rip)
        mov %rsp, {program_stack}(%rip)
        mov {runtime_stack}(%rip), %rsp
    .endm

    .macro resume_program
        mov {program_stack}(%rip), %rsp
        mov {next}(%rip), %r15
    .endm

    # Calls a function with the two halves of a `Suspended`, around which it keeps every register.
    .macro call_preserving function
        leave_program
        .irp register, r15, r14, r13, r12, r11, r10, r9, r8, rdi, rsi, rbp, rsp, rbx, rdx, rcx, rax
            push %\register
        .endr
        mov %rsp, %rdi
        mov {program_stack}(%rip), %rsi
        sub $256, %rsp
        .irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
            movaps %xmm\number, 16 * \number(%rsp)
        .endr
        call \function
        .irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
            movaps 16 * \number(%rsp), %xmm\number
        .endr
        add $256, %rsp
        # The word for %rsp goes to %rbp, just before its own.
        .irp register, rax, rcx, rdx, rbx, rbp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14
            pop %\register
        .endr
        resume_program
    .endm

    .pushsection .text.notnot_entry, "ax"

    function notnot_enter
        and $-16, %rsp
        mov %rsp, {runtime_stack}(%rip)
        mov %rdi, %rsp
        mov {next}(%rip), %r15
        xor %r14d, %r14d
        call notnot_main
        jmp notnot_halt
    end notnot_enter

    function notnot_halt
        leave_program
        call {halt}
    end notnot_halt

    function notnot_uncaught
        leave_program
        call {uncaught}
    end notnot_uncaught

    function notnot_unwind
        mov %rsp, %rdi
        mov %r11, %rbx
        leave_program
        call {find_handler}
        mov %rax, %rsp
        mov %rbx, %r11
        jmp *%rdx
    end notnot_unwind

    function notnot_call
        leave_program
        call *%rax
        resume_program
        mov {failure}(%rip), %rdx
        movq $0, {failure}(%rip)
        ret
    end notnot_call

    function notnot_collect
        call_preserving {collect}
        ret
    end notnot_collect

    # Records the slot if it holds a pointer into the nursery, and does not lie there itself.
    function notnot_remember
        cmp {latest}(%rip), %r11
        je 3f
        push %rax
        mov (%r11), %rax
        sub $notnot_nursery + 1, %rax
        cmp ${nursery_bytes}, %rax
        jae 2f
        test $1, %al
        jnz 2f
        mov %r11, %rax
        sub $notnot_nursery, %rax
        cmp ${nursery_bytes}, %rax
        jb 2f
        mov %r11, {latest}(%rip)
        mov {slots} + {slots_next}(%rip), %rax
        mov %r11, (%rax)
        add $8, %rax
        mov %rax, {slots} + {slots_next}(%rip)
        cmp {slots} + {slots_end}(%rip), %rax
        je 4f
    2:  pop %rax
    3:  ret
    4:  call_preserving {make_room}
        jmp 2b
    end notnot_remember

    # The push puts %rsp back at the slot that held the mark.
    function notnot_marked_return
        push %rax
        mov {marks} + {marks_next}(%rip), %rax
    2:  sub ${mark_bytes}, %rax
        cmp %rsp, (%rax)
        jne 2b
        mov %rax, {marks} + {marks_next}(%rip)
        mov 8(%rax), %rax
        mov %rax, {resume}(%rip)
        pop %rax
        jmp *{resume}(%rip)
    end notnot_marked_return

    .popsection
    "#,
    next = sym nursery::NEXT,
    nursery_bytes = const nursery::AREA_BYTES,
    program_stack = sym PROGRAM_STACK,
    runtime_stack = sym RUNTIME_STACK,
    resume = sym RESUME,
    failure = sym value::FAILURE,
    halt = sym exit::halt,
    uncaught = sym exit::uncaught,
    find_handler = sym unwind::find_handler,
    collect = sym heap::collect,
    make_room = sym remembered::make_room,
    latest = sym remembered::LATEST,
    slots = sym remembered::SLOTS,
    slots_next = const Table::<*mut usize>::NEXT_OFFSET,
    slots_end = const Table::<*mut usize>::END_OFFSET,
    marks = sym stack::MARKS,
    marks_next = const Table::<Mark>::NEXT_OFFSET,
    mark_bytes = const size_of::<Mark>(),
    options(att_syntax),
);
