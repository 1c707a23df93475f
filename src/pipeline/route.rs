//! Which passes of the table the options choose, and in what order.

use super::Position::{self, After, Before, End, Instead};
use super::pass::{Context, Pass, Row, When};
use super::passes::{ENDS, ROWS};
use super::{CompileError, ExtraPass, Il, Options, translating};
use crate::translate;
use crate::types::Stage;

/// Each pass once, in the order of its first run.
pub(crate) fn passes() -> impl Iterator<Item = &'static Pass> {
    ROWS.iter().filter_map(|row| if let Row::New(pass) = row { Some(pass) } else { None })
}

pub(crate) fn pass_named(name: &str) -> Option<&'static Pass> {
    passes().find(|pass| pass.name == name || pass.alias == Some(name))
}

/// Of a pass, or of a step at either end.
pub(crate) fn purpose(name: &str) -> Option<&'static str> {
    let of_end = ENDS.iter().find(|(end, _)| *end == name).map(|&(_, purpose)| purpose);
    of_end.or(pass_named(name).map(|pass| pass.purpose))
}

fn runs() -> impl Iterator<Item = &'static Pass> {
    ROWS.iter().map(|row| match row {
        Row::New(pass) => pass,
        Row::Again(name) => pass_named(name).expect("a pass that runs again has a first row"),
    })
}

#[derive(Clone)]
pub(super) enum Step {
    Table(&'static Pass),
    /// It runs on a copy, which is only shown to the watcher.
    Aside(&'static Pass),
    Translation(&'static translate::Row),
    Extra(ExtraPass),
}

impl Step {
    pub fn name(&self) -> &'static str {
        match self {
            Step::Table(pass) | Step::Aside(pass) => pass.name,
            Step::Translation(row) => row.name,
            Step::Extra(pass) => pass.name,
        }
    }

    /// The earliest stage that shows its work.
    pub fn stage(&self) -> Stage {
        match self {
            Step::Table(pass) | Step::Aside(pass) => pass.stage,
            Step::Translation(_) => Stage::Direct,
            Step::Extra(pass) => pass.position.output(),
        }
    }

    pub fn takes(&self, input: Stage) -> bool {
        match self {
            Step::Table(pass) | Step::Aside(pass) => pass.takes(input),
            Step::Translation(_) => input == Stage::Direct,
            Step::Extra(pass) => {
                let wanted = pass.position.input();
                input == wanted || (input, wanted) == (Stage::Cps, Stage::Opt)
            }
        }
    }

    pub fn run(&self, program: Il, context: Context<'_>) -> Result<Il, CompileError> {
        match self {
            Step::Table(pass) | Step::Aside(pass) => pass.run(program, context),
            Step::Translation(row) => translating::run(row, program, context),
            Step::Extra(pass) => pass.run(program, context.store, context.sources, context.options),
        }
    }
}

impl Options {
    /// The names of the passes from this stage down to typed assembly.
    pub(crate) fn route(&self, from: Stage) -> Vec<&'static str> {
        self.steps(from, Stage::Tal).unwrap_or_default().iter().map(Step::name).collect()
    }

    /// The last of the passes that are asked to change what a program does.
    pub(crate) fn last_requested(&self) -> Option<&'static str> {
        let changes_behaviour = |step: &&Step| match step {
            Step::Table(pass) => matches!(pass.when, When::Requested(_)),
            Step::Translation(row) => !row.keeps_behaviour,
            Step::Aside(_) | Step::Extra(_) => false,
        };
        let chosen: Vec<Step> = match &self.only[..] {
            [] => {
                let table = passes().filter(|pass| self.chooses(pass)).map(Step::Table);
                table.chain(self.translation_steps()).collect()
            }
            names => names.iter().filter_map(|name| self.step_named(name)).collect(),
        };
        chosen.iter().rfind(changes_behaviour).map(Step::name)
    }

    fn translation_steps(&self) -> impl Iterator<Item = Step> {
        self.translations.iter().map(|it| Step::Translation(it.row()))
    }

    pub(super) fn steps(&self, from: Stage, target: Stage) -> Result<Vec<Step>, CompileError> {
        if !self.only.is_empty() {
            return self.named_steps(from);
        }
        let is_ahead = |pass: &Pass| match pass.stage {
            Stage::Anf => target == Stage::Anf,
            stage if target == Stage::Anf && stage > target => false,
            stage => stage > from || from == Stage::Direct,
        };
        let rows: Vec<&Pass> = runs().collect();
        let mut steps = Vec::new();
        for (index, &pass) in rows.iter().enumerate().filter(|(_, pass)| is_ahead(pass)) {
            let is_this = |other: &Pass| other.name == pass.name;
            let is_first = !rows[..index].iter().any(|row| is_this(row));
            let is_last = !rows[index + 1..].iter().any(|row| is_this(row));
            let ended = index.checked_sub(1).map(|before| rows[before].stage);
            let ended = ended.filter(|&stage| stage < pass.stage).map(|it| match it {
                Stage::Anf => Stage::Direct,
                stage => stage,
            });
            if ended == Some(Stage::Direct) {
                steps.extend(self.translation_steps());
            }
            steps.extend(self.extra_at(|at| matches!(at, End(stage) if Some(stage) == ended)));
            steps.extend(self.extra_at(|at| is_first && matches!(at, Before(it) if is_this(it))));
            if self.chooses(pass) {
                let instead = self.extra_at(|at| matches!(at, Instead(it) if is_this(it)));
                steps.extend(if instead.is_empty() { vec![Step::Table(pass)] } else { instead });
            }
            steps.extend(self.extra_at(|at| is_last && matches!(at, After(it) if is_this(it))));
        }
        steps.extend(self.extra_at(|at| matches!(at, End(Stage::Tal))));
        steps.retain(|step| step.stage() <= target);
        // With the passes between them left out, a second `shrink` has nothing to do.
        steps.dedup_by(|next, step| matches!((next, step), (Step::Table(next), Step::Table(step)) if next.name == step.name));
        Ok(steps)
    }

    fn extra_at(&self, is_here: impl Fn(Position) -> bool) -> Vec<Step> {
        self.extras().filter(|pass| is_here(pass.position)).cloned().map(Step::Extra).collect()
    }

    pub(crate) fn is_extra(&self, name: &str) -> bool {
        self.extras().any(|pass| pass.name == name)
    }

    /// The steps that are left of `ahead`, once an extra pass has leapt to the stage `from`.
    pub(super) fn steps_after_leap(
        &self,
        from: Stage,
        target: Stage,
        ahead: impl Iterator<Item = Step>,
    ) -> Result<Vec<Step>, CompileError> {
        if self.only.is_empty() {
            return self.steps(from, target);
        }
        Ok(ahead.skip_while(|step| !step.takes(from)).collect())
    }

    fn step_named(&self, name: &str) -> Option<Step> {
        let extra = self.extras().find(|pass| pass.name == name).cloned().map(Step::Extra);
        extra
            .or_else(|| pass_named(name).map(Step::Table))
            .or_else(|| translate::named(name).map(Step::Translation))
    }

    /// The earliest stage that this pass may give.
    pub(crate) fn stage_after(&self, name: &str) -> Option<Stage> {
        self.step_named(name).map(|step| step.stage())
    }

    fn named_steps(&self, mut stage: Stage) -> Result<Vec<Step>, CompileError> {
        let named = |name: &String| {
            let step = self.step_named(name);
            let step =
                step.filter(|step| step.takes(stage)).ok_or(CompileError::WrongStage(stage))?;
            stage = if step.stage() == Stage::Anf { Stage::Direct } else { step.stage() };
            Ok(step)
        };
        self.only.iter().map(named).collect()
    }

    pub(super) fn chooses(&self, pass: &Pass) -> bool {
        match pass.when {
            When::Always => true,
            When::Requested(asks) => asks(self),
            When::Optimising(asks) => asks(self) && !self.skip.iter().any(|name| name == pass.name),
        }
    }
}
