//! Arithmetic in linear time on natural numbers, which are slices of limbs with the lowest first.
//!
//! Of two operands the second is never the longer. A `bool` result is the carry or the borrow.

use super::kernel;
use core::cmp::Ordering;

pub fn wide(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Without the zeros at its high end.
#[inline]
pub fn trimmed(mut number: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = number {
        number = rest;
    }
    number
}

#[inline]
pub fn low_zeros(number: &[u64]) -> usize {
    number.iter().take_while(|&&limb| limb == 0).count()
}

/// Of a trimmed number.
pub fn bit_length(number: &[u64]) -> usize {
    number.last().map_or(0, |top| 64 * number.len() - top.leading_zeros() as usize)
}

/// Both are trimmed, or they have one length.
#[inline]
pub fn compare(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

/// Fills `target` with `source` and then zeros.
#[inline]
pub fn extend(target: &mut [u64], source: &[u64]) {
    let (low, high) = target.split_at_mut(source.len());
    copy(low, source);
    match high {
        [] => {}
        [only] => *only = 0,
        _ => high.fill(0),
    }
}

/// They have one length. A few limbs are not worth a call of `memcpy`.
#[inline(always)]
fn copy(target: &mut [u64], source: &[u64]) {
    match *source {
        [] => {}
        [only] => target[0] = only,
        [first, second, ..] if source.len() <= 4 => {
            let upper = source.len() - 2;
            target[..2].copy_from_slice(&[first, second]);
            target[upper..][..2].copy_from_slice(&source[upper..][..2]);
        }
        _ => target.copy_from_slice(source),
    }
}

#[inline]
pub fn increase(number: &mut [u64], mut amount: u64) -> bool {
    for limb in number {
        let (sum, carries) = limb.overflowing_add(amount);
        *limb = sum;
        if !carries {
            return false;
        }
        amount = 1;
    }
    amount != 0
}

#[inline]
pub fn decrease(number: &mut [u64], mut amount: u64) -> bool {
    for limb in number {
        let (rest, borrows) = limb.overflowing_sub(amount);
        *limb = rest;
        if !borrows {
            return false;
        }
        amount = 1;
    }
    amount != 0
}

/// In two's complement.
pub fn negate(number: &mut [u64]) {
    number.iter_mut().for_each(|limb| *limb = !*limb);
    increase(number, 1);
}

macro_rules! with_carry {
    ($into:ident, $in_place:ident, $kernel:path, $carry_on:ident) => {
        /// Writes as many limbs as `left` has.
        #[inline]
        pub fn $into(target: &mut [u64], left: &[u64], right: &[u64]) -> bool {
            let (low, high) = target[..left.len()].split_at_mut(right.len());
            // SAFETY: the split shows that all three have this many limbs.
            let carry =
                unsafe { $kernel(low.as_mut_ptr(), left.as_ptr(), right.as_ptr(), low.len()) };
            copy(high, &left[right.len()..]);
            $carry_on(high, carry.into())
        }

        #[inline]
        pub fn $in_place(target: &mut [u64], right: &[u64]) -> bool {
            let (low, high) = target.split_at_mut(right.len());
            let start = low.as_mut_ptr();
            // SAFETY: the split shows that both have this many limbs.
            let carry = unsafe { $kernel(start, start, right.as_ptr(), right.len()) };
            carry && $carry_on(high, 1)
        }
    };
}

with_carry!(add, add_to, kernel::add, increase);
with_carry!(subtract, subtract_from, kernel::subtract, decrease);

/// Sets `target` to `left − target`. They have one length.
#[inline]
pub fn subtract_reversed(target: &mut [u64], left: &[u64]) -> bool {
    assert!(target.len() == left.len());
    let start = target.as_mut_ptr();
    // SAFETY: both have this many limbs.
    unsafe { kernel::subtract(start, left.as_ptr(), start, left.len()) }
}

/// Fills `target`, which is as long as `left`, with the distance between the two. Gives whether
/// `right` is the greater.
pub fn distance(target: &mut [u64], left: &[u64], right: &[u64]) -> bool {
    let (low, high) = left.split_at(right.len());
    let is_below = trimmed(high).is_empty() && compare(low, right).is_lt();
    if is_below {
        subtract(target, right, low);
        target[right.len()..].fill(0);
    } else {
        subtract(target, left, right);
    }
    is_below
}

/// What `high` becomes when it is shifted left by 0 to 63 bits, with `low` below it.
#[inline(always)]
pub fn raised(high: u64, low: u64, bits: u32) -> u64 {
    high << bits | low >> 1 >> (63 - bits)
}

/// The limb at `index` of the number shifted left by 0 to 63 bits.
#[inline(always)]
pub fn raised_limb(number: &[u64], index: usize, bits: u32) -> u64 {
    let low = if index == 0 { 0 } else { number[index - 1] };
    (wide(number[index], low) << (bits % 64) >> 64) as u64
}

/// By 0 to 63 bits. `target` has one limb more than `source`, which is not empty.
pub fn shift_left(target: &mut [u64], source: &[u64], bits: u32) {
    target[0] = source[0] << bits;
    for (target, (&low, &high)) in target[1..].iter_mut().zip(source.iter().zip(&source[1..])) {
        *target = raised(high, low, bits);
    }
    target[source.len()] = raised(0, source[source.len() - 1], bits);
}

#[inline(always)]
fn lowered(high: u64, low: u64, bits: u32) -> u64 {
    low >> bits | high << 1 << (63 - bits)
}

/// By 0 to 63 bits. `source` is not empty.
pub fn shift_right(target: &mut [u64], source: &[u64], bits: u32) {
    for (target, (&low, &high)) in target.iter_mut().zip(source.iter().zip(&source[1..])) {
        *target = lowered(high, low, bits);
    }
    target[source.len() - 1] = source[source.len() - 1] >> bits;
}

/// As [`shift_right`], in place.
pub fn lower(number: &mut [u64], bits: u32) {
    let last = number.len() - 1;
    for index in 0..last {
        number[index] = lowered(number[index + 1], number[index], bits);
    }
    number[last] >>= bits;
}
