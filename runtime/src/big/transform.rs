//! Schönhage and Strassen's multiplication: a Fourier transform over the integers modulo 2⁶⁴ⁿ + 1,
//! where 2 is a root of unity, so that a butterfly only adds, subtracts and shifts.
//!
//! A residue has n limbs and then a small signed one. It is *reduced* if it lies from 0 to 2⁶⁴ⁿ.

use super::limbs::{
    add, add_to, decrease, extend, increase, lower, negate, raised, subtract, subtract_from,
    trimmed,
};
use super::multiply;
use super::scratch::with_limbs;
use core::ptr;

#[derive(Clone, Copy)]
struct Plan {
    /// There are 2 to this power of points.
    levels: u32,
    /// The limbs of an operand that go into one point.
    piece: usize,
    /// The n of the modulus.
    width: usize,
}

impl Plan {
    /// The points hold the whole product, so nothing wraps around. A residue has a limb to spare,
    /// for the sum over the points and for the factor that the inverse transform leaves.
    fn new(limbs: usize, levels: u32) -> Plan {
        let points = 1_usize << levels;
        let piece = limbs.div_ceil(points);
        Plan { levels, piece, width: (2 * piece + 1).next_multiple_of(points.div_ceil(128)) }
    }

    /// Roughly, in cycles: the butterflies and the products of the points.
    fn cost(self) -> usize {
        let for_a_limb = 5 * self.levels as usize + (48 * self.width).isqrt();
        (self.width + 8) * for_a_limb * (1 << self.levels)
    }

    /// Cuts a number into the points, and transforms them.
    fn spread(self, points: &mut [u64], number: &[u64], spare: &mut [u64]) {
        let mut pieces = number.chunks(self.piece);
        for point in points.chunks_exact_mut(self.width + 1) {
            extend(point, pieces.next().unwrap_or(&[]));
        }
        forward(points, spare);
    }
}

pub fn multiply(product: &mut [u64], left: &[u64], right: &[u64]) {
    let plans = (6..18).map(|levels| Plan::new(product.len(), levels));
    let Some(plan) = plans.min_by_key(|plan| plan.cost()) else { unreachable!() };
    let stride = plan.width + 1;
    let all = stride << plan.levels;
    let is_square = ptr::eq(left, right);
    with_limbs(3 * stride + if is_square { all } else { 2 * all }, |room| {
        let (spare, room) = room.split_at_mut(stride);
        let (double, room) = room.split_at_mut(2 * stride);
        let (points, others) = room.split_at_mut(all);
        plan.spread(points, left, spare);
        if !is_square {
            plan.spread(others, right, spare);
        }
        let mut others = others.chunks_exact_mut(stride);
        for point in points.chunks_exact_mut(stride) {
            multiply_residue(point, others.next(), double);
        }
        backward(points, spare);
        product.fill(0);
        let starts = (0..product.len()).step_by(plan.piece);
        for (point, start) in points.chunks_exact_mut(stride).zip(starts) {
            reduce(point);
            lower(point, plan.levels);
            add_to(&mut product[start..], trimmed(point));
        }
    });
}

/// By the other, or else by itself.
fn multiply_residue(residue: &mut [u64], mut other: Option<&mut [u64]>, double: &mut [u64]) {
    let width = residue.len() - 1;
    reduce(residue);
    if let Some(other) = &mut other {
        reduce(other);
    }
    // Only −1 needs the last limb.
    match (residue[width], other.as_deref()) {
        (1, Some(other)) => {
            residue.copy_from_slice(other);
            negate(residue);
        }
        (1, None) => negate(residue),
        (_, Some([.., 1])) => negate(residue),
        (_, other) => {
            let double = &mut double[..2 * width];
            multiply::multiply(double, &residue[..width], &other.unwrap_or(residue)[..width]);
            let (low, high) = double.split_at(width);
            residue[width] = u64::from(subtract(residue, low, high)).wrapping_neg();
        }
    }
}

/// A unit of the last limb is worth −1.
fn reduce(residue: &mut [u64]) {
    let [low @ .., top] = residue else { return };
    let excess = core::mem::take(top).cast_signed();
    let is_short = match excess {
        0.. => decrease(low, excess.unsigned_abs()),
        _ => increase(low, excess.unsigned_abs()) && decrease(low, 1),
    };
    if is_short {
        *top = increase(low, 1).into();
    }
}

/// Sets `target` to `source` times 2 to a power below 64n. What passes the top comes back negated.
fn rotate(target: &mut [u64], source: &mut [u64], power: usize) {
    reduce(source);
    let width = source.len() - 1;
    let limbs = power / 64;
    let bits = (power % 64) as u32;
    let (wrapped, moved) = target[..width].split_at_mut(limbs);
    moved[0] = source[0] << bits;
    for (target, (&low, &high)) in moved[1..].iter_mut().zip(source.iter().zip(&source[1..])) {
        *target = raised(high, low, bits);
    }
    let upper = &source[width - limbs - 1..];
    for (target, (&low, &high)) in wrapped.iter_mut().zip(upper.iter().zip(&upper[1..])) {
        *target = !raised(high, low, bits);
    }
    let borrows = !increase(wrapped, 1);
    target[width] = 0;
    decrease(&mut target[limbs..], raised(source[width], source[width - 1], bits));
    decrease(&mut target[limbs..], borrows.into());
}

/// The pairs of points that one level joins, each with the power of 2 that is its root of unity.
fn butterflies<'a>(
    first: &'a mut [u64],
    second: &'a mut [u64],
    stride: usize,
) -> impl Iterator<Item = ((&'a mut [u64], &'a mut [u64]), usize)> {
    let step = 64 * (stride - 1) / (first.len() / stride);
    first.chunks_exact_mut(stride).zip(second.chunks_exact_mut(stride)).zip((0..).step_by(step))
}

/// Leaves the points in the order of their reversed bits, which [`backward`] expects.
fn forward(points: &mut [u64], spare: &mut [u64]) {
    if points.len() == spare.len() {
        return;
    }
    let (first, second) = points.split_at_mut(points.len() / 2);
    for ((even, odd), power) in butterflies(first, second, spare.len()) {
        subtract(spare, even, odd);
        add_to(even, odd);
        rotate(odd, spare, power);
    }
    forward(first, spare);
    forward(second, spare);
}

/// Undoes [`forward`], but for a factor of the number of points.
fn backward(points: &mut [u64], spare: &mut [u64]) {
    if points.len() == spare.len() {
        return;
    }
    let (first, second) = points.split_at_mut(points.len() / 2);
    backward(first, spare);
    backward(second, spare);
    for ((even, odd), power) in butterflies(first, second, spare.len()) {
        if power == 0 {
            spare.copy_from_slice(odd);
            subtract(odd, even, spare);
            add_to(even, spare);
        } else {
            // Half a turn is −1.
            rotate(spare, odd, 64 * (spare.len() - 1) - power);
            add(odd, even, spare);
            subtract_from(even, spare);
        }
    }
}
