//! Lehmer's method: Euclid's steps on the top two limbs of two numbers are gathered in a matrix,
//! which then takes about a limb off both whole numbers.

use super::limbs::{raised_limb, wide};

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
}

/// The factors `[own, other]` for each of two numbers of one length, unless their tops allow no step.
pub fn steps_by_two_limbs(first: &[u64], second: &[u64]) -> Option<[[u64; 2]; 2]> {
    let last = first.len() - 1;
    let shift = (first[last] | second[last]).leading_zeros();
    let [mut first, mut second] = [first, second].map(|number| Row {
        top: wide(raised_limb(number, last, shift), raised_limb(number, last - 1, shift)),
        own: 1,
        other: 0,
    });
    if first.top.min(second.top) >> 64 == 0 {
        return None;
    }
    while if first.top >= second.top { first.reduce(second) } else { second.reduce(first) } {}
    (first.other | second.other != 0).then_some([first, second].map(|row| [row.own, row.other]))
}
