//! Writes a value that a match does not cover as a pattern.

use super::decision::{Decision, Place, Step};
use crate::elaborate::typed::{CONS, Constant, Head, NIL, Tag, Variables};
use crate::elaborate::types::{TypeName, Types, is_tuple};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// How many parts of an example are written.
const BUDGET: usize = 60;
/// A wider tuple is written as a record, with only the components that matter.
const WIDEST_TUPLE: usize = 8;

/// A pattern for each subject, with these heads.
pub(super) fn write_example(
    decision: &Decision,
    found: Vec<(Place, Head)>,
    types: &mut Types,
    variables: &Variables,
) -> String {
    let mut example = Example {
        decision,
        types,
        variables,
        heads: FxHashMap::default(),
        matters: FxHashSet::default(),
        budget: BUDGET,
    };
    found.into_iter().for_each(|(place, head)| example.note(place, head));
    let is_argument = decision.subjects.len() > 1;
    let subjects: Vec<String> =
        decision.subjects.iter().map(|&place| example.write(Some(place), is_argument)).collect();
    subjects.join(" ")
}

struct Example<'a> {
    decision: &'a Decision,
    types: &'a mut Types,
    variables: &'a Variables,
    heads: FxHashMap<Place, Head>,
    /// The places at or under which there is a head.
    matters: FxHashSet<Place>,
    budget: usize,
}

impl Example<'_> {
    fn note(&mut self, mut place: Place, head: Head) {
        self.heads.entry(place).or_insert(head);
        while self.matters.insert(place) {
            match self.decision.places[place].step {
                Step::Subject(_) => break,
                Step::Field(whole, _)
                | Step::Element(whole, _)
                | Step::Contents(whole)
                | Step::Argument(whole, _) => place = whole,
            }
        }
    }

    fn part(&self, step: Step) -> Option<Place> {
        self.decision.place_ids.get(&step).copied()
    }

    fn write(&mut self, place: Option<Place>, is_argument: bool) -> String {
        let Some(place) = place.filter(|place| self.matters.contains(place)) else {
            return "_".to_owned();
        };
        let Some(left) = self.budget.checked_sub(1) else { return "...".to_owned() };
        self.budget = left;
        let applied = match self.heads.get(&place).cloned() {
            Some(Head::Constant(constant)) => return write_constant(&constant),
            Some(Head::Length(length)) => return self.write_vector(place, length),
            Some(Head::Constructor(TypeName::LIST, NIL)) => return "[]".to_owned(),
            Some(head @ Head::Constructor(TypeName::LIST, CONS)) => {
                let cell = self.part(Step::Argument(place, head));
                let [first, rest] =
                    [0, 1].map(|index| cell.and_then(|cell| self.part(Step::Field(cell, index))));
                format!("{} :: {}", self.write(first, true), self.write(rest, false))
            }
            Some(head) => {
                let argument = self.part(Step::Argument(place, head.clone()));
                match self.spelling(&head, argument.is_some()) {
                    (name, true) => format!("{name} {}", self.write(argument, true)),
                    (name, false) => return name.to_string(),
                }
            }
            None => match self.part(Step::Contents(place)) {
                Some(contents) => format!("ref {}", self.write(Some(contents), true)),
                None => return self.write_record(place),
            },
        };
        if is_argument { format!("({applied})") } else { applied }
    }

    /// The name of a constructor or an exception, and whether it takes an argument.
    fn spelling(&self, head: &Head, has_argument: bool) -> (Rc<str>, bool) {
        match *head {
            Head::Constructor(name, index) => {
                let constructor = &self.types.datatype(name).constructors[index as usize];
                (constructor.name.text(), constructor.argument.is_some())
            }
            Head::Exception(Tag::BuiltIn(exception)) => (exception.name().into(), false),
            Head::Exception(Tag::Declared(tag)) => (self.variables[tag].name.text(), has_argument),
            Head::Constant(_) | Head::Length(_) => ("_".into(), false),
        }
    }

    fn write_vector(&mut self, place: Place, length: usize) -> String {
        let element = |index| self.write(self.part(Step::Element(place, index)), false);
        let mut elements: Vec<String> = (0..length.min(BUDGET)).map(element).collect();
        elements.extend((length > BUDGET).then(|| "...".to_owned()));
        format!("#[{}]", elements.join(", "))
    }

    fn write_record(&mut self, place: Place) -> String {
        let (labels, _) = self.types.as_record(self.decision.places[place].ty).unwrap_or_default();
        let is_tuple = is_tuple(&labels) && labels.len() <= WIDEST_TUPLE;
        let mut shown: Vec<_> = (labels.iter().enumerate())
            .map(|(index, label)| (label, self.part(Step::Field(place, index))))
            .collect();
        if !is_tuple && labels.len() > 2 {
            shown.retain(|(_, part)| part.is_some_and(|part| self.matters.contains(&part)));
            shown.truncate(WIDEST_TUPLE);
        }
        let field = |(label, part)| {
            let field = self.write(part, false);
            if is_tuple { field } else { format!("{label} = {field}") }
        };
        let mut fields: Vec<String> = shown.into_iter().map(field).collect();
        fields.extend((fields.len() < labels.len()).then(|| "...".to_owned()));
        if is_tuple {
            format!("({})", fields.join(", "))
        } else {
            format!("{{{}}}", fields.join(", "))
        }
    }
}

fn write_constant(constant: &Constant) -> String {
    let escape = |code: u32| match u8::try_from(code) {
        Ok(byte @ (b'"' | b'\\')) => format!("\\{}", char::from(byte)),
        Ok(byte @ b' '..=b'~') => char::from(byte).to_string(),
        Ok(byte) => format!("\\{byte:03}"),
        Err(_) => format!("\\U{code:08X}"),
    };
    let string = |escaped: String| format!("\"{escaped}\"");
    match constant {
        Constant::Int(value) => value.to_string().replace('-', "~"),
        Constant::Word(value) => format!("0w{value}"),
        Constant::Real(bits, _) => format!("{:?}", f64::from_bits(*bits)).replace('-', "~"),
        Constant::Char(code) => format!("#\"{}\"", escape(*code)),
        Constant::String(bytes) => string(bytes.iter().map(|&byte| escape(byte.into())).collect()),
        Constant::WideString(codes) => string(codes.iter().copied().map(escape).collect()),
    }
}
