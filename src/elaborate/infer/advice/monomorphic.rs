//! Explains a variable that is used at two types but has only one: a parameter, a function in its
//! own declaration, or a binding under the value restriction.

use super::Adviser;
use crate::elaborate::infer::errors::ErrorMark;
use crate::elaborate::scope::{Item, Namespace, steps};
use crate::elaborate::typed::{Meaning, Variable};
use crate::elaborate::types::{Sort, Time, Ty, TypeName, UnifyError};
use crate::source::{Diagnostic, ErrorCode, Origin, Span};
use crate::syntax::Dialect;
use crate::syntax::ast::{self, ExpressionForm as Syntax};
use smallvec::SmallVec;

const RESTRICTION: &str =
    "by the value restriction, the result of a call is not polymorphic, as it may hold a reference";

/// Each use of a variable looks at this many of its unknowns at most.
const MOST_UNKNOWNS: usize = 8;

#[derive(Clone, Copy)]
pub(in crate::elaborate::infer) enum Reason {
    Parameter,
    Recursion,
    /// The expression here is not a value.
    Restriction(Span),
}

#[derive(Clone)]
pub(super) struct SingleType {
    reason: Reason,
    /// What polymorphism would have left free, each with the last use at which it still was.
    unknowns: SmallVec<[(Ty, Option<Span>); 1]>,
    /// A later use at yet another type repeats this report, which is shown once.
    report: Option<Box<Diagnostic>>,
}

/// Taking notes.
impl Adviser<'_> {
    pub fn note_single_type(&mut self, variable: Variable, reason: Reason) {
        let ty = self.variables[variable].ty;
        match reason {
            Reason::Recursion => self.note_unknowns(variable, reason, &[ty]),
            _ if self.types.is_blank(ty) => self.note_unknowns(variable, reason, &[ty]),
            _ => {}
        }
    }

    /// The declaration of `variable`, which began at `start`, is not generalised.
    pub fn note_restriction(&mut self, variable: Variable, value: Span, start: Time) {
        if self.environment.origin() == Origin::User {
            let unknowns = self.types.blanks_in(self.variables[variable].ty, start);
            self.note_unknowns(variable, Reason::Restriction(value), &unknowns);
        }
    }

    fn note_unknowns(&mut self, variable: Variable, reason: Reason, unknowns: &[Ty]) {
        if self.environment.origin() == Origin::User && !unknowns.is_empty() {
            let unknowns = unknowns.iter().take(MOST_UNKNOWNS).map(|&ty| (ty, None)).collect();
            self.clues.single_types.insert(variable, SingleType { reason, unknowns, report: None });
        }
    }

    pub fn note_generalised(&mut self, variable: Variable) {
        self.clues.single_types.remove(&variable);
    }

    pub fn note_use(&mut self, variable: Variable, span: Span) {
        let Some(single) = self.clues.single_types.get_mut(&variable) else { return };
        for (unknown, last_free_use) in &mut single.unknowns {
            if self.types.is_blank(*unknown) {
                *last_free_use = Some(span);
            }
        }
    }
}

/// Explaining.
impl Adviser<'_> {
    /// For a type variable that is written in the declaration of `value`.
    pub fn report_not_generalised(&mut self, written: TypeName, value: Span) {
        let place = self.types.info(written).span;
        let name = self.types.show(self.types.named(written));
        let error = Diagnostic::error(
            ErrorCode::NotGeneralised,
            place,
            format!("`{name}` cannot be generalised"),
        )
        .with_label(place, "this type variable")
        .with_label(value, "this is not a value, so it has only one type")
        .with_note(RESTRICTION)
        .with_help("write a type without variables, or make the binding a function");
        self.errors.push(error);
    }

    /// For a phrase that does not have the type that is expected of it.
    pub fn advise_on_variable(&mut self, error: ErrorMark, phrase: &ast::Expression) {
        if let Some(mismatch) = self.mismatch(error).filter(|mismatch| mismatch.span == phrase.span)
        {
            self.explain_single_type(error, phrase, mismatch.parts.1, phrase.span);
        }
    }

    /// Tells whether `phrase` is a variable whose type got `part` from a use before `call`, and
    /// adds that to the error if so.
    pub(super) fn explain_single_type(
        &mut self,
        error: ErrorMark,
        phrase: &ast::Expression,
        part: Ty,
        call: Span,
    ) -> bool {
        let Some(variable) = self.as_variable(phrase) else { return false };
        let Some(SingleType { reason, unknowns, report }) =
            self.clues.single_types.get(&variable).cloned()
        else {
            return false;
        };
        if let Reason::Recursion = reason {
            return self.explain_recursion(error, variable);
        }
        let is_earlier = |place: &Span| (place.file, place.end) <= (call.file, call.start);
        let fixed_by = |(unknown, place): (Ty, Option<Span>)| {
            place.filter(is_earlier).filter(|_| self.types.contains(unknown, part))
        };
        let Some(earlier) = unknowns.into_iter().find_map(fixed_by) else { return false };
        if let Some(first) = report {
            self.errors[error] = *first;
            return true;
        }
        let name = self.variables[variable].name;
        let remark = format!("the type of `{name}` is inferred from this earlier use");
        self.errors[error].labels.push((earlier, remark));
        match reason {
            Reason::Restriction(value) => self.explain_restriction(error, variable, value),
            _ => self.explain_parameter(error, variable, part),
        }
        let report = Some(Box::new(self.errors[error].clone()));
        self.clues.single_types.entry(variable).and_modify(|single| single.report = report);
        true
    }

    fn as_variable(&self, phrase: &ast::Expression) -> Option<Variable> {
        let Syntax::Name(path) = phrase.form() else { return None };
        let mut steps = steps(Namespace::Value, path);
        let (namespace, first) = steps.next()?;
        let outermost = self.environment.scope().get(namespace, first)?;
        let Item::Value(value) = outermost.component(steps)? else { return None };
        if let Meaning::Variable(variable) = value.meaning { Some(variable) } else { None }
    }

    /// Where the value that keeps `variable` from being polymorphic is.
    pub(super) fn restriction_of(&self, variable: Variable) -> Option<Span> {
        match self.clues.single_types.get(&variable)?.reason {
            Reason::Restriction(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn explain_restriction(
        &mut self,
        error: ErrorMark,
        variable: Variable,
        value: Span,
    ) {
        let name = self.variables[variable].name;
        let ty = self.variables[variable].ty;
        let help = match (self.types.as_arrow(ty), self.quotation(value)) {
            (Some(_), Some(text)) if !text.starts_with("let") => {
                format!("a function is a value: `fun {name} x = {text} x`")
            }
            (Some(_), _) => format!("a function is a value: `fun {name} x = (...) x`"),
            (None, _) => format!("make one for each type, as with `fun {name} () = ...`"),
        };
        let error = &mut self.errors[error];
        error.labels.push((value, format!("this is not a value, so `{name}` has only one type")));
        error.notes.push(RESTRICTION.to_owned());
        error.help = Some(help);
    }

    fn explain_parameter(&mut self, error: ErrorMark, variable: Variable, part: Ty) {
        let name = self.variables[variable].name;
        let ty = self.variables[variable].ty;
        let Some((parameter, _)) = self.types.as_arrow(ty) else { return };
        if !self.types.contains(parameter, part) {
            return;
        }
        let annotation = format!("annotate it with a `forall` type: `({name} : forall 'a. ...)`");
        let error = &mut self.errors[error];
        error
            .notes
            .push("a parameter has one type, and is never inferred to be polymorphic".into());
        error.help = Some(match self.environment.dialect() {
            Dialect::SystemF => annotation,
            Dialect::StandardMl => format!("pass it twice; or, in a `.sf` file, {annotation}"),
        });
    }

    /// For a call that passes the same constructor of types at a larger argument.
    fn explain_recursion(&mut self, error: ErrorMark, variable: Variable) -> bool {
        let Some(mismatch) = self.mismatch(error) else { return false };
        let [expected, found, part] =
            [mismatch.expected, mismatch.found, mismatch.parts.0].map(|ty| self.types.head(ty));
        let is_variable = matches!(mismatch.clash, UnifyError::Infinite(_))
            || part.is_some_and(|name| matches!(self.types.info(name).sort, Sort::Variable));
        if !is_variable || expected.is_none() || expected != found {
            return false;
        }
        let name = self.variables[variable].name;
        let declaration = format!("`val rec {name} : forall 'a. ... = fn ...`");
        let error = &mut self.errors[error];
        error.notes.push(format!("inside its own declaration, `{name}` has only one type"));
        error.help = Some(match self.environment.dialect() {
            Dialect::SystemF => format!("for polymorphic recursion, write {declaration}"),
            Dialect::StandardMl => {
                format!("polymorphic recursion needs a `.sf` file: {declaration}")
            }
        });
        true
    }
}
