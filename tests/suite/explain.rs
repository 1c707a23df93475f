//! Codes in reports, and `notnot explain`. The catalogue itself is tested in `src/tests/explain.rs`.

use std::fs;

use crate::harness::{Outcome, Workspace, files_under, repository};

/// Runs the example under `title` as the page says to.
fn follow(page: &str, title: &str) -> Outcome {
    let (_, rest) = page.split_once(&format!("\n{title} (notnot ")).unwrap();
    let (command, rest) = rest.split_once("):\n").unwrap();
    let lines = rest.lines().take_while(|line| line.is_empty() || line.starts_with(' '));
    let arguments: Vec<_> = command.split(' ').collect();
    let text = lines.collect::<Vec<_>>().join("\n");
    Workspace::new().with(arguments[arguments.len() - 1], text).run(&arguments)
}

#[test]
fn each_example_with_a_command_of_its_own_gives_its_code() {
    let mut codes = vec!["E0205".to_owned()];
    for area in files_under(&repository().join("src/explain/catalogue")) {
        let area = fs::read_to_string(area).unwrap();
        let has_command = |line: &str| line.strip_prefix("> ").is_some_and(|it| it.contains(' '));
        let entries = area.split("\n# ").filter(|entry| entry.lines().any(has_command));
        codes.extend(entries.map(|entry| entry.split(' ').next().unwrap().to_owned()));
    }
    assert!(codes.len() > 1);
    for code in codes {
        let page = Workspace::new().run(&["explain", &code]).exits(0).text();
        let wrong = follow(&page, "Wrong").exits(1).says(&format!("code: {code}"));
        assert_eq!(wrong.count_errors(), 1, "{code}");
        follow(&page, "Mended").exits(0);
    }
}

#[test]
fn explain_lists_the_codes_and_refuses_an_unknown_one() {
    let workspace = Workspace::new();
    let index = workspace.run(&["explain"]).exits(0).text();
    let listed = index.lines().filter(|line| line.starts_with("  "));
    assert_eq!(listed.count(), include_str!("../error_codes.txt").lines().count());
    workspace.run(&["explain", "Cps-Cal"]).exits(2).prints("").says("E1212 (Cps-Call)");
    workspace.run(&["explain", "zzzz"]).exits(2).says("lists them all");
}

#[test]
fn a_message_in_json_has_its_code_if_it_is_about_the_program() {
    let check = |input: &[&str]| {
        Workspace::new().run(&[&["check", "--message-format=json"], input].concat())
    };
    check(&["-e", "fn 1 => 2"]).exits(0).says(r#""code":"W0301""#);
    check(&["-e", "il cps v1 1 2"]).exits(1).says(r#""code":"E1212""#);
    check(&["absent.sml"]).exits(2).says(r#""code":null"#);
}
