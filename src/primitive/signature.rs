//! The type and the effect of each primitive.

use super::{
    Conversion, Exception, ExnOp, FloatOp, HalfOp, IntOp, MemoryOp, Primitive, Scalar, WordOp,
};
use crate::types::{Former, Store, Type};

/// A type in a primitive's signature, which has at most one type parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Is(Type),
    Parameter,
    /// The former applied to the parameter.
    Of(Former),
    StringTag,
}

impl Shape {
    /// `argument` matters only to a shape that mentions the parameter.
    pub fn at(self, store: &mut Store, argument: Option<Type>) -> Type {
        let argument = argument.unwrap_or(Type::UNIT);
        match self {
            Shape::Is(ty) => ty,
            Shape::Parameter => argument,
            Shape::Of(former) => store.former(former, argument),
            Shape::StringTag => store.former(Former::Tag, Type::STRING),
        }
    }
}

/// What a primitive does besides failing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effect {
    /// The result depends on the arguments alone.
    None,
    /// Reads mutable memory, or the environment.
    Reads,
    /// Makes an object that has an identity.
    Allocates,
    /// Writes memory, or acts on the world.
    Writes,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PrimitiveSignature {
    pub parameters: &'static [Shape],
    pub result: Shape,
    pub effect: Effect,
    /// If there is any, the primitive carries a failure edge.
    pub failures: &'static [Exception],
}

pub(super) const INT: Shape = Shape::Is(Type::INT);
pub(super) const WORD: Shape = Shape::Is(Type::WORD);
pub(super) const CHAR: Shape = Shape::Is(Type::CHAR);
pub(super) const FLOAT: Shape = Shape::Is(Type::FLOAT);
pub(super) const BITS: Shape = Shape::Is(Type::BITS);
pub(super) const BOOL: Shape = Shape::Is(Type::BOOL);
pub(super) const UNIT: Shape = Shape::Is(Type::UNIT);
pub(super) const STRING: Shape = Shape::Is(Type::STRING);
pub(super) const BYTES: Shape = Shape::Is(Type::BYTES);
pub(super) const EXN: Shape = Shape::Is(Type::EXN);
pub(super) const ANY: Shape = Shape::Parameter;
pub(super) const REF: Shape = Shape::Of(Former::Ref);
const ARRAY: Shape = Shape::Of(Former::Array);
const TAG: Shape = Shape::Of(Former::Tag);

pub(super) fn takes(parameters: &'static [Shape], result: Shape) -> PrimitiveSignature {
    PrimitiveSignature { parameters, result, effect: Effect::None, failures: &[] }
}

impl PrimitiveSignature {
    pub(super) fn and(self, effect: Effect) -> Self {
        PrimitiveSignature { effect, ..self }
    }

    pub(super) fn or(self, failures: &'static [Exception]) -> Self {
        PrimitiveSignature { failures, ..self }
    }

    pub fn is_polymorphic(&self) -> bool {
        let mut shapes = self.parameters.iter().chain([&self.result]);
        shapes.any(|shape| matches!(shape, Shape::Parameter | Shape::Of(_)))
    }
}

impl Primitive {
    pub(crate) fn signature(self) -> PrimitiveSignature {
        match self {
            Primitive::Compare(Scalar::Int, _) | Primitive::Fits(_) => takes(&[INT, INT], BOOL),
            Primitive::Compare(Scalar::Word, _) => takes(&[WORD, WORD], BOOL),
            Primitive::Compare(Scalar::Char, _) => takes(&[CHAR, CHAR], BOOL),
            Primitive::Compare(Scalar::Float, _) => takes(&[FLOAT, FLOAT], BOOL),
            Primitive::Compare(Scalar::Bits | Scalar::Signed, _) => takes(&[BITS, BITS], BOOL),
            Primitive::Int(op) => integer(op),
            Primitive::Word(WordOp::Div | WordOp::Mod) => {
                takes(&[WORD, WORD], WORD).or(&[Exception::Div])
            }
            Primitive::Word(_) => takes(&[WORD, WORD], WORD),
            Primitive::Bits(WordOp::Div | WordOp::Mod) => {
                takes(&[BITS, BITS], BITS).or(&[Exception::Div])
            }
            Primitive::Bits(WordOp::ShiftLeft | WordOp::ShiftRight | WordOp::ShiftRightSigned) => {
                takes(&[BITS, WORD], BITS)
            }
            Primitive::Bits(_) => takes(&[BITS, BITS], BITS),
            Primitive::Float(FloatOp::Negate | FloatOp::Abs | FloatOp::Sqrt) => {
                takes(&[FLOAT], FLOAT)
            }
            Primitive::Float(_) => takes(&[FLOAT, FLOAT], FLOAT),
            Primitive::Convert(op) => conversion(op),
            Primitive::Memory(op) => memory(op),
            Primitive::Exn(op) => exception(op),
            Primitive::Signed(_) => takes(&[BITS, BITS], BITS).or(&[Exception::Overflow]),
            Primitive::Half(HalfOp::RotateLeft) => takes(&[BITS, WORD], BITS),
            Primitive::Half(_) => takes(&[BITS, BITS], BITS),
            Primitive::Pack(op) => op.signature(),
            Primitive::Runtime(call) => call.signature(),
            Primitive::Import(import) => import.signature(),
        }
    }

    /// Whether it can raise, and so needs a failure edge.
    pub fn may_fail(self) -> bool {
        !self.signature().failures.is_empty()
    }

    /// Whether the type argument may be raw, as the contents of a reference or an array may.
    pub(crate) fn allows_raw_argument(self) -> bool {
        matches!(self, Primitive::Memory(_))
    }
}

fn integer(op: IntOp) -> PrimitiveSignature {
    use Exception::{Div, Overflow};
    match op {
        IntOp::Add | IntOp::Subtract | IntOp::Multiply => takes(&[INT, INT], INT).or(&[Overflow]),
        IntOp::WrappingAdd => takes(&[INT, INT], INT),
        IntOp::Negate => takes(&[INT], INT).or(&[Overflow]),
        IntOp::Div | IntOp::Quot => takes(&[INT, INT], INT).or(&[Div, Overflow]),
        IntOp::Mod | IntOp::Rem => takes(&[INT, INT], INT).or(&[Div]),
    }
}

fn conversion(op: Conversion) -> PrimitiveSignature {
    match op {
        Conversion::IntToWord => takes(&[INT], WORD),
        Conversion::WordToInt => takes(&[WORD], INT),
        Conversion::CharToInt => takes(&[CHAR], INT),
        Conversion::IntToChar => takes(&[INT], CHAR),
        Conversion::IntToFloat => takes(&[INT], FLOAT),
        Conversion::FloatToInt => takes(&[FLOAT], INT).or(&[Exception::Overflow]),
        Conversion::IntToBits => takes(&[INT], BITS),
        Conversion::WordToBits => takes(&[WORD], BITS),
        Conversion::BitsToWord => takes(&[BITS], WORD),
        Conversion::FloatToBits => takes(&[FLOAT], BITS),
        Conversion::BitsToFloat => takes(&[BITS], FLOAT),
        Conversion::FloatToSingle => takes(&[FLOAT], FLOAT),
        Conversion::BoolToChar => takes(&[BOOL], CHAR),
        Conversion::ReverseBytes => takes(&[BITS], BITS),
    }
}

fn memory(op: MemoryOp) -> PrimitiveSignature {
    use Effect::{Allocates, Reads, Writes};
    use Exception::{Size, Subscript};
    match op {
        MemoryOp::RefNew => takes(&[ANY], REF).and(Allocates),
        MemoryOp::RefGet => takes(&[REF], ANY).and(Reads),
        MemoryOp::RefSet => takes(&[REF, ANY], UNIT).and(Writes),
        MemoryOp::RefSame => takes(&[REF, REF], BOOL),
        MemoryOp::ArrayNew => takes(&[INT, ANY], ARRAY).and(Allocates).or(&[Size]),
        MemoryOp::ArrayEmpty => takes(&[], ARRAY).and(Allocates),
        MemoryOp::ArrayLength => takes(&[ARRAY], INT),
        MemoryOp::ArrayGet => takes(&[ARRAY, INT], ANY).and(Reads).or(&[Subscript]),
        MemoryOp::ArraySet => takes(&[ARRAY, INT, ANY], UNIT).and(Writes).or(&[Subscript]),
        MemoryOp::ArrayCopy => {
            takes(&[ARRAY, INT, ARRAY, INT, INT], UNIT).and(Writes).or(&[Subscript])
        }
        // It both reads and allocates, and only what writes is kept in order with both.
        MemoryOp::ArrayJoin => {
            takes(&[ARRAY, INT, INT, ARRAY, INT, INT], ARRAY).and(Writes).or(&[Subscript, Size])
        }
        MemoryOp::ArraySame => takes(&[ARRAY, ARRAY], BOOL),
        MemoryOp::StringOfChar => takes(&[CHAR], STRING),
        MemoryOp::StringLength => takes(&[STRING], INT),
        MemoryOp::StringGet => takes(&[STRING, INT], CHAR).or(&[Subscript]),
        MemoryOp::BytesLength => takes(&[BYTES], INT),
        MemoryOp::BytesGet => takes(&[BYTES, INT], CHAR).and(Reads).or(&[Subscript]),
        MemoryOp::BytesSet => takes(&[BYTES, INT, CHAR], UNIT).and(Writes).or(&[Subscript]),
        MemoryOp::BytesSame => takes(&[BYTES, BYTES], BOOL),
        MemoryOp::BytesFreeze => takes(&[BYTES], STRING).and(Writes),
    }
}

fn exception(op: ExnOp) -> PrimitiveSignature {
    match op {
        ExnOp::NewTag => takes(&[STRING], TAG).and(Effect::Allocates),
        ExnOp::NewMessageTag => takes(&[STRING], Shape::StringTag).and(Effect::Allocates),
        ExnOp::Make => takes(&[TAG, ANY], EXN),
        ExnOp::Name => takes(&[EXN], STRING),
        ExnOp::NoteRaise => takes(&[EXN], UNIT).and(Effect::Writes),
    }
}

impl Primitive {
    /// What it does besides [failing](Primitive::may_fail).
    pub fn effect(self) -> Effect {
        self.signature().effect
    }

    /// The type of its result, unless that depends on its type argument or is a `tag`.
    pub fn result_type(self) -> Option<Type> {
        match self.signature().result {
            Shape::Is(ty) => Some(ty),
            _ => None,
        }
    }
}
