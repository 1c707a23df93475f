//! x86-64 without types: what erasure gives, as values, and their text for the GNU assembler.

mod mnemonic;
mod operand;
mod print;

pub(super) use mnemonic::{Condition, Mnemonic};
pub(super) use operand::{MachineOperand, MachineRegister, Mark, Memory, Symbol, Value, Width};
pub(super) use print::Printer;

use super::FunctionId;
use cranelift_entity::PrimaryMap;
use smallvec::SmallVec;

/// Holds the table of Note [Unwinding], and nothing else.
pub(crate) const UNWIND_SECTION: &str = ".rodata.unwind";

/// The symbol of each function.
pub(super) type Names = PrimaryMap<FunctionId, String>;

/// The sources come first, as the assembler has them.
pub(super) type Operands = SmallVec<[MachineOperand; 3]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Constants,
    Unwinding,
    Variables,
    /// Variables that start as 0.
    Zeroed,
}

#[derive(Clone)]
pub(super) enum Line {
    Instruction(Mnemonic, Operands),
    Label(Symbol),
    /// A label that the runtime sees.
    Export(&'static str),
    /// The label of a function, and the point just past its code.
    Start(FunctionId),
    End(FunctionId),
    /// Pads to a multiple of so many bytes, which is a power of two.
    Align(u32),
    /// The same, unless that takes more bytes than the second number.
    AlignWithin(u32, u32),
    /// Where the next instructions come from. Files count from 1.
    Place {
        file: u32,
        line: u32,
        column: u32,
    },
    Data(Width, Vec<Value>),
    Bytes(Vec<u8>),
    Zeros(u32),
    Section(Section),
}

impl Line {
    pub fn label(symbol: impl Into<Symbol>) -> Line {
        Line::Label(symbol.into())
    }

    pub fn longs(values: impl IntoIterator<Item: Into<Value>>) -> Line {
        Line::Data(Width::Long, values.into_iter().map(Into::into).collect())
    }

    pub fn quads(values: impl IntoIterator<Item: Into<Value>>) -> Line {
        Line::Data(Width::Quad, values.into_iter().map(Into::into).collect())
    }
}
