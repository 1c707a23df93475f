//! A run of lines in one section, as bytes.
//!
//! Jumps and padding have sizes that depend on the layout. They are gaps between the bytes of all
//! else, which is encoded once.

use super::{Field, Reference, form};
use crate::tal::FunctionId;
use crate::tal::x86::{
    Condition, Line, MachineOperand, Mnemonic, Place, Section, Symbol, Value, Width,
};
use iced_x86::Encoder;
use rustc_hash::FxHashMap;

/// After so many rounds, the jumps that a longer neighbour could put out of range are made long
/// at once. That keeps the time linear.
const ROUNDS: usize = 8;
const SHORT_JUMP: usize = 2;

pub(super) struct Part {
    pub section: Section,
    /// It must start at a multiple of this.
    pub alignment: usize,
    pub bytes: Vec<u8>,
    pub references: Vec<Reference>,
    pub labels: Vec<(Symbol, usize)>,
    pub exports: Vec<&'static str>,
    /// Where each function ends.
    pub ends: Vec<(FunctionId, usize)>,
    pub places: Vec<(Place, usize)>,
}

/// After so many fixed bytes, and so many gaps.
#[derive(Clone, Copy, Default)]
struct Position {
    bytes: usize,
    gaps: usize,
}

enum Gap {
    Padding { alignment: usize, most: usize },
    Jump(Jump),
}

struct Jump {
    condition: Option<Condition>,
    target: Value,
    /// If the target is in this part.
    local: Option<Position>,
    is_long: bool,
}

impl Gap {
    fn size_at(&self, address: usize) -> usize {
        match self {
            Gap::Padding { alignment, most } => {
                let needed = address.next_multiple_of(*alignment) - address;
                if needed <= *most { needed } else { 0 }
            }
            Gap::Jump(Jump { is_long: false, .. }) => SHORT_JUMP,
            Gap::Jump(_) => self.greatest_size(),
        }
    }

    fn greatest_size(&self) -> usize {
        match self {
            Gap::Padding { most, .. } => *most,
            Gap::Jump(jump) => 5 + usize::from(jump.condition.is_some()),
        }
    }
}

/// For each number of gaps, the size of the first so many.
struct Layout(Vec<usize>);

impl Layout {
    fn of(gaps: &[(usize, Gap)], size: impl Fn(&Gap, usize) -> usize) -> Layout {
        let mut total = 0;
        let totals = gaps.iter().map(|(bytes, gap)| {
            total += size(gap, bytes + total);
            total
        });
        Layout(std::iter::once(0).chain(totals).collect())
    }

    fn address(&self, position: Position) -> usize {
        position.bytes + self.0[position.gaps]
    }

    /// From the end of the gap with this number, which comes after so many fixed bytes.
    fn distance(&self, number: usize, bytes: usize, target: Position) -> i64 {
        self.address(target) as i64 - self.address(Position { bytes, gaps: number + 1 }) as i64
    }

    /// Makes long the jumps that are out of range here, and tells whether there were any.
    fn lengthen(&self, gaps: &mut [(usize, Gap)]) -> bool {
        let mut has_changed = false;
        for (number, (bytes, gap)) in gaps.iter_mut().enumerate() {
            if let Gap::Jump(Jump { local: Some(target), is_long: is_long @ false, .. }) = gap {
                *is_long = i8::try_from(self.distance(number, *bytes, *target)).is_err();
                has_changed |= *is_long;
            }
        }
        has_changed
    }

    fn relaxed(gaps: &mut [(usize, Gap)]) -> Layout {
        for _ in 0..ROUNDS {
            let layout = Layout::of(gaps, Gap::size_at);
            if !layout.lengthen(gaps) {
                return layout;
            }
        }
        Layout::of(gaps, |gap, _| gap.greatest_size()).lengthen(gaps);
        Layout::of(gaps, Gap::size_at)
    }
}

/// A part that is not laid out yet.
struct Draft {
    /// Holds the fixed bytes.
    encoder: Encoder,
    next: Position,
    /// Each with the number of fixed bytes before it.
    gaps: Vec<(usize, Gap)>,
    /// Each with the number of gaps before it.
    references: Vec<(Reference, usize)>,
    labels: Vec<(Symbol, Position)>,
    exports: Vec<&'static str>,
    ends: Vec<(FunctionId, Position)>,
    places: Vec<(Place, Position)>,
    /// It belongs to the next instruction, and not to any padding before that.
    place: Option<Place>,
}

impl Draft {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.encoder.write_u8(byte));
        self.next.bytes += bytes.len();
    }

    fn gap(&mut self, gap: Gap) {
        self.gaps.push((self.next.bytes, gap));
        self.next.gaps += 1;
    }

    fn address(&mut self, field: Field, target: Value) {
        self.references.push((Reference { at: self.next.bytes, field, target }, self.next.gaps));
        self.write(if field == Field::Whole { &[0; 8] } else { &[0; 4] });
    }

    fn line(&mut self, line: &Line) -> Option<()> {
        if matches!(line, Line::Instruction(..) | Line::Place(_)) {
            self.places.extend(self.place.take().map(|place| (place, self.next)));
        }
        match *line {
            Line::Instruction(mnemonic, ref operands) => self.instruction(mnemonic, operands)?,
            Line::Label(symbol) => self.labels.push((symbol, self.next)),
            Line::Export(name) => {
                self.labels.push((Symbol::Named(name), self.next));
                self.exports.push(name);
            }
            Line::Start(function) => self.labels.push((Symbol::Function(function), self.next)),
            Line::End(function) => self.ends.push((function, self.next)),
            Line::Align(bytes) => self.line(&Line::AlignWithin(bytes, bytes - 1))?,
            Line::AlignWithin(bytes, most) => {
                self.gap(Gap::Padding { alignment: bytes as usize, most: most as usize });
            }
            Line::Place(place) => self.place = Some(place),
            Line::Data(width, ref values) => {
                values.iter().try_for_each(|&value| self.datum(width, value))?;
            }
            Line::Bytes(ref bytes) => self.write(bytes),
            Line::Zeros(count) => (0..count).for_each(|_| self.write(&[0])),
            Line::Section(_) => unreachable!("a part has one section"),
        }
        Some(())
    }

    fn datum(&mut self, width: Width, value: Value) -> Option<()> {
        let bytes = 1 << width as usize;
        let fits = matches!(value.offset >> (8 * bytes - 1), -1..=1);
        match (value.symbol, width) {
            (None, _) if fits => self.write(&value.offset.to_le_bytes()[..bytes]),
            (Some(_), Width::Long) => self.address(Field::Unsigned, value),
            (Some(_), Width::Quad) => self.address(Field::Whole, value),
            _ => return None,
        }
        Some(())
    }

    fn instruction(&mut self, mnemonic: Mnemonic, operands: &[MachineOperand]) -> Option<()> {
        let jump = |condition, target| Jump { condition, target, local: None, is_long: true };
        match (mnemonic, operands) {
            (Mnemonic::Jmp, &[MachineOperand::Value(target)]) => {
                self.gap(Gap::Jump(jump(None, target)));
            }
            (Mnemonic::J(condition), &[MachineOperand::Value(target)]) => {
                self.gap(Gap::Jump(jump(Some(condition), target)));
            }
            (Mnemonic::Call, &[MachineOperand::Value(target)]) => {
                self.write(&[0xe8]);
                self.address(Field::Branch, from_field(target));
            }
            _ => {
                let Position { bytes, gaps } = self.next;
                let refer = |reference| self.references.push((reference, gaps));
                self.next.bytes +=
                    form::encode(&mut self.encoder, bytes, mnemonic, operands, refer)?;
            }
        }
        Some(())
    }

    /// Every jump within the part starts short.
    fn find_local_targets(&mut self) {
        let mut labels = None;
        for (_, gap) in &mut self.gaps {
            if let Gap::Jump(jump) = gap
                && let Value { symbol: Some(symbol), offset: 0 } = jump.target
            {
                let all = || self.labels.iter().copied().collect::<FxHashMap<_, _>>();
                jump.local = labels.get_or_insert_with(all).get(&symbol).copied();
                jump.is_long = jump.local.is_none();
            }
        }
    }

    fn finish(mut self, section: Section) -> Part {
        self.find_local_targets();
        let layout = Layout::relaxed(&mut self.gaps);
        let place = |(reference, gaps): (Reference, usize)| Reference {
            at: layout.address(Position { bytes: reference.at, gaps }),
            ..reference
        };
        let mut part = Part {
            section,
            alignment: 1,
            bytes: Vec::with_capacity(layout.address(self.next)),
            references: self.references.into_iter().map(place).collect(),
            labels: addresses(self.labels, &layout),
            exports: self.exports,
            ends: addresses(self.ends, &layout),
            places: addresses(self.places, &layout),
        };
        let fixed = self.encoder.take_buffer();
        let mut copied = 0;
        for (number, &(bytes, ref gap)) in self.gaps.iter().enumerate() {
            part.bytes.extend(&fixed[std::mem::replace(&mut copied, bytes)..bytes]);
            match gap {
                Gap::Padding { alignment, .. } => {
                    part.alignment = part.alignment.max(*alignment);
                    let size = gap.size_at(part.bytes.len());
                    pad(&mut part.bytes, section, size);
                }
                Gap::Jump(jump) => {
                    part.jump(jump, jump.local.map(|it| layout.distance(number, bytes, it)));
                }
            }
        }
        part.bytes.extend(&fixed[copied..]);
        part
    }
}

impl Part {
    /// Fails with the first line that the machine cannot have.
    pub fn of(section: Section, lines: &[Line]) -> Result<Part, Box<Line>> {
        let mut draft = Draft {
            encoder: Encoder::new(64),
            next: Position::default(),
            gaps: Vec::new(),
            references: Vec::new(),
            labels: Vec::new(),
            exports: Vec::new(),
            ends: Vec::new(),
            places: Vec::new(),
            place: None,
        };
        for line in lines {
            draft.line(line).ok_or_else(|| line.clone())?;
        }
        Ok(draft.finish(section))
    }

    fn jump(&mut self, jump: &Jump, distance: Option<i64>) {
        match (jump.is_long, jump.condition) {
            (false, None) => self.bytes.push(0xeb),
            (false, Some(condition)) => self.bytes.push(0x70 + condition.0),
            (true, None) => self.bytes.push(0xe9),
            (true, Some(condition)) => self.bytes.extend([0x0f, 0x80 + condition.0]),
        }
        if distance.is_none() {
            let target = from_field(jump.target);
            self.references.push(Reference { at: self.bytes.len(), field: Field::Branch, target });
        }
        self.bytes.extend(&distance.unwrap_or(0).to_le_bytes()[..if jump.is_long { 4 } else { 1 }]);
    }
}

/// The machine counts the distance of a jump from the end of its field.
fn from_field(target: Value) -> Value {
    Value { offset: target.offset - 4, ..target }
}

fn addresses<Item>(items: Vec<(Item, Position)>, layout: &Layout) -> Vec<(Item, usize)> {
    items.into_iter().map(|(item, position)| (item, layout.address(position))).collect()
}

/// Code is padded with the fewest instructions that do nothing.
pub(super) fn pad(bytes: &mut Vec<u8>, section: Section, mut count: usize) {
    const NOPS: [&[u8]; 11] = [
        &[0x90],
        &[0x66, 0x90],
        &[0x0f, 0x1f, 0],
        &[0x0f, 0x1f, 0x40, 0],
        &[0x0f, 0x1f, 0x44, 0, 0],
        &[0x66, 0x0f, 0x1f, 0x44, 0, 0],
        &[0x0f, 0x1f, 0x80, 0, 0, 0, 0],
        &[0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
        &[0x66, 0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
        &[0x66, 0x2e, 0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
        &[0x66, 0x66, 0x2e, 0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
    ];
    if section != Section::Code {
        return bytes.resize(bytes.len() + count, 0);
    }
    while count > 0 {
        let nop = NOPS[count.min(NOPS.len()) - 1];
        bytes.extend(nop);
        count -= nop.len();
    }
}
