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
//! Needs `contify`, since it looks through labels and not through functions. It is the dominator-
//! based method of Briggs, Cooper and Simpson, "Value Numbering" (1997).

use super::Rewrite;
use super::census::Census;
use crate::il_cps::primitives::Effect;
use crate::il_cps::{
    Atom, Block, Context, Operation, Primitive, SideTable, Sort, Statement, Var, deep,
};
use crate::il_types::Type;
use rustc_hash::FxHashMap;

pub(crate) fn cse(body: &mut Block, context: &mut Context<'_>) {
    let census = Census::take(body, context);
    Eliminator { context, census, done: FxHashMap::default(), same_as: SideTable::new() }
        .block(body, 0);
}

struct Eliminator<'a, 's> {
    context: &'a mut Context<'s>,
    census: Census,
    /// The operations around the current point, each with the region that it was done in.
    done: FxHashMap<(Operation, u32), Var>,
    same_as: SideTable<Var, Option<Var>>,
}

impl Eliminator<'_, '_> {
    /// A region ends at a function and at a return from a call. To keep a result across those costs
    /// about as much as to compute it again, and might keep garbage alive.
    fn block(&mut self, block: &mut Block, region: u32) {
        let mut added = Vec::new();
        for statement in &mut block.statements {
            match statement {
                Statement::Let(result, operation) => {
                    let Some(key) = self.key(operation).map(|key| (key, region)) else { continue };
                    if let Some(&earlier) = self.done.get(&key) {
                        self.context.note(Rewrite::Cse);
                        self.same_as[*result] = Some(earlier);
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
                            self.block(&mut member.body, region + u32::from(!is_only_jumped_to))
                        });
                    }
                }
                _ => {}
            }
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch, region));
        added.iter().for_each(|key| _ = self.done.remove(key));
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
        key.for_each_operand_mut(|atom| {
            *atom = atom.var().and_then(|variable| self.same_as[variable]).map_or(*atom, Atom::Var)
        });
        Some(key)
    }
}
