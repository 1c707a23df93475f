//! Entering a handler and raising to it, in each way of unwinding.
//!
//! Note [Handlers]
//!
//! A handler frame is two words on the stack: the code of a handler, and the address of the handler
//! frame before it. `%r14` or a global cell points at the youngest. A call that is given a label as
//! its handler pushes one, and pops it when it returns. Any other call does nothing for its handler.
//! A raise cuts the stack back to that frame, pops it and jumps, which leaves the stack just as it
//! was before that call.
//!
//! With tables there are no handler frames, and the runtime arrives at the same state from the
//! return addresses. See Note [Unwinding]. A row says only what Tal-Call has checked: the call's
//! handler, and whether the frame is there. A call without a handler needs no row, since its callee
//! has no failure slot, and so neither raises nor lets an exception through.

use super::function::{Emitter, Erased};
use super::operand::{HANDLER, Mark, Memory, RAX, RDX, RSI, RSP, SCRATCH};
use crate::primitive::Exception;
use crate::tal::x86::{Line, MachineOperand, Section, Symbol, Value};
use crate::tal::{Handler, abi};
use crate::types::Unwinding;

const HANDLER_WORDS: u32 = 2;
const CELL: &str = ".Lhandler";
/// The code that starts to unwind, and the two ends of its table.
const UNWIND: &str = ".Lunwind";
const TABLE: &str = ".Lunwinds";
const TABLE_END: &str = ".Lunwinds_end";

/// What becomes of an exception that comes out of one call.
pub(super) struct Row {
    return_address: Mark,
    frame_words: u32,
    handler: Option<Mark>,
}

/// What points at the youngest handler frame, if there are any.
fn chain(unwinding: Unwinding) -> Option<MachineOperand> {
    match unwinding {
        Unwinding::Register => Some(HANDLER.into()),
        Unwinding::Cell => Some(Memory::at(CELL).into()),
        Unwinding::Tables => None,
    }
}

/// Gives the exception in `%r11` to the handler of the function's caller.
fn raise(unwinding: Unwinding) -> Vec<Line> {
    let Some(chain) = chain(unwinding) else { return vec![instruction!(Jmp, UNWIND)] };
    vec![
        instruction!(Mov, chain, RSP),
        instruction!(Pop, RAX),
        instruction!(Pop, chain),
        instruction!(Jmp, RAX),
    ]
}

impl Emitter<'_> {
    /// Comes before a call. Gives the number of words that it pushes.
    pub fn enter_handler(&mut self, handler: Option<Handler>) -> u32 {
        let Some(Handler::Label(label)) = handler else { return 0 };
        let Some(chain) = chain(self.shared.program.unwinding) else { return 0 };
        emit!(self, Push, chain);
        emit!(self, Push, self.mark(label));
        emit!(self, Mov, RSP, chain);
        HANDLER_WORDS
    }

    /// Comes after that call.
    pub fn leave_handler(&mut self, handler: Option<Handler>, return_address: Mark) {
        let Some(handler) = handler else { return };
        let handler = match handler {
            Handler::Label(label) => Some(self.mark(label)),
            Handler::Caller => None,
        };
        match (self.shared.program.unwinding, handler) {
            (Unwinding::Tables, _) => {
                let frame_words = self.frame_words();
                self.erased.unwinds.push(Row { return_address, frame_words, handler });
            }
            (_, None) => {}
            (Unwinding::Register, Some(_)) => {
                emit!(self, Pop, HANDLER);
                emit!(self, Pop, HANDLER);
            }
            (Unwinding::Cell, Some(_)) => {
                emit!(self, Add, 8, RSP);
                emit!(self, Pop, Memory::at(CELL));
            }
        }
    }

    /// The code that gives the exception in `%r11` to the failure slot.
    pub fn raise_to_caller(&self) -> Vec<Line> {
        self.before_raise().into_iter().chain(raise(self.shared.program.unwinding)).collect()
    }

    /// The same for the exception of a primitive that fails.
    pub fn fail_to_caller(&self, exception: Exception) -> Vec<Line> {
        let jump = instruction!(Jmp, Symbol::Raise(exception));
        self.before_raise().into_iter().chain([jump]).collect()
    }

    /// The runtime starts to unwind at a return address, so the frame must go first.
    fn before_raise(&self) -> Option<Line> {
        match (self.shared.program.unwinding, self.frame_words()) {
            (Unwinding::Tables, words @ 1..) => Some(instruction!(Add, 8 * words, RSP)),
            _ => None,
        }
    }
}

/// The code and the data that all raises share. It starts in the section of the code.
pub(super) fn raises(lines: &mut Vec<Line>, functions: &[Erased], unwinding: Unwinding) {
    for &exception in Exception::ALL {
        lines.push(Line::Label(Symbol::Raise(exception)));
        lines.push(instruction!(Mov, Symbol::Exn(exception).plus(1), SCRATCH.low_half()));
        lines.extend(raise(unwinding));
    }
    match unwinding {
        Unwinding::Register => {}
        Unwinding::Cell => {
            lines.extend([Line::Section(Section::Zeroed), Line::Align(8)]);
            lines.extend([Line::label(CELL), Line::Zeros(8)]);
        }
        Unwinding::Tables => table(lines, functions),
    }
}

fn table(lines: &mut Vec<Line>, functions: &[Erased]) {
    lines.extend([
        Line::label(UNWIND),
        instruction!(Mov, TABLE, RSI.low_half()),
        instruction!(Mov, TABLE_END, RDX.low_half()),
        instruction!(Jmp, abi::UNWIND),
        Line::Section(Section::Unwinding),
        Line::Align(4),
        Line::label(TABLE),
    ]);
    for row in functions.iter().flat_map(|function| &function.unwinds) {
        let action = row.handler.map_or(abi::passes_on(row.frame_words).into(), Value::from);
        lines.push(Line::longs([row.return_address.into(), action]));
    }
    lines.push(Line::label(TABLE_END));
}
