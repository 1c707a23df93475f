//! Writing what all documents share: the heading, the tables, types and constants.
//!
//! Entries are numbered as a walk of the program meets them, so a document that is read back is
//! written as it was.

use super::{FORMAT, FORMERS, VERSION};
use crate::primitive::{Literal, Primitive};
use crate::source::deep;
use crate::types::text::base_name;
use crate::types::{
    Assumptions, DataId, Datatypes, Kind, KindNode, Node, Stage, Store, Text, Type, TypeVar,
};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// The text of one value.
pub(super) type Json = String;
pub(super) type Members = Vec<(&'static str, Json)>;

/// The members of an object, from `name: value` pairs.
macro_rules! members {
    ($($name:literal: $value:expr),* $(,)?) => { vec![$(($name, $value.to_string())),*] };
}
/// The same, for an object of this form.
macro_rules! form {
    ($form:expr $(, $name:literal: $value:expr)* $(,)?) => {
        members!["is": string($form) $(, $name: $value)*]
    };
}
pub(super) use {form, members};

pub(super) fn object(members: Members) -> Json {
    let members: Vec<_> =
        members.iter().map(|(name, value)| format!("\"{name}\":{value}")).collect();
    format!("{{{}}}", members.join(","))
}

pub(super) fn array<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> Json) -> Json {
    format!("[{}]", items.into_iter().map(write).collect::<Vec<_>>().join(","))
}

/// An array with each item on a line of its own.
pub(super) fn lines(indent: &str, items: &[Json]) -> Json {
    array(items, |item| format!("\n{indent}{item}"))
}

pub(super) fn or_null(value: Option<Json>) -> Json {
    value.unwrap_or_else(|| "null".to_owned())
}

/// All in ASCII, so that no reader can mistake the encoding.
pub(super) fn string(text: &str) -> Json {
    let mut json = String::from('"');
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'\n') => json += "\\n",
            Ok(sign @ (b'"' | b'\\')) => json.extend(['\\', sign.into()]),
            Ok(plain @ b' '..=b'~') => json.push(plain.into()),
            _ => json += &format!("\\u{unit:04x}"),
        }
    }
    json + "\""
}

/// A table with one entry for each key.
pub(super) struct Table<Key> {
    indices: FxHashMap<Key, usize>,
    pub entries: Vec<Json>,
}

impl<Key: Eq + Hash> Table<Key> {
    pub fn new() -> Self {
        Table { indices: FxHashMap::default(), entries: Vec::new() }
    }

    pub fn find(&self, key: Key) -> Option<Json> {
        self.indices.get(&key).map(usize::to_string)
    }

    pub fn add(&mut self, key: Key, entry: Members) -> Json {
        self.indices.insert(key, self.entries.len());
        append(&mut self.entries, entry)
    }
}

/// Gives the index of the new entry.
pub(super) fn append(entries: &mut Vec<Json>, entry: Members) -> Json {
    entries.push(object(entry));
    (entries.len() - 1).to_string()
}

pub(super) struct Writer<'s> {
    store: &'s Store,
    data_indices: FxHashMap<DataId, usize>,
    datatypes: Vec<Json>,
    types: Table<Type>,
    type_variables: Table<TypeVar>,
}

impl<'s> Writer<'s> {
    pub fn new(store: &'s Store, datatypes: &Datatypes) -> Self {
        let declared = || datatypes.iter().filter(|&(data, _)| data != DataId::BOOL);
        let mut writer = Writer {
            store,
            data_indices: declared().map(|(data, _)| data).zip(0..).collect(),
            datatypes: Vec::new(),
            types: Table::new(),
            type_variables: Table::new(),
        };
        for (data, datatype) in declared() {
            let constructors = array(&datatype.constructors, |constructor| {
                let fields = writer.types(&constructor.fields);
                object(members!["name": writer.name(constructor.name), "fields": fields])
            });
            writer.datatypes.push(object(members![
                "name": writer.name(store.data_name(data)),
                "parameters": writer.parameters_of(store.data_kind(data)),
                "constructors": constructors,
            ]));
        }
        writer
    }

    pub fn document(self, stage: Stage, tables: &[(&str, &[Json])], last: Members) -> String {
        let stage = stage.name();
        let mut text =
            format!("{{\"format\":\"{FORMAT}\",\"version\":{VERSION},\"stage\":\"{stage}\",\n");
        let shared = [
            ("datatypes", &self.datatypes[..]),
            ("type_variables", &self.type_variables.entries),
            ("types", &self.types.entries),
        ];
        for (name, entries) in shared.iter().chain(tables) {
            text += &format!("\"{name}\":{},\n", lines(" ", entries));
        }
        // The members of `last`, and the closing brace.
        text + &object(last)[1..] + "\n"
    }

    /// The member `assume`, which only an open program has.
    pub fn assumptions(&mut self, assumed: Assumptions<Json>) -> Members {
        if assumed.is_empty() {
            return Vec::new();
        }
        let types = array(assumed.types, |variable| self.type_variable(variable));
        let values = array(assumed.values, |index| index);
        members!["assume": object(members!["type_variables": types, "variables": values])]
    }

    pub fn name(&self, name: Text) -> Json {
        string(&self.store.name(name))
    }

    /// Neither a variable nor a datatype has a raw kind.
    fn kind(&self, kind: Kind) -> Json {
        match kind {
            Kind::TYPE => string("Type"),
            _ => deep(|| object(members!["parameters": self.parameters_of(kind)])),
        }
    }

    fn parameters_of(&self, mut kind: Kind) -> Json {
        let mut parameters = Vec::new();
        while let KindNode::Arrow(parameter, result) = self.store.kind_node(kind) {
            parameters.push(parameter);
            kind = result;
        }
        array(parameters, |parameter| self.kind(parameter))
    }

    pub fn type_variable(&mut self, variable: TypeVar) -> Json {
        self.type_variables.find(variable).unwrap_or_else(|| {
            let name = self.name(self.store.variable_name(variable));
            let kind = self.kind(self.store.variable_kind(variable));
            self.type_variables.add(variable, members!["name": name, "kind": kind])
        })
    }

    pub fn types(&mut self, types: &[Type]) -> Json {
        array(types, |&ty| self.ty(ty))
    }

    pub fn ty(&mut self, ty: Type) -> Json {
        self.types.find(ty).unwrap_or_else(|| {
            let entry = deep(|| self.node(self.store.node(ty)));
            self.types.add(ty, entry)
        })
    }

    fn node(&mut self, node: &Node) -> Members {
        match *node {
            Node::Bound(index) => form!("bound", "index": index),
            Node::Free(variable) => form!("variable", "variable": self.type_variable(variable)),
            Node::Base(base) => form!(base_name(base)),
            Node::Data(DataId::BOOL) => form!("bool"),
            Node::Data(data) => form!("data", "datatype": self.data_indices[&data]),
            Node::Former(former, contents) => {
                let named = FORMERS.iter().find(|known| known.1 == former);
                form!(named.expect("every former is listed").0, "contents": self.ty(contents))
            }
            Node::Tuple(ref fields) => form!("tuple", "fields": self.types(fields)),
            Node::Apply(function, argument) => {
                form!("apply", "function": self.ty(function), "argument": self.ty(argument))
            }
            Node::Lambda(kind, body) => self.binding("lambda", kind, body),
            Node::Exists(kind, body) => self.binding("exists", kind, body),
            Node::Forall(kind, body) => self.binding("forall", kind, body),
            Node::Arrow(parameter, result) => {
                form!("arrow", "parameter": self.ty(parameter), "result": self.ty(result))
            }
            Node::Not(ref signature) => form!(
                "not",
                "binders": array(signature.binders.iter(), |&kind| self.kind(kind)),
                "parameters": self.types(&signature.parameters),
                "slots": signature.slots.count(),
            ),
            Node::Closure(environment, takes) => {
                form!("closure", "environment": self.ty(environment), "takes": self.ty(takes))
            }
            Node::Variant(..) => unreachable!("only typed assembly has variants"),
        }
    }

    fn binding(&mut self, binder: &str, kind: Kind, body: Type) -> Members {
        form!(binder, "kind": self.kind(kind), "body": self.ty(body))
    }

    /// Large numbers are strings, since many readers round a number to a double.
    pub fn constant(&self, literal: Literal) -> Members {
        match literal {
            Literal::Unit => form!("unit"),
            Literal::Int(value) => form!("int", "value": string(&value.to_string())),
            Literal::Word(value) => form!("word", "value": string(&value.to_string())),
            Literal::Char(byte) => form!("char", "value": byte),
            Literal::Float(bits) => form!("f64", "bits": string(&format!("{bits:016x}"))),
            Literal::Bits(bits) => form!("b64", "bits": string(&format!("{bits:016x}"))),
            Literal::String(text) => {
                let bytes = self.store.bytes(text).iter().copied();
                form!("string", "value": string(&bytes.map(char::from).collect::<String>()))
            }
            Literal::Tag(exception) => form!("tag", "name": string(exception.name())),
        }
    }

    pub fn primitive(
        &mut self,
        primitive: Primitive,
        ty: Option<Type>,
        arguments: Json,
    ) -> Members {
        form!(
            "primitive",
            "name": string(&primitive.name()),
            "type_argument": or_null(ty.map(|ty| self.ty(ty))),
            "arguments": arguments,
        )
    }
}
