//! DWARF for debuggers and profilers: one unit, with the functions and a line table.

use super::Field;
use super::elf::relocate;
use crate::tal::x86::Place;
use gimli::write::{
    Address, AttributeValue, DwarfUnit, EndianVec, LineProgram, LineString, RelocateWriter,
    Relocation, RelocationTarget, Sections, Writer,
};
use gimli::{Encoding, Format, LineEncoding, LittleEndian, SectionId};
use object::SectionKind;
use object::write::{Object, SymbolId};
use std::ops::Range;

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };
/// The only symbol is the start of the code.
const CODE: Address = Address::Symbol { symbol: 0, addend: 0 };
/// The directory of the build must make no difference to the executable.
const DIRECTORY: &str = "/";

/// What a debugger is told of the code.
pub(super) struct Description<'a> {
    pub size: usize,
    pub files: &'a [&'a str],
    pub functions: Vec<(&'a str, Range<usize>)>,
    /// In the order of their offsets.
    pub places: Vec<(Place, usize)>,
}

#[derive(Clone)]
struct Contents {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl RelocateWriter for Contents {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

pub(super) fn add(
    object: &mut Object,
    code: SymbolId,
    description: &Description,
) -> Result<(), String> {
    let sections = sections(description).map_err(|error| error.to_string())?;
    let add = |(name, _): &(SectionId, _)| {
        object.add_section(Vec::new(), name.name().into(), SectionKind::Debug)
    };
    let ids: Vec<_> = sections.iter().map(add).collect();
    for ((_, contents), &id) in sections.iter().zip(&ids) {
        object.append_section_data(id, contents.bytes.slice(), 1);
        for &Relocation { offset, size, target, addend, .. } in &contents.relocations {
            let symbol = match target {
                RelocationTarget::Symbol(_) => code,
                RelocationTarget::Section(name) => {
                    let position = sections.iter().position(|(other, _)| *other == name);
                    object.section_symbol(ids[position.expect("it is one of these")])
                }
            };
            let field = if size == 8 { Field::Whole } else { Field::Unsigned };
            relocate(object, id, offset, field, symbol, addend)?;
        }
    }
    Ok(())
}

fn sections(code: &Description) -> gimli::write::Result<[(SectionId, Contents); 4]> {
    let size = code.size as u64;
    let mut dwarf = DwarfUnit::new(ENCODING);
    dwarf.unit.line_program = line_program(code);
    let root = dwarf.unit.root();
    let unit = dwarf.unit.get_mut(root);
    unit.set(gimli::DW_AT_low_pc, AttributeValue::Address(CODE));
    unit.set(gimli::DW_AT_high_pc, AttributeValue::Udata(size));
    unit.set(gimli::DW_AT_name, AttributeValue::String(name(code.files[0])));
    unit.set(gimli::DW_AT_comp_dir, AttributeValue::String(DIRECTORY.into()));
    // The usual code for any assembly, in which a debugger looks for no prologue.
    unit.set(gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_Mips_Assembler));
    for (name, extent) in &code.functions {
        let id = dwarf.unit.add(root, gimli::DW_TAG_subprogram);
        let function = dwarf.unit.get_mut(id);
        let start = Address::Symbol { symbol: 0, addend: extent.start as i64 };
        function.set(gimli::DW_AT_name, AttributeValue::String(name.as_bytes().into()));
        function.set(gimli::DW_AT_low_pc, AttributeValue::Address(start));
        function.set(gimli::DW_AT_high_pc, AttributeValue::Udata(extent.len() as u64));
    }
    let empty = Contents { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() };
    let mut sections = Sections::new(empty.clone());
    dwarf.write(&mut sections)?;
    Ok([
        (SectionId::DebugAranges, ranges(empty, size)?),
        (SectionId::DebugInfo, sections.debug_info.0),
        (SectionId::DebugAbbrev, sections.debug_abbrev.0),
        (SectionId::DebugLine, sections.debug_line.0),
    ])
}

fn line_program(Description { size, files, places, .. }: &Description) -> LineProgram {
    let string = |text: &str| LineString::String(name(text));
    let lines = LineEncoding::default();
    let mut program =
        LineProgram::new(ENCODING, lines, string(DIRECTORY), None, string(files[0]), None);
    let add = |path: &&str| {
        let (directory, file) = match path.rsplit_once('/') {
            None | Some(("", _) | (_, "")) => (program.default_directory(), *path),
            Some((directory, file)) => (program.add_directory(string(directory)), file),
        };
        program.add_file(string(file), directory, None)
    };
    let files: Vec<_> = files.iter().map(add).collect();
    program.begin_sequence(Some(CODE));
    for &(place, offset) in places {
        let row = program.row();
        row.address_offset = offset as u64;
        row.file = files[place.file as usize - 1];
        row.line = place.line.into();
        row.column = place.column.into();
        program.generate_row();
    }
    program.end_sequence(*size as u64);
    program
}

/// DWARF has no name that is empty or holds a 0.
fn name(file: &str) -> Vec<u8> {
    if file.is_empty() { "?".into() } else { file.replace('\0', "?").into() }
}

/// `.debug_aranges`, by which elfutils finds the unit of an address. `gimli` does not write it.
fn ranges(mut contents: Contents, size: u64) -> gimli::write::Result<Contents> {
    const LENGTH: u32 = 44;
    const VERSION: u16 = 2;
    contents.write_u32(LENGTH)?;
    contents.write_u16(VERSION)?;
    contents.write_offset(0, SectionId::DebugInfo, 4)?;
    // There are no segments, and the pairs of an address and a size are aligned to 16 bytes.
    contents.write(&[ENCODING.address_size, 0, 0, 0, 0, 0])?;
    contents.write_address(CODE, ENCODING.address_size)?;
    contents.write_u64(size)?;
    contents.write(&[0; 16])?;
    Ok(contents)
}
