//! Runs another crate's code on a program, and checks what it made. A panic is that code's failure.

use super::{il_cps, il_direct};
use crate::fuzz::catch_panic;
use crate::pipeline::{Failure, Il, PassError, read_output};
use crate::source::Sources;
use crate::types::{Spelling, Store};
use std::borrow::Cow;
use std::fmt;

/// What your code gives: any error, such as a `&str` or a [`KindError`](crate::il_types::KindError),
/// ends the compilation and is blamed on it.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The error by which a half-finished extension declines a program, naming what it lacks.
/// [`Check`](crate::Check) and `fuzz` pass over such a program, and do not count it.
///
/// ```
/// # use notnot::{Outcome, Unsupported};
/// fn convert(construct: &str) -> Outcome {
///     Err(Unsupported::new(format!("`{construct}`")))?
/// }
/// assert_eq!(convert("pack").unwrap_err().to_string(), "it does not cover `pack`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsupported(Cow<'static, str>);

impl Unsupported {
    /// Takes a `&'static str` or a `String`.
    pub fn new(what: impl Into<Cow<'static, str>>) -> Unsupported {
        Unsupported(what.into())
    }
}

impl fmt::Display for Unsupported {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "it does not cover {}", self.0)
    }
}

impl std::error::Error for Unsupported {}

/// What is blamed for a change outside the pipeline.
pub(super) const NAME: &str = "edit";

/// Code from outside recurses on deep terms without growing its stack. Only what is used is paid for.
const STACK: usize = 256 << 20;

/// The check is inside the guard, since a handle from another program may make it panic.
pub(super) fn guarded(
    store: &mut Store,
    sources: &Sources,
    work: impl FnOnce(&mut Store) -> Outcome<Il>,
) -> Result<Il, PassError> {
    let checked = || {
        let mut output = work(store).map_err(|error| failure(&*error))?;
        match &mut output {
            Il::Direct(program) => il_direct::Context { program, store, sources }.check().map(drop),
            output => output.check(store),
        }
        .map_err(PassError::IllTyped)?;
        Ok(output)
    };
    catching(checked)
}

fn catching(work: impl FnOnce() -> Result<Il, PassError>) -> Result<Il, PassError> {
    stacker::grow(STACK, || catch_panic(work))
        .unwrap_or_else(|message| Err(PassError::failed(format!("it panicked: {message}"))))
}

pub(super) fn failure(error: &(dyn std::error::Error + 'static)) -> PassError {
    let mut causes = std::iter::successors(Some(error), |error| error.source());
    let declines = causes.any(|cause| cause.is::<Unsupported>());
    PassError::Failed(if declines { Failure::Declined } else { Failure::Other }, error.to_string())
}

pub(super) fn text(
    program: &Il,
    store: &mut Store,
    change: impl FnOnce(&str) -> Outcome<String>,
) -> Result<Il, PassError> {
    let input = program.print(store, Spelling::Unicode);
    catching(|| read_output(change(&input).map_err(|error| failure(&*error))?, store))
}

pub(super) fn direct(
    program: Il,
    store: &mut Store,
    sources: &Sources,
    change: impl FnOnce(&mut il_direct::Context<'_>) -> Outcome,
) -> Result<Il, PassError> {
    guarded(store, sources, |store| {
        let Il::Direct(mut program) = program else { return wrong_il("the direct IL", &program) };
        change(&mut il_direct::Context { program: &mut program, store, sources })?;
        Ok(Il::Direct(program))
    })
}

pub(super) fn cps(
    program: Il,
    store: &mut Store,
    sources: &Sources,
    change: impl FnOnce(&mut il_cps::Block, &mut il_cps::Context<'_>) -> Outcome,
) -> Result<Il, PassError> {
    guarded(store, sources, |store| {
        let Il::Cps(program) = program else { return wrong_il("IL-CPS", &program) };
        let (mut body, mut context) = il_cps::Context::open(program, store);
        change(&mut body, &mut context)?;
        let mut program = context.close(body);
        program.withdraw_promises();
        Ok(Il::Cps(program))
    })
}

pub(super) fn wrong_il(wanted: &str, given: &Il) -> Outcome<Il> {
    Err(format!("it takes {wanted}, and was given the stage `{}`", given.stage().name()).into())
}
