//! Gives each element of an array of characters or of truth values one byte, in place of eight.
//!
//! ```il
//! il opt v1
//! let label top = λe:exn. uncaught e in
//! let n = %argument_count() in
//! let letters = %array_new[char](n, #"a") else top in
//! let first = %array_get[char](letters, 0) else top in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let label top = λe:exn. uncaught e in
//! let n = %argument_count() in
//! let letters = %bytes_new(n, #"a") else top in
//! let first = %bytes_get(letters, 0) else top in
//! halt
//! ```
//!
//! Code for arrays of an unknown type takes a word for each element, so a program that still has
//! any is left alone. So are arrays that are all known to be short: they lie in the cache anyway,
//! and a word is quicker to reach than a byte.
//!
//! Needs `specialise` to remove the type variables, and `inline` to show the lengths. It follows no
//! paper.

use super::Rewrite;
use super::retype::{fields_of, retype, retype_fields};
use crate::il_cps::primitives::{Comparison, Conversion, MemoryOp, Scalar};
use crate::il_cps::{
    Atom, Block, Context, Exit, HandleSet, Literal, Operation, Primitive, Sort, Statement, Var,
    deep,
};
use crate::il_types::{Former, Outline, Type};
use rustc_hash::FxHashMap;
use std::mem::take;

const SHORT: i64 = 1024;

pub(crate) fn narrow_arrays(body: &mut Block, context: &mut Context<'_>) {
    let elements = elements_of_long_arrays(body);
    if elements.is_empty() || context.is_open() || has_arrays_of_unknowns(body, context) {
        return;
    }
    elements.iter().for_each(|_| context.note(Rewrite::Narrow));
    let mut narrower =
        Narrower { elements, done: FxHashMap::default(), truths: FxHashMap::default() };
    body.for_each_block_mut(&mut |block| narrower.block(block, context));
    retype(body, context, |context, ty| narrower.translate(context, ty));
    retype_fields(context.datatypes(), context, |context, ty| narrower.translate(context, ty));
}

fn elements_of_long_arrays(body: &Block) -> Vec<Type> {
    let mut elements = Vec::new();
    body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Let(
                _,
                Operation::Primitive {
                    primitive: Primitive::Memory(MemoryOp::ArrayNew),
                    type_argument: Some(element @ (Type::BOOL | Type::CHAR)),
                    arguments,
                    ..
                },
            ) = statement
                && !matches!(arguments[0], Atom::Literal(Literal::Int(..=SHORT)))
                && !elements.contains(element)
            {
                elements.push(*element);
            }
        }
    });
    elements
}

/// Whether a substitution could make a type of the program an array of something else.
fn has_arrays_of_unknowns(body: &mut Block, context: &mut Context<'_>) -> bool {
    let mut waiting = Vec::new();
    retype(body, context, |_, ty| {
        waiting.push(ty);
        ty
    });
    let mut seen = HandleSet::new();
    while let Some(ty) = waiting.pop() {
        if !seen.insert(ty) {
            continue;
        }
        match context.outline(ty) {
            Outline::Former(Former::Array, element) if is_unknown(context, element) => return true,
            Outline::Data(name) => waiting.extend(fields_of(context, name)),
            _ => waiting.extend(context.parts(ty)),
        }
    }
    false
}

fn is_unknown(context: &Context<'_>, mut ty: Type) -> bool {
    while let Outline::Apply(function, _) = context.outline(ty) {
        ty = function;
    }
    matches!(context.outline(ty), Outline::Variable(_) | Outline::Anonymous)
}

struct Narrower {
    elements: Vec<Type>,
    done: FxHashMap<Type, Type>,
    /// The byte for each truth value that is a constant.
    truths: FxHashMap<Var, u8>,
}

fn apply(primitive: Primitive, arguments: Vec<Atom>) -> Operation {
    Operation::Primitive { primitive, type_argument: None, arguments, failure: None }
}

const ZERO: Atom = Atom::Literal(Literal::Char(0));

impl Narrower {
    fn translate(&mut self, context: &mut Context<'_>, ty: Type) -> Type {
        if let Some(&translated) = self.done.get(&ty) {
            return translated;
        }
        deep(|| context.parts(ty).for_each(|part| _ = self.translate(context, part)));
        let translated = match context.outline(ty) {
            Outline::Former(Former::Array, element) if self.elements.contains(&element) => {
                Type::BYTES
            }
            _ => context.map_parts(ty, |part| self.done[&part]),
        };
        self.done.insert(ty, translated);
        translated
    }

    fn block(&mut self, block: &mut Block, context: &mut Context<'_>) {
        for statement in take(&mut block.statements) {
            match statement {
                Statement::Let(
                    result,
                    Operation::Primitive {
                        primitive: Primitive::Memory(op),
                        type_argument: Some(element),
                        arguments,
                        failure,
                    },
                ) if self.elements.contains(&element) && on_bytes(op).is_some() => {
                    let access = Access { result, op, element, arguments, failure };
                    self.access(access, &mut block.statements, context);
                }
                Statement::Let(truth, Operation::Construct { ty: Type::BOOL, index, .. }) => {
                    self.truths.insert(truth, index as u8);
                    block.statements.push(statement);
                }
                _ => block.statements.push(statement),
            }
        }
    }

    // Rule Narrow-Array
    fn access(&self, access: Access, written: &mut Vec<Statement>, context: &mut Context<'_>) {
        let Access { result, op, element, mut arguments, mut failure } = access;
        let is_truth = element == Type::BOOL;
        if op == MemoryOp::ArrayEmpty {
            // Making bytes needs a failure edge, although this length never takes it.
            let exception = context.copy_variable_at(result, Type::EXN);
            let body =
                Block::new(Vec::new(), Exit::Uncaught(exception.into()), context.span_of(result));
            let never = context.new_function("never", vec![exception], body);
            failure = Some(never.name.into());
            arguments = vec![Atom::Literal(Literal::Int(0)), ZERO];
            written.push(Statement::define(Sort::Label, never));
        } else if let (true, MemoryOp::ArrayNew | MemoryOp::ArraySet, Some(value)) =
            (is_truth, op, arguments.last_mut())
        {
            *value = match value.var().and_then(|truth| self.truths.get(&truth)) {
                Some(&byte) => Atom::Literal(Literal::Char(byte)),
                None => {
                    let byte = context.copy_variable_at(result, Type::CHAR);
                    let conversion =
                        apply(Primitive::Convert(Conversion::BoolToChar), vec![*value]);
                    written.push(Statement::Let(byte, conversion));
                    byte.into()
                }
            };
        }
        let primitive = on_bytes(op).and_then(Primitive::named).expect("bytes have it too");
        let operation = Operation::Primitive { primitive, type_argument: None, arguments, failure };
        if is_truth && op == MemoryOp::ArrayGet {
            let byte = context.copy_variable_at(result, Type::CHAR);
            let is_set = Primitive::Compare(Scalar::Char, Comparison::Greater);
            written.push(Statement::Let(byte, operation));
            written.push(Statement::Let(result, apply(is_set, vec![byte.into(), ZERO])));
        } else {
            written.push(Statement::Let(result, operation));
        }
    }
}

/// A primitive on an array that is narrowed.
struct Access {
    result: Var,
    op: MemoryOp,
    element: Type,
    arguments: Vec<Atom>,
    failure: Option<Atom>,
}

/// The primitive that does to bytes what this does to an array.
fn on_bytes(op: MemoryOp) -> Option<&'static str> {
    Some(match op {
        MemoryOp::ArrayNew | MemoryOp::ArrayEmpty => "bytes_new",
        MemoryOp::ArrayLength => "bytes_length",
        MemoryOp::ArrayGet => "bytes_get",
        MemoryOp::ArraySet => "bytes_set",
        MemoryOp::ArrayCopy => "bytes_copy",
        MemoryOp::ArrayJoin => "bytes_join",
        MemoryOp::ArraySame => "bytes_same",
        _ => return None,
    })
}
