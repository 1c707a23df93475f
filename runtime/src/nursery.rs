//! The young generation. See Note [Allocation].
//!
//! It is a static area, which an executable that is not position independent has below all the
//! memory that it maps later. So one comparison with a constant tells the generations apart.

use crate::memory::{HUGE_PAGE, KIB, MIB, PAGE, Region};
use crate::object::is_pointer;
use crate::variable::Variable;
use crate::{libc, settings, statistics};
use notnot_common::abi;

/// Half of a common third-level cache.
const LARGEST: usize = 16 * MIB;
const RESERVE: usize = abi::RESERVE_BYTES as usize;
/// A longer object is not worth copying, until such objects are seen to die young.
const USUALLY_LONGEST: usize = 128 * KIB;
pub const LONGEST_ADMITTED: usize = RESERVE;
/// The collector may read a little beyond the last object.
pub const AREA_BYTES: usize = LARGEST + RESERVE + PAGE;

core::arch::global_asm!(
    r#"
    .pushsection .bss.notnot_nursery, "aw", @nobits
    .balign {page}
    .globl notnot_nursery, notnot_nursery_end
    notnot_nursery:
    .skip {bytes}
    notnot_nursery_end:
    .popsection
    "#,
    page = const PAGE,
    bytes = const AREA_BYTES,
    options(att_syntax),
);

unsafe extern "C" {
    static mut notnot_nursery: u8;
}

/// `%r15`, while the runtime runs.
pub static NEXT: Variable<usize> = Variable::new(0);
#[unsafe(export_name = "notnot_limit")]
static LIMIT: Variable<usize> = Variable::new(0);
static SMALLEST: Variable<usize> = Variable::new(0);
static SIZE: Variable<usize> = Variable::new(0);
/// The most bytes of an object that a runtime call puts here.
static LONGEST: Variable<usize> = Variable::new(USUALLY_LONGEST);
/// And of one that is here now.
static LONGEST_HERE: Variable<usize> = Variable::new(0);
/// The greatest size that has been given huge pages.
static GREATEST: Variable<usize> = Variable::new(0);
/// By how many bytes the survivors at this size have exceeded a share that does no harm.
static EXCESS: Variable<usize> = Variable::new(0);
/// Whether the user chose the size.
static IS_FIXED: Variable<bool> = Variable::new(false);

pub fn area() -> Region {
    Region { start: &raw const notnot_nursery as usize, bytes: AREA_BYTES }
}

pub fn is_young(value: usize) -> bool {
    is_pointer(value) && area().contains(value)
}

pub fn size() -> usize {
    SIZE.get()
}

pub fn used() -> usize {
    NEXT.get().saturating_sub(area().start)
}

/// The most that can be in use at the next collection.
pub fn most_used() -> usize {
    size() + RESERVE
}

/// Half of the second-level cache, which leaves the other half to the stack and older data. Below
/// these bounds too much survives, and above them a small program takes much more memory.
fn size_for_cache() -> usize {
    let cache = usize::try_from(libc::sysconf(libc::_SC_LEVEL2_CACHE_SIZE)).unwrap_or(0);
    cache.checked_ilog2().map_or(512 * KIB, |bits| ((1 << bits) / 2).clamp(256 * KIB, MIB))
}

pub fn start() {
    SMALLEST.set(size_for_cache());
    SIZE.set(SMALLEST.get());
    if let Some(size) = settings::size(c"NOTNOT_NURSERY") {
        SIZE.set(size.clamp(1, LARGEST));
        IS_FIXED.set(true);
    }
    empty();
}

pub fn empty() {
    statistics::note_allocation(used());
    NEXT.set(area().start);
    LONGEST_HERE.set(0);
    LIMIT.set(area().start + size());
}

/// Makes the next limit check collect.
pub fn request_collection() {
    LIMIT.set(0);
}

/// Room for an object of a runtime call, unless it is too large to be worth copying.
pub fn allocate(bytes: usize) -> Option<*mut usize> {
    let is_small = bytes <= (size() / 8).clamp(256, LONGEST.get());
    (is_small && used() + bytes <= size() + RESERVE).then(|| {
        let header = NEXT.get();
        LONGEST_HERE.update(|longest| longest.max(bytes));
        NEXT.set(header + bytes);
        header as *mut usize
    })
}

/// Gives back the end of an object, if it is the latest in the nursery.
pub fn shrink_last(header: *mut usize, bytes: usize, wanted: usize) -> bool {
    let is_last = NEXT.get() == header as usize + bytes;
    if is_last {
        NEXT.set(header as usize + wanted);
    }
    is_last
}

/// A larger nursery gives objects time to die, and a smaller one stays in the cache. Copying a
/// byte costs so much more than a cache miss on it that a few survivors outweigh the cache. But a
/// byte of new memory costs as much as a copy, so a short burst of survivors is not worth growing for.
pub fn adapt(survivors: usize, most: usize) {
    if IS_FIXED.get() || used() < size() {
        return;
    }
    EXCESS.update(|excess| (excess + survivors).saturating_sub(used() / 16));
    if EXCESS.get() > 2 * size() && 2 * size() <= most.min(LARGEST) {
        resize(2 * size());
    } else if survivors < used() / 256
        && size() > SMALLEST.get()
        && 16 * LONGEST_HERE.get() <= size()
    {
        LONGEST.set(USUALLY_LONGEST);
        resize(size() / 2);
    }
}

/// Makes room for objects of this size, many of which have been large objects and died young. Only
/// a major collection could free them there. The nursery is empty.
pub fn admit(bytes: usize, most: usize) {
    let wanted = (8 * bytes).next_power_of_two().max(size());
    if !IS_FIXED.get() && wanted <= most.min(LARGEST) {
        LONGEST.update(|longest| longest.max(bytes.next_power_of_two()));
        resize(wanted);
        empty();
    }
}

/// The nursery holds nothing that lives.
fn resize(bytes: usize) {
    if bytes > GREATEST.get().max(HUGE_PAGE) {
        GREATEST.set(bytes);
        area().first(bytes).prefer_huge_pages();
        // SAFETY: nothing in it is needed. The small pages must go to make way for huge ones.
        unsafe { area().first(bytes).discard() };
    }
    SIZE.set(bytes);
    EXCESS.set(0);
}
