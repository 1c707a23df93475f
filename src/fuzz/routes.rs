//! The lists of passes that a generated IL program is taken through.

use super::examine::Subject;
use super::generate::Random;
use super::generate_il::Control;
use super::specimen::{Cause, Finding};
use crate::convert::Exceptions;
use crate::pipeline::{Continuations, Failure, Options, passes};
use crate::types::Stage;

const RANDOM_ORDERS: usize = 2;
const MOST_RANDOM_PASSES: usize = 10;

/// The variants that promise to compile a program with such control.
pub(super) fn suitable(variants: &[Options], stage: Stage, control: Control) -> Vec<Options> {
    let suits = |options: &&Options| {
        stage != Stage::Direct
            || !(control.handlers && options.exceptions == Exceptions::None
                || control.letcc && options.continuations == Continuations::Stack)
    };
    variants.iter().filter(suits).cloned().collect()
}

/// Whether this is no fault: IL-CPS need not keep its continuations fit for the stack, and a
/// half-finished pass may decline a program.
pub(super) fn may_refuse(subject: &Subject, finding: &Finding) -> bool {
    match finding.cause {
        Cause::Extra(Failure::Declined) => true,
        Cause::OutlivesStack => subject.program.stage() == Stage::Cps,
        Cause::Extra(_) | Cause::Other => false,
    }
}

/// The whole pipeline under each variant, each pass alone, and some random orders.
pub(super) fn routes(stage: Stage, seed: u64, variants: &[Options]) -> Vec<Options> {
    let mut all: Vec<Options> = variants.iter().map(|it| through(it, &it.route(stage))).collect();
    if stage == Stage::Closure {
        return all;
    }
    let mut random = Random::new(!seed);
    for pass in passes_taking(stage) {
        let variant = &variants[random.below(variants.len())];
        if !variant.skip.iter().any(|skipped| skipped == pass) {
            all.push(through(variant, &[pass]));
        }
    }
    for _ in 0..RANDOM_ORDERS {
        let variant = &variants[random.below(variants.len())];
        all.push(through(variant, &random_order(variant, stage, &mut random)));
    }
    all
}

fn passes_taking(stage: Stage) -> Vec<&'static str> {
    passes().filter(|pass| pass.takes(stage)).map(|pass| pass.name).collect()
}

fn through(options: &Options, passes: &[&str]) -> Options {
    Options { only: passes.iter().map(|&pass| pass.to_owned()).collect(), ..options.clone() }
}

/// The variant's own route, with random optimisations in place of its own.
fn random_order(variant: &Options, stage: Stage, random: &mut Random) -> Vec<&'static str> {
    let mut optimisations = passes_taking(Stage::Opt);
    optimisations.retain(|&pass| pass != "close");
    let mut order = variant.route(stage);
    order.retain(|&pass| !optimisations.contains(&pass) && (pass != "prune" || random.one_in(2)));
    if let Some(position) = order.iter().position(|&pass| pass == "convert")
        && random.one_in(3)
    {
        order.insert(position, "anf");
    }
    optimisations.retain(|&pass| !variant.skip.iter().any(|skipped| skipped == pass));
    let count = if optimisations.is_empty() { 0 } else { random.between(0, MOST_RANDOM_PASSES) };
    // An extra pass may be in the place of `close`, or leap past it.
    let is_past = |name: &&str| variant.stage_after(name) >= Some(Stage::Closure);
    let closing = order.iter().position(is_past).unwrap_or(order.len());
    order.splice(closing..closing, (0..count).map(|_| random.pick(&optimisations)));
    order
}
