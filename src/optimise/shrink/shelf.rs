//! A map for large values that come and go. It reuses their places, which so stay in the cache.

use crate::il_cps::{SideTable, Var};

pub(super) struct Shelf<Value> {
    /// Counts from 1.
    places: SideTable<Var, u32>,
    values: Vec<Option<Value>>,
    free: Vec<u32>,
}

impl<Value> Shelf<Value> {
    pub fn with_capacity(variables: usize) -> Self {
        Shelf { places: SideTable::with_capacity(variables), values: vec![None], free: Vec::new() }
    }

    pub fn get(&self, variable: &Var) -> Option<&Value> {
        self.values[self.places[*variable] as usize].as_ref()
    }

    /// Gives the value that was there.
    pub fn insert(&mut self, variable: Var, value: Value) -> Option<Value> {
        let place = &mut self.places[variable];
        if *place == 0 {
            *place = self.free.pop().unwrap_or_else(|| {
                self.values.push(None);
                self.values.len() as u32 - 1
            });
        }
        self.values[*place as usize].replace(value)
    }

    pub fn remove(&mut self, variable: &Var) -> Option<Value> {
        let place = std::mem::take(&mut self.places[*variable]);
        let value = self.values[place as usize].take()?;
        self.free.push(place);
        Some(value)
    }
}
