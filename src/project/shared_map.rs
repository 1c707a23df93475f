//! Maps that are joined without being copied, since a thousand files may each see most of a program.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

/// Of the hash, for each level.
const BITS: u32 = 4;
const WIDTH: usize = 1 << BITS;

/// A hash trie that never changes. A join makes new nodes only where it differs from both sides.
#[derive(Clone)]
pub(crate) struct SharedMap<Key, Entry>(Option<Rc<Node<Key, Entry>>>);

enum Node<Key, Entry> {
    /// The entries whose keys have this hash.
    Leaf(u64, Vec<(Key, Entry)>),
    Branch([SharedMap<Key, Entry>; WIDTH]),
}

/// The joins of branches so far, by their addresses. Files that import much the same join much the
/// same branches. Both sides are kept beside the result, so that no address is used again.
pub(crate) type Joins<Key, Entry> = FxHashMap<[usize; 2], [SharedMap<Key, Entry>; 3]>;

impl<Key, Entry> Default for SharedMap<Key, Entry> {
    fn default() -> Self {
        SharedMap(None)
    }
}

/// The last entry for a key is the one that counts.
impl<Key: Clone + Eq + Hash, Entry: Clone> FromIterator<(Key, Entry)> for SharedMap<Key, Entry> {
    fn from_iter<All: IntoIterator<Item = (Key, Entry)>>(entries: All) -> Self {
        entries.into_iter().fold(SharedMap::default(), |map, (key, entry)| {
            map.then(&Self::of(Node::Leaf(FxBuildHasher.hash_one(&key), vec![(key, entry)])))
        })
    }
}

impl<Key: Clone + Eq + Hash, Entry: Clone> SharedMap<Key, Entry> {
    pub fn get(&self, key: &Key) -> Option<&Entry> {
        let hash = FxBuildHasher.hash_one(key);
        let mut map = self;
        let mut level = 0;
        loop {
            match map.0.as_deref()? {
                Node::Leaf(_, all) => return all.iter().find(|it| it.0 == *key).map(|it| &it.1),
                Node::Branch(children) => map = &children[digit(hash, level)],
            }
            level += 1;
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = &(Key, Entry)> {
        let mut waiting = vec![self];
        let leaves = std::iter::from_fn(move || {
            loop {
                match waiting.pop()?.0.as_deref() {
                    Some(Node::Leaf(_, all)) => return Some(all),
                    Some(Node::Branch(children)) => waiting.extend(children),
                    None => {}
                }
            }
        });
        leaves.flatten()
    }

    /// The entries of both, with those of `later` taking precedence.
    pub fn then(&self, later: &Self) -> Self {
        self.then_recalling(later, &mut Joins::default())
    }

    pub fn then_recalling(&self, later: &Self, joins: &mut Joins<Key, Entry>) -> Self {
        self.join(later, 0, joins)
    }

    fn join(&self, later: &Self, level: u32, joins: &mut Joins<Key, Entry>) -> Self {
        if self.is(later) {
            return later.clone();
        }
        let (Some(first), Some(second)) = (self.address_of_branch(), later.address_of_branch())
        else {
            return self.join_anew(later, level, joins);
        };
        if let Some([.., joined]) = joins.get(&[first, second]) {
            return joined.clone();
        }
        let joined = self.join_anew(later, level, joins);
        joins.insert([first, second], [self.clone(), later.clone(), joined.clone()]);
        joined
    }

    fn address_of_branch(&self) -> Option<usize> {
        let node = self.0.as_ref().filter(|node| matches!(***node, Node::Branch(_)))?;
        Some(Rc::as_ptr(node).addr())
    }

    fn join_anew(&self, later: &Self, level: u32, joins: &mut Joins<Key, Entry>) -> Self {
        match (self.0.as_deref(), later.0.as_deref()) {
            (_, None) => self.clone(),
            (None, _) => later.clone(),
            (Some(Node::Leaf(hash, old)), Some(Node::Leaf(other, new))) if hash == other => {
                let is_kept = |(key, _): &&(Key, Entry)| new.iter().all(|it| it.0 != *key);
                match old.iter().any(|it| is_kept(&it)) {
                    true => {
                        let all = old.iter().filter(is_kept).chain(new);
                        Self::of(Node::Leaf(*hash, all.cloned().collect()))
                    }
                    false => later.clone(),
                }
            }
            _ => {
                let joined = |at| match (self.child(at, level), later.child(at, level)) {
                    (Some(first), Some(second)) => first.join(second, level + 1, joins),
                    (first, second) => first.or(second).cloned().unwrap_or_default(),
                };
                let children: [Self; WIDTH] = std::array::from_fn(joined);
                let has_them = |side: &&Self| {
                    matches!(side.0.as_deref(), Some(Node::Branch(own))
                        if own.iter().zip(&children).all(|(own, child)| own.is(child)))
                };
                let unchanged = [later, self].into_iter().find(has_them).cloned();
                unchanged.unwrap_or_else(|| Self::of(Node::Branch(children)))
            }
        }
    }

    /// A leaf counts as a branch with one child.
    fn child(&self, at: usize, level: u32) -> Option<&Self> {
        match self.0.as_deref()? {
            Node::Leaf(hash, _) => (digit(*hash, level) == at).then_some(self),
            Node::Branch(children) => Some(&children[at]),
        }
    }

    fn is(&self, other: &Self) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }

    fn of(node: Node<Key, Entry>) -> Self {
        SharedMap(Some(Rc::new(node)))
    }
}

fn digit(hash: u64, level: u32) -> usize {
    (hash >> (level * BITS)) as usize % WIDTH
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::hash::Hasher;

    /// Pairs of these have one hash.
    #[derive(Clone, PartialEq, Eq)]
    struct Key(usize);

    impl Hash for Key {
        fn hash<State: Hasher>(&self, state: &mut State) {
            (self.0 / 2).hash(state);
        }
    }

    #[test]
    fn joining_agrees_with_one_table() {
        let table = |step: usize| (0..step * step % 23).map(move |it| (Key(step * it % 101), step));
        let maps: Vec<SharedMap<_, _>> = (0..60).map(|step| table(step).collect()).collect();
        let mut joined = SharedMap::default();
        let mut joins = Joins::default();
        let mut expected = FxHashMap::default();
        for step in (0..200).map(|round| round * 7 % 60) {
            joined = joined.then_recalling(&maps[step], &mut joins);
            expected.extend(table(step));
            assert!((0..101).map(Key).all(|key| joined.get(&key) == expected.get(&key)));
            assert_eq!(joined.entries().count(), expected.len());
        }
    }

    #[test]
    fn a_join_that_adds_nothing_makes_no_node() {
        let part: SharedMap<_, _> = (0..100).map(|key| (key, ())).collect();
        let whole = part.then(&(100..200).map(|key| (key, ())).collect());
        assert!(part.then(&whole).is(&whole) && whole.then(&part).is(&whole));
    }
}
