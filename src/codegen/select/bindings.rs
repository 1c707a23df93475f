//! Where the value of each variable is, at the point that selection has reached.
//!
//! Note [Deferring]
//!
//! A load, a test, a pack or a counter's step is not made where it is written, but where its result is first needed on
//! each path. So a test can be fused with its branch, and a field that only one arm uses costs the
//! others nothing. It keeps the whole object alive meanwhile, so it is put off only while the heap
//! grows by a bounded amount: not past a call or the making of a string or an array, nor into a
//! label that has several ways in.
//!
//! Note [Saving]
//!
//! A call preserves no register. Left to itself, the allocator would spill a value soon after its
//! last use, perhaps before the branch that leads to the call, and spill it again after each reload.
//! So selection copies what is live across a call to a value that stays in the frame, once and just
//! before the call, and reloads it when it is needed. A path without calls then touches no slot, and
//! needs no frame. Each call starts a new epoch, in which earlier copies in registers are not used.
//!
//! Note [Carrying]
//!
//! All ways into a join must agree on where a variable is. If one of them makes a call, the frame is
//! the simplest place, but then the others pay for it too. So a join that makes no call itself takes
//! the variables that have no home yet as further parameters, and only the ways that call save them.

use super::Selector;
use super::choices::Test;
use crate::codegen::graph::{Value, ValueInfo};
use crate::cps::{self, Atom, Global, Operation, Var};
use crate::primitive::Primitive;
use crate::source::deep;
use crate::tal::{Constant, Instruction, Label, Operand};
use crate::types::Type;
use cranelift_entity::SecondaryMap;

#[derive(Clone, Copy, Default)]
pub(super) enum Binding<'a> {
    #[default]
    Unbound,
    /// Another variable, which is not an alias itself.
    Alias(Var),
    Constant(Constant),
    /// See Note [Deferring].
    Deferred(&'a Operation),
    /// Likewise, a field of a value that a `Case` has found to have this `Variant` type.
    Field {
        object: Value,
        variant: Type,
        index: u32,
        was_tested: bool,
    },
    /// Likewise, whether two values of an enumeration are equal.
    Same([Atom; 2]),
    Held {
        copy: Option<RegisterCopy>,
        home: Option<Home>,
    },
    /// The function's return slot.
    Return,
    /// The function's failure slot.
    Raise,
    /// A label that is mentioned once. Its body is selected there.
    Inline(&'a cps::Function, Readiness),
    /// Any other label, with the position of its group among the open ones.
    Join {
        block: Label,
        label: &'a cps::Function,
        group: usize,
    },
}

#[derive(Clone, Copy)]
pub(super) struct RegisterCopy {
    value: Value,
    epoch: u32,
    /// What a `Case` on this very copy has found.
    constructor: Option<u32>,
}

/// A place that outlives calls.
#[derive(Clone, Copy)]
pub(super) enum Home {
    Frame(Value),
    Global(Global),
}

/// How far the free variables of a label are prepared for it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Readiness {
    Unprepared,
    /// None is deferred.
    Computed,
    /// Each has a home.
    Saved,
}

/// An operand of the program, or a value that no variable names.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Atom(Atom),
    Value(Value),
}

#[derive(Default)]
pub(super) struct Bindings<'a> {
    current: SecondaryMap<Var, Binding<'a>>,
    /// What each change replaced.
    trail: Vec<(Var, Binding<'a>)>,
}

impl<'a> Bindings<'a> {
    pub fn set(&mut self, variable: Var, binding: Binding<'a>) {
        self.trail.push((variable, std::mem::replace(&mut self.current[variable], binding)));
    }

    /// The variable that this one stands for, and its binding.
    pub fn find(&self, variable: Var) -> (Var, Binding<'a>) {
        match self.current[variable] {
            Binding::Alias(original) => (original, self.current[original]),
            binding => (variable, binding),
        }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn roll_back(&mut self, mark: usize) {
        for (variable, binding) in self.trail.drain(mark..).rev() {
            self.current[variable] = binding;
        }
    }
}

impl<'a> Selector<'_, 'a> {
    pub fn binding(&self, atom: Atom) -> Binding<'a> {
        match atom {
            Atom::Var(variable) => self.shared.bindings.find(variable).1,
            Atom::Literal(literal) => Binding::Constant(Constant::Literal(literal)),
        }
    }

    pub fn original(&self, atom: Atom) -> Option<Var> {
        Some(self.shared.bindings.find(atom.var()?).0)
    }

    pub fn constant(&self, atom: Atom) -> Option<Constant> {
        match self.binding(atom) {
            Binding::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    pub fn source_type(&mut self, source: Source) -> Type {
        match source {
            Source::Atom(atom) => atom.ty(&self.shared.program.variables, self.shared.store),
            Source::Value(value) => self.graph.values[value].ty,
        }
    }

    pub fn bind(&mut self, variable: Var, source: Source) {
        let binding = match source {
            Source::Atom(atom) => self.original(atom).map_or(self.binding(atom), Binding::Alias),
            Source::Value(value) => Binding::Held { copy: Some(self.fresh(value)), home: None },
        };
        self.shared.bindings.set(variable, binding);
    }

    fn fresh(&self, value: Value) -> RegisterCopy {
        RegisterCopy { value, epoch: self.path.epoch, constructor: None }
    }

    /// A new value for the variable, which the next instruction writes.
    pub fn define(&mut self, variable: Var) -> Value {
        let value = self.new_value(self.type_of(variable));
        self.bind(variable, Source::Value(value));
        value
    }

    pub fn start_epoch(&mut self) {
        self.epochs += 1;
        self.path.epoch = self.epochs;
        self.path.reserved = 0;
        self.path.settled = self.shared.bindings.mark();
    }

    /// Lets go of the objects that only deferred operations need. Needless loads are dropped later.
    pub fn settle_deferred(&mut self) {
        for position in self.path.settled..self.shared.bindings.mark() {
            let variable = self.shared.bindings.trail[position].0;
            if let Binding::Field { .. }
            | Binding::Deferred(
                Operation::Select(..)
                | Operation::Captured(..)
                | Operation::Primitive { primitive: Primitive::Memory(_), .. },
            ) = self.shared.bindings.current[variable]
            {
                self.register(Source::Atom(variable.into()));
            }
        }
        self.path.settled = self.shared.bindings.mark();
    }

    /// The copy to use, unless the value should be fetched from its home.
    fn usable_copy(&self, binding: Binding) -> Option<RegisterCopy> {
        let Binding::Held { copy, home } = binding else { return None };
        copy.filter(|copy| copy.epoch == self.path.epoch || home.is_none())
    }

    /// A value that the allocator may keep in a register.
    pub fn register(&mut self, source: Source) -> Value {
        let atom = match source {
            Source::Atom(atom) => atom,
            Source::Value(value) => return value,
        };
        let binding = self.binding(atom);
        if let Some(copy) = self.usable_copy(binding) {
            return copy.value;
        }
        let ty = self.source_type(source);
        let value = self.new_value(ty);
        let target = value.location();
        let mut home = None;
        match binding {
            Binding::Constant(constant) => {
                // Making a constant again is cheaper than keeping it.
                self.emit(Instruction::Move { target, source: Operand::Constant(constant) });
                return value;
            }
            Binding::Deferred(operation) => {
                let of_use = self.span;
                // A step of a counter has a place in the source, which a load seldom has.
                if let Operation::Primitive { primitive: Primitive::Int(_), .. } = operation
                    && let Some(variable) = self.original(atom)
                {
                    self.span = self.shared.program.variables.span(variable);
                }
                deep(|| self.compute(operation, target));
                self.span = of_use;
            }
            Binding::Same(operands) => {
                let test = deep(|| self.test(Test::Same(operands)));
                self.materialise(test, target);
            }
            Binding::Field { object, variant, index, was_tested } => {
                self.load_field(target, object, variant, index, was_tested);
            }
            Binding::Held { home: Some(place), .. } => {
                home = Some(place);
                self.emit(match place {
                    Home::Global(global) => Instruction::GetGlobal { result: target, global },
                    Home::Frame(saved) => {
                        Instruction::Move { target, source: Operand::Location(saved.location()) }
                    }
                });
            }
            _ => unreachable!("a second-class continuation is not a value"),
        }
        self.rebind(atom, Binding::Held { copy: Some(self.fresh(value)), home });
        value
    }

    pub fn rebind(&mut self, atom: Atom, binding: Binding<'a>) {
        if let Some(variable) = self.original(atom) {
            self.shared.bindings.set(variable, binding);
        }
    }

    /// For an instruction that takes a constant or a slot as well as a register.
    pub fn operand(&mut self, source: Source) -> Operand {
        if let Source::Atom(atom) = source {
            match self.binding(atom) {
                Binding::Constant(constant) => return Operand::Constant(constant),
                binding @ Binding::Held { home: Some(Home::Frame(saved)), .. }
                    if self.usable_copy(binding).is_none() =>
                {
                    return Operand::Location(saved.location());
                }
                _ => {}
            }
        }
        Operand::Location(self.register(source).location())
    }

    /// The constructor that the atom's register is known to have.
    pub fn known_constructor(&self, atom: Atom) -> Option<u32> {
        self.usable_copy(self.binding(atom))?.constructor
    }

    pub fn learn_constructor(&mut self, atom: Atom, index: u32) {
        if let Binding::Held { copy: Some(copy), home } = self.binding(atom) {
            let copy = Some(RegisterCopy { constructor: Some(index), ..copy });
            self.rebind(atom, Binding::Held { copy, home });
        }
    }

    pub fn prepare_label(&mut self, label: Var, wanted: Readiness) {
        for &variable in &self.shared.free[label] {
            self.prepare(Atom::Var(variable), wanted);
        }
    }

    /// Adds the variables without a home that the label needs, unless that takes too many steps.
    pub fn homeless(&self, label: Var, found: &mut Vec<Var>, steps: &mut u32) -> Option<()> {
        self.shared.free[label].iter().try_for_each(|&free| self.add_homeless(free, found, steps))
    }

    fn add_homeless(&self, variable: Var, found: &mut Vec<Var>, steps: &mut u32) -> Option<()> {
        *steps = steps.checked_sub(1)?;
        match self.shared.bindings.find(variable) {
            (original, Binding::Held { home: None, .. }) if !found.contains(&original) => {
                found.push(original)
            }
            (_, Binding::Inline(label, _)) => self.homeless(label.name, found, steps)?,
            (_, Binding::Join { block, .. }) => {
                let mut carried = self.carried.get(&block).into_iter().flatten();
                carried.try_for_each(|&each| self.add_homeless(each, found, steps))?;
            }
            _ => {}
        }
        Some(())
    }

    /// A join was prepared where it was defined, but for what it carries.
    pub fn prepare(&mut self, atom: Atom, wanted: Readiness) {
        match self.binding(atom) {
            Binding::Inline(label, readiness) if readiness < wanted => {
                self.rebind(atom, Binding::Inline(label, wanted));
                deep(|| self.prepare_label(label.name, wanted));
            }
            Binding::Join { block, .. } => {
                for variable in self.carried.get(&block).cloned().unwrap_or_default() {
                    self.prepare(Atom::Var(variable), wanted);
                }
            }
            Binding::Deferred(_)
            | Binding::Field { .. }
            | Binding::Same(_)
            | Binding::Held { home: None, .. } => {
                let value = self.register(Source::Atom(atom));
                // Rule Select-Save
                if wanted == Readiness::Saved {
                    let ty = self.graph.values[value].ty;
                    let saved = self.graph.values.push(ValueInfo { ty, saved: true });
                    let source = Operand::Location(value.location());
                    self.emit(Instruction::Move { target: saved.location(), source });
                    self.give_home(atom, Home::Frame(saved));
                }
            }
            _ => {}
        }
    }

    pub fn give_home(&mut self, atom: Atom, home: Home) {
        if let Binding::Held { copy, .. } = self.binding(atom) {
            self.rebind(atom, Binding::Held { copy, home: Some(home) });
        }
    }
}
