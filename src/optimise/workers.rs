//! Splits definitions into wrappers and workers.

use crate::il_cps::{Block, Function, Sort, Statement};
use std::mem::take;

/// Offers each definition in the block to `split`, and defines the workers that it returns where
/// both the wrapper and the wrapper's callers can see them. They have the wrapper's sort.
pub(super) fn add_workers<Workers: IntoIterator<Item = Function>>(
    block: &mut Block,
    mut split: impl FnMut(Sort, &mut Function) -> Workers,
) {
    // Each with the position of its wrapper. Most blocks have none, and stay as they are.
    let mut apart = Vec::new();
    for (position, statement) in block.statements.iter_mut().enumerate() {
        if let Statement::Define(group) = statement {
            let sort = group.sort;
            let workers: Vec<Function> =
                group.members.iter_mut().flat_map(|member| split(sort, member)).collect();
            if group.recursive {
                group.members.extend(workers);
            } else {
                apart.extend(workers.into_iter().map(|it| (position, Statement::define(sort, it))));
            }
        }
    }
    if apart.is_empty() {
        return;
    }
    let old = take(&mut block.statements);
    block.statements.reserve_exact(old.len() + apart.len());
    let mut apart = apart.into_iter().peekable();
    for (position, statement) in old.into_iter().enumerate() {
        while let Some((_, worker)) = apart.next_if(|&(wrapper, _)| wrapper == position) {
            block.statements.push(worker);
        }
        block.statements.push(statement);
    }
}
