//! The source types that C can be given, and the library's functions that carry them across.

use super::typed::Routine;
use super::types::{Native, Sort, Ty, TypeName, Types};
use crate::primitive::Import;
use crate::types::Type;

/// A type that C passes by value.
#[derive(Clone, Copy)]
pub(super) struct CScalar {
    pub ty: Ty,
    /// Its size in C.
    pub bytes: i64,
    pub is_float: bool,
    /// From `ty` to 64 bits, of which the low `bytes` are the value in C.
    pub encode: Routine,
    /// The way back, which ignores the other bits.
    pub decode: Routine,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Container {
    Vector,
    Array,
    Ref,
}

/// How an argument gets to C.
#[derive(Clone, Copy)]
pub(super) enum Passed {
    Scalar(CScalar),
    /// A `string` or `bytes`, which is laid out as C expects.
    InPlace(Type),
    /// C gets a copy in its own layout. That of an array or a reference is copied back.
    Copied(Container, CScalar),
}

pub(super) struct Call {
    /// Through a pointer, it has that before the `arguments`.
    pub import: Import,
    pub parameter: Ty,
    pub arguments: Vec<Passed>,
    pub result: Option<CScalar>,
}

/// Where there is a choice of `None`, the expression is a function of a pointer.
pub(super) enum Foreign {
    Function { call: Call, is_indirect: bool },
    Variable { address: Option<Import>, contents: CScalar },
    Address(Import),
}

pub(super) const FETCH: Routine = ("ForeignMemory", "fetch");
pub(super) const STORE: Routine = ("ForeignMemory", "store");

impl Container {
    pub fn pack(self) -> Routine {
        ("Foreign", if self == Container::Ref { "packRef" } else { "packArray" })
    }

    pub fn unpack(self) -> Option<Routine> {
        match self {
            Container::Vector => None,
            Container::Array => Some(("Foreign", "unpackArray")),
            Container::Ref => Some(("Foreign", "unpackRef")),
        }
    }
}

/// The native type that `ty` is behind any signatures, and its argument.
fn as_native(types: &mut Types, ty: Ty) -> Option<(Native, Option<Ty>)> {
    let (name, arguments) = types.revealing(true, |types| types.as_applied(ty))?;
    let Sort::Native(native) = types.info(name).sort else { return None };
    Some((native, arguments.first().copied()))
}

pub(super) fn is_pointer(types: &mut Types, ty: Ty) -> bool {
    matches!(as_native(types, ty), Some((Native::Bits, _)))
}

impl CScalar {
    /// `int` and `word` are C's `int` and `unsigned`, as they are by default in MLton.
    pub fn of(types: &mut Types, ty: Ty) -> Option<CScalar> {
        let (name, _) = types.revealing(true, |types| types.as_applied(ty))?;
        let native = as_native(types, ty).map(|(native, _)| native);
        let (bytes, encode, decode) = match native {
            None if name == TypeName::BOOL => (4, "fromBool", "toBool"),
            Some(Native::Char) => (1, "fromChar", "toChar"),
            Some(Native::Int8) => (1, "fromNarrowInt", "toInt8"),
            Some(Native::Int16) => (2, "fromNarrowInt", "toInt16"),
            Some(Native::Int32 | Native::WideChar) => (4, "fromNarrowInt", "toInt32"),
            Some(Native::Int) => (4, "fromInt", "toInt32"),
            Some(Native::Word8) => (1, "fromWord", "toWord8"),
            Some(Native::Word16) => (2, "fromWord", "toWord16"),
            Some(Native::Word32 | Native::Word) => (4, "fromWord", "toWord32"),
            Some(Native::Int64 | Native::Bits) => (8, "same", "same"),
            Some(Native::Real) => (8, "fromReal", "toReal"),
            Some(Native::Real32) => (4, "toBits", "fromBits"),
            _ => return None,
        };
        let is_float = matches!(native, Some(Native::Real | Native::Real32));
        let structure = if matches!(native, Some(Native::Real32)) { "Single" } else { "Foreign" };
        Some(CScalar {
            ty,
            bytes,
            is_float,
            encode: (structure, encode),
            decode: (structure, decode),
        })
    }

    /// Its type in the declaration of an import.
    pub fn raw_type(self) -> Type {
        if self.is_float { Type::FLOAT } else { Type::BITS }
    }
}

impl Passed {
    pub fn of(types: &mut Types, ty: Ty) -> Option<Passed> {
        let (container, element) = match as_native(types, ty) {
            Some((Native::String, _)) => return Some(Passed::InPlace(Type::STRING)),
            Some((Native::Bytes, _)) => return Some(Passed::InPlace(Type::BYTES)),
            Some((Native::Vector, Some(element))) => (Container::Vector, element),
            Some((Native::Array, Some(element))) => (Container::Array, element),
            Some((Native::Ref, Some(element))) => (Container::Ref, element),
            _ => return CScalar::of(types, ty).map(Passed::Scalar),
        };
        Some(Passed::Copied(container, CScalar::of(types, element)?))
    }

    /// Its type in the declaration of an import.
    pub fn raw_type(self) -> Type {
        match self {
            Passed::Scalar(scalar) => scalar.raw_type(),
            Passed::InPlace(ty) => ty,
            Passed::Copied(..) => Type::BYTES,
        }
    }
}

impl Foreign {
    /// All that its lowering calls.
    pub fn routines(&self) -> Vec<Routine> {
        let call = match self {
            Foreign::Function { call, .. } => call,
            Foreign::Variable { contents, .. } => {
                return vec![contents.encode, contents.decode, FETCH, STORE];
            }
            Foreign::Address(_) => return Vec::new(),
        };
        let mut routines: Vec<Routine> = call.result.iter().map(|result| result.decode).collect();
        for argument in &call.arguments {
            match *argument {
                Passed::Scalar(scalar) => routines.push(scalar.encode),
                Passed::InPlace(_) => {}
                Passed::Copied(container, element) => {
                    routines.extend([element.encode, element.decode, container.pack()]);
                    routines.extend(container.unpack());
                }
            }
        }
        routines
    }
}
