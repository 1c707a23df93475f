//! Lays a program out afresh in the order of its text: its variables without gaps, and its blocks
//! side by side. Walks wait mostly for memory, so every later pass and check gains.

use super::{Atom, Program, Statement, Var};
use cranelift_entity::SecondaryMap;

pub(super) fn compact(program: &mut Program) {
    let old = std::mem::take(&mut program.variables);
    let mut numbers = SecondaryMap::<Var, Option<Var>>::with_capacity(old.count());
    let Program { body, variables, .. } = program;
    *body = body.clone();
    let mut renew = |variable: &mut Var| {
        *variable = *numbers[*variable].get_or_insert_with(|| variables.adopt(&old, *variable));
    };
    body.for_each_block_mut(&mut |block| {
        for statement in &mut block.statements {
            statement.for_each_operand_mut(|atom| renew_atom(atom, &mut renew));
            match statement {
                Statement::Let(bound, _) | Statement::Unpack { value: bound, .. } => renew(bound),
                Statement::Define(group) => {
                    for member in &mut group.members {
                        renew(&mut member.name);
                        member.parameters.iter_mut().for_each(&mut renew);
                    }
                }
                Statement::SetGlobal(..) => {}
            }
        }
        block.exit.for_each_operand_mut(|atom| renew_atom(atom, &mut renew));
        block.exit.for_each_branch_mut(|bound, _| bound.iter_mut().for_each(&mut renew));
    });
}

fn renew_atom(atom: &mut Atom, renew: &mut impl FnMut(&mut Var)) {
    if let Atom::Var(variable) = atom {
        renew(variable);
    }
}
