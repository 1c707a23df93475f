//! Marks return and failure continuations as second class, so that they can live on the stack. See
//! Note [Slots].
//!
//! ```il
//! il cps v1
//! let identity = λ⟨x:int, k:¬int, h:¬exn⟩. k x in
//! let done = λr:int. halt in
//! let top = λe:exn. uncaught e in
//! identity ⟨7, done, top⟩
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let identity = λ⟨x:int; k:¬int, h:¬exn⟩. k x in
//! let label done = λr:int. halt in
//! let label top = λe:exn. uncaught e in
//! identity ⟨7, done, top⟩
//! ```
//!
//! A `¬` that has the shape of a translated → or ∀ gets its slots, and every other λ becomes a
//! label, if the whole program keeps the discipline. Otherwise each occurrence of a function type has
//! a *mode*, stack or heap, and only what must be on the heap stays there. That is a selective CPS
//! translation run backwards.
//!
//! Needs the shapes of types that `convert` makes, so it runs before any pass changes them.
//! Continuations are second class as in Kennedy, "Compiling with Continuations, Continued" (ICFP
//! 2007).
//!
//! Note [Two modes]
//!
//! A call without slots never comes back, so it needs no frame that is on the stack, and the back end
//! drops them all. So to throw costs a function nothing: only one that captures, or waits for one that
//! does, is on the heap. And the stack is empty at each capture, which therefore copies nothing.
//!
//! No pass may move the body of a function without slots into one that has them. The frames would
//! then stay while it runs.
//!
//! ```text
//! whole      the marking by shapes
//! modes      the unknowns, and their implications
//! annotate   types with modes in them
//! uses       a name for each use of a function, and copies for those that differ
//! infer      the constraints
//! resolve    from a solution to types
//! mark       from a solution to terms
//! ```

mod annotate;
mod infer;
mod mark;
mod modes;
mod resolve;
mod uses;
mod whole;

pub(crate) use whole::mark_whole;

use super::budget::{Budget, weight};
use crate::il_cps::{Block, Context, HandleSet};
use crate::il_types::{Outline, Slots, Type};
use annotate::Annotations;
use infer::Given;
use modes::Solution;
use resolve::Resolver;
use uses::Copies;

/// The copies of functions may add up to this many times the program's weight, and a little more.
const GROWTH: usize = 2;
const ALLOWANCE: usize = 4_000;
/// A copy may need copies of what it calls, which the next round finds.
const MOST_ROUNDS: usize = 16;
/// A round may take this many steps for each unit of the program's weight, and a few more.
const STEPS: usize = 200;
const SPARE_STEPS: usize = 100_000;

/// Marks as much as it can of a program that [`mark_whole`] refuses.
pub(crate) fn mark_part(body: &mut Block, context: &mut Context<'_>) {
    let mut has_function = false;
    body.for_each_block(&mut |block| {
        let is_function = |name| slots_of(context, context.variable_type(name)) != Slots::None;
        block.for_each_binder(|variable| has_function |= is_function(variable));
    });
    // What an open program assumes could do anything.
    if !has_function || context.is_open() {
        return;
    }
    uses::name_uses(body, context);
    let steps = STEPS * weight(body) + SPARE_STEPS;
    let mut notes = Annotations::new(context, steps);
    let mut eraser = Resolver::new(Solution::all_on_heap());
    let mut copies = Copies::new(Budget::new(body, GROWTH, ALLOWANCE));
    for round in 1.. {
        let is_function = |name| notes.slots(context, context.variable_type(name)) != Slots::None;
        // Without schemes no use can differ from its function, so that round is the last.
        let polymorphic = if round < MOST_ROUNDS && !copies.is_over_budget {
            uses::shared_groups(body, &is_function)
        } else {
            HandleSet::new()
        };
        notes.restart(steps);
        let given = Given { polymorphic: &polymorphic, on_heap: &copies.on_heap };
        let found = infer::infer(body, context, &mut notes, &mut eraser, given);
        let solution = notes.modes.solve();
        if !copies.ask(&found.instances, &solution) {
            return mark::mark(
                body,
                context,
                &notes,
                Resolver::new(solution),
                &found.continuations,
            );
        }
        copies.make(body, context);
    }
}

/// A translated → takes one value and a translated ∀ one type. What follows are its slots.
fn slots_of(context: &Context<'_>, ty: Type) -> Slots {
    let Outline::Not(signature) = context.outline(ty) else { return Slots::None };
    let is_continuation = |&ty: &Type| match context.outline(ty) {
        Outline::Not(inner) => inner.kinds().is_empty() && inner.parameters().len() == 1,
        _ => false,
    };
    match signature.parameters().get(usize::from(signature.kinds().is_empty())..) {
        Some([k]) if is_continuation(k) => Slots::Return,
        Some([k, Type::HANDLER]) if is_continuation(k) => Slots::ReturnAndFailure,
        _ => Slots::None,
    }
}
