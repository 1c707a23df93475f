//! What the machine asks of each instruction: where its operands may be, and what it overwrites.
//!
//! The register allocator is told this, the checker insists on it, and erasure relies on it.

use super::{
    Callee, Constant, Instruction, Location, Object, Operand, Operation, Register, Target,
};
use crate::primitive::{
    Comparison, Conversion, ExnOp, FloatOp, HalfOp, IntOp, Literal, MemoryOp, Primitive,
    RuntimeCall, Scalar, Shape, WordOp,
};
use crate::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Read,
    Write,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// A register or a slot.
    Anywhere,
    Register,
    /// Either, but a register is quicker.
    RegisterOrSlot,
    /// Any register, but that of the first location read saves a move.
    InPlace,
    Fixed(Register),
}

const C_ARGUMENTS: [Register; 6] =
    [Register::Rdi, Register::Rsi, Register::Rdx, Register::Rcx, Register::R8, Register::R9];
const C_PRESERVED: [Register; 4] = [Register::Rbx, Register::Rbp, Register::R12, Register::R13];

/// Bounds the area for arguments, so that its addresses are immediates.
pub(super) const MAX_ARGUMENTS: u32 = 1 << 20;

/// Whether the primitive only builds an object, so that it is an `Allocate`.
pub(crate) fn is_object(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::Memory(MemoryOp::RefNew | MemoryOp::ArrayEmpty)
            | Primitive::Exn(ExnOp::NewTag | ExnOp::NewMessageTag | ExnOp::Make)
    )
}

/// Whether the primitive only sets the flags, so that it may be a `Branch` or a `Pick`.
pub(crate) fn is_test(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::Compare(..)
            | Primitive::Fits(_)
            | Primitive::Memory(MemoryOp::RefSame | MemoryOp::ArraySame | MemoryOp::BytesSame)
    )
}

/// A `Branch` also compares strings, without the runtime.
pub(crate) fn is_branch(primitive: Primitive) -> bool {
    is_test(primitive) || primitive == Primitive::Runtime(RuntimeCall::StringEqual)
}

pub(crate) fn is_runtime_call(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::Runtime(_)
            | Primitive::Import(_)
            | Primitive::Memory(MemoryOp::ArrayNew | MemoryOp::ArrayCopy | MemoryOp::ArrayJoin)
    )
}

/// Whether the runtime makes an object for the primitive. It never collects, so only the limit
/// checks around such calls keep the heap within its limit.
pub(crate) fn allocates_in_runtime(primitive: Primitive) -> bool {
    let is_no_object = |ty: Type| {
        ty.is_raw() || [Type::INT, Type::WORD, Type::CHAR, Type::BOOL, Type::UNIT].contains(&ty)
    };
    is_runtime_call(primitive)
        && !matches!(primitive.signature().result, Shape::Is(ty) if is_no_object(ty))
}

fn is_division(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::Int(IntOp::Div | IntOp::Mod | IntOp::Quot | IntOp::Rem)
            | Primitive::Word(WordOp::Div | WordOp::Mod)
            | Primitive::Bits(WordOp::Div | WordOp::Mod)
    )
}

fn is_shift(primitive: Primitive) -> bool {
    use WordOp::{ShiftLeft, ShiftRight, ShiftRightSigned};
    matches!(
        primitive,
        Primitive::Word(ShiftLeft | ShiftRight | ShiftRightSigned)
            | Primitive::Bits(ShiftLeft | ShiftRight | ShiftRightSigned)
            | Primitive::Half(HalfOp::RotateLeft)
    )
}

/// Whether this argument of the primitive may be this constant rather than a register.
pub(crate) fn takes_constant(primitive: Primitive, position: usize, constant: Constant) -> bool {
    let is_index = matches!(constant, Constant::Literal(Literal::Int(0..0x100_0000)));
    match (primitive, position) {
        (_, 1) if is_division(primitive) => {
            matches!(
                constant,
                Constant::Literal(Literal::Int(1..) | Literal::Word(1..) | Literal::Bits(1..))
            )
        }
        (Primitive::Compare(Scalar::Float, _), _) => false,
        (Primitive::Compare(..) | Primitive::Int(_) | Primitive::Float(_), 1)
        | (Primitive::Word(_) | Primitive::Bits(_) | Primitive::Signed(_), 1)
        | (Primitive::Fits(_), 1)
        | (Primitive::Memory(MemoryOp::RefSet), 1)
        | (Primitive::Memory(MemoryOp::ArraySet | MemoryOp::BytesSet), 2)
        | (Primitive::Exn(ExnOp::NoteRaise), 0) => true,
        (Primitive::Memory(MemoryOp::ArrayGet | MemoryOp::ArraySet), 1)
        | (Primitive::Memory(MemoryOp::StringGet | MemoryOp::BytesGet | MemoryOp::BytesSet), 1) => {
            is_index
        }
        (Primitive::Half(_), 1) => true,
        (Primitive::Pack(_), 1) => is_index,
        _ => false,
    }
}

impl Object {
    /// How much of the heap it takes with this many fields, its header included.
    pub fn words(&self, fields: usize) -> u32 {
        use {ExnOp::NewMessageTag, ExnOp::NewTag, MemoryOp::ArrayEmpty};
        let has_own_word = matches!(
            self,
            Object::Closure { .. }
                | Object::Primitive {
                    primitive: Primitive::Memory(ArrayEmpty)
                        | Primitive::Exn(NewTag | NewMessageTag),
                    ..
                }
        );
        1 + u32::from(has_own_word) + fields as u32
    }
}

impl Operation {
    /// The second argument, if it is an `int`, a `word` or a `b64` constant.
    pub(super) fn constant_number(&self) -> Option<i64> {
        match self.arguments.get(1)? {
            Operand::Constant(Constant::Literal(Literal::Int(number))) => Some(*number),
            Operand::Constant(Constant::Literal(Literal::Word(number) | Literal::Bits(number))) => {
                Some(*number as i64)
            }
            _ => None,
        }
    }

    /// A constant divisor is positive, so that division cannot fail.
    pub fn may_fail(&self) -> bool {
        self.primitive.may_fail()
            && !(is_division(self.primitive) && self.constant_number().is_some())
    }

    /// Whether it loads from a sequence. Without a result, it only tests the index.
    pub fn reads_element(&self) -> bool {
        use MemoryOp::{ArrayGet, BytesGet, StringGet};
        matches!(self.primitive, Primitive::Memory(ArrayGet | StringGet | BytesGet))
    }

    /// Whether this division is only a shift or a mask.
    pub(super) fn divides_by_shifting(&self) -> bool {
        is_division(self.primitive)
            && !matches!(self.primitive, Primitive::Int(IntOp::Quot | IntOp::Rem))
            && self.constant_number().is_some_and(|divisor| divisor.count_ones() == 1)
    }

    /// Whether this argument may be a slot or a field, if no other is.
    pub fn takes_memory(&self, position: usize) -> bool {
        use WordOp::{Add, And, Multiply, Or, Subtract, Xor};
        match self.primitive {
            Primitive::Compare(Scalar::Float, Comparison::Less | Comparison::AtMost) => {
                position == 0
            }
            Primitive::Compare(Scalar::Float, _)
            | Primitive::Int(IntOp::Add | IntOp::WrappingAdd | IntOp::Subtract | IntOp::Multiply)
            | Primitive::Word(Add | Subtract | Multiply | And | Or | Xor)
            | Primitive::Bits(Add | Subtract | Multiply | And | Or | Xor)
            | Primitive::Float(
                FloatOp::Add | FloatOp::Subtract | FloatOp::Multiply | FloatOp::Divide,
            ) => position == 1,
            Primitive::Compare(..) | Primitive::Memory(_) => is_test(self.primitive),
            _ => false,
        }
    }

    fn inline_demand(&self, position: usize) -> Demand {
        if self.takes_memory(position) { Demand::RegisterOrSlot } else { Demand::Register }
    }

    fn is_float(&self, shape: Shape) -> bool {
        shape == Shape::Is(Type::FLOAT)
            || shape == Shape::Parameter && self.type_argument == Some(Type::FLOAT)
    }

    fn argument_demand(&self, position: usize) -> Demand {
        if matches!(self.primitive, Primitive::Import(_)) {
            return Demand::Anywhere;
        }
        if !is_runtime_call(self.primitive) {
            return self.inline_demand(position);
        }
        let shapes = self.primitive.signature().parameters;
        let Some(&shape) = shapes.get(position) else { return Demand::Register };
        let is_float = self.is_float(shape);
        let rank = shapes[..position].iter().filter(|&&s| self.is_float(s) == is_float).count();
        Demand::Fixed(match is_float {
            true => Register::ALL[Register::Xmm0 as usize + rank],
            false => C_ARGUMENTS[rank],
        })
    }

    fn result_demand(&self) -> Demand {
        use Conversion::{BitsToFloat, FloatToBits, FloatToInt, IntToFloat};
        match self.primitive {
            primitive if is_runtime_call(primitive) => {
                let is_float = self.is_float(primitive.signature().result);
                Demand::Fixed(if is_float { Register::Xmm0 } else { Register::Rax })
            }
            _ if !self.clobbers().is_empty() => Demand::Register,
            Primitive::Int(IntOp::Multiply) | Primitive::Word(WordOp::Add | WordOp::Multiply)
                if self.constant_number().is_some_and(|number| number.unsigned_abs() < 1 << 30) =>
            {
                Demand::Register
            }
            Primitive::Int(IntOp::WrappingAdd) => Demand::Register,
            Primitive::Convert(IntToFloat | FloatToInt | FloatToBits | BitsToFloat) => {
                Demand::Register
            }
            Primitive::Int(_) | Primitive::Word(_) | Primitive::Bits(_) | Primitive::Float(_) => {
                Demand::InPlace
            }
            Primitive::Half(HalfOp::Add) => Demand::Register,
            Primitive::Signed(_) | Primitive::Half(_) => Demand::InPlace,
            Primitive::Convert(_) | Primitive::Memory(MemoryOp::BytesFreeze) => Demand::InPlace,
            _ => Demand::Register,
        }
    }

    fn clobbers(&self) -> Registers {
        if is_runtime_call(self.primitive) {
            Registers(Registers::ALL.0 & !Registers::of(&C_PRESERVED).0)
        } else if is_division(self.primitive) && !self.divides_by_shifting() {
            Registers::of(&[Register::Rax, Register::Rdx])
        } else if is_shift(self.primitive) && self.constant_number().is_none() {
            Registers::of(&[Register::Rcx])
        } else {
            Registers::of(&[])
        }
    }

    fn arguments_are_encodable(&self) -> bool {
        let is_memory = |argument: &&Operand| {
            matches!(argument, Operand::Field { .. } | Operand::Location(Location::Slot(_)))
        };
        let is_allowed = |(position, argument): (usize, &Operand)| match *argument {
            Operand::Location(_) => true,
            Operand::Constant(constant) => takes_constant(self.primitive, position, constant),
            Operand::Field { .. } => self.takes_memory(position),
        };
        self.arguments.iter().enumerate().all(is_allowed)
            && (matches!(self.primitive, Primitive::Import(_))
                || self.arguments.iter().filter(is_memory).count() <= 1)
    }
}

/// A set of registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Registers(u32);

impl Registers {
    const ALL: Registers = Registers((1 << Register::ALL.len()) - 1);

    fn of(registers: &[Register]) -> Registers {
        Registers(registers.iter().fold(0, |set, &register| set | 1 << register as u32))
    }

    fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, register: Register) -> bool {
        self.0 & 1 << register as u32 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Register> {
        Register::ALL.iter().copied().filter(move |&register| self.contains(register))
    }
}

/// Writes the visitor twice, for shared and for mutable locations.
macro_rules! location_visitor {
    ($name:ident, $iter:ident $(, $mut:tt)?) => {
        /// Visits the locations that the instruction names, reads first. It leaves out what a
        /// safepoint states and what the calling convention implies.
        pub fn $name(
            &$($mut)? self,
            mut visit: impl FnMut(&$($mut)? Location, Access, Demand),
        ) {
            use {Access::{Read, Write}, Demand::{Anywhere, InPlace, Register}};
            let mut read = |operand: &$($mut)? Operand, demand| match operand {
                Operand::Location(location) => visit(location, Read, demand),
                Operand::Field { object, .. } => visit(object, Read, Register),
                Operand::Constant(_) => {}
            };
            match self {
                Instruction::Move { target, source } => {
                    read(source, Register);
                    visit(target, Write, Register);
                }
                Instruction::Load { result, object, .. } => {
                    visit(object, Read, Register);
                    visit(result, Write, Register);
                }
                Instruction::GetGlobal { result, .. } => visit(result, Write, Register),
                Instruction::SetGlobal { value, .. }
                | Instruction::Raise(value)
                | Instruction::Uncaught(value) => read(value, Anywhere),
                Instruction::Pack { result, value, .. }
                | Instruction::Rank { result, value, .. }
                | Instruction::Unpack { result, package: value, .. } => {
                    visit(value, Read, Register);
                    visit(result, Write, InPlace);
                }
                Instruction::Allocate { result, fields, .. } => {
                    fields.$iter().for_each(|field| read(field, Anywhere));
                    visit(result, Write, Register);
                }
                Instruction::Primitive { operation, result, .. } => {
                    for position in 0..operation.arguments.len() {
                        let demand = operation.argument_demand(position);
                        read(&$($mut)? operation.arguments[position], demand);
                    }
                    if let Some(result) = result {
                        visit(result, Write, operation.result_demand());
                    }
                }
                Instruction::Branch { test, .. } => {
                    for position in 0..test.arguments.len() {
                        let demand = test.inline_demand(position);
                        read(&$($mut)? test.arguments[position], demand);
                    }
                }
                Instruction::Pick { result, chosen, otherwise, test, .. } => {
                    let is_constant = |choice: Operand| matches!(choice, Operand::Constant(_));
                    let has_no_register = is_constant(*chosen) && is_constant(*otherwise);
                    read(otherwise, Register);
                    read(chosen, Register);
                    for position in 0..test.arguments.len() {
                        let demand = test.inline_demand(position);
                        read(&$($mut)? test.arguments[position], demand);
                    }
                    visit(result, Write, if has_no_register { Register } else { InPlace });
                }
                Instruction::MatchTag { payload, exception, tag, .. } => {
                    read(tag, Register);
                    visit(exception, Read, Register);
                    visit(payload, Write, Register);
                }
                Instruction::Call { target: Target { callee: Callee::Pointer(only), .. }, .. }
                | Instruction::TailCall(Target { callee: Callee::Pointer(only), .. })
                | Instruction::Throw(Target { callee: Callee::Pointer(only), .. })
                | Instruction::Case { scrutinee: only, .. }
                | Instruction::Switch { scrutinee: only, .. } => visit(only, Read, Register),
                Instruction::Enter
                | Instruction::Leave
                | Instruction::Reserve { .. }
                | Instruction::Call { .. }
                | Instruction::Jump(_)
                | Instruction::TailCall(_)
                | Instruction::Throw(_)
                | Instruction::Return
                | Instruction::Halt => {}
            }
        }
    };
}

impl Instruction {
    location_visitor!(for_each_location, iter);
    location_visitor!(for_each_location_mut, iter_mut, mut);

    /// The registers that it may overwrite, apart from its result.
    pub fn clobbers(&self) -> Registers {
        let own = match self {
            Instruction::Move { .. }
            | Instruction::Enter
            | Instruction::Leave
            | Instruction::Jump(_) => return Registers::of(&[]),
            Instruction::Call { .. } => Registers::ALL,
            Instruction::Primitive { operation, .. } => operation.clobbers(),
            Instruction::Branch { test, .. } if !is_test(test.primitive) => {
                Registers::of(&[Register::Rcx])
            }
            _ => Registers::of(&[]),
        };
        Registers(own.0 | Registers::of(&[Register::SCRATCH]).0)
    }

    /// Whether the machine has this instruction. Only a move may name the scratch register or the
    /// area for arguments, and no move goes from memory to memory.
    pub fn is_encodable(&self) -> bool {
        if let Instruction::Move { target, source } = *self {
            let in_range = |place| !matches!(place, Location::Argument(MAX_ARGUMENTS..));
            return in_range(target)
                && match source {
                    Operand::Constant(_) => true,
                    Operand::Field { .. } => false,
                    Operand::Location(source) => {
                        in_range(source) && target.register().or(source.register()).is_some()
                    }
                };
        }
        let mut well_placed = true;
        self.for_each_location(|&location, _, demand| {
            well_placed &= match (location, demand) {
                (Location::Register(Register::SCRATCH) | Location::Argument(_), _) => false,
                (Location::Register(register), Demand::Fixed(fixed)) => register == fixed,
                (Location::Register(_), _) => true,
                (Location::Slot(_), demand) => {
                    matches!(demand, Demand::Anywhere | Demand::RegisterOrSlot)
                }
            };
        });
        let is_plain = |operand: &Operand| !matches!(operand, Operand::Field { .. });
        well_placed
            && match self {
                Instruction::Allocate { object: Object::Primitive { primitive, .. }, .. }
                    if !is_object(*primitive) =>
                {
                    false
                }
                Instruction::Allocate { fields, .. } => fields.iter().all(is_plain),
                Instruction::SetGlobal { value: only, .. }
                | Instruction::MatchTag { tag: only, .. }
                | Instruction::Raise(only)
                | Instruction::Uncaught(only) => is_plain(only),
                Instruction::Pick { chosen, otherwise, test, .. } => {
                    is_plain(chosen)
                        && is_plain(otherwise)
                        && is_test(test.primitive)
                        && test.arguments_are_encodable()
                }
                Instruction::Primitive { operation, .. } => {
                    !is_object(operation.primitive) && operation.arguments_are_encodable()
                }
                Instruction::Branch { test, .. } => {
                    is_branch(test.primitive) && test.arguments_are_encodable()
                }
                _ => true,
            }
    }
}
