//! Maps that are joined without being copied, since a thousand files may each see most of a program.

use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::rc::Rc;

/// A lookup reads no more tables than this.
const MOST_LAYERS: usize = 16;

/// Shared tables, of which a later one takes precedence.
#[derive(Clone)]
pub(crate) struct Layers<Key, Entry>(Vec<Rc<FxHashMap<Key, Entry>>>);

impl<Key, Entry> Default for Layers<Key, Entry> {
    fn default() -> Self {
        Layers(Vec::new())
    }
}

impl<Key: Eq + Hash, Entry> FromIterator<(Key, Entry)> for Layers<Key, Entry> {
    fn from_iter<All: IntoIterator<Item = (Key, Entry)>>(entries: All) -> Self {
        let table = FxHashMap::from_iter(entries);
        Layers(if table.is_empty() { Vec::new() } else { vec![Rc::new(table)] })
    }
}

impl<Key: Clone + Eq + Hash, Entry: Clone> Layers<Key, Entry> {
    pub fn get(&self, key: &Key) -> Option<&Entry> {
        self.0.iter().rev().find_map(|table| table.get(key))
    }

    /// An entry comes after those that it shadows.
    pub fn entries(&self) -> impl Iterator<Item = (&Key, &Entry)> {
        self.0.iter().flat_map(|table| table.iter())
    }

    /// Tables of about one size are merged, as the digits of a counter carry, so that an entry is
    /// copied a logarithmic number of times.
    pub fn then(&self, later: &Self) -> Self {
        if self.0.is_empty() {
            return later.clone();
        }
        let mut joined = self.clone();
        for table in &later.0 {
            joined.0.retain(|earlier| !Rc::ptr_eq(earlier, table));
            joined.0.push(table.clone());
        }
        while let [.., below, top] = &joined.0[..]
            && below.len().max(top.len()) <= 2 * below.len().min(top.len())
        {
            joined.merge(joined.0.len() - 1);
        }
        while joined.0.len() > MOST_LAYERS {
            let cost = |&upper: &usize| joined.0[upper - 1].len() + joined.0[upper].len();
            joined.merge((1..joined.0.len()).min_by_key(cost).unwrap_or(1));
        }
        joined
    }

    /// Moves the table at `upper` into the one below it.
    fn merge(&mut self, upper: usize) {
        let table = self.0.remove(upper);
        let entries = table.iter().map(|(key, entry)| (key.clone(), entry.clone()));
        Rc::make_mut(&mut self.0[upper - 1]).extend(entries);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn joining_agrees_with_one_table_and_keeps_few_layers() {
        let table = |step: usize| (0..step * step % 23).map(move |it| (step * it % 101, step));
        let tables: Vec<Layers<_, _>> = (0..60).map(|step| table(step).collect()).collect();
        let mut layers = Layers::default();
        let mut expected = FxHashMap::default();
        for step in (0..400).map(|round| round * round % 60) {
            layers = layers.then(&tables[step]);
            expected.extend(table(step));
            assert!((0..101).all(|key| layers.get(&key) == expected.get(&key)));
            assert!(layers.0.len() <= MOST_LAYERS);
        }
    }
}
