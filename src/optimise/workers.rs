//! Splits definitions into wrappers and workers.

use crate::il_cps::{Block, Function, Sort, Statement};
use std::mem::take;

/// Offers each definition in the block to `split`, and defines the workers that it returns where
/// both the wrapper and the wrapper's callers can see them. They have the wrapper's sort.
pub(super) fn add_workers<Workers: IntoIterator<Item = Function>>(
    block: &mut Block,
    mut split: impl FnMut(Sort, &mut Function) -> Workers,
) {
    if !block.statements.iter().any(|statement| matches!(statement, Statement::Define(_))) {
        return;
    }
    for mut statement in take(&mut block.statements) {
        if let Statement::Define(group) = &mut statement {
            let sort = group.sort;
            let workers: Vec<Function> =
                group.members.iter_mut().flat_map(|member| split(sort, member)).collect();
            if group.recursive {
                group.members.extend(workers);
            } else {
                block
                    .statements
                    .extend(workers.into_iter().map(|worker| Statement::define(sort, worker)));
            }
        }
        block.statements.push(statement);
    }
}
