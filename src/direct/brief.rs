//! Brief programs, in which what the user did not write is assumed. See `specs/open.md`.

use super::{Binding, Context, Program, Term, Typing, Var, prune};
use crate::source::Span;
use crate::types::{Store, Type};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

/// Rule Brief-Library: a top-level binding of the library becomes an assumption, or goes.
pub(crate) fn assume_library(context: &mut Context<'_>, typing: &Typing) {
    let top = context.program.body;
    if let Term::Let { mut bindings, body } = context.program.term(top).clone() {
        let mut library = EntitySet::new();
        bindings.retain(|it| {
            assumable_names(context, typing, it).map(|names| library.extend(names)).is_none()
        });
        *context.program.term_mut(top) = Term::Let { bindings, body };
        assume_uses(context.program, context.store, typing, &library);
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

/// Rule Brief-Instance: `f[τ̄]` with a closed type is one assumption, which reads better than f's own.
fn assume_uses(program: &mut Program, store: &Store, typing: &Typing, library: &EntitySet<Var>) {
    let mut assumed = FxHashMap::default();
    let mut waiting = vec![program.body];
    while let Some(id) = waiting.pop() {
        let mut head = id;
        while let Term::TypeApply { function, .. } = *program.term(head) {
            head = function;
        }
        let ty = typing.of_term(id);
        match *program.term(head) {
            Term::Var(name) if library.contains(name) && store.free_variables(ty).is_empty() => {
                let variable = *assumed.entry((name, ty)).or_insert_with(|| {
                    let variable = program
                        .new_variable(program.variable_name(name), program.variable_span(name));
                    program.assumptions.values.push((variable, ty));
                    variable
                });
                *program.term_mut(id) = Term::Var(variable);
            }
            _ => waiting.extend(program.term(id).children().into_iter().rev()),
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
