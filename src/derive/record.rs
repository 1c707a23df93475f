//! The judgements that a checker reports, as a tree, and the part of that tree which is shown.

use crate::types::{Observer, Type, TypeVar};
use std::collections::VecDeque;

/// The most premises of one rule that are shown, beside one that fails.
const MOST_PREMISES: usize = 100;
/// The most variables by which one rule is shown to extend its context.
const MOST_ADDED: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Entry<Var> {
    Type(TypeVar),
    Value(Var),
    /// Stands for entries that are left out.
    Others,
}

#[derive(Clone)]
pub(super) struct Node<Subject, Var> {
    pub subject: Subject,
    /// What its context has beyond that of the conclusion below it.
    pub added: Vec<Entry<Var>>,
    pub ty: Option<Type>,
    pub holds: bool,
    pub premises: Vec<usize>,
    pub omitted: usize,
}

/// Each node comes before its premises.
pub(super) struct Record<Subject, Var> {
    pub nodes: Vec<Node<Subject, Var>>,
    /// The nodes that are not concluded, with how many type variables and variables each has in scope.
    open: Vec<(usize, usize, usize)>,
}

impl<Subject, Var> Default for Record<Subject, Var> {
    fn default() -> Self {
        Record { nodes: Vec::new(), open: Vec::new() }
    }
}

impl<Subject, Var: Copy> Observer<Subject, Var> for Record<Subject, Var> {
    fn begin(&mut self, subject: Subject, types: &[TypeVar], values: &[Var]) {
        let index = self.nodes.len();
        let below = self.open.last().copied();
        let (_, known_types, known_values) = below.unwrap_or_default();
        let new_types = types[known_types..].iter().copied().map(Entry::Type);
        let added =
            latest(new_types.chain(values[known_values..].iter().copied().map(Entry::Value)));
        let premises = Vec::new();
        self.nodes.push(Node { subject, added, ty: None, holds: false, premises, omitted: 0 });
        if let Some((conclusion, ..)) = below {
            self.nodes[conclusion].premises.push(index);
        }
        self.open.push((index, types.len(), values.len()));
    }

    fn conclude(&mut self, ty: Option<Type>) {
        let (index, ..) = self.open.pop().expect("a checker concludes only what it has begun");
        self.nodes[index].ty = ty;
        self.nodes[index].holds = true;
    }
}

fn latest<Var>(entries: impl DoubleEndedIterator<Item = Entry<Var>>) -> Vec<Entry<Var>> {
    let mut latest: Vec<_> = entries.rev().take(MOST_ADDED + 1).collect();
    if let Some(earliest) = latest.get_mut(MOST_ADDED) {
        *earliest = Entry::Others;
    }
    latest.reverse();
    latest
}

impl<Subject: Copy, Var: Copy> Record<Subject, Var> {
    /// At most `limit` nodes: the way down from a failure, and then those nearest to the root.
    /// If that way is too long, the root is a node on it.
    pub fn shown(&self, limit: usize) -> Vec<Node<Subject, Var>> {
        let failed: Vec<usize> = self.open.iter().map(|open| open.0).collect();
        let room = if self.nodes.len() <= limit { limit } else { limit.div_ceil(2) };
        let (skipped, path) = failed.split_at(failed.len().saturating_sub(room));
        let root = path.first().copied().unwrap_or(0);
        let mut kept = if path.is_empty() { vec![root] } else { path.to_vec() };
        let mut waiting = VecDeque::from_iter(kept.iter().rev().copied());
        while let Some(index) = waiting.pop_front() {
            let premises = self.nodes[index].premises.iter().filter(|&&it| self.nodes[it].holds);
            for &premise in premises.take(MOST_PREMISES.min(limit - kept.len())) {
                kept.push(premise);
                waiting.push_back(premise);
            }
        }
        kept.sort_unstable();
        let renumbered = |&index: &usize| {
            let node = &self.nodes[index];
            let premises = node.premises.iter().filter_map(|it| kept.binary_search(it).ok());
            let premises: Vec<usize> = premises.collect();
            Node { omitted: node.premises.len() - premises.len(), premises, ..node.clone() }
        };
        let mut shown: Vec<_> = kept.iter().map(renumbered).collect();
        let around = skipped.iter().chain([&root]);
        shown[0].added = latest(around.flat_map(|&index| self.nodes[index].added.iter().copied()));
        shown
    }
}
