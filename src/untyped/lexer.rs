//! The tokens of untyped terms. Each sign is given by one of its spellings.

use crate::primitive::MAX_INT;
use crate::source::{Diagnostic, ErrorCode, FileId, Span};
use crate::step::with_primes;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Token {
    Word(String),
    Number(i64),
    /// From 1.
    Projection(u32),
    Sign(&'static str),
    End,
}

/// The first spelling that fits is taken.
const SIGNS: [(&str, &str); 41] = [
    ("λ\u{304}", "λ̄"),
    ("λ\u{305}", "λ̄"),
    ("ƛ", "λ̄"),
    ("\\^", "λ̄"),
    ("λ", "λ"),
    ("\\", "λ"),
    ("ξ", "ξ"),
    ("=>", "."),
    ("⇒", "."),
    ("->", "."),
    ("→", "."),
    (".", "."),
    (",", ","),
    (";", ";"),
    ("(", "("),
    (")", ")"),
    ("⟨", "⟨"),
    ("〈", "⟨"),
    ("⟩", "⟩"),
    ("〉", "⟩"),
    (":=", ":="),
    ("!=", "≠"),
    ("<>", "≠"),
    ("≠", "≠"),
    ("<=", "≤"),
    ("≤", "≤"),
    (">=", "≥"),
    ("≥", "≥"),
    ("<", "<"),
    (">", ">"),
    ("==", "="),
    ("=", "="),
    ("!", "!"),
    ("+", "+"),
    ("-", "-"),
    ("−", "-"),
    ("~", "-"),
    ("*", "*"),
    ("×", "*"),
    ("∗", "*"),
    ("/", "div"),
];

const KEYWORDS: [&str; 12] =
    ["let", "val", "rec", "in", "end", "if", "then", "else", "fn", "fun", "div", "mod"];

pub(super) fn digit_of(letter: char) -> Option<u32> {
    letter
        .to_digit(10)
        .or_else(|| ('₀'..='₉').contains(&letter).then(|| letter as u32 - '₀' as u32))
}

pub(super) fn primes_in(letter: char) -> usize {
    match letter {
        '\'' | '′' | '’' => 1,
        '″' => 2,
        '‴' => 3,
        _ => 0,
    }
}

fn is_in_word(letter: char) -> bool {
    (letter.is_alphanumeric() && !"λξƛ".contains(letter)) || letter == '_' || primes_in(letter) > 0
}

/// So that `k''` and `k″` are one name.
fn with_usual_primes(word: &str) -> String {
    let mut usual = String::new();
    let mut letters = word.chars().peekable();
    while let Some(letter) = letters.next() {
        let mut count = primes_in(letter);
        if count == 0 {
            usual.push(letter);
            continue;
        }
        while let Some(next) = letters.next_if(|&next| primes_in(next) > 0) {
            count += primes_in(next);
        }
        usual += &with_primes(&"‴".repeat(count / 3), count % 3);
    }
    usual
}

/// The length of the comment that `text` starts with, if it is closed.
fn comment_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"(*" => depth += 1,
            b"*)" if depth == 1 => return Some(at + 2),
            b"*)" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
}

fn number(digits: &str) -> Option<i64> {
    let value = digits
        .chars()
        .try_fold(0i64, |sum, digit| sum.checked_mul(10)?.checked_add(digit_of(digit)?.into()));
    value.filter(|&value| value <= MAX_INT)
}

/// The token that `text` starts with, or what is wrong there, and its length.
fn token(text: &str) -> (Result<Token, &'static str>, usize) {
    let run = |from: usize, is_part: fn(char) -> bool| {
        text[from..].find(|letter| !is_part(letter)).map_or(text.len(), |length| from + length)
    };
    let is_digit = |letter| digit_of(letter).is_some();
    if let Some(&(spelling, sign)) = SIGNS.iter().find(|(spelling, _)| text.starts_with(spelling)) {
        return (Ok(Token::Sign(sign)), spelling.len());
    }
    for prefix in ["#", "π_", "π"] {
        if text.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(is_digit)) {
            let end = run(prefix.len(), is_digit);
            let index = number(&text[prefix.len()..end]).and_then(|it| u32::try_from(it).ok());
            let index = index.filter(|&index| index > 0).map(Token::Projection);
            return (index.ok_or("the fields of an untyped tuple count from 1"), end);
        }
    }
    let first = text.chars().next().expect("the text is not empty");
    if first.is_ascii_digit() {
        let end = run(0, |letter| letter.is_ascii_digit());
        return (number(&text[..end]).map(Token::Number).ok_or("this number is too large"), end);
    }
    if !first.is_alphabetic() && first != '_' {
        return (Err("this character has no meaning in an untyped term"), first.len_utf8());
    }
    let word = &text[..run(0, is_in_word)];
    let keyword = KEYWORDS.into_iter().find(|&keyword| keyword == word);
    (Ok(keyword.map_or_else(|| Token::Word(with_usual_primes(word)), Token::Sign)), word.len())
}

/// The last is `End`.
pub(super) fn tokens(file: FileId, text: &str) -> Result<Vec<(Token, Span)>, Box<Diagnostic>> {
    let span = |start: usize, end: usize| Span { file, start: start as u32, end: end as u32 };
    let refuse =
        |span, message| Box::new(Diagnostic::error(ErrorCode::UnexpectedToken, span, message));
    let mut tokens = Vec::new();
    let mut at = 0;
    loop {
        let rest = text[at..].trim_start();
        let start = text.len() - rest.len();
        if rest.is_empty() {
            tokens.push((Token::End, span(at, at)));
            return Ok(tokens);
        }
        if rest.starts_with("(*") {
            let unclosed = || refuse(span(start, start + 2), "this comment is not closed");
            at = start + comment_length(rest).ok_or_else(unclosed)?;
            continue;
        }
        let (token, length) = token(rest);
        at = start + length;
        tokens.push((token.map_err(|message| refuse(span(start, at), message))?, span(start, at)));
    }
}
