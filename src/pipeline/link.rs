//! From assembly text to an executable, through `cc`.

use super::Scratch;
use super::linkage::{Linkage, LinkedFile};
use crate::primitive::{Primitive, RuntimeCall, Shape};
use crate::types::Type;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fmt, fs};

/// Empty where compiled programs cannot be run.
const RUNTIME: &[u8] = cfg_select! {
    feature = "native" => include_bytes!(env!("NOTNOT_RUNTIME_OBJECT")),
    _ => &[],
};

/// Without a name of its own, the symbol table would hold that of a temporary file.
const PRELUDE: &str = ".file \"program\"\n";

const FLAGS: &[&str] = &["-no-pie", "-Wa,--noexecstack", "-Wl,--gc-sections"];

/// C that is written for MLton casts the pointers that it is given.
const C_FLAGS: &[&str] = &["-c", "-O2", "-fPIC", "-fno-strict-aliasing", "-Wa,--noexecstack"];

/// What follows an imported symbol in the assembly.
const IMPORTS: [&str; 2] = ["@PLT", "@GOTPCREL"];

#[derive(Debug)]
pub(crate) enum LinkError {
    /// The host is not x86-64 Linux, or the feature `native` is off.
    UnsupportedHost,
    MissingCc,
    /// `cc` is there, but could not be run.
    CannotRunCc(io::Error),
    CannotWrite(PathBuf, io::Error),
    /// What `cc` said when it found fault with the assembly.
    Refused(String),
    /// What it said when it failed for a reason of its own, such as a missing library.
    CcFailed(String),
    /// What it said of one of the user's files.
    CannotCompile(PathBuf, String),
    /// The imported symbols that nothing defines.
    Undefined(Vec<String>),
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::UnsupportedHost if !cfg!(feature = "native") => {
                write!(out, "executables need the feature `native` of the crate `notnot`")
            }
            LinkError::UnsupportedHost => write!(out, "executables need an x86-64 Linux host"),
            LinkError::MissingCc => {
                write!(out, "cannot find `cc`: install gcc or clang, and put it on the PATH")
            }
            LinkError::CannotRunCc(error) => write!(out, "cannot run `cc`: {error}"),
            LinkError::CannotWrite(path, error) => {
                write!(out, "cannot write {}: {error}", path.display())
            }
            LinkError::Refused(said) | LinkError::CcFailed(said) => {
                write!(out, "`cc` failed:\n{}", said.trim_end())
            }
            LinkError::CannotCompile(path, said) => {
                write!(out, "`cc` cannot compile `{}`:\n{}", path.display(), said.trim_end())
            }
            LinkError::Undefined(symbols) => write!(
                out,
                "the program imports `{}`, which nothing defines: give `build` or `run` a C file \
                 or an object, or a library with --link-opt",
                symbols.join("`, `")
            ),
        }
    }
}

/// Whether this host can run what is compiled.
pub(crate) const HOST_RUNS_EXECUTABLES: bool = !RUNTIME.is_empty();

/// Assembles a program and links it with the runtime. `output` changes only if all went well.
pub(crate) fn link(assembly: &str, output: &Path) -> Result<(), LinkError> {
    link_with(assembly, &Linkage::default(), output)
}

pub(crate) fn link_with(assembly: &str, linkage: &Linkage, output: &Path) -> Result<(), LinkError> {
    if !HOST_RUNS_EXECUTABLES {
        return Err(LinkError::UnsupportedHost);
    }
    // The kind alone, since the full error would name a temporary file.
    let cannot_write =
        |error: io::Error| LinkError::CannotWrite(output.into(), error.kind().into());
    // A device or a pipe is written to. Anything else is replaced by a rename, which is atomic
    // within one directory.
    let is_special = fs::metadata(output).is_ok_and(|file| !file.is_file());
    let parent = match output.parent() {
        Some(parent) if !is_special => Path::new(".").join(parent),
        _ => std::env::temp_dir(),
    };
    let scratch = Scratch::inside(&parent).map_err(cannot_write)?;
    let runtime = scratch.path().join("runtime.o");
    let executable = scratch.path().join("program");
    fs::write(&runtime, RUNTIME).map_err(cannot_write)?;

    let mut cc = Command::new("cc");
    cc.args(["-x", "assembler", "-", "-x", "none"]).arg(&runtime).args(FLAGS);
    cc.args(linked_files(linkage, scratch.path())?).args(&linkage.link_options);
    let has_c = !linkage.is_empty() || IMPORTS.iter().any(|mark| assembly.contains(mark));
    cc.args((has_c || calls_libm(assembly)).then_some("-lm"));
    // Only C may need the shared one, and reading it takes a fifth of a small program's build.
    cc.args((!has_c).then_some("-static-libgcc"));
    cc.arg("-o").arg(&executable).env("TMPDIR", scratch.path());
    // The assembler records its directory, which must make no difference to the executable. But
    // the user's options may have relative paths.
    if linkage.link_options.is_empty() {
        cc.current_dir("/");
    }
    run(cc, assembly)?;
    if !executable.exists() {
        return Err(LinkError::CcFailed("it reported success, but made no executable".to_owned()));
    }

    let moved = if is_special {
        fs::read(&executable).and_then(|bytes| fs::write(output, bytes))
    } else {
        fs::rename(&executable, output)
    };
    moved.map_err(cannot_write)
}

/// Makes a shared object of the user's files, for an interpreter. `output` is in a scratch directory.
pub(crate) fn link_shared(linkage: &Linkage, output: &Path) -> Result<(), LinkError> {
    let scratch = output.parent().expect("it is in a directory");
    let mut cc = Command::new("cc");
    // Nothing here uses the imports, so the linker is told to keep all that it is given.
    cc.args(["-shared", "-Wl,-Bsymbolic,--no-as-needed,--whole-archive"]);
    cc.args(linked_files(linkage, scratch)?).args(&linkage.link_options);
    cc.args(["-Wl,--no-whole-archive", "-lm", "-o"]).arg(output).env("TMPDIR", scratch);
    complaint_of(cc)?.map_or(Ok(()), |said| Err(LinkError::CcFailed(said)))
}

/// The arguments that name the user's files to the linker. Sources are compiled into `scratch`.
fn linked_files(linkage: &Linkage, scratch: &Path) -> Result<Vec<OsString>, LinkError> {
    let mut arguments: Vec<OsString> = Vec::new();
    for (number, file) in linkage.files.iter().enumerate() {
        let mut linked = std::path::absolute(file).map_err(LinkError::CannotRunCc)?;
        match (LinkedFile::of(file), linked.parent()) {
            (Some(LinkedFile::Source), _) => {
                linked = scratch.join(format!("{number}.o"));
                compile(file, &linkage.compile_options, &linked, scratch)?;
            }
            // The executable then finds the library from any directory.
            (Some(LinkedFile::Shared), Some(directory)) => {
                arguments.extend(["-Xlinker", "-rpath", "-Xlinker"].map(OsString::from));
                arguments.push(directory.into());
            }
            _ => {}
        }
        arguments.push(linked.into());
    }
    Ok(arguments)
}

fn compile(
    source: &Path,
    options: &[OsString],
    object: &Path,
    scratch: &Path,
) -> Result<(), LinkError> {
    let mut cc = Command::new("cc");
    cc.args(C_FLAGS).args(options).arg(Path::new(".").join(source)).arg("-o").arg(object);
    cc.env("TMPDIR", scratch);
    complaint_of(cc)?.map_or(Ok(()), |said| Err(LinkError::CannotCompile(source.into(), said)))
}

/// What `cc` says, if it fails.
fn complaint_of(mut cc: Command) -> Result<Option<String>, LinkError> {
    let finished = cc.output().map_err(cannot_start)?;
    Ok((!finished.status.success()).then(|| String::from_utf8_lossy(&finished.stderr).into()))
}

fn cannot_start(error: io::Error) -> LinkError {
    match error.kind() {
        io::ErrorKind::NotFound => LinkError::MissingCc,
        _ => LinkError::CannotRunCc(error),
    }
}

/// Loading libm adds half again to the memory of a small program. The linker cannot leave it out,
/// because it sees what the runtime needs before it drops what the program does not call.
fn calls_libm(assembly: &str) -> bool {
    let on_floats = |call: &&RuntimeCall| {
        let signature = Primitive::Runtime(**call).signature();
        let mut shapes = signature.parameters.iter().chain([&signature.result]);
        shapes.all(|&shape| shape == Shape::Is(Type::FLOAT))
    };
    let names: Vec<_> = RuntimeCall::ALL.iter().filter(on_floats).map(|call| call.name()).collect();
    assembly.split("notnot_").any(|rest| names.iter().any(|name| rest.starts_with(name)))
}

fn run(mut cc: Command, assembly: &str) -> Result<(), LinkError> {
    let spawned = cc.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.map_err(cannot_start)?;
    let mut input = child.stdin.take().expect("the input is piped");
    // One thread feeds `cc` while this one listens, so that neither pipe can fill and block.
    let (fed, finished) = std::thread::scope(|scope| {
        let feeder = scope.spawn(move || writeln!(input, "{PRELUDE}{assembly}"));
        let finished = child.wait_with_output();
        (feeder.join().expect("writing does not panic"), finished)
    });
    let finished = finished.map_err(LinkError::CannotRunCc)?;
    if !finished.status.success() {
        let said = String::from_utf8_lossy(&finished.stderr).into_owned();
        let undefined = undefined_imports(&said, assembly);
        return Err(match said.trim() {
            "" => LinkError::CcFailed(format!("it ended with {}", finished.status)),
            _ if said.lines().any(blames_the_assembly) => LinkError::Refused(said),
            _ if !undefined.is_empty() => LinkError::Undefined(undefined),
            _ => LinkError::CcFailed(said),
        });
    }
    fed.map_err(LinkError::CannotRunCc)
}

fn undefined_symbol(message: &str) -> Option<&str> {
    let undefined = ["undefined reference to `", "undefined reference to '", "undefined symbol: "];
    let rest = undefined.iter().find_map(|words| Some(message.split_once(words)?.1))?;
    rest.split('\'').next()
}

fn undefined_imports(said: &str, assembly: &str) -> Vec<String> {
    let undefined: BTreeSet<&str> = said.lines().filter_map(undefined_symbol).collect();
    let is_imported =
        |symbol: &&str| IMPORTS.iter().any(|mark| assembly.contains(&format!(" {symbol}{mark}")));
    undefined.into_iter().filter(is_imported).map(str::to_owned).collect()
}

/// Whether a message is about a line of the assembly, or about a symbol that it should define.
fn blames_the_assembly(message: &str) -> bool {
    let after_file =
        ["{standard input}:", "<stdin>:"].iter().find_map(|it| message.strip_prefix(it));
    let names_line =
        after_file.is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_digit()));
    let symbol = undefined_symbol(message);
    // The names that the compiler makes up have a point in them, and those of C have none.
    let is_ours = |symbol: &str| symbol.starts_with("notnot_") || symbol.contains('.');
    names_line && message.to_lowercase().contains(": error: ") || symbol.is_some_and(is_ours)
}

#[cfg(test)]
mod tests {
    use super::{HOST_RUNS_EXECUTABLES, LinkError, Scratch, blames_the_assembly, link};

    #[test]
    fn only_bad_assembly_is_the_compilers_fault() {
        for assembly in ["nonsense %rax", "nop"].into_iter().filter(|_| HOST_RUNS_EXECUTABLES) {
            let scratch = Scratch::new().unwrap();
            let outcome = link(assembly, &scratch.path().join("program"));
            assert!(matches!(outcome, Err(LinkError::Refused(_))), "{outcome:?}");
        }
        for message in [
            "ld: cannot find crt1.o: No such file or directory",
            "runtime.o: undefined reference to `mremap'",
            "{standard input}: Fatal error: can't close x.o: No space left on device",
            "{standard input}:7: Fatal error: can't write 8 bytes: No space left on device",
        ] {
            assert!(!blames_the_assembly(message), "{message}");
        }
    }
}
