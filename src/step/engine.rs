//! The state of a reduction: a term in focus, and the evaluation context around it.
//!
//! Reduction by substitution and the machines share that state and the rules of `reduce.rs`. They
//! differ in how a binder gets its value, and in whether finding the redex takes steps.

use super::memory::Memory;
use super::term::{Form, Language, Name, Scope, Term};
use super::{Builder, admin};
use crate::interpret::{Ending, World};
use crate::types::Type;

/// What counts as a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    ByValue,
    ByName,
    Administrative,
    Cek,
    Krivine,
}

impl Method {
    pub(super) fn is_machine(self) -> bool {
        matches!(self, Method::Cek | Method::Krivine)
    }

    pub(super) fn is_by_name(self) -> bool {
        matches!(self, Method::ByName | Method::Krivine)
    }
}

/// Why a sequence has no next step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Value,
    Halt,
    NoAdministrativeRedex,
    /// The redex needs the value of this free variable.
    Open(String),
    /// No rule applies, for this reason.
    Stuck(&'static str),
    Uncaught(String),
    Exit(u8),
    /// As many steps were taken as were asked for.
    Bound,
    TooLarge,
}

impl From<Ending> for End {
    fn from(ending: Ending) -> End {
        match ending {
            Ending::Exit(status) => End::Exit(status),
            Ending::Uncaught(report) => End::Uncaught(report),
            Ending::OutOfFuel | Ending::OutOfMemory => End::TooLarge,
            Ending::NeedsC(_) => End::Stuck("it calls C, which only `run` can do"),
            Ending::Stuck(_) => End::Stuck("the operation does not take such operands"),
        }
    }
}

/// The name of the rule that was used.
pub(super) type Stepped = Result<&'static str, End>;

pub(super) type Environment = Vec<(Name, Term)>;

/// A term with a hole for its part `index`. The parts before that are values.
#[derive(Clone)]
pub(super) struct Frame {
    pub term: Term,
    pub index: usize,
    pub environment: Environment,
}

pub(super) struct Engine<'a> {
    pub builder: Builder<'a>,
    pub world: World<'a>,
    pub language: Language,
    pub method: Method,
    pub memory: Memory,
    pub control: Term,
    /// Empty except in a machine.
    pub environment: Environment,
    /// Outermost first.
    pub stack: Vec<Frame>,
    /// The way from the root to the latest redex, in the term that had it.
    pub redex: Vec<usize>,
    /// Whether the library's declarations are still being run.
    pub is_in_library: bool,
}

pub(super) fn closure(code: Term, environment: &Environment) -> Term {
    if environment.is_empty() {
        return code;
    }
    let (names, values): (Vec<_>, Vec<_>) = environment.iter().cloned().unzip();
    let values = values.into_iter().map(Scope::from);
    let parts = [Scope::untyped(&names, code)].into_iter().chain(values);
    Term::new(Form::Closure, Vec::new(), parts.collect())
}

/// The inverse of [`closure`].
pub(super) fn opened(term: &Term) -> (Term, Environment) {
    let Form::Closure = term.form else { return (term.clone(), Vec::new()) };
    let names = term.parts[0].binders.iter().map(|binder| binder.name);
    (term.part(0).clone(), names.zip(term.bodies().skip(1).cloned()).collect())
}

/// The part of `environment` that `term` mentions.
pub(super) fn needed(term: &Term, environment: &Environment) -> Environment {
    if environment.is_empty() {
        return Vec::new();
    }
    let mut free = term.free_names();
    let latest = environment.iter().rev().filter(|(name, _)| free.remove(name));
    let mut kept: Vec<_> = latest.cloned().collect();
    kept.reverse();
    kept
}

/// `E[term]`
pub(super) fn plugged(context: &[Frame], term: Term) -> Term {
    let fill = |inner, frame: &Frame| {
        closure(frame.term.with_part(frame.index, inner), &frame.environment)
    };
    context.iter().rev().fold(term, fill)
}

impl Engine<'_> {
    pub fn whole(&self) -> Term {
        plugged(&self.stack, closure(self.control.clone(), &self.environment))
    }

    pub fn step(&mut self) -> Stepped {
        self.redex.clear();
        match self.method {
            Method::ByValue | Method::ByName => self.substitution_step(),
            Method::Cek | Method::Krivine => self.transition(),
            Method::Administrative => {
                let found = admin::reduce(&self.control, &mut self.builder, &mut self.redex);
                let (rule, reduct) = found.ok_or(End::NoAdministrativeRedex)?;
                self.control = reduct;
                Ok(rule)
            }
        }
    }

    /// How many of the first parts of `term` are evaluated before it is reduced.
    pub fn operands(&self, term: &Term) -> usize {
        match term.form {
            Form::Apply if self.method.is_by_name() => 1,
            Form::Apply | Form::Throw | Form::MatchTag | Form::Infix(_) => 2,
            Form::TypeApply | Form::Select(_) | Form::Pack | Form::Let | Form::Unpack => 1,
            Form::Case(..) | Form::Switch(_) | Form::Raise | Form::Uncaught => 1,
            Form::Handle | Form::Reset => 1,
            Form::Tuple | Form::Construct(_) | Form::Primitive(_) | Form::Call => term.parts.len(),
            _ => 0,
        }
    }

    fn substitution_step(&mut self) -> Stepped {
        if self.control.is_value {
            return Err(End::Value);
        }
        let mut term = self.control.clone();
        while let Some(index) = (0..self.operands(&term)).find(|&at| !term.part(at).is_value) {
            let operand = term.part(index).clone();
            self.stack.push(Frame { term, index, environment: Vec::new() });
            self.redex.push(index);
            term = operand;
        }
        let before = self.control.clone();
        let outcome = self.reduce(&term, &Vec::new());
        self.control = if outcome.is_ok() { self.whole() } else { before };
        self.stack.clear();
        outcome
    }

    /// Makes the innermost frame a part of the redex.
    pub fn widen(&mut self) -> Option<Frame> {
        self.redex.pop();
        self.stack.pop()
    }

    pub fn focus(&mut self, term: &Term, environment: &Environment) {
        (self.control, self.environment) = match term.form {
            Form::Closure if !term.is_value => opened(term),
            _ => (term.clone(), needed(term, environment)),
        };
    }

    /// Goes on with the body of `scope`, given types and values for its binders.
    pub fn enter(&mut self, scope: &Scope, types: &[Type], values: &[Term], outer: &Environment) {
        if !self.method.is_machine() {
            self.control = self.builder.instantiate(scope, types, values);
            return;
        }
        let body = self.builder.instantiate(scope, types, &[]);
        let names = scope.binders.iter().map(|binder| binder.name);
        let bound = outer.iter().cloned().chain(names.zip(values.iter().cloned()));
        self.focus(&body, &bound.collect());
    }
}
