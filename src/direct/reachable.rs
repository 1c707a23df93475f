//! Finds out whether a run of the program may come to some sort of term.

use super::effect::has_effect;
use super::{Binding, Program, Term, TermId, Var};
use cranelift_entity::SecondaryMap;

pub(crate) struct Reached {
    /// The top-level term whose evaluation may come to it.
    pub from: TermId,
    pub term: TermId,
}

/// A term counts as reachable unless it is in a top-level value that nothing which runs mentions.
/// A top-level binding that `may_start` refuses is treated as a value.
pub(crate) fn first_reachable(
    program: &Program,
    is_sought: impl Fn(TermId) -> bool,
    may_start: impl Fn(TermId) -> bool,
) -> Option<Reached> {
    let mut holds: SecondaryMap<Var, Option<TermId>> = SecondaryMap::new();
    let find = |root, holds: &SecondaryMap<Var, Option<TermId>>| {
        let mut waiting = vec![root];
        while let Some(id) = waiting.pop() {
            match *program.term(id) {
                Term::Var(variable) if holds[variable].is_some() => return holds[variable],
                _ if is_sought(id) => return Some(id),
                ref term => term.for_each_child(|child| waiting.push(child)),
            }
        }
        None
    };
    let (bindings, body) = match *program.term(program.body) {
        Term::Let { ref bindings, body } => (&bindings[..], body),
        _ => (&[][..], program.body),
    };
    // The top level goes on inside the handler of Src-Lower-Finish.
    let (inner, last, handler) = match *program.term(body) {
        Term::Handle { body: guarded, handler, .. }
            if let Term::Let { ref bindings, body } = *program.term(guarded) =>
        {
            (&bindings[..], body, Some(handler))
        }
        _ => (&[][..], body, None),
    };
    for binding in bindings.iter().chain(inner) {
        match *binding {
            Binding::Value(name, from) | Binding::Unpack { value: name, package: from, .. } => {
                match find(from, &holds) {
                    Some(term) if may_start(from) && has_effect(program, from) => {
                        return Some(Reached { from, term });
                    }
                    found => holds[name] = found,
                }
            }
            Binding::Recursive(ref group) => {
                let found = group.iter().find_map(|&(.., term)| find(term, &holds));
                group.iter().for_each(|&(name, ..)| holds[name] = found);
            }
        }
    }
    let in_the_rest = std::iter::once(last).chain(handler).find_map(|rest| find(rest, &holds));
    let term = in_the_rest.or(is_sought(body).then_some(body))?;
    Some(Reached { from: last, term })
}
