//! What the environment asks for, and what the machine allows.

use crate::descriptor::Descriptor;
use crate::memory::PAGE;
use crate::variable::Variable;
use crate::{exit, libc, system};
use core::ffi::CStr;
use notnot_common::container;

/// The text lasts until the program sets a variable.
pub fn text(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: `getenv` gives null or a C string, and no caller keeps it past such a change.
    let value = unsafe { libc::getenv(name.as_ptr()).as_ref().map(|start| CStr::from_ptr(start)) };
    value.map(CStr::to_bytes).filter(|value| !value.is_empty())
}

pub fn is_on(name: &CStr) -> bool {
    text(name).is_some_and(|value| value != b"0")
}

/// A variable that holds a number of bytes. Anything else in it ends the program.
pub fn size(name: &CStr) -> Option<usize> {
    Some(parse_size(text(name)?).unwrap_or_else(|| exit::bad_setting(name.to_bytes())))
}

fn parse_size(text: &[u8]) -> Option<usize> {
    let (digits, shift) = match text {
        [digits @ .., b'k' | b'K'] => (digits, 10),
        [digits @ .., b'm' | b'M'] => (digits, 20),
        [digits @ .., b'g' | b'G'] => (digits, 30),
        digits => (digits, 0),
    };
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let append = |number: usize, digit: &u8| {
        number.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
    };
    // No more can be addressed, and sums of such sizes cannot overflow.
    Some(digits.iter().fold(0, append).saturating_mul(1 << shift).min(1 << 47))
}

/// The cap on this process's mappings.
pub fn address_space() -> usize {
    let soft_limit = |resource| {
        let mut limits = [u64::MAX; 2];
        libc::getrlimit(resource, &mut limits);
        limits[0] as usize
    };
    soft_limit(libc::RLIMIT_AS).min(soft_limit(libc::RLIMIT_DATA))
}

/// The memory of the machine, or of the container if that has less.
pub fn memory() -> usize {
    static MEMORY: Variable<Option<usize>> = Variable::new(None);
    let memory = MEMORY.get().unwrap_or_else(|| {
        let pages = usize::try_from(libc::sysconf(libc::_SC_PHYS_PAGES));
        pages.map_or(usize::MAX, |pages| pages * PAGE).min(container::memory_limit(&read_lines))
    });
    MEMORY.set(Some(memory));
    memory
}

/// A line that is longer than the buffer is skipped.
fn read_lines(path: &[u8], visit: &mut dyn FnMut(&[u8])) {
    let Ok(file) = system::with_path(path, |path| Descriptor::open(path, libc::O_RDONLY)) else {
        return;
    };
    let mut buffer = [0; PAGE];
    let mut filled = 0;
    let mut is_whole = true;
    while let Ok(count @ 1..) = file.read(&mut buffer[filled..]) {
        filled += count;
        let mut start = 0;
        while let Some(length) = buffer[start..filled].iter().position(|&byte| byte == b'\n') {
            if is_whole {
                visit(&buffer[start..start + length]);
            }
            is_whole = true;
            start += length + 1;
        }
        buffer.copy_within(start..filled, 0);
        filled -= start;
        if filled == buffer.len() {
            is_whole = false;
            filled = 0;
        }
    }
    if is_whole && filled > 0 {
        visit(&buffer[..filled]);
    }
    let _ = file.close();
}
