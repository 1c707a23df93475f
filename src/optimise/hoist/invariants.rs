//! What every turn of a loop computes alike, and what that costs.

use super::scope::{Inner, Mentions};
use super::survey::{Survey, Write};
use crate::il_cps::primitives::{Conversion, FloatOp, IntOp, MemoryOp, WordOp};
use crate::il_cps::{Atom, Block, Context, Exit, Operation, Primitive, Statement, Var};
use crate::il_types::Type;
use rustc_hash::FxHashSet;

pub(super) struct Invariants<'a, 's> {
    survey: &'a Survey,
    context: &'a Context<'s>,
    /// Of the variables that the loop binds.
    found: FxHashSet<Var>,
}

impl<'a, 's> Invariants<'a, 's> {
    pub fn new(survey: &'a Survey, context: &'a Context<'s>) -> Self {
        Invariants { survey, context, found: FxHashSet::default() }
    }

    /// What would be saved if every way round met every invariant.
    pub fn most_gain(&mut self, block: &Block) -> usize {
        let mut gain = block.statements.iter().filter_map(|statement| self.admit(statement)).sum();
        block.for_each_child(|child| {
            if self.survey.goes_round(child) {
                gain += self.most_gain(child);
            }
        });
        gain
    }

    /// Removes the invariants that come before every jump to `name`, and the branches on them that
    /// would leave the loop. Their variables become free. Gives what that saves.
    pub fn remove(&mut self, mut block: &mut Block, name: Var) -> usize {
        let mut gain = 0;
        loop {
            let before = Mentions::of(name, block).start;
            let mut positions = 0..;
            block.statements.retain(|statement| {
                let is_on_the_way = positions.next() < Some(before);
                let saved = is_on_the_way.then(|| self.admit(statement)).flatten();
                gain += saved.unwrap_or(0);
                saved.is_none()
            });
            let mut is_decided = true;
            block.exit.for_each_operand(|&atom| is_decided &= self.has(atom));
            match Mentions::of(name, block).within {
                Some(inner @ Inner::Branch(_)) if is_decided => {
                    let (bound, branch) = inner.of(block);
                    self.found.extend(bound);
                    let statements = std::mem::take(&mut branch.statements);
                    let exit = std::mem::replace(&mut branch.exit, Exit::Halt);
                    block.span = branch.span;
                    block.statements.extend(statements);
                    block.exit = exit;
                }
                Some(inner) => block = inner.of(block).1,
                None => return gain,
            }
        }
    }

    fn has(&self, atom: Atom) -> bool {
        atom.var().is_none_or(|it| !self.survey.bound.contains(&it) || self.found.contains(&it))
    }

    /// Gives the cost of a statement that is invariant.
    fn admit(&mut self, statement: &Statement) -> Option<usize> {
        let Statement::Let(variable, operation) = statement else { return None };
        let cost = match *operation {
            Operation::Copy(atom) => self.has(atom).then_some(0)?,
            Operation::Select(_, tuple) => self.has(tuple).then_some(1)?,
            Operation::Primitive { primitive, type_argument, ref arguments, .. } => {
                let is_changed = |&write: &Write| self.changes(write, primitive, type_argument);
                let is_invariant = arguments.iter().all(|&argument| self.has(argument))
                    && !self.survey.writes.iter().any(is_changed);
                cost_of(primitive).filter(|_| is_invariant)?
            }
            _ => return None,
        };
        self.found.insert(*variable);
        Some(cost)
    }

    /// Objects of two different closed types are never the same.
    fn changes(&self, write: Write, primitive: Primitive, contents: Option<Type>) -> bool {
        use MemoryOp::{ArrayGet, BytesGet, RefGet};
        let Primitive::Memory(read @ (RefGet | ArrayGet | BytesGet)) = primitive else {
            return false;
        };
        let is_closed = |ty| self.context.is_closed(ty);
        match (write, read) {
            (Write::Reference(written), RefGet) | (Write::Array(written), ArrayGet) => {
                contents.is_none_or(|ty| ty == written || !is_closed(ty) || !is_closed(written))
            }
            (Write::Bytes, BytesGet) | (Write::AnyReference, RefGet) | (Write::Anything, _) => true,
            _ => false,
        }
    }
}

/// In instructions, roughly. Nothing if it may allocate or write.
pub(super) fn cost_of(primitive: Primitive) -> Option<usize> {
    use MemoryOp::{ArrayGet, ArrayLength, BytesGet, BytesLength, RefGet, StringGet, StringLength};
    Some(match primitive {
        Primitive::Int(IntOp::Div | IntOp::Mod | IntOp::Quot | IntOp::Rem)
        | Primitive::Word(WordOp::Div | WordOp::Mod)
        | Primitive::Float(FloatOp::Divide | FloatOp::Sqrt) => 6,
        Primitive::Int(IntOp::Multiply)
        | Primitive::Word(WordOp::Multiply)
        | Primitive::Convert(Conversion::IntToFloat)
        | Primitive::Memory(ArrayGet | StringGet | BytesGet) => 3,
        Primitive::Convert(_) => 0,
        Primitive::Compare(..)
        | Primitive::Int(_)
        | Primitive::Word(_)
        | Primitive::Bits(_)
        | Primitive::Float(_)
        | Primitive::Memory(RefGet | ArrayLength | StringLength | BytesLength) => 1,
        _ => return None,
    })
}
