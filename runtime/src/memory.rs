//! Memory from the operating system.

use crate::variable::Variable;
use crate::{exit, libc, spare};

pub const KIB: usize = 1 << 10;
pub const MIB: usize = 1 << 20;
pub const PAGE: usize = 4 * KIB;
pub const HUGE_PAGE: usize = 2 * MIB;
/// A space that grows has small pages this far, since a huge one may be touched and then hardly used.
pub const SMALL_PAGES: usize = 64 * MIB;

/// Asks the processor to fetch what lies at this address, if anything does.
pub fn prefetch(address: usize) {
    use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: every x86-64 has the instruction, and it never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address as *const i8) };
}

/// A range of addresses whose pages are zero, and take no memory until they are touched.
#[derive(Clone, Copy)]
pub struct Region {
    pub start: usize,
    pub bytes: usize,
}

impl Region {
    pub const EMPTY: Region = Region { start: 0, bytes: 0 };

    pub fn map(bytes: usize) -> Option<Region> {
        let bytes = bytes.checked_next_multiple_of(PAGE)?;
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: the kernel chooses addresses that nothing uses.
        let start = unsafe { libc::mmap(0, bytes, access, flags, -1, 0) };
        (start != libc::MAP_FAILED).then_some(Region { start, bytes })
    }

    /// A region that starts at a huge page. Under a cap on address space, spare pages make way.
    pub fn map_aligned(bytes: usize) -> Option<Region> {
        let padded = Region::map(bytes + HUGE_PAGE).or_else(|| {
            spare::give_all_back();
            Region::map(bytes + HUGE_PAGE)
        })?;
        let gap = padded.start.next_multiple_of(HUGE_PAGE) - padded.start;
        let aligned = padded.after(gap);
        // SAFETY: nobody has seen the padding.
        unsafe {
            padded.first(gap).unmap();
            aligned.after(bytes).unmap();
        }
        Some(aligned.first(bytes))
    }

    pub fn end(self) -> usize {
        self.start + self.bytes
    }

    pub fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.bytes
    }

    /// At most this many bytes from the start, in whole pages.
    pub fn first(self, bytes: usize) -> Region {
        Region { start: self.start, bytes: self.bytes.min(bytes.next_multiple_of(PAGE)) }
    }

    /// What [`Region::first`] leaves.
    pub fn after(self, bytes: usize) -> Region {
        let first = self.first(bytes);
        Region { start: first.end(), bytes: self.bytes - first.bytes }
    }

    /// A fault costs far more than clearing a small page, so memory that will fill up asks for
    /// large ones.
    pub fn prefer_huge_pages(self) {
        if self.bytes >= HUGE_PAGE {
            // SAFETY: this advice changes no contents, and may be refused.
            unsafe { libc::madvise(self.start, self.bytes, libc::MADV_HUGEPAGE) };
        }
    }

    /// Gives the memory back, and keeps the addresses.
    ///
    /// # Safety
    /// Nothing in the region is needed again.
    pub unsafe fn discard(self) {
        // SAFETY: as the caller promises.
        unsafe { libc::madvise(self.start, self.bytes, libc::MADV_DONTNEED) };
    }

    /// # Safety
    /// No address in the region is used again.
    pub unsafe fn unmap(self) {
        if self.bytes > 0 {
            // SAFETY: as the caller promises.
            unsafe { libc::munmap(self.start, self.bytes) };
        }
    }
}

/// A growable array, most often in a global. Assembly code reads and moves `next`, and reads `end`.
#[repr(C)]
pub struct Table<T> {
    next: Variable<*mut T>,
    end: Variable<*mut T>,
    start: Variable<*mut T>,
}

impl<T: Copy> Table<T> {
    pub const NEXT_OFFSET: usize = core::mem::offset_of!(Self, next);
    pub const END_OFFSET: usize = core::mem::offset_of!(Self, end);

    pub const fn new() -> Self {
        let null = core::ptr::null_mut();
        Table { next: Variable::new(null), end: Variable::new(null), start: Variable::new(null) }
    }

    pub fn len(&self) -> usize {
        (self.next.get() as usize - self.start.get() as usize) / size_of::<T>()
    }

    pub fn capacity(&self) -> usize {
        (self.end.get() as usize - self.start.get() as usize) / size_of::<T>()
    }

    /// Keeps the items, so there is always room for more than those.
    pub fn set_capacity(&self, capacity: usize) {
        let length = self.len();
        assert!(capacity > length);
        // SAFETY: `start` is null or came from `realloc`.
        let start = unsafe { libc::realloc(self.start.get().cast(), capacity * size_of::<T>()) };
        if start.is_null() {
            exit::out_of_memory();
        }
        let start = start.cast::<T>();
        self.start.set(start);
        self.next.set(start.wrapping_add(length));
        self.end.set(start.wrapping_add(capacity));
    }

    #[cold]
    #[inline(never)]
    fn grow(&self) {
        self.set_capacity(2 * self.len() + 64);
    }

    #[inline(always)]
    pub fn push(&self, item: T) {
        if self.next.get() == self.end.get() {
            self.grow();
        }
        let place = self.next.get();
        self.next.set(place.wrapping_add(1));
        // SAFETY: this is below `end`.
        unsafe { place.write(item) };
    }

    pub fn extend(&self, items: &[T]) {
        items.iter().for_each(|&item| self.push(item));
    }

    pub fn items(&mut self) -> &mut [T] {
        match self.len() {
            0 => &mut [],
            // SAFETY: this many items have been written, and the borrow keeps them in place.
            length => unsafe { core::slice::from_raw_parts_mut(self.start.get(), length) },
        }
    }

    pub fn leak(mut self) -> &'static [T] {
        // SAFETY: the items are never moved or freed, since the table is gone.
        unsafe { &*core::ptr::from_mut(self.items()) }
    }

    pub fn free(self) {
        // SAFETY: `start` is null or came from `realloc`.
        unsafe { libc::free(self.start.get().cast()) };
    }

    pub fn pop(&self) -> Option<T> {
        if self.next.get() == self.start.get() {
            return None;
        }
        self.next.update(|next| next.wrapping_sub(1));
        // SAFETY: this item has been written.
        Some(unsafe { self.next.get().read() })
    }

    pub fn truncate(&self, length: usize) {
        self.next.set(self.start.get().wrapping_add(length.min(self.len())));
    }

    pub fn get(&self, index: usize) -> T {
        assert!(index < self.len());
        // SAFETY: every item below `next` has been written.
        unsafe { self.start.get().add(index).read() }
    }

    pub fn set(&self, index: usize, item: T) {
        assert!(index < self.len());
        // SAFETY: the index is in range.
        unsafe { self.start.get().add(index).write(item) }
    }
}
