//! Integers as strings hold them: limbs of 8 bytes, and a sign that is minus if the length is odd.

use super::limbs::{extend, trimmed};
use crate::value::{Exception, Int, MAX_LENGTH, Str, fail};
use core::slice;

#[derive(Clone, Copy)]
pub struct Number<'a> {
    /// Never of zero.
    pub is_negative: bool,
    /// The magnitude, trimmed.
    pub limbs: &'a [u64],
}

impl<'a> Number<'a> {
    /// Any string is some number.
    #[inline(always)]
    pub fn of(text: Str) -> Number<'a> {
        let bytes = text.bytes();
        // SAFETY: a string's bytes start at a word, and these are among them.
        let limbs =
            trimmed(unsafe { slice::from_raw_parts(bytes.as_ptr().cast(), bytes.len() / 8) });
        Number { is_negative: bytes.len() % 2 == 1 && !limbs.is_empty(), limbs }
    }

    /// The number in the string or, if that is empty, the int, whose limb goes into `room`.
    #[inline(always)]
    pub fn operand(text: Str, small: Int, room: &'a mut [u64; 1]) -> Number<'a> {
        if text.len() != 0 {
            return Number::of(text);
        }
        *room = [small.get().unsigned_abs()];
        Number { is_negative: small.get() < 0, limbs: trimmed(room) }
    }

    pub fn negated(self) -> Number<'a> {
        Number { is_negative: !self.is_negative && !self.limbs.is_empty(), ..self }
    }

    pub fn to_text(self) -> Str {
        build(self.is_negative, self.limbs.len(), |limbs| extend(limbs, self.limbs))
    }
}

/// A result, written where it will stay. `fill` writes all `count` limbs, and the zeros at their
/// high end are then given back.
#[inline(always)]
pub fn build(is_negative: bool, count: usize, fill: impl FnOnce(&mut [u64])) -> Str {
    // No estimate is out by more than two limbs, unless the result is no longer than an operand.
    if count > MAX_LENGTH / 8 + 2 {
        return fail(Exception::Size);
    }
    Str::build_in_words(count + 1, |words| {
        fill(&mut words[..count]);
        let length = trimmed(&words[..count]).len();
        words[length] = 0;
        8 * length + usize::from(is_negative && length > 0)
    })
}

#[inline(always)]
pub fn of_limb(is_negative: bool, limb: u64) -> Str {
    build(is_negative, 1, |limbs| limbs[0] = limb)
}
