//! Arithmetic on the low halves of `b64`s. An instruction on 32 bits clears the upper half.

use super::function::Emitter;
use super::operand::{RCX, SCRATCH, Word};
use crate::primitive::HalfOp;
use crate::tal::x86::Mnemonic;

impl Emitter<'_> {
    pub fn half(&mut self, op: HalfOp, arguments: &[Word], result: Word) {
        let left = arguments[0];
        let right = match arguments[1] {
            Word::Number(number) => Word::Number((number as i32).into()),
            register => register,
        };
        match (op, right) {
            (HalfOp::Add, _) if left == result => {
                self.on_halves(Mnemonic::Add, left, right, result)
            }
            (HalfOp::Add, _) if right == result => {
                self.on_halves(Mnemonic::Add, right, left, result)
            }
            (HalfOp::Add, Word::Number(number)) => {
                emit!(self, Lea, left.at(number), result.low_half());
            }
            (HalfOp::Add, _) => emit!(self, Lea, left.at(0).indexed(right, 1), result.low_half()),
            (HalfOp::Subtract, _) => self.on_halves(Mnemonic::Sub, left, right, result),
            (HalfOp::Multiply, Word::Number(factor)) => match factor as u32 {
                power @ 2.. if power.is_power_of_two() => {
                    let distance = Word::Number(power.ilog2().into());
                    self.on_halves(Mnemonic::Shl, left, distance, result);
                }
                _ => emit!(self, Imul, factor, left.low_half(), result.low_half()),
            },
            (HalfOp::Multiply, _) if right == result => {
                self.on_halves(Mnemonic::Imul, right, left, result);
            }
            (HalfOp::Multiply, _) => self.on_halves(Mnemonic::Imul, left, right, result),
            (HalfOp::RotateLeft, Word::Number(distance)) => match (distance >> 1) & 31 {
                0 => emit!(self, Mov, left.low_half(), result.low_half()),
                bits => self.on_halves(Mnemonic::Rol, left, Word::Number(bits), result),
            },
            (HalfOp::RotateLeft, _) => {
                self.copy(left, SCRATCH);
                self.apply(Mnemonic::Shr, 1, right, RCX);
                emit!(self, Rol, RCX.low_byte(), SCRATCH.low_half());
                emit!(self, Mov, SCRATCH.low_half(), result.low_half());
            }
        }
    }

    fn on_halves(&mut self, mnemonic: Mnemonic, left: Word, mut right: Word, result: Word) {
        if right == result && left != result {
            self.copy(right, SCRATCH);
            right = SCRATCH;
        }
        self.copy(left, result);
        emit!(self, { mnemonic }, right.low_half(), result.low_half());
    }
}
