//! What can go wrong.

use crate::pipeline::CompileError;
use crate::pipeline::link::LinkError;
use crate::source::{Diagnostic, Severity, Sources};
use std::fmt;

/// Why a program could not be read, compiled or run. It prints as a report for people.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The source or the IL text is wrong.
    #[non_exhaustive]
    Program {
        /// Each is `FILE:LINE:COLUMN: message`.
        messages: Vec<String>,
    },
    /// A checker refused the output of a pass.
    #[non_exhaustive]
    IllTyped {
        /// That pass.
        pass: String,
        /// The name of the rule in `specs/`.
        rule: String,
        /// The term, the expected type and the found one.
        report: String,
    },
    /// A pass of your own gave no program that the compiler can go on with.
    #[non_exhaustive]
    Failed {
        /// That pass.
        pass: String,
        /// Why.
        message: String,
    },
    /// What was asked for cannot be done, such as building without `cc`.
    Impossible(String),
}

impl Error {
    pub(super) fn of_diagnostics(diagnostics: &[Diagnostic], sources: &Sources) -> Error {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
        Error::Program {
            messages: errors
                .map(|error| format!("{}: {}", sources.place(error.span), error.message))
                .collect(),
        }
    }

    pub(super) fn of_compile_error(failure: CompileError, sources: &Sources) -> Error {
        match failure {
            CompileError::Program(diagnostics)
            | CompileError::OutlivesStack(diagnostics)
            | CompileError::Uncovered(diagnostics) => Error::of_diagnostics(&diagnostics, sources),
            CompileError::Check { pass, violation, .. } => Error::IllTyped {
                pass: pass.to_owned(),
                rule: violation.rule.to_owned(),
                report: violation.report(pass, sources),
            },
            CompileError::Failed { pass, message, .. } => {
                Error::Failed { pass: pass.to_owned(), message }
            }
            CompileError::Conflict(advice) => Error::Impossible(advice),
            CompileError::WrongStage(stage) => {
                Error::Impossible(format!("the program is at the stage {stage:?}"))
            }
        }
    }

    pub(super) fn of_link(error: LinkError) -> Error {
        Error::Impossible(error.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Program { messages } => out.write_str(&messages.join("\n")),
            Error::Failed { pass, message } => write!(out, "the pass `{pass}` failed: {message}"),
            Error::IllTyped { report: text, .. } | Error::Impossible(text) => {
                out.write_str(text.trim_end())
            }
        }
    }
}

impl std::error::Error for Error {}
