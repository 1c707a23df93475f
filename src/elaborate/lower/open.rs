//! What lowering does for a program with assumptions, and for a brief one. See `specs/open.md`.

use super::Lowering;
use crate::direct::{self, Binding, Term, TermId};
use crate::elaborate::typed::{Answer, Form, Instance, Meaning};
use crate::source::{Diagnostic, ErrorCode, FileId, Span};

impl Lowering<'_> {
    /// Turns the declarations that stand in for the assumptions in `files` into assumptions.
    pub(super) fn take_assumptions(
        &mut self,
        files: &[FileId],
        bindings: &mut Vec<Binding>,
    ) -> Result<(), Box<Diagnostic>> {
        let mut missing = files.to_vec();
        let program = &mut self.program;
        bindings.retain(|binding| {
            let (Binding::Value(name, term) | Binding::Unpack { value: name, package: term, .. }) =
                *binding
            else {
                return true;
            };
            let file = program.span(term).file;
            if !files.contains(&file) {
                return true;
            }
            let is_named = program.variable_span(name) != program.span(term);
            match (binding, program.term(term)) {
                (&Binding::Unpack { hidden, .. }, _) => program.assumptions.types.push(hidden),
                (_, &Term::Raise { ty, .. }) if is_named => {
                    program.assumptions.values.push((name, ty))
                }
                _ => return false,
            }
            missing.retain(|&other| other != file);
            false
        });
        missing.first().map_or(Ok(()), |&file| {
            let span = Span { file, start: 0, end: self.sources.file(file).text.len() as u32 };
            Err(Diagnostic::error(
                ErrorCode::ConstructorUse,
                span,
                "a constructor cannot be assumed",
            )
            .into())
        })
    }

    /// Rule Brief-Answer: the last phrase is the body, unless its type is one that the program hides.
    pub(super) fn give_answer(&mut self, answer: &Answer, bindings: &mut Vec<Binding>) -> TermId {
        let it = match *answer.value.form {
            Form::Instance(Instance { meaning: Meaning::Variable(it), .. }) => {
                self.values.get(&it).copied()
            }
            _ => None,
        };
        let body = match bindings.last() {
            Some(&Binding::Value(name, term)) if Some(name) == it => term,
            _ => return self.unit(),
        };
        let before = bindings[..bindings.len() - 1].to_vec();
        if before.iter().any(|binding| matches!(binding, Binding::Unpack { .. })) {
            self.program.body = self.add(Term::Let { bindings: before, body });
            if direct::check(&self.program, self.store).is_err() {
                return self.unit();
            }
        }
        bindings.pop();
        body
    }
}
