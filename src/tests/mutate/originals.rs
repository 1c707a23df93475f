//! The well-typed programs that mutants are made from.

use super::trial;
use crate::convert::{Conversion, Exceptions};
use crate::fuzz::generate::{self, Random};
use crate::pipeline::{CompileError, Compiler, Continuations, Il, Level, Options};
use crate::source::Origin;
use crate::syntax::Dialect;
use crate::types::{Spelling, Stage, Unwinding};
use std::fs;
use std::path::{Path, PathBuf};

pub(super) const STAGES: [Stage; 5] =
    [Stage::Direct, Stage::Cps, Stage::Opt, Stage::Closure, Stage::Tal];
/// In bytes. A mutant costs as much as its text is long.
const LONGEST_TEXT: usize = 40_000;
/// A text that is shorter than this has been optimised away.
const SHORTEST_TEXT: usize = 200;
const GENERATED_SIZE: usize = 30;
/// The folders and files whose programs need options, have assumptions, or call C or the system.
const LEFT_OUT: [&str; 6] = ["default_types", "successor", "open", "foreign", "imports", "posix"];

/// The test cases that run, and the hand-written IL of the readers' tests.
pub(super) fn files() -> Vec<PathBuf> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut waiting = vec![repository.join("src"), repository.join("tests")];
    let mut files = Vec::new();
    while let Some(path) = waiting.pop() {
        let is = |wanted: &str| path.extension().is_some_and(|extension| extension == wanted);
        if LEFT_OUT.iter().any(|name| path.file_prefix().is_some_and(|stem| stem == *name)) {
            continue;
        }
        if path.is_dir() {
            waiting.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if is("il") || !is("out") && path.with_extension("out").exists() {
            files.push(path);
        }
    }
    files.sort();
    files
}

/// One of the `files` or a generated program, compiled with any options, and printed at each stage
/// where its length suits. There are none if it opens files or runs for long.
pub(super) fn any(
    files: &[PathBuf],
    unwinding: Unwinding,
    random: &mut Random,
) -> Vec<(Stage, String)> {
    let (name, text) = if random.one_in(2) {
        let seed = random.below(1 << 30) as u64;
        (format!("generated-{seed}.sf"), generate::program(seed, GENERATED_SIZE))
    } else {
        let path = random.pick(files);
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        (name, String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned())
    };
    let options = Options {
        conversion: random.weighted(&[(7, Conversion::OnePass), (1, Conversion::Naive)]),
        exceptions: if random.one_in(3) {
            random.pick(Exceptions::ALL)
        } else {
            Default::default()
        },
        ..any_options(random)
    };
    let mut compiler = Compiler::new(options, |_| {});
    let file = compiler.sources.add(name.clone(), text, Origin::User);
    let front_end = match name.ends_with(".il") {
        true => compiler.read(file),
        false => compiler.elaborate(&[(file, Dialect::of_file(&name))], false),
    };
    let mut program = front_end.unwrap_or_else(|failure| panic!("{name}: {failure:?}")).program;
    let first = program.stage();
    let mut texts = Vec::new();
    for stage in STAGES.into_iter().filter(|&stage| stage >= first) {
        program = match compiler.lower(program, stage) {
            // Not every program can be converted in every way.
            Err(CompileError::Program(_)) => break,
            lowered => lowered.unwrap(),
        };
        match &mut program {
            Il::Direct(_) => {}
            Il::Cps(program) => program.unwinding = unwinding,
            Il::Tal(program) => program.unwinding = unwinding,
        }
        let text = program.print(&mut compiler.store, Spelling::Unicode);
        let mut finishes = || trial().run(&program, &mut compiler.store).unwrap().is_complete();
        if stage == first
            && (text.len() > LONGEST_TEXT || text.contains("%file_open") || !finishes())
        {
            break;
        }
        texts.extend((SHORTEST_TEXT..=LONGEST_TEXT).contains(&text.len()).then_some((stage, text)));
    }
    texts
}

pub(super) fn any_options(random: &mut Random) -> Options {
    Options {
        level: random.pick(&[Level::None, Level::Shrink, Level::Full, Level::Full]),
        continuations: random.pick(&[
            Continuations::Auto,
            Continuations::Auto,
            Continuations::Heap,
        ]),
        ..Options::default()
    }
}
