//! Rule Mlb-Lint: the warnings that only an annotation asks for.

use super::typed::{Program, Variable, VariableInfo, Variables};
use super::types::{Ty, Types};
use crate::project::{Annotations, Concern, Reaction};
use crate::source::{Diagnostic, ErrorCode, FileId, Span};
use rustc_hash::FxHashMap;

pub(super) fn warnings(
    program: &Program,
    types: &mut Types,
    variables: &Variables,
    annotations: &FxHashMap<FileId, Annotations>,
) -> Vec<Diagnostic> {
    let reaction = |span: Span, concern| {
        let reaction = annotations.get(&span.file)?.reaction(concern, false);
        (reaction != Reaction::Ignore).then_some(reaction)
    };
    let discarded = |&(span, ty): &(Span, Ty)| {
        reaction(span, Concern::DiscardedValue)?.to(discarded(span, ty, types)?)
    };
    let unused = |&variable: &Variable| {
        let info = Some(&variables[variable]).filter(|info| !info.is_used)?;
        reaction(info.span, Concern::UnusedVariable)?.to(unused(info))
    };
    let discarded = program.discarded.iter().filter_map(discarded);
    discarded.chain(program.locals.iter().filter_map(unused)).collect()
}

/// An expression whose type nothing has decided, such as a `raise`, gives no value.
fn discarded(span: Span, ty: Ty, types: &mut Types) -> Option<Diagnostic> {
    if types.is_blank(ty) || types.as_record(ty).is_some_and(|(_, fields)| fields.is_empty()) {
        return None;
    }
    let warning = Diagnostic::warning(ErrorCode::DiscardedValue, span, "this value is discarded")
        .with_label(span, format!("this has the type `{}`", types.show(ty)));
    Some(warning.with_help("if that is meant, pass it to `ignore`"))
}

fn unused(VariableInfo { name, span, .. }: &VariableInfo) -> Diagnostic {
    Diagnostic::warning(ErrorCode::UnusedVariable, *span, format!("`{name}` is never used"))
}
