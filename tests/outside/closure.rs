//! The conversion to closure form.

use crate::{PROGRAMS, assert_same};
use notnot::il_types::{Translation, Type, TypeStore};
use notnot::{Error, Extension, Level, Options, Stage};

#[path = "../../src/closure/captures.rs"]
mod captures;
#[path = "../../src/closure/closer.rs"]
mod closer;
#[path = "../../src/closure/conventions.rs"]
mod conventions;
#[path = "../../src/closure/globals.rs"]
mod globals;
#[path = "../../src/closure/size_limit.rs"]
mod size_limit;
#[path = "../../src/closure/terms.rs"]
mod terms;
#[path = "../../src/closure/types.rs"]
mod types;

/// Its terms always follow the right translation, whichever it declares.
fn copy(declared: fn(&mut TypeStore, Type) -> Type) -> Extension {
    Extension::closure_conversion("copy", declared, |body, context, _| {
        let translation = &mut Translation::new(types::translate);
        closer::convert(body, context, translation).map_err(|_| "it is too large".into())
    })
}

#[test]
fn with_and_without_labels_and_slots() {
    for level in [Level::None, Level::Full] {
        let options = Options::default().level(level);
        assert_same(Stage::Closure, &options, options.clone(), [copy(types::translate)]);
    }
}

#[test]
fn the_output_is_held_to_the_declared_translation() {
    let options = Options::default().level(Level::None).with(copy(|_, ty| ty)).unwrap();
    let outcome = PROGRAMS[1].convert(Stage::Closure, &options);
    assert!(matches!(outcome, Err(Error::IllTyped { pass, .. }) if pass == "copy"));
}
