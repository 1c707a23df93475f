//! The primitives that are functions of the runtime. `NAME` is the symbol `notnot_NAME` there.
//!
//! A call on a file gives a negative result when it fails: the C library's `errno`, negated. So
//! does one on a path. Times are in microseconds. `common/src/requests.rs` numbers the requests.

use super::signature::{
    ANY, BITS, BOOL, BYTES, CHAR, EXN, FLOAT, INT, PrimitiveSignature, REF, STRING, UNIT, WORD,
    takes,
};
use super::{Effect, Exception, named_enum};

named_enum! {
    RuntimeCall {
        /// Takes a length and a value for every byte.
        BytesNew = "bytes_new",
        /// Takes a source, its start, a target, its start and a count. The two may overlap.
        BytesCopy = "bytes_copy",
        /// As `array_join`.
        BytesJoin = "bytes_join",
        /// As `bytes_copy`, from a string.
        StringCopy = "string_copy",
        StringAppend = "string_append",
        /// Takes a string, a start and a count.
        Substring = "substring",
        StringEqual = "string_eq",
        /// Gives -1, 0 or 1.
        StringCompare = "string_compare",
        /// Takes two strings, each with its start, and a count. Compares those parts likewise.
        StringCompareAt = "string_compare_at",
        /// Takes a pattern, a string, a start and a count. Gives the index in the string at which
        /// the pattern first occurs within that part, or -1.
        StringSearch = "string_search",
        /// In decimal, with `~` for minus.
        IntToString = "int_to_string",
        /// Takes a real and how many digits follow the point, as in `~1.50E~7`. A tie rounds to
        /// even. A count below 0 or above 1100 is `Size`.
        FloatToScientific = "float_to_scientific",
        /// As `float_to_scientific`, without an exponent.
        FloatToFixed = "float_to_fixed",
        /// The real nearest to a numeral such as `~1.5E~7`, or a NaN if it is not one.
        StringToFloat = "string_to_float",
        /// This and the next ten take two integers of any size. Each is in a string or, if that is
        /// empty, the int after it.
        BigAdd = "big_add",
        BigSubtract = "big_sub",
        BigMultiply = "big_mul",
        BigQuot = "big_quot",
        BigRem = "big_rem",
        BigDiv = "big_div",
        BigMod = "big_mod",
        BigAnd = "big_and",
        BigOr = "big_or",
        BigXor = "big_xor",
        BigGcd = "big_gcd",
        BigShiftLeft = "big_shl",
        BigShiftRight = "big_sar",
        BigCompare = "big_compare",
        BigBitLength = "big_bit_length",
        /// Takes a base, which is 2, 8, 10 or 16.
        BigToString = "big_to_string",
        BitsToBig = "bits_to_big",
        /// Writes to standard output, through its buffer. A failure is reported at exit.
        Print = "print",
        /// Writes an exception's name and what happened to it as a line of standard error.
        Trace = "trace",
        /// Takes a path, and 0 to read, 1 to write or 2 to append. Gives a file's number: those of
        /// standard input, output and error are 0, 1 and 2.
        FileOpen = "file_open",
        /// Takes a file, a target, its start and a count. Gives how many bytes came, 0 at the end.
        FileRead = "file_read",
        /// Takes a file, a source, its start and a count, and writes through the file's buffer.
        /// This and the next four give 0 on success.
        FileWrite = "file_write",
        FileWriteByte = "file_write_byte",
        /// Writes to standard output and flushes it, unless `NOTNOT_BUFFER_PRINT` is on.
        FilePrint = "file_print",
        /// What cannot be written stays in the buffer, unless it is for a closed pipe.
        FileFlush = "file_flush",
        /// Flushes the file first, and closes it even if that fails.
        FileClose = "file_close",
        /// As `file_write`, past the buffer. Gives how many of the bytes were written.
        FileSend = "file_send",
        /// From now on the file's buffer is emptied only when it is full or flushed. Gives 0.
        FileBuffer = "file_buffer",
        /// Takes files with conditions, and how long to wait for one: for ever, if that is negative.
        /// The result is as that of `system_ask`, with a byte for the conditions met of each file.
        FilePoll = "file_poll",
        /// Takes a file, an offset, and 0, 1 or 2 to count it from the start, from the present
        /// position or from the end. Flushes the file first, and gives its new position.
        FileSeek = "file_seek",
        /// Takes a file and a `Property`, and gives 1 or 0.
        FileIs = "file_is",
        /// Takes a `Change` and two paths.
        PathChange = "path_change",
        /// Takes a path, and a sum of 4 to read, 2 to write and 1 to execute. Gives 0 if allowed.
        PathAccess = "path_access",
        /// Sets when a file was last read and changed.
        PathSetTime = "path_set_time",
        /// Takes a `Question` and its subject. The first byte of the result is an `errno`, or a
        /// zero that the answer follows.
        SystemAsk = "system_ask",
        /// Takes a `Request`, its arguments, and bytes for its answer. See Note [Posix calls].
        PosixCall = "posix_call",
        /// Flushes every buffer, runs a line in the shell, and gives its exit status, or 384 plus
        /// the number of the signal that ended it.
        RunCommand = "run_command",
        /// Reads a `Clock`.
        Clock = "clock",
        /// Flushes every buffer, and waits.
        Sleep = "sleep",
        /// Takes seconds since 1970. Gives twice the seconds by which local time was then ahead of
        /// UTC, plus 1 in summer time.
        ZoneOffset = "zone_offset",
        /// As `zone_offset`, for the zone's short name.
        ZoneName = "zone_name",
        /// What an `errno` means.
        ErrorMessage = "error_message",
        /// The program's name counts as argument 0.
        ArgumentCount = "argument_count",
        Argument = "argument",
        /// Flushes every buffer and ends the program with this status.
        Exit = "exit",
        /// As `exit`, but what waits in a buffer is dropped, unless it was printed.
        Terminate = "terminate",
        /// The same exception, with a message for its report if it is never caught.
        ExnWithMessage = "exn_with_message",
        /// However the program now ends, it ends as if this exception had not been caught. Only the
        /// first such call counts.
        NoteUncaught = "note_uncaught",
        /// Whether two values are one object, or the same number.
        ValueSame = "value_same",
        /// The bytes of the objects that a value leads to.
        ValueSize = "value_size",
        /// Takes a reference and a constant, which the collector may store in it once nothing else
        /// leads to the first field of its contents. Gives whether that field is an object.
        RefWeaken = "ref_weaken",
        /// Makes the next allocation collect the whole heap.
        HeapCollect = "heap_collect",
        /// The bytes that are in use, garbage included.
        HeapSize = "heap_size",
        /// This and the rest are the functions of the C library with these names.
        Sin = "float_sin",
        Cos = "float_cos",
        Tan = "float_tan",
        Asin = "float_asin",
        Acos = "float_acos",
        Atan = "float_atan",
        Sinh = "float_sinh",
        Cosh = "float_cosh",
        Tanh = "float_tanh",
        Exp = "float_exp",
        Log = "float_log",
        Log10 = "float_log10",
        Atan2 = "float_atan2",
        Pow = "float_pow",
        Fmod = "float_fmod",
    }
}

impl RuntimeCall {
    pub(crate) fn is_on_big_numbers(self) -> bool {
        (RuntimeCall::BigAdd..=RuntimeCall::BitsToBig).contains(&self)
    }

    pub(super) fn signature(self) -> PrimitiveSignature {
        use Effect::{Allocates, Reads, Writes};
        use Exception::{Div, Size, Subscript};
        match self {
            RuntimeCall::BytesNew => takes(&[INT, CHAR], BYTES).and(Allocates).or(&[Size]),
            RuntimeCall::BytesCopy => {
                takes(&[BYTES, INT, BYTES, INT, INT], UNIT).and(Writes).or(&[Subscript])
            }
            RuntimeCall::BytesJoin => {
                takes(&[BYTES, INT, INT, BYTES, INT, INT], BYTES).and(Writes).or(&[Subscript, Size])
            }
            RuntimeCall::StringCopy => {
                takes(&[STRING, INT, BYTES, INT, INT], UNIT).and(Writes).or(&[Subscript])
            }
            RuntimeCall::StringAppend => takes(&[STRING, STRING], STRING).or(&[Size]),
            RuntimeCall::Substring => takes(&[STRING, INT, INT], STRING).or(&[Subscript]),
            RuntimeCall::StringEqual => takes(&[STRING, STRING], BOOL),
            RuntimeCall::StringCompare => takes(&[STRING, STRING], INT),
            RuntimeCall::StringCompareAt => {
                takes(&[STRING, INT, STRING, INT, INT], INT).or(&[Subscript])
            }
            RuntimeCall::StringSearch => takes(&[STRING, STRING, INT, INT], INT).or(&[Subscript]),
            RuntimeCall::IntToString => takes(&[INT], STRING),
            RuntimeCall::Print => takes(&[STRING], UNIT).and(Writes),
            RuntimeCall::Trace => takes(&[STRING, STRING], UNIT).and(Writes),
            RuntimeCall::Exit | RuntimeCall::Terminate | RuntimeCall::Sleep => {
                takes(&[INT], UNIT).and(Writes)
            }
            RuntimeCall::ExnWithMessage => takes(&[EXN, STRING], EXN).and(Allocates),
            RuntimeCall::NoteUncaught => takes(&[EXN], UNIT).and(Writes),
            RuntimeCall::FilePoll => takes(&[STRING, INT], STRING).and(Writes),
            RuntimeCall::FloatToScientific | RuntimeCall::FloatToFixed => {
                takes(&[FLOAT, INT], STRING).or(&[Size])
            }
            RuntimeCall::StringToFloat => takes(&[STRING], FLOAT),
            RuntimeCall::BigAdd
            | RuntimeCall::BigSubtract
            | RuntimeCall::BigMultiply
            | RuntimeCall::BigAnd
            | RuntimeCall::BigOr
            | RuntimeCall::BigXor
            | RuntimeCall::BigGcd => takes(&[STRING, INT, STRING, INT], STRING).or(&[Size]),
            RuntimeCall::BigQuot
            | RuntimeCall::BigRem
            | RuntimeCall::BigDiv
            | RuntimeCall::BigMod => takes(&[STRING, INT, STRING, INT], STRING).or(&[Div]),
            RuntimeCall::BigShiftLeft => takes(&[STRING, INT, WORD], STRING).or(&[Size]),
            RuntimeCall::BigShiftRight => takes(&[STRING, INT, WORD], STRING),
            RuntimeCall::BigCompare => takes(&[STRING, STRING], INT),
            RuntimeCall::BigBitLength => takes(&[STRING], INT),
            RuntimeCall::BigToString => takes(&[STRING, INT], STRING).or(&[Size]),
            RuntimeCall::BitsToBig => takes(&[BITS], STRING),
            RuntimeCall::FileOpen | RuntimeCall::PathAccess | RuntimeCall::PathSetTime => {
                takes(&[STRING, INT], INT).and(Writes)
            }
            RuntimeCall::FileRead => {
                takes(&[INT, BYTES, INT, INT], INT).and(Writes).or(&[Subscript])
            }
            RuntimeCall::FileWrite | RuntimeCall::FileSend => {
                takes(&[INT, STRING, INT, INT], INT).and(Writes).or(&[Subscript])
            }
            RuntimeCall::FileWriteByte => takes(&[INT, CHAR], INT).and(Writes),
            RuntimeCall::FileFlush
            | RuntimeCall::FileBuffer
            | RuntimeCall::FileClose
            | RuntimeCall::Clock => takes(&[INT], INT).and(Writes),
            RuntimeCall::FileSeek => takes(&[INT, INT, INT], INT).and(Writes),
            RuntimeCall::FileIs => takes(&[INT, INT], INT).and(Writes),
            RuntimeCall::PathChange => takes(&[INT, STRING, STRING], INT).and(Writes),
            RuntimeCall::SystemAsk => takes(&[INT, STRING], STRING).and(Writes).or(&[Size]),
            RuntimeCall::PosixCall => {
                takes(&[INT, STRING, BYTES], INT).and(Writes).or(&[Subscript])
            }
            RuntimeCall::FilePrint | RuntimeCall::RunCommand => takes(&[STRING], INT).and(Writes),
            RuntimeCall::ZoneOffset => takes(&[INT], INT).and(Reads),
            RuntimeCall::ZoneName => takes(&[INT], STRING).and(Reads),
            RuntimeCall::ErrorMessage => takes(&[INT], STRING),
            RuntimeCall::ValueSame => takes(&[ANY, ANY], BOOL).and(Writes),
            RuntimeCall::ValueSize => takes(&[ANY], INT).and(Writes),
            RuntimeCall::RefWeaken => takes(&[REF, ANY], BOOL).and(Writes),
            RuntimeCall::HeapCollect => takes(&[], UNIT).and(Writes),
            RuntimeCall::HeapSize => takes(&[], INT).and(Writes),
            RuntimeCall::ArgumentCount => takes(&[], INT),
            RuntimeCall::Argument => takes(&[INT], STRING).or(&[Subscript]),
            RuntimeCall::Sin
            | RuntimeCall::Cos
            | RuntimeCall::Tan
            | RuntimeCall::Asin
            | RuntimeCall::Acos
            | RuntimeCall::Atan
            | RuntimeCall::Sinh
            | RuntimeCall::Cosh
            | RuntimeCall::Tanh
            | RuntimeCall::Exp
            | RuntimeCall::Log
            | RuntimeCall::Log10 => takes(&[FLOAT], FLOAT),
            RuntimeCall::Atan2 | RuntimeCall::Pow | RuntimeCall::Fmod => {
                takes(&[FLOAT, FLOAT], FLOAT)
            }
        }
    }
}
