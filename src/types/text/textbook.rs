//! What the readers need to look ahead for in the notation of `specs/textbook.md`.

use super::{Notation, Reader, Token};
use crate::source::Span;
use rustc_hash::FxHashMap;

/// For the position of each `(`, that of its `)`.
pub(super) fn closers(tokens: &[(Token, Span)], notation: Notation) -> FxHashMap<usize, usize> {
    let mut closers = FxHashMap::default();
    if notation == Notation::Textbook {
        let mut open = Vec::new();
        for (position, &(token, _)) in tokens.iter().enumerate() {
            match token {
                Token::Sign("(") => open.push(position),
                Token::Sign(")") => closers.extend(open.pop().map(|opener| (opener, position))),
                _ => {}
            }
        }
    }
    closers
}

impl Reader<'_> {
    pub(crate) fn is_textbook(&self) -> bool {
        self.store.notation == Notation::Textbook
    }

    /// The token that is `count` after the next.
    pub(crate) fn ahead(&self, count: usize) -> Token {
        self.tokens.get(self.position + count).map_or(Token::End, |token| token.0)
    }

    /// Takes a `(` that only a textbook text may have.
    pub(crate) fn eat_textbook_parenthesis(&mut self) -> bool {
        self.is_textbook() && self.eat("(")
    }

    /// Whether a `(` comes next, and what it encloses is not applied to anything.
    pub(crate) fn at_unapplied_parentheses(&self) -> bool {
        self.closers.get(&self.position).is_some_and(|&closer| match self.tokens[closer + 1].0 {
            Token::Sign(sign) => !matches!(sign, "(" | "[" | "⟨" | "λ" | "pack"),
            token => token == Token::End,
        })
    }

    /// Takes `prefix` off the front of the next word. What is left of that word is a name.
    pub(crate) fn eat_prefix(&mut self, prefix: &str) -> bool {
        match self.written().strip_prefix(prefix).map(str::to_owned) {
            None => return false,
            Some(rest) if rest.is_empty() => self.advance(),
            Some(rest) => {
                let span = Span { start: self.span().start + prefix.len() as u32, ..self.span() };
                self.tokens[self.position] = (Token::Name(self.store.text(rest)), span);
            }
        }
        true
    }
}
