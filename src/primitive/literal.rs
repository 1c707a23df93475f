//! Constants.

use super::named_enum;
use crate::types::{Former, Store, Text, Type};

/// The greatest `int`.
pub const MAX_INT: i64 = (1 << 62) - 1;
/// The least `int`.
pub const MIN_INT: i64 = -(1 << 62);
/// The greatest `word`, which has every bit set.
pub const WORD_MASK: u64 = (1 << 63) - 1;

named_enum! {
    /// The exceptions that primitives and failed matches raise. Their tags are constants.
    Exception {
        Overflow = "Overflow",
        Div = "Div",
        Subscript = "Subscript",
        Size = "Size",
        Match = "Match",
        Bind = "Bind",
    }
}

/// A constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Literal {
    /// `⟨⟩`
    Unit,
    /// Of 63 bits, with a sign.
    Int(i64),
    /// Of 63 bits.
    Word(u64),
    /// A byte.
    Char(u8),
    /// The bits of a raw double.
    Float(u64),
    /// A raw 64-bit word.
    Bits(u64),
    /// Immutable bytes.
    String(Text),
    /// Of type `×[] tag`.
    Tag(Exception),
}

impl Literal {
    pub(crate) fn ty(self, store: &mut Store) -> Type {
        match self {
            Literal::Unit => Type::UNIT,
            Literal::Int(_) => Type::INT,
            Literal::Word(_) => Type::WORD,
            Literal::Char(_) => Type::CHAR,
            Literal::Float(_) => Type::FLOAT,
            Literal::Bits(_) => Type::BITS,
            Literal::String(_) => Type::STRING,
            Literal::Tag(_) => store.former(Former::Tag, Type::UNIT),
        }
    }
}
