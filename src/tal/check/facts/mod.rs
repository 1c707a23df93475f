//! The rules about facts, which are checked once a function is well typed. See Note [Facts].
//!
//! A block is followed only as far as it has something to show, so code without facts costs a scan.

mod knowledge;
mod primitives;
mod zone;

pub(crate) use knowledge::Knowledge;
pub(crate) use primitives::LONGEST;
pub(crate) use zone::Grounds;

use crate::tal::{
    Block, Fact, Function, FunctionId, GlobalFacts, Instruction, Label, Part, Place, Program,
    State, Step, Term,
};
use crate::types::{Judgement, RuleError, Store, Type, require};

pub(super) fn check_globals(program: &Program, store: &Store) -> Judgement {
    program.globals.iter().try_for_each(|(global, &(_, ty))| {
        let type_of = |place| (place == Place::Global(global)).then_some(ty);
        are_well_formed(&program.global_facts[global], type_of, store)
    })
}

pub(super) fn check_function<'p>(
    program: &'p Program,
    id: FunctionId,
    store: &Store,
    part: &mut Part<'p>,
) -> Judgement {
    let function = &program.functions[id];
    for (label, Block { state, .. }) in &function.blocks {
        *part = Part::Label(id, label);
        are_well_formed(&state.facts, |place| type_at(state, place, program), store)?;
    }
    let proofs = Proofs { function, global_facts: &program.global_facts, store };
    *part = Part::Label(id, Label::from_u32(0));
    proofs.check().map_err(|(step, error)| {
        *part = step.map_or(*part, |step| Part::Step(id, step));
        error
    })
}

fn type_at(state: &State, place: Place, program: &Program) -> Option<Type> {
    match place {
        Place::Location(location) => {
            let position = state.live.binary_search_by_key(&location, |live| live.0).ok()?;
            Some(state.live[position].1)
        }
        Place::Global(global) if global.as_u32() < state.globals => {
            program.globals.get(global).map(|&(_, ty)| ty)
        }
        Place::Global(_) => None,
    }
}

fn are_well_formed(
    facts: &[Fact],
    type_of: impl Fn(Place) -> Option<Type>,
    store: &Store,
) -> Judgement {
    const RULE: &str = "Tal-Fact";
    for term in facts.iter().flat_map(|fact| [fact.low, fact.high]) {
        let Some(place) = term.place() else { continue };
        let ty = type_of(place);
        let ty = ty.ok_or_else(|| RuleError::new(RULE, format!("{place} cannot be named here")))?;
        let is_right = Term::of(place, ty, store) == Some(term);
        require(RULE, is_right, "a term is neither a number nor the length of a sequence")?;
    }
    Ok(())
}

/// The instruction, unless it is the start of the function that is refused.
type Refusal<'p> = (Option<&'p Step>, Box<RuleError>);

/// What one well-typed function with well-formed facts has to show.
pub(crate) struct Proofs<'p, 's> {
    pub function: &'p Function,
    pub global_facts: &'s GlobalFacts,
    pub store: &'s Store,
}

impl<'p> Proofs<'p, '_> {
    pub fn check(&self) -> Result<(), Refusal<'p>> {
        let mut at_start = Knowledge::assuming(&[], self.global_facts, self.store);
        self.arrive(&mut at_start, Label::from_u32(0)).map_err(|error| (None, error))?;
        let mut blocks = self.function.blocks.values();
        blocks.try_for_each(|block| self.block(block, &block.state.facts).map(drop))
    }

    /// Checks a block under these facts, and tells which of them it needs.
    pub fn block(&self, block: &'p Block, facts: &[Fact]) -> Result<Grounds, Refusal<'p>> {
        let last = block.steps.iter().rposition(|step| self.has_premise(&step.instruction));
        let Some(last) = last else { return Ok(0) };
        let mut knowledge = Knowledge::assuming(facts, self.global_facts, self.store);
        block.steps[..=last].iter().try_fold(0, |grounds, step| {
            let needed = self.instruction(&mut knowledge, &step.instruction);
            Ok(grounds | needed.map_err(|error| (Some(step), error))?)
        })
    }

    fn facts_at(&self, label: Label) -> &'p [Fact] {
        &self.function.blocks[label].state.facts
    }

    fn has_premise(&self, instruction: &Instruction) -> bool {
        let mut has_premise = match *instruction {
            Instruction::Primitive { proved, .. } => proved,
            Instruction::SetGlobal { global, .. } => !self.global_facts[global].is_empty(),
            _ => false,
        };
        instruction.for_each_label(|&label| has_premise |= !self.facts_at(label).is_empty());
        has_premise
    }

    fn instruction(&self, here: &mut Knowledge, instruction: &Instruction) -> Judgement<Grounds> {
        let mut grounds = 0;
        if let Instruction::Primitive { operation, proved: true, .. } = instruction {
            let reason = "the facts do not show that its test is needless";
            grounds |=
                here.proves(operation).ok_or_else(|| RuleError::new("Tal-Proved", reason))?;
        }
        for edge in instruction.edges() {
            if !self.facts_at(edge.label).is_empty() {
                grounds |= self.arrive(&mut here.along(instruction, edge), edge.label)?;
            }
        }
        here.pass(instruction);
        if let Instruction::SetGlobal { global, .. } = *instruction {
            grounds |= establish(here, &self.global_facts[global], "the global")?;
        }
        Ok(grounds)
    }

    fn arrive(&self, there: &mut Knowledge, label: Label) -> Judgement<Grounds> {
        establish(there, self.facts_at(label), label)
    }
}

fn establish(
    knowledge: &mut Knowledge,
    facts: &[Fact],
    owner: impl std::fmt::Display,
) -> Judgement<Grounds> {
    facts.iter().try_fold(0, |grounds, &fact| {
        let refuse =
            || RuleError::new("Tal-Establish", format!("for {owner}, {fact} is not known"));
        Ok(grounds | knowledge.implies(fact).ok_or_else(refuse)?)
    })
}
