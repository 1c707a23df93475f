//! Inlines a small recursive function into itself. Most calls in a tree of calls are leaves,
//! and this saves them their frames.
//!
//! ```il
//! il opt v1
//! let rec descend = λ⟨; k:¬int⟩. let label back = λr:int. k r in descend back in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let rec descend = λ⟨; k:¬int⟩.
//!   let label back = λr:int. k r in
//!   let label back1 = λr:int. back r in
//!   let label back2 = λr:int. back1 r in
//!   let label back3 = λr:int. back2 r in
//!   descend back3
//! in
//! halt
//! ```
//!
//! Needs `stack`, to tell a call from a tail call, and `regroup`. After Rugina and Rinard,
//! "Recursion Unrolling for Divide and Conquer Programs" (2000).

use super::Rewrite;
use super::budget::are_cheap_to_substitute;
use super::copy::Copier;
use super::inline::size_up_to;
use crate::il_cps::{Block, Call, Context, Exit, Function, Group, Sort, Statement};

/// The size that a function may grow to.
const LARGEST: usize = 120;
/// A function this small that calls itself at one place, as `@` does, spends most of its time on
/// frames. It is copied several times.
const TINY: usize = 20;
const TINY_ROUNDS: usize = 3;

pub(crate) fn unroll(body: &mut Block, context: &mut Context<'_>) {
    inside_out(body, &mut |function| {
        let Some(size) = size_up_to(&function.body, LARGEST / 2) else { return };
        let mut calls = 0;
        let mut has_other_work = false;
        function.body.for_each_block(&mut |block| {
            calls += usize::from(calls_and_returns(block, function));
            has_other_work |= calls_or_defines_another(block, function, context);
        });
        let rounds = match calls {
            0 => 0,
            _ if has_other_work => usize::from((calls + 1) * size <= LARGEST / 2),
            1 if size <= TINY => TINY_ROUNDS,
            _ => usize::from((calls + 1) * size <= LARGEST),
        };
        let Some(original) = (rounds > 0).then(|| function.clone()) else { return };
        for _ in 0..rounds {
            replace_calls(&mut function.body, &mut |block| {
                if calls_and_returns(block, &original)
                    && let Exit::Call(call) = &block.exit
                    && are_cheap_to_substitute(context, &call.type_arguments)
                {
                    context.note(Rewrite::Unroll);
                    Copier::new(context).replace_call(block, &original);
                }
            });
        }
    });
}

/// Visits each function that calls only itself.
fn inside_out(block: &mut Block, visit: &mut impl FnMut(&mut Function)) {
    block.for_each_child_mut(|child| inside_out(child, visit));
    for statement in &mut block.statements {
        if let Statement::Define(Group { sort: Sort::Function, recursive: true, members, .. }) =
            statement
            && let [function] = members.as_mut_slice()
        {
            visit(function);
        }
    }
}

/// Inner blocks go first, so that no copy is visited.
fn replace_calls(block: &mut Block, replace: &mut impl FnMut(&mut Block)) {
    block.for_each_child_mut(|child| replace_calls(child, replace));
    replace(block);
}

/// Beside that, the frames that unrolling saves are worth less code.
fn calls_or_defines_another(block: &Block, function: &Function, context: &Context<'_>) -> bool {
    let is_function =
        |it: &Statement| matches!(it, Statement::Define(Group { sort: Sort::Function, .. }));
    let own = function.slots.split(&function.parameters).1.first();
    let waits_for_another = |call: &Call| {
        let other = call.callee.var().filter(|&callee| callee != function.name);
        let signature = other.and_then(|callee| context.as_not(context.variable_type(callee)));
        let given = signature.and_then(|it| it.slots().split(&call.arguments).1.first());
        given.is_some_and(|given| given.var().as_ref() != own)
    };
    block.statements.iter().any(is_function)
        || matches!(&block.exit, Exit::Call(call) if waits_for_another(call))
}

/// Whether the block ends in a call of `function` that is not a tail call.
pub(super) fn calls_and_returns(block: &Block, function: &Function) -> bool {
    let Exit::Call(call) = &block.exit else { return false };
    let own = function.slots.split(&function.parameters).1;
    let given = function.slots.split(&call.arguments).1;
    call.callee == function.name.into()
        && own.iter().zip(given).any(|(&own, &given)| given != own.into())
}
