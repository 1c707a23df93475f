//! The facts about numbers and lengths that the type of a label or of a global may state.
//!
//! Note [Facts]
//!
//! A fact is `x + c ≤ y`, over the integers and without wrapping. Its terms are zero, the number in
//! a place, and the length of the sequence in a place. A `word` counts as the `int` with the same
//! bits, and a `char` as its code. No object changes its length, so a fact stays true until one of
//! its places is written. An operation that is marked `proved` leaves out its test, and the checker
//! asks that the facts imply it. After Xi and Harper, "A Dependently Typed Assembly Language"
//! (ICFP 2001), cut down to differences so that a table decides every question.

use super::{Location, Operation};
use crate::primitive::{MemoryOp, Primitive};
use crate::types::{Former, Global, Node, Store, Type};
use cranelift_entity::SecondaryMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Location(Location),
    Global(Global),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Zero,
    /// The place holds an `int`, a `word` or a `char`.
    Number(Place),
    /// The place holds an array, a string or bytes.
    Length(Place),
}

/// `low + gap ≤ high`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fact {
    pub low: Term,
    pub gap: i64,
    pub high: Term,
}

/// What holds of every value that each global is given. It mentions no other place.
pub(crate) type GlobalFacts = SecondaryMap<Global, Vec<Fact>>;

impl Term {
    /// The term for a place of this type, if there is one.
    pub fn of(place: Place, ty: Type, store: &Store) -> Option<Term> {
        if matches!(place, Place::Location(Location::Argument(_))) {
            None
        } else if [Type::INT, Type::WORD, Type::CHAR].contains(&ty) {
            Some(Term::Number(place))
        } else {
            let is_array = matches!(store.node(ty), Node::Former(Former::Array, _));
            (is_array || ty == Type::STRING || ty == Type::BYTES).then_some(Term::Length(place))
        }
    }

    pub fn place(self) -> Option<Place> {
        match self {
            Term::Zero => None,
            Term::Number(place) | Term::Length(place) => Some(place),
        }
    }
}

impl Operation {
    /// Whether it takes a sequence and then an index, which it tests.
    pub fn is_access(&self) -> bool {
        use MemoryOp::{ArrayGet, ArraySet, BytesGet, BytesSet, StringGet};
        matches!(
            self.primitive,
            Primitive::Memory(ArrayGet | ArraySet | StringGet | BytesGet | BytesSet)
        )
    }

    /// No fact says that bytes are not frozen. See Note [Frozen bytes].
    pub fn may_fail_once_proved(&self) -> bool {
        self.primitive == Primitive::Memory(MemoryOp::BytesSet)
    }
}
