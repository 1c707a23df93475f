//! The uses of functions. Each gets a name of its own, by which it can be given its own modes, a
//! copy of the function, or a wrapper.

use super::infer::Instance;
use super::modes::Solution;
use super::slots_of;
use crate::il_cps::{
    Atom, Block, Context, Exit, Group, HandleSet, Operation, SideTable, Statement, Var, deep,
};
use crate::il_types::Slots;
use crate::optimise::budget::{Budget, weight};
use crate::optimise::copy::WELL_KINDED;
use rustc_hash::FxHashMap;
use std::mem::take;

/// Afterwards a function is an operand only of `let name = function`.
pub(super) fn name_uses(body: &mut Block, context: &mut Context<'_>) {
    let mut name = |atom: &mut Atom, statements: &mut Vec<Statement>| {
        if let Atom::Var(function) = *atom
            && slots_of(context, context.variable_type(function)) != Slots::None
        {
            let name = context.copy_variable(function);
            statements.push(Statement::Let(name, Operation::Copy(*atom)));
            *atom = name.into();
        }
    };
    body.for_each_block_mut(&mut |block| {
        for mut statement in take(&mut block.statements) {
            statement.for_each_operand_mut(|atom| name(atom, &mut block.statements));
            block.statements.push(statement);
        }
        block.exit.for_each_operand_mut(|atom| name(atom, &mut block.statements));
    });
}

/// The first members of the groups that are used more than once from outside, or from inside a
/// function that may itself be copied.
pub(super) fn shared_groups(body: &Block, is_function: &dyn Fn(Var) -> bool) -> HandleSet<Var> {
    let mut survey = Survey {
        is_function,
        defined: SideTable::new(),
        used: HandleSet::new(),
        shared: HandleSet::new(),
    };
    survey.block(body, None);
    survey.shared
}

struct Survey<'a> {
    is_function: &'a dyn Fn(Var) -> bool,
    /// Once its group is over: the first member of that, and the function around it.
    defined: SideTable<Var, Option<(Var, Option<Var>)>>,
    used: HandleSet<Var>,
    shared: HandleSet<Var>,
}

impl Survey<'_> {
    fn block(&mut self, block: &Block, around: Option<Var>) {
        for statement in &block.statements {
            match *statement {
                Statement::Let(_, Operation::Copy(Atom::Var(function))) => {
                    if let Some((first, home)) = self.defined[function]
                        && (!self.used.insert(first) || home != around)
                    {
                        self.shared.insert(first);
                    }
                }
                Statement::Define(Group { ref members, .. }) => {
                    for member in members {
                        let own = (self.is_function)(member.name).then_some(member.name);
                        deep(|| self.block(&member.body, own.or(around)));
                    }
                    let place = Some((members[0].name, around));
                    members.iter().for_each(|member| self.defined[member.name] = place);
                }
                _ => {}
            }
        }
        block.exit.for_each_branch(|_, branch| self.block(branch, around));
    }
}

pub(super) struct Copies {
    budget: Budget,
    /// For each copy, the modes of its type that are on the heap.
    pub on_heap: FxHashMap<Var, u64>,
    made: FxHashMap<(Var, u64), Var>,
    /// The modes that some use wants of each function, and those that each use wants.
    asked: FxHashMap<Var, Vec<u64>>,
    wants: FxHashMap<Var, u64>,
    pub is_over_budget: bool,
}

impl Copies {
    pub fn new(budget: Budget) -> Copies {
        Copies {
            budget,
            on_heap: FxHashMap::default(),
            made: FxHashMap::default(),
            asked: FxHashMap::default(),
            wants: FxHashMap::default(),
            is_over_budget: false,
        }
    }

    /// Says whether any use has other modes than its function.
    pub fn ask(&mut self, instances: &[Instance], solution: &Solution) -> bool {
        self.wants.clear();
        for &Instance { name, function, general, own, count } in instances {
            let bits = solution.bits((0..count).map(|index| own.plus(index)));
            if bits != solution.bits((0..count).map(|index| general.plus(index))) {
                self.wants.insert(name, bits);
                self.asked.entry(function).or_default().push(bits);
            }
        }
        !self.wants.is_empty()
    }

    /// Sends each of those uses to a copy.
    // Rule Stack-Copy
    pub fn make(&mut self, block: &mut Block, context: &mut Context<'_>) {
        for mut statement in take(&mut block.statements) {
            let mut copies = Vec::new();
            match &mut statement {
                Statement::Let(name, Operation::Copy(Atom::Var(function))) => {
                    let copy = self.wants.get(name).and_then(|&it| self.made.get(&(*function, it)));
                    *function = copy.copied().unwrap_or(*function);
                }
                Statement::Define(group) => {
                    for member in &mut group.members {
                        deep(|| self.make(&mut member.body, context));
                    }
                    for (index, member) in group.members.iter().enumerate() {
                        for bits in self.asked.remove(&member.name).unwrap_or_default() {
                            copies.extend(self.copy(group, index, bits, context));
                        }
                    }
                }
                _ => {}
            }
            block.statements.push(statement);
            block.statements.append(&mut copies);
        }
        block.exit.for_each_branch_mut(|_, branch| self.make(branch, context));
    }

    fn copy(
        &mut self,
        group: &Group,
        index: usize,
        bits: u64,
        context: &mut Context<'_>,
    ) -> Option<Statement> {
        let original = group.members[index].name;
        if self.is_over_budget || self.made.contains_key(&(original, bits)) {
            return None;
        }
        let definition = vec![Statement::Define(group.clone())];
        let block = Block::new(definition, Exit::Halt, context.span_of(original));
        self.is_over_budget = !self.budget.spend(weight(&block));
        if self.is_over_budget {
            return None;
        }
        let copy = context.substitute(&block, &[], &[]).expect(WELL_KINDED).statements.pop()?;
        let Statement::Define(Group { members, .. }) = &copy else { return None };
        self.made.insert((original, bits), members[index].name);
        self.on_heap.insert(members[index].name, bits);
        Some(copy)
    }
}
