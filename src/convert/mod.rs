//! CPS conversion: every function takes the continuations that its value and its exception go to,
//! and no call returns. `specs/convert.md` defines it.
//!
//! ```il
//! il direct v1
//! let double = λx:int. %int_add(x, x) in
//! double (double 1)
//! ```
//!
//! becomes
//!
//! ```il
//! il cps v1
//! let h = λe:exn. uncaught e in
//! let k = λ_:int. halt in
//! let double = λ⟨x:int, k1:¬int, h1:¬exn⟩.
//!   let v = %int_add(x, x) else h1 in
//!   k1 v
//! in
//! let k1 = λv:int. double ⟨v, k, h⟩ in
//! double ⟨1, k1, h⟩
//! ```
//!
//! Needs the type of every term, which the checker of the direct IL gives. After Danvy and Filinski,
//! "Representing Control: A Study of the CPS Transformation" (Mathematical Structures in Computer
//! Science, 1992). The types follow Harper and Lillibridge, "Explicit Polymorphism and CPS
//! Conversion" (POPL 1993).
//!
//! ```text
//! types       ‖τ‖
//! one_pass    ⟦e⟧, without administrative redexes
//! naive       ⟦e⟧, as a textbook has it
//! common      the rules that are the same in both
//! converter   what the rules are written with
//! strategy    how a function returns and raises, under each --exceptions
//! program     runs a conversion, and holds it to its translation of types
//! subterms    runs one on parts of a program, for a derivation
//! ```
//!
//! Note [What the check of a conversion means]
//!
//! No type in the output is computed from the output. Each variable is given the translation of
//! the type that its term has in the source, and the program ends by passing its result to a
//! continuation of type `¬‖τ‖`. The CPS checker derives every type afresh and compares, so when it
//! accepts the output it has confirmed the invariant, for the whole program and each part of it:
//! if `Γ ⊢ e : τ` then `‖Γ‖, k : ¬‖τ‖, h : ¬exn ⊢ ⟦e⟧ k h : 0`.

mod common;
mod converter;
mod naive;
mod one_pass;
mod program;
mod strategy;
mod subterms;
mod types;

pub use program::DirectProgram;
pub(crate) use program::{Start, convert_with, under_strategy};
pub use strategy::{Enclosing, ExceptionStrategy, Exceptions, Target, Targets, Writer};
pub(crate) use subterms::{Subterms, convert_subterms};

use crate::cps::{self, Context, Var};
use crate::direct::{self, Typing};
use crate::types::Store;
use program::Outcome;
use std::rc::Rc;

/// `--cps`
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// Makes no administrative redex.
    #[default]
    OnePass,
    /// The textbook's, in the plain grammar.
    Naive,
}

/// `is_for_stack` says that the continuations are to go on the stack, so none may be stored.
pub(crate) fn convert(
    source: &direct::Program,
    typing: &Typing,
    store: &mut Store,
    conversion: Conversion,
    exceptions: Exceptions,
    is_for_stack: bool,
) -> cps::Program {
    let program = convert_under(source, typing, store, conversion, |top, uncaught| {
        Ok(exceptions.start(top, uncaught, is_for_stack))
    });
    program.expect("the built-in conversions keep kinds, and the built-in strategies always start")
}

/// A built-in conversion, under the strategy that `start` gives.
pub(crate) fn convert_under(
    source: &direct::Program,
    typing: &Typing,
    store: &mut Store,
    conversion: Conversion,
    start: impl FnOnce(&mut Context<'_>, Var) -> Outcome<Rc<dyn ExceptionStrategy>>,
) -> Outcome<cps::Program> {
    match conversion {
        Conversion::OnePass => convert_with(
            source,
            typing,
            store,
            start,
            under_strategy(one_pass::types),
            |source, out| Ok(one_pass::terms(source, out)),
        ),
        Conversion::Naive => convert_with(
            source,
            typing,
            store,
            start,
            under_strategy(naive::types),
            |source, out| Ok(naive::terms(source, out)),
        ),
    }
}
