//! The runtime that is linked into every compiled program. See `docs/runtime.md`.
//!
//! `build.rs` compiles this crate to one object file. A program has one thread, and everything
//! here relies on that.

// `cargo test --lib` builds this too, and its harness has a `main` and a panic handler of its own.
#![cfg(all(target_arch = "x86_64", target_os = "linux", not(test)))]
#![no_std]

mod addresses;
mod array;
mod big;
mod copy;
mod decimal;
mod descriptor;
mod entry;
mod exit;
mod frames;
mod globals;
mod heap;
mod inspect;
mod large;
mod libc;
mod memory;
mod number;
mod nursery;
mod object;
mod queue;
mod quick;
mod remembered;
mod settings;
mod signals;
mod spare;
mod stack;
mod statistics;
mod system;
mod system_file;
mod system_path;
mod system_posix;
mod system_time;
mod text;
mod unwind;
mod value;
mod variable;
mod weak;

use core::ffi::{c_char, c_int};
use variable::Variable;

static ARGUMENTS: Variable<&[*const c_char]> = Variable::new(&[]);

/// The command line, starting with the program's name.
fn arguments() -> &'static [*const c_char] {
    ARGUMENTS.get()
}

#[unsafe(no_mangle)]
extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    // SAFETY: C passes this many strings, and they last as long as the process.
    ARGUMENTS.set(unsafe { core::slice::from_raw_parts(arguments, count as usize) });
    signals::follow_runner();
    statistics::start();
    system::start();
    heap::start();
    entry::run_program(stack::reserve())
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit::fault(b"the runtime broke one of its own invariants")
}
