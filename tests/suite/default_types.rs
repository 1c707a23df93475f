//! `--default-type`. The first line of each program under `tests/default_types` has its flags.

use std::fs;
use std::path::PathBuf;

use notnot::{DefaultType, Source};
use rstest::rstest;

use crate::harness::{Workspace, finish};

#[rstest]
fn prints_its_output(#[files("tests/default_types/*.sml")] program: PathBuf) {
    let text = fs::read_to_string(&program).unwrap();
    let (flags, _) = text.strip_prefix("(* flags:").unwrap().split_once("*)").unwrap();
    let workspace = Workspace::new();
    let mut run = workspace.notnot(&["run", "--check-il"]);
    let expected = fs::read(program.with_extension("out")).unwrap();
    finish(run.args(flags.split_whitespace()).arg(&program)).exits(0).prints(expected);
}

#[test]
fn the_last_choice_counts() {
    let source = Source::new("wide.sml", "val n = 4294967296").default_type(DefaultType::Int32);
    assert!(source.elaborate().is_err());
    assert!(source.default_type(DefaultType::Int63).elaborate().is_ok());
}

#[test]
fn a_clash_with_the_widths_of_mlton_names_the_option() {
    let matched = "structure S : sig val f : word -> int end = struct val f = Word32.toInt end";
    for (text, ty) in [("Int32.toInt (size \"a\")", "int32"), (matched, "word32")] {
        let workspace = Workspace::new();
        workspace.run(&["check", "-e", text]).exits(1).says(&format!("`--default-type {ty}`"));
        workspace.run(&["check", "--default-type", ty, "-e", text]).exits(0);
    }
}
