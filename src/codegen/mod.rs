//! From closed, hoisted code to typed assembly, one function at a time.
//! `specs/codegen.md` defines it.
//!
//! ```il
//! il closure v1
//! code first = λ⟨pair:×[int, int]; k:¬int⟩.
//!   let x = π₀ pair in
//!   k x
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il tal v1
//! main main
//!
//! code first(×[int, int]; ¬int)
//! L0: live(rax: ×[int, int])
//!   load rax, rax[0] as ×[int, int]
//!   ret
//!
//! code main()
//! L0:
//!   halt
//! ```
//!
//! Needs `close`. After Morrisett, Walker, Crary and Glew, "From System F to Typed Assembly
//! Language" (POPL 1998).
//!
//! ```text
//! select     instructions over any number of values, in a graph of blocks
//! fuse       a load into the one instruction that reads it
//! order      the blocks, so that loops are in one piece, and how often each may run
//! reloads    out of the loops that make no call
//! allocate   a register or a slot for each value, by regalloc2
//! mirror     the slots that a loop reloads, in the registers that it leaves free
//! propagate  copies, so that fewer moves remain
//! annotate   the types of the live locations, at each label and safepoint
//! coalesce   the two ends of a move into one register
//! arrange    the frame where it is needed, and the blocks so that they fall through
//! prove      that some tests cannot fail, and leave them out
//! ```
//!
//! Only selection makes types, so the rest runs on all cores.

mod allocate;
mod annotate;
mod arrange;
mod big_numbers;
mod coalesce;
mod enumerations;
mod fuse;
mod graph;
mod label_uses;
mod layout;
mod limits;
mod mirror_slots;
mod order;
mod propagate;
mod prove;
mod reloads;
mod select;

pub(crate) use prove::prove;

use crate::source::{Diagnostic, Sources};
use crate::types::Store;
use crate::{cps, tal};
use cranelift_entity::EntityRef;

/// `program` is well typed, and at the closure stage.
pub(crate) fn generate(
    program: &cps::Program,
    store: &mut Store,
    sources: &Sources,
) -> Result<tal::Program, Box<Diagnostic>> {
    limits::check_objects(program)?;
    let (mut selected, tags) = select::select(program, store, sources);
    selected.iter_mut().for_each(|(_, graph)| big_numbers::mark_cold(graph, store));
    let functions = tal::map_in_parallel(selected, |(function, mut graph)| {
        fuse::fuse_loads(&mut graph);
        let order = order::order(&mut graph);
        reloads::hoist_reloads(&mut graph, &order);
        let mut placed = allocate::allocate(graph, &order);
        mirror_slots::mirror_slots(&mut placed);
        propagate::propagate_copies(&mut placed);
        let mut annotated = annotate::annotate(placed);
        coalesce::coalesce(&mut annotated);
        let (frame, blocks) = arrange::arrange(annotated);
        tal::Function { frame, blocks, ..function }
    });
    functions.iter().try_for_each(limits::check_frame)?;
    Ok(tal::Program {
        datatypes: program.datatypes.clone(),
        unwinding: program.unwinding,
        globals: program.globals.clone(),
        global_facts: tal::GlobalFacts::new(),
        tags,
        functions: functions.into_iter().collect(),
        main: tal::FunctionId::new(program.code.len()),
    })
}
