//! Programs inside the compiler.

use super::{Error, Outcome, edit, il_cps, il_direct};
use crate::pipeline::link::link;
use crate::pipeline::{CompileError, Compiler, Il, Options, PassError};
use crate::source::{Origin, Sources};
use crate::types::{Spelling, Stage, Store};
use crate::verify::{self, Behaviour, Trial, Verification};
use std::fmt;
use std::path::Path;

/// A whole program at one [`Stage`]. It prints as the text of an `.il` file.
#[derive(Clone)]
pub struct Program {
    pub(super) il: Il,
    pub(super) store: Store,
    pub(super) sources: Sources,
}

impl Program {
    /// Reads and checks the text of an `.il` file. Errors are located in a file called `name`.
    pub fn read(name: impl Into<String>, text: impl Into<String>) -> Result<Program, Error> {
        let mut sources = Sources::default();
        let mut store = Store::default();
        let file = sources.add(name.into(), text.into(), Origin::User);
        let il = Il::read(file, &sources.file(file).text, &mut store)
            .map_err(|error| Error::of_diagnostics(&[*error], &sources))?;
        il.require_closed(&store).map_err(|open| Error::of_compile_error(open, &sources))?;
        Ok(Program { il, store, sources })
    }

    /// How far it has come.
    pub fn stage(&self) -> Stage {
        self.il.stage()
    }

    /// Runs the passes up to `stage`. To `Stage::Cps`, that is the CPS conversion.
    pub fn convert(&self, stage: Stage, options: &Options) -> Result<Program, Error> {
        if stage < self.stage() {
            return Err(self.error(CompileError::WrongStage(self.stage())));
        }
        let mut compiler = Compiler::new(options.clone(), |_| {});
        (compiler.sources, compiler.store) = (self.sources.clone(), self.store.clone());
        let il = compiler.lower(self.il.clone(), stage);
        let il = il.map_err(|failure| Error::of_compile_error(failure, &compiler.sources))?;
        Ok(Program { il, store: compiler.store, sources: compiler.sources })
    }

    /// A copy of a program of the direct IL, as `change` leaves it, once it has been checked.
    pub fn edit_direct(
        &self,
        change: impl FnOnce(&mut il_direct::Context<'_>) -> Outcome,
    ) -> Result<Program, Error> {
        self.edit(|il, store| edit::direct(il, store, &self.sources, change))
    }

    /// The same for IL-CPS and its closure form. `change` is given the body.
    pub fn edit_cps(
        &self,
        change: impl FnOnce(&mut il_cps::Block, &mut il_cps::Context<'_>) -> Outcome,
    ) -> Result<Program, Error> {
        self.edit(|il, store| edit::cps(il, store, &self.sources, change))
    }

    fn edit(
        &self,
        change: impl FnOnce(Il, &mut Store) -> Result<Il, PassError>,
    ) -> Result<Program, Error> {
        let mut store = self.store.clone();
        let il = change(self.il.clone(), &mut store).map_err(|it| self.error(it.of(edit::NAME)))?;
        Ok(Program { il, store, sources: self.sources.clone() })
    }

    /// Runs the checker of its stage.
    pub fn check(&self) -> Result<(), Error> {
        let verdict = self.il.check(&mut self.store.clone());
        verdict.map_err(|violation| {
            self.error(CompileError::Check { pass: "input", violation, input: None })
        })
    }

    /// The text that [`Program::read`] takes.
    pub fn print(&self, spelling: Spelling) -> String {
        self.il.print(&mut self.store.clone(), spelling)
    }

    /// Interprets it for at most `fuel` steps. At `Stage::Tal` it is built and run instead, for
    /// about as many nanoseconds.
    pub fn run(&self, fuel: u64) -> Result<Behaviour, Error> {
        Trial { fuel, ..Trial::default() }
            .run(&self.il, &mut self.store.clone())
            .map_err(Error::of_link)
    }

    /// Writes an executable.
    pub fn build(&self, options: &Options, output: impl AsRef<Path>) -> Result<(), Error> {
        let mut compiler = Compiler::new(options.clone(), |_| {});
        (compiler.sources, compiler.store) = (self.sources.clone(), self.store.clone());
        let lowered = compiler.lower(self.il.clone(), Stage::Tal);
        let lowered = lowered.and_then(|program| compiler.typed_assembly(program));
        let program =
            lowered.map_err(|failure| Error::of_compile_error(failure, &compiler.sources))?;
        let object = compiler.object(&program).map_err(Error::of_link)?;
        link(&object, output.as_ref()).map_err(Error::of_link)
    }

    /// Checks it after every pass, and runs it after each whose stage has an interpreter. That is
    /// `notnot verify` without the native run, so it needs no `cc`.
    pub fn verify(&self, options: &Options) -> Result<Verification, Error> {
        self.verify_in(options, &Trial { native: false, ..Trial::default() })
    }

    /// As [`Program::verify`], and runs the executable too.
    pub fn verify_natively(&self, options: &Options) -> Result<Verification, Error> {
        self.verify_in(options, &Trial { native: true, ..Trial::default() })
    }

    fn verify_in(&self, options: &Options, trial: &Trial) -> Result<Verification, Error> {
        verify::verify(self.il.clone(), &self.sources, &self.store, options, trial)
            .map_err(|failure| self.error(failure))
    }

    fn error(&self, failure: CompileError) -> Error {
        Error::of_compile_error(failure, &self.sources)
    }
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.print(Spelling::Unicode))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
