//! Fresh names, and substitution. It renames each binder that it passes, so nothing is captured.

use super::term::{Binder, Form, Name, Scope, Term};
use crate::source::deep;
use crate::types::{Store, Substitution, Text, Type};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// The one source of names for a term and all that is made from it.
pub(crate) struct Builder<'a> {
    pub store: &'a mut Store,
    last_serial: u64,
}

#[derive(Default)]
struct Replacements {
    values: FxHashMap<Name, Term>,
    types: Substitution,
}

fn restore<Key: Hash + Eq, Value>(map: &mut FxHashMap<Key, Value>, old: Vec<(Key, Option<Value>)>) {
    for (key, value) in old.into_iter().rev() {
        match value {
            Some(value) => map.insert(key, value),
            None => map.remove(&key),
        };
    }
}

impl<'a> Builder<'a> {
    pub fn new(store: &'a mut Store) -> Self {
        Builder { store, last_serial: 0 }
    }

    pub fn fresh_like(&mut self, text: Text) -> Name {
        self.last_serial += 1;
        Name { text, serial: self.last_serial }
    }

    pub fn fresh(&mut self, text: &str) -> Name {
        let text = self.store.text(text);
        self.fresh_like(text)
    }

    /// The body of `scope`, with these types and values for its first binders.
    pub fn instantiate(&mut self, scope: &Scope, types: &[Type], values: &[Term]) -> Term {
        let names = scope.binders.iter().map(|binder| binder.name);
        let mut replacements = Replacements {
            values: names.zip(values.iter().cloned()).collect(),
            types: scope.type_binders.iter().copied().zip(types.iter().copied()).collect(),
        };
        self.term(&scope.body, &mut replacements)
    }

    /// The same term without closures, in which no two binders are the same.
    pub fn renamed(&mut self, term: &Term) -> Term {
        self.term(term, &mut Replacements::default())
    }

    fn term(&mut self, term: &Term, replacements: &mut Replacements) -> Term {
        deep(|| match term.form {
            Form::Var(name) => replacements.values.get(&name).unwrap_or(term).clone(),
            Form::Closure => {
                let values = term.bodies().skip(1).map(|value| self.term(value, replacements));
                let values: Vec<_> = values.collect();
                let names = term.parts[0].binders.iter().map(|binder| binder.name);
                let hide = |(name, value)| (name, replacements.values.insert(name, value));
                let hidden = names.zip(values).map(hide).collect();
                let code = self.term(term.part(0), replacements);
                restore(&mut replacements.values, hidden);
                code
            }
            _ if term.parts.is_empty() && term.types.is_empty() => term.clone(),
            _ => {
                let types = term.types.iter().map(|&ty| self.ty(ty, replacements)).collect();
                let parts = term.parts.iter().map(|part| self.scope(part, replacements)).collect();
                Term::new(term.form.clone(), types, parts)
            }
        })
    }

    fn ty(&mut self, ty: Type, replacements: &Replacements) -> Type {
        self.store.substitute(ty, &replacements.types)
    }

    fn scope(&mut self, scope: &Scope, replacements: &mut Replacements) -> Scope {
        let mut hidden_types = Vec::new();
        let mut type_binders = Vec::new();
        for &old in &scope.type_binders {
            let new = self.store.copy_variable(old);
            hidden_types.push((old, replacements.types.insert(old, self.store.variable(new))));
            type_binders.push(new);
        }
        let mut hidden = Vec::new();
        let mut binders = Vec::new();
        for old in &scope.binders {
            let name = self.fresh_like(old.name.text);
            hidden.push((old.name, replacements.values.insert(old.name, Term::var(name))));
            binders.push(Binder { name, ty: old.ty.map(|ty| self.ty(ty, replacements)), ..*old });
        }
        let body = self.term(&scope.body, replacements);
        restore(&mut replacements.values, hidden);
        restore(&mut replacements.types, hidden_types);
        Scope { type_binders, binders, body }
    }
}
