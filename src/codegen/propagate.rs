//! Copy propagation: from one join to the next, reads a value where it came from and not from a copy.
//!
//! The allocator splits a value's life at many points, and often moves it just to read it once.
//! After this, such a move has no use and is dropped.

use super::allocate::{PlacedBlock, PlacedStep};
use crate::tal::{Access, Demand, Instruction, Location, Operand, Register};
use cranelift_entity::EntityRef;

/// For each register, another that it is a copy of.
#[derive(Clone, Copy)]
struct Origins([Option<Register>; Register::ALL.len()]);

impl Origins {
    const NONE: Origins = Origins([None; Register::ALL.len()]);

    fn of(&self, location: Location) -> Location {
        let origin = location.register().and_then(|register| self.0[register as usize]);
        origin.map_or(location, Location::Register)
    }

    fn overwrite(&mut self, register: Register) {
        self.0[register as usize] = None;
        for origin in &mut self.0 {
            origin.take_if(|origin| *origin == register);
        }
    }

    fn pass_move(&mut self, target: Location, source: &mut Operand) {
        let mut origin = None;
        if let Operand::Location(source) = source {
            *source = self.of(*source);
            origin = source.register();
        }
        if let Some(register) = target.register().filter(|&register| Some(register) != origin) {
            self.overwrite(register);
            self.0[register as usize] = origin.filter(|&origin| origin != Register::SCRATCH);
        }
    }

    fn pass(&mut self, step: &mut PlacedStep) {
        // An operand that shares the result's register stays, or the move would only come back.
        let mut is_in_place = false;
        step.instruction.for_each_location(|_, _, demand| is_in_place |= demand == Demand::InPlace);
        let mut reads = step.reads.iter_mut();
        step.instruction.for_each_location_mut(|location, access, demand| {
            if access == Access::Read
                && let Some(need) = reads.next()
                && !std::mem::take(&mut is_in_place)
                && !matches!(demand, Demand::Fixed(_))
            {
                *location = self.of(*location);
                need.location = *location;
            }
        });
        let written = step.writes.iter().filter_map(|location| location.register());
        written.chain(step.instruction.clobbers().iter()).for_each(|lost| self.overwrite(lost));
    }
}

pub(super) fn propagate_copies(blocks: &mut [PlacedBlock]) {
    let mut entries = vec![Origins::NONE; blocks.len()];
    for (position, block) in blocks.iter_mut().enumerate() {
        let starts_afresh = block.is_join || block.has_parameters;
        let mut origins = if starts_afresh { Origins::NONE } else { entries[position] };
        // The moves at its start may make a parameter from another value. A `Case` on the one must
        // not replace what an earlier one has found out about the other.
        let renames = block.has_parameters && !block.is_join;
        for step in &mut block.steps {
            match &mut step.instruction {
                Instruction::Move { target, source } => origins.pass_move(*target, source),
                Instruction::Case { .. } if renames => {}
                _ => origins.pass(step),
            }
            if !renames {
                step.instruction.for_each_label_mut(|label| entries[label.index()] = origins);
            }
        }
    }
}
