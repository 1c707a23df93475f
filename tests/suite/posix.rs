//! `Posix`, `Unix` and the sockets. The programs in `tests/posix` fork and redirect, so each needs a
//! process of its own, which the cases that every stage interprets do not get.

use std::fs;

use rstest::rstest;

use crate::harness::{Workspace, repository};

/// A program prints each of its checks that fails, and then how many it made.
#[rstest]
#[case::processes_and_files("processes_and_files.sml", "32 checks\n")]
#[case::mlton("mlton.sml", "9 checks\n")]
#[case::sockets("sockets.sml", "14 checks\n")]
fn a_program_passes_its_checks(
    #[case] name: &str,
    #[case] summary: &str,
    #[values("--check-il", "--interpret=direct")] option: &str,
) {
    let read = |name| fs::read_to_string(repository().join("tests/posix").join(name)).unwrap();
    let workspace = Workspace::new().with("program.sml", read("check.sml") + &read(name));
    workspace.run(&["run", option, "program.sml"]).exits(0).prints(summary);
}

#[rstest]
fn no_arguments_take_a_call_out_of_its_bounds(
    #[values("--check-il", "--interpret=direct")] option: &str,
) {
    let program = repository().join("tests/posix/bounds.il");
    let arguments = ["run", option, program.to_str().unwrap()];
    let refusals = "~22 ~34 0 ~34 ~22 ~22 ~22 ~22 ~22 ~22 Subscript";
    Workspace::new().run(&arguments).exits(0).prints(refusals);
}
