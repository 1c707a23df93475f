//! Which values a textbook text writes where they are used, without a name.

use super::{Atom, Block, Function, Group, Operation, Program, Sort, Statement, Var};
use crate::types::Store;
use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

/// The names that the conversions and the reader give to a value that had none.
const ANONYMOUS: [&[u8]; 4] = [b"v", b"f", b"y", b"p"];

#[derive(Clone, Copy)]
pub(super) enum Nested<'p> {
    Operation(&'p Operation),
    Function(&'p Function),
}

pub(super) fn count_uses(program: &Program) -> FxHashMap<Var, u32> {
    let mut uses = FxHashMap::default();
    program.body.for_each_block(&mut |block| {
        for_each_use(block, |variable| *uses.entry(variable).or_default() += 1);
    });
    uses
}

/// Those of the block's own statements and exit.
fn for_each_use(block: &Block, mut visit: impl FnMut(Var)) {
    let mut operand = |atom: &Atom| atom.var().into_iter().for_each(&mut visit);
    block.statements.iter().for_each(|statement| statement.for_each_operand(&mut operand));
    block.exit.for_each_operand(operand);
}

/// Rule Textbook-Nest: each anonymous value whose one use is in the block that makes it.
pub(super) fn nested_values<'p>(program: &'p Program, store: &Store) -> FxHashMap<Var, Nested<'p>> {
    let uses = count_uses(program);
    let is_anonymous = |variable: Var| {
        variable.index() < program.variables.count()
            && ANONYMOUS.contains(&store.bytes(program.variables.name(variable)))
    };
    let mut nested = FxHashMap::default();
    program.body.for_each_block(&mut |block| {
        // From the end, so that even in an ill-scoped program no value is nested in itself.
        let mut later = FxHashSet::default();
        block.exit.for_each_operand(|atom| later.extend(atom.var()));
        for statement in block.statements.iter().rev() {
            nested.extend(value_of(statement).filter(|&(variable, _)| {
                later.contains(&variable) && uses[&variable] == 1 && is_anonymous(variable)
            }));
            statement.for_each_operand(|atom| later.extend(atom.var()));
        }
    });
    nested
}

pub(super) fn value_of(statement: &Statement) -> Option<(Var, Nested<'_>)> {
    match statement {
        Statement::Let(
            variable,
            operation
            @ (Operation::Tuple(_) | Operation::Pack { .. } | Operation::Construct { .. }),
        ) => Some((*variable, Nested::Operation(operation))),
        Statement::Define(Group { sort: Sort::Function, recursive: false, members }) => {
            members.first().map(|only| (only.name, Nested::Function(only)))
        }
        _ => None,
    }
}
