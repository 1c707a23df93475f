//! The runtime calls on integers of any size. This file deals with signs, and the others with
//! magnitudes. `specs/primitives.md` says how a string holds a number.

mod bitwise;
mod divide;
mod gcd;
mod half_gcd;
mod kernel;
mod lehmer;
mod limbs;
mod multiply;
mod number;
mod processor;
mod radix;
mod scratch;
mod transform;
mod vector;

use crate::value::{Exception, Int, Str, fail};
use number::{Number, build, of_limb};

/// Defines calls on two operands, each of which is a string and an int.
macro_rules! binary {
    ($($name:ident($left:ident, $right:ident) = $result:expr;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(left: Str, small_left: Int, right: Str, small_right: Int) -> Str {
            let [for_left, for_right] = &mut [[0]; 2];
            let $left = Number::operand(left, small_left, for_left);
            let $right = Number::operand(right, small_right, for_right);
            $result
        }
    )*};
}

binary! {
    notnot_big_add(a, b) = sum(a, b);
    notnot_big_sub(a, b) = sum(a, b.negated());
    notnot_big_mul(a, b) = product(a, b);
    notnot_big_quot(a, b) = quotient(a, b, false);
    notnot_big_rem(a, b) = remainder(a, b, false);
    notnot_big_div(a, b) = quotient(a, b, a.is_negative != b.is_negative);
    notnot_big_mod(a, b) = remainder(a, b, a.is_negative != b.is_negative);
    notnot_big_and(a, b) = bitwise::combine(a, b, |a, b| a & b);
    notnot_big_or(a, b) = bitwise::combine(a, b, |a, b| a | b);
    notnot_big_xor(a, b) = bitwise::combine(a, b, |a, b| a ^ b);
    notnot_big_gcd(a, b) =
        gcd::with_gcd(a.limbs, b.limbs, |limbs| Number { is_negative: false, limbs }.to_text());
}

#[inline(always)]
fn sum(left: Number, right: Number) -> Str {
    if left.is_negative == right.is_negative {
        let (long, short) =
            if left.limbs.len() < right.limbs.len() { (right, left) } else { (left, right) };
        return build(left.is_negative, long.limbs.len() + 1, |sum| {
            sum[long.limbs.len()] = limbs::add(sum, long.limbs, short.limbs).into();
        });
    }
    let is_below = limbs::compare(left.limbs, right.limbs).is_lt();
    let (greater, lesser) = if is_below { (right, left) } else { (left, right) };
    build(greater.is_negative, greater.limbs.len(), |rest| {
        limbs::subtract(rest, greater.limbs, lesser.limbs);
    })
}

#[inline(always)]
fn product(left: Number, right: Number) -> Str {
    let is_negative = left.is_negative != right.is_negative;
    match (left.limbs, right.limbs) {
        ([], _) | (_, []) => of_limb(false, 0),
        (long, &[factor]) | (&[factor], long) => build(is_negative, long.len() + 1, |product| {
            product[long.len()] = kernel::set_product(product, long, factor);
        }),
        (left, right) => build(is_negative, left.len() + right.len(), |product| {
            multiply::multiply_sparse(product, left, right);
        }),
    }
}

/// Rounds towards zero, or `away` from it.
#[inline(always)]
fn quotient(dividend: Number, divisor: Number, away: bool) -> Str {
    let is_negative = dividend.is_negative != divisor.is_negative;
    if divisor.limbs.is_empty() {
        return fail(Exception::Div);
    } else if divisor.limbs.len() > dividend.limbs.len() {
        return of_limb(is_negative, u64::from(away && !dividend.limbs.is_empty()));
    }
    let zeros = limbs::low_zeros(divisor.limbs);
    let divisor = &divisor.limbs[zeros..];
    let (lower, dividend) = dividend.limbs.split_at(zeros);
    let count = match divisor {
        [_] => dividend.len(),
        _ => divide::quotient_length(dividend, divisor),
    };
    build(is_negative, count + 1, |result| {
        let quotient = &mut result[..count];
        let is_inexact = match divisor {
            &[limb] => divide::divide_by_limb(quotient, dividend, limb) != 0,
            _ => divide::divide_for_quotient(quotient, dividend, divisor),
        };
        result[count] = 0;
        if away && (is_inexact || limbs::low_zeros(lower) < zeros) {
            limbs::increase(result, 1);
        }
    })
}

/// What [`quotient`] leaves.
#[inline(always)]
fn remainder(dividend: Number, divisor: Number, away: bool) -> Str {
    let is_negative = dividend.is_negative != away;
    let dividend = dividend.limbs;
    let divisor = match divisor.limbs {
        [] => return fail(Exception::Div),
        &[limb] => {
            let rest = divide::remainder_by_limb(dividend, limb);
            return of_limb(is_negative, if away && rest != 0 { limb - rest } else { rest });
        }
        long => long,
    };
    let zeros = limbs::low_zeros(divisor);
    let is_in_place = dividend.len() >= divisor.len() && zeros + 1 < divisor.len();
    build(is_negative, if is_in_place { dividend.len() + 1 } else { divisor.len() }, |rest| {
        limbs::extend(rest, &dividend[..dividend.len().min(rest.len())]);
        if is_in_place {
            divide::reduce(&mut rest[zeros..], dividend.len() - zeros, &divisor[zeros..]);
        } else if dividend.len() >= divisor.len() {
            rest[zeros] = divide::remainder_by_limb(&dividend[zeros..], divisor[zeros]);
        }
        let rest = &mut rest[..divisor.len()];
        if away && !limbs::trimmed(rest).is_empty() {
            limbs::subtract_reversed(rest, divisor);
        }
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_big_shl(text: Str, small: Int, distance: Int) -> Str {
    bitwise::shift_left(Number::operand(text, small, &mut [0]), distance.unsigned())
}

#[unsafe(no_mangle)]
extern "C" fn notnot_big_sar(text: Str, small: Int, distance: Int) -> Str {
    bitwise::shift_right(Number::operand(text, small, &mut [0]), distance.unsigned())
}

#[unsafe(no_mangle)]
extern "C" fn notnot_big_compare(left: Str, right: Str) -> Int {
    let left = Number::of(left);
    let right = Number::of(right);
    let order = match left.is_negative == right.is_negative {
        true => limbs::compare(left.limbs, right.limbs) as i64,
        false => 1,
    };
    Int::new(if left.is_negative { -order } else { order })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_big_bit_length(text: Str) -> Int {
    Int::new(limbs::bit_length(Number::of(text).limbs) as i64)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_bits_to_big(bits: u64) -> Str {
    of_limb(false, bits)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_big_to_string(text: Str, base: Int) -> Str {
    let Number { is_negative, limbs } = Number::of(text);
    let sign = usize::from(is_negative);
    let numeral = |count: usize, write: &dyn Fn(&mut [u8])| {
        Str::build(sign + count.max(1), |text| {
            text[0] = if is_negative { b'~' } else { b'0' };
            write(&mut text[sign..]);
        })
    };
    match base.get() {
        10 => radix::with_groups(limbs, |groups| {
            let count = groups.split_last().map_or(0, |(top, lower)| {
                radix::GROUP_DIGITS * lower.len() + top.ilog10() as usize + 1
            });
            numeral(count, &|digits| radix::write_groups(digits, groups))
        }),
        base @ (2 | 8 | 16) => {
            let bits = base.ilog2() as usize;
            let count = limbs::bit_length(limbs).div_ceil(bits);
            numeral(count, &|digits| radix::write_binary(digits, limbs, bits))
        }
        _ => fail(Exception::Size),
    }
}
