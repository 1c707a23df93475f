//! What a test or an operation shows, and what must be known for it not to fail.
//!
//! In this file `x` and `y` are the first two arguments. A sequence stands for its length, and a
//! `b64` for the `int` with its low 63 bits.

use super::zone::{GREATEST, LEAST, Sum, ZERO, Zone};
use crate::primitive::{
    Comparison, Conversion, IntOp, MemoryOp, Primitive, RuntimeCall, Scalar, WORD_MASK, WordOp,
};

/// No object is larger than the address space.
pub(crate) const LONGEST: i64 = 1 << 47;

impl Zone {
    pub fn assume_length(&mut self, length: Sum) {
        self.assume_between(ZERO, length, ZERO.plus(LONGEST.into()));
    }

    pub fn assume_test(&mut self, test: Primitive, x: Sum, y: Sum, outcome: bool) {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less};
        let Primitive::Compare(scalar @ (Scalar::Int | Scalar::Word | Scalar::Char), order) = test
        else {
            return;
        };
        let (low, gap, high) = match (order, outcome) {
            (Equal, true) => return self.assume_between(y, x, y),
            (Equal, false) => return self.assume_different(x, y),
            (Less, true) | (AtLeast, false) => (x, 1, y),
            (AtMost, true) | (Greater, false) => (x, 0, y),
            (Greater, true) | (AtMost, false) => (y, 1, x),
            (AtLeast, true) | (Less, false) => (y, 0, x),
        };
        // As words, the negative numbers come after all others.
        if scalar == Scalar::Word {
            if !self.holds(ZERO, high) {
                return;
            }
            self.assume(ZERO, low);
        }
        self.assume(low.plus(gap), high);
    }

    /// Whether the index is within the length, or the exact result is an `int`.
    pub fn is_in_range(&mut self, primitive: Primitive, x: Sum, y: Sum) -> bool {
        use MemoryOp::{ArrayGet, ArraySet, BytesGet, BytesSet, StringGet};
        match primitive {
            Primitive::Memory(ArrayGet | ArraySet | StringGet | BytesGet | BytesSet) => {
                self.holds(ZERO, y) && self.holds(y.plus(1), x)
            }
            Primitive::Int(IntOp::Add) => {
                let lowest = x.plus(self.least(y));
                let highest = x.plus(self.greatest(y));
                self.holds(ZERO.plus(LEAST), lowest) && self.holds(highest, ZERO.plus(GREATEST))
            }
            Primitive::Int(IntOp::Subtract) => {
                self.holds(y.plus(LEAST), x) && self.holds(x, y.plus(GREATEST))
            }
            Primitive::Int(IntOp::Multiply) => {
                let (lowest, highest) = self.products(x, y);
                LEAST <= lowest && highest <= GREATEST
            }
            _ => false,
        }
    }

    /// Adds what holds once the operation has succeeded. Gives its result: `x`, or else `new`,
    /// of which nothing was known before.
    pub fn assume_success(&mut self, primitive: Primitive, x: Sum, y: Sum, new: Sum) -> Sum {
        use Conversion::{BitsToWord, CharToInt, IntToBits, IntToWord, WordToBits, WordToInt};
        use MemoryOp::{ArrayGet, ArrayLength, ArrayNew, ArraySet, BytesFreeze, BytesGet};
        use MemoryOp::{BytesLength, BytesSet, StringGet, StringLength};
        match primitive {
            Primitive::Convert(IntToWord | WordToInt | IntToBits | WordToBits | BitsToWord)
            | Primitive::Memory(BytesFreeze) => return x,
            Primitive::Convert(CharToInt) => {
                self.assume_between(ZERO, x, ZERO.plus(u8::MAX.into()));
                return x;
            }
            Primitive::Memory(ArrayLength | StringLength | BytesLength | ArrayNew)
            | Primitive::Runtime(RuntimeCall::BytesNew) => {
                self.assume_length(x);
                return x;
            }
            Primitive::Memory(ArrayGet | ArraySet | StringGet | BytesGet | BytesSet) => {
                self.assume_length(x);
                self.assume_between(ZERO, y, x.plus(-1));
            }
            Primitive::Int(op) => self.integer(op, x, y, new),
            Primitive::Word(op)
            | Primitive::Bits(op @ (WordOp::And | WordOp::Or | WordOp::Xor)) => {
                self.word(op, x, y, new)
            }
            _ => {}
        }
        new
    }

    fn integer(&mut self, op: IntOp, x: Sum, y: Sum, result: Sum) {
        match op {
            IntOp::Add => {
                for (one, other) in [(x, y), (y, x)] {
                    let lowest = one.plus(self.least(other));
                    self.assume(lowest, result);
                    let highest = one.plus(self.greatest(other));
                    self.assume(result, highest);
                }
            }
            IntOp::Subtract => {
                let highest = x.plus(-self.least(y));
                let lowest = x.plus(-self.greatest(y));
                self.assume_between(lowest, result, highest);
                let lowest = ZERO.plus(self.gap(y, x));
                let highest = ZERO.plus(-self.gap(x, y));
                self.assume_between(lowest, result, highest);
            }
            IntOp::Multiply => {
                let factor = self.least(y).max(1);
                if self.holds(ZERO.plus(1), y) {
                    self.assume_between(ZERO.plus(LEAST / factor), x, ZERO.plus(GREATEST / factor));
                }
                let (lowest, highest) = self.products(x, y);
                self.assume_between(ZERO.plus(lowest), result, ZERO.plus(highest));
            }
            IntOp::WrappingAdd => self.unless_it_wraps(IntOp::Add, x, y, result),
            // A divisor that did not fail is not 0.
            IntOp::Div | IntOp::Quot if self.holds(ZERO, y) && self.holds(ZERO, x) => {
                self.assume(result, x);
                let lowest = self.least(x).max(0) / self.greatest(y).max(1);
                let highest = self.greatest(x) / self.least(y).max(1);
                self.assume_between(ZERO.plus(lowest), result, ZERO.plus(highest));
            }
            IntOp::Mod | IntOp::Rem
                if self.holds(ZERO, y) && (op == IntOp::Mod || self.holds(ZERO, x)) =>
            {
                self.assume_between(ZERO, result, y.plus(-1));
            }
            _ => {}
        }
    }

    fn word(&mut self, op: WordOp, x: Sum, y: Sum, result: Sum) {
        match op {
            WordOp::Add => self.unless_it_wraps(IntOp::Add, x, y, result),
            WordOp::Subtract => self.unless_it_wraps(IntOp::Subtract, x, y, result),
            WordOp::Multiply => self.unless_it_wraps(IntOp::Multiply, x, y, result),
            WordOp::Div => self.integer(IntOp::Div, x, y, result),
            WordOp::Mod => self.integer(IntOp::Mod, x, y, result),
            WordOp::And => {
                for mask in [y, x] {
                    if self.holds(ZERO, mask) {
                        self.assume_between(ZERO, result, mask);
                    }
                }
            }
            WordOp::Or | WordOp::Xor if self.holds(ZERO, x) && self.holds(ZERO, y) => {
                let bits = self.greatest(x).max(self.greatest(y)).max(1).ilog2() + 1;
                self.assume_between(ZERO, result, ZERO.plus((1 << bits) - 1));
            }
            WordOp::ShiftLeft | WordOp::ShiftRight => {
                let distance = self.least(y);
                if distance != self.greatest(y) || !(1..63).contains(&distance) {
                    return;
                }
                let power = ZERO.plus(1 << distance);
                if op == WordOp::ShiftLeft {
                    return self.unless_it_wraps(IntOp::Multiply, x, power, result);
                }
                self.assume_between(ZERO, result, ZERO.plus(i128::from(WORD_MASK) >> distance));
                self.integer(IntOp::Div, x, power, result);
            }
            _ => {}
        }
    }

    fn unless_it_wraps(&mut self, op: IntOp, x: Sum, y: Sum, result: Sum) {
        if self.is_in_range(Primitive::Int(op), x, y) {
            self.integer(op, x, y, result);
        }
    }

    /// The least and the greatest that the exact product may be.
    fn products(&mut self, x: Sum, y: Sum) -> (i128, i128) {
        let xs = [self.least(x), self.greatest(x)];
        let ys = [self.least(y), self.greatest(y)];
        let mut corners = [xs[0] * ys[0], xs[0] * ys[1], xs[1] * ys[0], xs[1] * ys[1]];
        corners.sort_unstable();
        (corners[0], corners[3])
    }
}
