//! Whether the options suit each other, and the program.

use super::{CompileError, Continuations, Failure, Il, Options};
use crate::convert::{Conversion, Exceptions};
use crate::direct::{self, Term};
use crate::source::{Diagnostic, ErrorCode, Origin, Sources};
use crate::types::Stage;

const USE_THE_HEAP: &str = "use --continuations=heap, or leave that option out";

impl Options {
    /// Refuses a text that is past a pass which these options ask for.
    pub(super) fn suit_input(&self, stage: Stage) -> Result<(), CompileError> {
        let translation = self.translations.last().map(|it| it.row().name);
        match translation.or(self.last_requested()).filter(|_| stage > Stage::Direct) {
            Some(pass) => Err(CompileError::Conflict(format!(
                "the `.il` file is past the pass `{pass}`: give source or direct IL, or leave its option out"
            ))),
            None => Ok(()),
        }
    }

    /// Refuses the output of an extra pass that is past the stage which is asked for.
    pub(super) fn suit_leap(
        &self,
        pass: &'static str,
        stage: Stage,
        target: Stage,
    ) -> Result<(), CompileError> {
        if stage <= target || !self.only.is_empty() {
            return Ok(());
        }
        let message =
            format!("it gave the stage `{}`, which is past `{}`", stage.name(), target.name());
        Err(CompileError::Failed { pass, how: Failure::Overshot, message })
    }

    /// Refuses options that cannot take this program to `target`.
    pub(super) fn suit(
        &self,
        program: &Il,
        target: Stage,
        sources: &Sources,
    ) -> Result<(), CompileError> {
        if let Some(conflict) = self.conflict() {
            return Err(CompileError::Conflict(conflict));
        }
        let objection = match program {
            Il::Direct(program) if target >= Stage::Cps => self.objection(program, sources),
            _ => None,
        };
        objection.map_or(Ok(()), |error| Err(CompileError::Program(vec![error])))
    }

    /// Why these options cannot go together, and the way out.
    pub(crate) fn conflict(&self) -> Option<String> {
        let cause = "--cps=naive puts continuations in tuples";
        (self.continuations == Continuations::Stack && self.conversion == Conversion::Naive)
            .then(|| format!("{cause}, so they cannot be on the stack; {USE_THE_HEAP}"))
    }

    /// Why this program cannot be converted with these options.
    fn objection(&self, program: &direct::Program, sources: &Sources) -> Option<Diagnostic> {
        let is_users = |term| sources.file(program.span(term).file).origin == Origin::User;
        let find = |code, is_sought: fn(&Term) -> bool, message: &str| {
            let reached =
                direct::first_reachable(program, |it| is_sought(program.term(it)), is_users)?;
            let term = program.span(reached.term);
            let from = program.span(reached.from);
            Some(match sources.file(term.file).origin {
                Origin::User => Diagnostic::error(code, term, message),
                Origin::Library => Diagnostic::error(code, from, message)
                    .with_label(from, "this may come to one in the library")
                    .with_note(format!("it is at {}", sources.place(term))),
            })
        };
        let handles = || {
            let error = find(
                ErrorCode::NeedsHandlers,
                |term| matches!(term, Term::Handle { .. }),
                "--exceptions=none has no way to run a `handle`",
            )?;
            Some(error.with_help("choose another strategy, such as --exceptions=result"))
        };
        let captures = || {
            let message = "`callcc` keeps a continuation after its frame has gone, so it cannot be on the stack";
            Some(
                find(ErrorCode::NeedsHeap, |term| matches!(term, Term::Letcc { .. }), message)?
                    .with_help(USE_THE_HEAP),
            )
        };
        let objection = (self.exceptions == Exceptions::None).then(handles).flatten();
        objection.or_else(|| (self.continuations == Continuations::Stack).then(captures).flatten())
    }
}
