//! Finds what holds at each label: the least gap between each two terms, over all ways there.
//!
//! A gap that shrinks on the way round a loop might shrink for ever, so it is widened: it drops at
//! once to the next of a few likely values, or is given up. The likely bounds of a number are the
//! constants that the loop compares or masks with.

use super::Setting;
use super::flow::Flow;
use crate::primitive::{IntOp, Literal, MAX_INT, MIN_INT, Primitive, WordOp};
use crate::tal::{
    Block, Constant, Fact, Function, Instruction, Knowledge, LONGEST, Label, Operand, Place, State,
    Term,
};
use cranelift_entity::{EntityRef, PrimaryMap};
use std::collections::BTreeSet;

const MOST_LOCATIONS: usize = 16;
/// A table costs the cube of its terms, so a search through many blocks takes fewer. Registers come
/// first, and those are what a hot loop uses.
const MANY_BLOCKS: usize = 256;
const FEW_LOCATIONS: usize = 7;
const GLOBALS_TO_LOCATIONS: usize = 4;
/// How often one gap is widened to a constant of the loop.
const MOST_WIDENINGS: u8 = 4;
/// How many times over a function may be read before the search gives up.
const MOST_ROUNDS: usize = 40;
/// The likely gaps, from the greatest.
const SMALL_GAPS: [i64; 4] = [2, 1, 0, -1];
/// A lesser gap between two places comes only from their ranges.
const LEAST_GAP: i64 = -(1 << 32);

/// What a label that is never reached may assume.
const ABSURD: Fact = Fact { low: Term::Zero, gap: 1, high: Term::Zero };

/// For each label, facts that every edge to it establishes from the facts of its own block.
pub(super) type Invariants = PrimaryMap<Label, Vec<Fact>>;

// Rule Prove-Invariant
pub(super) fn infer(function: &Function, flow: &Flow, setting: Setting) -> Option<Invariants> {
    let blocks: Vec<&Block> = flow.order.iter().map(|&label| &function.blocks[label]).collect();
    let locations = if blocks.len() > MANY_BLOCKS { FEW_LOCATIONS } else { MOST_LOCATIONS };
    let mut tables: Vec<Option<Table>> = blocks.iter().map(|_| None).collect();
    tables[0] = Some(Table::new(&blocks[0].state, locations, &mut setting.assuming(&[]), setting));
    let mut fuel = MOST_ROUNDS * blocks.iter().map(|block| block.steps.len()).sum::<usize>();
    let mut waiting = BTreeSet::from([0]);
    while let Some(position) = waiting.pop_first() {
        let steps = &blocks[position].steps;
        fuel = fuel.checked_sub(steps.len())?;
        let mut here = setting.assuming(&tables[position].as_ref()?.facts());
        for instruction in steps.iter().map(|step| &step.instruction) {
            for edge in instruction.edges() {
                let Some(target) = flow.positions[edge.label] else { continue };
                let mut there = here.along(instruction, edge);
                let has_changed = match &mut tables[target] {
                    _ if there.is_absurd() => false,
                    Some(table) => table.join(&mut there, blocks.get(target..=position)),
                    unreached => {
                        *unreached =
                            Some(Table::new(&blocks[target].state, locations, &mut there, setting));
                        true
                    }
                };
                waiting.extend(has_changed.then_some(target));
            }
            here.pass(instruction);
        }
    }
    let facts_at = |label: Label| match flow.positions[label] {
        Some(position) => tables[position].as_ref().map_or_else(|| vec![ABSURD], Table::facts),
        None => Vec::new(),
    };
    Some((0..function.blocks.len()).map(Label::new).map(facts_at).collect())
}

struct Table {
    terms: Vec<Term>,
    /// Those that still say something.
    entries: Vec<Entry>,
}

struct Entry {
    fact: Fact,
    /// Its place among the gaps of the terms.
    position: usize,
    widenings: u8,
}

impl Table {
    fn new(state: &State, locations: usize, known: &mut Knowledge, setting: Setting) -> Table {
        let term = |&(location, ty)| Term::of(Place::Location(location), ty, setting.store);
        let globals = known.globals().filter(|global| global.as_u32() < state.globals);
        let mut terms = vec![Term::Zero];
        terms.extend(state.live.iter().filter_map(term).take(locations));
        let globals = globals.filter_map(|global| setting.term_of(global));
        terms.extend(globals.take(locations / GLOBALS_TO_LOCATIONS));
        let entry = |(position, gap): (usize, i128)| {
            let low = terms[position / terms.len()];
            let high = terms[position % terms.len()];
            Some(Entry { fact: informative(low, gap, high)?, position, widenings: 0 })
        };
        let entries = known.gaps(&terms).into_iter().enumerate().filter_map(entry).collect();
        Table { terms, entries }
    }

    /// The closest gaps come first, so that they are the grounds of those that follow from them.
    fn facts(&self) -> Vec<Fact> {
        let mut facts: Vec<Fact> = self.entries.iter().map(|entry| entry.fact).collect();
        facts.sort_by_key(|fact| fact.gap.unsigned_abs());
        facts
    }

    /// Keeps what holds on one more way here, and tells whether that is less. If the way leads back,
    /// `in_loop` has the blocks from here to its start.
    fn join(&mut self, known: &mut Knowledge, in_loop: Option<&[&Block]>) -> bool {
        let gaps = known.gaps(&self.terms);
        let is_kept = |entry: &Entry| gaps[entry.position] >= entry.fact.gap.into();
        if self.entries.iter().all(is_kept) {
            return false;
        }
        let constants = in_loop.filter(|blocks| !blocks.is_empty()).map(constants_in);
        self.entries.retain_mut(|entry| {
            if is_kept(entry) {
                return true;
            }
            let gap = gaps[entry.position];
            let gap = constants.as_ref().map_or(Some(gap), |constants| entry.widen(gap, constants));
            let fact = gap.and_then(|gap| informative(entry.fact.low, gap, entry.fact.high));
            fact.map(|fact| entry.fact = fact).is_some()
        });
        true
    }
}

impl Entry {
    /// The greatest likely gap that is at most `gap`.
    fn widen(&mut self, gap: i128, constants: &[i64]) -> Option<i128> {
        self.widenings += 1;
        let constants = if self.widenings <= MOST_WIDENINGS { constants } else { &[] };
        let constants = constants.iter().map(|&constant| i128::from(constant));
        let small = SMALL_GAPS.into_iter().map(i128::from);
        let fits = |likely: &i128| *likely <= gap;
        match (self.fact.low, self.fact.high) {
            (Term::Zero, _) => constants.flat_map(|c| [c, c + 1]).chain(small).filter(fits).max(),
            (_, Term::Zero) => constants.flat_map(|c| [-c, 1 - c]).filter(fits).max(),
            _ => small.filter(fits).max(),
        }
    }
}

/// The fact, unless the sorts of its terms say as much.
fn informative(low: Term, gap: i128, high: Term) -> Option<Fact> {
    let range = |term| match term {
        Term::Zero => (0, 0),
        Term::Number(_) => (MIN_INT, MAX_INT),
        Term::Length(_) => (0, LONGEST),
    };
    let gap = i64::try_from(gap).ok()?;
    let is_bound = low == Term::Zero || high == Term::Zero;
    let says_more = gap > range(high).0 - range(low).1 && (is_bound || gap > LEAST_GAP);
    (says_more && low != high).then_some(Fact { low, gap, high })
}

fn constants_in(blocks: &[&Block]) -> Vec<i64> {
    let constant = |instruction: &Instruction| {
        let literal = match instruction {
            Instruction::Switch { arms, .. } if arms.len() == 1 => arms[0].0,
            Instruction::Branch { test: operation, .. }
            | Instruction::Primitive { operation, .. } => {
                let bounds = matches!(
                    operation.primitive,
                    Primitive::Compare(..)
                        | Primitive::Int(IntOp::Mod | IntOp::Rem)
                        | Primitive::Word(WordOp::And | WordOp::Mod)
                );
                match operation.arguments[..] {
                    [_, Operand::Constant(Constant::Literal(literal))] if bounds => literal,
                    _ => return None,
                }
            }
            _ => return None,
        };
        match literal {
            Literal::Int(number) => Some(number),
            Literal::Word(number) => i64::try_from(number).ok(),
            _ => None,
        }
    };
    let steps = blocks.iter().flat_map(|block| &block.steps);
    steps.filter_map(|step| constant(&step.instruction)).collect()
}
