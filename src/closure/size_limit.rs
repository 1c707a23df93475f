//! Refuses a program whose functions and labels have too many free variables in all.
//!
//! Closures, and the types of typed assembly, spell all of those out. That is quadratic in a function
//! that keeps thousands of values alive over thousands of calls, so here they are only counted.

use super::globals::Globals;
use crate::il_cps::{Block, Collector, Context, Group, HandleSet, Span, Var};

/// Enough for 5,000 values that are each alive across 5,000 calls.
pub(super) const MOST_KEPT: usize = 30_000_000;

/// Fails with the place of the use that goes over the limit.
pub(super) fn check(body: &Block, context: &Context, globals: &Globals) -> Result<(), Span> {
    let mut tally = Tally { globals, definitions: HandleSet::new(), kept: 0, exceeded_at: None };
    context.collect_free(body, &mut tally);
    tally.exceeded_at.map_or(Ok(()), Err)
}

struct Tally<'a> {
    globals: &'a Globals,
    /// The names of functions and labels, which do not count.
    definitions: HandleSet<Var>,
    kept: usize,
    exceeded_at: Option<Span>,
}

impl Collector for Tally<'_> {
    type Set = ();

    fn enter(&mut self, group: &Group) {
        self.definitions.extend(group.members.iter().map(|member| member.name));
    }

    fn variable(&mut self, variable: Var, span: Span, sets: &mut [()]) {
        if !self.globals.contains(variable) && !self.definitions.contains(variable) {
            self.kept += sets.len();
        }
        if self.kept > MOST_KEPT {
            self.exceeded_at.get_or_insert(span);
        }
    }
}
