//! Reading what all documents share: the heading, the tables, types and constants.
//!
//! An entry is read when it is first referred to, so the order of a table does not matter, and
//! an entry that nothing refers to never reaches the compiler.

use super::parse::parse;
use super::value::{Content, Value};
use super::{FORMAT, FORMERS, SLOTS, VERSION, read_cps, read_direct};
use crate::primitive::{Exception, Literal, Primitive};
use crate::source::{Diagnostic, ErrorCode, FileId, Span, deep};
use crate::types::text::{MAX_BINDERS, Reading, base_name, fuel_for};
use crate::types::{
    Base, Constructor, DataId, Datatype, Datatypes, Kind, Node, Signature, Slots, Stage, Store,
    Text, Type, TypeVar, Violation,
};
use crate::{cps, direct};

pub(crate) enum Program {
    Direct(direct::Program),
    Cps(cps::Program),
}

/// A program that has passed the checker.
pub(crate) fn read(file: FileId, text: &str, store: &mut Store) -> Reading<Program> {
    let document = parse(file, text)?;
    store.set_fuel(Some(fuel_for(text)));
    let mut outcome = checked(&document, store);
    if store.is_out_of_fuel() {
        let place = outcome.err().map_or(document.span, |error| error.span);
        outcome = Err(Diagnostic::error(
            ErrorCode::Limit,
            place,
            "the types of this document are too large",
        )
        .into());
    }
    store.set_fuel(None);
    outcome.map_err(|mut error| {
        let path = document.path_to(error.span);
        error.notes.extend((!path.is_empty()).then(|| format!("path: {path}")));
        error
    })
}

fn checked(document: &Value, store: &mut Store) -> Reading<Program> {
    let stage = stage_of(document)?;
    let mut reader = Reader::new(document, store)?;
    let datatypes = reader.datatypes(document.get("datatypes")?)?;
    let (verdict, program) = if stage == Stage::Direct {
        let program = read_direct::program(document, reader, datatypes)?;
        (direct::check(&program, store).map(drop), Program::Direct(program))
    } else {
        let program = read_cps::program(document, reader, datatypes, stage)?;
        (cps::check(&program, store), Program::Cps(program))
    };
    let start = Span { end: document.span.start + 1, ..document.span };
    verdict.map(|()| program).map_err(|violation| violation.diagnostic(start))
}

/// The version is read before the rest, since a later one may have other members.
fn stage_of(document: &Value) -> Reading<Stage> {
    let format = document.get("format")?;
    if format.string()? != FORMAT {
        return Err(format.unexpected(&format!("\"{FORMAT}\"")));
    }
    let version = document.get("version")?;
    match version.index()? {
        VERSION => {}
        0 => return Err(version.unexpected("a version from 1")),
        newer => {
            let message = format!("this document has version {newer}, which needs a newer notnot");
            return Err(Diagnostic::error(ErrorCode::IlVersion, version.span, message).into());
        }
    }
    let stage = document.get("stage")?;
    let name = stage.string()?;
    let stages = [Stage::Direct, Stage::Cps, Stage::Opt, Stage::Closure];
    let found = stages.into_iter().find(|known| known.name() == name);
    found.ok_or_else(|| stage.unexpected("the stage `direct`, `cps`, `opt` or `closure`"))
}

/// One of a document's tables, with what has been made of its entries so far.
pub(super) struct Table<'d, Made> {
    name: &'static str,
    entries: &'d [Value<'d>],
    states: Vec<State<Made>>,
}

#[derive(Clone)]
enum State<Made> {
    Unread,
    Opened,
    Made(Made),
}

impl<'d, Made: Copy> Table<'d, Made> {
    pub fn new(document: &'d Value<'d>, name: &'static str) -> Reading<Self> {
        let entries = document.get(name)?.items()?;
        Ok(Table { name, entries, states: vec![State::Unread; entries.len()] })
    }

    fn position(&self, reference: &Value) -> Reading<usize> {
        let Table { name, entries, .. } = self;
        let wrong = |_| {
            let length = entries.len();
            reference.unexpected(&format!("an index into `{name}`, whose length is {length}"))
        };
        reference.below(entries.len()).map(|index| index as usize).map_err(wrong)
    }

    pub fn entry(&self, reference: &Value) -> Reading<&'d Value<'d>> {
        Ok(&self.entries[self.position(reference)?])
    }

    pub fn made(&self, reference: &Value) -> Reading<Option<Made>> {
        match self.states[self.position(reference)?] {
            State::Made(made) => Ok(Some(made)),
            State::Unread | State::Opened => Ok(None),
        }
    }

    /// An entry is opened once. `otherwise` says what is wrong with it the second time.
    pub fn open(&mut self, reference: &Value, otherwise: &str) -> Reading<&'d Value<'d>> {
        let position = self.position(reference)?;
        match std::mem::replace(&mut self.states[position], State::Opened) {
            State::Unread => Ok(&self.entries[position]),
            _ => Err(reference.error(format!("`{}[{position}]` {otherwise}", self.name))),
        }
    }

    pub fn keep(&mut self, reference: &Value, made: Made) -> Reading<Made> {
        let position = self.position(reference)?;
        self.states[position] = State::Made(made);
        Ok(made)
    }
}

pub(super) const CIRCULAR: &str = "is a part of itself";
pub(super) const SHARED: &str = "is used twice, and terms must form a tree";

pub(super) struct Reader<'d> {
    pub store: &'d mut Store,
    types: Table<'d, Type>,
    type_variables: Table<'d, TypeVar>,
    datatypes: Vec<DataId>,
}

impl<'d> Reader<'d> {
    fn new(document: &'d Value<'d>, store: &'d mut Store) -> Reading<Self> {
        let types = Table::new(document, "types")?;
        let type_variables = Table::new(document, "type_variables")?;
        Ok(Reader { store, types, type_variables, datatypes: Vec::new() })
    }

    fn datatypes(&mut self, declarations: &Value) -> Reading<Datatypes> {
        self.datatypes = declarations.each(|declaration| {
            let name = self.name(declaration)?;
            let kind = self.kind_taking(declaration.get("parameters")?)?;
            Ok(self.store.new_data(name, kind))
        })?;
        let mut datatypes = Datatypes::new(self.store);
        for (index, declaration) in declarations.items()?.iter().enumerate() {
            let constructors = declaration.get("constructors")?.each(|constructor| {
                let fields = constructor.get("fields")?.each(|field| self.part(field))?;
                Ok(Constructor { name: self.name(constructor)?, fields })
            })?;
            datatypes.declare(self.datatypes[index], Datatype { constructors });
        }
        Ok(datatypes)
    }

    pub fn name(&mut self, owner: &Value) -> Reading<Text> {
        Ok(self.store.text(owner.get("name")?.string()?))
    }

    fn kind(&mut self, kind: &Value) -> Reading<Kind> {
        match &kind.content {
            Content::String(name) if name == "Type" => Ok(Kind::TYPE),
            Content::Object(_) => deep(|| self.kind_taking(kind.get("parameters")?)),
            _ => Err(kind.unexpected("a kind")),
        }
    }

    fn kind_taking(&mut self, parameters: &Value) -> Reading<Kind> {
        let kinds = self.kinds(parameters)?;
        Ok(kinds.iter().rfold(Kind::TYPE, |result, &kind| self.store.kind_arrow(kind, result)))
    }

    fn kinds(&mut self, kinds: &Value) -> Reading<Vec<Kind>> {
        limit_binders(kinds)?.each(|kind| self.kind(kind))
    }

    pub fn type_variable(&mut self, reference: &Value) -> Reading<TypeVar> {
        if let Some(variable) = self.type_variables.made(reference)? {
            return Ok(variable);
        }
        let entry = self.type_variables.open(reference, CIRCULAR)?;
        let name = self.name(entry)?;
        let kind = self.kind(entry.get("kind")?)?;
        self.type_variables.keep(reference, self.store.new_variable(name, kind))
    }

    pub fn type_parameters(&mut self, references: &Value) -> Reading<Vec<TypeVar>> {
        limit_binders(references)?.each(|reference| self.type_variable(reference))
    }

    /// A type that a term mentions.
    pub fn ty(&mut self, reference: &Value) -> Reading<Type> {
        let ty = self.part(reference)?;
        if self.store.loose_binders(ty) > 0 {
            let reason = "this type has an index that nothing binds";
            return Err(Violation::breach("Kind-Var", reference.span, reason));
        }
        Ok(ty)
    }

    fn part(&mut self, reference: &Value) -> Reading<Type> {
        if let Some(ty) = self.types.made(reference)? {
            return Ok(ty);
        }
        let entry = self.types.open(reference, CIRCULAR)?;
        let node = deep(|| self.node(entry))?;
        if self.store.is_out_of_fuel() {
            return Err(
                Diagnostic::error(ErrorCode::Limit, entry.span, "this type is too large").into()
            );
        }
        self.types.keep(reference, self.store.make(node))
    }

    fn node(&mut self, entry: &Value) -> Reading<Node> {
        let form = entry.form()?;
        if let Some(base) = Base::ALL.into_iter().find(|&base| base_name(base) == form) {
            return Ok(Node::Base(base));
        }
        if let Some(&(_, former)) = FORMERS.iter().find(|known| known.0 == form) {
            return Ok(Node::Former(former, self.part(entry.get("contents")?)?));
        }
        Ok(match form {
            "bool" => Node::Data(DataId::BOOL),
            "bound" => Node::Bound(entry.get("index")?.below(MAX_BINDERS)?),
            "variable" => Node::Free(self.type_variable(entry.get("variable")?)?),
            "data" => {
                let index = entry.get("datatype")?.below(self.datatypes.len())?;
                Node::Data(self.datatypes[index as usize])
            }
            "tuple" => Node::Tuple(entry.get("fields")?.each(|field| self.part(field))?.into()),
            "apply" => {
                // Kinds are not checked yet, and the reduction of an ill-kinded type may not end.
                let function = self.part(entry.get("function")?)?;
                if let Node::Lambda(..) = self.store.node(function) {
                    return Err(entry.error("this type applies a `lambda`: write its normal form"));
                }
                Node::Apply(function, self.part(entry.get("argument")?)?)
            }
            "lambda" => self.binding(Node::Lambda, entry)?,
            "exists" => self.binding(Node::Exists, entry)?,
            "forall" => self.binding(Node::Forall, entry)?,
            "arrow" => {
                Node::Arrow(self.part(entry.get("parameter")?)?, self.part(entry.get("result")?)?)
            }
            "not" => Node::Not(Signature {
                binders: self.kinds(entry.get("binders")?)?.into(),
                parameters: entry.get("parameters")?.each(|part| self.part(part))?.into(),
                slots: slots(entry)?,
            }),
            "closure" => {
                let environment = self.part(entry.get("environment")?)?;
                Node::Closure(environment, self.part(entry.get("takes")?)?)
            }
            _ => return Err(entry.unknown_form("type")),
        })
    }

    fn binding(&mut self, binder: fn(Kind, Type) -> Node, entry: &Value) -> Reading<Node> {
        Ok(binder(self.kind(entry.get("kind")?)?, self.part(entry.get("body")?)?))
    }

    /// `class` is what else could have stood here.
    pub fn constant(&mut self, constant: &Value, class: &str) -> Reading<Literal> {
        Ok(match constant.form()? {
            "unit" => Literal::Unit,
            "int" => Literal::Int(decimal(constant.get("value")?)?),
            "word" => Literal::Word(decimal(constant.get("value")?)?),
            "char" => Literal::Char(constant.get("value")?.below(256)? as u8),
            "f64" => Literal::Float(hexadecimal(constant.get("bits")?)?),
            "b64" => Literal::Bits(hexadecimal(constant.get("bits")?)?),
            "string" => {
                let value = constant.get("value")?;
                let bytes: Result<Vec<_>, _> = value.string()?.chars().map(u8::try_from).collect();
                let wrong = |_| value.error("each character of a string is a byte, up to U+00FF");
                Literal::String(self.store.text(bytes.map_err(wrong)?))
            }
            "tag" => {
                let value = constant.get("name")?;
                let name = value.string()?;
                let found = Exception::ALL.iter().find(|exception| exception.name() == name);
                Literal::Tag(*found.ok_or_else(|| value.unexpected("a built-in exception"))?)
            }
            _ => return Err(constant.unknown_form(class)),
        })
    }

    pub fn primitive(&mut self, owner: &Value) -> Reading<(Primitive, Option<Type>)> {
        let name = owner.get("name")?;
        let primitive = Primitive::named(name.string()?);
        let primitive = primitive.ok_or_else(|| name.unexpected("the name of a primitive"))?;
        Ok((primitive, owner.get("type_argument")?.unless_null(|ty| self.ty(ty))?))
    }
}

pub(super) fn slots(owner: &Value) -> Reading<Slots> {
    Ok(SLOTS[owner.get("slots")?.below(SLOTS.len())? as usize])
}

fn limit_binders<'v, 't>(binders: &'v Value<'t>) -> Reading<&'v Value<'t>> {
    if binders.items()?.len() <= MAX_BINDERS {
        return Ok(binders);
    }
    let message = format!("more than {MAX_BINDERS} type variables are bound at once");
    Err(Diagnostic::error(ErrorCode::Limit, binders.span, message).into())
}

fn decimal<Number: std::str::FromStr>(value: &Value) -> Reading<Number> {
    let number = value.string().ok().and_then(|digits| digits.parse().ok());
    number.ok_or_else(|| value.unexpected("a string of decimal digits, for a number in range"))
}

fn hexadecimal(value: &Value) -> Reading<u64> {
    let digits = value.string().ok().filter(|digits| digits.len() == 16);
    let bits = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok());
    bits.ok_or_else(|| value.unexpected("a string of 16 hexadecimal digits"))
}
