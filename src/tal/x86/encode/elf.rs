//! Parts as the sections, symbols and relocations of one object.

use super::line_table::Description;
use super::part::{Part, pad};
use super::{Field, Reference, line_table};
use crate::tal::x86::{Names, ObjectFile, Printer, Section, Symbol, UNWIND_SECTION};
use object::write::{self, Object, Relocation, SectionId, SymbolId, SymbolSection};
use object::{
    Architecture, BinaryFormat, Endianness, RelocationFlags, SectionKind, SymbolFlags, SymbolKind,
    SymbolScope, elf,
};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// In the order of `Section`.
const SECTIONS: [(&str, SectionKind); 5] = [
    (".text", SectionKind::Text),
    (".rodata", SectionKind::ReadOnlyData),
    (UNWIND_SECTION, SectionKind::ReadOnlyData),
    (".data", SectionKind::Data),
    (".bss", SectionKind::UninitializedData),
];

struct Contents {
    id: SectionId,
    bytes: Vec<u8>,
    alignment: usize,
}

struct Writer<'a> {
    names: &'a Names,
    object: Object<'a>,
    sections: [Contents; SECTIONS.len()],
    labels: FxHashMap<Symbol, (Section, usize)>,
    /// Those that the object leaves to others.
    undefined: FxHashMap<Symbol, SymbolId>,
    needs: Vec<Symbol>,
    functions: Vec<(&'a str, Range<usize>)>,
}

pub(super) fn object(names: &Names, files: &[&str], parts: &[Part]) -> Result<ObjectFile, String> {
    let mut object = Object::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little);
    // Without a name of its own, the symbol table would hold that of a temporary file.
    object.add_file_symbol("program".into());
    let sections = SECTIONS.map(|(name, kind)| {
        let id = object.add_section(Vec::new(), name.into(), kind);
        Contents { id, bytes: Vec::new(), alignment: 1 }
    });
    // Its presence says that the stack need not be executable.
    object.add_section(Vec::new(), ".note.GNU-stack".into(), SectionKind::Other);
    let mut labels = FxHashMap::default();
    labels.reserve(parts.iter().map(|part| part.labels.len()).sum());
    let undefined = FxHashMap::default();
    let mut writer = Writer {
        names,
        object,
        sections,
        labels,
        undefined,
        needs: Vec::new(),
        functions: Vec::new(),
    };

    let starts: Vec<usize> = parts.iter().map(|part| writer.append(part)).collect();
    for (part, start) in parts.iter().zip(&starts) {
        for &reference in &part.references {
            writer.resolve(part.section, Reference { at: start + reference.at, ..reference })?;
        }
    }
    let Writer { mut object, sections, needs, functions, .. } = writer;
    let code = sections[Section::Code as usize].bytes.len();
    let tables = sections[Section::Unwinding as usize].bytes.len();
    if !files.is_empty() {
        let places = parts.iter().zip(starts).flat_map(|(part, start)| {
            part.places.iter().map(move |&(place, offset)| (place, start + offset))
        });
        let text = object.section_symbol(sections[Section::Code as usize].id);
        let description = Description { size: code, files, functions, places: places.collect() };
        line_table::add(&mut object, text, &description)?;
    }
    for Contents { id, bytes, alignment } in sections {
        if object.section(id).is_bss() {
            object.append_section_bss(id, bytes.len() as u64, alignment as u64);
        } else {
            object.set_section_data(id, bytes, alignment as u64);
        }
    }
    let bytes = object.write().map_err(|error| error.to_string())?;
    let imports = needs.iter().filter_map(|symbol| match symbol {
        Symbol::Import(name) => Some(*name),
        _ => None,
    });
    let runtime_calls = needs.iter().filter_map(|symbol| match symbol {
        Symbol::Runtime(call) => Some(*call),
        _ => None,
    });
    let imports = imports.collect();
    Ok(ObjectFile { bytes, imports, runtime_calls: runtime_calls.collect(), code, tables })
}

impl Writer<'_> {
    /// Gives the place of the part in its section.
    fn append(&mut self, part: &Part) -> usize {
        let Contents { bytes, alignment, .. } = &mut self.sections[part.section as usize];
        *alignment = part.alignment.max(*alignment);
        let start = bytes.len().next_multiple_of(part.alignment);
        let padding = start - bytes.len();
        pad(bytes, part.section, padding);
        bytes.extend(&part.bytes);
        let labels = part.labels.iter();
        self.labels.extend(labels.map(|&(label, offset)| (label, (part.section, start + offset))));
        for &name in &part.exports {
            self.add_symbol(Symbol::Named(name), SymbolKind::Label, SymbolScope::Dynamic, None);
        }
        for &(function, end) in &part.ends {
            let symbol = Symbol::Function(function);
            self.add_symbol(symbol, SymbolKind::Text, SymbolScope::Compilation, Some(start + end));
            self.functions.push((&self.names[function], self.labels[&symbol].1..start + end));
        }
        start
    }

    fn add_symbol(
        &mut self,
        symbol: Symbol,
        kind: SymbolKind,
        scope: SymbolScope,
        end: Option<usize>,
    ) -> SymbolId {
        let (section, start) = match self.labels.get(&symbol) {
            Some(&(section, start)) => {
                (SymbolSection::Section(self.sections[section as usize].id), start)
            }
            None => (SymbolSection::Undefined, 0),
        };
        self.object.add_symbol(write::Symbol {
            name: Printer(self.names).symbol(symbol).to_string().into(),
            value: start as u64,
            size: end.map_or(0, |end| end - start) as u64,
            kind,
            scope,
            weak: false,
            section,
            flags: SymbolFlags::None,
        })
    }

    fn undefined(&mut self, symbol: Symbol) -> SymbolId {
        if let Some(&id) = self.undefined.get(&symbol) {
            return id;
        }
        let id = self.add_symbol(symbol, SymbolKind::Unknown, SymbolScope::Dynamic, None);
        self.undefined.insert(symbol, id);
        self.needs.push(symbol);
        id
    }

    /// Fills in a distance within one section, and leaves any other address to the linker.
    fn resolve(&mut self, from: Section, reference: Reference) -> Result<(), String> {
        let Reference { at, field, target } = reference;
        let symbol = target.symbol.ok_or("a jump goes to a number")?;
        let is_distance = matches!(field, Field::Relative | Field::Branch);
        let mut distance = 0;
        let linked = match self.labels.get(&symbol) {
            Some(&(section, offset)) if is_distance && section == from => {
                let whole = offset as i64 + target.offset - at as i64;
                distance = i32::try_from(whole).map_err(|_| "the code is too large")?;
                None
            }
            Some(&(section, offset)) => {
                let start = self.object.section_symbol(self.sections[section as usize].id);
                Some((start, offset as i64 + target.offset))
            }
            None => Some((self.undefined(symbol), target.offset)),
        };
        let Contents { id, bytes, .. } = &mut self.sections[from as usize];
        bytes[at..at + 4].copy_from_slice(&distance.to_le_bytes());
        linked.map_or(Ok(()), |(symbol, addend)| {
            relocate(&mut self.object, *id, at, field, symbol, addend)
        })
    }
}

pub(super) fn relocate(
    object: &mut Object,
    section: SectionId,
    at: usize,
    field: Field,
    symbol: SymbolId,
    addend: i64,
) -> Result<(), String> {
    let r_type = match field {
        Field::Unsigned => elf::R_X86_64_32,
        Field::Signed => elf::R_X86_64_32S,
        Field::Whole => elf::R_X86_64_64,
        Field::Relative => elf::R_X86_64_PC32,
        Field::Branch => elf::R_X86_64_PLT32,
        Field::Imported => elf::R_X86_64_GOTPCREL,
    };
    let flags = RelocationFlags::Elf { r_type };
    let relocation = Relocation { offset: at as u64, symbol, addend, flags };
    object.add_relocation(section, relocation).map_err(|error| error.to_string())
}
