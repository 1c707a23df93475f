//! What the rules of a conversion are written with, beyond the builder of IL-CPS: the variables and
//! the types of the source, and the exception strategy.

use crate::DirectProgram;
use crate::exceptions::{Target, Targets, Writer};
use crate::il_cps::{
    Atom, Block, BlockBuilder, Context, Function, Name, Operation, Primitive, SideTable, Sort,
    Statement, Text, Type, Var, deep,
};
use crate::il_direct::{self as direct, Term, TermId};
use std::marker::PhantomData;
use std::mem::replace;

const WELL_TYPED: &str = "the source has been checked, and the translation keeps kinds";

/// A conversion.
pub(super) trait Rules {
    /// What the λ or the Λ that is e becomes.
    fn abstraction(&mut self, name: Var, e: TermId) -> Function;

    /// `⟦e⟧ (v. b) h`. Gives v, and b is what is written next. `name` is for v, if that is new.
    fn named_value(&mut self, e: TermId, name: Option<Text>, h: Target) -> Atom;

    /// `⟦e⟧ k h`. Writes the code for the operands of e, and gives the block that finishes it.
    fn term(&mut self, e: TermId, k: Target, h: Target) -> Block;
}

/// `C` names the conversion.
pub(super) struct Converter<'a, 'p, C> {
    pub source: &'a mut DirectProgram<'p>,
    pub out: &'a mut Writer<'p>,
    /// What each variable of the source has become.
    atoms: SideTable<direct::Var, Option<Atom>>,
    /// The term whose rule is being applied.
    current: TermId,
    first_capture: Option<TermId>,
    note_raise: Primitive,
    conversion: PhantomData<C>,
}

impl<'p, C> BlockBuilder<'p> for Converter<'_, 'p, C> {
    fn context(&mut self) -> &mut Context<'p> {
        self.out.context()
    }
}

/// Terms.
impl<'a, 'p, C> Converter<'a, 'p, C>
where
    Self: Rules,
{
    pub fn new(source: &'a mut DirectProgram<'p>, out: &'a mut Writer<'p>) -> Self {
        Converter {
            atoms: SideTable::new(),
            current: source.body(),
            first_capture: source.first_capture(),
            note_raise: Primitive::named("note_raise").expect("exceptions have this primitive"),
            conversion: PhantomData,
            source,
            out,
        }
    }

    /// `⟦e⟧ k h`, where e is the whole program.
    pub fn program(source: &'a mut DirectProgram<'p>, out: &'a mut Writer<'p>) -> Block {
        let k = Target::Local(source.return_continuation());
        let h = Target::Local(source.failure_continuation());
        let mut this = Self::new(source, out);
        for x in this.source.assumed() {
            this.bind(x);
        }
        this.set_one_shot(true);
        this.term(this.current, k, h)
    }

    /// Applies `rule` to e, as the current term and the source of what is written.
    pub fn translate<R>(&mut self, e: TermId, rule: impl FnOnce(&mut Self, &'p Term) -> R) -> R {
        if self.first_capture == Some(e) {
            self.set_one_shot(false);
        }
        let term = self.source.term(e);
        let outer = replace(&mut self.current, e);
        let result = deep(|| self.at(self.source.span(e), |this| rule(this, term)));
        self.current = outer;
        result
    }

    pub fn current_term(&self) -> &'p Term {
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
        let name = self.context().text("e");
        self.named_value(e, Some(name), h)
    }

    /// `⟦e⟧ k h`, with its operands, as a block of its own.
    pub fn term_apart(&mut self, e: TermId, k: Target, h: Target) -> Block {
        self.nested(|this| this.term(e, k, h))
    }

    /// `let v = operation`, where v is the value of the current term.
    pub fn let_result(&mut self, name: Option<Text>, operation: Operation) -> Atom {
        let v = self.result_variable(name, "v");
        self.write(Statement::Let(v, operation));
        v.into()
    }

    /// `let f = λ…`, where the current term is a λ or a Λ.
    pub fn let_function(&mut self, name: Option<Text>) -> Atom {
        let f = self.result_variable(name, "f");
        let function = self.abstraction(f, self.current);
        self.write(Statement::define(Sort::Function, function));
        f.into()
    }

    /// New exits k′ and h′, and `⟦body⟧ k′ h′`, where the current term is a λ or a Λ.
    pub fn function_body(&mut self, body: TermId) -> (Vec<Var>, Block) {
        let result = self.type_of_term(body);
        let outer = self.out.enter_function(result);
        self.set_one_shot(self.first_capture.is_none());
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
        let k = self.new_variable(if is_join { "j" } else { "k" }, ty);
        let after = after(self, Target::Local(k));
        self.continue_in(k, v, after);
        v.into()
    }

    fn result_variable(&mut self, name: Option<Text>, otherwise: &str) -> Var {
        let ty = self.type_of_term(self.current);
        let span = self.source.span(self.current);
        self.new_variable(name.map_or(Name::Here(otherwise), |name| Name::At(name, span)), ty)
    }
}

/// Types and variables.
impl<C> Converter<'_, '_, C> {
    /// `‖ty‖`
    pub fn ty(&mut self, ty: Type) -> Type {
        self.source.translate(self.out, ty).expect(WELL_TYPED)
    }

    /// `‖τ‖`, where `e : τ`.
    pub fn type_of_term(&mut self, e: TermId) -> Type {
        self.source.translated_type(self.out, e).expect(WELL_TYPED)
    }

    /// What x has become.
    pub fn atom(&self, x: direct::Var) -> Atom {
        self.atoms[x].expect("a variable is bound before it is used")
    }

    /// From here on x becomes `atom`.
    pub fn substitute(&mut self, x: direct::Var, atom: Atom) {
        self.atoms[x] = Some(atom);
    }

    /// The variable for x, of type `‖τ‖` where `x : τ`.
    pub fn bind(&mut self, x: direct::Var) -> Var {
        let variable = self.source.variable(self.out, x).expect(WELL_TYPED);
        self.substitute(x, variable.into());
        variable
    }

    /// A new variable for the label of a join point with these parameters.
    pub fn bind_label(&mut self, label: direct::Var, parameters: &[Var]) -> Var {
        let ty = self.continuation_type(parameters);
        let name = Name::At(self.source.name_of(label), self.source.span_of(label));
        let variable = self.new_variable(name, ty);
        self.substitute(label, variable.into());
        variable
    }

    fn continuation_type(&mut self, parameters: &[Var]) -> Type {
        let takes = self.types_of(parameters);
        self.types().not(&takes)
    }
}

/// Where the rules meet the strategy. The comments show the double-barrelled one.
impl<C> Converter<'_, '_, C> {
    /// `k v`
    pub fn give(&mut self, k: Target, v: Atom) -> Block {
        self.out.new_block(|out| out.give(k, v))
    }

    /// `let _ = note_raise(x) in h x`. A handler that raises x `again` keeps the earlier place.
    pub fn raise(&mut self, h: Target, x: Atom, again: bool) -> Block {
        self.out.new_block(|out| {
            if !again {
                out.let_primitive("_", Type::UNIT, self.note_raise, None, vec![x]);
            }
            out.raise(h, x)
        })
    }

    /// `k, h`, as the last arguments of the call that is the current term.
    pub fn pass(&mut self, k: Target, h: Target) -> Vec<Atom> {
        let result = self.type_of_term(self.current);
        self.out.pass(Targets::new(k, h), result)
    }

    /// `let h′ = λx. handler`. Gives `k, h′`, for the term that the handler guards.
    pub fn let_handler(
        &mut self,
        x: direct::Var,
        k: Target,
        handler: impl FnOnce(&mut Self) -> Block,
    ) -> Targets {
        let h = self.new_variable("h", Type::HANDLER);
        let saved = self.out.save();
        let x = self.bind(x);
        let handler = self.nested(|this| {
            saved.into_iter().for_each(|saved| this.out.restore(saved));
            handler(this)
        });
        self.let_definition(Sort::Function, h, vec![x], handler);
        if saved.is_none() {
            return Targets::new(k, Target::Local(h));
        }
        let k = self.restoring(saved, k);
        self.out.restore(h.into());
        Targets::new(Target::Local(k), Target::Local(h))
    }

    /// `k`, as a value that may be thrown to from under any handler.
    pub fn capture(&mut self, k: Target) -> Var {
        let saved = self.out.save();
        self.restoring(saved, k)
    }

    /// A continuation that puts back the handler that was saved, if any, and leads to `k`.
    fn restoring(&mut self, saved: Option<Atom>, k: Target) -> Var {
        let takes = self.type_of_term(self.current);
        self.out.let_continuation("k", "v", takes, |out, value| {
            saved.into_iter().for_each(|saved| out.restore(saved));
            out.give(k, value)
        })
    }
}
