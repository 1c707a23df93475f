//! Looks among the generated programs of the direct IL for one with some property.

use super::Programs;
use super::examine::Subject;
use super::generate_il::{Control, generate_il};
use crate::pipeline::Il;
use crate::types::Stage;

const ATTEMPTS: usize = 100;
/// The attempts get smaller, and reach the least size after so many.
const DESCENT: usize = 40;
const LEAST_SIZE: usize = 3;

/// One program, for which `suits` holds unless the search gave up. Seeds that differ by less than
/// 2³² search among different programs.
pub(crate) fn suitable_il(
    seed: u64,
    size: usize,
    control: Control,
    suits: impl Fn(&Il) -> bool,
) -> Programs {
    let stage = Stage::Direct;
    let mut attempts = (0..ATTEMPTS).map(|attempt| {
        let smaller = size.saturating_sub(size * attempt / DESCENT).max(LEAST_SIZE.min(size));
        (seed.wrapping_add((attempt as u64) << 32), smaller)
    });
    let found = attempts.find(|&(seed, size)| {
        let text = generate_il(stage, seed, size, control).text;
        // A text that cannot be read is left for the campaign to report.
        Subject::read("candidate.il", &text).map_or(true, |subject| suits(&subject.program))
    });
    let (seed, size) = found.unwrap_or((seed, size));
    Programs::Il { seed, count: 1, size, stage, control }
}
