//! The units that differ from each other only in a name and a width, and so are no files.

use super::{TO_SEQUENCES, Unit};

/// Calls a macro with the widths of the numbers that are held as an `int` or a `word`.
macro_rules! with_narrow_widths {
    ($receiver:ident) => {
        $receiver!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32)
    };
}
pub(crate) use with_narrow_widths;

#[rustfmt::skip]
macro_rules! narrow_int {
    ($width:literal) => {
        Unit::new(
            concat!("basis/number/int", $width, ".sml"),
            concat!(
                "structure Int", $width, " =\n",
                "  NarrowInt (datatype narrow = datatype Primitive.int", $width, "\n",
                "             val width = ", $width, "\n",
                "             val toInt = Primitive.int", $width, "_to_int\n",
                "             val unchecked = Primitive.int_to_int", $width, ")\n",
            ),
        )
        .structures(&[concat!("Int", $width)])
    };
}

#[rustfmt::skip]
macro_rules! narrow_word {
    ($width:literal) => {
        Unit::new(
            concat!("basis/number/word", $width, ".sml"),
            concat!(
                "structure Word", $width, " =\n",
                "  NarrowWord (datatype narrow = datatype Primitive.word", $width, "\n",
                "              val wordSize = ", $width, "\n",
                "              val toWord = Primitive.word", $width, "_to_word\n",
                "              val unchecked = Primitive.word_to_word", $width, ")\n",
            ),
        )
        .structures(&[concat!("Word", $width)])
    };
}

/// The five monomorphic sequences whose names start with `$name`. Those of `$source` get the names.
#[rustfmt::skip]
macro_rules! sequences {
    ($name:literal of $element:literal) => {
        sequences!($name, "Made.", "local structure Made = Family (type elem = ", $element, ") in\n"; "end\n")
    };
    ($name:literal as $source:literal) => {
        sequences!($name, $source, ""; "")
    };
    ($name:literal, $source:literal, $($before:literal),*; $after:literal) => {
        Unit::new(
            concat!("basis/mono/", $name, ".sml"),
            concat!(
                $($before,)*
                "structure ", $name, "Vector = ", $source, "Vector\n",
                "structure ", $name, "Array = ", $source, "Array\n",
                "structure ", $name, "VectorSlice = ", $source, "VectorSlice\n",
                "structure ", $name, "ArraySlice = ", $source, "ArraySlice\n",
                "structure ", $name, "Array2 = ", $source, "Array2\n",
                $after,
            ),
        )
        .structures(&[
            concat!($name, "Vector"),
            concat!($name, "Array"),
            concat!($name, "VectorSlice"),
            concat!($name, "ArraySlice"),
            concat!($name, "Array2"),
        ])
        .additions(TO_SEQUENCES)
    };
}

macro_rules! units {
    ($($width:literal)*) => {
        &[
            $(narrow_int!($width), narrow_word!($width),)*
            sequences!("Bool" of "bool"),
            sequences!("Int" of "int"),
            sequences!("Int8" of "Primitive.int8"),
            sequences!("Int16" of "Primitive.int16"),
            sequences!("Int32" of "Primitive.int32"),
            sequences!("Int64" of "Primitive.int64"),
            sequences!("IntInf" of "Primitive.int_inf"),
            sequences!("LargeInt" as "IntInf"),
            sequences!("Word" of "word"),
            sequences!("Word16" of "Primitive.word16"),
            sequences!("Word32" of "Primitive.word32"),
            sequences!("Word64" of "Primitive.bits"),
            sequences!("LargeWord" as "Word64"),
            sequences!("Real" of "real"),
            sequences!("Real32" of "Primitive.real32"),
            sequences!("Real64" as "Real"),
            sequences!("LargeReal" as "Real"),
        ]
    };
}

pub(super) const GENERATED: &[Unit] = with_narrow_widths!(units);
