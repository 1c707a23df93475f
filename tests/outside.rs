//! The built-in translations need only the public API. Their files are compiled again here, in
//! another crate, and each copy is plugged in as an [`Extension`] and must give the same program.

use notnot::{Extension, Options, Program, Source, Stage};
// What the included files know as `crate::…`.
use notnot::{DirectProgram, Outcome, Unsupported, exceptions, il_cps, il_direct, il_types};
use std::sync::LazyLock;

#[path = "outside/closure.rs"]
mod closure;
#[path = "outside/convert.rs"]
mod convert;
#[path = "outside/direct.rs"]
mod direct;
#[path = "outside/misuse.rs"]
mod misuse;
#[path = "../src/optimise/mod.rs"]
mod optimise;
#[path = "outside/passes.rs"]
mod passes;
#[path = "outside/translate.rs"]
mod translate;

// `regroup` needs an algorithm on graphs, which knows nothing of the compiler.
#[path = "../src/graph.rs"]
mod graph;
mod source {
    pub use notnot::il_cps::deep;
}

/// Together they have every form of the direct IL.
static PROGRAMS: LazyLock<[Program; 2]> = LazyLock::new(|| {
    let sources = [
        Source::new("data.sml", include_str!("outside/data.sml")),
        Source::new("control.sf", include_str!("outside/control.sf")),
    ];
    sources.map(|source| source.elaborate().unwrap())
});

/// Compiles each program to `stage`, under `built_in` and under `outside` with the `copies`.
#[track_caller]
fn assert_same(
    stage: Stage,
    built_in: &Options,
    outside: Options,
    copies: impl IntoIterator<Item = Extension>,
) {
    assert_same_on(&*PROGRAMS, stage, built_in, outside, copies);
}

#[track_caller]
fn assert_same_on(
    programs: &[Program],
    stage: Stage,
    built_in: &Options,
    outside: Options,
    copies: impl IntoIterator<Item = Extension>,
) {
    let outside = copies.into_iter().fold(outside, |options, copy| options.with(copy).unwrap());
    for program in programs {
        let text = |options| program.convert(stage, options).unwrap().to_string();
        assert_eq!(text(&outside), text(built_in));
    }
}
