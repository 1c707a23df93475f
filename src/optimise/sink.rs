//! Moves an allocation down to the innermost block that holds all its uses, so that the paths which
//! do not need it do not pay for it. Nothing moves into a loop or into another function.
//!
//! ```il
//! il opt v1
//! let count = %argument_count() in
//! let pair = ⟨"rare", count⟩ in
//! switch count of | 0 ⇒ let s = π₀ pair in halt | _ ⇒ halt end
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let count = %argument_count() in
//! switch count of
//! | 0 ⇒
//!   let pair = ⟨"rare", count⟩ in
//!   let s = π₀ pair in
//!   halt
//! | _ ⇒ halt
//! end
//! ```
//!
//! Needs no earlier pass. It is the floating inwards of Peyton Jones, Partain and Santos, "Let-
//! Floating: Moving Bindings to Give Faster Programs" (ICFP 1996).

use super::Rewrite;
use crate::il_cps::{Block, Context, Operation, SideTable, Sort, Statement, Var, deep};
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use std::mem::take;

/// Looking further than this for a common block would make the pass quadratic.
const FURTHEST: u32 = 48;

pub(crate) fn sink(body: &mut Block, context: &mut Context<'_>) {
    let mut planner = Planner {
        blocks: PrimaryMap::new(),
        uses: SideTable::new(),
        targets: FxHashMap::default(),
    };
    planner.block(body, None, true);
    let mut mover =
        Mover { targets: planner.targets, in_transit: FxHashMap::default(), next: 0, context };
    mover.block(body);
}

/// Blocks are numbered as a walk meets them: a block, then its branches, then the bodies that it
/// defines, from last to first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct BlockId(u32);
entity_impl!(BlockId, "block");

#[derive(Clone, Copy)]
struct Place {
    parent: BlockId,
    depth: u32,
    /// Whether it runs at most once each time that its parent does, in the same function.
    runs_once: bool,
}

#[derive(Clone, Copy, Default)]
enum Uses {
    #[default]
    None,
    Within(BlockId),
    FarApart,
}

struct Planner {
    blocks: PrimaryMap<BlockId, Place>,
    uses: SideTable<Var, Uses>,
    targets: FxHashMap<Var, BlockId>,
}

/// The variable that the statement binds, if all it does is allocate that variable's value.
fn allocated(statement: &Statement) -> Option<Var> {
    match statement {
        Statement::Let(variable, Operation::Tuple(_) | Operation::Construct { .. }) => {
            Some(*variable)
        }
        _ => None,
    }
}

impl Planner {
    /// Goes backwards, so that each binder is met after all its uses.
    fn block(&mut self, block: &Block, parent: Option<BlockId>, runs_once: bool) {
        let here = self.blocks.next_key();
        let depth = parent.map_or(0, |parent| self.blocks[parent].depth + 1);
        self.blocks.push(Place { parent: parent.unwrap_or(here), depth, runs_once });
        block.exit.for_each_operand(|atom| self.note_use(atom.var(), here));
        block.exit.for_each_branch(|_, branch| self.block(branch, Some(here), true));
        for statement in block.statements.iter().rev() {
            let target = allocated(statement)
                .and_then(|variable| Some((variable, self.target(variable, here)?)));
            self.targets.extend(target);
            statement.for_each_operand(|atom| {
                self.note_use(atom.var(), target.map_or(here, |(_, target)| target))
            });
            if let Statement::Define(group) = statement {
                let runs_once = group.sort == Sort::Label && !group.recursive;
                group
                    .members
                    .iter()
                    .for_each(|member| deep(|| self.block(&member.body, Some(here), runs_once)));
            }
        }
    }

    fn note_use(&mut self, variable: Option<Var>, block: BlockId) {
        let Some(variable) = variable else { return };
        self.uses[variable] = match self.uses[variable] {
            Uses::None => Uses::Within(block),
            Uses::Within(other) => {
                self.around_both(block, other).map_or(Uses::FarApart, Uses::Within)
            }
            Uses::FarApart => Uses::FarApart,
        };
    }

    fn around_both(&self, mut one: BlockId, mut other: BlockId) -> Option<BlockId> {
        for _ in 0..2 * FURTHEST {
            if one == other {
                return Some(one);
            }
            let deeper = if self.blocks[one].depth > self.blocks[other].depth {
                &mut one
            } else {
                &mut other
            };
            *deeper = self.blocks[*deeper].parent;
        }
        None
    }

    fn target(&self, variable: Var, binder: BlockId) -> Option<BlockId> {
        let Uses::Within(mut target) = self.uses[variable] else { return None };
        if self.blocks[target].depth > self.blocks[binder].depth + FURTHEST {
            return None;
        }
        let mut block = target;
        while block != binder {
            let Place { parent, runs_once, .. } = self.blocks[block];
            target = if runs_once { target } else { parent };
            block = parent;
        }
        (target != binder).then_some(target)
    }
}

struct Mover<'a, 's> {
    context: &'a mut Context<'s>,
    targets: FxHashMap<Var, BlockId>,
    in_transit: FxHashMap<BlockId, Vec<Statement>>,
    next: u32,
}

impl Mover<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        let mut statements = self.in_transit.remove(&BlockId(self.next)).unwrap_or_default();
        self.next += 1;
        for statement in take(&mut block.statements) {
            match allocated(&statement).and_then(|variable| self.targets.get(&variable)) {
                Some(&target) => {
                    self.context.note(Rewrite::Sink);
                    self.in_transit.entry(target).or_default().push(statement);
                }
                None => statements.push(statement),
            }
        }
        block.statements = statements;
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
        for statement in block.statements.iter_mut().rev() {
            if let Statement::Define(group) = statement {
                group.members.iter_mut().for_each(|member| deep(|| self.block(&mut member.body)));
            }
        }
    }
}
