//! Every typing rule of `specs/` is broken by an input, and a checker reports that very rule.
//!
//! Each input is one small change away from a program that is accepted, so nothing else is wrong
//! with it.

mod in_memory;
mod primitives;
mod table;

use crate::pipeline::Il;
use crate::source::{Diagnostic, Span};
use crate::types::Store;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// The pages on which every rule is a typing rule.
const PAGES: [&str; 4] = ["types.md", "direct.md", "cps.md", "tal.md"];

/// What stands for the reason, if the rule has no premise that could fail.
const AXIOM: &str = "axiom";

/// A text that breaks `rule`, and the same with that one fault mended.
struct Case {
    rule: String,
    /// A part of the message.
    reason: String,
    broken: String,
    mended: String,
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(text: &str) -> Result<(Il, Store), Box<Diagnostic>> {
    let mut store = Store::default();
    Il::read(Span::NOWHERE.file, text, &mut store).map(|program| (program, store))
}

impl Case {
    /// The refusal of the broken text, or how the case has failed.
    fn run(&self) -> Result<Box<Diagnostic>, String> {
        let Case { rule, reason, broken, mended } = self;
        if let Err(error) = read(mended) {
            return Err(format!("{rule}: the mended text gets \"{}\"\n{mended}", error.message));
        }
        let error = read(broken).err().ok_or_else(|| format!("{rule}: accepted\n{broken}"))?;
        let expected = match reason.as_str() {
            AXIOM => error.message.contains("has the wrong type"),
            _ => {
                error.message.contains(reason) && error.message.ends_with(&format!("(rule {rule})"))
            }
        };
        if !expected {
            return Err(format!("{rule}: \"{reason}\", but got \"{}\"\n{broken}", error.message));
        }
        Ok(error)
    }
}

/// Runs all the cases, and gives the refusal of each.
fn run_all(cases: &[Case]) -> Vec<Diagnostic> {
    let outcomes: Vec<_> = cases.iter().map(Case::run).collect();
    let failures: Vec<_> =
        outcomes.iter().filter_map(|each| each.as_ref().err().cloned()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    outcomes.into_iter().flatten().map(|refusal| *refusal).collect()
}

/// The name of each rule, and whether its row calls it an axiom.
pub(super) fn specified() -> BTreeSet<(String, bool)> {
    let rule = |line: &str| {
        let (name, row) = line.strip_prefix("| **")?.split_once("**")?;
        Some((name.to_owned(), row.contains(AXIOM)))
    };
    let pages = PAGES.map(|page| fs::read_to_string(in_repository("specs").join(page)).unwrap());
    pages.iter().flat_map(|page| page.lines()).filter_map(rule).collect()
}

#[test]
fn every_typing_rule_is_reported_for_an_input_that_breaks_it_alone() {
    let cases = table::cases();
    let mut covered = BTreeSet::new();
    for (case, refusal) in cases.iter().zip(run_all(&cases)) {
        // The readers refuse some faults before any checker sees them, and then show no term. That
        // counts only for kinding, where they ask the code that the checkers ask.
        let shows_term = refusal.notes.iter().any(|note| note.starts_with("in: "));
        if shows_term || case.rule.starts_with("Kind-") {
            covered.insert((case.rule.clone(), case.reason == AXIOM));
        }
    }
    covered.extend(in_memory::reported().into_iter().map(|rule| (rule.to_owned(), false)));

    let specified = specified();
    let missing: Vec<_> = specified.difference(&covered).collect();
    assert!(missing.is_empty(), "no input makes a checker report {missing:?}");
    let unknown: Vec<_> = covered.difference(&specified).collect();
    assert!(unknown.is_empty(), "specs/ does not define {unknown:?}");
}

#[test]
fn each_checker_holds_every_primitive_to_its_signature() {
    run_all(&primitives::cases());
}

#[test]
fn a_case_fails_unless_it_shows_its_rule() {
    let passes = |row: &str| table::parse(&format!("In il direct v1 □\n{row}"))[0].run().is_ok();
    assert!(passes("Direct-Select | not a tuple | π₀ «1 ‖ ⟨1⟩»"));
    assert!(!passes("Direct-Apply | not a tuple | π₀ «1 ‖ ⟨1⟩»"), "another rule");
    assert!(!passes("Direct-Select | no field | π₀ «1 ‖ ⟨1⟩»"), "another premise");
    assert!(!passes("Direct-Select | not a tuple | ⟨π₀ «1 ‖ ⟨1⟩», 1 2⟩"), "a second fault");
    assert!(!passes("Direct-Select | not a tuple | π₀ «⟨2⟩ ‖ ⟨1⟩»"), "no fault");
}
