//! What a row of the table of passes says.

use super::{CompileError, Il, Level, Options};
use crate::optimise::Rewrites;
use crate::source::Sources;
use crate::types::{Stage, Store};
use crate::{cps, direct};

#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub name: &'static str,
    /// The name that it had in an earlier release.
    pub alias: Option<&'static str>,
    /// The earliest stage that shows its work.
    pub stage: Stage,
    pub purpose: &'static str,
    pub(super) when: When,
    action: Action,
}

pub(super) enum Row {
    New(Pass),
    /// Another run of the pass with this name.
    Again(&'static str),
}

#[derive(Clone, Copy)]
pub(super) enum When {
    Always,
    /// Under these options, unless it is skipped.
    Optimising(fn(&Options) -> bool),
    /// It changes what the program does, and runs only if the options ask for that.
    Requested(fn(&Options) -> bool),
}

type Optimiser = fn(&mut cps::Block, &mut cps::Context<'_>);

#[derive(Clone, Copy)]
pub(super) enum Action {
    WithinDirect(fn(&mut direct::Context<'_>)),
    Optimise(Optimiser),
    /// From one of these stages to the next.
    Lower(&'static [Stage], fn(Il, Context<'_>) -> Result<Il, CompileError>),
}

/// What a pass has besides the program.
pub(super) struct Context<'a> {
    pub store: &'a mut Store,
    pub sources: &'a mut Sources,
    pub options: &'a Options,
    pub rewrites: &'a mut Rewrites,
    /// The pass that made the program.
    pub previous: &'static str,
    /// Whether this compilation goes on to the pass `stack`.
    pub stack_follows: bool,
}

pub(super) const fn pass(
    name: &'static str,
    stage: Stage,
    purpose: &'static str,
    action: Action,
) -> Row {
    Row::New(Pass { name, alias: None, stage, purpose, when: When::Always, action })
}

/// A pass from `opt` to `opt` that runs at `-O2`.
pub(super) const fn optimisation(name: &'static str, purpose: &'static str, run: Optimiser) -> Row {
    pass(name, Stage::Opt, purpose, Action::Optimise(run))
        .when(When::Optimising(|options| options.level >= Level::Full))
}

impl Row {
    pub const fn when(self, when: When) -> Row {
        let Row::New(pass) = self else { panic!("a pass is described in its first row") };
        Row::New(Pass { when, ..pass })
    }

    pub const fn also_called(self, alias: &'static str) -> Row {
        let Row::New(pass) = self else { panic!("a pass is described in its first row") };
        Row::New(Pass { alias: Some(alias), ..pass })
    }
}

impl Pass {
    pub fn takes(&self, input: Stage) -> bool {
        match self.action {
            Action::WithinDirect(_) => input == Stage::Direct,
            Action::Optimise(_) => matches!(input, Stage::Cps | Stage::Opt),
            Action::Lower(stages, _) => stages.contains(&input),
        }
    }

    /// The stage that it is given in the table's order.
    pub fn input(&self) -> Stage {
        match self.action {
            Action::WithinDirect(_) => Stage::Direct,
            Action::Optimise(_) => Stage::Opt,
            Action::Lower(stages, _) => stages[stages.len() - 1],
        }
    }

    pub fn can_be_skipped(&self) -> bool {
        matches!(self.when, When::Optimising(_))
    }

    pub fn is_optimisation(&self) -> bool {
        self.can_be_skipped() && !matches!(self.action, Action::Lower(..))
    }

    /// The program is of a stage that it [takes](Pass::takes).
    pub(super) fn run(&self, mut program: Il, context: Context<'_>) -> Result<Il, CompileError> {
        program.reach(self.stage);
        match (self.action, &mut program) {
            (Action::Lower(_, lower), _) => return lower(program, context),
            (Action::WithinDirect(run), Il::Direct(program)) => run(&mut direct::Context {
                program,
                store: context.store,
                sources: context.sources,
            }),
            (Action::Optimise(run), Il::Cps(it)) => it.rewrite(context.store, |body, cps| {
                run(body, cps);
                *context.rewrites = Rewrites::so_far(cps);
            }),
            _ => unreachable!("each pass takes what the one before it makes"),
        }
        Ok(program)
    }
}
