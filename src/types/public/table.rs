//! What a pass knows about each variable or type, in arrays and not in hash tables.

use crate::types::{DataId, Type, TypeVar};
use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};
use std::ops::{Index, IndexMut};

/// What a [`SideTable`] or a [`HandleSet`] is keyed by: a variable, a type, a type variable or the
/// name of a datatype.
#[allow(private_bounds, reason = "only this crate implements the trait")]
pub trait Handle: Numbered {}

pub(crate) trait Numbered: EntityRef {}

macro_rules! handles {
    ($($name:ty),*) => {$(
        impl $crate::types::public::table::Numbered for $name {}
        impl $crate::types::public::table::Handle for $name {}
    )*};
}
pub(crate) use handles;

handles!(Type, TypeVar, DataId);

/// A value for every key, which is the default until it is set. It takes space in proportion to the
/// whole program, so have one for a pass and not one for each function.
#[derive(Clone)]
pub struct SideTable<Key: Handle, Value: Clone>(SecondaryMap<Key, Value>);

impl<Key: Handle, Value: Clone + Default> SideTable<Key, Value> {
    /// One in which nothing is set.
    pub fn new() -> Self {
        SideTable(SecondaryMap::new())
    }

    /// The same, with room for so many keys.
    pub fn with_capacity(keys: usize) -> Self {
        let mut table = SecondaryMap::new();
        table.resize(keys);
        SideTable(table)
    }
}

impl<Key: Handle, Value: Clone + Default> Default for SideTable<Key, Value> {
    fn default() -> Self {
        SideTable::new()
    }
}

impl<Key: Handle, Value: Clone> Index<Key> for SideTable<Key, Value> {
    type Output = Value;

    #[inline]
    fn index(&self, key: Key) -> &Value {
        &self.0[key]
    }
}

impl<Key: Handle, Value: Clone> IndexMut<Key> for SideTable<Key, Value> {
    #[inline]
    fn index_mut(&mut self, key: Key) -> &mut Value {
        &mut self.0[key]
    }
}

/// A set, with a bit for every key in the program.
#[derive(Clone)]
pub struct HandleSet<Key: Handle>(EntitySet<Key>);

impl<Key: Handle> HandleSet<Key> {
    /// The empty set.
    pub fn new() -> Self {
        HandleSet(EntitySet::new())
    }

    /// Adds `key`, and says whether it is new.
    pub fn insert(&mut self, key: Key) -> bool {
        self.0.insert(key)
    }

    /// Whether `key` has been added.
    pub fn contains(&self, key: Key) -> bool {
        self.0.contains(key)
    }
}

impl<Key: Handle> Default for HandleSet<Key> {
    fn default() -> Self {
        HandleSet::new()
    }
}

impl<Key: Handle> Extend<Key> for HandleSet<Key> {
    fn extend<Keys: IntoIterator<Item = Key>>(&mut self, keys: Keys) {
        self.0.extend(keys);
    }
}
