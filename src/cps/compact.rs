//! Lays a program out afresh in the order of its text: its variables without gaps, and its blocks
//! side by side. Walks wait mostly for memory, so every later pass and check gains.

use super::{Flat, Program, Var};
use cranelift_entity::SecondaryMap;
use std::mem::take;

pub(super) fn compact(program: &mut Program) {
    let old = take(&mut program.variables);
    let mut numbers = SecondaryMap::<Var, Option<Var>>::new();
    numbers.resize(old.count());
    let Program { body, variables, .. } = program;
    let renew =
        |variable| *numbers[variable].get_or_insert_with(|| variables.adopt(&old, variable));
    // The old blocks are gone before the new are made, which so need not fill the holes among them.
    *body = Flat::renamed(take(body), old.count(), renew).into_block();
}
