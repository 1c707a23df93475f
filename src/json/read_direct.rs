//! `JSON → direct`. It follows references, and leaves every other judgement to the checker.

use super::read::{CIRCULAR, Reader, SHARED, Table};
use super::value::Value;
use crate::direct::{Arm, Binding, Program, Term, TermId, Var};
use crate::primitive::Literal;
use crate::source::deep;
use crate::types::text::Reading;
use crate::types::{Assumptions, Datatypes, Type};

pub(super) fn program<'d>(
    document: &'d Value<'d>,
    reader: Reader<'d>,
    datatypes: Datatypes,
) -> Reading<Program> {
    let mut terms = Terms {
        program: Program::new(reader.store),
        reader,
        terms: Table::new(document, "terms")?,
        variables: Table::new(document, "variables")?,
    };
    terms.program.datatypes = datatypes;
    if let Some(assumed) = document.optional("assume")? {
        let types = terms.reader.type_parameters(assumed.get("type_variables")?)?;
        let values = assumed.get("variables")?.each(|reference| {
            let ty = terms.reader.ty(terms.variables.entry(reference)?.get("type")?)?;
            Ok((terms.variable(reference)?, ty))
        })?;
        terms.program.assumptions = Assumptions { types, values };
    }
    terms.program.body = terms.term(document.get("body")?)?;
    Ok(terms.program)
}

struct Terms<'d> {
    program: Program,
    reader: Reader<'d>,
    terms: Table<'d, ()>,
    variables: Table<'d, Var>,
}

impl Terms<'_> {
    fn term(&mut self, reference: &Value) -> Reading<TermId> {
        let entry = self.terms.open(reference, SHARED)?;
        let term = deep(|| self.form(entry))?;
        let id = self.program.add(term, entry.span);
        // As in a text, call by name applies to every function and every call.
        match *self.program.term(id) {
            Term::Lambda { parameter, .. } => self.program.by_name.parameters.insert(parameter),
            Term::Apply { .. } => self.program.by_name.calls.insert(id),
            _ => false,
        };
        Ok(id)
    }

    fn form(&mut self, term: &Value) -> Reading<Term> {
        let part = |name| term.get(name);
        Ok(match term.form()? {
            "variable" => Term::Var(self.variable(part("variable")?)?),
            "lambda" => {
                let (parameter, annotation) = self.annotated(part("parameter")?)?;
                Term::Lambda { parameter, annotation, body: self.term(part("body")?)? }
            }
            "apply" => Term::Apply {
                function: self.term(part("function")?)?,
                argument: self.term(part("argument")?)?,
            },
            "type_lambda" => Term::TypeLambda {
                parameter: self.reader.type_variable(part("parameter")?)?,
                body: self.term(part("body")?)?,
            },
            "type_apply" => Term::TypeApply {
                function: self.term(part("function")?)?,
                argument: self.reader.ty(part("argument")?)?,
            },
            "tuple" => match self.terms(part("fields")?)? {
                fields if fields.is_empty() => Term::Literal(Literal::Unit),
                fields => Term::Tuple(fields),
            },
            "select" => Term::Select(part("index")?.index()?, self.term(part("tuple")?)?),
            "pack" => Term::Pack {
                witness: self.reader.ty(part("witness")?)?,
                value: self.term(part("value")?)?,
                package: self.reader.ty(part("type")?)?,
            },
            "let" => Term::Let {
                bindings: part("bindings")?.each(|binding| self.binding(binding))?,
                body: self.term(part("body")?)?,
            },
            "construct" => Term::Construct {
                ty: self.reader.ty(part("type")?)?,
                index: part("constructor")?.index()?,
                fields: self.terms(part("fields")?)?,
            },
            "case" => self.case(term)?,
            "switch" => self.switch(term)?,
            "match" => Term::MatchTag {
                exception: self.term(part("exception")?)?,
                tag: self.term(part("tag")?)?,
                payload: self.variable(part("payload")?)?,
                matched: self.term(part("matched")?)?,
                otherwise: self.term(part("otherwise")?)?,
            },
            "primitive" => {
                let (primitive, type_argument) = self.reader.primitive(term)?;
                let arguments = self.terms(part("arguments")?)?;
                Term::Primitive { primitive, type_argument, arguments }
            }
            form @ ("raise" | "reraise") => Term::Raise {
                exception: self.term(part("exception")?)?,
                ty: self.reader.ty(part("type")?)?,
                again: form == "reraise",
            },
            "handle" => Term::Handle {
                body: self.term(part("body")?)?,
                exception: self.variable(part("variable")?)?,
                handler: self.term(part("handler")?)?,
            },
            "letcc" => Term::Letcc {
                continuation: self.variable(part("variable")?)?,
                annotation: self.reader.ty(part("type")?)?,
                body: self.term(part("body")?)?,
            },
            "throw" => Term::Throw {
                continuation: self.term(part("continuation")?)?,
                value: self.term(part("value")?)?,
                ty: self.reader.ty(part("type")?)?,
            },
            "join" => Term::Join {
                label: self.variable(part("label")?)?,
                parameters: part("parameters")?.each(|parameter| self.annotated(parameter))?,
                target: self.term(part("target")?)?,
                body: self.term(part("body")?)?,
            },
            "jump" => Term::Jump {
                label: self.variable(part("label")?)?,
                arguments: self.terms(part("arguments")?)?,
            },
            _ => Term::Literal(self.reader.constant(term, "term")?),
        })
    }

    fn case(&mut self, term: &Value) -> Reading<Term> {
        let scrutinee = self.term(term.get("scrutinee")?)?;
        let mut arms = term.get("arms")?.each(|arm| {
            Ok(Arm {
                constructor: arm.get("constructor")?.index()?,
                fields: arm.get("fields")?.each(|field| self.variable(field))?,
                body: self.term(arm.get("body")?)?,
            })
        })?;
        arms.sort_by_key(|arm| arm.constructor);
        let default = term.get("default")?.unless_null(|default| self.term(default))?;
        Ok(Term::Case { scrutinee, arms, default })
    }

    fn switch(&mut self, term: &Value) -> Reading<Term> {
        let scrutinee = self.term(term.get("scrutinee")?)?;
        let mut arms = term.get("arms")?.each(|arm| {
            let constant = self.reader.constant(arm.get("constant")?, "constant")?;
            Ok((constant, self.term(arm.get("body")?)?))
        })?;
        arms.sort_by_key(|arm| arm.0);
        Ok(Term::Switch { scrutinee, arms, default: self.term(term.get("default")?)? })
    }

    fn binding(&mut self, binding: &Value) -> Reading<Binding> {
        let part = |name| binding.get(name);
        Ok(match binding.form()? {
            "value" => {
                Binding::Value(self.variable(part("variable")?)?, self.term(part("value")?)?)
            }
            "recursive" if part("members")?.items()?.is_empty() => {
                return Err(binding.error("a recursive group needs a member"));
            }
            "recursive" => Binding::Recursive(part("members")?.each(|member| {
                let (variable, ty) = self.annotated(member.get("variable")?)?;
                Ok((variable, ty, self.term(member.get("value")?)?))
            })?),
            "unpack" => Binding::Unpack {
                hidden: self.reader.type_variable(part("hidden")?)?,
                value: self.variable(part("variable")?)?,
                package: self.term(part("package")?)?,
            },
            _ => return Err(binding.unknown_form("binding")),
        })
    }

    fn terms(&mut self, references: &Value) -> Reading<Vec<TermId>> {
        references.each(|reference| self.term(reference))
    }

    /// A variable whose type the checker cannot derive.
    fn annotated(&mut self, reference: &Value) -> Reading<(Var, Type)> {
        let ty = self.reader.ty(self.variables.entry(reference)?.get("type")?)?;
        Ok((self.variable(reference)?, ty))
    }

    fn variable(&mut self, reference: &Value) -> Reading<Var> {
        if let Some(variable) = self.variables.made(reference)? {
            return Ok(variable);
        }
        let name = self.reader.name(self.variables.open(reference, CIRCULAR)?)?;
        self.variables.keep(reference, self.program.new_variable(name, reference.span))
    }
}
