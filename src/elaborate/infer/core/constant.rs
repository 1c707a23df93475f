//! The types of constants.

use super::Core;
use crate::elaborate::typed::Constant;
use crate::elaborate::types::{Class, Native, Ty};
use crate::source::{Diagnostic, ErrorCode, Sources, Span};
use crate::syntax::ast::Literal;
use num_bigint::BigInt;

/// Which of the rarer types of constants the texts so far may name. Until one does, a constant of
/// its class has the usual type at once, which is quicker and gives plainer errors.
#[derive(Default)]
pub(super) struct RareTypes {
    files_read: usize,
    has_singles: bool,
    has_wide_text: bool,
}

impl RareTypes {
    fn in_texts(&mut self, sources: &Sources) -> &RareTypes {
        for text in sources.texts_after(self.files_read) {
            self.files_read += 1;
            self.has_wide_text |=
                ["WideChar", "WideS", "WideText"].iter().any(|it| text.contains(it));
            self.has_singles |= text.contains("Real32") || text.contains("Primitive.real32");
        }
        self
    }
}

impl Core<'_> {
    /// Rule Src-Constant
    pub(super) fn constant(&mut self, literal: &Literal, span: Span) -> (Constant, Ty) {
        let &RareTypes { has_singles, has_wide_text, .. } = self.rare_types.in_texts(self.sources);
        let (constant, usual, is_overloaded) = match literal {
            Literal::Int(value) => {
                let ty = self.deferred.numeral(&mut self.types, value.clone(), Class::INT, span);
                return (Constant::Int(value.clone()), ty);
            }
            Literal::Word(value) => {
                let value = BigInt::from(value.clone());
                let ty = self.deferred.numeral(&mut self.types, value.clone(), Class::WORD, span);
                return (Constant::Word(value), ty);
            }
            &Literal::Real(value) => {
                let single = self.nearest_single(value, span);
                (Constant::Real(value.to_bits(), single.to_bits()), Native::Real, has_singles)
            }
            Literal::Char(value) => (Constant::Char((*value).into()), Native::Char, has_wide_text),
            Literal::WideChar(code) => (Constant::Char(*code), Native::Char, true),
            Literal::WideString(codes) => {
                (Constant::WideString(codes[..].into()), Native::String, true)
            }
            Literal::String(bytes) => {
                (Constant::String(bytes[..].into()), Native::String, has_wide_text)
            }
        };
        if !is_overloaded {
            return (constant, self.types.native(usual));
        }
        let class = self.types.info(usual.name()).class;
        let ty = self.deferred.constant(&mut self.types, class, misfit(&constant, span));
        (constant, ty)
    }

    /// From the text, since rounding the double could round twice.
    fn nearest_single(&self, double: f64, span: Span) -> f32 {
        let text = self.sources.file(span.file).text.get(span.start as usize..span.end as usize);
        let parsed = text.and_then(|text| text.replace('~', "-").replace('_', "").parse().ok());
        parsed.unwrap_or(double as f32)
    }
}

fn misfit(constant: &Constant, span: Span) -> Option<(Native, Diagnostic)> {
    let too_wide = || {
        let message = "this has an escape above 255, and a character is one byte";
        Diagnostic::error(ErrorCode::BadEscape, span, message)
            .with_help("only `WideChar.char` and `WideString.string` have such characters")
    };
    match *constant {
        Constant::Char(256..) => Some((Native::Char, too_wide())),
        Constant::WideString(_) => Some((Native::String, too_wide())),
        Constant::Real(_, single) if f32::from_bits(single).is_infinite() => {
            let message = "this constant is too large for `Real32.real`";
            Some((Native::Real32, Diagnostic::error(ErrorCode::ConstantRange, span, message)))
        }
        _ => None,
    }
}
