//! What another crate writes IL-CPS with.

use super::{
    Arm, Atom, Block, Build, Builder, Call, Code, Exit, Function, Group, Name, Operation, Program,
    Sort, Statement, Var,
};
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::public::declaration::{self, Constructor};
use crate::types::public::{KindError, TypeStore};
use crate::types::{DataId, Datatypes, Slots, Store, Type, TypeVar};
use std::mem::take;

/// All of a program but its body: the variables, the types, the declarations and the code. It is
/// also a [`BlockBuilder`]. What is written outside any block goes in front of the body.
pub struct Context<'a> {
    pub(crate) builder: Builder<'a>,
    /// Without its variables, which the builder has, and without its body.
    pub(crate) program: Program,
}

impl<'a> Context<'a> {
    pub(crate) fn open(mut program: Program, store: &'a mut Store) -> (Block, Context<'a>) {
        program.bind_assumptions();
        let builder = Builder::new(store, take(&mut program.variables));
        (take(&mut program.body), Context { builder, program })
    }

    /// Declares `data[parameters] = constructors`, in place of any earlier declaration.
    pub fn declare(
        &mut self,
        data: DataId,
        parameters: &[TypeVar],
        constructors: &[Constructor],
    ) -> Result<(), KindError> {
        let types = TypeStore(self.builder.store);
        declaration::declare(types, &mut self.program.datatypes, data, parameters, constructors)
    }

    /// The constructors of `ty` at its arguments, if it is a declared datatype.
    pub fn constructors(&mut self, ty: Type) -> Option<Vec<Constructor>> {
        declaration::constructors(TypeStore(self.builder.store), &self.program.datatypes, ty)
    }

    /// Gives these datatypes and variables the types that the output of a conversion is held to.
    pub(crate) fn put_back(
        &mut self,
        datatypes: &Datatypes,
        variables: impl IntoIterator<Item = (Var, Type)>,
    ) {
        for (name, datatype) in datatypes.iter() {
            self.program.datatypes.declare(name, datatype.clone());
        }
        variables
            .into_iter()
            .for_each(|(variable, ty)| self.builder.variables.set_type(variable, ty));
    }

    pub(crate) fn close(self, body: Block) -> Program {
        let (body, variables) = self.builder.finish(body);
        let mut program = Program { body, variables, ..self.program };
        if take(&mut program.wants_compacting) && program.stage == crate::types::Stage::Opt {
            super::compact::compact(&mut program);
        }
        program.unbind_assumptions();
        program
    }
}

impl<'a, Writer: BlockBuilder<'a>> Build<'a> for Writer {
    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.context().builder
    }
}

impl<'a> BlockBuilder<'a> for Context<'a> {
    fn context(&mut self) -> &mut Context<'a> {
        self
    }
}

/// Writes IL-CPS from front to back. Each statement is in scope in all that is written after it in
/// the same block.
///
/// A variable is given the type that it is meant to have. The checker derives its type afresh, and
/// compares.
///
/// Implement it for the state of your translation, and the closures below are given that state.
pub trait BlockBuilder<'a>: Sized {
    /// The program that is being written.
    fn context(&mut self) -> &mut Context<'a>;

    /// The program's types.
    fn types<'s>(&'s mut self) -> TypeStore<'s>
    where
        'a: 's,
    {
        TypeStore(self.store())
    }

    /// The type of a variable or a constant.
    fn type_of(&mut self, atom: impl Into<Atom>) -> Type {
        Build::type_of(self, atom)
    }

    /// The type of each.
    fn types_of(&mut self, variables: &[Var]) -> Vec<Type> {
        Build::types_of(self, variables)
    }

    /// A variable that is not bound yet. Names need not differ.
    fn new_variable<'n>(&mut self, name: impl Into<Name<'n>>, ty: Type) -> Var {
        self.variable(name, ty)
    }

    /// Writes a statement.
    fn write(&mut self, statement: Statement) {
        self.push(statement);
    }

    /// Writes `let name : ty = operation`.
    fn let_operation<'n>(
        &mut self,
        name: impl Into<Name<'n>>,
        ty: Type,
        operation: Operation,
    ) -> Atom {
        self.operation(name, ty, operation)
    }

    /// Writes `let name : ty = %primitive[type_argument](arguments)`, for one that cannot fail.
    fn let_primitive(
        &mut self,
        name: &str,
        ty: Type,
        primitive: Primitive,
        type_argument: Option<Type>,
        arguments: Vec<Atom>,
    ) -> Atom {
        self.primitive(name, ty, primitive, type_argument, arguments)
    }

    /// Writes `let name = pack [witness, value] as package`.
    fn let_pack<'n>(
        &mut self,
        name: impl Into<Name<'n>>,
        witness: Type,
        value: Atom,
        package: Type,
    ) -> Atom {
        self.pack(name, witness, value, package)
    }

    /// Writes `unpack [hidden, name] = package`. It panics unless the package's type is an `∃`.
    fn let_unpack<'n>(
        &mut self,
        hidden: TypeVar,
        name: impl Into<Name<'n>>,
        package: Atom,
    ) -> Atom {
        self.unpack(hidden, name, package)
    }

    /// Writes `let name = code closure`. It panics unless that has the type of a closure.
    fn let_code_of<'n>(&mut self, name: impl Into<Name<'n>>, closure: Atom) -> Atom {
        self.code_of(name, closure)
    }

    /// Writes `let x₀ = read(0, object) in let x₁ = read(1, object) in …`, where the xᵢ are `parts`.
    fn let_parts(&mut self, object: Atom, read: fn(u32, Atom) -> Operation, parts: &[Var]) {
        self.take_apart(object, read, parts);
    }

    /// Writes `let name = λparameters. body`, or the same as a label.
    fn let_definition(&mut self, sort: Sort, name: Var, parameters: Vec<Var>, body: Block) {
        self.define(sort, name, parameters, body);
    }

    /// Writes `let name = λparameter. □ in after`. The rest of the current block goes into the hole,
    /// so a long sequence of calls can be written by a loop.
    fn continue_in(&mut self, name: Var, parameter: Var, after: Block) {
        Build::continue_in(self, name, parameter, after);
    }

    /// Writes `let name = λparameter:takes. body`. If the body only passes the value on, it writes
    /// nothing, and gives the continuation that the value is passed to.
    fn let_continuation(
        &mut self,
        name: &str,
        parameter: &str,
        takes: Type,
        body: impl FnOnce(&mut Self, Atom) -> Exit,
    ) -> Var {
        self.continuation(name, parameter, takes, body)
    }

    /// `name = λ[type_parameters]⟨parameters⟩. body`, for a group or a piece of code.
    fn function(
        &mut self,
        name: &str,
        type_parameters: Vec<TypeVar>,
        parameters: Vec<Var>,
        slots: Slots,
        body: Block,
    ) -> Function {
        let takes = Build::types_of(self, &parameters);
        let ty = self.store().not_exists(&type_parameters, &takes, slots);
        let name = self.variable(name, ty);
        Function::new(name, type_parameters, parameters, slots, body)
    }

    /// What `write` writes, and then the exit that it gives, as a block of its own.
    fn new_block(&mut self, write: impl FnOnce(&mut Self) -> Exit) -> Block {
        self.block(write)
    }

    /// What `write` writes, and then the block that it gives, as one block of its own.
    fn nested(&mut self, write: impl FnOnce(&mut Self) -> Block) -> Block {
        Build::nested(self, write)
    }

    /// The block that is just `exit`.
    fn end(&mut self, exit: Exit) -> Block {
        Build::end(self, exit)
    }

    /// Says that what `write` writes comes from this place in the source.
    fn at<R>(&mut self, span: Span, write: impl FnOnce(&mut Self) -> R) -> R {
        Build::at(self, span, write)
    }

    /// Says whether the continuations that are written from now on are [`Function::one_shot`].
    fn set_one_shot(&mut self, one_shot: bool) {
        self.builder().one_shot = one_shot;
    }

    /// As [`BlockBuilder::new_block`], for writing that may fail.
    fn try_block<Error>(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<Exit, Error>,
    ) -> Result<Block, Error> {
        let mut outcome = Ok(());
        let block = crate::source::deep(|| {
            self.block(|this| {
                write(this).unwrap_or_else(|error| {
                    outcome = Err(error);
                    Exit::Halt
                })
            })
        });
        outcome.map(|()| block)
    }
}

impl Exit {
    /// `callee[type_arguments] ⟨arguments⟩`
    pub fn call(callee: impl Into<Atom>, type_arguments: Vec<Type>, arguments: Vec<Atom>) -> Exit {
        Exit::Call(Call { callee: callee.into(), type_arguments, arguments })
    }
}

impl Statement {
    /// Defines members that see each other.
    pub fn define_recursive(sort: Sort, members: Vec<Function>) -> Statement {
        Statement::Define(Group { sort, recursive: true, members })
    }
}

impl Arm {
    /// `constructor(fields) ⇒ body`
    pub fn new(constructor: u32, fields: Vec<Var>, body: Block) -> Arm {
        Arm { constructor, fields, body: body.into() }
    }
}

impl Code {
    /// A piece that needs no global.
    pub fn new(function: Function) -> Code {
        Code { needs: 0, function }
    }
}
