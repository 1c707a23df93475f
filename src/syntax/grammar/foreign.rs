//! `_import`, `_symbol` and `_address`.

use chumsky::prelude::{Parser, group};

use super::combinators::*;
use super::core_rules::Core;
use crate::source::{Diagnostic, ErrorCode};
use crate::syntax::ast::{ExpressionForm, Foreign, ForeignSort, Identifier, Literal};
use crate::syntax::token::Terminal::*;
use crate::syntax::token::{Set, Token};

/// None of these changes how a symbol is used on x86-64 Linux.
const SCOPES: &[&str] = &["external", "private", "public"];
const OF_CALLS: &[&str] = &["cdecl", "stdcall", "impure", "pure", "reentrant"];

pub(super) fn foreign<'t>(core: &Core<'t>) -> Rule<'t, ExpressionForm> {
    let parts = group((
        token(ForeignWord),
        read(Set::of(&[Constant, Star]), Constant),
        repeat(0, Alphanumeric.into(), identifier(Alphanumeric, Alphanumeric)),
        token(Colon).ignore_then(core.types.any.clone()).then_ignore(token(Semicolon)),
    ));
    let form = parts.map_with(|(word, subject, attributes, annotation), context| {
        let sort = match &*word.identifier().name.text() {
            "import" => ForeignSort::Import,
            "symbol" => ForeignSort::Symbol,
            _ => ForeignSort::Address,
        };
        let symbol = symbol(sort, subject).unwrap_or_else(|error| {
            report(context, *error);
            None
        });
        for error in attributes.into_iter().filter_map(|attribute| refusal(sort, attribute)) {
            report(context, error);
        }
        ExpressionForm::Foreign(Foreign { sort, symbol, annotation })
    });
    form.boxed()
}

fn symbol(sort: ForeignSort, subject: &Token) -> Result<Option<String>, Box<Diagnostic>> {
    match subject.literal() {
        Some(Literal::String(name)) => Ok(Some(String::from_utf8_lossy(name).into_owned())),
        None if sort != ForeignSort::Address => Ok(None),
        _ => {
            let message = "expected the name that it has in C, as a string";
            Err(Diagnostic::error(ErrorCode::UnexpectedToken, subject.span, message).into())
        }
    }
}

fn refusal(sort: ForeignSort, Identifier { name, span }: Identifier) -> Option<Diagnostic> {
    let known = [SCOPES, if sort == ForeignSort::Import { OF_CALLS } else { &[] }].concat();
    let attribute = name.text();
    if known.contains(&&*attribute) {
        return None;
    }
    Some(if sort == ForeignSort::Symbol && &*attribute == "alloc" {
        Diagnostic::error(ErrorCode::NotProvided, span, "the attribute `alloc` is not provided")
            .with_help("define the variable in a C file")
    } else {
        Diagnostic::error(
            ErrorCode::UnexpectedToken,
            span,
            format!("`{name}` is no attribute here"),
        )
        .with_help(format!("the attributes are `{}`", known.join("`, `")))
    })
}
