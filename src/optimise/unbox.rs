//! Replaces each tuple of one field by that field, wherever it is. So a `real`, which is `×[f64]`,
//! is raw in registers, closures, records, constructors, references and arrays alike.
//!
//! ```il
//! il opt v1
//! let real = ⟨1.5⟩ in
//! let cell = %ref_new[×[f64]](real) in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let real = 1.5 in
//! let cell = %ref_new[f64](real) in
//! halt
//! ```
//!
//! No variable may stand for a raw type; see Note [Raw kinds]. If the program still instantiates
//! one with `real`, reals keep their boxes, except where `flatten` takes them off. The same goes
//! for 64-bit words.
//!
//! Needs `specialise` and `instantiate`, which remove the type variables. Raw types have their own
//! kinds after Peyton Jones and Launchbury, "Unboxed Values as First Class Citizens in a Non-Strict
//! Functional Language" (FPCA 1991).

use super::Rewrite;
use super::retype::{all_fields, retype, retype_fields};
use crate::il_cps::primitives::ExnOp;
use crate::il_cps::{
    Block, BlockBuilder, Context, Exit, HandleSet, Operation, Primitive, Statement, deep,
};
use crate::il_types::{Former, Outline, Type};
use rustc_hash::FxHashMap;
use std::mem::take;

pub(crate) fn unbox(body: &mut Block, context: &mut Context<'_>) {
    let still_boxed = instantiated_raw_types(body, context);
    let mut unboxer = Unboxer { still_boxed, done: FxHashMap::default() };
    body.for_each_block_mut(&mut |block| unboxer.remove_boxes(context, block));
    retype(body, context, |context, ty| unboxer.translate(context, ty));
    retype_fields(context.datatypes(), context, |context, field| unboxer.translate(context, field));
    body.for_each_block_mut(&mut |block| box_payloads(block, context));
}

/// What is inside any number of one-field tuples.
fn core(context: &Context<'_>, mut ty: Type) -> Type {
    while let Outline::Tuple(fields) = context.outline(ty)
        && let [only] = *fields
    {
        ty = only;
    }
    ty
}

/// The raw types whose boxes stand where only the kind `Type` may.
fn instantiated_raw_types(body: &mut Block, context: &mut Context<'_>) -> Vec<Type> {
    let mut instances = Vec::new();
    body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Let(_, Operation::Pack { witness, .. }) = statement {
                instances.push(*witness);
            }
        }
        if let Exit::Call(call) = &block.exit {
            instances.extend(&call.type_arguments);
        }
    });
    let mut waiting = Vec::new();
    retype(body, context, |_, ty| {
        waiting.push(ty);
        ty
    });
    waiting.extend(all_fields(context));
    let mut seen = HandleSet::new();
    while let Some(ty) = waiting.pop() {
        if seen.insert(ty) {
            if let Outline::Apply(_, part) | Outline::Lambda(_, part) | Outline::Exists(_, part) =
                context.outline(ty)
            {
                instances.push(part);
            }
            waiting.extend(context.parts(ty));
        }
    }
    [Type::FLOAT, Type::BITS]
        .into_iter()
        .filter(|&raw| instances.iter().any(|&ty| core(context, ty) == raw))
        .collect()
}

struct Unboxer {
    still_boxed: Vec<Type>,
    done: FxHashMap<Type, Type>,
}

impl Unboxer {
    fn contents(&self, context: &Context<'_>, ty: Type) -> Option<Type> {
        match context.outline(ty) {
            Outline::Tuple(fields)
                if fields.len() == 1 && !self.still_boxed.contains(&fields[0]) =>
            {
                Some(fields[0])
            }
            _ => None,
        }
    }

    fn translate(&mut self, context: &mut Context<'_>, ty: Type) -> Type {
        if let Some(&translated) = self.done.get(&ty) {
            return translated;
        }
        deep(|| context.parts(ty).for_each(|part| _ = self.translate(context, part)));
        let translated = match (self.contents(context, ty), context.outline(ty)) {
            (Some(contents), _) => self.done[&contents],
            (_, Outline::Former(Former::Tag, payload)) if self.done[&payload].is_raw() => {
                let boxed = context.tuple(&[self.done[&payload]]);
                context.types().former(Former::Tag, boxed)
            }
            _ => context.map_parts(ty, |part| self.done[&part]),
        };
        self.done.insert(ty, translated);
        translated
    }

    fn remove_boxes(&self, context: &mut Context<'_>, block: &mut Block) {
        for statement in &mut block.statements {
            let Statement::Let(result, operation) = statement else { continue };
            let (tuple, contents) = match *operation {
                Operation::Tuple(ref fields) => (Some(*result), fields[0]),
                Operation::Select(_, tuple) => (tuple.var(), tuple),
                _ => continue,
            };
            if tuple
                .is_some_and(|tuple| self.contents(context, context.variable_type(tuple)).is_some())
            {
                context.note(Rewrite::Unbox);
                *operation = Operation::Copy(contents);
            }
        }
    }
}

/// An `exn` hides the type of its payload, so a raw payload gets its box back.
fn box_payloads(block: &mut Block, context: &mut Context<'_>) {
    for mut statement in take(&mut block.statements) {
        if let Statement::Let(
            result,
            Operation::Primitive {
                primitive: Primitive::Exn(op),
                type_argument: Some(payload),
                arguments,
                ..
            },
        ) = &mut statement
            && payload.is_raw()
        {
            *payload = context.tuple(&[*payload]);
            if *op == ExnOp::Make {
                let boxed = context.copy_variable_at(*result, *payload);
                block.statements.push(Statement::Let(boxed, Operation::Tuple(vec![arguments[1]])));
                arguments[1] = boxed.into();
            }
        }
        block.statements.push(statement);
    }
    if let Exit::MatchTag { payload, matched, .. } = &mut block.exit
        && context.variable_type(*payload).is_raw()
    {
        let ty = context.tuple(&[context.variable_type(*payload)]);
        let boxed = context.copy_variable_at(*payload, ty);
        matched.statements.insert(0, Statement::Let(*payload, Operation::Select(0, boxed.into())));
        *payload = boxed;
    }
}
