//! Finds where a program asks whether two values of an enumeration are equal.
//!
//! No IL has a primitive for that, so it is a `case` on the one with a `case` on the other in each arm:
//!
//! ```text
//! case a of | A ⇒ case b of | A ⇒ same | _ ⇒ other end
//!           | B ⇒ case b of | B ⇒ same | _ ⇒ other end end
//! ```

use crate::cps::{self, Arm, Atom, Block, Exit, Operation, Statement, Var};
use crate::types::{Slots, Type};
use rustc_hash::FxHashSet;

pub(super) struct Equality<'a> {
    pub operands: [Atom; 2],
    pub same: &'a Block,
    pub other: &'a Block,
}

impl Equality<'_> {
    /// The continuation that is given the answer as a `bool`, if that is all that follows.
    pub fn answered(&self) -> Option<Atom> {
        let gives = |block, answer| match simple_call(block)? {
            (Some((name, &Operation::Construct { ty: Type::BOOL, index, .. })), call)
                if index == u32::from(answer) && call.arguments == [Atom::Var(name)] =>
            {
                Some(call.callee)
            }
            _ => None,
        };
        gives(self.same, true).filter(|&callee| gives(self.other, false) == Some(callee))
    }
}

/// If the exit has that shape.
pub(super) fn equality<'a>(exit: &'a Exit, program: &cps::Program) -> Option<Equality<'a>> {
    let Exit::Case { scrutinee: left @ Atom::Var(variable), arms, default: None } = exit else {
        return None;
    };
    let (first, others) = arms.split_first().filter(|(_, others)| !others.is_empty())?;
    let found = inner_case(*left, first)?;
    let right = found.operands[1].var()?;
    let agrees = |arm| {
        inner_case(*left, arm).is_some_and(|this| {
            this.operands == found.operands
                && are_alike(this.same, found.same)
                && are_alike(this.other, found.other)
        })
    };
    let has_one_type = program.variables.ty(*variable) == program.variables.ty(right);
    (has_one_type && others.iter().all(agrees)).then_some(found)
}

fn inner_case(left: Atom, outer: &Arm) -> Option<Equality<'_>> {
    let Exit::Case { scrutinee, arms, default } = &outer.body.exit else { return None };
    if !outer.fields.is_empty() || !outer.body.statements.is_empty() {
        return None;
    }
    let is_same = |arm: &Arm| arm.constructor == outer.constructor;
    let (same, other) = match (&arms[..], default) {
        ([same], Some(other)) if is_same(same) => (same, other),
        ([same, other] | [other, same], None) if is_same(same) => (same, &other.body),
        _ => return None,
    };
    Some(Equality { operands: [left, *scrutinee], same: &same.body, other })
}

/// What a block does that only makes one call, perhaps with one constant that it names first.
fn simple_call(block: &Block) -> Option<(Option<(Var, &Operation)>, &cps::Call)> {
    let Exit::Call(call) = &block.exit else { return None };
    match &block.statements[..] {
        [] => Some((None, call)),
        [Statement::Let(name, constant @ Operation::Construct { fields, .. })]
            if fields.is_empty() =>
        {
            Some((Some((*name, constant)), call))
        }
        _ => None,
    }
}

fn are_alike(one: &Block, other: &Block) -> bool {
    let Some(((constant, call), (its_constant, its_call))) =
        simple_call(one).zip(simple_call(other))
    else {
        return false;
    };
    let rename = |&argument: &Atom| match constant.zip(its_constant) {
        Some(((name, _), (its_name, _))) if argument == Atom::Var(name) => Atom::Var(its_name),
        _ => argument,
    };
    constant.map(|(_, operation)| operation) == its_constant.map(|(_, operation)| operation)
        && call.callee == its_call.callee
        && call.type_arguments == its_call.type_arguments
        && call.arguments.iter().map(rename).eq(its_call.arguments.iter().copied())
}

/// The code that does nothing but return whether its two arguments are equal in that way.
pub(super) fn comparers(program: &cps::Program) -> FxHashSet<Var> {
    let compares = |function: &&cps::Function| {
        let (&[left, right], slots) = function.slots.split(&function.parameters) else {
            return false;
        };
        function.slots != Slots::None
            && function.body.statements.is_empty()
            && equality(&function.body.exit, program).is_some_and(|found| {
                found.operands == [left.into(), right.into()]
                    && found.answered() == Some(slots[0].into())
            })
    };
    let functions = program.code.iter().map(|code| &code.function);
    functions.filter(compares).map(|function| function.name).collect()
}
