//! Lines as text for the GNU assembler.

use super::mnemonic::Spelling;
use super::{
    Line, MachineOperand, MachineRegister, Mark, Memory, Mnemonic, Names, Place, Section, Symbol,
    UNWIND_SECTION, Value, Width,
};
use crate::tal::abi;
use cranelift_entity::EntityRef;
use std::fmt::{self, Display, Formatter, Write};

/// The general registers, in the order of the machine and then of `Width`.
const REGISTERS: [[&str; 4]; 8] = [
    ["%al", "%ax", "%eax", "%rax"],
    ["%cl", "%cx", "%ecx", "%rcx"],
    ["%dl", "%dx", "%edx", "%rdx"],
    ["%bl", "%bx", "%ebx", "%rbx"],
    ["%spl", "%sp", "%esp", "%rsp"],
    ["%bpl", "%bp", "%ebp", "%rbp"],
    ["%sil", "%si", "%esi", "%rsi"],
    ["%dil", "%di", "%edi", "%rdi"],
];

#[derive(Clone, Copy)]
pub(in crate::tal) struct Printer<'a>(pub &'a Names);

impl Printer<'_> {
    pub fn piece(self, lines: &[Line]) -> String {
        let mut text = String::new();
        for (position, line) in lines.iter().enumerate() {
            write!(text, "{}", fmt::from_fn(|out| self.line(out, line)))
                .expect("a string takes any text");
            let next = lines.get(position + 1);
            if !matches!((line, next), (Line::Label(_), Some(Line::Data(..) | Line::Zeros(_)))) {
                text.push('\n');
            }
        }
        text
    }

    /// Each piece starts in the section of the code. `files` are those that a `Place` counts.
    pub fn program(files: &[&str], pieces: &[String]) -> String {
        // The assembler's choice of short jumps takes more than linear time in the size of a
        // section, so a large program has many.
        const TEXT_OF_A_SECTION: usize = 1 << 18;
        let mut text = String::new();
        for (number, name) in (1..).zip(files) {
            text += &format!("\t.file {number} {}\n", quoted(name.as_bytes()));
        }
        text += "\t.text\n";
        let mut start = text.len();
        for (number, piece) in pieces.iter().enumerate() {
            text.push('\n');
            if text.len() - start > TEXT_OF_A_SECTION {
                start = text.len();
                text += &format!("\t.section .text.from{number}, \"ax\", @progbits\n");
            }
            text += piece;
        }
        text + "\t.section .note.GNU-stack, \"\", @progbits\n"
    }

    fn line(self, out: &mut Formatter, line: &Line) -> fmt::Result {
        match *line {
            Line::Instruction(mnemonic, ref operands) => self.instruction(out, mnemonic, operands),
            Line::Label(symbol) => write!(out, "{}:", self.symbol(symbol)),
            Line::Export(name) => write!(out, "\t.globl {name}\n{name}:"),
            Line::Start(function) => write!(out, "\t.type {0}, @function\n{0}:", self.0[function]),
            Line::End(function) => write!(out, "\t.size {0}, .-{0}", self.0[function]),
            Line::Align(bytes) => write!(out, "\t.p2align {}", bytes.ilog2()),
            Line::AlignWithin(bytes, most) => write!(out, "\t.p2align {},,{most}", bytes.ilog2()),
            Line::Place(Place { file, line, column }) => {
                write!(out, "\t.loc {file} {line} {column}")
            }
            Line::Data(width, ref values) => {
                write!(out, "\t.{}", ["byte", "short", "long", "quad"][width as usize])?;
                list(out, values, |out, &value| self.value(out, value))
            }
            Line::Bytes(ref bytes) => write!(out, "\t.ascii {}", quoted(bytes)),
            Line::Zeros(count) => write!(out, "\t.zero {count}"),
            Line::Section(Section::Code) => write!(out, "\t.text"),
            Line::Section(Section::Constants) => write!(out, "\n\t.section .rodata"),
            Line::Section(Section::Unwinding) => {
                write!(out, "\n\t.section {UNWIND_SECTION}, \"a\"")
            }
            Line::Section(Section::Variables) => write!(out, "\t.data"),
            Line::Section(Section::Zeroed) => write!(out, "\t.bss"),
        }
    }

    fn instruction(
        self,
        out: &mut Formatter,
        mnemonic: Mnemonic,
        operands: &[MachineOperand],
    ) -> fmt::Result {
        let (name, condition, spelling) = mnemonic.spelling();
        write!(out, "\t{name}{}", condition.map_or("", |condition| condition.name()))?;
        let suffix = |width: Width| ['b', 'w', 'l', 'q'][width as usize];
        if spelling == Spelling::Extend {
            for &operand in operands {
                if let MachineOperand::Register(_, width) | MachineOperand::Memory(_, width) =
                    operand
                {
                    out.write_char(suffix(width))?;
                }
            }
        } else if let Some(width) = spelling.width_of_memory(operands) {
            out.write_char(suffix(width))?;
        }
        list(out, operands, |out, &operand| {
            match (operand, spelling) {
                (MachineOperand::Value(_), Spelling::Jump) => {}
                (MachineOperand::Value(_), _) => out.write_char('$')?,
                (_, Spelling::Jump) => out.write_char('*')?,
                _ => {}
            }
            match operand {
                MachineOperand::Register(name, width) => register(out, name, width),
                MachineOperand::Memory(memory, _) => self.memory(out, memory),
                MachineOperand::Value(Value { symbol: Some(Symbol::Import(name)), .. }) => {
                    write!(out, "{name}@PLT")
                }
                MachineOperand::Value(value) => self.value(out, value),
            }
        })
    }

    fn memory(self, out: &mut Formatter, memory: Memory) -> fmt::Result {
        let Memory { displacement, base, index } = memory;
        if displacement != 0.into() || base.is_none() || index.is_none() {
            self.value(out, displacement)?;
        }
        if base.is_none() && index.is_none() {
            let is_imported = matches!(displacement.symbol, Some(Symbol::Import(_)));
            return out.write_str(if is_imported { "@GOTPCREL(%rip)" } else { "(%rip)" });
        }
        out.write_char('(')?;
        base.map_or(Ok(()), |base| register(out, base, Width::Quad))?;
        if let Some((index, scale)) = index {
            out.write_char(',')?;
            register(out, index, Width::Quad)?;
            if scale > 1 {
                write!(out, ",{scale}")?;
            }
        }
        out.write_char(')')
    }

    fn value(self, out: &mut Formatter, value: Value) -> fmt::Result {
        match (value.symbol, value.offset) {
            (None, bits) if bits.unsigned_abs() >> 32 != 0 => write!(out, "{bits:#x}"),
            (None, number) => number.fmt(out),
            (Some(symbol), 0) => self.symbol(symbol).fmt(out),
            (Some(symbol), offset) => write!(out, "{}{offset:+}", self.symbol(symbol)),
        }
    }

    pub(super) fn symbol(self, symbol: Symbol) -> impl Display {
        fmt::from_fn(move |out| match symbol {
            Symbol::Mark(Mark(function, mark)) => write!(out, ".L{}_{mark}", function.index()),
            Symbol::Function(function) => out.write_str(&self.0[function]),
            Symbol::Static(function, id) => write!(out, ".Ls{}_{}", function.index(), id.index()),
            Symbol::DeclaredTag(id) => write!(out, ".Ltag{}", id.index()),
            Symbol::String(text) => write!(out, ".Lstring{}", text.index()),
            Symbol::Float(bits) => write!(out, ".Lfloat{bits:x}"),
            Symbol::Global(global) => write!(out, ".Lglobal{}", global.index()),
            Symbol::Map(number) => write!(out, ".Lmap{number}"),
            Symbol::Kept(number) => write!(out, ".Lkept{number}"),
            Symbol::Raise(exception) => write!(out, ".Lraise_{}", exception.name()),
            Symbol::Tag(exception) => write!(out, "{}{}", abi::TAG_PREFIX, exception.name()),
            Symbol::Exn(exception) => write!(out, "{}{}", abi::EXN_PREFIX, exception.name()),
            Symbol::Runtime(call) => write!(out, "notnot_{}", call.name()),
            Symbol::Named(name) | Symbol::Import(name) => out.write_str(name),
        })
    }
}

fn list<Item>(
    out: &mut Formatter,
    items: &[Item],
    print: impl Fn(&mut Formatter, &Item) -> fmt::Result,
) -> fmt::Result {
    items.iter().enumerate().try_for_each(|(position, item)| {
        out.write_str(if position == 0 { " " } else { ", " })?;
        print(out, item)
    })
}

fn register(out: &mut Formatter, register: MachineRegister, width: Width) -> fmt::Result {
    match register.number() {
        number if register.is_float() => write!(out, "%xmm{number}"),
        number @ ..8 => out.write_str(REGISTERS[usize::from(number)][width as usize]),
        number => write!(out, "%r{number}{}", ["b", "w", "d", ""][width as usize]),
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
