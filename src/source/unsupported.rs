//! How a pass fails, or declines a program.

use super::Span;
use std::borrow::Cow;
use std::fmt;

/// What your code gives: any error, such as a `&str` or a [`KindError`](crate::il_types::KindError),
/// ends the compilation and is blamed on it.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The error by which an extension or a translation declines a program, naming what it lacks.
/// [`Check`](crate::Check) and `fuzz` pass over such a program, and do not count it.
///
/// ```
/// # use notnot::{Outcome, Unsupported};
/// fn convert(construct: &str) -> Outcome {
///     Err(Unsupported::new(format!("`{construct}`")))?
/// }
/// assert_eq!(convert("pack").unwrap_err().to_string(), "it does not cover `pack`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsupported {
    pub(crate) what: Cow<'static, str>,
    pub(crate) span: Span,
}

impl Unsupported {
    /// Takes a `&'static str` or a `String`.
    pub fn new(what: impl Into<Cow<'static, str>>) -> Unsupported {
        Unsupported { what: what.into(), span: Span::NOWHERE }
    }

    /// The same, with the place of the term that is not covered.
    #[must_use]
    pub fn at(self, span: Span) -> Unsupported {
        Unsupported { span, ..self }
    }
}

impl fmt::Display for Unsupported {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "it does not cover {}", self.what)
    }
}

impl std::error::Error for Unsupported {}
