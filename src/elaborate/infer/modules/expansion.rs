//! The limit on how large a program's signatures and functors may grow by use.

use crate::elaborate::infer::errors::Errors;
use crate::source::{ErrorCode, Span};
use std::cell::Cell;

/// How many bytes of signatures and functors a program may come to, if each is written out
/// wherever it is used. A few lines can double that number again and again.
const MAX_EXPANSION: usize = 1 << 25;

/// The bytes so far. The program shares the count with the units of the library that it loads.
#[derive(Default)]
pub(in crate::elaborate::infer) struct Expansion(Cell<usize>);

impl Expansion {
    pub(super) fn bytes(&self) -> usize {
        self.0.get()
    }

    /// Rule Src-Expansion: counts `bytes` more, unless that is too many.
    pub(super) fn add(&self, errors: &mut Errors, bytes: usize, span: Span) -> Option<()> {
        if self.bytes() > MAX_EXPANSION {
            return None;
        }
        self.0.set(self.bytes() + bytes);
        if self.bytes() > MAX_EXPANSION {
            let limit = MAX_EXPANSION >> 20;
            errors.report(
                ErrorCode::Limit,
                span,
                format!("signatures and functors expand to more than {limit} MiB"),
            );
            return None;
        }
        Some(())
    }
}

pub(super) fn length(span: Span) -> usize {
    (span.end - span.start) as usize
}
