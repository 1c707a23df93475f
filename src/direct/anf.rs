//! Monadic form: every operand is a variable or a constant, and no `let` binds a `let`. The rules
//! are in `specs/within-direct.md`.
//!
//! ```il
//! il direct v1
//! %int_add(%int_mul(2, 3), let x = %int_mul(4, 5) in x)
//! ```
//!
//! becomes
//!
//! ```il
//! il direct v1
//! let v = %int_mul(2, 3) in
//! let x = %int_mul(4, 5) in
//! %int_add(v, x)
//! ```
//!
//! Needs no earlier pass: each variable has one binder, so a binding can be hoisted without capturing
//! anything. After Flanagan, Sabry, Duba and Felleisen, "The Essence of Compiling with Continuations"
//! (PLDI 1993), except that a `let` may bind a branch.

use crate::il_direct::{Binding, Context, Term, TermId, deep};

pub(crate) fn anf(program: &mut Context) {
    let body = program.body();
    Normaliser { program }.block(body);
}

struct Normaliser<'a, 'p> {
    program: &'a mut Context<'p>,
}

impl Normaliser<'_, '_> {
    /// Rule Anf-Block: no binding leaves `term`.
    fn block(&mut self, term: TermId) {
        let mut bindings = Vec::new();
        self.computation(term, &mut bindings);
        self.program.prefix(term, bindings);
    }

    /// Moves all but the last step of `term` to `bindings`.
    fn computation(&mut self, term: TermId, bindings: &mut Vec<Binding>) {
        deep(|| {
            // Rule Anf-Let
            if let Term::Let { bindings: own, body } = self.program.term_mut(term) {
                let own = std::mem::take(own);
                let body = *body;
                own.into_iter().for_each(|binding| self.hoist(binding, bindings));
                self.computation(body, bindings);
                return self.program.swap(term, body);
            }
            // Rule Anf-Step
            for (index, part) in self.program.term(term).children().into_iter().enumerate() {
                match self.program.term(term).operand(index) {
                    Some(_) => self.atom(part, bindings),
                    None => self.block(part),
                }
            }
        });
    }

    fn hoist(&mut self, binding: Binding, bindings: &mut Vec<Binding>) {
        match binding {
            // Rule Anf-Unpack
            Binding::Unpack { package, .. } => self.atom(package, bindings),
            _ => binding.for_each_term(|term| self.computation(term, bindings)),
        }
        bindings.push(binding);
    }

    /// Rule Anf-Operand
    fn atom(&mut self, term: TermId, bindings: &mut Vec<Binding>) {
        self.computation(term, bindings);
        bindings.extend(self.program.name_operand(term, "v"));
    }
}
