//! Values as runtime calls see them.
//!
//! Typed assembly guarantees that an argument has its declared type, and no object moves during a
//! runtime call. Together these make the views here safe, as long as none outlives its call.

use crate::object::{Fresh, Header, field, header_of, pointer_to};
use crate::variable::Variable;
use crate::{heap, nursery, remembered};
use core::num::NonZeroUsize;
use notnot_common::abi;

/// The most elements of an array, and the most bytes of a string.
pub const MAX_LENGTH: usize = (1 << 31) - 1;

/// An int, a word, a char, a bool or `()`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Int(i64);

impl Int {
    pub const UNIT: Int = Int(0);

    /// Keeps the low 63 bits.
    pub const fn new(number: i64) -> Int {
        Int(number << 1)
    }

    pub fn get(self) -> i64 {
        self.0 >> 1
    }

    /// Of a word.
    pub fn unsigned(self) -> usize {
        self.0 as usize >> 1
    }

    /// The number, unless it is negative.
    pub fn index(self) -> Option<usize> {
        usize::try_from(self.get()).ok()
    }
}

impl From<bool> for Int {
    fn from(truth: bool) -> Int {
        Int::new(truth.into())
    }
}

/// The length of a string, of bytes or of an array.
///
/// # Safety
/// `sequence` points to one of those.
pub unsafe fn length_of(sequence: usize) -> usize {
    // SAFETY: see Note [Objects].
    unsafe { *field(sequence, 0) >> 1 }
}

/// A string, bytes or an array whose elements are yet to be written.
pub fn new_sequence(header: u64, length: usize) -> Fresh {
    let fresh = heap::allocate(Header(header as usize));
    // SAFETY: the header of a sequence counts the word for its length.
    unsafe { *field(pointer_to(fresh.header), 0) = length << 1 };
    fresh
}

/// Whether `count` elements from `start` lie within `length`.
pub fn in_range(start: usize, count: usize, length: usize) -> bool {
    start <= length && count <= length - start
}

/// A string or bytes.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Str(NonZeroUsize);

impl Str {
    pub fn new(bytes: &[u8]) -> Str {
        Str::build(bytes.len(), |target| target.copy_from_slice(bytes))
    }

    /// `fill` writes every byte. A length above [`MAX_LENGTH`] fails with `Size`.
    pub fn build(length: usize, fill: impl FnOnce(&mut [u8])) -> Str {
        if length > MAX_LENGTH {
            return fail(Exception::Size);
        }
        let fresh = new_sequence(abi::string_header(length as u64), length);
        let string = Str(NonZeroUsize::MIN | pointer_to(fresh.header));
        // SAFETY: nothing else has seen the new string.
        fill(unsafe { string.bytes_mut() });
        string
    }

    /// `fill` has this many words to write, and gives the length of the string, which may be less.
    #[inline(always)]
    pub fn build_in_words(count: usize, fill: impl FnOnce(&mut [u64]) -> usize) -> Str {
        let room = Header(abi::string_header(8 * count as u64) as usize);
        let header = heap::allocate(room).header;
        let string = Str(NonZeroUsize::MIN | pointer_to(header));
        // SAFETY: the string has these words after its length, and nothing else has seen it.
        unsafe {
            let length = fill(core::slice::from_raw_parts_mut(string.start().cast(), count));
            *field(string.0.get(), 0) = length << 1;
            let exact = Header(abi::string_header(length as u64) as usize);
            if nursery::shrink_last(header, room.bytes(), exact.bytes()) {
                *header = exact.0;
            } else if length > MAX_LENGTH || 2 * exact.bytes() < room.bytes() {
                // A large object keeps its size, so a short result must not hold on to one.
                return Str::new(string.bytes());
            }
        }
        string
    }

    pub fn len(self) -> usize {
        // SAFETY: this is a string.
        unsafe { length_of(self.0.get()) }
    }

    fn start(self) -> *mut u8 {
        field(self.0.get(), 1).cast()
    }

    pub fn bytes<'call>(self) -> &'call [u8] {
        // SAFETY: a string has this many bytes after its length.
        unsafe { core::slice::from_raw_parts(self.start(), self.len()) }
    }

    /// Whether these bytes have become a string, so that nothing may write to them.
    pub fn is_frozen(self) -> bool {
        // SAFETY: bytes have a header.
        unsafe { *header_of(self.0.get()) & abi::FROZEN_BIT as usize != 0 }
    }

    /// # Safety
    /// The object is bytes or a new string, and no other view of it is in use.
    pub unsafe fn bytes_mut<'call>(self) -> &'call mut [u8] {
        // SAFETY: as for `bytes`, and as the caller promises.
        unsafe { core::slice::from_raw_parts_mut(self.start(), self.len()) }
    }

    /// Writes to bytes, unless they are frozen or a range is out of bounds. The two may overlap.
    pub fn copy_from(self, start: usize, source: Str, from: usize, count: usize) -> Option<()> {
        let fits = !self.is_frozen()
            && in_range(start, count, self.len())
            && in_range(from, count, source.len());
        // SAFETY: both ranges are in bounds.
        fits.then(|| unsafe { self.start().add(start).copy_from(source.start().add(from), count) })
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Exn(usize);

impl Exn {
    pub fn name(self) -> Str {
        // SAFETY: an `exn` starts with a tag, and a tag with a string.
        unsafe { *field(*field(self.0, 0), 0).cast() }
    }

    pub fn message(self) -> Option<Str> {
        // SAFETY: a third word is a string, and the second word of a tag says whether the payload is.
        unsafe {
            if Header(*header_of(self.0)).words() == Exn::WITH_MESSAGE.words() {
                return Some(*field(self.0, 2).cast());
            }
            (*field(*field(self.0, 0), 1) != 0).then(|| *field(self.0, 1).cast())
        }
    }

    const WITH_MESSAGE: Header = Header(abi::header(0, 0, 3) as usize);

    /// A copy, which compiled code cannot tell from the original.
    pub fn with_message(self, message: Str) -> Exn {
        let copy = pointer_to(heap::allocate(Exn::WITH_MESSAGE).header);
        // SAFETY: an `exn` has two words, neither of them raw, and the copy has three.
        unsafe {
            let words = [*field(self.0, 0), *field(self.0, 1), message.0.get()];
            for (index, word) in words.into_iter().enumerate() {
                *field(copy, index) = word;
                if !nursery::is_young(copy) {
                    remembered::note_write(field(copy, index));
                }
            }
        }
        Exn(copy)
    }
}

/// Those that a runtime call can raise.
#[derive(Clone, Copy)]
pub enum Exception {
    Div,
    Subscript,
    Size,
}

/// The `exn` of the runtime call that is failing, or 0. `notnot_call` takes it from here.
pub static FAILURE: Variable<usize> = Variable::new(0);

unsafe extern "C" {
    safe static notnot_exn_Div: usize;
    safe static notnot_exn_Subscript: usize;
    safe static notnot_exn_Size: usize;
    safe static notnot_empty_string: usize;
}

/// What a runtime call can return.
pub trait Returned {
    /// Stands in for the result of a call that fails.
    fn placeholder() -> Self;
}

impl Returned for Int {
    fn placeholder() -> Int {
        Int::UNIT
    }
}

impl Returned for f64 {
    fn placeholder() -> f64 {
        0.0
    }
}

impl Returned for Str {
    fn placeholder() -> Str {
        Str(NonZeroUsize::MIN | &raw const notnot_empty_string as usize)
    }
}

/// Makes the current runtime call raise this exception when it returns.
#[cold]
pub fn fail<T: Returned>(exception: Exception) -> T {
    let header = match exception {
        Exception::Div => &raw const notnot_exn_Div,
        Exception::Subscript => &raw const notnot_exn_Subscript,
        Exception::Size => &raw const notnot_exn_Size,
    };
    FAILURE.set(pointer_to(header.cast_mut()));
    T::placeholder()
}

core::arch::global_asm!(
    r#"
    .pushsection .rodata.notnot_constants, "a"
    .irp name, Overflow, Div, Subscript, Size, Match, Bind
        .balign 8
        .globl notnot_tag_\name, notnot_exn_\name
    notnot_exn_\name:
        .quad {pair}, notnot_tag_\name + 1, 0
    notnot_tag_\name:
        .quad {pair}, 2f + 1, 0
    2:  .quad {empty} + {word} * ((4f - 3f + 7) / 8), 2 * (4f - 3f)
    3:  .ascii "\name"
    4:
    .endr
    .balign 8
    .globl notnot_empty_string
    notnot_empty_string:
        .quad {empty}, 0
    .globl notnot_characters
    notnot_characters:
    .set .Lcharacter, 0
    .rept 256
        .quad {empty} + {word}, 2, .Lcharacter
        .set .Lcharacter, .Lcharacter + 1
    .endr
    .popsection
    "#,
    pair = const abi::header(0, 0, 2),
    empty = const abi::string_header(0) as i64,
    word = const abi::header(0, 0, 1),
    options(att_syntax),
);
