//! The part of a function in which facts are worth a search.

use super::instructions;
use crate::codegen::order::reverse_postorder;
use crate::graph::components;
use crate::primitive::{IntOp, Primitive};
use crate::tal::{Function, Instruction, Label};
use crate::types::Global;
use cranelift_entity::{EntityRef, SecondaryMap};

pub(super) struct Flow {
    /// The blocks that lead to a goal. Each comes after those that lead to it, but for loops.
    pub order: Vec<Label>,
    pub positions: SecondaryMap<Label, Option<usize>>,
}

impl Flow {
    /// The goals are each access, each sum or product in a loop, and the setting of some globals.
    pub fn of(function: &Function, is_sought: impl Fn(Global) -> bool) -> Option<Flow> {
        let is_goal = |instruction: &Instruction, in_loop: bool| match *instruction {
            Instruction::Primitive { ref operation, .. } => match operation.primitive {
                Primitive::Int(IntOp::Add | IntOp::Subtract | IntOp::Multiply) => in_loop,
                _ => operation.is_access(),
            },
            Instruction::SetGlobal { global, .. } => is_sought(global),
            _ => false,
        };
        if !instructions(function).any(|instruction| is_goal(instruction, true)) {
            return None;
        }
        let successors = successors(function);
        let mut leads_to_goal = vec![false; successors.len()];
        for component in components(&successors) {
            let in_loop = component.len() > 1 || successors[component[0]].contains(&component[0]);
            let leads_there = component.iter().any(|&block| {
                let steps = &function.blocks[Label::new(block)].steps;
                steps.iter().any(|step| is_goal(&step.instruction, in_loop))
                    || successors[block].iter().any(|&next| leads_to_goal[next])
            });
            component.iter().for_each(|&block| leads_to_goal[block] = leads_there);
        }
        let order = reached(&successors).into_iter();
        let order: Vec<Label> = order.filter(|&it| leads_to_goal[it]).map(Label::new).collect();
        let mut positions = SecondaryMap::new();
        order.iter().enumerate().for_each(|(position, &label)| positions[label] = Some(position));
        (!order.is_empty()).then_some(Flow { order, positions })
    }
}

/// For each block, the numbers of those that it has edges to, in increasing order.
pub(super) fn successors(function: &Function) -> Vec<Vec<usize>> {
    let of_each = function.blocks.values().map(|block| {
        let mut successors = Vec::new();
        for step in &block.steps {
            step.instruction.for_each_label(|label| successors.push(label.index()));
        }
        successors.sort_unstable();
        successors.dedup();
        successors
    });
    of_each.collect()
}

/// The blocks that can be reached. It keeps to their layout where it can, and so keeps loops whole.
pub(super) fn reached(successors: &[Vec<usize>]) -> Vec<usize> {
    reverse_postorder(successors.len(), |block| successors[block].iter().copied())
}
