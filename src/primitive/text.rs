//! Constants and primitives in IL text.

use super::{Exception, Import, Imported, Literal, Primitive, Shape};
use crate::source::{Diagnostic, ErrorCode, nearest_word};
use crate::types::Type;
use crate::types::text::{Doc, Printer, Reader, Reading, Reads, Token, quote};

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
        let name = reader.store.name(name).to_string();
        if [Imported::CALL, Imported::CALL_POINTER, Imported::ADDRESS].contains(&&*name) {
            return Ok(Some((Primitive::Import(Import::read(&name, reader)?), None)));
        }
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
        let name = match self {
            Primitive::Import(import) => import.print(printer),
            _ => printer.text(format!("%{}", self.name())),
        };
        name + printer.type_arguments(type_argument.as_slice()) + printer.list("(", arguments, ")")
    }
}

impl Import {
    /// `%import["name" : (τ, …) → τ]`, `%import_pointer[(τ, …) → τ]` or `%import_address["name"]`.
    fn read(keyword: &str, reader: &mut Reader) -> Reading<Import> {
        let start = reader.span();
        reader.advance();
        reader.expect("[")?;
        let symbol = match reader.peek() {
            _ if keyword == Imported::CALL_POINTER => None,
            Token::String(symbol) => {
                reader.advance();
                Some(String::from_utf8_lossy(reader.store.bytes(symbol)).into_owned())
            }
            _ => return Err(reader.unexpected("a name of C, as a string")),
        };
        let declared = match symbol.as_deref() {
            Some(symbol) if keyword == Imported::ADDRESS => {
                Import::declare(Imported::Address(symbol), &[], Type::BITS)
            }
            symbol => {
                symbol.map_or(Ok(()), |_| reader.expect(":"))?;
                let parameters = reader.list("(", ")", Reader::ty)?;
                reader.expect("→")?;
                let imported = symbol.map_or(Imported::CallPointer, Imported::Call);
                Import::declare(imported, &parameters, reader.ty()?)
            }
        };
        reader.expect("]")?;
        let span = reader.since(start);
        declared.map_err(|reason| Diagnostic::error(ErrorCode::IlPrimitive, span, reason).into())
    }

    fn print<'a>(self, printer: &mut Printer<'a>) -> Doc<'a> {
        let head = match self.imported() {
            Imported::Address(_) => return printer.text(format!("%{}", self.name())),
            Imported::Call(symbol) => format!("%{}[\"{symbol}\" : ", Imported::CALL),
            Imported::CallPointer => format!("%{}[", Imported::CALL_POINTER),
        };
        let signature = self.signature();
        let mut ty = |shape: &Shape| match *shape {
            Shape::Is(ty) => printer.ty(ty),
            _ => unreachable!("an import is not polymorphic"),
        };
        let parameters: Vec<_> = signature.parameters.iter().map(&mut ty).collect();
        let result = ty(&signature.result);
        let parameters = printer.list("(", parameters, ")");
        let arrow = printer.text(" ") + printer.sign("→") + printer.text(" ");
        printer.text(head) + parameters + arrow + result + printer.text("]")
    }
}
