//! Finds the library's `shift` and `reset`, and takes away what they were made of.

use super::Writing;
use crate::il_direct::{Binding, Context, HandleSet, Term, TermId, Typing, Var, deep};
use crate::il_types::{Shape, Type};
use crate::{Outcome, Unsupported};

/// A binding of the library, by its file and its name.
type Name = (&'static str, &'static str);

const RESET: Name = ("basis/shift_reset.sml", "reset");
const SHIFT: Name = ("basis/shift_reset.sml", "shift");
const PROMPT: Name = ("basis/shift_reset.sml", "prompt");
const UNSET: Name = ("basis/prompt.sml", "Unset");
const CAPTURES: Name = ("basis/internal/reentrant.sml", "captures");
const EMPTY: Name = ("basis/internal/delimiter.sml", "empty");

#[derive(Clone, Copy)]
pub(super) struct Operators {
    /// The type of a `reset`.
    pub delimited: Type,
    /// Their λs, which are left without bodies.
    pub reset: Option<TermId>,
    pub shift: Option<Shift>,
    /// Whether a `reset` is running.
    pub inside: Var,
    pub delimit: Var,
}

#[derive(Clone, Copy)]
pub(super) struct Shift {
    pub function: TermId,
    /// The tag of what it raises outside any `reset`.
    pub unset: Var,
    /// The library's count of captures, if anything reads it. See Note [Re-entry].
    pub captures: Option<Var>,
}

impl Operators {
    /// There are none in a program that uses neither.
    pub fn take(program: &mut Context, typing: &Typing) -> Outcome<Option<Operators>> {
        let mut prompts = definitions(program, PROMPT).into_iter();
        let Some((prompt, _)) = prompts.next() else { return Ok(None) };
        if let Some((second, made)) = prompts.next() {
            let place = first_use_of_operator(program, second).unwrap_or(made);
            let what = "a second application of `ShiftReset`";
            return Err(Unsupported::new(what).at(program.span(place)).into());
        }
        let prompt = typing.type_of_variable(prompt).expect("the program binds it");
        let Shape::Data(_, arguments) = program.types().shape(prompt) else {
            return Err("a prompt is no datatype".into());
        };
        let unset = definitions(program, UNSET).pop().map(|(tag, _)| tag);
        let reset = hollow(program, RESET);
        let shift = hollow(program, SHIFT).zip(unset);
        let mut used = HandleSet::new();
        used.extend(unset);
        sweep(program, program.body(), &mut used);

        let captures = |&id: &TermId| matches!(program.term(id), Term::Letcc { .. });
        if let Some(id) = program.subterms(program.body()).into_iter().rfind(captures) {
            let what = "`callcc`, `Prompt` or `Effect` beside `ShiftReset`";
            return Err(Unsupported::new(what).at(program.span(id)).into());
        }
        let captures = definitions(program, CAPTURES).pop().map(|(counter, _)| counter);
        Ok(Some(Operators {
            delimited: arguments[0],
            reset,
            shift: shift.map(|(function, unset)| Shift { function, unset, captures }),
            inside: program.new_variable("inside"),
            delimit: program.new_variable("delimit"),
        }))
    }
}

fn is_named(program: &Context, variable: Var, (file, name): Name) -> bool {
    let span = program.span_of(variable);
    program.name_of(variable) == name
        && !program.is_from_user(span)
        && program.place(span).starts_with(file)
}

fn definitions(program: &Context, name: Name) -> Vec<(Var, TermId)> {
    let bindings = |id| match program.term(id) {
        Term::Let { bindings, .. } => &bindings[..],
        _ => &[],
    };
    let sought = |binding: &Binding| match *binding {
        Binding::Value(variable, term) if is_named(program, variable, name) => {
            Some((variable, term))
        }
        _ => None,
    };
    program.subterms(program.body()).into_iter().flat_map(bindings).filter_map(sought).collect()
}

fn first_use_of_operator(program: &Context, prompt: Var) -> Option<TermId> {
    let mut operators = [definitions(program, RESET), definitions(program, SHIFT)].concat();
    operators.retain(|&(_, function)| program.free_variables(function).contains(&prompt));
    program.subterms(program.body()).into_iter().find(|&id| match *program.term(id) {
        Term::Var(used) => operators.iter().any(|&(operator, _)| operator == used),
        _ => false,
    })
}

/// Drops the body of this function, and gives its λ.
fn hollow(program: &mut Context, name: Name) -> Option<TermId> {
    let (_, mut function) = definitions(program, name).pop()?;
    while let Term::TypeLambda { body, .. } = *program.term(function) {
        function = body;
    }
    let Term::Lambda { body, .. } = *program.term(function) else { return None };
    let nothing = program.unit(program.span(body));
    program.swap(body, nothing);
    Some(function)
}

/// Drops the library's bindings that nothing uses.
fn sweep(program: &mut Context, id: TermId, used: &mut HandleSet<Var>) {
    deep(|| match program.term(id).clone() {
        Term::Var(variable) => used.extend([variable]),
        Term::Let { mut bindings, body } => {
            sweep(program, body, used);
            bindings.reverse();
            bindings.retain(|binding| {
                let keep = is_needed(program, binding, used);
                if keep {
                    binding.for_each_term(|term| sweep(program, term, used));
                }
                keep
            });
            bindings.reverse();
            // No term is added, since a new one would have no type.
            match bindings.is_empty() {
                true => program.swap(id, body),
                false => *program.term_mut(id) = Term::Let { bindings, body },
            }
        }
        other => other.for_each_child(|part| sweep(program, part, used)),
    });
}

fn is_needed(program: &Context, binding: &Binding, used: &HandleSet<Var>) -> bool {
    let is_wanted = |name| used.contains(name) || program.is_from_user(program.span_of(name));
    match *binding {
        Binding::Value(name, term) => {
            let only_allocates = || [PROMPT, EMPTY].iter().any(|&it| is_named(program, name, it));
            is_wanted(name) || (program.has_effect(term) && !only_allocates())
        }
        Binding::Recursive(ref group) => group.iter().any(|&(name, ..)| is_wanted(name)),
        _ => true,
    }
}
