//! What every IL's printer is built on: layout, names in scope, declarations and violations.

use super::marks::{Mark, Marker};
use super::print_type::TypeState;
use super::vocabulary::{
    FORMERS, SUBSCRIPTS, TEXTBOOKS, VARIANT, base_name, former_name, is_greek,
};
use super::{FORMAT_VERSION, Names, Notation, Spelling};
use crate::source::{Span, deep};
use crate::types::{
    Base, DataId, Datatypes, Kind, RuleError, Side, Stage, Store, Text, Type, TypeVar, Violation,
};
use pretty::{Arena, DocAllocator, DocBuilder};
use std::borrow::Cow;

pub(crate) type Doc<'a> = DocBuilder<'a, Arena<'a, Mark>, Mark>;

pub(super) const WIDTH: usize = 100;
/// Deeper nesting is not indented, so the text stays linear in the program.
const MAX_INDENT: usize = 48;
/// How many characters of a term or a type a violation shows.
const EXCERPT: usize = 600;

/// What has a name among the values. The numbers are those of the IL at hand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Entity {
    Variable(u32),
    Global(u32),
    Constructor(DataId, u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum TypeName {
    Data(DataId),
    Abbreviation(usize),
}

/// How many names of values and of type variables are in scope.
#[derive(Clone, Copy)]
pub(crate) struct Depth(usize, usize);

pub(crate) struct Printer<'a> {
    pub store: &'a Store,
    pub spelling: Spelling,
    pub notation: Notation,
    arena: &'a Arena<'a, Mark>,
    datatypes: &'a Datatypes,
    values: Names<Entity>,
    pub(super) type_variables: Names<TypeVar>,
    pub(super) type_names: Names<TypeName>,
    pub(super) types: TypeState,
    /// The datatypes and abbreviations so far, each after the abbreviations that it uses.
    pub(super) declarations: Vec<String>,
    pub(super) marker: Option<Marker>,
}

/// Whole texts.
impl<'a> Printer<'a> {
    pub fn new(
        arena: &'a Arena<'a, Mark>,
        store: &'a Store,
        datatypes: &'a Datatypes,
        spelling: Spelling,
    ) -> Self {
        let mut printer = Printer {
            store,
            spelling,
            notation: store.notation,
            arena,
            datatypes,
            values: Names::new(spelling, true),
            type_variables: Names::new(spelling, false),
            type_names: Names::new(spelling, false),
            types: TypeState::default(),
            declarations: Vec::new(),
            marker: None,
        };
        let built_in = Base::ALL.map(base_name).into_iter().chain(FORMERS.map(former_name));
        built_in.chain([VARIANT]).for_each(|name| printer.type_names.reserve(name));
        for (data, datatype) in datatypes.iter() {
            printer.data_name(data);
            for (index, constructor) in (0..).zip(&datatype.constructors) {
                // An arm for `_` would be read as the default.
                let name = match store.bytes(constructor.name) {
                    b"_" => b"_'",
                    name => name,
                };
                printer.values.bind(Entity::Constructor(data, index), name);
            }
        }
        printer
    }

    /// The first line, the declarations, and then `sections` with an empty line between them.
    pub fn program(
        mut self,
        stage: Stage,
        sections: impl FnOnce(&mut Self) -> Vec<Doc<'a>>,
    ) -> String {
        let (mut text, sections) = self.preamble_and_sections(stage, sections);
        for section in sections {
            text.extend(["\n", &Self::render(section), "\n"]);
        }
        text
    }

    /// The sections are made first, since they bring in abbreviations.
    pub(super) fn preamble_and_sections(
        &mut self,
        stage: Stage,
        sections: impl FnOnce(&mut Self) -> Vec<Doc<'a>>,
    ) -> (String, Vec<Doc<'a>>) {
        for (data, datatype) in self.datatypes.iter().filter(|&(data, _)| data != DataId::BOOL) {
            let declaration = self.datatype(data, datatype);
            self.declarations.push(Self::render(declaration));
        }
        let sections = sections(self);
        let textbook = TEXTBOOKS.iter().find(|known| known.0 == stage && self.is_textbook());
        let word = textbook.map_or(stage.name(), |known| known.1);
        let mut text = format!("il {word} v{FORMAT_VERSION}\n");
        if !self.declarations.is_empty() {
            text.extend(["\n", &self.declarations.join("\n"), "\n"]);
        }
        (text, sections)
    }

    pub fn is_textbook(&self) -> bool {
        self.notation == Notation::Textbook
    }

    pub fn render(doc: Doc<'a>) -> String {
        doc.pretty(WIDTH).to_string()
    }

    /// Puts a broken rule into words. Its types and its term use the same names.
    pub fn violation(
        mut self,
        error: &RuleError,
        span: Span,
        term: impl FnOnce(&mut Self) -> Doc<'a>,
    ) -> Box<Violation> {
        self.types.abbreviate_less();
        let sides = error.sides.as_ref();
        let (expected, found) =
            sides.map(|sides| (self.side(&sides.0), self.side(&sides.1))).unzip();
        let term = self.excerpt(term);
        let rule = error.rule;
        let reason = error.reason.clone();
        Box::new(Violation { rule, reason, term, expected, found, span })
    }

    fn side(&mut self, side: &Side) -> String {
        self.excerpt(|printer| printer.side_in_full(side))
    }

    pub fn side_in_full(&mut self, side: &Side) -> Doc<'a> {
        match *side {
            Side::Type(ty) => self.ty(ty),
            Side::Kind(kind) => self.text("kind ") + self.kind(kind),
            Side::Kinded(ty, kind) => self.ty(ty) + ", of kind " + self.kind(kind),
            Side::Count(count) => self.text(count.to_string()),
            Side::Words(words) => self.text(words),
        }
    }

    pub fn declarations(&self) -> &[String] {
        &self.declarations
    }

    /// On one line and cut short, followed by the abbreviations that it brought in.
    fn excerpt(&mut self, part: impl FnOnce(&mut Self) -> Doc<'a>) -> String {
        let mut text = Self::render(part(self));
        for abbreviation in self.declarations.drain(..).rev().take(4) {
            text.extend([", with ", &abbreviation]);
        }
        let mut text = text.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        if let Some((cut, _)) = text.char_indices().nth(EXCERPT) {
            text.replace_range(cut.., self.spelling.of("…"));
        }
        text
    }
}

/// Layout.
impl<'a> Printer<'a> {
    pub fn text(&self, text: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    /// A sign, in this printer's spelling.
    pub fn sign(&self, sign: &'static str) -> Doc<'a> {
        self.text(self.spelling.of(sign))
    }

    /// `λ`, with a bar over it if it is administrative.
    pub fn lambda(&self, is_administrative: bool) -> Doc<'a> {
        match (is_administrative, self.spelling) {
            (false, _) => self.sign("λ"),
            (true, Spelling::Unicode) => self.text("λ\u{304}"),
            (true, Spelling::Ascii) => self.text("\\^"),
        }
    }

    pub fn nothing(&self) -> Doc<'a> {
        self.arena.nil()
    }

    /// A space if the group around it fits on the line, and otherwise a new line.
    pub fn line(&self) -> Doc<'a> {
        self.arena.line()
    }

    pub fn new_line(&self) -> Doc<'a> {
        self.arena.hardline()
    }

    /// Indents the lines that start within `doc`.
    pub fn indent(&self, doc: Doc<'a>) -> Doc<'a> {
        let flat = doc.into_doc();
        let nested = DocBuilder(self.arena, flat.into()).nest(2).into_doc();
        self.arena.nesting(move |indent| if indent < MAX_INDENT { nested } else { flat })
    }

    /// `head body` on one line, or the body indented below the head.
    pub fn hang(&self, head: Doc<'a>, body: Doc<'a>) -> Doc<'a> {
        (head + self.indent(self.line() + body)).group()
    }

    pub fn join(&self, items: impl IntoIterator<Item = Doc<'a>>, between: Doc<'a>) -> Doc<'a> {
        self.arena.intersperse(items, between)
    }

    pub fn commas(&self, items: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        self.join(items, self.text(",") + self.line())
    }

    pub fn enclose(&self, open: &'static str, inside: Doc<'a>, close: &'static str) -> Doc<'a> {
        (self.sign(open) + self.indent(self.indent(inside)) + self.sign(close)).group()
    }

    pub fn list(&self, open: &'static str, items: Vec<Doc<'a>>, close: &'static str) -> Doc<'a> {
        self.enclose(open, self.commas(items), close)
    }

    /// As [`Printer::list`], but nothing at all for no items.
    pub fn optional(
        &self,
        open: &'static str,
        items: Vec<Doc<'a>>,
        close: &'static str,
    ) -> Doc<'a> {
        if items.is_empty() { self.nothing() } else { self.list(open, items, close) }
    }

    /// `keyword scrutinee of | pattern ⇒ body … end`
    pub fn branches(
        &self,
        keyword: &'static str,
        scrutinee: Doc<'a>,
        arms: Vec<(Doc<'a>, Doc<'a>)>,
    ) -> Doc<'a> {
        let mut doc = self.text(keyword) + " " + self.indent(scrutinee) + " of" + self.new_line();
        for (pattern, body) in arms {
            doc += self.hang(self.text("| ") + pattern + " " + self.sign("⇒"), body);
            doc += self.new_line();
        }
        (doc + "end").group()
    }

    /// `πᵢ`
    pub fn projection(&self, index: u32) -> Doc<'a> {
        let digits = index.to_string();
        let subscripts = digits.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]);
        self.text(match self.spelling {
            Spelling::Unicode => std::iter::once('π').chain(subscripts).collect(),
            Spelling::Ascii => format!("pi{digits}"),
        })
    }
}

/// Names. Every binder of a value is printed by `binder`, and every use by `mention`.
impl<'a> Printer<'a> {
    pub fn binder(&mut self, entity: Entity, name: Text) -> Doc<'a> {
        self.arena.text(self.values.bind(entity, self.store.bytes(name)))
    }

    pub fn mention(&mut self, entity: Entity, name: Text) -> Doc<'a> {
        self.arena.text(self.values.mention(entity, self.store.bytes(name)))
    }

    /// `α` or `α:κ`
    pub fn type_binder(&mut self, variable: TypeVar) -> Doc<'a> {
        let name = self.type_variables.bind(variable, &self.wanted_for(variable));
        self.kinded(name, self.store.variable_kind(variable))
    }

    /// The α of `unpack [α, x]`, whose kind `Type` no notation writes.
    pub fn hidden_binder(&mut self, variable: TypeVar) -> Doc<'a> {
        let binder = self.type_binder(variable);
        let has_plain_kind = self.store.variable_kind(variable) == Kind::TYPE;
        if has_plain_kind && self.is_textbook() { self.type_variable(variable) } else { binder }
    }

    pub fn type_variable(&mut self, variable: TypeVar) -> Doc<'a> {
        self.arena.text(self.type_variables.mention(variable, &self.wanted_for(variable)))
    }

    pub(super) fn kinded(&self, name: String, kind: Kind) -> Doc<'a> {
        let is_implied = kind == Kind::TYPE && !self.is_textbook();
        if is_implied { self.text(name) } else { self.text(name) + ":" + self.kind(kind) }
    }

    /// A type variable starts with `'` or a Greek letter, and no other type's name does.
    pub(super) fn wanted_for(&self, variable: TypeVar) -> Vec<u8> {
        let name = self.store.variable_name(variable);
        let bare =
            self.spelling == Spelling::Unicode && self.store.name(name).starts_with(is_greek);
        [if bare { &b""[..] } else { b"'" }, self.store.bytes(name)].concat()
    }

    pub(super) fn data_name(&mut self, data: DataId) -> Doc<'a> {
        let name = self.store.bytes(self.store.data_name(data));
        let like_variable = name.first().is_none_or(|&first| first == b'\'' || !first.is_ascii());
        let wanted = [if like_variable { &b"t"[..] } else { b"" }, name].concat();
        self.arena.text(self.type_names.mention(TypeName::Data(data), &wanted))
    }

    pub(super) fn constructor_name(&self, data: DataId, index: u32) -> Option<Doc<'a>> {
        Some(self.text(self.values.get(Entity::Constructor(data, index))?.to_owned()))
    }

    /// The constructor in an arm for a value of type `scrutinee`; by number if it has no name.
    pub fn pattern(&self, scrutinee: Option<Type>, index: u32) -> Doc<'a> {
        let data = scrutinee.and_then(|ty| self.store.as_data(ty));
        let name = data.and_then(|(data, _)| self.constructor_name(data, index));
        name.unwrap_or_else(|| self.text(format!("#{index}")))
    }

    /// `C[τ, …](field, …)`
    pub fn construction(&mut self, ty: Type, index: u32, fields: Vec<Doc<'a>>) -> Doc<'a> {
        let named = self
            .store
            .as_data(ty)
            .and_then(|(data, arguments)| Some((self.constructor_name(data, index)?, arguments)));
        let (name, types) = named.unwrap_or_else(|| (self.text(format!("#{index}")), vec![ty]));
        name + self.type_arguments(&types) + self.optional("(", fields, ")")
    }

    /// `pack [witness, value] as package`
    pub fn pack(&mut self, witness: Type, value: Doc<'a>, package: Type) -> Doc<'a> {
        let witness = self.ty(witness);
        let package = self.ty(package);
        let head = self.text("pack ") + self.list("[", vec![witness, value], "]");
        self.hang(head, self.text("as ") + package)
    }

    pub fn depth(&self) -> Depth {
        Depth(self.values.depth(), self.type_variables.depth())
    }

    /// Ends the scope of every name bound since `depth`.
    pub fn leave(&mut self, Depth(values, type_variables): Depth) {
        self.values.leave(values);
        self.type_variables.leave(type_variables);
    }

    pub fn kind(&self, kind: Kind) -> Doc<'a> {
        use crate::types::KindNode::{Arrow, Bits, Float, Type};
        match self.store.kind_node(kind) {
            Type => self.text(if self.is_textbook() { "T" } else { "Type" }),
            Float => self.text("Float"),
            Bits => self.text("Bits"),
            Arrow(parameter, result) => {
                let (left, right) = deep(|| (self.kind(parameter), self.kind(result)));
                let nested = matches!(self.store.kind_node(parameter), Arrow(..));
                let left = if nested { self.enclose("(", left, ")") } else { left };
                (left + " " + self.sign("→") + " " + right).group()
            }
        }
    }
}
