//! What the texts of all ILs share: the vocabulary, names, types and declarations.
//!
//! `specs/types.md` defines this part of the format.

mod assumptions;
mod habits;
mod lexer;
mod marks;
mod names;
mod print_type;
mod printer;
mod read_type;
mod reader;
mod scope;
mod textbook;
mod unwinding;
mod vocabulary;

pub(crate) use assumptions::Given;
pub(crate) use habits::advise;
#[cfg(test)]
pub(crate) use lexer::tokens;
pub(crate) use lexer::{Token, has_header, header};
pub(crate) use marks::{Mark, Marked, Value};
pub(crate) use names::{Names, quote};
pub(crate) use printer::{Doc, Entity, Printer};
pub(crate) use read_type::MAX_BINDERS;
pub(crate) use reader::{Convention, Reader, Reads, ReadsTerms, fuel_for};
pub(crate) use scope::Scope;
pub use vocabulary::Spelling;
pub(crate) use vocabulary::{Notation, SPELLINGS, base_name};

use crate::source::Diagnostic;

pub(crate) type Reading<T = ()> = Result<T, Box<Diagnostic>>;

/// The version in the first line of a text, as in `il cps v1`.
const FORMAT_VERSION: u32 = 1;
