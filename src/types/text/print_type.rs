//! Types as text.
//!
//! Note [Abbreviations]
//!
//! A type may be exponential as a tree. So a part that would take more than a few nodes to write
//! is declared once, as `type t1[α, β] = …`, with a parameter for each variable that it does not
//! bind. With many parameters it must be longer still, to save more than they cost. No mention of
//! a type is then long, and the text is linear in the graph. The choice depends on the type's shape
//! alone, so it is the same when the text is read back.

use super::printer::TypeName;
use super::vocabulary::{VARIANT, base_name, former_name};
use super::{Doc, Printer, Spelling};
use crate::source::deep;
use crate::types::{DataId, Datatype, Kind, KindNode, Node, Signature, Slots, Type, TypeVar};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The most nodes of a type that is written in place: in a program, and in a violation.
const IN_PLACE: usize = 24;
const IN_PLACE_IN_VIOLATION: usize = 120;
/// A part is also written in place if it has at most this many nodes for each open variable.
const IN_PLACE_PER_VARIABLE: usize = 3;
/// The most nodes that a glimpse of a type shows.
const IN_GLIMPSE: usize = 80;

/// A variable that a type mentions and does not bind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Open {
    Free(TypeVar),
    Loose(u32),
}

#[derive(Clone)]
struct Binder {
    name: String,
    kind: Kind,
}

/// The variables that are bound within the type or declaration at hand.
#[derive(Default)]
struct Scope {
    /// Outermost first, each with the number of letters used up to it.
    bound: Vec<(Binder, usize)>,
    /// Within an abbreviation, the binder that stands for each open variable.
    parameters: Option<FxHashMap<Open, Binder>>,
}

pub(super) struct TypeState {
    in_place: usize,
    /// Within a glimpse, how many more nodes it may show.
    allowance: Option<usize>,
    scope: Scope,
    sizes: FxHashMap<Type, usize>,
    open: FxHashMap<Type, Rc<[Open]>>,
    /// The abbreviation for a type whose open variables have these kinds.
    by_type: FxHashMap<(Type, Vec<Kind>), String>,
    /// Types that differ only in their open variables share an abbreviation.
    by_definition: FxHashMap<String, String>,
}

impl Default for TypeState {
    fn default() -> Self {
        TypeState {
            in_place: IN_PLACE,
            allowance: None,
            scope: Scope::default(),
            sizes: FxHashMap::default(),
            open: FxHashMap::default(),
            by_type: FxHashMap::default(),
            by_definition: FxHashMap::default(),
        }
    }
}

impl TypeState {
    pub fn abbreviate_less(&mut self) {
        self.in_place = IN_PLACE_IN_VIOLATION;
    }
}

impl<'a> Printer<'a> {
    pub fn ty(&mut self, ty: Type) -> Doc<'a> {
        // A variable without a binder is named now, so that no binder within the type takes its name.
        for &variable in self.store.free_variables(ty) {
            if self.type_variables.get(variable).is_none() {
                self.type_variables.bind(variable, &self.wanted_for(variable));
            }
        }
        let doc = self.part(ty);
        self.as_type(doc)
    }

    /// A type on one line, to be read apart from the text, on which it leaves no trace. So a large
    /// one is cut short rather than abbreviated.
    pub fn glimpse(&mut self, ty: Type) -> String {
        let depth = self.depth();
        self.types.allowance = Some(IN_GLIMPSE);
        let doc = self.ty(ty);
        self.types.allowance = None;
        self.leave(depth);
        doc.group().pretty(usize::MAX).to_string()
    }

    /// `[τ, …]`, or nothing.
    pub fn type_arguments(&mut self, types: &[Type]) -> Doc<'a> {
        let types = types.iter().map(|&ty| self.ty(ty)).collect();
        self.optional("[", types, "]")
    }

    pub(super) fn datatype(&mut self, data: DataId, datatype: &Datatype) -> Doc<'a> {
        let mut kind = self.store.data_kind(data);
        let mut parameters = Vec::new();
        while let KindNode::Arrow(parameter, result) = self.store.kind_node(kind) {
            parameters.push(self.enter(parameter));
            kind = result;
        }
        let head = self.text("datatype ") + self.data_name(data);
        let mut constructors = self.nothing();
        for (index, constructor) in (0..).zip(&datatype.constructors) {
            let name = self.constructor_name(data, index).expect("`new` names every constructor");
            let fields = constructor.fields.iter().map(|&field| self.ty(field)).collect();
            constructors += self.line() + if index == 0 { "= " } else { "| " } + name;
            constructors += self.optional("(", fields, ")");
        }
        self.types.scope.bound.clear();
        (head + self.optional("[", parameters, "]") + self.indent(constructors)).group()
    }

    fn part(&mut self, ty: Type) -> Doc<'a> {
        match &mut self.types.allowance {
            Some(0) => return self.sign("…"),
            Some(allowance) => *allowance -= 1,
            None => {}
        }
        deep(|| if self.is_abbreviated(ty) { self.abbreviation(ty) } else { self.in_full(ty) })
    }

    fn parts(&mut self, types: &[Type]) -> Vec<Doc<'a>> {
        types.iter().map(|&ty| self.part(ty)).collect()
    }

    /// A part, in parentheses if it would reach over what follows it.
    fn operand(&mut self, ty: Type) -> Doc<'a> {
        let reaches = match self.store.node(ty) {
            _ if self.is_abbreviated(ty) => false,
            Node::Lambda(..) | Node::Exists(..) | Node::Forall(..) | Node::Arrow(..) => true,
            Node::Tuple(fields) => self.is_textbook() && fields.len() == 2,
            Node::Not(_) if self.is_textbook() => false,
            Node::Not(signature) => sole_parameter(signature).is_some_and(|ty| self.is_package(ty)),
            _ => false,
        };
        let doc = self.part(ty);
        if reaches { self.enclose("(", doc, ")") } else { doc }
    }

    fn is_package(&mut self, ty: Type) -> bool {
        matches!(self.store.node(ty), Node::Exists(..)) && !self.is_abbreviated(ty)
    }

    fn in_full(&mut self, ty: Type) -> Doc<'a> {
        match *self.store.node(ty) {
            Node::Bound(index) => self.text(self.variable(Open::Loose(index)).name),
            Node::Free(variable) => self.text(self.variable(Open::Free(variable)).name),
            Node::Base(base) => self.text(base_name(base)),
            Node::Data(data) => self.data_name(data),
            Node::Former(former, contents) => {
                self.applied(self.text(former_name(former)), &[contents])
            }
            Node::Tuple(ref pair) if self.is_textbook() && pair.len() == 2 => {
                self.product(pair).group()
            }
            Node::Tuple(ref fields) => self.applied(self.sign("×"), fields),
            Node::Apply(..) => {
                let mut head = ty;
                let mut arguments = Vec::new();
                while let Node::Apply(function, argument) = *self.store.node(head) {
                    arguments.push(argument);
                    head = function;
                }
                arguments.reverse();
                let head = self.operand(head);
                self.applied(head, &arguments)
            }
            Node::Lambda(kind, body) => self.quantified("λ", kind, body),
            Node::Exists(kind, body) => self.quantified("∃", kind, body),
            Node::Forall(kind, body) => self.quantified("∀", kind, body),
            Node::Arrow(parameter, result) => {
                let parameter = self.operand(parameter) + " " + self.sign("→");
                (parameter + self.line() + self.part(result)).group()
            }
            Node::Not(ref signature) => {
                let inside = match sole_parameter(signature) {
                    Some(package) if !self.is_textbook() && self.is_package(package) => {
                        self.part(package)
                    }
                    Some(parameter) => self.operand(parameter),
                    None if self.is_textbook() => self.parameter_list(signature),
                    None => self.signature(signature),
                };
                self.sign("¬") + inside
            }
            Node::Closure(environment, takes) => {
                let head = self.applied(self.text("closure"), &[environment]);
                match self.store.node(takes) {
                    Node::Not(signature) => head + self.signature(signature),
                    _ => head + self.part(takes),
                }
            }
            Node::Variant(data, index) => {
                let arguments = vec![self.part(data), self.text(index.to_string())];
                self.text(VARIANT) + self.list("[", arguments, "]")
            }
        }
    }

    fn applied(&mut self, head: Doc<'a>, arguments: &[Type]) -> Doc<'a> {
        let arguments = self.parts(arguments);
        head + self.list("[", arguments, "]")
    }

    fn quantified(&mut self, sign: &'static str, kind: Kind, body: Type) -> Doc<'a> {
        let head = self.sign(sign) + self.enter(kind) + ".";
        let body = self.part(body);
        self.types.scope.bound.pop();
        self.hang(head, body)
    }

    /// `(∃α, β. τ₁ × τ₂; ¬τ × ¬exn)`
    fn signature(&mut self, Signature { binders, parameters, slots }: &Signature) -> Doc<'a> {
        let depth = self.types.scope.bound.len();
        let mut inside = self.nothing();
        if !binders.is_empty() {
            let binders: Vec<_> = binders.iter().map(|&kind| self.enter(kind)).collect();
            inside = self.sign("∃") + self.join(binders, self.text(", ")) + ".";
            inside += if parameters.len() > slots.count() { " " } else { "" };
        }
        let (values, in_slots) = slots.split(parameters);
        inside += self.product(values);
        match (values, in_slots) {
            (_, [_, ..]) => inside += self.text(";") + self.line() + self.product(in_slots),
            // Without a sign, `(∃α. τ)` would be a package in parentheses.
            (&[only], []) if !binders.is_empty() && self.store.as_not(only).is_none() => {
                inside += self.text(" ") + self.sign("×");
            }
            _ => {}
        }
        self.types.scope.bound.truncate(depth);
        self.enclose("(", inside, ")")
    }

    /// `[α, β]⟨τ₁, τ₂⟩`, as a textbook text has it.
    fn parameter_list(&mut self, Signature { binders, parameters, .. }: &Signature) -> Doc<'a> {
        let depth = self.types.scope.bound.len();
        let binders = binders.iter().map(|&kind| self.enter(kind)).collect();
        let parameters = self.parts(parameters);
        self.types.scope.bound.truncate(depth);
        self.optional("[", binders, "]") + self.list("⟨", parameters, "⟩")
    }

    fn product(&mut self, types: &[Type]) -> Doc<'a> {
        let operands: Vec<_> = types.iter().map(|&ty| self.operand(ty)).collect();
        self.join(operands, self.text(" ") + self.sign("×") + self.line())
    }

    /// Goes under a binder, which takes the next letter that no variable in scope has.
    fn enter(&mut self, kind: Kind) -> Doc<'a> {
        let Scope { bound, parameters } = &mut self.types.scope;
        let mut used = bound.last().map_or(parameters.as_ref().map_or(0, |all| all.len()), |b| b.1);
        let name = loop {
            let name = letter(used, self.spelling);
            used += 1;
            if parameters.is_some() || !self.type_variables.is_taken(&name) {
                break name;
            }
        };
        bound.push((Binder { name: name.clone(), kind }, used));
        self.kinded(name, kind)
    }

    fn variable(&self, variable: Open) -> Binder {
        let Scope { bound, parameters } = &self.types.scope;
        let outer = match variable {
            Open::Loose(index) => match bound.iter().rev().nth(index as usize) {
                Some((binder, _)) => return binder.clone(),
                None => Open::Loose(index - bound.len() as u32),
            },
            Open::Free(_) => variable,
        };
        match (parameters.as_ref().and_then(|parameters| parameters.get(&outer)), outer) {
            (Some(parameter), _) => parameter.clone(),
            (None, Open::Free(free)) => {
                let name = self.type_variables.get(free).expect("`ty` names every free variable");
                Binder { name: name.to_owned(), kind: self.store.variable_kind(free) }
            }
            (None, Open::Loose(index)) => Binder { name: format!("?{index}"), kind: Kind::TYPE },
        }
    }
}

/// See Note [Abbreviations].
impl<'a> Printer<'a> {
    fn is_abbreviated(&mut self, ty: Type) -> bool {
        self.types.allowance.is_none()
            && self.size(ty) > self.types.in_place
            && self.size(ty) > IN_PLACE_PER_VARIABLE * self.open_variables(ty).len()
    }

    /// The nodes that it takes to write `ty` in full, with its parts abbreviated.
    fn size(&mut self, ty: Type) -> usize {
        if let Some(&size) = self.types.sizes.get(&ty) {
            return size;
        }
        let size = deep(|| match *self.store.node(ty) {
            Node::Apply(in_full, part) | Node::Closure(part, in_full) => {
                self.size(in_full) + self.size_of_mention(part)
            }
            ref node => {
                let mut size = 1;
                node.for_each_child(|child, _| size += self.size_of_mention(child));
                size
            }
        });
        self.types.sizes.insert(ty, size);
        size
    }

    fn size_of_mention(&mut self, ty: Type) -> usize {
        if self.is_abbreviated(ty) { 1 + self.open_variables(ty).len() } else { self.size(ty) }
    }

    /// In order of first occurrence.
    fn open_variables(&mut self, ty: Type) -> Rc<[Open]> {
        if let Some(open) = self.types.open.get(&ty) {
            return open.clone();
        }
        if let Some(part) = self.store.sole_open_part(ty) {
            let open = deep(|| self.open_variables(part));
            return self.types.open.entry(ty).or_insert(open).clone();
        }
        let mut open = Vec::new();
        let mut seen = FxHashSet::default();
        let mut longest = Rc::<[Open]>::default();
        match *self.store.node(ty) {
            _ if self.store.loose_binders(ty) == 0 && self.store.free_variables(ty).is_empty() => {}
            Node::Bound(index) => open.push(Open::Loose(index)),
            Node::Free(variable) => open.push(Open::Free(variable)),
            ref node => node.for_each_child(|child, binders| {
                let inner = deep(|| self.open_variables(child));
                let outer = inner.iter().filter_map(|&variable| match variable {
                    Open::Loose(index) => index.checked_sub(binders).map(Open::Loose),
                    Open::Free(_) => Some(variable),
                });
                open.extend(outer.filter(|&variable| seen.insert(variable)));
                if inner.len() > longest.len() {
                    longest = inner;
                }
            }),
        }
        // Most types have the list of one of their parts, and share it.
        let open = if *longest == *open { longest } else { open.into() };
        self.types.open.entry(ty).or_insert(open).clone()
    }

    fn abbreviation(&mut self, ty: Type) -> Doc<'a> {
        let open = self.open_variables(ty);
        let arguments: Vec<Binder> = open.iter().map(|&variable| self.variable(variable)).collect();
        let key = (ty, arguments.iter().map(|argument| argument.kind).collect::<Vec<_>>());
        let name = self.types.by_type.get(&key).cloned().unwrap_or_else(|| {
            let name = self.define(ty, &open, &key.1);
            self.types.by_type.insert(key, name.clone());
            name
        });
        let arguments = arguments.into_iter().map(|argument| self.text(argument.name)).collect();
        self.text(name) + self.optional("[", arguments, "]")
    }

    fn define(&mut self, ty: Type, open: &[Open], kinds: &[Kind]) -> String {
        let binder = |(place, &kind)| Binder { name: letter(place, self.spelling), kind };
        let binders: Vec<Binder> = kinds.iter().enumerate().map(binder).collect();
        let written = binders.iter().map(|binder| self.kinded(binder.name.clone(), binder.kind));
        let head = self.optional("[", written.collect(), "]") + " =";

        let parameters = Some(open.iter().copied().zip(binders).collect());
        let outer = std::mem::replace(&mut self.types.scope, Scope { bound: vec![], parameters });
        let body = self.in_full(ty);
        self.types.scope = outer;

        let definition = Self::render(self.hang(head.clone(), body.clone()));
        if let Some(name) = self.types.by_definition.get(&definition) {
            return name.clone();
        }
        let number = self.types.by_definition.len() + 1;
        let wanted = format!("t{number}");
        let name = self.type_names.bind(TypeName::Abbreviation(number), wanted.as_bytes());
        let declaration = self.hang(self.text(format!("type {name}")) + head, body);
        self.declarations.push(Self::render(declaration));
        self.types.by_definition.insert(definition, name.clone());
        name
    }
}

/// The τ of `¬τ`.
fn sole_parameter(signature: &Signature) -> Option<Type> {
    match (&signature.binders[..], &signature.parameters[..], signature.slots) {
        ([], &[only], Slots::None) => Some(only),
        _ => None,
    }
}

/// The names of the variables that a type binds: `α`, `β`, …, `α1`, ….
fn letter(place: usize, spelling: Spelling) -> String {
    let letters = match spelling {
        Spelling::Unicode => ["α", "β", "γ", "δ", "ε", "ζ", "η", "θ"],
        Spelling::Ascii => ["'a", "'b", "'c", "'d", "'e", "'f", "'g", "'h"],
    };
    match (letters[place % letters.len()], place / letters.len()) {
        (letter, 0) => letter.to_owned(),
        (letter, round) => format!("{letter}{round}"),
    }
}
