//! An assumption about a source program, as a declaration that stands in for it.
//!
//! `x : τ` becomes `val x : τ = raise Match`, and `'a : κ` the unpacking of such a package. Inference
//! then needs no rule of its own, and lowering takes the declarations out again.

use super::ast::{
    Binder, DeclarationForm, ExpressionForm, Identifier, Kind, KindForm, Name, Node, PatternForm,
    Phrase, TypeForm, Unpack, ValueBinding,
};
use super::{Dialect, Fixities, parse};
use crate::source::{Diagnostic, ErrorCode, FileId, Span, deep};

pub(crate) const FORMS_OF_ASSUMPTION: &str = "for a source program, assume `x : int list`, \
    `f : forall 'a. 'a -> 'a`, `k : int Cont.cont` or `'a : Type`";

/// Whether it assumes a type variable.
pub(crate) fn assumes_type(text: &str) -> bool {
    text.trim_start().trim_start_matches("type ").starts_with('\'')
}

pub(crate) fn parse_assumption(file: FileId, text: &str) -> Result<Phrase, Vec<Diagnostic>> {
    let span = Span { file, start: 0, end: text.len() as u32 };
    let malformed =
        || vec![Diagnostic::error(ErrorCode::UnexpectedToken, span, "this is not an assumption")];
    let failure = Identifier { name: Name::new("Match"), span };
    let nothing = Node::new(
        ExpressionForm::Raise(Node::new(ExpressionForm::Name(failure.into()), span)),
        span,
    );
    let declaration = if assumes_type(text) {
        let binder = binder(text, span).ok_or_else(malformed)?;
        let variable = binder.variable;
        let ty = TypeForm::Exists(vec![binder], Node::new(TypeForm::Record(Vec::new()), span));
        let package = Node::new(ExpressionForm::Typed(nothing, Node::new(ty, span)), span);
        let pattern = Node::new(PatternForm::Wildcard, span);
        DeclarationForm::Unpack(Unpack { variable, pattern, package })
    } else {
        let mut phrases = parse(file, text, Dialect::SystemF, &mut Fixities::default())?.phrases;
        let (Some(Phrase::Expression(typed)), []) = (phrases.pop(), &phrases[..]) else {
            return Err(malformed());
        };
        let ExpressionForm::Typed(name, ty) = typed.into_form() else { return Err(malformed()) };
        let ExpressionForm::Name(name) = name.into_form() else { return Err(malformed()) };
        let name = name.as_plain().ok_or_else(malformed)?;
        let pattern = Node::new(PatternForm::Name(name.into()), name.span);
        let pattern = Node::new(PatternForm::Typed(pattern, ty), span);
        let plain = vec![ValueBinding { pattern, value: nothing }];
        DeclarationForm::Val { type_variables: Vec::new(), plain, recursive: Vec::new() }
    };
    Ok(Phrase::Declarations(vec![Node::new(declaration, span)]))
}

/// `'a` or `'a : κ`
fn binder(text: &str, span: Span) -> Option<Binder> {
    let (name, written) = text.split_once(':').unwrap_or((text, "Type"));
    let name = name.trim().trim_start_matches("type ");
    let letters = name.strip_prefix('\'').filter(|rest| rest.starts_with(char::is_alphabetic))?;
    let written: String = written.replace('→', "->").split_whitespace().collect();
    let (kind, "") = kind(&written, span)? else { return None };
    let is_name = letters.chars().all(|letter| letter.is_alphanumeric() || "_'".contains(letter));
    let variable = Identifier { name: Name::new(name), span };
    is_name.then_some(Binder { variable, kind: Some(kind) })
}

/// The kind at the start of a text without spaces, and the rest.
fn kind(text: &str, span: Span) -> Option<(Kind, &str)> {
    let (first, rest) = match text.strip_prefix('(') {
        Some(inside) => {
            let (inner, rest) = deep(|| kind(inside, span))?;
            (inner, rest.strip_prefix(')')?)
        }
        None => {
            (Node::new(KindForm::Type, span), text.strip_prefix("Type").or(text.strip_prefix('T'))?)
        }
    };
    let Some(rest) = rest.strip_prefix("->") else { return Some((first, rest)) };
    let (result, rest) = deep(|| kind(rest, span))?;
    Some((Node::new(KindForm::Arrow(first, result), span), rest))
}
