//! Turns a small datatype that is never stored into a tuple of its constructor and all its fields.
//! `flatten` then passes those in registers, so a function can return a `real option` or an
//! `(int * int) option` without building one.
//!
//! ```il
//! il opt v1
//! datatype option = NONE | SOME(f64)
//! let nothing = NONE in
//! case nothing of | NONE ⇒ halt | SOME(n) ⇒ halt end
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! datatype option = NONE | SOME
//! let nothing = NONE in
//! let nothing1 = ⟨nothing, 0.0⟩ in
//! let nothing2 = π₀ nothing1 in
//! case nothing2 of
//! | NONE ⇒ halt
//! | SOME ⇒
//!   let n = π₁ nothing1 in
//!   halt
//! end
//! ```
//!
//! The fields of the other constructors hold constants, so each must have a type with a constant.
//!
//! Needs `instantiate`, and `flatten` before and after it. It follows no paper.

use super::Rewrite;
use super::dummy::zero;
use super::retype::{all_fields, fields_of, retype, retype_fields};
use crate::il_cps::{Atom, Block, Context, Exit, HandleSet, Operation, Statement, Var, deep};
use crate::il_types::{DataId, Outline, Type};
use rustc_hash::FxHashMap;
use std::mem::take;

/// Of all the constructors together.
const MOST_FIELDS: usize = 4;
/// How deep a constant may be.
const DEEPEST: u32 = 3;

/// The fields of each constructor.
type Fields = Vec<Vec<Type>>;

pub(crate) fn unbox_sums(body: &mut Block, context: &mut Context<'_>) {
    let chosen = choose(body, context);
    if chosen.is_empty() {
        return;
    }
    let mut translation = Translation { chosen: &chosen, done: FxHashMap::default() };
    let mut tags = Vec::new();
    body.for_each_block_mut(&mut |block| use_tuples(block, context, &chosen, &mut tags));
    retype(body, context, |context, ty| translation.of(context, ty));
    retype_fields(context.datatypes(), context, |context, field| translation.of(context, field));
    // The constructors themselves are what still has the datatype.
    let mut is_tag = HandleSet::new();
    for (tag, ty) in tags {
        is_tag.insert(tag);
        context.set_type(tag, ty);
    }
    body.for_each_block_mut(&mut |block| {
        for statement in &mut block.statements {
            if let Statement::Let(tag, Operation::Construct { ty, .. }) = statement
                && is_tag.contains(*tag)
            {
                *ty = context.variable_type(*tag);
            }
        }
    });
    for (&name, fields) in &chosen {
        context.note(Rewrite::UnboxSum);
        (0..fields.len() as u32).for_each(|it| context.set_declared_fields(name, it, Vec::new()));
    }
}

fn choose(body: &Block, context: &Context<'_>) -> FxHashMap<DataId, Fields> {
    let mut stored = Stored { context, seen: HandleSet::new(), datatypes: HandleSet::new() };
    all_fields(context).for_each(|field| stored.inside_object(field));
    body.for_each_block(&mut |block| {
        block.for_each_binder(|variable| stored.visit(context.variable_type(variable)));
    });
    let is_worthwhile = |&name: &DataId| {
        let fields: Vec<Type> = fields_of(context, name).take(MOST_FIELDS + 1).collect();
        !context.is_open()
            && !stored.datatypes.contains(name)
            && context.arity(name) == 0
            && context.constructor_count(name) > 1
            && fields.len() <= MOST_FIELDS
            // A lone field needs no object, unless it is raw.
            && (fields.len() > 1 || fields.iter().any(|field| field.is_raw()))
            && fields.iter().all(|&field| constant(context, field, DEEPEST).is_some())
    };
    let with_fields = |name| {
        let constructors = 0..context.constructor_count(name);
        (name, constructors.map(|index| context.declared_fields(name, index).to_vec()).collect())
    };
    context.datatypes().into_iter().filter(is_worthwhile).map(with_fields).collect()
}

/// Finds the datatypes that are part of any type but a function's.
struct Stored<'a> {
    context: &'a Context<'a>,
    seen: HandleSet<Type>,
    datatypes: HandleSet<DataId>,
}

impl Stored<'_> {
    fn visit(&mut self, ty: Type) {
        if self.seen.insert(ty) {
            let is_function = matches!(self.context.outline(ty), Outline::Not(_));
            for part in self.context.parts(ty) {
                deep(|| if is_function { self.visit(part) } else { self.inside_object(part) });
            }
        }
    }

    fn inside_object(&mut self, ty: Type) {
        match self.context.outline(ty) {
            Outline::Data(name) => _ = self.datatypes.insert(name),
            _ => self.visit(ty),
        }
    }
}

/// A value that can be static data.
enum Constant {
    Atom(Atom),
    Tuple(Type, Vec<Constant>),
    Constructor(Type, u32, Vec<Constant>),
}

fn constant(context: &Context<'_>, ty: Type, depth: u32) -> Option<Constant> {
    if let Some(zero) = zero(ty) {
        return Some(Constant::Atom(Atom::Literal(zero)));
    }
    let each = |types: &[Type]| -> Option<Vec<Constant>> {
        let constants = types.iter().map(|&ty| constant(context, ty, depth.checked_sub(1)?));
        (types.len() <= MOST_FIELDS).then(|| constants.collect())?
    };
    match context.outline(ty) {
        _ if ty == Type::UNIT => Some(Constant::Atom(Atom::UNIT)),
        Outline::Tuple(fields) => Some(Constant::Tuple(ty, each(fields)?)),
        Outline::Data(name) => {
            let fields = |index| context.declared_fields(name, index);
            let index = (0..context.constructor_count(name)).min_by_key(|&it| fields(it).len())?;
            Some(Constant::Constructor(ty, index, each(fields(index))?))
        }
        _ => None,
    }
}

impl Constant {
    fn write(self, like: Var, context: &mut Context<'_>, statements: &mut Vec<Statement>) -> Atom {
        let mut each = |parts: Vec<Constant>| {
            parts.into_iter().map(|part| part.write(like, context, statements)).collect()
        };
        let (ty, operation) = match self {
            Constant::Atom(atom) => return atom,
            Constant::Tuple(ty, fields) => (ty, Operation::Tuple(each(fields))),
            Constant::Constructor(ty, index, fields) => {
                (ty, Operation::Construct { ty, index, fields: each(fields) })
            }
        };
        let variable = context.copy_variable_at(like, ty);
        statements.push(Statement::Let(variable, operation));
        variable.into()
    }
}

/// Adds to `tags` each new variable that holds a constructor alone, with its datatype.
fn use_tuples(
    block: &mut Block,
    context: &mut Context<'_>,
    chosen: &FxHashMap<DataId, Fields>,
    tags: &mut Vec<(Var, Type)>,
) {
    let fields_in = |context: &Context<'_>, ty| match context.outline(ty) {
        Outline::Data(name) => chosen.get(&name),
        _ => None,
    };
    for mut statement in take(&mut block.statements) {
        if let Statement::Let(value, operation) = &mut statement
            && let Operation::Construct { ty, index, ref mut fields } = *operation
            && let Some(all) = fields_in(context, ty)
        {
            let tag = context.copy_variable(*value);
            tags.push((tag, ty));
            let alone = Operation::Construct { ty, index, fields: Vec::new() };
            block.statements.push(Statement::Let(tag, alone));
            let mut parts = vec![tag.into()];
            for (constructor, types) in (0..).zip(all) {
                if constructor == index {
                    parts.append(fields);
                    continue;
                }
                for &ty in types {
                    let filler = constant(context, ty, DEEPEST).expect("`choose` has found one");
                    parts.push(filler.write(*value, context, &mut block.statements));
                }
            }
            *operation = Operation::Tuple(parts);
        }
        block.statements.push(statement);
    }
    if let Exit::Case { scrutinee, arms, .. } = &mut block.exit
        && let Atom::Var(whole) = *scrutinee
        && let Some(all) = fields_in(context, context.variable_type(whole))
    {
        let tag = context.copy_variable(whole);
        tags.push((tag, context.variable_type(whole)));
        block.statements.push(Statement::Let(tag, Operation::Select(0, whole.into())));
        *scrutinee = tag.into();
        for arm in arms {
            let before: usize = all[..arm.constructor as usize].iter().map(Vec::len).sum();
            let select =
                |(index, field)| Statement::Let(field, Operation::Select(index, whole.into()));
            let selections = (1 + before as u32..).zip(take(&mut arm.fields)).map(select);
            arm.body.statements.splice(0..0, selections);
        }
    }
}

struct Translation<'a> {
    chosen: &'a FxHashMap<DataId, Fields>,
    done: FxHashMap<Type, Type>,
}

impl Translation<'_> {
    /// A field with a constant has no chosen datatype in it, since that would be stored.
    fn of(&mut self, context: &mut Context<'_>, ty: Type) -> Type {
        if let Some(&translated) = self.done.get(&ty) {
            return translated;
        }
        let translated = match context.outline(ty) {
            Outline::Data(name) if self.chosen.contains_key(&name) => {
                let fields = self.chosen[&name].iter().flatten().copied();
                context.tuple(&[ty].into_iter().chain(fields).collect::<Vec<Type>>())
            }
            _ => {
                deep(|| context.parts(ty).for_each(|part| _ = self.of(context, part)));
                context.map_parts(ty, |part| self.done[&part])
            }
        };
        self.done.insert(ty, translated);
        translated
    }
}
