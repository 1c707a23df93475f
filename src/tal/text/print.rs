//! The printer. It prints ill-formed programs too, since a violation shows them.

use super::facts::around_place;
use crate::primitive::Literal;
use crate::source::Span;
use crate::tal::{
    Block, Callee, Constant, Fact, Field, Function, FunctionId, Handler, Instruction, Label, Live,
    Location, Object, Operand, Operation, Part, Place, Program, Static, StaticId, Target,
};
use crate::types::text::{Doc, Entity, Marked, Printer, quote};
use crate::types::{Global, RuleError, Spelling, Stage, Store, Type, TypeVar, Violation};
use pretty::Arena;

pub(crate) fn print(program: &Program, store: &mut Store, spelling: Spelling) -> String {
    let arena = Arena::new();
    let printer = Printer::new(&arena, store, &program.datatypes, spelling);
    printer.program(Stage::Tal, |printer| Writer { program, printer, types: &[] }.sections())
}

impl Program {
    /// The text that [`print`] gives, with marks.
    pub(crate) fn marked(&self, store: &mut Store, spelling: Spelling) -> Marked {
        let types: Vec<_> = self.functions.values().map(|function| function.ty(store)).collect();
        let arena = Arena::new();
        let printer = Printer::new(&arena, store, &self.datatypes, spelling);
        printer.marked_program(Stage::Tal, |printer| {
            Writer { program: self, printer, types: &types }.sections()
        })
    }
}

pub(in crate::tal) fn violation(
    program: &Program,
    store: &Store,
    part: Part,
    error: &RuleError,
) -> Box<Violation> {
    let span = match part {
        Part::Declarations => Span::NOWHERE,
        Part::Step(_, step) if step.span != Span::NOWHERE => step.span,
        Part::Label(id, label) => {
            let function = &program.functions[id];
            let first = function.blocks[label].steps.first().map(|step| step.span);
            first.filter(|&span| span != Span::NOWHERE).unwrap_or(function.span)
        }
        Part::Heading(id) | Part::Static(id, _) | Part::Step(id, _) => program.functions[id].span,
    };
    let arena = Arena::new();
    let mut printer = Printer::new(&arena, store, &program.datatypes, store.spelling);
    // With the names that the whole text has, the reader can find the place in a dump.
    Writer { program, printer: &mut printer, types: &[] }.name_values();
    printer.violation(error, span, |printer| Writer { program, printer, types: &[] }.part(part))
}

struct Writer<'p, 'a> {
    program: &'p Program,
    printer: &'p mut Printer<'a>,
    /// Of each function, if the text is to have marks.
    types: &'p [Type],
}

/// Programs and functions.
impl<'a> Writer<'_, 'a> {
    fn name_values(&mut self) {
        for (global, &(name, _)) in &self.program.globals {
            self.printer.binder(Entity::Global(global.as_u32()), name);
        }
        for (id, function) in &self.program.functions {
            self.printer.binder(Entity::Variable(id.as_u32()), function.name);
        }
    }

    fn sections(&mut self) -> Vec<Doc<'a>> {
        self.name_values();
        let mut declarations = Vec::from_iter(self.printer.unwinding(self.program.unwinding));
        for (global, &(_, ty)) in &self.program.globals {
            let head = self.text("global ") + self.global(global) + " :";
            let ty = self.ty(ty) + self.facts(&self.program.global_facts[global]);
            declarations.push(self.printer.hang(head, ty));
        }
        for (id, tag) in &self.program.tags {
            let name = Literal::String(tag.name).print(self.printer);
            let head = self.text(format!("exception {id} = ")) + name + " of";
            let payload = self.ty(tag.payload);
            declarations.push(self.printer.hang(head, payload));
        }
        declarations.push(self.text("main ") + self.code(self.program.main));
        let mut sections = vec![self.printer.join(declarations, self.printer.new_line())];
        sections.extend(self.program.functions.keys().map(|id| self.function(id)));
        sections
    }

    fn part(&mut self, part: Part) -> Doc<'a> {
        let functions = &self.program.functions;
        let (id, doc) = match part {
            Part::Declarations => return self.text("the declarations"),
            Part::Heading(id) => return self.text("code ") + self.code(id),
            Part::Static(id, name) => (id, self.static_data(name, &functions[id].statics[name])),
            Part::Label(id, label) => (id, self.label(label, &functions[id].blocks[label])),
            Part::Step(id, step) => (id, self.instruction(&step.instruction)),
        };
        doc + ", in code " + self.code(id)
    }

    fn function(&mut self, id: FunctionId) -> Doc<'a> {
        let function = &self.program.functions[id];
        let depth = self.printer.depth();
        let heading = self.text("code ") + self.code(id) + self.heading(function);
        let mut lines = vec![self.printer.placed(|| function.span, heading)];
        for (name, data) in &function.statics {
            let data = self.static_data(name, data);
            lines.push(self.indented(data));
        }
        for (label, block) in &function.blocks {
            lines.push(self.label(label, block));
            for step in &block.steps {
                let instruction = self.instruction(&step.instruction);
                lines.push(self.indented(self.printer.placed(|| step.span, instruction)));
            }
        }
        self.printer.leave(depth);
        self.printer.join(lines, self.printer.new_line())
    }

    fn indented(&self, line: Doc<'a>) -> Doc<'a> {
        self.text("  ") + self.printer.indent(line)
    }

    fn heading(&mut self, function: &Function) -> Doc<'a> {
        let binders = self.binders("[", &function.type_parameters);
        let hidden = self.binders(" hidden[", &function.hidden);
        let (values, slots) = function.slots.split(&function.parameters);
        let mut parameters = self.types(values);
        if !slots.is_empty() {
            parameters += self.text(";") + self.printer.line() + self.types(slots);
        }
        let numbers = self.count("needs", function.needs) + self.count("frame", function.frame);
        binders + self.printer.enclose("(", parameters, ")") + hidden + numbers
    }

    fn binders(&mut self, open: &'static str, variables: &[TypeVar]) -> Doc<'a> {
        let binders = variables.iter().map(|&variable| self.printer.type_binder(variable));
        let binders = binders.collect();
        self.printer.optional(open, binders, "]")
    }

    fn static_data(&mut self, name: StaticId, data: &Static) -> Doc<'a> {
        let value = match *data {
            Static::Object(ref object, ref fields) => {
                let fields = fields.iter().map(|&field| self.constant(field)).collect();
                self.object(object, fields)
            }
            Static::Pack { witness, value, package } => {
                let value = self.constant(value);
                self.printer.pack(witness, value, package)
            }
        };
        self.text(format!("static S{} = ", name.as_u32())) + value
    }

    fn label(&mut self, label: Label, block: &Block) -> Doc<'a> {
        let state = &block.state;
        let head = self.text(format!("{label}:"))
            + block.aligned.then_some(" aligned")
            + state.framed.then_some(" framed");
        let counts = self.count("globals", state.globals) + self.count("reserved", state.reserved);
        head + counts + self.live(&state.live) + self.facts(&state.facts)
    }

    fn facts(&mut self, facts: &[Fact]) -> Doc<'a> {
        let at_most = if self.printer.spelling == Spelling::Ascii { " <= " } else { " ≤ " };
        let fact = |fact: &Fact| {
            let [low, high] = fact.sides().map(|side| {
                let (before, after) = around_place(side);
                let place = match side.0.place() {
                    None => self.printer.nothing(),
                    Some(Place::Location(location)) => self.text(location.to_string()),
                    Some(Place::Global(global)) => self.text("global ") + self.global(global),
                };
                self.text(before) + place + after
            });
            low + at_most + high
        };
        let facts: Vec<_> = facts.iter().map(fact).collect();
        if facts.is_empty() {
            return self.printer.nothing();
        }
        let list = self.printer.line() + self.printer.list("where(", facts, ")").group();
        self.printer.indent(self.printer.indent(list)).group()
    }
}

/// Instructions.
impl<'a> Writer<'_, 'a> {
    fn instruction(&mut self, instruction: &Instruction) -> Doc<'a> {
        match *instruction {
            Instruction::Move { target, source } => {
                self.gives("mov", target) + self.operand(source)
            }
            Instruction::Enter => self.text("enter"),
            Instruction::Leave => self.text("leave"),
            Instruction::Load { result, object, ty, field } => {
                let source = match field {
                    Field::Index(index) => format!("{object}[{index}]"),
                    Field::Code => format!("{object}[code]"),
                };
                self.gives("load", result) + source + self.seen_as(ty)
            }
            Instruction::GetGlobal { result, global } => {
                self.gives("get", result) + self.global(global)
            }
            Instruction::SetGlobal { global, value } => {
                self.text("set ") + self.global(global) + ", " + self.operand(value)
            }
            Instruction::Pack { result, value, witness, package } => {
                let contents = self.text("[") + self.ty(witness) + format!(", {value}]");
                self.gives("pack", result) + contents + self.seen_as(package)
            }
            Instruction::Unpack { result, package, hidden } => {
                let hidden = self.printer.type_variable(hidden);
                self.text("unpack [") + hidden + format!(", {result}], {package}")
            }
            Instruction::Rank { result, value, ty } => {
                self.gives("rank", result) + value.to_string() + self.seen_as(ty)
            }
            Instruction::Pick { result, ty, chosen, otherwise, ref test } => {
                let choices = self.operand(chosen) + ", " + self.operand(otherwise);
                self.gives("pick", result)
                    + choices
                    + self.seen_as(ty)
                    + ", "
                    + self.operation(test)
            }
            Instruction::Reserve { ref live } => self.text("reserve") + self.live(live),
            Instruction::Allocate { result, ref object, ref fields } => {
                let fields = self.operands(fields);
                self.gives("new", result) + self.object(object, fields)
            }
            Instruction::Primitive { ref operation, result, proved, failure, place } => {
                let head = result.map_or(self.text("op "), |result| self.gives("op", result));
                let place = place.map(|place| self.printer.store.bytes(place));
                let place =
                    place.map(|at| format!(" at {}", quote(at, '"', self.printer.spelling)));
                let operation = self.operation(operation) + proved.then_some(" proved");
                head + operation + self.handler(failure) + place
            }
            Instruction::Branch { ref test, when, target } => {
                let mnemonic = self.text(if when { "jif " } else { "junless " });
                mnemonic + self.operation(test) + format!(", {target}")
            }
            Instruction::MatchTag { payload, exception, tag, otherwise } => {
                let head = self.gives("match", payload) + format!("{exception}, ");
                head + self.operand(tag) + format!(" else {otherwise}")
            }
            Instruction::Call { ref target, handler, ref live } => {
                self.text("call ") + self.target(target) + self.handler(handler) + self.live(live)
            }
            Instruction::Jump(label) => self.text(format!("jmp {label}")),
            Instruction::Case { scrutinee, ty, ref arms, default } => {
                let head = self.text(format!("case {scrutinee}")) + self.seen_as(ty);
                let pattern = |&(index, label)| (self.printer.pattern(Some(ty), index), label);
                head + self.arms(arms.iter().map(pattern), default)
            }
            Instruction::Switch { scrutinee, ref arms, default } => {
                let arms =
                    arms.iter().map(|&(literal, label)| (literal.print(self.printer), label));
                self.text(format!("switch {scrutinee}")) + self.arms(arms, Some(default))
            }
            Instruction::TailCall(ref target) => self.text("tail ") + self.target(target),
            Instruction::Throw(ref target) => self.text("throw ") + self.target(target),
            Instruction::Return => self.text("ret"),
            Instruction::Raise(exception) => self.text("raise ") + self.operand(exception),
            Instruction::Uncaught(exception) => self.text("uncaught ") + self.operand(exception),
            Instruction::Halt => self.text("halt"),
        }
    }

    /// The start of an instruction that has a result.
    fn gives(&self, mnemonic: &str, result: Location) -> Doc<'a> {
        self.text(format!("{mnemonic} {result}, "))
    }

    fn object(&mut self, object: &Object, fields: Vec<Doc<'a>>) -> Doc<'a> {
        match *object {
            Object::Tuple(ty) => self.printer.list("⟨", fields, "⟩") + self.seen_as(ty),
            Object::Construct { ty, index } => self.printer.construction(ty, index, fields),
            Object::Closure { ty, code, ref type_arguments } => {
                let code = self.code(code) + self.printer.type_arguments(type_arguments);
                self.text("closure ")
                    + code
                    + self.printer.list("(", fields, ")")
                    + self.seen_as(ty)
            }
            Object::Primitive { primitive, type_argument } => {
                primitive.print(self.printer, type_argument, fields)
            }
        }
    }

    fn operation(&mut self, operation: &Operation) -> Doc<'a> {
        let arguments = self.operands(&operation.arguments);
        operation.primitive.print(self.printer, operation.type_argument, arguments)
    }

    fn target(&mut self, target: &Target) -> Doc<'a> {
        let callee = match target.callee {
            Callee::Code(code) => self.code(code),
            Callee::Closure => self.text("closure"),
            Callee::Pointer(location) => self.text(format!("({location})")),
        };
        callee + self.printer.type_arguments(&target.type_arguments)
    }

    fn handler(&self, handler: Option<Handler>) -> Doc<'a> {
        match handler {
            None => self.printer.nothing(),
            Some(Handler::Caller) => self.text(" else raise"),
            Some(Handler::Label(label)) => self.text(format!(" else {label}")),
        }
    }

    fn arms(&self, arms: impl Iterator<Item = (Doc<'a>, Label)>, other: Option<Label>) -> Doc<'a> {
        let arm = |(pattern, label)| pattern + " " + self.printer.sign("⇒") + format!(" {label}");
        let arms = self.printer.list("(", arms.map(arm).collect(), ")");
        self.text(" of ") + arms + self.handler(other.map(Handler::Label))
    }

    fn live(&mut self, live: &Live) -> Doc<'a> {
        let typed = |&(location, ty)| self.text(format!("{location}: ")) + self.ty(ty);
        let locations = live.iter().map(typed).collect();
        self.printer.optional(" live(", locations, ")")
    }
}

/// Operands, names and types.
impl<'a> Writer<'_, 'a> {
    fn operands(&mut self, operands: &[Operand]) -> Vec<Doc<'a>> {
        operands.iter().map(|&operand| self.operand(operand)).collect()
    }

    fn operand(&mut self, operand: Operand) -> Doc<'a> {
        match operand {
            Operand::Location(location) => self.text(location.to_string()),
            Operand::Constant(constant) => self.constant(constant),
            Operand::Field { object, ty, index } => {
                self.text(format!("{object}[{index}]")) + self.seen_as(ty)
            }
        }
    }

    fn constant(&mut self, constant: Constant) -> Doc<'a> {
        match constant {
            Constant::Literal(literal) => literal.print(self.printer),
            Constant::Nullary { ty, index } => {
                self.text("data ") + self.printer.construction(ty, index, Vec::new())
            }
            Constant::Code(code) => self.text("offset ") + self.code(code),
            Constant::Tag(id) => self.text(format!("exception {id}")),
            Constant::Static(name) => self.text(format!("static S{}", name.as_u32())),
        }
    }

    fn code(&mut self, id: FunctionId) -> Doc<'a> {
        let Some(function) = self.program.functions.get(id) else {
            return self.text(format!("#{}", id.as_u32()));
        };
        let entity = Entity::Variable(id.as_u32());
        let name = self.printer.mention(entity, function.name);
        let facts = || (function.span, self.types.get(id.as_u32() as usize).copied());
        self.printer.named(entity, facts, name)
    }

    fn global(&mut self, global: Global) -> Doc<'a> {
        let Some(&(name, ty)) = self.program.globals.get(global) else {
            return self.text(format!("#{}", global.as_u32()));
        };
        let entity = Entity::Global(global.as_u32());
        let name = self.printer.mention(entity, name);
        self.printer.named(entity, || (Span::NOWHERE, Some(ty)), name)
    }

    /// Nothing for 0.
    fn count(&self, word: &str, number: u32) -> Doc<'a> {
        self.printer.nothing() + (number > 0).then(|| format!(" {word} {number}"))
    }

    fn seen_as(&mut self, ty: Type) -> Doc<'a> {
        self.text(" as ") + self.ty(ty)
    }

    fn types(&mut self, types: &[Type]) -> Doc<'a> {
        let types: Vec<_> = types.iter().map(|&ty| self.ty(ty)).collect();
        self.printer.commas(types)
    }

    fn ty(&mut self, ty: Type) -> Doc<'a> {
        self.printer.ty(ty)
    }

    fn text(&self, text: impl Into<std::borrow::Cow<'a, str>>) -> Doc<'a> {
        self.printer.text(text)
    }
}
