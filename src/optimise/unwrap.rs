//! Turns a datatype with one constructor into a tuple, unless it is recursive, so that `flatten`
//! and `unbox` can remove it.
//!
//! ```il
//! il opt v1
//! datatype point = Point(int, int)
//! let p = Point(3, 4) in
//! case p of | Point(x, y) ⇒ halt end
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let p = ⟨3, 4⟩ in
//! let x = π₀ p in
//! let y = π₁ p in
//! halt
//! ```
//!
//! Needs `instantiate`, since it leaves a datatype with parameters alone. It follows no paper.

use super::Rewrite;
use super::retype::{retype, retype_fields};
use crate::il_cps::{Atom, Block, Context, Exit, HandleSet, Operation, Statement, deep};
use crate::il_types::{DataId, Outline, Type};
use rustc_hash::FxHashMap;
use std::mem::replace;

pub(crate) fn unwrap(body: &mut Block, context: &mut Context<'_>) {
    let unwrapped = Choice::make(context);
    if unwrapped.is_empty() {
        return;
    }
    let is_unwrapped =
        |ty| matches!(context.outline(ty), Outline::Data(name) if unwrapped.contains_key(&name));
    body.for_each_block_mut(&mut |block| use_tuples(block, context, is_unwrapped));
    let mut translation = Translation { unwrapped: &unwrapped, done: FxHashMap::default() };
    retype(body, context, |context, ty| translation.of(context, ty));
    context.retain_datatypes(|name| !unwrapped.contains_key(&name));
    retype_fields(context.datatypes(), context, |context, field| translation.of(context, field));
    unwrapped.keys().for_each(|_| context.note(Rewrite::Unwrap));
}

fn use_tuples(block: &mut Block, context: &Context<'_>, is_unwrapped: impl Fn(Type) -> bool) {
    while let Exit::Case { scrutinee: Atom::Var(scrutinee), .. } = block.exit
        && is_unwrapped(context.variable_type(scrutinee))
        && let Exit::Case { mut arms, default, .. } = replace(&mut block.exit, Exit::Halt)
    {
        let (fields, body) =
            arms.pop().map_or((Vec::new(), default), |arm| (arm.fields, Some(arm.body)));
        let mut body = body.map_or_else(Block::default, |body| body.into_inner());
        let select =
            |(index, field)| Statement::Let(field, Operation::Select(index, scrutinee.into()));
        block.statements.extend((0..).zip(fields).map(select));
        block.statements.append(&mut body.statements);
        (block.exit, block.span) = (body.exit, body.span);
    }
    for statement in &mut block.statements {
        if let Statement::Let(_, operation) = statement
            && let Operation::Construct { ty, fields, .. } = operation
            && is_unwrapped(*ty)
        {
            *operation = if fields.is_empty() {
                Operation::Copy(Atom::UNIT)
            } else {
                Operation::Tuple(std::mem::take(fields))
            };
        }
    }
}

/// A search through the candidates' fields, which keeps each one that it meets inside itself.
struct Choice<'a> {
    context: &'a Context<'a>,
    candidates: FxHashMap<DataId, Vec<Type>>,
    entered: HandleSet<Type>,
    left: HandleSet<Type>,
}

impl Choice<'_> {
    fn make(context: &Context<'_>) -> FxHashMap<DataId, Vec<Type>> {
        let mut products = context.datatypes();
        products.retain(|&name| context.constructor_count(name) == 1);
        let candidates = products
            .iter()
            .filter(|&&name| context.arity(name) == 0)
            .map(|&name| (name, context.declared_fields(name, 0).to_vec()));
        let mut choice = Choice {
            context,
            candidates: candidates.collect(),
            entered: HandleSet::new(),
            left: HandleSet::new(),
        };
        for name in products {
            context.declared_fields(name, 0).iter().for_each(|&field| choice.visit(field));
        }
        choice.candidates
    }

    fn visit(&mut self, ty: Type) {
        if self.left.contains(ty) {
            return;
        }
        let is_inside_itself = !self.entered.insert(ty);
        deep(|| match self.context.outline(ty) {
            Outline::Data(name) if is_inside_itself => _ = self.candidates.remove(&name),
            Outline::Data(name) => self
                .candidates
                .get(&name)
                .cloned()
                .into_iter()
                .flatten()
                .for_each(|field| self.visit(field)),
            _ => self.context.parts(ty).for_each(|part| self.visit(part)),
        });
        self.left.insert(ty);
    }
}

struct Translation<'a> {
    unwrapped: &'a FxHashMap<DataId, Vec<Type>>,
    done: FxHashMap<Type, Type>,
}

impl Translation<'_> {
    fn of(&mut self, context: &mut Context<'_>, ty: Type) -> Type {
        if let Some(&translated) = self.done.get(&ty) {
            return translated;
        }
        let shape = match context.outline(ty) {
            Outline::Data(name) => {
                self.unwrapped.get(&name).map_or(ty, |fields| context.tuple(fields))
            }
            _ => ty,
        };
        deep(|| context.parts(shape).for_each(|part| _ = self.of(context, part)));
        let translated = context.map_parts(shape, |part| self.done[&part]);
        self.done.insert(ty, translated);
        translated
    }
}
