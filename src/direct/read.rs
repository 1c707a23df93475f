//! Reading the direct IL from text. The grammar is in `specs/direct.md`.

use super::{Arm, Binding, Program, Term, TermId, Var, check};
use crate::primitive::{Literal, Primitive};
use crate::source::{FileId, Span, deep};
use crate::types::text::{Convention, Given, Reader, Reading, Reads, ReadsTerms, Scope, Token};
use crate::types::{DataId, Stage, Store, Text, Type};

#[cfg(test)]
pub(crate) fn read(file: FileId, text: &str, store: &mut Store) -> Reading<Program> {
    read_assuming(file, text, &[], store, drop)
}

/// A program that has passed the checker, with `given` among its assumptions. `keep` is given one
/// that the checker refuses.
pub(crate) fn read_assuming(
    file: FileId,
    text: &str,
    given: Given<'_>,
    store: &mut Store,
    keep: impl FnOnce(Program),
) -> Reading<Program> {
    Reader::read(file, text, &[Stage::Direct], Convention::Printed, store, |reader| {
        let mut program = Program::new(reader.store);
        program.datatypes = reader.datatypes.clone();
        let mut parser = Parser { reader, program, scope: Scope::default(), patterns: Vec::new() };
        let assumed = parser.reader.assumptions(given)?;
        parser.program.assumptions = assumed.map(|&(name, ty)| (parser.bind(name), ty));
        parser.program.body = parser.term()?;
        let Parser { program, patterns, .. } = parser;
        reader.expect_end()?;
        let typing = match check(&program, reader.store) {
            Ok(typing) => typing,
            Err(violation) => {
                if !reader.store.is_out_of_fuel() {
                    keep(program);
                }
                return Err(reader.report(&violation));
            }
        };
        for (data, scrutinee, span) in patterns {
            reader.arm_fits("Direct-Case", data, typing.of_term(scrutinee), span)?;
        }
        Ok(program)
    })
}

struct Parser<'r, 's> {
    reader: &'r mut Reader<'s>,
    program: Program,
    scope: Scope<Var>,
    /// The datatype that each arm names, with its scrutinee. A term keeps only the index.
    patterns: Vec<(DataId, TermId, Span)>,
}

impl<'s> Reads<'s> for Parser<'_, 's> {
    fn reader(&mut self) -> &mut Reader<'s> {
        self.reader
    }
}

impl<'s> ReadsTerms<'s> for Parser<'_, 's> {
    type Variable = Var;

    fn scope(&mut self) -> &mut Scope<Var> {
        &mut self.scope
    }
}

impl Parser<'_, '_> {
    fn add(&mut self, term: Term, start: Span) -> TermId {
        self.program.add(term, self.reader.since(start))
    }

    fn after(&mut self, sign: &'static str) -> Reading<TermId> {
        self.reader.expect(sign)?;
        self.term()
    }

    fn term(&mut self) -> Reading<TermId> {
        let start = self.reader.span();
        let form: fn(&mut Self) -> Reading<Term> = match self.reader.peek() {
            Token::Sign("λ") => Self::lambda,
            Token::Sign("Λ") => Self::type_lambda,
            Token::Sign("pack") => Self::pack,
            Token::Sign("let" | "unpack") => Self::bindings,
            Token::Sign("case") => Self::case,
            Token::Sign("switch") => Self::switch,
            Token::Sign("match") => Self::match_tag,
            Token::Sign("raise" | "reraise") => Self::raise,
            Token::Sign("try") => Self::handle,
            Token::Sign("handle") if self.reader.is_textbook() => Self::textbook_handle,
            Token::Name(name) if self.is_subscripted_raise(name) => Self::subscripted_raise,
            Token::Sign("letcc") => Self::letcc,
            Token::Sign("throw") => Self::throw,
            Token::Sign("join") => Self::join,
            Token::Sign("jump") => Self::jump,
            _ => return deep(|| self.application()),
        };
        let term = self.scoped(form)?;
        Ok(self.add(term, start))
    }

    fn lambda(&mut self) -> Reading<Term> {
        self.reader.expect("λ")?;
        let is_enclosed = self.reader.eat_textbook_parenthesis();
        let (parameter, annotation) = self.parameter()?;
        if is_enclosed {
            self.reader.expect(")")?;
        }
        self.program.by_name.parameters.insert(parameter);
        Ok(Term::Lambda { parameter, annotation, body: self.after(".")? })
    }

    fn type_lambda(&mut self) -> Reading<Term> {
        self.reader.expect("Λ")?;
        let (name, kind) = self.reader.type_binder()?;
        let parameter = self.reader.new_type_variable(name, kind);
        Ok(Term::TypeLambda { parameter, body: self.after(".")? })
    }

    fn pack(&mut self) -> Reading<Term> {
        self.reader.expect("pack")?;
        self.reader.expect("[")?;
        let witness = self.reader.ty()?;
        let value = self.after(",")?;
        self.reader.expect("]")?;
        self.reader.expect("as")?;
        Ok(Term::Pack { witness, value, package: self.reader.ty()? })
    }

    fn bindings(&mut self) -> Reading<Term> {
        let mut bindings = Vec::new();
        loop {
            let opener = self.reader.position;
            bindings.push(if self.reader.eat("unpack") {
                self.unpack()?
            } else if !self.reader.eat("let") {
                return Ok(Term::Let { bindings, body: self.term()? });
            } else if self.reader.at("rec") {
                self.recursive(opener)?
            } else {
                let name = self.reader.dotted_name()?;
                let term = self.after("=")?;
                Binding::Value(self.bind(name), term)
            });
            self.reader.expect("in")?;
        }
    }

    fn unpack(&mut self) -> Reading<Binding> {
        self.reader.expect("[")?;
        let (hidden, kind) = self.reader.type_binder()?;
        self.reader.expect(",")?;
        let name = self.reader.dotted_name()?;
        self.reader.expect("]")?;
        let package = self.after("=")?;
        let hidden = self.reader.new_type_variable(hidden, kind);
        Ok(Binding::Unpack { hidden, value: self.bind(name), package })
    }

    fn recursive(&mut self, opener: usize) -> Reading<Binding> {
        let start = self.reader.position;
        let mut heads = Vec::new();
        for keyword in std::iter::once(start).chain(self.reader.sequels(opener)) {
            self.reader.position = keyword + 1;
            heads.push((self.parameter()?, keyword, self.reader.position));
        }
        let program = &self.program;
        let names = heads.iter().map(|&((variable, _), ..)| variable);
        self.reader
            .distinct(names.map(|f| (program.variable_name(f), program.variable_span(f))))?;
        self.reader.position = start;
        let mut group = Vec::new();
        for ((variable, ty), keyword, after_head) in heads {
            if self.reader.position != keyword || self.reader.at("where") {
                return Err(self.reader.unexpected("`and` or `in`"));
            }
            self.reader.position = after_head;
            group.push((variable, ty, self.after("=")?));
        }
        Ok(Binding::Recursive(group))
    }

    /// `keyword e of`
    fn scrutinee(&mut self, keyword: &'static str) -> Reading<TermId> {
        let scrutinee = self.after(keyword)?;
        self.reader.expect("of").map(|()| scrutinee)
    }

    fn case(&mut self) -> Reading<Term> {
        let scrutinee = self.scrutinee("case")?;
        let arm = |parser: &mut Self| {
            let span = parser.reader.span();
            let (data, constructor) = parser.reader.pattern("Direct-Case")?;
            parser.patterns.extend(data.map(|data| (data, scrutinee, span)));
            parser.scoped(|parser| {
                let fields = parser.optional("(", ")", Self::binder)?;
                Ok(Arm { constructor, fields, body: parser.after("⇒")? })
            })
        };
        let (mut arms, default) = self.arms(arm, Self::term)?;
        arms.sort_by_key(|arm| arm.constructor);
        Ok(Term::Case { scrutinee, arms, default })
    }

    fn switch(&mut self) -> Reading<Term> {
        let start = self.reader.span();
        let scrutinee = self.scrutinee("switch")?;
        let arm = |parser: &mut Self| {
            let literal = Literal::read(parser.reader);
            Ok((literal.ok_or_else(|| parser.reader.unexpected("a constant"))?, parser.after("⇒")?))
        };
        let (mut arms, Some(default)) = self.arms(arm, Self::term)? else {
            return Err(self.reader.breach("Direct-Switch", start, "there is no default"));
        };
        arms.sort_by_key(|arm| arm.0);
        Ok(Term::Switch { scrutinee, arms, default })
    }

    fn match_tag(&mut self) -> Reading<Term> {
        let exception = self.scrutinee("match")?;
        self.reader.expect("|")?;
        let tag = self.atom()?;
        let (payload, matched) = self.scoped(|parser| {
            parser.reader.expect("(")?;
            let payload = parser.binder()?;
            parser.reader.expect(")")?;
            Ok((payload, parser.after("⇒")?))
        })?;
        let otherwise = self.last_arm(Self::term)?;
        Ok(Term::MatchTag { exception, tag, payload, matched, otherwise })
    }

    fn raise(&mut self) -> Reading<Term> {
        let again = self.reader.at("reraise");
        self.reader.advance();
        let ty = self.reader.type_argument()?;
        Ok(Term::Raise { exception: self.term()?, ty, again })
    }

    fn handle(&mut self) -> Reading<Term> {
        let body = self.after("try")?;
        self.reader.expect("handle")?;
        let exception = self.binder()?;
        Ok(Term::Handle { body, exception, handler: self.after("⇒")? })
    }

    fn is_subscripted_raise(&self, name: Text) -> bool {
        self.reader.is_textbook()
            && self.reader.store.bytes(name).starts_with(b"raise_")
            && self.scope.get(name).is_none()
            && self.reader.constructor_named(name).is_none()
    }

    /// `raise_τ e`
    fn subscripted_raise(&mut self) -> Reading<Term> {
        if !self.reader.eat_prefix("raise_") {
            return self.named();
        }
        let ty = self.reader.subscript_type()?;
        Ok(Term::Raise { exception: self.term()?, ty, again: false })
    }

    /// `handle(e₁, x. e₂)`
    fn textbook_handle(&mut self) -> Reading<Term> {
        self.reader.expect("handle")?;
        let body = self.after("(")?;
        self.reader.expect(",")?;
        let start = self.reader.position;
        let mut name = self.reader.dotted_name()?;
        // In `x.y` the dot ends the binder.
        if !self.reader.at(".") {
            self.reader.position = start;
            name = self.reader.name()?;
        }
        let exception = self.bind(name);
        let handler = self.after(".")?;
        self.reader.expect(")")?;
        Ok(Term::Handle { body, exception, handler })
    }

    fn letcc(&mut self) -> Reading<Term> {
        self.reader.expect("letcc")?;
        let annotation = self.reader.type_argument()?;
        let continuation = self.binder()?;
        Ok(Term::Letcc { continuation, annotation, body: self.after("in")? })
    }

    fn throw(&mut self) -> Reading<Term> {
        self.reader.expect("throw")?;
        let ty = self.reader.type_argument()?;
        let continuation = self.after("(")?;
        let value = self.after(",")?;
        self.reader.expect(")")?;
        Ok(Term::Throw { continuation, value, ty })
    }

    fn join(&mut self) -> Reading<Term> {
        self.reader.expect("join")?;
        let name = self.reader.dotted_name()?;
        let (parameters, target) = self
            .scoped(|parser| Ok((parser.list("(", ")", Self::parameter)?, parser.after("=")?)))?;
        let label = self.bind(name);
        Ok(Term::Join { label, parameters, target, body: self.after("in")? })
    }

    fn jump(&mut self) -> Reading<Term> {
        self.reader.expect("jump")?;
        let (name, span) = self.reader.dotted_name()?;
        let label =
            self.scope.get(name).ok_or_else(|| self.reader.unbound("Direct-Jump", name, span))?;
        Ok(Term::Jump { label, arguments: self.list("(", ")", Self::term)? })
    }

    fn application(&mut self) -> Reading<TermId> {
        let start = self.reader.span();
        let mut function = self.selection()?;
        loop {
            match self.reader.peek() {
                Token::Sign("(" | "⟨") => {}
                Token::Sign(_) | Token::Projection(_) | Token::End => return Ok(function),
                _ => {}
            }
            let argument = self.postfix()?;
            function = self.add(Term::Apply { function, argument }, start);
            self.program.by_name.calls.insert(function);
        }
    }

    fn selection(&mut self) -> Reading<TermId> {
        let start = self.reader.span();
        let Token::Projection(index) = self.reader.peek() else { return self.postfix() };
        self.reader.advance();
        let tuple = deep(|| self.selection())?;
        Ok(self.add(Term::Select(index, tuple), start))
    }

    fn postfix(&mut self) -> Reading<TermId> {
        let start = self.reader.span();
        let mut function = self.atom()?;
        while self.reader.at("[") {
            for argument in self.reader.type_arguments()? {
                function = self.add(Term::TypeApply { function, argument }, start);
            }
        }
        Ok(function)
    }

    fn atom(&mut self) -> Reading<TermId> {
        let start = self.reader.span();
        let term = if let Some(literal) = Literal::read(self.reader) {
            Term::Literal(literal)
        } else if let Some((primitive, type_argument)) = Primitive::read(self.reader)? {
            Term::Primitive {
                primitive,
                type_argument,
                arguments: self.list("(", ")", Self::term)?,
            }
        } else {
            match self.reader.peek() {
                Token::Sign("(") => {
                    let inner = self.after("(")?;
                    return self.reader.expect(")").map(|()| inner);
                }
                Token::Sign("⟨") => match self.list("⟨", "⟩", Self::term)? {
                    fields if fields.is_empty() => Term::Literal(Literal::Unit),
                    fields => Term::Tuple(fields),
                },
                Token::Numbered(index) => {
                    self.reader.advance();
                    let ty = self.reader.type_argument()?;
                    Term::Construct { ty, index, fields: self.fields(Self::term)? }
                }
                Token::Name(_) => self.named()?,
                _ => return Err(self.reader.unexpected("a term")),
            }
        };
        Ok(self.add(term, start))
    }

    fn named(&mut self) -> Reading<Term> {
        let (name, span) = self.reader.dotted_name()?;
        if let Some(variable) = self.scope.get(name) {
            return Ok(Term::Var(variable));
        }
        let Some((data, index)) = self.reader.constructor_named(name) else {
            return Err(self.reader.unbound("Direct-Var", name, span));
        };
        let ty = self.reader.constructed_type(data, span)?;
        Ok(Term::Construct { ty, index, fields: self.fields(Self::term)? })
    }

    /// `x:τ`
    fn parameter(&mut self) -> Reading<(Var, Type)> {
        let variable = self.binder()?;
        self.reader.expect(":")?;
        Ok((variable, self.reader.ty()?))
    }

    fn binder(&mut self) -> Reading<Var> {
        let name = self.reader.dotted_name()?;
        Ok(self.bind(name))
    }

    fn bind(&mut self, (name, span): (Text, Span)) -> Var {
        let variable = self.program.new_variable(name, span);
        self.scope.bind(name, variable);
        variable
    }
}
