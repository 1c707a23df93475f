//! Finds the terms that need a continuation. The others stay in direct style.

use crate::il_direct::{Context, HandleSet, Term, TermId};

/// What the program makes it necessary to translate, besides calls.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    /// It has a `try`, so a second continuation takes the exceptions.
    pub handlers: bool,
    /// The body of some `Λ` is serious, so an instantiation is a call.
    pub type_calls: bool,
}

/// Rule Plotkin-Serious
pub(super) fn find(program: &Context) -> (Needs, HandleSet<TermId>) {
    let all = program.subterms(program.body());
    let handlers = all.iter().any(|&id| matches!(program.term(id), Term::Handle { .. }));
    let needs = Needs { handlers, type_calls: false };
    let serious = serious_among(program, &all, needs);
    let suspends_work = |&id: &TermId| match *program.term(id) {
        Term::TypeLambda { body, .. } => serious.contains(body),
        _ => false,
    };
    if !all.iter().any(suspends_work) {
        return (needs, serious);
    }
    let needs = Needs { type_calls: true, ..needs };
    (needs, serious_among(program, &all, needs))
}

fn serious_among(program: &Context, all: &[TermId], needs: Needs) -> HandleSet<TermId> {
    let mut serious = HandleSet::new();
    for &id in all.iter().rev() {
        let mut is_serious = match *program.term(id) {
            Term::Lambda { .. } | Term::TypeLambda { .. } => continue,
            Term::Primitive { primitive, .. } => needs.handlers && primitive.may_fail(),
            _ => transfers_control(program, id, needs),
        };
        program.term(id).for_each_child(|part| is_serious |= serious.contains(part));
        if is_serious {
            serious.insert(id);
        }
    }
    serious
}

/// Whether the term's own step uses its continuation as a value, or drops it.
pub(super) fn transfers_control(program: &Context, id: TermId, needs: Needs) -> bool {
    match *program.term(id) {
        Term::Apply { .. } | Term::Handle { .. } | Term::Letcc { .. } | Term::Throw { .. } => true,
        Term::Var(variable) => program.is_parameter_by_name(variable),
        Term::TypeApply { .. } => needs.type_calls,
        Term::Raise { .. } => needs.handlers,
        _ => false,
    }
}
