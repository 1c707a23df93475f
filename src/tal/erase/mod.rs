//! Erasure: a well-typed program as plain instructions and data.
//!
//! Types decide three things on their way out: where a field lies, whether a store needs the write
//! barrier, and what the collector is told at a safepoint. `notnot_common::abi` describes the machine
//! that the code is for.

/// A `Line` of a `Mnemonic`, or of an expression in braces that gives one, and of its operands.
/// Sources come first, as in `instruction!(Add, 8, RSP)` and `instruction!(J(condition), mark)`.
macro_rules! instruction {
    ({ $mnemonic:expr } $(, $operand:expr)* $(,)?) => {
        $crate::tal::x86::Line::Instruction($mnemonic, smallvec::smallvec![$($operand.into()),*])
    };
    ($mnemonic:ident $(($condition:expr))? $(, $operand:expr)* $(,)?) => {
        instruction!({ $crate::tal::x86::Mnemonic::$mnemonic $(($condition))? } $(, $operand)*)
    };
}

/// Appends an instruction to the usual path of an `Emitter`.
macro_rules! emit {
    ($emitter:ident, $($instruction:tt)*) => {{
        let line = instruction!($($instruction)*);
        $emitter.hot.push(line)
    }};
}

/// Appends an instruction to the code that lies after the function's last block.
macro_rules! emit_cold {
    ($emitter:ident, $($instruction:tt)*) => {{
        let line = instruction!($($instruction)*);
        $emitter.cold.push(line)
    }};
}

mod arithmetic;
mod bytes;
mod choice;
mod control;
mod dispatch;
mod division;
mod function;
mod half;
mod handlers;
mod import;
mod live_globals;
mod memory;
mod operand;
mod padding;
mod string_comparison;

use super::layout::Layouts;
use super::x86::{Line, Names, Printer, Section, Symbol, Value};
use super::{FunctionId, Program, abi, map_in_parallel};
use crate::source::{FileId, Sources};
use crate::types::{Store, Text, Type};
use cranelift_entity::EntityRef;
use function::{Emitter, Erased};
use operand::{ARGUMENTS, MAGNITUDE, SIGN};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// What the erasure of every function reads.
struct Shared<'a> {
    program: &'a Program,
    store: &'a Store,
    sources: Option<&'a Sources>,
    layouts: Layouts<'a>,
}

/// Text for the GNU assembler. With the program's `sources`, it has a line table.
pub(crate) fn erase(program: &Program, store: &Store, sources: Option<&Sources>) -> String {
    let names = names(program, store);
    let (files, pieces) = pieces(program, store, sources, |lines| Printer(&names).piece(lines));
    Printer::program(&files, &pieces)
}

/// What the assembler would make of that text. An error is a fault in the compiler.
#[cfg(feature = "native")]
pub(crate) fn assemble(
    program: &Program,
    store: &Store,
    sources: Option<&Sources>,
) -> Result<super::ObjectFile, String> {
    use super::x86::encode;
    let (files, pieces) = pieces(program, store, sources, encode::piece);
    encode::object(&names(program, store), &files, pieces)
}

/// The files that the lines refer to, and what `finish` makes of the code of each function and
/// then of all else. Lines are large, so a function's are gone before the next are made.
fn pieces<'a, Piece: Send>(
    program: &Program,
    store: &Store,
    sources: Option<&'a Sources>,
    finish: impl Fn(&[Line]) -> Piece + Sync,
) -> (Vec<&'a str>, Vec<Piece>) {
    let layouts = Layouts::new(program, store);
    let shared = Shared { program, store, sources, layouts };
    let done = map_in_parallel(program.functions.keys().collect(), |id| {
        let (code, erased) = Emitter::new(&shared, id).function();
        (finish(&code), erased)
    });
    let (mut pieces, mut functions): (Vec<Piece>, Vec<Erased>) = done.into_iter().unzip();

    let mut lines = Vec::new();
    handlers::raises(&mut lines, &functions, program.unwinding);
    lines.extend([Line::Section(Section::Constants), Line::Align(16)]);
    lines.extend([Line::label(SIGN), Line::quads([i64::MIN, 0])]);
    lines.extend([Line::label(MAGNITUDE), Line::quads([i64::MAX, 0])]);
    functions.iter_mut().for_each(|function| lines.append(&mut function.data));
    tags(&mut lines, program);
    literals(&mut lines, &functions, &shared);
    frame_table(&mut lines, &functions);
    live_globals::keepers(&mut lines, &functions, &shared);
    variables(&mut lines, &functions, &shared);
    pieces.push(finish(&lines));
    (sources.map_or_else(Vec::new, |sources| files(&functions, sources)), pieces)
}

fn names(program: &Program, store: &Store) -> Names {
    program.functions.iter().map(|(id, code)| symbol(store.bytes(code.name), id)).collect()
}

/// The source name as far as a symbol can hold it. The number keeps it apart from every other
/// function, and the dot from the runtime and the C library.
fn symbol(name: &[u8], id: FunctionId) -> String {
    const LONGEST: usize = 64;
    let keep = |&byte: &u8| if byte.is_ascii_alphanumeric() { char::from(byte) } else { '_' };
    let start = if name.first().is_none_or(u8::is_ascii_digit) { "_" } else { "" };
    format!("{start}{}.{}", name.iter().take(LONGEST).map(keep).collect::<String>(), id.index())
}

/// The assembler allows no gap in the numbers of files.
fn files<'a>(functions: &[Erased], sources: &'a Sources) -> Vec<&'a str> {
    let last = functions.iter().filter_map(|function| function.last_file).max();
    let numbers = 1..=last.map_or(0, FileId::index);
    numbers.map(|number| &sources.file(FileId::new(number)).name[..]).collect()
}

fn tags(lines: &mut Vec<Line>, program: &Program) {
    for (id, tag) in &program.tags {
        let header = Value::from(abi::header(0, 0, 2) as i64);
        let has_message = Value::from(2 * i64::from(tag.payload == Type::STRING));
        let words = Line::quads([header, Symbol::String(tag.name).plus(1), has_message]);
        lines.extend([Line::Label(Symbol::DeclaredTag(id)), words]);
    }
}

fn literals(lines: &mut Vec<Line>, functions: &[Erased], shared: &Shared) {
    let floats: BTreeSet<i64> = functions.iter().flat_map(|f| &f.floats).copied().collect();
    for bits in floats {
        lines.extend([Line::Label(Symbol::Float(bits)), Line::quads([bits])]);
    }
    let mut strings: BTreeSet<Text> = functions.iter().flat_map(|f| &f.strings).copied().collect();
    strings.extend(shared.program.tags.values().map(|tag| tag.name));
    for string in strings {
        let bytes = shared.store.bytes(string);
        let header = abi::string_header(bytes.len() as u64) as i64;
        let length = 2 * bytes.len() as i64;
        lines.extend([Line::Label(Symbol::String(string)), Line::quads([header, length])]);
        lines.extend([Line::Bytes(bytes.to_vec()), Line::Align(8)]);
    }
}

fn frame_table(lines: &mut Vec<Line>, functions: &[Erased]) {
    let mut numbers: FxHashMap<&[u32], u32> = FxHashMap::default();
    let mut maps = Vec::new();
    lines.push(Line::Export(abi::FRAMES));
    for (return_address, map) in functions.iter().flat_map(|function| &function.frames) {
        let next = numbers.len() as u32;
        let number = *numbers.entry(map).or_insert_with(|| {
            maps.extend([Line::Label(Symbol::Map(next)), Line::longs(map.iter().copied())]);
            next
        });
        lines.push(Line::longs([Value::from(*return_address), Symbol::Map(number).into()]));
    }
    lines.push(Line::Export(abi::FRAMES_END));
    lines.append(&mut maps);
}

fn variables(lines: &mut Vec<Line>, functions: &[Erased], shared: &Shared) {
    lines.extend([Line::Section(Section::Zeroed), Line::Align(8)]);
    for global in shared.program.globals.keys() {
        lines.extend([Line::Label(Symbol::Global(global)), Line::Zeros(8)]);
    }
    let arguments = functions.iter().map(|function| function.arguments).fold(1, u32::max);
    lines.extend([Line::label(ARGUMENTS), Line::Zeros(8 * arguments)]);
    for &(area, words) in functions.iter().flat_map(|function| &function.areas) {
        lines.extend([Line::label(area), Line::Zeros(8 * words)]);
    }
}
