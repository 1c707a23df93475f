//! What becomes of a signal. A program can ignore one or leave it its default, but runs no handler.

use crate::constants::{SIG_DFL, SIG_IGN, SIGABRT, SIGHUP, SIGINT, SIGPIPE, SIGTERM, SIGXFSZ};
use crate::encoding::Arguments;
use crate::{Errno, Outcome, checked};
use core::ffi::c_int;
use core::ptr::{from_ref, null};
use core::sync::atomic::{AtomicBool, Ordering};

/// A `struct sigaction`.
#[derive(Default)]
#[repr(C)]
struct Action {
    handler: usize,
    mask_and_flags: [usize; 18],
}

unsafe extern "C" {
    /// It takes no references, since the rest of the runtime declares it too, and passes null.
    fn sigaction(signal: c_int, new: *const Action, old: *mut Action) -> c_int;
}

/// The runtime ignores these for its own sake. Each has whether the program chose its response.
static OF_FAILED_WRITES: [(c_int, AtomicBool); 2] =
    [(SIGPIPE, AtomicBool::new(false)), (SIGXFSZ, AtomicBool::new(false))];

/// Sets whether the signal is ignored, if that is given, and tells whether it was.
fn exchange(signal: c_int, is_ignored: Option<bool>) -> Outcome<bool> {
    let handler = is_ignored.map(|is_ignored| if is_ignored { SIG_IGN } else { SIG_DFL });
    let new = handler.map(|handler| Action { handler, ..Action::default() });
    let mut old = Action::default();
    // SAFETY: neither response runs any code, and `Action` has the layout of C's.
    checked(unsafe { sigaction(signal, new.as_ref().map_or(null(), from_ref), &raw mut old) })?;
    Ok(old.handler == SIG_IGN)
}

pub fn respond(mut arguments: Arguments) -> Outcome {
    let signal = arguments.narrow()?;
    let is_ignored = match arguments.number()? {
        0 => Some(false),
        1 => Some(true),
        2 => None,
        _ => return Err(Errno::INVALID),
    };
    let mut was_ignored = exchange(signal, is_ignored)?;
    if let Some((_, is_chosen)) = OF_FAILED_WRITES.iter().find(|(each, _)| *each == signal) {
        was_ignored &= is_chosen.fetch_or(is_ignored.is_some(), Ordering::Relaxed);
    }
    Ok(was_ignored.into())
}

fn ignore_failed_writes(is_ignored: bool) {
    for (signal, is_chosen) in &OF_FAILED_WRITES {
        if !is_chosen.load(Ordering::Relaxed) {
            let _ = exchange(*signal, Some(is_ignored));
        }
    }
}

/// Runs `action` with the responses that another program should inherit.
pub fn as_usual<T>(action: impl FnOnce() -> T) -> T {
    ignore_failed_writes(false);
    let result = action();
    ignore_failed_writes(true);
    result
}

/// Takes away the compiler's handlers, which rely on a thread that a forked child does not have.
pub fn drop_handlers() {
    for signal in [SIGHUP, SIGINT, SIGTERM, SIGABRT] {
        if exchange(signal, None) == Ok(false) {
            let _ = exchange(signal, Some(false));
        }
    }
}
