//! Advice on syntax that comes from another language, or from another compiler.

use super::site::Site;
use crate::source::{Diagnostic, ErrorCode};
use crate::syntax::extensions::Extended;
use crate::syntax::token::Terminal::*;
use crate::syntax::token::{Set, Token, sets};

/// How many tokens before a refused one are searched for the cause.
const LOOK_BACK: usize = 200;

impl Site<'_> {
    /// The latest first.
    fn recent(&self) -> impl Iterator<Item = &Token> {
        self.before.iter().rev().take(LOOK_BACK)
    }

    /// The tokens of the current declaration that are outside its inner brackets, latest first.
    fn beside(&self) -> impl Iterator<Item = &Token> {
        let depth = self.found.depth;
        (self.recent().take_while(move |token| token.depth >= depth))
            .filter(move |token| token.depth == depth)
            .take_while(|token| !token.is(sets::DECLARATION))
    }

    fn follows(&self, word: &str) -> bool {
        self.beside().any(|token| self.spelling(token) == word)
    }

    /// An error whose cause is not the refused token alone.
    pub(super) fn foreign_phrase(&self) -> Option<Diagnostic> {
        self.foreign_comment()
            .or_else(|| self.underscored_number())
            .or_else(|| self.underscored_word())
    }

    /// `1_000`, which is two numbers and a wildcard to the lexer.
    fn underscored_number(&self) -> Option<Diagnostic> {
        let number = self.before.last().filter(|last| last.is(Constant))?;
        let rest = &self.text[number.span.end as usize..];
        let goes_on =
            rest.trim_start_matches('_').starts_with(|next: char| next.is_ascii_hexdigit());
        (rest.starts_with('_') && goes_on && !self.spelling(number).ends_with('"'))
            .then(|| Extended::Number.refusal(self.found.span))
    }

    /// `//`, `--` or `/*`, on the line of the refused token or of the one before it.
    fn foreign_comment(&self) -> Option<Diagnostic> {
        let line = self.recent().position(Token::starts_line)?;
        let line = &self.before[self.before.len() - 1 - line..];
        let opener = line.iter().chain([self.found]).find(|token| {
            token.is(NonfixName) && ["//", "--", "/*", "/**"].contains(&self.spelling(token))
        })?;
        let spelling = self.spelling(opener);
        let is_declared = |pair: &[Token]| {
            pair[0].is(Set::of(&[Val, Fun, Op])) && self.spelling(&pair[1]) == spelling
        };
        let error = Diagnostic::error(
            ErrorCode::ForeignSyntax,
            opener.span,
            format!("`{spelling}` does not start a comment"),
        )
        .with_label(opener.span, "this is read as a name")
        .with_help("a comment is written `(* like this *)`");
        (!self.before.windows(2).any(is_declared)).then_some(error)
    }

    /// `_import` and the like, which are a wildcard and a name to the lexer.
    fn underscored_word(&self) -> Option<Diagnostic> {
        let word = self.after.first().filter(|next| next.is(Alphanumeric))?;
        if !self.found.is(Underscore) || self.found.span.end != word.span.start {
            return None;
        }
        let span = self.found.span.to(word.span);
        let word = self.spelling(word);
        let error = |message: String| Diagnostic::error(ErrorCode::ForeignSyntax, span, message);
        Some(match word {
            "import" | "symbol" | "address" => {
                error(format!("`_{word}` needs the annotation `allowFFI`")).with_help(
                    "give --default-ann 'allowFFI true', or put the file within \
                     `ann \"allowFFI true\" in … end` in an ML Basis file",
                )
            }
            "export" => error("`_export` is not provided".to_owned())
                .with_help("a program can call C with `_import`, but C cannot call it back"),
            "ffi" | "prim" | "const" | "build_const" | "command_line_const" | "overload" => {
                error(format!("`_{word}` is not part of Standard ML"))
                    .with_help("it is internal to another compiler")
            }
            _ => error("a name cannot start with `_`".to_owned()),
        })
    }

    pub(super) fn about_other_languages(&self) -> Option<String> {
        let last = self.before.last()?;
        let spelling = self.spelling(self.found);
        let expects = |terminal| self.expected.meets(terminal);
        let keyword = self.recent().find(|token| token.is(sets::DECLARATION));
        let is_in = |terminals: &[_]| keyword.is_some_and(|it| it.is(Set::of(terminals)));
        let next = self.after.first();
        let advice = match self.found.terminal {
            TypeVariable if spelling.len() == 3 && spelling.ends_with('\'') => {
                return Some(format!("a character is written `#\"{}\"`", &spelling[1..2]));
            }
            And if expects(Then) || expects(Do) || expects(RightParen) => CONJUNCTION,
            _ if expects(Equals) && self.beside().any(|it| it.is(And) && !it.starts_line()) => {
                CONJUNCTION
            }
            With if self.follows("match") => "write `case value of pattern => result | ...`",
            With if self.follows("try") => "write `expression handle Exception => result`",
            Where if self.expected == Set::EMPTY && is_in(&[Val, Fun]) => {
                "local declarations come first: `let val x = ... in ... end`"
            }
            Arrow if self.follows("\\") || self.follows("function") => ANONYMOUS,
            Fun if expects(AnyExpression) && last.is(Set::of(&[LeftParen, Comma])) => ANONYMOUS,
            Fun if expects(AnyExpression) && self.after.iter().take(4).any(|it| it.is(Arrow)) => {
                ANONYMOUS
            }
            Then if self.follows("elif") || self.follows("elsif") => "write `else if`",
            _ if expects(In) && last.is(Let) => AFTER_LET,
            Semicolon if expects(Comma) && (expects(RightBracket) || expects(RightBrace)) => {
                "the parts of a list or a record are separated by `,`"
            }
            Colon if expects(Equals) && self.enclosing().last()?.is(LeftBrace) => {
                "a record gives values with `=`, as in `{age = 36}`"
            }
            Bar | Of if self.expected == Set::EMPTY && is_in(&[Type]) => {
                "a type with constructors is declared with `datatype`"
            }
            Alphanumeric | TypeVariable | LeftParen | LeftBrace
                if self.expected == Set::EMPTY
                    && is_in(&[Datatype, Exception])
                    && !self.found.starts_line() =>
            {
                "a constructor takes one argument, after `of`: `Node of tree * int * tree`"
            }
            Dot if last.is(InfixName) => "reals have the same operators as integers, with no `.`",
            Dot if last.is(Constant) || next.is_some_and(|next| next.is(Constant)) => {
                "a real constant has digits on both sides of its point, as in `1.0` and `0.5`"
            }
            Dot if last.is(sets::CLOSER) => "a field of a record is written `#field record`",
            _ => return None,
        };
        Some(advice.to_owned())
    }
}

const CONJUNCTION: &str = "`and` joins declarations; conjunction is written `andalso`";
const ANONYMOUS: &str = "a function without a name is written `fn x => result`";
pub(in crate::syntax) const AFTER_LET: &str =
    "write `let val x = ... in ... end`; at top level, write `val` or `fun` with no `let`";
