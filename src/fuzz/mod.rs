//! Generates programs, verifies them, and shrinks those that fail. See `docs/fuzzing.md`.

mod campaign;
mod examine;
mod exhaustive;
pub(crate) mod generate;
pub(crate) mod generate_il;
mod inspect;
mod reduce;
mod reduce_il;
mod routes;
mod search;
mod specimen;
#[cfg(test)]
mod tests;
mod workers;

pub(crate) use campaign::{Campaign, Outcome, Programs, TINY_NURSERY, Tally};
pub(crate) use examine::{catch_panic, is_examining};
pub(crate) use exhaustive::Showing;
pub(crate) use search::suitable_il;
pub(crate) use specimen::{ShownBy, Specimen};
