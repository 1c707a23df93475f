//! Bytes as wider numbers, as strings of their own, and on their way to a file.

use super::function::{Emitter, FailureEdge};
use super::memory::HEADER;
use super::operand::{
    Condition, FIRST_ELEMENT, FIRST_WORD, Memory, RAX, RCX, RDI, RDX, RSI, SCRATCH, Word,
};
use crate::primitive::{Exception, PackAccess, PackOp};
use crate::tal::abi;
use crate::tal::x86::{Line, Symbol, Width};
use notnot_common::buffer::BUFFER_BYTES;

impl Emitter<'_> {
    pub fn packed(&mut self, op: PackOp, arguments: &[Word], result: Word, failure: FailureEdge) {
        let object = arguments[0];
        let index = arguments[1];
        let is_store = op.access() == PackAccess::BytesSet;
        if is_store {
            emit!(self, Test, abi::FROZEN_BIT as i64, object.at(HEADER).sized(Width::Byte));
            self.fail_if(Condition::NOT_EQUAL, Exception::Subscript, failure);
        }
        let bytes = i64::from(op.width());
        let element = if let Word::Number(index) = index {
            let start = index / 2 * bytes;
            emit!(self, Cmp, 2 * (start + bytes), object.at(FIRST_WORD));
            self.fail_if(Condition::BELOW, Exception::Subscript, failure);
            object.at(FIRST_ELEMENT + start)
        } else {
            // The number of whole elements, as an int.
            emit!(self, Mov, object.at(FIRST_WORD), SCRATCH);
            emit!(self, Shr, bytes.ilog2(), SCRATCH);
            emit!(self, And, -2, SCRATCH);
            emit!(self, Cmp, index, SCRATCH);
            self.fail_if(Condition::ABOVE.opposite(), Exception::Subscript, failure);
            object.at(FIRST_ELEMENT).indexed(index, op.width() / 2)
        };
        let width = match bytes {
            2 => Width::Short,
            4 => Width::Long,
            _ => Width::Quad,
        };
        match width {
            _ if is_store => emit!(self, Mov, arguments[2].low(width), element.sized(width)),
            Width::Short => emit!(self, Movzx, element.sized(width), result.low_half()),
            _ => emit!(self, Mov, element.sized(width), result.low(width)),
        }
    }

    /// Each of the static strings takes 24 bytes, which is 12 times the character's word.
    pub fn string_of_character(&mut self, character: Word, result: Word) {
        let first = Symbol::from(abi::CHARACTERS).plus(abi::POINTER_BIT as i64);
        emit!(self, Lea, character.at(0).indexed(character, 2), result);
        emit!(self, Lea, Memory::at(first).indexed(result, 4), result);
    }

    /// Appends the character in `%rsi` to the queue of the file in `%rdi`, or else makes the `call`.
    /// See Note [Queues].
    pub fn write_byte(&mut self, call: [Line; 2]) {
        let slow = self.new_mark();
        emit!(self, Cmp, 2 * abi::QUEUED_FILES as i64, RDI);
        emit!(self, J(Condition::BELOW.opposite()), slow);
        emit!(self, Mov, Memory::at(abi::QUEUES).indexed(RDI, 4), RDX);
        emit!(self, Test, RDX, RDX);
        emit!(self, J(Condition::EQUAL), slow);
        emit!(self, Mov, RDX.at(8), RCX);
        emit!(self, Cmp, BUFFER_BYTES as i64, RCX);
        emit!(self, J(Condition::BELOW.opposite()), slow);
        emit!(self, Mov, RDX.at(0), RAX);
        emit!(self, Shr, 1, RSI.low_half());
        emit!(self, Mov, RSI.low_byte(), RAX.at(0).indexed(RCX, 1).sized(Width::Byte));
        emit!(self, Add, 1, RCX);
        emit!(self, Mov, RCX, RDX.at(8));
        self.copy(Word::Number(0), RAX);
        self.define_cold(slow);
        self.cold.extend(call);
        self.resume();
    }
}
