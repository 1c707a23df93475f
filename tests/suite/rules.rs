//! The named rules of `specs/` against the code that carries their names. That each typing rule is
//! enforced is shown by running the inputs in `tests/rules`: see `src/tests/rules`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::harness::{files_under, repository};

/// The rules that an IL checker enforces.
const CHECKED: [&str; 4] = ["Kind-", "Direct-", "Cps-", "Tal-"];

type Names = BTreeSet<String>;

fn is_rule_name(word: &str) -> bool {
    let is_part = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_uppercase() || first.is_ascii_digit())
            && part.chars().all(|letter| letter.is_ascii_alphanumeric())
    };
    word.contains('-') && word.split('-').all(is_part)
}

/// A line or a table row defines a rule if it starts with the name in bold.
fn defined_by(line: &str) -> Option<&str> {
    let (name, _) =
        line.trim_start_matches(['|', '-', ' ']).strip_prefix("**")?.split_once("**")?;
    is_rule_name(name).then_some(name)
}

fn mentioned_in(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-');
    words.filter(|word| is_rule_name(word)).map(str::to_owned)
}

fn read(path: &Path) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned()
}

fn defined() -> Names {
    let pages = files_under(&repository().join("specs")).into_iter().map(|path| read(&path));
    let text = pages.collect::<Vec<_>>().join("\n");
    text.lines().filter_map(defined_by).map(str::to_owned).collect()
}

/// The rules that the compiler names outside its tests.
fn in_code() -> Names {
    let mut names = Names::new();
    let source = repository().join("src");
    for path in files_under(&source) {
        let within = path.strip_prefix(&source).unwrap();
        let mut parts = within.iter().map(Path::new);
        let is_test = parts.any(|part| part.file_stem().is_some_and(|stem| stem == "tests"));
        if !is_test && !within.starts_with("fuzz") && !within.starts_with("explain") {
            let text = read(&path);
            names.extend(mentioned_in(text.split("mod tests {").next().unwrap()));
        }
    }
    names
}

fn is_checked(rule: &str) -> bool {
    CHECKED.iter().any(|prefix| rule.starts_with(prefix))
}

#[test]
fn every_rule_has_code() {
    let defined = defined();
    let in_code = in_code();
    assert!(!defined.is_empty());
    let missing: Vec<_> = defined.difference(&in_code).collect();
    assert!(missing.is_empty(), "nothing in src/ names {missing:?}");
}

#[test]
fn every_typing_rule_in_the_code_is_defined() {
    let defined = defined();
    let in_code = in_code();
    let missing: Vec<_> = in_code.difference(&defined).filter(|rule| is_checked(rule)).collect();
    assert!(missing.is_empty(), "specs/ does not define {missing:?}");
}

#[test]
fn names_are_whole_words() {
    assert_eq!(defined_by("| **Cps-Call** | premises |"), Some("Cps-Call"));
    assert_eq!(defined_by("**Well-formed** means this, as does **Cps-Call**"), None);
    assert!(mentioned_in("\"Cps-Call-Known\", x86-64").eq(["Cps-Call-Known"]));
}
