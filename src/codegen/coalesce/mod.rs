//! Coalescing: gives both ends of a move the same register, where that can be done after all.
//!
//! The allocator splits the life of a value wherever a register is prescribed, and places the pieces
//! one by one. So moves remain even within loops. This is a search from its answer: for each move, the
//! most frequent first, it tries the other end's register for one end, and keeps what lowers the cost.

mod webs;

use super::allocate::PlacedBlock;
use crate::tal::{Instruction, Operand, Register};
use smallvec::{SmallVec, smallvec};
use webs::{Affinity, Registers, Web, Webs, bit};

/// The most webs that change their register together.
const LARGEST_CHUNK: usize = 24;
/// How many neighbours the search may look at, for each web.
const FUEL: usize = 200;

type Chunk = SmallVec<[Web; 8]>;

/// The blocks are annotated.
// Rule Coalesce-Move
pub(super) fn coalesce(blocks: &mut [PlacedBlock]) {
    if !blocks.iter().any(has_warm_move) {
        return;
    }
    let webs = Webs::of(blocks);
    let mut moves: Vec<Affinity> =
        webs.affinities.iter().filter(|it| it.is_warm).copied().collect();
    moves.sort_by(|one, other| other.weight.total_cmp(&one.weight));
    let registers = webs.registers.clone();
    let mut search =
        Search { fuel: FUEL * registers.len(), registers, webs: &webs, changes: Vec::new() };
    for Affinity { ends: [one, other], weight, .. } in moves {
        // Taking more webs along breaks fewer of the moves that have gone, but is more often blocked.
        for bond in [0.0, weight] {
            search.attempt(one, other, bond);
            search.attempt(other, one, bond);
        }
    }
    webs.rename(blocks, &search.registers);
}

fn has_warm_move(block: &PlacedBlock) -> bool {
    !block.cold && block.steps.iter().any(|step| {
        matches!(step.instruction, Instruction::Move { target, source: Operand::Location(source) }
                if target.register().and(source.register()).is_some())
    })
}

struct Search<'w> {
    webs: &'w Webs,
    registers: Vec<Register>,
    /// The webs that the attempt has changed, with the registers that they had.
    changes: Vec<(Web, Register)>,
    fuel: usize,
}

impl Search<'_> {
    /// Gives `web` the register of `to`, if that pays. Moves that weigh more than `bond` stay gone.
    fn attempt(&mut self, web: Web, to: Web, bond: f32) {
        self.changes.clear();
        let is_apart = self.registers[web] != self.registers[to];
        if is_apart && self.take(web, to, bond).is_none_or(|gain| gain <= 0.0) {
            self.changes.iter().rev().for_each(|&(web, register)| self.registers[web] = register);
        }
    }

    /// Whatever is in the way goes to a register that is free for it. Gives the cost that is saved.
    fn take(&mut self, web: Web, to: Web, bond: f32) -> Option<f32> {
        let wanted = self.registers[to];
        let vacated = self.registers[web];
        let (chunk, allowed) = self.chunk(web, bond)?;
        let webs = self.webs;
        let neighbours = || chunk.iter().flat_map(|&web| webs.neighbours.of(web)).copied();
        if allowed & bit(wanted) == 0 {
            return None;
        }
        let mut in_the_way: Chunk =
            neighbours().filter(|&it| self.registers[it] == wanted).collect();
        in_the_way.sort_unstable();
        in_the_way.dedup();
        let mut gain = self.assign(&chunk, wanted);
        for blocker in in_the_way {
            if self.registers[blocker] != wanted {
                continue;
            }
            let (evicted, allowed) = self.chunk(blocker, bond)?;
            if evicted.iter().any(|web| *web == to || chunk.contains(web)) {
                return None;
            }
            let neighbours = evicted.iter().flat_map(|&web| webs.neighbours.of(web));
            let free = neighbours.fold(allowed, |free, &it| free & !bit(self.registers[it]));
            let mut choices = std::iter::once(vacated).chain(Register::ALL.iter().copied());
            gain += self.assign(&evicted, choices.find(|&it| free & bit(it) != 0)?);
        }
        Some(gain)
    }

    /// The web and those that share its register through moves, with the registers that all may have.
    fn chunk(&mut self, web: Web, bond: f32) -> Option<(Chunk, Registers)> {
        let mut chunk: Chunk = smallvec![web];
        let mut allowed = Registers::MAX;
        let mut position = 0;
        while let Some(&member) = chunk.get(position) {
            position += 1;
            allowed &= self.webs.allowed[member];
            let work = self.webs.neighbours.of(member).len() + self.webs.partners.of(member).len();
            self.fuel = self.fuel.checked_sub(work)?;
            if allowed.count_ones() < 2 || chunk.len() > LARGEST_CHUNK {
                return None;
            }
            for &(partner, weight) in self.webs.partners.of(member) {
                if weight >= bond
                    && self.registers[partner] == self.registers[web]
                    && !chunk.contains(&partner)
                {
                    chunk.push(partner);
                }
            }
        }
        Some((chunk, allowed))
    }

    /// Gives the cost that is saved.
    fn assign(&mut self, chunk: &[Web], register: Register) -> f32 {
        let mut gain = 0.0;
        for &web in chunk {
            let outside = self.webs.partners.of(web).iter().filter(|(it, _)| !chunk.contains(it));
            for &(partner, weight) in outside {
                match self.registers[partner] {
                    its if its == register => gain += weight,
                    its if its == self.registers[web] => gain -= weight,
                    _ => {}
                }
            }
        }
        for &web in chunk {
            self.changes.push((web, std::mem::replace(&mut self.registers[web], register)));
        }
        gain
    }
}
