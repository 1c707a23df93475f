//! Programs as their authors wrote them.

use super::{Error, Program};
use crate::pipeline::{Compiler, Options};
use crate::project::{Annotations, DefaultType, Project};
use crate::source::{FileId, Origin, Sources};
use crate::syntax::{self, Dialect, Fixities, Interner};

/// The text of a program: one file, or several in order.
#[derive(Clone, Debug)]
pub struct Source {
    files: Vec<(String, String)>,
    default_types: Vec<DefaultType>,
}

impl Source {
    /// One file. A name that ends in `.sml`, `.sig` or `.fun` makes it Standard ML; with any other
    /// it also has the System Fω additions.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        Source { files: Vec::new(), default_types: Vec::new() }.and(name, text)
    }

    /// A random program that is well typed and prints much of what it computes. It has about
    /// `size` expressions, besides those that print. In one version of this crate, a seed and a
    /// size give the same program on every platform.
    pub fn generate(seed: u64, size: usize) -> Source {
        Source::new(format!("fuzz-{seed}-{size}.sf"), crate::fuzz::generate::program(seed, size))
    }

    /// Adds a file after the others.
    #[must_use]
    pub fn and(mut self, name: impl Into<String>, text: impl Into<String>) -> Source {
        self.files.push((name.into(), text.into()));
        self
    }

    /// `--default-type`
    #[must_use]
    pub fn default_type(mut self, chosen: DefaultType) -> Source {
        self.default_types.push(chosen);
        self
    }

    /// Checks the syntax alone.
    pub fn parse(&self) -> Result<(), Error> {
        let mut sources = Sources::default();
        let mut interner = Interner::default();
        let mut fixities = interner.enter(Fixities::default);
        for (file, dialect) in self.add_to(&mut sources) {
            interner
                .enter(|| syntax::parse(file, &sources.file(file).text, dialect, &mut fixities))
                .map_err(|errors| Error::of_diagnostics(&errors, &sources))?;
        }
        Ok(())
    }

    /// Infers the types, and gives the program at the stage `Direct`.
    pub fn elaborate(&self) -> Result<Program, Error> {
        let mut compiler = Compiler::new(Options::default(), |_| {});
        let files = self.add_to(&mut compiler.sources);
        let mut project = Project::of_files(&files, Annotations::default());
        project.default_types.clone_from(&self.default_types);
        let front_end = compiler
            .elaborate_project(&project, false)
            .map_err(|failure| Error::of_compile_error(failure, &compiler.sources))?;
        Ok(Program { il: front_end.program, store: compiler.store, sources: compiler.sources })
    }

    fn add_to(&self, sources: &mut Sources) -> Vec<(FileId, Dialect)> {
        let add = |(name, text): &(String, String)| {
            (sources.add(name.clone(), text.clone(), Origin::User), Dialect::of_file(name))
        };
        self.files.iter().map(add).collect()
    }
}

/// The texts of the files, one after another.
impl std::fmt::Display for Source {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.files.iter().try_for_each(|(_, text)| writeln!(out, "{}", text.trim_end()))
    }
}
