//! Constants for the places that must hold a value which nothing will look at.

use crate::il_cps::Literal;
use crate::il_types::Type;

/// A constant of a type of numbers or characters.
pub(super) fn zero(ty: Type) -> Option<Literal> {
    match ty {
        Type::INT => Some(Literal::Int(0)),
        Type::WORD => Some(Literal::Word(0)),
        Type::CHAR => Some(Literal::Char(0)),
        Type::FLOAT => Some(Literal::Float(0)),
        Type::BITS => Some(Literal::Bits(0)),
        _ => None,
    }
}
