//! Administrative reduction: β and η on the λs that a conversion wrote, anywhere in a term.

use super::Builder;
use super::term::{Form, Name, Scope, Term};
use crate::source::deep;

type Reduct = Option<(&'static str, Term)>;

/// Reduces the leftmost outermost redex, and adds the way to it to `path`.
pub(super) fn reduce(term: &Term, builder: &mut Builder, path: &mut Vec<usize>) -> Reduct {
    if let Some(reduct) = beta(term, builder).or_else(|| eta(term)) {
        return Some(reduct);
    }
    for (index, part) in term.bodies().enumerate() {
        path.push(index);
        // A recursive definition must stay a function, so only its body is looked at.
        let is_definition = matches!(term.form, Form::Group) && index + 1 < term.parts.len();
        let found = if is_definition {
            path.push(0);
            let found = deep(|| reduce(part.part(0), builder, path));
            path.pop_if(|_| found.is_none());
            found.map(|(rule, body)| (rule, part.with_part(0, body)))
        } else {
            deep(|| reduce(part, builder, path))
        };
        if let Some((rule, reduct)) = found {
            return Some((rule, term.with_part(index, reduct)));
        }
        path.pop();
    }
    None
}

fn administrative(term: &Term) -> Option<&Scope> {
    matches!(term.form, Form::Lambda { is_administrative: true }).then(|| &term.parts[0])
}

fn uses(name: Name, term: &Term) -> usize {
    let mut count = 0;
    term.walk(|part| count += usize::from(matches!(part.form, Form::Var(it) if it == name)));
    count
}

/// (λ̄x. e) y → e[y/x]        (λ̄x. e) e′ → let x = e′ in e
fn beta(term: &Term, builder: &mut Builder) -> Reduct {
    let (Form::Apply | Form::Call) = term.form else { return None };
    let scope = administrative(term.part(0)).filter(|scope| scope.type_binders.is_empty())?;
    let arguments: Vec<_> = term.bodies().skip(1).cloned().collect();
    let (given, waiting) = scope.binders.split_at_checked(arguments.len())?;
    let mut body = scope.body.clone();
    if !waiting.is_empty() {
        let rest = Scope::new(waiting.to_vec(), body);
        body = Term::new(term.part(0).form.clone(), Vec::new(), vec![rest]);
    }
    let mut rule = "Admin-Beta";
    for (&binder, argument) in given.iter().zip(arguments).rev() {
        let is_copied = matches!(argument.form, Form::Var(_) | Form::Location(_))
            || (administrative(&argument).is_some() && uses(binder.name, &body) <= 1);
        let scope = Scope::new(vec![binder], body);
        body = if is_copied {
            builder.instantiate(&scope, &[], &[argument])
        } else {
            rule = "Admin-Let";
            Term::binding(argument, scope)
        };
    }
    Some((rule, body))
}

/// λ̄x. k x → k
fn eta(term: &Term) -> Reduct {
    let scope = administrative(term).filter(|scope| scope.type_binders.is_empty())?;
    let Scope { binders, body, .. } = scope;
    let (Form::Apply | Form::Call) = body.form else { return None };
    let callee = match body.part(0).form {
        Form::Var(name) => Some(name),
        Form::Location(_) => None,
        _ => return None,
    };
    let passes_on = body.types.is_empty()
        && body.parts.len() == binders.len() + 1
        && binders.iter().zip(body.bodies().skip(1)).all(|(binder, argument)| {
            Some(binder.name) != callee
                && matches!(argument.form, Form::Var(it) if it == binder.name)
        });
    passes_on.then(|| ("Admin-Eta", body.part(0).clone()))
}
