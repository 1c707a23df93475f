//! The contract between compiled code and the runtime.
//!
//! Note [Values]
//!
//! A word with low bit 0 is not a pointer: the int, word or char n is 2n, `()` is 0, and `false`
//! and `true` are 0 and 2. A pointer is the address of its object's header plus [`POINTER_BIT`].
//! Bits 1 and 2 of a pointer belong to the compiler, and the collector preserves them. They are 0
//! in a string, an array, a tag and an `exn`. An odd word below [`FIRST_ADDRESS`] is a constructor
//! without fields. The collector may take it for a pointer to a static object, which it never reads.
//!
//! Note [Objects]
//!
//! An object is a [`header`] and then its words, the raw ones first. A closure's code is raw.
//! A string, bytes or an array has its length as an int in word 0, and its elements after that.
//! An `exn` is `[tag, payload]`, or `[tag, payload, message]` if the runtime made it. A tag is
//! `[name, whether the payload is a message]`, and tags are equal when their addresses are.
//! Static objects are aligned to 8 bytes, have the same layout, are never written, and point only to
//! each other. Executables are not position independent, so the address of any code, static object
//! or variable is a 32-bit immediate.
//!
//! Note [Allocation]
//!
//! `%r15` is the address of the next object, and grows.
//!
//! ```text
//!         cmp notnot_limit(%rip), %r15
//!         jae slow                        slow: call notnot_collect   # has a frame map
//! ready:                                        jmp ready
//! ```
//!
//! At `ready`, code may allocate [`RESERVE_BYTES`] until it next calls anything but the write
//! barrier. Nothing but [`COLLECT`] moves objects, so every cycle of code that allocates, inline or
//! through a runtime call, needs this check.
//!
//! Note [Frames]
//!
//! The stack needs no alignment and has no red zone. A function writes only to its own frame, and
//! leaves its return address where `call` put it, also in a tail call. It uses that address only
//! through `ret`, because the collector may replace it to mark the part of the stack it has seen.
//! A raise or a throw may cut the stack back to any frame. `%r14` may point at the handler; the runtime never
//! reads or changes it, and the words of a handler are not roots.
//!
//! Between [`FRAMES`] and [`FRAMES_END`] lies `.long return_address, map` for each call of compiled
//! code and of [`COLLECT`], in any order. Calls may share a map, which is a run of `.long`s:
//!
//! 1. the number of words between this return address and the caller's own;
//! 2. the registers that are roots, with bit n for the register that x86-64 numbers n (`%rax`,
//!    `%rcx`, `%rdx`, `%rbx`, `%rsp`, `%rbp`, `%rsi`, `%rdi`, `%r8`, …). It is 0 except at a call
//!    of [`COLLECT`];
//! 3. a bitmap of `words.div_ceil(32)` longs, in which bit n % 32 of long n / 32 says that
//!    `8n(%rsp)`, as it is before the `call`, is a root.
//!
//! A root may hold any value that is not raw. The table and the maps are aligned to 4 bytes.
//!
//! Note [Unwinding]
//!
//! A program without handler frames raises by a jump to [`UNWIND`], with the `exn` in `%r11`, its
//! own return address at `%rsp`, and a table from `%rsi` up to `%rdx`. That has
//! `.long return_address, action` for each call that may raise, in any order. An action is the
//! address of a handler, or else [`passes_on`] the exception to the next return address. The handler
//! starts with `%rsp` as a return from that call would leave it, and with `%r11` and `%r15` kept.
//!
//! Note [Keepers]
//!
//! A global is a root only while code that reads it may yet run, so it lives no longer than the
//! variable that it stands for. Between [`KEEPERS`] and [`KEEPERS_END`] lies `.long address, set`
//! for each return address, code of a closure and header of a static object that leads to a read of
//! a global which may hold a pointer. The address of the table itself has the set that is always
//! kept. A major collection looks up each return address and static object that it meets, and the
//! first word of each object whose constructor is [`CLOSURE`]. The other globals are left dangling.
//!
//! A set is a run of writable `.long`s: a mark, which starts as 0; the address of a global that no
//! other set names, or 0; the sets that it includes; and 0.
//!
//! Note [Write barrier]
//!
//! The nursery lies below every other object in the heap. A store of what may be a pointer is
//! followed by the barrier, unless it initialises a new object:
//!
//! ```text
//!         mov value, slot
//!         cmp $notnot_nursery_end, object
//!         jae slow                        slow: lea slot, %r11
//! done:                                         call notnot_remember
//!                                               jmp done
//! ```
//!
//! The test only saves time, and so does skipping a value with low bit 0, or a slot that held a pointer
//! into the nursery before, and so is recorded already. A store to a global that may hold a pointer
//! always calls [`REMEMBER`].
//!
//! Note [Runtime calls]
//!
//! ```text
//!         mov $notnot_NAME, %eax
//!         call notnot_call
//! ```
//!
//! Arguments and the result travel as in C: words in `%rdi`, `%rsi`, `%rdx`, `%rcx`, `%r8`, `%r9`
//! and back in `%rax`, doubles from `%xmm0` on and back in `%xmm0`. Afterwards `%rdx` is 0, or the
//! `exn` to raise, in which case there is no result. `%rbx`, `%rbp`, `%r12`, `%r13` and `%r14` are
//! preserved, `%r15` may advance, and every other register is lost. A runtime call never collects,
//! so it needs no frame map, and pointers may stay in the preserved registers. What does not fit
//! the nursery goes elsewhere, and the next limit check collects.
//!
//! If [`QUICK_CALLS`] has `notnot_quick_NAME`, a plain call of that does the same, but deals with
//! short arguments on the spot.
//!
//! Note [Queues]
//!
//! [`QUEUES`] has a word for each of the first [`QUEUED_FILES`] files. Unless it is 0, it is the
//! address of two words: that of a buffer of `BUFFER_BYTES`, and how many of those are filled. To
//! append bytes that fit there is to write them to the file.

/// What a pointer adds to the address of its object.
pub const POINTER_BIT: u64 = 1;
/// No object lies below this.
pub const FIRST_ADDRESS: u64 = 1 << 16;

/// The second entries that some runtime calls have. See Note [Runtime calls].
pub const QUICK_CALLS: [&str; 9] = [
    "notnot_quick_array_new",
    "notnot_quick_bits_array_new",
    "notnot_quick_float_array_new",
    "notnot_quick_bytes_new",
    "notnot_quick_bytes_copy",
    "notnot_quick_string_copy",
    "notnot_quick_string_append",
    "notnot_quick_substring",
    "notnot_quick_file_write",
];

/// See Note [Queues].
pub const QUEUED_FILES: usize = 64;

/// What one limit check allows. It bounds the size of an object that code allocates inline.
pub const RESERVE_BYTES: u64 = 1 << 20;
/// A larger frame could reach over the guard below the stack.
pub const MAX_FRAME_BYTES: u64 = 1 << 21;
/// The greatest constructor that a header can hold.
pub const MAX_CONSTRUCTOR: u64 = (1 << 15) - 1;
/// The constructor in the header of a closure. Another object that has it costs only a look-up.
pub const CLOSURE: u64 = MAX_CONSTRUCTOR;
/// As a number of raw words: all of them. Any other number is smaller.
pub const ALL_RAW: u64 = (1 << 16) - 1;

/// The header of an object with this many words after it, of which the first `raw` are raw.
///
/// Its low 16 bits are the constructor as an int. It fits a signed 32-bit immediate if there are
/// fewer than 128 words.
pub const fn header(constructor: u64, raw: u64, words: u64) -> u64 {
    constructor << 1 | (raw & 0xff) << 16 | words << 24 | (raw >> 8) << 56
}

/// The header of a string or bytes of this length.
pub const fn string_header(length: u64) -> u64 {
    header(0, ALL_RAW, 1 + length.div_ceil(8))
}

/// The bit of its header, in the place of a constructor, that says that bytes are frozen.
pub const FROZEN_BIT: u64 = 2;

/// No code has an address with this bit, since an address is a signed 32-bit immediate.
const PASSES_ON: u32 = 1 << 31;

/// The action of a call that has no handler of its own, and a frame of this many words.
pub const fn passes_on(frame_words: u32) -> u32 {
    PASSES_ON | frame_words
}

/// Undoes [`passes_on`], unless the action is the address of a handler.
pub const fn frame_to_pass(action: u32) -> Option<u32> {
    action.checked_sub(PASSES_ON)
}

/// Declares the names of symbols. Only the compiler needs them as strings.
macro_rules! symbols {
    ($($(#[$about:meta])* $name:ident = $symbol:literal;)*) => {
        $($(#[$about])* pub const $name: &str = $symbol;)*
    };
}

// Defined by compiled code, with `.globl`.
symbols! {
    /// Start-up calls it with `%r15` set. To return from it is to halt.
    MAIN = "notnot_main";
    /// The frame maps.
    FRAMES = "notnot_frames";
    /// Just past them.
    FRAMES_END = "notnot_frames_end";
    /// What keeps each global.
    KEEPERS = "notnot_keepers";
    /// Just past that.
    KEEPERS_END = "notnot_keepers_end";
}

// Defined by the runtime.
symbols! {
    /// A variable: what a limit check compares `%r15` with.
    LIMIT = "notnot_limit";
    /// A variable: `%rsp` as [`MAIN`] found it. To go back to that drops every frame.
    EMPTY_STACK = "notnot_empty_stack";
    /// A variable: the address just past the nursery.
    NURSERY_END = "notnot_nursery_end";
    /// Its address is the start of the nursery.
    NURSERY = "notnot_nursery";
    /// Preserves every general and xmm register, but for moving the roots and setting `%r15`.
    COLLECT = "notnot_collect";
    /// Takes the slot's address in `%r11`, and changes only the flags. It never collects.
    REMEMBER = "notnot_remember";
    /// Makes a runtime call.
    CALL = "notnot_call";
    /// Jumped to. Ends the program with status 0.
    HALT = "notnot_halt";
    /// Jumped to with an `exn` in `%rdi`. Reports it, and ends the program with status 1.
    UNCAUGHT = "notnot_uncaught";
    /// Jumped to. Finds the handler of an `exn` in a table, and goes there.
    UNWIND = "notnot_unwind";
    /// A variable: 0, or the static string `FILE:LINE:COLUMN` that a raise last stored in it.
    RAISE_PLACE = "notnot_raise_place";
    /// With `Overflow`, `Div`, `Subscript`, `Size`, `Match` or `Bind` appended: the header of that
    /// static tag.
    TAG_PREFIX = "notnot_tag_";
    /// Likewise, the header of the static `exn` of that tag and `()`.
    EXN_PREFIX = "notnot_exn_";
    /// A runtime call that takes a length and an element that is not raw.
    ARRAY_NEW = "notnot_array_new";
    /// The same for a `b64` or any other element that is no pointer. The collector skips the array.
    BITS_ARRAY_NEW = "notnot_bits_array_new";
    /// The same for an element of type `f64`.
    FLOAT_ARRAY_NEW = "notnot_float_array_new";
    /// A runtime call for arrays of any element.
    ARRAY_COPY = "notnot_array_copy";
    /// Likewise.
    ARRAY_JOIN = "notnot_array_join";
    /// The static strings of one character, in order. Each takes three words.
    CHARACTERS = "notnot_characters";
    /// See Note [Queues].
    QUEUES = "notnot_queues";
}
