//! The tree of terms. Each part of a term says what it binds, so that one substitution serves all forms.

use super::Operator;
use crate::primitive::{ExnOp, Literal, Primitive, RuntimeCall};
use crate::source::deep;
use crate::types::{DataId, Text, Type, TypeVar};
use rustc_hash::FxHashSet;
use std::ops::Deref;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Untyped,
    Direct,
    Cps,
}

/// A variable. Those that are written alike differ in their `serial`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub text: Text,
    pub(super) serial: u64,
}

impl Name {
    /// The variable that a text means by this word.
    pub fn written(text: Text) -> Name {
        Name { text, serial: 0 }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Binder {
    pub name: Name,
    /// There exactly in a typed term.
    pub ty: Option<Type>,
    /// Whether the compiler's library declares it, and not the user.
    pub is_library: bool,
}

/// A part of a term, under the binders that the term puts around it.
#[derive(Clone)]
pub(crate) struct Scope {
    pub type_binders: Vec<TypeVar>,
    pub binders: Vec<Binder>,
    pub body: Term,
}

impl Scope {
    pub fn new(binders: Vec<Binder>, body: Term) -> Scope {
        Scope { type_binders: Vec::new(), binders, body }
    }

    pub fn untyped(names: &[Name], body: Term) -> Scope {
        let binder = |&name| Binder { name, ty: None, is_library: false };
        Scope::new(names.iter().map(binder).collect(), body)
    }
}

impl From<Term> for Scope {
    fn from(body: Term) -> Scope {
        Scope::new(Vec::new(), body)
    }
}

/// The parts and the types of a form are in the order in which its IL writes them.
#[derive(Clone)]
pub(crate) enum Form {
    Var(Name),
    Literal(Literal),
    /// A cell of the store.
    Location(usize),
    Lambda {
        is_administrative: bool,
    },
    TypeLambda,
    Apply,
    TypeApply,
    /// Of IL-CPS: the callee, and then the arguments.
    Call,
    Tuple,
    Select(u32),
    Pack,
    Let,
    /// Its one part binds the names in a `Group`.
    Rec,
    /// The definitions of a `Rec`, and then its body.
    Group,
    Unpack,
    Construct(u32),
    /// The scrutinee, an arm for each of these constructors, and any default.
    Case(DataId, Rc<[u32]>),
    Switch(Rc<[Literal]>),
    MatchTag,
    /// In IL-CPS, one that may fail has its failure edge as a last part.
    Primitive(Primitive),
    Raise,
    Handle,
    Letcc,
    Throw,
    Halt,
    Uncaught,
    Infix(&'static Operator),
    Reset,
    Shift,
    /// `ID`
    Identity,
    /// `Y`
    Fix,
    /// Only in a machine: code, and then a value for each variable that it binds.
    Closure,
    /// Only in print: the hole of a context.
    Hole,
}

pub(crate) struct Node {
    pub form: Form,
    pub types: Vec<Type>,
    pub parts: Vec<Scope>,
    pub is_value: bool,
    /// As a tree, though parts may be shared.
    pub size: usize,
}

impl Drop for Node {
    fn drop(&mut self) {
        deep(|| self.parts.clear());
    }
}

#[derive(Clone)]
pub(crate) struct Term(Rc<Node>);

impl Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

/// Whether the primitive only builds an exception, and so is a value once its operands are.
pub(super) fn builds_exception(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::Exn(ExnOp::Make) | Primitive::Runtime(RuntimeCall::ExnWithMessage)
    )
}

impl Term {
    pub fn new(form: Form, types: Vec<Type>, parts: Vec<Scope>) -> Term {
        let has_values = parts.iter().all(|part| part.body.is_value);
        let is_value = match form {
            Form::Var(_) | Form::Literal(_) | Form::Location(_) => true,
            Form::Lambda { .. } | Form::TypeLambda | Form::Identity | Form::Fix => true,
            Form::Tuple | Form::Pack | Form::Construct(_) => has_values,
            Form::Primitive(primitive) => has_values && builds_exception(primitive),
            Form::Apply => has_values && matches!(parts[0].body.form, Form::Fix),
            Form::Closure => parts[0].body.is_value,
            _ => false,
        };
        let size = parts.iter().fold(1, |size: usize, part| size.saturating_add(part.body.size));
        Term(Rc::new(Node { form, types, parts, is_value, size }))
    }

    /// A term that binds nothing.
    pub fn typed(form: Form, types: Vec<Type>, parts: impl IntoIterator<Item = Term>) -> Term {
        Term::new(form, types, parts.into_iter().map(Scope::from).collect())
    }

    /// A term that binds nothing, and mentions no type.
    pub fn of(form: Form, parts: impl IntoIterator<Item = Term>) -> Term {
        Term::typed(form, Vec::new(), parts)
    }

    pub fn leaf(form: Form) -> Term {
        Term::of(form, [])
    }

    pub fn var(name: Name) -> Term {
        Term::leaf(Form::Var(name))
    }

    pub fn truth(truth: bool) -> Term {
        Term::typed(Form::Construct(truth.into()), vec![Type::BOOL], [])
    }

    pub fn function(scope: Scope) -> Term {
        Term::new(Form::Lambda { is_administrative: false }, Vec::new(), vec![scope])
    }

    pub fn lambda(names: &[Name], body: Term) -> Term {
        Term::function(Scope::untyped(names, body))
    }

    pub fn binding(bound: Term, scope: Scope) -> Term {
        Term::new(Form::Let, Vec::new(), vec![bound.into(), scope])
    }

    pub fn let_in(name: Name, bound: Term, body: Term) -> Term {
        Term::binding(bound, Scope::untyped(&[name], body))
    }

    pub fn conditional(test: Term, then: Term, otherwise: Term) -> Term {
        Term::of(Form::Case(DataId::BOOL, [0, 1].into()), [test, otherwise, then])
    }

    pub fn applied(self, argument: Term) -> Term {
        Term::of(Form::Apply, [self, argument])
    }

    pub fn part(&self, index: usize) -> &Term {
        &self.parts[index].body
    }

    pub fn bodies(&self) -> impl DoubleEndedIterator<Item = &Term> + ExactSizeIterator {
        self.parts.iter().map(|part| &part.body)
    }

    pub fn with_part(&self, index: usize, body: Term) -> Term {
        let mut parts = self.parts.clone();
        parts[index].body = body;
        Term::new(self.form.clone(), self.types.clone(), parts)
    }

    /// The same form and binders around other parts.
    pub fn map(&self, mut replace: impl FnMut(&Term) -> Term) -> Term {
        let part = |part: &Scope| Scope { body: deep(|| replace(&part.body)), ..part.clone() };
        Term::new(self.form.clone(), self.types.clone(), self.parts.iter().map(part).collect())
    }

    /// Visits this term and all those inside it, from left to right.
    pub fn walk(&self, mut visit: impl FnMut(&Term)) {
        let mut waiting = vec![self];
        while let Some(term) = waiting.pop() {
            visit(term);
            waiting.extend(term.bodies().rev());
        }
    }

    pub fn free_names(&self) -> FxHashSet<Name> {
        fn collect(term: &Term, bound: &mut FxHashSet<Name>, free: &mut FxHashSet<Name>) {
            if let Form::Var(name) = term.form
                && !bound.contains(&name)
            {
                free.insert(name);
            }
            for part in &term.parts {
                let names = part.binders.iter().map(|binder| binder.name);
                let new: Vec<_> = names.filter(|&name| bound.insert(name)).collect();
                deep(|| collect(&part.body, bound, free));
                for name in new {
                    bound.remove(&name);
                }
            }
        }
        let mut free = FxHashSet::default();
        collect(self, &mut FxHashSet::default(), &mut free);
        free
    }
}
