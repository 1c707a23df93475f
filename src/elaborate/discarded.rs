//! The warning about `e₁; e₂` when `e₁` has a value, which the annotation `sequenceNonUnit` asks for.

use super::typed::Program;
use super::types::{Ty, Types};
use crate::project::{Annotations, Concern, Reaction};
use crate::source::{Diagnostic, ErrorCode, FileId, Span};
use rustc_hash::FxHashMap;

pub(super) fn warnings(
    program: &Program,
    types: &mut Types,
    annotations: &FxHashMap<FileId, Annotations>,
) -> Vec<Diagnostic> {
    let warning = |&(span, ty): &(Span, Ty)| {
        let reaction = annotations.get(&span.file)?.reaction(Concern::DiscardedValue, false);
        if reaction == Reaction::Ignore
            || types.is_blank(ty)
            || types.as_record(ty).is_some_and(|(_, fields)| fields.is_empty())
        {
            return None;
        }
        let warning =
            Diagnostic::warning(ErrorCode::DiscardedValue, span, "this value is discarded")
                .with_label(span, format!("this has the type `{}`", types.show(ty)))
                .with_help("if that is meant, pass it to `ignore`");
        reaction.to(warning)
    };
    program.discarded.iter().filter_map(warning).collect()
}
