//! What names mean at the present place. The environment elaborates nothing and reports nothing: a
//! lookup that needs more of the library says so, and is asked again once that is loaded.

mod additions;
mod imports;
mod library;
mod lookup;

pub(super) use imports::{Import, Imports, Key};
pub(super) use library::{Lookup, NotLoadedError};

use crate::elaborate::scope::{
    ANY_NAME, Entries, Functor, Item, Mark, Namespace, Scope, Structure,
};
use crate::source::{FileId, Origin};
use crate::syntax::{Dialect, Name};
use library::Library;
use rustc_hash::FxHashMap;
use std::mem::{replace, take};
use std::rc::Rc;

pub(super) struct Environment {
    initial: Structure,
    /// What the program has in place of the `int` and `word` of `initial`.
    default_types: Structure,
    library: Library,
    additions: additions::Additions,
    frame: Frame,
    /// What each file of a project has seen, for the bodies of its functors.
    imports: FxHashMap<FileId, Imports>,
    /// The last file of a project to declare each name, for messages.
    declarers: FxHashMap<Key, FileId>,
}

/// What the user's program, a unit of the library and the body of a functor each have for
/// themselves. The one that is interrupted is kept by whoever interrupts it.
#[must_use]
pub(super) struct Frame {
    origin: Origin,
    is_timeless: bool,
    dialect: Dialect,
    scope: Scope,
    /// What lies outside `scope`. Outside a project, that is all that is predefined.
    imports: Option<Imports>,
    /// The names of the structures that are being declared, outermost first.
    structure_path: Vec<Name>,
}

impl Frame {
    fn new(origin: Origin) -> Frame {
        Frame {
            origin,
            is_timeless: origin == Origin::Library,
            dialect: Dialect::StandardMl,
            scope: Scope::default(),
            imports: None,
            structure_path: Vec::new(),
        }
    }
}

/// The present place.
impl Environment {
    pub fn new(initial: Structure) -> Environment {
        Environment {
            initial,
            default_types: Structure::new(Vec::new()),
            library: Library::new(),
            additions: additions::Additions::default(),
            frame: Frame::new(Origin::User),
            imports: FxHashMap::default(),
            declarers: FxHashMap::default(),
        }
    }

    /// Of the text that is being elaborated, which may be that of a functor from elsewhere.
    pub fn origin(&self) -> Origin {
        self.frame.origin
    }

    pub fn dialect(&self) -> Dialect {
        self.frame.dialect
    }

    /// Whether this is a unit of the library, whose types are older than every unknown.
    pub fn is_timeless(&self) -> bool {
        self.frame.is_timeless
    }

    /// What the present text has declared.
    pub fn scope(&self) -> &Scope {
        &self.frame.scope
    }

    /// The innermost structure that is being declared.
    pub fn structure_name(&self) -> Option<Name> {
        self.frame.structure_path.last().copied()
    }

    /// How messages spell a type that is declared here.
    pub fn qualified(&self, spelling: Name) -> Name {
        match &self.frame.structure_path[..] {
            [] => spelling,
            path => Name::new(&dotted(path, spelling)),
        }
    }
}

/// Binding.
impl Environment {
    pub fn bind(&mut self, name: Name, item: Item) {
        self.frame.scope.bind(name, item);
    }

    pub fn extend(&mut self, entries: impl IntoIterator<Item = (Name, Item)>) {
        self.frame.scope.extend(entries);
    }

    /// A structure that has an error might have bound any name.
    pub fn open(&mut self, structure: Option<Rc<Structure>>) {
        match structure {
            Some(structure) => {
                for (name, item) in structure.entries() {
                    if !self.gives_way(*name, item) {
                        self.bind(*name, item.clone());
                    }
                }
            }
            None => self.bind(Name::new(ANY_NAME), Item::Poisoned(Namespace::Value)),
        }
    }

    pub fn mark(&self) -> Mark {
        self.frame.scope.mark()
    }

    pub fn take_since(&mut self, mark: Mark) -> Entries {
        self.frame.scope.take_since(mark)
    }

    /// Notes which of the bindings so far are used, until [`Self::take_watched`].
    pub fn watch(&mut self) {
        self.frame.scope.watch();
    }

    pub fn take_watched(&mut self) -> Entries {
        self.frame.scope.take_watched()
    }
}

/// Going from place to place.
impl Environment {
    pub fn enter_file(&mut self, dialect: Dialect) {
        self.frame.dialect = dialect;
    }

    pub fn leave_file(&mut self) {
        self.frame.scope.forget_type_variables();
    }

    /// A file of a project starts with nothing in scope, and sees only `imports`.
    pub fn enter_member(&mut self, file: FileId, imports: Imports) {
        self.imports.insert(file, imports.clone());
        self.frame.imports = Some(imports);
    }

    /// Returns what the file has declared.
    pub fn leave_member(&mut self, file: FileId) -> Entries {
        self.frame.imports = None;
        let mut declared = self.take_since(Mark::default());
        declared.retain(|(_, item)| item.namespace() != Namespace::TypeVariable);
        let keys = declared.iter().map(|(name, item)| Key::new(item.namespace(), *name));
        self.declarers.extend(keys.map(|key| (key, file)));
        declared
    }

    pub fn enter_structure(&mut self, name: Name) {
        self.frame.structure_path.push(name);
    }

    pub fn leave_structure(&mut self) {
        self.frame.structure_path.pop();
    }

    /// The body has the names and the dialect of the functor's declaration, but its types belong
    /// to the place of the application.
    pub fn enter_functor(&mut self, functor: &Functor) -> Frame {
        let inside = Frame {
            is_timeless: self.frame.is_timeless,
            dialect: functor.dialect,
            imports: self.imports.get(&functor.body.span.file).cloned(),
            structure_path: take(&mut self.frame.structure_path),
            ..Frame::new(functor.origin)
        };
        let outside = replace(&mut self.frame, inside);
        self.extend(functor.environment.iter().cloned());
        outside
    }

    pub fn leave_functor(&mut self, outside: Frame) {
        self.frame = Frame { structure_path: take(&mut self.frame.structure_path), ..outside };
    }

    pub fn enter_unit(&mut self) -> Frame {
        replace(&mut self.frame, Frame::new(Origin::Library))
    }

    /// Returns what the unit has declared.
    pub fn leave_unit(&mut self, outside: Frame) -> Structure {
        Structure::new(replace(&mut self.frame, outside).scope.take_since(Mark::default()))
    }

    pub fn choose_default_types(&mut self, chosen: Structure) {
        self.default_types = chosen;
    }

    pub fn library(&mut self) -> &mut Library {
        &mut self.library
    }
}

pub(super) fn dotted(path: &[Name], last: Name) -> String {
    path.iter().chain([&last]).map(|name| name.text()).collect::<Vec<_>>().join(".")
}
