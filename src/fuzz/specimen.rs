//! A program under examination, and what may be found wrong with it.

use crate::pipeline::{Failure, Options};

/// A program, and the options to compile it with.
#[derive(Clone)]
pub(crate) struct Specimen {
    /// The name of its file.
    pub name: String,
    pub text: String,
    /// One that the text needs, as `--default-ann` takes it.
    pub annotation: Option<&'static str>,
    pub options: Options,
}

/// A way in which the compiler fails on a program.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// One line, which is the same for programs that fail in the same way.
    pub symptom: String,
    pub report: String,
    pub shown_by: ShownBy,
    pub cause: Cause,
}

/// The findings that a campaign treats apart from the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// An extra pass gave no program.
    Extra(Failure),
    /// The options ask for the stack, and the program's continuations do not fit there.
    OutlivesStack,
    Other,
}

/// The command that shows a finding again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShownBy {
    Verify,
    /// `emit`, and then `verify` of what it printed.
    ReadingBack,
    Timings,
}
