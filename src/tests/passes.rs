//! The table of passes against what is said of it: the example that opens each pass, and the manual.

use crate::pipeline::{Compiler, Options, passes};
use crate::source::Origin;
use crate::types::{Spelling, Stage};
use std::fs;
use std::path::{Path, PathBuf};

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The file that a pass is in, within the repository.
fn file_of(pass: &str) -> PathBuf {
    let module = match pass {
        "by-name" => "thunks".to_owned(),
        "close" => "closure".to_owned(),
        "generate" => "codegen".to_owned(),
        "inline-small" => "inline".to_owned(),
        _ => pass.replace('-', "_"),
    };
    let places =
        ["optimise/#.rs", "optimise/#/mod.rs", "direct/#.rs", "translate/#.rs", "#/mod.rs"];
    let mut paths = places.iter().map(|place| Path::new("src").join(place.replace('#', &module)));
    paths
        .find(|path| repository().join(path).exists())
        .unwrap_or_else(|| panic!("`{pass}` has no file"))
}

/// The text as the printer writes it, after these passes.
fn printed(text: &str, only: &[&str]) -> String {
    let names = only.iter().map(|&pass| pass.to_owned()).collect();
    let options = Options { check_il: true, only: names, ..Options::default() };
    let mut compiler = Compiler::new(options, |_| {});
    let file = compiler.sources.add("before.il".to_owned(), text.to_owned(), Origin::User);
    let mut program = compiler.read(file).unwrap().program;
    if !only.is_empty() {
        program = compiler.lower(program, Stage::Tal).unwrap();
    }
    program.print(&mut compiler.store, Spelling::Unicode)
}

#[test]
fn each_pass_does_what_its_opening_example_shows() {
    for pass in passes() {
        let code = fs::read_to_string(repository().join(file_of(pass.name))).unwrap();
        let lines = code.lines().map_while(|line| line.strip_prefix("//!"));
        let opening: String = lines.map(|line| format!("{}\n", line.trim_start())).collect();
        let blocks: Vec<&str> =
            opening.split("```").filter_map(|it| it.strip_prefix("il\n")).collect();
        let [before, after] = blocks[..] else {
            panic!("`{}` must open with two ```il blocks, a before and an after", pass.name)
        };
        let found = printed(before, &[pass.name]);
        assert!(found == printed(after, &[]), "the example of `{}` becomes\n{found}", pass.name);
        assert_ne!(found, printed(before, &[]), "`{}` leaves its example alone", pass.name);
    }
}

#[test]
fn the_manual_has_the_table_of_passes() {
    const HEAD: &str = "| Pass | Stage | Purpose |\n| --- | --- | --- |\n";
    let row = |pass: &crate::pipeline::Pass| {
        let alias = pass.alias.map(|alias| format!(", or `{alias}`")).unwrap_or_default();
        let link = format!("[`{}`](../{})", pass.name, file_of(pass.name).display());
        format!("| {link}{alias} | `{}` | {} |\n", pass.stage.name(), pass.purpose)
    };
    let path = repository().join("docs/passes.md");
    let written = fs::read_to_string(&path).unwrap();
    let (introduction, _) = written.split_once(HEAD).unwrap();
    let current = format!("{introduction}{HEAD}{}", passes().map(row).collect::<String>());
    if std::env::var_os("NOTNOT_UPDATE_MANUAL").is_some() {
        return fs::write(path, current).unwrap();
    }
    assert!(
        written == current,
        "docs/passes.md is stale; set NOTNOT_UPDATE_MANUAL=1 to rewrite it"
    );
}
