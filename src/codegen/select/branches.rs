//! The exits that choose between blocks.

use super::Selector;
use super::bindings::{Binding, Source};
use super::choices::Test;
use crate::codegen::enumerations::equality;
use crate::codegen::graph::Value;
use crate::cps::{Arm, Atom, Block, Exit, Operation, Statement, Var};
use crate::primitive::Literal;
use crate::source::Deep;
use crate::tal::{self, Constant, Instruction, Label, Operand};
use crate::types::Node;

/// The arm for a constructor, and the block that runs for it.
fn arm_for<'a>(
    index: u32,
    arms: &'a [Arm],
    default: Option<&'a Block>,
) -> (Option<&'a Arm>, &'a Block) {
    let arm = arms.binary_search_by_key(&index, |arm| arm.constructor).ok().map(|at| &arms[at]);
    (arm, arm.map(|arm| &*arm.body).or(default).expect("a case covers every constructor"))
}

impl<'a> Selector<'_, 'a> {
    pub fn case(&mut self, scrutinee: Atom, arms: &'a [Arm], default: Option<&'a Block>) {
        if let Some(test) = self.deferred_test(scrutinee).filter(|_| !arms.is_empty()) {
            return self.choose(
                test,
                Some(scrutinee),
                [1, 0].map(|index| arm_for(index, arms, default).1),
            );
        }
        match (self.binding(scrutinee), arms, default) {
            (_, [], Some(default)) => self.block(default),
            (Binding::Constant(Constant::Nullary { index, .. }), ..) => {
                self.block(arm_for(index, arms, default).1);
            }
            (_, [only], None) => {
                let object = self.register(Source::Atom(scrutinee));
                self.arm(object, only, false);
            }
            _ if self.pick_by_constructor(scrutinee, arms, default) => {}
            _ => self.test_constructor(scrutinee, arms, default),
        }
    }

    /// Strings are compared in the branch itself, if that follows at once. Any other comparison of
    /// them is a runtime call, which cannot be put off.
    pub fn defer_string_test(
        &mut self,
        first: &'a Statement,
        rest: &[Statement],
        exit: &Exit,
    ) -> bool {
        let Statement::Let(result, operation @ Operation::Primitive { primitive, .. }) = first
        else {
            return false;
        };
        let ignores_it = |statement: &Statement| {
            matches!(statement, Statement::Define(group)
                if group.members.iter().all(|label| !self.shared.free[label.name].contains(result)))
        };
        let is_deferred = tal::is_branch(*primitive)
            && !tal::is_test(*primitive)
            && matches!(exit, Exit::Case { scrutinee, arms, .. }
                if *scrutinee == Atom::Var(*result) && !arms.is_empty())
            && rest.iter().all(ignores_it)
            && equality(exit, self.shared.program).is_none();
        if is_deferred {
            self.shared.bindings.set(*result, Binding::Deferred(operation));
        }
        is_deferred
    }

    fn pick_by_constructor(
        &mut self,
        scrutinee: Atom,
        arms: &'a [Arm],
        default: Option<&'a Block>,
    ) -> bool {
        let (arm, other) = match (arms, default) {
            ([arm], Some(other)) => (arm, other),
            ([arm, other], None) => (arm, &*other.body),
            _ => return false,
        };
        let ty = self.source_type(Source::Atom(scrutinee));
        let constructors = self.shared.program.datatypes.constructors_of(self.shared.store, ty);
        constructors.is_some_and(|all| all.iter().all(|each| each.fields.is_empty()))
            && self.try_to_pick(Test::IsConstructor(scrutinee, arm.constructor), &arm.body, other)
    }

    fn test_constructor(&mut self, scrutinee: Atom, arms: &'a [Arm], default: Option<&'a Block>) {
        let object = self.register(Source::Atom(scrutinee));
        // A second `Case` would replace the type on which the loads of the first one rely.
        if let Some(index) = self.known_constructor(scrutinee) {
            return match arm_for(index, arms, default) {
                (Some(arm), _) => self.arm(object, arm, true),
                (None, default) => self.block(default),
            };
        }
        let labels: Vec<_> = arms.iter().map(|arm| (arm.constructor, self.new_block())).collect();
        let otherwise = default.map(|_| self.new_block());
        // The constructors that are declared last tend to be the recursive ones.
        let successors = labels.iter().rev().map(|&(_, label)| label).chain(otherwise);
        self.current_block().successors = successors.collect();
        self.emit(Instruction::Case {
            scrutinee: object.location(),
            ty: self.graph.values[object].ty,
            arms: labels.clone(),
            default: otherwise,
        });
        for (arm, (index, label)) in arms.iter().zip(labels) {
            self.within(label, |selector| {
                selector.learn_constructor(scrutinee, index);
                selector.arm(object, arm, true);
            });
        }
        if let (Some(label), Some(default)) = (otherwise, default) {
            self.within(label, |selector| selector.block(default));
        }
    }

    fn arm(&mut self, object: Value, arm: &'a Arm, was_tested: bool) {
        let ty = self.graph.values[object].ty;
        let variant = self.shared.store.make(Node::Variant(ty, arm.constructor));
        for (index, &field) in (0..).zip(&arm.fields) {
            self.shared.bindings.set(field, Binding::Field { object, variant, index, was_tested });
        }
        self.block(&arm.body);
    }

    pub fn switch(&mut self, value: Atom, arms: &'a [(Literal, Deep<Block>)], default: &'a Block) {
        if arms.is_empty() {
            return self.block(default);
        }
        if let [(literal, arm)] = arms
            && self.try_to_pick(Test::IsLiteral(value, *literal), arm, default)
        {
            return;
        }
        let scrutinee = self.register(Source::Atom(value)).location();
        let otherwise = self.new_block();
        let labels: Vec<(Literal, Label)> =
            arms.iter().map(|&(literal, _)| (literal, self.new_block())).collect();
        let successors = std::iter::once(otherwise).chain(labels.iter().map(|&(_, label)| label));
        self.current_block().successors = successors.collect();
        self.emit(Instruction::Switch { scrutinee, arms: labels.clone(), default: otherwise });
        for ((_, body), (_, label)) in arms.iter().zip(labels) {
            self.within(label, |selector| selector.block(body));
        }
        self.within(otherwise, |selector| selector.block(default));
    }

    pub fn match_tag(
        &mut self,
        [exception, tag]: [Atom; 2],
        payload: Var,
        matched: &'a Block,
        unmatched: &'a Block,
    ) {
        let exception = self.register(Source::Atom(exception)).location();
        let tag = match self.constant(tag) {
            Some(constant) => Operand::Constant(constant),
            None => Operand::Location(self.register(Source::Atom(tag)).location()),
        };
        let payload = self.define(payload).location();
        let otherwise = self.new_block();
        self.emit(Instruction::MatchTag { payload, exception, tag, otherwise });
        self.go_past(otherwise);
        self.within(otherwise, |selector| selector.block(unmatched));
        self.block(matched);
    }
}
