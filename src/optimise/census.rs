//! Counts the uses of each variable.

use crate::il_cps::{Atom, Block, Context, Exit, SideTable, Var};

pub(super) struct Census {
    pub uses: SideTable<Var, u32>,
    /// The uses as the callee of a call.
    pub calls: SideTable<Var, u32>,
}

impl Census {
    pub fn take(body: &Block, context: &Context<'_>) -> Census {
        let count = context.variable_count();
        let mut census = Census {
            uses: SideTable::with_capacity(count),
            calls: SideTable::with_capacity(count),
        };
        body.for_each_block(&mut |block| {
            for_each_use(block, |variable| census.uses[variable] += 1);
            if let Exit::Call(call) = &block.exit
                && let Atom::Var(callee) = call.callee
            {
                census.calls[callee] += 1;
            }
        });
        census
    }

    pub fn escapes(&self, function: Var) -> bool {
        self.uses[function] > self.calls[function]
    }
}

/// The variables that `block` uses, apart from those in the blocks inside it.
pub(super) fn for_each_use(block: &Block, mut visit: impl FnMut(Var)) {
    let mut visit = |atom: &Atom| atom.var().into_iter().for_each(&mut visit);
    block.statements.iter().for_each(|statement| statement.for_each_operand(&mut visit));
    block.exit.for_each_operand(visit);
}
