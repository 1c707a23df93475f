//! `text → Value`, by the grammar of RFC 8259.

use super::value::{Content, Value};
use crate::source::{Diagnostic, ErrorCode, FileId, Span, deep};
use crate::types::text::Reading;
use std::borrow::Cow;

/// Only kinds nest in a document, so none comes near this.
const DEEPEST: usize = 500;
const BLANKS: [char; 4] = [' ', '\t', '\n', '\r'];

/// Whether the text opens an object that has a member. No source program does, since the label of
/// a record is never a string.
pub(crate) fn looks_like_il(text: &str) -> bool {
    let inside = text.trim_start_matches('\u{feff}').trim_start_matches(BLANKS).strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start_matches(BLANKS).starts_with('"'))
}

pub(super) fn parse(file: FileId, text: &str) -> Reading<Value<'_>> {
    let mut parser = Parser { file, text, at: 0 };
    if u32::try_from(text.len()).is_err() {
        return Err(Diagnostic::error(
            ErrorCode::Limit,
            parser.since(0),
            "JSON may have at most 4 GiB",
        )
        .into());
    }
    parser.eat("\u{feff}");
    let value = parser.value(0)?;
    parser.skip_blanks();
    if parser.rest().is_empty() { Ok(value) } else { Err(parser.unexpected("the end of the text")) }
}

struct Parser<'t> {
    file: FileId,
    text: &'t str,
    at: usize,
}

impl<'t> Parser<'t> {
    fn value(&mut self, depth: usize) -> Reading<Value<'t>> {
        self.skip_blanks();
        let start = self.at;
        if depth > DEEPEST {
            let message = format!("this JSON is nested more than {DEEPEST} deep");
            return Err(Diagnostic::error(ErrorCode::Limit, self.since(start), message).into());
        }
        let content = match self.rest().bytes().next() {
            Some(b'"') => Content::String(self.string()?),
            Some(b'-' | b'0'..=b'9') => Content::Number(self.number()?),
            _ if self.eat("{") => Content::Object(self.list("}", |it| it.member(depth + 1))?),
            _ if self.eat("[") => Content::Array(self.list("]", |it| it.value(depth + 1))?),
            _ if self.eat("null") => Content::Null,
            _ if self.eat("true") => Content::Boolean(true),
            _ if self.eat("false") => Content::Boolean(false),
            _ => return Err(self.unexpected("a JSON value")),
        };
        Ok(Value { span: self.since(start), content })
    }

    fn member(&mut self, depth: usize) -> Reading<(Cow<'t, str>, Value<'t>)> {
        self.skip_blanks();
        let name = self.string()?;
        self.skip_blanks();
        if self.eat(":") { Ok((name, self.value(depth)?)) } else { Err(self.unexpected("`:`")) }
    }

    fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Reading<T>,
    ) -> Reading<Box<[T]>> {
        let mut items = Vec::new();
        self.skip_blanks();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
            items.push(deep(|| item(self))?);
            self.skip_blanks();
        }
        Ok(items.into())
    }

    fn number(&mut self) -> Reading<&'t str> {
        let start = self.at;
        self.eat("-");
        if !self.eat("0") {
            self.digits()?;
        }
        if self.eat(".") {
            self.digits()?;
        }
        if self.eat("e") || self.eat("E") {
            let _sign = self.eat("+") || self.eat("-");
            self.digits()?;
        }
        Ok(&self.text[start..self.at])
    }

    fn digits(&mut self) -> Reading {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        if digits.is_empty() { Err(self.unexpected("a digit")) } else { Ok(()) }
    }

    fn string(&mut self) -> Reading<Cow<'t, str>> {
        if !self.eat("\"") {
            return Err(self.unexpected("a string"));
        }
        let is_plain = |byte| !matches!(byte, b'"' | b'\\' | ..b' ');
        let mut text = Cow::Borrowed(self.take_while(is_plain));
        while self.eat("\\") {
            let start = self.at - 1;
            let wrong = |span| {
                Diagnostic::error(
                    ErrorCode::JsonSyntax,
                    span,
                    "this escape stands for no character",
                )
            };
            text.to_mut().push(self.escape().ok_or_else(|| wrong(self.since(start)))?);
            text.to_mut().push_str(self.take_while(is_plain));
        }
        if self.eat("\"") { Ok(text) } else { Err(self.unexpected("the closing `\"`")) }
    }

    fn escape(&mut self) -> Option<char> {
        if self.eat("u") {
            let first = self.code_unit()?;
            let is_half = (0xd800..0xdc00).contains(&first) && self.eat("\\u");
            let second = if is_half { self.code_unit() } else { None };
            return char::decode_utf16([first].into_iter().chain(second)).next()?.ok();
        }
        let letters = ["\"", "\\", "/", "b", "f", "n", "r", "t"];
        let mut escapes = letters.into_iter().zip("\"\\/\x08\x0c\n\r\t".chars());
        escapes.find(|(letter, _)| self.eat(letter)).map(|(_, meaning)| meaning)
    }

    fn code_unit(&mut self) -> Option<u16> {
        let digits = self.rest().get(..4).filter(|digits| !digits.starts_with('+'))?;
        self.at += digits.len();
        u16::from_str_radix(digits, 16).ok()
    }

    fn skip_blanks(&mut self) {
        self.take_while(|byte| BLANKS.contains(&byte.into()));
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn eat(&mut self, written: &str) -> bool {
        let found = self.rest().starts_with(written);
        self.at += if found { written.len() } else { 0 };
        found
    }

    /// `wanted` says the same of every byte beyond ASCII.
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.bytes().position(|byte| !wanted(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn since(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.at as u32 }
    }

    fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let found = match self.rest().chars().next() {
            Some(next) if next.is_control() => format!("`{}`", next.escape_debug()),
            Some(next) => format!("`{next}`"),
            None => "the end of the text".to_owned(),
        };
        let message = format!("expected {wanted}, and found {found}");
        Diagnostic::error(ErrorCode::JsonSyntax, self.since(self.at), message).into()
    }
}
