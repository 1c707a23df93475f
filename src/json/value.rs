//! A JSON value that knows its place in the text, so that every complaint about it does too.

use crate::source::{Diagnostic, ErrorCode, Span};
use crate::types::text::Reading;
use std::borrow::Cow;

pub(super) struct Value<'t> {
    pub span: Span,
    pub content: Content<'t>,
}

pub(super) enum Content<'t> {
    Null,
    Boolean(bool),
    Number(&'t str),
    String(Cow<'t, str>),
    Array(Box<[Value<'t>]>),
    Object(Box<[(Cow<'t, str>, Value<'t>)]>),
}

impl<'t> Value<'t> {
    pub fn error(&self, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::error(ErrorCode::JsonShape, self.span, message).into()
    }

    pub fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let found = match &self.content {
            Content::Null => "`null`".to_owned(),
            Content::Boolean(truth) => format!("`{truth}`"),
            Content::Number(digits) => format!("`{digits:.40}`"),
            Content::String(text) => format!("the string {:?}", format!("{text:.40}")),
            Content::Array(_) => "an array".to_owned(),
            Content::Object(_) => "an object".to_owned(),
        };
        self.error(format!("expected {wanted}, and found {found}"))
    }

    /// A member that may be left out.
    pub fn optional(&self, name: &str) -> Reading<Option<&Value<'t>>> {
        match &self.content {
            Content::Object(members) if members.iter().all(|member| member.0 != name) => Ok(None),
            _ => self.get(name).map(Some),
        }
    }

    pub fn get(&self, name: &str) -> Reading<&Value<'t>> {
        let Content::Object(members) = &self.content else {
            return Err(self.unexpected("an object"));
        };
        let mut named = members.iter().filter(|member| member.0 == name).map(|member| &member.1);
        match (named.next(), named.next()) {
            (Some(only), None) => Ok(only),
            (None, _) => Err(self.error(format!("this object has no member `{name}`"))),
            (_, Some(second)) => Err(second.error(format!("the member `{name}` is given twice"))),
        }
    }

    /// Which form of its class an object has.
    pub fn form(&self) -> Reading<&str> {
        self.get("is")?.string()
    }

    pub fn unknown_form(&self, class: &str) -> Box<Diagnostic> {
        let wanted = format!("a form of {class}");
        self.get("is").map_or_else(|error| error, |form| form.unexpected(&wanted))
    }

    pub fn string(&self) -> Reading<&str> {
        match &self.content {
            Content::String(text) => Ok(text),
            _ => Err(self.unexpected("a string")),
        }
    }

    pub fn boolean(&self) -> Reading<bool> {
        match self.content {
            Content::Boolean(truth) => Ok(truth),
            _ => Err(self.unexpected("`true` or `false`")),
        }
    }

    /// Some languages have only floating-point numbers, and write 3 as `3.0`.
    pub fn below(&self, limit: usize) -> Reading<u32> {
        if let Content::Number(digits) = self.content
            && let Ok(number) = digits.parse::<f64>()
            && f64::from(number as u32) == number
            && (number as usize) < limit
        {
            return Ok(number as u32);
        }
        Err(self.unexpected(&format!("a whole number from 0 and below {limit}")))
    }

    pub fn index(&self) -> Reading<u32> {
        self.below(u32::MAX as usize)
    }

    pub fn items(&self) -> Reading<&[Value<'t>]> {
        match &self.content {
            Content::Array(items) => Ok(items),
            _ => Err(self.unexpected("an array")),
        }
    }

    pub fn each<'v, T>(&'v self, read: impl FnMut(&'v Value<'t>) -> Reading<T>) -> Reading<Vec<T>> {
        self.items()?.iter().map(read).collect()
    }

    pub fn unless_null<T>(&self, read: impl FnOnce(&Self) -> Reading<T>) -> Reading<Option<T>> {
        if let Content::Null = self.content { Ok(None) } else { read(self).map(Some) }
    }

    /// The way to the part at `span`, such as `.blocks[3].exit`.
    pub fn path_to(&self, span: Span) -> String {
        let holds = |part: &Value| part.span.start <= span.start && span.end <= part.span.end;
        let step = match &self.content {
            Content::Array(items) => {
                items.iter().position(holds).map(|index| (format!("[{index}]"), &items[index]))
            }
            Content::Object(members) => (members.iter().find(|member| holds(&member.1)))
                .map(|(name, part)| (format!(".{name}"), part)),
            _ => None,
        };
        step.map_or(String::new(), |(step, part)| step + &part.path_to(span))
    }
}
