//! From source text to the direct IL, in two phases.
//!
//! [`infer`] checks the syntax against the rules of `specs/source.md` and builds a typed tree. If
//! it finds no error, [`lower`] turns that tree into System Fω.

mod bindings;
mod infer;
mod initial;
mod lower;
mod misspelling;
mod numbers;
mod rounding;
mod scope;
#[cfg(test)]
mod tests;
mod typed;
mod types;

use crate::direct::Program;
use crate::source::{Diagnostic, FileId, Sources};
use crate::syntax::{self, Dialect, Fixities, Interner, ast};
use crate::types::Store;
use infer::Inferred;
use rustc_hash::FxHashSet;
use scope::Entries;
use types::Types;

pub(crate) struct Elaborated {
    /// There exactly when no diagnostic is an error.
    pub program: Option<Program>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    top_level: Entries,
    /// What gives a meaning to the types and the names of `top_level`.
    types: Types,
    interner: Interner,
}

impl Elaborated {
    /// The top-level bindings as lines of text, in the order of their declaration.
    pub fn bindings(&mut self) -> Vec<String> {
        self.interner.enter(|| bindings::describe(&mut self.types, &self.top_level))
    }
}

/// What leaves a program open. `specs/open.md` defines both.
#[derive(Default)]
pub(crate) struct Openness {
    /// Files that each hold one assumption.
    pub assumed: Vec<FileId>,
    /// Whether the program gives its answer as its value, and does not print it.
    pub is_brief: bool,
}

/// Parses and elaborates `files` as one program. Library files are added to `sources` on demand.
pub(crate) fn elaborate(
    sources: &mut Sources,
    files: &[(FileId, Dialect)],
    openness: &Openness,
    store: &mut Store,
) -> Elaborated {
    let mut interner = Interner::default();
    let (parsed, mut diagnostics) = interner.enter(|| parse(sources, files, &openness.assumed));
    let parsed = if diagnostics.is_empty() { parsed } else { Vec::new() };
    let Inferred { program: typed, mut types, variables, top_level, errors } =
        interner.enter(|| infer::infer(sources, &parsed));
    drop(parsed);
    diagnostics.extend(errors);
    let mut program = None;
    if diagnostics.is_empty() {
        let lower =
            |types: &mut Types| lower::lower(&typed, types, &variables, sources, openness, store);
        match interner.enter(|| types.revealing(true, lower)) {
            Ok((lowered, warnings)) => {
                program = Some(lowered);
                diagnostics = warnings;
            }
            Err(error) => diagnostics.push(*error),
        }
    }
    for error in diagnostics.iter_mut().filter(|it| openness.assumed.contains(&it.span.file)) {
        error.notes.push(syntax::FORMS_OF_ASSUMPTION.to_owned());
    }
    let mut seen = FxHashSet::default();
    diagnostics.retain(|diagnostic| seen.insert((diagnostic.span, diagnostic.message.clone())));
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start));
    Elaborated { program, diagnostics, top_level, types, interner }
}

fn parse(
    sources: &Sources,
    files: &[(FileId, Dialect)],
    assumed: &[FileId],
) -> (Vec<(ast::File, Dialect)>, Vec<Diagnostic>) {
    let mut parsed = Vec::new();
    let mut errors = Vec::new();
    let mut fixities = Fixities::default();
    for &(file, dialect) in files {
        match syntax::parse(file, &sources.file(file).text, dialect, &mut fixities) {
            Ok(file) => parsed.push((file, dialect)),
            Err(found) => errors.extend(found),
        }
    }
    let mut assumed = assumed.to_vec();
    assumed.sort_by_key(|&file| !syntax::assumes_type(&sources.file(file).text));
    let mut stand_ins = Vec::new();
    for file in assumed {
        match syntax::parse_assumption(file, &sources.file(file).text) {
            Ok(phrase) => stand_ins.push(phrase),
            Err(found) => errors.extend(found),
        }
    }
    // The name of a type variable ends with its file, so these cannot have one of their own.
    if let Some((first, _)) = parsed.first_mut() {
        first.phrases.splice(..0, stand_ins);
    }
    (parsed, errors)
}
