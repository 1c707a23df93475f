//! The primitives on integers of any size. They share no arithmetic with the runtime.

use super::primitives::{Attempt, Host, PrimitiveError};
use super::value::Value;
use crate::primitive::{Exception, Literal, MAX_LENGTH, RuntimeCall, big_from_bytes, big_to_bytes};
use Literal::{Bits, Int, Word};
use Value::{Constant, String};
use num_bigint::{BigInt, Sign};

const TOO_LONG: PrimitiveError = PrimitiveError::Fails(Exception::Size);

impl Host<'_, '_> {
    pub(super) fn on_big_numbers<F: Clone>(
        &mut self,
        call: RuntimeCall,
        arguments: &[Value<F>],
    ) -> Attempt<Option<Value<F>>> {
        if !call.is_on_big_numbers() {
            return Ok(None);
        }
        let result = match (call, arguments) {
            (_, &[String(ref a), Constant(Int(m)), String(ref b), Constant(Int(n))]) => {
                let left = self.operand(&a.borrow(), m)?;
                let right = self.operand(&b.borrow(), n)?;
                let Some(result) = self.binary(call, left, right)? else { return Ok(None) };
                result
            }
            (RuntimeCall::BigShiftLeft, &[String(ref a), Constant(Int(m)), Constant(Word(by))]) => {
                let number = self.operand(&a.borrow(), m)?;
                let by = if number == BigInt::ZERO { 0 } else { by };
                self.room_for::<u8>((by / 8) as i64)?;
                number << by
            }
            (
                RuntimeCall::BigShiftRight,
                &[String(ref a), Constant(Int(m)), Constant(Word(by))],
            ) => self.operand(&a.borrow(), m)? >> by,
            (RuntimeCall::BitsToBig, &[Constant(Bits(bits))]) => bits.into(),
            (_, [String(first), rest @ ..]) => {
                let first = self.operand(&first.borrow(), 0)?;
                return self.examine(call, &first, rest);
            }
            _ => return Ok(None),
        };
        string(big_to_bytes(&result)).map(Some)
    }

    fn operand(&mut self, bytes: &[u8], small: i64) -> Attempt<BigInt> {
        self.world.spend(bytes.len() as u64 / 16)?;
        Ok(if bytes.is_empty() { small.into() } else { big_from_bytes(bytes) })
    }

    /// Pays for work that takes each limb of one number to each of the other.
    fn spend_on_pairs(&mut self, left: &BigInt, right: &BigInt) -> Attempt<()> {
        Ok(self.world.spend(left.bits() / 64 * (right.bits() / 64) / 64)?)
    }

    fn binary(&mut self, call: RuntimeCall, a: BigInt, b: BigInt) -> Attempt<Option<BigInt>> {
        use RuntimeCall::{BigDiv, BigGcd, BigMod, BigMultiply, BigQuot, BigRem};
        if matches!(call, BigMultiply | BigQuot | BigRem | BigDiv | BigMod | BigGcd) {
            self.spend_on_pairs(&a, &b)?;
        }
        let modulo = || match &a % &b {
            rest if rest.sign() == -b.sign() => rest + &b,
            rest => rest,
        };
        Ok(Some(match call {
            RuntimeCall::BigAdd => a + b,
            RuntimeCall::BigSubtract => a - b,
            RuntimeCall::BigAnd => a & b,
            RuntimeCall::BigOr => a | b,
            RuntimeCall::BigXor => a ^ b,
            BigMultiply => a * b,
            BigGcd => gcd(a, b),
            BigQuot | BigRem | BigDiv | BigMod if b == BigInt::ZERO => {
                return Err(PrimitiveError::Fails(Exception::Div));
            }
            BigQuot => a / b,
            BigRem => a % b,
            BigDiv => (&a - modulo()) / &b,
            BigMod => modulo(),
            _ => return Ok(None),
        }))
    }

    /// The primitives whose result is no such number.
    fn examine<F: Clone>(
        &mut self,
        call: RuntimeCall,
        number: &BigInt,
        others: &[Value<F>],
    ) -> Attempt<Option<Value<F>>> {
        Ok(Some(match (call, others) {
            (RuntimeCall::BigCompare, [String(other)]) => {
                Value::int(number.cmp(&big_from_bytes(&other.borrow())) as i64)
            }
            (RuntimeCall::BigBitLength, []) => Value::int(number.bits() as i64),
            (RuntimeCall::BigToString, &[Constant(Int(base @ (2 | 8 | 10 | 16)))]) => {
                self.spend_on_pairs(number, number)?;
                let digits = number.magnitude().to_str_radix(base as u32).to_ascii_uppercase();
                let sign = if number.sign() == Sign::Minus { "~" } else { "" };
                string([sign, &digits].concat().into_bytes())?
            }
            (RuntimeCall::BigToString, [Constant(Int(_))]) => return Err(TOO_LONG),
            _ => return Ok(None),
        }))
    }
}

fn string<F: Clone>(bytes: Vec<u8>) -> Attempt<Value<F>> {
    if bytes.len() as i64 > MAX_LENGTH { Err(TOO_LONG) } else { Ok(Value::string(bytes)) }
}

fn gcd(mut left: BigInt, mut right: BigInt) -> BigInt {
    while right != BigInt::ZERO {
        left %= &right;
        std::mem::swap(&mut left, &mut right);
    }
    left.into_parts().1.into()
}
