//! Reading and writing locations, and the types of constants.

use super::Checker;
use crate::tal::encoding::MAX_ARGUMENTS;
use crate::tal::{Constant, Field, FunctionId, Instruction, Location, Operand};
use crate::types::{
    Constructor, Former, Judgement, Node, RuleError, Side, Type, require, same_type,
};
use std::fmt::Display;

impl<'a> Checker<'a, '_> {
    pub(super) fn read(&mut self, location: Location) -> Judgement<Type> {
        let ty = self.machine.get(location, self.context.store);
        ty.ok_or_else(|| RuleError::new("Tal-Read", format!("{location} holds no value here")))
    }

    pub(super) fn write(&mut self, location: Location, ty: Type) -> Judgement {
        self.can_hold("Tal-Write", location, ty, self.machine.framed)?;
        self.machine.set(location, ty);
        Ok(())
    }

    pub(super) fn can_hold(
        &self,
        rule: &'static str,
        location: Location,
        ty: Type,
        framed: bool,
    ) -> Judgement {
        let reason = match location {
            _ if !location.suits(ty) => "is the wrong class of register for this type",
            Location::Slot(_) if !framed => "is a slot, and there is no frame",
            Location::Slot(slot) if slot >= self.function.frame => "lies outside the frame",
            Location::Argument(MAX_ARGUMENTS..) => "lies outside its area",
            _ => return Ok(()),
        };
        Err(RuleError::new(rule, format!("{location} {reason}")))
    }

    /// Comes after the reads of an instruction, and before its edges and its write.
    pub(super) fn clobber(&mut self, instruction: &Instruction) {
        for register in instruction.clobbers().iter() {
            self.machine.forget(Location::Register(register));
        }
    }

    /// Whether a value of one type may stand where a different one is expected.
    fn fits(&self, found: Type, expected: Type) -> bool {
        let has_one_constructor = || self.constructors(found).is_some_and(|all| all.len() == 1);
        matches!(*self.context.store.node(found), Node::Variant(data, _) if data == expected)
            || *self.context.store.node(expected) == Node::Variant(found, 0)
                && has_one_constructor()
    }

    pub(super) fn expect(
        &self,
        rule: &'static str,
        what: impl Display,
        found: Type,
        expected: Type,
    ) -> Judgement {
        if found == expected || self.fits(found, expected) {
            Ok(())
        } else {
            same_type(rule, what, expected, found)
        }
    }

    /// Unlike [`Checker::read`], it blames `rule` for a location without a value too.
    pub(super) fn expect_in(&mut self, rule: &'static str, place: Location, ty: Type) -> Judgement {
        let Some(found) = self.machine.get(place, self.context.store) else {
            let reason = format!("{place} holds no value here");
            return Err(RuleError::mismatch(rule, reason, Side::Type(ty), Side::Words("nothing")));
        };
        self.expect(rule, place, found, ty)
    }

    pub(super) fn expect_operand(
        &mut self,
        rule: &'static str,
        at: Operand,
        ty: Type,
    ) -> Judgement {
        let found = self.operand(at)?;
        match at {
            Operand::Location(location) => self.expect(rule, location, found, ty),
            Operand::Constant(_) => self.expect(rule, "a constant", found, ty),
            Operand::Field { .. } => self.expect(rule, "a field", found, ty),
        }
    }

    pub(super) fn operand(&mut self, operand: Operand) -> Judgement<Type> {
        match operand {
            Operand::Location(location) => self.read(location),
            Operand::Field { object, ty, index } => self.load(object, ty, Field::Index(index)),
            Operand::Constant(constant) => {
                let (ty, needs) = self.constant(constant)?;
                self.globals_are_set(needs)?;
                Ok(ty)
            }
        }
    }

    pub(super) fn globals_are_set(&self, needs: u32) -> Judgement {
        let set = self.machine.globals;
        if needs > set {
            let reason = format!("this code needs {needs} globals, and only {set} are set");
            return Err(RuleError::new("Tal-Needs", reason));
        }
        Ok(())
    }

    /// Its type, and how many globals it needs.
    pub(super) fn constant(&mut self, constant: Constant) -> Judgement<(Type, u32)> {
        match constant {
            Constant::Literal(literal) => {
                Ok((literal.checked_type("Tal-Literal", self.context.store)?, 0))
            }
            Constant::Nullary { ty, index } => {
                self.context.value_type("Tal-Nullary", ty)?;
                let fields = &self.constructor("Tal-Nullary", ty, index)?.fields;
                require("Tal-Nullary", fields.is_empty(), "the constructor has fields")?;
                Ok((ty, 0))
            }
            Constant::Code(function) => self.code(function),
            Constant::Tag(id) => {
                let tag = self.program.tags.get(id);
                let tag = tag.ok_or_else(|| RuleError::new("Tal-Name", "there is no such tag"))?;
                Ok((self.context.store.former(Former::Tag, tag.payload), 0))
            }
            Constant::Static(id) => self.statics.get(id).copied().ok_or_else(|| {
                RuleError::new("Tal-Name", "no static data of this name comes before this point")
            }),
        }
    }

    pub(super) fn code(&mut self, function: FunctionId) -> Judgement<(Type, u32)> {
        let ty = self.code_types.get(function);
        let ty = ty.ok_or_else(|| RuleError::new("Tal-Name", "there is no such code"))?;
        self.main_is_mentioned |= function == self.program.main;
        Ok((*ty, self.program.functions[function].needs))
    }

    pub(super) fn constructors(&self, ty: Type) -> Option<&'a [Constructor]> {
        self.program.datatypes.constructors_of(self.context.store, ty)
    }

    pub(super) fn constructor(
        &self,
        rule: &'static str,
        ty: Type,
        index: u32,
    ) -> Judgement<&'a Constructor> {
        let constructor = self.constructors(ty).and_then(|all| all.get(index as usize));
        constructor.ok_or_else(|| {
            RuleError::shape(rule, "the type", "a datatype with this constructor", ty)
        })
    }
}
