//! The requests about the process that go through the C library.

use crate::encoding::{Answer, Arguments, List};
use crate::{Errno, Outcome, checked, signals};
use core::ffi::{c_char, c_int, c_long};
use core::ptr::null_mut;
use notnot_common::posix::Request;

unsafe extern "C" {
    static mut environ: List;
    fn calloc(count: usize, bytes: usize) -> *mut u8;
    fn free(start: *mut u8);
    fn fork() -> c_int;
    fn execve(path: *const c_char, arguments: List, environment: List) -> c_int;
    fn execvp(name: *const c_char, arguments: List) -> c_int;
    fn setenv(name: *const c_char, value: *const c_char, replaces: c_int) -> c_int;
    fn getgroups(count: c_int, groups: *mut u8) -> c_int;
    fn setgroups(count: usize, groups: *const u8) -> c_int;
    fn pathconf(path: *const c_char, name: c_int) -> c_long;
    safe fn fpathconf(descriptor: c_int, name: c_int) -> c_long;
    safe fn sysconf(name: c_int) -> c_long;
    safe fn setuid(user: u32) -> c_int;
    safe fn setgid(group: u32) -> c_int;
    safe fn getlogin() -> *const c_char;
    safe fn ttyname(descriptor: c_int) -> *const c_char;
}

const GROUP_BYTES: usize = 4;

/// An array of C strings among the arguments, which ends in a null pointer.
struct Texts(*mut *const c_char);

impl Texts {
    fn read(arguments: &mut Arguments) -> Outcome<Texts> {
        let count = arguments.length()?;
        // SAFETY: any size may be asked for.
        let texts = Texts(unsafe { calloc(count + 1, size_of::<*const c_char>()) }.cast());
        if texts.0.is_null() {
            return Err(Errno::NO_MEMORY);
        }
        for index in 0..count {
            // SAFETY: the array is longer than the count.
            unsafe { texts.0.add(index).write(arguments.text()?) };
        }
        Ok(texts)
    }
}

impl Drop for Texts {
    fn drop(&mut self) {
        // SAFETY: it came from `calloc`.
        unsafe { free(self.0.cast()) };
    }
}

pub fn fork_process() -> Outcome {
    // SAFETY: a compiled program has one thread, and the others of an interpreter only wait.
    checked(unsafe { fork() })
}

pub fn execute(mut arguments: Arguments) -> Outcome {
    let path = arguments.text()?;
    let words = Texts::read(&mut arguments)?;
    let environment = Texts::read(&mut arguments)?;
    // SAFETY: these are a C string and two arrays of them.
    signals::as_usual(|| checked(unsafe { execve(path, words.0, environment.0) }))
}

pub fn execute_found(mut arguments: Arguments) -> Outcome {
    let name = arguments.text()?;
    let words = Texts::read(&mut arguments)?;
    // SAFETY: these are a C string and an array of them.
    signals::as_usual(|| checked(unsafe { execvp(name, words.0) }))
}

pub fn change(request: Request, mut arguments: Arguments) -> Outcome {
    checked(match request {
        Request::SetUser => setuid(arguments.narrow()?),
        Request::SetGroup => setgid(arguments.narrow()?),
        Request::SetGroups => {
            let groups = arguments.block()?;
            // SAFETY: the block holds that many.
            unsafe { setgroups(groups.len() / GROUP_BYTES, groups.as_ptr()) }
        }
        // SAFETY: both are C strings, which it copies, and no other thread reads the environment.
        _ => unsafe { setenv(arguments.text()?, arguments.text()?, 1) },
    })
}

pub fn groups(mut answer: Answer) -> Outcome {
    // SAFETY: with a count of 0 it writes nothing.
    let count = checked(unsafe { getgroups(0, null_mut()) })?;
    let room = answer.take(count * GROUP_BYTES)?;
    // SAFETY: there is room for that many.
    checked(unsafe { getgroups(count as c_int, room.as_mut_ptr()) }).map(|_| answer.length)
}

pub fn names(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    Errno::clear();
    let name = match request {
        Request::Login => getlogin(),
        Request::TerminalName => ttyname(arguments.narrow()?),
        // SAFETY: the environment is such a list, and no other thread changes it.
        _ => return unsafe { answer.names(environ) },
    };
    match (name.is_null(), Errno::last()) {
        // SAFETY: it is a C string until the next such call.
        (false, _) => unsafe { answer.name(name) },
        (true, Errno::NONE | Errno::NO_ROOM) => Err(Errno::MISSING),
        (true, error) => Err(error),
    }
}

pub fn configuration(request: Request, mut arguments: Arguments, mut answer: Answer) -> Outcome {
    Errno::clear();
    let value = match request {
        Request::Configuration => sysconf(arguments.narrow()?),
        Request::FileConfiguration => fpathconf(arguments.narrow()?, arguments.narrow()?),
        // SAFETY: the path is a C string.
        _ => unsafe { pathconf(arguments.text()?, arguments.narrow()?) },
    };
    match (value, Errno::last()) {
        (-1, error) if error != Errno::NONE => Err(error),
        _ => answer.number(value),
    }
}
