//! An assumption in the notation of lecture notes, respelled as the source language has it.

use crate::source::deep;
use std::iter::Peekable;
use std::str::Chars;

type Letters<'a> = Peekable<Chars<'a>>;

/// `k : ¬(α × int)` becomes `k : ('a * int) Cont.cont`. ASCII text stays as it is.
pub(crate) fn respell_assumption(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut letters = text.chars().peekable();
    let mut respelled = String::new();
    while letters.peek().is_some() {
        respelled += &piece(&mut letters);
    }
    respelled
}

/// A word, a sign, a group in brackets, or `¬` with its operand.
fn piece(letters: &mut Letters) -> String {
    let Some(first) = letters.next() else { return String::new() };
    match first {
        '¬' => {
            while letters.next_if_eq(&' ').is_some() {}
            deep(|| piece(letters)) + " Cont.cont"
        }
        '(' => format!("({})", pieces_up_to(')', letters).concat()),
        '×' if letters.next_if_eq(&'[').is_some() => {
            let pieces = pieces_up_to(']', letters);
            let fields = pieces.split(|piece| piece == ",").map(|field| field.concat());
            let fields: Vec<String> = fields.map(|field| format!("({})", field.trim())).collect();
            if pieces.is_empty() { "unit".into() } else { format!("({})", fields.join(" * ")) }
        }
        '×' => " * ".into(),
        '→' => " -> ".into(),
        '∀' => "forall ".into(),
        '∃' => "exists ".into(),
        _ => {
            let mut word = greek(first).map_or(first.into(), |name| format!("'{name}"));
            let is_in_word = |letter: &char| letter.is_ascii_alphanumeric() || *letter == '\'';
            if word.chars().all(|letter| is_in_word(&letter)) {
                word.extend(std::iter::from_fn(|| letters.next_if(is_in_word)));
            }
            word
        }
    }
}

/// If `closing` never comes, the group ends with the text.
fn pieces_up_to(closing: char, letters: &mut Letters) -> Vec<String> {
    let mut pieces = Vec::new();
    while letters.next_if_eq(&closing).is_none() && letters.peek().is_some() {
        pieces.push(deep(|| piece(letters)));
    }
    pieces
}

fn greek(letter: char) -> Option<&'static str> {
    let names = [('α', "a"), ('β', "b"), ('γ', "c"), ('δ', "d"), ('σ', "s"), ('τ', "t")];
    names.into_iter().find_map(|(greek, name)| (greek == letter).then_some(name))
}
