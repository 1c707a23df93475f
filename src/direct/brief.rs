//! Brief programs, in which what the user did not write is assumed. See `specs/open.md`.

use super::{Binding, Context, Program, Term, TermId, Typing, Var, prune};
use crate::source::Span;
use crate::types::{Store, Type};
use cranelift_entity::EntitySet;

/// Rule Brief-Library: a top-level binding of the library becomes an assumption, or goes.
pub(crate) fn assume_library(context: &mut Context<'_>, typing: &Typing) {
    let top = context.program.body;
    if let Term::Let { bindings, body } = context.program.term(top).clone() {
        let mut used = EntitySet::new();
        note_uses(context.program, body, &mut used);
        let mut kept = Vec::new();
        let mut assumed = Vec::new();
        for binding in bindings.into_iter().rev() {
            match assumable_names(context, typing, &binding) {
                Some(names) => {
                    assumed.extend(names.into_iter().rev().filter(|&it| used.contains(it)))
                }
                None => {
                    binding.for_each_term(|term| note_uses(context.program, term, &mut used));
                    kept.push(binding);
                }
            }
        }
        kept.reverse();
        let assumed = assumed.into_iter().rev().map(|name| (name, typing.of_variable(name)));
        context.program.assumptions.values.extend(assumed);
        *context.program.term_mut(top) = Term::Let { bindings: kept, body };
    }
    prune(context);
}

/// What the binding binds, unless it is the user's or has a type that only the program can name.
fn assumable_names(context: &Context<'_>, typing: &Typing, binding: &Binding) -> Option<Vec<Var>> {
    let names = match binding {
        Binding::Value(name, _) => vec![*name],
        Binding::Recursive(group) => group.iter().map(|member| member.0).collect(),
        Binding::Unpack { .. } => return None,
    };
    let is_assumable = |&name: &Var| {
        !context.is_from_user(context.span_of(name))
            && context.store.free_variables(typing.of_variable(name)).is_empty()
    };
    names.iter().all(is_assumable).then_some(names)
}

fn note_uses(program: &Program, root: TermId, used: &mut EntitySet<Var>) {
    let mut waiting = vec![root];
    while let Some(id) = waiting.pop() {
        match program.term(id) {
            Term::Var(variable) => drop(used.insert(*variable)),
            term => term.for_each_child(|child| waiting.push(child)),
        }
    }
}

/// Rule Brief-Result: the value, of type `result`, goes to an assumed function, so that it stays.
pub(crate) fn assume_printing(program: &mut Program, store: &mut Store, result: Type) {
    if result == Type::UNIT {
        return;
    }
    let show = program.new_variable(store.text("show"), Span::NOWHERE);
    program.assumptions.values.push((show, store.arrow(result, Type::UNIT)));
    let function = program.add(Term::Var(show), Span::NOWHERE);
    // The top level stays one `Let`, which the analyses of the top level rely on.
    let top = program.body;
    let argument = if let Term::Let { body, .. } = *program.term(top) { body } else { top };
    let call = program.add(Term::Apply { function, argument }, program.span(argument));
    match program.term_mut(top) {
        Term::Let { body, .. } => *body = call,
        _ => program.body = call,
    }
}
