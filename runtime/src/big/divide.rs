//! Quotients and remainders of natural numbers.
//!
//! The reciprocals are those of Möller and Granlund, "Improved division by invariant integers"
//! (2011). They need a divisor whose top bit is set. Only the limbs that a step looks at are shifted
//! to that end, and never a whole operand.

use super::kernel::{divide_wide, subtract_product};
use super::limbs::{
    add_to, compare, decrease, extend, raised_limb, shift_right, subtract_from, trimmed, wide,
};
use super::multiply::multiply;
use super::scratch::with_limbs;

/// The fewest limbs for which a divisor of one limb is worth preparing.
const PREPARED: usize = 12;
/// The fewest limbs, of both the quotient and the divisor, that are divided by halves.
const HALVES: usize = 40;
/// More than any [`estimate`] is out by.
const MOST_EXCESS: u64 = 64;

/// ⌊(2¹²⁸ − 1) / d⌋ − 2⁶⁴
fn reciprocal(divisor: u64) -> u64 {
    divide_wide(!divisor, u64::MAX, divisor).0
}

/// A divisor of one limb.
#[derive(Clone, Copy)]
pub struct ByLimb {
    shift: u32,
    raised: u64,
    reciprocal: u64,
}

impl ByLimb {
    pub fn new(divisor: u64) -> ByLimb {
        let shift = divisor.leading_zeros();
        ByLimb { shift, raised: divisor << shift, reciprocal: reciprocal(divisor << shift) }
    }

    /// As `divide_wide`, by the shifted divisor.
    #[inline(always)]
    pub fn step(self, high: u64, low: u64) -> (u64, u64) {
        let estimate =
            (u128::from(self.reciprocal) * u128::from(high)).wrapping_add(wide(high + 1, low));
        let quotient = (estimate >> 64) as u64;
        let rest = low.wrapping_sub(quotient.wrapping_mul(self.raised));
        let is_over = rest > estimate as u64;
        let quotient = quotient.wrapping_sub(is_over.into());
        let rest = core::hint::select_unpredictable(is_over, rest.wrapping_add(self.raised), rest);
        if rest >= self.raised {
            core::hint::cold_path();
            return (quotient + 1, rest - self.raised);
        }
        (quotient, rest)
    }
}

/// Writes as many limbs as the dividend has, which is one or more, and gives the remainder.
#[inline]
pub fn divide_by_limb(quotient: &mut [u64], dividend: &[u64], divisor: u64) -> u64 {
    if divisor.is_power_of_two() {
        shift_right(quotient, dividend, divisor.ilog2());
        return dividend[0] & (divisor - 1);
    }
    let mut rest = 0;
    if dividend.len() < PREPARED {
        for (digit, &limb) in quotient.iter_mut().zip(dividend).rev() {
            (*digit, rest) = divide_wide(rest, limb, divisor);
        }
        return rest;
    }
    let by = ByLimb::new(divisor);
    rest = raised_limb(&[dividend[dividend.len() - 1], 0], 1, by.shift);
    for (index, digit) in quotient[..dividend.len()].iter_mut().enumerate().rev() {
        (*digit, rest) = by.step(rest, raised_limb(dividend, index, by.shift));
    }
    rest >> by.shift
}

#[inline]
pub fn remainder_by_limb(dividend: &[u64], divisor: u64) -> u64 {
    if divisor.is_power_of_two() {
        return dividend.first().map_or(0, |lowest| lowest & (divisor - 1));
    }
    let step = |rest, &limb: &u64| match rest {
        0 if limb < divisor => limb,
        _ => divide_wide(rest, limb, divisor).1,
    };
    if dividend.len() < PREPARED || divisor > 1 << 62 {
        return dividend.iter().rev().fold(0, step);
    }
    // Three limbs at a time are folded into two, by the remainders of the powers of 2⁶⁴. Four
    // products with numbers of 62 bits cannot overflow, and they do not wait for each other.
    let mut power = step(0, &1);
    let powers = [(); 4].map(|()| {
        power = step(power, &0);
        u128::from(power)
    });
    let (triples, top) = dividend.as_chunks::<3>();
    let mut sum = u128::from(top.iter().rev().fold(0, step));
    for &[first, second, third] in triples.iter().rev() {
        let fresh = u128::from(first) + u128::from(second) * powers[0];
        let fresh = fresh + u128::from(third) * powers[1];
        sum = fresh + u128::from(sum as u64) * powers[2] + (sum >> 64) * powers[3];
    }
    [(sum >> 64) as u64, sum as u64].iter().fold(0, step)
}

/// The top two limbs of a longer divisor, shifted.
#[derive(Clone, Copy)]
struct ByPair {
    pair: u128,
    /// ⌊(2¹⁹² − 1) / pair⌋ − 2⁶⁴
    reciprocal: u64,
}

impl ByPair {
    #[inline(always)]
    fn new(high: u64, low: u64) -> ByPair {
        let pair = wide(high, low);
        let mut reciprocal = reciprocal(high);
        let (mut rest, carries) = high.wrapping_mul(reciprocal).overflowing_add(low);
        if carries {
            let steps = 1 + u64::from(rest >= high);
            reciprocal -= steps;
            rest = rest.wrapping_sub(high.wrapping_mul(steps));
        }
        let (product_low, product_high) = reciprocal.carrying_mul(low, 0);
        let (rest, carries) = rest.overflowing_add(product_high);
        if carries {
            reciprocal -= 1 + u64::from(wide(rest, product_low) >= pair);
        }
        ByPair { pair, reciprocal }
    }

    /// The quotient of three limbs, or the greatest limb if that is less.
    #[inline(always)]
    fn quotient(self, top: u64, middle: u64, low: u64) -> u64 {
        if wide(top, middle) >= self.pair {
            core::hint::cold_path();
            return u64::MAX;
        }
        let estimate = u128::from(self.reciprocal) * u128::from(top) + wide(top, middle);
        let quotient = (estimate >> 64) as u64;
        let rest = wide(middle, low)
            .wrapping_sub(self.pair.wrapping_mul(quotient.into()))
            .wrapping_sub(self.pair);
        let is_over = (rest >> 64) as u64 >= estimate as u64;
        let rest = core::hint::select_unpredictable(is_over, rest.wrapping_add(self.pair), rest);
        let quotient = quotient.wrapping_add(u64::from(!is_over));
        if rest >= self.pair {
            core::hint::cold_path();
            return quotient + 1;
        }
        quotient
    }
}

/// How many limbs to give the quotient. Both are trimmed, and the dividend is not the shorter.
#[inline]
pub fn quotient_length(dividend: &[u64], divisor: &[u64]) -> usize {
    dividend.len() - divisor.len() + usize::from(dividend.last() >= divisor.last())
}

/// Divides `rest` by a trimmed divisor of two limbs or more, and leaves the remainder there.
///
/// `rest` is as long as the quotient and the divisor together, and the quotient must fit.
pub fn divide(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    if quotient.len().min(divisor.len()) < HALVES {
        by_rows(quotient, rest, divisor);
    } else if quotient.len() + 1 < divisor.len() {
        by_upper_part(quotient, rest, divisor);
    } else {
        let (low, high) = quotient.split_at_mut(quotient.len() / 2);
        divide(high, &mut rest[low.len()..], divisor);
        divide(low, &mut rest[..low.len() + divisor.len()], divisor);
    }
}

/// Long division. The guess at each limb is right, or 1 too large.
#[inline(always)]
fn by_rows(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let length = divisor.len();
    let shift = divisor[length - 1].leading_zeros();
    let by = ByPair::new(
        raised_limb(divisor, length - 1, shift),
        raised_limb(divisor, length - 2, shift),
    );
    for (index, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[index..=index + length];
        let limb = |below| raised_limb(window, length - below, shift);
        *digit = by.quotient(limb(0), limb(1), limb(2));
        if subtract_product(window, divisor, *digit) > window[length] {
            core::hint::cold_path();
            *digit -= 1;
            add_to(&mut window[..length], divisor);
        }
        window[length] = 0;
    }
}

/// Guesses a short quotient from one more limb of the divisor than it has itself, and corrects the
/// remainder by a product, as Burnikel and Ziegler do.
#[inline(never)]
fn by_upper_part(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let (lower, upper) = divisor.split_at(divisor.len() - quotient.len() - 1);
    let head = &mut rest[lower.len()..];
    if compare(&head[quotient.len()..], upper).is_lt() {
        divide(quotient, head, upper);
    } else {
        quotient.fill(u64::MAX);
        head[quotient.len()..].fill(0);
        add_to(head, upper);
    }
    let mut is_negative = with_limbs(quotient.len() + lower.len(), |product| {
        multiply(product, quotient, lower);
        subtract_from(&mut rest[..=divisor.len()], product)
    });
    while is_negative {
        decrease(quotient, 1);
        is_negative = !add_to(&mut rest[..=divisor.len()], divisor);
    }
}

/// As [`divide`], but spoils `rest`, and the quotient may be too large by 1 for each halving.
fn estimate(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    // Without the low limbs of both, a quotient can only grow, and with one limb to spare only by 1.
    let ignored = divisor.len().saturating_sub(quotient.len() + 1);
    let divisor = &divisor[ignored..];
    let rest = &mut rest[ignored..];
    if compare(&rest[quotient.len()..], divisor).is_ge() {
        quotient.fill(u64::MAX);
    } else if quotient.len() < HALVES {
        divide(quotient, rest, divisor);
    } else {
        let (low, high) = quotient.split_at_mut(quotient.len() / 2);
        divide(high, &mut rest[low.len()..], divisor);
        estimate(low, &mut rest[..low.len() + divisor.len()], divisor);
    }
}

/// Finds only the quotient, of [`quotient_length`] limbs, and gives whether there is a remainder.
pub fn divide_for_quotient(quotient: &mut [u64], dividend: &[u64], divisor: &[u64]) -> bool {
    let ignored = divisor.len().saturating_sub(quotient.len() + 2);
    if ignored == 0 && !(HALVES..2 * divisor.len()).contains(&quotient.len()) {
        return with_limbs(quotient.len() + divisor.len(), |rest| {
            extend(rest, dividend);
            divide(quotient, rest, divisor);
            !trimmed(&rest[..divisor.len()]).is_empty()
        });
    }
    // Unless the division is nearly exact, one more limb below the point takes up all the excess.
    let upper = &divisor[ignored..];
    let fraction = with_limbs(2 * quotient.len() + upper.len() + 2, |room| {
        let (longer, rest) = room.split_at_mut(quotient.len() + 1);
        rest[0] = ignored.checked_sub(1).map_or(0, |below| dividend[below]);
        extend(&mut rest[1..], &dividend[ignored..]);
        estimate(longer, rest, upper);
        extend(quotient, &longer[1..]);
        longer[0]
    });
    fraction > MOST_EXCESS || quotient.is_empty() || correct(quotient, dividend, divisor)
}

/// Takes a quotient that is right or 1 too large, and gives whether there is a remainder.
fn correct(quotient: &mut [u64], dividend: &[u64], divisor: &[u64]) -> bool {
    let order = with_limbs(quotient.len() + divisor.len(), |product| {
        multiply(product, quotient, divisor);
        compare(trimmed(product), dividend)
    });
    decrease(quotient, order.is_gt().into());
    order.is_ne()
}

/// Leaves the remainder in the first `length` limbs of `rest`, after which it has one to spare.
pub fn reduce(rest: &mut [u64], length: usize, divisor: &[u64]) {
    let count = quotient_length(&rest[..length], divisor);
    rest[length] = 0;
    with_limbs(count, |quotient| divide(quotient, &mut rest[..count + divisor.len()], divisor));
}
