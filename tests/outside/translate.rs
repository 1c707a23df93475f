//! The translations of `--translate`.

use crate::PROGRAMS;
use notnot::{Extension, Options, Stage};

#[path = "../../src/translate/mod.rs"]
#[allow(dead_code, reason = "some of the table is for the command line")]
pub mod copies;

/// The copy of the enum is another type, with the same names.
fn built_in(copy: copies::Translate) -> notnot::Translate {
    let same = |it: &&notnot::Translate| format!("{it:?}") == format!("{copy:?}");
    notnot::Translate::all().collect::<Vec<_>>().iter().find(same).copied().unwrap()
}

#[test]
fn each_copy_translates_and_refuses_as_the_original_does() {
    for row in copies::TABLE {
        let outside = Options::default().with(Extension::direct_pass("copy", row.run)).unwrap();
        let inside = Options::default().translate(built_in(row.translate));
        let mut translated = 0;
        for program in &*PROGRAMS {
            let text = |options| program.convert(Stage::Direct, options).map(|it| it.to_string());
            let expected = text(&inside).ok();
            assert_eq!(text(&outside).ok(), expected, "{}", row.name);
            translated += usize::from(expected.is_some());
        }
        assert!(translated > 0, "`{}` refuses every program", row.name);
    }
}
