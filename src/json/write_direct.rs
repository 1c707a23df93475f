//! `direct → JSON`. Each term and variable is written with its type, so that a translation in
//! another language needs no checker of its own.

use super::write::{
    Json, Members, Table, Writer, append, array, form, members, object, or_null, string,
};
use crate::direct::{self, Binding, Program, Term, TermId, Typing, Var};
use crate::source::deep;
use crate::types::{Stage, Store};

pub(crate) fn write_direct(program: &Program, store: &mut Store) -> String {
    let typing = direct::check(program, store).expect("only a well-typed program is written");
    let writer = Writer::new(store, &program.datatypes);
    let mut terms = Terms { writer, program, typing, variables: Table::new(), terms: Vec::new() };
    let assumed = program.assumptions.map(|&(variable, _)| terms.variable(variable));
    let assumed = terms.writer.assumptions(assumed);
    let body = terms.term(program.body);
    let tables = [("variables", &terms.variables.entries[..]), ("terms", &terms.terms)];
    terms.writer.document(Stage::Direct, &tables, [assumed, members!["body": body]].concat())
}

struct Terms<'p> {
    writer: Writer<'p>,
    program: &'p Program,
    typing: Typing,
    variables: Table<Var>,
    terms: Vec<Json>,
}

impl Terms<'_> {
    fn term(&mut self, id: TermId) -> Json {
        let mut entry = deep(|| self.form(self.program.term(id)));
        entry.push(("type", self.writer.ty(self.typing.of_term(id))));
        append(&mut self.terms, entry)
    }

    /// An annotation that is left out here is the type of the term, or of the variable.
    fn form(&mut self, term: &Term) -> Members {
        match *term {
            Term::Var(variable) => form!("variable", "variable": self.variable(variable)),
            Term::Literal(literal) => self.writer.constant(literal),
            Term::Lambda { parameter, body, .. } => {
                form!("lambda", "parameter": self.variable(parameter), "body": self.term(body))
            }
            Term::Apply { function, argument } => {
                form!("apply", "function": self.term(function), "argument": self.term(argument))
            }
            Term::TypeLambda { parameter, body } => form!(
                "type_lambda",
                "parameter": self.writer.type_variable(parameter),
                "body": self.term(body),
            ),
            Term::TypeApply { function, argument } => form!(
                "type_apply",
                "function": self.term(function),
                "argument": self.writer.ty(argument),
            ),
            Term::Tuple(ref fields) => form!("tuple", "fields": self.terms(fields)),
            Term::Select(index, tuple) => {
                form!("select", "index": index, "tuple": self.term(tuple))
            }
            Term::Pack { witness, value, .. } => {
                form!("pack", "witness": self.writer.ty(witness), "value": self.term(value))
            }
            Term::Let { ref bindings, body } => form!(
                "let",
                "bindings": array(bindings, |binding| object(self.binding(binding))),
                "body": self.term(body),
            ),
            Term::Construct { index, ref fields, .. } => {
                form!("construct", "constructor": index, "fields": self.terms(fields))
            }
            Term::Case { scrutinee, ref arms, default } => form!(
                "case",
                "scrutinee": self.term(scrutinee),
                "arms": array(arms, |arm| object(members![
                    "constructor": arm.constructor,
                    "fields": array(&arm.fields, |&field| self.variable(field)),
                    "body": self.term(arm.body),
                ])),
                "default": or_null(default.map(|default| self.term(default))),
            ),
            Term::Switch { scrutinee, ref arms, default } => form!(
                "switch",
                "scrutinee": self.term(scrutinee),
                "arms": array(arms, |&(constant, body)| object(members![
                    "constant": object(self.writer.constant(constant)),
                    "body": self.term(body),
                ])),
                "default": self.term(default),
            ),
            Term::MatchTag { exception, tag, payload, matched, otherwise } => form!(
                "match",
                "exception": self.term(exception),
                "tag": self.term(tag),
                "payload": self.variable(payload),
                "matched": self.term(matched),
                "otherwise": self.term(otherwise),
            ),
            Term::Primitive { primitive, type_argument, ref arguments } => {
                let arguments = self.terms(arguments);
                self.writer.primitive(primitive, type_argument, arguments)
            }
            Term::Raise { exception, again, .. } => {
                form!(if again { "reraise" } else { "raise" }, "exception": self.term(exception))
            }
            Term::Handle { body, exception, handler } => form!(
                "handle",
                "body": self.term(body),
                "variable": self.variable(exception),
                "handler": self.term(handler),
            ),
            Term::Letcc { continuation, body, .. } => {
                form!("letcc", "variable": self.variable(continuation), "body": self.term(body))
            }
            Term::Throw { continuation, value, .. } => {
                form!("throw", "continuation": self.term(continuation), "value": self.term(value))
            }
            Term::Join { label, ref parameters, target, body } => form!(
                "join",
                "label": self.variable(label),
                "parameters": array(parameters, |&(parameter, _)| self.variable(parameter)),
                "target": self.term(target),
                "body": self.term(body),
            ),
            Term::Jump { label, ref arguments } => {
                form!("jump", "label": self.variable(label), "arguments": self.terms(arguments))
            }
        }
    }

    fn binding(&mut self, binding: &Binding) -> Members {
        match *binding {
            Binding::Value(variable, value) => {
                form!("value", "variable": self.variable(variable), "value": self.term(value))
            }
            Binding::Recursive(ref group) => form!(
                "recursive",
                "members": array(group, |&(variable, _, value)| object(members![
                    "variable": self.variable(variable),
                    "value": self.term(value),
                ])),
            ),
            Binding::Unpack { hidden, value, package } => form!(
                "unpack",
                "hidden": self.writer.type_variable(hidden),
                "variable": self.variable(value),
                "package": self.term(package),
            ),
        }
    }

    fn terms(&mut self, terms: &[TermId]) -> Json {
        array(terms, |&term| self.term(term))
    }

    fn variable(&mut self, variable: Var) -> Json {
        self.variables.find(variable).unwrap_or_else(|| {
            let name = self.writer.name(self.program.variable_name(variable));
            let ty = self.writer.ty(self.typing.of_variable(variable));
            self.variables.add(variable, members!["name": name, "type": ty])
        })
    }
}
