//! Greatest common divisors by Lehmer's method: Euclid's steps on the top two limbs are gathered in
//! a matrix, which then takes about a limb off both whole numbers.

use super::divide::{reduce, remainder_by_limb};
use super::kernel::{set_product, subtract_product};
use super::limbs::{compare, extend, raised_limb, trimmed, wide};
use super::scratch::with_limbs;
use core::mem::swap;

/// One of the two numbers after some steps: `own` times what it was, less `other` times the other.
#[derive(Clone, Copy)]
struct Row {
    top: u128,
    own: u64,
    other: u64,
}

impl Row {
    /// Takes away a multiple of a smaller row. While both keep two limbs each factor fits in one,
    /// and so the limbs that are left out cannot make a whole number negative.
    #[inline(always)]
    fn reduce(&mut self, by: Row) -> bool {
        let high = |row: &Row| (row.top >> 64) as u64;
        let times = high(&by).checked_add(1).map_or(1, |above| high(self) / above).max(1);
        let top = self.top - by.top * u128::from(times);
        let keeps_two_limbs = top >> 64 != 0;
        if keeps_two_limbs {
            *self =
                Row { top, own: self.own + times * by.other, other: self.other + times * by.own };
        }
        keeps_two_limbs
    }

    fn apply(self, target: &mut [u64], own: &[u64], other: &[u64]) {
        set_product(target, own, self.own);
        subtract_product(target, other, self.other);
    }
}

/// For numbers of one length, the greater first, unless their tops allow no step.
fn steps(greater: &[u64], lesser: &[u64]) -> Option<[Row; 2]> {
    let last = greater.len() - 1;
    let shift = greater[last].leading_zeros();
    let [mut first, mut second] = [greater, lesser].map(|number| Row {
        top: wide(raised_limb(number, last, shift), raised_limb(number, last - 1, shift)),
        own: 1,
        other: 0,
    });
    if second.top >> 64 == 0 {
        return None;
    }
    while if first.top >= second.top { first.reduce(second) } else { second.reduce(first) } {}
    (first.other != 0).then_some([first, second])
}

/// Stein's method. Neither is zero.
fn of_limbs(mut left: u64, mut right: u64) -> u64 {
    let twos = (left | right).trailing_zeros();
    left >>= left.trailing_zeros();
    while right != 0 {
        right >>= right.trailing_zeros();
        let distance = left.abs_diff(right);
        left = left.min(right);
        right = distance;
    }
    left << twos
}

/// Gives `finish` the divisor of two trimmed numbers.
pub fn with_gcd<T>(left: &[u64], right: &[u64], finish: impl FnOnce(&[u64]) -> T) -> T {
    let mut length = left.len().max(right.len());
    with_limbs(4 * (length + 1), |room| {
        let (mut greater, room) = room.split_at_mut(length + 1);
        let (mut lesser, room) = room.split_at_mut(length + 1);
        let (mut spare, mut other_spare) = room.split_at_mut(length + 1);
        extend(greater, left);
        extend(lesser, right);
        loop {
            if compare(&greater[..length], &lesser[..length]).is_lt() {
                swap(&mut greater, &mut lesser);
            }
            length = trimmed(&greater[..length]).len();
            match *trimmed(&lesser[..length]) {
                [] => return finish(&greater[..length]),
                [limb] => {
                    let rest = remainder_by_limb(&greater[..length], limb);
                    return finish(&[if rest == 0 { limb } else { of_limbs(limb, rest) }]);
                }
                ref divisor => match steps(&greater[..length], &lesser[..length]) {
                    None => reduce(greater, length, divisor),
                    Some([first, second]) => {
                        first.apply(spare, &greater[..length], &lesser[..length]);
                        second.apply(other_spare, &lesser[..length], &greater[..length]);
                        swap(&mut greater, &mut spare);
                        swap(&mut lesser, &mut other_spare);
                    }
                },
            }
        }
    })
}
