//! The primitive `posix_call`, for compiled programs and the interpreters. See Note [Posix calls].
//!
//! The interpreters also call C through this library: see [`foreign`].
//!
//! Whatever the arguments are, `posix_call` reads and writes no memory of the program but the two slices that
//! it is given. One thread of a process may use it: the C library keeps some answers in static
//! memory, and does not guard the environment.

#![cfg(all(target_arch = "x86_64", target_os = "linux"))]
#![no_std]

mod databases;
mod encoding;
pub mod foreign;
mod kernel;
mod process;
mod signals;

/// `build.rs` lists them, and takes their values from the crate `libc`.
#[allow(non_upper_case_globals)]
mod constants {
    include!(concat!(env!("OUT_DIR"), "/posix_constants.rs"));
}

pub use signals::drop_handlers;

use core::ffi::c_int;
use encoding::{Answer, Arguments};
use notnot_common::posix::Request;

unsafe extern "C" {
    safe fn __errno_location() -> *mut c_int;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Errno(pub c_int);

impl Errno {
    const NONE: Errno = Errno(0);
    const INTERRUPTED: Errno = Errno(constants::EINTR);
    const INVALID: Errno = Errno(constants::EINVAL);
    const MISSING: Errno = Errno(constants::ENOENT);
    const NO_MEMORY: Errno = Errno(constants::ENOMEM);
    const NO_ROOM: Errno = Errno(constants::ERANGE);

    fn clear() {
        // SAFETY: the C library gives the address of this thread's `errno`.
        unsafe { *__errno_location() = 0 };
    }

    fn last() -> Errno {
        // SAFETY: the C library gives the address of this thread's `errno`.
        Errno(unsafe { *__errno_location() })
    }
}

type Outcome<T = usize> = Result<T, Errno>;

fn checked(result: impl Into<i64>) -> Outcome {
    usize::try_from(result.into()).map_err(|_| Errno::last())
}

/// Only the caller knows its files, so `descriptor_of` gives the descriptor of one.
pub fn call(
    request: Request,
    arguments: &[u8],
    answer: &mut [u8],
    descriptor_of: impl FnOnce(usize) -> Outcome,
) -> Outcome {
    let mut arguments = Arguments::new(arguments);
    let answer = Answer::new(answer);
    match request {
        Request::DescriptorOf => descriptor_of(arguments.number()? as usize),
        Request::SignalResponse => signals::respond(arguments),
        Request::Fork => process::fork_process(),
        Request::Execute => process::execute(arguments),
        Request::ExecuteFound => process::execute_found(arguments),
        Request::SetUser | Request::SetGroup | Request::SetGroups | Request::SetVariable => {
            process::change(request, arguments)
        }
        Request::Groups => process::groups(answer),
        Request::Login | Request::Environment | Request::TerminalName => {
            process::names(request, arguments, answer)
        }
        Request::Configuration | Request::PathConfiguration | Request::FileConfiguration => {
            process::configuration(request, arguments, answer)
        }
        Request::UserByName | Request::UserById => databases::user(request, arguments, answer),
        Request::GroupByName | Request::GroupById => databases::group(request, arguments, answer),
        Request::HostByName | Request::HostByAddress => databases::host(request, arguments, answer),
        Request::ProtocolByName | Request::ProtocolByNumber => {
            databases::protocol(request, arguments, answer)
        }
        Request::ServiceByName | Request::ServiceByPort => {
            databases::service(request, arguments, answer)
        }
        _ => kernel::call(request, arguments, answer),
    }
}
