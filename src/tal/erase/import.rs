//! Calls of C, by the System V convention. See Note [Imports].
//!
//! The arguments may be anywhere, and some must end up on the stack that C runs on. So they are
//! copied to a variable, and a stub that is entered as a runtime call takes them from there.

use super::function::Emitter;
use super::operand::{FIRST_ELEMENT, Mark, SCRATCH, Word};
use crate::primitive::{Import, Imported, Shape};
use crate::tal::{Operation, abi};
use crate::types::Type;

const WORD_REGISTERS: [&str; 6] = ["%rdi", "%rsi", "%rdx", "%rcx", "%r8", "%r9"];
const FLOAT_REGISTERS: usize = 8;

impl Emitter<'_> {
    /// Leaves the result in `%rax` or `%xmm0`.
    pub fn import(&mut self, import: Import, operation: &Operation) {
        let imported = import.imported();
        if let Imported::Address(symbol) = imported {
            return emit!(self, "mov {symbol}@GOTPCREL(%rip), %rax");
        }
        let parameters = operation.primitive.signature().parameters;
        let area = self.new_mark();
        emit!(self, ".local {area}\n\t.comm {area}, {}, 8", 8 * parameters.len().max(1));
        let arguments = self.operands(&operation.arguments);
        for (position, (&argument, &shape)) in arguments.iter().zip(parameters).enumerate() {
            self.set_aside(argument, shape, &place(area, position));
        }
        let stub = self.new_mark();
        emit!(self, "mov ${stub}, %eax\n\tcall {}", abi::CALL);
        line!(self.cold, "{stub}:");
        self.stub(imported, parameters, area);
    }

    /// Nothing collects during the call, so C may have the address of the first byte of an object.
    fn set_aside(&mut self, argument: Word, shape: Shape, place: &str) {
        if argument.is_float_register() {
            return emit!(self, "movsd {argument}, {place}");
        }
        emit!(self, "mov {argument}, {SCRATCH}");
        if matches!(shape, Shape::Is(Type::STRING | Type::BYTES)) {
            emit!(self, "add ${FIRST_ELEMENT}, {SCRATCH}");
        }
        emit!(self, "mov {SCRATCH}, {place}");
    }

    fn stub(&mut self, imported: Imported, parameters: &[Shape], area: Mark) {
        let mut free = WORD_REGISTERS.iter();
        let mut floats = 0;
        let mut on_stack = Vec::new();
        let first = usize::from(imported == Imported::CallPointer);
        for (position, &shape) in parameters.iter().enumerate().skip(first) {
            let place = place(area, position);
            let is_float = shape == Shape::Is(Type::FLOAT);
            if is_float && floats < FLOAT_REGISTERS {
                emit_cold!(self, "movsd {place}, %xmm{floats}");
                floats += 1;
            } else if !is_float && let Some(register) = free.next() {
                emit_cold!(self, "mov {place}, {register}");
            } else {
                on_stack.push(place);
            }
        }
        // With the stub's return address, an odd number of words aligns the stack to 16 bytes.
        let words = on_stack.len() | 1;
        if words > on_stack.len() {
            emit_cold!(self, "pushq $0");
        }
        for place in on_stack.iter().rev() {
            emit_cold!(self, "pushq {place}");
        }
        // A variadic function is told how many registers hold floats.
        emit_cold!(self, "mov ${floats}, %eax");
        match imported.symbol() {
            Some(symbol) => emit_cold!(self, "call {symbol}@PLT"),
            None => emit_cold!(self, "call *{}", place(area, 0)),
        }
        emit_cold!(self, "add ${}, %rsp\n\tret", 8 * words);
    }
}

fn place(area: Mark, position: usize) -> String {
    format!("{area}+{}(%rip)", 8 * position)
}
