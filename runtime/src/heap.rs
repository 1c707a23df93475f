//! The two collections, and when each happens.
//!
//! A minor collection moves all that lives in the nursery to the end of the old space. A major one
//! follows it when the old generation has used up its budget, and copies the old space to a new one.
//! Where that is foreseen, the major one copies the nursery too, in place of the minor one.

use crate::copy::Copier;
use crate::memory::{HUGE_PAGE, KIB, MIB, PAGE, Region, SMALL_PAGES};
use crate::object::{Fresh, Header};
use crate::stack::Suspended;
use crate::variable::Variable;
use crate::{
    exit, globals, large, nursery, remembered, settings, spare, statistics, system_time, weak,
};

/// The old generation may grow by this many times its live data before it is collected again.
const GROWTH: usize = 2;
/// And by this much, or by two nurseries if that is less: a tiny one brings major collections too.
const SLACK: usize = MIB / 2;
/// A large heap grows only by this much or by its live data, since new memory is dearer than a copy.
const AMPLE_GROWTH: usize = 512 * MIB;
/// A major collection of nothing takes as long as copying this much.
const MAJOR_OVERHEAD: usize = 32 * KIB;
/// The address space of a small heap, most of which is room for a full nursery.
const SMALL_SPACE: usize = 2 * nursery::AREA_BYTES;

static OLD: Variable<Region> = Variable::new(Region::EMPTY);
static OLD_USED: Variable<usize> = Variable::new(0);
/// The end of the last spare page that the old space was given.
static OLD_SUPPLIED: Variable<usize> = Variable::new(0);
/// The size of the old space and the large objects at which a major collection is due.
static BUDGET: Variable<usize> = Variable::new(0);
/// Their size after the last major collection.
static LIVE: Variable<usize> = Variable::new(0);
/// What the last minor collection copied, as a guess at what the next one would.
static SURVIVORS: Variable<usize> = Variable::new(0);
static MAX_HEAP: Variable<usize> = Variable::new(0);
static IS_MAJOR_REQUESTED: Variable<bool> = Variable::new(false);

pub fn start() {
    MAX_HEAP.set(settings::size(c"NOTNOT_MAX_HEAP").unwrap_or(settings::memory() / 4 * 3));
    nursery::start();
    large::start();
    remembered::start();
    BUDGET.set(budget_for(0));
}

fn old_generation() -> usize {
    OLD_USED.get() + large::bytes()
}

pub fn bytes_in_use() -> usize {
    nursery::used() + old_generation()
}

pub fn request_major_collection() {
    IS_MAJOR_REQUESTED.set(true);
    nursery::request_collection();
}

fn budget_for(live: usize) -> usize {
    live + (GROWTH * live).min(AMPLE_GROWTH.max(live)) + SLACK.min(2 * nursery::size())
}

/// As much of `bytes` as the heap may take.
fn allowed(bytes: usize) -> usize {
    bytes.min(MAX_HEAP.get())
}

/// It stays in proportion to the live data, and to the largest heap.
fn largest_nursery() -> usize {
    allowed(8 * BUDGET.get()) / 8
}

/// For runtime calls, so it never collects.
#[inline]
pub fn allocate(header: Header) -> Fresh {
    match nursery::allocate(header.bytes()) {
        Some(object) => {
            // SAFETY: the nursery has set this room aside.
            unsafe { *object = header.0 };
            Fresh { header: object, is_zeroed: false }
        }
        None => allocate_large(header),
    }
}

#[cold]
fn allocate_large(header: Header) -> Fresh {
    // The rest of the heap may be garbage, so the next collection judges the sum, unless the
    // kernel would kill the program before then.
    let has_memory = bytes_in_use() + header.bytes() <= settings::memory().max(MAX_HEAP.get());
    if allowed(header.bytes()) < header.bytes() || !has_memory {
        exit::out_of_memory();
    }
    let object = large::allocate(header).unwrap_or_else(|| exit::out_of_memory());
    statistics::note_allocation(header.bytes());
    if old_generation() > BUDGET.get() {
        nursery::request_collection();
    }
    object
}

/// What `notnot_collect` calls.
pub extern "C" fn collect(program: Suspended) {
    system_time::as_collector(|| collect_as_due(program));
}

fn collect_as_due(program: Suspended) {
    if OLD.get().bytes < OLD_USED.get() + nursery::used() + PAGE {
        // Only the first collection finds no room, for a major one always leaves enough.
        assert!(OLD_USED.get() == 0);
        OLD.set(map_old_space(0, BUDGET.get()));
    }
    if is_minor_wasted(program) {
        IS_MAJOR_REQUESTED.set(false);
        // The guess fades, so a minor collection is tried again in the end.
        SURVIVORS.update(|survivors| survivors - survivors.div_ceil(16));
        return statistics::MAJOR.measure(|| collect_major(program));
    }
    statistics::MINOR.measure(|| collect_minor(program));
    if is_major_due(0) {
        IS_MAJOR_REQUESTED.set(false);
        statistics::MAJOR.measure(|| collect_major(program));
    }
}

/// Whether it is, once the old space has been given this many bytes.
fn is_major_due(promoted: usize) -> bool {
    let is_full = OLD_USED.get() + promoted + nursery::most_used() + PAGE > OLD.get().bytes;
    is_full || old_generation() + promoted > BUDGET.get() || IS_MAJOR_REQUESTED.get()
}

/// Whether a major collection should take the nursery too, to judge by the last of each kind.
///
/// Either it would follow the minor one anyway, or it copies less. That happens with a lazy stream or
/// a queue: a dead old cell that was assigned keeps alive every young one after it.
fn is_minor_wasted(program: Suspended) -> bool {
    let is_dearer = SURVIVORS.get() > 2 * (LIVE.get() + program.depth()) + MAJOR_OVERHEAD;
    !weak::are_any() && (is_dearer || is_major_due(SURVIVORS.get()))
}

fn collect_minor(program: Suspended) -> usize {
    supply_old_space(OLD_USED.get() + nursery::used());
    let to = OLD.get().start + OLD_USED.get();
    // SAFETY: `collect` has seen to the room. The frame maps give roots that are not raw, and the
    // barrier has recorded every other slot outside the nursery that points into it.
    let end = unsafe {
        let mut copier = Copier::<false>::new(nursery::area(), to);
        program.for_each_new_root(|slot| copier.forward(slot));
        remembered::drain(|slot| copier.forward(slot));
        weak::for_each_new_root(|slot| copier.forward(slot));
        copier.finish()
    };
    let survivors = end - to;
    SURVIVORS.set(survivors);
    OLD_USED.update(|used| used + survivors);
    statistics::note_heap_size(bytes_in_use());
    nursery::adapt(survivors, largest_nursery());
    nursery::empty();
    survivors
}

/// The nursery is empty, or there are no weak references.
fn collect_major(program: Suspended) -> usize {
    let from = OLD.get();
    let young = nursery::used();
    let used = OLD_USED.get() + young;
    let before = old_generation() + young;
    let written = OLD_SUPPLIED.get().max(OLD_USED.get() + PAGE).next_multiple_of(HUGE_PAGE);
    let is_small = written == HUGE_PAGE && from.bytes <= SMALL_SPACE;
    let kept = if is_small { from.bytes } else { written };
    // SAFETY: nothing more will be added to this space.
    unsafe { from.after(kept).unmap() };
    let from = from.first(kept);
    let wanted = budget_for(before + program.depth());
    let idle =
        spare::take_idle(if is_small { wanted + nursery::most_used() + PAGE } else { usize::MAX });
    let to = idle.unwrap_or_else(|| map_old_space(used, wanted));
    OLD.set(to);
    OLD_USED.set(0);
    OLD_SUPPLIED.set(if idle.is_some() { HUGE_PAGE } else { 0 });
    supply_old_space(used);
    globals::start_collection();
    // The roots of a minor collection are not needed, but the marks on the stack must be in order.
    program.for_each_new_root(|_| {});
    remembered::forget();
    while large::dequeue().is_some() {}
    // SAFETY: all of `from` and the nursery fits in `to`. The stack and the globals that are kept are all the roots,
    // so nothing that will be read points into `from` or to a large object without a mark.
    let (live, brief) = unsafe {
        weak::hide();
        let mut copier = Copier::<true>::new(from, to.start);
        program.for_each_root(|slot| copier.forward(slot), globals::reach);
        let live = weak::restore(from, copier.finish()) - to.start;
        match is_small {
            true => spare::set_idle(from),
            false => spare::release(from, written),
        }
        (live, large::sweep())
    };
    statistics::note_heap_size(before + live);
    OLD_USED.set(live);
    LIVE.set(old_generation());
    let room = (to.bytes - live).saturating_sub(nursery::most_used() - nursery::size() + PAGE);
    nursery::adapt(live.min(SURVIVORS.get()), largest_nursery().min(room));
    nursery::empty();
    if brief.bytes > old_generation() {
        nursery::admit(brief.longest, largest_nursery().min(room));
    }
    set_budget(program.depth());
    trim_old_space();
    program.trim();
    live
}

/// Puts spare pages under the old space, before as much as this of it is written.
fn supply_old_space(wanted: usize) {
    let start = OLD_SUPPLIED.get().max(OLD_USED.get().next_multiple_of(HUGE_PAGE));
    let bytes = wanted.saturating_sub(start).next_multiple_of(HUGE_PAGE);
    // SAFETY: this starts at a huge page beyond the last object.
    let supplied = unsafe { spare::supply(OLD.get().after(start).first(bytes)) };
    if supplied > 0 {
        OLD_SUPPLIED.set(start + supplied);
    }
}

/// Gives back what neither the budget nor the next major collection will need.
fn trim_old_space() {
    let needed = BUDGET.get() - large::bytes() + nursery::AREA_BYTES + PAGE;
    // SAFETY: the objects end before this.
    unsafe { OLD.get().after(needed).unmap() };
    OLD.update(|old| old.first(needed));
    OLD_SUPPLIED.update(|supplied| supplied.min(needed));
    spare::keep_for(BUDGET.get() - large::bytes() + nursery::size());
}

/// The next major collection scans the stack too, so its depth counts as live data. The budget
/// leaves room within the largest heap for a copy of the old space.
fn set_budget(depth: usize) {
    let live = OLD_USED.get();
    let fixed = large::bytes() + nursery::size();
    let wanted = budget_for(old_generation() + depth) - depth - large::bytes();
    // With less room than this, the program would do little but collect.
    let least = (2 * live + large::bytes()) / 8 * 9 + nursery::size();
    if allowed(least) < least {
        exit::out_of_memory();
    }
    let granted = allowed(2 * wanted + fixed).saturating_sub(fixed) / 2;
    BUDGET.set(granted + large::bytes());
}

/// A space for `wanted` bytes and a full nursery. Under a cap on address space it may be smaller,
/// but has some room beyond `used`.
fn map_old_space(used: usize, wanted: usize) -> Region {
    let least = used + used / 8 + nursery::most_used() + PAGE;
    let share = settings::address_space() / 3;
    let space = Region::map_aligned((wanted + nursery::AREA_BYTES + PAGE).min(share).max(least))
        .or_else(|| Region::map_aligned(least))
        .unwrap_or_else(|| exit::out_of_memory());
    space.after(SMALL_PAGES).prefer_huge_pages();
    space
}
