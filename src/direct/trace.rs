//! Makes a program report each exception that it raises, and what each handler does with it. The
//! rules are in `specs/within-direct.md`.
//!
//! ```il
//! il direct v1
//! λe:exn. raise[int] e
//! ```
//!
//! becomes
//!
//! ```il
//! il direct v1
//! λe:exn.
//!   let e1 = e in
//!   let _ = %trace(%exn_name(e1), "raised at before.il:2:9") in
//!   raise[int] e1
//! ```
//!
//! Needs a handler that does not match to end in `reraise`, as the elaborator's do. It follows no
//! paper.

use crate::il_direct::{Binding, Context, HandleSet, Primitive, Span, Term, TermId, Var, deep};
use crate::il_types::Type;

const RAISED: &str = "raised";
const TAKEN: &str = "taken by the handler";
const PASSED_ON: &str = "passed on by the handler";

pub(crate) fn trace(program: &mut Context) {
    let body = program.body();
    Tracer { program, passing: HandleSet::new() }.term(body);
}

struct Tracer<'a, 'p> {
    program: &'a mut Context<'p>,
    /// The join points of handlers that may still pass the exception on.
    passing: HandleSet<Var>,
}

impl Tracer<'_, '_> {
    fn term(&mut self, id: TermId) {
        deep(|| self.program.term(id).children().into_iter().for_each(|part| self.term(part)));
        match *self.program.term(id) {
            // Rule Trace-Raise
            Term::Raise { exception, again: false, .. } => {
                let span = self.program.span(id);
                let name = self.program.new_variable_at("e", span);
                let value = self.program.wrap(exception, |_| Term::Var(name));
                let report = self.report(name, RAISED, span);
                self.program.prefix(id, vec![Binding::Value(name, value), report]);
            }
            Term::Primitive { primitive, type_argument, .. } if primitive.may_fail() => {
                let result = self.program.result_type(primitive, type_argument);
                self.watch_primitive(id, result);
            }
            // Rule Trace-Handle
            Term::Handle { exception, handler, .. } => {
                let takes_all = !self.may_pass_on(handler, exception);
                if takes_all {
                    self.announce(handler, exception, TAKEN);
                }
            }
            _ => {}
        }
    }

    /// Rule Trace-Primitive: the operands stay outside, since what they raise is already reported.
    fn watch_primitive(&mut self, id: TermId, ty: Type) {
        let span = self.program.span(id);
        let operands = self.program.term(id).children().into_iter();
        let operands = operands.filter_map(|term| self.program.name_operand(term, "v")).collect();
        let exception = self.program.new_variable_at("e", span);
        let caught = self.program.add(Term::Var(exception), span);
        let handler = self.program.add(Term::Raise { exception: caught, ty, again: true }, span);
        self.announce(handler, exception, RAISED);
        self.program.wrap(id, |body| Term::Handle { body, exception, handler });
        self.program.prefix(id, operands);
    }

    /// Whether this tail of a handler may end by passing `caught` on. If so, each way through it
    /// now reports its decision. If not, it is unchanged.
    fn may_pass_on(&mut self, id: TermId, caught: Var) -> bool {
        let branches = match *self.program.term(id) {
            // Rule Trace-Pass
            Term::Raise { exception, again: true, .. } => {
                let passes = matches!(*self.program.term(exception), Term::Var(it) if it == caught);
                if passes {
                    self.announce(id, caught, PASSED_ON);
                }
                return passes;
            }
            Term::Jump { label, .. } => return self.passing.contains(label),
            Term::Join { label, target, body, .. } => {
                if deep(|| self.may_pass_on(target, caught)) {
                    self.passing.insert(label);
                }
                vec![body]
            }
            Term::Let { body, .. } => vec![body],
            Term::MatchTag { matched, otherwise, .. } => vec![matched, otherwise],
            ref test @ (Term::Case { .. } | Term::Switch { .. }) => test.children().split_off(1),
            _ => return false,
        };
        // Rule Trace-Take
        let (passing, taking): (Vec<_>, Vec<_>) =
            branches.into_iter().partition(|&branch| deep(|| self.may_pass_on(branch, caught)));
        if passing.is_empty() {
            return false;
        }
        taking.into_iter().for_each(|branch| self.announce(branch, caught, TAKEN));
        true
    }

    /// Puts a report before `term`. Its place is where `caught` is bound.
    fn announce(&mut self, term: TermId, caught: Var, event: &str) {
        let report = self.report(caught, event, self.program.span_of(caught));
        self.program.prefix(term, vec![report]);
    }

    fn report(&mut self, exception: Var, event: &str, span: Span) -> Binding {
        let text = self.program.string(format!("{event} at {}", self.program.place(span)));
        let call = |name, arguments| {
            let primitive = Primitive::named(name).expect("there is such a primitive");
            Term::Primitive { primitive, type_argument: None, arguments }
        };
        let exception = self.program.add(Term::Var(exception), span);
        let name = self.program.add(call("exn_name", vec![exception]), span);
        let text = self.program.add(Term::Literal(text), span);
        let line = call("trace", vec![name, text]);
        let unused = self.program.new_variable_at("_", span);
        Binding::Value(unused, self.program.add(line, span))
    }
}
