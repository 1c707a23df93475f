//! What is known of numbers and lengths at one point of a block, and how each instruction changes it.
//!
//! Each place stands for an unknown of the zone, or for a constant. A move makes two places stand
//! for the same, and any other write makes its place stand for something new. An instruction that
//! is not named here only forgets what it overwrites.

use super::zone::{Grounds, Sum, ZERO, Zone};
use crate::primitive::{Literal, MemoryOp, Primitive};
use crate::tal::{
    Access, Constant, Fact, GlobalFacts, Instruction, Label, Location, Object, Operand, Operation,
    Place, Term, is_runtime_call,
};
use crate::types::{Global, Store};
use smallvec::SmallVec;

/// Beyond so many places, the oldest that is no register is forgotten. So a step takes bounded time.
const MOST_PLACES: usize = 40;

#[derive(Clone)]
pub(crate) struct Knowledge<'a> {
    store: &'a Store,
    global_facts: &'a GlobalFacts,
    zone: Zone,
    /// The oldest first.
    places: Vec<(Place, Sum)>,
    /// A bit for each unknown that is in use.
    in_use: u128,
}

/// A way from an instruction to a label.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub label: Label,
    /// The constant, if it is an arm of a `Switch`.
    arm: Option<Literal>,
}

impl Instruction {
    pub fn edges(&self) -> SmallVec<[Edge; 2]> {
        let mut edges = SmallVec::new();
        if let Instruction::Switch { arms, default, .. } = self {
            edges.extend(arms.iter().map(|&(literal, label)| Edge { label, arm: Some(literal) }));
            edges.push(Edge { label: *default, arm: None });
        } else {
            self.for_each_label(|&label| edges.push(Edge { label, arm: None }));
        }
        edges
    }
}

/// Facts.
impl<'a> Knowledge<'a> {
    /// These facts and no more. The last bit of [`Grounds`] stands for all that are left over.
    pub fn assuming(facts: &[Fact], global_facts: &'a GlobalFacts, store: &'a Store) -> Self {
        let mut knowledge =
            Knowledge { store, global_facts, zone: Zone::new(), places: Vec::new(), in_use: 1 };
        for (position, &fact) in (0..).zip(facts) {
            knowledge.assume(fact, 1 << (Grounds::BITS - 1).min(position));
        }
        knowledge
    }

    fn assume(&mut self, fact: Fact, grounds: Grounds) {
        let (low, high) = self.sides(fact);
        self.zone.consulted = grounds;
        self.zone.assume(low, high);
    }

    pub fn implies(&mut self, fact: Fact) -> Option<Grounds> {
        let (low, high) = self.sides(fact);
        self.zone.holds(low, high).then_some(self.zone.consulted)
    }

    /// Whether the operation may be marked `proved`.
    pub fn proves(&mut self, operation: &Operation) -> Option<Grounds> {
        let (x, y) = self.arguments(operation);
        self.zone.is_in_range(operation.primitive, x, y).then_some(self.zone.consulted)
    }

    pub fn is_absurd(&self) -> bool {
        self.zone.absurd.is_some()
    }

    /// The greatest gap from each of a few terms to each, row by row.
    pub fn gaps(&mut self, terms: &[Term]) -> Vec<i128> {
        self.start_step();
        let sums: Vec<Sum> = terms.iter().map(|&term| self.term(term)).collect();
        let pairs = sums.iter().flat_map(|&low| sums.iter().map(move |&high| (low, high)));
        pairs.map(|(low, high)| self.zone.gap(low, high)).collect()
    }

    /// The globals of which something may be known, the latest first.
    pub fn globals(&self) -> impl Iterator<Item = Global> {
        self.places.iter().rev().filter_map(|&(place, _)| match place {
            Place::Global(global) => Some(global),
            Place::Location(_) => None,
        })
    }
}

/// Instructions, which are well typed.
impl Knowledge<'_> {
    /// What is known on arrival, if the instruction that comes next takes this edge.
    pub fn along(&self, instruction: &Instruction, edge: Edge) -> Self {
        let mut there = self.clone();
        match *instruction {
            Instruction::Branch { ref test, when, .. } => there.assume_test(test, when),
            Instruction::Switch { scrutinee, ref arms, .. } => {
                there.assume_arm(scrutinee, edge.arm, arms);
            }
            _ => {}
        }
        there.forget_overwritten(instruction);
        there
    }

    /// Goes on to the point after the instruction.
    pub fn pass(&mut self, instruction: &Instruction) {
        self.start_step();
        let written = match *instruction {
            Instruction::Move { target, source } if !is_float(target) => {
                Some((Place::Location(target), self.operand(source)))
            }
            Instruction::GetGlobal { result, global } => {
                let facts = &self.global_facts[global];
                facts.iter().for_each(|&fact| self.assume(fact, 0));
                Some((Place::Location(result), self.place(Place::Global(global))))
            }
            Instruction::SetGlobal { global, value } => {
                Some((Place::Global(global), self.operand(value)))
            }
            Instruction::Allocate {
                result,
                object: Object::Primitive { primitive: Primitive::Memory(MemoryOp::ArrayEmpty), .. },
                ..
            } => Some((Place::Location(result), ZERO)),
            Instruction::Primitive { ref operation, result, .. }
                if !matches!(operation.primitive, Primitive::Float(_)) =>
            {
                let (x, y) = self.arguments(operation);
                let new = self.unknown();
                let sum = self.zone.assume_success(operation.primitive, x, y, new);
                result.map(|result| (Place::Location(result), sum))
            }
            Instruction::Pick { result, chosen, otherwise, ref test, .. } => {
                Some((Place::Location(result), self.pick(test, [chosen, otherwise])))
            }
            Instruction::Branch { ref test, when, .. } => {
                self.assume_test(test, !when);
                None
            }
            _ => None,
        };
        self.forget_overwritten(instruction);
        if let Some((place, sum)) = written {
            self.places.retain(|&(other, _)| other != place);
            self.places.push((place, sum));
        }
    }

    fn assume_test(&mut self, test: &Operation, outcome: bool) {
        let (x, y) = self.arguments(test);
        self.zone.assume_test(test.primitive, x, y, outcome);
    }

    /// The result stands to each unknown as both choices do, each given its outcome of the test.
    fn pick(&mut self, test: &Operation, choices: [Operand; 2]) -> Sum {
        let (x, y) = self.arguments(test);
        let [chosen, otherwise] = choices.map(|choice| self.operand(choice));
        let [mut holds, mut fails] = [true, false].map(|outcome| {
            let mut zone = self.zone.clone();
            zone.consulted = 0;
            zone.assume_test(test.primitive, x, y, outcome);
            zone
        });
        let others = self.in_use;
        let result = self.unknown();
        for other in (0..u128::BITS as usize).filter(|&it| others & (1 << it) != 0).map(Sum::of) {
            let bounds = [
                ([other, chosen], [other, otherwise], [other, result]),
                ([chosen, other], [otherwise, other], [result, other]),
            ];
            for ([low, high], [its_low, its_high], [new_low, new_high]) in bounds {
                holds.consulted = 0;
                fails.consulted = 0;
                let gap = holds.gap(low, high).min(fails.gap(its_low, its_high));
                self.zone.consulted = holds.consulted | fails.consulted;
                self.zone.assume(new_low.plus(gap), new_high);
            }
        }
        result
    }

    fn assume_arm(&mut self, of: Location, arm: Option<Literal>, arms: &[(Literal, Label)]) {
        self.start_step();
        let scrutinee = self.place(Place::Location(of));
        if let Some(constant) = arm.and_then(|literal| self.literal(literal)) {
            self.zone.assume_between(constant, scrutinee, constant);
        } else if arm.is_none() {
            for &(literal, _) in arms.iter().chain(arms.iter().rev()) {
                if let Some(constant) = self.literal(literal) {
                    self.zone.assume_different(scrutinee, constant);
                }
            }
        }
    }

    /// Other code may set a global again, and writes results to the area for arguments.
    fn forget_overwritten(&mut self, instruction: &Instruction) {
        let clobbers = instruction.clobbers();
        let runs_other_code = match instruction {
            Instruction::Call { .. } => true,
            Instruction::Primitive { operation, .. } => is_runtime_call(operation.primitive),
            _ => false,
        };
        self.places.retain(|&(place, _)| match place {
            Place::Location(Location::Register(register)) => !clobbers.contains(register),
            Place::Location(Location::Slot(_)) => !matches!(instruction, Instruction::Leave),
            Place::Location(Location::Argument(_)) | Place::Global(_) => !runs_other_code,
        });
        instruction.for_each_location(|&location, access, _| {
            if access == Access::Write {
                self.places.retain(|&(place, _)| place != Place::Location(location));
            }
        });
    }
}

fn is_float(location: Location) -> bool {
    location.register().is_some_and(|register| register.is_float())
}

/// What places and operands stand for.
impl Knowledge<'_> {
    /// Frees the unknowns that no place stands for, so no [`Sum`] from before may be used after it.
    fn start_step(&mut self) {
        let is_in_memory =
            |&(place, _): &(Place, Sum)| !matches!(place, Place::Location(Location::Register(_)));
        while self.places.len() > MOST_PLACES
            && let Some(oldest) = self.places.iter().position(is_in_memory)
        {
            self.places.remove(oldest);
        }
        self.in_use = self.places.iter().fold(1, |in_use, (_, sum)| in_use | (1 << sum.unknown));
        self.zone.consulted = 0;
    }

    fn unknown(&mut self) -> Sum {
        let unknown = self.in_use.trailing_ones();
        self.in_use |= 1 << unknown;
        self.zone.renew(unknown as usize)
    }

    fn place(&mut self, place: Place) -> Sum {
        if let Some(&(_, sum)) = self.places.iter().find(|&&(other, _)| other == place) {
            return sum;
        }
        let sum = self.unknown();
        self.places.push((place, sum));
        sum
    }

    fn term(&mut self, term: Term) -> Sum {
        let sum = term.place().map_or(ZERO, |place| self.place(place));
        if let Term::Length(_) = term {
            self.zone.assume_length(sum);
        }
        sum
    }

    fn sides(&mut self, fact: Fact) -> (Sum, Sum) {
        self.start_step();
        (self.term(fact.low).plus(fact.gap.into()), self.term(fact.high))
    }

    fn literal(&self, literal: Literal) -> Option<Sum> {
        Some(ZERO.plus(match literal {
            Literal::Int(number) => number.into(),
            Literal::Word(bits) | Literal::Bits(bits) => (((bits << 1) as i64) >> 1).into(),
            Literal::Char(code) => code.into(),
            Literal::String(text) => self.store.bytes(text).len() as i128,
            _ => return None,
        }))
    }

    fn operand(&mut self, operand: Operand) -> Sum {
        let known = match operand {
            Operand::Location(location) => Some(self.place(Place::Location(location))),
            Operand::Constant(Constant::Literal(literal)) => self.literal(literal),
            _ => None,
        };
        known.unwrap_or_else(|| self.unknown())
    }

    /// The first two. No rule reads one that is missing.
    fn arguments(&mut self, operation: &Operation) -> (Sum, Sum) {
        self.start_step();
        let mut argument = |position: usize| {
            operation.arguments.get(position).map_or(ZERO, |&it| self.operand(it))
        };
        (argument(0), argument(1))
    }
}
