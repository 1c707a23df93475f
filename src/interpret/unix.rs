//! What the interpreters need of a Unix host, beyond the portable part of `std`.

use nix::errno::Errno;
use nix::fcntl::AT_FDCWD;
use nix::poll::{PollFd, PollFlags, PollTimeout};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::stat::{UtimensatFlags, utimensat};
use nix::sys::time::{TimeSpec, TimeValLike};
use nix::unistd::{AccessFlags, access, dup2_stderr, dup2_stdin, dup2_stdout, mkstemp};
use notnot_common::outputs::{INPUT, OUTPUT};
use notnot_common::requests::{MICROSECONDS_A_SECOND, Status, conditions_met, status_after_signal};
use std::ffi::{OsStr, OsString};
use std::fs::{File, Metadata};
use std::io::{self, Read, Stderr, Stdin, Stdout, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::process::CommandExt;
use std::os::unix::{ffi::OsStringExt, fs::MetadataExt, process::ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

pub(crate) use std::os::fd::AsFd as Waitable;

pub(super) fn text_of(bytes: &[u8]) -> OsString {
    OsString::from_vec(bytes.to_vec())
}

/// A standard stream, without the buffer that `std` gives it.
pub(super) struct Unbuffered<T>(T);

impl<T: AsFd> AsFd for Unbuffered<T> {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.0.as_fd()
    }
}

impl<T: AsFd> Read for Unbuffered<T> {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        Ok(nix::unistd::read(&self.0, target)?)
    }
}

impl<T: AsFd> Write for Unbuffered<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(nix::unistd::write(&self.0, bytes)?)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn standard_streams() -> (Unbuffered<Stdin>, Unbuffered<Stdout>, Unbuffered<Stderr>) {
    (Unbuffered(io::stdin()), Unbuffered(io::stdout()), Unbuffered(io::stderr()))
}

/// The file that is now behind a standard stream.
pub(super) fn standard_file(number: usize) -> io::Result<Option<File>> {
    let copy = match number {
        INPUT => io::stdin().as_fd().try_clone_to_owned(),
        OUTPUT => io::stdout().as_fd().try_clone_to_owned(),
        _ => io::stderr().as_fd().try_clone_to_owned(),
    };
    Ok(Some(copy?.into()))
}

/// Whoever is at the other end sees the stream closed, and no other file can take its descriptor.
pub(super) fn let_go_of_standard_stream(number: usize) -> io::Result<()> {
    let nothing = File::options().read(true).write(true).open("/dev/null")?;
    Ok(match number {
        INPUT => dup2_stdin(nothing),
        OUTPUT => dup2_stdout(nothing),
        _ => dup2_stderr(nothing),
    }?)
}

/// Waits until a request is met, and gives the conditions that are met of each.
pub(super) fn poll(
    requests: &[(&impl Waitable, u8)],
    limit: Option<Duration>,
) -> io::Result<Vec<u8>> {
    let flags = |wanted: u8| PollFlags::from_bits_truncate(wanted.into());
    let mut polls: Vec<_> =
        requests.iter().map(|&(file, wanted)| PollFd::new(file.as_fd(), flags(wanted))).collect();
    let started = Instant::now();
    loop {
        let left = limit.map_or(Duration::MAX, |limit| limit.saturating_sub(started.elapsed()));
        let timeout = PollTimeout::try_from(left.as_micros().div_ceil(1000));
        match nix::poll::poll(&mut polls, timeout.unwrap_or(PollTimeout::MAX)) {
            Err(Errno::EINTR) => {}
            Ok(0) if timeout.is_err() => {}
            outcome => break outcome.map(drop)?,
        }
    }
    let found = polls.iter().map(|poll| poll.revents().map_or(0, |found| found.bits()));
    Ok(requests
        .iter()
        .zip(found)
        .map(|(&(_, wanted), found)| conditions_met(wanted, found))
        .collect())
}

/// A working directory, by a path that still leads to it after it is renamed, where Linux has one.
pub(super) struct Directory {
    path: PathBuf,
    _held_open: Option<File>,
}

impl Directory {
    pub fn open(path: &Path) -> io::Result<Directory> {
        let file = File::open(path).ok();
        let number = file.as_ref().map(std::os::fd::AsRawFd::as_raw_fd);
        let lasting = number.map(|number| PathBuf::from(format!("/proc/self/fd/{number}")));
        let path = lasting.filter(|path| path.is_dir()).map_or_else(|| path.canonicalize(), Ok)?;
        Ok(Directory { path, _held_open: file })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

pub(super) fn temporary_file(directory: &Path) -> io::Result<PathBuf> {
    Ok(mkstemp(&directory.join("notnotXXXXXX"))?.1)
}

pub(super) fn shell(command: &OsStr) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.arg0("sh").args(["-c", "--"]).arg(command);
    shell
}

pub(super) fn describe(file: &Metadata) -> io::Result<Status> {
    Ok(Status {
        mode: file.mode(),
        size: file.size() as i64,
        modified: [file.mtime(), file.mtime_nsec()],
        device: file.dev(),
        inode: file.ino(),
    })
}

pub(super) fn check_access(path: &Path, mode: i64) -> io::Result<()> {
    Ok(access(path, AccessFlags::from_bits_truncate(mode as i32))?)
}

pub(super) fn set_time(path: &Path, microseconds: i64) -> io::Result<()> {
    let seconds = microseconds.div_euclid(MICROSECONDS_A_SECOND);
    let nanoseconds = 1000 * microseconds.rem_euclid(MICROSECONDS_A_SECOND);
    let time = TimeSpec::new(seconds as _, nanoseconds as _);
    Ok(utimensat(AT_FDCWD, path, &time, &time, UtimensatFlags::FollowSymlink)?)
}

/// The microseconds that this process has spent in its own code, and in the system's.
pub(super) fn processor_times() -> [i64; 2] {
    getrusage(UsageWho::RUSAGE_SELF).map_or([0; 2], |usage| {
        [usage.user_time(), usage.system_time()].map(|time| time.num_microseconds())
    })
}

pub(super) fn status_number(status: ExitStatus) -> i32 {
    status.code().or(status.signal().map(status_after_signal)).unwrap_or(1)
}
