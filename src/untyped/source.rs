//! An untyped term as source text, so that inference can look for its type.

use super::lexer::{digit_of, primes_in};
use crate::primitive::{Literal, MemoryOp, Primitive};
use crate::source::deep;
use crate::step::{Form, Name, Term};
use crate::types::Store;

/// The words that the source language would not take for a variable.
const RESERVED: &str = "abstype and andalso as before case datatype do eqtype exception exists \
    false forall functor handle include infix infixr letcc local nil nonfix o of op open orelse \
    pack raise ref sharing sig signature struct structure throw true type unpack where while with \
    withtype";

pub(crate) fn source_text(term: &Term, store: &Store) -> String {
    let mut writer = Writer { store, text: String::new(), bound: Vec::new() };
    let mut has_control = false;
    term.walk(|part| has_control |= matches!(part.form, Form::Reset | Form::Shift));
    if has_control {
        writer.text += "structure Control = ShiftReset (type answer = int);\n";
    }
    writer.term(term);
    writer.text
}

struct Writer<'a> {
    store: &'a Store,
    text: String,
    bound: Vec<Name>,
}

impl Writer<'_> {
    /// A bound name that starts with a capital might be a constructor of the library.
    fn name(&self, name: Name) -> String {
        let word = self.store.name(name.text);
        let spell = |letter: char| match (primes_in(letter), digit_of(letter)) {
            (count @ 1.., _) => "'".repeat(count),
            _ if letter.is_ascii() => letter.to_string(),
            (_, Some(digit)) => format!("_{digit}"),
            _ => format!("u{:x}", u32::from(letter)),
        };
        let spelled: String = word.chars().map(spell).collect();
        let is_special = RESERVED.split(' ').any(|reserved| reserved == word)
            || (word != "_"
                && word.starts_with(|first: char| first.is_ascii_uppercase() || first == '_'));
        if is_special && self.bound.contains(&name) { format!("v_{spelled}") } else { spelled }
    }

    /// Writes `pattern`, in which `$i` is the part i and `@` is the variable that the term binds.
    fn fill(&mut self, pattern: &str, term: &Term) {
        let mut letters = pattern.chars();
        while let Some(letter) = letters.next() {
            let index = (letter == '$').then(|| letters.next().and_then(digit_of)).flatten();
            let scope = index.map_or(term.parts.last(), |index| term.parts.get(index as usize));
            let outer = self.bound.len();
            self.bound.extend(scope.into_iter().flat_map(|it| &it.binders).map(|it| it.name));
            match (letter, scope) {
                ('$', Some(scope)) => self.term(&scope.body),
                ('@', _) => {
                    let names: Vec<_> =
                        self.bound[outer..].iter().map(|&it| self.name(it)).collect();
                    self.text += &names.join(" => fn ");
                }
                _ => self.text.push(letter),
            }
            self.bound.truncate(outer);
        }
    }

    fn term(&mut self, term: &Term) {
        deep(|| match term.form {
            Form::Var(name) => self.text += &self.name(name),
            Form::Literal(Literal::Int(value)) => self.text += &value.to_string().replace('-', "~"),
            Form::Literal(_) => self.text += "()",
            Form::Construct(index) => self.text += if index == 1 { "true" } else { "false" },
            Form::Identity => self.text += "(fn x => x)",
            Form::Fix => self.text += "(fn f => let fun fixed x = f fixed x in fixed end)",
            Form::Lambda { .. } => self.fill("(fn @ => $0)", term),
            Form::Apply => self.fill("($0 $1)", term),
            Form::Let => self.fill("let val @ = $0 in $1 end", term),
            Form::Case(..) => self.fill("(if $0 then $2 else $1)", term),
            Form::Select(index) => self.fill(&format!("(#{} $0)", index + 1), term),
            Form::Primitive(Primitive::Memory(MemoryOp::RefNew)) => self.fill("(ref $0)", term),
            Form::Primitive(_) => self.fill("(! $0)", term),
            Form::Infix(operator) if operator.sign == ":=" => {
                self.fill("((fn r => fn v => (r := v; v)) $0 $1)", term);
            }
            Form::Infix(operator) => self.fill(&format!("($0 {} $1)", operator.ascii), term),
            Form::Reset => self.fill("(Control.reset (fn () => $0))", term),
            Form::Shift => self.fill("(Control.shift (fn @ => $0))", term),
            Form::Tuple => {
                for (index, field) in term.bodies().enumerate() {
                    self.text += if index == 0 { "(" } else { ", " };
                    self.term(field);
                }
                self.text += ")";
            }
            _ => unreachable!("the parser makes no other form"),
        });
    }
}
