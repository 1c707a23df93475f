//! The context that an open program is checked in.

use super::TypeVar;

/// What a program mentions and does not bind. The type variables are in scope in the values' types.
#[derive(Clone, Debug)]
pub(crate) struct Assumptions<Value> {
    pub types: Vec<TypeVar>,
    pub values: Vec<Value>,
}

impl<Value> Default for Assumptions<Value> {
    fn default() -> Self {
        Assumptions { types: Vec::new(), values: Vec::new() }
    }
}

impl<Value> Assumptions<Value> {
    pub fn is_empty(&self) -> bool {
        self.types.is_empty() && self.values.is_empty()
    }

    pub fn map<Other>(&self, change: impl FnMut(&Value) -> Other) -> Assumptions<Other> {
        Assumptions { types: self.types.clone(), values: self.values.iter().map(change).collect() }
    }
}
