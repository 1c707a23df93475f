//! A table that gives equal values one number.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Interner<Id: EntityRef, Value> {
    pub values: PrimaryMap<Id, Value>,
    pub ids: FxHashMap<Value, Id>,
}

impl<Id: EntityRef, Value> Default for Interner<Id, Value> {
    fn default() -> Self {
        Interner { values: PrimaryMap::new(), ids: FxHashMap::default() }
    }
}

impl<Id: EntityRef, Item: Clone + Eq + Hash> Interner<Id, Arc<[Item]>> {
    pub fn intern_slice(&mut self, items: &[Item]) -> Id {
        self.ids.get(items).copied().unwrap_or_else(|| self.intern(items.into()))
    }

    pub fn get(&self, id: Id) -> &[Item] {
        &self.values[id]
    }
}

impl<Id: EntityRef, Value: Clone + Eq + Hash> Interner<Id, Value> {
    pub fn intern(&mut self, value: Value) -> Id {
        *self.ids.entry(value).or_insert_with_key(|value| self.values.push(value.clone()))
    }
}
