//! Erasure: a well-typed program as text for the GNU assembler.
//!
//! Types decide three things on their way out: where a field lies, whether a store needs the write
//! barrier, and what the collector is told at a safepoint. `notnot_common::abi` describes the machine
//! that the text is for.

/// Appends a line to a `String`.
macro_rules! line {
    ($text:expr, $($format:tt)*) => {
        $crate::tal::erase::append(&mut $text, format_args!($($format)*))
    };
}

/// Appends an instruction to the usual path of an `Emitter`.
macro_rules! emit {
    ($emitter:ident, $($format:tt)*) => {{
        $emitter.hot.push('\t');
        line!($emitter.hot, $($format)*)
    }};
}

/// Appends an instruction to the code that lies after the function's last block.
macro_rules! emit_cold {
    ($emitter:ident, $($format:tt)*) => {{
        $emitter.cold.push('\t');
        line!($emitter.cold, $($format)*)
    }};
}

mod arithmetic;
mod control;
mod dispatch;
mod division;
mod function;
mod handlers;
mod import;
mod live_globals;
mod memory;
mod operand;
mod string_comparison;

pub(crate) use handlers::UNWIND_SECTION;

use super::layout::Layouts;
use super::{FunctionId, Program, abi, map_in_parallel};
use crate::source::{FileId, Sources};
use crate::types::{Store, Text};
use cranelift_entity::{EntityRef, PrimaryMap};
use function::{Emitter, Erased};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::fmt::{Arguments, Write};

fn append(text: &mut String, line: Arguments) {
    text.write_fmt(line).expect("a string takes any text");
    text.push('\n');
}

/// What the erasure of every function reads.
struct Shared<'a> {
    program: &'a Program,
    store: &'a Store,
    sources: Option<&'a Sources>,
    layouts: Layouts<'a>,
    symbols: PrimaryMap<FunctionId, String>,
}

/// With the program's `sources`, the text has a line table.
pub(crate) fn erase(program: &Program, store: &Store, sources: Option<&Sources>) -> String {
    let symbols = program.functions.iter().map(|(id, code)| symbol(store.bytes(code.name), id));
    let layouts = Layouts::new(&program.datatypes, store);
    let shared = Shared { program, store, sources, layouts, symbols: symbols.collect() };
    let functions = map_in_parallel(program.functions.keys().collect(), |id| {
        Emitter::new(&shared, id).function()
    });

    let mut text = String::new();
    sources.into_iter().for_each(|sources| file_table(&mut text, &functions, sources));
    code(&mut text, &functions);
    handlers::raises(&mut text, &functions, program.unwinding);
    line!(text, "\n\t.section .rodata\n\t.p2align 4");
    line!(text, ".Lsign:\t.quad 1 << 63, 0\n.Lmagnitude:\t.quad (1 << 63) - 1, 0");
    functions.iter().for_each(|function| text.push_str(&function.data));
    literals(&mut text, &functions, store);
    frame_table(&mut text, &functions);
    live_globals::keepers(&mut text, &functions, &shared);
    variables(&mut text, &functions, &shared);
    line!(text, "\t.section .note.GNU-stack, \"\", @progbits");
    text
}

/// The assembler's choice of short jumps takes more than linear time in the size of a section, so
/// a large program has many.
fn code(text: &mut String, functions: &[Erased]) {
    const TEXT_OF_A_SECTION: usize = 1 << 18;
    line!(*text, "\t.text");
    let mut start = text.len();
    for (number, function) in functions.iter().enumerate() {
        if text.len() - start > TEXT_OF_A_SECTION {
            start = text.len();
            line!(*text, "\n\t.section .text.from{number}, \"ax\", @progbits");
        }
        text.push_str(&function.code);
    }
}

/// The source name as far as a symbol can hold it. The number keeps it apart from every other
/// function, and the dot from the runtime and the C library.
fn symbol(name: &[u8], id: FunctionId) -> String {
    const LONGEST: usize = 64;
    let keep = |&byte: &u8| if byte.is_ascii_alphanumeric() { char::from(byte) } else { '_' };
    let start = if name.first().is_none_or(u8::is_ascii_digit) { "_" } else { "" };
    format!("{start}{}.{}", name.iter().take(LONGEST).map(keep).collect::<String>(), id.index())
}

/// The files that `.loc` refers to. The assembler allows no gap in their numbers.
fn file_table(text: &mut String, functions: &[Erased], sources: &Sources) {
    let last = functions.iter().filter_map(|function| function.last_file).max();
    for number in 1..=last.map_or(0, FileId::index) {
        let name = &sources.file(FileId::new(number)).name;
        line!(*text, "\t.file {number} {}", quoted(name.as_bytes()));
    }
}

fn literals(text: &mut String, functions: &[Erased], store: &Store) {
    let floats: BTreeSet<i64> = functions.iter().flat_map(|f| &f.floats).copied().collect();
    for bits in floats {
        line!(*text, ".Lfloat{bits:x}:\t.quad {bits}");
    }
    let strings: BTreeSet<Text> = functions.iter().flat_map(|f| &f.strings).copied().collect();
    for string in strings {
        let bytes = store.bytes(string);
        let header = abi::string_header(bytes.len() as u64);
        let length = 2 * bytes.len();
        line!(*text, ".Lstring{}:\t.quad {header:#x}, {length}", string.index());
        line!(*text, "\t.ascii {}\n\t.p2align 3", quoted(bytes));
    }
}

/// Any bytes as a string of the assembler, which none of them can end.
fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        match byte {
            b' '..=b'~' if byte != b'"' && byte != b'\\' => text.push(char::from(byte)),
            _ => text.push_str(&format!("\\{byte:03o}")),
        }
    }
    text + "\""
}

fn frame_table(text: &mut String, functions: &[Erased]) {
    let mut numbers: FxHashMap<&[u32], usize> = FxHashMap::default();
    let mut maps = String::new();
    line!(*text, "\t.globl {0}, {1}\n{0}:", abi::FRAMES, abi::FRAMES_END);
    for (return_address, map) in functions.iter().flat_map(|function| &function.frames) {
        let next = numbers.len();
        let number = *numbers.entry(map).or_insert_with(|| {
            let words: Vec<String> = map.iter().map(u32::to_string).collect();
            line!(maps, ".Lmap{next}:\t.long {}", words.join(", "));
            next
        });
        line!(*text, "\t.long {return_address}, .Lmap{number}");
    }
    line!(*text, "{}:\n{maps}", abi::FRAMES_END);
}

fn variables(text: &mut String, functions: &[Erased], shared: &Shared) {
    line!(*text, "\t.bss\n\t.p2align 3");
    for global in shared.program.globals.keys() {
        line!(*text, ".Lglobal{}:\t.zero 8", global.index());
    }
    let arguments = functions.iter().map(|function| function.arguments).fold(1, u32::max);
    line!(*text, ".Larguments:\t.zero {}", 8 * arguments);
}
