//! The memory of an output buffer.

use crate::libc;
use crate::variable::Variable;
use core::ptr::{NonNull, null_mut};
use notnot_common::abi::QUEUED_FILES;
use notnot_common::buffer::{BUFFER_BYTES, Queue};

/// See Note [Queues]. Compiled code writes through these only while no buffer is borrowed.
#[unsafe(export_name = "notnot_queues")]
static QUEUES: [Variable<*mut Pending>; QUEUED_FILES] =
    [const { Variable::new(null_mut()) }; QUEUED_FILES];

/// Lets compiled code append to this queue of a file, or to none.
pub fn share(number: usize, queue: Option<&mut Pending>) {
    if let Some(entry) = QUEUES.get(number) {
        entry.set(
            queue.filter(|queue| queue.start.is_some()).map_or(null_mut(), core::ptr::from_mut),
        );
    }
}

/// It has no memory until the first write, and then keeps that for good.
#[derive(Default)]
#[repr(C)]
pub struct Pending {
    start: Option<NonNull<u8>>,
    length: usize,
}

impl Queue for Pending {
    fn bytes(&self) -> &[u8] {
        let start = self.start.unwrap_or(NonNull::dangling());
        // SAFETY: this many bytes have been written, which is none if there is no memory.
        unsafe { core::slice::from_raw_parts(start.as_ptr(), self.length) }
    }

    fn reserve(&mut self) {
        // SAFETY: any size may be asked for.
        self.start = self.start.or_else(|| NonNull::new(unsafe { libc::malloc(BUFFER_BYTES) }));
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) -> bool {
        let Some(start) = self.start.filter(|_| bytes.len() <= BUFFER_BYTES - self.length) else {
            return false;
        };
        // SAFETY: there is room, which `bytes` cannot overlap while the queue is borrowed.
        unsafe {
            start.as_ptr().add(self.length).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        }
        self.length += bytes.len();
        true
    }

    fn remove_front(&mut self, count: usize) {
        self.length = self.length.saturating_sub(count);
        if let Some(start) = self.start.filter(|_| self.length > 0) {
            // SAFETY: both ranges lie in what was written.
            unsafe { start.copy_from(start.add(count), self.length) };
        }
    }
}
