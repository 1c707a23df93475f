//! IL-CPS as text. The grammar is in `specs/cps.md`.
//!
//! Note [Chains]
//!
//! Calls in a row are continuations inside each other, and with `let` the first call would come
//! last. So a continuation that is longer than its scope is written after it, and not indented:
//!
//! ```text
//! do f ⟨a, k, h⟩ where k = λx:int.
//! do g ⟨x, k, h⟩ where k = λy:int.
//! halt
//! ```

use super::nesting::{Nested, nested_values, value_of};
use super::{
    Atom, Block, Call, Exit, Function, Global, Group, Operation, Program, Sort, Statement, Var,
};
use crate::source::{Span, deep};
use crate::types::text::{Doc, Entity, Marked, Printer};
use crate::types::{RuleError, Slots, Spelling, Stage, Store, Type, Violation};
use cranelift_entity::EntityRef;
use pretty::Arena;
use rustc_hash::FxHashMap;

/// A continuation of at most this many statements and exits starts no chain.
const SHORT: usize = 8;

pub(crate) fn print(program: &Program, store: &mut Store, spelling: Spelling) -> String {
    let arena = Arena::new();
    let printer = Printer::new(&arena, store, &program.datatypes, spelling);
    printer.program(program.stage, |printer| Writer::new(program, printer, None).sections())
}

impl Program {
    /// The text that [`print`] gives, with marks.
    pub(crate) fn marked(&self, store: &Store, spelling: Spelling) -> Marked {
        let arena = Arena::new();
        let printer = Printer::new(&arena, store, &self.datatypes, spelling);
        printer.marked_program(self.stage, |printer| Writer::new(self, printer, None).sections())
    }
}

/// The part of a program that a judgement is about.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    /// A block, from this statement on.
    Expression(&'a Block, usize),
    Operation(&'a Operation),
    Function(&'a Function),
    Atom(Atom),
}

impl Program {
    /// With `…` for what is more than `levels` deep.
    pub(crate) fn excerpt<'a>(
        &self,
        printer: &mut Printer<'a>,
        subject: Subject,
        levels: usize,
    ) -> Doc<'a> {
        let inside = Some(levels.saturating_sub(1));
        // No value is nested, since the premises of a derivation speak of it by its name.
        let nested = FxHashMap::default();
        let mut writer =
            Writer { program: self, printer, sizes: FxHashMap::default(), levels: inside, nested };
        match subject {
            Subject::Expression(block, start) => writer.excerpt(block, start, levels),
            Subject::Operation(operation) => writer.operation(operation),
            Subject::Function(function) => writer.function(function),
            Subject::Atom(atom) => writer.atom(atom),
        }
    }
}

/// The part of a program that a violation is about.
#[derive(Clone, Copy)]
pub(crate) enum Site<'a> {
    Declarations,
    Function(&'a Function),
    Statement(&'a Block, &'a Statement),
    Exit(&'a Block),
}

pub(super) fn describe(
    program: &Program,
    store: &Store,
    site: Site,
    error: &RuleError,
) -> Box<Violation> {
    let arena = Arena::new();
    let printer = Printer::new(&arena, store, &program.datatypes, store.spelling);
    printer.violation(error, site.span(program), |printer| {
        let mut writer = Writer::new(program, printer, Some(0));
        match site {
            Site::Declarations => writer.printer.text("the declarations"),
            Site::Function(function) => {
                writer.variable(function.name) + " = " + writer.function(function)
            }
            Site::Statement(_, statement) => writer.statement(statement),
            Site::Exit(block) => writer.exit(&block.exit),
        }
    })
}

impl Site<'_> {
    fn span(self, program: &Program) -> Span {
        let (variable, otherwise) = match self {
            Site::Declarations => (None, Span::NOWHERE),
            Site::Function(function) => (Some(function.name), function.body.span),
            Site::Exit(block) => (None, block.span),
            Site::Statement(block, statement) => match statement {
                Statement::Let(bound, _) | Statement::Unpack { value: bound, .. } => {
                    (Some(*bound), block.span)
                }
                Statement::Define(group) => (group.members.first().map(|f| f.name), block.span),
                Statement::SetGlobal(_, value) => (value.var(), block.span),
            },
        };
        let known = variable.filter(|variable| variable.index() < program.variables.count());
        known.map_or(otherwise, |variable| program.variables.span(variable))
    }
}

struct Writer<'p, 'a> {
    program: &'p Program,
    printer: &'p mut Printer<'a>,
    sizes: FxHashMap<*const Block, usize>,
    /// In an excerpt, how many more levels of blocks are shown.
    levels: Option<usize>,
    /// The values that are still to be written at their one use.
    nested: FxHashMap<Var, Nested<'p>>,
}

impl<'p, 'a> Writer<'p, 'a> {
    fn new(program: &'p Program, printer: &'p mut Printer<'a>, levels: Option<usize>) -> Self {
        let mut nested = FxHashMap::default();
        if printer.is_textbook() || program.nests_data {
            nested = nested_values(program, printer.store);
            nested
                .retain(|_, value| printer.is_textbook() || matches!(value, Nested::Operation(_)));
        }
        Writer { program, printer, sizes: FxHashMap::default(), levels, nested }
    }
}

/// Programs and expressions.
impl<'a> Writer<'_, 'a> {
    fn sections(&mut self) -> Vec<Doc<'a>> {
        let Program { globals, code, body, .. } = self.program;
        let mut sections = Vec::new();
        let mut declarations = Vec::new();
        for (global, &(name, ty)) in globals {
            let name = self.printer.binder(Entity::Global(global.as_u32()), name);
            let name = self.named_global(global, name);
            let ty = self.printer.ty(ty);
            declarations.push(self.printer.hang(self.printer.text("global ") + name + " :", ty));
        }
        let names: Vec<_> = code.iter().map(|piece| self.binder(piece.function.name)).collect();
        for (piece, name) in code.iter().zip(names) {
            let needs = (piece.needs > 0).then(|| format!(" needs {}", piece.needs));
            let head = self.printer.text("code ") + name + needs + " = ";
            let code = head + self.function(&piece.function);
            sections.push(self.placed(Site::Function(&piece.function), code));
        }
        // The assumptions are named after the code, which may bind their type variables again.
        let unwinding = self.printer.unwinding(self.program.unwinding);
        declarations.splice(..0, unwinding.into_iter().chain(self.assumptions()));
        if !declarations.is_empty() {
            sections.insert(0, self.printer.join(declarations, self.printer.new_line()));
        }
        sections.push(self.block(body));
        sections
    }

    fn assumptions(&mut self) -> Vec<Doc<'a>> {
        let mut declarations = Vec::new();
        let assumed = &self.program.assumptions;
        declarations.extend(assumed.types.iter().map(|&it| self.printer.assumed_type(it)));
        for &variable in &assumed.values {
            let binder = self.binder(variable);
            declarations
                .push(self.printer.assumed_value(binder, self.program.variables.ty(variable)));
        }
        declarations
    }

    fn placed(&self, site: Site, doc: Doc<'a>) -> Doc<'a> {
        self.printer.placed(|| site.span(self.program), doc)
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let depth = self.printer.depth();
        let doc = deep(|| inside(self));
        self.printer.leave(depth);
        doc
    }

    fn block(&mut self, block: &Block) -> Doc<'a> {
        self.scoped(|writer| match writer.levels {
            None => writer.chain(block, 0),
            Some(levels) => writer.excerpt(block, 0, levels),
        })
    }

    /// At most `levels` statements from `start` on, with a level less of the blocks inside.
    fn excerpt(&mut self, block: &Block, start: usize, levels: usize) -> Doc<'a> {
        let outer = self.levels.replace(levels.saturating_sub(1));
        let rest = &block.statements[start..];
        let mut lines: Vec<_> = rest.iter().take(levels).map(|it| self.statement(it)).collect();
        let reaches_exit = levels >= rest.len().max(1);
        lines.push(if reaches_exit { self.exit(&block.exit) } else { self.printer.sign("…") });
        self.levels = outer;
        self.printer.join(lines, self.printer.new_line())
    }

    /// The block from statement `start` on. See Note [Chains].
    fn chain(&mut self, mut block: &Block, mut start: usize) -> Doc<'a> {
        let mut lines = Vec::new();
        let mut shortest = SHORT;
        'chain: loop {
            let mut rest = self.size_from(block, start);
            for (place, statement) in block.statements.iter().enumerate().skip(start) {
                rest -= self.statement_size(statement);
                if value_of(statement).is_some_and(|(name, _)| self.nested.contains_key(&name)) {
                    continue;
                }
                if let Some((sort, next)) = as_continuation(statement)
                    && !self.printer.is_textbook()
                    && self.size(&next.body) >= rest.max(shortest + 1)
                {
                    let link = self.link(sort, next, block, place + 1);
                    lines.push(self.placed(Site::Function(next), link));
                    block = &next.body;
                    start = 0;
                    shortest = 0;
                    continue 'chain;
                }
                let line = self.statement(statement);
                lines.push(self.placed(Site::Statement(block, statement), line));
            }
            let exit = self.exit(&block.exit);
            lines.push(self.placed(Site::Exit(block), exit));
            let may_share_a_line = self.program.nests_data && !self.printer.is_textbook();
            let between =
                if may_share_a_line { self.printer.line() } else { self.printer.new_line() };
            return self.printer.join(lines, between);
        }
    }

    /// `do e where k = λx:τ.`, where `e` is `block` from statement `start` on.
    fn link(&mut self, sort: Sort, next: &Function, block: &Block, start: usize) -> Doc<'a> {
        let first = self.scoped(|writer| {
            let name = writer.binder(next.name);
            let scope = writer.chain(block, start);
            let printer = &writer.printer;
            let scope = printer.text("do") + printer.indent(printer.line() + scope);
            (scope + printer.line() + "where " + sort_word(sort) + name + " = ").group()
        });
        first + self.header(next)
    }

    fn statement(&mut self, statement: &Statement) -> Doc<'a> {
        let doc = match *statement {
            Statement::Let(variable, ref operation) => {
                let operation = self.operation(operation);
                self.printer.text("let ") + self.binder(variable) + " = " + operation
            }
            Statement::Unpack { hidden, value, package } => {
                let package = self.atom(package);
                let bound = vec![self.printer.hidden_binder(hidden), self.binder(value)];
                self.printer.text("unpack ") + self.printer.list("[", bound, "]") + " = " + package
            }
            Statement::Define(ref group) => {
                return (self.group(group) + self.printer.line() + "in").group();
            }
            Statement::SetGlobal(global, value) => {
                self.printer.text("let ") + self.global(global) + " = " + self.atom(value)
            }
        };
        doc + " in"
    }

    fn group(&mut self, &Group { sort, recursive, ref members }: &Group) -> Doc<'a> {
        let bind = |member: &Function| recursive.then(|| self.binder(member.name));
        let names: Vec<_> = members.iter().map(bind).collect();
        let mut definitions = Vec::new();
        for (member, name) in members.iter().zip(names) {
            let mut function = self.function(member);
            // An excerpt is on one line, where no indentation shows which `in` is whose.
            if self.levels > Some(0) && !member.body.statements.is_empty() {
                function = self.printer.text("(") + function + ")";
            }
            let definition = name.unwrap_or_else(|| self.binder(member.name)) + " = " + function;
            definitions.push(self.placed(Site::Function(member), definition));
        }
        let head = self.printer.text(if recursive { "let rec " } else { "let " }) + sort_word(sort);
        head + self.printer.join(definitions, self.printer.new_line() + "and ")
    }

    fn function(&mut self, function: &Function) -> Doc<'a> {
        self.scoped(|writer| {
            let header = writer.header(function);
            let body = writer.block(&function.body);
            writer.printer.hang(header, body)
        })
    }

    /// `λx:τ.` or `λ[α, …]⟨x:τ, …; k:τ, h:τ⟩.`
    fn header(&mut self, function: &Function) -> Doc<'a> {
        let types = function.type_parameters.iter().map(|&ty| self.printer.type_binder(ty));
        let types = types.collect();
        let shows_mark = self.program.shows_administrative && self.program.stage == Stage::Cps;
        let head = self.printer.lambda(shows_mark && function.administrative)
            + self.printer.optional("[", types, "]");
        let (values, slots) = function.slots.split(&function.parameters);
        if let ([], &[only], []) = (&function.type_parameters[..], values, slots) {
            return head + self.parameter(only) + ".";
        }
        let mut inside = self.parameters(values);
        if !slots.is_empty() {
            inside += self.printer.text(";") + self.printer.line() + self.parameters(slots);
        }
        head + self.printer.enclose("⟨", inside, "⟩") + "."
    }

    fn parameters(&mut self, parameters: &[Var]) -> Doc<'a> {
        let parameters: Vec<_> = parameters.iter().map(|&var| self.parameter(var)).collect();
        self.printer.commas(parameters)
    }

    fn parameter(&mut self, parameter: Var) -> Doc<'a> {
        let annotation = self.type_of(parameter.into()).map(|ty| self.printer.ty(ty));
        self.binder(parameter) + ":" + annotation.unwrap_or_else(|| self.printer.text("?"))
    }

    fn exit(&mut self, exit: &Exit) -> Doc<'a> {
        let (keyword, scrutinee, default) = match exit {
            Exit::Call(call) => return self.call(call),
            Exit::Halt => return self.printer.text("halt"),
            Exit::Uncaught(exception) => {
                return self.printer.text("uncaught ") + self.atom(*exception);
            }
            Exit::Case { scrutinee, default, .. } => ("case", *scrutinee, default.as_ref()),
            Exit::Switch { scrutinee, default, .. } => ("switch", *scrutinee, Some(default)),
            Exit::MatchTag { exception, otherwise, .. } => ("match", *exception, Some(otherwise)),
        };
        let ty = self.type_of(scrutinee);
        let scrutinee = self.atom(scrutinee);
        let mut arms = self.arms(exit, ty);
        arms.extend(default.map(|body| self.arm(self.printer.text("_"), &[], body)));
        self.printer.branches(keyword, scrutinee, arms)
    }

    /// All but the default.
    fn arms(&mut self, exit: &Exit, scrutinee: Option<Type>) -> Vec<(Doc<'a>, Doc<'a>)> {
        match exit {
            Exit::Case { arms, .. } => (arms.iter())
                .map(|arm| {
                    let constructor = self.printer.pattern(scrutinee, arm.constructor);
                    self.arm(constructor, &arm.fields, &arm.body)
                })
                .collect(),
            Exit::Switch { arms, .. } => (arms.iter())
                .map(|(literal, body)| self.arm(literal.print(self.printer), &[], body))
                .collect(),
            Exit::MatchTag { tag, payload, matched, .. } => {
                let tag = self.atom(*tag);
                vec![self.arm(tag, &[*payload], matched)]
            }
            Exit::Call(_) | Exit::Halt | Exit::Uncaught(_) => Vec::new(),
        }
    }

    fn arm(&mut self, head: Doc<'a>, fields: &[Var], body: &Block) -> (Doc<'a>, Doc<'a>) {
        let depth = self.printer.depth();
        let fields = fields.iter().map(|&field| self.binder(field)).collect();
        let arm = (head + self.printer.optional("(", fields, ")"), self.block(body));
        self.printer.leave(depth);
        arm
    }

    fn call(&mut self, Call { callee, type_arguments, arguments }: &Call) -> Doc<'a> {
        let head = self.atom(*callee) + self.printer.type_arguments(type_arguments) + " ";
        head + if let &[only] = &arguments[..] { self.atom(only) } else { self.tuple(arguments) }
    }

    fn size(&mut self, block: &Block) -> usize {
        let key = std::ptr::from_ref(block);
        if let Some(&size) = self.sizes.get(&key) {
            return size;
        }
        let mut size = block.statements.len() + 1;
        block.for_each_child(|child| size += self.size(child));
        self.sizes.insert(key, size);
        size
    }

    fn size_from(&mut self, block: &Block, start: usize) -> usize {
        let before = block.statements[..start].iter().map(|earlier| self.statement_size(earlier));
        let before: usize = before.sum();
        self.size(block) - before
    }

    fn statement_size(&mut self, statement: &Statement) -> usize {
        let Statement::Define(group) = statement else { return 1 };
        1 + group.members.iter().map(|member| self.size(&member.body)).sum::<usize>()
    }
}

/// Operations, operands and names.
impl<'a> Writer<'_, 'a> {
    fn operation(&mut self, operation: &Operation) -> Doc<'a> {
        match *operation {
            Operation::Copy(value) => self.atom(value),
            Operation::Tuple(ref fields) => self.tuple(fields),
            Operation::Select(index, tuple) => {
                self.printer.projection(index) + " " + self.atom(tuple)
            }
            Operation::Pack { witness, value, package } => {
                let value = self.atom(value);
                self.printer.pack(witness, value, package)
            }
            Operation::Construct { ty, index, ref fields } => {
                let fields = self.atoms(fields);
                self.printer.construction(ty, index, fields)
            }
            Operation::Primitive { primitive, type_argument, ref arguments, failure } => {
                let arguments = self.atoms(arguments);
                let edge = failure.map(|failure| self.printer.text(" else ") + self.atom(failure));
                primitive.print(self.printer, type_argument, arguments) + edge
            }
            Operation::Closure { code, ref type_arguments, ref captured } => {
                let code = self.atom(code) + self.printer.type_arguments(type_arguments);
                self.printer.text("closure ") + code + " " + self.tuple(captured)
            }
            Operation::Captured(index, closure) => {
                self.printer.text(format!("captured {index} ")) + self.atom(closure)
            }
            Operation::CodeOf(closure) => self.printer.text("code ") + self.atom(closure),
            Operation::GetGlobal(global) => self.global(global),
        }
    }

    fn tuple(&mut self, atoms: &[Atom]) -> Doc<'a> {
        let atoms = self.atoms(atoms);
        self.printer.list("⟨", atoms, "⟩")
    }

    fn atoms(&mut self, atoms: &[Atom]) -> Vec<Doc<'a>> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    fn atom(&mut self, atom: Atom) -> Doc<'a> {
        match atom {
            Atom::Var(variable) => match self.nested.remove(&variable) {
                None => self.variable(variable),
                Some(value) => deep(|| self.nested_value(value)),
            },
            Atom::Literal(literal) => literal.print(self.printer),
        }
    }

    fn nested_value(&mut self, value: Nested<'_>) -> Doc<'a> {
        let doc = match value {
            Nested::Function(function) => self.function(function),
            Nested::Operation(pack @ Operation::Pack { .. }) => self.operation(pack),
            Nested::Operation(operation) => return self.operation(operation),
        };
        self.printer.text("(") + doc + ")"
    }

    fn is_known(&self, variable: Var) -> bool {
        variable.index() < self.program.variables.count()
    }

    fn type_of(&self, atom: Atom) -> Option<Type> {
        self.program.variables.recorded_type(atom.var().filter(|&var| self.is_known(var))?)
    }

    fn binder(&mut self, variable: Var) -> Doc<'a> {
        if !self.is_known(variable) {
            return self.variable(variable);
        }
        let name = self.program.variables.name(variable);
        let name = self.printer.binder(Entity::Variable(variable.as_u32()), name);
        let name = self.named(variable, name);
        self.printer.placed(|| self.program.variables.span(variable), name)
    }

    fn variable(&mut self, variable: Var) -> Doc<'a> {
        if !self.is_known(variable) {
            return self.printer.text(format!("?{variable:?}"));
        }
        let name = self.program.variables.name(variable);
        let name = self.printer.mention(Entity::Variable(variable.as_u32()), name);
        self.named(variable, name)
    }

    fn named(&mut self, variable: Var, name: Doc<'a>) -> Doc<'a> {
        let variables = &self.program.variables;
        let facts = || (variables.span(variable), variables.recorded_type(variable));
        self.printer.named(Entity::Variable(variable.as_u32()), facts, name)
    }

    fn named_global(&mut self, global: Global, name: Doc<'a>) -> Doc<'a> {
        let facts = || (Span::NOWHERE, self.program.globals.get(global).map(|&(_, ty)| ty));
        self.printer.named(Entity::Global(global.as_u32()), facts, name)
    }

    fn global(&mut self, global: Global) -> Doc<'a> {
        let name = match self.program.globals.get(global) {
            Some(&(name, _)) => self.printer.mention(Entity::Global(global.as_u32()), name),
            None => self.printer.text(format!("?{global}")),
        };
        self.printer.text("global ") + self.named_global(global, name)
    }
}

fn sort_word(sort: Sort) -> &'static str {
    match sort {
        Sort::Function => "",
        Sort::Label => "label ",
    }
}

/// A definition that has the form of a continuation rather than of a source function.
fn as_continuation(statement: &Statement) -> Option<(Sort, &Function)> {
    let Statement::Define(Group { sort, recursive: false, members }) = statement else {
        return None;
    };
    let [only] = &members[..] else { return None };
    let plain = only.type_parameters.is_empty() && only.slots == Slots::None;
    (plain && (*sort == Sort::Label || only.parameters.len() <= 1)).then_some((*sort, only))
}
