//! Compiles the runtime to the one object file that the compiler embeds.
//!
//! Cargo cannot hand one package's output to another, so this script runs `rustc` itself. The
//! example that Cargo makes of the same source is linted, and never linked.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The runtime is optimised whatever the profile, since it is part of every compiled program.
const FLAGS: &[&str] = &[
    "--edition=2024",
    "--cap-lints=allow",
    "-Copt-level=3",
    "-Clto=fat",
    "-Ccodegen-units=1",
    "-Cpanic=abort",
    "-Crelocation-model=static",
    "-Cdebuginfo=0",
];

fn main() {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=posix");
    let directory = PathBuf::from(variable("OUT_DIR"));
    let object = directory.join("runtime.o");
    println!("cargo::metadata=object={}", object.display());
    if variable("CARGO_CFG_TARGET_ARCH") != "x86_64" || variable("CARGO_CFG_TARGET_OS") != "linux" {
        return write(&object, "");
    }
    let [of_runtime, of_posix] = constants();
    write(&directory.join("constants.rs"), &of_runtime);
    write(&directory.join("posix_constants.rs"), &of_posix);

    let common = Path::new(&variable("DEP_NOTNOT_COMMON_SOURCE")).join("lib.rs");
    compile(&common, &["--crate-name=notnot_common", "--crate-type=rlib"], &directory);
    let posix = ["--crate-name=notnot_runtime", "--crate-type=rlib", "--extern=notnot_common"];
    compile(Path::new("posix/lib.rs"), &posix, &directory);
    // Link-time optimisation brings what the runtime needs of other crates into the same object,
    // but only if an archive is asked for too.
    let output = ["--crate-name=runtime", "--crate-type=staticlib", "--emit=obj,link"];
    let flags = [&output[..], &["--extern=notnot_common", "--extern=notnot_runtime"]].concat();
    compile(Path::new("src/lib.rs"), &flags, &directory);
}

fn variable(name: &str) -> OsString {
    env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}"))
}

fn write(file: &Path, text: &str) {
    fs::write(file, text).expect("the build directory is writable");
}

fn compile(root: &Path, flags: &[&str], directory: &Path) {
    let mut rustc = Command::new(variable("RUSTC"));
    rustc.arg(root).args(FLAGS).args(flags).arg("--target").arg(variable("TARGET"));
    let status = rustc.arg("-L").arg(directory).arg("--out-dir").arg(directory).status();
    assert!(status.expect("rustc runs").success(), "{} does not compile", root.display());
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
macro_rules! from_libc {
    ($($ty:ty: $($name:ident)*;)*) => {
        [$($(format!(
            "pub const {}: {} = {};\n", stringify!($name), stringify!($ty), libc::$name as $ty
        )),*),*].concat()
    };
}

/// The system's constants, as Rust source. Only Cargo can find the crate `libc`, so the runtime
/// cannot import them. They are the same in glibc and musl.
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn constants() -> [String; 2] {
    let of_runtime = from_libc! {
        i32: EAGAIN EBADF EINTR EINVAL EIO ENAMETOOLONG ENOENT EPIPE;
        i32: O_APPEND O_CLOEXEC O_CREAT O_RDONLY O_TRUNC O_WRONLY AT_FDCWD F_DUPFD_CLOEXEC;
        i32: SEEK_CUR SEEK_END SEEK_SET STDERR_FILENO;
        i32: PROT_NONE PROT_READ PROT_WRITE MAP_ANONYMOUS MAP_NORESERVE MAP_PRIVATE;
        i32: MREMAP_FIXED MREMAP_MAYMOVE MADV_DONTNEED MADV_HUGEPAGE;
        i32: SIGKILL SIGPIPE SIGSEGV SIGXFSZ SA_ONSTACK SA_RESETHAND SA_SIGINFO PR_SET_PDEATHSIG;
        i32: RLIMIT_AS RLIMIT_DATA RUSAGE_SELF _SC_PHYS_PAGES CLOCK_MONOTONIC CLOCK_REALTIME;
        i16: POLLNVAL;
        usize: MAP_FAILED PATH_MAX SIG_DFL SIG_IGN;
    };
    let of_posix = from_libc! {
        i32: EINTR EINVAL ENOENT ENOMEM ERANGE AF_INET SIGPIPE SIGXFSZ SIGHUP SIGINT SIGTERM;
        i32: SIGABRT;
        usize: SIG_DFL SIG_IGN;
        i64: AT_FDCWD F_DUPFD F_GETFD F_SETFD F_GETFL F_SETFL F_GETLK F_SETLK F_SETLKW TCGETS;
        i64: TCSETS TCSETSW TCSETSF TCSBRK TCSBRKP TCFLSH TCXONC TIOCGPGRP TIOCSPGRP FIONREAD;
        i64: SOL_SOCKET SO_DEBUG SO_LINGER IPPROTO_TCP TCP_NODELAY;
        i64: SYS_accept SYS_alarm SYS_bind SYS_chmod SYS_chown SYS_close SYS_connect SYS_dup2;
        i64: SYS_fchmod SYS_fchown SYS_fcntl SYS_fstat SYS_fsync SYS_ftruncate SYS_getegid;
        i64: SYS_geteuid SYS_getgid SYS_getpeername SYS_getpgrp SYS_getpid SYS_getppid;
        i64: SYS_getrlimit SYS_getrusage SYS_getsockname SYS_getsockopt SYS_getuid SYS_ioctl;
        i64: SYS_kill SYS_link SYS_listen SYS_lseek SYS_lstat SYS_mkdir SYS_mknod SYS_open;
        i64: SYS_pause SYS_pipe2 SYS_ppoll SYS_read SYS_recvfrom SYS_rt_sigprocmask;
        i64: SYS_rt_sigsuspend SYS_sendto SYS_setpgid SYS_setrlimit SYS_setsid SYS_setsockopt;
        i64: SYS_shutdown SYS_socket SYS_socketpair SYS_stat SYS_symlink SYS_umask SYS_uname;
        i64: SYS_utimensat SYS_wait4 SYS_write;
    };
    [of_runtime, of_posix]
}

/// A build script has the `libc` of the host.
#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
fn constants() -> [String; 2] {
    panic!("the runtime for x86-64 Linux must be built there; or turn off the default features")
}
