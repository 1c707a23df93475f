//! A look at a type that makes nothing: no new variable, and no copy.

use super::TypeStore;
use crate::types::{DataId, Former, Kind, Node, Signature, Slots, Type, TypeVar};

/// The outermost form of a type, as it is stored. Unlike a [`Shape`](super::Shape) it gives no
/// names to bound variables, so a part that occurs twice is the same [`Type`] both times, and a walk
/// that remembers what it has seen takes time in proportion to the different parts.
///
/// A part under a binder may be *open*: it mentions an [anonymous](Outline::Anonymous) variable.
/// An open part can be looked at, compared, and put back under the same binders. It means nothing
/// anywhere else, and the checker refuses it there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outline<'a> {
    /// One without parts, such as [`Type::INT`].
    Base,
    /// `α`, where a term binds it.
    Variable(TypeVar),
    /// A variable that a type or a declaration around this part binds.
    Anonymous,
    /// The name of a datatype. Its arguments follow through `Apply`.
    Data(DataId),
    /// `ref[τ]`, `array[τ]` or `tag[τ]`
    Former(Former, Type),
    /// `×[τ₁, …, τₙ]`
    Tuple(&'a [Type]),
    /// `τ₁ τ₂`
    Apply(Type, Type),
    /// `λα:κ. τ`
    Lambda(Kind, Type),
    /// `∃α:κ. τ`
    Exists(Kind, Type),
    /// `∀α:κ. τ`, in the direct IL.
    Forall(Kind, Type),
    /// `τ₁ → τ₂`, in the direct IL.
    Arrow(Type, Type),
    /// `¬σ`
    Not(&'a Signature),
    /// `closure[ε](σ)`, as ε and `¬σ`.
    Closure(Type, Type),
}

impl Node {
    #[inline]
    pub(crate) fn outline(&self) -> Outline<'_> {
        match *self {
            Node::Base(_) | Node::Variant(..) => Outline::Base,
            Node::Free(variable) => Outline::Variable(variable),
            Node::Bound(_) => Outline::Anonymous,
            Node::Data(data) => Outline::Data(data),
            Node::Former(former, contents) => Outline::Former(former, contents),
            Node::Tuple(ref fields) => Outline::Tuple(fields),
            Node::Apply(function, argument) => Outline::Apply(function, argument),
            Node::Lambda(kind, body) => Outline::Lambda(kind, body),
            Node::Exists(kind, body) => Outline::Exists(kind, body),
            Node::Forall(kind, body) => Outline::Forall(kind, body),
            Node::Arrow(parameter, result) => Outline::Arrow(parameter, result),
            Node::Not(ref signature) => Outline::Not(signature),
            Node::Closure(environment, takes) => Outline::Closure(environment, takes),
        }
    }
}

/// Types as they are stored. Those methods that name or substitute for a bound variable, such as
/// [`TypeStore::shape`] and [`TypeStore::exists`], are not for open parts.
impl TypeStore<'_> {
    /// The outermost form of `ty`.
    pub fn outline(&self, ty: Type) -> Outline<'_> {
        self.0.node(ty).outline()
    }

    /// `∃α:κ. τ`, where τ comes from under one binder of the kind κ, which this replaces.
    pub fn exists_around(&mut self, kind: Kind, open: Type) -> Type {
        self.0.make(Node::Exists(kind, open))
    }

    /// `¬(∃α₁:κ₁ … αₘ:κₘ. τ₁ × … × τₙ)`, where the τ come from under binders of these kinds.
    pub fn not_around(&mut self, kinds: &[Kind], open: &[Type], slots: Slots) -> Type {
        self.0.make(Node::Not(Signature { binders: kinds.into(), parameters: open.into(), slots }))
    }
}

impl Signature {
    /// The kinds of its type parameters.
    pub fn kinds(&self) -> &[Kind] {
        &self.binders
    }

    /// What it takes, slots included. The type parameters are [anonymous](Outline::Anonymous) here.
    pub fn parameters(&self) -> &[Type] {
        &self.parameters
    }

    /// How many of the last parameters are second class.
    pub fn slots(&self) -> Slots {
        self.slots
    }
}
