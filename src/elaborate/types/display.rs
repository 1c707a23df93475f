//! Types in source syntax, with abbreviations as they were written and large types cut short.

use super::unknown::Open;
use super::{
    Demand, Difference, Kind, Quantifier, Shape, Sort, Ty, TypeName, Types, compare_labels,
    is_tuple,
};
use crate::syntax::Name;
use pretty::RcDoc;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

type Doc = RcDoc<'static>;

/// In bytes. A type in a message is cut until it is no longer than this.
const WIDEST: usize = 60;
/// A type that is beside the point is cut if it has more parts than this.
const ASIDE: usize = 3;

/// What may stand in a place without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Arrow,
    Tuple,
    Atom,
}

/// Gives each variable and unknown one spelling of its own, in all the types that it prints.
pub(crate) struct Printer<'a> {
    types: &'a mut Types,
    spellings: FxHashMap<Ty, String>,
    taken: FxHashSet<String>,
    /// What follows the quote of an unknown.
    unknown_mark: &'static str,
    /// How many parts of one type are shown.
    limit: usize,
    budget: usize,
    /// The types that lead to a difference, each with the position of its part that does.
    focus: FxHashMap<Ty, usize>,
    /// Whether the parts that are out of focus are being cut.
    is_cutting: bool,
}

impl<'a> Printer<'a> {
    pub fn for_message(types: &'a mut Types) -> Self {
        Printer {
            types,
            spellings: FxHashMap::default(),
            taken: FxHashSet::default(),
            unknown_mark: "",
            limit: 40,
            budget: 0,
            focus: FxHashMap::default(),
            is_cutting: false,
        }
    }

    /// An unknown that is left in the type of a binding is not polymorphic, and prints as `'_a`.
    pub fn for_binding(types: &'a mut Types) -> Self {
        Printer { unknown_mark: "_", limit: 300, ..Printer::for_message(types) }
    }

    /// Keeps the variables that `roots` mention by name from losing their spelling to others.
    pub fn reserve(&mut self, roots: &[Ty]) {
        for name in self.types.names_in(roots, 1).into_iter().take(self.limit) {
            if self.types.info(name).spelling.is_some() {
                self.name(name);
            }
        }
    }

    pub fn doc(&mut self, ty: Ty) -> Doc {
        self.budget = self.limit;
        self.part(ty, Precedence::Arrow)
    }

    pub fn types(&mut self) -> &mut Types {
        self.types
    }

    /// From now on, what is cut from a long type is the rest.
    pub fn focus_on(&mut self, difference: &Difference) {
        self.focus = difference.path.iter().copied().collect();
    }

    /// On one line, for a message.
    pub fn text(&mut self, ty: Ty) -> String {
        let mut text = String::new();
        for (budget, is_cutting) in [(40, false), (40, true), (24, true), (16, true), (10, true)] {
            self.budget = budget;
            self.is_cutting = is_cutting;
            text = self.part(ty, Precedence::Arrow).pretty(usize::from(u16::MAX)).to_string();
            if text.len() <= WIDEST {
                break;
            }
        }
        self.is_cutting = false;
        text
    }

    pub fn kind(&self, kind: Kind) -> String {
        self.kind_within(kind, &mut { self.limit })
    }

    /// What a type constructor of this kind does with arguments, as the predicate of a sentence.
    pub fn arity(&self, kind: Kind) -> String {
        let mut count = 0;
        let mut rest = kind;
        while let Some((Kind::TYPE, result)) = self.types.kinds.as_arrow(rest) {
            count += 1;
            rest = result;
        }
        match count {
            _ if rest != Kind::TYPE => format!("has kind `{}`", self.kind(kind)),
            1 => "takes 1 argument".to_owned(),
            _ => format!("takes {count} arguments"),
        }
    }

    fn kind_within(&self, kind: Kind, budget: &mut usize) -> String {
        let Some((parameter, result)) = self.types.kinds.as_arrow(kind) else {
            return "Type".to_owned();
        };
        let Some(left) = budget.checked_sub(1) else { return "...".to_owned() };
        *budget = left;
        let from = self.kind_within(parameter, budget);
        let to = self.kind_within(result, budget);
        if parameter == Kind::TYPE {
            format!("{from} -> {to}")
        } else {
            format!("({from}) -> {to}")
        }
    }

    /// `'a`, or `('f : Type -> Type)`.
    pub fn binder(&mut self, variable: TypeName) -> String {
        match self.types.info(variable).kind {
            Kind::TYPE => self.name(variable),
            kind => format!("({} : {})", self.name(variable), self.kind(kind)),
        }
    }

    pub fn name(&mut self, name: TypeName) -> String {
        let info = self.types.info(name);
        match (&info.sort, info.spelling) {
            (sort, Some(spelling)) if !matches!(sort, Sort::Variable) => spelling.to_string(),
            (_, written) => {
                let quotes = if self.types.is_equality_variable(name) { "''" } else { "'" };
                self.spell(self.types.named(name), quotes, written)
            }
        }
    }

    fn spell(&mut self, variable: Ty, prefix: &str, written: Option<Name>) -> String {
        let written = written.map(Name::text);
        let stem = |attempt: usize| match written.as_ref().map(|text| text.trim_start_matches('\''))
        {
            Some(stem) if attempt == 0 => stem.to_owned(),
            Some(stem) => format!("{stem}{}", attempt + 1),
            None if attempt < 26 => char::from(b'a' + attempt as u8).to_string(),
            None => format!("t{}", attempt - 25),
        };
        // A spelling that is made up also differs from the others in more than its quotes.
        let rivals: &[&str] = if written.is_some() { &[prefix] } else { &["'", "''", "'_", "''_"] };
        let spelling = self.spellings.entry(variable).or_insert_with(|| {
            let is_free = |stem: &String| {
                rivals.iter().all(|rival| !self.taken.contains(&format!("{rival}{stem}")))
            };
            let spelling = format!("{prefix}{}", (0..).map(stem).find(is_free).unwrap_or_default());
            self.taken.insert(spelling.clone());
            spelling
        });
        spelling.clone()
    }

    fn part(&mut self, ty: Ty, place: Precedence) -> Doc {
        let Some(left) = self.budget.checked_sub(1) else { return Doc::text("...") };
        self.budget = left;
        let (doc, precedence) = self.form(ty);
        match precedence < place {
            true => Doc::text("(").append(doc.nest(1)).append(")").group(),
            false => doc.group(),
        }
    }

    /// A part that `is_aside` is shown whole if it is small, and otherwise not at all.
    fn part_or_aside(&mut self, ty: Ty, place: Precedence, is_aside: bool) -> Doc {
        if !is_aside {
            return self.part(ty, place);
        }
        let budget = std::mem::replace(&mut self.budget, ASIDE + 1);
        let doc = self.part(ty, place);
        let is_small = std::mem::replace(&mut self.budget, budget.saturating_sub(1)) > 0;
        if is_small { doc } else { Doc::text("...") }
    }

    fn form(&mut self, ty: Ty) -> (Doc, Precedence) {
        let ty = self.types.solution(ty);
        if let Shape::Alias(name, arguments, _) = self.types.nodes[ty].shape.clone() {
            return (self.arguments(&arguments).append(name.to_string()), Precedence::Atom);
        }
        if let Some(open) = self.types.as_open(ty) {
            return (self.unknown(&open), Precedence::Atom);
        }
        let focus = self.focus.get(&self.types.resolve(ty)).copied().filter(|_| self.is_cutting);
        let is_aside = |position: usize| focus.is_some_and(|focus| focus != position);
        match self.types.view(ty) {
            Shape::Name(name) => match self.types.info(name).flexible.clone() {
                Some(record) => (self.flexible(&record.known), Precedence::Atom),
                None => (Doc::text(self.name(name)), Precedence::Atom),
            },
            Shape::Apply(..) => (self.application(ty), Precedence::Atom),
            Shape::Arrow(parameter, result) => {
                let from = self.part_or_aside(parameter, Precedence::Tuple, is_aside(0));
                let to = self.part_or_aside(result, Precedence::Arrow, is_aside(1));
                (from.append(" ->").append(Doc::line()).append(to), Precedence::Arrow)
            }
            Shape::Record(labels, _) if labels.is_empty() => (Doc::text("unit"), Precedence::Atom),
            Shape::Record(labels, fields) if is_tuple(&labels) => {
                let part = |this: &mut Self, (position, &field)| {
                    this.part_or_aside(field, Precedence::Atom, is_aside(position))
                };
                (self.separated(fields.iter().enumerate(), " *", part), Precedence::Tuple)
            }
            Shape::Record(labels, fields) => {
                let fields = labels.iter().copied().zip(fields.iter().copied());
                let doc = match focus.filter(|_| labels.len() > 1) {
                    Some(position) => self.record(fields.skip(position).take(1), ", ...}"),
                    None => self.record(fields, "}"),
                };
                (doc, Precedence::Atom)
            }
            Shape::Bind(quantifier, ..) => (self.quantified(quantifier, ty), Precedence::Arrow),
            _ => (Doc::text("_"), Precedence::Atom),
        }
    }

    fn unknown(&mut self, open: &Open) -> Doc {
        match &open.demand {
            Demand::Nothing => {
                let quotes = if open.equality { "''" } else { "'" };
                Doc::text(self.spell(open.node, &format!("{quotes}{}", self.unknown_mark), None))
            }
            Demand::Class(class) => {
                Doc::concat(self.types.default_of(*class).map(|default| self.name(default)))
            }
            Demand::Fields(known) => self.flexible(known),
        }
    }

    fn flexible(&mut self, known: &BTreeMap<Name, Ty>) -> Doc {
        let mut fields: Vec<_> = known.iter().map(|(&label, &ty)| (label, ty)).collect();
        fields.sort_by(|left, right| compare_labels(left.0, right.0));
        self.record(fields.into_iter(), if known.is_empty() { "...}" } else { ", ...}" })
    }

    fn record(&mut self, fields: impl Iterator<Item = (Name, Ty)>, end: &'static str) -> Doc {
        let fields = self.separated(fields, ",", |this, (label, ty)| {
            Doc::text(format!("{label} : ")).append(this.part(ty, Precedence::Arrow).nest(2))
        });
        Doc::text("{").append(fields.nest(1)).append(end)
    }

    fn separated<Item>(
        &mut self,
        items: impl Iterator<Item = Item>,
        separator: &'static str,
        show: impl Fn(&mut Self, Item) -> Doc,
    ) -> Doc {
        let mut docs = Vec::new();
        for item in items {
            if self.budget == 0 {
                docs.push(Doc::text("..."));
                break;
            }
            docs.push(show(self, item));
        }
        Doc::intersperse(docs, Doc::text(separator).append(Doc::line()))
    }

    /// What stands before a type constructor.
    fn arguments(&mut self, arguments: &[Ty]) -> Doc {
        match arguments {
            [] => Doc::nil(),
            [only] => self.part(*only, Precedence::Atom).append(" "),
            _ => {
                let part = |this: &mut Self, &ty| this.part(ty, Precedence::Arrow);
                let arguments = self.separated(arguments.iter(), ",", part);
                Doc::text("(").append(arguments.nest(1)).append(") ")
            }
        }
    }

    fn application(&mut self, mut ty: Ty) -> Doc {
        let mut arguments = Vec::new();
        while let Shape::Apply(function, argument) = self.types.view(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        self.arguments(&arguments).append(self.form(ty).0)
    }

    fn quantified(&mut self, quantifier: Quantifier, mut ty: Ty) -> Doc {
        let (keyword, separator) = match quantifier {
            Quantifier::Forall => ("forall", "."),
            Quantifier::Exists => ("exists", "."),
            Quantifier::Lambda => ("fn", " =>"),
        };
        let mut doc = Doc::text(keyword);
        let outside = self.taken.clone();
        ty = self.types.resolve(ty);
        while let Shape::Bind(next, variable, body) = self.types.nodes[ty].shape
            && next == quantifier
            && self.budget > 0
        {
            self.budget -= 1;
            let variable = self.types.copy_variable(variable);
            doc = doc.append(" ").append(self.binder(variable));
            ty = self.types.open(body, self.types.named(variable));
        }
        let bound: Vec<String> = self.taken.difference(&outside).cloned().collect();
        let body = Doc::line().append(self.part(ty, Precedence::Arrow));
        self.taken.retain(|spelling| !bound.contains(spelling));
        doc.append(separator).append(body.nest(2))
    }
}

impl Types {
    /// For a message that has no other type in it.
    pub fn show(&mut self, ty: Ty) -> String {
        let mut printer = Printer::for_message(self);
        printer.reserve(&[ty]);
        printer.text(ty)
    }
}
