//! Calls of C, by the System V convention. See Note [Imports].
//!
//! The arguments may be anywhere, and some must end up on the stack that C runs on. So they are
//! copied to a variable, and a stub that is entered as a runtime call takes them from there.

use super::control::call_of_runtime;
use super::function::Emitter;
use super::operand::{FIRST_ELEMENT, Mark, Memory, RAX, RSP, SCRATCH, Word};
use crate::primitive::{Import, Imported, Shape};
use crate::tal::x86::Symbol;
use crate::tal::{Operation, Register};
use crate::types::Type;

const WORD_REGISTERS: [Register; 6] =
    [Register::Rdi, Register::Rsi, Register::Rdx, Register::Rcx, Register::R8, Register::R9];
const FLOAT_REGISTERS: usize = 8;

impl Emitter<'_> {
    /// Leaves the result in `%rax` or `%xmm0`.
    pub fn import(&mut self, import: Import, operation: &Operation) {
        let imported = import.imported();
        if let Imported::Address(symbol) = imported {
            return emit!(self, Mov, Memory::at(Symbol::Import(symbol)), RAX);
        }
        let parameters = operation.primitive.signature().parameters;
        let area = self.new_mark();
        self.erased.areas.push((area, parameters.len().max(1) as u32));
        let arguments = self.operands(&operation.arguments);
        for (position, (&argument, &shape)) in arguments.iter().zip(parameters).enumerate() {
            self.set_aside(argument, shape, place(area, position));
        }
        let stub = self.new_mark();
        self.hot.extend(call_of_runtime(stub));
        self.define_cold(stub);
        self.stub(imported, parameters, area);
    }

    /// Nothing collects during the call, so C may have the address of the first byte of an object.
    fn set_aside(&mut self, argument: Word, shape: Shape, place: Memory) {
        if argument.is_float_register() {
            return emit!(self, Movsd, argument, place);
        }
        emit!(self, Mov, argument, SCRATCH);
        if matches!(shape, Shape::Is(Type::STRING | Type::BYTES)) {
            emit!(self, Add, FIRST_ELEMENT, SCRATCH);
        }
        emit!(self, Mov, SCRATCH, place);
    }

    fn stub(&mut self, imported: Imported<'static>, parameters: &[Shape], area: Mark) {
        let mut free = WORD_REGISTERS.into_iter();
        let mut floats = 0;
        let mut on_stack = Vec::new();
        let first = usize::from(imported == Imported::CallPointer);
        for (position, &shape) in parameters.iter().enumerate().skip(first) {
            let place = place(area, position);
            let is_float = shape == Shape::Is(Type::FLOAT);
            if is_float && floats < FLOAT_REGISTERS {
                emit_cold!(self, Movsd, place, Register::ALL[Register::Xmm0 as usize + floats]);
                floats += 1;
            } else if !is_float && let Some(register) = free.next() {
                emit_cold!(self, Mov, place, register);
            } else {
                on_stack.push(place);
            }
        }
        // With the stub's return address, an odd number of words aligns the stack to 16 bytes.
        let words = on_stack.len() | 1;
        if words > on_stack.len() {
            emit_cold!(self, Push, 0);
        }
        for &place in on_stack.iter().rev() {
            emit_cold!(self, Push, place);
        }
        // A variadic function is told how many registers hold floats.
        emit_cold!(self, Mov, floats as i64, RAX.low_half());
        match imported.symbol() {
            Some(symbol) => emit_cold!(self, Call, Symbol::Import(symbol)),
            None => emit_cold!(self, Call, place(area, 0)),
        }
        emit_cold!(self, Add, 8 * words as i64, RSP);
        emit_cold!(self, Ret);
    }
}

fn place(area: Mark, position: usize) -> Memory {
    Memory::at(Symbol::Mark(area).plus(8 * position as i64))
}
