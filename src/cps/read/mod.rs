//! Reading IL-CPS from text: programs, definitions and exits. The grammar is in `specs/cps.md`.
//!
//! The reader works out the type of each variable as it goes, because `f ⟨x, k⟩` passes one tuple or
//! two arguments according to the type of `f`. The checker trusts none of that.

mod value;

use super::{
    Arm, Atom, Block, Call, Code, Exit, Function, Global, Group, Program, Sort, Statement, Var,
    Variables, check,
};
use crate::primitive::Literal;
use crate::source::{Deep, Diagnostic, ErrorCode, FileId, Span, deep};
use crate::types::text::{Convention, Given, Reader, Reading, Reads, ReadsTerms, Scope, Token};
use crate::types::{Former, Node, Slots, Stage, Store, Text, Type, TypeVar};
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

#[cfg(test)]
pub(crate) fn read(file: FileId, text: &str, store: &mut Store) -> Reading<Program> {
    read_assuming(file, text, &[], store, drop)
}

/// A program of the stage `cps`, `opt` or `closure` that has passed the checker, with `given` among
/// its assumptions. `keep` is given one that the checker refuses.
pub(crate) fn read_assuming(
    file: FileId,
    text: &str,
    given: Given<'_>,
    store: &mut Store,
    keep: impl FnMut(Program),
) -> Reading<Program> {
    let mut refused = None;
    let mut attempt = |stages: &[Stage], convention| {
        Reader::read(file, text, stages, convention, store, |reader| {
            let program = Parser::new(reader).program(given)?;
            let Err(violation) = check(&program, reader.store) else { return Ok(program) };
            if convention == Convention::Printed && !reader.store.is_out_of_fuel() {
                refused = Some(program);
            }
            Err(reader.report(&violation))
        })
    };
    // See Note [Plain reading].
    attempt(&[Stage::Cps, Stage::Opt, Stage::Closure], Convention::Printed)
        .or_else(|error| attempt(&[Stage::Cps], Convention::Plain).map_err(|_| error))
        .inspect_err(|_| refused.into_iter().for_each(keep))
}

struct Parser<'r, 's> {
    reader: &'r mut Reader<'s>,
    variables: Variables,
    scope: Scope<Var>,
    globals: PrimaryMap<Global, (Text, Type)>,
    globals_by_name: FxHashMap<Text, Global>,
    /// Those of the block at hand. A nested value is named by one more.
    statements: Vec<Statement>,
}

/// What comes before the body of a function.
struct Header {
    type_parameters: Vec<(Text, TypeVar)>,
    parameters: Vec<Var>,
    slots: Slots,
    administrative: bool,
    ty: Type,
    /// The position of the body.
    body: usize,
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

/// Programs and definitions.
impl<'r, 's> Parser<'r, 's> {
    fn new(reader: &'r mut Reader<'s>) -> Self {
        Parser {
            reader,
            variables: Variables::default(),
            scope: Scope::default(),
            globals: PrimaryMap::new(),
            globals_by_name: FxHashMap::default(),
            statements: Vec::new(),
        }
    }

    fn program(mut self, given: Given<'s>) -> Reading<Program> {
        let unwinding = self.reader.unwinding()?;
        let assumed = self.reader.assumptions(given)?;
        let assumptions = assumed.map(|&(name, ty)| self.bind(name, Some(ty)));
        while self.reader.eat("global") {
            let (name, span) = self.reader.dotted_name()?;
            self.reader.expect(":")?;
            let global = self.globals.push((name, self.reader.value_type("Cps-Global")?));
            if self.globals_by_name.insert(name, global).is_some() {
                return Err(self.reader.defined_twice(name, span));
            }
        }
        let mut needs = Vec::new();
        let functions = self.members(self.reader.declared_with("code"), |reader| {
            needs.push(if reader.eat_word("needs") { reader.index()? } else { 0 });
            Ok(())
        })?;
        let code =
            needs.into_iter().zip(functions).map(|(needs, function)| Code { needs, function });
        let code = code.collect();
        let body = self.block()?.into_inner();
        self.reader.expect_end()?;
        let stage = self.reader.stage;
        let Parser { reader, variables, globals, .. } = self;
        let datatypes = reader.datatypes.clone();
        Ok(Program {
            stage,
            datatypes,
            unwinding,
            variables,
            assumptions,
            shows_administrative: true,
            nests_data: false,
            globals,
            code,
            body,
            counters: Vec::new(),
            wants_compacting: false,
        })
    }

    /// Functions that all see each other. Each follows a keyword at one of `keywords`, and
    /// `annotation` reads what stands between its name and its `=`.
    fn members(
        &mut self,
        keywords: Vec<usize>,
        mut annotation: impl FnMut(&mut Reader) -> Reading,
    ) -> Reading<Vec<Function>> {
        let start = self.reader.position;
        let mut heads = Vec::new();
        for &keyword in &keywords {
            self.reader.position = keyword + 1;
            let name = self.reader.dotted_name()?;
            annotation(self.reader)?;
            self.reader.expect("=")?;
            heads.push((name, self.header()?));
        }
        self.reader.distinct(heads.iter().map(|head| head.0))?;
        let names: Vec<_> =
            heads.iter().map(|(name, head)| self.bind(*name, Some(head.ty))).collect();
        self.reader.position = start;
        let mut members = Vec::new();
        for ((name, (_, header)), keyword) in names.into_iter().zip(heads).zip(keywords) {
            if self.reader.position != keyword || self.reader.at("where") {
                return Err(self.reader.unexpected("the next definition"));
            }
            let body = self.body(&header)?;
            members.push(header.into_function(name, body));
        }
        Ok(members)
    }

    /// `λx:τ.` or `λ[α, …]⟨x:τ, …; k:τ, h:τ⟩.`
    fn header(&mut self) -> Reading<Header> {
        self.reader.expect("λ")?;
        let administrative = self.reader.eat("^");
        let depth = self.reader.type_depth();
        let type_parameters = self.reader.type_parameters()?;
        let mut parameters = Vec::new();
        let mut slots = Slots::None;
        if self.reader.eat("⟨") {
            if !self.reader.at(";") && !self.reader.at("⟩") {
                parameters = self.separated(",", Self::parameter)?;
            }
            let in_slots;
            (slots, in_slots) = self.slots(",", Self::parameter)?;
            parameters.extend(in_slots);
            self.reader.expect("⟩")?;
        } else if self.reader.eat_textbook_parenthesis() {
            parameters.push(self.parameter()?);
            self.reader.expect(")")?;
        } else {
            parameters.push(self.parameter()?);
        }
        self.reader.expect(".")?;
        self.reader.leave_types(depth);
        let hidden: Vec<_> = type_parameters.iter().map(|&(_, variable)| variable).collect();
        let types: Vec<_> =
            parameters.iter().map(|&variable| self.variables.ty(variable)).collect();
        let ty = self.reader.store.not_exists(&hidden, &types, slots);
        Ok(Header {
            type_parameters,
            parameters,
            slots,
            administrative,
            ty,
            body: self.reader.position,
        })
    }

    fn parameter(&mut self) -> Reading<Var> {
        let (name, span) = self.reader.dotted_name()?;
        self.reader.expect(":")?;
        Ok(self.variables.add(name, span, self.reader.value_type("Cps-Lambda")?))
    }

    fn body(&mut self, header: &Header) -> Reading<Deep<Block>> {
        self.reader.position = header.body;
        self.scoped(|parser| {
            for &(name, variable) in &header.type_parameters {
                parser.reader.bind_type_variable(name, variable);
            }
            for &parameter in &header.parameters {
                parser.scope.bind(parser.variables.name(parameter), parameter);
            }
            parser.block()
        })
    }

    fn sort(&mut self) -> Sort {
        if self.reader.eat("label") { Sort::Label } else { Sort::Function }
    }

    /// The type is missing where the text is ill typed, and the checker will say why.
    fn new_variable(&mut self, (name, span): (Text, Span), ty: Option<Type>) -> Var {
        match ty {
            Some(ty) => self.variables.add(name, span, ty),
            None => self.variables.add_untyped(name, span),
        }
    }

    fn bind(&mut self, name: (Text, Span), ty: Option<Type>) -> Var {
        let variable = self.new_variable(name, ty);
        self.scope.bind(name.0, variable);
        variable
    }
}

impl Header {
    fn into_function(self, name: Var, body: Deep<Block>) -> Function {
        let Header { type_parameters, parameters, slots, administrative, .. } = self;
        let type_parameters = type_parameters.into_iter().map(|(_, variable)| variable).collect();
        Function { name, type_parameters, parameters, slots, one_shot: false, administrative, body }
    }
}

/// Expressions.
impl Parser<'_, '_> {
    fn block(&mut self) -> Reading<Deep<Block>> {
        let outer = std::mem::take(&mut self.statements);
        let (exit, span) = self.scoped(Self::expression)?;
        Ok(Block::new(std::mem::replace(&mut self.statements, outer), exit, span).into())
    }

    /// Adds its statements to the block at hand.
    fn expression(&mut self) -> Reading<(Exit, Span)> {
        loop {
            let start = self.reader.span();
            let position = self.reader.position;
            if self.reader.at_unapplied_parentheses() {
                self.reader.advance();
                let inner = deep(|| self.expression())?;
                return self.reader.expect(")").map(|()| inner);
            }
            let Token::Sign(keyword @ ("let" | "unpack" | "do")) = self.reader.peek() else {
                return Ok((self.exit()?, self.reader.since(start)));
            };
            self.reader.advance();
            let statement = match keyword {
                "let" => self.binding(position)?,
                "unpack" => self.unpack(start)?,
                _ => return self.link(position, start),
            };
            self.statements.push(statement);
            self.reader.expect("in")?;
        }
    }

    /// What follows the `let` at `opener`.
    fn binding(&mut self, opener: usize) -> Reading<Statement> {
        if self.reader.at("global") {
            let global = self.global()?;
            self.reader.expect("=")?;
            return Ok(Statement::SetGlobal(global, self.atom()?));
        }
        let recursive = self.reader.eat("rec");
        let sort = self.sort();
        if recursive {
            self.reader.position -= 1;
            let keywords = std::iter::once(self.reader.position).chain(self.reader.sequels(opener));
            let members = self.members(keywords.collect(), |_| Ok(()))?;
            return Ok(Statement::Define(Group { sort, recursive, members }));
        }
        let (name, start) = self.reader.dotted_name()?;
        self.reader.expect("=")?;
        let value = if sort == Sort::Label { self.function()? } else { self.operation()? };
        let (variable, statement) = self.define(name, start, sort, value);
        self.scope.bind(name, variable);
        Ok(statement)
    }

    fn unpack(&mut self, start: Span) -> Reading<Statement> {
        self.reader.expect("[")?;
        let (hidden, kind) = self.reader.type_binder()?;
        self.reader.expect(",")?;
        let (name, _) = self.reader.dotted_name()?;
        self.reader.expect("]")?;
        self.reader.expect("=")?;
        let package = self.atom()?;
        let opened = match self.node_of(package) {
            Some(Node::Exists(kind, body)) => Some((kind, body)),
            _ => None,
        };
        let hidden = self.reader.new_type_variable(hidden, kind.or(opened.map(|(kind, _)| kind)));
        let store = &mut *self.reader.store;
        let witness = store.variable(hidden);
        let kind = store.variable_kind(hidden);
        let opened = opened.filter(|opened| opened.0 == kind);
        let contents = opened.map(|(_, body)| store.instantiate(body, &[witness]));
        let value = self.bind((name, self.reader.since(start)), contents);
        Ok(Statement::Unpack { hidden, value, package })
    }

    /// `do e₁ where k = λx:τ. e₂`, which is `let k = λx:τ. e₂ in e₁`.
    fn link(&mut self, opener: usize, start: Span) -> Reading<(Exit, Span)> {
        let Some(&keyword) = self.reader.sequels(opener).last() else {
            return Err(
                Diagnostic::error(ErrorCode::IlSyntax, start, "this `do` has no `where`").into()
            );
        };
        self.reader.position = keyword;
        self.reader.expect("where")?;
        let sort = self.sort();
        let name = self.reader.dotted_name()?;
        self.reader.expect("=")?;
        let header = self.header()?;

        self.reader.position = opener + 1;
        let place = self.statements.len();
        self.statements.push(Statement::Define(Group { sort, recursive: false, members: vec![] }));
        let (name, exit) =
            self.scoped(|parser| Ok((parser.bind(name, Some(header.ty)), parser.expression()?)))?;
        self.reader.expect("where")?;
        let body = self.body(&header)?;
        self.statements[place] = Statement::define(sort, header.into_function(name, body));
        Ok(exit)
    }

    fn exit(&mut self) -> Reading<Exit> {
        let start = self.reader.span();
        if self.reader.eat("halt") {
            return Ok(Exit::Halt);
        }
        let Token::Sign(keyword @ ("uncaught" | "case" | "switch" | "match")) = self.reader.peek()
        else {
            return self.call().map(Exit::Call);
        };
        self.reader.advance();
        let operand = self.atom()?;
        if keyword == "uncaught" {
            return Ok(Exit::Uncaught(operand));
        }
        self.reader.expect("of")?;
        match keyword {
            "case" => self.case(operand),
            "switch" => self.switch(operand, start),
            _ => self.match_tag(operand),
        }
    }

    fn call(&mut self) -> Reading<Call> {
        let start = self.reader.span();
        let callee = self.atom()?;
        if let Token::End | Token::Sign("in" | "and" | "where" | "|" | "end" | ")" | "," | "⟩") =
            self.reader.peek()
        {
            let message = "a value stands where an expression belongs";
            return Err(
                Diagnostic::error(ErrorCode::IlSyntax, self.reader.since(start), message).into()
            );
        }
        let type_arguments = self.reader.type_arguments()?;
        let takes_one = matches!(self.node_of(callee), Some(Node::Not(signature))
            if signature.parameters.len() == 1);
        let spread = self.reader.at("⟨") && !takes_one;
        let arguments =
            if spread { self.list("⟨", "⟩", Self::atom)? } else { vec![self.atom()?] };
        Ok(Call { callee, type_arguments, arguments })
    }

    /// `⇒ e`, given variables of these types.
    fn branch(
        &mut self,
        names: &[(Text, Span)],
        types: &[Type],
    ) -> Reading<(Vec<Var>, Deep<Block>)> {
        self.reader.expect("⇒")?;
        self.scoped(|parser| {
            let bind = |(place, &name)| parser.bind(name, types.get::<usize>(place).copied());
            Ok((names.iter().enumerate().map(bind).collect(), parser.block()?))
        })
    }

    fn case(&mut self, scrutinee: Atom) -> Reading<Exit> {
        let ty = self.type_of(scrutinee);
        let arm = |parser: &mut Self| {
            let reader = &mut *parser.reader;
            let span = reader.span();
            let (data, constructor) = reader.pattern("Cps-Case")?;
            if let (Some(data), Some(ty)) = (data, ty) {
                reader.arm_fits("Cps-Case", data, ty, span)?;
            }
            let names = reader.optional("(", ")", Reader::dotted_name)?;
            let types = ty.and_then(|ty| reader.datatypes.fields_at(reader.store, ty, constructor));
            let (fields, body) = parser.branch(&names, &types.unwrap_or_default())?;
            Ok(Arm { constructor, fields, body })
        };
        let (mut arms, default) = self.arms(arm, Self::block)?;
        arms.sort_by_key(|arm| arm.constructor);
        Ok(Exit::Case { scrutinee, arms, default })
    }

    fn switch(&mut self, scrutinee: Atom, start: Span) -> Reading<Exit> {
        let arm = |parser: &mut Self| {
            let literal = Literal::read(parser.reader);
            let literal = literal.ok_or_else(|| parser.reader.unexpected("a constant"))?;
            Ok((literal, parser.branch(&[], &[])?.1))
        };
        let (mut arms, Some(default)) = self.arms(arm, Self::block)? else {
            return Err(self.reader.breach("Cps-Switch", start, "there is no default"));
        };
        arms.sort_by_key(|arm| arm.0);
        Ok(Exit::Switch { scrutinee, arms, default })
    }

    fn match_tag(&mut self, exception: Atom) -> Reading<Exit> {
        self.reader.expect("|")?;
        let tag = self.atom()?;
        self.reader.expect("(")?;
        let name = self.reader.dotted_name()?;
        self.reader.expect(")")?;
        let carried = match self.node_of(tag) {
            Some(Node::Former(Former::Tag, carried)) => Some(carried),
            _ => None,
        };
        let (bound, matched) = self.branch(&[name], carried.as_slice())?;
        let otherwise = self.last_arm(Self::block)?;
        Ok(Exit::MatchTag { exception, tag, payload: bound[0], matched, otherwise })
    }
}
