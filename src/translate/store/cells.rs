//! The store as a value of the direct IL, and the functions that stand for the primitives on
//! references. `specs/store.md` has their text.

use super::super::writer::Writer;
use crate::Outcome;
use crate::il_direct::{Binding, Context, Literal, Span, Term, TermId, Var};
use crate::il_types::{Constructor, DataId, Former, Kind, Type, TypeStore, TypeVar};

const EMPTY: u32 = 0;
const CELL: u32 = 1;
/// The address of the root of the tree, which is the first to be given out.
const ROOT: Literal = Literal::Word(1);

/// `datatype store = Store(word, cells)` and `datatype cells = Empty | Cell(exn, cells, cells)`
#[derive(Clone, Copy)]
pub(super) struct StoreTypes {
    pub store: Type,
    cells: Type,
    names: [DataId; 2],
}

/// The variables that the operations are bound to.
#[derive(Clone, Copy)]
pub(super) struct Operations {
    /// `∀α. α → store → ×[location[α], store]`
    pub allocate: Var,
    /// `∀α. location[α] → store → α`
    pub read: Var,
    /// `∀α. location[α] → α → store → store`
    pub write: Var,
}

/// An address, and the tag that the contents are kept under.
pub(super) fn location(types: &mut TypeStore, contents: Type) -> Type {
    let key = types.former(Former::Tag, contents);
    types.tuple(&[Type::WORD, key])
}

impl StoreTypes {
    pub fn new(types: &mut TypeStore) -> Self {
        let names = ["store", "cells"].map(|name| types.new_datatype(name, &[]));
        let [store, cells] = names.map(|name| types.data(name, &[]));
        StoreTypes { store, cells, names }
    }

    pub fn declare(self, program: &mut Context) -> Outcome {
        let [store, cells] = self.names;
        let cell = Constructor::new("Cell", &[Type::EXN, self.cells, self.cells]);
        program.declare(cells, &[], &[Constructor::new("Empty", &[]), cell])?;
        Ok(program.declare(store, &[], &[Constructor::new("Store", &[Type::WORD, self.cells])])?)
    }

    pub fn empty_store(self, out: &Writer) -> TermId {
        self.store_of(out, out.literal(ROOT), out.construct(self.cells, EMPTY, &[]))
    }

    fn store_of(self, out: &Writer, next: TermId, cells: TermId) -> TermId {
        out.construct(self.store, 0, &[next, cells])
    }

    /// Rule Store-Cells: adds the definitions to `bindings`.
    pub fn define(self, program: &mut Context, bindings: &mut Vec<Binding>) -> Operations {
        let mut types = program.types();
        let mut curried = |parameters: &[Type], result| {
            parameters.iter().rfold(result, |result, &parameter| types.arrow(parameter, result))
        };
        let lookup_type = curried(&[Type::WORD, self.cells, Type::EXN], Type::EXN);
        let update_type = curried(&[Type::WORD, self.cells, Type::EXN], self.cells);
        let [first, second, third] = [(); 3].map(|()| Generic::new(&mut types));
        let out = &Writer::at(program, Span::NOWHERE);
        let [lookup, update, allocate, read, write] =
            ["lookup", "update", "allocate", "read", "write"].map(|name| out.fresh(name));
        bindings.extend([
            Binding::Recursive(vec![(lookup, lookup_type, self.lookup(out, lookup))]),
            Binding::Recursive(vec![(update, update_type, self.update(out, update))]),
            Binding::Value(allocate, self.allocate(out, first, update)),
            Binding::Value(read, self.read(out, second, lookup)),
            Binding::Value(write, self.write(out, third, update)),
        ]);
        Operations { allocate, read, write }
    }

    /// Gives what is at the address, or else its last argument.
    fn lookup(self, out: &Writer, lookup: Var) -> TermId {
        let [a, c, missing, here, even, odd] =
            ["a", "c", "missing", "here", "even", "odd"].map(|name| out.fresh(name));
        let within =
            |half| out.apply(out.var(lookup), &[halved(out, a), out.var(half), out.var(missing)]);
        let found = by_address(out, a, out.var(here), within(even), within(odd));
        let body = out.case(out.var(c), &[(&[], out.var(missing)), (&[here, even, odd], found)]);
        out.lambda(&[(a, Type::WORD), (c, self.cells), (missing, Type::EXN)], body)
    }

    /// Addresses are given out in order, so the way to a new one ends at an `Empty`, and not before.
    fn update(self, out: &Writer, update: Var) -> TermId {
        let [a, c, x, here, even, odd] =
            ["a", "c", "x", "here", "even", "odd"].map(|name| out.fresh(name));
        let empty = || out.construct(self.cells, EMPTY, &[]);
        let cell =
            |contents, even, odd| out.construct(self.cells, CELL, &[out.var(contents), even, odd]);
        let within =
            |half| out.apply(out.var(update), &[halved(out, a), out.var(half), out.var(x)]);
        let changed = by_address(
            out,
            a,
            cell(x, out.var(even), out.var(odd)),
            cell(here, within(even), out.var(odd)),
            cell(here, out.var(even), within(odd)),
        );
        let leaf = cell(x, empty(), empty());
        let body = out.case(out.var(c), &[(&[], leaf), (&[here, even, odd], changed)]);
        out.lambda(&[(a, Type::WORD), (c, self.cells), (x, Type::EXN)], body)
    }

    fn allocate(self, out: &Writer, generic: Generic, update: Var) -> TermId {
        let Generic { variable, contents, .. } = generic;
        let [v, s, next, c, key] = ["v", "s", "next", "c", "key"].map(|name| out.fresh(name));
        let new_key = out.primitive("new_tag", Some(contents), &[out.string("cell")]);
        let sealed = out.primitive("make_exn", Some(contents), &[out.var(key), out.var(v)]);
        let store = self.store_of(
            out,
            out.primitive("word_add", None, &[out.var(next), out.literal(Literal::Word(1))]),
            out.apply(out.var(update), &[out.var(next), out.var(c), sealed]),
        );
        let result = out.tuple(&[out.tuple(&[out.var(next), out.var(key)]), store]);
        let result = out.let_in(vec![Binding::Value(key, new_key)], result);
        let body = out.case(out.var(s), &[(&[next, c], result)]);
        out.type_lambda(variable, out.lambda(&[(v, contents), (s, self.store)], body))
    }

    /// The match cannot fail, since a location meets only stores that come after its allocation.
    fn read(self, out: &Writer, generic: Generic, lookup: Var) -> TermId {
        let Generic { variable, contents, location } = generic;
        let [l, s, next, c, v] = ["l", "s", "_", "c", "v"].map(|name| out.fresh(name));
        let tag = out.primitive("new_tag", Some(Type::UNIT), &[out.string("Dangling")]);
        let dangling =
            out.primitive("make_exn", Some(Type::UNIT), &[tag, out.literal(Literal::Unit)]);
        let missing = out.fresh("dangling");
        let address = out.select(0, out.var(l));
        let opened = out.add(Term::MatchTag {
            exception: out.apply(out.var(lookup), &[address, out.var(c), out.var(missing)]),
            tag: out.select(1, out.var(l)),
            payload: v,
            matched: out.var(v),
            otherwise: out.add(Term::Raise {
                exception: out.var(missing),
                ty: contents,
                again: false,
            }),
        });
        let body = out.case(out.var(s), &[(&[next, c], opened)]);
        let read = out.type_lambda(variable, out.lambda(&[(l, location), (s, self.store)], body));
        out.let_in(vec![Binding::Value(missing, dangling)], read)
    }

    fn write(self, out: &Writer, generic: Generic, update: Var) -> TermId {
        let Generic { variable, contents, location } = generic;
        let [l, v, s, next, c] = ["l", "v", "s", "next", "c"].map(|name| out.fresh(name));
        let key = out.select(1, out.var(l));
        let sealed = out.primitive("make_exn", Some(contents), &[key, out.var(v)]);
        let cells = out.apply(out.var(update), &[out.select(0, out.var(l)), out.var(c), sealed]);
        let body = out.case(out.var(s), &[(&[next, c], self.store_of(out, out.var(next), cells))]);
        let parameters = [(l, location), (v, contents), (s, self.store)];
        out.type_lambda(variable, out.lambda(&parameters, body))
    }
}

/// The type parameter of one operation.
#[derive(Clone, Copy)]
struct Generic {
    variable: TypeVar,
    contents: Type,
    location: Type,
}

impl Generic {
    fn new(types: &mut TypeStore) -> Self {
        let variable = types.new_variable("a", Kind::TYPE);
        let contents = types.variable(variable);
        Generic { variable, contents, location: location(types, contents) }
    }
}

/// Chooses by whether the address is the root's, or else by its lowest bit.
fn by_address(out: &Writer, address: Var, root: TermId, even: TermId, odd: TermId) -> TermId {
    let bit = out.primitive("word_and", None, &[out.var(address), out.literal(Literal::Word(1))]);
    let arms = vec![(Literal::Word(0), even)];
    let default = out.add(Term::Switch { scrutinee: bit, arms, default: odd });
    out.add(Term::Switch { scrutinee: out.var(address), arms: vec![(ROOT, root)], default })
}

fn halved(out: &Writer, address: Var) -> TermId {
    out.primitive("word_shr", None, &[out.var(address), out.literal(Literal::Word(1))])
}
