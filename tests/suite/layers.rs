//! A folder of `src` imports only from those above it in the table of `docs/architecture.md`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::harness::{files_under, repository};
use crate::imports::{is_code, modules_named_by};

const PAGE: &str = "docs/architecture.md";

fn layers() -> Vec<String> {
    let page = fs::read_to_string(repository().join(PAGE)).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| Folder in `src` |")).skip(2);
    let rows = table.take_while(|line| line.starts_with('|'));
    rows.map(|row| row.split('`').nth(1).unwrap().to_owned()).collect()
}

/// What comes after `src` in a path.
fn layer_of(path: &Path) -> String {
    let first = path.strip_prefix(repository().join("src")).unwrap().iter().next().unwrap();
    first.to_str().unwrap().trim_end_matches(".rs").to_owned()
}

/// The folder whose items a public module shows, or else the folder itself.
fn behind(module: String) -> String {
    let faces = [
        ("il_types", "types"),
        ("il_direct", "direct"),
        ("il_cps", "cps"),
        ("exceptions", "convert"),
        ("DirectProgram", "convert"),
        ("Outcome", "source"),
        ("Unsupported", "source"),
    ];
    faces.iter().find(|(face, _)| *face == module).map_or(module, |&(_, folder)| folder.to_owned())
}

#[test]
fn imports_point_up_the_table() {
    let layers = layers();
    let mut found = BTreeSet::new();
    let mut wrong = BTreeSet::new();
    for file in files_under(&repository().join("src")).into_iter().filter(|file| is_code(file)) {
        let layer = layer_of(&file);
        if layer == "lib" || layer == "main" {
            continue;
        }
        let position = layers.iter().position(|listed| *listed == layer);
        let allowed = &layers[..=position.unwrap_or_else(|| panic!("{PAGE} must list `{layer}`"))];
        for used in modules_named_by(&file).iter().map(|module| behind(layer_of(module))) {
            if !allowed.contains(&used) {
                wrong.insert(format!("{} imports `{used}`", file.display()));
            }
        }
        found.insert(layer);
    }
    assert!(wrong.is_empty(), "against the order in {PAGE}: {wrong:#?}");
    assert_eq!(found, BTreeSet::from_iter(layers), "{PAGE} lists a folder that is not there");
}

#[test]
fn every_spelling_of_an_import_is_seen() {
    let workspace = crate::harness::Workspace::new().with(
        "file.rs",
        "use crate::{tal::check, cps};\npub use super::sibling::Item;\nfn f() { crate::cli::run() }",
    );
    let source = repository().join("src");
    let expected =
        [source.join("tal"), source.join("cps"), source.join("cli"), workspace.path("sibling")];
    assert_eq!(modules_named_by(&workspace.path("file.rs")), BTreeSet::from(expected));
}
