//! x86-64 without types: what erasure gives, as values, with their text for the GNU assembler
//! and their encoding as an object file.

#[cfg(feature = "native")]
pub(super) mod encode;
mod mnemonic;
mod operand;
mod print;

pub(super) use mnemonic::{Condition, Mnemonic};
pub(super) use operand::{MachineOperand, MachineRegister, Mark, Memory, Symbol, Value, Width};
pub(super) use print::Printer;

use super::FunctionId;
use crate::primitive::RuntimeCall;
use cranelift_entity::PrimaryMap;
use smallvec::SmallVec;

/// Holds the table of Note [Unwinding], and nothing else.
const UNWIND_SECTION: &str = ".rodata.unwind";

/// A program in ELF, with what linking must know of it.
pub(crate) struct ObjectFile {
    pub bytes: Vec<u8>,
    pub imports: Vec<&'static str>,
    pub runtime_calls: Vec<RuntimeCall>,
    /// The bytes of its code, and of its tables for unwinding.
    pub code: usize,
    pub tables: usize,
}

/// The symbol of each function.
pub(super) type Names = PrimaryMap<FunctionId, String>;

/// The sources come first, as the assembler has them.
pub(super) type Operands = SmallVec<[MachineOperand; 3]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Code,
    Constants,
    Unwinding,
    Variables,
    /// Variables that start as 0.
    Zeroed,
}

/// Where the next instructions come from. Files count from 1.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub file: u32,
    pub line: u32,
    pub column: u32,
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
    Place(Place),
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
