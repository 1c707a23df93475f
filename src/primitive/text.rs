//! Constants and primitives in IL text.

use super::{Exception, Literal, Primitive};
use crate::source::{Diagnostic, ErrorCode, nearest_word};
use crate::types::Type;
use crate::types::text::{Doc, Printer, Reader, Reading, Token, quote};

impl Literal {
    /// Takes the next token if it is a constant. `⟨⟩` is two tokens, and is left to the caller.
    pub(crate) fn read(reader: &mut Reader) -> Option<Literal> {
        let literal = match reader.peek() {
            Token::Int(value) => Literal::Int(value),
            Token::Word(value) => Literal::Word(value),
            Token::Char(byte) => Literal::Char(byte),
            Token::Float(bits) => Literal::Float(bits),
            Token::Bits(bits) => Literal::Bits(bits),
            Token::String(text) => Literal::String(text),
            Token::BuiltIn(name) => {
                let name = reader.store.name(name);
                Literal::Tag(*Exception::ALL.iter().find(|exception| exception.name() == name)?)
            }
            _ => return None,
        };
        reader.advance();
        Some(literal)
    }

    pub(crate) fn print<'a>(self, printer: &Printer<'a>) -> Doc<'a> {
        printer.text(match self {
            Literal::Unit => return printer.sign("⟨") + printer.sign("⟩"),
            Literal::Int(value) => value.to_string(),
            Literal::Word(value) => format!("0w{value}"),
            Literal::Char(byte) => format!("#{}", quote(&[byte], '"', printer.spelling)),
            Literal::Float(bits) => match f64::from_bits(bits) {
                value if value.is_finite() => format!("{value:?}"),
                _ => format!("0f{bits:016x}"),
            },
            Literal::Bits(bits) => format!("0x{bits:x}"),
            Literal::String(text) => quote(printer.store.bytes(text), '"', printer.spelling),
            Literal::Tag(exception) => format!("%{}", exception.name()),
        })
    }
}

impl Primitive {
    /// Takes `%name` or `%name[τ]`, if that comes next. A constant must be tried first.
    pub(crate) fn read(reader: &mut Reader) -> Reading<Option<(Primitive, Option<Type>)>> {
        let Token::BuiltIn(name) = reader.peek() else { return Ok(None) };
        let name = reader.store.name(name);
        let Some(primitive) = Primitive::named(&name) else {
            let message = format!("`%{name}` is not a primitive");
            let error = Diagnostic::error(ErrorCode::IlPrimitive, reader.span(), message);
            let help = Primitive::near(&name).map(|meant| format!("did you mean `%{meant}`?"));
            return Err(Diagnostic { help, ..error }.into());
        };
        reader.advance();
        Ok(Some((primitive, reader.at("[").then(|| reader.type_argument()).transpose()?)))
    }

    /// The name of the one that a misspelt name, or one without its type, was meant to be.
    fn near(written: &str) -> Option<String> {
        let names = || Primitive::all().map(Primitive::name);
        let is_short_for = |name: &String| name.split_once('_').is_some_and(|it| it.1 == written);
        names().find(is_short_for).or_else(|| nearest_word(written, names()))
    }

    /// `%name[τ](argument, …)`
    pub(crate) fn print<'a>(
        self,
        printer: &mut Printer<'a>,
        type_argument: Option<Type>,
        arguments: Vec<Doc<'a>>,
    ) -> Doc<'a> {
        let name = printer.text(format!("%{}", self.name()));
        name + printer.type_arguments(type_argument.as_slice()) + printer.list("(", arguments, ")")
    }
}
