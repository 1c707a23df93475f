//! The translation of values, bindings and operands, and the hole that the output grows at.
//!
//! Note [The hole]
//!
//! The output is written from the outside in. A call that is not in tail position fills the hole with
//! `f a (λv. □)`, and what follows it goes to the new hole. So the rest of the translation plays the
//! part of a static continuation, and no administrative redex is made.

use super::Writing;
use super::operators::Operators;
use super::serious::{self, transfers_control};
use super::types::{ANSWER, Style};
use crate::il_direct::{Binding, Context, HandleSet, Span, Term, TermId, Typing, Var, deep};
use crate::il_types::{Constructor, DataId, Translation, Type};
use crate::{Outcome, Unsupported};

pub(super) struct Translator<'a, 'p> {
    pub out: &'a mut Context<'p>,
    pub style: Style,
    /// The failure continuation, if the style has one.
    pub handler: Option<Var>,
    /// What a primitive that may fail is made to give, once it has been declared.
    pub outcome: Option<DataId>,
    pub operators: Option<Operators>,
    typing: Typing,
    translation: Translation,
    serious: HandleSet<TermId>,
    hole: Hole,
}

#[derive(Clone, Copy)]
struct Hole {
    term: TermId,
    /// The `let` whose body it is, which takes further bindings.
    body_of: Option<TermId>,
}

impl<'a, 'p> Translator<'a, 'p> {
    /// Translates the types, and declares the answer type.
    pub fn new(
        out: &'a mut Context<'p>,
        typing: Typing,
        by_name: bool,
        operators: Option<Operators>,
    ) -> Outcome<Self> {
        let result = typing.type_of(out.body()).expect("the program has a type");
        if !out.types().free_variables(result).is_empty() {
            let what = "a result whose type mentions an assumed type";
            return Err(Unsupported::new(what).at(out.span(out.body())).into());
        }
        let (needs, serious) = serious::find(out);
        let answer = out.types().new_datatype("answer", &[]);
        let style = Style { answer: out.types().data(answer, &[]), by_name, needs };
        let mut translation = style.translation();
        out.translate_types(&mut translation)?;

        // Rule Plotkin-Answer
        let result = translation.of(&mut out.types(), result)?;
        let mut constructors = vec![Constructor::new("Answer", &[result])];
        // Rule Shift-Answer
        if let Some(operators) = &operators {
            let delimited = translation.of(&mut out.types(), operators.delimited)?;
            constructors.push(Constructor::new("Delimited", &[delimited]));
            constructors.extend(needs.handlers.then(|| Constructor::new("Escaped", &[Type::EXN])));
        }
        out.declare(answer, &[], &constructors)?;
        let hole = Hole { term: out.body(), body_of: None };
        Ok(Translator {
            out,
            style,
            handler: None,
            outcome: None,
            operators,
            typing,
            translation,
            serious,
            hole,
        })
    }

    /// Rule Plotkin-Program
    pub fn program(mut self) {
        let body = self.out.body();
        let span = self.out.span(body);
        let whole = self.block(span, |this| {
            let result = this.type_of(body);
            let done = this.answering(ANSWER, result, span);
            let done = this.name("done", done);
            if this.style.needs.handlers {
                let raised = this.out.new_variable("e");
                let exception = this.out.variable(raised, span);
                let raise = Term::Raise { exception, ty: this.style.answer, again: true };
                let raise = this.out.add(raise, span);
                let uncaught = this.out.lambdas(&[(raised, Type::EXN)], raise);
                this.handler = Some(this.name("abort", uncaught));
            }
            this.define_delimit(span);
            this.tail(body, done);
        });
        self.out.set_body(whole);
    }

    /// `⟦e⟧{k}`, written at the hole. That leaves `id` free for another use.
    pub fn tail(&mut self, id: TermId, k: Var) {
        deep(|| {
            let span = self.out.span(id);
            if let Term::Let { bindings, body } = self.out.term(id).clone() {
                bindings.into_iter().for_each(|binding| self.binding(binding));
                return self.tail(body, k);
            }
            let k = self.out.variable(k, span);
            if self.needs_continuation(id) {
                return self.control(id, k);
            }
            // Rule Plotkin-Return
            self.value(id);
            let value = self.out.unit(span);
            self.out.swap(id, value);
            self.jump(k, &[value]);
        });
    }

    fn needs_continuation(&self, id: TermId) -> bool {
        let branches = matches!(
            self.out.term(id),
            Term::Case { .. }
                | Term::Switch { .. }
                | Term::MatchTag { .. }
                | Term::Join { .. }
                | Term::Jump { .. }
        );
        branches || transfers_control(self.out, id, self.style.needs)
    }

    /// Rule Plotkin-Let
    fn binding(&mut self, binding: Binding) {
        if let Binding::Value(variable, term) = binding
            && self.serious.contains(term)
            && self.needs_continuation(term)
        {
            return self.receive(term, variable);
        }
        binding.for_each_term(|term| self.operand(term));
        self.bind(binding);
    }

    /// Writes `⟦e⟧{λvariable. □}`.
    fn receive(&mut self, id: TermId, variable: Var) {
        let ty = self.type_of(id);
        let rest = self.out.unit(self.out.span(id));
        let k = self.out.lambdas(&[(variable, ty)], rest);
        self.control(id, k);
        self.go_on_at(rest);
    }

    /// Writes the serious part of a term at the hole, and leaves at `id` what is left to do.
    pub fn operand(&mut self, id: TermId) {
        deep(|| {
            if !self.serious.contains(id) {
                return self.trivial(id);
            }
            if let Term::Let { bindings, body } = self.out.term(id).clone() {
                bindings.into_iter().for_each(|binding| self.binding(binding));
                self.operand(body);
                return self.out.swap(id, body);
            }
            if self.needs_continuation(id) {
                let result = self.out.new_variable_at("v", self.out.span(id));
                self.receive(id, result);
                *self.out.term_mut(id) = Term::Var(result);
                return;
            }
            // Rule Plotkin-Step
            let parts = self.out.term(id).children();
            match *self.out.term(id) {
                Term::Primitive { primitive, .. }
                    if self.handler.is_some() && primitive.may_fail() =>
                {
                    // A part that fails is serious, so none is left under the `try`.
                    self.operands(&parts);
                    self.guard(id);
                }
                _ => self.operands(&parts),
            }
        });
    }

    /// Those before a serious one are named, to keep the order of effects.
    pub fn operands(&mut self, parts: &[TermId]) {
        let last = parts.iter().rposition(|&part| self.serious.contains(part)).unwrap_or(0);
        parts[..last].iter().for_each(|&part| self.value(part));
        parts[last..].iter().for_each(|&part| self.operand(part));
    }

    /// As `operand`, but leaves a variable, a constant or an abstraction.
    pub fn value(&mut self, id: TermId) {
        self.operand(id);
        if !matches!(self.out.term(id), Term::Lambda { .. } | Term::TypeLambda { .. })
            && let Some(binding) = self.out.name_operand(id, "v")
        {
            self.bind(binding);
        }
    }

    /// Rule Plotkin-Trivial
    fn trivial(&mut self, id: TermId) {
        if self.define_operator(id) {
            return;
        }
        deep(|| match *self.out.term(id) {
            Term::Lambda { parameter, annotation, body } => {
                let function = self.function(parameter, annotation, body);
                *self.out.term_mut(id) = function;
            }
            // Rule Plotkin-TypeLambda
            Term::TypeLambda { parameter, body } if self.style.needs.type_calls => {
                let body = self.suspended(body);
                *self.out.term_mut(id) = Term::TypeLambda { parameter, body };
            }
            ref other => other.children().into_iter().for_each(|part| self.trivial(part)),
        });
    }

    fn function(&mut self, parameter: Var, annotation: Type, body: TermId) -> Term {
        // Rule Plotkin-Lambda
        if !self.style.by_name {
            return Term::Lambda { parameter, annotation, body: self.suspended(body) };
        }
        let passed = self.style.computation(&mut self.out.types(), annotation);
        // Rule Plotkin-NameLambda
        if self.out.is_parameter_by_name(parameter) {
            return Term::Lambda { parameter, annotation: passed, body: self.suspended(body) };
        }
        // Rule Plotkin-StrictLambda
        let span = self.out.span(body);
        let argument = self.out.new_variable_at("t", span);
        let result = self.type_of(body);
        let body = self.computation(result, span, |this, k| {
            let rest = this.block(span, |this| this.tail(body, k));
            let rest = this.out.lambdas(&[(parameter, annotation)], rest);
            let argument = this.out.variable(argument, span);
            this.run(argument, rest);
        });
        Term::Lambda { parameter: argument, annotation: passed, body }
    }

    /// `λk. ⟦e⟧{k}`
    pub fn suspended(&mut self, id: TermId) -> TermId {
        let ty = self.type_of(id);
        self.computation(ty, self.out.span(id), |this, k| this.tail(id, k))
    }

    /// `λk:τ → A. …`, or `λk:τ → A. λh:exn → A. …`
    pub fn computation(
        &mut self,
        ty: Type,
        span: Span,
        write: impl FnOnce(&mut Self, Var),
    ) -> TermId {
        let k = self.out.new_variable_at("k", span);
        let h = self.style.needs.handlers.then(|| self.out.new_variable_at("h", span));
        let outer = std::mem::replace(&mut self.handler, h);
        let body = self.block(span, |this| write(this, k));
        self.handler = outer;
        let mut parameters = vec![(k, self.style.continuation(&mut self.out.types(), ty))];
        let handler = self.style.continuation(&mut self.out.types(), Type::EXN);
        parameters.extend(h.map(|h| (h, handler)));
        self.out.lambdas(&parameters, body)
    }

    /// Writes `computation k`, or `computation k h`.
    pub fn run(&mut self, computation: TermId, k: TermId) {
        let span = self.out.span(computation);
        let mut exits = vec![k];
        exits.extend(self.handler.map(|h| self.out.variable(h, span)));
        let call = self.out.applied(computation, &exits);
        self.fill(call);
    }

    /// `λx:τ. C(x)`, for a constructor of the answer type.
    pub fn answering(&mut self, index: u32, ty: Type, span: Span) -> TermId {
        let result = self.out.new_variable("x");
        let fields = vec![self.out.variable(result, span)];
        let answer = self.out.add(Term::Construct { ty: self.style.answer, index, fields }, span);
        self.out.lambdas(&[(result, ty)], answer)
    }

    /// The translation of the type that a term had.
    pub fn type_of(&mut self, id: TermId) -> Type {
        self.translated(self.typing.type_of(id).expect("the term is from the source"))
    }

    pub fn translated(&mut self, ty: Type) -> Type {
        self.translation.of(&mut self.out.types(), ty).expect("the rule keeps kinds")
    }
}

/// See Note [The hole].
impl Translator<'_, '_> {
    /// What `write` writes, as a term apart.
    pub fn block(&mut self, span: Span, write: impl FnOnce(&mut Self)) -> TermId {
        let outer = self.hole;
        let whole = self.out.unit(span);
        self.go_on_at(whole);
        write(self);
        self.hole = outer;
        whole
    }

    pub fn go_on_at(&mut self, term: TermId) {
        self.hole = Hole { term, body_of: None };
    }

    /// Moves a term to the hole, which leaves `term` free for another use.
    pub fn fill(&mut self, term: TermId) {
        self.out.swap(self.hole.term, term);
    }

    pub fn bind(&mut self, binding: Binding) {
        let Hole { term, body_of } = self.hole;
        if let Some(Term::Let { bindings, .. }) = body_of.map(|outer| self.out.term_mut(outer)) {
            return bindings.push(binding);
        }
        let body = self.out.wrap(term, |body| Term::Let { bindings: vec![binding], body });
        self.hole = Hole { term: body, body_of: Some(term) };
    }

    /// A variable for this value, so that it can be used twice.
    pub fn name(&mut self, name: &str, value: TermId) -> Var {
        if let Term::Var(variable) = *self.out.term(value) {
            return variable;
        }
        let variable = self.out.new_variable_at(name, self.out.span(value));
        self.bind(Binding::Value(variable, value));
        variable
    }
}
