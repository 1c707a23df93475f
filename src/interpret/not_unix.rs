//! Takes the place of `unix.rs` on other hosts. What only Unix can do fails there.

use notnot_common::requests::{Status, URGENT};
use std::ffi::{OsStr, OsString};
use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;

pub(crate) trait Waitable {}

impl<T> Waitable for T {}

pub(super) fn text_of(bytes: &[u8]) -> OsString {
    String::from_utf8_lossy(bytes).into_owned().into()
}

pub(super) fn standard_streams() -> (io::Stdin, io::Stdout, io::Stderr) {
    (io::stdin(), io::stdout(), io::stderr())
}

pub(super) fn standard_file(_: usize) -> io::Result<Option<File>> {
    Ok(None)
}

pub(super) fn let_go_of_standard_stream(_: usize) -> io::Result<()> {
    Ok(())
}

/// Only ordinary files are opened here, and those never wait.
pub(super) fn poll(requests: &[(&impl Waitable, u8)], _: Option<Duration>) -> io::Result<Vec<u8>> {
    Ok(requests.iter().map(|&(_, wanted)| wanted & !URGENT).collect())
}

pub(super) struct Directory(PathBuf);

impl Directory {
    pub fn open(path: &Path) -> io::Result<Directory> {
        path.canonicalize().map(Directory)
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

pub(super) fn temporary_file(directory: &Path) -> io::Result<PathBuf> {
    Ok(tempfile::Builder::new().prefix("notnot").tempfile_in(directory)?.keep()?.1)
}

pub(super) fn shell(command: &OsStr) -> Command {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(command);
    shell
}

pub(super) fn describe(_: &Metadata) -> io::Result<Status> {
    Err(ErrorKind::Unsupported.into())
}

pub(super) fn check_access(path: &Path, _: i64) -> io::Result<()> {
    path.metadata().map(drop)
}

pub(super) fn set_time(_: &Path, _: i64) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

pub(super) fn processor_times() -> [i64; 2] {
    [0; 2]
}

pub(super) fn status_number(status: ExitStatus) -> i32 {
    status.code().unwrap_or(1)
}
