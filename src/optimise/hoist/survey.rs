//! Which blocks of a loop's body go round again, and what they bind and write.
//!
//! The others are its exits. One may hold all the rest of the function, so it is not copied with the
//! first turn, but becomes a label of its own.

use super::invariants::cost_of;
use super::scope::{for_each_use, mentions, replace};
use crate::il_cps::primitives::{Effect, MemoryOp};
use crate::il_cps::{
    Atom, Block, Context, Exit, Function, Group, Operation, Primitive, Sort, Statement, Var,
};
use crate::il_types::Type;
use crate::optimise::inline::size_up_to;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most that is copied, and the most that is looked at, exits included.
const LARGEST: usize = 160;
const LARGEST_WITH_EXITS: usize = 3000;
/// An exit of this size is copied.
const SMALL_EXIT: usize = 4;
/// The cost of a store, and of any other primitive that is never hoisted.
const STORE: usize = 3;

/// What a turn may change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Write {
    Reference(Type),
    Array(Type),
    Bytes,
    /// It may run the collector, which clears weak references.
    AnyReference,
    Anything,
}

#[derive(Default)]
pub(super) struct Survey {
    /// The loop, and the labels in it that may lead back there.
    ways_round: FxHashSet<Var>,
    labels: FxHashSet<Var>,
    pub bound: FxHashSet<Var>,
    pub writes: Vec<Write>,
    /// Of what a copy takes.
    size: usize,
    /// In instructions, roughly, of all that lies on the ways round.
    pub cost: usize,
}

impl Survey {
    /// Nothing unless a turn is small, and has no call, loop or `unpack`.
    pub fn of(label: &Function) -> Option<Survey> {
        size_up_to(&label.body, LARGEST_WITH_EXITS)?;
        let mut survey = Survey::default();
        survey.ways_round.insert(label.name);
        survey.bound.extend(&label.parameters);
        survey.goes_round(&label.body).then_some(())?;
        survey.turn(&label.body)?;
        Some(survey)
    }

    pub fn goes_round(&self, block: &Block) -> bool {
        mentions(block, |variable| self.ways_round.contains(&variable))
    }

    fn can_be_taken_out(&self, exit: &Block) -> bool {
        size_up_to(exit, SMALL_EXIT).is_none() && !mentions(exit, |it| self.labels.contains(&it))
    }

    fn grow(&mut self, by: usize) -> Option<()> {
        self.size += by;
        (self.size <= LARGEST).then_some(())
    }

    /// Tells whether the block goes round.
    fn inner(&mut self, block: &Block) -> Option<bool> {
        if self.goes_round(block) {
            return self.turn(block).map(|()| true);
        }
        self.grow(if self.can_be_taken_out(block) { 1 } else { block.size() }).map(|()| false)
    }

    fn turn(&mut self, block: &Block) -> Option<()> {
        self.grow(block.statements.len() + 1)?;
        for statement in &block.statements {
            match statement {
                Statement::Let(variable, operation) => {
                    self.bound.insert(*variable);
                    self.writes.extend(write_of(operation));
                    self.cost += match *operation {
                        Operation::Copy(_) => 0,
                        Operation::Primitive { primitive, .. } => {
                            cost_of(primitive).unwrap_or(STORE)
                        }
                        _ => 1,
                    };
                }
                Statement::Define(Group {
                    sort: Sort::Label, recursive: false, members, ..
                }) => {
                    let label = members.first()?;
                    self.bound.extend(&label.parameters);
                    if self.inner(&label.body)? {
                        self.ways_round.insert(label.name);
                    }
                    self.labels.insert(label.name);
                }
                _ => return None,
            }
        }
        let comes_back = |atom: &Atom| atom.var().is_some_and(|it| self.ways_round.contains(&it));
        if matches!(&block.exit, Exit::Call(call) if call.arguments.iter().any(comes_back)) {
            return None;
        }
        let mut branches = Vec::new();
        block.exit.for_each_branch(|bound, branch| branches.push((bound, branch)));
        branches.into_iter().try_for_each(|(bound, branch)| {
            self.bound.extend(bound);
            self.inner(branch).map(drop)
        })
    }

    /// Leaves a jump in the place of each large exit, and gives the labels for those jumps.
    pub fn take_exits(&self, block: &mut Block, context: &mut Context<'_>) -> Vec<Statement> {
        let mut exits = Vec::new();
        block.for_each_child_mut(|child| {
            if self.goes_round(child) {
                exits.append(&mut self.take_exits(child, context));
            } else if self.can_be_taken_out(child) {
                exits.push(self.take_exit(child, context));
            }
        });
        exits
    }

    fn take_exit(&self, exit: &mut Block, context: &mut Context<'_>) -> Statement {
        let mut copies = FxHashMap::default();
        let mut arguments = Vec::new();
        let mut parameters = Vec::new();
        for_each_use(exit, |variable| {
            if self.bound.contains(&variable) && !copies.contains_key(&variable) {
                let copy = context.copy_variable(variable);
                copies.insert(variable, copy);
                arguments.push(variable.into());
                parameters.push(copy);
            }
        });
        let mut body = std::mem::replace(exit, Block::new(Vec::new(), Exit::Halt, exit.span));
        replace(&mut body, |variable| copies.get(&variable).copied());
        let label = context.new_function("done", parameters, body);
        exit.exit = Exit::jump(label.name, arguments);
        Statement::define(Sort::Label, label)
    }
}

fn write_of(operation: &Operation) -> Option<Write> {
    match *operation {
        Operation::Copy(_) | Operation::Select(..) => None,
        Operation::Construct { ref fields, .. } if fields.is_empty() => None,
        Operation::Primitive { primitive, type_argument, .. } => match (primitive, type_argument) {
            (Primitive::Memory(MemoryOp::RefSet), Some(ty)) => Some(Write::Reference(ty)),
            (Primitive::Memory(MemoryOp::ArraySet), Some(ty)) => Some(Write::Array(ty)),
            (Primitive::Memory(MemoryOp::BytesSet), _) => Some(Write::Bytes),
            _ if primitive.effect() == Effect::Writes => Some(Write::Anything),
            _ if cost_of(primitive).is_some() => None,
            _ => Some(Write::AnyReference),
        },
        _ => Some(Write::AnyReference),
    }
}
