//! Puts a recorded tree into words. One printer writes all of it, so a variable has the same name
//! in a term and in the contexts of the premises about its parts.

use super::record::{Entry, Node};
use super::{Derivation, Failure, Inference};
use crate::source::deep;
use crate::types::text::{Doc, Printer};
use crate::types::{RuleError, Side, Spelling, Type};
use rustc_hash::FxHashSet;

/// A longer context is given a name.
const CONTEXT_LENGTH: usize = 32;
/// A longer term loses its innermost parts.
const TERM_LENGTH: usize = 64;
/// Any text is cut off here, even if that is within a constant.
const LONGEST: usize = 800;

/// What differs between the ILs.
pub(super) trait Language {
    type Subject: Copy;
    type Var: Copy;

    fn rule(&self, subject: Self::Subject) -> &'static str;

    /// Brings a variable into scope, and gives its name.
    fn bind<'a>(&self, printer: &mut Printer<'a>, variable: Self::Var) -> Doc<'a>;

    fn type_of(&self, variable: Self::Var) -> Option<Type>;

    /// With `…` for what is more than `levels` deep.
    fn term<'a>(&self, printer: &mut Printer<'a>, subject: Self::Subject, levels: usize)
    -> Doc<'a>;
}

/// `error` belongs to the last node that does not hold.
pub(super) fn derivation<L: Language>(
    language: &L,
    printer: &mut Printer<'_>,
    nodes: &[Node<L::Subject, L::Var>],
    error: Option<&RuleError>,
    total: usize,
) -> Derivation {
    let failing = nodes.iter().rposition(|node| !node.holds);
    let mut contexts = vec![String::new(); nodes.len()];
    let mut named = Vec::new();
    let mut inferences = Vec::new();
    in_scope(printer, nodes, 0, &mut |printer, index| {
        let node = &nodes[index];
        let added = node.added.iter().map(|&entry| match entry {
            Entry::Type(variable) => {
                let binder = printer.type_binder(variable);
                one_line(printer, binder)
            }
            Entry::Value(variable) => {
                let name = language.bind(printer, variable);
                let ty = language.type_of(variable).map(|ty| printer.ty(ty));
                one_line(printer, name + ":" + ty)
            }
            Entry::Others => printer.spelling.of("…").to_owned(),
        });
        let added: Vec<String> = added.collect();
        let context = extended(&contexts[index], &added, &mut named, printer.spelling);
        node.premises.iter().for_each(|&premise| contexts[premise] = context.clone());
        let term = fitted(printer, TERM_LENGTH, |printer, levels| {
            language.term(printer, node.subject, levels)
        });
        let ty = node.holds.then(|| node.ty.map_or("0".to_owned(), |ty| type_text(printer, ty)));
        inferences.push(Inference {
            rule: language.rule(node.subject),
            context,
            term,
            ty,
            translation: None,
            premises: node.premises.clone(),
            omitted: node.omitted,
            failure: error.filter(|_| failing == Some(index)).map(|error| failure(printer, error)),
        });
    });
    let spelling = printer.spelling;
    let define = |(index, context)| format!("{} = {context}", context_name(index, spelling));
    let definitions = named.iter().enumerate().map(define).collect();
    Derivation { inferences, definitions, total, spelling }
}

/// Visits the nodes in order. What `visit` binds stays in scope for the node's premises.
pub(super) fn in_scope<'a, Subject, Var>(
    printer: &mut Printer<'a>,
    nodes: &[Node<Subject, Var>],
    index: usize,
    visit: &mut impl FnMut(&mut Printer<'a>, usize),
) {
    let depth = printer.depth();
    visit(printer, index);
    for &premise in &nodes[index].premises {
        deep(|| in_scope(printer, nodes, premise, visit));
    }
    printer.leave(depth);
}

fn extended(below: &str, added: &[String], named: &mut Vec<String>, spelling: Spelling) -> String {
    let entries = std::iter::once(below).chain(added.iter().map(String::as_str));
    let context = entries.filter(|entry| !entry.is_empty()).collect::<Vec<_>>().join(", ");
    if context.chars().count() <= CONTEXT_LENGTH {
        return context;
    }
    let index = named.iter().position(|earlier| *earlier == context).unwrap_or_else(|| {
        named.push(context);
        named.len() - 1
    });
    context_name(index, spelling)
}

fn context_name(index: usize, spelling: Spelling) -> String {
    format!("{}{}", if spelling == Spelling::Ascii { "G" } else { "Γ" }, index + 1)
}

/// As many levels of a term as fit in `length` characters, and at least one.
pub(super) fn fitted<'a>(
    printer: &mut Printer<'a>,
    length: usize,
    term: impl Fn(&mut Printer<'a>, usize) -> Doc<'a>,
) -> String {
    let mut at = |levels| {
        let depth = printer.depth();
        let doc = term(printer, levels);
        printer.leave(depth);
        one_line(printer, doc)
    };
    let mut best = at(1);
    for levels in 2..length {
        let next = at(levels);
        if next == best || next.chars().count() > length {
            break;
        }
        best = next;
    }
    best
}

fn type_text(printer: &mut Printer<'_>, ty: Type) -> String {
    let doc = printer.ty(ty);
    one_line(printer, doc)
}

fn one_line<'a>(printer: &Printer<'a>, doc: Doc<'a>) -> String {
    joined(&Printer::render(doc), printer.spelling)
}

fn joined(text: &str, spelling: Spelling) -> String {
    let mut text = text.lines().map(str::trim).collect::<Vec<_>>().join(" ");
    if let Some((cut, _)) = text.char_indices().nth(LONGEST) {
        text.replace_range(cut.., spelling.of("…"));
    }
    text
}

fn failure(printer: &mut Printer<'_>, error: &RuleError) -> Failure {
    let reason = joined(&error.reason, printer.spelling);
    let mut words = |side: &Side| {
        let doc = printer.side_in_full(side);
        one_line(printer, doc)
    };
    let sides = error.sides.as_ref().map(|(expected, found)| (words(expected), words(found)));
    Failure { rule: error.rule, reason, sides }
}

impl Derivation {
    /// Defines those of the printer's abbreviations of types that are mentioned.
    pub(super) fn define_types(&mut self, printer: &Printer<'_>) {
        fn words(text: &str) -> impl Iterator<Item = String> {
            text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').map(str::to_owned)
        }
        let mut mentioned: FxHashSet<String> =
            self.definitions.iter().flat_map(|definition| words(definition)).collect();
        for inference in &self.inferences {
            mentioned.extend(words(&self.judgement(inference)));
            for (expected, found) in inference.failure.iter().flat_map(|failure| &failure.sides) {
                mentioned.extend(words(expected).chain(words(found)));
            }
        }
        let mut types = Vec::new();
        for declaration in printer.declarations().iter().rev() {
            let definition = joined(declaration.trim_start_matches("type "), self.spelling);
            if words(&definition).next().is_some_and(|name| mentioned.contains(&name)) {
                mentioned.extend(words(&definition));
                types.push(definition);
            }
        }
        self.definitions.extend(types.into_iter().rev());
    }
}
