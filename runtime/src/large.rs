//! Objects that are too large to copy. They are old from the start, and are marked and swept.

use crate::memory::{HUGE_PAGE, Region, Table};
use crate::object::{Fresh, Header, WORD};
use crate::variable::Variable;
use crate::{libc, nursery, spare};

/// From this size on, an object has a mapping of its own.
const MAPPED: usize = HUGE_PAGE;

/// Their headers. The word before a header is 1 if the object is marked, and 0 otherwise.
static OBJECTS: Table<*mut usize> = Table::new();
/// Those whose words the collector has yet to look at, and long objects that it has just copied.
static QUEUE: Table<*mut usize> = Table::new();
/// How many of the objects have survived a major collection. They come first.
static SURVIVORS: Variable<usize> = Variable::new(0);
static BYTES: Variable<usize> = Variable::new(0);

/// How much freed memory the C library may keep for the next objects, which saves their page faults.
const KEPT: usize = 16 * MAPPED;

pub fn start() {
    libc::mallopt(libc::M_MMAP_THRESHOLD, 2 * MAPPED as i32);
    libc::mallopt(libc::M_TRIM_THRESHOLD, KEPT as i32);
}

pub fn bytes() -> usize {
    BYTES.get()
}

pub fn allocate(header: Header) -> Option<Fresh> {
    let bytes = WORD + header.bytes();
    let (mark, is_zeroed): (*mut usize, _) = if bytes >= MAPPED {
        let region = Region::map_aligned(bytes)?;
        region.prefer_huge_pages();
        // SAFETY: the region is new.
        (region.start as *mut usize, unsafe { spare::supply(region) } == 0)
    } else {
        // SAFETY: `malloc` asks nothing of its caller.
        (core::ptr::NonNull::new(unsafe { libc::malloc(bytes) })?.as_ptr().cast(), false)
    };
    let object = mark.wrapping_add(1);
    // SAFETY: the block has room for the mark and the header.
    unsafe { (*mark, *object) = (0, header.0) };
    OBJECTS.push(object);
    BYTES.update(|total| total + bytes);
    Some(Fresh { header: object, is_zeroed })
}

/// Has the collector look at every word of the object, now or when it next runs.
///
/// # Safety
/// `object` is the header of a large object or of a new copy.
pub unsafe fn enqueue(object: *mut usize) {
    QUEUE.push(object);
}

pub fn dequeue() -> Option<*mut usize> {
    QUEUE.pop()
}

/// # Safety
/// `object` is the header of a large object.
#[cold]
pub unsafe fn mark(object: *mut usize) {
    // SAFETY: a large object has its mark before its header.
    unsafe {
        if object.sub(1).replace(1) == 0 {
            enqueue(object);
        }
    }
}

/// # Safety
/// `object` is a large object.
pub unsafe fn is_marked(object: *mut usize) -> bool {
    // SAFETY: a large object has its mark before its header.
    unsafe { *object.sub(1) != 0 }
}

/// The objects that did not survive their first major collection, and that a nursery could hold.
pub struct Brief {
    pub bytes: usize,
    pub longest: usize,
}

/// Frees the objects that are not marked, and unmarks the others.
///
/// # Safety
/// Every object that can be reached is marked.
pub unsafe fn sweep() -> Brief {
    let mut brief = Brief { bytes: 0, longest: 0 };
    let mut kept = 0;
    for index in 0..OBJECTS.len() {
        let object = OBJECTS.get(index);
        // SAFETY: the table holds large objects, and one without a mark is garbage.
        unsafe {
            if object.sub(1).replace(0) == 0 {
                let bytes = Header(*object).bytes();
                if index >= SURVIVORS.get() && bytes <= nursery::LONGEST_ADMITTED {
                    brief = Brief { bytes: brief.bytes + bytes, longest: brief.longest.max(bytes) };
                }
                free(object);
            } else {
                OBJECTS.set(kept, object);
                kept += 1;
            }
        }
    }
    OBJECTS.truncate(kept);
    SURVIVORS.set(kept);
    brief
}

unsafe fn free(object: *mut usize) {
    // SAFETY: this undoes `allocate`, which made the same choice from the same size.
    unsafe {
        let start = object.sub(1);
        let bytes = WORD + Header(*object).bytes();
        BYTES.update(|total| total - bytes);
        if bytes >= MAPPED {
            spare::release(Region { start: start as usize, bytes }, bytes);
        } else {
            libc::free(start.cast());
        }
    }
}
