//! What the rules of a conversion are written with, beyond the builder of IL-CPS: the variables and
//! the types of the source, and the exception strategy.

use super::strategy::{ExceptionStrategy, Target, Targets, Writer};
use super::types::TypeTranslation;
use crate::cps::{Atom, Block, Build, Builder, Function, Name, Operation, Sort, Statement, Var};
use crate::direct::{self, Term, TermId, Typing};
use crate::primitive::{ExnOp, Primitive};
use crate::source::deep;
use crate::types::{Kind, Store, Text, Type};
use cranelift_entity::SecondaryMap;
use std::marker::PhantomData;
use std::mem::replace;
use std::rc::Rc;

/// A conversion.
pub(super) trait Rules {
    /// See [`FunctionType`](super::types::FunctionType).
    fn function_type(store: &mut Store, binder: Option<Kind>, parts: Vec<Type>) -> Type;

    /// What the λ or the Λ that is e becomes.
    fn function(&mut self, name: Var, e: TermId) -> Function;

    /// `⟦e⟧ (v. b) h`. Gives v, and b is what is written next. `name` is for v, if that is new.
    fn named_value(&mut self, e: TermId, name: Option<Text>, h: Target) -> Atom;

    /// `⟦e⟧ k h`. Writes the code for the operands of e, and gives the block that finishes it.
    fn term(&mut self, e: TermId, k: Target, h: Target) -> Block;
}

/// `C` names the conversion.
pub(super) struct Converter<'a, C> {
    pub source: &'a direct::Program,
    pub out: Writer<'a>,
    typing: &'a Typing,
    types: TypeTranslation,
    /// What each variable of the source has become.
    atoms: SecondaryMap<direct::Var, Atom>,
    /// The term whose rule is being applied.
    current: TermId,
    /// The first top-level term that may capture a continuation. From there on, and in any
    /// function, a continuation may be entered again.
    first_capture: Option<TermId>,
    conversion: PhantomData<C>,
}

impl<'a, C> Build<'a> for Converter<'a, C> {
    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.out.context.builder
    }
}

/// Terms.
impl<'a, C> Converter<'a, C>
where
    Self: Rules,
{
    pub fn new(
        source: &'a direct::Program,
        typing: &'a Typing,
        context: crate::cps::Context<'a>,
        strategy: Rc<dyn ExceptionStrategy>,
    ) -> Self {
        let captures = |term: &Term| matches!(term, Term::Letcc { .. });
        Converter {
            source,
            typing,
            types: TypeTranslation::new(Self::function_type, strategy.clone()),
            out: Writer::new(context, strategy),
            atoms: SecondaryMap::with_default(Atom::UNIT),
            current: source.body,
            first_capture: direct::first_reachable(source, captures, |_| true).map(|it| it.from),
            conversion: PhantomData,
        }
    }

    /// Applies `rule` to e, as the current term and the source of what is written.
    pub fn translate<R>(&mut self, e: TermId, rule: impl FnOnce(&mut Self, &'a Term) -> R) -> R {
        self.builder().one_shot &= self.first_capture != Some(e);
        let source = self.source;
        let outer = replace(&mut self.current, e);
        let result = deep(|| self.at(source.span(e), |this| rule(this, source.term(e))));
        self.current = outer;
        result
    }

    pub fn current_term(&self) -> &'a Term {
        self.source.term(self.current)
    }

    pub fn value(&mut self, e: TermId, h: Target) -> Atom {
        self.named_value(e, None, h)
    }

    /// From left to right.
    pub fn values(&mut self, terms: &[TermId], h: Target) -> Vec<Atom> {
        terms.iter().map(|&e| self.value(e, h)).collect()
    }

    /// The value of a term that is raised.
    pub fn exception(&mut self, e: TermId, h: Target) -> Atom {
        let name = self.store().text("e");
        self.named_value(e, Some(name), h)
    }

    /// `⟦e⟧ k h`, with its operands, as a block of its own.
    pub fn term_apart(&mut self, e: TermId, k: Target, h: Target) -> Block {
        self.nested(|this| this.term(e, k, h))
    }

    /// `let v = operation`, where v is the value of the current term.
    pub fn let_result(&mut self, name: Option<Text>, operation: Operation) -> Atom {
        let v = self.result_variable(name, "v");
        self.push(Statement::Let(v, operation));
        v.into()
    }

    /// `let f = λ…`, where the current term is a λ or a Λ.
    pub fn let_function(&mut self, name: Option<Text>) -> Atom {
        let f = self.result_variable(name, "f");
        let function = self.function(f, self.current);
        self.push(Statement::define(Sort::Function, function));
        f.into()
    }

    /// New exits k′ and h′, and `⟦body⟧ k′ h′`, where the current term is a λ or a Λ.
    pub fn function_body(&mut self, body: TermId) -> (Vec<Var>, Block) {
        let result = self.type_of_term(body);
        let outer = self.out.enter_function(result, self.first_capture.is_none());
        let body = self.term_apart(body, Target::Caller, Target::Caller);
        self.out.leave_function(outer, body)
    }

    /// `let k = λv. □ in after(k)`, where v is the value of the current term. Gives v.
    pub fn reify(
        &mut self,
        name: Option<Text>,
        after: impl FnOnce(&mut Self, Target) -> Block,
    ) -> Atom {
        let is_join = matches!(
            self.current_term(),
            Term::Case { .. }
                | Term::Switch { .. }
                | Term::MatchTag { .. }
                | Term::Handle { .. }
                | Term::Join { .. }
        );
        let v = self.result_variable(name, "v");
        let ty = self.continuation_type(&[v]);
        let k = self.variable(if is_join { "j" } else { "k" }, ty);
        let after = after(self, Target::Local(k));
        self.continue_in(k, v, after);
        v.into()
    }

    fn result_variable(&mut self, name: Option<Text>, otherwise: &str) -> Var {
        let ty = self.type_of_term(self.current);
        let span = self.source.span(self.current);
        self.variable(name.map_or(Name::Here(otherwise), |name| Name::At(name, span)), ty)
    }
}

/// Types and variables.
impl<C> Converter<'_, C> {
    /// `‖ty‖`
    pub fn ty(&mut self, ty: Type) -> Type {
        self.types.of(self.out.context.builder.store, ty)
    }

    /// `‖τ‖`, where `e : τ`.
    pub fn type_of_term(&mut self, e: TermId) -> Type {
        self.ty(self.typing.of_term(e))
    }

    /// What x has become.
    pub fn atom(&self, x: direct::Var) -> Atom {
        self.atoms[x]
    }

    /// From here on x becomes `atom`.
    pub fn substitute(&mut self, x: direct::Var, atom: Atom) {
        self.atoms[x] = atom;
    }

    /// A new variable for x, of type `‖τ‖` where `x : τ`.
    pub fn bind(&mut self, x: direct::Var) -> Var {
        let ty = self.ty(self.typing.of_variable(x));
        self.bind_as(x, ty)
    }

    /// A new variable for the label of a join point with these parameters.
    pub fn bind_label(&mut self, label: direct::Var, parameters: &[Var]) -> Var {
        let ty = self.continuation_type(parameters);
        self.bind_as(label, ty)
    }

    fn bind_as(&mut self, x: direct::Var, ty: Type) -> Var {
        let name = Name::At(self.source.variable_name(x), self.source.variable_span(x));
        let variable = self.variable(name, ty);
        self.substitute(x, variable.into());
        variable
    }

    fn continuation_type(&mut self, parameters: &[Var]) -> Type {
        let takes = self.types_of(parameters);
        self.store().not(&takes)
    }
}

/// Where the rules meet the strategy. The comments show the double-barrelled one.
impl<C> Converter<'_, C> {
    /// `k v`
    pub fn give(&mut self, k: Target, v: Atom) -> Block {
        self.out.block(|out| out.give(k, v))
    }

    /// `let _ = note_raise(x) in h x`. A handler that raises x `again` keeps the earlier place.
    pub fn raise(&mut self, h: Target, x: Atom, again: bool) -> Block {
        self.out.block(|out| {
            if !again {
                out.primitive("_", Type::UNIT, Primitive::Exn(ExnOp::NoteRaise), None, vec![x]);
            }
            out.raise(h, x)
        })
    }

    /// `k, h`, as the last arguments of the call that is the current term.
    pub fn pass(&mut self, k: Target, h: Target) -> Vec<Atom> {
        let result = self.type_of_term(self.current);
        self.out.strategy().pass(&mut self.out, Targets { k, h }, result)
    }

    /// `let h′ = λx. handler`. Gives `k, h′`, for the term that the handler guards.
    pub fn let_handler(
        &mut self,
        x: direct::Var,
        k: Target,
        handler: impl FnOnce(&mut Self) -> Block,
    ) -> Targets {
        let strategy = self.out.strategy();
        let h = self.variable("h", Type::HANDLER);
        let saved = strategy.save(&mut self.out);
        let x = self.bind(x);
        let handler = self.nested(|this| {
            saved.into_iter().for_each(|saved| strategy.restore(&mut this.out, saved));
            handler(this)
        });
        self.define(Sort::Function, h, vec![x], handler);
        if saved.is_none() {
            return Targets { k, h: Target::Local(h) };
        }
        let k = self.restoring(saved, k);
        strategy.restore(&mut self.out, h.into());
        Targets { k: Target::Local(k), h: Target::Local(h) }
    }

    /// `k`, as a value that may be thrown to from under any handler.
    pub fn capture(&mut self, k: Target) -> Var {
        let saved = self.out.strategy().save(&mut self.out);
        self.restoring(saved, k)
    }

    /// A continuation that puts back the handler that was saved, if any, and leads to `k`.
    fn restoring(&mut self, saved: Option<Atom>, k: Target) -> Var {
        let takes = self.type_of_term(self.current);
        self.out.continuation("k", "v", takes, |out, value| {
            saved.into_iter().for_each(|saved| out.strategy().restore(out, saved));
            out.give(k, value)
        })
    }
}
