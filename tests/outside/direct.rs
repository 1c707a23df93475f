//! The passes within the direct IL.

use crate::{PROGRAMS, assert_same};
use notnot::il_direct::Context;
use notnot::{Evaluation, Extension, Options, Stage};

#[path = "../../src/direct/anf.rs"]
mod anf;
#[path = "../../src/direct/prune.rs"]
mod prune;
#[path = "../../src/direct/trace.rs"]
mod trace;

fn copy(pass: fn(&mut Context)) -> Extension {
    Extension::direct_pass("copy", move |program| {
        pass(program);
        Ok(())
    })
}

#[test]
fn prune_and_by_name() {
    let plain = Options::default();
    assert_same(Stage::Direct, &plain, plain.clone(), [copy(prune::prune).instead_of("prune")]);
    let by_name = plain.clone().evaluation(Evaluation::ByName);
    assert_same(Stage::Direct, &by_name, plain, [copy(crate::translate::copies::by_name)]);
}

#[test]
fn anf() {
    let outside = Options::default().with(copy(anf::anf)).unwrap();
    for program in &*PROGRAMS {
        let built_in = program.convert(Stage::Anf, &Options::default()).unwrap();
        assert_eq!(
            program.convert(Stage::Direct, &outside).unwrap().to_string(),
            built_in.to_string()
        );
    }
}

/// Only the command line can ask for the built-in one.
#[cfg(feature = "cli")]
#[test]
fn trace() {
    let outside = Options::default().with(copy(trace::trace)).unwrap();
    let built_in = std::process::Command::new(env!("CARGO_BIN_EXE_notnot"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/outside"))
        .args(["emit", "direct", "--trace-exceptions", "data.sml"])
        .output()
        .unwrap();
    let traced = PROGRAMS[0].convert(Stage::Direct, &outside).unwrap().to_string();
    assert!(traced.contains("raised at data.sml"));
    assert_eq!(traced, String::from_utf8(built_in.stdout).unwrap());
}
