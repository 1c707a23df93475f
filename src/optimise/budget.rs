//! Limits on optional work. Past them a pass leaves the program as it is, and it still compiles.

use crate::il_cps::{Block, Context, Statement};
use crate::il_types::{Kind, Outline, Type};
use rustc_hash::FxHashSet;

/// So many operands weigh as much as one statement.
const OPERANDS_PER_STATEMENT: usize = 8;
/// The most nodes in a type function that is substituted.
const LARGEST_TYPE_FUNCTION: usize = 64;

/// How much a pass may still add to a program.
pub(super) struct Budget(usize);

impl Budget {
    /// `growth` times the weight of the program, and an allowance so that small ones are not held back.
    pub fn new(body: &Block, growth: usize, allowance: usize) -> Budget {
        Budget::after_copies(body, growth, allowance, 0)
    }

    /// For all the runs of a pass together. The copies of earlier runs are paid for, and earn nothing.
    pub fn after_copies(body: &Block, growth: usize, allowance: usize, copied: usize) -> Budget {
        Budget((growth * weight(body).saturating_sub(copied) + allowance).saturating_sub(copied))
    }

    /// Takes the cost, unless less than that is left.
    pub fn spend(&mut self, cost: usize) -> bool {
        self.0.checked_sub(cost).inspect(|&rest| self.0 = rest).is_some()
    }
}

/// What a copy of the block costs: its size, with more for wide statements.
pub(super) fn weight(block: &Block) -> usize {
    let mut statements = 0;
    let mut operands = 0;
    block.for_each_block(&mut |block| {
        statements += block.statements.len() + 1;
        for statement in &block.statements {
            statement.for_each_operand(|_| operands += 1);
            if let Statement::Define(group) = statement {
                operands += group.members.iter().map(|it| it.parameters.len()).sum::<usize>();
            }
        }
        block.exit.for_each_operand(|_| operands += 1);
        block.exit.for_each_branch(|bound, _| operands += bound.len());
    });
    statements + operands / OPERANDS_PER_STATEMENT
}

pub(super) fn is_type_function(context: &Context<'_>, ty: Type) -> bool {
    matches!(context.outline(ty), Outline::Lambda(..))
}

/// Whether substituting these types multiplies the size of another by no more than a constant.
///
/// Types are shared, so only a type function can do worse. If each of n functions passes on
/// `λα. φ[φ[α]]` for its own φ, the last gets a type that is 2ⁿ deep. A function of functions can do
/// as much in one step.
pub(super) fn are_cheap_to_substitute(context: &Context<'_>, types: &[Type]) -> bool {
    types.iter().filter(|&&ty| is_type_function(context, ty)).all(|&function| {
        let mut seen = FxHashSet::default();
        let mut waiting = vec![function];
        while let Some(ty) = waiting.pop() {
            let takes_function =
                matches!(context.outline(ty), Outline::Lambda(kind, _) if kind != Kind::TYPE);
            if takes_function || seen.len() > LARGEST_TYPE_FUNCTION {
                return false;
            }
            if seen.insert(ty) {
                waiting.extend(context.parts(ty));
            }
        }
        true
    })
}
