//! What each label and safepoint states: the locations that will be read, at the types needed.
//!
//! The need flows backwards from each read, through the allocator's moves, to the write that meets
//! it. So a copy that will not be read is not a root, and one that will be is, however it got there.
//!
//! Note [Copies of a tested value]
//!
//! A load in an arm needs a `Variant`, and the `Case` gives that type to one register. Now and then
//! the allocator has the arm use a copy made before the `Case`. The arm then starts by making that
//! copy again, which usually leaves the earlier move without a use.

use super::allocate::{Need, PlacedBlock, PlacedStep};
use super::graph::Value;
use crate::tal::{Handler, Instruction, Live, Location, Operand, Register};
use cranelift_entity::EntityRef;
use std::collections::BTreeSet;

/// What the last pass over a block found.
#[derive(Clone, Default)]
struct Findings {
    /// For each step, from the last.
    useful: Vec<bool>,
    /// See Note [Copies of a tested value].
    copies: Vec<Instruction>,
}

/// Also drops the instructions that only write what is never read.
pub(super) fn annotate(mut blocks: Vec<PlacedBlock>) -> Vec<PlacedBlock> {
    let mut predecessors = vec![Vec::new(); blocks.len()];
    let mut tested = vec![None; blocks.len()];
    for (position, block) in blocks.iter_mut().enumerate() {
        for step in &mut block.steps {
            let is_case = matches!(step.instruction, Instruction::Case { .. });
            let scrutinee = step.reads.first().copied().filter(|_| is_case);
            step.instruction.for_each_label_mut(|label| {
                predecessors[label.index()].push(position);
                tested[label.index()] = scrutinee;
            });
        }
    }
    let mut entries = vec![Needs::default(); blocks.len()];
    let mut findings = vec![Findings::default(); blocks.len()];
    let mut waiting: BTreeSet<usize> = (0..blocks.len()).collect();
    while let Some(position) = waiting.pop_last() {
        let mut needs = Needs::default();
        let steps = blocks[position].steps.iter_mut().rev();
        let useful = steps.map(|step| needs.pass_back(step, &entries)).collect();
        let copies = tested[position].map(|need| needs.copy_from(need.location, need.value));
        findings[position] = Findings { useful, copies: copies.unwrap_or_default() };
        if needs != entries[position] {
            entries[position] = needs;
            waiting.extend(&predecessors[position]);
        }
    }
    for ((block, needs), mut found) in blocks.iter_mut().zip(entries).zip(findings) {
        block.state.live = needs.live();
        block.steps.retain(|_| found.useful.pop() == Some(true));
        let span = block.steps[0].span;
        block.steps.splice(..0, found.copies.into_iter().map(|copy| PlacedStep::new(copy, span)));
    }
    blocks
}

/// In increasing order of location.
#[derive(Clone, Default, PartialEq)]
struct Needs(Vec<Need>);

impl Needs {
    fn live(&self) -> Live {
        self.0.iter().map(|need| (need.location, need.ty)).collect()
    }

    fn find(&self, location: Location) -> Result<usize, usize> {
        self.0.binary_search_by_key(&location, |need| need.location)
    }

    /// Two needs of one location are of one value, so at most one says more than the other.
    fn add(&mut self, need: Need) {
        match self.find(need.location) {
            Err(position) => self.0.insert(position, need),
            Ok(position) if need.is_variant => self.0[position] = need,
            Ok(_) => {}
        }
    }

    fn meet(&mut self, location: Location) -> Option<Need> {
        self.find(location).ok().map(|position| self.0.remove(position))
    }

    /// The moves that meet, from the scrutinee, every other need of a `Variant` of its value.
    fn copy_from(&mut self, scrutinee: Location, value: Value) -> Vec<Instruction> {
        let is_copy =
            |need: &mut Need| need.is_variant && need.value == value && need.location != scrutinee;
        let copies: Vec<Need> = self.0.extract_if(.., is_copy).collect();
        let copy = |need: Need| {
            self.add(Need { location: scrutinee, ..need });
            Instruction::Move { target: need.location, source: Operand::Location(scrutinee) }
        };
        copies.into_iter().map(copy).collect()
    }

    /// From the needs after the step to those before it. Tells whether the step is of any use.
    fn pass_back(&mut self, step: &mut PlacedStep, entries: &[Needs]) -> bool {
        match step.instruction {
            Instruction::Move { target, source } => {
                let Some(need) = self.meet(target) else { return false };
                if let Operand::Location(location) = source {
                    self.add(Need { location, ..need });
                }
                return source != Operand::Location(target);
            }
            Instruction::Load { result, .. }
            | Instruction::GetGlobal { result, .. }
            | Instruction::Pack { result, .. }
            | Instruction::Rank { result, .. }
            | Instruction::Pick { result, .. }
            | Instruction::Allocate { result, .. }
                if self.find(result).is_err() =>
            {
                return false;
            }
            _ => {}
        }
        for &location in &step.writes {
            self.meet(location);
        }
        step.instruction.for_each_label_mut(|label| {
            entries[label.index()].0.iter().for_each(|&need| self.add(need));
        });
        match &mut step.instruction {
            Instruction::Case { scrutinee, .. } => _ = self.meet(*scrutinee),
            Instruction::Primitive { failure: Some(Handler::Label(_)), .. }
            | Instruction::Call { handler: Some(Handler::Label(_)), .. } => {
                self.meet(Location::Register(Register::SCRATCH));
            }
            _ => {}
        }
        if let Instruction::Call { live, .. } | Instruction::Reserve { live } =
            &mut step.instruction
        {
            *live = self.live();
        }
        step.reads.iter().for_each(|&need| self.add(need));
        true
    }
}
