//! The ways in which a text is changed. Each tries to keep it well formed, and to make it nearly
//! well typed, since that is where a checker could be fooled.

use super::outline::{BASE_TYPES, Class, Extent, List, Outline, Word, register_rank};
use crate::fuzz::generate::Random;
use crate::primitive::Primitive;
use crate::tal::Register;
use crate::types::Stage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Change {
    Variable,
    Constructor,
    Type,
    Index,
    Literal,
    Primitive,
    Annotation,
    /// One type becomes another, in a stretch of the text or in all of it.
    Retype,
    /// An argument, a field or a binder is dropped, repeated or swapped with the next.
    Item,
    Drop,
    Swap,
    Repeat,
    Register,
    Slot,
    Label,
    /// A value lives in another register or slot for some instructions.
    Relocate,
    /// A `live` leaves a location out.
    HideRoot,
    /// A `live` calls a location an `int`.
    DisguiseRoot,
    /// A slot's value waits in an `arg`, which the collector does not see.
    ParkRoot,
    /// An access or a sum is marked `proved`, and loses its handler.
    ClaimProof,
    /// An integer in a fact, a test or a sum is off by one.
    Nudge,
    /// A fact is turned round, or says that its gap is greater.
    BendFact,
}

use Change::{Annotation, Constructor, Drop, Index, Item, Label, Literal, Relocate, Repeat};
use Change::{BendFact, ClaimProof, Nudge};
use Change::{DisguiseRoot, HideRoot, ParkRoot, Retype, Slot, Swap, Type, Variable};

#[rustfmt::skip]
const EVERYWHERE: [Change; 12] = [
    Variable, Constructor, Type, Index, Literal, Change::Primitive, Annotation, Retype, Item, Drop,
    Swap, Repeat,
];
/// Repeating a change makes it more likely.
const IN_TERMS: [Change; 3] = [Variable; 3];
const IN_TAL: [Change; 12] = [
    Change::Register,
    Change::Register,
    Slot,
    Label,
    Relocate,
    Relocate,
    HideRoot,
    DisguiseRoot,
    ParkRoot,
    ClaimProof,
    Nudge,
    BendFact,
];

const TYPES: [&str; 6] = ["×[]", "×[int]", "×[f64]", "ref[int]", "(¬int)", "(∃ω. ω)"];
#[rustfmt::skip]
const LITERALS: [&str; 16] = [
    "0", "1", "-1", "2", "7", "256", "2147483648", "4611686018427387903", "-4611686018427387904",
    "4611686018427387904", "0w1", "#\"a\"", "\"\"", "1.5", "0xff", "⟨⟩",
];
#[rustfmt::skip]
const ANNOTATIONS: [(&str, &str); 15] = [
    ("label", ""), ("rec", ""), ("let", "let label"), ("let", "let rec"), (";", ","), ("¬", ""),
    ("raise", "reraise"), ("reraise", "raise"), ("framed", ""), ("jif", "junless"),
    ("junless", "jif"), ("tail", "call"), ("tail", "throw"), ("enter", "leave"), ("ret", "halt"),
];

type Edit = (Extent, String);

impl Change {
    pub fn any(stage: Stage, random: &mut Random) -> Change {
        let own: &[Change] = if stage == Stage::Tal { &IN_TAL } else { &IN_TERMS };
        random.pick(&[&EVERYWHERE, own].concat())
    }

    /// Nothing, if the text has no place for this change.
    pub fn apply(self, outline: &Outline, random: &mut Random) -> Option<String> {
        let mut mutator = Mutator { outline, random };
        let edits = match self {
            Variable => mutator.replace(Class::Variable),
            Constructor => mutator.replace(Class::Constructor),
            Type => mutator.replace(Class::Type),
            Index => mutator.replace(Class::Index),
            Literal => mutator.replace(Class::Literal),
            Change::Primitive => mutator.replace(Class::Primitive),
            Change::Register => mutator.replace(Class::Register),
            Slot => mutator.replace(Class::Slot),
            Label => mutator.replace(Class::Label),
            Annotation => mutator.annotation(),
            Retype => mutator.replace_many(Class::Type, 2_000),
            Relocate => {
                let class = mutator.random.pick(&[Class::Register, Class::Register, Class::Slot]);
                mutator.replace_many(class, 6)
            }
            Item => mutator.item(),
            Drop => mutator.statement().map(|statement| vec![(statement, String::new())]),
            Swap => mutator.swap(),
            Repeat => mutator.repeat(),
            HideRoot => mutator.conceal(|_| None),
            DisguiseRoot => mutator.conceal(|location| Some(format!("{location}: int"))),
            ParkRoot => mutator.park(),
            ClaimProof => mutator.claim_proof(),
            Nudge => mutator.nudge(),
            BendFact => mutator.bend_fact(),
        };
        let mutant = edited(outline.text, edits?);
        let moves = matches!(self, Change::Register | Slot | Relocate | ParkRoot);
        let mutant = if moves { with_live_in_order(&mutant) } else { mutant };
        (mutant != outline.text).then_some(mutant)
    }
}

/// The edits do not overlap.
fn edited(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(extent, _)| extent.start);
    let mut result = String::new();
    let mut done = 0;
    for (extent, replacement) in edits {
        result.extend([&text[done..extent.start], &replacement]);
        done = extent.end;
    }
    result + &text[done..]
}

fn location(entry: &str) -> &str {
    entry.split_once(':').map_or(entry, |(location, _)| location)
}

fn number_in(word: &str) -> usize {
    let subscript = |digit| ('₀'..='₉').position(|each| each == digit);
    let digits = word.chars().filter_map(|next| Some(next.to_digit(10)? as usize));
    digits.chain(word.chars().filter_map(subscript)).fold(0, |number, digit| number * 10 + digit)
}

/// Without this, most changes of a location would be refused for their order alone.
fn with_live_in_order(text: &str) -> String {
    let outline = Outline::of(text);
    let sort = |list: &List| {
        let mut entries: Vec<&str> = list.items.iter().map(|item| &text[item.clone()]).collect();
        entries.sort_by_key(|entry| match (location(entry), register_rank(location(entry))) {
            (_, Some(rank)) => (0, rank),
            (place, None) => (1 + usize::from(place.starts_with("arg")), number_in(place)),
        });
        (list.inside.clone(), entries.join(", "))
    };
    edited(text, outline.lists.iter().filter(|list| list.is_live).map(sort).collect())
}

struct Mutator<'a> {
    outline: &'a Outline<'a>,
    random: &'a mut Random,
}

/// Choosing places.
impl<'a> Mutator<'a> {
    fn index_in<T>(&mut self, candidates: &[T]) -> Option<usize> {
        (!candidates.is_empty()).then(|| self.random.below(candidates.len()))
    }

    /// Mostly a neighbour, which is likely to be in scope.
    fn near<T: Clone>(&mut self, candidates: &[T], index: usize) -> T {
        let reach = self.random.pick(&[2, 4, 12, candidates.len()]);
        self.random
            .pick(&candidates[index.saturating_sub(reach)..candidates.len().min(index + reach)])
    }

    fn words(&self, class: Class) -> Vec<&'a Word<'a>> {
        self.outline.words.iter().filter(|word| word.class == class).collect()
    }

    fn statement(&mut self) -> Option<Extent> {
        let statements = &self.outline.statements;
        self.index_in(statements).map(|index| statements[index].clone())
    }

    fn text(&self, extent: &Extent) -> &'a str {
        &self.outline.text[extent.clone()]
    }
}

/// Words.
impl Mutator<'_> {
    fn replace(&mut self, class: Class) -> Option<Vec<Edit>> {
        let words = self.words(class);
        let index = self.index_in(&words)?;
        Some(vec![(words[index].extent.clone(), self.replacement(&words, index))])
    }

    /// Replaces up to `most` occurrences in a row of one word.
    fn replace_many(&mut self, class: Class, most: usize) -> Option<Vec<Edit>> {
        let words = self.words(class);
        let index = self.index_in(&words)?;
        let replacement = self.replacement(&words, index);
        let (start, count) = match self.random.below(3) {
            0 if class == Class::Type => (0, most),
            _ => (index, 2 + self.random.below(most.min(20))),
        };
        let same = words[start..].iter().filter(|word| word.text == words[index].text);
        Some(same.take(count).map(|word| (word.extent.clone(), replacement.clone())).collect())
    }

    fn replacement(&mut self, words: &[&Word], index: usize) -> String {
        let Word { text, class, .. } = *words[index];
        let number = number_in(if class == Class::Literal { "" } else { text });
        let other = self.random.pick(&[number + 1, number.saturating_sub(1), 0, number + 40]);
        match (class, self.random.below(4)) {
            (Class::Index, _) if text.starts_with('π') => format!("π{other}"),
            (Class::Index | Class::Count, _) => other.to_string(),
            (Class::Slot, 0 | 1) => format!("slot[{other}]"),
            (Class::Slot | Class::Register, 2) if self.random.one_in(4) => {
                self.random.pick(&["arg[0]", "slot[0]", "rbx"]).to_owned()
            }
            (Class::Register, 0 | 1) => {
                let is_alike = |register: &&Register| register.is_float() == text.starts_with('x');
                let alike: Vec<_> = Register::ALL.iter().filter(is_alike).collect();
                self.random.pick(&alike).name().to_owned()
            }
            (Class::Register, 2) => self.random.pick(Register::ALL).name().to_owned(),
            (Class::Variable, 0 | 1) => {
                // `k` and `k1` may well have the same type.
                let stem = |name: &str| name.trim_end_matches(char::is_numeric).to_owned();
                let before = words[..index].iter().rev().map(|word| word.text);
                let mut akin = before.filter(|&name| name != text && stem(name) == stem(text));
                akin.nth(self.random.below(4)).unwrap_or(text).to_owned()
            }
            (Class::Type, 0) => self.random.pick(&BASE_TYPES).to_owned(),
            (Class::Type, 1) => self.random.pick(&TYPES).to_owned(),
            (Class::Literal, 0..3) => self.random.pick(&LITERALS).to_owned(),
            (Class::Primitive, 0..3) => self.primitive_like(text),
            _ => self.near(words, index).text.to_owned(),
        }
    }

    /// One of the same family, such as `int`. A mutant is never made to open a file.
    fn primitive_like(&mut self, original: &str) -> String {
        let family = original.split('_').next().unwrap_or(original);
        let mut names: Vec<_> = Primitive::all().map(|each| format!("%{}", each.name())).collect();
        names.retain(|name| name.starts_with(family) && name != "%file_open");
        self.index_in(&names).map_or("%Div".to_owned(), |index| names.swap_remove(index))
    }

    fn annotation(&mut self) -> Option<Vec<Edit>> {
        if self.random.one_in(3) {
            return self.replace(Class::Count);
        }
        let (from, to) = self.random.pick(&ANNOTATIONS);
        let words: Vec<_> = self.outline.words.iter().filter(|word| word.text == from).collect();
        Some(vec![(words[self.index_in(&words)?].extent.clone(), to.to_owned())])
    }
}

/// Lists and statements.
impl Mutator<'_> {
    fn item(&mut self) -> Option<Vec<Edit>> {
        let list = &self.outline.lists[self.index_in(&self.outline.lists)?];
        let mut items: Vec<&str> = list.items.iter().map(|item| self.text(item)).collect();
        let index = self.index_in(&items)?;
        let count = items.len();
        match self.random.below(4) {
            0 => drop(items.remove(index)),
            1 => items.insert(index, items[index]),
            _ => items.swap(index, (index + 1) % count),
        }
        Some(vec![(list.inside.clone(), items.join(", "))])
    }

    fn swap(&mut self) -> Option<Vec<Edit>> {
        let first = self.statement()?;
        let second = self.outline.statements.iter().find(|next| next.start == first.end)?;
        let ends_term = |text: &str| !text.trim_end().ends_with("in");
        let one = self.text(&first);
        let other = self.text(second);
        (ends_term(one) == ends_term(other))
            .then(|| vec![(first.start..second.end, [other, one].concat())])
    }

    /// The copy goes before the statement, or before another one nearby.
    fn repeat(&mut self) -> Option<Vec<Edit>> {
        let statements = &self.outline.statements;
        let index = self.index_in(statements)?;
        let place = self.near(statements, index).start;
        Some(vec![(place..place, self.text(&statements[index]).to_owned())])
    }
}

/// Hiding a value from the collector.
impl Mutator<'_> {
    /// Rewrites one location's entry in a `live`, and in some that follow it. Then it may be only a
    /// much later read that gives the mutant away.
    fn conceal(&mut self, rewrite: impl Fn(&str) -> Option<String>) -> Option<Vec<Edit>> {
        let lists: Vec<_> = self.outline.lists.iter().filter(|list| list.is_live).collect();
        let index = self.index_in(&lists)?;
        let entry = self.random.pick(&lists[index].items);
        let hidden = location(self.text(&entry));
        let count = self.random.pick(&[1, 1, 2, 4, 50]);
        Some(
            lists[index..]
                .iter()
                .take(count)
                .map(|list| self.without(list, hidden, &rewrite))
                .collect(),
        )
    }

    fn without(&self, list: &List, hidden: &str, rewrite: impl Fn(&str) -> Option<String>) -> Edit {
        let entries = list.items.iter().map(|item| self.text(item)).filter_map(|entry| {
            if location(entry) == hidden { rewrite(hidden) } else { Some(entry.to_owned()) }
        });
        (list.inside.clone(), entries.collect::<Vec<_>>().join(", "))
    }

    fn park(&mut self) -> Option<Vec<Edit>> {
        let slots = self.words(Class::Slot);
        let slot = slots[self.index_in(&slots)?];
        let function = self.outline.text[..slot.extent.start].rfind("\ncode ")?;
        let rest = &self.outline.text[function + 1..];
        let function = function..function + 1 + rest.find("\ncode ").unwrap_or(rest.len());
        let mut lists: Vec<_> = self.outline.lists.iter().filter(|list| list.is_live).collect();
        lists.retain(|list| function.contains(&list.inside.start));
        // A label may list an `arg`, and a safepoint may not.
        let is_label = |list: &List| {
            let before = &self.outline.text[..list.inside.start];
            before.rsplit('\n').next().is_some_and(|line| line.starts_with('L'))
        };
        let admits = self.random.one_in(3);
        lists.retain(|list| !admits && !is_label(list));
        let hidden = lists.iter().map(|list| self.without(list, slot.text, |_| None));
        let hidden = edited(&self.outline.text[..function.end], hidden.collect());
        Some(vec![(function.clone(), hidden[function.start..].replace(slot.text, "arg[9]"))])
    }
}

/// Claiming more than is known.
impl Mutator<'_> {
    fn claim_proof(&mut self) -> Option<Vec<Edit>> {
        let has_test = |line: &str| {
            let primitives = ["_get", "%array_set", "%int_add", "%int_sub", "%int_mul"];
            line.starts_with("  op ") && primitives.iter().any(|name| line.contains(name))
        };
        let handler = |statement: &Extent| {
            let line = self.text(statement);
            let start = line.find(" else ").filter(|_| has_test(line))?;
            Some(statement.start + start..statement.start + line.trim_end().len())
        };
        let handlers: Vec<Extent> = self.outline.statements.iter().filter_map(handler).collect();
        Some(vec![(handlers[self.index_in(&handlers)?].clone(), " proved".to_owned())])
    }

    fn nudge(&mut self) -> Option<Vec<Edit>> {
        let integer = |word: &Word| Some((word.extent.clone(), word.text.parse::<i128>().ok()?));
        let integers: Vec<_> = self.words(Class::Literal).into_iter().filter_map(integer).collect();
        let (extent, number) = integers[self.index_in(&integers)?].clone();
        Some(vec![(extent, (number + self.random.pick(&[-1, 1])).to_string())])
    }

    fn bend_fact(&mut self) -> Option<Vec<Edit>> {
        let items = self.outline.lists.iter().flat_map(|list| &list.items);
        let facts: Vec<&Extent> = items.filter(|item| self.text(item).contains(" ≤ ")).collect();
        let fact = facts[self.index_in(&facts)?];
        let (low, high) = self.text(fact).split_once(" ≤ ")?;
        let bent = match self.random.one_in(2) {
            true => format!("{high} ≤ {low}"),
            false => format!("{low} + 1 ≤ {high}"),
        };
        Some(vec![(fact.clone(), bent)])
    }
}
