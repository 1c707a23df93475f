//! Instruction selection: a walk over each function, in the order in which it runs.

mod bindings;
mod branches;
mod calls;
mod choices;
mod operations;
mod tags;

pub(super) use operations::mirror;

use super::enumerations::{comparers, equality};
use super::graph::{Block, Graph, Step, Value, ValueInfo};
use super::label_uses::{Labels, survey};
use crate::cps::{self, Exit, Global, Statement, Var};
use crate::primitive::{Primitive, RuntimeCall};
use crate::source::{Sources, Span, deep};
use crate::tal::{
    self, Access, Constant, FunctionId, Instruction, Label, Location, Static, StaticId, Tag, TagId,
};
use crate::types::{Slots, Store, Type};
use bindings::{Binding, Bindings, Source};
use calls::OpenGroup;
use choices::Test;
use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use tags::StaticTags;

/// Each function without its blocks, and the graph that they will be made from. The program's body
/// comes last. With them come the static tags.
pub(super) fn select(
    program: &cps::Program,
    store: &mut Store,
    sources: &Sources,
) -> (Vec<(tal::Function, Graph)>, PrimaryMap<TagId, Tag>) {
    let mut shared = Shared {
        unboxed: unboxed(program, store),
        program,
        free: &cps::free_variables(program),
        sources,
        tags: StaticTags::find(program, store),
        comparers: comparers(program),
        store,
        bindings: Bindings::default(),
        fixed_globals: fixed_globals(program),
    };
    for (index, code) in program.code.iter().enumerate() {
        let name = Binding::Constant(Constant::Code(FunctionId::new(index)));
        shared.bindings.set(code.function.name, name);
    }
    let codes = program.code.iter().map(Some).chain([None]);
    let functions = codes.map(|code| Selector::new(&mut shared, code).function()).collect();
    (functions, shared.tags.declared)
}

/// The globals that keep their value for as long as a variable read from them is in scope: those
/// that are set in only one place, and that not in a function which returns.
fn fixed_globals(program: &cps::Program) -> SecondaryMap<Global, bool> {
    let mut fixed = SecondaryMap::new();
    let mut seen = SecondaryMap::<Global, bool>::new();
    let codes = program.code.iter().map(|code| (&*code.function.body, code.function.slots));
    for (body, slots) in codes.chain([(&program.body, Slots::None)]) {
        body.for_each_block(&mut |block| {
            for statement in &block.statements {
                if let Statement::SetGlobal(global, _) = *statement {
                    let is_first = !std::mem::replace(&mut seen[global], true);
                    fixed[global] = is_first && slots == Slots::None;
                }
            }
        });
    }
    fixed
}

fn unboxed(program: &cps::Program, store: &Store) -> tal::Unboxed {
    let weakens = |statement: &Statement| {
        matches!(statement, Statement::Let(_, cps::Operation::Primitive { primitive, .. })
            if *primitive == Primitive::Runtime(RuntimeCall::RefWeaken))
    };
    let mut is_weak = false;
    for body in program.code.iter().map(|code| &*code.function.body).chain([&program.body]) {
        body.for_each_block(&mut |block| is_weak |= block.statements.iter().any(weakens));
    }
    if is_weak { tal::Unboxed::default() } else { tal::Unboxed::among(&program.datatypes, store) }
}

/// What the selection of every function uses.
struct Shared<'a> {
    program: &'a cps::Program,
    /// What each label needs from around it, other labels included.
    free: &'a cps::FreeVariables,
    sources: &'a Sources,
    store: &'a mut Store,
    bindings: Bindings<'a>,
    fixed_globals: SecondaryMap<Global, bool>,
    tags: StaticTags,
    /// The code that only compares two values of an enumeration.
    comparers: FxHashSet<Var>,
    unboxed: tal::Unboxed,
}

/// What is known at the point where the next instruction goes.
#[derive(Clone, Copy)]
struct Path {
    block: Label,
    /// Changes at each call. See Note [Saving].
    epoch: u32,
    /// Whatever was deferred before this mark of the bindings is dead or has been computed.
    settled: usize,
    globals: u32,
    reserved: u32,
}

struct Selector<'s, 'a> {
    shared: &'s mut Shared<'a>,
    /// Missing for the program's body.
    code: Option<&'a cps::Function>,
    labels: Labels,
    output: tal::Function,
    graph: Graph,
    static_ids: FxHashMap<Static, StaticId>,
    open_groups: Vec<OpenGroup<'a>>,
    /// Where a tail call of the function itself goes.
    restart: Option<Label>,
    /// The further parameters of some joins. See Note [Carrying].
    carried: FxHashMap<Label, Vec<Var>>,
    path: Path,
    epochs: u32,
    span: Span,
}

impl<'s, 'a> Selector<'s, 'a> {
    fn new(shared: &'s mut Shared<'a>, code: Option<&'a cps::Code>) -> Self {
        let variables = &shared.program.variables;
        let needs = code.map_or(0, |code| code.needs);
        let code = code.map(|code| &code.function);
        let name = code.map(|code| code.name);
        let parameters = code.map_or(&[][..], |code| &code.parameters);
        let body = code.map_or(&shared.program.body, |code| &code.body);
        let span = name.map_or(Span::NOWHERE, |name| variables.span(name));
        let output = tal::Function {
            name: name.map_or_else(|| shared.store.text("main"), |name| variables.name(name)),
            span,
            needs,
            type_parameters: code.map_or_else(Vec::new, |code| code.type_parameters.clone()),
            parameters: parameters.iter().map(|&parameter| variables.ty(parameter)).collect(),
            slots: code.map_or(Slots::None, |code| code.slots),
            hidden: Vec::new(),
            frame: 0,
            statics: Default::default(),
            blocks: Default::default(),
        };
        let mut graph = Graph::default();
        let block = graph.blocks.push(Block { globals: needs, ..Block::default() });
        let settled = shared.bindings.mark();
        Selector {
            labels: survey(
                name,
                body,
                shared.free,
                &shared.comparers,
                shared.program,
                shared.store,
            ),
            shared,
            code,
            output,
            graph,
            static_ids: FxHashMap::default(),
            open_groups: Vec::new(),
            restart: None,
            carried: FxHashMap::default(),
            path: Path { block, epoch: 0, settled, globals: needs, reserved: 0 },
            epochs: 0,
            span,
        }
    }

    fn function(mut self) -> (tal::Function, Graph) {
        let before = self.shared.bindings.mark();
        match self.code {
            Some(code) => {
                self.receive_parameters(code);
                self.block(&code.body);
            }
            None => self.block(&self.shared.program.body),
        }
        self.shared.bindings.roll_back(before);
        self.output.hidden.sort_unstable();
        self.output.hidden.dedup();
        (self.output, self.graph)
    }

    fn block(&mut self, block: &'a cps::Block) {
        deep(|| {
            let outer_groups = self.open_groups.len();
            for (position, statement) in block.statements.iter().enumerate() {
                if !self.defer_string_test(
                    statement,
                    &block.statements[position + 1..],
                    &block.exit,
                ) {
                    self.statement(statement);
                }
            }
            self.span = block.span;
            self.exit(&block.exit);
            while self.open_groups.len() > outer_groups {
                self.close_group();
            }
        });
    }

    fn statement(&mut self, statement: &'a Statement) {
        match *statement {
            Statement::Let(variable, ref operation) => {
                self.span = self.shared.program.variables.span(variable);
                self.operation(variable, operation);
            }
            Statement::Unpack { hidden, value, package } => {
                self.span = self.shared.program.variables.span(value);
                let package = self.register(Source::Atom(package)).location();
                let result = self.define(value).location();
                self.output.hidden.push(hidden);
                self.emit(Instruction::Unpack { result, package, hidden });
            }
            Statement::Define(ref group) => self.open_group(group),
            Statement::SetGlobal(global, value) => self.set_global(global, value),
        }
    }

    fn exit(&mut self, exit: &'a Exit) {
        if let Some(found) = equality(exit, self.shared.program) {
            return match found.answered().filter(|&callee| self.is_continuation(callee)) {
                Some(continuation) => self.compare(found.operands, continuation),
                None => self.choose(Test::Same(found.operands), None, [found.same, found.other]),
            };
        }
        match *exit {
            Exit::Call(ref call) => self.call(call),
            Exit::Case { scrutinee, ref arms, ref default } => {
                self.case(scrutinee, arms, default.as_deref());
            }
            Exit::Switch { scrutinee, ref arms, ref default } => {
                self.switch(scrutinee, arms, default);
            }
            Exit::MatchTag { exception, tag, payload, ref matched, ref otherwise } => {
                self.match_tag([exception, tag], payload, matched, otherwise);
            }
            Exit::Halt => self.emit(Instruction::Halt),
            Exit::Uncaught(exception) => {
                let exception = self.operand(Source::Atom(exception));
                self.emit(Instruction::Uncaught(exception));
            }
        }
    }
}

/// Building the graph.
impl Selector<'_, '_> {
    fn type_of(&self, variable: Var) -> Type {
        self.shared.program.variables.ty(variable)
    }

    fn new_value(&mut self, ty: Type) -> Value {
        self.graph.values.push(ValueInfo { ty, saved: false })
    }

    /// A block in which all that is known here is still known.
    fn new_block(&mut self) -> Label {
        let Path { globals, reserved, .. } = self.path;
        self.graph.blocks.push(Block { globals, reserved, ..Block::default() })
    }

    fn current_block(&mut self) -> &mut Block {
        &mut self.graph.blocks[self.path.block]
    }

    fn emit(&mut self, instruction: Instruction) {
        self.emit_with(instruction, Vec::new());
    }

    fn emit_with(&mut self, instruction: Instruction, implied: Vec<(Access, Location, Value)>) {
        let step = Step { instruction, span: self.span, implied, variant: None };
        self.current_block().steps.push(step);
    }

    /// After an instruction that either jumps to `aside` or goes on: continues in a new block.
    fn go_past(&mut self, aside: Label) {
        let next = self.new_block();
        let block = self.current_block();
        block.next = Some(next);
        block.successors = [next, aside].into();
        self.path.block = next;
    }

    /// Fills another block, and then forgets whatever was learnt there.
    fn within(&mut self, block: Label, fill: impl FnOnce(&mut Self)) {
        let path = self.path;
        let span = self.span;
        let before = self.shared.bindings.mark();
        self.path.block = block;
        fill(self);
        self.shared.bindings.roll_back(before);
        self.path = path;
        self.span = span;
    }

    fn intern_static(&mut self, data: Static) -> Constant {
        let ids = self.static_ids.entry(data);
        Constant::Static(*ids.or_insert_with_key(|data| self.output.statics.push(data.clone())))
    }
}
