//! Writes new terms as nested expressions, so that the code has the shape of its equation.

use crate::il_direct::{Arm, Binding, Context, Literal, Primitive, Span, Term, TermId, Var};
use crate::il_types::{Type, TypeVar};
use std::cell::RefCell;

/// Every term that it writes has one place in the source.
pub(super) struct Writer<'a, 'p> {
    program: RefCell<&'a mut Context<'p>>,
    span: Span,
}

impl<'a, 'p> Writer<'a, 'p> {
    pub fn at(program: &'a mut Context<'p>, span: Span) -> Self {
        Writer { program: RefCell::new(program), span }
    }

    /// For the terms that stand in for the one at `id`.
    pub fn near(program: &'a mut Context<'p>, id: TermId) -> Self {
        let span = program.span(id);
        Writer::at(program, span)
    }

    pub fn add(&self, term: Term) -> TermId {
        self.program.borrow_mut().add(term, self.span)
    }

    /// Puts a term that has just been written at `id`. The old one is then at `new`.
    pub fn replace(&self, id: TermId, new: TermId) {
        self.program.borrow_mut().swap(id, new);
    }

    pub fn fresh(&self, name: &str) -> Var {
        self.program.borrow_mut().new_variable_at(name, self.span)
    }

    pub fn var(&self, variable: Var) -> TermId {
        self.add(Term::Var(variable))
    }

    pub fn literal(&self, literal: Literal) -> TermId {
        self.add(Term::Literal(literal))
    }

    pub fn string(&self, text: &str) -> TermId {
        let literal = self.program.borrow_mut().string(text);
        self.literal(literal)
    }

    /// `λx₁:τ₁. … λxₙ:τₙ. body`
    pub fn lambda(&self, parameters: &[(Var, Type)], body: TermId) -> TermId {
        parameters.iter().rfold(body, |body, &(parameter, annotation)| {
            self.add(Term::Lambda { parameter, annotation, body })
        })
    }

    /// `function e₁ … eₙ`
    pub fn apply(&self, function: TermId, arguments: &[TermId]) -> TermId {
        let apply = |function, &argument| self.add(Term::Apply { function, argument });
        arguments.iter().fold(function, apply)
    }

    pub fn type_lambda(&self, parameter: TypeVar, body: TermId) -> TermId {
        self.add(Term::TypeLambda { parameter, body })
    }

    pub fn type_apply(&self, function: TermId, argument: Type) -> TermId {
        self.add(Term::TypeApply { function, argument })
    }

    pub fn tuple(&self, fields: &[TermId]) -> TermId {
        self.add(Term::Tuple(fields.to_vec()))
    }

    pub fn select(&self, index: u32, tuple: TermId) -> TermId {
        self.add(Term::Select(index, tuple))
    }

    pub fn let_in(&self, bindings: Vec<Binding>, body: TermId) -> TermId {
        self.add(Term::Let { bindings, body })
    }

    pub fn construct(&self, ty: Type, index: u32, fields: &[TermId]) -> TermId {
        self.add(Term::Construct { ty, index, fields: fields.to_vec() })
    }

    /// With the fields and the body of an arm for each constructor, in order.
    pub fn case(&self, scrutinee: TermId, arms: &[(&[Var], TermId)]) -> TermId {
        let arm =
            |(index, &(fields, body)): (u32, &(&[Var], _))| Arm::new(index, fields.to_vec(), body);
        self.add(Term::Case { scrutinee, arms: (0..).zip(arms).map(arm).collect(), default: None })
    }

    /// `%name[type_argument](arguments)`
    pub fn primitive(
        &self,
        name: &str,
        type_argument: Option<Type>,
        arguments: &[TermId],
    ) -> TermId {
        let primitive = Primitive::named(name).expect("a translation names only real primitives");
        self.add(Term::Primitive { primitive, type_argument, arguments: arguments.to_vec() })
    }
}

/// Whether no type variable can stand for this type.
pub(super) fn is_raw(ty: Type) -> bool {
    ty == Type::FLOAT || ty == Type::BITS
}
