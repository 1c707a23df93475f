//! Weak references. One holds an object whose first value is its *key*. A major collection that
//! finds no other way to the key gives the reference its blank, which has the same type.

use crate::copy::Copier;
use crate::memory::{Region, Table};
use crate::object::{Header, field, header_of, is_pointer};
use crate::value::Int;
use crate::variable::Variable;
use crate::{large, nursery};

#[derive(Clone, Copy)]
struct Weak {
    reference: usize,
    /// No pointer.
    blank: usize,
    /// During a major collection, what the reference held and the key of that.
    hidden: Option<(usize, usize)>,
}

static ALL: Table<Weak> = Table::new();
/// The references before this position are in the old space.
static OLD: Variable<usize> = Variable::new(0);

/// The first value in an object, if that is itself an object.
///
/// # Safety
/// `contents` is not raw, and no collection has begun to move objects.
unsafe fn key_of(contents: usize) -> Option<usize> {
    // SAFETY: a pointer leads to a header, which says which words there are.
    unsafe {
        let header = is_pointer(contents).then(|| Header(*header_of(contents)))?;
        let first = header.raw_words();
        (first < header.words()).then(|| *field(contents, first)).filter(|&key| is_pointer(key))
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_ref_weaken(reference: usize, blank: usize) -> Int {
    // SAFETY: a reference has one word, which is not raw.
    let is_weak = !is_pointer(blank) && unsafe { key_of(*field(reference, 0)) }.is_some();
    if is_weak {
        ALL.push(Weak { reference, blank, hidden: None });
    }
    is_weak.into()
}

pub fn are_any() -> bool {
    ALL.len() > 0
}

/// A minor collection keeps the new references, and all that they hold.
pub fn for_each_new_root(mut visit: impl FnMut(*mut usize)) {
    for index in OLD.get()..ALL.len() {
        let mut weak = ALL.get(index);
        visit(&raw mut weak.reference);
        ALL.set(index, weak);
    }
    OLD.set(ALL.len());
}

/// Takes the contents out of each reference.
///
/// # Safety
/// The nursery is empty, and a major collection is about to copy the old space.
pub unsafe fn hide() {
    for index in 0..ALL.len() {
        let weak = ALL.get(index);
        let slot = field(weak.reference, 0);
        // SAFETY: a reference has one word, and its blank has the type of that.
        let hidden = unsafe { key_of(*slot).map(|key| (slot.replace(weak.blank), key)) };
        ALL.set(index, Weak { hidden, ..weak });
    }
}

/// Puts back the contents whose keys have been reached, and forgets the other references. Returns
/// the new end of the copies.
///
/// # Safety
/// Since [`hide`], all that the roots lead to has been copied out of `from`, up to `end`.
pub unsafe fn restore(from: Region, end: usize) -> usize {
    // SAFETY: an object in `from` has a header or a pointer to its copy, and one above the nursery
    // is large. The hidden contents have not been visited, and there is room for all of `from`.
    unsafe {
        let is_reached = |value: usize| match from.contains(value) {
            true => is_pointer(*header_of(value)),
            false => value < nursery::area().end() || large::is_marked(header_of(value)),
        };
        let mut copier = Copier::<true>::new(from, end);
        let mut kept = 0;
        for index in 0..ALL.len() {
            let mut weak = ALL.get(index);
            if let Some((mut contents, key)) = weak.hidden
                && is_reached(weak.reference)
                && is_reached(key)
            {
                copier.forward(&raw mut weak.reference);
                copier.forward(&raw mut contents);
                ALL.set(kept, Weak { hidden: Some((contents, key)), ..weak });
                kept += 1;
            }
        }
        ALL.truncate(kept);
        OLD.set(kept);
        // Only now, so that no reference is scanned with contents that have been forwarded.
        let end = copier.finish();
        for weak in (0..kept).map(|index| ALL.get(index)) {
            weak.hidden.into_iter().for_each(|(contents, _)| *field(weak.reference, 0) = contents);
        }
        end
    }
}
