//! The free variables of each function and label, in one walk over the program.
//!
//! A clock ticks as each definition is entered, and each variable remembers when it was last bound
//! or used. A use makes it free in the definitions that were entered since then, and those from
//! before already have it. So a use costs no more than what it adds to the answer.
//!
//! The name of a piece of code is in scope everywhere, and is never free.

use super::{
    Atom, Block, Code, Context, Exit, Group, Operation, Program, Sort, Statement, Var, Variables,
};
use crate::source::{Span, deep};
use crate::types::{Store, Type, TypeVar};
use cranelift_entity::SecondaryMap;

/// By the name of each function and label, in the order of first use. The members of a recursive
/// group are among them.
pub(crate) type FreeVariables = SecondaryMap<Var, Vec<Var>>;

pub(crate) fn free_variables(program: &Program) -> FreeVariables {
    let mut found = FreeVariables::new();
    collect_free(&program.variables, None, &program.code, &program.body, &mut found);
    found
}

impl Collector for FreeVariables {
    type Set = Vec<Var>;

    fn variable(&mut self, variable: Var, _: Span, sets: &mut [Vec<Var>]) {
        sets.iter_mut().for_each(|set| set.push(variable));
    }

    fn leave(&mut self, group: &Group, sets: Vec<Vec<Var>>) {
        group.members.iter().zip(sets).for_each(|(member, set)| self[member.name] = set);
    }
}

/// Is told what is free in each definition of a program, by [`Context::collect_free`].
pub trait Collector {
    /// What is kept for one definition.
    type Set: Default;

    /// Whether labels count as definitions, or only functions do.
    const LABELS: bool = true;

    /// Whether free type variables are looked for too.
    const TYPES: bool = false;

    /// A use at `span` shows `variable` to be free in these definitions. None is told twice.
    fn variable(&mut self, variable: Var, span: Span, sets: &mut [Self::Set]);

    /// Likewise for a type variable, if [`Collector::TYPES`] asks for them.
    fn type_variable(&mut self, _variable: TypeVar, _sets: &mut [Self::Set]) {}

    /// The walk comes to these definitions.
    fn enter(&mut self, _group: &Group) {}

    /// There is a finished set for each member.
    fn leave(&mut self, _group: &Group, _sets: Vec<Self::Set>) {}
}

impl Context<'_> {
    /// Finds what is free in every definition in `body` and in the code, all in one walk. The members
    /// of a recursive group count as free in each other.
    pub fn collect_free<C: Collector>(&self, body: &Block, collector: &mut C) {
        let store = C::TYPES.then_some(&*self.builder.store);
        collect_free(&self.builder.variables, store, &self.program.code, body, collector);
    }
}

/// Free type variables are found only if there is a store to look types up in.
fn collect_free(
    variables: &Variables,
    store: Option<&Store>,
    code: &[Code],
    body: &Block,
    collector: &mut impl Collector,
) {
    let mut walk = Walk {
        variables,
        store,
        collector,
        clock: 0,
        entered: Vec::new(),
        sets: Vec::new(),
        last_seen: SecondaryMap::with_default(NEVER_FREE),
        type_last_seen: SecondaryMap::new(),
    };
    for code in code {
        walk.block(&code.function.type_parameters, &code.function.parameters, &code.function.body);
    }
    walk.block(&[], &[], body);
}

/// Later than any definition is entered.
const NEVER_FREE: u32 = u32::MAX;

struct Walk<'a, 'c, C: Collector> {
    variables: &'a Variables,
    store: Option<&'a Store>,
    collector: &'c mut C,
    clock: u32,
    /// For each definition around this point, outermost first: when it was entered, and its set.
    entered: Vec<u32>,
    sets: Vec<C::Set>,
    last_seen: SecondaryMap<Var, u32>,
    type_last_seen: SecondaryMap<TypeVar, u32>,
}

impl<'a, C: Collector> Walk<'a, '_, C> {
    fn block(&mut self, bound_types: &[TypeVar], bound: &[Var], block: &Block) {
        bound_types.iter().for_each(|&variable| self.bind_type(variable));
        bound.iter().for_each(|&variable| self.bind(variable));
        for statement in &block.statements {
            statement.for_each_operand(|&atom| self.use_atom(atom, block.span));
            self.statement(statement);
        }
        block.exit.for_each_operand(|&atom| self.use_atom(atom, block.span));
        if let Exit::Call(call) = &block.exit {
            call.type_arguments.iter().for_each(|&ty| self.use_type(ty));
        }
        block.exit.for_each_branch(|bound, branch| self.block(&[], bound, branch));
    }

    fn statement(&mut self, statement: &Statement) {
        match *statement {
            Statement::Let(variable, ref operation) => {
                self.bind(variable);
                // Any other type that is written in an operation is the type of its result.
                match *operation {
                    Operation::Pack { witness: ty, .. }
                    | Operation::Primitive { type_argument: Some(ty), .. } => self.use_type(ty),
                    Operation::Closure { ref type_arguments, .. } => {
                        type_arguments.iter().for_each(|&ty| self.use_type(ty));
                    }
                    _ => {}
                }
            }
            Statement::Unpack { hidden, value, .. } => {
                self.bind_type(hidden);
                self.bind(value);
            }
            Statement::Define(ref group) => deep(|| self.group(group)),
            Statement::SetGlobal(..) => {}
        }
    }

    fn group(&mut self, group: &Group) {
        group.members.iter().for_each(|member| self.last_seen[member.name] = self.clock);
        if group.sort == Sort::Label && !C::LABELS {
            group.members.iter().for_each(|label| self.block(&[], &label.parameters, &label.body));
            return;
        }
        self.collector.enter(group);
        let mut finished = Vec::with_capacity(group.members.len());
        for member in &group.members {
            self.clock += 1;
            self.entered.push(self.clock);
            self.sets.push(C::Set::default());
            self.block(&member.type_parameters, &member.parameters, &member.body);
            self.entered.pop();
            finished.extend(self.sets.pop());
        }
        self.collector.leave(group, finished);
    }

    fn bind(&mut self, variable: Var) {
        self.last_seen[variable] = self.clock;
        self.use_type_of(variable);
    }

    fn bind_type(&mut self, variable: TypeVar) {
        if self.store.is_some() {
            self.type_last_seen[variable] = self.clock;
        }
    }

    fn use_atom(&mut self, atom: Atom, span: Span) {
        let Atom::Var(variable) = atom else { return };
        if let Some(first) = self.first_entered_since(self.last_seen[variable]) {
            self.last_seen[variable] = self.clock;
            self.collector.variable(variable, span, &mut self.sets[first..]);
            self.use_type_of(variable);
        }
    }

    fn use_type_of(&mut self, variable: Var) {
        if self.store.is_some() {
            self.use_type(self.variables.ty(variable));
        }
    }

    fn use_type(&mut self, ty: Type) {
        let Some(store) = self.store else { return };
        for &variable in store.free_variables(ty) {
            if let Some(first) = self.first_entered_since(self.type_last_seen[variable]) {
                self.type_last_seen[variable] = self.clock;
                self.collector.type_variable(variable, &mut self.sets[first..]);
            }
        }
    }

    /// The outermost of the definitions around this point that were entered after `time`.
    fn first_entered_since(&self, time: u32) -> Option<usize> {
        let is_any = self.entered.last().is_some_and(|&innermost| innermost > time);
        is_any.then(|| self.entered.partition_point(|&entered| entered <= time))
    }
}
