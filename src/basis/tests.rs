//! The table of units agrees with the files.

use super::{REQUESTS, UNITS, Unit, WRITTEN, posix_units};
use crate::source::{Origin, Sources};
use crate::syntax::ast::{
    Declaration, DeclarationForm, ExceptionBinding, Identifier, Pattern, PatternForm, Phrase,
};
use crate::syntax::{Interner, parse_unit};
use std::collections::BTreeSet;
use std::path::Path;

/// Each name with its name space.
type Names = BTreeSet<(&'static str, String)>;

fn listed(unit: &Unit) -> Names {
    let spaces = [
        ("structure", unit.structures),
        ("signature", unit.signatures),
        ("functor", unit.functors),
        ("value", unit.values),
        ("type", unit.types),
    ];
    let each = |(space, names): (_, &'static [&str])| {
        names.iter().map(move |&name| (space, name.to_owned()))
    };
    spaces.into_iter().flat_map(each).collect()
}

fn defined(unit: &Unit) -> Names {
    let file = Sources::default().add(unit.file.to_owned(), unit.text.to_owned(), Origin::Library);
    let parsed = parse_unit(file, unit.text);
    let mut names = Names::new();
    for phrase in &parsed.unwrap_or_else(|errors| panic!("{}: {errors:?}", unit.file)).phrases {
        let Phrase::Declarations(declarations) = phrase else { panic!("{} runs code", unit.file) };
        declarations.iter().for_each(|declaration| collect(declaration, &mut names));
    }
    names
}

fn collect(declaration: &Declaration, names: &mut Names) {
    let mut add = |space, name: Identifier| {
        names.insert((space, name.name.to_string()));
    };
    match declaration.form() {
        DeclarationForm::Val { plain, recursive, .. } => {
            plain.iter().chain(recursive).for_each(|each| add("value", variable(&each.pattern)));
        }
        DeclarationForm::Fun { functions, .. } => {
            functions.iter().for_each(|each| add("value", each.name));
        }
        DeclarationForm::Type(types) => types.iter().for_each(|each| add("type", each.name)),
        DeclarationForm::Datatype(datatypes) => {
            for datatype in &datatypes.bindings {
                add("type", datatype.name);
                datatype.constructors.iter().for_each(|each| add("value", each.name));
            }
        }
        DeclarationForm::Exception(exceptions) => exceptions.iter().for_each(|each| match each {
            ExceptionBinding::New(constructor) => add("value", constructor.name),
            ExceptionBinding::Alias { name, .. } => add("value", *name),
        }),
        DeclarationForm::Structure(structures) => {
            structures.iter().for_each(|each| add("structure", each.name));
        }
        DeclarationForm::Signature(signatures) => {
            signatures.iter().for_each(|each| add("signature", each.name));
        }
        DeclarationForm::Functor(functors) => {
            functors.iter().for_each(|each| add("functor", each.name));
        }
        DeclarationForm::Local { visible, .. } => {
            visible.iter().for_each(|each| collect(each, names))
        }
        other => panic!("the table has no place for {other:?}"),
    }
}

fn variable(pattern: &Pattern) -> Identifier {
    match pattern.form() {
        PatternForm::Name(path) => path.last,
        PatternForm::Typed(inner, _) => variable(inner),
        other => panic!("a unit binds the pattern {other:?}"),
    }
}

#[test]
fn each_unit_lists_exactly_what_it_defines() {
    for unit in UNITS {
        assert_eq!(listed(unit), Interner::default().enter(|| defined(unit)), "{}", unit.file);
    }
}

#[test]
fn no_name_has_two_units() {
    let mut seen = Names::new();
    for name in UNITS.iter().flat_map(listed) {
        assert!(seen.insert(name.clone()), "{name:?}");
    }
}

#[test]
fn every_file_is_a_unit() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut folders = vec![source.join("basis")];
    let mut files = BTreeSet::new();
    while let Some(folder) = folders.pop() {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension != "rs") {
                files.insert(path);
            }
        }
    }
    assert!(files.insert(source.join(REQUESTS)));
    assert!(files.insert(source.join(posix_units::REQUESTS)));
    let units = WRITTEN.iter().chain(posix_units::POSIX_UNITS);
    assert_eq!(files, units.map(|unit| source.join(unit.file)).collect());
}
