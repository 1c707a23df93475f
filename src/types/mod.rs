//! The one store of kinds and types, which every IL shares.
//!
//! Types are hash-consed and βη-normal. A bound variable is a de Bruijn index and a free one has a
//! unique name, so two types are equal exactly when they are the same [`Type`].

mod assumptions;
mod context;
mod datatype;
mod interner;
mod kinding;
mod mirror;
mod observer;
pub(crate) mod public;
mod rule_error;
mod stage;
mod store;
mod substitute;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod text;
mod unwinding;
mod violation;

pub(crate) use assumptions::Assumptions;
pub(crate) use context::Context;
pub(crate) use datatype::{Constructor, Datatype, Datatypes, Types};
pub(crate) use kinding::Kinding;
pub(crate) use mirror::{Additions, Extent};
pub(crate) use observer::Observer;
pub(crate) use rule_error::{Judgement, RuleError, Side, require, same_count, same_type};
pub use stage::Stage;
pub(crate) use store::Store;
pub(crate) use substitute::Substitution;
pub(crate) use text::Notation;
pub use text::Spelling;
pub use unwinding::Unwinding;
pub(crate) use violation::Violation;

use crate::source::opaque_entity;
use cranelift_entity::entity_impl;
use std::sync::Arc;

/// A type. Two of one program are equal exactly when they are `==`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Type(u32);
opaque_entity!(Type, "type");

/// The kind of a type. Two of one program are equal exactly when they are `==`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Kind(u32);
opaque_entity!(Kind, "kind");

/// A type variable that a term binds.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeVar(u32);
opaque_entity!(TypeVar, "a");

/// The name of a datatype. Each program has its own declaration of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DataId(u32);
opaque_entity!(DataId, "data");

/// A variable of the whole program, from the stage `closure` on. It must be set before it is read.
// See Note [Globals].
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Global(u32);
entity_impl!(Global, "global");

/// A name or a string literal, of one program. To use it in another is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Text {
    id: TextId,
    /// Of the bytes. Any string is as well typed as another, so only this shows a foreign one.
    checksum: u32,
}

impl Text {
    /// It differs for each text of a program.
    pub(crate) fn index(self) -> u32 {
        self.id.0
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct TextId(u32);
entity_impl!(TextId, "text");

/// Note [Raw kinds]
///
/// A value whose type has kind `Type` is one word that the collector can read. `Float` and `Bits`
/// are the kinds of `f64` and `b64`, raw machine values. No variable ranges over them, so
/// substitution never changes a layout. They may be the type of a term variable, a parameter of
/// `¬`, a field of a tuple or a constructor, and the contents of a reference or an array. The
/// source's `real` is the tuple `×[f64]`, so a pass that removes tuples also unboxes reals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum KindNode {
    Type,
    Float,
    Bits,
    Arrow(Kind, Kind),
}

impl Kind {
    /// Of the types whose values are one word that the collector can read.
    pub const TYPE: Kind = Kind(0);
    /// Of `f64` alone. No variable ranges over it.
    pub const FLOAT: Kind = Kind(1);
    /// Of `b64` alone. No variable ranges over it.
    pub const BITS: Kind = Kind(2);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Base {
    Int,
    Word,
    Char,
    String,
    /// A mutable string.
    Bytes,
    Exn,
    /// `f64`, of kind `Float`.
    Float,
    /// `b64`, of kind `Bits`.
    Bits,
}

impl Base {
    pub const ALL: [Base; 8] = [
        Base::Int,
        Base::Word,
        Base::Char,
        Base::String,
        Base::Bytes,
        Base::Exn,
        Base::Float,
        Base::Bits,
    ];
}

/// The types that every store starts with, in the order in which it makes them.
impl Type {
    /// `int`, of 63 bits
    pub const INT: Type = Type(0);
    /// `word`, of 63 bits
    pub const WORD: Type = Type(1);
    /// `char`
    pub const CHAR: Type = Type(2);
    /// `string`
    pub const STRING: Type = Type(3);
    /// `bytes`, a mutable string
    pub const BYTES: Type = Type(4);
    /// `exn`
    pub const EXN: Type = Type(5);
    /// `f64`, a raw double
    pub const FLOAT: Type = Type(6);
    /// `b64`, a raw 64-bit word
    pub const BITS: Type = Type(7);
    /// `×[]`
    pub const UNIT: Type = Type(8);
    /// The datatype `false | true`.
    pub const BOOL: Type = Type(9);
    /// `×[f64]`
    pub const REAL: Type = Type(10);
    /// `¬exn`
    pub const HANDLER: Type = Type(11);

    /// Whether values of this type are raw. See Note [Raw kinds].
    pub fn is_raw(self) -> bool {
        self == Type::FLOAT || self == Type::BITS
    }
}

impl DataId {
    /// `false | true`
    pub const BOOL: DataId = DataId(0);
}

/// A built-in type constructor with one argument. It is always applied; at a higher kind it is
/// written η-expanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Former {
    /// A mutable cell.
    Ref,
    /// The source's vectors are arrays that are never written.
    Array,
    /// What an `exception` declaration makes. Matching an `exn` against a `τ tag` yields a τ.
    Tag,
}

/// Note [Slots]
///
/// The last parameters of a `¬` may be second class: the return continuation, and after it the
/// failure continuation. Such a parameter is written as a `¬` without binders or slots of its own,
/// and the failure slot is `¬exn`. It is part of the function's type rather than a type itself, so
/// no type variable can stand for it. A second-class continuation may be jumped to, be a
/// primitive's failure edge, or be passed in either slot, and only by the function that binds it.
/// That is why it can live on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Slots {
    /// Every parameter is an ordinary value.
    None,
    /// The last is the return continuation.
    Return,
    /// The last two are the return and the failure continuation.
    ReturnAndFailure,
}

impl Slots {
    /// How many parameters are second class.
    pub fn count(self) -> usize {
        self as usize
    }

    /// Splits parameters or arguments into the first-class ones and those in the slots.
    pub fn split<T>(self, items: &[T]) -> (&[T], &[T]) {
        items.split_at(items.len().saturating_sub(self.count()))
    }
}

/// What is under a `¬`: `∃α₁:κ₁ … αₘ:κₘ. τ₁ × … × τₙ`, opened and spread at the call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    /// Outermost first, so the last one is `Bound(0)` in `parameters`.
    pub(crate) binders: Arc<[Kind]>,
    /// Including those in the slots.
    pub(crate) parameters: Arc<[Type]>,
    pub(crate) slots: Slots,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Bound(u32),
    Free(TypeVar),
    Base(Base),
    /// A datatype's name alone. Its arguments follow through `Apply`.
    Data(DataId),
    Former(Former, Type),
    Tuple(Arc<[Type]>),
    Apply(Type, Type),
    Lambda(Kind, Type),
    Exists(Kind, Type),
    /// Only in the direct IL.
    Forall(Kind, Type),
    /// Only in the direct IL.
    Arrow(Type, Type),
    /// A continuation. After closure conversion it is closed code, or a label.
    Not(Signature),
    /// `closure[ε](σ)`, where the second part is `¬σ`: a block whose first word is code that takes
    /// the block itself and σ, and whose other words have the tuple type ε.
    Closure(Type, Type),
    /// Only in typed assembly: a value of this datatype, known to have this constructor.
    Variant(Type, u32),
}

impl Node {
    /// Visits each part with the number of binders that this node puts around it.
    pub fn for_each_child(&self, mut visit: impl FnMut(Type, u32)) {
        match self {
            Node::Bound(_) | Node::Free(_) | Node::Base(_) | Node::Data(_) => {}
            Node::Former(_, inner) | Node::Variant(inner, _) => visit(*inner, 0),
            Node::Tuple(fields) => fields.iter().for_each(|&field| visit(field, 0)),
            Node::Apply(left, right) | Node::Arrow(left, right) | Node::Closure(left, right) => {
                visit(*left, 0);
                visit(*right, 0);
            }
            Node::Lambda(_, body) | Node::Exists(_, body) | Node::Forall(_, body) => {
                visit(*body, 1);
            }
            Node::Not(Signature { binders, parameters, .. }) => {
                parameters.iter().for_each(|&parameter| visit(parameter, binders.len() as u32));
            }
        }
    }
}
