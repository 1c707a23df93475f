//! The optimiser.

use crate::optimise::*;
use crate::{assert_same, assert_same_on};
use notnot::il_cps::{Block, Context};
use notnot::{Extension, Options, Source, Stage};
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

type Pass = fn(&mut Block, &mut Context<'_>);

const PASSES: [(&str, Pass); 29] = [
    ("contify", contify::contify),
    ("cse", cse::cse),
    ("flatten", flatten::flatten),
    ("hoist", hoist::hoist),
    ("inline", inline::inline),
    ("inline-small", inline::inline_small),
    ("instantiate", instantiate::instantiate),
    ("localise", localise::localise),
    ("loopify", loopify::loopify),
    ("narrow-arrays", narrow_arrays::narrow_arrays),
    ("nest", nest::nest),
    ("peel", peel::peel),
    ("propagate", propagate::propagate),
    ("regroup", regroup::regroup),
    ("saturate", saturate::saturate),
    ("shrink", shrink::shrink),
    ("sink", sink::sink),
    ("specialise", specialise::specialise),
    ("stack", |body, context| {
        if stack::mark_whole(body, context).is_err() {
            stack::mark_part(body, context);
        }
    }),
    ("thread", thread::thread),
    ("unbox", unbox::unbox),
    ("unbox-sums", unbox_sums::unbox_sums),
    ("uncurry", uncurry::uncurry),
    ("unmask", unmask::unmask),
    ("unroll", unroll::unroll),
    ("untag", untag::untag),
    ("unwrap", unwrap::unwrap),
    ("unzip", unzip::unzip),
    ("value-ranges", value_ranges::value_ranges),
];

#[test]
fn passes() {
    let made = Arc::new(Mutex::new(BTreeSet::new()));
    let copies = PASSES.map(|(name, pass)| {
        let made = made.clone();
        let copy = Extension::cps_pass(&format!("copy-of-{name}"), move |body, context| {
            pass(body, context);
            let rewrites = Rewrites::so_far(context);
            let counted = Rewrite::ALL.iter().filter(|&&rewrite| rewrites.count(rewrite) > 0);
            made.lock().unwrap().extend(counted.map(|rewrite| rewrite.name()));
            Ok(())
        });
        copy.instead_of(name)
    });
    let rewritten = Source::new("rewrites.sml", include_str!("rewrites.sml")).elaborate().unwrap();
    assert_same_on(
        &[rewritten],
        Stage::Opt,
        &Options::default(),
        Options::default(),
        copies.clone(),
    );

    // `one_shot` counts where `stack` marks nothing, and any outside pass clears it.
    let cleared = Options::default().with(Extension::cps_pass("idle", |_, _| Ok(()))).unwrap();
    let capturing = Source::new("capture.sml", include_str!("capture.sml")).elaborate().unwrap();
    assert_same_on(&[capturing], Stage::Opt, &cleared, Options::default(), copies.clone());
    assert_same(Stage::Opt, &cleared, Options::default(), copies);

    let made = made.lock().unwrap();
    let idle = Rewrite::ALL.iter().filter(|rewrite| !made.contains(rewrite.name()));
    assert_eq!(Vec::from_iter(idle), Vec::<&Rewrite>::new(), "the programs must try every rule");
}
