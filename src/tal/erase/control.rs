//! Frames, calls, safepoints and exceptions.

use super::function::{Emitter, FailureEdge};
use super::operand::{Condition, FIRST_WORD, HEAP, Memory, RAX, RDI, RDX, RSP, SCRATCH, Word};
use crate::primitive::{Exception, ExnOp, MemoryOp, Primitive, RuntimeCall};
use crate::tal::x86::{Line, MachineRegister, Mnemonic, Symbol};
use crate::tal::{Callee, Handler, Label, Live, Location, Operand, Operation, Target, abi};
use crate::types::Type;

/// See Note [Runtime calls].
pub(super) fn call_of_runtime(function: impl Into<Symbol>) -> [Line; 2] {
    let function: Symbol = function.into();
    [instruction!(Mov, function, RAX.low_half()), instruction!(Call, abi::CALL)]
}

fn quick_entry(function: Symbol) -> Option<&'static str> {
    let name = match function {
        Symbol::Runtime(call) => call.name(),
        Symbol::Named(symbol) => symbol.strip_prefix("notnot_")?,
        _ => return None,
    };
    abi::QUICK_CALLS.into_iter().find(|entry| entry.strip_prefix("notnot_quick_") == Some(name))
}

impl Emitter<'_> {
    pub fn enter(&mut self) {
        self.framed = true;
        emit!(self, Sub, 8 * self.function.frame, RSP);
    }

    pub fn leave(&mut self) {
        self.framed = false;
        emit!(self, Add, 8 * self.function.frame, RSP);
    }

    pub fn frame_words(&self) -> u32 {
        if self.framed { self.function.frame } else { 0 }
    }

    /// See Note [Frames]. `pushed` words lie between the frame and the return address.
    fn frame_map(&self, live: &Live, pushed: u32) -> Vec<u32> {
        let words = pushed + self.frame_words();
        let mut map = vec![0; 2 + words.div_ceil(32) as usize];
        map[0] = words;
        for &(location, _) in live.iter().filter(|&&(_, ty)| self.shared.layouts.may_be_pointer(ty))
        {
            match location {
                Location::Register(register) => {
                    map[1] |= 1 << MachineRegister::from(register).number()
                }
                Location::Slot(slot) => {
                    map[2 + (pushed + slot) as usize / 32] |= 1 << ((pushed + slot) % 32);
                }
                Location::Argument(_) => unreachable!("no argument is live at a safepoint"),
            }
        }
        map
    }

    pub fn reserve(&mut self, live: &Live) {
        emit!(self, Cmp, Memory::at(abi::LIMIT), HEAP);
        self.divert(Condition::BELOW.opposite());
        let return_address = self.new_mark();
        emit_cold!(self, Call, abi::COLLECT);
        self.define_cold(return_address);
        self.erased.frames.push((return_address, self.frame_map(live, 0)));
        self.resume();
    }

    pub fn transfer(&mut self, mnemonic: Mnemonic, target: &Target) {
        match target.callee {
            Callee::Code(function) => emit!(self, { mnemonic }, Symbol::Function(function)),
            Callee::Closure => emit!(self, { mnemonic }, RAX.at(FIRST_WORD)),
            Callee::Pointer(code) => emit!(self, { mnemonic }, self.location(code)),
        }
    }

    pub fn call(&mut self, target: &Target, handler: Option<Handler>, live: &Live) {
        let pushed = self.enter_handler(handler);
        self.transfer(Mnemonic::Call, target);
        let return_address = self.new_mark();
        self.define(return_address);
        self.erased.frames.push((return_address, self.frame_map(live, pushed)));
        self.leave_handler(handler, return_address);
    }

    pub fn throw(&mut self, target: &Target) {
        emit!(self, Mov, Memory::at(abi::EMPTY_STACK), RSP);
        self.transfer(Mnemonic::Jmp, target);
    }

    pub fn raise(&mut self, exception: Operand) {
        let exception = self.operand(exception);
        self.copy(exception, SCRATCH);
        self.hot.extend(self.raise_to_caller());
    }

    pub fn uncaught(&mut self, exception: Operand) {
        let exception = self.operand(exception);
        self.copy(exception, RDI);
        emit!(self, Jmp, abi::UNCAUGHT);
    }

    fn place(&mut self, failure: FailureEdge) -> Word {
        failure.place.map_or(Word::Number(0), |place| self.string(place))
    }

    /// Leaves for cold code that records the place of the failure.
    fn divert_failure(&mut self, condition: Condition, failure: FailureEdge) {
        self.divert(condition);
        let place = self.place(failure);
        emit_cold!(self, Mov, place, Memory::at(abi::RAISE_PLACE));
    }

    pub fn fail_if(&mut self, condition: Condition, exception: Exception, failure: FailureEdge) {
        self.divert_failure(condition, failure);
        if let Some(Handler::Label(label)) = failure.handler {
            let handler = self.mark(label);
            emit_cold!(self, Mov, Symbol::Exn(exception).plus(1), SCRATCH.low_half());
            emit_cold!(self, Jmp, handler);
        } else {
            self.cold.extend(self.fail_to_caller(exception));
        }
    }

    /// See Note [Runtime calls]. The arguments and the result are in their registers already.
    pub fn runtime_call(&mut self, operation: &Operation, failure: FailureEdge) {
        let symbol = match (operation.primitive, operation.type_argument) {
            (Primitive::Runtime(call), _) => Symbol::Runtime(call),
            (Primitive::Memory(MemoryOp::ArrayCopy), _) => abi::ARRAY_COPY.into(),
            (Primitive::Memory(MemoryOp::ArrayJoin), _) => abi::ARRAY_JOIN.into(),
            (_, Some(Type::FLOAT)) => abi::FLOAT_ARRAY_NEW.into(),
            (_, Some(ty)) if !self.shared.layouts.may_be_pointer(ty) => abi::BITS_ARRAY_NEW.into(),
            _ => abi::ARRAY_NEW.into(),
        };
        let call = call_of_runtime(symbol);
        match operation.primitive {
            Primitive::Runtime(RuntimeCall::StringEqual) => self.strings_equal(call),
            Primitive::Runtime(RuntimeCall::StringCompare) => self.compare_strings(call),
            Primitive::Runtime(RuntimeCall::FileWriteByte) => self.write_byte(call),
            _ => match quick_entry(symbol) {
                Some(entry) => emit!(self, Call, entry),
                None => self.hot.extend(call),
            },
        }
        let Some(handler) = failure.handler else { return };
        emit!(self, Test, RDX, RDX);
        self.divert_failure(Condition::NOT_EQUAL, failure);
        emit_cold!(self, Mov, RDX, SCRATCH);
        match handler {
            Handler::Caller => self.cold.extend(self.raise_to_caller()),
            Handler::Label(label) => {
                let handler = self.mark(label);
                emit_cold!(self, Jmp, handler);
            }
        }
    }

    pub fn exception(&mut self, op: ExnOp, exception: Word, result: Word, site: FailureEdge) {
        if op == ExnOp::NoteRaise {
            let place = self.place(site);
            return emit!(self, Mov, place, Memory::at(abi::RAISE_PLACE));
        }
        // The name is the first word of the tag, which is the first word of the exception.
        self.copy(Word::Memory(exception.at(FIRST_WORD)), result);
        self.copy(Word::Memory(result.at(FIRST_WORD)), result);
    }

    pub fn match_tag(
        &mut self,
        payload: Location,
        exception: Location,
        tag: Operand,
        other: Label,
    ) {
        let payload = self.location(payload);
        let tag = self.operand(tag);
        let exception = self.location(exception).register();
        let other = self.mark(other);
        emit!(self, Cmp, tag, Memory::field(exception, FIRST_WORD));
        emit!(self, J(Condition::NOT_EQUAL), other);
        self.copy(Word::Memory(Memory::field(exception, FIRST_WORD + 8)), payload);
    }
}
