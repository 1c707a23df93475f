//! Room for intermediate results, outside the heap.

use crate::{exit, libc};
use core::mem::MaybeUninit;

/// Less than a page, so that a frame needs no probe.
const ON_THE_STACK: usize = 448;

/// Lends `work` this many limbs, each of which it must write before it reads it.
#[inline(always)]
pub fn with_limbs<T>(count: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let mut local = MaybeUninit::<[u64; ON_THE_STACK]>::uninit();
    let is_local = count <= ON_THE_STACK;
    // SAFETY: either block has the room, and `work` cannot keep the slice.
    unsafe {
        let start: *mut u64 =
            if is_local { local.as_mut_ptr().cast() } else { libc::malloc(8 * count).cast() };
        if start.is_null() {
            exit::out_of_memory();
        }
        let result = work(core::slice::from_raw_parts_mut(start, count));
        if !is_local {
            libc::free(start.cast());
        }
        result
    }
}
