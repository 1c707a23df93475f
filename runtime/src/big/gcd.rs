//! Greatest common divisors, by the method that suits the length that is left.

use super::divide::{reduce, remainder_by_limb};
use super::half_gcd::reduce_by_top;
use super::kernel::{set_product, subtract_product};
use super::lehmer::steps_by_two_limbs;
use super::limbs::{compare, extend, trimmed};
use super::scratch::with_limbs;
use core::mem::swap;

/// The fewest limbs that are reduced by halves.
const HALVES: usize = 400;

fn combine(target: &mut [u64], factors: [u64; 2], own: &[u64], other: &[u64]) {
    set_product(target, own, factors[0]);
    subtract_product(target, other, factors[1]);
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
                _ if length >= HALVES => {
                    let pair = &mut [&mut greater[..length], &mut lesser[..length]];
                    if !reduce_by_top(pair, length / 3, &mut |_| {}) {
                        reduce(greater, length, trimmed(&lesser[..length]));
                    }
                }
                ref divisor => match steps_by_two_limbs(&greater[..length], &lesser[..length]) {
                    None => reduce(greater, length, divisor),
                    Some([first, second]) => {
                        combine(spare, first, &greater[..length], &lesser[..length]);
                        combine(other_spare, second, &lesser[..length], &greater[..length]);
                        swap(&mut greater, &mut spare);
                        swap(&mut lesser, &mut other_spare);
                    }
                },
            }
        }
    })
}
