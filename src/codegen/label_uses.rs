//! How a function uses its labels.

use super::enumerations::equality;
use crate::cps::{Atom, Block, Call, Exit, FreeVariables, Operation, Program, Statement, Var};
use crate::source::deep;
use crate::types::{Node, Slots, Store};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct LabelUse {
    pub mentions: u32,
    /// A call may come between its definition and a jump to it.
    pub outlives_call: bool,
    /// Its own body has a call that returns there.
    pub calls: bool,
    /// It is a failure edge, or is passed in a failure slot.
    pub handles: bool,
}

#[derive(Default)]
pub(super) struct Labels {
    pub uses: FxHashMap<Var, LabelUse>,
    /// The function may call itself in tail position.
    pub repeats: bool,
}

struct Survey<'a> {
    program: &'a Program,
    store: &'a Store,
    function: Option<Var>,
    /// A call of one of these is no call at all.
    comparers: &'a FxHashSet<Var>,
    labels: Labels,
    /// How many calls that return it has seen.
    calls: u32,
}

pub(super) fn survey(
    function: Option<Var>,
    body: &Block,
    free: &FreeVariables,
    comparers: &FxHashSet<Var>,
    program: &Program,
    store: &Store,
) -> Labels {
    let mut survey =
        Survey { program, store, function, comparers, labels: Labels::default(), calls: 0 };
    survey.block(body);
    survey.labels.spread_outliving(free);
    survey.labels
}

impl Labels {
    /// Whatever a label can jump to outlives the same calls.
    fn spread_outliving(&mut self, free: &FreeVariables) {
        let outliving = self.uses.iter().filter(|(_, label)| label.outlives_call);
        let mut waiting: Vec<Var> = outliving.flat_map(|(&name, _)| &free[name]).copied().collect();
        while let Some(variable) = waiting.pop() {
            if let Some(label) = self.uses.get_mut(&variable)
                && !std::mem::replace(&mut label.outlives_call, true)
            {
                waiting.extend(&free[variable]);
            }
        }
    }
}

impl Survey<'_> {
    fn label(&mut self, atom: Atom) -> Option<&mut LabelUse> {
        self.labels.uses.get_mut(&atom.var()?)
    }

    fn mention(&mut self, atom: Atom) {
        if let Some(label) = self.label(atom) {
            label.mentions += 1;
        }
    }

    /// Leaves out the blocks that selection does.
    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            statement.for_each_operand(|&atom| self.mention(atom));
            match *statement {
                Statement::Let(_, Operation::Primitive { failure: Some(failure), .. }) => {
                    self.label(failure).into_iter().for_each(|label| label.handles = true);
                }
                Statement::Define(ref group) => {
                    let names = group.members.iter().map(|member| member.name);
                    self.labels.uses.extend(names.map(|name| (name, LabelUse::default())));
                    for member in &group.members {
                        let before = self.calls;
                        deep(|| self.block(&member.body));
                        self.labels.uses.entry(member.name).or_default().calls =
                            self.calls > before;
                    }
                }
                _ => {}
            }
        }
        if let Some(found) = equality(&block.exit, self.program) {
            return match found.answered() {
                Some(continuation) => self.mention(continuation),
                None => {
                    [found.same, found.other].into_iter().for_each(|way| deep(|| self.block(way)))
                }
            };
        }
        block.exit.for_each_operand(|&atom| self.mention(atom));
        block.exit.for_each_branch(|_, branch| self.block(branch));
        if let Exit::Call(call) = &block.exit {
            self.call(call);
        }
    }

    fn call(&mut self, call: &Call) {
        let callee = call.callee.var().filter(|callee| !self.comparers.contains(callee));
        let Some(callee) = callee else { return };
        let slots = match self.store.node(self.program.variables.ty(callee)) {
            Node::Not(signature) => signature.slots,
            _ => Slots::None,
        };
        let mut is_tail = true;
        for (slot, &continuation) in slots.split(&call.arguments).1.iter().enumerate() {
            if let Some(label) = self.label(continuation) {
                label.outlives_call = true;
                label.handles |= slot > 0;
                is_tail = false;
            }
        }
        self.calls += u32::from(!is_tail);
        self.labels.repeats |= is_tail && self.function == Some(callee);
    }
}
