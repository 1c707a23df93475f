//! A second store that follows a first, so that another thread can work on the same types.
//!
//! A store only grows, so the mirror is told what has been added. Whatever it has made by itself in
//! the meantime has taken the same numbers, and is forgotten first.

use super::interner::Interner;
use super::substitute::Changes;
use super::{Kind, KindNode, Node, Store, Text};
use cranelift_entity::{EntityRef, PrimaryMap};
use std::hash::Hash;
use std::sync::Arc;

/// How much of each sort a store holds.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Extent {
    texts: usize,
    kinds: usize,
    types: usize,
    variables: usize,
    data_names: usize,
}

/// What a store has gained since it had the extent `after`.
pub(crate) struct Additions {
    after: Extent,
    texts: Vec<Arc<[u8]>>,
    kinds: Vec<KindNode>,
    types: Vec<Node>,
    variables: Vec<(Text, Kind)>,
    data_names: Vec<(Text, Kind)>,
}

fn from<Key: EntityRef, Value: Clone>(table: &PrimaryMap<Key, Value>, start: usize) -> Vec<Value> {
    table.as_values_slice()[start..].to_vec()
}

fn truncate<Key: EntityRef, Value>(table: &mut PrimaryMap<Key, Value>, length: usize) {
    let mut values = Vec::from(std::mem::take(table));
    values.truncate(length);
    *table = values.into();
}

fn forget<Id: EntityRef, Value: Eq + Hash>(interner: &mut Interner<Id, Value>, start: usize) {
    interner.values.values().skip(start).for_each(|value| _ = interner.ids.remove(value));
    truncate(&mut interner.values, start);
}

impl Store {
    fn extent(&self) -> Extent {
        Extent {
            texts: self.texts.values.len(),
            kinds: self.kinds.values.len(),
            types: self.types.values.len(),
            variables: self.variables.len(),
            data_names: self.data_names.len(),
        }
    }

    /// What a mirror lacks that has been `told` so much, which this then brings up to date.
    pub fn additions(&self, told: &mut Extent) -> Additions {
        let after = std::mem::replace(told, self.extent());
        Additions {
            after,
            texts: from(&self.texts.values, after.texts),
            kinds: from(&self.kinds.values, after.kinds),
            types: from(&self.types.values, after.types),
            variables: from(&self.variables, after.variables),
            data_names: from(&self.data_names, after.data_names),
        }
    }

    /// Afterwards every number means here what it does in the store that gave the additions.
    pub fn follow(&mut self, additions: Additions) {
        let Additions { after, texts, kinds, types, variables, data_names } = additions;
        if self.extent() != after {
            self.changes = Changes::default();
            forget(&mut self.texts, after.texts);
            forget(&mut self.kinds, after.kinds);
            forget(&mut self.types, after.types);
            truncate(&mut self.checksums, after.texts);
            truncate(&mut self.mentions, after.types);
            truncate(&mut self.variables, after.variables);
            truncate(&mut self.data_names, after.data_names);
        }
        texts.into_iter().for_each(|text| _ = self.text(text));
        kinds.into_iter().for_each(|kind| _ = self.kinds.intern(kind));
        variables.into_iter().for_each(|variable| _ = self.variables.push(variable));
        data_names.into_iter().for_each(|name| _ = self.data_names.push(name));
        types.into_iter().for_each(|node| _ = self.intern(node));
    }
}
