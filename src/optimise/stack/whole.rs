//! Marks a program in which no continuation is a value. Types then go by their shapes alone.

use super::slots_of;
use crate::il_cps::{
    Atom, Block, Context, Exit, Function, Operation, SideTable, Sort, Span, Statement, Var, deep,
};
use crate::il_types::{Outline, Slots, Type};
use crate::optimise::retype::{all_fields, retype_fields};
use rustc_hash::FxHashMap;

/// Fails with a place where a continuation is used as an ordinary value.
pub(crate) fn mark_whole(body: &mut Block, context: &mut Context<'_>) -> Result<(), Span> {
    let marker = Marker { context, marked: FxHashMap::default() };
    let mut discipline = Discipline { marker, owners: SideTable::new(), functions: 1 };
    discipline.block(&[], body, 1)?;
    let fields: Vec<Type> = all_fields(discipline.marker.context).collect();
    fields.into_iter().try_for_each(|field| discipline.require_value_type(field, body.span))?;
    let mut marker = discipline.marker;
    body.for_each_block_mut(&mut |block| marker.mark_block(block));
    let Marker { context, marked } = marker;
    retype_fields(context.datatypes(), context, |_, field| marked[&field].unwrap_or(field));
    Ok(())
}

struct Marker<'a, 's> {
    context: &'a mut Context<'s>,
    marked: FxHashMap<Type, Option<Type>>,
}

impl Marker<'_, '_> {
    /// The marked type of an ordinary value. There is none if a continuation may be inside it, so
    /// no type variable stands for one, and marking commutes with substitution.
    // Rule Stack-Type
    fn value_type(&mut self, ty: Type) -> Option<Type> {
        if let Some(&marked) = self.marked.get(&ty) {
            return marked;
        }
        let marked = deep(|| match (self.context.outline(ty), slots_of(self.context, ty)) {
            (Outline::Not(_), Slots::None) => None,
            (Outline::Not(_), slots) => self.continuation_type(ty, slots),
            _ => {
                self.context.parts(ty).try_for_each(|part| self.value_type(part).map(drop))?;
                Some(self.context.map_parts(ty, |part| self.marked[&part].unwrap_or(part)))
            }
        });
        self.marked.insert(ty, marked);
        marked
    }

    fn continuation_type(&mut self, ty: Type, slots: Slots) -> Option<Type> {
        let signature = self.context.as_not(ty)?;
        let (values, second_class) = slots.split(signature.parameters());
        let mut parameters =
            values.iter().map(|&ty| self.value_type(ty)).collect::<Option<Vec<Type>>>()?;
        for &ty in second_class {
            parameters.push(self.continuation_type(ty, Slots::None)?);
        }
        Some(self.context.not_like(&signature, &parameters, slots))
    }

    fn mark(&mut self, ty: Type) -> Type {
        self.value_type(ty).or_else(|| self.continuation_type(ty, Slots::None)).unwrap_or(ty)
    }

    fn mark_variables(&mut self, bound: &[Var]) {
        for &variable in bound {
            let ty = self.mark(self.context.variable_type(variable));
            self.context.set_type(variable, ty);
        }
    }

    fn mark_block(&mut self, block: &mut Block) {
        for statement in &mut block.statements {
            match statement {
                Statement::Let(variable, operation) => {
                    operation.for_each_type_mut(|ty| *ty = self.mark(*ty));
                    self.mark_variables(&[*variable]);
                }
                Statement::Unpack { value, .. } => self.mark_variables(&[*value]),
                // Rule Stack-Define
                Statement::Define(group) => {
                    for member in &mut group.members {
                        member.slots =
                            slots_of(self.context, self.context.variable_type(member.name));
                        group.sort =
                            if member.slots == Slots::None { Sort::Label } else { Sort::Function };
                        self.mark_variables(&[member.name]);
                        self.mark_variables(&member.parameters);
                    }
                }
                _ => {}
            }
        }
        if let Exit::Call(call) = &mut block.exit {
            call.type_arguments.iter_mut().for_each(|ty| *ty = self.mark(*ty));
        }
        block.exit.for_each_branch(|bound, _| self.mark_variables(bound));
    }
}

/// Finds out whether the marked program would be well typed, before anything is changed.
struct Discipline<'a, 's> {
    marker: Marker<'a, 's>,
    /// For a second-class variable, the number of the function that binds it. Otherwise 0.
    owners: SideTable<Var, u32>,
    functions: u32,
}

impl Discipline<'_, '_> {
    fn block(&mut self, bound: &[Var], block: &Block, function: u32) -> Result<(), Span> {
        for &variable in bound {
            self.require_value_type(
                self.marker.context.variable_type(variable),
                self.marker.context.span_of(variable),
            )?;
        }
        block.statements.iter().try_for_each(|statement| self.statement(statement, function))?;
        let mut verdict = Ok(());
        if let Exit::Call(call) = &block.exit {
            let callee_type = self.marker.context.type_of(call.callee);
            let (values, in_slots) =
                slots_of(self.marker.context, callee_type).split(&call.arguments);
            let mut uses = in_slots.iter().map(|&atom| (atom, function));
            let callee_owner = if in_slots.is_empty() { function } else { 0 };
            if self.owner(call.callee) != callee_owner
                || !uses.all(|(atom, owner)| self.owner(atom) == owner)
                || values.iter().any(|&atom| self.owner(atom) != 0)
            {
                return Err(block.span);
            }
            verdict = call
                .type_arguments
                .iter()
                .try_for_each(|&ty| self.require_value_type(ty, block.span));
        }
        block.exit.for_each_branch(|bound, branch| {
            verdict = verdict.and_then(|()| self.block(bound, branch, function))
        });
        verdict
    }

    /// An operation that stores a continuation has it in its type or its witness.
    fn statement(&mut self, statement: &Statement, function: u32) -> Result<(), Span> {
        match *statement {
            Statement::Let(variable, ref operation) => {
                let span = self.marker.context.span_of(variable);
                match *operation {
                    Operation::Primitive { failure: Some(edge), .. }
                        if self.owner(edge) != function =>
                    {
                        return Err(span);
                    }
                    Operation::Pack { witness: ty, .. }
                    | Operation::Primitive { type_argument: Some(ty), .. } => {
                        self.require_value_type(ty, span)?;
                    }
                    _ => {}
                }
                self.require_value_type(self.marker.context.variable_type(variable), span)
            }
            Statement::Define(ref group) => {
                let slots: Vec<Slots> = group
                    .members
                    .iter()
                    .map(|member| {
                        slots_of(
                            self.marker.context,
                            self.marker.context.variable_type(member.name),
                        )
                    })
                    .collect();
                let are_labels = slots[0] == Slots::None;
                for (member, &slots) in group.members.iter().zip(&slots) {
                    if are_labels != (slots == Slots::None)
                        || are_labels && !member.type_parameters.is_empty()
                    {
                        return Err(self.marker.context.span_of(member.name));
                    }
                    self.owners[member.name] = if are_labels { function } else { 0 };
                }
                group
                    .members
                    .iter()
                    .zip(slots)
                    .try_for_each(|(member, slots)| deep(|| self.member(member, slots, function)))
            }
            _ => Ok(()),
        }
    }

    fn member(&mut self, member: &Function, slots: Slots, mut function: u32) -> Result<(), Span> {
        let (values, second_class) = slots.split(&member.parameters);
        if slots != Slots::None {
            self.require_value_type(
                self.marker.context.variable_type(member.name),
                self.marker.context.span_of(member.name),
            )?;
            self.functions += 1;
            function = self.functions;
            second_class.iter().for_each(|&slot| self.owners[slot] = function);
        }
        self.block(values, &member.body, function)
    }

    fn owner(&self, atom: Atom) -> u32 {
        atom.var().map_or(0, |variable| self.owners[variable])
    }

    fn require_value_type(&mut self, ty: Type, span: Span) -> Result<(), Span> {
        self.marker.value_type(ty).map(drop).ok_or(span)
    }
}
