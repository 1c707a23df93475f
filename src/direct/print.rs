//! The direct IL as text. The grammar is in `specs/direct.md`.

use super::check::check_until_refused;
use super::{Binding, Program, Term, TermId, Typing, Var};
use crate::source::{Span, deep};
use crate::types::text::{Doc, Entity, Marked, Printer};
use crate::types::{RuleError, Spelling, Stage, Store, Type, Violation};
use pretty::Arena;

/// How many levels of a term a violation shows.
const EXCERPT_LEVELS: usize = 3;

pub(crate) fn print(program: &Program, store: &mut Store, spelling: Spelling) -> String {
    // The name of an arm's constructor follows from the type of the scrutinee.
    let (typing, _) = check_until_refused(program, store);
    let arena = Arena::new();
    Printer::new(&arena, store, &program.datatypes, spelling).program(Stage::Direct, |printer| {
        let mut writer = Writer { program, typing: &typing, printer, levels: usize::MAX };
        writer.sections()
    })
}

impl Program {
    /// A term, with `…` for what is more than `levels` deep.
    pub(crate) fn excerpt<'a>(
        &self,
        typing: &Typing,
        printer: &mut Printer<'a>,
        term: TermId,
        levels: usize,
    ) -> Doc<'a> {
        Writer { program: self, typing, printer, levels }.term(term)
    }

    /// The text that [`print`] gives, with marks.
    pub(crate) fn marked(&self, store: &mut Store, spelling: Spelling) -> Marked {
        let (typing, _) = check_until_refused(self, store);
        let arena = Arena::new();
        let printer = Printer::new(&arena, store, &self.datatypes, spelling);
        printer.marked_program(Stage::Direct, |printer| {
            let mut writer = Writer { program: self, typing: &typing, printer, levels: usize::MAX };
            writer.sections()
        })
    }
}

pub(super) fn describe(
    program: &Program,
    store: &Store,
    typing: &Typing,
    site: Option<TermId>,
    error: &RuleError,
) -> Box<Violation> {
    let arena = Arena::new();
    let printer = Printer::new(&arena, store, &program.datatypes, store.spelling);
    let span = site.map_or(Span::NOWHERE, |term| program.span(term));
    printer.violation(error, span, |printer| match site {
        Some(term) => Writer { program, typing, printer, levels: EXCERPT_LEVELS }.term(term),
        None => printer.text("the declarations"),
    })
}

/// How tightly a form holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Loose,
    Application,
    Postfix,
    Atom,
}

fn level(term: &Term) -> Level {
    match term {
        Term::Var(_) | Term::Literal(_) | Term::Tuple(_) => Level::Atom,
        Term::TypeApply { .. } | Term::Construct { .. } | Term::Primitive { .. } => Level::Postfix,
        Term::Apply { .. } => Level::Application,
        _ => Level::Loose,
    }
}

struct Writer<'p, 'a> {
    program: &'p Program,
    typing: &'p Typing,
    printer: &'p mut Printer<'a>,
    /// How many more levels of the term are shown.
    levels: usize,
}

impl<'p, 'a> Writer<'p, 'a> {
    fn sections(&mut self) -> Vec<Doc<'a>> {
        let assumed = &self.program.assumptions;
        let mut lines: Vec<_> =
            assumed.types.iter().map(|&it| self.printer.assumed_type(it)).collect();
        for &(variable, ty) in &assumed.values {
            let binder = self.binder(variable);
            lines.push(self.printer.assumed_value(binder, ty));
        }
        let assumed =
            (!lines.is_empty()).then(|| self.printer.join(lines, self.printer.new_line()));
        assumed.into_iter().chain([self.term(self.program.body)]).collect()
    }

    /// The term itself, or the body of a `Let` that binds nothing.
    fn visible(&self, mut id: TermId) -> &'p Term {
        for _ in 0..self.levels {
            match self.program.term(id) {
                Term::Let { bindings, body } if bindings.is_empty() => id = *body,
                _ => break,
            }
        }
        self.program.term(id)
    }

    /// Every term is printed here, in a scope of its own.
    fn term(&mut self, id: TermId) -> Doc<'a> {
        let term = self.visible(id);
        if self.levels == 0 && !matches!(term, Term::Var(_) | Term::Literal(_)) {
            return self.printer.sign("…");
        }
        let depth = self.printer.depth();
        let levels = self.levels;
        self.levels = levels.saturating_sub(1);
        let doc = deep(|| self.form(term));
        // A variable without a binder keeps its name for the rest of the text around it.
        if level(term) == Level::Loose {
            self.printer.leave(depth);
        }
        self.levels = levels;
        self.placed(id, doc)
    }

    fn placed(&self, id: TermId, doc: Doc<'a>) -> Doc<'a> {
        self.printer.placed(|| self.program.span(id), doc)
    }

    fn at(&mut self, least: Level, id: TermId) -> Doc<'a> {
        let doc = self.term(id);
        if level(self.visible(id)) >= least {
            return doc;
        }
        self.placed(id, (self.printer.text("(") + self.printer.indent(doc) + ")").group())
    }

    fn terms(&mut self, ids: &[TermId]) -> Vec<Doc<'a>> {
        ids.iter().map(|&id| self.term(id)).collect()
    }

    fn form(&mut self, term: &'p Term) -> Doc<'a> {
        match *term {
            Term::Var(variable) => self.variable(variable),
            Term::Literal(literal) => literal.print(self.printer),
            Term::Lambda { .. } | Term::TypeLambda { .. } => {
                self.function(self.printer.nothing(), term)
            }
            Term::Apply { function, argument } => {
                let function = self.at(Level::Application, function);
                let argument = self.printer.line() + self.at(Level::Postfix, argument);
                function + self.printer.indent(argument).group()
            }
            Term::TypeApply { function, argument } => {
                self.at(Level::Postfix, function) + self.printer.type_arguments(&[argument])
            }
            Term::Tuple(ref fields) => {
                let fields = self.terms(fields);
                self.printer.list("⟨", fields, "⟩")
            }
            Term::Select(index, tuple) => {
                self.printer.projection(index) + " " + self.at(Level::Postfix, tuple)
            }
            Term::Pack { witness, value, package } => {
                let value = self.term(value);
                self.printer.pack(witness, value, package)
            }
            Term::Let { ref bindings, body } => {
                let shown = bindings.iter().take(self.levels.saturating_add(1));
                let mut lines: Vec<_> = shown.map(|binding| self.binding(binding)).collect();
                lines.extend((lines.len() < bindings.len()).then(|| self.printer.sign("…")));
                lines.push(self.term(body));
                self.printer.join(lines, self.printer.new_line()).group()
            }
            Term::Construct { ty, index, ref fields } => {
                let fields = self.terms(fields);
                self.printer.construction(ty, index, fields)
            }
            Term::Case { scrutinee, ref arms, default } => {
                let ty = self.typing.type_of(scrutinee);
                let scrutinee = self.term(scrutinee);
                let arms = arms.iter().map(|arm| {
                    self.arm(self.printer.pattern(ty, arm.constructor), &arm.fields, arm.body)
                });
                let arms = arms.collect();
                self.branches("case", scrutinee, arms, default)
            }
            Term::Switch { scrutinee, ref arms, default } => {
                let scrutinee = self.term(scrutinee);
                let arms =
                    arms.iter().map(|&(key, body)| (key.print(self.printer), self.term(body)));
                let arms = arms.collect();
                self.branches("switch", scrutinee, arms, Some(default))
            }
            Term::MatchTag { exception, tag, payload, matched, otherwise } => {
                let exception = self.term(exception);
                let tag = self.at(Level::Atom, tag);
                let arms = vec![self.arm(tag, &[payload], matched)];
                self.branches("match", exception, arms, Some(otherwise))
            }
            Term::Primitive { primitive, type_argument, ref arguments } => {
                let arguments = self.terms(arguments);
                primitive.print(self.printer, type_argument, arguments)
            }
            Term::Raise { exception, ty, again } => {
                let keyword = self.printer.text(if again { "reraise" } else { "raise" });
                let head = keyword + self.printer.type_arguments(&[ty]);
                let exception = self.at(Level::Postfix, exception);
                self.printer.hang(head, exception)
            }
            Term::Handle { body, exception, handler } if self.printer.is_textbook() => {
                let body = self.term(body);
                let head = self.binder(exception) + ".";
                let handler = self.term(handler);
                let parts = vec![body, self.printer.hang(head, handler)];
                self.printer.text("handle") + self.printer.list("(", parts, ")")
            }
            Term::Handle { body, exception, handler } => {
                let body = self.term(body);
                let head = self.printer.text("handle ") + self.binder(exception) + " ";
                let head = head + self.printer.sign("⇒");
                let handler = self.term(handler);
                let body = self.printer.hang(self.printer.text("try"), body);
                (body + self.printer.line() + self.printer.hang(head, handler)).group()
            }
            Term::Letcc { continuation, annotation, body } => {
                let head = self.printer.text("letcc") + self.printer.type_arguments(&[annotation]);
                let head = head + " " + self.binder(continuation) + " in";
                let body = self.term(body);
                self.printer.hang(head, body)
            }
            Term::Throw { continuation, value, ty } => {
                let head = self.printer.text("throw") + self.printer.type_arguments(&[ty]);
                let operands = vec![self.term(continuation), self.term(value)];
                head + self.printer.list("(", operands, ")")
            }
            Term::Join { label, ref parameters, target, body } => {
                let depth = self.printer.depth();
                let parameters = parameters.iter().map(|&(var, ty)| self.parameter(var, ty));
                let parameters = parameters.collect();
                let target = self.term(target);
                self.printer.leave(depth);
                let head = self.printer.text("join ") + self.binder(label);
                let head = head + self.printer.list("(", parameters, ")") + " =";
                let definition = self.close(self.printer.hang(head, target));
                (definition + self.printer.new_line() + self.term(body)).group()
            }
            Term::Jump { label, ref arguments } => {
                let label = self.variable(label);
                let arguments = self.terms(arguments);
                self.printer.text("jump ") + label + self.printer.list("(", arguments, ")")
            }
        }
    }

    /// `head λx:τ. Λα. body`, with all the binders on the first line.
    fn function(&mut self, mut head: Doc<'a>, mut term: &'p Term) -> Doc<'a> {
        let depth = self.printer.depth();
        let mut binders = Vec::new();
        let mut last = None;
        while last.is_none() || binders.len() <= self.levels {
            let (binder, body) = match *term {
                Term::Lambda { parameter, annotation, body } => {
                    (self.printer.sign("λ") + self.parameter(parameter, annotation), body)
                }
                Term::TypeLambda { parameter, body } => {
                    (self.printer.sign("Λ") + self.printer.type_binder(parameter), body)
                }
                _ => break,
            };
            binders.push(binder + ".");
            term = self.visible(body);
            last = Some(body);
        }
        let binders = self.printer.join(binders, self.printer.line().group());
        head += self.printer.indent(self.printer.indent(binders));
        let body = self.term(last.expect("the term is a function"));
        self.printer.leave(depth);
        self.printer.hang(head, body)
    }

    /// ` = e`, where a function starts on the same line.
    fn definition(&mut self, id: TermId) -> Doc<'a> {
        match self.visible(id) {
            term @ (Term::Lambda { .. } | Term::TypeLambda { .. }) if self.levels > 0 => {
                let function = self.function(self.printer.text(" = "), term);
                self.placed(id, function)
            }
            _ => {
                let term = self.term(id);
                self.printer.hang(self.printer.text(" ="), term)
            }
        }
    }

    fn binding(&mut self, binding: &Binding) -> Doc<'a> {
        let doc = match *binding {
            Binding::Value(variable, term) => {
                let definition = self.definition(term);
                self.printer.text("let ") + self.binder(variable) + definition
            }
            Binding::Recursive(ref group) => {
                let names: Vec<_> = group.iter().map(|member| self.binder(member.0)).collect();
                let mut members = Vec::new();
                for (&(_, ty, term), name) in group.iter().zip(names) {
                    let ty = self.printer.ty(ty);
                    let head = name + " : " + self.printer.indent(self.printer.indent(ty));
                    members.push(head + self.definition(term));
                }
                let and = self.printer.new_line() + "and ";
                self.printer.text("let rec ") + self.printer.join(members, and)
            }
            Binding::Unpack { hidden, value, package } => {
                let definition = self.definition(package);
                let bound = vec![self.printer.hidden_binder(hidden), self.binder(value)];
                self.printer.text("unpack ") + self.printer.list("[", bound, "]") + definition
            }
        };
        let span = || {
            let mut spans = Vec::new();
            binding.for_each_term(|term| spans.push(self.program.span(term)));
            spans.first().copied().unwrap_or(Span::NOWHERE)
        };
        self.printer.placed(span, self.close(doc))
    }

    fn close(&self, binding: Doc<'a>) -> Doc<'a> {
        (binding + self.printer.line() + "in").group()
    }

    fn branches(
        &mut self,
        keyword: &'static str,
        scrutinee: Doc<'a>,
        mut arms: Vec<(Doc<'a>, Doc<'a>)>,
        default: Option<TermId>,
    ) -> Doc<'a> {
        arms.extend(default.map(|body| (self.printer.text("_"), self.term(body))));
        self.printer.branches(keyword, scrutinee, arms)
    }

    fn arm(&mut self, head: Doc<'a>, fields: &[Var], body: TermId) -> (Doc<'a>, Doc<'a>) {
        let depth = self.printer.depth();
        let fields = fields.iter().map(|&field| self.binder(field)).collect();
        let arm = (head + self.printer.optional("(", fields, ")"), self.term(body));
        self.printer.leave(depth);
        arm
    }

    fn parameter(&mut self, variable: Var, ty: Type) -> Doc<'a> {
        self.binder(variable) + ":" + self.printer.ty(ty)
    }

    fn binder(&mut self, variable: Var) -> Doc<'a> {
        let name = self.program.variable_name(variable);
        let name = self.printer.binder(Entity::Variable(variable.as_u32()), name);
        let name = self.named(variable, name);
        self.printer.placed(|| self.program.variable_span(variable), name)
    }

    fn variable(&mut self, variable: Var) -> Doc<'a> {
        let name = self.program.variable_name(variable);
        let name = self.printer.mention(Entity::Variable(variable.as_u32()), name);
        self.named(variable, name)
    }

    /// Only a program that has passed its check is printed with marks.
    fn named(&mut self, variable: Var, name: Doc<'a>) -> Doc<'a> {
        let Writer { program, typing, .. } = *self;
        let facts = || (program.variable_span(variable), Some(typing.of_variable(variable)));
        self.printer.named(Entity::Variable(variable.as_u32()), facts, name)
    }
}
