//! Decides differences: for each pair of unknowns x and y, the greatest c with `x + c ≤ y`.
//!
//! The table is kept closed under transitivity, so a question is one look-up. Every unknown is an
//! `int`, and the arithmetic has twice those bits, so none of it overflows.

use crate::primitive::{MAX_INT, MIN_INT};

pub(super) const LEAST: i128 = MIN_INT as i128;
pub(super) const GREATEST: i128 = MAX_INT as i128;

/// Which of a label's facts something rests on, a bit for each. No verdict depends on this: it lets
/// the compiler leave the other facts out.
pub(crate) type Grounds = u64;

/// An unknown plus a constant. Unknown 0 is zero.
#[derive(Clone, Copy)]
pub(super) struct Sum {
    pub unknown: usize,
    offset: i128,
}

pub(super) const ZERO: Sum = Sum { unknown: 0, offset: 0 };

impl Sum {
    pub fn of(unknown: usize) -> Sum {
        Sum { unknown, offset: 0 }
    }

    pub fn plus(self, constant: i128) -> Sum {
        Sum { offset: self.offset + constant, ..self }
    }

    /// Its least and its greatest value, when nothing is known.
    fn extremes(self) -> (i128, i128) {
        match self.unknown {
            0 => (self.offset, self.offset),
            _ => (self.offset + LEAST, self.offset + GREATEST),
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    gap: i128,
    grounds: Grounds,
}

impl Entry {
    fn then(self, next: Entry) -> Entry {
        Entry { gap: self.gap + next.gap, grounds: self.grounds | next.grounds }
    }
}

#[derive(Clone)]
pub(super) struct Zone {
    unknowns: usize,
    entries: Vec<Entry>,
    /// There once an assumption has contradicted the others, so that this code never runs.
    pub absurd: Option<Grounds>,
    /// The grounds of the latest answers. An assumption is taken to rest on them.
    pub consulted: Grounds,
}

/// The entries of each unknown follow those of all earlier ones, so the table grows at its end.
fn at(low: usize, high: usize) -> usize {
    if low >= high { low * low + high } else { high * high + high + 1 + low }
}

impl Zone {
    pub fn new() -> Zone {
        Zone { unknowns: 1, entries: vec![Entry::default()], absurd: None, consulted: 0 }
    }

    /// Forgets all about an unknown other than zero, or adds the next one.
    pub fn renew(&mut self, unknown: usize) -> Sum {
        self.unknowns = self.unknowns.max(unknown + 1);
        self.entries.resize(self.unknowns * self.unknowns, Entry::default());
        let below_zero = Entry { gap: -GREATEST, grounds: 0 };
        let above_zero = Entry { gap: LEAST, grounds: 0 };
        for other in (0..self.unknowns).filter(|&other| other != unknown) {
            self.entries[at(unknown, other)] = below_zero.then(self.entries[at(0, other)]);
            self.entries[at(other, unknown)] = self.entries[at(other, 0)].then(above_zero);
        }
        Sum::of(unknown)
    }

    fn entry(&self, low: Sum, high: Sum) -> Entry {
        let entry = self.entries[at(low.unknown, high.unknown)];
        Entry { gap: entry.gap + high.offset - low.offset, ..entry }
    }

    /// The greatest c for which `low + c ≤ high` is known.
    pub fn gap(&mut self, low: Sum, high: Sum) -> i128 {
        let entry = self.entry(low, high);
        self.consulted |= entry.grounds;
        entry.gap
    }

    pub fn least(&mut self, sum: Sum) -> i128 {
        self.gap(ZERO, sum)
    }

    pub fn greatest(&mut self, sum: Sum) -> i128 {
        -self.gap(sum, ZERO)
    }

    /// Whether `low ≤ high` is known.
    pub fn holds(&mut self, low: Sum, high: Sum) -> bool {
        if low.extremes().1 <= high.extremes().0 {
            return true;
        }
        let entry = self.entry(low, high);
        let grounds = if entry.gap >= 0 { Some(entry.grounds) } else { self.absurd };
        self.consulted |= grounds.unwrap_or(0);
        grounds.is_some()
    }

    /// Adds `low ≤ high`.
    pub fn assume(&mut self, low: Sum, high: Sum) {
        if self.entry(low, high).gap >= 0 {
            return;
        }
        let opposite = self.entry(high, low);
        if opposite.gap > 0 {
            self.absurd.get_or_insert(opposite.grounds | self.consulted);
            return;
        }
        let added = Entry { gap: low.offset - high.offset, grounds: self.consulted };
        for from in 0..self.unknowns {
            let to_high = self.entries[at(from, low.unknown)].then(added);
            if to_high.gap <= self.entries[at(from, high.unknown)].gap {
                continue;
            }
            for to in 0..self.unknowns {
                let through = to_high.then(self.entries[at(high.unknown, to)]);
                if through.gap > self.entries[at(from, to)].gap {
                    self.entries[at(from, to)] = through;
                }
            }
        }
    }

    /// Adds `low ≤ sum ≤ high`.
    pub fn assume_between(&mut self, low: Sum, sum: Sum, high: Sum) {
        self.assume(low, sum);
        self.assume(sum, high);
    }

    /// Adds `left ≠ right`, which says something only if their order is known.
    pub fn assume_different(&mut self, left: Sum, right: Sum) {
        if self.holds(left, right) {
            self.assume(left.plus(1), right);
        } else if self.holds(right, left) {
            self.assume(right.plus(1), left);
        }
    }
}
