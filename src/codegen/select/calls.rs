//! Labels, jumps, calls and handlers.

use super::bindings::{Binding, Readiness, Source};
use super::choices::Test;
use super::{Path, Selector};
use crate::codegen::graph::Value;
use crate::cps::{Atom, Call, Function, Group, Operation};
use crate::tal::{
    Access, Callee, Constant, Handler, Instruction, Label, Location, Operand, RESERVE_WORDS,
    Register, Target, convention,
};
use crate::types::{Slots, Type};

const EXCEPTION: Location = Location::Register(Register::SCRATCH);

/// The most variables that a join carries, and that are looked at to find them.
const MOST_CARRIED: usize = 6;
const LONGEST_SEARCH: u32 = 64;

type Implied = Vec<(Access, Location, Value)>;

/// A group of labels whose scope is being selected. Their bodies follow, as seen from here.
pub(super) struct OpenGroup<'a> {
    path: Path,
    bindings: usize,
    /// The joins that have been jumped to, and may not have been selected yet.
    reached: Vec<(Label, &'a Function)>,
}

/// Labels.
impl<'a> Selector<'_, 'a> {
    pub fn open_group(&mut self, labels: &'a Group) {
        let group = self.open_groups.len();
        for label in &labels.members {
            let binding = match self.labels.uses[&label.name].mentions {
                0 | 1 => Binding::Inline(label, Readiness::Unprepared),
                _ => Binding::Join { block: self.new_join(labels.recursive), label, group },
            };
            self.shared.bindings.set(label.name, binding);
        }
        for label in &labels.members {
            let uses = &self.labels.uses[&label.name];
            let wanted = if uses.outlives_call { Readiness::Saved } else { Readiness::Computed };
            let may_carry = uses.outlives_call && !uses.calls && !uses.handles && !labels.recursive;
            if uses.mentions > 1 && !(may_carry && self.carry(label)) {
                self.prepare_label(label.name, wanted);
            }
        }
        let bindings = self.shared.bindings.mark();
        self.open_groups.push(OpenGroup { path: self.path, bindings, reached: Vec::new() });
    }

    /// Whether the join has taken what it needs as parameters. See Note [Carrying].
    // Rule Select-Carry
    fn carry(&mut self, label: &Function) -> bool {
        self.prepare_label(label.name, Readiness::Computed);
        let mut carried = Vec::new();
        let mut steps = LONGEST_SEARCH;
        let are_few = self.homeless(label.name, &mut carried, &mut steps).is_some()
            && carried.len() <= MOST_CARRIED;
        if are_few && let Binding::Join { block, .. } = self.binding(label.name.into()) {
            self.carried.insert(block, carried);
        }
        are_few
    }

    /// Selects the joins of the innermost group that can be reached.
    pub fn close_group(&mut self) {
        while let Some(group) = self.open_groups.last_mut()
            && let Some((block, label)) = group.reached.pop()
        {
            if self.graph.blocks[block].steps.is_empty() {
                self.shared.bindings.roll_back(group.bindings);
                self.path = Path { block, settled: group.bindings, ..group.path };
                self.join_body(label);
            }
        }
        self.open_groups.pop();
    }

    /// Each jump lowers what is reserved there. Those of a loop come too late for that.
    fn new_join(&mut self, repeats: bool) -> Label {
        let block = self.new_block();
        self.graph.blocks[block].reserved = if repeats { 0 } else { RESERVE_WORDS };
        block
    }

    fn join_body(&mut self, label: &'a Function) {
        self.span = self.shared.program.variables.span(label.name);
        if self.labels.uses[&label.name].outlives_call {
            self.start_epoch();
        }
        self.path.reserved = self.current_block().reserved;
        if self.labels.uses[&label.name].handles {
            let exception = self.fetch(EXCEPTION, Type::EXN);
            self.bind(label.parameters[0], Source::Value(exception));
        } else {
            let carried = self.carried.get(&self.path.block).cloned().unwrap_or_default();
            let names = label.parameters.iter().chain(&carried);
            let parameters = names.map(|&name| self.define(name)).collect();
            self.current_block().parameters = parameters;
        }
        self.block(&label.body);
    }

    fn jump(&mut self, target: Label, arguments: &[Source]) {
        let arguments = arguments.iter().map(|&argument| self.register(argument)).collect();
        self.emit(Instruction::Jump(target));
        let reserved = &mut self.graph.blocks[target].reserved;
        *reserved = self.path.reserved.min(*reserved);
        let block = self.current_block();
        block.successors.push(target);
        block.arguments = arguments;
    }

    /// Goes to a second-class continuation. A join that `handles` takes its exception where a raise
    /// leaves it, so that failure edges can go straight there.
    fn go_to(&mut self, continuation: Atom, arguments: &[Source]) {
        match self.binding(continuation) {
            // Rule Select-Return
            Binding::Return => {
                let implied = self.pass(arguments);
                self.emit_with(Instruction::Return, implied);
            }
            // Rule Select-Raise
            Binding::Raise => {
                let exception = self.operand(arguments[0]);
                self.emit(Instruction::Raise(exception));
            }
            // Rule Select-Jump
            Binding::Inline(label, _) => {
                label.parameters.iter().zip(arguments).for_each(|(&name, &to)| self.bind(name, to));
                self.block(&label.body);
            }
            Binding::Join { block, label, group } => {
                self.open_groups[group].reached.push((block, label));
                if self.labels.uses[&label.name].handles {
                    let source = self.operand(arguments[0]);
                    self.emit(Instruction::Move { target: EXCEPTION, source });
                    self.jump(block, &[]);
                } else {
                    let carried = self.carried.get(&block).into_iter().flatten();
                    let carried = carried.map(|&variable| Source::Atom(variable.into()));
                    let arguments: Vec<Source> = arguments.iter().copied().chain(carried).collect();
                    self.jump(block, &arguments);
                }
            }
            _ => unreachable!("a slot or a failure edge is second class"),
        }
    }
}

/// Exceptional edges.
impl Selector<'_, '_> {
    /// The edge for the next instruction. [`Selector::fill_handler`] follows that instruction.
    pub fn handler(&mut self, continuation: Atom) -> Handler {
        if let Binding::Raise = self.binding(continuation) {
            return Handler::Caller;
        }
        let landing = self.new_block();
        self.graph.blocks[landing].cold = true;
        Handler::Label(landing)
    }

    // Rule Select-Handler
    pub fn fill_handler(&mut self, handler: Handler, continuation: Atom) {
        let Handler::Label(landing) = handler else { return };
        self.go_past(landing);
        self.within(landing, |selector| match selector.binding(continuation) {
            Binding::Join { block, label, group } => {
                selector.open_groups[group].reached.push((block, label));
                selector.jump(block, &[]);
            }
            _ => {
                let exception = selector.fetch(EXCEPTION, Type::EXN);
                selector.go_to(continuation, &[Source::Value(exception)]);
            }
        });
    }
}

/// The calling convention.
impl<'a> Selector<'_, 'a> {
    fn fetch(&mut self, location: Location, ty: Type) -> Value {
        let value = self.new_value(ty);
        self.emit(Instruction::Move {
            target: value.location(),
            source: Operand::Location(location),
        });
        value
    }

    /// Puts arguments or results where the next instruction reads them.
    fn pass(&mut self, arguments: &[Source]) -> Implied {
        let types: Vec<Type> = arguments.iter().map(|&source| self.source_type(source)).collect();
        let place = |(&argument, target): (&Source, Location)| {
            let value = self.register(argument);
            if let Location::Argument(_) = target {
                self.emit(Instruction::Move {
                    target,
                    source: Operand::Location(value.location()),
                });
            }
            (Access::Read, target, value)
        };
        arguments.iter().zip(convention(&types)).map(place).collect()
    }

    /// New values for parameters or results, with where they arrive.
    fn expect(&mut self, types: &[Type]) -> Implied {
        let place = |(&ty, location)| (Access::Write, location, self.new_value(ty));
        types.iter().zip(convention(types)).map(place).collect()
    }

    /// Fetches those of the values that arrive in memory.
    fn receive(&mut self, expected: &Implied) -> Vec<Source> {
        for &(_, location, value) in expected {
            if let Location::Argument(_) = location {
                let source = Operand::Location(location);
                self.emit(Instruction::Move { target: value.location(), source });
            }
        }
        expected.iter().map(|&(_, _, value)| Source::Value(value)).collect()
    }

    pub fn receive_parameters(&mut self, code: &'a Function) {
        let (parameters, slots) = code.slots.split(&code.parameters);
        for (&slot, binding) in slots.iter().zip([Binding::Return, Binding::Raise]) {
            self.shared.bindings.set(slot, binding);
        }
        let types: Vec<Type> = parameters.iter().map(|&name| self.type_of(name)).collect();
        let expected = self.expect(&types);
        let in_registers =
            expected.iter().filter_map(|&(_, at, value)| Some((at.register()?, value)));
        self.graph.parameters = in_registers.collect();
        let values = self.receive(&expected);
        if self.labels.repeats {
            let restart = self.new_join(true);
            self.jump(restart, &values);
            self.restart = Some(restart);
            self.path.block = restart;
            let parameters = parameters.iter().map(|&name| self.define(name)).collect();
            self.current_block().parameters = parameters;
        } else {
            parameters.iter().zip(values).for_each(|(&name, value)| self.bind(name, value));
        }
    }
}

/// Calls.
impl Selector<'_, '_> {
    pub fn call(&mut self, call: &Call) {
        let arguments: Vec<Source> = call.arguments.iter().copied().map(Source::Atom).collect();
        self.call_with(call, &arguments);
    }

    /// With other values for its first-class arguments.
    pub fn call_with(&mut self, call: &Call, arguments: &[Source]) {
        if self.is_continuation(call.callee) {
            return self.go_to(call.callee, arguments);
        }
        if self.is_comparer(call.callee) {
            return self.compare([call.arguments[0], call.arguments[1]], call.arguments[2]);
        }
        let ty = self.source_type(Source::Atom(call.callee));
        let slots = self.shared.store.as_not(ty).map_or(Slots::None, |signature| signature.slots);
        let arguments = slots.split(arguments).0;
        let slots = slots.split(&call.arguments).1;
        let bindings: Vec<Binding> = slots.iter().map(|&slot| self.binding(slot)).collect();
        match bindings[..] {
            // Rule Select-Throw
            [] if self.code.is_some_and(|code| code.slots != Slots::None) => {
                let target = self.target(call);
                let implied = self.pass(arguments);
                self.emit_with(Instruction::Throw(target), implied);
            }
            [] | [Binding::Return] | [Binding::Return, Binding::Raise] => {
                self.tail_call(call, arguments);
            }
            _ => self.returning_call(call, arguments, slots),
        }
    }

    pub fn is_continuation(&self, callee: Atom) -> bool {
        matches!(
            self.binding(callee),
            Binding::Return | Binding::Raise | Binding::Inline(..) | Binding::Join { .. }
        )
    }

    pub fn is_comparer(&self, callee: Atom) -> bool {
        callee.var().is_some_and(|callee| self.shared.comparers.contains(&callee))
    }

    /// Tells the continuation whether two values of an enumeration are equal.
    pub fn compare(&mut self, operands: [Atom; 2], continuation: Atom) {
        if let Binding::Inline(label, _) = self.binding(continuation) {
            self.shared.bindings.set(label.parameters[0], Binding::Same(operands));
            return self.block(&label.body);
        }
        let test = self.test(Test::Same(operands));
        let result = self.new_value(Type::BOOL);
        self.materialise(test, result.location());
        self.go_to(continuation, &[Source::Value(result)]);
    }

    fn target(&mut self, call: &Call) -> Target {
        let first = call.arguments.first().and_then(|&argument| self.original(argument));
        let callee = match self.binding(call.callee) {
            Binding::Constant(Constant::Code(function)) => Callee::Code(function),
            Binding::Deferred(&Operation::CodeOf(closure)) if self.original(closure) == first => {
                Callee::Closure
            }
            _ => Callee::Pointer(self.register(Source::Atom(call.callee)).location()),
        };
        Target { callee, type_arguments: call.type_arguments.clone() }
    }

    // Rule Select-Tail-Call
    fn tail_call(&mut self, call: &Call, arguments: &[Source]) {
        // Rule Select-Loop
        if let (Some(restart), Some(code)) = (self.restart, self.code)
            && call.callee == Atom::Var(code.name)
            && call.type_arguments == self.shared.store.variables(&code.type_parameters)
        {
            return self.jump(restart, arguments);
        }
        let target = self.target(call);
        let implied = self.pass(arguments);
        self.emit_with(Instruction::TailCall(target), implied);
    }

    // Rule Select-Call
    fn returning_call(&mut self, call: &Call, arguments: &[Source], slots: &[Atom]) {
        slots.iter().for_each(|&slot| self.prepare(slot, Readiness::Saved));
        let target = self.target(call);
        let mut implied = self.pass(arguments);
        let returns = self.source_type(Source::Atom(slots[0]));
        let returns = self.shared.store.as_not(returns).expect("a slot holds a continuation");
        let expected = self.expect(&returns.parameters);
        implied.extend(&expected);
        self.start_epoch();
        let handler = slots.get(1).map(|&failure| self.handler(failure));
        self.emit_with(Instruction::Call { target, handler, live: Vec::new() }, implied);
        if let Some(handler) = handler {
            self.fill_handler(handler, slots[1]);
        }
        let results = self.receive(&expected);
        self.go_to(slots[0], &results);
    }
}
