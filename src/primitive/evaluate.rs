//! The meaning of the primitives on scalars.

use super::{
    Comparison, Conversion, Exception, FloatOp, HalfOp, IntOp, Literal, MAX_INT, MIN_INT,
    Primitive, Scalar, SignedOp, TestedOp, WORD_MASK, WordOp,
};
use std::cmp::Ordering;

const SIGN_BIT: u64 = 1 << 63;
/// The bits of a double's fraction that a single lacks.
const BEYOND_SINGLE: u64 = (1 << 29) - 1;
const QUIET_BIT: u64 = 1 << 51;
/// The NaN that x86-64 makes when no operand is one.
const INVALID: u64 = 0xfff8 << 48;

/// What a primitive makes of constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evaluated {
    /// This constant.
    Value(Literal),
    /// A `bool`, which is a datatype and has no constants.
    Truth(bool),
    /// It raises this.
    Fails(Exception),
}

impl Primitive {
    /// What it gives at run time for arguments of the right types. `None` if the primitive is not
    /// one on scalars.
    pub fn evaluate(self, arguments: &[Literal]) -> Option<Evaluated> {
        use Literal::{Bits, Float, Int, Word};
        let result = match (self, arguments) {
            (Primitive::Compare(Scalar::Signed, test), &[Bits(left), Bits(right)]) => {
                return compare(test, Bits(left ^ SIGN_BIT), Bits(right ^ SIGN_BIT))
                    .map(Evaluated::Truth);
            }
            (Primitive::Compare(_, test), &[left, right]) => {
                return compare(test, left, right).map(Evaluated::Truth);
            }
            (Primitive::Fits(op), &[Int(left), Int(right)]) => {
                let op = match op {
                    TestedOp::Add => IntOp::Add,
                    TestedOp::Subtract => IntOp::Subtract,
                    TestedOp::Multiply => IntOp::Multiply,
                };
                return Some(Evaluated::Truth(integer(op, left, right).is_ok()));
            }
            (Primitive::Int(IntOp::Negate), &[Int(only)]) => {
                integer(IntOp::Negate, only, 0).map(Int)
            }
            (Primitive::Int(op), &[Int(left), Int(right)]) => integer(op, left, right).map(Int),
            (Primitive::Word(op), &[Word(left), Word(right)]) => {
                word(op, left, right, 63).map(Word)
            }
            (Primitive::Bits(op), &[Bits(left), Bits(right) | Word(right)]) => {
                word(op, left, right, 64).map(Bits)
            }
            (Primitive::Signed(op), &[Bits(left), Bits(right)]) => {
                signed(op, left.cast_signed(), right.cast_signed()).map(Bits)
            }
            (Primitive::Half(op), &[Bits(left), Bits(right) | Word(right)]) => {
                Ok(Bits(half(op, left as u32, right as u32).into()))
            }
            (Primitive::Float(op), &[Float(only)]) => Ok(float(op, only, only)),
            (Primitive::Float(op), &[Float(left), Float(right)]) => Ok(float(op, left, right)),
            (Primitive::Convert(op), &[only]) => convert(op, only)?,
            _ => return None,
        };
        Some(result.map_or_else(Evaluated::Fails, Evaluated::Value))
    }
}

fn compare(test: Comparison, left: Literal, right: Literal) -> Option<bool> {
    let order = match (left, right) {
        (Literal::Float(left), Literal::Float(right)) => {
            f64::from_bits(left).partial_cmp(&f64::from_bits(right))
        }
        (Literal::Int(_), Literal::Int(_))
        | (Literal::Word(_), Literal::Word(_))
        | (Literal::Char(_), Literal::Char(_))
        | (Literal::Bits(_), Literal::Bits(_)) => Some(left.cmp(&right)),
        _ => return None,
    };
    Some(order.is_some_and(match test {
        Comparison::Equal => Ordering::is_eq,
        Comparison::Less => Ordering::is_lt,
        Comparison::AtMost => Ordering::is_le,
        Comparison::Greater => Ordering::is_gt,
        Comparison::AtLeast => Ordering::is_ge,
    }))
}

fn fitting(exact: i128) -> Result<i64, Exception> {
    i64::try_from(exact)
        .ok()
        .filter(|int| (MIN_INT..=MAX_INT).contains(int))
        .ok_or(Exception::Overflow)
}

fn integer(op: IntOp, left: i64, right: i64) -> Result<i64, Exception> {
    let left = i128::from(left);
    let right = i128::from(right);
    let rounds_down = || left % right != 0 && (left < 0) != (right < 0);
    fitting(match op {
        IntOp::Add => left + right,
        IntOp::WrappingAdd => (left + right) << 65 >> 65,
        IntOp::Subtract => left - right,
        IntOp::Multiply => left * right,
        IntOp::Negate => -left,
        _ if right == 0 => return Err(Exception::Div),
        IntOp::Div => left / right - i128::from(rounds_down()),
        IntOp::Mod => left % right + if rounds_down() { right } else { 0 },
        IntOp::Quot => left / right,
        IntOp::Rem => left % right,
    })
}

fn signed(op: SignedOp, left: i64, right: i64) -> Result<u64, Exception> {
    let result = match op {
        SignedOp::Add => left.checked_add(right),
        SignedOp::Subtract => left.checked_sub(right),
        SignedOp::Multiply => left.checked_mul(right),
    };
    result.map(i64::cast_unsigned).ok_or(Exception::Overflow)
}

fn half(op: HalfOp, left: u32, right: u32) -> u32 {
    match op {
        HalfOp::Add => left.wrapping_add(right),
        HalfOp::Subtract => left.wrapping_sub(right),
        HalfOp::Multiply => left.wrapping_mul(right),
        HalfOp::RotateLeft => left.rotate_left(right),
    }
}

fn sign_extended(bits: u64, width: u32) -> i64 {
    (bits << (64 - width)).cast_signed() >> (64 - width)
}

fn word(op: WordOp, left: u64, right: u64, width: u32) -> Result<u64, Exception> {
    let distance = right.min(64) as u32;
    let result = match op {
        WordOp::Add => left.wrapping_add(right),
        WordOp::Subtract => left.wrapping_sub(right),
        WordOp::Multiply => left.wrapping_mul(right),
        WordOp::Div => left.checked_div(right).ok_or(Exception::Div)?,
        WordOp::Mod => left.checked_rem(right).ok_or(Exception::Div)?,
        WordOp::And => left & right,
        WordOp::Or => left | right,
        WordOp::Xor => left ^ right,
        WordOp::ShiftLeft => left.unbounded_shl(distance),
        WordOp::ShiftRight => left.unbounded_shr(distance),
        WordOp::ShiftRightSigned => {
            sign_extended(left, width).unbounded_shr(distance).cast_unsigned()
        }
    };
    Ok(result & (u64::MAX >> (64 - width)))
}

fn float(op: FloatOp, left: u64, right: u64) -> Literal {
    let left = f64::from_bits(left);
    let right = f64::from_bits(right);
    let result = match op {
        FloatOp::Add => left + right,
        FloatOp::Subtract => left - right,
        FloatOp::Multiply => left * right,
        FloatOp::Divide => left / right,
        FloatOp::Negate => return Literal::Float((-left).to_bits()),
        FloatOp::Abs => return Literal::Float(left.abs().to_bits()),
        FloatOp::Sqrt => left.sqrt(),
    };
    // Rust leaves it open which NaN comes out, and a program can see its bits.
    Literal::Float(match [left, right].into_iter().find(|operand| operand.is_nan()) {
        Some(first) => first.to_bits() | QUIET_BIT,
        None if result.is_nan() => INVALID,
        None => result.to_bits(),
    })
}

fn convert(op: Conversion, argument: Literal) -> Option<Result<Literal, Exception>> {
    use Literal::{Bits, Char, Float, Int, Word};
    Some(Ok(match (op, argument) {
        (Conversion::IntToWord, Int(int)) => Word(int.cast_unsigned() & WORD_MASK),
        (Conversion::WordToInt, Word(word)) => Int(sign_extended(word, 63)),
        (Conversion::CharToInt, Char(byte)) => Int(byte.into()),
        (Conversion::IntToChar, Int(int)) => Char(int as u8),
        (Conversion::IntToFloat, Int(int)) => Float((int as f64).to_bits()),
        (Conversion::FloatToInt, Float(bits)) => {
            let real = f64::from_bits(bits);
            return Some(if real.is_nan() {
                Err(Exception::Overflow)
            } else {
                fitting(real as i128).map(Int)
            });
        }
        (Conversion::IntToBits, Int(int)) => Bits(int.cast_unsigned()),
        (Conversion::WordToBits, Word(bits)) | (Conversion::FloatToBits, Float(bits)) => Bits(bits),
        (Conversion::BitsToWord, Bits(bits)) => Word(bits & WORD_MASK),
        (Conversion::BitsToFloat, Bits(bits)) => Float(bits),
        (Conversion::FloatToSingle, Float(bits)) => Float(match f64::from_bits(bits) {
            real if real.is_nan() => (bits | QUIET_BIT) & !BEYOND_SINGLE,
            real => f64::from(real as f32).to_bits(),
        }),
        (Conversion::ReverseBytes, Bits(bits)) => Bits(bits.swap_bytes()),
        _ => return None,
    }))
}
