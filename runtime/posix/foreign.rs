//! Calls of C for the interpreters, through the dynamic loader.
//!
//! What is loaded and called here can do anything. As in a compiled program, that is the user's to
//! answer for: the reasons below hold only if each import has the type that it is declared with.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::ptr::{NonNull, null_mut};

/// The same in glibc and musl.
const RTLD_LAZY: c_int = 1;

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, symbol: *const c_char) -> *mut c_void;
    safe fn dlerror() -> *const c_char;
}

/// A shared object, with those that it needs. It is never unloaded.
pub struct Library(*mut c_void);

impl Library {
    /// The running executable.
    pub const PROCESS: Library = Library(null_mut());

    /// If that fails, `word` is given the reason.
    pub fn open<E>(path: &CStr, word: impl FnOnce(&CStr) -> E) -> Result<Library, E> {
        // SAFETY: the path is a C string.
        if let Some(handle) = NonNull::new(unsafe { dlopen(path.as_ptr(), RTLD_LAZY) }) {
            return Ok(Library(handle.as_ptr()));
        }
        // SAFETY: after a failure there is a reason, which lasts until the loader is next used.
        Err(word(unsafe { CStr::from_ptr(dlerror()) }))
    }

    pub fn address_of(&self, symbol: &CStr) -> Option<u64> {
        // SAFETY: the handle is open or stands for the process, and the name is a C string.
        NonNull::new(unsafe { dlsym(self.0, symbol.as_ptr()) }).map(|found| found.as_ptr() as u64)
    }
}

/// The arguments of a call, where the System V convention puts them.
pub struct Placed<'a> {
    pub words: [u64; 6],
    pub floats: [f64; 8],
    pub stack: &'a [u64],
}

/// Gives what the function leaves in `%rax` and in `%xmm0`.
pub fn call(function: u64, Placed { words, floats, stack }: Placed) -> (u64, f64) {
    let word: u64;
    let float: f64;
    // SAFETY: the stack is aligned here, and an even number of words is pushed. C preserves `%r12`,
    // from which the stack pointer is restored. For a variadic function, `%al` is an upper bound.
    unsafe {
        core::arch::asm!(
            "mov %rsp, %r12",
            "test $1, %al",
            "jz 3f",
            "push %rax",
            "2: pushq -8(%r10,%rax,8)",
            "dec %rax",
            "3: test %rax, %rax",
            "jnz 2b",
            "mov $8, %eax",
            "call *%r11",
            "mov %r12, %rsp",
            inout("rax") stack.len() as u64 => word,
            in("r10") stack.as_ptr(),
            in("r11") function,
            out("r12") _,
            in("rdi") words[0],
            in("rsi") words[1],
            in("rdx") words[2],
            in("rcx") words[3],
            in("r8") words[4],
            in("r9") words[5],
            inout("xmm0") floats[0] => float,
            in("xmm1") floats[1],
            in("xmm2") floats[2],
            in("xmm3") floats[3],
            in("xmm4") floats[4],
            in("xmm5") floats[5],
            in("xmm6") floats[6],
            in("xmm7") floats[7],
            clobber_abi("C"),
            options(att_syntax),
        );
    }
    (word, float)
}
