//! Copy propagation: from one join to the next, reads a value where it came from and not from a copy.
//!
//! The allocator splits a value's life at many points, and often moves it just to read it once.
//! After this, such a move has no use and is dropped.

use super::allocate::{PlacedBlock, PlacedStep};
use crate::tal::{Access, Demand, Instruction, Location, Operand, Register};
use cranelift_entity::EntityRef;

/// What each register is a copy of.
#[derive(Clone, Copy)]
struct Origins {
    registers: [Option<Register>; Register::ALL.len()],
    /// The slot that it was loaded from, to which it need not go back.
    slots: [Option<u32>; Register::ALL.len()],
}

impl Origins {
    const NONE: Origins =
        Origins { registers: [None; Register::ALL.len()], slots: [None; Register::ALL.len()] };

    fn of(&self, location: Location) -> Location {
        let origin = location.register().and_then(|register| self.registers[register as usize]);
        origin.map_or(location, Location::Register)
    }

    fn overwrite(&mut self, register: Register) {
        self.registers[register as usize] = None;
        self.slots[register as usize] = None;
        for origin in &mut self.registers {
            origin.take_if(|origin| *origin == register);
        }
    }

    /// A move of a location to itself is dropped later.
    fn pass_move(&mut self, target: Location, source: &mut Operand) {
        let mut origin = None;
        if let Operand::Location(source) = source {
            *source = self.of(*source);
            origin = source.register();
        }
        match target {
            Location::Register(register) if Some(register) != origin => {
                self.overwrite(register);
                self.registers[register as usize] = origin.filter(|&it| it != Register::SCRATCH);
                if let Operand::Location(Location::Slot(slot)) = *source {
                    self.slots[register as usize] = Some(slot);
                }
            }
            Location::Slot(slot)
                if origin.is_some_and(|it| self.slots[it as usize] == Some(slot)) =>
            {
                *source = Operand::Location(target);
            }
            Location::Slot(slot) => {
                self.slots.iter_mut().for_each(|origin| _ = origin.take_if(|it| *it == slot));
            }
            _ => {}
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
        let mut origins = if block.is_join { Origins::NONE } else { entries[position] };
        if block.has_parameters {
            origins.registers = Origins::NONE.registers;
        }
        // The moves at its start may make a parameter from another value. A `Case` on the one must
        // not replace what an earlier one has found out about the other.
        let renames = block.has_parameters && !block.is_join;
        for step in &mut block.steps {
            match &mut step.instruction {
                Instruction::Move { target, source } => origins.pass_move(*target, source),
                Instruction::Case { .. } if renames => {}
                _ => origins.pass(step),
            }
            step.instruction.for_each_label(|label| {
                let entry = &mut entries[label.index()];
                entry.slots = origins.slots;
                if !renames {
                    entry.registers = origins.registers;
                }
            });
        }
    }
    read_originals_at_joins(blocks);
}

/// Where every way into a join ends by making one copy, its first operations read the original. The
/// allocator often leaves such a move at the end of each turn of a loop.
fn read_originals_at_joins(blocks: &mut [PlacedBlock]) {
    let mut agreed: Vec<Option<Origins>> = vec![None; blocks.len()];
    for block in blocks.iter() {
        let mut origins = Origins::NONE;
        for step in &block.steps {
            match step.instruction {
                Instruction::Move { target, mut source } => origins.pass_move(target, &mut source),
                Instruction::Jump(_) => {}
                _ => origins = Origins::NONE,
            }
            step.instruction.for_each_label(|label| {
                let known = agreed[label.index()].get_or_insert(origins);
                for (known, here) in known.registers.iter_mut().zip(origins.registers) {
                    known.take_if(|known| Some(*known) != here);
                }
            });
        }
    }
    // The two may differ in what a `Case` has found out about them.
    let is_plain = |step: &&mut PlacedStep| {
        matches!(step.instruction, Instruction::Primitive { .. } | Instruction::Branch { .. })
            && step.reads.iter().all(|need| !need.is_variant)
    };
    for (block, origins) in blocks.iter_mut().zip(agreed).filter(|(block, _)| block.is_join) {
        let mut origins = origins.unwrap_or(Origins::NONE);
        block.steps.iter_mut().take_while(is_plain).for_each(|step| origins.pass(step));
    }
}
