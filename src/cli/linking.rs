//! The files and options of `build` and `run` that are for `cc`.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::Input;
use super::error::{CommandError, quoted, reason};
use crate::pipeline::linkage::{Linkage, LinkedFile};

const HEADER: &str = include_str!("linking.h");

#[derive(Args)]
#[command(next_help_heading = "Calling C")]
pub(super) struct Linking {
    /// Give these options to `cc` when it links, as in '-L. -lz'
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true)]
    link_opt: Vec<String>,
    /// Give these options to `cc` when it compiles a `.c` or `.s` file
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true)]
    cc_opt: Vec<String>,
    /// First write a header with the names that MLton gives to the types of C
    #[arg(long, value_name = "FILE")]
    export_header: Option<PathBuf>,
}

impl Linking {
    /// Takes the files that are for `cc` out of `input`.
    pub fn take_from(&self, input: &mut Input) -> Result<Linkage, CommandError> {
        let is_linked = |file: &mut PathBuf| LinkedFile::of(file).is_some();
        let files: Vec<PathBuf> = input.files.extract_if(.., is_linked).collect();
        if input.files.is_empty() && input.text.is_none() {
            let advice = "these files are only linked: name the program's source too";
            return Err(CommandError::Usage(advice.into()));
        }
        for file in &files {
            File::open(file).map_err(|error| {
                let reason = reason(&error);
                CommandError::Usage(format!(
                    "cannot read {}: {reason}; check the path",
                    quoted(file)
                ))
            })?;
        }
        if let Some(header) = &self.export_header {
            require_apart(header, input.project.files_read(&input.files)?.iter().chain(&files))?;
            fs::write(header, HEADER).map_err(|error| {
                CommandError::Usage(format!("cannot write {}: {}", quoted(header), reason(&error)))
            })?;
        }
        let compile_options = words(&self.cc_opt);
        Ok(Linkage { files, compile_options, link_options: words(&self.link_opt) })
    }
}

fn words(options: &[String]) -> Vec<OsString> {
    options.iter().flat_map(|option| option.split_whitespace()).map(OsString::from).collect()
}

/// Refuses to write over one of the `inputs`.
pub(super) fn require_apart<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), CommandError> {
    let Ok(real) = output.canonicalize() else { return Ok(()) };
    if inputs.into_iter().any(|file| file.canonicalize().is_ok_and(|file| file == real)) {
        let output = quoted(output);
        return Err(CommandError::Usage(format!(
            "cannot write {output}: it is an input; name another file"
        )));
    }
    Ok(())
}
