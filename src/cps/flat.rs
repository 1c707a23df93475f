//! A block as a few arrays, which are quick to write and to hand to another thread.
//!
//! What is read back is allocated in the order of a walk, and by the thread that will walk it.

use super::{Arm, Atom, Block, Call, Exit, Function, Group, Operation, Statement, Var};
use crate::primitive::Literal;
use crate::source::Span;
use crate::types::{Slots, Type, TypeVar};
use std::mem::take;
use std::vec::IntoIter;

/// An exit, but for its lists and blocks.
enum Way {
    Call(Atom),
    Case { scrutinee: Atom, has_default: bool },
    Switch(Atom),
    MatchTag { exception: Atom, tag: Atom, payload: Var },
    Halt,
    Uncaught(Atom),
}

/// A function, but for its lists and its body.
struct Head {
    name: Var,
    slots: Slots,
    one_shot: bool,
    administrative: bool,
}

/// The blocks come in the order of [`Block::for_each_block`].
#[derive(Default)]
pub(crate) struct Flat {
    /// With empty lists.
    statements: Vec<Statement>,
    exits: Vec<(Way, Span)>,
    heads: Vec<Head>,
    /// The length of each list, and the constructor of each arm.
    numbers: Vec<u32>,
    atoms: Vec<Atom>,
    variables: Vec<Var>,
    literals: Vec<Literal>,
    types: Vec<Type>,
    type_variables: Vec<TypeVar>,
}

impl Flat {
    /// With room for a program of so many variables, as a rule.
    fn with_room(variables: usize) -> Flat {
        Flat {
            statements: Vec::with_capacity(variables / 2),
            exits: Vec::with_capacity(variables / 2),
            numbers: Vec::with_capacity(3 * variables),
            atoms: Vec::with_capacity(2 * variables),
            ..Flat::default()
        }
    }

    pub fn copy_of(body: &Block, variables: usize) -> Flat {
        let mut writer = Writer { flat: Flat::with_room(variables), rename: |variable| variable };
        body.for_each_block(&mut |block| writer.block(block));
        writer.flat
    }

    /// Frees each block as soon as it is written. `rename` sees every use and binder.
    pub fn renamed(body: Block, variables: usize, rename: impl FnMut(Var) -> Var) -> Flat {
        let mut writer = Writer { flat: Flat::with_room(variables), rename };
        writer.consume(body);
        writer.flat
    }

    pub fn into_block(self) -> Block {
        let mut reader = Reader {
            statements: self.statements.into_iter(),
            exits: self.exits.into_iter(),
            heads: self.heads.into_iter(),
            numbers: &self.numbers,
            atoms: &self.atoms,
            variables: &self.variables,
            literals: &self.literals,
            types: &self.types,
            type_variables: &self.type_variables,
        };
        let mut body = Block::default();
        body.for_each_block_mut(&mut |block| *block = reader.block());
        body
    }
}

struct Writer<Rename> {
    flat: Flat,
    rename: Rename,
}

impl<Rename: FnMut(Var) -> Var> Writer<Rename> {
    fn consume(&mut self, mut block: Block) {
        self.block(&block);
        block.for_each_child_mut(|child| self.consume(take(child)));
    }

    fn length<Item>(&mut self, list: &[Item]) {
        self.flat.numbers.push(list.len() as u32);
    }

    fn atom(&mut self, atom: Atom) -> Atom {
        atom.var().map_or(atom, |variable| (self.rename)(variable).into())
    }

    fn atoms(&mut self, atoms: &[Atom]) -> Vec<Atom> {
        self.length(atoms);
        for &atom in atoms {
            let atom = self.atom(atom);
            self.flat.atoms.push(atom);
        }
        Vec::new()
    }

    fn variables(&mut self, variables: &[Var]) {
        self.length(variables);
        self.flat.variables.extend(variables.iter().map(|&variable| (self.rename)(variable)));
    }

    fn types(&mut self, types: &[Type]) -> Vec<Type> {
        self.length(types);
        self.flat.types.extend(types);
        Vec::new()
    }

    /// Leaves out the blocks inside it.
    fn block(&mut self, block: &Block) {
        self.length(&block.statements);
        for statement in &block.statements {
            let statement = self.statement(statement);
            self.flat.statements.push(statement);
        }
        let way = self.exit(&block.exit);
        self.flat.exits.push((way, block.span));
    }

    fn statement(&mut self, statement: &Statement) -> Statement {
        match *statement {
            Statement::Let(variable, ref operation) => {
                let operation = self.operation(operation);
                Statement::Let((self.rename)(variable), operation)
            }
            Statement::Unpack { hidden, value, package } => Statement::Unpack {
                hidden,
                package: self.atom(package),
                value: (self.rename)(value),
            },
            Statement::Define(Group { sort, recursive, ref members }) => {
                self.length(members);
                members.iter().for_each(|member| self.function(member));
                Statement::Define(Group { sort, recursive, members: Vec::new() })
            }
            Statement::SetGlobal(global, value) => Statement::SetGlobal(global, self.atom(value)),
        }
    }

    fn operation(&mut self, operation: &Operation) -> Operation {
        match *operation {
            Operation::Tuple(ref fields) => Operation::Tuple(self.atoms(fields)),
            Operation::Construct { ty, index, ref fields } => {
                Operation::Construct { ty, index, fields: self.atoms(fields) }
            }
            Operation::Primitive { primitive, type_argument, ref arguments, failure } => {
                let arguments = self.atoms(arguments);
                let failure = failure.map(|failure| self.atom(failure));
                Operation::Primitive { primitive, type_argument, arguments, failure }
            }
            Operation::Closure { code, ref type_arguments, ref captured } => Operation::Closure {
                code: self.atom(code),
                type_arguments: self.types(type_arguments),
                captured: self.atoms(captured),
            },
            Operation::Copy(value) => Operation::Copy(self.atom(value)),
            Operation::Select(index, tuple) => Operation::Select(index, self.atom(tuple)),
            Operation::Pack { witness, value, package } => {
                Operation::Pack { witness, value: self.atom(value), package }
            }
            Operation::Captured(index, closure) => Operation::Captured(index, self.atom(closure)),
            Operation::CodeOf(closure) => Operation::CodeOf(self.atom(closure)),
            Operation::GetGlobal(global) => Operation::GetGlobal(global),
        }
    }

    fn function(&mut self, function: &Function) {
        let Function { name, slots, one_shot, administrative, .. } = *function;
        self.flat.heads.push(Head { name: (self.rename)(name), slots, one_shot, administrative });
        self.length(&function.type_parameters);
        self.flat.type_variables.extend(&function.type_parameters);
        self.variables(&function.parameters);
    }

    fn exit(&mut self, exit: &Exit) -> Way {
        match *exit {
            Exit::Call(Call { callee, ref type_arguments, ref arguments }) => {
                let callee = self.atom(callee);
                self.types(type_arguments);
                self.atoms(arguments);
                Way::Call(callee)
            }
            Exit::Case { scrutinee, ref arms, ref default } => {
                let scrutinee = self.atom(scrutinee);
                self.length(arms);
                for arm in arms {
                    self.flat.numbers.push(arm.constructor);
                    self.variables(&arm.fields);
                }
                Way::Case { scrutinee, has_default: default.is_some() }
            }
            Exit::Switch { scrutinee, ref arms, .. } => {
                self.length(arms);
                self.flat.literals.extend(arms.iter().map(|arm| arm.0));
                Way::Switch(self.atom(scrutinee))
            }
            Exit::MatchTag { exception, tag, payload, .. } => Way::MatchTag {
                exception: self.atom(exception),
                tag: self.atom(tag),
                payload: (self.rename)(payload),
            },
            Exit::Halt => Way::Halt,
            Exit::Uncaught(exception) => Way::Uncaught(self.atom(exception)),
        }
    }
}

const WRITTEN: &str = "what is read was written, in the same order";

/// What is left of each array.
struct Reader<'a> {
    statements: IntoIter<Statement>,
    exits: IntoIter<(Way, Span)>,
    heads: IntoIter<Head>,
    numbers: &'a [u32],
    atoms: &'a [Atom],
    variables: &'a [Var],
    literals: &'a [Literal],
    types: &'a [Type],
    type_variables: &'a [TypeVar],
}

fn number(numbers: &mut &[u32]) -> u32 {
    *numbers.split_off_first().expect(WRITTEN)
}

fn list<Item: Copy>(numbers: &mut &[u32], items: &mut &[Item]) -> Vec<Item> {
    items.split_off(..number(numbers) as usize).expect(WRITTEN).to_vec()
}

impl Reader<'_> {
    fn many<Item>(&mut self, read: impl Fn(&mut Self) -> Item) -> Vec<Item> {
        (0..number(&mut self.numbers)).map(|_| read(self)).collect()
    }

    /// The blocks inside it are empty.
    fn block(&mut self) -> Block {
        let statements = self.many(Self::statement);
        let (way, span) = self.exits.next().expect(WRITTEN);
        Block { statements, exit: self.exit(way), span }
    }

    fn statement(&mut self) -> Statement {
        let mut statement = self.statements.next().expect(WRITTEN);
        match &mut statement {
            Statement::Define(group) => group.members = self.many(Self::function),
            Statement::Let(_, Operation::Closure { type_arguments, captured, .. }) => {
                *type_arguments = list(&mut self.numbers, &mut self.types);
                *captured = list(&mut self.numbers, &mut self.atoms);
            }
            Statement::Let(
                _,
                Operation::Tuple(atoms)
                | Operation::Construct { fields: atoms, .. }
                | Operation::Primitive { arguments: atoms, .. },
            ) => *atoms = list(&mut self.numbers, &mut self.atoms),
            _ => {}
        }
        statement
    }

    fn function(&mut self) -> Function {
        let Head { name, slots, one_shot, administrative } = self.heads.next().expect(WRITTEN);
        let type_parameters = list(&mut self.numbers, &mut self.type_variables);
        let parameters = list(&mut self.numbers, &mut self.variables);
        let body = Block::default().into();
        Function { name, type_parameters, parameters, slots, one_shot, administrative, body }
    }

    fn arm(&mut self) -> Arm {
        let constructor = number(&mut self.numbers);
        let fields = list(&mut self.numbers, &mut self.variables);
        Arm { constructor, fields, body: Block::default().into() }
    }

    fn exit(&mut self, way: Way) -> Exit {
        let empty = || Block::default().into();
        match way {
            Way::Call(callee) => Exit::Call(Call {
                callee,
                type_arguments: list(&mut self.numbers, &mut self.types),
                arguments: list(&mut self.numbers, &mut self.atoms),
            }),
            Way::Case { scrutinee, has_default } => Exit::Case {
                scrutinee,
                arms: self.many(Self::arm),
                default: has_default.then(empty),
            },
            Way::Switch(scrutinee) => {
                let literals = list(&mut self.numbers, &mut self.literals);
                let arms = literals.into_iter().map(|literal| (literal, empty())).collect();
                Exit::Switch { scrutinee, arms, default: empty() }
            }
            Way::MatchTag { exception, tag, payload } => {
                Exit::MatchTag { exception, tag, payload, matched: empty(), otherwise: empty() }
            }
            Way::Halt => Exit::Halt,
            Way::Uncaught(exception) => Exit::Uncaught(exception),
        }
    }
}
