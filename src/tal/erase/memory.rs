//! Allocation, loads, stores and the write barrier.

use super::function::{Emitter, FailureEdge};
use super::operand::{Condition, FIRST_ELEMENT, FIRST_WORD, HEAP, Memory, SCRATCH, Word};
use crate::primitive::{Effect, Exception, ExnOp, MemoryOp, Primitive};
use crate::tal::x86::{MachineOperand, Symbol, Width};
use crate::tal::{
    Constant, Field, Instruction, Location, Object, Operand, Register, abi, is_runtime_call,
};
use crate::types::{Global, Node, Type};

/// From a pointer to bytes to the low byte of their header, which holds only the frozen bit.
pub(super) const HEADER: i64 = -(abi::POINTER_BIT as i64);

impl Emitter<'_> {
    /// The low bits of a pointer to the object, and its words from the header on.
    pub fn words_of(&mut self, object: &Object, mut parts: Vec<Word>) -> (i64, Vec<Word>) {
        match *object {
            Object::Closure { code, .. } => parts.insert(0, self.constant(Constant::Code(code))),
            Object::Primitive { primitive, .. } => match primitive {
                Primitive::Exn(ExnOp::NewMessageTag) => parts.push(Word::Number(2)),
                Primitive::Exn(ExnOp::NewTag) | Primitive::Memory(MemoryOp::ArrayEmpty) => {
                    parts.push(Word::Number(0));
                }
                _ => {}
            },
            Object::Tuple(_) | Object::Construct { .. } => {}
        }
        let layout = self.shared.layouts.of_object(object);
        let header = std::iter::once(Word::Number(layout.header() as i64));
        (layout.tag, header.chain(layout.order().map(|part| parts[part])).collect())
    }

    pub fn allocate(&mut self, result: Location, object: &Object, fields: &[Operand]) {
        let result = self.location(result);
        let fields = self.operands(fields);
        if self.shared.layouts.needs_no_object(object) {
            return self.copy(fields[0], result);
        }
        let (tag, words) = self.words_of(object, fields);
        for (position, &word) in words.iter().enumerate() {
            self.copy(
                word,
                Word::Memory(Memory::field(HEAP, self.allocated + 8 * position as i64)),
            );
        }
        emit!(self, Lea, Memory::field(HEAP, self.allocated + tag), result);
        self.allocated += 8 * words.len() as i64;
    }

    /// Moves the heap pointer once for a run of allocations, before control can leave the run.
    pub fn advance_heap_before(&mut self, instruction: &Instruction) {
        let stays = match instruction {
            Instruction::Primitive { operation, failure: None, .. } => {
                operation.primitive.signature().effect != Effect::Writes
                    && !is_runtime_call(operation.primitive)
            }
            Instruction::Move { .. }
            | Instruction::Load { .. }
            | Instruction::GetGlobal { .. }
            | Instruction::Pack { .. }
            | Instruction::Rank { .. }
            | Instruction::Pick { .. }
            | Instruction::Allocate { .. } => true,
            _ => false,
        };
        if !stays && self.allocated > 0 {
            emit!(self, Add, std::mem::take(&mut self.allocated), HEAP);
        }
    }

    pub fn load(&mut self, result: Location, object: Location, ty: Type, field: Field) {
        let source = self.field(object, ty, field);
        let result = self.location(result);
        self.copy(source, result);
    }

    pub fn field(&mut self, object: Location, ty: Type, field: Field) -> Word {
        if self.shared.layouts.is_unboxed(ty) {
            return self.location(object);
        }
        let after_code = usize::from(matches!(self.shared.store.node(ty), Node::Closure(..)));
        let offset = match field {
            Field::Code => FIRST_WORD,
            Field::Index(index) => {
                let find = || self.shared.layouts.of_type(ty).offsets();
                self.offsets.entry(ty).or_insert_with(find)[index as usize + after_code]
            }
        };
        Word::Memory(self.location(object).at(offset))
    }

    pub fn set_global(&mut self, global: Global, value: Operand) {
        let word = self.operand(value);
        let place = Memory::at(Symbol::Global(global));
        self.copy(word, Word::Memory(place));
        let (_, ty) = self.shared.program.globals[global];
        if matches!(value, Operand::Location(_)) && self.shared.layouts.may_be_pointer(ty) {
            emit!(self, Lea, place, SCRATCH);
            emit!(self, Call, abi::REMEMBER);
        }
    }

    /// See Note [Write barrier]. A constant is never in the heap, so it needs none.
    fn store(&mut self, value: Word, ty: Option<Type>, object: Word, place: Memory) {
        if matches!(value, Word::Register(_))
            && ty.is_none_or(|ty| self.shared.layouts.may_be_pointer(ty))
        {
            let done = self.new_mark();
            let record = self.new_mark();
            emit!(self, Cmp, abi::NURSERY_END, value);
            emit!(self, J(Condition::BELOW.opposite()), done);
            emit!(self, Cmp, abi::NURSERY_END, object);
            self.divert(Condition::BELOW.opposite());
            emit_cold!(self, Test, 1, value.low_byte());
            emit_cold!(self, J(Condition::EQUAL), done);
            emit_cold!(self, Mov, place, SCRATCH);
            emit_cold!(self, Cmp, abi::NURSERY_END, SCRATCH);
            emit_cold!(self, J(Condition::BELOW.opposite()), record);
            emit_cold!(self, Cmp, abi::NURSERY, SCRATCH);
            emit_cold!(self, J(Condition::BELOW), record);
            emit_cold!(self, Test, 1, SCRATCH.low_byte());
            emit_cold!(self, J(Condition::NOT_EQUAL), done);
            self.define_cold(record);
            emit_cold!(self, Mov, value, place);
            emit_cold!(self, Lea, place, SCRATCH);
            emit_cold!(self, Call, abi::REMEMBER);
            emit_cold!(self, Jmp, done);
            self.define(done);
        }
        self.copy(value, Word::Memory(place));
    }

    /// As unsigned numbers, a negative index is greater than any length.
    pub fn check_index(&mut self, object: Word, index: Word, failure: FailureEdge) -> Register {
        if !failure.proved {
            emit!(self, Cmp, index, object.at(FIRST_WORD));
            self.fail_if(Condition::ABOVE.opposite(), Exception::Subscript, failure);
        }
        object.register()
    }

    fn element(&mut self, array: Word, index: Word, failure: FailureEdge) -> Memory {
        let array = self.check_index(array, index, failure);
        match index {
            Word::Number(index) => Memory::field(array, FIRST_ELEMENT + 4 * index),
            _ => Memory::field(array, FIRST_ELEMENT).indexed(index, 4),
        }
    }

    fn byte(&mut self, string: Word, index: Word, failure: FailureEdge) -> MachineOperand {
        self.check_index(string, index, failure);
        if let Word::Number(index) = index {
            return string.at(FIRST_ELEMENT + index / 2).sized(Width::Byte);
        }
        self.copy(index, SCRATCH);
        emit!(self, Shr, 1, SCRATCH);
        string.at(FIRST_ELEMENT).indexed(SCRATCH, 1).sized(Width::Byte)
    }

    pub fn memory(
        &mut self,
        op: MemoryOp,
        contents: Option<Type>,
        arguments: &[Word],
        result: Word,
        failure: FailureEdge,
    ) {
        let object = arguments[0];
        let first_word = object.at(FIRST_WORD);
        let header = object.at(HEADER).sized(Width::Byte);
        match op {
            MemoryOp::RefGet
            | MemoryOp::ArrayLength
            | MemoryOp::StringLength
            | MemoryOp::BytesLength => self.copy(Word::Memory(first_word), result),
            MemoryOp::RefSet => self.store(arguments[1], contents, object, first_word),
            MemoryOp::ArrayGet => {
                let element = self.element(object, arguments[1], failure);
                self.copy(Word::Memory(element), result);
            }
            MemoryOp::ArraySet => {
                let element = self.element(object, arguments[1], failure);
                self.store(arguments[2], contents, object, element);
            }
            MemoryOp::StringGet | MemoryOp::BytesGet => {
                let byte = self.byte(object, arguments[1], failure);
                emit!(self, Movzx, byte, result.low_half());
                emit!(self, Add, result.low_half(), result.low_half());
            }
            MemoryOp::StringOfChar => self.string_of_character(object, result),
            MemoryOp::BytesSet => {
                emit!(self, Test, abi::FROZEN_BIT as i64, header);
                self.fail_if(Condition::NOT_EQUAL, Exception::Subscript, failure);
                let byte = self.byte(object, arguments[1], failure);
                match arguments[2] {
                    Word::Number(character) => emit!(self, Mov, character / 2, byte),
                    character => {
                        emit!(self, Shr, 1, character);
                        emit!(self, Mov, character.low_byte(), byte);
                        emit!(self, Add, character, character);
                    }
                }
            }
            // See Note [Frozen bytes].
            MemoryOp::BytesFreeze => {
                emit!(self, Mov, abi::FROZEN_BIT as i64, header);
                self.copy(object, result);
            }
            MemoryOp::RefNew
            | MemoryOp::ArrayEmpty
            | MemoryOp::ArrayNew
            | MemoryOp::ArrayCopy
            | MemoryOp::ArrayJoin
            | MemoryOp::RefSame
            | MemoryOp::ArraySame
            | MemoryOp::BytesSame => unreachable!("an object, a runtime call or a test"),
        }
    }
}
