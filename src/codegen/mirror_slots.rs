//! Keeps a slot that a loop reloads in a register that the loop leaves free.
//!
//! The allocator spills a value for the whole of its life if a call somewhere takes the registers. So
//! this looks at the *core* of each loop: its turns without a call or an inner loop. Every edge into
//! the core loads the free register, and within it that register always equals the slot. The loads
//! and stores that are then of no use are dropped with all other such moves.

use super::allocate::{PlacedBlock, PlacedStep};
use crate::tal::{Instruction, Location, Operand, Register, is_runtime_call};
use cranelift_entity::EntityRef;
use smallvec::SmallVec;
use std::collections::BTreeSet;

/// A larger loop gains too little, and takes too long to find.
const MOST_BLOCKS: usize = 48;

/// A bit for each register.
type Registers = u32;
type Blocks = SmallVec<[usize; 2]>;

/// A slot that the core reloads.
struct Reloaded {
    slot: Location,
    is_float: bool,
    frequency: f32,
}

// Rule Mirror-Slot
pub(super) fn mirror_slots(blocks: &mut [PlacedBlock]) {
    let mut predecessors = vec![Blocks::new(); blocks.len()];
    for (position, block) in blocks.iter().enumerate() {
        successors(block).into_iter().for_each(|next| predecessors[next].push(position));
    }
    let mut live = None;
    for head in 0..blocks.len() {
        let Some(core) = core_of(head, blocks, &predecessors) else { continue };
        let ways_in = core.iter().flat_map(|&block| &predecessors[block]).copied();
        let entries: Vec<usize> = ways_in.filter(|from| !core.contains(from)).collect();
        let cost: f32 = entries.iter().map(|&entry| blocks[entry].frequency).sum();
        let mut wanted = reloaded(&core, blocks);
        wanted.retain(|slot| slot.frequency > cost);
        if wanted.is_empty() || entries.iter().any(|&entry| successors(&blocks[entry]).len() > 1) {
            continue;
        }
        let live = live.get_or_insert_with(|| live_registers(blocks, &predecessors));
        let mut taken = bit(Register::SCRATCH);
        for &block in &core {
            taken |= blocks[block].steps.iter().fold(live[block], |set, step| set | changed(step));
        }
        for Reloaded { slot, is_float, .. } in wanted {
            let is_free = |it: &&Register| it.is_float() == is_float && taken & bit(**it) == 0;
            let targets = entries.iter().flat_map(|&entry| successors(&blocks[entry]));
            let arriving = targets.fold(live[head], |set, block| set | live[block]);
            let own = holding_only(slot, &core, blocks) & !arriving & !bit(Register::SCRATCH);
            let own = Register::ALL.iter().find(|&&it| own & bit(it) != 0);
            let Some(&free) = own.or(Register::ALL.iter().find(is_free)) else { continue };
            taken |= bit(free);
            for &block in &core {
                live[block] |= bit(free);
                use_mirror(&mut blocks[block].steps, slot, Location::Register(free));
            }
            for &entry in &entries {
                load_mirror(&mut blocks[entry].steps, slot, Location::Register(free));
            }
        }
    }
}

fn successors(block: &PlacedBlock) -> Blocks {
    let mut found = Blocks::new();
    for step in &block.steps {
        step.instruction.for_each_label(|label| found.push(label.index()));
    }
    found
}

/// In order. Nothing if `head` heads no loop, or if the core is empty or large.
fn core_of(head: usize, blocks: &[PlacedBlock], predecessors: &[Blocks]) -> Option<Vec<usize>> {
    let is_head = |block: usize| predecessors[block].iter().any(|&from| from >= block);
    let is_call = |step: &PlacedStep| match &step.instruction {
        Instruction::Primitive { operation, .. } => is_runtime_call(operation.primitive),
        other => matches!(other, Instruction::Call { .. }),
    };
    let is_plain = |block: usize| !blocks[block].cold && !blocks[block].steps.iter().any(is_call);
    (is_head(head) && is_plain(head)).then_some(())?;
    let mut leading_back = vec![head];
    let mut waiting = predecessors[head].to_vec();
    while let Some(block) = waiting.pop() {
        if block > head && !leading_back.contains(&block) && !is_head(block) && is_plain(block) {
            (leading_back.len() < MOST_BLOCKS).then_some(())?;
            leading_back.push(block);
            waiting.extend(&predecessors[block]);
        }
    }
    leading_back.sort_unstable();
    let mut core = vec![head];
    for &block in &leading_back[1..] {
        if predecessors[block].iter().any(|from| core.contains(from)) {
            core.push(block);
        }
    }
    predecessors[head].iter().any(|from| core.contains(from)).then_some(core)
}

/// The most frequent first. Only moves of registers of one class write or reload each of them.
fn reloaded(core: &[usize], blocks: &[PlacedBlock]) -> Vec<Reloaded> {
    let steps = || {
        let of_blocks = core.iter().map(|&block| &blocks[block]);
        of_blocks.flat_map(|block| block.steps.iter().map(|step| (step, block.frequency)))
    };
    let mut found: Vec<Reloaded> = Vec::new();
    for (step, frequency) in steps() {
        if let Some((Location::Register(register), slot @ Location::Slot(_))) = ends(step) {
            match found.iter_mut().find(|known| known.slot == slot) {
                Some(known) => known.frequency += frequency,
                None => found.push(Reloaded { slot, is_float: register.is_float(), frequency }),
            }
        }
    }
    found.retain(|&Reloaded { slot, is_float, .. }| {
        steps().all(|(step, _)| match ends(step) {
            Some((one, other) | (other, one)) if one == slot => {
                other.register().is_some_and(|register| register.is_float() == is_float)
            }
            Some(_) => true,
            None => !step.writes.contains(&slot),
        })
    });
    found.sort_by(|one, other| other.frequency.total_cmp(&one.frequency));
    found
}

/// The registers that the core changes only by reloading this slot. None if it writes the slot.
fn holding_only(slot: Location, core: &[usize], blocks: &[PlacedBlock]) -> Registers {
    let mut reloaded = 0;
    let mut other = 0;
    for step in core.iter().flat_map(|&block| &blocks[block].steps) {
        match ends(step) {
            Some((target, _)) if target == slot => return 0,
            Some((_, source)) if source == slot => reloaded |= written(step),
            _ => other |= changed(step),
        }
    }
    reloaded & !other
}

/// The target and the source of a move between locations.
fn ends(step: &PlacedStep) -> Option<(Location, Location)> {
    match step.instruction {
        Instruction::Move { target, source: Operand::Location(source) } => Some((target, source)),
        _ => None,
    }
}

fn use_mirror(steps: &mut Vec<PlacedStep>, slot: Location, mirror: Location) {
    for mut step in std::mem::take(steps) {
        match &mut step.instruction {
            Instruction::Move { source, .. } if *source == Operand::Location(slot) => {
                *source = Operand::Location(mirror);
            }
            &mut Instruction::Move { target, source } if target == slot => {
                let copy = Instruction::Move { target: mirror, source };
                steps.push(PlacedStep::new(copy, step.span));
            }
            _ => {}
        }
        steps.push(step);
    }
}

/// Before the final jump, and before the moves there that can then use it too.
fn load_mirror(steps: &mut Vec<PlacedStep>, slot: Location, mirror: Location) {
    let is_apart = |step: &PlacedStep| {
        ends(step).is_some_and(|(to, from)| to != slot && to != mirror && from != mirror)
    };
    let jump = steps.len() - 1;
    let position = steps[..jump].iter().rposition(|step| !is_apart(step)).map_or(0, |at| at + 1);
    let mut rest = steps.split_off(position);
    use_mirror(&mut rest, slot, mirror);
    let load = Instruction::Move { target: mirror, source: Operand::Location(slot) };
    steps.push(PlacedStep::new(load, rest[0].span));
    steps.append(&mut rest);
}

fn bit(register: Register) -> Registers {
    1 << register as u32
}

fn bits(locations: impl Iterator<Item = Location>) -> Registers {
    locations.filter_map(Location::register).fold(0, |set, register| set | bit(register))
}

fn written(step: &PlacedStep) -> Registers {
    match step.instruction {
        Instruction::Move { target, .. } => target.register().map_or(0, bit),
        _ => bits(step.writes.iter().copied()),
    }
}

fn changed(step: &PlacedStep) -> Registers {
    step.instruction.clobbers().iter().fold(written(step), |set, register| set | bit(register))
}

/// At the start of each block.
fn live_registers(blocks: &[PlacedBlock], predecessors: &[Blocks]) -> Vec<Registers> {
    let mut live = vec![0; blocks.len()];
    let mut waiting: BTreeSet<usize> = (0..blocks.len()).collect();
    while let Some(position) = waiting.pop_last() {
        let mut needed = 0;
        for step in blocks[position].steps.iter().rev() {
            needed &= !written(step);
            step.instruction.for_each_label(|label| needed |= live[label.index()]);
            needed |= match ends(step) {
                Some((_, source)) => source.register().map_or(0, bit),
                None => bits(step.reads.iter().map(|need| need.location)),
            };
        }
        if std::mem::replace(&mut live[position], needed) != needed {
            waiting.extend(&predecessors[position]);
        }
    }
    live
}
