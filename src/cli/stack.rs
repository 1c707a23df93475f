//! A stack that deep programs seldom outgrow.
//!
//! `source::deep` makes any depth safe, but it maps a new segment for each walk, and touching
//! fresh pages then costs more than the walk does.

use std::sync::Mutex;
use std::thread;

const BYTES: usize = 512 << 20;

/// Runs `work` on a large stack, or else on this one.
pub(super) fn on_large_stack<Output: Send>(work: impl FnOnce() -> Output + Send) -> Output {
    let work = Mutex::new(Some(work));
    let run = || work.lock().ok().and_then(|mut work| work.take()).map(|work| work());
    let elsewhere = thread::scope(|scope| {
        let builder = has_room().then(|| thread::Builder::new().stack_size(BYTES))?;
        builder.spawn_scoped(scope, run).ok()?.join().ok()?
    });
    elsewhere.or_else(run).expect("the work was done once, and does not unwind")
}

/// The size of another such stack, if there is room.
pub(super) fn another() -> Option<usize> {
    has_room().then_some(BYTES)
}

/// Under a cap on memory, the heap needs the room more.
fn has_room() -> bool {
    cfg_select! {
        target_os = "linux" => {
            use nix::sys::resource::{RLIM_INFINITY, Resource, getrlimit};
            let is_free = |resource| getrlimit(resource).is_ok_and(|(cap, _)| cap == RLIM_INFINITY);
            is_free(Resource::RLIMIT_AS) && is_free(Resource::RLIMIT_DATA)
        }
        _ => false,
    }
}
