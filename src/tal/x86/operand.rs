//! What an instruction works on.

use crate::primitive::{Exception, RuntimeCall};
use crate::tal::{FunctionId, Register, StaticId, TagId};
use crate::types::{Global, Text};

/// Of 8, 16, 32 and 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tal) enum Width {
    Byte,
    Short,
    Long,
    Quad,
}

/// A general register by its number in the machine, or an `xmm` register by 16 more than that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tal) struct MachineRegister(pub(super) u8);

/// Those that no program can name.
impl MachineRegister {
    pub const RSP: MachineRegister = MachineRegister(4);
    pub const R14: MachineRegister = MachineRegister(14);
    pub const R15: MachineRegister = MachineRegister(15);
    pub const XMM15: MachineRegister = MachineRegister(31);

    pub fn number(self) -> u8 {
        self.0 % 16
    }

    pub fn is_float(self) -> bool {
        self.0 >= 16
    }
}

impl From<Register> for MachineRegister {
    fn from(register: Register) -> Self {
        const GENERAL: [u8; 13] = [0, 3, 7, 6, 2, 1, 8, 9, 10, 12, 13, 5, 11];
        let float = || 16 + (register as u8 - Register::Xmm0 as u8);
        MachineRegister(GENERAL.get(register as usize).copied().unwrap_or_else(float))
    }
}

/// A label within one function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tal) struct Mark(pub FunctionId, pub u32);

/// An address that is known once the program is linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tal) enum Symbol {
    Mark(Mark),
    Function(FunctionId),
    Static(FunctionId, StaticId),
    DeclaredTag(TagId),
    String(Text),
    /// A word with these bits.
    Float(i64),
    Global(Global),
    /// A frame map, and a set of Note [Keepers].
    Map(u32),
    Kept(u32),
    /// The code that raises the exception.
    Raise(Exception),
    Tag(Exception),
    Exn(Exception),
    Runtime(RuntimeCall),
    /// It is the program's own if it starts with `.L` or is exported, and otherwise the runtime's.
    Named(&'static str),
    /// Of C. It can be called, and as memory it is a word that holds the address.
    Import(&'static str),
}

impl Symbol {
    pub fn plus(self, offset: i64) -> Value {
        Value { symbol: Some(self), offset }
    }
}

/// A number, or an address and a number to add to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tal) struct Value {
    pub symbol: Option<Symbol>,
    pub offset: i64,
}

/// The memory at displacement + base + index × scale. Without registers it is relative to `%rip`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tal) struct Memory {
    pub displacement: Value,
    pub base: Option<MachineRegister>,
    pub index: Option<(MachineRegister, u8)>,
}

impl Memory {
    pub fn at(displacement: impl Into<Value>) -> Memory {
        Memory { displacement: displacement.into(), base: None, index: None }
    }

    pub fn field(base: impl Into<MachineRegister>, offset: i64) -> Memory {
        Memory { base: Some(base.into()), ..Memory::at(offset) }
    }

    /// The scale is 1, 2, 4 or 8.
    pub fn indexed(self, index: impl Into<MachineRegister>, scale: u8) -> Memory {
        Memory { index: Some((index.into(), scale)), ..self }
    }

    pub fn sized(self, width: Width) -> MachineOperand {
        MachineOperand::Memory(self, width)
    }
}

/// What is made by `into` has 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tal) enum MachineOperand {
    /// The width of an `xmm` register does not count.
    Register(MachineRegister, Width),
    /// Its width counts only where neither the mnemonic nor a register settles it.
    Memory(Memory, Width),
    /// An immediate, or the target of a jump.
    Value(Value),
}

macro_rules! conversions {
    ($($name:ident: $source:ty => $target:ty = $converted:expr;)*) => {
        $(impl From<$source> for $target {
            fn from($name: $source) -> $target {
                $converted
            }
        })*
    };
}

conversions! {
    mark: Mark => Symbol = Symbol::Mark(mark);
    name: &'static str => Symbol = Symbol::Named(name);
    offset: i64 => Value = Value { symbol: None, offset };
    number: i32 => Value = i64::from(number).into();
    number: u32 => Value = i64::from(number).into();
    symbol: Symbol => Value = symbol.plus(0);
    mark: Mark => Value = Symbol::Mark(mark).into();
    name: &'static str => Value = Symbol::Named(name).into();
    register: MachineRegister => MachineOperand = MachineOperand::Register(register, Width::Quad);
    register: Register => MachineOperand = MachineRegister::from(register).into();
    memory: Memory => MachineOperand = memory.sized(Width::Quad);
}

impl<Source: Into<Value>> From<Source> for MachineOperand {
    fn from(value: Source) -> MachineOperand {
        MachineOperand::Value(value.into())
    }
}
