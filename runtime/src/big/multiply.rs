//! Products of natural numbers, by the method that suits their lengths.
//!
//! Each method squares, with less work, when its two operands are one slice.

use super::kernel::{add_product, set_product};
use super::limbs::{
    add, add_to, distance, extend, increase, low_zeros, lower, subtract_from, subtract_reversed,
    trimmed,
};
use super::processor::{self, Extensions};
use super::scratch::with_limbs;
use super::{transform, vector};
use core::ops::Range;
use core::ptr;

/// The fewest limbs of the shorter operand for each method.
struct Thresholds {
    karatsuba: usize,
    toom: usize,
    transform: usize,
}

const SCALAR: Thresholds = Thresholds { karatsuba: 28, toom: 160, transform: 1800 };
const WITH_VECTORS: Thresholds = Thresholds { karatsuba: 200, toom: 500, transform: 6000 };
/// And for vectors at all.
const VECTORS: usize = 12;
/// The lengths that are squared by rows, without vectors.
const TRIANGLE: Range<usize> = 8..48;

/// As [`multiply`], but first sets aside the zeros at the low ends, as powers of 2 and 10 have.
#[inline]
pub fn multiply_sparse(product: &mut [u64], left: &[u64], right: &[u64]) {
    if left[0] != 0 && right[0] != 0 {
        return multiply(product, left, right);
    }
    let left = &left[low_zeros(left)..];
    let right = &right[low_zeros(right)..];
    let (zeros, rest) = product.split_at_mut(product.len() - left.len() - right.len());
    zeros.fill(0);
    multiply(rest, left, right);
}

/// `product` has as many limbs as both operands together, and neither is empty.
pub fn multiply(product: &mut [u64], left: &[u64], right: &[u64]) {
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    let length = short.len();
    let has_vectors = length >= VECTORS && processor::has(Extensions::Vectors);
    let from = if has_vectors { WITH_VECTORS } else { SCALAR };
    if has_vectors && length < from.karatsuba {
        // SAFETY: the processor has the instructions.
        unsafe { vector::multiply(product, long, short) }
    } else if TRIANGLE.contains(&length) && ptr::eq(long, short) {
        square_by_rows(product, long);
    } else if length < from.karatsuba {
        by_rows(product, long, short);
    } else if length >= from.transform {
        transform::multiply(product, long, short);
    } else if length <= long.len().div_ceil(2) {
        by_pieces(product, long, short);
    } else if length >= from.toom && length > 2 * long.len().div_ceil(3) {
        toom(product, long, short);
    } else {
        karatsuba(product, long, short);
    }
}

#[inline(always)]
fn by_rows(product: &mut [u64], long: &[u64], short: &[u64]) {
    product[long.len()] = set_product(product, long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        product[row + long.len()] = add_product(&mut product[row..], long, factor);
    }
}

/// Sums each product of two different limbs once, doubles that, and adds the squares of the limbs.
#[inline(never)]
fn square_by_rows(square: &mut [u64], number: &[u64]) {
    let length = number.len();
    square[0] = 0;
    square[length] = set_product(&mut square[1..], &number[1..], number[0]);
    for row in 1..length {
        square[row + length] =
            add_product(&mut square[2 * row + 1..], &number[row + 1..], number[row]);
    }
    let mut shifted_out = 0;
    let mut carry = false;
    for ([low, high], &limb) in square.as_chunks_mut().0.iter_mut().zip(number) {
        let doubled = [*low << 1 | shifted_out, *high << 1 | *low >> 63];
        shifted_out = *high >> 63;
        let (own_low, own_high) = limb.carrying_mul(limb, carry.into());
        (*low, carry) = doubled[0].overflowing_add(own_low);
        (*high, carry) = doubled[1].carrying_add(own_high, carry);
    }
}

/// Cuts the long operand into pieces as long as the short one.
#[inline(never)]
fn by_pieces(product: &mut [u64], long: &[u64], short: &[u64]) {
    let width = short.len();
    multiply(&mut product[..2 * width], &long[..width], short);
    with_limbs(width, |overlap| {
        for (index, piece) in long.chunks(width).enumerate().skip(1) {
            let part = &mut product[index * width..][..width + piece.len()];
            overlap.copy_from_slice(&part[..width]);
            multiply(part, piece, short);
            add_to(part, overlap);
        }
    });
}

/// a₀b₁ + a₁b₀ = a₀b₀ + a₁b₁ − (a₀ − a₁)(b₀ − b₁)
#[inline(never)]
fn karatsuba(product: &mut [u64], long: &[u64], short: &[u64]) {
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    let (b0, b1) = short.split_at(half);
    with_limbs(2 * half, |middle| {
        let (low, high) = product.split_at_mut(2 * half);
        let (of_a, of_b) = low.split_at_mut(half);
        let mut is_negative = distance(of_a, a0, a1);
        if ptr::eq(long, short) {
            is_negative = false;
            multiply(middle, of_a, of_a);
        } else {
            is_negative ^= distance(of_b, b0, b1);
            multiply(middle, of_a, of_b);
        }
        multiply(low, a0, b0);
        multiply(high, a1, b1);
        let mut carry = match is_negative {
            true => i64::from(add_to(middle, low)),
            false => -i64::from(subtract_reversed(middle, low)),
        };
        carry += i64::from(add_to(middle, high));
        carry += i64::from(add_to(&mut product[half..3 * half], middle));
        increase(&mut product[3 * half..], carry as u64);
    });
}

/// The values at 1, −1 and 2 of the polynomial whose coefficients are the thirds of a number.
struct Values<'a> {
    at_one: &'a [u64],
    at_minus_one: &'a [u64],
    is_negative: bool,
    at_two: &'a [u64],
}

fn thirds(room: &mut [u64]) -> [&mut [u64]; 3] {
    let third = room.len() / 3;
    let (first, rest) = room.split_at_mut(third);
    let (second, last) = rest.split_at_mut(third);
    [first, second, last]
}

fn evaluate<'a>(room: &'a mut [u64], number: &[u64], third: usize) -> Values<'a> {
    let [at_one, at_minus_one, at_two] = thirds(room);
    let (x0, rest) = number.split_at(third);
    let (x1, x2) = rest.split_at(third);
    at_one[third] = add(at_one, x0, x2).into();
    let is_negative = distance(at_minus_one, at_one, x1);
    add_to(at_one, x1);
    extend(at_two, x0);
    for (part, weight) in [(x1, 2), (x2, 4)] {
        let carried = add_product(at_two, part, weight);
        increase(&mut at_two[part.len()..], carried);
    }
    Values { at_one, at_minus_one, is_negative, at_two }
}

/// Toom and Cook's method in three parts, at 0, 1, −1, 2 and ∞. The comments give each value in the
/// coefficients c₀ to c₄ of the product.
#[inline(never)]
fn toom(product: &mut [u64], long: &[u64], short: &[u64]) {
    let third = long.len().div_ceil(3);
    with_limbs(12 * (third + 1), |room| {
        let (operands, products) = room.split_at_mut(6 * (third + 1));
        let (for_a, for_b) = operands.split_at_mut(3 * (third + 1));
        let a = &evaluate(for_a, long, third);
        let b = if ptr::eq(long, short) { a } else { &evaluate(for_b, short, third) };
        let [c1, c2, c3] = thirds(products);
        multiply(c1, a.at_minus_one, b.at_minus_one);
        multiply(c2, a.at_one, b.at_one);
        multiply(c3, a.at_two, b.at_two);
        let (c0, rest) = product.split_at_mut(2 * third);
        let (between, c4) = rest.split_at_mut(2 * third);
        multiply(c0, &long[..third], &short[..third]);
        multiply(c4, &long[2 * third..], &short[2 * third..]);

        if a.is_negative == b.is_negative {
            subtract_from(c3, c1);
            subtract_reversed(c1, c2);
        } else {
            add_to(c3, c1);
            add_to(c1, c2);
        }
        divide_by_three(c3); // c₁ + c₂ + 3c₃ + 5c₄
        lower(c1, 1); // c₁ + c₃
        subtract_from(c2, c0); // c₁ + c₂ + c₃ + c₄
        subtract_from(c3, c2);
        lower(c3, 1); // c₃ + 2c₄
        subtract_from(c2, c1); // c₂ + c₄
        subtract_from(c2, c4);
        subtract_from(c3, c4);
        subtract_from(c3, c4);
        subtract_from(c1, c3);

        between.copy_from_slice(&c2[..2 * third]);
        increase(c4, c2[2 * third]);
        add_to(&mut product[third..], trimmed(c1));
        add_to(&mut product[3 * third..], trimmed(c3));
    });
}

/// The number is 3q. Its product with (2⁶⁴ − 1) / 3 is 2⁶⁴q − q, from which q follows limb by limb.
fn divide_by_three(number: &mut [u64]) {
    let mut carried = 0_u64;
    for limb in number {
        let (low, high) = limb.carrying_mul(u64::MAX / 3, 0);
        let (quotient, borrows) = carried.overflowing_sub(low);
        *limb = quotient;
        carried = quotient.borrowing_sub(high, borrows).0;
    }
}
