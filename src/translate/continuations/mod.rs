//! Continuation-passing style within the direct IL, by value, by name, and with shift and reset.
//! The rules are in `specs/plotkin.md` and `specs/shift-reset.md`.
//!
//! ```text
//! let twice = λf. λx. f (f x) in …
//! let twice = λf. λk. k (λx. λk. f x (λv. f v k)) in …
//! ```
//!
//! After Plotkin, "Call-by-name, call-by-value and the λ-calculus" (1975), with the administrative
//! redexes reduced as in Danvy and Filinski, "Representing Control" (1992).

mod control;
mod operators;
mod serious;
mod shift_reset;
mod terms;
mod types;

use super::writing::{Writing, drop_unused_datatypes};
use crate::Outcome;
use crate::il_direct::{Context, Typing};
use operators::Operators;
use terms::Translator;

pub(super) fn plotkin_value(program: &mut Context) -> Outcome {
    let typing = program.typing()?;
    program.make_all_strict();
    translate(program, typing, false, None)
}

pub(super) fn plotkin_name(program: &mut Context) -> Outcome {
    let typing = program.typing()?;
    translate(program, typing, true, None)
}

pub(super) fn shift_reset(program: &mut Context) -> Outcome {
    let typing = program.typing()?;
    program.make_all_strict();
    let operators = Operators::take(program, &typing)?;
    translate(program, typing, false, operators)?;
    drop_unused_datatypes(program);
    Ok(())
}

fn translate(
    program: &mut Context,
    typing: Typing,
    by_name: bool,
    operators: Option<Operators>,
) -> Outcome {
    Translator::new(program, typing, by_name, operators)?.program();
    program.make_all_strict();
    Ok(())
}
