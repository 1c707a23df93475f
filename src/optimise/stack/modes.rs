//! The unknowns of the analysis, and the implications between them.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap, entity_impl};
use smallvec::SmallVec;

/// Whether some continuations are on the heap: those that a function takes, or one that is defined.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Mode(u32);
entity_impl!(Mode, "mode");

impl Mode {
    pub const HEAP: Mode = Mode(0);

    pub fn plus(self, count: usize) -> Mode {
        Mode::new(self.index() + count)
    }
}

pub(super) struct Modes {
    /// For each, those that are on the heap if it is.
    implied: PrimaryMap<Mode, SmallVec<[Mode; 2]>>,
    /// The number of the latest search that came to each.
    visited: SecondaryMap<Mode, u32>,
    searches: u32,
    /// The steps that the analysis may still take. With none left, everything is on the heap.
    steps: usize,
}

/// The least solution.
pub(super) struct Solution(SecondaryMap<Mode, bool>);

impl Solution {
    pub fn all_on_heap() -> Solution {
        Solution(SecondaryMap::with_default(true))
    }

    pub fn is_heap(&self, mode: Mode) -> bool {
        self.0[mode]
    }

    /// A bit for each of at most 64 modes.
    pub fn bits(&self, modes: impl Iterator<Item = Mode>) -> u64 {
        modes.enumerate().map(|(index, mode)| u64::from(self.0[mode]) << index).sum()
    }
}

impl Modes {
    /// The first `count` modes exist from the start.
    pub fn new(count: usize, steps: usize) -> Modes {
        let implied = (0..count).map(|_| SmallVec::new()).collect();
        Modes { implied, visited: SecondaryMap::new(), searches: 0, steps }
    }

    /// The mode that [`Modes::fresh`] will give.
    pub fn upcoming(&self) -> Mode {
        self.implied.next_key()
    }

    pub fn fresh(&mut self) -> Mode {
        self.implied.push(SmallVec::new())
    }

    /// Takes a step, if there is one left.
    pub fn step(&mut self) -> bool {
        self.steps = self.steps.saturating_sub(1);
        !self.is_exhausted()
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps == 0
    }

    pub fn imply(&mut self, premise: Mode, conclusion: Mode) {
        if premise != conclusion && conclusion != Mode::HEAP && self.step() {
            self.implied[premise].push(conclusion);
        }
    }

    pub fn equate(&mut self, one: Mode, other: Mode) {
        self.imply(one, other);
        self.imply(other, one);
    }

    /// Visits what `start` implies, but does not go on from a mode that is older than `oldest`.
    pub fn search(&mut self, start: Mode, oldest: Mode, mut visit: impl FnMut(Mode)) {
        self.searches += 1;
        let mut waiting = vec![start];
        while let Some(mode) = waiting.pop()
            && self.step()
        {
            if std::mem::replace(&mut self.visited[mode], self.searches) != self.searches {
                visit(mode);
                if mode >= oldest {
                    waiting.extend(&self.implied[mode]);
                }
            }
        }
    }

    pub fn solve(&mut self) -> Solution {
        let mut is_heap = SecondaryMap::new();
        self.search(Mode::HEAP, Mode::HEAP, |mode| is_heap[mode] = true);
        if self.is_exhausted() { Solution::all_on_heap() } else { Solution(is_heap) }
    }
}
