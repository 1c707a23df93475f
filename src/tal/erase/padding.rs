//! The padding before a loop.
//!
//! The processor fetches code by lines of 64 bytes. A short loop that straddles two is up to a quarter
//! slower, and otherwise its place does not matter. So a loop moves to the next line only if it then
//! touches one fewer. A wrong guess at its size costs only time.

use crate::tal::x86::{Line, MachineOperand, Mark, Mnemonic, Symbol, Value};

pub(super) const CACHE_LINE: u32 = 64;
/// How many bytes the guess at the size of a short loop may lack.
const MARGIN: u32 = 3;
/// The most padding for a loop that does not fit a line, which gains less.
const MOST_FOR_LONG: u32 = 15;
/// How far the end of a loop is sought.
const LONGEST: usize = 200;

/// What goes before the lines, which start with the label `top`.
pub(super) fn padding(lines: &[Line], top: Mark) -> Line {
    let to_top = MachineOperand::from(top);
    let closes =
        |line: &Line| matches!(line, Line::Instruction(_, operands) if operands[..] == [to_top]);
    let end = lines.iter().take(LONGEST).position(closes).unwrap_or(lines.len().min(LONGEST));
    let turn = &lines[..end];
    // The jump that closes it is short, if its size matters.
    let size = 2 + turn.iter().map(|line| size(line, turn)).sum::<u32>();
    let most = match size <= CACHE_LINE + MARGIN {
        true => (size + MARGIN).min(CACHE_LINE) - 1,
        false => ((size - 1) % CACHE_LINE).clamp(1, MOST_FOR_LONG),
    };
    Line::AlignWithin(CACHE_LINE, most)
}

/// About how many bytes it takes. A jump out of the loop is taken to be a long one.
fn size(line: &Line, turn: &[Line]) -> u32 {
    let Line::Instruction(mnemonic, operands) = line else { return 0 };
    if let (Mnemonic::J(_) | Mnemonic::Jmp, [MachineOperand::Value(target)]) =
        (mnemonic, &operands[..])
    {
        let is_target = |label: Symbol| Some(label) == target.symbol;
        let stays = turn.iter().any(|line| matches!(*line, Line::Label(label) if is_target(label)));
        return if stays { 2 } else { 6 };
    }
    let number = |value: Value| {
        if value.symbol.is_none() && i8::try_from(value.offset).is_ok() { 1 } else { 4 }
    };
    let extra = |operand: &MachineOperand| match *operand {
        MachineOperand::Register(register, _) => u32::from(register.is_float()),
        MachineOperand::Memory(memory, _) => {
            number(memory.displacement) + u32::from(memory.index.is_some())
        }
        MachineOperand::Value(value) => number(value),
    };
    3 + operands.iter().map(extra).sum::<u32>()
}
