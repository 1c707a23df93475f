//! The catalogue of error codes against the compiler. The examples that need a command other than
//! `check` are run by the suite.

use super::rules::specified;
use crate::explain::{Entry, Example, entries, find, near, number_of};
use crate::pipeline::{CompileError, Compiler, Options};
use crate::source::{Diagnostic, ErrorCode, Origin, Severity};
use crate::syntax::Dialect;
use std::collections::BTreeSet;

/// What `notnot check` would show.
pub(super) fn shown(text: &str, extension: &str) -> Vec<Diagnostic> {
    let name = format!("example.{extension}");
    let dialect = Dialect::of_file(&name);
    let mut compiler = Compiler::new(Options::default(), |_| {});
    compiler.openness = (extension == "il").then(Default::default);
    let file = compiler.sources.add(name, text.to_owned(), Origin::User);
    let outcome = match extension {
        "il" => compiler.read(file),
        _ => compiler.elaborate(&[(file, dialect)], false),
    };
    match outcome {
        Ok(front_end) => front_end.warnings,
        Err(CompileError::Program(all)) => {
            all.into_iter().filter(|each| each.severity == Severity::Error).collect()
        }
        Err(other) => panic!("{other:?}"),
    }
}

fn reported(example: &Example, extension: &str) -> Vec<&'static str> {
    shown(&example.text, extension).iter().map(|diagnostic| number_of(diagnostic.code)).collect()
}

#[test]
fn each_example_gives_its_code_alone_and_each_mend_gives_none() {
    let fault = |entry: &Entry| {
        let extension = entry.wrong.extension.filter(|_| entry.wrong.command.is_none())?;
        let wrong = reported(&entry.wrong, extension);
        let mended = reported(&entry.mended, extension);
        (wrong != [entry.number] || !mended.is_empty())
            .then(|| format!("{}: the example gives {wrong:?}, its mend {mended:?}", entry.number))
    };
    let faults: Vec<_> = entries().iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_code_and_each_typing_rule_has_one_entry() {
    let rules = specified().into_iter().filter(|(_, is_axiom)| !is_axiom).map(|(rule, _)| rule);
    let wanted: BTreeSet<_> =
        ErrorCode::NAMES.iter().map(|&name| name.into()).chain(rules).collect();
    let named: BTreeSet<_> = entries().iter().map(|entry| entry.name.to_owned()).collect();
    let unmatched: Vec<_> = wanted.symmetric_difference(&named).collect();
    assert!(unmatched.is_empty(), "the catalogue lacks these, or nothing has them: {unmatched:?}");
    for entry in entries() {
        for key in [entry.number, entry.name] {
            assert!(find(key).is_some_and(|found| std::ptr::eq(found, entry)), "{key} is taken");
        }
    }
}

#[test]
fn no_code_is_renumbered() {
    let given: Vec<_> = include_str!("../../tests/error_codes.txt").lines().collect();
    for entry in entries() {
        let line = format!("{} {}", entry.number, entry.name);
        let claims =
            |given: &&&str| given.split(' ').any(|it| it == entry.number || it == entry.name);
        let claimed: Vec<_> = given.iter().filter(claims).collect();
        assert_eq!(claimed, [&line], "a new code is added to tests/error_codes.txt; none changes");
    }
}

#[test]
fn a_code_is_found_however_it_is_written_and_a_near_one_is_suggested() {
    for asked in ["E1212", "e1212", "1212", "Cps-Call", "cps-call"] {
        assert_eq!(find(asked).map(|entry| entry.name), Some("Cps-Call"), "{asked}");
    }
    for (asked, meant) in [("Cps-Cal", "E1212"), ("E0100", "E0101"), ("escapes", "E0207")] {
        assert!(find(asked).is_none() && near(asked)[0].number == meant, "{asked}");
    }
    assert!(find("").is_none() && near("zzzz").is_empty());
}
