//! Drops the top-level bindings and the datatypes that a program does not use, so that it carries
//! only its own part of the library. The user's own bindings stay, since a dump should show them.
//!
//! ```il
//! il direct v1
//! datatype colour = Red | Green
//! let greeting = "hello" in
//! %print(greeting)
//! ```
//!
//! becomes
//!
//! ```il
//! il direct v1
//! let greeting = "hello" in
//! %print(greeting)
//! ```
//!
//! Needs no earlier pass. It is plain reachability, and follows no paper.

use crate::il_direct::{Binding, Context, HandleSet, Term, TermId, Var};
use crate::il_types::Type;

pub(crate) fn prune(program: &mut Context) {
    let mut used = Used::default();
    let top = program.body();
    if let Term::Let { bindings, body } = program.term_mut(top) {
        let mut bindings = std::mem::take(bindings);
        let body = *body;
        used.term(program, body);
        bindings.reverse();
        bindings.retain(|binding| {
            let from_user = |name| program.is_from_user(program.span_of(name));
            let is_wanted = |name| used.variables.contains(name) || from_user(name);
            let keep = match *binding {
                // The library's own `letcc` only makes the empty continuation.
                Binding::Value(name, term) if matches!(program.term(term), Term::Letcc { .. }) => {
                    is_wanted(name)
                }
                Binding::Value(name, term) => is_wanted(name) || program.has_effect(term),
                Binding::Recursive(ref group) => group.iter().any(|&(name, ..)| is_wanted(name)),
                _ => true,
            };
            if keep {
                used.binding_types(binding);
                binding.for_each_term(|term| used.term(program, term));
            }
            keep
        });
        bindings.reverse();
        *program.term_mut(top) = Term::Let { bindings, body };
        if matches!(program.term(top), Term::Let { bindings, .. } if bindings.is_empty()) {
            program.set_body(body);
        }
    } else {
        used.term(program, top);
    }
    let datatypes = program.datatypes_in(used.types);
    program.retain_datatypes(|name| datatypes.contains(name));
}

#[derive(Default)]
struct Used {
    variables: HandleSet<Var>,
    types: Vec<Type>,
}

impl Used {
    fn term(&mut self, program: &mut Context, root: TermId) {
        let mut waiting = vec![root];
        while let Some(id) = waiting.pop() {
            let term = program.term_mut(id);
            if let Term::Var(variable) = *term {
                self.variables.insert(variable);
            }
            term.for_each_type_mut(|ty| self.types.push(*ty));
            term.for_each_child(|child| waiting.push(child));
        }
    }

    fn binding_types(&mut self, binding: &Binding) {
        if let Binding::Recursive(group) = binding {
            self.types.extend(group.iter().map(|&(_, ty, _)| ty));
        }
    }
}
