//! The types of whole numbers: their ranges, and how each is represented.

use super::typed::{Operator, Routine};
use super::types::{Native, Ty, TypeName, Types};
use crate::basis::with_narrow_widths;
use crate::primitive::{MAX_INT, MIN_INT};
use num_bigint::BigInt;

/// A type that has integer or word constants.
#[derive(Clone, Copy)]
pub(super) struct Whole {
    name: TypeName,
    /// The structure of the library that has its operators.
    pub structure: &'static str,
    /// Its name in the structure `Primitive`.
    pub spelling: &'static str,
    /// `IntInf.int` has none.
    pub fixed: Option<Fixed>,
}

#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub is_signed: bool,
    pub width: u32,
    /// `Int`, `Word` or `Bits`. A narrow number is held as the same number in 63 bits.
    pub held_as: Native,
}

const fn fixed(
    structure: &'static str,
    spelling: &'static str,
    name: TypeName,
    is_signed: bool,
    width: u32,
) -> Whole {
    let held_as = match (width, is_signed) {
        (64, _) => Native::Bits,
        (_, true) => Native::Int,
        (_, false) => Native::Word,
    };
    Whole { name, structure, spelling, fixed: Some(Fixed { is_signed, width, held_as }) }
}

macro_rules! wholes {
    ($($width:literal)*) => {
        &[
            fixed("Int", "int", Native::Int.name(), true, 63),
            fixed("Word", "word", Native::Word.name(), false, 63),
            fixed("Int64", "int64", Native::Int64.name(), true, 64),
            fixed("Word64", "bits", Native::Bits.name(), false, 64),
            Whole { name: TypeName::INT_INF, structure: "IntInf", spelling: "int_inf", fixed: None },
            $(
                fixed(concat!("Int", $width), concat!("int", $width), TypeName::narrow(true, $width), true, $width),
                fixed(concat!("Word", $width), concat!("word", $width), TypeName::narrow(false, $width), false, $width),
            )*
        ]
    };
}

pub(super) static WHOLES: &[Whole] = with_narrow_widths!(wholes);

impl Whole {
    pub fn named(name: TypeName) -> Option<Whole> {
        WHOLES.iter().find(|whole| whole.name == name).copied()
    }

    pub fn of(types: &mut Types, ty: Ty) -> Option<Whole> {
        Whole::named(types.as_applied(ty)?.0)
    }

    pub fn name(self) -> TypeName {
        self.name
    }
}

/// The function of the library that `operator` is at type `ty`, unless it is a primitive.
pub(super) fn routine_for(types: &mut Types, ty: Ty, operator: Operator) -> Option<Routine> {
    let (name, _) = types.as_applied(ty)?;
    let is_comparison = matches!(operator, Operator::Compare(_));
    if name == Native::Real32.name() {
        let is_exact = is_comparison || matches!(operator, Operator::Negate | Operator::Abs);
        return (!is_exact).then_some(("Real32", operator.spelling()));
    }
    let whole = Whole::named(name)?;
    let is_primitive = |fixed: Fixed| fixed.width == 63 || is_comparison && fixed.width < 63;
    (!whole.fixed.is_some_and(is_primitive)).then_some((whole.structure, operator.spelling()))
}

impl Fixed {
    pub fn holds(self, value: &BigInt) -> bool {
        let least = if self.is_signed { -(1 << (self.width - 1)) } else { 0 };
        i128::try_from(value).is_ok_and(|value| (least..least + (1 << self.width)).contains(&value))
    }
}

/// The value, if an `IntInf.int` holds it as `Small`.
pub(super) fn as_small(value: &BigInt) -> Option<i64> {
    i64::try_from(value).ok().filter(|small| (MIN_INT..=MAX_INT).contains(small))
}
