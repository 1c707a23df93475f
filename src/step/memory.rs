//! The store of a reduction sequence: mutable objects, tags, continuations and recursive definitions.

use super::engine::Frame;
use super::print::subscript;
use super::term::{Form, Term};
use crate::interpret::{Held, View};
use crate::types::{Store, Type};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

pub(super) enum Contents {
    Definition(Term),
    /// The context, and the same as a function.
    Continuation(Vec<Frame>, Term),
    Reference(Held<Term>),
    Array(Held<Term>),
    Bytes(Held<Term>),
    Tag(Held<Term>),
}

pub(super) struct Cell {
    pub name: String,
    /// That of its location.
    pub ty: Option<Type>,
    pub contents: Contents,
    pub is_library: bool,
}

#[derive(Default)]
pub(super) struct Memory {
    pub cells: Vec<Cell>,
    /// The cells that were made, or given to a primitive, since this was last emptied.
    pub touched: BTreeSet<usize>,
    namesakes: FxHashMap<String, usize>,
}

impl Memory {
    /// The cell's name gets a number, unless it is the first definition or tag to have that name.
    pub fn allocate(&mut self, mut cell: Cell) -> Term {
        let count = self.namesakes.entry(cell.name.clone()).or_default();
        *count += 1;
        if *count > 1 || !matches!(cell.contents, Contents::Definition(_) | Contents::Tag(_)) {
            cell.name += &subscript(*count);
        }
        self.touched.insert(self.cells.len());
        self.cells.push(cell);
        Term::leaf(Form::Location(self.cells.len() - 1))
    }

    /// The user's cells that can be reached from `term`.
    pub fn reachable(&self, term: &Term, store: &mut Store) -> BTreeSet<usize> {
        let mut reached = BTreeSet::new();
        let mut waiting = vec![term.clone()];
        while let Some(term) = waiting.pop() {
            term.walk(|part| {
                if let Form::Location(index) = part.form
                    && !self.cells[index].is_library
                    && reached.insert(index)
                {
                    waiting.extend(self.cells[index].terms(store));
                }
            });
        }
        reached
    }
}

/// `None` for an object, which has a location and no other term.
pub(super) fn term_of(held: &Held<Term>, store: &mut Store) -> Option<Term> {
    match held.view(store) {
        View::Constant(literal) => Some(Term::leaf(Form::Literal(literal))),
        View::Truth(truth) => Some(Term::truth(truth)),
        View::Opaque(term) => Some(term),
        View::Object => None,
    }
}

impl Cell {
    pub fn object(&self) -> Option<&Held<Term>> {
        match &self.contents {
            Contents::Definition(_) | Contents::Continuation(..) => None,
            Contents::Reference(it) | Contents::Array(it) => Some(it),
            Contents::Bytes(it) | Contents::Tag(it) => Some(it),
        }
    }

    /// What it holds now.
    pub fn terms(&self, store: &mut Store) -> Vec<Term> {
        if let Contents::Definition(term) | Contents::Continuation(_, term) = &self.contents {
            return vec![term.clone()];
        }
        let contents = self.object().into_iter().flat_map(Held::contents);
        contents.filter_map(|held| term_of(&held, store)).collect()
    }
}
