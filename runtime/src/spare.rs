//! Memory that the heap has freed and will soon need again.
//!
//! The kernel takes longer to supply a new page than the collector takes to fill it. So freed pages
//! are kept, and moved to wherever the heap grows next. They are used before any new page is, so
//! they do not add to the peak.

use crate::libc;
use crate::memory::{HUGE_PAGE, Region, Table};
use crate::variable::Variable;

/// The addresses of huge pages that nothing uses. Those of a small heap are made of small pages,
/// and only some of these take memory.
static PAGES: Table<usize> = Table::new();

/// A whole old space, of which no more than the first huge page was written. A small heap goes back
/// and forth between two of them, since calls of the system would take longer than its collection.
static IDLE_SPACE: Variable<Region> = Variable::new(Region::EMPTY);

/// # Safety
/// The space came from [`Region::map_aligned`], and nothing in it is needed again. No other is idle.
pub unsafe fn set_idle(space: Region) {
    IDLE_SPACE.set(space);
}

/// The idle space, if it has this many bytes. Otherwise its page becomes a spare one.
pub fn take_idle(bytes: usize) -> Option<Region> {
    let space = IDLE_SPACE.get();
    IDLE_SPACE.set(Region::EMPTY);
    if space.bytes < bytes {
        // SAFETY: nothing uses an idle space.
        unsafe { release(space, HUGE_PAGE) };
        return None;
    }
    Some(space)
}

/// Takes a region from [`Region::map_aligned`], of which this many bytes were written.
///
/// # Safety
/// No address in the region is used again.
pub unsafe fn release(region: Region, written: usize) {
    let kept = written.div_ceil(HUGE_PAGE).min(region.bytes / HUGE_PAGE) * HUGE_PAGE;
    (region.start..region.start + kept).step_by(HUGE_PAGE).for_each(|page| PAGES.push(page));
    // SAFETY: as the caller promises.
    unsafe { region.after(kept).unmap() };
}

/// Puts spare pages under as much of the start of a region as it can, and says how much that is.
///
/// # Safety
/// The region is aligned to a huge page, and holds nothing yet.
pub unsafe fn supply(region: Region) -> usize {
    let mut supplied = 0;
    while supplied + HUGE_PAGE <= region.bytes
        && let Some(page) = PAGES.pop()
    {
        let flags = libc::MREMAP_MAYMOVE | libc::MREMAP_FIXED;
        let to = region.start + supplied;
        // SAFETY: nothing uses the page, or what it replaces.
        if unsafe { libc::mremap(page, HUGE_PAGE, HUGE_PAGE, flags, to) } == libc::MAP_FAILED {
            // The kernel may have unmapped the target before it failed.
            crate::exit::out_of_memory();
        }
        supplied += HUGE_PAGE;
    }
    supplied
}

/// Gives back what the next cycle will not need. But the live data of a small heap comes and goes,
/// so what recent cycles needed is kept a little longer.
pub fn keep_for(needed: usize) {
    static RECENT: Variable<usize> = Variable::new(0);
    RECENT.update(|recent| needed.max(recent.min(16 * HUGE_PAGE) / 32 * 31));
    trim(RECENT.get());
}

pub fn give_all_back() {
    take_idle(usize::MAX);
    trim(0);
}

/// Gives all but this many bytes back to the system.
fn trim(bytes: usize) {
    while PAGES.len() > bytes.div_ceil(HUGE_PAGE)
        && let Some(start) = PAGES.pop()
    {
        // SAFETY: nothing uses a spare page.
        unsafe { Region { start, bytes: HUGE_PAGE }.unmap() };
    }
}
