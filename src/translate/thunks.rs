//! Call by name, by passing thunks. The rules are in `specs/within-direct.md`.
//!
//! ```il
//! il direct v1
//! let twice = λx:int. %int_add(x, x) in
//! twice %int_mul(6, 7)
//! ```
//!
//! becomes
//!
//! ```il
//! il direct v1
//! let twice = λx:×[] → int. %int_add(x ⟨⟩, x ⟨⟩) in
//! twice (λ_:×[]. %int_mul(6, 7))
//! ```
//!
//! Needs the marks that the elaborator or the reader leaves. After Hatcliff and Danvy,
//! "Thunks and the λ-calculus" (Journal of Functional Programming, 1997).
//!
//! Note [By name]
//!
//! Every function takes a thunk, since a type does not tell whose function it is. What stays strict
//! does so by itself: a strict function runs its thunk on entry, and a strict call evaluates the
//! argument before it wraps it. The marks are on the parameters and the calls that are not strict.
//! `let` is always strict, so the elaborator writes `let t = x` where the source evaluates such a
//! parameter x once and then has several uses for its value, or none.

use crate::Outcome;
use crate::il_direct::{Binding, Context, Literal, Term, TermId, Var, deep};
use crate::il_types::{Outline, Translation, Type, TypeStore};

/// The pass `by-name`, at a place of the user's choice among the translations.
pub(super) fn thunks(program: &mut Context) -> Outcome {
    by_name(program);
    Ok(())
}

pub(crate) fn by_name(program: &mut Context) {
    program.translate_types(&mut Translation::by_outline(translate)).expect("the rule keeps kinds");
    let body = program.body();
    Translator { program }.term(body);
    program.make_all_strict();
}

/// Rule Name-Type
fn translate(types: &mut TypeStore, ty: Type) -> Type {
    let Outline::Arrow(parameter, result) = types.outline(ty) else { return ty };
    let thunk = types.arrow(Type::UNIT, parameter);
    types.arrow(thunk, result)
}

struct Translator<'a, 'p> {
    program: &'a mut Context<'p>,
}

impl Translator<'_, '_> {
    fn term(&mut self, id: TermId) {
        deep(|| match *self.program.term(id) {
            // Rule Name-Parameter
            Term::Var(variable) if self.program.is_parameter_by_name(variable) => self.force(id),
            Term::Lambda { parameter, annotation, body } => {
                self.term(body);
                let annotation = self.program.types().arrow(Type::UNIT, annotation);
                let parameter = self.thunk_parameter(parameter, body);
                *self.program.term_mut(id) = Term::Lambda { parameter, annotation, body };
            }
            // Rule Name-Call
            Term::Apply { function, argument } if self.program.is_call_by_name(id) => {
                self.term(function);
                let is_thunk = matches!(*self.program.term(argument),
                    Term::Var(variable) if self.program.is_parameter_by_name(variable));
                if !is_thunk {
                    self.term(argument);
                    self.delay(argument);
                }
            }
            // Rule Name-StrictCall
            Term::Apply { function, argument } => {
                self.term(function);
                self.term(argument);
                let function = self.program.name_operand(function, "f");
                let value = self.program.name_operand(argument, "v");
                self.delay(argument);
                self.program.prefix(id, function.into_iter().chain(value).collect());
            }
            ref other => other.children().into_iter().for_each(|part| self.term(part)),
        });
    }

    /// The variable that receives the thunk for `parameter`.
    fn thunk_parameter(&mut self, parameter: Var, body: TermId) -> Var {
        // Rule Name-Lambda
        if self.program.is_parameter_by_name(parameter) {
            return parameter;
        }
        // Rule Name-StrictLambda
        let span = self.program.span_of(parameter);
        let thunk = self.program.new_variable_at("thunk", span);
        let value = self.program.add(Term::Var(thunk), span);
        self.force(value);
        self.program.prefix(body, vec![Binding::Value(parameter, value)]);
        thunk
    }

    /// Turns `e` into `λ_. e`.
    fn delay(&mut self, term: TermId) {
        let parameter = self.program.new_variable_at("_", self.program.span(term));
        self.program.wrap(term, |body| Term::Lambda { parameter, annotation: Type::UNIT, body });
    }

    /// Turns `e` into `e ⟨⟩`.
    fn force(&mut self, term: TermId) {
        let argument = self.program.add(Term::Literal(Literal::Unit), self.program.span(term));
        self.program.wrap(term, |function| Term::Apply { function, argument });
    }
}
