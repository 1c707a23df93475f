//! The infix operators of untyped terms.

use crate::primitive::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use crate::primitive::{Comparison, IntOp, MemoryOp, Primitive, Scalar};

/// How tightly a form holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Loose,
    Assignment,
    Comparison,
    Sum,
    Product,
    Application,
    Postfix,
    Atom,
}

impl Precedence {
    /// That of the right operand of an operator, since all group to the left.
    pub fn tighter(self) -> Precedence {
        match self {
            Precedence::Loose => Precedence::Assignment,
            Precedence::Assignment => Precedence::Comparison,
            Precedence::Comparison => Precedence::Sum,
            Precedence::Sum => Precedence::Product,
            Precedence::Product => Precedence::Application,
            Precedence::Application => Precedence::Postfix,
            Precedence::Postfix | Precedence::Atom => Precedence::Atom,
        }
    }
}

pub(crate) struct Operator {
    pub sign: &'static str,
    /// As the source language writes it.
    pub ascii: &'static str,
    pub precedence: Precedence,
    pub primitive: Primitive,
    /// Whether it gives the opposite of what the primitive does.
    pub negates: bool,
}

const fn arithmetic(sign: &'static str, precedence: Precedence, op: IntOp) -> Operator {
    Operator { sign, ascii: sign, precedence, primitive: Primitive::Int(op), negates: false }
}

const fn comparison(sign: &'static str, ascii: &'static str, test: Comparison) -> Operator {
    let primitive = Primitive::Compare(Scalar::Int, test);
    Operator { sign, ascii, precedence: Precedence::Comparison, primitive, negates: false }
}

pub(crate) static OPERATORS: [Operator; 12] = [
    arithmetic("+", Precedence::Sum, IntOp::Add),
    arithmetic("-", Precedence::Sum, IntOp::Subtract),
    arithmetic("*", Precedence::Product, IntOp::Multiply),
    arithmetic("div", Precedence::Product, IntOp::Div),
    arithmetic("mod", Precedence::Product, IntOp::Mod),
    comparison("=", "=", Equal),
    comparison("<", "<", Less),
    comparison(">", ">", Greater),
    comparison("≤", "<=", AtMost),
    comparison("≥", ">=", AtLeast),
    Operator { negates: true, ..comparison("≠", "<>", Equal) },
    Operator {
        sign: ":=",
        ascii: ":=",
        precedence: Precedence::Assignment,
        primitive: Primitive::Memory(MemoryOp::RefSet),
        negates: false,
    },
];
