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
mod strategy;
mod types;

pub use strategy::{ExceptionStrategy, Exceptions, Target, Targets, Writer};

use crate::cps::{self, Build, Context, Exit, Var};
use crate::direct::{self, Typing};
use crate::types::{Store, Type};
use converter::{Converter, Rules};
use std::convert::Infallible;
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
    let Ok(program) = convert_with(source, typing, store, conversion, |top, uncaught| {
        Ok::<_, Infallible>(exceptions.start(top, uncaught, is_for_stack))
    });
    program
}

/// `start` writes what a strategy needs at the top of the program, and gives the strategy.
// Rule Convert-Program: let h = λe. uncaught e in let k = λ_. halt in ⟦e⟧ k h
pub(crate) fn convert_with<Error>(
    source: &direct::Program,
    typing: &Typing,
    store: &mut Store,
    conversion: Conversion,
    start: impl FnOnce(&mut Context<'_>, Var) -> Result<Rc<dyn ExceptionStrategy>, Error>,
) -> Result<cps::Program, Error> {
    let (_, mut top) = Context::open(cps::Program::empty(source.datatypes.clone()), store);
    top.builder.one_shot = true;
    let h = top.continuation("h", "e", Type::EXN, |_, exception| Exit::Uncaught(exception));
    // What a strategy defines here is shared by the whole program.
    top.builder.one_shot = false;
    let strategy = start(&mut top, h)?;
    top.program.unwinding = strategy.unwinding();
    top.builder.one_shot = true;
    Ok(match conversion {
        Conversion::OnePass => program::<one_pass::OnePass>(source, typing, top, strategy, h),
        Conversion::Naive => program::<naive::Naive>(source, typing, top, strategy, h),
    })
}

fn program<'a, C>(
    source: &'a direct::Program,
    typing: &'a Typing,
    top: Context<'a>,
    strategy: Rc<dyn ExceptionStrategy>,
    h: Var,
) -> cps::Program
where
    Converter<'a, C>: Rules,
{
    let mut converter = Converter::<C>::new(source, typing, top, strategy);
    let result = converter.type_of_term(source.body);
    let k = converter.continuation("k", "_", result, |_, _| Exit::Halt);
    let last = converter.term(source.body, Target::Local(k), Target::Local(h));
    let mut datatypes = converter.out.context.program.datatypes.clone();
    datatypes.map_fields(|field| converter.ty(field));
    converter.out.context.program.datatypes = datatypes;
    converter.out.context.close(last)
}
