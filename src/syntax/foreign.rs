//! The words that start an expression about C, where `allowFFI` is on.

use super::token::{Terminal, Token};

/// Rule Lex-Foreign: joins each `_` to an `import`, `symbol` or `address` that touches it.
pub(super) fn join_words(tokens: &mut Vec<Token>) {
    tokens.dedup_by(|word, underscore| {
        let is_joined = underscore.is(Terminal::Underscore)
            && word.is(Terminal::Alphanumeric)
            && underscore.span.end == word.span.start
            && matches!(&*word.identifier().name.text(), "import" | "symbol" | "address");
        if is_joined {
            underscore.retag(Terminal::ForeignWord);
            underscore.span = underscore.span.to(word.span);
            underscore.content = word.content.clone();
        }
        is_joined
    });
}
