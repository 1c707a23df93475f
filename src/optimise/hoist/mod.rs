//! Takes what does not change out of a small innermost loop, by peeling off its first turn. The later
//! turns use that turn's results. So nothing is computed early, and what may fail still fails in its
//! place: a checked product or a row of a matrix is hoisted as well as a field is.
//!
//! ```il
//! il opt v1
//! let label top = λe:exn. uncaught e in
//! let n = %argument_count() in
//! let rec label loop = λi:int.
//!   let square = %int_mul(n, n) else top in
//!   let next = %int_add(i, square) else top in
//!   loop next
//! in
//! loop 0
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let label top = λe:exn. uncaught e in
//! let n = %argument_count() in
//! let label loop = λi:int.
//!   let square = %int_mul(n, n) else top in
//!   let next = %int_add(i, square) else top in
//!   let rec label loop = λi1:int.
//!     let next1 = %int_add(i1, square) else top in
//!     loop next1
//!   in
//!   loop next
//! in
//! loop 0
//! ```
//!
//! Needs `contify`, and `cse` so that each invariant counts once. It is the loop peeling of Bacon,
//! Graham and Sharp, "Compiler Transformations for High-Performance Computing" (1994).

mod invariants;
mod scope;
mod survey;

use super::Rewrite;
use super::copy::Copier;
use crate::il_cps::{Block, Context, Function, Group, Sort, Statement};
use invariants::Invariants;
use scope::{define_innermost, replace, sink_labels};
use survey::Survey;

/// In instructions of each turn: the least that is worth a copy, and the least share of the loop.
const LEAST_GAIN: usize = 3;
const LEAST_SHARE: usize = 8;

pub(crate) fn hoist(block: &mut Block, context: &mut Context<'_>) {
    block.for_each_child_mut(|child| hoist(child, context));
    let mut position = 0;
    while let Some(statement) = block.statements.get_mut(position) {
        if let Statement::Define(Group { sort: Sort::Label, recursive, members, .. }) = statement
            && let ([label], true) = (&mut members[..], *recursive)
            && let Some(survey) = Survey::of(label)
            && is_worth_it(Invariants::new(&survey, context).most_gain(&label.body), &survey)
        {
            let exits = survey.take_exits(&mut label.body, context);
            *recursive = !peel(label, &survey, context);
            let count = exits.len();
            block.statements.splice(position..position, exits);
            position += count;
        }
        position += 1;
    }
}

fn is_worth_it(gain: usize, survey: &Survey) -> bool {
    gain >= LEAST_GAIN && gain * LEAST_SHARE >= survey.cost
}

/// Makes `first` the first turn, if enough of what is invariant is on the way round.
fn peel(first: &mut Function, survey: &Survey, context: &mut Context<'_>) -> bool {
    sink_labels(&mut first.body);
    let mut later = first.clone();
    let mut invariants = Invariants::new(survey, context);
    if !is_worth_it(invariants.remove(&mut later.body, first.name), survey) {
        return false;
    }
    context.note(Rewrite::Hoist);
    let name = context.copy_variable(first.name);
    for body in [&mut first.body, &mut later.body] {
        replace(body, |variable| (variable == later.name).then_some(name));
    }
    later.name = name;
    Copier::new(context).rename_inside(&mut later);
    let definition = Statement::define_recursive(Sort::Label, vec![later]);
    define_innermost(&mut first.body, definition, name);
    true
}
