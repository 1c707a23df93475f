//! `IL-CPS → JSON`

use super::write::{
    Json, Members, Table, Writer, append, array, form, lines, members, object, or_null, string,
};
use crate::cps::{
    Atom, Block, Call, Exit, Function, Group, Operation, Program, Sort, Statement, Var, Variables,
};
use crate::source::deep;
use crate::types::Store;

/// The program is well typed.
pub(crate) fn write_cps(program: &Program, store: &Store) -> String {
    let mut writer = Writer::new(store, &program.datatypes);
    let globals: Vec<_> = (program.globals.values())
        .map(|&(name, ty)| object(members!["name": writer.name(name), "type": writer.ty(ty)]))
        .collect();
    let mut terms =
        Terms { writer, variables: &program.variables, entries: Table::new(), blocks: Vec::new() };
    let assumed = program.assumptions.map(|&variable| terms.variable(variable));
    let assumed = terms.writer.assumptions(assumed);
    let code: Vec<_> = (program.code.iter())
        .map(|code| {
            object([members!["needs": code.needs], terms.function(&code.function)].concat())
        })
        .collect();
    let body = terms.block(&program.body);
    let tables = [
        ("variables", &terms.entries.entries[..]),
        ("globals", &globals),
        ("code", &code),
        ("blocks", &terms.blocks),
    ];
    let last = members!["unwind": string(program.unwinding.name()), "body": body];
    terms.writer.document(program.stage, &tables, [assumed, last].concat())
}

struct Terms<'p> {
    writer: Writer<'p>,
    variables: &'p Variables,
    entries: Table<Var>,
    blocks: Vec<Json>,
}

impl Terms<'_> {
    fn block(&mut self, block: &Block) -> Json {
        deep(|| {
            let statements: Vec<_> = block
                .statements
                .iter()
                .map(|statement| object(self.statement(statement)))
                .collect();
            let exit = format!("\n  {}", object(self.exit(&block.exit)));
            append(&mut self.blocks, members!["statements": lines("  ", &statements), "exit": exit])
        })
    }

    fn statement(&mut self, statement: &Statement) -> Members {
        match *statement {
            Statement::Let(variable, ref operation) => form!(
                "let",
                "variable": self.variable(variable),
                "operation": object(self.operation(operation)),
            ),
            Statement::Unpack { hidden, value, package } => form!(
                "unpack",
                "hidden": self.writer.type_variable(hidden),
                "variable": self.variable(value),
                "package": self.atom(package),
            ),
            Statement::Define(Group { sort, recursive, ref members }) => form!(
                if sort == Sort::Label { "labels" } else { "functions" },
                "recursive": recursive,
                "members": array(members, |member| object(self.function(member))),
            ),
            Statement::SetGlobal(global, value) => {
                form!("set_global", "global": global.as_u32(), "value": self.atom(value))
            }
        }
    }

    fn function(&mut self, function: &Function) -> Members {
        members![
            "variable": self.variable(function.name),
            "type_parameters": array(&function.type_parameters, |&it| self.writer.type_variable(it)),
            "parameters": array(&function.parameters, |&parameter| self.variable(parameter)),
            "slots": function.slots.count(),
            "body": self.block(&function.body),
        ]
    }

    fn operation(&mut self, operation: &Operation) -> Members {
        match *operation {
            Operation::Copy(value) => form!("copy", "value": self.atom(value)),
            Operation::Tuple(ref fields) => form!("tuple", "fields": self.atoms(fields)),
            Operation::Select(index, tuple) => {
                form!("select", "index": index, "tuple": self.atom(tuple))
            }
            Operation::Pack { witness, value, package } => form!(
                "pack",
                "witness": self.writer.ty(witness),
                "value": self.atom(value),
                "type": self.writer.ty(package),
            ),
            Operation::Construct { ty, index, ref fields } => form!(
                "construct",
                "type": self.writer.ty(ty),
                "constructor": index,
                "fields": self.atoms(fields),
            ),
            Operation::Primitive { primitive, type_argument, ref arguments, failure } => {
                let arguments = self.atoms(arguments);
                let failure = members!["failure": or_null(failure.map(|edge| self.atom(edge)))];
                [self.writer.primitive(primitive, type_argument, arguments), failure].concat()
            }
            Operation::Closure { code, ref type_arguments, ref captured } => form!(
                "closure",
                "code": self.atom(code),
                "type_arguments": self.writer.types(type_arguments),
                "captured": self.atoms(captured),
            ),
            Operation::Captured(index, closure) => {
                form!("captured", "index": index, "closure": self.atom(closure))
            }
            Operation::CodeOf(closure) => form!("code_of", "closure": self.atom(closure)),
            Operation::GetGlobal(global) => form!("get_global", "global": global.as_u32()),
        }
    }

    fn exit(&mut self, exit: &Exit) -> Members {
        match exit {
            Exit::Call(Call { callee, type_arguments, arguments }) => form!(
                "call",
                "callee": self.atom(*callee),
                "type_arguments": self.writer.types(type_arguments),
                "arguments": self.atoms(arguments),
            ),
            Exit::Case { scrutinee, arms, default } => form!(
                "case",
                "scrutinee": self.atom(*scrutinee),
                "arms": array(arms, |arm| object(members![
                    "constructor": arm.constructor,
                    "fields": array(&arm.fields, |&field| self.variable(field)),
                    "body": self.block(&arm.body),
                ])),
                "default": or_null(default.as_ref().map(|default| self.block(default))),
            ),
            Exit::Switch { scrutinee, arms, default } => form!(
                "switch",
                "scrutinee": self.atom(*scrutinee),
                "arms": array(arms, |(constant, body)| object(members![
                    "constant": object(self.writer.constant(*constant)),
                    "body": self.block(body),
                ])),
                "default": self.block(default),
            ),
            Exit::MatchTag { exception, tag, payload, matched, otherwise } => form!(
                "match",
                "exception": self.atom(*exception),
                "tag": self.atom(*tag),
                "payload": self.variable(*payload),
                "matched": self.block(matched),
                "otherwise": self.block(otherwise),
            ),
            Exit::Halt => form!("halt"),
            Exit::Uncaught(exception) => form!("uncaught", "exception": self.atom(*exception)),
        }
    }

    fn atoms(&mut self, atoms: &[Atom]) -> Json {
        array(atoms, |&atom| self.atom(atom))
    }

    fn atom(&mut self, atom: Atom) -> Json {
        object(match atom {
            Atom::Var(variable) => form!("variable", "variable": self.variable(variable)),
            Atom::Literal(literal) => self.writer.constant(literal),
        })
    }

    fn variable(&mut self, variable: Var) -> Json {
        self.entries.find(variable).unwrap_or_else(|| {
            let name = self.writer.name(self.variables.name(variable));
            let ty = self.writer.ty(self.variables.ty(variable));
            self.entries.add(variable, members!["name": name, "type": ty])
        })
    }
}
