//! The primitives that take a string or bytes for a sequence of wider numbers.

use super::signature::{BITS, BYTES, INT, PrimitiveSignature, STRING, UNIT, takes};
use super::{Effect, Exception, named_enum};

named_enum! {
    /// An index counts whole elements, whose lowest byte comes first. A load extends with zero.
    PackOp {
        StringGet16 = "string_get16",
        StringGet32 = "string_get32",
        StringGet64 = "string_get64",
        BytesGet16 = "bytes_get16",
        BytesGet32 = "bytes_get32",
        BytesGet64 = "bytes_get64",
        BytesSet16 = "bytes_set16",
        BytesSet32 = "bytes_set32",
        BytesSet64 = "bytes_set64",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PackAccess {
    StringGet,
    BytesGet,
    BytesSet,
}

impl PackOp {
    pub(crate) fn access(self) -> PackAccess {
        match self {
            PackOp::StringGet16 | PackOp::StringGet32 | PackOp::StringGet64 => {
                PackAccess::StringGet
            }
            PackOp::BytesGet16 | PackOp::BytesGet32 | PackOp::BytesGet64 => PackAccess::BytesGet,
            PackOp::BytesSet16 | PackOp::BytesSet32 | PackOp::BytesSet64 => PackAccess::BytesSet,
        }
    }

    /// The bytes of an element.
    pub(crate) fn width(self) -> u8 {
        match self {
            PackOp::StringGet16 | PackOp::BytesGet16 | PackOp::BytesSet16 => 2,
            PackOp::StringGet32 | PackOp::BytesGet32 | PackOp::BytesSet32 => 4,
            PackOp::StringGet64 | PackOp::BytesGet64 | PackOp::BytesSet64 => 8,
        }
    }

    pub(super) fn signature(self) -> PrimitiveSignature {
        let signature = match self.access() {
            PackAccess::StringGet => takes(&[STRING, INT], BITS),
            PackAccess::BytesGet => takes(&[BYTES, INT], BITS).and(Effect::Reads),
            PackAccess::BytesSet => takes(&[BYTES, INT, BITS], UNIT).and(Effect::Writes),
        };
        signature.or(&[Exception::Subscript])
    }
}
