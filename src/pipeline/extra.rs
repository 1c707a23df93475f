//! Passes from outside the table: those of another crate, and commands.

use super::{CompileError, Failure, Il, Options, Pass};
use crate::convert::Start;
use crate::source::Sources;
use crate::types::{Stage, Store, Violation};
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

type Rewriter =
    dyn Fn(Il, &mut Store, &mut Sources, &Options) -> Result<Il, PassError> + Send + Sync;

/// It gives IL of the stage that it takes or of a later one, which is always checked. After a later
/// one the pipeline goes on as it does from a file of that stage.
#[derive(Clone)]
pub(crate) struct ExtraPass {
    pub name: &'static str,
    pub position: Position,
    pub role: Role,
    run: Arc<Rewriter>,
}

/// What an extra pass has to do with exception strategies.
#[derive(Clone)]
pub(crate) enum Role {
    None,
    /// As a pass, it is the built-in conversion under this strategy.
    Strategy(Arc<Start>),
    /// A conversion that starts the chosen strategy itself.
    UsesStrategy,
}

/// Where an extra pass runs. Several at one position run in the order in which they were added.
#[derive(Clone, Copy)]
pub(crate) enum Position {
    /// After the table's passes of this stage.
    End(Stage),
    /// Before the first row of this pass, even if the options leave that out.
    Before(&'static Pass),
    /// After the last row of this pass, even if the options leave that out.
    After(&'static Pass),
    /// Each time that this pass would run.
    Instead(&'static Pass),
}

pub(crate) enum PassError {
    /// It gave no program, for this reason.
    Failed(Failure, String),
    /// It has checked its own output.
    IllTyped(Box<Violation>),
}

impl PassError {
    pub fn failed(reason: impl Into<String>) -> PassError {
        PassError::Failed(Failure::Other, reason.into())
    }

    /// Blames this pass.
    pub fn of(self, pass: &'static str) -> CompileError {
        match self {
            PassError::Failed(how, message) => CompileError::Failed { pass, how, message },
            PassError::IllTyped(violation) => CompileError::ill_typed(pass, violation),
        }
    }
}

impl ExtraPass {
    pub fn new(
        name: &str,
        position: Position,
        run: impl Fn(Il, &mut Store, &mut Sources) -> Result<Il, PassError> + Send + Sync + 'static,
    ) -> ExtraPass {
        ExtraPass::with_options(name, position, move |program, store, sources, _| {
            run(program, store, sources)
        })
    }

    /// One that also sees the options.
    pub fn with_options(
        name: &str,
        position: Position,
        run: impl Fn(Il, &mut Store, &mut Sources, &Options) -> Result<Il, PassError>
        + Send
        + Sync
        + 'static,
    ) -> ExtraPass {
        ExtraPass { name: lasting(name), position, role: Role::None, run: Arc::new(run) }
    }

    /// One at the end of a stage, which changes the program in place and cannot fail.
    #[cfg(test)]
    pub fn in_place(
        name: &str,
        stage: Stage,
        change: impl Fn(&mut Il, &mut Store) + Send + Sync + 'static,
    ) -> ExtraPass {
        ExtraPass::new(name, Position::End(stage), move |mut program, store, _| {
            change(&mut program, store);
            Ok(program)
        })
    }

    /// For one that checks its own output: in place of `stack`, it may then make labels.
    pub fn within_its_output_stage(self) -> ExtraPass {
        let stage = self.position.output();
        let inner = self.run.clone();
        let run: Arc<Rewriter> = Arc::new(move |mut program, store, sources, options| {
            program.reach(stage);
            inner(program, store, sources, options)
        });
        ExtraPass { run, ..self }
    }

    pub(super) fn run(
        &self,
        mut program: Il,
        store: &mut Store,
        sources: &mut Sources,
        options: &Options,
    ) -> Result<Il, CompileError> {
        let pass = self.name;
        program.reach(self.position.input());
        let was_closed = program.first_assumption(store).is_none();
        let mut output =
            (self.run)(program, store, sources, options).map_err(|error| error.of(pass))?;
        if let Some(name) = output.first_assumption(store).filter(|_| was_closed) {
            return Err(PassError::failed(format!("its output assumes `{name}`")).of(pass));
        }
        let due = self.position.output();
        output.reach(due);
        if output.stage() < due {
            let message = format!(
                "it gave the stage `{}`, where `{}` or a later one is due",
                output.stage().name(),
                due.name()
            );
            return Err(PassError::failed(message).of(pass));
        }
        Ok(output)
    }
}

impl Position {
    /// The stage that a pass here is given.
    pub fn input(self) -> Stage {
        match self {
            Position::Before(pass) | Position::Instead(pass) => pass.input(),
            Position::End(_) | Position::After(_) => self.output(),
        }
    }

    /// The earliest stage that a pass here may give.
    pub fn output(self) -> Stage {
        match self {
            Position::End(stage) => stage,
            Position::Before(pass) => pass.input(),
            Position::After(pass) | Position::Instead(pass) => pass.stage,
        }
    }
}

/// Reports outlive their options, so each different name is kept, once, until the process ends.
pub(super) fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = names.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
    names.insert(kept);
    kept
}
