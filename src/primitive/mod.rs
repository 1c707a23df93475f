//! The constants and primitive operations that every IL shares.
//!
//! Note [Frozen bytes]
//!
//! `bytes_freeze` does not copy, and no type stops a program from keeping the buffer. So it marks
//! the buffer, and from then on every primitive that would write there fails with `Subscript`, even
//! for a count of 0. Reading and freezing again still work. Thus a string never changes, and passes
//! may share and move what reads one. The mark is a write, so no pass drops or moves the freezing.

mod big;
mod evaluate;
mod import;
mod literal;
mod pack;
mod premises;
mod runtime_call;
mod signature;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use big::{big_from_bytes, big_to_bytes};
pub use evaluate::Evaluated;
pub(crate) use import::{Import, Imported};
pub use literal::Literal;
pub use literal::{Exception, MAX_INT, MIN_INT, WORD_MASK};
pub(crate) use pack::{PackAccess, PackOp};
pub(crate) use runtime_call::RuntimeCall;
pub use signature::Effect;
pub(crate) use signature::Shape;

/// Declares an enum without fields, with `ALL` and the `name` that each variant has in text.
macro_rules! named_enum {
    ($(#[$about:meta])* $enum:ident { $($(#[$remark:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum $enum {
            $(#[doc = concat!("`", $name, "`.")] $(#[$remark])* $variant,)*
        }

        impl $enum {
            pub(crate) const ALL: &[$enum] = &[$($enum::$variant,)*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $($enum::$variant => $name,)*
                }
            }
        }
    };
}
pub(crate) use named_enum;

named_enum! {
    /// What can be compared. `Word`, `Char` and `Bits` are unsigned, and `Float` follows IEEE 754.
    Scalar {
        Int = "int",
        Word = "word",
        Char = "char",
        Float = "float",
        Bits = "bits",
        /// A `b64` in two's complement.
        Signed = "signed",
    }
}

named_enum! {
    /// How the left operand is to stand to the right one.
    Comparison { Equal = "eq", Less = "lt", AtMost = "le", Greater = "gt", AtLeast = "ge", }
}

named_enum! {
    /// On 63 bits. A result that does not fit is `Overflow`, and a zero divisor is `Div`.
    IntOp {
        Add = "add",
        Subtract = "sub",
        Multiply = "mul",
        Negate = "neg",
        /// Rounds towards minus infinity.
        Div = "div",
        Mod = "mod",
        /// Rounds towards zero.
        Quot = "quot",
        Rem = "rem",
        /// Keeps the low 63 bits of the sum, and never fails.
        WrappingAdd = "wrapping_add",
    }
}

named_enum! {
    /// What can be tested for overflow without being done.
    TestedOp { Add = "add", Subtract = "sub", Multiply = "mul", }
}

named_enum! {
    /// Unsigned and wrapping, on the 63 bits of `word` or the 64 of `b64`. The distance of a shift
    /// is a `word` for both, and a shift by the width or more shifts every bit out.
    WordOp {
        Add = "add",
        Subtract = "sub",
        Multiply = "mul",
        Div = "div",
        Mod = "mod",
        And = "and",
        Or = "or",
        Xor = "xor",
        ShiftLeft = "shl",
        ShiftRight = "shr",
        ShiftRightSigned = "sar",
    }
}

named_enum! {
    /// On `b64` in two's complement. A result that does not fit is `Overflow`.
    SignedOp { Add = "add", Subtract = "sub", Multiply = "mul", }
}

named_enum! {
    /// On the low 32 bits of `b64`s, wrapping. The result is extended with zero.
    HalfOp {
        Add = "add",
        Subtract = "sub",
        Multiply = "mul",
        /// The distance is a `word`, and counts modulo 32.
        RotateLeft = "rol",
    }
}

named_enum! {
    /// On `f64`, by IEEE 754.
    FloatOp {
        Add = "add",
        Subtract = "sub",
        Multiply = "mul",
        Divide = "div",
        Negate = "neg",
        Abs = "abs",
        Sqrt = "sqrt",
    }
}

named_enum! {
    /// From one scalar type to another.
    Conversion {
        /// Keeps the 63 bits.
        IntToWord = "int_to_word",
        /// Keeps the 63 bits.
        WordToInt = "word_to_int",
        CharToInt = "char_to_int",
        /// Keeps the low 8 bits.
        IntToChar = "int_to_char",
        IntToFloat = "int_to_float",
        /// Rounds towards zero. A NaN, or a result that does not fit, is `Overflow`.
        FloatToInt = "float_to_int",
        /// Extends with the sign.
        IntToBits = "int_to_bits",
        /// Extends with zero.
        WordToBits = "word_to_bits",
        /// Keeps the low 63 bits.
        BitsToWord = "bits_to_word",
        /// Keeps the 64 bits.
        FloatToBits = "float_to_bits",
        /// Keeps the 64 bits.
        BitsToFloat = "bits_to_float",
        /// The nearest `f64` that is also a single.
        FloatToSingle = "float_to_single",
        /// The eight bytes in the opposite order.
        ReverseBytes = "bits_reverse_bytes",
        /// The character 0 or 1.
        BoolToChar = "bool_to_char",
    }
}

named_enum! {
    /// An index out of range is `Subscript`. A length below 0 or above [`MAX_LENGTH`] is `Size`.
    MemoryOp {
        RefNew = "ref_new",
        RefGet = "ref_get",
        RefSet = "ref_set",
        RefSame = "ref_same",
        /// Takes a length and a value for every element.
        ArrayNew = "array_new",
        /// A new array without elements.
        ArrayEmpty = "array_empty",
        ArrayLength = "array_length",
        ArrayGet = "array_get",
        ArraySet = "array_set",
        /// Takes a source, its start, a target, its start and a count. The two may overlap.
        ArrayCopy = "array_copy",
        /// Takes an array, a start and a count, twice. Gives a new array of the two parts.
        ArrayJoin = "array_join",
        ArraySame = "array_same",
        /// The string of one character.
        StringOfChar = "string_of_char",
        StringLength = "string_length",
        StringGet = "string_get",
        BytesLength = "bytes_length",
        BytesGet = "bytes_get",
        BytesSet = "bytes_set",
        BytesSame = "bytes_same",
        /// The same object as a string. From then on a write to it is `Subscript`.
        BytesFreeze = "bytes_freeze",
    }
}

/// The most elements of an array, and the most bytes of a string.
pub const MAX_LENGTH: i64 = (1 << 31) - 1;

named_enum! {
    /// On exceptions and their tags.
    ExnOp {
        /// Takes the exception's name.
        NewTag = "new_tag",
        /// A `string tag` whose argument is shown as the message of an uncaught exception.
        NewMessageTag = "new_message_tag",
        Make = "make_exn",
        Name = "exn_name",
        /// Records that this exception is being raised at the place of the variable that the
        /// primitive binds. A primitive that fails records its own place.
        NoteRaise = "note_raise",
    }
}

/// An operation that is built in. Those that call the runtime or C are known only by
/// [name](Primitive::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Primitive {
    /// Gives a `bool`.
    Compare(Scalar, Comparison),
    /// On `int`.
    Int(IntOp),
    /// On `word`.
    Word(WordOp),
    /// On `b64`.
    Bits(WordOp),
    /// On `f64`.
    Float(FloatOp),
    /// Between scalars.
    Convert(Conversion),
    /// On references, arrays, strings and bytes.
    Memory(MemoryOp),
    /// On exceptions.
    Exn(ExnOp),
    #[doc(hidden)]
    Signed(SignedOp),
    #[doc(hidden)]
    Half(HalfOp),
    #[doc(hidden)]
    Pack(PackOp),
    #[doc(hidden)]
    Fits(TestedOp),
    #[doc(hidden)]
    Runtime(RuntimeCall),
    #[doc(hidden)]
    Import(Import),
}

impl Primitive {
    pub(crate) fn all() -> impl Iterator<Item = Primitive> {
        fn each<Op: Copy>(
            ops: &'static [Op],
            wrap: impl Fn(Op) -> Primitive,
        ) -> impl Iterator<Item = Primitive> {
            ops.iter().copied().map(wrap)
        }
        let comparisons = |&scalar| each(Comparison::ALL, move |op| Primitive::Compare(scalar, op));
        (Scalar::ALL.iter().flat_map(comparisons))
            .chain(each(IntOp::ALL, Primitive::Int))
            .chain(each(TestedOp::ALL, Primitive::Fits))
            .chain(each(WordOp::ALL, Primitive::Word))
            .chain(each(WordOp::ALL, Primitive::Bits))
            .chain(each(FloatOp::ALL, Primitive::Float))
            .chain(each(Conversion::ALL, Primitive::Convert))
            .chain(each(MemoryOp::ALL, Primitive::Memory))
            .chain(each(ExnOp::ALL, Primitive::Exn))
            .chain(each(SignedOp::ALL, Primitive::Signed))
            .chain(each(HalfOp::ALL, Primitive::Half))
            .chain(each(PackOp::ALL, Primitive::Pack))
            .chain(each(RuntimeCall::ALL, Primitive::Runtime))
    }

    /// Its name in IL text, and in the library's structure `Primitive`.
    pub fn name(self) -> String {
        match self {
            Primitive::Compare(scalar, op) => format!("{}_{}", scalar.name(), op.name()),
            Primitive::Int(op) => format!("int_{}", op.name()),
            Primitive::Fits(op) => format!("int_{}_fits", op.name()),
            Primitive::Word(op) => format!("word_{}", op.name()),
            Primitive::Bits(op) => format!("bits_{}", op.name()),
            Primitive::Float(op) => format!("float_{}", op.name()),
            Primitive::Convert(op) => op.name().to_owned(),
            Primitive::Memory(op) => op.name().to_owned(),
            Primitive::Exn(op) => op.name().to_owned(),
            Primitive::Signed(op) => format!("signed_{}", op.name()),
            Primitive::Half(op) => format!("bits32_{}", op.name()),
            Primitive::Pack(op) => op.name().to_owned(),
            Primitive::Runtime(call) => call.name().to_owned(),
            Primitive::Import(import) => import.name().to_owned(),
        }
    }

    /// The one with this name, such as `int_add`.
    pub fn named(name: &str) -> Option<Primitive> {
        use std::{collections::HashMap, sync::LazyLock};
        static BY_NAME: LazyLock<HashMap<String, Primitive>> = LazyLock::new(|| {
            Primitive::all().map(|primitive| (primitive.name(), primitive)).collect()
        });
        BY_NAME.get(name).copied().or_else(|| Import::named(name).map(Primitive::Import))
    }
}
