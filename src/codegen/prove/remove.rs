//! Removes the tests that the invariants decide, and then the code that only they needed.

use super::Setting;
use super::flow::{Flow, reached, successors};
use super::infer::Invariants;
use crate::primitive::{Conversion, IntOp, MemoryOp, Primitive};
use crate::tal::{Access, Function, Instruction, Label, Live, Location, Operand, Register, Step};
use cranelift_entity::EntityRef;

pub(super) struct Removal {
    block: Label,
    step: usize,
    finding: Finding,
}

enum Finding {
    CannotFail,
    NeverJumps,
    AlwaysJumps(Label),
}

/// Those of one block are in the order of its steps.
pub(super) fn find(
    function: &Function,
    flow: &Flow,
    invariants: &Invariants,
    setting: Setting,
) -> Vec<Removal> {
    let mut removals = Vec::new();
    for &block in &flow.order {
        let mut here = setting.assuming(&invariants[block]);
        for (step, Step { instruction, .. }) in function.blocks[block].steps.iter().enumerate() {
            if here.is_absurd() {
                break;
            }
            let mut finding = match instruction {
                Instruction::Primitive { operation, failure: Some(_), .. } => {
                    here.proves(operation).map(|_| Finding::CannotFail)
                }
                // Rule Prove-Branch
                Instruction::Branch { .. } => {
                    let there = here.along(instruction, instruction.edges()[0]);
                    there.is_absurd().then_some(Finding::NeverJumps)
                }
                _ => None,
            };
            here.pass(instruction);
            if let Instruction::Branch { target, .. } = *instruction
                && here.is_absurd()
            {
                finding = Some(Finding::AlwaysJumps(target));
            }
            removals.extend(finding.map(|finding| Removal { block, step, finding }));
        }
    }
    removals
}

/// The invariants stay with their labels.
pub(super) fn apply(function: &mut Function, removals: &[Removal], invariants: &mut Invariants) {
    for removal in removals.iter().rev() {
        let steps = &mut function.blocks[removal.block].steps;
        match removal.finding {
            Finding::CannotFail => mark_proved(&mut steps[removal.step].instruction),
            Finding::NeverJumps => drop(steps.remove(removal.step)),
            Finding::AlwaysJumps(target) => {
                steps.truncate(removal.step + 1);
                steps[removal.step].instruction = Instruction::Jump(target);
            }
        }
    }
    let live_at: Vec<Registers> =
        function.blocks.values().map(|block| registers_of(&block.state.live)).collect();
    for of_block in removals.chunk_by(|one, next| one.block == next.block) {
        let steps = &mut function.blocks[of_block[0].block].steps;
        add_from_originals(steps);
        drop_unread(steps, &live_at);
    }
    drop_unreachable(function, invariants);
}

fn mark_proved(instruction: &mut Instruction) {
    if let Instruction::Primitive { operation, failure, place, proved, .. } = instruction {
        *proved = true;
        if !operation.may_fail_once_proved() {
            *failure = None;
            *place = None;
        }
    }
}

/// A sum that sets no flags can go to any register, so it needs no copy of its argument.
fn add_from_originals(steps: &mut [Step]) {
    for position in 1..steps.len() {
        if let Instruction::Move { target, source: Operand::Location(original) } =
            steps[position - 1].instruction
            && original.register().is_some_and(|register| register != Register::SCRATCH)
            && let Instruction::Primitive { operation, proved: true, .. } =
                &mut steps[position].instruction
            && matches!(operation.primitive, Primitive::Int(IntOp::Add | IntOp::Subtract))
            && operation.arguments[0] == Operand::Location(target)
        {
            operation.arguments[0] = Operand::Location(original);
        }
    }
}

/// A bit for each register.
type Registers = u32;

fn register_of(location: Location) -> Registers {
    location.register().map_or(0, |register| 1 << register as u32)
}

fn registers_of(live: &Live) -> Registers {
    live.iter().fold(0, |set, &(location, _)| set | register_of(location))
}

/// The register that it writes, if that is all it does.
fn only_writes(instruction: &Instruction) -> Option<Registers> {
    use MemoryOp::{ArrayLength, BytesLength, StringLength};
    let result = match *instruction {
        Instruction::Move { target: result, .. } | Instruction::Load { result, .. } => result,
        Instruction::Primitive { proved: true, result: Some(result), .. } => result,
        Instruction::Primitive { ref operation, result: Some(result), .. } => {
            match operation.primitive {
                Primitive::Convert(Conversion::IntToWord | Conversion::WordToInt)
                | Primitive::Memory(ArrayLength | StringLength | BytesLength) => result,
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(register_of(result)).filter(|&register| register != 0)
}

fn drop_unread(steps: &mut Vec<Step>, live_at: &[Registers]) {
    let mut needed: Registers = 0;
    steps.reverse();
    steps.retain(|Step { instruction, .. }| {
        if only_writes(instruction).is_some_and(|register| needed & register == 0) {
            return false;
        }
        let mut read = match instruction {
            Instruction::Call { .. }
            | Instruction::TailCall(_)
            | Instruction::Throw(_)
            | Instruction::Return => !0,
            Instruction::Reserve { live } => registers_of(live),
            _ => 0,
        };
        instruction.for_each_label(|label| read |= live_at[label.index()]);
        instruction.for_each_location(|&location, access, _| match access {
            Access::Read => read |= register_of(location),
            Access::Write => needed &= !register_of(location),
        });
        needed |= read;
        true
    });
    steps.reverse();
}

fn drop_unreachable(function: &mut Function, invariants: &mut Invariants) {
    let mut reached = reached(&successors(function));
    reached.sort_unstable();
    let mut renamed = vec![None; function.blocks.len()];
    reached.iter().enumerate().for_each(|(new, &old)| renamed[old] = Some(Label::new(new)));
    let blocks = std::mem::take(&mut function.blocks).into_iter();
    for ((label, mut block), (_, facts)) in blocks.zip(std::mem::take(invariants)) {
        if renamed[label.index()].is_some() {
            for step in &mut block.steps {
                step.instruction.for_each_label_mut(|label| {
                    *label = renamed[label.index()].expect("a block that is reached leads there");
                });
            }
            function.blocks.push(block);
            invariants.push(facts);
        }
    }
}
