//! The last touches: a frame only where slots are used, and as few jumps and labels as possible.

use super::allocate::PlacedBlock;
use super::layout::{Node, lay_out, loop_tops};
use crate::tal::{Block, Instruction, Label, Location, Step};
use cranelift_entity::{EntityRef, PrimaryMap};

/// The most instructions that are copied to save a jump.
const SHORT: usize = 3;

/// The size of the frame, and the blocks in their final order.
pub(super) fn arrange(placed: Vec<PlacedBlock>) -> (u32, PrimaryMap<Label, Block>) {
    let mut nodes: Vec<Node> = placed.iter().map(|block| node(block, &placed)).collect();
    let (frame, mut blocks) = place_frame(placed);
    copy_loop_tests(&mut blocks, &mut nodes);
    skip_empty_blocks(&mut blocks, &mut nodes);
    let mentions = count_mentions(&mut blocks);
    let reached: Vec<usize> = (0..blocks.len()).filter(|&block| mentions[block] > 0).collect();
    let mut order = lay_out(&nodes, &reached);
    loop_tops(&nodes, &order).for_each(|top| blocks[top].aligned = true);
    settle_jumps(&mut blocks, &nodes, &order);
    let mentions = count_mentions(&mut blocks);
    order.retain(|&block| mentions[block] > 0);
    (frame, join_up(blocks, &order, &mentions))
}

/// A block that has several successors is their only way in, so their frequencies are its edges'.
fn node(block: &PlacedBlock, all: &[PlacedBlock]) -> Node {
    let mut labels = Vec::new();
    for step in block.steps.iter().rev().take(2) {
        match &step.instruction {
            Instruction::Jump(label) | Instruction::Branch { target: label, .. } => {
                labels.push(*label);
            }
            Instruction::Case { arms, default, .. } => {
                labels.extend(arms.iter().map(|arm| arm.1).chain(*default));
            }
            Instruction::Switch { arms, default, .. } => {
                labels.extend(arms.iter().map(|arm| arm.1).chain([*default]));
            }
            _ => {}
        }
    }
    let share = |to: &PlacedBlock| (to.frequency / block.frequency).min(1.0);
    let exits = labels.iter().map(|label| (label.index(), share(&all[label.index()])));
    Node { frequency: block.frequency, cold: block.cold, exits: exits.collect() }
}

fn for_each_label(block: &mut Block, mut visit: impl FnMut(&mut Label)) {
    block.steps.iter_mut().for_each(|step| step.instruction.for_each_label_mut(&mut visit));
}

/// Makes the frame just before a slot is used. A block with one way in has the frame if that does;
/// a join has it only if a slot is live there.
fn place_frame(placed: Vec<PlacedBlock>) -> (u32, Vec<Block>) {
    let has_slots = |block: &PlacedBlock| {
        block.state.live.iter().any(|(location, _)| matches!(location, Location::Slot(_)))
    };
    let mut framed_at: Vec<Option<bool>> =
        placed.iter().map(|block| block.is_join.then(|| has_slots(block))).collect();
    let mut frame = 0;
    let mut blocks = Vec::new();
    for (position, PlacedBlock { mut state, steps: placed, .. }) in placed.into_iter().enumerate() {
        state.framed = framed_at[position] == Some(true);
        let mut framed = state.framed;
        let mut steps = Vec::new();
        for step in placed {
            let mut instruction = step.instruction;
            let span = step.span;
            let mut wanted = match instruction {
                Instruction::Return | Instruction::TailCall(_) | Instruction::Throw(_) => false,
                Instruction::Jump(label) => framed_at[label.index()].unwrap_or(framed),
                _ => framed,
            };
            instruction.for_each_location(|location, _, _| {
                if let Location::Slot(slot) = location {
                    wanted = true;
                    frame = frame.max(slot + 1);
                }
            });
            if std::mem::replace(&mut framed, wanted) != wanted {
                let instruction = if wanted { Instruction::Enter } else { Instruction::Leave };
                steps.push(Step { instruction, span });
            }
            instruction.for_each_label_mut(|label| framed_at[label.index()] = Some(framed));
            steps.push(Step { instruction, span });
        }
        blocks.push(Block { state, aligned: false, steps });
    }
    (frame, blocks)
}

/// For each block, where it leads if it only jumps, and otherwise itself.
fn destinations(blocks: &[Block]) -> Vec<usize> {
    let mut leads_to: Vec<usize> = (0..blocks.len()).collect();
    for (position, block) in blocks.iter().enumerate().rev() {
        if let [Step { instruction: Instruction::Jump(target), .. }] = block.steps[..] {
            leads_to[position] = leads_to[target.index()];
        }
    }
    leads_to
}

/// Sends each jump to a block that only jumps straight on to where that leads.
fn skip_empty_blocks(blocks: &mut [Block], nodes: &mut [Node]) {
    let leads_to = destinations(blocks);
    for (block, node) in blocks.iter_mut().zip(nodes) {
        for_each_label(block, |label| *label = Label::new(leads_to[label.index()]));
        node.exits.iter_mut().for_each(|(to, _)| *to = leads_to[*to]);
    }
}

fn final_jump(block: &Block) -> Option<usize> {
    match block.steps.last()?.instruction {
        Instruction::Jump(target) => Some(target.index()),
        _ => None,
    }
}

fn replace_jump(blocks: &mut [Block], position: usize, target: usize) {
    let copy = blocks[target].steps.clone();
    blocks[position].steps.pop();
    blocks[position].steps.extend(copy);
}

/// Replaces a jump back to a short test at the head of a loop by that test. It then decides at the
/// loop's end, and one jump in each turn is saved.
// Rule Layout-Test
fn copy_loop_tests(blocks: &mut [Block], nodes: &mut [Node]) {
    let leads_to = destinations(blocks);
    let is_part_of_test = |step: &Step| match &step.instruction {
        Instruction::Move { .. } | Instruction::Branch { .. } | Instruction::Jump(_) => true,
        Instruction::Case { arms, .. } => arms.len() <= 2,
        Instruction::Switch { arms, .. } => arms.len() == 1,
        _ => false,
    };
    for position in 0..blocks.len() {
        let Some(next) = final_jump(&blocks[position]) else { continue };
        let head = leads_to[next];
        let steps = &blocks[head].steps;
        if head < position
            && nodes[position].exits.len() == 1
            && nodes[head].exits.len() > 1
            && !nodes[position].cold
            && steps.len() <= SHORT
            && steps.iter().all(is_part_of_test)
        {
            replace_jump(blocks, position, head);
            nodes[position].exits = nodes[head].exits.clone();
            let left = nodes[head].frequency - nodes[position].frequency;
            nodes[head].frequency = left.max(nodes[head].frequency / 8.0);
        }
    }
}

/// Has each block fall into the next if it can. Failing that, its branch takes the likelier way, and
/// a jump to a short block that returns becomes a copy of that.
fn settle_jumps(blocks: &mut [Block], nodes: &[Node], order: &[usize]) {
    let is_part_of_return = |step: &Step| {
        matches!(
            step.instruction,
            Instruction::Move { .. } | Instruction::Leave | Instruction::Return
        )
    };
    for (at, &position) in order.iter().enumerate() {
        let next = order.get(at + 1).copied();
        let exits = &nodes[position].exits;
        let last = match exits.iter().find(|&&(to, _)| Some(to) == next) {
            None => exits.iter().min_by(|one, other| one.1.total_cmp(&other.1)),
            falling => falling,
        };
        if let Some(&(last, _)) = last {
            turn_round(&mut blocks[position].steps, Label::new(last));
        }
        if let Some(target) = final_jump(&blocks[position]).filter(|&to| Some(to) != next)
            && blocks[target].steps.len() <= SHORT
            && blocks[target].steps.iter().all(is_part_of_return)
        {
            replace_jump(blocks, position, target);
        }
    }
}

/// How many ways lead into each block, from those that can be reached.
fn count_mentions(blocks: &mut [Block]) -> Vec<u32> {
    let mut mentions = vec![0; blocks.len()];
    mentions[0] = 1;
    let mut waiting = vec![0];
    while let Some(position) = waiting.pop() {
        for_each_label(&mut blocks[position], |label| {
            mentions[label.index()] += 1;
            if mentions[label.index()] == 1 {
                waiting.push(label.index());
            }
        });
    }
    mentions
}

/// Lays the blocks out in this order. One that is entered only from the one before it becomes part
/// of that.
fn join_up(blocks: Vec<Block>, order: &[usize], mentions: &[u32]) -> PrimaryMap<Label, Block> {
    let mut labels = vec![Label::new(0); blocks.len()];
    let mut blocks: Vec<Option<Block>> = blocks.into_iter().map(Some).collect();
    let mut joined = PrimaryMap::<Label, Block>::new();
    for (position, block) in order.iter().filter_map(|&at| Some((at, blocks[at].take()?))) {
        if let Some((_, before)) = joined.last_mut()
            && final_jump(before) == Some(position)
            && mentions[position] == 1
        {
            before.steps.pop();
            before.steps.extend(block.steps);
        } else {
            labels[position] = joined.push(block);
        }
    }
    for block in joined.values_mut() {
        for_each_label(block, |label| *label = labels[label.index()]);
    }
    joined
}

/// If the steps end in a branch to `better_last` and then a jump, swaps their targets.
fn turn_round(steps: &mut [Step], better_last: Label) {
    if let [.., branch, jump] = steps
        && let Instruction::Branch { when, target, .. } = &mut branch.instruction
        && let Instruction::Jump(last) = &mut jump.instruction
        && *target == better_last
    {
        *when = !*when;
        std::mem::swap(target, last);
    }
}
