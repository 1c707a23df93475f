//! The instructions that go elsewhere: jumps, branches, calls, returns, raises and safepoints.

use super::Checker;
use crate::primitive::Literal;
use crate::tal::{
    Callee, Constant, Handler, Instruction, Label, Live, Location, Operand, RESERVE_WORDS,
    Register, Target, convention,
};
use crate::types::{Judgement, Node, RuleError, Slots, Type, require};

const SCRATCH: Location = Location::Register(Register::SCRATCH);

impl Checker<'_, '_> {
    pub(super) fn jump(&mut self, label: Label) -> Judgement {
        const RULE: &str = "Tal-Jump";
        let block = self.function.blocks.get(label);
        let state =
            &block.ok_or_else(|| RuleError::new("Tal-Name", "there is no such label"))?.state;
        self.flow.note_edge_to(label);
        let reason = match &self.machine {
            here if here.framed && !state.framed => "has no frame, and there is one here",
            here if !here.framed && state.framed => "has a frame, and there is none here",
            here if here.globals < state.globals => "needs more globals than are set",
            here if here.reserved < state.reserved => "needs more words than are reserved",
            _ => {
                let all = state.live.iter().try_for_each(|&(at, ty)| self.expect_in(RULE, at, ty));
                return all.map_err(|mut error| {
                    error.reason = format!("for {label}, {}", error.reason);
                    error
                });
            }
        };
        Err(RuleError::new(RULE, format!("{label} {reason}")))
    }

    pub(super) fn side_exit(&mut self, instruction: &Instruction, label: Label) -> Judgement {
        self.clobber(instruction);
        self.jump(label)
    }

    pub(super) fn enter(&mut self) -> Judgement {
        require("Tal-Enter", !self.machine.framed, "the frame is there already")?;
        self.machine.framed = true;
        Ok(())
    }

    pub(super) fn leave(&mut self) -> Judgement {
        require("Tal-Leave", self.machine.framed, "there is no frame")?;
        self.machine.framed = false;
        self.machine.forget_slots();
        Ok(())
    }

    pub(super) fn reserve(&mut self, instruction: &Instruction, live: &Live) -> Judgement {
        self.safepoint("Tal-Reserve", instruction, live)?;
        self.machine.reserved = RESERVE_WORDS;
        Ok(())
    }

    pub(super) fn handler(&mut self, handler: Handler) -> Judgement {
        match handler {
            Handler::Caller => {
                let has_slot = self.function.slots == Slots::ReturnAndFailure;
                require("Tal-Handler", has_slot, "this function has no failure slot")
            }
            Handler::Label(label) => {
                self.machine.set(SCRATCH, Type::EXN);
                self.jump(label)?;
                self.machine.forget(SCRATCH);
                Ok(())
            }
        }
    }

    fn safepoint(
        &mut self,
        rule: &'static str,
        instruction: &Instruction,
        live: &Live,
    ) -> Judgement {
        self.clobber(instruction);
        require(rule, is_increasing(live.iter().map(|(at, _)| at)), "locations are out of order")?;
        for &(location, ty) in live {
            let is_seen = !matches!(location, Location::Argument(_));
            require(rule, is_seen, "the collector does not see the area for arguments")?;
            self.expect_in(rule, location, ty)?;
        }
        self.machine.keep_only(live);
        self.machine.reserved = 0;
        Ok(())
    }

    /// Checks the arguments, and gives the types in the callee's slots.
    fn target(&mut self, target: &Target) -> Judgement<Vec<Type>> {
        const RULE: &str = "Tal-Target";
        self.flow.has_call = true;
        let callee = match target.callee {
            Callee::Code(code) => self.operand(Operand::Constant(Constant::Code(code)))?,
            Callee::Pointer(location) => self.read(location)?,
            Callee::Closure => {
                let closure = self.read(Location::Register(Register::Rax))?;
                let code = self.context.store.code_of_closure(closure);
                code.ok_or_else(|| RuleError::shape(RULE, "rax", "a closure", closure))?
            }
        };
        let signature = self.context.store.as_not(callee);
        let signature =
            signature.ok_or_else(|| RuleError::shape(RULE, "the callee", "code", callee))?;
        self.type_arguments(RULE, &target.type_arguments, &signature.binders)?;
        let parameters = self.context.store.parameters_at(&signature, &target.type_arguments);
        let (first_class, slots) = signature.slots.split(&parameters);
        self.expect_passed(RULE, first_class)?;
        Ok(slots.to_vec())
    }

    fn expect_passed(&mut self, rule: &'static str, types: &[Type]) -> Judgement {
        let mut placed = convention(types).into_iter().zip(types);
        placed.try_for_each(|(location, &ty)| self.expect_in(rule, location, ty))
    }

    pub(super) fn receive(&mut self, types: &[Type]) {
        for (location, &ty) in convention(types).into_iter().zip(types) {
            self.machine.set(location, ty);
        }
    }

    pub(super) fn call(
        &mut self,
        instruction: &Instruction,
        target: &Target,
        handler: Option<Handler>,
        live: &Live,
    ) -> Judgement {
        const RULE: &str = "Tal-Call";
        let slots = self.target(target)?;
        let returns = slots.first().and_then(|&slot| self.context.store.as_not(slot));
        let returns =
            returns.ok_or_else(|| RuleError::new(RULE, "the callee has no return slot"))?;
        let has_edge = handler.is_some() == (slots.len() == Slots::ReturnAndFailure.count());
        require(RULE, has_edge, "it must have a handler exactly if the callee has a failure slot")?;
        self.safepoint(RULE, instruction, live)?;
        handler.map_or(Ok(()), |handler| self.handler(handler))?;
        self.receive(&returns.parameters);
        Ok(())
    }

    fn own_slots(&self) -> &[Type] {
        self.function.slots.split(&self.function.parameters).1
    }

    pub(super) fn tail_call(&mut self, target: &Target) -> Judgement {
        const RULE: &str = "Tal-TailCall";
        require(RULE, !self.machine.framed, "the frame is still there")?;
        let slots = self.target(target)?;
        let own = self.own_slots();
        require(RULE, slots.len() <= own.len(), "the callee has a slot that this function lacks")?;
        let mut pairs = own.iter().zip(slots);
        pairs.try_for_each(|(&own, wanted)| self.expect(RULE, "the return slot", own, wanted))
    }

    pub(super) fn throw(&mut self, target: &Target) -> Judgement {
        const RULE: &str = "Tal-Throw";
        require(RULE, !self.machine.framed, "the frame is still there")?;
        require(RULE, self.target(target)?.is_empty(), "the callee has a slot")
    }

    pub(super) fn return_to_caller(&mut self) -> Judgement {
        const RULE: &str = "Tal-Return";
        require(RULE, !self.machine.framed, "the frame is still there")?;
        let returns = self.own_slots().first().and_then(|&slot| self.context.store.as_not(slot));
        let returns =
            returns.ok_or_else(|| RuleError::new(RULE, "this function has no return slot"))?;
        self.expect_passed(RULE, &returns.parameters)
    }

    /// The type of the payload.
    pub(super) fn match_tag(&mut self, exception: Location, tag: Operand) -> Judgement<Type> {
        self.expect_operand("Tal-MatchTag", Operand::Location(exception), Type::EXN)?;
        let tag = self.operand(tag)?;
        self.context.payload("Tal-MatchTag", tag)
    }

    pub(super) fn case(
        &mut self,
        scrutinee: Location,
        ty: Type,
        arms: &[(u32, Label)],
        default: Option<Label>,
    ) -> Judgement {
        const RULE: &str = "Tal-Case";
        let found = self.read(scrutinee)?;
        self.expect(RULE, scrutinee, found, ty)?;
        self.context.arms_cover(RULE, ty, arms.iter().map(|arm| arm.0), default.is_some())?;
        default.map_or(Ok(()), |label| self.jump(label))?;
        for &(index, label) in arms {
            self.constructor(RULE, ty, index)?;
            self.machine.set(scrutinee, self.context.store.make(Node::Variant(ty, index)));
            self.jump(label)?;
        }
        Ok(())
    }

    pub(super) fn switch(
        &mut self,
        scrutinee: Location,
        arms: &[(Literal, Label)],
        default: Label,
    ) -> Judgement {
        let ty = self.read(scrutinee)?;
        Literal::check_switch("Tal-Switch", self.context.store, ty, arms.iter().map(|arm| arm.0))?;
        arms.iter().try_for_each(|&(_, label)| self.jump(label))?;
        self.jump(default)
    }
}

pub(super) fn is_increasing(items: impl Iterator<Item = impl Ord>) -> bool {
    items.is_sorted_by(|earlier, later| earlier < later)
}
