//! Passes from well-typed IL-CPS to well-typed IL-CPS, one to a file; `specs/optimise.md` gives
//! their rules. Each is given a body and its context, as a pass from another crate is, and uses only
//! the public API: `tests/outside.rs` compiles this folder in another crate.
//!
//! They all work whether or not `stack` has marked the program.

pub(crate) mod contify;
pub(crate) mod cse;
pub(crate) mod flatten;
pub(crate) mod hoist;
pub(crate) mod inline;
pub(crate) mod instantiate;
pub(crate) mod localise;
pub(crate) mod loopify;
pub(crate) mod narrow_arrays;
pub(crate) mod nest;
pub(crate) mod peel;
pub(crate) mod propagate;
pub(crate) mod regroup;
pub(crate) mod saturate;
pub(crate) mod shrink;
pub(crate) mod sink;
pub(crate) mod specialise;
pub(crate) mod stack;
pub(crate) mod thread;
pub(crate) mod unbox;
pub(crate) mod unbox_sums;
pub(crate) mod uncurry;
pub(crate) mod unmask;
pub(crate) mod unroll;
pub(crate) mod untag;
pub(crate) mod unwrap;
pub(crate) mod unzip;
pub(crate) mod value_ranges;

// What the passes share.
mod budget;
mod census;
mod copy;
mod dummy;
mod retype;
mod rewrites;
mod workers;

pub(crate) use rewrites::{Rewrite, Rewrites};
