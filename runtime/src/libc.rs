//! What start-up and the collector use of the C library, as it is on x86-64 Linux.

use core::ffi::{c_char, c_int, c_long};

// `build.rs` lists the constants, and takes their values from the crate `libc`.
include!(concat!(env!("OUT_DIR"), "/constants.rs"));

// The settings of `mallopt`, which that crate has only for glibc.
pub const M_TRIM_THRESHOLD: c_int = -1;
pub const M_MMAP_THRESHOLD: c_int = -3;
// Likewise. Another C library answers -1.
pub const _SC_LEVEL2_CACHE_SIZE: c_int = 191;

#[repr(C)]
pub struct SignalStack {
    pub start: *mut u8,
    pub flags: c_int,
    pub bytes: usize,
}

#[repr(C)]
pub struct SignalAction {
    pub handler: extern "C" fn(c_int, &SignalInformation),
    pub mask: [u64; 16],
    pub flags: c_int,
    pub restorer: usize,
}

/// The start of a `siginfo_t`.
#[repr(C)]
pub struct SignalInformation {
    codes: [c_int; 4],
    pub address: usize,
}

unsafe extern "C" {
    pub fn mmap(
        at: usize,
        bytes: usize,
        access: c_int,
        flags: c_int,
        fd: c_int,
        from: i64,
    ) -> usize;
    pub fn mremap(start: usize, old_bytes: usize, bytes: usize, flags: c_int, ...) -> usize;
    pub fn munmap(start: usize, bytes: usize) -> c_int;
    pub fn mprotect(start: usize, bytes: usize, access: c_int) -> c_int;
    pub fn madvise(start: usize, bytes: usize, advice: c_int) -> c_int;
    pub fn malloc(bytes: usize) -> *mut u8;
    pub fn calloc(count: usize, bytes: usize) -> *mut u8;
    pub fn realloc(start: *mut u8, bytes: usize) -> *mut u8;
    pub fn free(start: *mut u8);
    pub fn memmem(text: *const u8, bytes: usize, pattern: *const u8, count: usize) -> *const u8;
    pub fn sigaltstack(new: &SignalStack, old: *mut SignalStack) -> c_int;
    /// The folder `posix` declares it too, and passes null. In one object, a reference here would
    /// tell the optimiser that no caller does.
    pub fn sigaction(signal: c_int, new: *const SignalAction, old: *mut SignalAction) -> c_int;
    pub fn getenv(name: *const c_char) -> *const c_char;
    pub fn open(path: *const c_char, flags: c_int, ...) -> c_int;
    pub fn read(fd: c_int, buffer: *mut u8, bytes: usize) -> isize;
    pub fn write(fd: c_int, buffer: *const u8, bytes: usize) -> isize;
    pub fn close(fd: c_int) -> c_int;
    pub fn dprintf(fd: c_int, format: *const c_char, ...) -> c_int;
    pub safe fn getrlimit(resource: c_int, limits: &mut [u64; 2]) -> c_int;
    pub safe fn sysconf(name: c_int) -> c_long;
    pub safe fn clock_gettime(clock: c_int, time: &mut [i64; 2]) -> c_int;
    pub safe fn exit(status: c_int) -> !;
    pub safe fn _exit(status: c_int) -> !;
}

/// Tunes glibc's `malloc`. Other libraries, such as musl, have no such function.
pub fn mallopt(setting: c_int, value: c_int) {
    type Function = extern "C" fn(c_int, c_int) -> c_int;
    let address: usize;
    // SAFETY: a weak symbol is null or the function of that name, which has this type.
    let function = unsafe {
        core::arch::asm!(
            ".weak mallopt",
            "mov {}, qword ptr [rip + mallopt@GOTPCREL]",
            out(reg) address,
            options(nostack, preserves_flags),
        );
        core::mem::transmute::<usize, Option<Function>>(address)
    };
    if let Some(function) = function {
        function(setting, value);
    }
}
