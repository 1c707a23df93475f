//! `JSON → IL-CPS`. It follows references, and leaves every other judgement to the checker.

use super::read::{CIRCULAR, Reader, SHARED, Table, slots};
use super::value::Value;
use crate::cps::{
    Arm, Atom, Block, Call, Code, Exit, Function, Global, Group, Operation, Program, Sort,
    Statement, Var, Variables,
};
use crate::source::{Deep, deep};
use crate::types::text::Reading;
use crate::types::{Assumptions, Datatypes, Stage, Type, Unwinding};

pub(super) fn program<'d>(
    document: &'d Value<'d>,
    mut reader: Reader<'d>,
    datatypes: Datatypes,
    stage: Stage,
) -> Reading<Program> {
    let global = |global| Ok((reader.name(global)?, reader.ty(global.get("type")?)?));
    let globals = document.get("globals")?.each(global)?.into_iter().collect();
    let mut terms = Terms {
        reader,
        blocks: Table::new(document, "blocks")?,
        entries: Table::new(document, "variables")?,
        variables: Variables::default(),
    };
    let mut assumptions = Assumptions::default();
    if let Some(assumed) = document.optional("assume")? {
        assumptions.types = terms.reader.type_parameters(assumed.get("type_variables")?)?;
        assumptions.values = assumed.get("variables")?.each(|it| terms.variable(it))?;
    }
    let code = document.get("code")?.each(|code| {
        Ok(Code { needs: code.get("needs")?.index()?, function: terms.function(code)? })
    })?;
    let body = terms.block(document.get("body")?)?.into_inner();
    let unwind = document.get("unwind")?;
    let name = unwind.string()?;
    let unwinding = Unwinding::ALL.into_iter().find(|known| known.name() == name);
    let unwinding = unwinding.ok_or_else(|| unwind.unexpected("`register`, `cell` or `tables`"))?;
    Ok(Program {
        stage,
        datatypes,
        unwinding,
        variables: terms.variables,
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

struct Terms<'d> {
    reader: Reader<'d>,
    blocks: Table<'d, ()>,
    entries: Table<'d, Var>,
    variables: Variables,
}

impl Terms<'_> {
    fn block(&mut self, reference: &Value) -> Reading<Deep<Block>> {
        let block = self.blocks.open(reference, SHARED)?;
        deep(|| {
            let statements =
                block.get("statements")?.each(|statement| self.statement(statement))?;
            let exit = block.get("exit")?;
            Ok(Block::new(statements, self.exit(exit)?, exit.span).into())
        })
    }

    fn statement(&mut self, statement: &Value) -> Reading<Statement> {
        Ok(match statement.form()? {
            "let" => Statement::Let(
                self.variable(statement.get("variable")?)?,
                self.operation(statement.get("operation")?)?,
            ),
            "unpack" => Statement::Unpack {
                hidden: self.reader.type_variable(statement.get("hidden")?)?,
                value: self.variable(statement.get("variable")?)?,
                package: self.atom(statement.get("package")?)?,
            },
            "functions" => self.group(Sort::Function, statement)?,
            "labels" => self.group(Sort::Label, statement)?,
            "set_global" => {
                Statement::SetGlobal(global(statement)?, self.atom(statement.get("value")?)?)
            }
            _ => return Err(statement.unknown_form("statement")),
        })
    }

    fn group(&mut self, sort: Sort, group: &Value) -> Reading<Statement> {
        let recursive = group.get("recursive")?.boolean()?;
        let members = group.get("members")?.each(|member| self.function(member))?;
        Ok(Statement::Define(Group { sort, recursive, members }))
    }

    fn function(&mut self, function: &Value) -> Reading<Function> {
        Ok(Function {
            name: self.variable(function.get("variable")?)?,
            type_parameters: self.reader.type_parameters(function.get("type_parameters")?)?,
            parameters: function.get("parameters")?.each(|parameter| self.variable(parameter))?,
            slots: slots(function)?,
            one_shot: false,
            administrative: false,
            body: self.block(function.get("body")?)?,
        })
    }

    fn operation(&mut self, operation: &Value) -> Reading<Operation> {
        let part = |name| operation.get(name);
        Ok(match operation.form()? {
            "copy" => Operation::Copy(self.atom(part("value")?)?),
            "tuple" => match self.atoms(part("fields")?)? {
                fields if fields.is_empty() => Operation::Copy(Atom::UNIT),
                fields => Operation::Tuple(fields),
            },
            "select" => Operation::Select(part("index")?.index()?, self.atom(part("tuple")?)?),
            "pack" => Operation::Pack {
                witness: self.reader.ty(part("witness")?)?,
                value: self.atom(part("value")?)?,
                package: self.reader.ty(part("type")?)?,
            },
            "construct" => Operation::Construct {
                ty: self.reader.ty(part("type")?)?,
                index: part("constructor")?.index()?,
                fields: self.atoms(part("fields")?)?,
            },
            "primitive" => {
                let (primitive, type_argument) = self.reader.primitive(operation)?;
                let arguments = self.atoms(part("arguments")?)?;
                let failure = part("failure")?.unless_null(|failure| self.atom(failure))?;
                Operation::Primitive { primitive, type_argument, arguments, failure }
            }
            "closure" => Operation::Closure {
                code: self.atom(part("code")?)?,
                type_arguments: self.types(part("type_arguments")?)?,
                captured: self.atoms(part("captured")?)?,
            },
            "captured" => {
                Operation::Captured(part("index")?.index()?, self.atom(part("closure")?)?)
            }
            "code_of" => Operation::CodeOf(self.atom(part("closure")?)?),
            "get_global" => Operation::GetGlobal(global(operation)?),
            _ => return Err(operation.unknown_form("operation")),
        })
    }

    fn exit(&mut self, exit: &Value) -> Reading<Exit> {
        let part = |name| exit.get(name);
        Ok(match exit.form()? {
            "call" => Exit::Call(Call {
                callee: self.atom(part("callee")?)?,
                type_arguments: self.types(part("type_arguments")?)?,
                arguments: self.atoms(part("arguments")?)?,
            }),
            "case" => {
                let scrutinee = self.atom(part("scrutinee")?)?;
                let mut arms = part("arms")?.each(|arm| self.arm(arm))?;
                arms.sort_by_key(|arm| arm.constructor);
                let default = part("default")?.unless_null(|default| self.block(default))?;
                Exit::Case { scrutinee, arms, default }
            }
            "switch" => {
                let scrutinee = self.atom(part("scrutinee")?)?;
                let mut arms = part("arms")?.each(|arm| {
                    let constant = self.reader.constant(arm.get("constant")?, "constant")?;
                    Ok((constant, self.block(arm.get("body")?)?))
                })?;
                arms.sort_by_key(|arm| arm.0);
                Exit::Switch { scrutinee, arms, default: self.block(part("default")?)? }
            }
            "match" => Exit::MatchTag {
                exception: self.atom(part("exception")?)?,
                tag: self.atom(part("tag")?)?,
                payload: self.variable(part("payload")?)?,
                matched: self.block(part("matched")?)?,
                otherwise: self.block(part("otherwise")?)?,
            },
            "halt" => Exit::Halt,
            "uncaught" => Exit::Uncaught(self.atom(part("exception")?)?),
            _ => return Err(exit.unknown_form("exit")),
        })
    }

    fn arm(&mut self, arm: &Value) -> Reading<Arm> {
        Ok(Arm {
            constructor: arm.get("constructor")?.index()?,
            fields: arm.get("fields")?.each(|field| self.variable(field))?,
            body: self.block(arm.get("body")?)?,
        })
    }

    fn types(&mut self, references: &Value) -> Reading<Vec<Type>> {
        references.each(|reference| self.reader.ty(reference))
    }

    fn atoms(&mut self, atoms: &Value) -> Reading<Vec<Atom>> {
        atoms.each(|atom| self.atom(atom))
    }

    fn atom(&mut self, atom: &Value) -> Reading<Atom> {
        match atom.form()? {
            "variable" => self.variable(atom.get("variable")?).map(Atom::Var),
            _ => self.reader.constant(atom, "operand").map(Atom::Literal),
        }
    }

    /// Its place is its first mention, which as a rule is its binder.
    fn variable(&mut self, reference: &Value) -> Reading<Var> {
        if let Some(variable) = self.entries.made(reference)? {
            return Ok(variable);
        }
        let entry = self.entries.open(reference, CIRCULAR)?;
        let name = self.reader.name(entry)?;
        let ty = self.reader.ty(entry.get("type")?)?;
        self.entries.keep(reference, self.variables.add(name, reference.span, ty))
    }
}

fn global(owner: &Value) -> Reading<Global> {
    owner.get("global")?.index().map(Global::from_u32)
}
