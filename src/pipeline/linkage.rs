//! What a program is linked with besides the runtime: the user's C, objects and libraries.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(crate) struct Linkage {
    /// In the order in which the linker gets them.
    pub files: Vec<PathBuf>,
    /// For `cc`, when it compiles one of those.
    pub compile_options: Vec<OsString>,
    /// For `cc`, when it links.
    pub link_options: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LinkedFile {
    /// C or assembly.
    Source,
    /// An object or an archive.
    Object,
    Shared,
}

impl LinkedFile {
    /// By its name. A shared library may have a version after its `.so`.
    pub fn of(path: &Path) -> Option<LinkedFile> {
        let name = path.file_name()?.to_string_lossy();
        let is_versioned = name.rsplit_once(".so.").is_some_and(|(_, version)| {
            version.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        });
        match name.rsplit_once('.')?.1 {
            "c" | "s" | "S" => Some(LinkedFile::Source),
            "o" | "a" => Some(LinkedFile::Object),
            "so" => Some(LinkedFile::Shared),
            _ => is_versioned.then_some(LinkedFile::Shared),
        }
    }
}

impl Linkage {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.link_options.is_empty()
    }
}
