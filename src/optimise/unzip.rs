//! Turns an array of tuples into a tuple of arrays, so that its elements need no objects.
//!
//! ```il
//! il opt v1
//! let label h = λe:exn. uncaught e in
//! let pair = ⟨"one", 1⟩ in
//! let pairs = %array_new[×[string, int]](9, pair) else h in
//! let _ = %array_set[×[string, int]](pairs, 3, pair) else h in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let label h = λe:exn. uncaught e in
//! let pair = ⟨"one", 1⟩ in
//! let pair1 = π₀ pair in
//! let pairs = %array_new[string](9, pair1) else h in
//! let pair2 = π₁ pair in
//! let pairs1 = %array_new[int](9, pair2) else h in
//! let pairs2 = ⟨pairs, pairs1⟩ in
//! let pairs3 = π₀ pairs2 in
//! let pair3 = π₀ pair in
//! let _ = %array_set[string](pairs3, 3, pair3) else h in
//! let pairs4 = π₁ pairs2 in
//! let pair4 = π₁ pair in
//! let _1 = %array_set[int](pairs4, 3, pair4) else h in
//! let _2 = ⟨⟩ in
//! halt
//! ```
//!
//! It goes by types: all arrays of one tuple are unzipped, or none. That is done only if it takes
//! allocation away and adds none, so some store must be given a new tuple, and no element that is
//! read may be needed whole.
//!
//! Needs `specialise`, since no array of a type variable may be left. `flatten` and `shrink` remove
//! the tuples. It follows no paper.

use super::Rewrite;
use super::census::Census;
use super::retype::{all_fields, retype, retype_fields};
use crate::il_cps::primitives::MemoryOp;
use crate::il_cps::{
    Atom, Block, BlockBuilder, Context, HandleSet, Operation, Primitive, SideTable, Statement, Var,
    deep,
};
use crate::il_types::{Former, Outline, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::take;

/// Each field costs a bounds check and perhaps a cache miss, and a word even where elements would
/// share one tuple. Numbers cost neither a write barrier nor the collector's time.
const MOST_FIELDS: usize = 4;
const MOST_NUMBERS: usize = 8;

pub(crate) fn unzip(body: &mut Block, context: &mut Context<'_>) {
    let mut chosen = given_new_tuples(body, context);
    if chosen.is_empty() || context.is_open() || has_open_array(body, context) {
        return;
    }
    let survey = Survey::take(body, context, &mut chosen);
    if chosen.is_empty() {
        return;
    }
    chosen.iter().for_each(|_| context.note(Rewrite::Unzip));
    let mut translation = Translation { chosen: &chosen, done: FxHashMap::default() };
    retype(body, context, |context, ty| translation.of(context, ty));
    retype_fields(context.datatypes(), context, |context, field| translation.of(context, field));
    let mut unzipper = Unzipper { survey, chosen, fields: FxHashMap::default() };
    body.for_each_block_mut(&mut |block| unzipper.block(block, context));
}

/// The tuple types of the right size that are built, and stored in an array.
fn given_new_tuples(body: &Block, context: &Context<'_>) -> FxHashSet<Type> {
    let mut built = HandleSet::new();
    let mut stored = FxHashSet::default();
    body.for_each_block(&mut |block| {
        for statement in &block.statements {
            match statement {
                Statement::Let(tuple, Operation::Tuple(_)) => _ = built.insert(*tuple),
                Statement::Let(_, Operation::Primitive { primitive, arguments, .. })
                    if *primitive == Primitive::Memory(MemoryOp::ArraySet) =>
                {
                    let tuple = arguments[2].var().filter(|&tuple| built.contains(tuple));
                    stored.extend(tuple.map(|tuple| context.variable_type(tuple)));
                }
                _ => {}
            }
        }
    });
    stored.retain(|&tuple| {
        let fields = context.fields_of(tuple).unwrap_or_default();
        let is_number = |&field: &Type| field.is_raw() || [Type::INT, Type::WORD].contains(&field);
        let most = if fields.iter().all(is_number) { MOST_NUMBERS } else { MOST_FIELDS };
        (1..=most).contains(&fields.len())
    });
    stored
}

/// Whether a substitution could turn one type of arrays into another.
fn has_open_array(body: &mut Block, context: &mut Context<'_>) -> bool {
    let mut waiting: Vec<Type> = all_fields(context).collect();
    retype(body, context, |_, ty| {
        waiting.push(ty);
        ty
    });
    let mut seen = HandleSet::new();
    while let Some(ty) = waiting.pop() {
        if seen.insert(ty) {
            if element_of(context, ty).is_some() && !context.is_closed(ty) {
                return true;
            }
            waiting.extend(context.parts(ty));
        }
    }
    false
}

fn element_of(context: &Context<'_>, ty: Type) -> Option<Type> {
    match context.outline(ty) {
        Outline::Former(Former::Array, element) => Some(element),
        _ => None,
    }
}

/// A primitive on arrays of a chosen type.
struct Access {
    element: Type,
    op: MemoryOp,
    /// The positions of the arguments that are such arrays, or elements.
    zipped: Vec<usize>,
    makes_array: bool,
}

#[derive(Default)]
struct Survey {
    accesses: FxHashMap<Var, Access>,
    /// For each element that is read, a bit for each field that is selected from it.
    selected: SideTable<Var, u32>,
    /// Those that are stored again.
    stored: HandleSet<Var>,
}

impl Survey {
    /// Also drops the types that must stay as they are.
    fn take(body: &Block, context: &Context<'_>, chosen: &mut FxHashSet<Type>) -> Survey {
        let mut survey = Survey::default();
        let mut whole_uses = Census::take(body, context).uses;
        body.for_each_block(&mut |block| {
            for statement in &block.statements {
                let Statement::Let(result, operation) = statement else { continue };
                match *operation {
                    Operation::Select(index, Atom::Var(tuple))
                        if survey.accesses.get(&tuple).is_some_and(|it| !it.makes_array) =>
                    {
                        survey.selected[tuple] |= 1 << index;
                        whole_uses[tuple] -= 1;
                    }
                    Operation::Primitive {
                        primitive: Primitive::Memory(op),
                        type_argument: Some(element),
                        ref arguments,
                        ..
                    } if chosen.contains(&element) => {
                        let Some(access) = access(context, op, element, arguments, *result) else {
                            continue;
                        };
                        if matches!(op, MemoryOp::ArrayNew | MemoryOp::ArraySet)
                            && let Some(&Atom::Var(tuple)) = arguments.last()
                        {
                            survey.stored.insert(tuple);
                            whole_uses[tuple] -= 1;
                        }
                        survey.accesses.insert(*result, access);
                    }
                    // These see which values are one object, and a tuple of arrays may be copied.
                    Operation::Primitive { primitive, type_argument: Some(_), .. }
                        if !matches!(primitive, Primitive::Memory(_) | Primitive::Exn(_)) =>
                    {
                        chosen.clear();
                    }
                    _ => {}
                }
            }
        });
        for (&result, access) in &survey.accesses {
            if access.op == MemoryOp::ArrayGet && whole_uses[result] > 0 {
                chosen.remove(&access.element);
            }
        }
        survey
    }
}

/// Nothing, if the primitive works on a reference.
fn access(
    context: &Context<'_>,
    op: MemoryOp,
    element: Type,
    arguments: &[Atom],
    result: Var,
) -> Option<Access> {
    let is_array = |variable| element_of(context, context.variable_type(variable)) == Some(element);
    let makes_array = is_array(result);
    let is_zipped = |variable| is_array(variable) || context.variable_type(variable) == element;
    let zipped = (0..arguments.len()).filter(|&at| arguments[at].var().is_some_and(is_zipped));
    (makes_array || arguments.iter().filter_map(|atom| atom.var()).any(is_array)).then(|| Access {
        element,
        op,
        zipped: zipped.collect(),
        makes_array,
    })
}

struct Translation<'a> {
    chosen: &'a FxHashSet<Type>,
    done: FxHashMap<Type, Type>,
}

impl Translation<'_> {
    fn of(&mut self, context: &mut Context<'_>, ty: Type) -> Type {
        if let Some(&translated) = self.done.get(&ty) {
            return translated;
        }
        deep(|| context.parts(ty).for_each(|part| _ = self.of(context, part)));
        let translated = match element_of(context, ty) {
            Some(tuple) if self.chosen.contains(&tuple) => {
                let mut fields = context.fields_of(self.done[&tuple]).unwrap_or_default();
                for field in &mut fields {
                    *field = context.types().former(Former::Array, *field);
                }
                context.tuple(&fields)
            }
            _ => context.map_parts(ty, |part| self.done[&part]),
        };
        self.done.insert(ty, translated);
        translated
    }
}

/// It works on a program whose types have been translated.
struct Unzipper {
    survey: Survey,
    chosen: FxHashSet<Type>,
    /// The variable that has each field of an element that is read.
    fields: FxHashMap<(Var, u32), Var>,
}

impl Unzipper {
    fn block(&mut self, block: &mut Block, context: &mut Context<'_>) {
        for mut statement in take(&mut block.statements) {
            if let Statement::Let(result, operation) = &mut statement {
                if let Operation::Select(index, Atom::Var(tuple)) = *operation
                    && let Some(&field) = self.fields.get(&(tuple, index))
                {
                    *operation = Operation::Copy(field.into());
                } else if let Some(access) = self.survey.accesses.remove(result)
                    && self.chosen.contains(&access.element)
                {
                    self.access(&access, *result, operation, &mut block.statements, context);
                    continue;
                }
            }
            block.statements.push(statement);
        }
    }

    /// The first of the new primitives fails if any would, so a failure changes nothing.
    fn access(
        &mut self,
        access: &Access,
        result: Var,
        operation: &Operation,
        statements: &mut Vec<Statement>,
        context: &mut Context<'_>,
    ) {
        let Operation::Primitive { primitive, type_argument: Some(tuple), arguments, failure } =
            operation
        else {
            unreachable!("the survey found a primitive here");
        };
        let is_read = access.op == MemoryOp::ArrayGet;
        let is_stored = self.survey.stored.contains(result);
        let wanted = match access.op {
            MemoryOp::ArrayLength | MemoryOp::ArraySame => 1,
            // Even a read that nothing uses may fail.
            MemoryOp::ArrayGet if !is_stored => self.survey.selected[result].max(1),
            _ => u32::MAX,
        };
        let fields = context.fields_of(*tuple).unwrap_or_default();
        let mut parts: Vec<Atom> = Vec::new();
        for (index, field) in (0..).zip(fields).filter(|&(index, _)| wanted >> index & 1 == 1) {
            let mut arguments = arguments.clone();
            for &position in &access.zipped {
                let whole = context.type_of(arguments[position]);
                let ty = context.fields_of(whole).unwrap_or_default()[index as usize];
                let part =
                    context.copy_variable_at(arguments[position].var().unwrap_or(result), ty);
                statements
                    .push(Statement::Let(part, Operation::Select(index, arguments[position])));
                arguments[position] = part.into();
            }
            let ty = match access.makes_array {
                true => context.types().former(Former::Array, field),
                false if is_read => field,
                false => context.variable_type(result),
            };
            let part = context.copy_variable_at(result, ty);
            let operation = Operation::Primitive {
                primitive: *primitive,
                type_argument: Some(field),
                arguments,
                failure: *failure,
            };
            statements.push(Statement::Let(part, operation));
            self.fields.extend(is_read.then_some(((result, index), part)));
            parts.push(part.into());
        }
        if access.makes_array || is_read && is_stored {
            statements.push(Statement::Let(result, Operation::Tuple(parts)));
        } else if !is_read {
            let is_unit = context.variable_type(result) == Type::UNIT;
            let value = if is_unit { Atom::UNIT } else { parts[0] };
            statements.push(Statement::Let(result, Operation::Copy(value)));
        }
    }
}
