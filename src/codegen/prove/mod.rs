//! Leaves out the tests that cannot fail, and states the facts from which the checker sees that.
//!
//! ```text
//! L1: live(rax: array[int], rbx: int, rdi: int) where(0 ≤ rbx, rdi ≤ |rax|, rbx + 1 ≤ rdi)
//!   op %array_set[int](rax, rbx, 0) proved
//!   op rbx, %int_add(rbx, 1) proved
//!   jif %int_lt(rbx, rdi), L1
//! ```
//!
//! It works on finished assembly, with the checker's own account of each instruction. So whatever
//! it finds can be stated, wherever the allocator has put the values. See Note [Facts].
//!
//! ```text
//! flow     which blocks lead to a test that is worth the search, and in what order
//! infer    all that holds at each of their labels
//! remove   the tests that this decides, and the code that only they needed
//! state    those facts alone on which a removal rests
//! ```
//!
//! After Cousot and Cousot, "Abstract Interpretation" (POPL 1977), in the domain of Miné, "A New
//! Numerical Abstract Domain Based on Difference-Bound Matrices" (PADO 2001).

mod flow;
mod globals;
mod infer;
mod remove;
mod state;

use crate::tal::{self, Fact, Function, GlobalFacts, Instruction, Knowledge, Place, Proofs, Term};
use crate::types::{Global, Store, Text, Type};
use cranelift_entity::PrimaryMap;
use flow::Flow;

/// What the search in every function uses.
#[derive(Clone, Copy)]
struct Setting<'a> {
    globals: &'a PrimaryMap<Global, (Text, Type)>,
    global_facts: &'a GlobalFacts,
    store: &'a Store,
}

impl<'a> Setting<'a> {
    fn assuming(self, facts: &[Fact]) -> Knowledge<'a> {
        Knowledge::assuming(facts, self.global_facts, self.store)
    }

    fn term_of(self, global: Global) -> Option<Term> {
        Term::of(Place::Global(global), self.globals[global].1, self.store)
    }

    fn proofs<'p>(self, function: &'p Function) -> Proofs<'p, 'a> {
        Proofs { function, global_facts: self.global_facts, store: self.store }
    }

    fn has_facts(self, global: Global) -> bool {
        !self.global_facts[global].is_empty()
    }
}

/// `program` has no facts yet.
pub(crate) fn prove(program: &mut tal::Program, store: &Store) {
    let tal::Program { globals, functions, global_facts, .. } = program;
    let lengths = globals::constant_lengths(functions, Setting { globals, global_facts, store });
    let improve_all = |global_facts: &GlobalFacts| -> Option<Vec<_>> {
        let setting = Setting { globals, global_facts, store };
        let improved = tal::map_in_parallel(functions.values().collect(), |function| {
            let improved = improve(function, setting);
            let owes_facts = improved.is_none() && sets(function, |it| setting.has_facts(it));
            (!owes_facts).then_some(improved)
        });
        improved.into_iter().collect()
    };
    // With more assumed, widening may take another course and miss what it found before.
    let (improved, lengths) = match improve_all(&lengths) {
        Some(improved) => (improved, lengths),
        None => (improve_all(global_facts).unwrap_or_default(), GlobalFacts::new()),
    };
    *global_facts = lengths;
    for (function, improved) in functions.values_mut().zip(improved) {
        if let Some(improved) = improved {
            *function = improved;
        }
    }
}

/// Nothing if there is nothing to gain, or if the search or the checker reaches one of its limits.
// Rule Prove-Test
fn improve(function: &Function, setting: Setting) -> Option<Function> {
    let flow = Flow::of(function, |global| setting.has_facts(global))?;
    let mut invariants = infer::infer(function, &flow, setting)?;
    let removals = remove::find(function, &flow, &invariants, setting);
    if removals.is_empty() && !sets(function, |global| setting.has_facts(global)) {
        return None;
    }
    let mut improved = function.clone();
    remove::apply(&mut improved, &removals, &mut invariants);
    state::state_needed(&mut improved, &invariants, setting)?;
    setting.proofs(&improved).check().ok()?;
    Some(improved)
}

fn instructions(function: &Function) -> impl Iterator<Item = &Instruction> {
    function.blocks.values().flat_map(|block| &block.steps).map(|step| &step.instruction)
}

fn sets(function: &Function, is_sought: impl Fn(Global) -> bool) -> bool {
    instructions(function)
        .any(|it| matches!(*it, Instruction::SetGlobal { global, .. } if is_sought(global)))
}
