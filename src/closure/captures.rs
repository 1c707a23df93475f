//! Finds what each group of functions uses from outside itself, and which functions escape.

use super::globals::Globals;
use crate::il_cps::{
    Atom, Block, Collector, Context, Exit, Group, HandleSet, Operation, Span, Statement, TypeVar,
    Var,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Globals are left out, and so are functions that are already known to need nothing. What several
/// members of a group use is there several times.
#[derive(Default)]
pub(super) struct Free {
    pub variables: Vec<Var>,
    pub types: Vec<TypeVar>,
}

pub(super) struct Captures {
    /// By the name of a group's first member.
    pub free: FxHashMap<Var, Free>,
    /// The variables that are used other than as a callee or a failure edge.
    pub escaping: HandleSet<Var>,
}

impl Captures {
    pub fn find(body: &Block, context: &Context, globals: &Globals) -> Captures {
        let closed = HandleSet::new();
        let mut search = Search { globals, closed, free: FxHashMap::default() };
        context.collect_free(body, &mut search);
        Captures { free: search.free, escaping: escaping(body) }
    }
}

struct Search<'a> {
    globals: &'a Globals,
    /// The functions that need nothing.
    closed: HandleSet<Var>,
    free: FxHashMap<Var, Free>,
}

impl Collector for Search<'_> {
    type Set = Free;
    const LABELS: bool = false;
    const TYPES: bool = true;

    fn variable(&mut self, variable: Var, _: Span, sets: &mut [Free]) {
        if !self.closed.contains(variable) && !self.globals.contains(variable) {
            sets.iter_mut().for_each(|free| free.variables.push(variable));
        }
    }

    fn type_variable(&mut self, variable: TypeVar, sets: &mut [Free]) {
        sets.iter_mut().for_each(|free| free.types.push(variable));
    }

    fn leave(&mut self, group: &Group, sets: Vec<Free>) {
        let names: FxHashSet<Var> = group.members.iter().map(|member| member.name).collect();
        let mut all = Free::default();
        for Free { variables, types } in sets {
            all.variables.extend(variables.iter().filter(|variable| !names.contains(variable)));
            all.types.extend(types);
        }
        if all.variables.is_empty() && all.types.is_empty() {
            self.closed.extend(names);
        }
        self.free.insert(group.members[0].name, all);
    }
}

fn escaping(body: &Block) -> HandleSet<Var> {
    let mut escaping = HandleSet::new();
    let mut escape = |atom: &Atom| escaping.extend(atom.var());
    body.for_each_block(&mut |block| {
        for statement in &block.statements {
            match statement {
                Statement::Let(_, Operation::Primitive { arguments, .. }) => {
                    arguments.iter().for_each(&mut escape);
                }
                _ => statement.for_each_operand(&mut escape),
            }
        }
        match &block.exit {
            Exit::Call(call) => call.arguments.iter().for_each(&mut escape),
            exit => exit.for_each_operand(&mut escape),
        }
    });
    escaping
}
