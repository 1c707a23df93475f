//! The digits of natural numbers.
//!
//! A number becomes decimal in place, with a *group* of 19 digits in each limb. It is split in
//! halves by the repeated squares of a power of ten, until the blocks are short.

use super::divide::{ByLimb, divide, quotient_length};
use super::kernel::set_product;
use super::limbs::{bit_length, extend, low_zeros, trimmed};
use super::multiply::multiply;
use super::scratch::with_limbs;

pub const GROUP_DIGITS: usize = 19;
/// It has its top bit set.
const GROUP: u64 = 10_u64.pow(GROUP_DIGITS as u32);
/// The most limbs of a block that is divided group by group.
const BLOCK: usize = 16;

/// Fills `digits` with the lowest digits in a base of this many bits.
pub fn write_binary(digits: &mut [u8], number: &[u64], bits: usize) {
    let limb = |index| u128::from(number.get(index).copied().unwrap_or(0));
    for (digit, start) in digits.iter_mut().rev().zip((0..).step_by(bits)) {
        let pair = limb(start / 64 + 1) << 64 | limb(start / 64);
        *digit = b"0123456789ABCDEF"[(pair >> (start % 64)) as usize & ((1 << bits) - 1)];
    }
}

/// Fills `digits` with the lowest digits of these groups.
pub fn write_groups(digits: &mut [u8], groups: &[u64]) {
    for (digits, &group) in digits.rchunks_mut(GROUP_DIGITS).zip(groups) {
        let mut rest = group;
        let (odd, pairs) = digits.as_rchunks_mut();
        for pair in pairs.iter_mut().rev() {
            let low = (rest % 100) as u8;
            *pair = [b'0' + low / 10, b'0' + low % 10];
            rest /= 100;
        }
        if let [first] = odd {
            *first = b'0' + rest as u8;
        }
    }
}

/// Gives `finish` the groups of a trimmed number, the lowest first and the last not zero.
pub fn with_groups<T>(number: &[u64], finish: impl FnOnce(&[u64]) -> T) -> T {
    // A group holds more than 63.1 bits.
    let count = (10 * bit_length(number)).div_ceil(631);
    with_limbs(count, |groups| {
        extend(groups, number);
        let mut width = count.max(1);
        while width > BLOCK {
            width = width.div_ceil(2);
        }
        if width < count {
            let mut power = [0; BLOCK + 1];
            power[0] = 1;
            for length in 1..=width {
                let lower = power;
                power[length] = set_product(&mut power, &lower[..length], GROUP);
            }
            split(groups, width, &power, 0);
        }
        groups.chunks_mut(width).for_each(convert_block);
        finish(trimmed(groups))
    })
}

/// Splits the number into blocks of `width` groups. Their base is `power` above some zero limbs.
fn split(groups: &mut [u64], width: usize, power: &[u64], zeros: usize) {
    let zeros = zeros + low_zeros(power);
    let power = trimmed(&power[low_zeros(power)..]);
    if 2 * width < groups.len() {
        with_limbs(2 * power.len(), |square| {
            multiply(square, power, power);
            split(groups, 2 * width, square, 2 * zeros);
        });
    }
    for block in groups.chunks_mut(2 * width).filter(|block| block.len() > width) {
        let dividend = trimmed(&block[zeros..]);
        if dividend.len() < power.len() {
            continue;
        }
        let length = quotient_length(dividend, power);
        with_limbs(2 * length + power.len(), |room| {
            let (quotient, rest) = room.split_at_mut(length);
            extend(rest, trimmed(&block[zeros..]));
            divide(quotient, rest, power);
            extend(&mut block[zeros..width], &rest[..power.len()]);
            extend(&mut block[width..], trimmed(quotient));
        });
    }
}

/// Each division frees the lowest limb for its remainder, since the quotient moves up by one.
fn convert_block(block: &mut [u64]) {
    let by = ByLimb::new(GROUP);
    for start in 0..block.len() {
        let last = block.len() - 1;
        let mut rest = block[last];
        for index in (start..last).rev() {
            (block[index + 1], rest) = by.step(rest, block[index]);
        }
        block[start] = rest;
    }
}
