//! The table of instructions.

use super::{MachineOperand, Width};

/// How the assembler learns the widths of an instruction's operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// From the name alone.
    Plain,
    /// From a general register, or else from a suffix for the width of the memory.
    Sized,
    /// Likewise, but the first operand is a count, which does not tell.
    Shift,
    /// From a suffix for the source and one for the target.
    Extend,
    /// From a suffix, if the source is in memory.
    FromInteger,
    /// The operand is where to go.
    Jump,
}

impl Spelling {
    /// The width of the operand in memory, if nothing else settles it.
    pub fn width_of_memory(self, operands: &[MachineOperand]) -> Option<Width> {
        use MachineOperand::{Memory, Value};
        match (self, operands) {
            (Spelling::Sized, [Memory(_, width)] | [Value(_), Memory(_, width)])
            | (Spelling::Shift, [_, Memory(_, width)])
            | (Spelling::Extend | Spelling::FromInteger, [Memory(_, width), _]) => Some(*width),
            _ => None,
        }
    }
}

macro_rules! mnemonics {
    ($($variant:ident = $name:literal, $spelling:ident;)*) => {
        /// A variant has the name that `iced-x86` has for the instruction, and takes every form of operands that
        /// the machine has for it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(dead_code, reason = "the table has whole families")]
        pub(in crate::tal) enum Mnemonic {
            $($variant,)*
            J(Condition),
            Set(Condition),
            Cmov(Condition),
        }

        impl Mnemonic {
            /// The name, the condition that follows it, and what else does.
            pub(super) fn spelling(self) -> (&'static str, Option<Condition>, Spelling) {
                match self {
                    $(Mnemonic::$variant => ($name, None, Spelling::$spelling),)*
                    Mnemonic::J(condition) => ("j", Some(condition), Spelling::Jump),
                    Mnemonic::Set(condition) => ("set", Some(condition), Spelling::Plain),
                    Mnemonic::Cmov(condition) => ("cmov", Some(condition), Spelling::Plain),
                }
            }

            /// Those without a condition.
            #[cfg(all(test, feature = "native"))]
            pub(super) const ALL: &[Mnemonic] = &[$(Mnemonic::$variant,)*];

            #[cfg(feature = "native")]
            pub(super) fn in_iced(self) -> iced_x86::Mnemonic {
                match self {
                    $(Mnemonic::$variant => iced_x86::Mnemonic::$variant,)*
                    Mnemonic::J(condition) => condition.in_iced()[0],
                    Mnemonic::Set(condition) => condition.in_iced()[1],
                    Mnemonic::Cmov(condition) => condition.in_iced()[2],
                }
            }
        }
    };
}

// Every x86-64 processor has all of these.
mnemonics! {
    Mov = "mov", Sized;
    Movzx = "movz", Extend;
    Movsx = "movs", Extend;
    Movsxd = "movs", Extend;
    Lea = "lea", Plain;
    Push = "push", Sized;
    Pop = "pop", Sized;

    Add = "add", Sized;
    Adc = "adc", Sized;
    Sub = "sub", Sized;
    Sbb = "sbb", Sized;
    Inc = "inc", Sized;
    Dec = "dec", Sized;
    Neg = "neg", Sized;
    Mul = "mul", Sized;
    Imul = "imul", Sized;
    Div = "div", Sized;
    Idiv = "idiv", Sized;
    Cdq = "cdq", Plain;
    Cqo = "cqo", Plain;
    Cmp = "cmp", Sized;

    And = "and", Sized;
    Or = "or", Sized;
    Xor = "xor", Sized;
    Not = "not", Sized;
    Test = "test", Sized;
    Shl = "shl", Shift;
    Shr = "shr", Shift;
    Sar = "sar", Shift;
    Rol = "rol", Shift;
    Ror = "ror", Shift;
    Bswap = "bswap", Plain;
    Bt = "bt", Sized;
    Bsr = "bsr", Plain;
    // An older processor takes it for `bsf`, which differs on 0 and in the flags.
    Tzcnt = "rep bsf", Plain;

    Jmp = "jmp", Jump;
    Call = "call", Jump;
    Ret = "ret", Plain;
    Ud2 = "ud2", Plain;

    Movd = "movd", Plain;
    Movq = "movq", Plain;
    Movss = "movss", Plain;
    Movsd = "movsd", Plain;
    Movaps = "movaps", Plain;
    Movups = "movups", Plain;
    Addsd = "addsd", Plain;
    Subsd = "subsd", Plain;
    Mulsd = "mulsd", Plain;
    Divsd = "divsd", Plain;
    Sqrtsd = "sqrtsd", Plain;
    Minsd = "minsd", Plain;
    Maxsd = "maxsd", Plain;
    Ucomisd = "ucomisd", Plain;
    Cmpsd = "cmpsd", Plain;
    Andpd = "andpd", Plain;
    Andnpd = "andnpd", Plain;
    Orpd = "orpd", Plain;
    Xorpd = "xorpd", Plain;
    Xorps = "xorps", Plain;
    Cvtsi2sd = "cvtsi2sd", FromInteger;
    Cvtsd2si = "cvtsd2si", Plain;
    Cvttsd2si = "cvttsd2si", Plain;
    Cvtsd2ss = "cvtsd2ss", Plain;
    Cvtss2sd = "cvtss2sd", Plain;
}

/// A state of the flags, by its number in the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tal) struct Condition(pub(super) u8);

impl Condition {
    pub const OVERFLOW: Condition = Condition(0);
    pub const PARITY: Condition = Condition(10);
    pub const BELOW: Condition = Condition(2);
    pub const EQUAL: Condition = Condition(4);
    pub const NOT_EQUAL: Condition = Condition(5);
    pub const ABOVE: Condition = Condition(7);
    pub const SIGN: Condition = Condition(8);
    pub const LESS: Condition = Condition(12);
    pub const GREATER: Condition = Condition(15);

    pub fn opposite(self) -> Condition {
        Condition(self.0 ^ 1)
    }

    /// The jump, the `set` and the `cmov`.
    #[cfg(feature = "native")]
    fn in_iced(self) -> [iced_x86::Mnemonic; 3] {
        use iced_x86::Mnemonic::*;
        [
            [Jo, Seto, Cmovo],
            [Jno, Setno, Cmovno],
            [Jb, Setb, Cmovb],
            [Jae, Setae, Cmovae],
            [Je, Sete, Cmove],
            [Jne, Setne, Cmovne],
            [Jbe, Setbe, Cmovbe],
            [Ja, Seta, Cmova],
            [Js, Sets, Cmovs],
            [Jns, Setns, Cmovns],
            [Jp, Setp, Cmovp],
            [Jnp, Setnp, Cmovnp],
            [Jl, Setl, Cmovl],
            [Jge, Setge, Cmovge],
            [Jle, Setle, Cmovle],
            [Jg, Setg, Cmovg],
        ][usize::from(self.0)]
    }

    pub(super) fn name(self) -> &'static str {
        ["o", "no", "b", "ae", "e", "ne", "be", "a", "s", "ns", "p", "np", "l", "ge", "le", "g"]
            [usize::from(self.0)]
    }
}
