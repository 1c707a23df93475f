//! The order of blocks: each after those that lead to it, and a loop's blocks together.

use super::graph::{Graph, Step};
use crate::primitive::{ExnOp, Primitive};
use crate::tal::{Instruction, Label};
use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;
use std::cmp::Reverse;

/// How many of the loops around a block are remembered. The innermost matter most.
const LOOPS: usize = 4;

/// How many turns a loop is taken to make.
const TURNS: f32 = 8.0;
/// The odds of a successor against the likeliest: any other, and one that is cold.
const SECOND: f32 = 0.7;
const COLD: f32 = 0.01;
/// Keeps the frequencies of a long function finite and above 0.
const MOST_OFTEN: f32 = 1e20;

/// The blocks that can be reached. Also guesses how often each runs, and marks the rare ones as cold.
pub(super) fn order(graph: &mut Graph) -> Vec<Label> {
    let first_try = labels_in_order(graph);
    mark_cold(graph, &first_try);
    mark_raising(graph, &first_try);
    let innermost = innermost_loops(graph, &first_try);
    for &label in &first_try {
        let mut successors = std::mem::take(&mut graph.blocks[label].successors);
        successors.sort_by_cached_key(|&next| {
            let block = &graph.blocks[next];
            let is_call = |step: &Step| matches!(step.instruction, Instruction::Call { .. });
            let calls_in_loop = innermost[next].is_some() && block.steps.iter().any(is_call);
            (Reverse(innermost[next]), block.cold, calls_in_loop)
        });
        graph.blocks[label].successors = successors;
    }
    let order = labels_in_order(graph);
    estimate(graph, &order, &innermost);
    order
}

/// Shares the runs of each block among its successors, which are in the order of their odds.
fn estimate(graph: &mut Graph, order: &[Label], innermost: &SecondaryMap<Label, Option<usize>>) {
    let mut seen = SecondaryMap::<Label, bool>::new();
    let mut heads_loop = SecondaryMap::<Label, bool>::new();
    for &label in order {
        seen[label] = true;
        graph.blocks[label].successors.iter().for_each(|&next| heads_loop[next] |= seen[next]);
    }
    let mut arriving = SecondaryMap::<Label, f32>::new();
    arriving[Label::new(0)] = 1.0;
    for &label in order {
        let turns = if heads_loop[label] { TURNS } else { 1.0 };
        let frequency = (arriving[label] * turns).clamp(MOST_OFTEN.recip(), MOST_OFTEN);
        graph.blocks[label].frequency = frequency;
        let successors = &graph.blocks[label].successors;
        let odds = |next: Label| match successors[0] {
            _ if graph.blocks[next].cold => COLD,
            first if next == first => 1.0,
            first if innermost[next] < innermost[first] => 1.0 / (TURNS - 1.0),
            _ => SECOND,
        };
        let all: f32 = successors.iter().map(|&next| odds(next)).sum();
        successors.iter().for_each(|&next| arriving[next] += frequency * odds(next) / all);
    }
}

fn labels_in_order(graph: &Graph) -> Vec<Label> {
    let successors = |block| graph.blocks[Label::new(block)].successors.iter().map(|it| it.index());
    reverse_postorder(graph.blocks.len(), successors).into_iter().map(Label::new).collect()
}

/// Those of `count` blocks that block 0 leads to. The search takes successors from the last, so the
/// first comes right after its block.
pub(super) fn reverse_postorder<Successors: DoubleEndedIterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> Successors,
) -> Vec<usize> {
    let mut seen = vec![false; count];
    seen[0] = true;
    let mut path = vec![(0, successors(0))];
    let mut order = Vec::new();
    while let Some((block, remaining)) = path.last_mut() {
        match remaining.next_back() {
            Some(next) if std::mem::replace(&mut seen[next], true) => {}
            Some(next) => path.push((next, successors(next))),
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// A block is cold if it is a handler, raises, or follows only cold blocks.
fn mark_cold(graph: &mut Graph, order: &[Label]) {
    let mut follows_warm = SecondaryMap::<Label, bool>::new();
    for (position, &label) in order.iter().enumerate() {
        let block = &mut graph.blocks[label];
        let last = block.steps.last().map(|step| &step.instruction);
        let raises = matches!(last, Some(Instruction::Raise(_) | Instruction::Uncaught(_)));
        block.cold |= position > 0 && (raises || !follows_warm[label]);
        block.successors.iter().for_each(|&next| follows_warm[next] |= !block.cold);
    }
}

/// So is one that leads only to raises. What follows a raise within the function need not be.
fn mark_raising(graph: &mut Graph, order: &[Label]) {
    let is_raise = |step: &Step| match &step.instruction {
        Instruction::Primitive { operation, .. } => {
            operation.primitive == Primitive::Exn(ExnOp::NoteRaise)
        }
        other => matches!(other, Instruction::Raise(_) | Instruction::Uncaught(_)),
    };
    let mut raises = SecondaryMap::<Label, bool>::new();
    for &label in order[1..].iter().rev() {
        let block = &mut graph.blocks[label];
        let leads_to_raise =
            !block.successors.is_empty() && block.successors.iter().all(|&next| raises[next]);
        raises[label] = leads_to_raise || block.steps.iter().any(is_raise);
        block.cold |= raises[label];
    }
}

/// For each block, the position of the latest block at or before it that it can jump back to.
fn innermost_loops(graph: &Graph, order: &[Label]) -> SecondaryMap<Label, Option<usize>> {
    let mut positions = SecondaryMap::<Label, usize>::new();
    order.iter().enumerate().for_each(|(position, &label)| positions[label] = position);
    let mut heads = SecondaryMap::<Label, SmallVec<[usize; LOOPS]>>::new();
    let mut innermost = SecondaryMap::new();
    for (position, &label) in order.iter().enumerate().rev() {
        let mut found = SmallVec::<[usize; LOOPS]>::new();
        for &next in &graph.blocks[label].successors {
            found.extend(heads[next].iter().copied().chain([positions[next]]));
        }
        found.retain(|head| *head <= position);
        found.sort_unstable_by_key(|&head| Reverse(head));
        found.dedup();
        found.truncate(LOOPS);
        innermost[label] = found.first().copied();
        heads[label] = found;
    }
    innermost
}
