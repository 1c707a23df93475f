//! Each mistake in `tests/habits.txt` gets the advice that its row names.

use super::explain::shown;
use crate::source::Diagnostic;

fn first_error(language: &str, text: &str) -> Option<Diagnostic> {
    let errors = match language {
        "sml" | "sf" | "il" => shown(text, language),
        stage => shown(&format!("il {stage} v1\n{text}"), "il"),
    };
    errors.into_iter().next()
}

fn words(error: &Diagnostic) -> String {
    let parts = [&error.message].into_iter().chain(&error.notes).chain(&error.help);
    parts.cloned().collect::<Vec<_>>().join("; ")
}

#[test]
fn each_habit_gets_its_advice() {
    let rows = include_str!("../../tests/habits.txt").lines();
    let fault = |row: &str| {
        let (language, rest) = row.split_once(" | ").unwrap();
        let (text, wanted) = rest.split_once(" ⊢ ").unwrap();
        let said = first_error(language, text).as_ref().map(words).unwrap_or_default();
        (!said.contains(wanted)).then(|| format!("{row}\n    got: {said}"))
    };
    let rows = rows.filter(|row| !row.is_empty() && !row.starts_with("//"));
    let faults: Vec<_> = rows.filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_mistake_of_another_sort_gets_none() {
    for (stage, text) in [
        ("cps", "(λ⟨x:int, y:int⟩. halt) 1"),
        ("cps", "(λp:×[int, ¬int]. halt) true"),
        ("direct", "let fun = 1 in fun 2"),
        ("direct", "λx:int. y"),
    ] {
        assert_eq!(first_error(stage, text).unwrap().help, None, "{text}");
    }
}
