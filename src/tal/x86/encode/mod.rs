//! Lines as an ELF object, which means what the assembler would make of their text.
//!
//! `form` encodes one instruction, `part` lays out the lines of one function or table, `elf` joins
//! the parts, and `line_table` tells debuggers where the code comes from.

mod elf;
mod form;
mod line_table;
mod part;
#[cfg(test)]
mod tests;

use super::{Line, Names, ObjectFile, Printer, Section, Value};
use part::Part;

/// How a field holds an address.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    /// In 32 bits, which the machine extends with zeros or with the sign.
    Unsigned,
    Signed,
    Whole,
    /// As a distance from the field, in 32 bits: to data, to code, or to a word with the address.
    Relative,
    Branch,
    Imported,
}

/// A field that waits for an address.
#[derive(Clone, Copy)]
struct Reference {
    at: usize,
    field: Field,
    target: Value,
}

/// The parts of a piece, or its first line that the machine cannot have.
pub(in crate::tal) struct Piece(Result<Vec<Part>, Box<Line>>);

/// The lines start in the section of the code.
pub(in crate::tal) fn piece(lines: &[Line]) -> Piece {
    let runs = lines.chunk_by(|_, next| !matches!(next, Line::Section(_)));
    let part = |run: &[Line]| match run {
        [Line::Section(section), rest @ ..] => Part::of(*section, rest),
        _ => Part::of(Section::Code, run),
    };
    Piece(runs.map(part).collect())
}

/// `files` are those that a `Place` counts. An error is a fault in the compiler.
pub(in crate::tal) fn object(
    names: &Names,
    files: &[&str],
    pieces: Vec<Piece>,
) -> Result<ObjectFile, String> {
    let mut parts = Vec::new();
    for Piece(piece) in pieces {
        let spell = |line: Box<Line>| Printer(names).piece(&[*line]);
        parts.extend(piece.map_err(|line| format!("cannot encode `{}`", spell(line).trim()))?);
    }
    elf::object(names, files, &parts)
}
