//! What follows a test: a conditional jump, or a conditional move.

use super::function::Emitter;
use super::operand::{Condition, Mark, SCRATCH, Word};
use crate::primitive::{Comparison, Primitive, Scalar};
use crate::tal::{Location, Operand, Operation, is_test};

impl Emitter<'_> {
    pub fn branch(&mut self, test: &Operation, when: bool, target: Mark) {
        match test.primitive {
            primitive if !is_test(primitive) => {
                self.branch_on_strings(&test.arguments, when, target)
            }
            Primitive::Compare(Scalar::Float, Comparison::Equal) => {
                self.branch_on_floats(&test.arguments, when, target);
            }
            _ => {
                let holds = self.test(test);
                emit!(self, J(if when { holds } else { holds.opposite() }), target);
            }
        }
    }

    /// A NaN sets the flags as equal numbers do, and the parity flag too.
    fn branch_on_floats(&mut self, floats: &[Operand], when: bool, target: Mark) {
        let floats = self.operands(floats);
        let past = self.new_mark();
        emit!(self, Ucomisd, floats[1], floats[0]);
        emit!(self, J(Condition::PARITY), if when { past } else { target });
        emit!(self, J(if when { Condition::EQUAL } else { Condition::NOT_EQUAL }), target);
        self.define(past);
    }

    /// The result may share a register with any operand, so the test comes first.
    pub fn pick(&mut self, result: Location, test: &Operation, choices: [Operand; 2]) {
        let result = self.location(result);
        let [mut chosen, mut otherwise] = choices.map(|choice| self.operand(choice));
        let mut condition = self.test(test);
        let is_register = |word| matches!(word, Word::Register(_));
        if chosen == result
            || (otherwise != result && is_register(otherwise) && !is_register(chosen))
        {
            std::mem::swap(&mut chosen, &mut otherwise);
            condition = condition.opposite();
        }
        // A conditional move takes no immediate, but it can read a number from memory.
        if let Word::Number(_) = chosen {
            chosen = self.float_source(chosen);
        } else if !is_register(chosen) {
            self.copy_keeping_flags(chosen, SCRATCH);
            chosen = SCRATCH;
        }
        self.copy_keeping_flags(otherwise, result);
        emit!(self, Cmov(condition), chosen, result);
    }

    fn copy_keeping_flags(&mut self, source: Word, target: Word) {
        match source {
            Word::Number(0) => emit!(self, Mov, 0, target.low_half()),
            _ => self.copy(source, target),
        }
    }
}
