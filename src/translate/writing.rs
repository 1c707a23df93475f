//! Writes terms one at a time, between the recursive calls of a translation, where a `Writer` cannot
//! hold the program. A new term takes the place in the source of its first part.

use super::writer::Writer;
use crate::il_cps::primitives::Exception;
use crate::il_direct::{Context, Literal, Span, Term, TermId, Var};
use crate::il_types::Type;

pub(super) trait Writing {
    fn variable(&mut self, variable: Var, span: Span) -> TermId;
    fn unit(&mut self, span: Span) -> TermId;
    /// `λx₁:τ₁. … λxₙ:τₙ. body`
    fn lambdas(&mut self, parameters: &[(Var, Type)], body: TermId) -> TermId;
    /// `λ_:×[]. body`
    fn delayed(&mut self, body: TermId) -> TermId;
    /// `function e₁ … eₙ`
    fn applied(&mut self, function: TermId, arguments: &[TermId]) -> TermId;
    /// An exception that carries nothing.
    fn bare_exception(&mut self, tag: TermId) -> TermId;
    /// A term of this type, for a place that no run comes to.
    fn unreachable(&mut self, ty: Type, span: Span) -> TermId;
}

impl Writing for Context<'_> {
    fn variable(&mut self, variable: Var, span: Span) -> TermId {
        self.add(Term::Var(variable), span)
    }

    fn unit(&mut self, span: Span) -> TermId {
        self.add(Term::Literal(Literal::Unit), span)
    }

    fn lambdas(&mut self, parameters: &[(Var, Type)], body: TermId) -> TermId {
        Writer::near(self, body).lambda(parameters, body)
    }

    fn delayed(&mut self, body: TermId) -> TermId {
        let ignored = self.new_variable("_");
        self.lambdas(&[(ignored, Type::UNIT)], body)
    }

    fn applied(&mut self, function: TermId, arguments: &[TermId]) -> TermId {
        Writer::near(self, function).apply(function, arguments)
    }

    fn bare_exception(&mut self, tag: TermId) -> TermId {
        let out = Writer::near(self, tag);
        out.primitive("make_exn", Some(Type::UNIT), &[tag, out.literal(Literal::Unit)])
    }

    fn unreachable(&mut self, ty: Type, span: Span) -> TermId {
        let tag = self.add(Term::Literal(Literal::Tag(Exception::Match)), span);
        let exception = self.bare_exception(tag);
        self.add(Term::Raise { exception, ty, again: false }, span)
    }
}

pub(super) fn drop_unused_datatypes(program: &mut Context) {
    let mut types = Vec::new();
    for id in program.subterms(program.body()) {
        program.term_mut(id).for_each_type_mut(|ty| types.push(*ty));
    }
    let used = program.datatypes_in(types);
    program.retain_datatypes(|data| used.contains(data));
}
