//! Memory operands: a load whose result is read once becomes part of the instruction that reads it.
//!
//! So does a reload from the frame. What either reads never changes. The object then lives until that
//! instruction, so no point at which the collector may run comes between the two.
//!
//! An element that nothing reads is not loaded at all, and only its index is tested.

use super::graph::{Graph, Step, Value};
use super::select::mirror;
use crate::primitive::Primitive;
use crate::tal::{Access, Field, Instruction, Operand, Operation, is_runtime_call};
use crate::types::Type;
use cranelift_entity::SecondaryMap;

/// How many loads may wait for their reader, so that a long block takes linear time.
const WINDOW: usize = 8;

/// A load that may be fused.
struct Candidate {
    position: usize,
    result: Value,
    source: Operand,
    variant: Option<(Value, Type)>,
}

// Rule Select-Operand
pub(super) fn fuse_loads(graph: &mut Graph) {
    let reads = count_reads(graph);
    let Graph { blocks, values, .. } = graph;
    let mut waiting: Vec<Candidate> = Vec::new();
    let mut fused = Vec::new();
    for block in blocks.values_mut() {
        waiting.clear();
        for (position, step) in block.steps.iter_mut().enumerate() {
            fused.extend(take_operand(step, &mut waiting));
            // Rule Select-Check
            if let Instruction::Primitive { operation, result, .. } = &mut step.instruction
                && operation.reads_element()
            {
                result.take_if(|result| Value::at(*result).is_some_and(|it| reads[it] == 0));
            }
            let loaded = match step.instruction {
                Instruction::Load { result, object, ty, field: Field::Index(index) } => {
                    Some((result, Operand::Field { object, ty, index }))
                }
                Instruction::Move { target, source: source @ Operand::Location(from) }
                    if Value::at(from).is_some_and(|from| values[from].saved) =>
                {
                    Some((target, source))
                }
                _ => None,
            };
            if let Some((result, source)) = loaded
                && let Some(result) = Value::at(result).filter(|&result| reads[result] == 1)
            {
                waiting.push(Candidate { position, result, source, variant: step.variant });
            }
            if is_barrier(&step.instruction) {
                waiting.clear();
            } else if waiting.len() > WINDOW {
                waiting.remove(0);
            }
        }
        fused.sort_unstable();
        let mut gone = fused.drain(..).peekable();
        let mut positions = 0..;
        block.steps.retain(|_| gone.next_if_eq(&positions.next().unwrap_or_default()).is_none());
    }
}

fn count_reads(graph: &Graph) -> SecondaryMap<Value, u32> {
    let mut reads = SecondaryMap::with_capacity(graph.values.len());
    for block in graph.blocks.values() {
        block.arguments.iter().for_each(|&value| reads[value] += 1);
        for step in &block.steps {
            step.instruction.for_each_location(|&location, access, _| {
                if let Some(value) = Value::at(location) {
                    reads[value] += u32::from(access == Access::Read);
                }
            });
            for &(access, _, value) in &step.implied {
                reads[value] += u32::from(access == Access::Read);
            }
        }
    }
    reads
}

/// Gives the position of the load that has become an operand of this step.
fn take_operand(step: &mut Step, waiting: &mut Vec<Candidate>) -> Option<usize> {
    let (Instruction::Primitive { operation, .. }
    | Instruction::Branch { test: operation, .. }
    | Instruction::Pick { test: operation, .. }) = &mut step.instruction
    else {
        return None;
    };
    let load_for = |operation: &Operation, argument: usize| {
        let gives = |load: &Candidate| {
            operation.arguments[argument] == Operand::Location(load.result.location())
        };
        Some((argument, waiting.iter().position(gives)?))
    };
    if commutes(operation) && load_for(operation, 1).is_none() && load_for(operation, 0).is_some() {
        operation.arguments.reverse();
    }
    let mut in_memory =
        (0..operation.arguments.len()).rev().filter(|&at| operation.takes_memory(at));
    let (argument, found) = in_memory.find_map(|at| load_for(operation, at))?;
    let load = waiting.remove(found);
    operation.arguments[argument] = load.source;
    step.variant = load.variant;
    Some(load.position)
}

/// Whether its first argument could be in memory as the second. Floats keep their order for their NaNs.
fn commutes(operation: &Operation) -> bool {
    let primitive = operation.primitive;
    matches!(primitive, Primitive::Int(_) | Primitive::Word(_) | Primitive::Bits(_))
        && mirror(primitive) == Some(primitive)
        && matches!(operation.arguments[1], Operand::Location(_))
}

/// An `Unpack` may forget the type of the object.
fn is_barrier(instruction: &Instruction) -> bool {
    match instruction {
        Instruction::Primitive { operation, .. } => is_runtime_call(operation.primitive),
        Instruction::Call { .. } | Instruction::Reserve { .. } | Instruction::Unpack { .. } => true,
        _ => false,
    }
}
