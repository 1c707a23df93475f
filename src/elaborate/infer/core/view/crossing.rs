//! How a number gets from the program's type to the library's, and back.

use crate::elaborate::typed::Routine;
use crate::elaborate::types::{Native, TypeName};
use crate::project::DefaultType;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    /// From the program to the library.
    Inward,
    Outward,
}

impl Direction {
    pub fn reversed(self) -> Direction {
        if self == Direction::Inward { Direction::Outward } else { Direction::Inward }
    }
}

/// There is no routine if the value is right as it is.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub inner: TypeName,
    pub outer: TypeName,
    inward: Option<Routine>,
    outward: Option<Routine>,
}

impl Crossing {
    pub fn routine(self, direction: Direction) -> Option<Routine> {
        if direction == Direction::Inward { self.inward } else { self.outward }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub spelling: &'static str,
    /// The structure of 63 bits, and the one that takes its name.
    pub replaces: &'static str,
    pub structure: &'static str,
    pub usual: Crossing,
    /// From `LargeInt` or `LargeWord`, if a conversion through 63 bits would be wrong.
    pub large: Option<Crossing>,
}

impl Choice {
    /// There is none for the library's own types.
    pub fn of(chosen: DefaultType) -> Option<Choice> {
        let (structure, outer, usual, large) = match chosen {
            DefaultType::Int63 | DefaultType::Word63 => return None,
            DefaultType::Int32 => {
                ("Int32", Native::Int32.name(), [None, Some(("Int32", "fromInt"))], None)
            }
            DefaultType::Int64 => (
                "Int64",
                Native::Int64.name(),
                [("Crossing", "ofInt64"), ("Int64", "fromInt")].map(Some),
                Some([("Int64", "toLarge"), ("Int64", "fromLarge")].map(Some)),
            ),
            DefaultType::IntInf => (
                "IntInf",
                TypeName::INT_INF,
                [("Crossing", "ofIntInf"), ("Int", "toLarge")].map(Some),
                Some([None; 2]),
            ),
            DefaultType::Word32 => (
                "Word32",
                Native::Word32.name(),
                [None, Some(("Crossing", "toWord32"))],
                Some([("Word32", "toLarge"), ("Crossing", "exactWord32")].map(Some)),
            ),
            DefaultType::Word64 => (
                "Word64",
                Native::Bits.name(),
                [("Crossing", "ofWord64"), ("Word", "toLarge")].map(Some),
                Some([None; 2]),
            ),
        };
        let (spelling, replaces, own, largest) = match chosen.is_word() {
            false => ("int", "Int", Native::Int.name(), TypeName::INT_INF),
            true => ("word", "Word", Native::Word.name(), Native::Bits.name()),
        };
        let crossing =
            |inner, [inward, outward]: [_; 2]| Crossing { inner, outer, inward, outward };
        Some(Choice {
            spelling,
            replaces,
            structure,
            usual: crossing(own, usual),
            large: large.map(|routines| crossing(largest, routines)),
        })
    }
}
