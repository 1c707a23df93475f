//! Characters that are no part of the language, most of which are pasted from a document.

use crate::source::{Diagnostic, ErrorCode, Span};

/// The reserved word that a `.sf` file takes this character for.
pub(super) fn ascii_spelling(character: char) -> Option<&'static str> {
    Some(match character {
        '∀' => "forall",
        '∃' => "exists",
        'Λ' => "Fn",
        'λ' => "fn",
        '→' => "->",
        '⇒' => "=>",
        '×' => "*",
        _ => return None,
    })
}

pub(super) fn is_curly_quote(character: char) -> bool {
    matches!(character, '“' | '”' | '„')
}

/// Whether the program is as good without the character, or with a space in its place.
pub(super) fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// What to call the character, and what to do about it.
fn describe(character: char) -> (&'static str, &'static str) {
    match character {
        _ if is_curly_quote(character) => {
            ("curly quote", "a string is written between straight quotes: \"text\"")
        }
        '‘' | '’' => ("curly apostrophe", "type a straight `'` in its place"),
        '\u{a0}' | '\u{202f}' => ("no-break space", "type an ordinary space in its place"),
        '–' | '—' | '−' => ("dash", "type `-` to subtract, or `~` to negate"),
        '…' => ("ellipsis", "type three full stops in its place"),
        '∼' | '˜' => ("tilde", "type `~` in its place"),
        _ if character.is_whitespace() => ("space", "type an ordinary space in its place"),
        _ if is_invisible(character) => ("invisible character", "delete it"),
        _ => ("character", "outside strings and comments, a program is printable ASCII"),
    }
}

/// The characters of one file. A document puts the same ones everywhere, so each sort is reported
/// at its first place only.
#[derive(Default)]
pub(super) struct IllegalCharacters(Vec<(char, Span, usize)>);

impl IllegalCharacters {
    /// More sorts than this are not worth reading about.
    const MOST: usize = 30;

    pub fn add(&mut self, character: char, span: Span) {
        let is_alike = |first: char| {
            first == character
                || (describe(first).0 != "character" && describe(first) == describe(character))
        };
        match self.0.iter().position(|&(first, ..)| is_alike(first)) {
            Some(sort) => self.0[sort].2 += 1,
            None if self.0.len() < Self::MOST => self.0.push((character, span, 0)),
            None => {}
        }
    }

    pub fn into_errors(self) -> impl Iterator<Item = Diagnostic> {
        self.0.into_iter().map(|(character, span, more)| {
            let (name, help) = describe(character);
            let help = match ascii_spelling(character) {
                Some(spelling) => format!("only `.sf` files accept this for `{spelling}`"),
                None => help.to_owned(),
            };
            let is_shown = character.escape_debug().len() == 1 && !is_invisible(character);
            let sample = if is_shown { format!(" `{character}`") } else { String::new() };
            let message = format!("unexpected {name}{sample} (U+{:04X})", u32::from(character));
            let error =
                Diagnostic::error(ErrorCode::IllegalCharacter, span, message).with_help(help);
            match more {
                0 => error,
                1 => error.with_note("the file has one more such place"),
                _ => error.with_note(format!("the file has {more} more such places")),
            }
        })
    }
}
