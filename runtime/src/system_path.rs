//! The runtime calls on paths and the environment.

use crate::descriptor::{Descriptor, OsError};
use crate::libc::{self, AT_FDCWD, PATH_MAX};
use crate::memory::Table;
use crate::system::{status, with_path};
use crate::value::{Int, Str};
use core::ffi::{CStr, c_char, c_int, c_void};
use notnot_common::requests::{Change, MICROSECONDS_A_SECOND, Question, Status};

const TEMPORARY_NAME: &[u8] = b"/notnotXXXXXX\0";

#[repr(C)]
#[derive(Default)]
struct Stat {
    device: u64,
    inode: u64,
    links: u64,
    mode: u32,
    owners: [u32; 3],
    special_device: u64,
    size: i64,
    blocks: [i64; 2],
    accessed: [i64; 2],
    modified: [i64; 2],
    rest: [i64; 5],
}

/// The name goes on to its zero byte.
#[repr(C)]
struct Entry {
    before_name: [u8; 19],
    name: c_char,
}

unsafe extern "C" {
    fn access(path: *const c_char, mode: c_int) -> c_int;
    fn chdir(path: *const c_char) -> c_int;
    fn mkdir(path: *const c_char, mode: u32) -> c_int;
    fn rmdir(path: *const c_char) -> c_int;
    fn unlink(path: *const c_char) -> c_int;
    fn rename(old: *const c_char, new: *const c_char) -> c_int;
    fn utimensat(base: c_int, path: *const c_char, times: &[[i64; 2]; 2], flags: c_int) -> c_int;
    fn stat(path: *const c_char, status: &mut Stat) -> c_int;
    fn lstat(path: *const c_char, status: &mut Stat) -> c_int;
    safe fn fstat(descriptor: Descriptor, status: &mut Stat) -> c_int;
    fn readlink(path: *const c_char, target: *mut u8, bytes: usize) -> isize;
    fn realpath(path: *const c_char, target: *mut u8) -> *const c_char;
    fn mkstemp(template: *mut u8) -> c_int;
    fn opendir(path: *const c_char) -> *mut c_void;
    fn readdir(directory: *mut c_void) -> *const Entry;
    fn closedir(directory: *mut c_void) -> c_int;
}

fn check(result: c_int) -> Result<usize, OsError> {
    usize::try_from(result).map_err(|_| OsError::last())
}

#[unsafe(no_mangle)]
extern "C" fn notnot_path_change(change: Int, path: Str, other: Str) -> Int {
    status(with_path(path.bytes(), |path| {
        let path = path.as_ptr();
        // SAFETY: each path is a C string.
        unsafe {
            match Change::numbered(change.get()).ok_or(OsError::INVALID)? {
                Change::Remove => check(unlink(path)),
                Change::MakeDirectory => check(mkdir(path, 0o777)),
                Change::RemoveDirectory => check(rmdir(path)),
                Change::Enter => check(chdir(path)),
                Change::Rename => {
                    with_path(other.bytes(), |other| check(rename(path, other.as_ptr())))
                }
            }
        }
    }))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_path_access(path: Str, mode: Int) -> Int {
    // SAFETY: the path is a C string.
    status(with_path(path.bytes(), |path| {
        check(unsafe { access(path.as_ptr(), mode.get() as c_int & 7) })
    }))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_path_set_time(path: Str, time: Int) -> Int {
    let seconds = time.get().div_euclid(MICROSECONDS_A_SECOND);
    let times = [[seconds, 1000 * time.get().rem_euclid(MICROSECONDS_A_SECOND)]; 2];
    // SAFETY: the path is a C string.
    status(with_path(path.bytes(), |path| {
        check(unsafe { utimensat(AT_FDCWD, path.as_ptr(), &times, 0) })
    }))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_system_ask(question: Int, subject: Str) -> Str {
    let outcome = with_path(subject.bytes(), |subject| {
        match Question::numbered(question.get()).ok_or(OsError::INVALID)? {
            Question::LinkTarget => link_target(subject),
            Question::FullPath => full_path(subject),
            Question::Entries => entries(subject),
            Question::Status => describe(subject, stat),
            Question::LinkStatus => describe(subject, lstat),
            Question::TemporaryFile => temporary_file(subject),
            Question::Variable => variable(subject),
        }
    });
    outcome.unwrap_or_else(refusal)
}

/// The reply to a question that has no answer.
pub fn refusal(OsError(number): OsError) -> Str {
    Str::new(&[number as u8])
}

pub fn mode_of(file: Descriptor) -> Result<u32, OsError> {
    let mut found = Stat::default();
    check(fstat(file, &mut found)).map(|_| found.mode)
}

/// A zero byte, for success, and then `bytes`.
pub fn answer(bytes: &[u8]) -> Str {
    Str::build(1 + bytes.len(), |target| {
        target[0] = 0;
        target[1..].copy_from_slice(bytes);
    })
}

fn link_target(path: &CStr) -> Result<Str, OsError> {
    let mut target = [0; PATH_MAX];
    // SAFETY: the pointer and the length are those of the array.
    let length = check(unsafe { readlink(path.as_ptr(), target.as_mut_ptr(), PATH_MAX) } as c_int)?;
    Ok(answer(&target[..length]))
}

fn full_path(path: &CStr) -> Result<Str, OsError> {
    let mut target = [0; PATH_MAX];
    // SAFETY: `realpath` writes at most `PATH_MAX` bytes, and gives null or that C string.
    unsafe {
        let full = realpath(path.as_ptr(), target.as_mut_ptr());
        if full.is_null() {
            Err(OsError::last())
        } else {
            Ok(answer(CStr::from_ptr(full).to_bytes()))
        }
    }
}

fn describe(
    path: &CStr,
    look: unsafe extern "C" fn(*const c_char, &mut Stat) -> c_int,
) -> Result<Str, OsError> {
    let mut found = Stat::default();
    // SAFETY: the path is a C string, and `Stat` has the layout of C's.
    check(unsafe { look(path.as_ptr(), &mut found) })?;
    let Stat { mode, size, modified, device, inode, .. } = found;
    Ok(answer(Status { mode, size, modified, device, inode }.encode().as_flattened()))
}

fn temporary_file(directory: &CStr) -> Result<Str, OsError> {
    let mut buffer = [0; PATH_MAX];
    let start = directory.count_bytes();
    let template = buffer.get_mut(..start + TEMPORARY_NAME.len()).ok_or(OsError::NAME_TOO_LONG)?;
    template[..start].copy_from_slice(directory.to_bytes());
    template[start..].copy_from_slice(TEMPORARY_NAME);
    // SAFETY: the template ends in a zero byte, and the descriptor is not used again.
    unsafe { libc::close(check(mkstemp(template.as_mut_ptr()))? as c_int) };
    Ok(answer(&template[..template.len() - 1]))
}

fn variable(name: &CStr) -> Result<Str, OsError> {
    // SAFETY: `getenv` gives null or a C string, which is copied before the environment can change.
    unsafe {
        let value = libc::getenv(name.as_ptr());
        if value.is_null() {
            Err(OsError::MISSING)
        } else {
            Ok(answer(CStr::from_ptr(value).to_bytes()))
        }
    }
}

fn entries(path: &CStr) -> Result<Str, OsError> {
    // SAFETY: the path is a C string.
    let directory = unsafe { opendir(path.as_ptr()) };
    if directory.is_null() {
        return Err(OsError::last());
    }
    let mut names = Table::new();
    let outcome = loop {
        OsError::clear();
        // SAFETY: the directory is open.
        let entry = unsafe { readdir(directory) };
        if entry.is_null() {
            break if OsError::last() == OsError(0) { Ok(()) } else { Err(OsError::last()) };
        }
        // SAFETY: an entry lasts until the next is read, and its name is a C string.
        let name = unsafe { CStr::from_ptr(&raw const (*entry).name) };
        if name != c"." && name != c".." {
            names.extend(name.to_bytes_with_nul());
        }
    };
    // SAFETY: the directory is open, and is not used again.
    unsafe { closedir(directory) };
    let reply = outcome.map(|()| answer(names.items()));
    names.free();
    reply
}
