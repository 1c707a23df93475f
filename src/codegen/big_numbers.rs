//! Most values of `IntInf.int` are small, so the ways to its other arithmetic are cold.

use super::graph::Graph;
use crate::primitive::Primitive;
use crate::tal::{Instruction, Label};
use crate::types::{Node, Store, Type};
use smallvec::SmallVec;

const NAME: &[u8] = b"IntInf.int";
const SMALL: u32 = 0;

// Rule Layout-Big
pub(super) fn mark_cold(graph: &mut Graph, store: &Store) {
    let is_integer = |ty: Type| matches!(*store.node(ty), Node::Data(data) if store.bytes(store.data_name(data)) == NAME);
    for label in graph.blocks.keys() {
        let block = &graph.blocks[label];
        let usual = match block.steps.last().map(|step| &step.instruction) {
            Some(Instruction::Branch { test, when, target })
                if matches!(test.primitive, Primitive::Fits(_)) =>
            {
                if *when {
                    Some(*target)
                } else {
                    block.next
                }
            }
            Some(Instruction::Case { ty, arms, default, .. }) if is_integer(*ty) => {
                arms.iter().find(|arm| arm.0 == SMALL).map(|arm| arm.1).or(*default)
            }
            _ => None,
        };
        let Some(usual) = usual else { continue };
        let others: SmallVec<[Label; 2]> =
            block.successors.iter().copied().filter(|&next| next != usual).collect();
        others.into_iter().for_each(|other| graph.blocks[other].cold = true);
    }
}
