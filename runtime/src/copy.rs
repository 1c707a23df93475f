//! The copying loop, which both kinds of collection share.
//!
//! It goes depth first, and from an object's first field to its last. So an object ends up next to
//! what it points to, in the order in which programs most often read them, and the next collection
//! reads them in that order too. A list is followed in registers, with nothing put aside.

use crate::memory::{Region, Table, prefetch};
use crate::object::{Header, POINTER_BIT, POINTER_TAG_MASK, header_of, is_pointer};
use crate::{globals, large, nursery};
use core::ptr::NonNull;

/// The fields of a longer object are followed one at a time, and not all put aside at once.
const SHORT: usize = 32;
/// Raw words are copied in pieces of this many, so most strings need no loop. A piece may reach
/// beyond the object, and both spaces have room for that.
const PIECE: usize = 4;
/// How many roots or elements ahead their objects are fetched.
pub const AHEAD: usize = 8;
/// Objects that were made together are reached together, in either direction. So what lies this
/// many bytes to each side is fetched.
const NEARBY: usize = 512;
/// A larger table of slots is given back after the collection that needed it.
const KEPT_SLOTS: usize = 1 << 12;

/// A slot that still points into the space which is being left, and its value.
type Pointing = (NonNull<usize>, usize);

static PUT_ASIDE: Table<Pointing> = Table::new();

/// Moves what can be reached out of one space. A `MAJOR` one also empties the nursery, marks the
/// large objects it meets, and follows code and static objects to the globals that they keep.
#[derive(Clone, Copy)]
pub struct Copier<const MAJOR: bool> {
    from: Region,
    next: *mut usize,
    /// The latest code or static object that was looked up, since they come in runs.
    reached: usize,
}

impl<const MAJOR: bool> Copier<MAJOR> {
    /// # Safety
    /// There is room at `to` for all that is in use in `from` and the nursery, and for one piece more.
    pub unsafe fn new(from: Region, to: usize) -> Self {
        Copier { from, next: to as *mut usize, reached: 0 }
    }

    /// Whether the value points into `from` or the nursery. One that is no pointer is rotated out of range.
    #[inline(always)]
    fn must_move(&mut self, value: usize) -> bool {
        if value.wrapping_sub(self.from.start + POINTER_BIT).rotate_right(1) < self.from.bytes / 2 {
            return true;
        }
        if MAJOR && is_pointer(value) {
            if value >= nursery::area().end() {
                // SAFETY: no slot is visited twice, so this is not a copy but a large object.
                unsafe { large::mark(header_of(value)) };
            } else if value >= nursery::area().start {
                return true;
            } else {
                self.reach(header_of(value) as usize);
            }
        }
        false
    }

    #[inline(always)]
    fn reach(&mut self, address: usize) {
        if core::mem::replace(&mut self.reached, address) != address {
            globals::reach(address);
        }
    }

    /// Makes `slot` point to the copy of its object.
    ///
    /// # Safety
    /// `slot` holds a value that is not raw.
    #[inline(always)]
    pub unsafe fn forward(&mut self, slot: *mut usize) {
        // SAFETY: as the caller promises.
        unsafe {
            if self.must_move(*slot) {
                self.copy_all(slot);
            }
        }
    }

    /// Copies the object of `slot` and all that it leads to, but for the contents of long objects.
    /// A header that has been replaced by the pointer to a copy is told by its low bit.
    #[inline(never)]
    unsafe fn copy_all(&mut self, slot: *mut usize) {
        // As a local, it stays in registers.
        let mut copier = *self;
        // SAFETY: a pointer into `from` leads to a header or a pointer to the copy, a header says
        // which words there are and which are raw, and `new` was promised the room.
        unsafe {
            let mut value = *slot;
            let mut slot = NonNull::new_unchecked(slot);
            loop {
                let object = header_of(value);
                let header = Header(*object);
                if is_pointer(header.0) {
                    slot.write(header.0 | value & POINTER_TAG_MASK);
                } else {
                    prefetch(value.wrapping_add(NEARBY));
                    prefetch(value.wrapping_sub(NEARBY));
                    let copy = copier.next;
                    slot.write(copy as usize | value & POINTER_TAG_MASK);
                    *object = copy as usize | POINTER_BIT;
                    *copy = header.0;
                    if let Some(first) = copier.copy_words(header, object) {
                        (slot, value) = first;
                        continue;
                    }
                }
                let Some(waiting) = PUT_ASIDE.pop() else { break };
                (slot, value) = waiting;
            }
        }
        *self = copier;
    }

    /// Gives the first slot of the copy that points into `from`, with its value, and puts the
    /// others aside.
    #[inline(always)]
    unsafe fn copy_words(&mut self, header: Header, object: *const usize) -> Option<Pointing> {
        // SAFETY: each arm passes on what the header says.
        unsafe {
            // With an arm for each common shape, the processor guesses where the fields are, and
            // need not wait for the header.
            match header.shape() {
                shape if shape == Header::shape_of(0, 2) => self.copy_values(object, 0, 2),
                shape if shape == Header::shape_of(0, 3) => self.copy_values(object, 0, 3),
                shape if shape == Header::shape_of(0, 1) => self.copy_values(object, 0, 1),
                shape if shape == Header::shape_of(0, 4) => self.copy_values(object, 0, 4),
                shape if shape == Header::shape_of(0, 5) => self.copy_values(object, 0, 5),
                _ => self.copy_any(header, object),
            }
        }
    }

    #[inline(always)]
    unsafe fn copy_any(&mut self, header: Header, object: *const usize) -> Option<Pointing> {
        let copy = self.next;
        let words = header.words();
        let raw = header.raw_words();
        // SAFETY: the two are in different spaces, and both have the words that the header counts.
        unsafe {
            if MAJOR && header.may_be_closure() {
                self.reach(*object.add(1));
            }
            if words - raw > SHORT {
                copy_raw(object.add(1), copy.add(1), words);
                large::enqueue(copy);
                self.next = copy.add(1 + words);
                return None;
            }
            copy_raw(object.add(1), copy.add(1), raw);
            self.copy_values(object, raw, words)
        }
    }

    #[inline(always)]
    unsafe fn copy_values(
        &mut self,
        object: *const usize,
        raw: usize,
        words: usize,
    ) -> Option<Pointing> {
        let copy = self.next;
        let mut first: Option<Pointing> = None;
        // SAFETY: as for `copy_any`, and the words after the raw ones are values.
        unsafe {
            self.next = copy.add(1 + words);
            for index in (raw..words).rev() {
                let slot = copy.add(1 + index);
                let value = *object.add(1 + index);
                *slot = value;
                if self.must_move(value)
                    && let Some(later) = first.replace((NonNull::new_unchecked(slot), value))
                {
                    prefetch(later.1);
                    PUT_ASIDE.push(later);
                }
            }
        }
        first
    }

    /// Forwards the words of a long object.
    unsafe fn scan(&mut self, object: *mut usize) {
        // SAFETY: the header says which words there are, and which of them are raw.
        unsafe {
            let header = Header(*object);
            if MAJOR && header.may_be_closure() {
                self.reach(*object.add(1));
            }
            let words = header.words();
            for index in 1 + header.raw_words()..=words {
                let ahead = *object.add(words.min(index + AHEAD));
                if self.from.contains(ahead) {
                    prefetch(ahead);
                }
                self.forward(object.add(index));
            }
        }
    }

    /// Copies all that the roots lead to, and returns the end of the copies.
    pub fn finish(mut self) -> usize {
        // SAFETY: the queue holds objects outside `from`, and no kept global is raw.
        unsafe {
            loop {
                if let Some(object) = large::dequeue() {
                    self.scan(object);
                } else if MAJOR && let Some(global) = globals::next_root() {
                    self.forward(global);
                } else {
                    break;
                }
            }
        }
        if PUT_ASIDE.capacity() > KEPT_SLOTS {
            PUT_ASIDE.set_capacity(KEPT_SLOTS);
        }
        self.next as usize
    }
}

#[inline(always)]
unsafe fn copy_raw(from: *const usize, to: *mut usize, words: usize) {
    // SAFETY: the two are in different spaces, which have room for a piece beyond any object.
    unsafe {
        to.copy_from_nonoverlapping(from, PIECE);
        if words > PIECE {
            to.add(PIECE).copy_from_nonoverlapping(from.add(PIECE), words - PIECE);
        }
    }
}
