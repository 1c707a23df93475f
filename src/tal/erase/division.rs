//! Quotients and remainders. Dividing 2a by 2b gives the plain quotient, and twice the remainder.

use super::function::{Emitter, FailureEdge};
use super::operand::{Condition, RAX, RDX, SCRATCH, Word};
use crate::primitive::{Exception, IntOp, WordOp};
use crate::tal::x86::Mnemonic;

/// The least l with `number` ≤ 2ˡ.
fn log2_up(number: u64) -> u32 {
    u64::BITS - (number - 1).leading_zeros()
}

/// An m and an s such that ⌊x / `divisor`⌋ = ⌊x·m / 2⁶⁴⁺ˢ⌋ for every odd signed x. The divisor is
/// even, and not a power of two.
///
/// With k = 64 + s and m the nearest number to 2ᵏ / divisor, x·m / 2ᵏ is off by less than
/// 2⁶³ / 2ᵏ⁺¹ = 2⁻ˡ, which is less than 1 / divisor. And x / divisor is at least that far from any
/// whole number, because x is odd.
fn signed_reciprocal(divisor: u64) -> (i64, u32) {
    let bits = log2_up(divisor);
    let divisor = u128::from(divisor);
    ((((1 << (62 + bits)) + divisor / 2) / divisor) as i64, bits - 2)
}

/// Likewise for every x from 0 to 2⁶³ − 1, and any divisor that is not a power of two. Here m is
/// rounded up, so x·m / 2ᵏ is too great, but again by less than 1 / divisor.
fn unsigned_reciprocal(divisor: u64) -> (i64, u32) {
    let bits = log2_up(divisor);
    (((1 << (63 + bits)) / u128::from(divisor) + 1) as i64, bits - 1)
}

impl Emitter<'_> {
    /// Leaves the dividend in `%rax` and the divisor in the scratch register.
    fn prepare_division(&mut self, dividend: Word, divisor: Word, failure: FailureEdge) {
        emit!(self, Test, divisor, divisor);
        self.fail_if(Condition::EQUAL, Exception::Div, failure);
        self.copy(divisor, SCRATCH);
        self.copy(dividend, RAX);
    }

    pub fn divide(
        &mut self,
        op: IntOp,
        dividend: Word,
        divisor: Word,
        result: Word,
        failure: FailureEdge,
    ) {
        if let Word::Number(divisor) = divisor {
            return self.divide_by_constant(op, dividend, divisor, result);
        }
        // The divisor is even, so it is not the −1 on which the machine can trap.
        self.prepare_division(dividend, divisor, failure);
        emit!(self, Cqo);
        emit!(self, Idiv, SCRATCH);
        if matches!(op, IntOp::Div | IntOp::Mod) {
            // The machine rounds towards zero: wrongly if a remainder's sign is not the divisor's.
            let exact = self.new_mark();
            emit!(self, Test, RDX, RDX);
            emit!(self, J(Condition::EQUAL), exact);
            if op == IntOp::Div {
                emit!(self, Xor, SCRATCH, RDX);
                emit!(self, Sar, 63, RDX);
                emit!(self, Add, RDX, RAX);
            } else {
                emit!(self, Mov, RDX, RAX);
                emit!(self, Xor, SCRATCH, RAX);
                emit!(self, J(Condition::SIGN.opposite()), exact);
                emit!(self, Add, SCRATCH, RDX);
            }
            self.define(exact);
        }
        if matches!(op, IntOp::Div | IntOp::Quot) {
            emit!(self, Add, RAX, RAX);
            self.fail_if(Condition::OVERFLOW, Exception::Overflow, failure);
            self.copy(RAX, result);
        } else {
            self.copy(RDX, result);
        }
    }

    /// `divisor` is the machine word, so it is even and at least 2.
    fn divide_by_constant(&mut self, op: IntOp, dividend: Word, divisor: i64, result: Word) {
        let rounds_down = matches!(op, IntOp::Div | IntOp::Mod);
        let wants_quotient = matches!(op, IntOp::Div | IntOp::Quot);
        let is_power_of_two = divisor.count_ones() == 1;
        if rounds_down && is_power_of_two {
            return self.divide_by_shifting(
                Mnemonic::Sar,
                wants_quotient,
                dividend,
                divisor as u64,
                result,
            );
        }
        self.copy(dividend, SCRATCH);
        if rounds_down {
            emit!(self, Lea, SCRATCH.at(1), RAX);
        } else {
            // Rounding a negative a towards zero is rounding a + b − 1 down.
            self.apply(Mnemonic::Sar, 63, SCRATCH, RDX);
            self.copy(Word::Number(divisor - 2), RAX);
            emit!(self, And, RDX, RAX);
            emit!(self, Lea, SCRATCH.at(1).indexed(RAX, 1), RAX);
        }
        if is_power_of_two {
            self.apply(Mnemonic::Sar, divisor.ilog2(), RAX, RDX);
        } else {
            let (multiplier, shift) = signed_reciprocal(divisor as u64);
            self.copy(Word::Number(multiplier), RDX);
            emit!(self, Imul, RDX);
            emit!(self, Sar, shift, RDX);
        }
        self.finish_division(wants_quotient, divisor, result);
    }

    fn divide_by_shifting(
        &mut self,
        shift: Mnemonic,
        wants_quotient: bool,
        dividend: Word,
        divisor: u64,
        result: Word,
    ) {
        if wants_quotient {
            self.apply(shift, divisor.ilog2() - 1, dividend, result);
            emit!(self, And, -2, result);
        } else {
            let mask = self.narrow(Word::Number((divisor - 1) as i64));
            self.apply(Mnemonic::And, mask, dividend, result);
        }
    }

    /// The plain quotient is in `%rdx`, and the dividend in the scratch register.
    fn finish_division(&mut self, wants_quotient: bool, divisor: i64, result: Word) {
        if wants_quotient {
            return emit!(self, Lea, RDX.at(0).indexed(RDX, 1), result);
        }
        if Word::Number(divisor).is_wide() {
            self.copy(Word::Number(divisor), RAX);
            emit!(self, Imul, RAX, RDX);
        } else {
            emit!(self, Imul, divisor, RDX, RDX);
        }
        emit!(self, Sub, RDX, SCRATCH);
        self.copy(SCRATCH, result);
    }

    /// On a `b64`. The reciprocal has 65 bits, of which the top one is added by hand, after Granlund
    /// and Montgomery, "Division by Invariant Integers using Multiplication" (PLDI 1994).
    fn divide_bits_by(&mut self, divisor: u64, wants_quotient: bool, dividend: Word, result: Word) {
        if divisor.is_power_of_two() {
            let mask = Word::Number((divisor - 1) as i64);
            let (mnemonic, source) = match wants_quotient {
                true => (Mnemonic::Shr, Word::Number(divisor.ilog2().into())),
                false => (Mnemonic::And, self.narrow(mask)),
            };
            return self.apply(mnemonic, source, dividend, result);
        }
        let bits = log2_up(divisor);
        let excess = (1 << bits) - u128::from(divisor);
        let multiplier = (excess << 64) / u128::from(divisor) + 1;
        self.copy(dividend, SCRATCH);
        self.copy(Word::Number(multiplier as i64), RAX);
        emit!(self, Mul, SCRATCH);
        self.apply(Mnemonic::Sub, RDX, SCRATCH, RAX);
        emit!(self, Shr, 1, RAX);
        emit!(self, Add, RAX, RDX);
        emit!(self, Shr, bits - 1, RDX);
        match wants_quotient {
            true => self.copy(RDX, result),
            false => self.finish_division(false, divisor as i64, result),
        }
    }

    /// On a `word` if it is `tagged`, and otherwise on a `b64`.
    pub fn divide_unsigned(
        &mut self,
        op: WordOp,
        tagged: bool,
        [dividend, divisor]: [Word; 2],
        result: Word,
        failure: FailureEdge,
    ) {
        let wants_quotient = op == WordOp::Div;
        match divisor {
            Word::Number(divisor) if !tagged => {
                self.divide_bits_by(divisor as u64, wants_quotient, dividend, result);
            }
            Word::Number(divisor) if divisor.count_ones() == 1 => {
                self.divide_by_shifting(
                    Mnemonic::Shr,
                    wants_quotient,
                    dividend,
                    divisor as u64,
                    result,
                );
            }
            Word::Number(divisor) => {
                let (multiplier, shift) = unsigned_reciprocal(divisor as u64 >> 1);
                self.copy(dividend, SCRATCH);
                self.apply(Mnemonic::Shr, 1, SCRATCH, RAX);
                self.copy(Word::Number(multiplier), RDX);
                emit!(self, Mul, RDX);
                emit!(self, Shr, shift, RDX);
                self.finish_division(wants_quotient, divisor, result);
            }
            _ => {
                self.prepare_division(dividend, divisor, failure);
                emit!(self, Xor, RDX.low_half(), RDX.low_half());
                emit!(self, Div, SCRATCH);
                if wants_quotient && tagged {
                    emit!(self, Add, RAX, RAX);
                }
                self.copy(if wants_quotient { RAX } else { RDX }, result);
            }
        }
    }
}
