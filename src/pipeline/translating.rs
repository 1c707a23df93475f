//! Runs one translation of `--translate`, and words its refusal.

use super::pass::Context;
use super::{CompileError, Failure, Il};
use crate::direct;
use crate::source::{Diagnostic, ErrorCode, Origin, Sources, Unsupported};
use crate::translate::Row;

pub(super) fn run(row: &Row, input: Il, context: Context<'_>) -> Result<Il, CompileError> {
    let Il::Direct(original) = input else { return Err(CompileError::WrongStage(input.stage())) };
    let Context { store, sources, .. } = context;
    let mut program = original.clone();
    match (row.run)(&mut direct::Context { program: &mut program, store, sources }) {
        Ok(()) => Ok(Il::Direct(program)),
        Err(error) => Err(match error.downcast_ref() {
            Some(lack) => CompileError::Uncovered(vec![refusal(row, lack, &original, sources)]),
            None => CompileError::Failed {
                pass: row.name,
                how: Failure::Other,
                message: error.to_string(),
            },
        }),
    }
}

/// A term of the library is reported where the user's program comes to it.
fn refusal(
    row: &Row,
    lack: &Unsupported,
    program: &direct::Program,
    sources: &Sources,
) -> Diagnostic {
    let message = format!("the translation `{}` does not cover {}", row.name, lack.what);
    let origin = |term| sources.file(program.span(term).file).origin;
    let is_lacked = |term| program.span(term) == lack.span && origin(term) == Origin::Library;
    let error = match direct::first_reachable(program, is_lacked, |it| origin(it) == Origin::User) {
        Some(reached) => {
            let from = program.span(reached.from);
            Diagnostic::error(ErrorCode::Uncovered, from, message)
                .with_label(from, "this uses a part of the library that has it")
                .with_note(format!("it is at {}", sources.place(lack.span)))
        }
        None => Diagnostic::error(ErrorCode::Uncovered, lack.span, message),
    };
    error.with_help(format!("do without it, or leave out --translate {}", row.name))
}
