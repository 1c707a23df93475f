//! Reads the text that an extra pass gives, and blames the pass for what is wrong with it.

use super::{Il, PassError};
use crate::source::{Diagnostic, ErrorCode, Origin, Sources, Span};
use crate::types::{Store, Violation};

/// The output does not join the sources, of which each thread of a command has its own copy. So its
/// places lie in the file that stands for nowhere, and an error gives its line in words.
pub(crate) fn read_output(text: String, store: &mut Store) -> Result<Il, PassError> {
    let failed = |reason: &str| PassError::failed(reason);
    let Some(line) = text.lines().find(|line| !line.trim().is_empty()) else {
        return Err(failed("it printed nothing"));
    };
    if !Il::is_spelled_by(&text) {
        return Err(failed(&format!(
            "its output is not IL: it starts {:?}",
            format!("{line:.60}")
        )));
    }
    Il::read(Span::NOWHERE.file, &text, store).map_err(|error| {
        let mut sources = Sources::default();
        let file = sources.add("<output>".to_owned(), text, Origin::User);
        let mut place = sources.place(Span { file, ..error.span });
        place.extend(note(&error, "path: ").map(|path| format!(", path: {path}")));
        let unreadable = || format!("its output cannot be read: {}, at {place}", error.message);
        violation(&error, &place).map_or_else(|| failed(&unreadable()), PassError::IllTyped)
    })
}

/// What [`Violation::diagnostic`] made this error from, if it is about a typing rule.
fn violation(error: &Diagnostic, place: &str) -> Option<Box<Violation>> {
    let ErrorCode::Rule(rule) = error.code else { return None };
    let (reason, _) = error.message.rsplit_once(" (rule ")?;
    Some(Box::new(Violation {
        rule,
        reason: reason.to_owned(),
        term: note(error, "in: ")
            .map_or(format!("at {place}"), |term| format!("{term}\nat {place}")),
        expected: note(error, "expected: "),
        found: note(error, "found: "),
        span: Span::NOWHERE,
    }))
}

fn note(error: &Diagnostic, title: &str) -> Option<String> {
    error.notes.iter().find_map(|note| note.strip_prefix(title)).map(str::to_owned)
}
