//! The translations that keep the flow of control: pairs, thunks and monadic form.

use super::{Supply, Uncovered};
use crate::source::deep;
use crate::step::{Form, Name, Term};
use rustc_hash::FxHashSet;

fn refuse_any(
    term: &Term,
    name: &str,
    uncovered: fn(&Term) -> Option<&'static str>,
) -> Result<(), Uncovered> {
    let mut first = None;
    term.walk(|part| first = first.or(uncovered(part)));
    first.map_or(Ok(()), |form| Err(format!("`{name}` does not cover {form}")))
}

/// The variables that `let` and `ξ` bind, which stand for values even under call by name.
pub(super) fn strict_variables(term: &Term) -> FxHashSet<Name> {
    let mut strict = FxHashSet::default();
    term.walk(|part| {
        if let Form::Let | Form::Shift = part.form {
            strict.extend(part.parts.iter().flat_map(|it| &it.binders).map(|it| it.name));
        }
    });
    strict
}

/// Rule Untyped-Pairs
pub(super) fn pairs(term: &Term, names: &mut Supply) -> Result<Term, Uncovered> {
    refuse_any(term, "pairs", |part| match part.form {
        Form::Tuple if part.parts.len() != 2 => Some("a tuple that is not a pair"),
        Form::Select(2..) => Some("a projection other than `#1` and `#2`"),
        _ => None,
    })?;
    Ok(without_pairs(term, names))
}

fn without_pairs(term: &Term, names: &mut Supply) -> Term {
    let term = term.map(|part| without_pairs(part, names));
    let [x, y, f] = ["x", "y", "f"].map(|text| names.builder.fresh(text));
    let curried = |binders: &[Name], body| {
        binders.iter().rev().fold(body, |body, &binder| Term::lambda(&[binder], body))
    };
    match term.form {
        // ⟦(e₁, e₂)⟧ = (λx. λy. λf. f x y) ⟦e₁⟧ ⟦e₂⟧
        Form::Tuple => {
            let pair =
                curried(&[x, y, f], Term::var(f).applied(Term::var(x)).applied(Term::var(y)));
            term.bodies().cloned().fold(pair, Term::applied)
        }
        // ⟦#1 e⟧ = ⟦e⟧ (λx. λy. x)
        Form::Select(index) => {
            term.part(0).clone().applied(curried(&[x, y], Term::var([x, y][index as usize])))
        }
        // ⟦let x = e₁ in e₂⟧ = (λx. ⟦e₂⟧) ⟦e₁⟧
        Form::Let => Term::function(term.parts[1].clone()).applied(term.part(0).clone()),
        _ => term,
    }
}

/// Rule Untyped-Thunks
pub(super) fn thunks(term: &Term, names: &mut Supply) -> Result<Term, Uncovered> {
    refuse_any(term, "thunks", |part| matches!(part.form, Form::Shift).then_some("a shift"))?;
    let term = names.plain(term, true);
    Ok(delayed(&term, &strict_variables(&term), names))
}

fn delayed(term: &Term, strict: &FxHashSet<Name>, names: &mut Supply) -> Term {
    let term = term.map(|part| delayed(part, strict, names));
    match term.form {
        // ⟦x⟧ = x (λy. y)
        Form::Var(name) if !strict.contains(&name) => term.applied(names.identity()),
        // ⟦e₁ e₂⟧ = ⟦e₁⟧ (λz. ⟦e₂⟧)
        Form::Apply => {
            term.with_part(1, Term::lambda(&[names.builder.fresh("z")], term.part(1).clone()))
        }
        _ => term,
    }
}

/// Rule Untyped-Monadic: ⟦e₁ e₂⟧ = let x₁ = ⟦e₁⟧ in let x₂ = ⟦e₂⟧ in x₁ x₂, and so for each operation.
pub(super) fn monadic(term: &Term, names: &mut Supply) -> Term {
    let operands = match term.form {
        Form::Apply | Form::Infix(_) | Form::Tuple | Form::Select(_) | Form::Primitive(_) => {
            term.parts.len()
        }
        Form::Case(..) => 1,
        _ => 0,
    };
    let variables: Vec<_> = (0..operands).map(|_| names.fresh("x")).collect();
    let term = deep(|| term.map(|part| monadic(part, names)));
    let mut named = variables.iter().map(|&name| Term::var(name));
    let operation = term.map(|part| named.next().unwrap_or_else(|| part.clone()));
    let bindings = variables.iter().zip(term.bodies()).rev();
    bindings.fold(operation, |body, (&name, bound)| Term::let_in(name, bound.clone(), body))
}
