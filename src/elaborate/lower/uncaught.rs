//! What lowering does for an exception that is never caught.

use super::Lowering;
use super::builtin::Argument;
use crate::direct::{self, Binding, Term, TermId, Var};
use crate::elaborate::typed::{DESCRIBED, FINISH, Meaning, RUN_ALL, Routine, Tag};
use crate::primitive::{Primitive, RuntimeCall};
use crate::types::Type;

impl Lowering<'_> {
    /// Rule Src-Lower-Report: the runtime cannot read the arguments of these two exceptions.
    pub(super) fn with_report(&mut self, tag: Tag, exception: TermId) -> TermId {
        let Tag::Declared(tag) = tag else { return exception };
        let tag = &self.variables[tag];
        let is_of_system =
            !self.is_the_users(tag.span) && matches!(&*tag.name.text(), "Io" | "SysErr");
        match self.routines.get(&DESCRIBED) {
            Some(described) if is_of_system && self.is_the_users(self.span) => {
                self.applied_instance(described, Argument::Term(exception))
            }
            _ => exception,
        }
    }

    /// Rule Src-Lower-Finish. Only a program that can give `finish` some work gets the handler, so
    /// that the others still suit `--exceptions=none`. That work has handlers of its own.
    pub(super) fn finish_after_any_exception(&mut self) {
        let (Some(finish), Some(run_all)) = (self.routine(FINISH), self.routine(RUN_ALL)) else {
            return;
        };
        let is_work = |term| matches!(*self.program.term(term), Term::Var(name) if name == run_all);
        let is_users = |term| self.is_the_users(self.program.span(term));
        if direct::first_reachable(&self.program, is_work, is_users).is_none() {
            return;
        }
        // The pass would not look inside the handler.
        direct::prune(&mut direct::Context {
            program: &mut self.program,
            store: self.store,
            sources: self.sources,
        });
        let top = self.program.body;
        let Term::Let { bindings, body } = self.program.term_mut(top) else { return };
        let Some(last) = bindings.iter().position(|binding| binds(binding, finish)) else { return };
        let mut outside = std::mem::take(bindings);
        let inside = Term::Let { bindings: outside.split_off(last + 1), body: *body };
        let body = self.at(self.program.variable_span(finish), |this| {
            let body = this.add(inside);
            let exception = this.temporary("uncaught");
            let caught = this.var(exception);
            let note = this.primitive(Primitive::Runtime(RuntimeCall::NoteUncaught), &[caught]);
            let unit = this.unit();
            let finish = this.call(finish, unit);
            let caught = this.var(exception);
            let raise = this.add(Term::Raise { exception: caught, ty: Type::UNIT, again: true });
            let handler = this.sequence(vec![note, finish, raise]);
            this.add(Term::Handle { body, exception, handler })
        });
        *self.program.term_mut(top) = Term::Let { bindings: outside, body };
    }

    fn routine(&self, routine: Routine) -> Option<Var> {
        let Meaning::Variable(variable) = self.routines.get(&routine)?.meaning else { return None };
        self.values.get(&variable).copied()
    }
}

fn binds(binding: &Binding, wanted: Var) -> bool {
    match binding {
        Binding::Value(name, _) => *name == wanted,
        Binding::Recursive(group) => group.iter().any(|&(name, ..)| name == wanted),
        Binding::Unpack { .. } => false,
    }
}
