//! The runtime calls on arrays.

use crate::object::{Header, field, header_of, pointer_to};
use crate::value::{Exception, Int, MAX_LENGTH, Returned, fail, in_range, length_of, new_sequence};
use crate::{large, nursery, remembered};
use notnot_common::abi;

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Array(usize);

impl Returned for Array {
    fn placeholder() -> Array {
        Array(0)
    }
}

/// From this many words on, the processor's own loop is faster than one of stores.
const LONG: usize = 256;

fn fill(words: &mut [usize], word: usize) {
    if words.len() < LONG {
        return words.fill(word);
    }
    // SAFETY: it writes exactly these words.
    unsafe {
        core::arch::asm!(
            "rep stosq",
            inout("rdi") words.as_mut_ptr() => _,
            inout("rcx") words.len() => _,
            in("rax") word,
            options(nostack, preserves_flags),
        );
    }
}

impl Array {
    fn new(length: Int, element: usize, raw: u64) -> Array {
        let Some(length @ ..=MAX_LENGTH) = length.index() else { return fail(Exception::Size) };
        let fresh = new_sequence(abi::header(0, raw, 1 + length as u64), length);
        let array = Array(pointer_to(fresh.header));
        if !(fresh.is_zeroed && element == 0) {
            // SAFETY: the new array has this many elements, and nothing else has seen it.
            fill(unsafe { core::slice::from_raw_parts_mut(array.element(0), length) }, element);
        }
        if raw == 0 && nursery::is_young(element) && !nursery::is_young(array.0) {
            // SAFETY: what is allocated outside the nursery is a large object.
            unsafe { large::enqueue(fresh.header) };
        }
        array
    }

    fn element(self, index: usize) -> *mut usize {
        field(self.0, 1 + index)
    }

    /// The address of element `start`, if `count` elements from there are in bounds.
    fn range(self, start: Int, count: usize) -> Option<*mut usize> {
        // SAFETY: this is an array.
        let length = unsafe { length_of(self.0) };
        start.index().filter(|&start| in_range(start, count, length)).map(|at| self.element(at))
    }

    fn is_scanned(self) -> bool {
        // SAFETY: an array has a header.
        Header(unsafe { *header_of(self.0) }).raw_words() == 0
    }

    fn needs_barrier(self) -> bool {
        !nursery::is_young(self.0) && self.is_scanned()
    }

    fn part<'call>(self, start: Int, count: Int) -> Option<&'call [usize]> {
        let count = count.index()?;
        // SAFETY: the range is in bounds, and nothing writes to it during the call.
        Some(unsafe { core::slice::from_raw_parts(self.range(start, count)?, count) })
    }

    fn joined(front: &[usize], back: &[usize], is_scanned: bool) -> Array {
        let length @ ..=MAX_LENGTH = front.len() + back.len() else { return fail(Exception::Size) };
        let raw = if is_scanned { 0 } else { abi::ALL_RAW };
        let fresh = new_sequence(abi::header(0, raw, 1 + length as u64), length);
        let array = Array(pointer_to(fresh.header));
        // SAFETY: the new array has room for both, and outside the nursery it is a large object.
        unsafe {
            array.element(0).copy_from_nonoverlapping(front.as_ptr(), front.len());
            array.element(front.len()).copy_from_nonoverlapping(back.as_ptr(), back.len());
            if array.needs_barrier() {
                large::enqueue(fresh.header);
            }
        }
        array
    }

    fn copy_from(self, start: Int, source: Array, source_start: Int, count: Int) -> Option<()> {
        let count = count.index()?;
        let from = source.range(source_start, count)?;
        let to = self.range(start, count)?;
        // SAFETY: both ranges are in bounds, and their elements have one type.
        unsafe {
            to.copy_from(from, count);
            if self.needs_barrier() {
                let slots = (0..count).map(|index| to.add(index));
                let nursery = nursery::area();
                slots
                    .filter(|&slot| nursery.contains(*slot))
                    .for_each(|slot| remembered::note_write(slot));
            }
        }
        Some(())
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_array_new(length: Int, element: usize) -> Array {
    Array::new(length, element, 0)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_bits_array_new(length: Int, element: usize) -> Array {
    Array::new(length, element, abi::ALL_RAW)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_float_array_new(length: Int, element: f64) -> Array {
    Array::new(length, element.to_bits() as usize, abi::ALL_RAW)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_array_copy(
    source: Array,
    from: Int,
    target: Array,
    to: Int,
    count: Int,
) -> Int {
    match target.copy_from(to, source, from, count) {
        Some(()) => Int::UNIT,
        None => fail(Exception::Subscript),
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_array_join(
    first: Array,
    first_start: Int,
    first_count: Int,
    second: Array,
    second_start: Int,
    second_count: Int,
) -> Array {
    let parts = first.part(first_start, first_count).zip(second.part(second_start, second_count));
    let Some((front, back)) = parts else { return fail(Exception::Subscript) };
    // Only an array that has elements tells whether those of its type are raw.
    let model = if front.is_empty() { second } else { first };
    Array::joined(front, back, model.is_scanned())
}
