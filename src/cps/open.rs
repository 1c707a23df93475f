//! Programs with assumptions, and how the passes see them.
//!
//! Note [Open programs]
//!
//! A pass expects a binder for every variable. So while one runs, each assumed value is bound at
//! the top of the body by an operation that no rule knows: a field of `⟨⟩`, which no checked program
//! has. The pass retypes it, captures it or drops it like any other, and what is left becomes the
//! assumptions again.

use super::{Atom, Block, Context, Exit, Operation, Program, Statement, Var};
use crate::source::Span;

impl Program {
    pub(super) fn bind_assumptions(&mut self) {
        let bind =
            |(place, &variable)| Statement::Let(variable, Operation::Captured(place, Atom::UNIT));
        self.body.statements.splice(..0, (0..).zip(&self.assumptions.values).map(bind));
    }

    pub(super) fn unbind_assumptions(&mut self) {
        if self.assumptions.values.is_empty() {
            return;
        }
        let mut left = Vec::new();
        self.body.for_each_block_mut(&mut |block| {
            block.statements.retain(|statement| match *statement {
                Statement::Let(variable, Operation::Captured(place, Atom::UNIT)) => {
                    left.push((place, variable));
                    false
                }
                _ => true,
            });
        });
        left.sort();
        self.assumptions.values = left.into_iter().map(|(_, variable)| variable).collect();
    }

    /// Rule Brief-Endings: the two continuations that a conversion ends a program with are assumed.
    pub(crate) fn assume_endings(&mut self) {
        let k = self.take_ending(|exit| matches!(exit, Exit::Halt));
        let h = self.take_ending(|exit| matches!(exit, Exit::Uncaught(_)));
        let uses = super::nesting::count_uses(self);
        self.assumptions.values.extend(k.into_iter().chain(h.filter(|h| uses.contains_key(h))));
    }

    fn take_ending(&mut self, ends: fn(&Exit) -> bool) -> Option<Var> {
        let is_ending = |body: &Block| body.statements.is_empty() && ends(&body.exit);
        let mut statements = self.body.statements.iter().enumerate();
        let (place, name) = statements.find_map(|(place, statement)| {
            let Statement::Define(group) = statement else { return None };
            let [only] = &group.members[..] else { return None };
            let is_own = self.variables.span(only.name) == Span::NOWHERE;
            (is_own && is_ending(&only.body)).then_some((place, only.name))
        })?;
        self.body.statements.remove(place);
        Some(name)
    }
}

impl Context<'_> {
    /// Whether the program has assumed values. Code that it does not hold may then call its
    /// first-class functions and take its data apart.
    pub fn is_open(&self) -> bool {
        !self.program.assumptions.values.is_empty()
    }
}
