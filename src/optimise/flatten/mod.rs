//! Passes the fields of a tuple in place of the tuple, and nothing in place of an unused value.
//!
//! ```il
//! il opt v1
//! let say = λ⟨pair:×[string, int], unused:int⟩. let s = π₀ pair in let _ = %print(s) in halt in
//! let pair = ⟨"one", 1⟩ in
//! say ⟨pair, 0⟩
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let say = λ⟨pair:string, pair1:int⟩.
//!   let pair2 = ⟨pair, pair1⟩ in
//!   let s = π₀ pair2 in
//!   let _ = %print(s) in
//!   halt
//! in
//! let pair = ⟨"one", 1⟩ in
//! let pair1 = π₀ pair in
//! let pair2 = π₁ pair in
//! say ⟨pair1, pair2⟩
//! ```
//!
//! This goes for the parameters of functions and labels, for results, and for the fields of
//! constructors. A sender takes the tuple apart and a receiver builds it again, for `shrink` to
//! remove. As `real` is `×[f64]`, this also unboxes reals.
//!
//! A value is unused if it only goes into unused values, or into references and arrays of a type
//! that nothing reads, unless the write may let go of an object. The operations that compute
//! it go too.
//!
//! Needs `specialise` to change functions that are values. After Ziarek, Weeks and Jagannathan,
//! "Flattening Tuples in an SSA Intermediate Representation" (HOSC 2008).

mod flow;
mod plan;
mod separate;

use super::Rewrite;
use super::dummy::zero;
use crate::il_cps::primitives::MemoryOp;
use crate::il_cps::{Atom, Block, Context, Exit, Operation, Primitive, Statement, Var, deep};
use crate::il_types::{DataId, Outline, Type};
use flow::{Flow, Places, Position, tuple_fields};
use plan::{Passing, Plan};
use rustc_hash::FxHashMap;
use std::mem::take;

pub(crate) fn flatten(body: &mut Block, context: &mut Context<'_>) {
    separate::separate(body, context);
    let flow = Flow::follow(body, context);
    let plan = Plan::make(&flow);
    let mut flattener =
        Flattener { context, places: flow.places, plan, translated: FxHashMap::default() };
    flattener.block(body);
    for name in flattener.context.datatypes() {
        (0..flattener.context.constructor_count(name))
            .for_each(|index| flattener.constructor(name, index));
    }
}

struct Flattener<'a, 's> {
    context: &'a mut Context<'s>,
    places: Places,
    plan: Plan,
    translated: FxHashMap<Type, Type>,
}

/// Types.
impl Flattener<'_, '_> {
    fn translate(&mut self, ty: Type) -> Type {
        if let Some(&translated) = self.translated.get(&ty) {
            return translated;
        }
        let translated = deep(|| match self.context.outline(ty) {
            Outline::Not(_) => self.continuation_type(self.places.of_type.get(&ty).copied(), ty),
            _ => {
                self.context.parts(ty).for_each(|part| _ = self.translate(part));
                self.context.map_parts(ty, |part| self.translated[&part])
            }
        });
        self.translated.insert(ty, translated);
        translated
    }

    fn continuation_type(&mut self, first: Option<Position>, ty: Type) -> Type {
        let Some(signature) = self.context.as_not(ty) else { return ty };
        let (values, slots) = signature.slots().split(signature.parameters());
        let mut parameters = self.spread_types(first, values);
        for (slot, &ty) in slots.iter().enumerate() {
            let first = first.map(|first| first.of_slot(slot, &signature, self.context));
            parameters.push(self.continuation_type(first, ty));
        }
        self.context.not_like(&signature, &parameters, signature.slots())
    }

    fn spread_types(&mut self, first: Option<Position>, types: &[Type]) -> Vec<Type> {
        let mut spread = Vec::new();
        for (index, &ty) in types.iter().enumerate() {
            let ty = self.translate(ty);
            match first.map_or(Passing::Whole, |first| self.plan.at(first.plus(index))) {
                Passing::Whole => spread.push(ty),
                Passing::Fields => spread.extend(tuple_fields(self.context, ty)),
                Passing::Nothing => {}
            }
        }
        spread
    }

    fn constructor(&mut self, name: DataId, index: u32) {
        let first = self.places.of_constructor.get(&(name, index)).copied();
        let fields = self.context.declared_fields(name, index).to_vec();
        let fields = self.spread_types(first, &fields);
        self.context.set_declared_fields(name, index, fields);
    }

    fn retype(&mut self, variable: Var) {
        let ty = self.context.variable_type(variable);
        let ty = match self.places.of_known.get(&variable) {
            Some(&first) => self.continuation_type(Some(first), ty),
            None => self.translate(ty),
        };
        self.context.set_type(variable, ty);
    }
}

/// Terms.
impl Flattener<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for mut statement in take(&mut block.statements) {
            match &mut statement {
                Statement::Let(variable, operation) if self.is_unused(*variable) => {
                    self.drop(*variable, operation, &mut block.statements);
                    continue;
                }
                Statement::Let(variable, operation) => {
                    if let Operation::Construct { ty, index, fields } = operation {
                        let first = self.places.of_constructor[&(self.datatype(*ty), *index)];
                        *fields = self.send(first, fields, &mut block.statements);
                    }
                    operation.for_each_type_mut(|ty| *ty = self.translate(*ty));
                    self.retype(*variable);
                }
                Statement::Unpack { value, .. } => self.retype(*value),
                Statement::Define(group) => {
                    group.members.iter().for_each(|member| self.retype(member.name));
                    for member in &mut group.members {
                        let slots = member
                            .parameters
                            .split_off(member.parameters.len() - member.slots.count());
                        slots.iter().for_each(|&slot| self.retype(slot));
                        let first = self.places.of_callee[&member.name];
                        deep(|| self.receive(first, &mut member.parameters, &mut member.body));
                        member.parameters.extend(slots);
                    }
                }
                _ => {}
            }
            block.statements.push(statement);
        }
        self.exit(&mut block.exit, &mut block.statements);
    }

    fn is_unused(&self, result: Var) -> bool {
        self.places.of_operation[result].is_some_and(|user| self.plan.at(user) == Passing::Nothing)
    }

    /// Of a write, its result is left, and for an array the check of its index. A new array is
    /// still made, of zeros.
    fn drop(&mut self, result: Var, operation: &Operation, statements: &mut Vec<Statement>) {
        self.context.note(Rewrite::FlattenUnused);
        let &Operation::Primitive {
            primitive: Primitive::Memory(op),
            type_argument: Some(element),
            ref arguments,
            failure,
        } = operation
        else {
            return;
        };
        let element = self.translate(element);
        let on_array = |op, arguments| Operation::Primitive {
            primitive: Primitive::Memory(op),
            type_argument: Some(element),
            arguments,
            failure,
        };
        let left = match (op, zero(element)) {
            (MemoryOp::ArrayNew, Some(zero)) => {
                on_array(op, vec![arguments[0], Atom::Literal(zero)])
            }
            (MemoryOp::ArraySet, _) => {
                let check = on_array(MemoryOp::ArrayGet, arguments[..2].to_vec());
                let unused = self.context.copy_variable_at(result, element);
                statements.push(Statement::Let(unused, check));
                Operation::Copy(Atom::UNIT)
            }
            (MemoryOp::RefSet, _) => Operation::Copy(Atom::UNIT),
            _ => return,
        };
        statements.push(Statement::Let(result, left));
    }

    fn exit(&mut self, exit: &mut Exit, statements: &mut Vec<Statement>) {
        match exit {
            Exit::Call(call) => {
                let Atom::Var(callee) = call.callee else { return };
                let slots = self
                    .context
                    .as_not(self.context.variable_type(callee))
                    .map_or(0, |signature| signature.slots().count());
                let in_slots = call.arguments.split_off(call.arguments.len() - slots);
                call.arguments =
                    self.send(self.places.of_callee[&callee], &call.arguments, statements);
                call.arguments.extend(in_slots);
                call.type_arguments.iter_mut().for_each(|ty| *ty = self.translate(*ty));
            }
            Exit::Case { scrutinee: Atom::Var(scrutinee), arms, default } => {
                let name = self.datatype(self.context.variable_type(*scrutinee));
                for arm in arms {
                    let first = self.places.of_constructor[&(name, arm.constructor)];
                    deep(|| self.receive(first, &mut arm.fields, &mut arm.body));
                }
                default.iter_mut().for_each(|default| deep(|| self.block(default)));
            }
            _ => exit.for_each_branch_mut(|bound, branch| {
                bound.iter().for_each(|&variable| self.retype(variable));
                self.block(branch);
            }),
        }
    }

    fn datatype(&self, ty: Type) -> DataId {
        self.context.as_data(ty).expect("the checker gives constructors a datatype").0
    }

    /// A new variable for each field of the tuple.
    fn fields_of(&mut self, tuple: Var) -> Vec<Var> {
        let fields = self.context.fields_of(self.context.variable_type(tuple)).unwrap_or_default();
        fields.into_iter().map(|ty| self.context.copy_variable_at(tuple, ty)).collect()
    }

    fn send(
        &mut self,
        first: Position,
        values: &[Atom],
        statements: &mut Vec<Statement>,
    ) -> Vec<Atom> {
        let mut sent = Vec::with_capacity(values.len());
        for (index, &value) in values.iter().enumerate() {
            match (self.plan.at(first.plus(index)), value) {
                (Passing::Whole, _) => sent.push(value),
                (Passing::Fields, Atom::Var(tuple)) => {
                    for (index, field) in (0..).zip(self.fields_of(tuple)) {
                        statements.push(Statement::Let(field, Operation::Select(index, value)));
                        sent.push(field.into());
                    }
                }
                (Passing::Fields | Passing::Nothing, _) => {}
            }
        }
        sent
    }

    fn receive(&mut self, first: Position, binders: &mut Vec<Var>, body: &mut Block) {
        let mut rebuilt = Vec::new();
        for (index, binder) in take(binders).into_iter().enumerate() {
            self.retype(binder);
            match self.plan.at(first.plus(index)) {
                Passing::Whole => binders.push(binder),
                Passing::Nothing => self.context.note(Rewrite::FlattenUnused),
                Passing::Fields => {
                    self.context.note(Rewrite::FlattenTuple);
                    let fields = self.fields_of(binder);
                    rebuilt.push(Statement::Let(
                        binder,
                        Operation::Tuple(fields.iter().copied().map(Atom::Var).collect()),
                    ));
                    binders.extend(fields);
                }
            }
        }
        self.block(body);
        body.statements.splice(0..0, rebuilt);
    }
}
