//! One instruction as bytes: the shortest of the forms that `iced-x86` has for its operands.
//!
//! The crate's descriptions of forms take milliseconds to load. So the forms of a mnemonic are tried
//! on an example of the operands, and the winner is remembered for all that are like them.

use super::{Field, Reference};
use crate::tal::x86::mnemonic::Spelling;
use crate::tal::x86::{MachineOperand, MachineRegister, Memory, Mnemonic, Symbol, Value, Width};
use iced_x86::{Code, Encoder, Instruction, OpKind, Register};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::RefCell;
use std::ops::RangeInclusive;

/// The ways to hold an immediate, with the numbers that fit. The earlier wins a tie.
const IMMEDIATES: [(OpKind, RangeInclusive<i64>); 8] = [
    (OpKind::Immediate8to16, -0x80..=0x7f),
    (OpKind::Immediate8to32, -0x80..=0x7f),
    (OpKind::Immediate8to64, -0x80..=0x7f),
    (OpKind::Immediate8, -0x80..=0xff),
    (OpKind::Immediate16, -0x8000..=0xffff),
    (OpKind::Immediate32to64, -0x8000_0000..=0x7fff_ffff),
    (OpKind::Immediate32, -0x8000_0000..=0xffff_ffff),
    (OpKind::Immediate64, i64::MIN..=i64::MAX),
];

/// Neither `%rax` nor `%rcx`, for which some instructions have forms of their own.
const ORDINARY: u8 = 3;

/// Operands of one class take the same forms.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    Register(MachineRegister, Width),
    /// With its width, if that counts.
    Memory(Option<Width>),
    /// With a number that fits just the immediates that these do.
    Number(i64),
    Address,
}

impl Class {
    fn of(operand: MachineOperand, width_of_memory: Option<Width>) -> Class {
        match operand {
            MachineOperand::Register(register, _) if register.is_float() => {
                Class::Register(MachineRegister(16), Width::Quad)
            }
            MachineOperand::Register(register, width) => {
                let number = if register.number() < 2 { register.number() } else { ORDINARY };
                Class::Register(MachineRegister(number), width)
            }
            MachineOperand::Memory(..) => Class::Memory(width_of_memory),
            MachineOperand::Value(Value { symbol: Some(_), .. }) => Class::Address,
            MachineOperand::Value(Value { offset, .. }) => Class::Number(match offset {
                1 => 1,
                -0x80..=0x7f => -0x80,
                0x80..=0xff => 0xff,
                -0x8000..=0xffff => -0x8000,
                -0x8000_0000..=0x7fff_ffff => -0x8000_0000,
                0x8000_0000..=0xffff_ffff => 0xffff_ffff,
                _ => i64::MIN,
            }),
        }
    }

    fn example(self) -> MachineOperand {
        match self {
            Class::Register(register, width) => MachineOperand::Register(register, width),
            Class::Memory(_) => Memory::field(MachineRegister(ORDINARY), 0).into(),
            Class::Number(number) => number.into(),
            Class::Address => 0.into(),
        }
    }

    /// The encoder checks the width of a register, and not that of memory.
    fn example_of_width(self) -> MachineOperand {
        match self {
            Class::Memory(Some(width)) => {
                MachineOperand::Register(MachineRegister(ORDINARY), width)
            }
            _ => self.example(),
        }
    }
}

#[derive(Clone, Copy)]
struct Form {
    code: Code,
    immediate: OpKind,
}

type Classes = SmallVec<[Class; 3]>;

thread_local! {
    static FORMS: RefCell<FxHashMap<(Mnemonic, Classes), Option<Form>>> = RefCell::default();
}

impl Form {
    fn shortest(mnemonic: Mnemonic, classes: &[Class]) -> Option<Form> {
        let is_short = |class: &Class| {
            matches!(class, Class::Register(_, Width::Short) | Class::Memory(Some(Width::Short)))
        };
        let suits = |(kind, numbers): &&(OpKind, RangeInclusive<i64>)| match (kind, classes) {
            // `push` has such forms, which push less.
            (OpKind::Immediate8to16 | OpKind::Immediate16, _) if !classes.iter().any(is_short) => {
                false
            }
            (_, [Class::Number(number), ..]) => numbers.contains(number),
            (_, [Class::Address, ..]) => {
                matches!(kind, OpKind::Immediate32 | OpKind::Immediate32to64)
            }
            _ => *kind == OpKind::Immediate64,
        };
        let name = mnemonic.in_iced();
        let codes: Vec<Code> = Code::values().filter(|code| code.mnemonic() == name).collect();
        let kinds = IMMEDIATES.iter().filter(suits);
        let forms = kinds
            .flat_map(|&(immediate, _)| codes.iter().map(move |&code| Form { code, immediate }));
        let example: Vec<_> = classes.iter().map(|class| class.example()).collect();
        let of_width: Vec<_> = classes.iter().map(|class| class.example_of_width()).collect();
        let mut encoder = Encoder::new(64);
        let measure = |form: Form| {
            form.encode(&mut encoder, &of_width)?;
            Some((form, form.encode(&mut encoder, &example)?))
        };
        forms.filter_map(measure).min_by_key(|&(_, length)| length).map(|(form, _)| form)
    }

    /// Gives the length. Where an address belongs, the bytes may be anything.
    fn encode(self, encoder: &mut Encoder, operands: &[MachineOperand]) -> Option<usize> {
        let mut instruction = Instruction::default();
        instruction.set_code(self.code);
        if instruction.op_count() as usize != operands.len() {
            return None;
        }
        for (position, &operand) in (0..).zip(operands.iter().rev()) {
            match operand {
                MachineOperand::Register(name, width) => {
                    instruction.set_op_kind(position, OpKind::Register);
                    instruction.set_op_register(position, register(name, width));
                }
                MachineOperand::Memory(memory, _) => {
                    instruction.set_op_kind(position, OpKind::Memory);
                    set_memory(&mut instruction, memory)?;
                }
                MachineOperand::Value(value) => {
                    instruction.set_op_kind(position, self.immediate);
                    instruction.set_immediate_i64(position, value.offset);
                }
            }
        }
        encoder.encode(&instruction, 0).ok()
    }
}

fn register(register: MachineRegister, width: Width) -> Register {
    let number = u32::from(register.number());
    match width {
        _ if register.is_float() => Register::XMM0 + number,
        Width::Byte if number < 4 => Register::AL + number,
        Width::Byte => Register::SPL + (number - 4),
        Width::Short => Register::AX + number,
        Width::Long => Register::EAX + number,
        Width::Quad => Register::RAX + number,
    }
}

fn set_memory(instruction: &mut Instruction, memory: Memory) -> Option<()> {
    // The least size that is asked for. The encoder takes four bytes where one will not do.
    let size = match memory.displacement {
        Value { symbol: Some(_), .. } => 8,
        Value { offset, .. } => u32::from(offset != 0),
    };
    instruction.set_memory_displ_size(size);
    instruction.set_memory_displacement64(memory.displacement.offset as u64);
    if let Some((index, scale)) = memory.index {
        matches!(scale, 1 | 2 | 4 | 8).then_some(())?;
        instruction.set_memory_index(register(index, Width::Quad));
        instruction.set_memory_index_scale(scale.into());
    }
    instruction.set_memory_base(match (memory.base, memory.index) {
        (Some(base), _) => register(base, Width::Quad),
        (None, Some(_)) => Register::None,
        (None, None) => memory.displacement.symbol.map(|_| Register::RIP)?,
    });
    Some(())
}

/// Appends an instruction to the encoder's bytes, of which there were `start`. Gives its length.
pub(super) fn encode(
    encoder: &mut Encoder,
    start: usize,
    mnemonic: Mnemonic,
    operands: &[MachineOperand],
    mut refer: impl FnMut(Reference),
) -> Option<usize> {
    use MachineOperand as Is;
    // The assembler has a second spelling for these.
    let (mnemonic, operands) = match (mnemonic, operands) {
        (Mnemonic::Imul, &[factor @ Is::Value(_), target]) => {
            (mnemonic, &[factor, target, target][..])
        }
        (Mnemonic::Test, &[memory @ Is::Memory(..), other @ Is::Register(..)]) => {
            (mnemonic, &[other, memory][..])
        }
        (Mnemonic::Movsx, [Is::Register(_, Width::Long) | Is::Memory(_, Width::Long), _]) => {
            (Mnemonic::Movsxd, operands)
        }
        same => same,
    };
    let width = match mnemonic.spelling() {
        (.., Spelling::Jump) => Some(Width::Quad),
        (.., spelling) => spelling.width_of_memory(operands),
    };
    let classes = operands.iter().map(|&operand| Class::of(operand, width)).collect();
    let form = FORMS.with_borrow_mut(|forms| {
        let known = forms.entry((mnemonic, classes));
        *known.or_insert_with_key(|(_, classes)| Form::shortest(mnemonic, classes))
    })?;
    let length = form.encode(encoder, operands)?;
    for &operand in operands {
        let (offset, field, target) = match operand {
            Is::Value(target @ Value { symbol: Some(_), .. }) => {
                let is_signed = form.immediate == OpKind::Immediate32to64;
                let field = if is_signed { Field::Signed } else { Field::Unsigned };
                (encoder.get_constant_offsets().immediate_offset(), field, target)
            }
            Is::Memory(Memory { displacement, base, index }, _) => {
                let Some(symbol) = displacement.symbol else { continue };
                let offset = encoder.get_constant_offsets().displacement_offset();
                // The machine counts from the end of the instruction.
                let from_field = symbol.plus(displacement.offset - (length - offset) as i64);
                match (symbol, base, index) {
                    (Symbol::Import(_), None, None) => (offset, Field::Imported, from_field),
                    (_, None, None) => (offset, Field::Relative, from_field),
                    _ => (offset, Field::Signed, displacement),
                }
            }
            _ => continue,
        };
        refer(Reference { at: start + offset, field, target });
    }
    Some(length)
}
