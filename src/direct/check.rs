//! The checker of the direct IL. Its rules are in `specs/direct.md`.
//!
//! A program that passes cannot get stuck, and:
//!
//! - its terms form a tree, and each variable has one binder and is used within its scope;
//! - each type is well kinded, and no hidden type escapes;
//! - each jump is in tail position of its join point.
//!
//! It takes on trust the store of types and the signatures of the primitives.

use super::print::describe;
use super::{Arm, Binding, Program, Term, TermId, Var};
use crate::primitive::Literal;
use crate::source::{Span, deep};
use crate::types::{
    Context, Judgement, Kind, Node, Observer, RuleError, Stage, Store, Type, Violation, require,
    same_count, same_type,
};
use cranelift_entity::SecondaryMap;

/// The types that the checker derived.
#[derive(Default)]
pub struct Typing {
    terms: SecondaryMap<TermId, Option<Type>>,
    variables: SecondaryMap<Var, Option<Type>>,
}

impl Typing {
    /// A `Jump` has the type of its `Join`.
    pub(crate) fn of_term(&self, term: TermId) -> Type {
        self.terms[term].expect("the term is part of the program that was checked")
    }

    /// A label has the type of its `Join`.
    pub(crate) fn of_variable(&self, variable: Var) -> Type {
        self.variables[variable].expect("the variable is bound in the program that was checked")
    }

    /// The type of a variable, if the program binds it. A label has the type of its `Join`.
    pub fn type_of_variable(&self, variable: Var) -> Option<Type> {
        self.variables[variable]
    }

    /// The type of a term, if it is part of the program. A `Jump` has the type of its `Join`.
    pub fn type_of(&self, term: TermId) -> Option<Type> {
        self.terms[term]
    }
}

pub(crate) fn check(program: &Program, store: &mut Store) -> Result<Typing, Box<Violation>> {
    match check_until_refused(program, store) {
        (typing, None) => Ok(typing),
        (typing, Some((site, error))) => Err(describe(program, store, &typing, site, &error)),
    }
}

/// The term that was refused, unless a declaration was, and why.
type TermError = (Option<TermId>, Box<RuleError>);

pub(super) fn check_until_refused(
    program: &Program,
    store: &mut Store,
) -> (Typing, Option<TermError>) {
    check_within(program, store, None, &mut ())
}

pub(crate) fn check_observed(
    program: &Program,
    store: &mut Store,
    observer: &mut impl Observer<TermId, Var>,
) -> (Typing, Option<Box<RuleError>>) {
    let (typing, fault) = check_within(program, store, None, observer);
    (typing, fault.map(|(_, error)| error))
}

/// The place of the first term whose own rule takes more than this many steps of substitution.
pub(crate) fn find_vast_type(program: &Program, store: &mut Store, steps: u64) -> Option<Span> {
    store.set_fuel(Some(steps));
    let (_, fault) = check_within(program, store, Some(steps), &mut ());
    let is_vast = store.is_out_of_fuel();
    store.set_fuel(None);
    is_vast.then(|| program.span(fault.and_then(|(site, _)| site).unwrap_or(program.body)))
}

fn check_within(
    program: &Program,
    store: &mut Store,
    steps_per_term: Option<u64>,
    observer: &mut impl Observer<TermId, Var>,
) -> (Typing, Option<TermError>) {
    let mut checker = Checker {
        program,
        steps_per_term,
        context: Context::new(Stage::Direct, &program.datatypes, store),
        typing: Typing::default(),
        visited: SecondaryMap::new(),
        meanings: SecondaryMap::new(),
        scope: Vec::new(),
        site: None,
        observer,
    };
    let outcome = checker.declarations().and_then(|()| checker.operand(program.body));
    (checker.typing, outcome.err().map(|error| (checker.site, error)))
}

/// The largest term of which the term at hand is in tail position.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Tail(TermId);

#[derive(Clone, Copy, Default)]
enum Meaning<'a> {
    #[default]
    OutOfScope,
    Value,
    Label(&'a [(Var, Type)], Tail),
}

struct Checker<'a, 's, O> {
    program: &'a Program,
    steps_per_term: Option<u64>,
    context: Context<'s>,
    typing: Typing,
    visited: SecondaryMap<TermId, bool>,
    meanings: SecondaryMap<Var, Meaning<'a>>,
    scope: Vec<Var>,
    site: Option<TermId>,
    observer: &'s mut O,
}

impl<'a, O: Observer<TermId, Var>> Checker<'a, '_, O> {
    fn declarations(&mut self) -> Judgement {
        self.context.declarations()?;
        let assumed = &self.program.assumptions;
        self.context.assume(&assumed.types, &assumed.map(|value| value.1).values)?;
        assumed
            .values
            .iter()
            .try_for_each(|&(variable, ty)| self.bind(variable, ty, Meaning::Value))
    }

    /// The type of a term that is not in tail position.
    fn operand(&mut self, id: TermId) -> Judgement<Type> {
        self.term(id, Tail(id))
    }

    fn operands(&mut self, ids: &[TermId]) -> Judgement<Vec<Type>> {
        ids.iter().map(|&id| self.operand(id)).collect()
    }

    fn term(&mut self, id: TermId, tail: Tail) -> Judgement<Type> {
        self.refuel()?;
        let outer = self.site.replace(id);
        self.observer.begin(id, self.context.variables(), &self.scope);
        let shared = std::mem::replace(&mut self.visited[id], true);
        require("Direct-Tree", !shared, "the term is part of two others")?;
        let ty = deep(|| self.derive(self.program.term(id), tail))?;
        self.refuel()?;
        self.typing.terms[id] = Some(ty);
        self.observer.conclude(Some(ty));
        self.site = outer;
        Ok(ty)
    }

    /// Without fuel the types mean nothing. Whoever set it says why the check stopped.
    fn refuel(&mut self) -> Judgement {
        require("Src-Type-Size", !self.context.store.is_out_of_fuel(), "a type is too large")?;
        if self.steps_per_term.is_some() {
            self.context.store.set_fuel(self.steps_per_term);
        }
        Ok(())
    }

    fn derive(&mut self, term: &'a Term, tail: Tail) -> Judgement<Type> {
        match *term {
            Term::Var(variable) => match self.meanings[variable] {
                Meaning::Value => Ok(self.typing.of_variable(variable)),
                _ => Err(self.refuse("Direct-Var", variable, "is not a variable in scope")),
            },
            Term::Literal(literal) => literal.checked_type("Direct-Literal", self.context.store),
            Term::Lambda { parameter, annotation, body } => {
                self.context.value_type("Direct-Lambda", annotation)?;
                let result = self.under([(parameter, annotation)], body, Tail(body))?;
                Ok(self.context.store.arrow(annotation, result))
            }
            Term::Apply { function, argument } => {
                let ty = self.operand(function)?;
                let Node::Arrow(parameter, result) = *self.context.store.node(ty) else {
                    return Err(RuleError::shape("Direct-Apply", "the operator", "a function", ty));
                };
                same_type("Direct-Apply", "the argument", parameter, self.operand(argument)?)?;
                Ok(result)
            }
            Term::TypeLambda { parameter, body } => {
                let kind = self.context.store.variable_kind(parameter);
                let raw = kind == Kind::FLOAT || kind == Kind::BITS;
                require("Direct-TypeLambda", !raw, "the parameter has a raw kind")?;
                let body = self.scoped(|checker| {
                    checker.context.bind("Direct-Unique", parameter)?;
                    checker.operand(body)
                })?;
                Ok(self.context.store.bind(Node::Forall, parameter, body))
            }
            Term::TypeApply { function, argument } => {
                let ty = self.operand(function)?;
                let Node::Forall(kind, body) = *self.context.store.node(ty) else {
                    return Err(RuleError::shape(
                        "Direct-TypeApply",
                        "the operator",
                        "polymorphic",
                        ty,
                    ));
                };
                self.context.has_kind("Direct-TypeApply", argument, kind)?;
                Ok(self.context.store.instantiate(body, &[argument]))
            }
            Term::Tuple(ref fields) => {
                require("Direct-Tuple", !fields.is_empty(), "the empty tuple is not the constant")?;
                let fields = self.operands(fields)?;
                Ok(self.context.store.tuple(&fields))
            }
            Term::Select(index, tuple) => {
                let tuple = self.operand(tuple)?;
                self.context.field("Direct-Select", tuple, index)
            }
            Term::Pack { witness, value, package } => {
                self.context.has_kind("Direct-Pack", package, Kind::TYPE)?;
                let expected = self.context.contents("Direct-Pack", package, witness)?;
                same_type("Direct-Pack", "the packed value", expected, self.operand(value)?)?;
                Ok(package)
            }
            Term::Let { ref bindings, body } => {
                let ty = self.scoped(|checker| {
                    bindings.iter().try_for_each(|binding| checker.binding(binding))?;
                    checker.term(body, tail)
                })?;
                self.context.in_scope("Direct-Let", ty)?;
                Ok(ty)
            }
            Term::Construct { ty, index, ref fields } => {
                self.context.has_kind("Direct-Construct", ty, Kind::TYPE)?;
                let types = self.context.fields("Direct-Construct", ty, index)?;
                self.arguments("Direct-Construct", types.into_iter(), fields)?;
                Ok(ty)
            }
            Term::Case { scrutinee, ref arms, default } => {
                self.case(scrutinee, arms, default, tail)
            }
            Term::Switch { scrutinee, ref arms, default } => {
                let ty = self.operand(scrutinee)?;
                let literals = arms.iter().map(|arm| arm.0);
                Literal::check_switch("Direct-Switch", self.context.store, ty, literals)?;
                let result = self.term(default, tail)?;
                for &(_, body) in arms {
                    same_type("Direct-Switch", "an arm", result, self.term(body, tail)?)?;
                }
                Ok(result)
            }
            Term::MatchTag { exception, tag, payload, matched, otherwise } => {
                same_type("Direct-Match", "the scrutinee", Type::EXN, self.operand(exception)?)?;
                let tag = self.operand(tag)?;
                let carried = self.context.payload("Direct-Match", tag)?;
                let result = self.under([(payload, carried)], matched, tail)?;
                same_type("Direct-Match", "the default", result, self.term(otherwise, tail)?)?;
                Ok(result)
            }
            Term::Primitive { primitive, type_argument, ref arguments } => {
                let types = self.operands(arguments)?;
                primitive.checked_type("Direct-Primitive", &mut self.context, type_argument, &types)
            }
            Term::Raise { exception, ty, again: _ } => {
                self.context.value_type("Direct-Raise", ty)?;
                same_type("Direct-Raise", "the operand", Type::EXN, self.operand(exception)?)?;
                Ok(ty)
            }
            Term::Handle { body, exception, handler } => {
                let result = self.operand(body)?;
                let found = self.under([(exception, Type::EXN)], handler, tail)?;
                same_type("Direct-Handle", "the handler", result, found)?;
                Ok(result)
            }
            Term::Letcc { continuation, annotation, body } => {
                self.context.value_type("Direct-Letcc", annotation)?;
                let ty = self.context.store.not(&[annotation]);
                let found = self.under([(continuation, ty)], body, Tail(body))?;
                same_type("Direct-Letcc", "the body", annotation, found)?;
                Ok(annotation)
            }
            Term::Throw { continuation, value, ty } => {
                self.context.value_type("Direct-Throw", ty)?;
                let found = self.operand(continuation)?;
                let value = self.operand(value)?;
                same_type(
                    "Direct-Throw",
                    "the continuation",
                    self.context.store.not(&[value]),
                    found,
                )?;
                Ok(ty)
            }
            Term::Join { label, ref parameters, target, body } => {
                for &(_, ty) in parameters {
                    self.context.value_type("Direct-Join", ty)?;
                }
                let result = self.under(parameters.iter().copied(), target, tail)?;
                let found = self.scoped(|checker| {
                    checker.bind(label, result, Meaning::Label(parameters, tail))?;
                    checker.term(body, tail)
                })?;
                same_type("Direct-Join", "the body", result, found)?;
                Ok(result)
            }
            Term::Jump { label, ref arguments } => {
                let Meaning::Label(parameters, join) = self.meanings[label] else {
                    return Err(self.refuse("Direct-Jump", label, "is not a label in scope"));
                };
                require("Direct-Jump", join == tail, "the jump is not in tail position")?;
                self.arguments("Direct-Jump", parameters.iter().map(|&(_, ty)| ty), arguments)?;
                Ok(self.typing.of_variable(label))
            }
        }
    }

    fn case(
        &mut self,
        scrutinee: TermId,
        arms: &[Arm],
        default: Option<TermId>,
        tail: Tail,
    ) -> Judgement<Type> {
        let ty = self.operand(scrutinee)?;
        let constructors = arms.iter().map(|arm| arm.constructor);
        self.context.arms_cover("Direct-Case", ty, constructors, default.is_some())?;
        let mut result = None;
        for Arm { constructor, fields, body } in arms {
            let types = self.context.fields("Direct-Case", ty, *constructor)?;
            same_count("Direct-Case", "fields in an arm", types.len(), fields.len())?;
            let found = self.under(fields.iter().copied().zip(types), *body, tail)?;
            same_type("Direct-Case", "an arm", *result.get_or_insert(found), found)?;
        }
        let result = result.ok_or_else(|| RuleError::new("Direct-Case", "there is no arm"))?;
        if let Some(default) = default {
            same_type("Direct-Case", "the default", result, self.term(default, tail)?)?;
        }
        Ok(result)
    }

    fn binding(&mut self, binding: &Binding) -> Judgement {
        let outer = self.site;
        match *binding {
            // Rule Direct-Let
            Binding::Value(variable, term) => {
                let ty = self.operand(term)?;
                self.bind(variable, ty, Meaning::Value)?;
            }
            Binding::Recursive(ref group) => {
                require("Direct-Rec", !group.is_empty(), "a recursive group is empty")?;
                for &(variable, ty, term) in group {
                    self.site = Some(term);
                    self.context.has_kind("Direct-Rec", ty, Kind::TYPE)?;
                    self.bind(variable, ty, Meaning::Value)?;
                }
                for &(_, ty, term) in group {
                    self.site = Some(term);
                    let form = self.program.term(term);
                    let suspends = matches!(form, Term::Lambda { .. } | Term::TypeLambda { .. });
                    require("Direct-Rec", suspends, "a recursive definition is not a function")?;
                    same_type("Direct-Rec", "the definition", ty, self.operand(term)?)?;
                }
            }
            Binding::Unpack { hidden, value, package } => {
                self.site = Some(package);
                let package = self.operand(package)?;
                self.context.bind("Direct-Unique", hidden)?;
                let hidden = self.context.store.variable(hidden);
                let contents = self.context.contents("Direct-Unpack", package, hidden)?;
                self.bind(value, contents, Meaning::Value)?;
            }
        }
        self.site = outer;
        Ok(())
    }

    fn arguments(
        &mut self,
        rule: &'static str,
        expected: impl ExactSizeIterator<Item = Type>,
        arguments: &[TermId],
    ) -> Judgement {
        same_count(rule, "arguments", expected.len(), arguments.len())?;
        for (place, (expected, &argument)) in (1..).zip(expected.zip(arguments)) {
            same_type(rule, format_args!("argument {place}"), expected, self.operand(argument)?)?;
        }
        Ok(())
    }

    /// The type of `body`, given `variables`.
    fn under(
        &mut self,
        variables: impl IntoIterator<Item = (Var, Type)>,
        body: TermId,
        tail: Tail,
    ) -> Judgement<Type> {
        self.scoped(|checker| {
            for (variable, ty) in variables {
                checker.bind(variable, ty, Meaning::Value)?;
            }
            checker.term(body, tail)
        })
    }

    /// Runs `premise`, and then ends the scope of what it has bound.
    fn scoped(&mut self, premise: impl FnOnce(&mut Self) -> Judgement<Type>) -> Judgement<Type> {
        let variables = self.scope.len();
        let types = self.context.depth();
        let ty = premise(self)?;
        self.scope.drain(variables..).for_each(|var| self.meanings[var] = Meaning::OutOfScope);
        self.context.leave(types);
        Ok(ty)
    }

    fn bind(&mut self, variable: Var, ty: Type, meaning: Meaning<'a>) -> Judgement {
        if self.typing.variables[variable].replace(ty).is_some() {
            return Err(self.refuse("Direct-Unique", variable, "is bound twice"));
        }
        self.meanings[variable] = meaning;
        self.scope.push(variable);
        Ok(())
    }

    fn refuse(&self, rule: &'static str, variable: Var, fault: &str) -> Box<RuleError> {
        let name = self.context.store.name(self.program.variable_name(variable));
        RuleError::new(rule, format!("`{name}` {fault}"))
    }
}
