//! Gives the first entry of a first-class continuation a copy of its own, which runs at most once.
//! What follows a capture at the top level may run again, so none of its variables could be a
//! global, and each function would have to carry those that it needs. In the copy they can be.
//!
//! ```il
//! il opt v1
//! let rest = λs:string.
//!   let get = λ⟨; k:¬string⟩. k s in
//!   halt
//! in
//! rest "once"
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let rest = λs:string.
//!   let get = λ⟨; k:¬string⟩. k s in
//!   halt
//! in
//! let entry = %ref_new[¬string](rest) in
//! let rest1 = λs:string.
//!   let _ = %ref_set[¬string](entry, rest) in
//!   let get = λ⟨; k:¬string⟩. k s in
//!   halt
//! in
//! let _ = %ref_set[¬string](entry, rest1) in
//! let rest2 = λs:string.
//!   let next = %ref_get[¬string](entry) in
//!   next s
//! in
//! rest2 "once"
//! ```
//!
//! The copy takes itself out of the cell, so a continuation that is kept does not keep its globals.
//!
//! Needs `stack` to have marked a part of the program. It comes last, when the other passes have made
//! labels of most such continuations. This is loop peeling, as in Bacon, Graham and Sharp, "Compiler
//! Transformations for High-Performance Computing" (1994).

use super::Rewrite;
use super::budget::{Budget, weight};
use super::census::for_each_use;
use super::copy::Copier;
use crate::il_cps::primitives::{ExnOp, MemoryOp};
use crate::il_cps::{
    Atom, Block, BlockBuilder, Context, Exit, Function, Group, HandleSet, Operation, Primitive,
    SideTable, Sort, Statement, Var, deep,
};
use crate::il_types::{Former, Slots, Type};
use std::mem::{replace, take};

/// The copies may add up to this many times the program's weight, and a little more.
const GROWTH: usize = 2;
const ALLOWANCE: usize = 2_000;
/// What a global is worth. It is halved inside each copy, whose first run may not be its only one.
const WORTH: u64 = 1 << 16;

pub(crate) fn peel(body: &mut Block, context: &mut Context<'_>) {
    if !has_candidate(body) {
        return;
    }
    let mut survey = Survey { depths: SideTable::new(), wanted: HandleSet::new() };
    survey.block(body, 0);
    let mut chosen = HandleSet::new();
    chosen.extend(survey.best_path(&[], body).peeled);
    let budget = Budget::new(body, GROWTH, ALLOWANCE);
    Peeler { context, chosen, budget }.block(body);
}

/// Whether it has no slots, and defines a function that has, as the rest of a program does after a
/// capture. Inside another function it could not be peeled, so `shrink` keeps it out of loops.
pub(super) fn holds_declarations(function: &Function) -> bool {
    fn declares(block: &Block) -> bool {
        let mut found = block.statements.iter().any(|statement| {
            matches!(statement, Statement::Define(group) if group.members[0].slots != Slots::None)
        });
        block.for_each_child(|child| found = found || declares(child));
        found
    }
    function.slots == Slots::None && declares(&function.body)
}

enum Runs<'a> {
    Once(&'a Function),
    /// Its first run can be set apart.
    Peelable(&'a Function),
    Often,
}

fn runs(statement: &Statement) -> Runs<'_> {
    let Statement::Define(Group { sort, recursive: false, members, .. }) = statement else {
        return Runs::Often;
    };
    match &members[0] {
        only if *sort == Sort::Label || only.one_shot => Runs::Once(only),
        only if only.slots == Slots::None && only.type_parameters.is_empty() => {
            Runs::Peelable(only)
        }
        _ => Runs::Often,
    }
}

fn has_candidate(block: &Block) -> bool {
    let mut found = block.statements.iter().any(|statement| match runs(statement) {
        Runs::Once(only) => deep(|| has_candidate(&only.body)),
        Runs::Peelable(_) => true,
        Runs::Often => false,
    });
    block.exit.for_each_branch(|_, branch| found = found || has_candidate(branch));
    found
}

/// Globals lie on one path through the code that runs once.
#[derive(Default)]
struct Path {
    worth: u64,
    peeled: Vec<Var>,
}

struct Survey {
    /// How many functions with slots are around each binder.
    depths: SideTable<Var, u32>,
    /// What such a function would have to carry.
    wanted: HandleSet<Var>,
}

impl Survey {
    fn block(&mut self, block: &Block, depth: u32) {
        block.for_each_binder(|variable| self.depths[variable] = depth);
        for_each_use(block, |used| self.wanted.extend((self.depths[used] < depth).then_some(used)));
        for statement in &block.statements {
            let Statement::Define(group) = statement else { continue };
            for member in &group.members {
                let inside = depth + u32::from(member.slots != Slots::None);
                deep(|| self.block(&member.body, inside));
            }
        }
        block.exit.for_each_branch(|_, branch| self.block(branch, depth));
    }

    fn best_path(&self, bound: &[Var], block: &Block) -> Path {
        let worth = |&variable: &Var| if self.wanted.contains(variable) { WORTH } else { 0 };
        let better = |best: Path, other: Path| if other.worth > best.worth { other } else { best };
        let inside = |only: &Function| deep(|| self.best_path(&only.parameters, &only.body));
        let mut best = Path::default();
        block.exit.for_each_branch(|bound, branch| {
            best = better(take(&mut best), self.best_path(bound, branch));
        });
        for statement in block.statements.iter().rev() {
            match (statement, runs(statement)) {
                (Statement::Let(variable, _), _) => best.worth += worth(variable),
                (_, Runs::Once(only)) => best = better(best, inside(only)),
                (_, Runs::Peelable(only)) => {
                    let mut path = inside(only);
                    path.worth /= 2;
                    path.peeled.push(only.name);
                    best = better(best, path);
                }
                (_, Runs::Often) => {}
            }
        }
        best.worth += bound.iter().map(worth).sum::<u64>();
        best
    }
}

struct Peeler<'a, 's> {
    context: &'a mut Context<'s>,
    chosen: HandleSet<Var>,
    budget: Budget,
}

impl Peeler<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for mut statement in take(&mut block.statements) {
            let runs_once = matches!(runs(&statement), Runs::Once(_));
            if let Statement::Define(Group { members, .. }) = &mut statement {
                let only = &mut members[0];
                if runs_once {
                    deep(|| self.block(&mut only.body));
                } else if self.chosen.contains(only.name) && self.budget.spend(weight(&only.body)) {
                    deep(|| self.peel(only, &mut block.statements));
                }
            }
            block.statements.push(statement);
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
    }

    /// Leaves in `function` a call of what is in the cell.
    // Rule Peel-Entry
    fn peel(&mut self, function: &mut Function, before: &mut Vec<Statement>) {
        self.context.note(Rewrite::Peel);
        let ty = self.context.variable_type(function.name);
        let mut later = function.clone();
        later.name = self.context.copy_variable(function.name);
        Copier::new(self.context).rename_inside(&mut later);

        let cell_type = self.context.types().former(Former::Ref, ty);
        let cell = self.context.new_variable("entry", cell_type);
        let next = self.context.new_variable("next", ty);
        let parameters: Vec<Var> =
            function.parameters.iter().map(|&it| self.context.copy_variable(it)).collect();
        let jump = Exit::jump(next, parameters.iter().copied().map(Atom::Var).collect());
        let read = access(next, MemoryOp::RefGet, ty, &[cell]);
        let body = Block::new(vec![read], jump, function.body.span);
        let entry = Function::new(function.name, Vec::new(), parameters, Slots::None, body);

        let mut first = replace(function, entry);
        first.name = self.context.copy_variable(first.name);
        first.one_shot = true;
        self.block(&mut first.body);
        self.lift_tags(&mut first.body, before);
        let [leave, enter] = [later.name, first.name].map(|contents| {
            access(
                self.context.new_variable("_", Type::UNIT),
                MemoryOp::RefSet,
                ty,
                &[cell, contents],
            )
        });
        first.body.statements.insert(0, leave);
        let create = access(cell, MemoryOp::RefNew, ty, &[later.name]);
        let [later, first] = [later, first].map(|it| Statement::define(Sort::Function, it));
        before.extend([later, create, first, enter]);
    }

    /// The back end knows only the program's body to run once, and makes the tags there static.
    fn lift_tags(&self, block: &mut Block, before: &mut Vec<Statement>) {
        before.extend(block.statements.extract_if(.., |statement| match statement {
            Statement::Let(tag, Operation::Primitive { primitive, arguments, .. }) => {
                matches!(primitive, Primitive::Exn(ExnOp::NewTag | ExnOp::NewMessageTag))
                    && arguments[0].var().is_none()
                    && self.context.is_closed(self.context.variable_type(*tag))
            }
            _ => false,
        }));
        for statement in &mut block.statements {
            if matches!(runs(statement), Runs::Once(_))
                && let Statement::Define(group) = statement
            {
                deep(|| self.lift_tags(&mut group.members[0].body, before));
            }
        }
        block.exit.for_each_branch_mut(|_, branch| self.lift_tags(branch, before));
    }
}

fn access(result: Var, op: MemoryOp, holds: Type, operands: &[Var]) -> Statement {
    let operation = Operation::Primitive {
        primitive: Primitive::Memory(op),
        type_argument: Some(holds),
        arguments: operands.iter().copied().map(Atom::Var).collect(),
        failure: None,
    };
    Statement::Let(result, operation)
}
