//! The clauses of `fun`, whose heads are read as flat patterns and then taken apart.

use chumsky::prelude::{Parser, group};

use super::combinators::*;
use super::core_rules::Core;
use super::patterns::{Flat, as_plain_name, flat, pair};
use crate::source::{Diagnostic, ErrorCode, Span};
use crate::syntax::ast::{Clause, Function, Identifier, Pattern, PatternForm};
use crate::syntax::token::Terminal::{Colon, Equals};

/// `None` once the function has been reported as malformed.
pub(super) fn function<'t>(core: &Core<'t>) -> Rule<'t, Option<Function>> {
    let head = flat(core.pattern.clone(), core.types.any.clone());
    let clause = group((
        head.map_with(|head, context| name_and_parameters(head, span(context))),
        after(Colon, core.types.any.clone()),
        token(Equals).ignore_then(core.expression.clone()),
    ));
    let clause = clause.map(|(head, result, body)| {
        head.map(|(name, parameters)| (name, Clause { parameters, result, body }))
    });
    let function = barred(clause.boxed()).map_with(|clauses, context| {
        let clauses = clauses.into_iter().collect::<Result<_, _>>();
        let function = clauses.and_then(|clauses| agree(clauses, span(context)));
        function.map_err(|error| report(context, *error)).ok()
    });
    function.boxed()
}

/// A head is `f a b`, `a f b` or `(a f b) c`.
// Rule Parse-Clause
fn name_and_parameters(
    head: Flat,
    span: Span,
) -> Result<(Identifier, Vec<Pattern>), Box<Diagnostic>> {
    let Flat { first: mut atoms, mut rest } = head;
    if let Some((operator, mut right)) = rest.pop() {
        if !rest.is_empty() || atoms.len() > 1 || right.len() > 1 {
            let operator = operator.identifier;
            let error = Diagnostic::error(
                ErrorCode::FunctionClause,
                span,
                "each parameter of a function must be an atomic pattern",
            )
            .with_label(
                span,
                format!("this has the infix `{}` outside any parentheses", operator.name),
            )
            .with_help("put an infix pattern in parentheses: `fun f (x :: xs) = ...`");
            return Err(error.into());
        }
        return Ok((operator.identifier, vec![pair(atoms.remove(0), right.remove(0))]));
    }
    let first = atoms.remove(0);
    if let Some(name) = as_plain_name(&first) {
        if atoms.is_empty() {
            let error = Diagnostic::error(
                ErrorCode::FunctionClause,
                span,
                format!("the function `{}` has no parameter", name.name),
            )
            .with_help("give it the parameter `()`, or declare a value with `val`");
            return Err(error.into());
        }
        return Ok((name, atoms));
    }
    let place = first.span;
    let PatternForm::Construct { constructor, argument, infix: true } = first.into_form() else {
        let error = Diagnostic::error(
            ErrorCode::FunctionClause,
            place,
            "expected the name of the function",
        )
        .with_help("every clause starts with it: `fun f 0 = ... | f n = ...`");
        return Err(error.into());
    };
    atoms.insert(0, argument);
    Ok((constructor.last, atoms))
}

fn agree(clauses: Vec<(Identifier, Clause)>, span: Span) -> Result<Function, Box<Diagnostic>> {
    let (name, first) = &clauses[0];
    for (other, clause) in &clauses[1..] {
        if other.name != name.name {
            let message = format!("the clauses of `{}` must all begin with that name", name.name);
            let error = Diagnostic::error(ErrorCode::ClausesDisagree, other.span, message)
                .with_label(name.span, "the first clause names the function")
                .with_label(other.span, format!("this clause defines `{}`", other.name))
                .with_help("to define another function, write `and` or `fun` in place of `|`");
            return Err(error.into());
        }
        if clause.parameters.len() != first.parameters.len() {
            let message =
                format!("the clauses of `{}` differ in their number of parameters", name.name);
            let error = Diagnostic::error(ErrorCode::ClausesDisagree, other.span, message)
                .with_label(name.span, format!("this clause has {}", first.parameters.len()))
                .with_label(other.span, format!("this clause has {}", clause.parameters.len()))
                .with_help("a constructor and its argument need parentheses to be one parameter");
            return Err(error.into());
        }
    }
    let name = *name;
    Ok(Function { name, clauses: clauses.into_iter().map(|(_, clause)| clause).collect(), span })
}
