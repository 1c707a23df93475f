//! Rule Src-Expansion: the limits on how far a program's signatures and functors may grow by use.
//! A few lines can double them again and again.

use crate::elaborate::infer::errors::Errors;
use crate::source::{ErrorCode, Span};
use std::cell::Cell;

/// The bytes of the bodies of functors, each counted wherever it is applied.
const MAX_FUNCTOR_BYTES: usize = 32 << 20;
/// The components that one use of a signature copies.
const MAX_SIGNATURE: usize = 500_000;
/// The components that a program copies, shares or matches.
const MAX_COMPONENTS: usize = 40_000_000;
/// A new type name takes as much memory as this many components.
const COMPONENTS_PER_NAME: usize = 8;

/// The program shares the counts with the units of the library that it loads.
#[derive(Default)]
pub(in crate::elaborate::infer) struct Expansion {
    functor_bytes: Cell<usize>,
    components: Cell<usize>,
    has_large_signature: Cell<bool>,
    is_reported: Cell<bool>,
}

impl Expansion {
    pub(super) fn add_functor(&self, body: Span) {
        self.functor_bytes.update(|bytes| bytes + (body.end - body.start) as usize);
    }

    /// Counts a copy of a signature.
    pub(super) fn add_copy(&self, components: usize) {
        self.has_large_signature.update(|has| has || components > MAX_SIGNATURE);
        self.add_components(components);
    }

    pub(super) fn add_names(&self, count: usize) {
        self.add_components(count * COMPONENTS_PER_NAME);
    }

    /// Tells whether a walk may go on.
    pub(super) fn add_components(&self, count: usize) -> bool {
        self.components.update(|components| components + count);
        self.components.get() <= MAX_COMPONENTS
    }

    /// Fails once a limit is passed, and blames the first `span` that finds it so.
    pub(super) fn check(&self, errors: &mut Errors, span: Span) -> Option<()> {
        let message = if self.functor_bytes.get() > MAX_FUNCTOR_BYTES {
            format!("functors expand to more than {} MiB", MAX_FUNCTOR_BYTES >> 20)
        } else if self.has_large_signature.get() {
            format!("a signature has more than {MAX_SIGNATURE} components")
        } else if self.components.get() > MAX_COMPONENTS {
            format!("the uses of signatures come to more than {MAX_COMPONENTS} components")
        } else {
            return Some(());
        };
        if !self.is_reported.replace(true) {
            errors.report(ErrorCode::Limit, span, message);
        }
        None
    }
}
