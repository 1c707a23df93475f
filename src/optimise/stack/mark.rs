//! Gives the program the slots and the labels of a solution, and joins the two modes where they meet.

use super::annotate::Annotations;
use super::infer::Continuation;
use super::resolve::Resolver;
use crate::il_cps::{
    Atom, Block, BlockBuilder, Context, Exit, Function, Group, Operation, SideTable, Sort,
    Statement, Var, deep,
};
use crate::il_types::{Outline, Slots, Type, TypeVar};
use crate::optimise::copy::WELL_KINDED;
use std::collections::BTreeMap;
use std::mem::take;

pub(super) fn mark(
    body: &mut Block,
    context: &mut Context<'_>,
    notes: &Annotations,
    resolver: Resolver,
    continuations: &SideTable<Var, Option<Continuation>>,
) {
    let mut marker = Marker {
        context,
        notes,
        resolver,
        continuations,
        same_as: SideTable::new(),
        labels: BTreeMap::new(),
    };
    marker.block(&[], body);
    marker.resolver.declare(context, notes);
}

struct Marker<'a, 's> {
    context: &'a mut Context<'s>,
    notes: &'a Annotations,
    resolver: Resolver,
    continuations: &'a SideTable<Var, Option<Continuation>>,
    /// For the name of a use that needs no wrapper, the function.
    same_as: SideTable<Var, Option<Var>>,
    /// The labels that the current function wants for first-class continuations, and has yet to
    /// define. Each has only one, so that `contify` sees which calls return to the same place.
    labels: BTreeMap<Var, Var>,
}

impl Marker<'_, '_> {
    fn resolve(&mut self, ty: Type) -> Type {
        self.resolver.resolve(self.context, self.notes, ty)
    }

    fn bind(&mut self, variable: Var) {
        let ty = self.resolve(self.context.variable_type(variable));
        self.context.set_type(variable, ty);
    }

    fn rename(&self, atom: &mut Atom) {
        *atom = atom.var().and_then(|variable| self.same_as[variable]).map_or(*atom, Atom::Var);
    }

    fn is_second_class(&self, variable: Var) -> bool {
        self.continuations[variable].is_some_and(|it| !self.resolver.solution.is_heap(it.mode))
    }

    fn slots(&self, function: Var) -> Slots {
        match self.context.outline(self.context.variable_type(function)) {
            Outline::Not(signature) => signature.slots(),
            _ => Slots::None,
        }
    }

    fn block(&mut self, bound: &[Var], block: &mut Block) {
        bound.iter().for_each(|&variable| self.bind(variable));
        block.statements.retain_mut(|statement| self.statement(statement));
        block.exit.for_each_operand_mut(|atom| self.rename(atom));
        if let Exit::Call(call) = &mut block.exit {
            call.type_arguments.iter_mut().for_each(|ty| *ty = self.resolve(*ty));
            let slots = call.callee.var().map_or(0, |callee| self.slots(callee).count());
            call.arguments.iter_mut().rev().take(slots).for_each(|atom| self.ask_for_label(atom));
        }
        block.exit.for_each_branch_mut(|bound, branch| self.block(bound, branch));
        if self.labels.is_empty() {
            return;
        }
        let statements = take(&mut block.statements);
        bound.iter().for_each(|&variable| self.define_label(variable, &mut block.statements));
        for statement in statements {
            let names = match &statement {
                Statement::Define(group) => group.members.iter().map(|it| it.name).collect(),
                Statement::Let(name, _) | Statement::Unpack { value: name, .. } => vec![*name],
                _ => Vec::new(),
            };
            block.statements.push(statement);
            names.into_iter().for_each(|name| self.define_label(name, &mut block.statements));
        }
    }

    /// Says whether it stays.
    fn statement(&mut self, statement: &mut Statement) -> bool {
        statement.for_each_operand_mut(|atom| self.rename(atom));
        match *statement {
            Statement::Let(name, Operation::Copy(Atom::Var(source))) => {
                self.bind(name);
                if self.context.variable_type(name) == self.context.variable_type(source) {
                    self.same_as[name] = Some(source);
                    return false;
                }
                *statement = Statement::define(Sort::Function, self.wrapper(name, source));
            }
            Statement::Let(variable, ref mut operation) => {
                self.bind(variable);
                operation.for_each_type_mut(|ty| *ty = self.resolve(*ty));
                if let Operation::Primitive { failure: Some(edge), .. } = operation {
                    self.ask_for_label(edge);
                }
            }
            Statement::Unpack { value, .. } => self.bind(value),
            Statement::Define(ref mut group) => deep(|| self.group(group)),
            _ => {}
        }
        true
    }

    fn group(&mut self, group: &mut Group) {
        group.members.iter().for_each(|member| self.bind(member.name));
        if self.is_second_class(group.members[0].name) {
            group.sort = Sort::Label;
            group
                .members
                .iter_mut()
                .for_each(|label| self.block(&label.parameters, &mut label.body));
        } else {
            group.members.iter_mut().for_each(|member| self.function(member));
        }
    }

    fn function(&mut self, function: &mut Function) {
        function.slots = self.slots(function.name);
        let outside = take(&mut self.labels);
        self.block(&function.parameters, &mut function.body);
        let mut at_entry = Vec::new();
        while let Some((&free, _)) = self.labels.first_key_value() {
            self.define_label(free, &mut at_entry);
        }
        function.body.statements.splice(0..0, at_entry);
        self.labels = outside;
    }

    /// `name = λx̄. function x̄`, where only `function` has slots.
    // Rule Stack-Wrap
    fn wrapper(&mut self, name: Var, function: Var) -> Function {
        let mut wrapper = self.forwarder(name, function);
        self.function(&mut wrapper);
        wrapper
    }

    fn ask_for_label(&mut self, continuation: &mut Atom) {
        if let Some(variable) = continuation.var().filter(|&it| !self.is_second_class(it)) {
            let label = self.labels.entry(variable);
            *continuation = (*label.or_insert_with(|| self.context.copy_variable(variable))).into();
        }
    }

    // Rule Stack-Enter
    fn define_label(&mut self, continuation: Var, statements: &mut Vec<Statement>) {
        if let Some(label) = self.labels.remove(&continuation) {
            statements.push(Statement::define(Sort::Label, self.forwarder(label, continuation)));
        }
    }

    fn forwarder(&mut self, name: Var, callee: Var) -> Function {
        let signature = self.context.as_not(self.context.variable_type(name));
        let signature = signature.expect("a function or a continuation has a `¬` type");
        let kinds = signature.kinds().iter();
        let variables: Vec<TypeVar> =
            kinds.map(|&kind| self.context.types().new_variable("a", kind)).collect();
        let types = self.context.types().variables(&variables);
        let takes = self.context.parameters_at(&signature, &types).expect(WELL_KINDED);
        let parameters: Vec<Var> =
            takes.into_iter().map(|ty| self.context.new_variable("v", ty)).collect();
        let call = Exit::call(callee, types, parameters.iter().copied().map(Atom::Var).collect());
        let body = Block::new(Vec::new(), call, self.context.span_of(name));
        Function::new(name, variables, parameters, Slots::None, body)
    }
}
