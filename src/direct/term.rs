//! Terms. They live in an arena, and form a tree: none is part of two others.
//!
//! Each variable, of terms or of types, has one binder in the whole program.

use crate::primitive::{Literal, Primitive};
use crate::source::{Span, opaque_entity};
use crate::types::{Assumptions, Datatypes, Store, Text, Type, TypeVar};
use cranelift_entity::{EntitySet, PrimaryMap};

/// The name of a term in its program.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TermId(u32);
opaque_entity!(TermId, "term");

/// A variable, or the label of a join point.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(u32);
opaque_entity!(Var, "x");

impl Var {
    pub(crate) fn as_u32(self) -> u32 {
        self.0
    }
}

/// Parts are evaluated in the order in which they are written here.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each form names its fields")]
pub enum Term {
    /// A variable that is in scope.
    Var(Var),
    /// A constant.
    Literal(Literal),
    /// `λparameter:annotation. body`
    Lambda { parameter: Var, annotation: Type, body: TermId },
    /// `function argument`
    Apply { function: TermId, argument: TermId },
    /// `Λparameter. body`. The body runs at each instantiation.
    TypeLambda { parameter: TypeVar, body: TermId },
    /// `function[argument]`
    TypeApply { function: TermId, argument: Type },
    /// The empty tuple is `Literal::Unit`.
    Tuple(Vec<TermId>),
    /// Counts from 0.
    Select(u32, TermId),
    /// `pack [witness, value] as package`
    Pack { witness: Type, value: TermId, package: Type },
    /// Each binding is in scope in the later ones.
    Let { bindings: Vec<Binding>, body: TermId },
    /// `ty` is the datatype with its arguments.
    Construct { ty: Type, index: u32, fields: Vec<TermId> },
    /// The arms are in increasing order of constructor, and `default` is there exactly when they
    /// leave one out. There is at least one arm.
    Case { scrutinee: TermId, arms: Vec<Arm>, default: Option<TermId> },
    /// On an `int`, a `word` or a `char`. The literals are in increasing order.
    Switch { scrutinee: TermId, arms: Vec<(Literal, TermId)>, default: TermId },
    /// Takes an `exn` apart, if it was made with this tag.
    MatchTag { exception: TermId, tag: TermId, payload: Var, matched: TermId, otherwise: TermId },
    /// A primitive that fails raises its exception.
    Primitive { primitive: Primitive, type_argument: Option<Type>, arguments: Vec<TermId> },
    /// `again` marks a handler that passes on what it does not match, which keeps the place of the
    /// original raise.
    Raise { exception: TermId, ty: Type, again: bool },
    /// Runs `body`. If that raises, binds `exception` and runs `handler`.
    Handle { body: TermId, exception: Var, handler: TermId },
    /// Binds `continuation : ¬annotation` to the continuation of this term, handlers included.
    Letcc { continuation: Var, annotation: Type, body: TermId },
    /// Gives `value` to `continuation`. The term never returns, and has the type `ty`.
    Throw { continuation: TermId, value: TermId, ty: Type },
    /// An arm that a decision tree shares. `body` may jump to `label`, and `target` may not.
    Join { label: Var, parameters: Vec<(Var, Type)>, target: TermId, body: TermId },
    /// Only in tail position of its `Join`'s body: through `Let` bodies, the arms of `Case`, `Switch`
    /// and `MatchTag`, both parts of `Join`, and the handler of `Handle`.
    Jump { label: Var, arguments: Vec<TermId> },
}

/// What a `let` binds.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each form names its fields")]
pub enum Binding {
    /// `x = e`
    Value(Var, TermId),
    /// Each term is a `Lambda` or a `TypeLambda`.
    Recursive(Vec<(Var, Type, TermId)>),
    /// `unpack [hidden, value] = package`
    Unpack { hidden: TypeVar, value: Var, package: TermId },
}

/// A branch of a `case`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Arm {
    /// The constructor's position in its declaration, from 0.
    pub constructor: u32,
    /// A binder for each of its fields.
    pub fields: Vec<Var>,
    /// What runs then.
    pub body: TermId,
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub datatypes: Datatypes,
    pub assumptions: Assumptions<(Var, Type)>,
    /// For a source program, one `Let` with the library's bindings and then the user's.
    pub body: TermId,
    pub by_name: ByName,
    terms: PrimaryMap<TermId, (Term, Span)>,
    variables: PrimaryMap<Var, (Text, Span)>,
}

/// What call by name would change. It means nothing under call by value. See Note [By name].
#[derive(Clone, Debug, Default)]
pub(crate) struct ByName {
    pub parameters: EntitySet<Var>,
    pub calls: EntitySet<TermId>,
}

impl Program {
    /// The program `⟨⟩`, to build on.
    pub fn new(store: &mut Store) -> Self {
        let mut terms = PrimaryMap::new();
        let body = terms.push((Term::Literal(Literal::Unit), Span::NOWHERE));
        let datatypes = Datatypes::new(store);
        let by_name = ByName::default();
        let assumptions = Assumptions::default();
        Program { datatypes, assumptions, body, by_name, terms, variables: PrimaryMap::new() }
    }

    pub fn add(&mut self, term: Term, span: Span) -> TermId {
        self.terms.push((term, span))
    }

    pub fn term(&self, id: TermId) -> &Term {
        &self.terms[id].0
    }

    pub fn term_mut(&mut self, id: TermId) -> &mut Term {
        &mut self.terms[id].0
    }

    pub fn span(&self, id: TermId) -> Span {
        self.terms[id].1
    }

    pub fn new_variable(&mut self, name: Text, span: Span) -> Var {
        self.variables.push((name, span))
    }

    pub fn variable_name(&self, variable: Var) -> Text {
        self.variables[variable].0
    }

    pub fn variable_span(&self, variable: Var) -> Span {
        self.variables[variable].1
    }

    /// The name that the next term will have.
    pub(super) fn next_term(&self) -> TermId {
        self.terms.next_key()
    }

    pub fn swap(&mut self, one: TermId, other: TermId) {
        let [one, other] = self.terms.get_disjoint_mut([one, other]).expect("they are two terms");
        std::mem::swap(one, other);
    }
}

impl Binding {
    /// Visits the terms that it binds, in order.
    pub fn for_each_term(&self, mut visit: impl FnMut(TermId)) {
        match self {
            Binding::Value(_, term) | Binding::Unpack { package: term, .. } => visit(*term),
            Binding::Recursive(group) => group.iter().for_each(|&(_, _, term)| visit(term)),
        }
    }
}

impl Term {
    /// The parts of a term that are evaluated before it is reduced, by position. They are its
    /// first children.
    pub fn operand(&self, index: usize) -> Option<TermId> {
        match *self {
            Term::Apply { function: first, argument: second }
            | Term::Throw { continuation: first, value: second, .. }
            | Term::MatchTag { exception: first, tag: second, .. } => {
                [first, second].get(index).copied()
            }
            Term::TypeApply { function: only, .. }
            | Term::Select(_, only)
            | Term::Pack { value: only, .. }
            | Term::Case { scrutinee: only, .. }
            | Term::Switch { scrutinee: only, .. }
            | Term::Raise { exception: only, .. } => (index == 0).then_some(only),
            Term::Tuple(ref parts)
            | Term::Construct { fields: ref parts, .. }
            | Term::Primitive { arguments: ref parts, .. }
            | Term::Jump { arguments: ref parts, .. } => parts.get(index).copied(),
            Term::Var(_)
            | Term::Literal(_)
            | Term::Lambda { .. }
            | Term::TypeLambda { .. }
            | Term::Let { .. }
            | Term::Handle { .. }
            | Term::Letcc { .. }
            | Term::Join { .. } => None,
        }
    }

    /// Visits the types that are written in this term, and not in those inside it.
    pub fn for_each_type_mut(&mut self, mut visit: impl FnMut(&mut Type)) {
        match self {
            Term::Lambda { annotation: ty, .. }
            | Term::TypeApply { argument: ty, .. }
            | Term::Construct { ty, .. }
            | Term::Raise { ty, .. }
            | Term::Letcc { annotation: ty, .. }
            | Term::Throw { ty, .. } => visit(ty),
            Term::Primitive { type_argument, .. } => type_argument.iter_mut().for_each(visit),
            Term::Pack { witness, package, .. } => [witness, package].into_iter().for_each(visit),
            Term::Join { parameters, .. } => parameters.iter_mut().for_each(|(_, ty)| visit(ty)),
            Term::Let { bindings, .. } => {
                for binding in bindings {
                    if let Binding::Recursive(group) = binding {
                        group.iter_mut().for_each(|(_, ty, _)| visit(ty));
                    }
                }
            }
            Term::Var(_)
            | Term::Literal(_)
            | Term::Apply { .. }
            | Term::TypeLambda { .. }
            | Term::Tuple(_)
            | Term::Select(..)
            | Term::Case { .. }
            | Term::Switch { .. }
            | Term::MatchTag { .. }
            | Term::Handle { .. }
            | Term::Jump { .. } => {}
        }
    }

    /// The terms directly inside this one, in order.
    pub fn children(&self) -> Vec<TermId> {
        let mut children = Vec::new();
        self.for_each_child(|child| children.push(child));
        children
    }

    /// Visits the terms directly inside this one, in order.
    pub fn for_each_child(&self, mut visit: impl FnMut(TermId)) {
        match self {
            Term::Var(_) | Term::Literal(_) => {}
            Term::Lambda { body: only, .. }
            | Term::TypeLambda { body: only, .. }
            | Term::TypeApply { function: only, .. }
            | Term::Select(_, only)
            | Term::Pack { value: only, .. }
            | Term::Letcc { body: only, .. }
            | Term::Raise { exception: only, .. } => visit(*only),
            Term::Apply { function: first, argument: second }
            | Term::Throw { continuation: first, value: second, .. }
            | Term::Handle { body: first, handler: second, .. }
            | Term::Join { target: first, body: second, .. } => {
                [*first, *second].into_iter().for_each(visit)
            }
            Term::Tuple(parts)
            | Term::Construct { fields: parts, .. }
            | Term::Primitive { arguments: parts, .. }
            | Term::Jump { arguments: parts, .. } => parts.iter().copied().for_each(visit),
            Term::Let { bindings, body } => {
                bindings.iter().for_each(|binding| binding.for_each_term(&mut visit));
                visit(*body);
            }
            Term::Case { scrutinee, arms, default } => {
                visit(*scrutinee);
                arms.iter().map(|arm| arm.body).chain(*default).for_each(visit);
            }
            Term::Switch { scrutinee, arms, default } => {
                visit(*scrutinee);
                arms.iter().map(|&(_, body)| body).chain([*default]).for_each(visit);
            }
            Term::MatchTag { exception, tag, matched, otherwise, .. } => {
                [*exception, *tag, *matched, *otherwise].into_iter().for_each(visit);
            }
        }
    }
}
