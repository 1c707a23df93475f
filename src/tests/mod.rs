//! Tests that need the inside of several folders at once. None of this is shipped.

mod continuation_passing;
mod explain;
mod extra_passes;
mod habits;
mod mutate;
mod open;
mod passes;
mod rules;
mod stepping;
mod translations;
mod wrong_passes;
