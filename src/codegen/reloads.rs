//! Moves the reloads of an innermost loop without calls to just before it.
//!
//! Selection fetches a saved value or a global at its first use after a call, and that use may be in a
//! loop which then makes no call. Neither changes meanwhile, and the loop keeps both alive anyway.

use super::graph::{Graph, Step, Value};
use crate::tal::{Access, Instruction, Label, Location, Operand, is_runtime_call};
use crate::types::Type;
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// A larger loop gains too little, and takes too long to find.
const MOST_BLOCKS: usize = 48;
/// How many registers of a class may hold their values all the way round.
const MOST_HELD: usize = 9;

type Predecessors = SecondaryMap<Label, SmallVec<[Label; 2]>>;

// Rule Select-Reload
pub(super) fn hoist_reloads(graph: &mut Graph, order: &[Label]) {
    let mut positions = SecondaryMap::<Label, usize>::new();
    order.iter().enumerate().for_each(|(position, &label)| positions[label] = position);
    let goes_back = |from: Label, to: Label| positions[to] <= positions[from];
    let edges = order
        .iter()
        .flat_map(|&from| graph.blocks[from].successors.iter().map(move |&to| (from, to)));
    if !edges.clone().any(|(from, to)| goes_back(from, to)) {
        return;
    }
    let mut predecessors = Predecessors::new();
    edges.for_each(|(from, to)| predecessors[to].push(from));
    let is_head = |label: Label| predecessors[label].iter().any(|&from| goes_back(from, label));
    for &head in order.iter().filter(|&&label| is_head(label)) {
        let (latches, entries): (Vec<Label>, Vec<Label>) =
            predecessors[head].iter().partition(|&&from| goes_back(from, head));
        let is_inside = |label: Label| positions[label] > positions[head] && !is_head(label);
        if let [entry] = entries[..]
            && let Some(mut body) = blocks_of(head, latches, &predecessors, is_inside)
        {
            body.sort_unstable_by_key(|&label| positions[label]);
            hoist(graph, entry, &body);
        }
    }
}

/// Nothing if it is large, or has an inner loop or a second way in.
fn blocks_of(
    head: Label,
    mut waiting: Vec<Label>,
    predecessors: &Predecessors,
    is_inside: impl Fn(Label) -> bool,
) -> Option<Vec<Label>> {
    let mut body = vec![head];
    while let Some(label) = waiting.pop() {
        if !body.contains(&label) {
            (is_inside(label) && body.len() < MOST_BLOCKS).then_some(())?;
            body.push(label);
            waiting.extend(&predecessors[label]);
        }
    }
    Some(body)
}

/// `body` starts with the head of the loop, to which `entry` jumps.
fn hoist(graph: &mut Graph, entry: Label, body: &[Label]) {
    let steps = || body.iter().flat_map(|&label| &graph.blocks[label].steps);
    let ends_in_jump = matches!(
        graph.blocks[entry].steps.last(),
        Some(Step { instruction: Instruction::Jump(_), .. })
    );
    if !ends_in_jump || steps().any(|step| disturbs(&step.instruction)) {
        return;
    }
    let mut written = FxHashSet::default();
    let mut held = FxHashSet::default();
    for step in steps() {
        step.instruction.for_each_location(|&location, access, _| match access {
            Access::Read => held.extend(Value::at(location)),
            Access::Write => written.extend(Value::at(location)),
        });
    }
    let is_float = |value: Value| graph.values[value].ty == Type::FLOAT;
    let mut counts = [0; 2];
    for &value in held.difference(&written).filter(|&&value| !graph.values[value].saved) {
        counts[usize::from(is_float(value))] += 1;
    }
    let globals = graph.blocks[body[0]].globals;
    let is_saved = |from: Location| {
        Value::at(from).is_some_and(|it| graph.values[it].saved && !written.contains(&it))
    };
    let mut chosen: Vec<(Label, usize)> = Vec::new();
    for &label in body.iter().filter(|&&label| !graph.blocks[label].cold) {
        for (position, step) in graph.blocks[label].steps.iter().enumerate() {
            let result = match step.instruction {
                Instruction::Move { target, source: Operand::Location(from) } if is_saved(from) => {
                    target
                }
                Instruction::GetGlobal { result, global } if global.as_u32() < globals => result,
                _ => continue,
            };
            let Some(result) = Value::at(result).filter(|it| held.contains(it)) else { continue };
            let count = &mut counts[usize::from(is_float(result))];
            if *count < MOST_HELD && !graph.values[result].saved {
                *count += 1;
                chosen.push((label, position));
            }
        }
    }
    for (label, position) in chosen.into_iter().rev() {
        let reload = graph.blocks[label].steps.remove(position);
        let steps = &mut graph.blocks[entry].steps;
        steps.insert(steps.len() - 1, reload);
    }
}

/// Whether it takes the registers, or changes what a reload would give or its type. A handler's
/// exception waits in the scratch register, which a reload may overwrite.
fn disturbs(instruction: &Instruction) -> bool {
    match instruction {
        Instruction::Move { source: Operand::Location(Location::Register(_)), .. } => true,
        Instruction::Primitive { operation, .. } => is_runtime_call(operation.primitive),
        Instruction::Call { .. } | Instruction::SetGlobal { .. } | Instruction::Unpack { .. } => {
            true
        }
        _ => false,
    }
}
