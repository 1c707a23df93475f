//! The old slots that may point into the nursery. See Note [Write barrier].

use crate::copy::AHEAD;
use crate::memory::{Table, prefetch};
use crate::nursery;
use crate::object::POINTER_BIT;
use crate::variable::Variable;

const SMALLEST: usize = 1 << 10;
/// With more slots than this, a collection is better than a larger table.
const PLENTY: usize = 1 << 18;

/// It always has room for one more, which `notnot_remember` relies on.
pub static SLOTS: Table<*mut usize> = Table::new();
/// A slot that is in the table, or 0. A loop often writes to one reference again and again.
pub static LATEST: Variable<usize> = Variable::new(0);

pub fn start() {
    SLOTS.set_capacity(SMALLEST);
}

/// What `notnot_remember` does for compiled code.
///
/// # Safety
/// `slot` is a word of an old object, and is not raw.
pub unsafe fn note_write(slot: *mut usize) {
    // SAFETY: as the caller promises.
    if nursery::is_young(unsafe { *slot }) {
        SLOTS.push(slot);
        if SLOTS.len() == SLOTS.capacity() {
            make_room();
        }
    }
}

/// Drops the slots that repeat or no longer matter, and grows only if that frees too little. So
/// the table stays in proportion to the slots that were written, however often they were.
pub extern "C" fn make_room() {
    LATEST.set(0);
    let mut kept = 0;
    // SAFETY: each slot is in an old object or a global, and none moves between collections.
    unsafe {
        for index in 0..SLOTS.len() {
            let slot = SLOTS.get(index);
            if nursery::is_young(*slot) {
                // Without this bit, the slot does not look young when it comes up again.
                *slot &= !POINTER_BIT;
                SLOTS.set(kept, slot);
                kept += 1;
            }
        }
        SLOTS.truncate(kept);
        (0..kept).for_each(|index| *SLOTS.get(index) |= POINTER_BIT);
    }
    if kept > SLOTS.capacity() / 2 {
        SLOTS.set_capacity(2 * SLOTS.capacity());
    }
    if kept > PLENTY {
        nursery::request_collection();
    }
}

pub fn drain(mut visit: impl FnMut(*mut usize)) {
    let count = SLOTS.len();
    for index in 0..count {
        if index + 2 * AHEAD < count {
            prefetch(SLOTS.get(index + 2 * AHEAD) as usize);
            // SAFETY: each slot is in an old object or a global.
            prefetch(unsafe { *SLOTS.get(index + AHEAD) });
        }
        visit(SLOTS.get(index));
    }
    forget();
}

pub fn forget() {
    LATEST.set(0);
    SLOTS.truncate(0);
    if SLOTS.capacity() > 2 * PLENTY {
        SLOTS.set_capacity(PLENTY);
    }
}
