//! The runtime calls by which a program looks at its own heap.

use crate::heap;
use crate::memory::Table;
use crate::object::{Header, POINTER_TAG_MASK, field, header_of, is_object};
use crate::value::Int;
use notnot_common::abi;

/// A set of addresses, by open addressing. Zero marks a free place.
struct Seen {
    places: Table<usize>,
    count: usize,
}

impl Seen {
    /// `places` is a power of two.
    fn new(places: usize) -> Seen {
        let seen = Seen { places: Table::new(), count: 0 };
        (0..places).for_each(|_| seen.places.push(0));
        seen
    }

    /// Whether the address is new.
    fn insert(&mut self, address: usize) -> bool {
        if 2 * self.count >= self.places.len() {
            let mut old = core::mem::replace(self, Seen::new(4 * self.count));
            for &address in old.places.items().iter().filter(|&&address| address != 0) {
                self.insert(address);
            }
            old.places.free();
        }
        let places = self.places.items();
        let last = places.len() - 1;
        let mut index = (address.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) & last;
        while places[index] != 0 && places[index] != address {
            index = (index + 1) & last;
        }
        let is_new = core::mem::replace(&mut places[index], address) == 0;
        self.count += usize::from(is_new);
        is_new
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_value_size(value: usize) -> Int {
    let mut seen = Seen::new(16);
    let waiting = Table::new();
    let mut bytes = 0;
    waiting.push(value);
    while let Some(value) = waiting.pop() {
        if is_object(value) && seen.insert(header_of(value) as usize) {
            // SAFETY: a value that is not raw is an int or leads to an object, whose header says
            // which words there are, and which of them are raw.
            unsafe {
                let header = Header(*header_of(value));
                bytes += header.bytes();
                (header.raw_words()..header.words()).for_each(|at| waiting.push(*field(value, at)));
            }
        }
    }
    waiting.free();
    seen.places.free();
    Int::new(bytes as i64)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_value_same(one: usize, other: usize) -> Int {
    let boxed_number = |value: usize| {
        // SAFETY: a pointer leads to a header, and an object with this header has one word.
        unsafe {
            let is_box = is_object(value) && *header_of(value) as u64 == abi::header(0, 1, 1);
            is_box.then(|| *field(value, 0))
        }
    };
    let is_same_number = (one ^ other) & POINTER_TAG_MASK == 0
        && boxed_number(one).is_some_and(|bits| Some(bits) == boxed_number(other));
    (one == other || is_same_number).into()
}

#[unsafe(no_mangle)]
extern "C" fn notnot_heap_collect() -> Int {
    heap::request_major_collection();
    Int::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn notnot_heap_size() -> Int {
    Int::new(heap::bytes_in_use() as i64)
}
