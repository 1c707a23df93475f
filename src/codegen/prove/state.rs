//! Gives each label those of its invariants on which a removal rests, and no others.

use super::Setting;
use super::flow::successors;
use super::infer::Invariants;
use crate::tal::{Function, Grounds, Label};
use cranelift_entity::EntityRef;
use std::collections::BTreeSet;

/// The need flows backwards, from each proved operation and then from each label that has facts.
/// Nothing if the checker cannot follow.
// Rule Prove-State
pub(super) fn state_needed(
    function: &mut Function,
    invariants: &Invariants,
    setting: Setting,
) -> Option<()> {
    let mut predecessors = vec![Vec::new(); function.blocks.len()];
    for (block, successors) in successors(function).into_iter().enumerate() {
        successors.into_iter().for_each(|next| predecessors[next].push(block));
    }
    let mut needed: Vec<Grounds> = vec![0; function.blocks.len()];
    let mut waiting: BTreeSet<usize> = (0..function.blocks.len()).collect();
    while let Some(block) = waiting.pop_last() {
        let label = Label::new(block);
        let facts = &invariants[label];
        let grounds = setting.proofs(function).block(&function.blocks[label], facts).ok()?;
        if grounds & !needed[block] != 0 {
            needed[block] |= grounds;
            let is_needed =
                |position: u32| (needed[block] >> (Grounds::BITS - 1).min(position)) & 1 == 1;
            let kept = (0..).zip(facts).filter(|&(position, _)| is_needed(position));
            function.blocks[label].state.facts = kept.map(|(_, &fact)| fact).collect();
            waiting.extend(&predecessors[block]);
        }
    }
    Some(())
}
