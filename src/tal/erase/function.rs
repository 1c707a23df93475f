//! One function: its blocks, its static data, and the moves that every instruction is made of.

use super::Shared;
use super::handlers::Row;
use super::operand::{ARGUMENTS, Condition, FLOAT_SCRATCH, Mark, Memory, RSP, SCRATCH, Word};
use super::padding::{CACHE_LINE, padding};
use crate::primitive::{Literal, Primitive};
use crate::source::{FileId, Span};
use crate::tal::x86::{Line, Mnemonic, Place, Symbol, Value};
use crate::tal::{
    Constant, Field, Function, FunctionId, Handler, Instruction, Label, Location, Operand,
    Operation, Static, StaticId, abi, is_runtime_call, is_test,
};
use crate::types::{Text, Type};
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

/// What a function asks of the whole program.
#[derive(Default)]
pub(super) struct Erased {
    pub data: Vec<Line>,
    /// Variables of its own, with their numbers of words.
    pub areas: Vec<(Mark, u32)>,
    /// Each return address with its map. See Note [Frames].
    pub frames: Vec<(Mark, Vec<u32>)>,
    /// Its part of the table. See Note [Unwinding].
    pub unwinds: Vec<Row>,
    pub strings: Vec<Text>,
    pub floats: Vec<i64>,
    /// How many words of the area for arguments it uses.
    pub arguments: u32,
    /// The greatest that its `.loc`s name.
    pub last_file: Option<FileId>,
}

/// The failure edge of a primitive.
#[derive(Clone, Copy)]
pub(super) struct FailureEdge {
    /// The operation leaves out its test of a range.
    pub proved: bool,
    pub handler: Option<Handler>,
    pub place: Option<Text>,
}

/// The jumps that end a run of code. They wait until it is known which label comes next.
pub(super) enum Exit {
    Always(Mark),
    Either(Condition, Mark, Mark),
}

pub(super) struct Emitter<'a> {
    pub shared: &'a Shared<'a>,
    pub id: FunctionId,
    pub function: &'a Function,
    pub hot: Vec<Line>,
    pub cold: Vec<Line>,
    pub erased: Erased,
    pub exit: Option<Exit>,
    pub framed: bool,
    /// The bytes of the objects past the heap pointer.
    pub allocated: i64,
    /// Of the parts of each type of object that has been loaded from.
    pub offsets: FxHashMap<Type, Vec<i64>>,
    statics: PrimaryMap<StaticId, Word>,
    marks: u32,
    /// What the latest `.loc` stands for.
    place: Span,
}

impl<'a> Emitter<'a> {
    pub fn new(shared: &'a Shared<'a>, id: FunctionId) -> Self {
        let function = &shared.program.functions[id];
        Emitter {
            shared,
            id,
            function,
            hot: Vec::new(),
            cold: Vec::new(),
            erased: Erased::default(),
            exit: None,
            framed: false,
            allocated: 0,
            offsets: FxHashMap::default(),
            statics: PrimaryMap::new(),
            marks: function.blocks.len() as u32,
            place: Span::NOWHERE,
        }
    }

    pub fn function(mut self) -> (Vec<Line>, Erased) {
        self.function.statics.iter().for_each(|(id, data)| self.static_data(id, data));
        // Code is aligned, so its address never looks like a pointer.
        let has_loop = self.function.blocks.values().any(|block| block.aligned);
        self.hot.push(Line::Align(if has_loop { CACHE_LINE } else { 16 }));
        if self.id == self.shared.program.main {
            self.hot.push(Line::Export(abi::MAIN));
        }
        self.hot.push(Line::Start(self.id));
        self.locate(self.function.span);
        let mut loops = Vec::new();
        for (label, block) in &self.function.blocks {
            self.settle_exit(Some(self.mark(label)));
            if block.aligned {
                loops.push((self.hot.len(), self.mark(label)));
                self.hot.push(Line::Align(CACHE_LINE));
            }
            self.define(self.mark(label));
            self.framed = block.state.framed;
            for step in &block.steps {
                self.locate(step.span);
                self.instruction(&step.instruction);
            }
        }
        self.settle_exit(None);
        for (position, top) in loops {
            self.hot[position] = padding(&self.hot[position + 1..], top);
        }
        self.hot.append(&mut self.cold);
        self.hot.push(Line::End(self.id));
        (self.hot, self.erased)
    }

    /// Tells debuggers and profilers where the next instructions come from.
    fn locate(&mut self, span: Span) {
        if let Some(sources) = self.shared.sources
            && span.is_in_a_file()
            && std::mem::replace(&mut self.place, span) != span
        {
            let (line, column) = sources.line_and_column(span);
            let file = span.file.as_u32();
            self.hot.push(Line::Place(Place { file, line: line as u32, column: column as u32 }));
            self.erased.last_file = self.erased.last_file.max(Some(span.file));
        }
    }

    fn instruction(&mut self, instruction: &Instruction) {
        self.advance_heap_before(instruction);
        match *instruction {
            Instruction::Move { target, source } => self.copy_operand(source, target),
            Instruction::Pack { result, value, .. }
            | Instruction::Rank { result, value, .. }
            | Instruction::Unpack { result, package: value, .. } => {
                self.copy_operand(Operand::Location(value), result);
            }
            Instruction::Enter => self.enter(),
            Instruction::Leave => self.leave(),
            Instruction::Load { result, object, ty, field } => self.load(result, object, ty, field),
            Instruction::GetGlobal { result, global } => {
                let result = self.location(result);
                self.copy(Word::Memory(Memory::at(Symbol::Global(global))), result);
            }
            Instruction::SetGlobal { global, value } => self.set_global(global, value),
            Instruction::Reserve { ref live } => self.reserve(live),
            Instruction::Allocate { result, ref object, ref fields } => {
                self.allocate(result, object, fields);
            }
            Instruction::Primitive { ref operation, result: None, proved, failure, place }
                if operation.reads_element() =>
            {
                let arguments = self.operands(&operation.arguments);
                let failure = FailureEdge { proved, handler: failure, place };
                self.check_index(arguments[0], arguments[1], failure);
            }
            Instruction::Primitive { ref operation, result, proved, failure, place } => {
                let result = result.map_or(SCRATCH, |result| self.location(result));
                self.primitive(operation, result, FailureEdge { proved, handler: failure, place });
            }
            Instruction::Pick { result, chosen, otherwise, ref test, .. } => {
                self.pick(result, test, [chosen, otherwise]);
            }
            Instruction::Branch { ref test, when, target } => {
                self.branch(test, when, self.mark(target));
            }
            Instruction::MatchTag { payload, exception, tag, otherwise } => {
                self.match_tag(payload, exception, tag, otherwise);
            }
            Instruction::Call { ref target, handler, ref live } => self.call(target, handler, live),
            Instruction::Jump(label) => self.jump(self.mark(label)),
            Instruction::Case { scrutinee, ty, ref arms, default } => {
                self.case(scrutinee, ty, arms, default);
            }
            Instruction::Switch { scrutinee, ref arms, default } => {
                self.switch(scrutinee, arms, default);
            }
            Instruction::TailCall(ref target) => self.transfer(Mnemonic::Jmp, target),
            Instruction::Throw(ref target) => self.throw(target),
            Instruction::Return => emit!(self, Ret),
            Instruction::Raise(exception) => self.raise(exception),
            Instruction::Uncaught(exception) => self.uncaught(exception),
            Instruction::Halt => emit!(self, Jmp, abi::HALT),
        }
    }

    fn primitive(&mut self, operation: &Operation, result: Word, failure: FailureEdge) {
        if let Primitive::Import(import) = operation.primitive {
            return self.import(import, operation);
        }
        if is_runtime_call(operation.primitive) {
            return self.runtime_call(operation, failure);
        }
        if is_test(operation.primitive) {
            let holds = self.test(operation);
            emit!(self, Set(holds), SCRATCH.low_byte());
            emit!(self, Movzx, SCRATCH.low_byte(), result.low_half());
            return emit!(self, Add, result.low_half(), result.low_half());
        }
        let arguments = self.operands(&operation.arguments);
        match operation.primitive {
            Primitive::Int(op) => self.integer(op, &arguments, result, failure),
            Primitive::Word(op) => self.unsigned(op, true, &arguments, result, failure),
            Primitive::Bits(op) => self.unsigned(op, false, &arguments, result, failure),
            Primitive::Signed(op) => self.signed(op, &arguments, result, failure),
            Primitive::Half(op) => self.half(op, &arguments, result),
            Primitive::Pack(op) => self.packed(op, &arguments, result, failure),
            Primitive::Float(op) => self.float(op, &arguments, result),
            Primitive::Convert(op) => self.convert(op, arguments[0], result, failure),
            Primitive::Memory(op) => {
                self.memory(op, operation.type_argument, &arguments, result, failure);
            }
            Primitive::Exn(op) => self.exception(op, arguments[0], result, failure),
            Primitive::Compare(..)
            | Primitive::Fits(_)
            | Primitive::Runtime(_)
            | Primitive::Import(_) => {
                unreachable!("erased above")
            }
        }
    }

    fn static_data(&mut self, id: StaticId, data: &Static) {
        let word = match data {
            Static::Pack { value, .. } => self.constant(*value),
            Static::Object(object, fields) if self.shared.layouts.needs_no_object(object) => {
                self.constant(fields[0])
            }
            Static::Object(object, fields) => {
                let fields = fields.iter().map(|&field| self.constant(field)).collect();
                let (tag, words) = self.words_of(object, fields);
                let value = |word| match word {
                    Word::Number(number) => Value::from(number),
                    Word::Address(address) => address,
                    Word::Register(_) | Word::Memory(_) => unreachable!("it is a constant"),
                };
                let name = Symbol::Static(self.id, id);
                let words = Line::quads(words.into_iter().map(value));
                self.erased.data.extend([Line::Label(name), words]);
                Word::Address(name.plus(tag))
            }
        };
        self.statics.push(word);
    }
}

/// Labels and jumps.
impl Emitter<'_> {
    pub fn mark(&self, label: Label) -> Mark {
        Mark(self.id, label.as_u32())
    }

    pub fn new_mark(&mut self) -> Mark {
        self.marks += 1;
        Mark(self.id, self.marks - 1)
    }

    pub fn define(&mut self, mark: Mark) {
        self.settle_exit(Some(mark));
        self.hot.push(Line::label(mark));
    }

    pub fn define_cold(&mut self, mark: Mark) {
        self.cold.push(Line::label(mark));
    }

    /// Starts a piece of cold code, to which the usual path goes on this condition.
    pub fn divert(&mut self, condition: Condition) {
        let mark = self.new_mark();
        emit!(self, J(condition), mark);
        self.define_cold(mark);
    }

    /// Ends a piece of cold code by going back to this point of the usual path.
    pub fn resume(&mut self) {
        let mark = self.new_mark();
        emit_cold!(self, Jmp, mark);
        self.define(mark);
    }

    pub fn jump(&mut self, target: Mark) {
        self.exit = Some(Exit::Always(target));
    }

    pub fn fork(&mut self, condition: Condition, taken: Mark, otherwise: Mark) {
        self.exit = Some(Exit::Either(condition, taken, otherwise));
    }

    fn settle_exit(&mut self, next: Option<Mark>) {
        let last = match self.exit.take() {
            None => return,
            Some(Exit::Always(target)) => target,
            // Falling through is best. Failing that, the earlier label is the likelier.
            Some(Exit::Either(condition, taken, otherwise))
                if Some(taken) == next || Some(otherwise) != next && otherwise.1 < taken.1 =>
            {
                emit!(self, J(condition.opposite()), otherwise);
                taken
            }
            Some(Exit::Either(condition, taken, otherwise)) => {
                emit!(self, J(condition), taken);
                otherwise
            }
        };
        if Some(last) != next {
            emit!(self, Jmp, last);
        }
    }
}

/// Operands and moves.
impl Emitter<'_> {
    pub fn location(&mut self, location: Location) -> Word {
        match location {
            Location::Register(register) => Word::Register(register),
            Location::Slot(slot) => Word::Memory(Memory::field(RSP, 8 * i64::from(slot))),
            Location::Argument(index) => {
                self.erased.arguments = self.erased.arguments.max(index + 1);
                Word::Memory(Memory::at(Symbol::Named(ARGUMENTS).plus(8 * i64::from(index))))
            }
        }
    }

    pub fn constant(&mut self, constant: Constant) -> Word {
        match constant {
            Constant::Literal(Literal::Unit) => Word::Number(0),
            Constant::Literal(Literal::Int(number)) => Word::Number(number << 1),
            Constant::Literal(Literal::Word(number)) => Word::Number((number << 1) as i64),
            Constant::Literal(Literal::Char(byte)) => Word::Number(i64::from(byte) << 1),
            Constant::Literal(Literal::Float(bits) | Literal::Bits(bits)) => {
                Word::Number(bits as i64)
            }
            Constant::Literal(Literal::String(text)) => self.string(text),
            Constant::Literal(Literal::Tag(exception)) => {
                Word::Address(Symbol::Tag(exception).plus(1))
            }
            Constant::Nullary { ty, index } => {
                Word::Number(self.shared.layouts.data(ty).nullary_word(index))
            }
            Constant::Code(function) => Word::Address(Symbol::Function(function).into()),
            Constant::Static(id) => self.statics[id],
            Constant::Tag(id) => Word::Address(Symbol::DeclaredTag(id).plus(1)),
        }
    }

    pub fn string(&mut self, text: Text) -> Word {
        self.erased.strings.push(text);
        Word::Address(Symbol::String(text).plus(1))
    }

    pub fn operand(&mut self, operand: Operand) -> Word {
        match operand {
            Operand::Location(location) => self.location(location),
            Operand::Constant(constant) => self.constant(constant),
            Operand::Field { object, ty, index } => self.field(object, ty, Field::Index(index)),
        }
    }

    pub fn operands(&mut self, operands: &[Operand]) -> Vec<Word> {
        operands.iter().map(|&operand| self.operand(operand)).collect()
    }

    /// What an `xmm` instruction can read: a constant is put in memory.
    pub fn float_source(&mut self, word: Word) -> Word {
        let Word::Number(bits) = word else { return word };
        self.erased.floats.push(bits);
        Word::Memory(Memory::at(Symbol::Float(bits)))
    }

    /// What any other instruction can read: a wide number is put in memory.
    pub fn narrow(&mut self, word: Word) -> Word {
        if word.is_wide() { self.float_source(word) } else { word }
    }

    fn copy_operand(&mut self, source: Operand, target: Location) {
        let source = self.operand(source);
        let target = self.location(target);
        self.copy(source, target);
    }

    /// May change the flags. It uses the scratch register only from memory to memory.
    pub fn copy(&mut self, source: Word, target: Word) {
        match (source, target) {
            _ if source == target => {}
            (Word::Number(0), _) if target.is_float_register() => {
                emit!(self, Xorps, target, target);
            }
            (Word::Register(_), _) if target.is_float_register() => {
                emit!(self, Movaps, source, target);
            }
            _ if target.is_float_register() => {
                let source = self.float_source(source);
                emit!(self, Movsd, source, target);
            }
            _ if source.is_float_register() => emit!(self, Movsd, source, target),
            (Word::Number(0), Word::Register(_)) => {
                emit!(self, Xor, target.low_half(), target.low_half())
            }
            (Word::Number(1..=0xffff_ffff) | Word::Address(_), Word::Register(_)) => {
                emit!(self, Mov, source, target.low_half());
            }
            (Word::Register(_), _) | (_, Word::Register(_)) => {
                emit!(self, Mov, source, target)
            }
            (Word::Memory(_), _) => {
                self.copy(source, SCRATCH);
                self.copy(SCRATCH, target);
            }
            (Word::Number(_), _) if source.is_wide() => {
                let source = self.float_source(source);
                emit!(self, Movsd, source, FLOAT_SCRATCH);
                emit!(self, Movsd, FLOAT_SCRATCH, target);
            }
            _ => emit!(self, Mov, source, target),
        }
    }
}
