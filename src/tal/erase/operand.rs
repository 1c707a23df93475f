//! Words, wherever they are, and the registers and memory that erasure names.

pub(super) use crate::tal::x86::{Condition, Mark, Memory};

use crate::tal::Register;
use crate::tal::x86::{MachineOperand, MachineRegister, Value, Width};

/// From a pointer to the first word of its object, and to the first element of an array or string.
pub(super) const FIRST_WORD: i64 = 7;
pub(super) const FIRST_ELEMENT: i64 = 15;

/// The area for arguments, and the masks of the sign of a float and of the rest of it.
pub(super) const ARGUMENTS: &str = ".Larguments";
pub(super) const SIGN: &str = ".Lsign";
pub(super) const MAGNITUDE: &str = ".Lmagnitude";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    Register(Register),
    Memory(Memory),
    Number(i64),
    Address(Value),
}

pub(super) const RAX: Word = Word::Register(Register::Rax);
pub(super) const RCX: Word = Word::Register(Register::Rcx);
pub(super) const RDX: Word = Word::Register(Register::Rdx);
pub(super) const RDI: Word = Word::Register(Register::Rdi);
pub(super) const RSI: Word = Word::Register(Register::Rsi);
pub(super) const R8: Word = Word::Register(Register::R8);
pub(super) const SCRATCH: Word = Word::Register(Register::SCRATCH);
pub(super) const RSP: MachineRegister = MachineRegister::RSP;
pub(super) const HANDLER: MachineRegister = MachineRegister::R14;
pub(super) const HEAP: MachineRegister = MachineRegister::R15;
pub(super) const FLOAT_SCRATCH: MachineRegister = MachineRegister::XMM15;

impl Word {
    /// Where the encoding of the instruction allows nothing else.
    pub fn register(self) -> Register {
        match self {
            Word::Register(register) => register,
            _ => unreachable!("an encodable instruction has a register here"),
        }
    }

    /// The memory that lies so many bytes past the address in this register.
    pub fn at(self, offset: i64) -> Memory {
        Memory::field(self.register(), offset)
    }

    /// Whether writing the register `other` changes what this stands for.
    pub fn depends_on(self, other: Word) -> bool {
        match self {
            Word::Memory(memory) => memory.base == Some(other.into()),
            _ => self == other,
        }
    }

    pub fn is_float_register(self) -> bool {
        matches!(self, Word::Register(register) if register.is_float())
    }

    /// Whether it is a number that no instruction but `movabs` can hold.
    pub fn is_wide(self) -> bool {
        matches!(self, Word::Number(number) if i32::try_from(number).is_err())
    }

    /// The low bits of a register or of memory. A constant stays as it is.
    pub fn low(self, width: Width) -> MachineOperand {
        match self {
            Word::Register(register) => MachineOperand::Register(register.into(), width),
            Word::Memory(memory) => memory.sized(width),
            Word::Number(number) => number.into(),
            Word::Address(address) => address.into(),
        }
    }

    pub fn low_half(self) -> MachineOperand {
        self.low(Width::Long)
    }

    pub fn low_byte(self) -> MachineOperand {
        self.low(Width::Byte)
    }
}

impl From<Word> for MachineOperand {
    fn from(word: Word) -> MachineOperand {
        word.low(Width::Quad)
    }
}

impl From<Word> for MachineRegister {
    fn from(word: Word) -> MachineRegister {
        word.register().into()
    }
}
