//! The library: Standard ML source, embedded in the compiler and elaborated on demand.

mod absent;
mod generated;
mod shortcuts;
#[cfg(test)]
mod tests;

pub(crate) use absent::provider_of;
pub(crate) use generated::with_narrow_widths;
pub(crate) use shortcuts::SHORTCUTS;

use generated::GENERATED;

/// One file of the library. It is elaborated when a name that it defines is first looked up.
///
/// A unit sees the built-in names, the structure `Primitive`, the standard fixities and the other
/// units. No two units define the same name, and no unit depends on itself. Every binding is a
/// value or a plain allocation, so whatever a program does not use can be pruned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    /// The name under which diagnostics and traces show it.
    pub file: &'static str,
    pub text: &'static str,
    /// Only other units may see its names.
    pub internal: bool,
    pub structures: &'static [&'static str],
    pub signatures: &'static [&'static str],
    pub functors: &'static [&'static str],
    /// Top-level values, constructors and exceptions.
    pub values: &'static [&'static str],
    pub types: &'static [&'static str],
    /// A sealed type, with its structure, that admits equality whatever its argument is, as `array`
    /// does. No signature can say that. Its representation must do the same.
    pub compared_by_identity: Option<(&'static str, &'static str)>,
    /// The components of its structures that older programs do not expect, separated by spaces.
    /// See Note [Additions].
    pub additions: &'static str,
    /// A program can name the constructors of its datatypes. See Note [Default types].
    pub shows_datatypes: bool,
    /// It has the program's `int` and `word`, as a functor must that a program applies.
    pub follows_defaults: bool,
}

impl Unit {
    const fn new(file: &'static str, text: &'static str) -> Unit {
        Unit {
            file,
            text,
            internal: false,
            structures: &[],
            signatures: &[],
            functors: &[],
            values: &[],
            types: &[],
            compared_by_identity: None,
            additions: "",
            shows_datatypes: true,
            follows_defaults: false,
        }
    }

    const fn structures(self, structures: &'static [&'static str]) -> Unit {
        Unit { structures, ..self }
    }

    const fn helpers(self, structures: &'static [&'static str]) -> Unit {
        self.structures(structures).internal()
    }

    const fn signatures(self, signatures: &'static [&'static str]) -> Unit {
        Unit { signatures, ..self }
    }

    const fn functors(self, functors: &'static [&'static str]) -> Unit {
        Unit { functors, ..self }
    }

    const fn additions(self, additions: &'static str) -> Unit {
        Unit { additions, ..self }
    }

    const fn internal(self) -> Unit {
        Unit { internal: true, shows_datatypes: false, ..self }
    }

    const fn showing_datatypes(self) -> Unit {
        Unit { shows_datatypes: true, ..self }
    }

    const fn following_defaults(self) -> Unit {
        Unit { follows_defaults: true, ..self }
    }

    const fn values(self, values: &'static [&'static str]) -> Unit {
        Unit { values, ..self }
    }

    const fn types(self, types: &'static [&'static str]) -> Unit {
        Unit { types, ..self }
    }

    const fn compared_by_identity(self, structure: &'static str, ty: &'static str) -> Unit {
        Unit { compared_by_identity: Some((structure, ty)), ..self }
    }
}

macro_rules! unit {
    ($path:literal) => {
        Unit::new(concat!("basis/", $path), include_str!($path))
    };
}

// It uses the macro.
mod posix_units;
use posix_units::POSIX_UNITS;

/// The additions of 2015 to the slices and the monomorphic sequences.
const TO_SEQUENCES: &str = "toList append prepend toVector fromVector splitAt triml trimr getVec";

/// This unit is no file: its text is made from the runtime's own enumerations.
const REQUESTS: &str = "basis/system/requests.sml";

pub(crate) static UNITS: &[Unit] = &{
    let mut all = [Unit::new("", ""); WRITTEN.len() + POSIX_UNITS.len() + GENERATED.len()];
    let (written, rest) = all.split_at_mut(WRITTEN.len());
    let (posix, generated) = rest.split_at_mut(POSIX_UNITS.len());
    written.copy_from_slice(WRITTEN);
    posix.copy_from_slice(POSIX_UNITS);
    generated.copy_from_slice(GENERATED);
    all
};

const WRITTEN: &[Unit] = &[
    unit!("top/general.sml").types(&["order"]).values(&[
        "LESS", "EQUAL", "GREATER", "Chr", "Domain", "Fail", "Span", "exnName", "o", "before",
        "ignore",
    ]),
    unit!("top/option.sml")
        .types(&["option"])
        .values(&["NONE", "SOME", "Option", "getOpt", "isSome", "valOf"]),
    unit!("top/list.sml").values(&[
        "Empty", "null", "hd", "tl", "length", "rev", "@", "app", "map", "foldl", "foldr",
    ]),
    unit!("top/string.sml").values(&["^", "size", "substring", "ord", "chr", "str"]),
    unit!("top/string_list.sml").values(&["concat", "implode", "explode"]),
    unit!("top/real.sml").values(&["real", "trunc", "floor", "ceil", "round"]),
    unit!("top/print.sml").values(&["print"]),
    unit!("top/vector.sml").values(&["vector"]),
    unit!("top/message.sml").values(&["exnMessage"]),
    unit!("number/ieee_real.sml").structures(&["IEEEReal"]),
    unit!("number/int.sml").structures(&["Int", "Position"]),
    unit!("number/int64.sml").structures(&["Int64", "FixedInt"]),
    unit!("number/int_inf.sml").structures(&["IntInf", "LargeInt"]),
    unit!("number/math.sml").structures(&["Math"]),
    unit!("number/pack_real.sml").structures(&[
        "PackRealBig",
        "PackRealLittle",
        "PackReal64Big",
        "PackReal64Little",
    ]),
    unit!("number/pack_word.sml").structures(&[
        "PackWord16Big",
        "PackWord16Little",
        "PackWord32Big",
        "PackWord32Little",
        "PackWord64Big",
        "PackWord64Little",
    ]),
    unit!("number/real.sml").structures(&["Real", "Real64", "LargeReal"]),
    unit!("number/real32.sml").structures(&["Real32"]),
    unit!("number/pack_real32.sml").structures(&["PackReal32Big", "PackReal32Little"]),
    unit!("number/internal/single.sml").helpers(&["Single"]),
    unit!("number/word.sml").structures(&["Word"]),
    unit!("number/word64.sml").structures(&["Word64", "LargeWord"]),
    unit!("number/internal/crossing.sml").helpers(&["Crossing"]),
    unit!("number/internal/unbounded.sml").helpers(&["Unbounded", "UnboundedSingle"]),
    unit!("number/internal/large.sml").helpers(&["Large"]),
    unit!("number/internal/numeral.sml").helpers(&["Numeral"]),
    unit!("number/internal/real_text.sml").helpers(&["RealText"]),
    unit!("number/internal/rounded.sml").helpers(&["Rounded"]),
    unit!("number/internal/rounding.sml").helpers(&["Rounding"]),
    unit!("number/internal/word8_core.sml").helpers(&["Word8Core"]),
    unit!("number/internal/narrow_int.sml").functors(&["NarrowInt"]).internal(),
    unit!("number/internal/narrow_word.sml").functors(&["NarrowWord"]).internal(),
    unit!("number/internal/pack.sml").functors(&["PackWord", "PackReal"]).internal(),
    unit!("signatures/ieee_real.sml").signatures(&["IEEE_REAL"]),
    unit!("signatures/int_inf.sml").signatures(&["INT_INF"]),
    unit!("signatures/integer.sml").signatures(&["INTEGER"]),
    unit!("signatures/math.sml").signatures(&["MATH"]),
    unit!("signatures/pack_real.sml").signatures(&["PACK_REAL"]),
    unit!("signatures/pack_word.sml").signatures(&["PACK_WORD"]),
    unit!("signatures/real.sml").signatures(&["REAL"]),
    unit!("signatures/word.sml").signatures(&["WORD"]),
    unit!("internal/chars.sml").helpers(&["Chars"]),
    unit!("internal/collector.sml").helpers(&["Collector"]),
    unit!("internal/delimiter.sml").helpers(&["Delimiter"]),
    unit!("internal/digits.sml").helpers(&["Digits"]),
    unit!("internal/escape.sml").helpers(&["Escape"]),
    unit!("internal/foreign.sml").helpers(&["Foreign"]),
    unit!("internal/foreign_memory.sml").helpers(&["ForeignMemory"]),
    unit!("internal/keyword.sml").helpers(&["Keyword"]),
    unit!("internal/range.sml").helpers(&["Range"]),
    unit!("internal/reentrant.sml").helpers(&["Reentrant"]),
    unit!("internal/system.sml").helpers(&["System"]),
    unit!("array.sml").structures(&["Array"]).additions("toList toVector fromVector"),
    unit!("array2.sml").structures(&["Array2"]).compared_by_identity("Array2", "array"),
    unit!("array_slice.sml").structures(&["ArraySlice"]).additions(TO_SEQUENCES),
    unit!("byte.sml").structures(&["Byte"]),
    unit!("text.sml").structures(&["Text"]),
    unit!("vector_slice.sml").structures(&["VectorSlice"]).additions(TO_SEQUENCES),
    unit!("mono/char_array.sml").structures(&["CharArray"]).additions(TO_SEQUENCES),
    unit!("mono/char_array2.sml").structures(&["CharArray2"]),
    unit!("mono/char_array_slice.sml").structures(&["CharArraySlice"]).additions(TO_SEQUENCES),
    unit!("mono/char_vector.sml").structures(&["CharVector"]).additions(TO_SEQUENCES),
    unit!("mono/char_vector_slice.sml").structures(&["CharVectorSlice"]).additions(TO_SEQUENCES),
    unit!("mono/word8_array.sml").structures(&["Word8Array"]).additions(TO_SEQUENCES),
    unit!("mono/word8_array2.sml").structures(&["Word8Array2"]),
    unit!("mono/word8_array_slice.sml").structures(&["Word8ArraySlice"]).additions(TO_SEQUENCES),
    unit!("mono/word8_vector.sml").structures(&["Word8Vector"]).additions(TO_SEQUENCES),
    unit!("mono/word8_vector_slice.sml").structures(&["Word8VectorSlice"]).additions(TO_SEQUENCES),
    unit!("signatures/array.sml").signatures(&["ARRAY"]),
    unit!("signatures/array2.sml").signatures(&["ARRAY2"]),
    unit!("signatures/array_slice.sml").signatures(&["ARRAY_SLICE", "ARRAY_SLICE_2015"]),
    unit!("signatures/bool.sml").signatures(&["BOOL"]),
    unit!("signatures/byte.sml").signatures(&["BYTE"]),
    unit!("signatures/char.sml").signatures(&["CHAR"]),
    unit!("signatures/general.sml").signatures(&["GENERAL"]),
    unit!("signatures/list.sml").signatures(&["LIST"]),
    unit!("signatures/list_pair.sml").signatures(&["LIST_PAIR"]),
    unit!("signatures/mono_array.sml").signatures(&["MONO_ARRAY", "MONO_ARRAY_2015"]),
    unit!("signatures/mono_array2.sml").signatures(&["MONO_ARRAY2"]),
    unit!("signatures/mono_array_slice.sml")
        .signatures(&["MONO_ARRAY_SLICE", "MONO_ARRAY_SLICE_2015"]),
    unit!("signatures/mono_vector.sml").signatures(&["MONO_VECTOR", "MONO_VECTOR_2015"]),
    unit!("signatures/mono_vector_slice.sml")
        .signatures(&["MONO_VECTOR_SLICE", "MONO_VECTOR_SLICE_2015"]),
    unit!("signatures/option.sml").signatures(&["OPTION"]),
    unit!("signatures/string.sml").signatures(&["STRING"]),
    unit!("signatures/string_cvt.sml").signatures(&["STRING_CVT"]),
    unit!("signatures/substring.sml").signatures(&["SUBSTRING"]),
    unit!("signatures/text.sml").signatures(&["TEXT"]),
    unit!("signatures/vector.sml").signatures(&["VECTOR"]),
    unit!("signatures/vector_slice.sml").signatures(&["VECTOR_SLICE", "VECTOR_SLICE_2015"]),
    unit!("internal/cell_storage.sml").helpers(&["CellStorage"]),
    unit!("internal/char_storage.sml").helpers(&["CharStorage"]),
    unit!("internal/grid.sml").helpers(&["Grid"]),
    unit!("internal/raw.sml").helpers(&["Raw"]),
    unit!("internal/storage.sml").signatures(&["STORAGE"]).internal(),
    unit!("internal/word8_storage.sml").helpers(&["Word8Storage"]),
    unit!("functors/array.sml").functors(&["MonoArrayOf"]).internal(),
    unit!("functors/array2.sml").functors(&["Array2Of"]).internal(),
    unit!("functors/array_slice.sml").functors(&["ArraySliceOf"]).internal(),
    unit!("functors/build.sml").functors(&["Build"]).internal(),
    unit!("functors/creating.sml").functors(&["Creating"]).internal(),
    unit!("functors/family.sml").functors(&["Family"]).internal(),
    unit!("functors/loops.sml").functors(&["Loops"]).internal(),
    unit!("functors/mono_array2.sml").functors(&["MonoArray2Of"]).internal(),
    unit!("functors/vector.sml").functors(&["MonoVectorOf"]).internal(),
    unit!("functors/vector_slice.sml").functors(&["VectorSliceOf"]).internal(),
    unit!("bool.sml").structures(&["Bool"]),
    unit!("char.sml").structures(&["Char"]),
    unit!("cont.sml").structures(&["Cont"]),
    unit!("sml_of_nj.sml").structures(&["SMLofNJ"]),
    unit!("internal/isolated.sml").helpers(&["Isolated"]),
    unit!("internal/messagers.sml").helpers(&["Messagers"]),
    unit!("internal/nj_basics.sml")
        .helpers(&["NJBasics"])
        .additions("SysInfo exnHistory getCmdName getArgs getAllArgs"),
    unit!("internal/nj_cont.sml").helpers(&["NJCont"]).additions("isolate"),
    unit!("internal/unsafe_basics.sml").helpers(&["UnsafeBasics"]),
    unit!("mlton/mlton.sml").structures(&["MLton"]),
    unit!("mlton/basics.sml").helpers(&["MLtonBasics"]),
    unit!("mlton/control.sml").helpers(&["MLtonControl"]).showing_datatypes(),
    unit!("mlton/functors.sml").functors(&["Turns", "Unsigned", "Copying"]).internal(),
    unit!("mlton/weak.sml").helpers(&["MLtonWeak"]),
    unit!("mlton/numbers.sml").helpers(&["MLtonNumbers"]),
    unit!("mlton/platform.sml").helpers(&["MLtonPlatform"]),
    unit!("mlton/pointer.sml").helpers(&["MLtonPointer"]),
    unit!("signatures/mlton_pointer.sml").signatures(&["MLTON_POINTER"]),
    unit!("mlton/random.sml").helpers(&["MLtonRandom"]),
    unit!("signatures/mlton.sml").signatures(&[
        "MLTON_ARRAY",
        "MLTON_VECTOR",
        "MLTON_MONO_VECTOR",
        "MLTON_CONT",
        "MLTON_THREAD",
        "MLTON_INT_INF",
        "MLTON_REAL",
        "MLTON_WORD",
        "MLTON_RANDOM",
        "MLTON_PROFILE",
        "MLTON_WEAK",
        "MLTON_FINALIZABLE",
    ]),
    unit!("signatures/additions.sml").signatures(&[
        "LIST_2015",
        "LIST_PAIR_2015",
        "OPTION_2015",
        "STRING_2015",
        "ARRAY_2015",
        "VECTOR_2015",
    ]),
    unit!("either.sml").structures(&["Either"]).signatures(&["EITHER"]),
    unit!("fn.sml").structures(&["Fn"]).signatures(&["FN"]),
    unit!("ref.sml").structures(&["Ref"]).signatures(&["REF"]),
    unit!("effect.sml").structures(&["Effect"]),
    unit!("general.sml").structures(&["General"]),
    unit!("list.sml").structures(&["List"]).additions(
        "sub splitAt update foldli foldri findi revMapPartiali revMapPartial revMapi revMap
         mapPartiali mapi appi concatMap concatMapi foldMapl foldMapr unfoldl unfoldr reduce",
    ),
    unit!("list_pair.sml").structures(&["ListPair"]).additions(
        "appi mapi mapPartial mapPartiali foldli foldri appiEq mapiEq mapPartialEq
         mapPartialiEq foldliEq foldriEq findi find unzipMap unzipMapi",
    ),
    unit!("option.sml").structures(&["Option"]).additions("isNone fold"),
    unit!("prompt.sml").structures(&["Prompt"]),
    unit!("shift_reset.sml").functors(&["ShiftReset"]).following_defaults(),
    unit!("string.sml").structures(&["String"]).additions("rev implodeRev concatWithMap"),
    unit!("string_cvt.sml").structures(&["StringCvt"]),
    unit!("substring.sml").structures(&["Substring"]).types(&["substring"]),
    unit!("unsafe.sml").structures(&["Unsafe"]).additions(
        "IntArray Int8Array Int16Array Int32Array Int64Array IntInfArray LargeIntArray
         WordArray Word16Array Word32Array Word64Array LargeWordArray RealArray Real32Array
         LargeRealArray IntVector Int8Vector Int16Vector Int32Vector Int64Vector IntInfVector
         LargeIntVector WordVector Word16Vector Word32Vector Word64Vector LargeWordVector
         RealVector Real32Vector LargeRealVector Real64Vector PackWord16Big PackWord16Little
         PackWord32Big PackWord32Little PackWord64Big PackWord64Little PackRealBig
         PackRealLittle PackReal32Big PackReal32Little PackReal64Big PackReal64Little",
    ),
    unit!("wide/char.sml").structures(&["WideChar"]),
    unit!("wide/escape.sml").helpers(&["WideEscape"]),
    unit!("wide/sequences.sml")
        .structures(&[
            "WideCharVector",
            "WideCharArray",
            "WideCharVectorSlice",
            "WideCharArraySlice",
            "WideCharArray2",
        ])
        .additions(TO_SEQUENCES),
    unit!("wide/storage.sml").helpers(&["WideStorage"]),
    unit!("wide/string.sml").structures(&["WideString"]),
    unit!("wide/substring.sml").structures(&["WideSubstring"]),
    unit!("wide/text.sml").structures(&["WideText"]),
    unit!("streams/imperative_io.sml").functors(&["ImperativeIO"]).following_defaults(),
    unit!("streams/prim_io.sml").functors(&["PrimIO"]).following_defaults(),
    unit!("streams/stream_io.sml").functors(&["StreamIO"]).following_defaults(),
    unit!("vector.sml").structures(&["Vector"]).additions("toList append prepend"),
    unit!("system/bin_io.sml").structures(&["BinIO"]),
    unit!("system/bin_prim_io.sml").structures(&["BinPrimIO"]),
    unit!("system/command_line.sml").structures(&["CommandLine"]),
    unit!("system/date.sml").structures(&["Date"]),
    unit!("system/io.sml").structures(&["IO"]),
    unit!("system/os.sml").structures(&["OS"]),
    unit!("system/text_io.sml").structures(&["TextIO"]),
    unit!("system/text_prim_io.sml").structures(&["TextPrimIO"]),
    unit!("system/time.sml").structures(&["Time"]),
    unit!("system/timer.sml").structures(&["Timer"]),
    unit!("system/at_exit.sml").helpers(&["AtExit"]),
    unit!("system/bin_family.sml").helpers(&["BinFamily"]),
    unit!("system/calendar.sml").helpers(&["Calendar"]),
    unit!("system/exit.sml").helpers(&["Exit"]),
    unit!("system/file.sml").helpers(&["OpenFile"]),
    unit!("system/file_sys.sml").helpers(&["OSFileSys"]),
    unit!("system/host.sml").helpers(&["Host"]),
    unit!("system/input.sml").helpers(&["Input"]),
    unit!("system/os_io.sml").helpers(&["OSIO"]),
    unit!("system/output.sml").helpers(&["Output"]),
    unit!("system/path.sml").helpers(&["OSPath"]),
    unit!("system/process.sml").helpers(&["OSProcess"]),
    Unit::new(REQUESTS, notnot_common::requests::STANDARD_ML).helpers(&[
        "Question",
        "Change",
        "Clock",
        "Property",
        "OpenMode",
        "SeekOrigin",
        "Condition",
        "StatusField",
        "FileKind",
    ]),
    unit!("system/source.sml").helpers(&["Source"]),
    unit!("system/text_family.sml").helpers(&["TextFamily"]),
    unit!("system/times.sml").helpers(&["Times"]),
    unit!("system/family.sml").signatures(&["IO_FAMILY"]).internal(),
    unit!("system/imperative_io.sml").functors(&["ImperativeIOOf"]).internal(),
    unit!("system/prim_io.sml").functors(&["PrimIOOf"]).internal(),
    unit!("system/stream_io.sml").functors(&["StreamIOOf"]).internal(),
    unit!("signatures/bin_io.sml").signatures(&["BIN_IO"]),
    unit!("signatures/command_line.sml").signatures(&["COMMAND_LINE"]),
    unit!("signatures/date.sml").signatures(&["DATE"]),
    unit!("signatures/imperative_io.sml").signatures(&["IMPERATIVE_IO"]),
    unit!("signatures/io.sml").signatures(&["IO"]),
    unit!("signatures/os.sml").signatures(&["OS"]),
    unit!("signatures/os_file_sys.sml").signatures(&["OS_FILE_SYS"]),
    unit!("signatures/os_io.sml").signatures(&["OS_IO"]),
    unit!("signatures/os_path.sml").signatures(&["OS_PATH"]),
    unit!("signatures/os_process.sml").signatures(&["OS_PROCESS"]),
    unit!("signatures/prim_io.sml").signatures(&["PRIM_IO"]),
    unit!("signatures/stream_io.sml").signatures(&["STREAM_IO"]),
    unit!("signatures/text_io.sml").signatures(&["TEXT_IO"]),
    unit!("signatures/text_stream_io.sml").signatures(&["TEXT_STREAM_IO"]),
    unit!("signatures/time.sml").signatures(&["TIME"]),
    unit!("signatures/timer.sml").signatures(&["TIMER"]),
];
