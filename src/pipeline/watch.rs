//! The one wrapper around every pass, which checks and times it and tells the watcher.

use super::pass::Context;
use super::route::Step;
use super::{CompileError, Compiler, ELABORATE, Il};
use crate::translate;
use crate::types::{Spelling, Stage, Store};
use std::time::{Duration, Instant};

/// What the watcher is told after each pass.
pub(crate) struct Report<'a> {
    pub pass: &'static str,
    pub output: &'a Il,
    pub store: &'a mut Store,
    pub time: Duration,
    /// If the output was checked, how long that took and whether it passed.
    pub check: Option<(Duration, bool)>,
}

impl Compiler<'_> {
    pub(super) fn run_watched(
        &mut self,
        steps: Vec<Step>,
        mut program: Il,
        target: Stage,
    ) -> Result<Il, CompileError> {
        let original = self.options.check_il.then(|| program.clone());
        let stack_follows = steps.iter().any(|step| step.name() == "stack");
        let mut done: Vec<Step> = Vec::new();
        let mut ahead = steps.into_iter();
        while let Some(step) = ahead.next() {
            let kept = matches!(step, Step::Aside(_)).then(|| program.clone());
            let start = Instant::now();
            let previous = done.last().map_or(ELABORATE, Step::name);
            program = self.run(&step, program, previous, stack_follows)?;
            if let Err(mut error) = self.after_pass(step.name(), &program, start) {
                if let (CompileError::Check { input, .. }, Some(original)) = (&mut error, original)
                {
                    *input = self.text_after(&done, original, stack_follows).ok();
                }
                return Err(error);
            }
            if program.stage() > step.stage() {
                self.options.suit_leap(step.name(), program.stage(), target)?;
                ahead = self.options.steps_after_leap(program.stage(), target, ahead)?.into_iter();
            }
            match kept {
                Some(kept) => program = kept,
                None => done.push(step),
            }
        }
        Ok(program)
    }

    fn run(
        &mut self,
        step: &Step,
        program: Il,
        previous: &'static str,
        stack_follows: bool,
    ) -> Result<Il, CompileError> {
        let Compiler { sources, store, options, rewrites, .. } = self;
        step.run(program, Context { store, sources, options, rewrites, previous, stack_follows })
    }

    /// Passes change their input in place, so it is made again when an error calls for it.
    fn text_after(
        &mut self,
        steps: &[Step],
        original: Il,
        stack_follows: bool,
    ) -> Result<String, CompileError> {
        let program = steps.iter().try_fold(original, |program, step| {
            self.run(step, program, ELABORATE, stack_follows)
        })?;
        Ok(program.print(&mut self.store, Spelling::Unicode))
    }

    pub(super) fn after_pass(
        &mut self,
        pass: &'static str,
        output: &Il,
        start: Instant,
    ) -> Result<(), CompileError> {
        let time = start.elapsed();
        // The passes rely on well-typed input, so what comes from outside the table is always checked.
        // So is typed assembly, since the safety of an executable rests on that check alone.
        let is_checked = self.options.check_il
            || matches!(output, Il::Tal(_))
            || self.options.is_extra(pass)
            || translate::named(pass).is_some();
        let verdict = is_checked.then(|| output.check(&mut self.store));
        let check = verdict.as_ref().map(|verdict| (start.elapsed() - time, verdict.is_ok()));
        (self.watcher)(Report { pass, output, store: &mut self.store, time, check });
        verdict.unwrap_or(Ok(())).map_err(|violation| CompileError::ill_typed(pass, violation))
    }
}
