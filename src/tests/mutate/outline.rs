//! Finds the parts of a printed program that a mutation can change.

use crate::source::Span;
use crate::tal::Register;
use crate::types::Store;
use crate::types::text::{Token, header, tokens};
use std::collections::BTreeSet;
use std::ops::Range;

pub(super) type Extent = Range<usize>;

pub(super) const BASE_TYPES: [&str; 9] =
    ["int", "word", "char", "string", "bytes", "exn", "f64", "b64", "bool"];
const ANNOTATIONS: [&str; 4] = ["needs", "frame", "globals", "reserved"];
/// The lexer takes these for names.
const TAL_WORDS: &str = "main hidden static framed live slot arg data offset mov enter leave load \
    rank pick aligned exception \
    get set reserve new op proved at jif junless call jmp tail ret variant ref array tag";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    /// Also the name of code, of a global or of static data.
    Variable,
    Constructor,
    Type,
    Register,
    /// The whole of `slot[n]` or `arg[n]`.
    Slot,
    Label,
    Index,
    /// The number after one of the `ANNOTATIONS`.
    Count,
    Literal,
    Primitive,
    Other,
}

pub(super) struct Word<'t> {
    pub text: &'t str,
    pub extent: Extent,
    pub class: Class,
}

/// The items between two brackets, without their commas.
pub(super) struct List {
    pub inside: Extent,
    pub items: Vec<Extent>,
    /// Whether it is that of a `live`.
    pub is_live: bool,
}

pub(super) struct Outline<'t> {
    pub text: &'t str,
    pub words: Vec<Word<'t>>,
    pub lists: Vec<List>,
    /// Statements, instructions, arms, labels and declarations, each with all its lines.
    pub statements: Vec<Extent>,
}

impl<'t> Outline<'t> {
    pub fn of(text: &'t str) -> Self {
        let words = words(text);
        Outline { text, lists: lists(&words), statements: statements(text), words }
    }
}

fn words(text: &str) -> Vec<Word<'_>> {
    let (_, first_line) = header(Span::NOWHERE.file, text).expect("the text has its first line");
    let tokens = tokens(text, first_line, &mut Store::default()).expect("the text is all tokens");
    let mut types = BTreeSet::from(BASE_TYPES);
    let mut constructors = BTreeSet::new();
    let mut words: Vec<Word> = Vec::new();
    let mut in_datatype = false;
    for (token, span) in tokens {
        let extent = span.start as usize..span.end as usize;
        let word = &text[extent.clone()];
        let before = words.last().map_or("", |last| last.text);
        if text[..extent.start].ends_with('\n') {
            in_datatype = word == "datatype";
        }
        let class = match (token, before) {
            (Token::Name(_), "datatype" | "type") if types.insert(word) => Class::Type,
            (Token::Name(_), "=" | "|") if in_datatype && constructors.insert(word) => {
                Class::Constructor
            }
            (Token::Name(_), _) if types.contains(word) => Class::Type,
            (Token::Name(_), _) if constructors.contains(word) => Class::Constructor,
            (Token::Name(_), _) => class_of_name(word),
            (Token::Projection(_), _) | (Token::Int(_), "[" | "captured") => Class::Index,
            (Token::Int(_), _) if ANNOTATIONS.contains(&before) => Class::Count,
            (Token::BuiltIn(_), _) => Class::Primitive,
            (Token::Sign(_) | Token::End, _) => Class::Other,
            _ => Class::Literal,
        };
        words.push(Word { text: word, extent, class });
        if let [.., first, _, _, Word { text: "]", extent, .. }] = &words[..]
            && matches!(first.text, "slot" | "arg")
        {
            let extent = first.extent.start..extent.end;
            words.truncate(words.len() - 4);
            words.push(Word { text: &text[extent.clone()], extent, class: Class::Slot });
        }
    }
    words
}

fn class_of_name(name: &str) -> Class {
    match name {
        "true" | "false" => Class::Constructor,
        _ if name.starts_with(|first: char| first == '\'' || !first.is_ascii()) => Class::Type,
        _ if register_rank(name).is_some() => Class::Register,
        _ if name.strip_prefix('L').is_some_and(|rest| rest.parse::<u32>().is_ok()) => Class::Label,
        _ if TAL_WORDS.split(' ').chain(ANNOTATIONS).any(|word| word == name) => Class::Other,
        _ => Class::Variable,
    }
}

pub(super) fn register_rank(name: &str) -> Option<usize> {
    Register::ALL.iter().position(|register| register.name() == name)
}

fn lists(words: &[Word]) -> Vec<List> {
    let (mut open, mut closed): (Vec<List>, _) = (Vec::new(), Vec::new());
    for around in words.windows(3) {
        let word = &around[1];
        let next = around[2].extent.start;
        if matches!(word.text, "(" | "[" | "⟨") {
            let is_live = around[0].text == "live";
            open.push(List { inside: next..next, items: Vec::new(), is_live });
        } else if let ("," | ")" | "]" | "⟩", Some(list)) = (word.text, open.last_mut()) {
            // Until the list is closed, `inside.end` is the start of the item at hand.
            list.items.push(list.inside.end..word.extent.start);
            list.inside.end = if word.text == "," { next } else { word.extent.start };
            closed.extend(open.pop_if(|_| word.text != ",").filter(|list| !list.inside.is_empty()));
        }
    }
    closed
}

/// The printer indents whatever continues a line, but for a closing `in` or `end`.
fn statements(text: &str) -> Vec<Extent> {
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut statements = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive('\n').chain([""]) {
        let depth = line.len() - line.trim_start_matches(' ').len();
        let closes = matches!(line.trim(), "in" | "end");
        while let Some((_, opened)) =
            open.pop_if(|&mut (outer, _)| outer >= depth + closes as usize)
        {
            statements.push(opened..start);
        }
        let continues = text[..start].trim_end().ends_with([',', ';', '×', '=', '→']);
        if start > 0 && !closes && !continues && !line.trim().is_empty() {
            open.push((depth, start));
        }
        start += line.len();
    }
    statements.sort_by_key(|statement| statement.start);
    statements
}
