//! A choice between two words without a jump.

use super::function::Emitter;
use super::operand::{SCRATCH, Word};
use crate::tal::{Location, Operand, Operation};

impl Emitter<'_> {
    /// The result may share a register with any operand, so the test comes first.
    pub fn pick(&mut self, result: Location, test: &Operation, choices: [Operand; 2]) {
        let result = self.location(result);
        let [mut chosen, mut otherwise] = choices.map(|choice| self.operand(choice));
        let mut condition = self.test(test);
        let is_register = |word| matches!(word, Word::Register(_));
        if chosen == result || otherwise != result && is_register(otherwise) && !is_register(chosen)
        {
            std::mem::swap(&mut chosen, &mut otherwise);
            condition = condition.opposite();
        }
        if !is_register(chosen) {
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
