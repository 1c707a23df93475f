//! Runs a conversion to CPS under a strategy, whether they are built in or from another crate.
//!
//! This file translates the datatypes and the types of the source's variables, and puts those back
//! after the conversion has run. So the checker, which derives each variable's type and compares,
//! accepts only terms that have the translated types. See
//! Note [What the check of a conversion means].

use super::{ExceptionStrategy, Writer};
use crate::cps::{self, Block, BlockBuilder, Context, Exit, Name, Var};
use crate::direct::{self, Term, TermId, Typing};
use crate::source::Span;
use crate::types::public::{Translation, TypeStore};
use crate::types::{Assumptions, Store, Text, Type};
use cranelift_entity::SecondaryMap;
use std::rc::Rc;

pub(super) type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Writes what a strategy needs at the top of a program, and gives the strategy.
pub(crate) type Start =
    dyn Fn(&mut Context<'_>, Var) -> Outcome<Rc<dyn ExceptionStrategy>> + Send + Sync;

/// What a conversion to CPS converts: a well-typed program of the direct IL, with its types.
pub struct DirectProgram<'a> {
    program: &'a direct::Program,
    typing: &'a Typing,
    translation: Translation,
    variables: SecondaryMap<direct::Var, Option<(Var, Type)>>,
    /// The continuations of the whole program.
    k: Var,
    h: Var,
}

impl<'a> DirectProgram<'a> {
    /// The term that is the whole program.
    pub fn body(&self) -> TermId {
        self.program.body
    }

    /// The variables that the program assumes. [`DirectProgram::variable`] gives each a variable
    /// that is assumed in turn, and so needs no binder.
    pub fn assumed(&self) -> Vec<direct::Var> {
        self.program.assumptions.map(|value| value.0).values
    }

    /// Where the program's value goes. Its type is `¬‖τ‖`, where the body has the type τ.
    pub fn return_continuation(&self) -> Var {
        self.k
    }

    /// Where an exception goes that nothing handles. Its type is `¬exn`.
    pub fn failure_continuation(&self) -> Var {
        self.h
    }

    /// The term with this name.
    pub fn term(&self, id: TermId) -> &'a Term {
        self.program.term(id)
    }

    /// The place in the source that a term comes from.
    pub fn span(&self, id: TermId) -> Span {
        self.program.span(id)
    }

    /// The name that a variable or a label has from the source.
    pub fn name_of(&self, x: direct::Var) -> Text {
        self.program.variable_name(x)
    }

    /// The place in the source where a variable or a label is bound.
    pub fn span_of(&self, x: direct::Var) -> Span {
        self.program.variable_span(x)
    }

    /// The first top-level term whose evaluation may capture a continuation. From there on, and in
    /// any function, a continuation may be entered again. If there is none, all are
    /// [one-shot](crate::il_cps::Function::one_shot).
    pub fn first_capture(&self) -> Option<TermId> {
        let captures = |term| matches!(self.program.term(term), Term::Letcc { .. });
        direct::first_reachable(self.program, captures, |_| true).map(|reached| reached.from)
    }

    /// The types before translation.
    pub fn typing(&self) -> &'a Typing {
        self.typing
    }

    /// `‖ty‖`
    pub fn translate<'p>(&mut self, out: &mut impl BlockBuilder<'p>, ty: Type) -> Outcome<Type> {
        Ok(self.translation.of(&mut out.types(), ty)?)
    }

    /// `‖τ‖`, where the term has the type τ.
    pub fn translated_type<'p>(
        &mut self,
        out: &mut impl BlockBuilder<'p>,
        id: TermId,
    ) -> Outcome<Type> {
        self.translate(out, self.typing.type_of(id).ok_or("the term is not in the program")?)
    }

    /// The variable of IL-CPS that stands for `x : τ`. It has the type `‖τ‖`, and is the same each
    /// time. The conversion must bind it.
    pub fn variable<'p>(
        &mut self,
        out: &mut impl BlockBuilder<'p>,
        x: direct::Var,
    ) -> Outcome<Var> {
        if let Some((variable, _)) = self.variables[x] {
            return Ok(variable);
        }
        let ty = self.typing.type_of_variable(x).ok_or("the variable is not in the program")?;
        let ty = self.translate(out, ty)?;
        let variable = out.new_variable(Name::At(self.name_of(x), self.span_of(x)), ty);
        self.variables[x] = Some((variable, ty));
        Ok(variable)
    }
}

/// `start` writes what a strategy needs at the top of the program, and gives the strategy. `types`
/// gives the conversion's translation of types under that strategy.
// Rule Convert-Program: let h = λe. uncaught e in let k = λ_. halt in ⟦e⟧ k h
pub(crate) fn convert_with(
    program: &direct::Program,
    typing: &Typing,
    store: &mut Store,
    start: impl FnOnce(&mut Context<'_>, Var) -> Outcome<Rc<dyn ExceptionStrategy>>,
    types: impl FnOnce(Rc<dyn ExceptionStrategy>) -> Translation,
    terms: impl for<'p> FnOnce(&mut DirectProgram<'p>, &mut Writer<'p>) -> Outcome<Block>,
) -> Outcome<cps::Program> {
    let (_, mut top) = Context::open(cps::Program::empty(program.datatypes.clone()), store);
    let h = ending(&mut top, ["h", "e"], Type::EXN, Exit::Uncaught);
    let strategy = start(&mut top, h)?;
    top.program.unwinding = strategy.unwinding();
    let mut out = Writer::new(top, strategy.clone());
    let mut translation = types(strategy);
    let mut datatypes = program.datatypes.clone();
    translation.of_datatypes(&mut out.types(), &mut datatypes)?;
    out.context.put_back(&datatypes, []);
    let result = translation.of(&mut out.types(), typing.of_term(program.body))?;
    let k = ending(&mut out.context, ["k", "_"], result, |_| Exit::Halt);
    let given = [k, h].map(|variable| (variable, out.type_of(variable)));
    let variables = SecondaryMap::new();
    let mut source = DirectProgram { program, typing, translation, variables, k, h };
    let assumed = source.assumed().into_iter().map(|x| source.variable(&mut out, x));
    let values = assumed.collect::<Outcome<_>>()?;
    let body = terms(&mut source, &mut out)?;
    out.context.put_back(&datatypes, source.variables.values().flatten().copied().chain(given));
    let assumptions = Assumptions { types: program.assumptions.types.clone(), values };
    Ok(cps::Program { assumptions, ..out.context.close(body) })
}

/// For [`convert_with`], from a rule that asks the strategy for the types of exits.
pub(crate) fn under_strategy(
    rule: impl Fn(&mut TypeStore<'_>, &dyn ExceptionStrategy, Type) -> Type + 'static,
) -> impl FnOnce(Rc<dyn ExceptionStrategy>) -> Translation {
    |strategy| Translation::by_outline(move |types, ty| rule(types, &*strategy, ty))
}

/// A continuation that ends the program, and so is entered at most once.
fn ending(
    top: &mut Context<'_>,
    [name, parameter]: [&str; 2],
    takes: Type,
    exit: fn(cps::Atom) -> Exit,
) -> Var {
    top.set_one_shot(true);
    let continuation = top.let_continuation(name, parameter, takes, |_, value| exit(value));
    top.set_one_shot(false);
    continuation
}
