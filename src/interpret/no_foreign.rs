//! Stands in for `foreign` on a host that has no runtime.

use super::value::Value;
use super::{Ending, Step};
use crate::primitive::Import;
use std::path::Path;

pub(crate) struct Libraries;

impl Libraries {
    pub fn open(_: Option<&Path>) -> Result<Libraries, String> {
        Ok(Libraries)
    }

    pub(super) fn apply<F>(&self, import: Import, _: &[Value<F>]) -> Step<Value<F>> {
        Err(Ending::needs(import))
    }
}
