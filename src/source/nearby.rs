//! The words around an error, for recognising a habit that comes from another notation.
//!
//! Such text may have no tokens in the language at hand, so it is split here in a way of its own.

use super::Span;

/// So many bytes on either side are looked at.
const REACH: usize = 1000;
/// The most words that a `…` stands for.
const LONGEST_GAP: usize = 40;

/// Signs of several characters, and spellings in ASCII, each with the word that patterns use.
const SIGNS: [(&str, &str); 15] = [
    ("->", "→"),
    ("=>", "⇒"),
    ("/\\", "Λ"),
    ("::", "::"),
    (";;", ";;"),
    ("(*", "COMMENT"),
    ("/*", "COMMENT"),
    ("--", "COMMENT"),
    ("\\", "λ"),
    ("<", "⟨"),
    (">", "⟩"),
    ("*", "×"),
    ("~", "¬"),
    ("|", "BAR"),
    ("…", "..."),
];

pub(crate) struct Nearby<'t> {
    /// The nearest first.
    before: Vec<&'t str>,
    /// From the error's own word on.
    after: Vec<&'t str>,
}

impl<'t> Nearby<'t> {
    pub fn new(text: &'t str, error: Span) -> Self {
        let at = text.floor_char_boundary(error.start as usize);
        let mut before = words(&text[text.floor_char_boundary(at.saturating_sub(REACH))..at]);
        before.reverse();
        let mut after = words(&text[at..text.floor_char_boundary(at + REACH)]);
        after.push("END");
        Nearby { before, after }
    }

    /// The word at which the error is.
    pub fn word(&self) -> &'t str {
        self.after[0]
    }

    /// The nearest first.
    pub fn earlier_names(&self) -> impl Iterator<Item = &'t str> {
        self.before.iter().copied().filter(|word| is("NAME", word))
    }

    /// A pattern is a list of parts with an `@` before the error's word. A part is `…` for any few
    /// words, or choices joined by `|`. A choice is a word, a sign in Unicode, or a class in
    /// capitals: see [`is`] and [`SIGNS`].
    pub fn matches(&self, pattern: &str) -> bool {
        let (before, after) = pattern.split_once('@').unwrap_or(("", pattern));
        let before: Vec<_> = before.split_whitespace().rev().collect();
        let after: Vec<_> = after.split_whitespace().collect();
        starts_with(&self.before, &before) && starts_with(&self.after, &after)
    }
}

fn starts_with(words: &[&str], parts: &[&str]) -> bool {
    match parts {
        [] => true,
        ["…", rest @ ..] => {
            (0..=words.len().min(LONGEST_GAP)).any(|gap| starts_with(&words[gap..], rest))
        }
        [part, rest @ ..] => words.split_first().is_some_and(|(word, words)| {
            part.split('|').any(|choice| is(choice, word)) && starts_with(words, rest)
        }),
    }
}

fn is(choice: &str, word: &str) -> bool {
    let is_name = word.starts_with(is_letter) && !["END", "BAR", "COMMENT"].contains(&word);
    match choice {
        "NUMBER" => word.starts_with(|first: char| first.is_ascii_digit()),
        "NAME" => is_name && !is("NUMBER", word),
        "CAPITAL" => is_name && word.starts_with(char::is_uppercase),
        "TYPEVAR" => word.starts_with(|first| matches!(first, '\'' | 'α'..='ω')) && is_name,
        _ => choice == word,
    }
}

fn is_letter(character: char) -> bool {
    (character.is_alphanumeric() || matches!(character, '_' | '\'' | '′' | '″'))
        && !matches!(character, 'λ' | 'Λ' | 'π')
}

fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for line in text.lines() {
        let mut rest = line.trim_start();
        while let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("//")) {
            let sign = SIGNS.iter().find(|(written, _)| rest.starts_with(written));
            let length = match (sign, first) {
                (Some((written, _)), _) => written.len(),
                (_, '"') => rest[1..].find('"').map_or(rest.len(), |end| end + 2),
                _ if is_letter(first) => rest.find(|next| !is_letter(next)).unwrap_or(rest.len()),
                _ => first.len_utf8(),
            };
            words.push(sign.map_or_else(|| plain(&rest[..length]), |(_, word)| word));
            rest = rest[length..].trim_start();
        }
    }
    words
}

fn plain(word: &str) -> &str {
    match word {
        "forall" => "∀",
        "exists" => "∃",
        _ if word.strip_prefix("pi").is_some_and(|index| index.parse::<u32>().is_ok()) => "π",
        _ => word,
    }
}
