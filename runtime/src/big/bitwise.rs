//! Shifts and logic, which treat a negative number as its two's complement, with ones without end.

use super::limbs::{self, increase, low_zeros, negate};
use super::number::{Number, build, of_limb};
use crate::value::Str;

/// Its limbs in two's complement, by index.
fn complement(number: Number<'_>) -> impl Fn(usize) -> u64 {
    let first_complemented =
        if number.is_negative { low_zeros(number.limbs) + 1 } else { usize::MAX };
    move |index| match number.limbs.get(index).copied().unwrap_or(0) {
        limb if index >= first_complemented => !limb,
        limb if number.is_negative => limb.wrapping_neg(),
        limb => limb,
    }
}

#[inline(always)]
pub fn combine(left: Number, right: Number, logic: impl Fn(u64, u64) -> u64) -> Str {
    let fill = |number: Number| u64::from(number.is_negative).wrapping_neg();
    let is_negative = logic(fill(left), fill(right)) != 0;
    // Above an operand whose sign decides every bit, as a mask's does, there is nothing to compute.
    let reach = |number: Number| match logic(fill(number), 0) == logic(fill(number), u64::MAX) {
        true => number.limbs.len(),
        false => left.limbs.len().max(right.limbs.len()),
    };
    let count = reach(left).min(reach(right)) + usize::from(is_negative);
    build(is_negative, count, |result| {
        if !left.is_negative && !right.is_negative {
            for (target, (&left, &right)) in
                result.iter_mut().zip(left.limbs.iter().zip(right.limbs))
            {
                *target = logic(left, right);
            }
            let done = left.limbs.len().min(right.limbs.len());
            let longer = if left.limbs.len() > done { left } else { right };
            if done < count {
                result[done..].copy_from_slice(&longer.limbs[done..]);
            }
            return;
        }
        let [left, right] = [left, right].map(complement);
        for (index, target) in result.iter_mut().enumerate() {
            *target = logic(left(index), right(index));
        }
        if is_negative {
            negate(result);
        }
    })
}

pub fn shift_left(number: Number, distance: usize) -> Str {
    if number.limbs.is_empty() {
        return number.to_text();
    }
    build(number.is_negative, distance / 64 + number.limbs.len() + 1, |result| {
        let (zeros, rest) = result.split_at_mut(distance / 64);
        if !zeros.is_empty() {
            zeros.fill(0);
        }
        limbs::shift_left(rest, number.limbs, (distance % 64) as u32);
    })
}

/// Rounds towards minus infinity.
pub fn shift_right(number: Number, distance: usize) -> Str {
    let Some((lost, kept @ [lowest, ..])) = number.limbs.split_at_checked(distance / 64) else {
        return of_limb(true, number.is_negative.into());
    };
    let bits = (distance % 64) as u32;
    build(number.is_negative, kept.len() + 1, |result| {
        limbs::shift_right(result, kept, bits);
        result[kept.len()] = 0;
        if number.is_negative && (lowest.trailing_zeros() < bits || low_zeros(lost) < lost.len()) {
            increase(result, 1);
        }
    })
}
