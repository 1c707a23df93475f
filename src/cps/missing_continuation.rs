//! Tells a call that forgets its continuation from one that is wrong in another way. This only
//! words a refusal.

use crate::types::{RuleError, Store, Type};

/// For a call that gives nothing for the parameters `left_out`.
pub(super) fn among(left_out: &[Type], store: &Store, mut error: Box<RuleError>) -> Box<RuleError> {
    if left_out.last().is_some_and(|&last| store.as_not(last).is_some()) {
        error.reason += ": a continuation is missing";
    }
    error
}

/// For an argument that may be only the start of the tuple that is `expected`.
pub(super) fn in_tuple(
    expected: Type,
    found: Type,
    store: &Store,
    error: Box<RuleError>,
) -> Box<RuleError> {
    let fields = store.as_tuple(expected).unwrap_or_default();
    let left_out =
        fields.strip_prefix(&[found]).or_else(|| fields.strip_prefix(&*store.as_tuple(found)?));
    among(left_out.unwrap_or_default(), store, error)
}
