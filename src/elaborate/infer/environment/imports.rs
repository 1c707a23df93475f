//! What a source file of a project sees from outside it.

use crate::elaborate::scope::{Item, Namespace};
use crate::project::{Part, SharedMap};
use crate::syntax::Name;

pub(in crate::elaborate::infer) type Imports = SharedMap<Key, Import>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::elaborate::infer) struct Key {
    pub namespace: Namespace,
    pub name: Name,
    /// Whether it counts only where nothing else has the name.
    pub yields: bool,
}

#[derive(Clone)]
pub(in crate::elaborate::infer) enum Import {
    /// With its position among all the declarations of the program.
    Declared(Item, usize),
    /// What is built in or in the library under this name, which may not be loaded yet.
    Predefined(Name),
}

impl Key {
    pub fn new(namespace: Namespace, name: Name) -> Key {
        Key { namespace, name, yields: false }
    }

    pub fn find_in(self, imports: &Imports) -> Option<&Import> {
        imports.get(&self).or_else(|| match self.namespace {
            Namespace::Value | Namespace::Type | Namespace::TypeVariable => None,
            _ => imports.get(&Key { yields: true, ..self }),
        })
    }

    /// The part of the library that has the name, if any has.
    pub fn part(self) -> Part {
        match self.namespace {
            Namespace::Value => Part::of_value(&self.name.text()),
            Namespace::Type | Namespace::TypeVariable => Part::Types,
            _ => Part::of_module(&self.name.text()),
        }
    }
}
