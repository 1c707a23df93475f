//! Common subexpression elimination: an operation that has been done already, in the same function, gives way
//! to its result. That goes for a checked one too, since the first has not failed.
//!
//! ```il
//! il opt v1
//! let n = %argument_count() in
//! let a = %int_wrapping_add(n, 1) in
//! let b = %int_wrapping_add(n, 1) in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let n = %argument_count() in
//! let a = %int_wrapping_add(n, 1) in
//! let b = a in
//! halt
//! ```
//!
//! A read of a reference or an array gives way to what was just read or written there.
//!
//! Needs `contify`, since it looks through labels and not through functions. It is the dominator-
//! based method of Briggs, Cooper and Simpson, "Value Numbering" (1997).

use super::Rewrite;
use super::census::Census;
use crate::il_cps::primitives::{Effect, MemoryOp};
use crate::il_cps::{
    Atom, Block, Context, Operation, Primitive, SideTable, Sort, Statement, Var, deep,
};
use crate::il_types::Type;
use rustc_hash::FxHashMap;

/// How many places in memory have their contents remembered at once.
const MOST_PLACES: usize = 8;

pub(crate) fn cse(body: &mut Block, context: &mut Context<'_>) {
    let census = Census::take(body, context);
    Eliminator { context, census, done: FxHashMap::default(), same_as: SideTable::new() }.block(
        body,
        0,
        Vec::new(),
    );
}

/// What a reference, or an array at an index, is known to hold.
#[derive(Clone, Copy)]
struct Stored {
    place: (Atom, Option<Atom>),
    ty: Type,
    value: Atom,
}

struct Eliminator<'a, 's> {
    context: &'a mut Context<'s>,
    census: Census,
    /// The operations around the current point, each with the region that it was done in.
    done: FxHashMap<(Operation, u32), Var>,
    same_as: SideTable<Var, Option<Atom>>,
}

impl Eliminator<'_, '_> {
    /// A region ends at a function and at a return from a call. To keep a result across those costs
    /// about as much as to compute it again, and might keep garbage alive.
    /// What is known of memory ends at any label.
    fn block(&mut self, block: &mut Block, region: u32, mut memory: Vec<Stored>) {
        let mut added = Vec::new();
        for statement in &mut block.statements {
            match statement {
                Statement::Let(result, operation) => {
                    if let Some(value) = self.access(*result, operation, &mut memory) {
                        self.context.note(Rewrite::CseLoad);
                        self.same_as[*result] = Some(value);
                        *operation = Operation::Copy(value);
                    }
                    let Some(key) = self.key(operation).map(|key| (key, region)) else { continue };
                    if let Some(&earlier) = self.done.get(&key) {
                        self.context.note(Rewrite::Cse);
                        self.same_as[*result] = Some(earlier.into());
                        *operation = Operation::Copy(earlier.into());
                    } else {
                        self.done.insert(key.clone(), *result);
                        added.push(key);
                    }
                }
                Statement::Define(group) => {
                    for member in &mut group.members {
                        let is_only_jumped_to =
                            group.sort == Sort::Label && !self.census.escapes(member.name);
                        deep(|| {
                            self.block(
                                &mut member.body,
                                region + u32::from(!is_only_jumped_to),
                                Vec::new(),
                            )
                        });
                    }
                }
                _ => {}
            }
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch, region, memory.clone()));
        added.iter().for_each(|key| _ = self.done.remove(key));
    }

    /// Brings `memory` up to date, and gives the value of a read if that is known.
    fn access(&self, result: Var, operation: &Operation, memory: &mut Vec<Stored>) -> Option<Atom> {
        use MemoryOp::{ArrayGet, ArraySet, RefGet, RefSet};
        let Operation::Primitive { primitive, type_argument, ref arguments, .. } = *operation
        else {
            return None;
        };
        let (Primitive::Memory(op @ (RefGet | RefSet | ArrayGet | ArraySet)), Some(ty)) =
            (primitive, type_argument)
        else {
            memory.retain(|_| primitive.effect() != Effect::Writes);
            return None;
        };
        let index = matches!(op, ArrayGet | ArraySet).then(|| self.resolve(arguments[1]));
        let place = (self.resolve(arguments[0]), index);
        let value = if matches!(op, RefSet | ArraySet) {
            let is_closed = |ty| self.context.is_closed(ty);
            memory.retain(|other| {
                other.place.1.is_some() != index.is_some()
                    || other.ty != ty && is_closed(ty) && is_closed(other.ty)
            });
            self.resolve(*arguments.last()?)
        } else if let Some(stored) = memory.iter().find(|stored| stored.place == place) {
            return Some(stored.value);
        } else {
            result.into()
        };
        memory.truncate(MOST_PLACES - 1);
        memory.insert(0, Stored { place, ty, value });
        None
    }

    fn resolve(&self, atom: Atom) -> Atom {
        atom.var().and_then(|variable| self.same_as[variable]).unwrap_or(atom)
    }

    /// The operation without its failure edge, if doing it again would give the same value.
    fn key(&self, operation: &Operation) -> Option<Operation> {
        let mut key = match *operation {
            // A comparison that is used once is fused with its branch.
            Operation::Primitive { primitive: Primitive::Compare(..), .. } => return None,
            // To keep a string for later would take space without a bound.
            Operation::Primitive { primitive, type_argument, ref arguments, .. }
                if primitive.effect() == Effect::None
                    && primitive.result_type() != Some(Type::STRING) =>
            {
                Operation::Primitive {
                    primitive,
                    type_argument,
                    arguments: arguments.clone(),
                    failure: None,
                }
            }
            Operation::Select(..) | Operation::Tuple(_) => operation.clone(),
            _ => return None,
        };
        key.for_each_operand_mut(|atom| *atom = self.resolve(*atom));
        Some(key)
    }
}
