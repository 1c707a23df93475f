//! Finds the name that a misspelt one was meant to be.

use crate::source::nearest_word;
use crate::syntax::Name;

pub(super) fn nearest(written: Name, candidates: impl IntoIterator<Item = Name>) -> Option<Name> {
    let words = candidates.into_iter().map(|candidate| candidate.text());
    nearest_word(&written.text(), words).map(|word| Name::new(&word))
}
