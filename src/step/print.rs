//! The tree as text: a typed term as its IL writes it, and an untyped one as it is read.

use super::Precedence::{self, Application, Atom, Loose, Postfix};
use super::engine::{Environment, opened};
use super::memory::Memory;
use super::term::{Binder, Form, Language, Name, Scope, Term};
use crate::primitive::{Literal, MemoryOp, Primitive};
use crate::source::deep;
use crate::types::text::{Doc, Mark, Printer};
use crate::types::{Datatypes, Spelling, Store, Type};
use pretty::Arena;
use rustc_hash::{FxHashMap, FxHashSet};

/// These stand around the redex. A string constant shows them escaped.
pub(super) const REDEX_START: char = '\u{1}';
pub(super) const REDEX_END: char = '\u{2}';

const WIDTH: usize = 96;
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

pub(crate) fn subscript(number: usize) -> String {
    number.to_string().bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]).collect()
}

/// `k`, `k′`, `k″`, `k‴`, and from then on `k₄`, `k₅`, …
pub(crate) fn with_primes(name: &str, count: usize) -> String {
    match ["", "′", "″", "‴"].get(count) {
        Some(primes) => format!("{name}{primes}"),
        None => format!("{name}{}", subscript(count)),
    }
}

pub(super) fn spelled_name(name: &str, spelling: Spelling) -> String {
    let ascii = |letter: char| match letter {
        '′' => "'".to_owned(),
        '″' => "''".to_owned(),
        '‴' => "'''".to_owned(),
        'ℓ' => "loc".to_owned(),
        'κ' => "cont".to_owned(),
        _ if letter.is_ascii() => letter.to_string(),
        _ if let Some(digit) = SUBSCRIPTS.iter().position(|&it| it == letter) => digit.to_string(),
        _ => format!("u{:x}", u32::from(letter)),
    };
    if spelling == Spelling::Ascii { name.chars().map(ascii).collect() } else { name.to_owned() }
}

/// An untyped term, which reads back.
pub(crate) fn untyped_text(term: &Term, store: &mut Store, spelling: Spelling) -> String {
    let datatypes = &Datatypes::new(store);
    let memory = &Memory::default();
    Showing { language: Language::Untyped, spelling, datatypes, memory, store }.term(term, None)
}

#[derive(Clone, Copy)]
pub(super) struct Showing<'a> {
    pub language: Language,
    pub spelling: Spelling,
    pub datatypes: &'a Datatypes,
    pub memory: &'a Memory,
    pub store: &'a Store,
}

impl<'n> Showing<'n> {
    /// `redex` is the way to the part to mark.
    pub fn term(self, term: &Term, redex: Option<&[usize]>) -> String {
        let arena = Arena::new();
        let mut writer = self.writer(&arena, term);
        writer.redex = redex;
        writer.at(Loose, term).group().pretty(WIDTH).to_string()
    }

    pub fn ty(self, ty: Type) -> String {
        Printer::new(&Arena::new(), self.store, self.datatypes, self.spelling).glimpse(ty)
    }

    pub fn sign(self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.spelling == Spelling::Ascii { ascii } else { unicode }
    }

    pub fn name(self, name: Name) -> String {
        spelled_name(&self.store.name(name.text), self.spelling)
    }

    fn writer<'a>(self, arena: &'a Arena<'a, Mark>, term: &Term) -> Writer<'a>
    where
        'n: 'a,
    {
        let mut taken: FxHashSet<_> =
            term.free_names().into_iter().map(|it| self.name(it)).collect();
        term.walk(|part| {
            taken.extend(match part.form {
                Form::Location(at) => {
                    Some(spelled_name(&self.memory.cells[at].name, self.spelling))
                }
                Form::Identity => Some("ID".to_owned()),
                Form::Fix => Some("Y".to_owned()),
                _ => None,
            });
        });
        let printer = Printer::new(arena, self.store, self.datatypes, self.spelling);
        Writer { showing: self, printer, redex: None, names: FxHashMap::default(), taken }
    }
}

struct Writer<'a> {
    showing: Showing<'a>,
    printer: Printer<'a>,
    /// The rest of the way to the redex, if that lies within the term at hand.
    redex: Option<&'a [usize]>,
    /// How each bound variable in scope is written.
    names: FxHashMap<Name, String>,
    taken: FxHashSet<String>,
}

impl<'a> Writer<'a> {
    fn text(&self, text: impl Into<String>) -> Doc<'a> {
        self.printer.text(text.into())
    }

    fn sign(&self, unicode: &'static str, ascii: &'static str) -> Doc<'a> {
        self.printer.text(self.showing.sign(unicode, ascii))
    }

    fn is_untyped(&self) -> bool {
        self.showing.language == Language::Untyped
    }

    fn precedence(&self, term: &Term) -> Precedence {
        match term.form {
            Form::Literal(Literal::Int(..0)) if self.is_untyped() => Precedence::Sum,
            Form::Var(_) | Form::Literal(_) | Form::Location(_) | Form::Tuple => Atom,
            Form::Identity | Form::Fix | Form::Hole | Form::Closure | Form::Halt => Atom,
            Form::Reset if self.showing.spelling == Spelling::Unicode => Atom,
            Form::Primitive(Primitive::Memory(MemoryOp::RefNew)) if self.is_untyped() => {
                Application
            }
            Form::TypeApply | Form::Construct(_) | Form::Primitive(_) => Postfix,
            Form::Apply | Form::Select(_) | Form::Reset => Application,
            Form::Infix(operator) => operator.precedence,
            _ => Loose,
        }
    }

    fn at(&mut self, least: Precedence, term: &Term) -> Doc<'a> {
        let is_redex = self.redex.take_if(|way| way.is_empty()).is_some();
        let doc = deep(|| self.form(term));
        if is_redex {
            self.text(REDEX_START) + doc + self.text(REDEX_END)
        } else if self.precedence(term) < least {
            (self.text("(") + self.printer.indent(doc) + ")").group()
        } else {
            doc
        }
    }

    /// Runs `write` with the way to the redex as it is from the part `index`.
    fn within<T>(&mut self, index: usize, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.redex;
        self.redex = outer.and_then(|way| way.strip_prefix(&[index]));
        let written = write(self);
        self.redex = outer;
        written
    }

    fn part(&mut self, least: Precedence, term: &Term, index: usize) -> Doc<'a> {
        self.within(index, |this| this.at(least, term.part(index)))
    }

    fn parts(&mut self, term: &Term, range: std::ops::Range<usize>) -> Vec<Doc<'a>> {
        range.map(|index| self.part(Loose, term, index)).collect()
    }

    /// Gives `write` the type binders and the binders of `scope`, which are in scope while it runs.
    fn under<T>(
        &mut self,
        scope: &Scope,
        write: impl FnOnce(&mut Self, Vec<Doc<'a>>, Vec<Doc<'a>>) -> T,
    ) -> T {
        let depth = self.printer.depth();
        let types = scope.type_binders.iter().map(|&it| self.printer.type_binder(it)).collect();
        let mut hidden = Vec::new();
        let mut binders = Vec::new();
        for Binder { name, .. } in &scope.binders {
            let wanted = self.showing.store.name(name.text);
            let spelling = self.showing.spelling;
            let stem = wanted.trim_end_matches(['′', '″', '‴']);
            let primed = (1..).map(|count| with_primes(stem, count));
            let mut spellings = [wanted.to_string()]
                .into_iter()
                .chain(primed)
                .map(|it| spelled_name(&it, spelling));
            let is_unused = wanted == "_" && !scope.body.free_names().contains(name);
            let text = spellings.find(|it| is_unused || self.taken.insert(it.clone()));
            let text = text.expect("the spellings never end");
            binders.push(self.text(text.clone()));
            if !is_unused {
                hidden.push((*name, self.names.insert(*name, text)));
            }
        }
        let written = write(self, types, binders);
        for (name, outer) in hidden.into_iter().rev() {
            self.taken.remove(&self.names.remove(&name).expect("it was bound above"));
            self.names.extend(outer.map(|text| (name, text)));
        }
        self.printer.leave(depth);
        written
    }

    /// The binders of a part, type variables first, and its body.
    fn scope(&mut self, term: &Term, index: usize) -> (Vec<Doc<'a>>, Doc<'a>) {
        self.under(&term.parts[index], |this, types, binders| {
            ([types, binders].concat(), this.part(Loose, term, index))
        })
    }

    fn ty(&mut self, ty: Type) -> Doc<'a> {
        let text = self.printer.glimpse(ty);
        self.text(text)
    }

    fn types(&mut self, types: &[Type]) -> Doc<'a> {
        let types = types.iter().map(|&ty| self.ty(ty)).collect();
        self.printer.optional("[", types, "]")
    }

    /// Parameters or arguments that are not a tuple.
    fn several(&self, items: Vec<Doc<'a>>) -> Doc<'a> {
        let [open, close] = if self.printer.is_textbook() { ["(", ")"] } else { ["⟨", "⟩"] };
        self.printer.list(open, items, close)
    }

    fn juxtaposed(&self, function: Doc<'a>, argument: Doc<'a>) -> Doc<'a> {
        function + self.printer.indent(self.printer.line() + argument).group()
    }

    fn prefixed(&mut self, head: Doc<'a>, term: &Term) -> Doc<'a> {
        let operand = self.part(Postfix, term, 0);
        self.juxtaposed(head, operand)
    }

    /// `head x sign body`, for a part that binds one variable.
    fn abstraction(&mut self, head: Doc<'a>, term: &Term, index: usize, sign: Doc<'a>) -> Doc<'a> {
        let (mut binders, body) = self.scope(term, index);
        self.printer.hang(head + binders.remove(0) + sign, body)
    }

    fn form(&mut self, term: &Term) -> Doc<'a> {
        let count = term.parts.len();
        let is_untyped = self.is_untyped();
        match term.form {
            Form::Var(name) => {
                self.text(self.names.get(&name).cloned().unwrap_or_else(|| self.showing.name(name)))
            }
            Form::Literal(Literal::Unit) if is_untyped => self.text("()"),
            Form::Literal(literal) => literal.print(&self.printer),
            Form::Location(index) => self
                .text(spelled_name(&self.showing.memory.cells[index].name, self.showing.spelling)),
            Form::Identity => self.text("ID"),
            Form::Fix => self.text("Y"),
            Form::Halt => self.text("halt"),
            Form::Hole => self.sign("[·]", "[.]"),
            Form::Lambda { is_administrative } => self.lambda(term, is_administrative),
            Form::TypeLambda => self.abstraction(self.printer.sign("Λ"), term, 0, self.text(".")),
            Form::Shift => self.abstraction(self.sign("ξ", "shift "), term, 0, self.text(".")),
            Form::Apply => {
                let function = self.part(Application, term, 0);
                let argument = self.part(Postfix, term, 1);
                self.juxtaposed(function, argument)
            }
            Form::TypeApply => self.part(Postfix, term, 0) + self.types(&term.types),
            Form::Call => {
                let callee = self.part(Atom, term, 0) + self.types(&term.types);
                if count == 2 {
                    let argument = self.part(Postfix, term, 1);
                    return self.juxtaposed(callee, argument);
                }
                let arguments = self.parts(term, 1..count);
                self.juxtaposed(callee, self.several(arguments))
            }
            Form::Tuple => {
                let fields = self.parts(term, 0..count);
                match is_untyped {
                    true => self.printer.list("(", fields, ")"),
                    false => self.printer.list("⟨", fields, "⟩"),
                }
            }
            Form::Select(index) if is_untyped => {
                self.prefixed(self.text(format!("#{}", index + 1)), term)
            }
            Form::Select(index) => self.prefixed(self.printer.projection(index), term),
            Form::Pack => {
                let contents = vec![self.ty(term.types[0]), self.part(Loose, term, 0)];
                let package = self.text("as ") + self.ty(term.types[1]);
                self.printer
                    .hang(self.text("pack ") + self.printer.list("[", contents, "]"), package)
            }
            Form::Let | Form::Unpack | Form::Rec | Form::Group => self.binding(term),
            Form::Construct(index) => {
                let data = self.showing.store.as_data(term.types[0]);
                let arguments =
                    self.types(&data.map(|(_, arguments)| arguments).unwrap_or_default());
                let fields = self.parts(term, 0..count);
                let name = self.printer.pattern(Some(term.types[0]), index);
                name + arguments + self.printer.optional("(", fields, ")")
            }
            Form::Case(..) if is_untyped => {
                let [test, then, otherwise] = [0, 2, 1].map(|index| self.part(Loose, term, index));
                let then = self.printer.hang(self.text("if ") + test + " then", then);
                let otherwise = self.printer.hang(self.text("else"), otherwise);
                (then + self.printer.line() + otherwise).group()
            }
            Form::Case(data, ref constructors) => {
                let datatype = self.showing.datatypes.get(data).expect("the term was checked");
                let name = |&index: &u32| datatype.constructors[index as usize].name;
                let names = constructors.iter().map(name);
                let patterns = names.map(|name| self.text(self.showing.name(Name::written(name))));
                self.branches("case", term, 1, patterns.collect())
            }
            Form::Switch(ref constants) => {
                let patterns = constants.iter().map(|it| it.print(&self.printer)).collect();
                self.branches("switch", term, 1, patterns)
            }
            Form::MatchTag => {
                let tag = self.part(Atom, term, 1);
                self.branches("match", term, 2, vec![tag])
            }
            Form::Primitive(Primitive::Memory(MemoryOp::RefNew)) if is_untyped => {
                self.prefixed(self.text("ref"), term)
            }
            Form::Primitive(_) if is_untyped => self.text("!") + self.part(Atom, term, 0),
            Form::Primitive(primitive) => {
                let arity = primitive.signature().parameters.len();
                let head = self.text(format!("%{}", primitive.name())) + self.types(&term.types);
                let arguments = self.parts(term, 0..arity);
                let call = head + self.printer.list("(", arguments, ")");
                if count == arity { call } else { call + " else " + self.part(Atom, term, arity) }
            }
            Form::Infix(operator) => {
                let left = self.part(operator.precedence, term, 0);
                let right = self.part(operator.precedence.tighter(), term, 1);
                self.juxtaposed(left + " " + self.sign(operator.sign, operator.ascii), right)
            }
            Form::Raise => {
                let head = self.text("raise") + self.types(&term.types);
                self.prefixed(head, term)
            }
            Form::Uncaught => self.prefixed(self.text("uncaught"), term),
            Form::Handle => {
                let body = self.part(Loose, term, 0);
                let arrow = self.text(" ") + self.printer.sign("⇒");
                let handler = self.abstraction(self.text("handle "), term, 1, arrow);
                (self.printer.hang(self.text("try"), body) + self.printer.line() + handler).group()
            }
            Form::Letcc => {
                let head = self.text("letcc") + self.types(&term.types) + " ";
                self.abstraction(head, term, 0, self.text(" in"))
            }
            Form::Throw => {
                let head = self.text("throw") + self.types(&term.types);
                let operands = self.parts(term, 0..count);
                head + self.printer.list("(", operands, ")")
            }
            Form::Reset if self.precedence(term) == Atom => {
                let body = self.part(Loose, term, 0);
                self.printer.enclose("⟨", body, "⟩")
            }
            Form::Reset => self.prefixed(self.text("reset"), term),
            Form::Closure => {
                let (code, environment) = opened(term);
                self.closure(term, &code, &environment)
            }
        }
    }

    /// `{code | x ↦ v, …}`
    fn closure(&mut self, term: &Term, code: &Term, environment: &Environment) -> Doc<'a> {
        let values: Vec<_> = environment.iter().map(|(_, value)| self.at(Loose, value)).collect();
        let (names, code) =
            self.under(&term.parts[0], |this, _, names| (names, this.at(Loose, code)));
        let entry = |(name, value): (Doc<'a>, _)| name + self.sign(" ↦ ", " |-> ") + value;
        let entries = self.printer.commas(names.into_iter().zip(values).map(entry));
        self.printer.enclose("{", code + self.printer.line() + "| " + entries, "}")
    }

    fn lambda(&mut self, term: &Term, is_administrative: bool) -> Doc<'a> {
        let sign = self.printer.lambda(is_administrative);
        self.under(&term.parts[0], |this, types, names| {
            let annotated = |(name, binder): (Doc<'a>, &Binder)| match binder.ty {
                Some(ty) => name + ":" + this.ty(ty),
                None => name,
            };
            let binders: Vec<_> =
                names.into_iter().zip(&term.parts[0].binders).map(annotated).collect();
            let head = if this.is_untyped() || (binders.len() == 1 && types.is_empty()) {
                this.printer.join(binders, this.text(" "))
            } else {
                this.printer.optional("[", types, "]") + this.several(binders)
            };
            let body = this.part(Loose, term, 0);
            this.printer.hang(sign + head + ".", body)
        })
    }

    /// A chain of bindings is on one line, or has a line for each.
    fn binding(&mut self, term: &Term) -> Doc<'a> {
        self.chain(term).group()
    }

    fn chain(&mut self, term: &Term) -> Doc<'a> {
        let rest = |this: &mut Self, owner: &Term| {
            let last = owner.parts.len() - 1;
            this.within(last, |this| match owner.part(last).form {
                Form::Let | Form::Unpack | Form::Rec if this.redex != Some(&[]) => {
                    deep(|| this.chain(owner.part(last)))
                }
                _ => this.at(Loose, owner.part(last)),
            })
        };
        let (head, body) = if let Form::Rec = term.form {
            let group = term.part(0);
            self.under(&term.parts[0], |this, _, names| {
                this.within(0, |this| {
                    let mut members = Vec::new();
                    for (index, name) in names.into_iter().enumerate() {
                        let ty = term.parts[0].binders[index].ty.expect("the term is typed");
                        let head = name + " : " + this.ty(ty) + " =";
                        let definition = this.part(Loose, group, index);
                        members.push(this.printer.hang(head, definition));
                    }
                    let members = this.printer.join(members, this.printer.line() + "and ");
                    (this.text("let rec ") + members, rest(this, group))
                })
            })
        } else {
            let bound = self.part(Loose, term, 0);
            self.under(&term.parts[1], |this, types, mut names| {
                let head = match types.is_empty() {
                    true => this.text("let ") + names.remove(0),
                    false => {
                        this.text("unpack ") + this.printer.list("[", [types, names].concat(), "]")
                    }
                };
                (this.printer.hang(head + " =", bound), rest(this, term))
            })
        };
        (head + self.printer.line() + "in").group() + self.printer.line() + body
    }

    /// The arms are the parts from `first` on. One that has no pattern is the default.
    fn branches(
        &mut self,
        keyword: &'static str,
        term: &Term,
        first: usize,
        patterns: Vec<Doc<'a>>,
    ) -> Doc<'a> {
        let mut doc = self.text(keyword) + " " + self.part(Loose, term, 0) + " of";
        let mut patterns = patterns.into_iter();
        for index in first..term.parts.len() {
            let (fields, body) = self.scope(term, index);
            let pattern = patterns.next().unwrap_or_else(|| self.text("_"));
            let head = self.text("| ") + pattern + self.printer.optional("(", fields, ")");
            doc +=
                self.printer.line() + self.printer.hang(head + " " + self.printer.sign("⇒"), body);
        }
        (doc + self.printer.line() + "end").group()
    }
}
