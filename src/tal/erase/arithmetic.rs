//! Comparisons, arithmetic and conversions. An int, a word or a char n is the machine word 2n.
//!
//! The result may share a register with any argument, so each sequence reads before it writes.

use super::function::{Emitter, FailureEdge};
use super::operand::{Condition, FLOAT_SCRATCH, MAGNITUDE, Memory, RCX, SCRATCH, SIGN, Word};
use crate::primitive::{
    Comparison, Conversion, Exception, FloatOp, IntOp, Primitive, Scalar, SignedOp, TestedOp,
    WordOp,
};
use crate::tal::Operation;
use crate::tal::x86::{Line, MachineOperand, Mnemonic};

/// The predicate of `cmpsd` for equality.
const FLOATS_EQUAL: i64 = 0;

impl Emitter<'_> {
    /// Sets the flags, and gives the condition under which the test holds.
    pub fn test(&mut self, test: &Operation) -> Condition {
        let left = self.operand(test.arguments[0]);
        let right = self.operand(test.arguments[1]);
        let (less, greater, comparison) = match test.primitive {
            Primitive::Compare(Scalar::Float, op) => return self.compare_floats(op, left, right),
            Primitive::Fits(op) => return self.fits(op, left, right),
            Primitive::Compare(Scalar::Int | Scalar::Signed, op) => {
                (Condition::LESS, Condition::GREATER, op)
            }
            Primitive::Compare(_, op) => (Condition::BELOW, Condition::ABOVE, op),
            _ => (Condition::BELOW, Condition::ABOVE, Comparison::Equal),
        };
        if !(comparison == Comparison::Equal && right == Word::Number(0) && self.flags_show(left)) {
            self.compare(left, right);
        }
        match comparison {
            Comparison::Equal => Condition::EQUAL,
            Comparison::Less => less,
            Comparison::AtMost => greater.opposite(),
            Comparison::Greater => greater,
            Comparison::AtLeast => less.opposite(),
        }
    }

    /// Whether the instruction that has just made the value has also said if it is 0.
    pub fn flags_show(&self, value: Word) -> bool {
        use Mnemonic::{Add, And, J, Or, Sub, Xor};
        let keeps_flags =
            |line: &&Line| matches!(line, Line::Place { .. } | Line::Instruction(J(_), _));
        matches!(
            self.hot.iter().rev().find(|line| !keeps_flags(line)),
            Some(Line::Instruction(Add | Sub | And | Or | Xor, operands)) if operands[1] == value.into()
        )
    }

    pub fn compare(&mut self, left: Word, right: Word) {
        match (left, self.narrow(right)) {
            (Word::Register(_), Word::Number(0)) => emit!(self, Test, left, left),
            (Word::Memory(_), right @ Word::Memory(_)) => {
                self.apply(Mnemonic::Cmp, right, left, SCRATCH)
            }
            (_, right) => emit!(self, Cmp, right, left),
        }
    }

    fn fits(&mut self, op: TestedOp, left: Word, right: Word) -> Condition {
        match (op, right) {
            (TestedOp::Add, _) => self.apply(Mnemonic::Add, left, right, SCRATCH),
            (TestedOp::Subtract, _) => self.compare(left, right),
            (TestedOp::Multiply, Word::Number(number)) => {
                self.apply(Mnemonic::Imul, left, Word::Number(number >> 1), SCRATCH);
            }
            (TestedOp::Multiply, _) => {
                self.apply(Mnemonic::Sar, 1, right, SCRATCH);
                emit!(self, Imul, left, SCRATCH);
            }
        }
        Condition::OVERFLOW.opposite()
    }

    /// A NaN sets the carry flag, so "above" and "not below" are both false of it.
    fn compare_floats(&mut self, op: Comparison, left: Word, right: Word) -> Condition {
        match op {
            Comparison::Equal => {
                emit!(self, Movaps, left, FLOAT_SCRATCH);
                emit!(self, Cmpsd, FLOATS_EQUAL, right, FLOAT_SCRATCH);
                emit!(self, Movd, FLOAT_SCRATCH, SCRATCH.low_half());
                emit!(self, Test, SCRATCH.low_half(), SCRATCH.low_half());
                return Condition::NOT_EQUAL;
            }
            Comparison::Less | Comparison::AtMost => emit!(self, Ucomisd, left, right),
            Comparison::Greater | Comparison::AtLeast => emit!(self, Ucomisd, right, left),
        }
        match op {
            Comparison::Less | Comparison::Greater => Condition::ABOVE,
            _ => Condition::BELOW.opposite(),
        }
    }

    fn binary(&mut self, mnemonic: Mnemonic, left: Word, right: Word, result: Word) {
        let mut right = self.narrow(right);
        if right.depends_on(result) && left != result {
            if matches!(
                mnemonic,
                Mnemonic::Add | Mnemonic::Imul | Mnemonic::And | Mnemonic::Or | Mnemonic::Xor
            ) {
                return self.apply(mnemonic, left, right, result);
            }
            self.copy(right, SCRATCH);
            right = SCRATCH;
        }
        self.copy(left, result);
        emit!(self, { mnemonic }, right, result);
    }

    /// `lea` needs no move when the result has a register of its own.
    fn add_without_flags(&mut self, left: Word, right: Word, result: Word) {
        match right {
            _ if left == result || right.is_wide() || matches!(right, Word::Memory(_)) => {
                self.binary(Mnemonic::Add, left, right, result)
            }
            Word::Number(number) => emit!(self, Lea, left.at(number), result),
            _ => emit!(self, Lea, left.at(0).indexed(right, 1), result),
        }
    }

    /// Copies `argument` to `result`, and there combines `source` with it.
    pub fn apply(
        &mut self,
        mnemonic: Mnemonic,
        source: impl Into<MachineOperand>,
        argument: Word,
        result: Word,
    ) {
        self.copy(argument, result);
        emit!(self, { mnemonic }, source, result);
    }

    /// 2a × b is 2ab, so a `tagged` right operand is halved.
    fn multiply(&mut self, tagged: bool, left: Word, right: Word, result: Word) {
        let right = match right {
            Word::Number(number) if tagged => Word::Number(number >> 1),
            _ if tagged => {
                self.apply(Mnemonic::Sar, 1, right, SCRATCH);
                SCRATCH
            }
            _ => right,
        };
        match right {
            Word::Number(2) => self.binary(Mnemonic::Add, left, left, result),
            Word::Number(_) if !right.is_wide() => emit!(self, Imul, right, left, result),
            _ => self.binary(Mnemonic::Imul, left, right, result),
        }
    }

    pub fn integer(&mut self, op: IntOp, arguments: &[Word], result: Word, edge: FailureEdge) {
        let left = arguments[0];
        match op {
            IntOp::Add if edge.proved => self.add_without_flags(left, arguments[1], result),
            IntOp::Subtract if edge.proved => match arguments[1] {
                Word::Number(number) => {
                    self.add_without_flags(left, Word::Number(number.wrapping_neg()), result);
                }
                right => self.binary(Mnemonic::Sub, left, right, result),
            },
            IntOp::Add => self.binary(Mnemonic::Add, left, arguments[1], result),
            IntOp::WrappingAdd => return self.add_without_flags(left, arguments[1], result),
            IntOp::Subtract => self.binary(Mnemonic::Sub, left, arguments[1], result),
            IntOp::Multiply => self.multiply(true, left, arguments[1], result),
            IntOp::Negate => {
                self.copy(left, result);
                emit!(self, Neg, result);
            }
            IntOp::Div | IntOp::Mod | IntOp::Quot | IntOp::Rem => {
                return self.divide(op, left, arguments[1], result, edge);
            }
        }
        if !edge.proved {
            self.fail_if(Condition::OVERFLOW, Exception::Overflow, edge);
        }
    }

    pub fn signed(&mut self, op: SignedOp, arguments: &[Word], result: Word, edge: FailureEdge) {
        let left = arguments[0];
        let right = arguments[1];
        match op {
            SignedOp::Add => self.binary(Mnemonic::Add, left, right, result),
            SignedOp::Subtract => self.binary(Mnemonic::Sub, left, right, result),
            SignedOp::Multiply if matches!(right, Word::Number(_)) && !right.is_wide() => {
                emit!(self, Imul, right, left, result);
            }
            SignedOp::Multiply => self.binary(Mnemonic::Imul, left, right, result),
        }
        self.fail_if(Condition::OVERFLOW, Exception::Overflow, edge);
    }

    /// On a `word` if it is `tagged`, and otherwise on a `b64`.
    pub fn unsigned(
        &mut self,
        op: WordOp,
        tagged: bool,
        arguments: &[Word],
        result: Word,
        failure: FailureEdge,
    ) {
        let left = arguments[0];
        let right = arguments[1];
        match (op, right) {
            (WordOp::Add, _) => self.add_without_flags(left, right, result),
            (WordOp::Subtract, _) => self.binary(Mnemonic::Sub, left, right, result),
            (WordOp::And, Word::Number(0xffff_ffff)) => {
                emit!(self, Mov, left.low_half(), result.low_half());
            }
            (WordOp::And, _) => self.binary(Mnemonic::And, left, right, result),
            (WordOp::Or, _) => self.binary(Mnemonic::Or, left, right, result),
            (WordOp::Xor, _) => self.binary(Mnemonic::Xor, left, right, result),
            (WordOp::Multiply, _) => self.multiply(tagged, left, right, result),
            (WordOp::Div | WordOp::Mod, _) => {
                self.divide_unsigned(op, tagged, [left, right], result, failure);
            }
            (WordOp::ShiftLeft | WordOp::ShiftRight | WordOp::ShiftRightSigned, _) => {
                self.shift(op, left, right, result);
                if tagged && op != WordOp::ShiftLeft {
                    emit!(self, And, -2, result);
                }
            }
        }
    }

    /// The machine takes a distance modulo 64, so greater ones are dealt with here.
    fn shift(&mut self, op: WordOp, value: Word, distance: Word, result: Word) {
        let is_signed = op == WordOp::ShiftRightSigned;
        let mnemonic = match op {
            WordOp::ShiftLeft => Mnemonic::Shl,
            WordOp::ShiftRight => Mnemonic::Shr,
            _ => Mnemonic::Sar,
        };
        if let Word::Number(distance) = distance {
            return match distance as u64 >> 1 {
                64.. if !is_signed => self.copy(Word::Number(0), result),
                bits => self.apply(mnemonic, bits.min(63) as i64, value, result),
            };
        }
        self.copy(value, SCRATCH);
        self.apply(Mnemonic::Shr, 1, distance, RCX);
        emit!(self, Cmp, 63, RCX);
        self.divert(Condition::ABOVE);
        match is_signed {
            true => emit_cold!(self, Mov, 63, RCX.low_half()),
            false => emit_cold!(self, Xor, SCRATCH.low_half(), SCRATCH.low_half()),
        }
        self.resume();
        emit!(self, { mnemonic }, RCX.low_byte(), SCRATCH);
        self.copy(SCRATCH, result);
    }

    pub fn float(&mut self, op: FloatOp, arguments: &[Word], result: Word) {
        let left = arguments[0];
        let (mnemonic, right) = match op {
            FloatOp::Negate => (Mnemonic::Xorpd, Word::Memory(Memory::at(SIGN))),
            FloatOp::Abs => (Mnemonic::Andpd, Word::Memory(Memory::at(MAGNITUDE))),
            FloatOp::Sqrt => return self.apply(Mnemonic::Sqrtsd, result, left, result),
            FloatOp::Add => (Mnemonic::Addsd, arguments[1]),
            FloatOp::Subtract => (Mnemonic::Subsd, arguments[1]),
            FloatOp::Multiply => (Mnemonic::Mulsd, arguments[1]),
            FloatOp::Divide => (Mnemonic::Divsd, arguments[1]),
        };
        let right = self.float_source(right);
        if right == result && left != result {
            emit!(self, Movaps, right, FLOAT_SCRATCH);
            self.apply(mnemonic, FLOAT_SCRATCH, left, result);
        } else {
            self.apply(mnemonic, right, left, result);
        }
    }

    pub fn convert(&mut self, op: Conversion, value: Word, result: Word, failure: FailureEdge) {
        match op {
            Conversion::IntToWord
            | Conversion::WordToInt
            | Conversion::CharToInt
            | Conversion::BoolToChar => {
                self.copy(value, result);
            }
            Conversion::IntToChar => self.apply(Mnemonic::And, 510, value, result),
            Conversion::IntToBits => self.apply(Mnemonic::Sar, 1, value, result),
            Conversion::WordToBits => self.apply(Mnemonic::Shr, 1, value, result),
            Conversion::BitsToWord => self.binary(Mnemonic::Add, value, value, result),
            Conversion::FloatToBits | Conversion::BitsToFloat => {
                emit!(self, Movq, value, result);
            }
            Conversion::FloatToSingle => {
                self.apply(Mnemonic::Cvtsd2ss, result, value, result);
                emit!(self, Cvtss2sd, result, result);
            }
            Conversion::ReverseBytes => {
                self.copy(value, result);
                emit!(self, Bswap, result);
            }
            Conversion::IntToFloat => {
                self.apply(Mnemonic::Sar, 1, value, SCRATCH);
                // Without this the conversion would wait for the register's last value.
                self.copy(Word::Number(0), result);
                emit!(self, Cvtsi2sd, SCRATCH, result);
            }
            Conversion::FloatToInt => {
                // What does not fit 64 bits converts to the least number, which overflows too.
                emit!(self, Cvttsd2si, value, result);
                emit!(self, Add, result, result);
                self.fail_if(Condition::OVERFLOW, Exception::Overflow, failure);
            }
        }
    }
}
