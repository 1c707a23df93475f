//! Copies code, with new names for everything that it binds.

use crate::il_cps::{Atom, Block, BlockBuilder, Context, Exit, Function, Statement, Var, deep};
use crate::il_types::{Substitution, Type, TypeVar};
use rustc_hash::FxHashMap;

pub(super) const WELL_KINDED: &str = "the checker gives a type argument its parameter's kind";

pub(super) fn bind_types(
    substitution: &mut Substitution,
    context: &mut Context<'_>,
    parameters: &[TypeVar],
    arguments: &[Type],
) {
    for (&parameter, &argument) in parameters.iter().zip(arguments) {
        substitution.insert(&mut context.types(), parameter, argument).expect(WELL_KINDED);
    }
}

pub(super) struct Copier<'a, 's> {
    context: &'a mut Context<'s>,
    atoms: FxHashMap<Var, Atom>,
    types: Substitution,
}

impl<'a, 's> Copier<'a, 's> {
    pub fn new(context: &'a mut Context<'s>) -> Self {
        Copier { context, atoms: FxHashMap::default(), types: Substitution::default() }
    }

    pub fn at_types(mut self, parameters: &[TypeVar], types: &[Type]) -> Self {
        bind_types(&mut self.types, self.context, parameters, types);
        self
    }

    /// Replaces the call of `function` that ends `block` by a copy of its body.
    pub fn replace_call(mut self, block: &mut Block, function: &Function) {
        let Exit::Call(call) = &block.exit else { return };
        self = self.at_types(&function.type_parameters, &call.type_arguments);
        self.atoms.extend(function.parameters.iter().copied().zip(call.arguments.iter().copied()));
        let mut body = Block::clone(&function.body);
        self.rename(&mut body);
        block.statements.append(&mut body.statements);
        (block.exit, block.span) = (body.exit, body.span);
    }

    /// The new name of a binder.
    fn bind(&mut self, variable: Var) -> Var {
        let ty = self.context.variable_type(variable);
        let ty = self.types.apply(&mut self.context.types(), ty);
        let copy = self.context.copy_variable_at(variable, ty);
        self.atoms.insert(variable, copy.into());
        copy
    }

    fn bind_type(&mut self, variable: TypeVar) -> TypeVar {
        let copy = self.context.copy_type_variable(variable);
        let ty = self.context.types().variable(copy);
        bind_types(&mut self.types, self.context, &[variable], &[ty]);
        copy
    }

    fn rename_use(&self, atom: &mut Atom) {
        *atom = atom.var().and_then(|variable| self.atoms.get(&variable)).copied().unwrap_or(*atom);
    }

    fn rename_type(&mut self, ty: &mut Type) {
        *ty = self.types.apply(&mut self.context.types(), *ty);
    }

    fn rename(&mut self, block: &mut Block) {
        for statement in &mut block.statements {
            statement.for_each_operand_mut(|atom| self.rename_use(atom));
            match statement {
                Statement::Let(variable, operation) => {
                    operation.for_each_type_mut(|ty| self.rename_type(ty));
                    *variable = self.bind(*variable);
                }
                Statement::Unpack { hidden, value, .. } => {
                    *hidden = self.bind_type(*hidden);
                    *value = self.bind(*value);
                }
                Statement::Define(group) => {
                    group
                        .members
                        .iter_mut()
                        .for_each(|member| member.name = self.bind(member.name));
                    group.members.iter_mut().for_each(|member| self.rename_inside(member));
                }
                _ => {}
            }
        }
        block.exit.for_each_operand_mut(|atom| self.rename_use(atom));
        if let Exit::Call(call) = &mut block.exit {
            call.type_arguments.iter_mut().for_each(|ty| self.rename_type(ty));
        }
        block.exit.for_each_branch_mut(|bound, branch| {
            bound.iter_mut().for_each(|variable| *variable = self.bind(*variable));
            self.rename(branch);
        });
    }

    pub fn rename_inside(&mut self, function: &mut Function) {
        function
            .type_parameters
            .iter_mut()
            .for_each(|variable| *variable = self.bind_type(*variable));
        function.parameters.iter_mut().for_each(|variable| *variable = self.bind(*variable));
        deep(|| self.rename(&mut function.body));
    }
}
