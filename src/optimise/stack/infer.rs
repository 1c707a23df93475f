//! Annotates every type of the program, and finds the constraints under which it is well typed.
//!
//! Note [Schemes]
//!
//! A function with several uses is polymorphic in the modes of its type, as in Hindley and Milner's
//! system. Each use has modes of its own, which are constrained as the body would constrain them. A
//! mode that implies one from outside the definition is shared by all uses.

use super::annotate::{Annotations, rebuild};
use super::modes::Mode;
use super::resolve::Resolver;
use crate::il_cps::{
    Atom, Block, BlockBuilder, Call, Context, Exit, Group, HandleSet, Operation, SideTable,
    Statement, Var, deep,
};
use crate::il_types::{Outline, Slots, Type};
use crate::optimise::copy::WELL_KINDED;
use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most modes in a scheme. A set of them is the bits of a `u64`.
const MOST_MODES: usize = 64;

/// A continuation that is defined, or that a function takes.
#[derive(Clone, Copy)]
pub(super) struct Continuation {
    pub mode: Mode,
    /// How many definitions are around its binder.
    depth: usize,
}

/// One use of a function that has a scheme.
pub(super) struct Instance {
    pub name: Var,
    pub function: Var,
    /// The first of the scheme's modes, and the first of this use's.
    pub general: Mode,
    pub own: Mode,
    pub count: usize,
}

struct Scheme {
    first: Mode,
    /// For each mode, the others that it implies, and whether it is shared.
    implied: Vec<(u64, bool)>,
}

#[derive(Default)]
pub(super) struct Inferred {
    pub continuations: SideTable<Var, Option<Continuation>>,
    pub instances: Vec<Instance>,
}

pub(super) struct Given<'a> {
    /// The first members of the groups that get schemes.
    pub polymorphic: &'a HandleSet<Var>,
    /// For a copy of a function, the modes of its type that it was made to have on the heap.
    pub on_heap: &'a FxHashMap<Var, u64>,
}

pub(super) fn infer(
    body: &mut Block,
    context: &mut Context<'_>,
    notes: &mut Annotations,
    eraser: &mut Resolver,
    given: Given<'_>,
) -> Inferred {
    let mut inference = Inference {
        context,
        notes,
        eraser,
        given,
        around: Vec::new(),
        linked: FxHashSet::default(),
        schemes: FxHashMap::default(),
        found: Inferred::default(),
    };
    inference.block(body);
    inference.found
}

struct Inference<'a, 's> {
    context: &'a mut Context<'s>,
    notes: &'a mut Annotations,
    eraser: &'a mut Resolver,
    given: Given<'a>,
    /// The definitions around the current point: the mode of a continuation, or none for a function.
    around: Vec<Option<Mode>>,
    /// Continuations that are known to mention each other.
    linked: FxHashSet<(Mode, Mode)>,
    schemes: FxHashMap<Var, Scheme>,
    found: Inferred,
}

/// Operands.
impl Inference<'_, '_> {
    fn continuation(&self, atom: Atom) -> Option<Continuation> {
        self.found.continuations[atom.var()?]
    }

    fn has_modes(&mut self, atom: impl Into<Atom>) -> bool {
        let ty = atom.into().var().map(|variable| self.context.variable_type(variable));
        ty.is_some_and(|ty| self.notes.has_modes(self.context, ty))
    }

    // Rule Stack-Escape
    fn use_as_value(&mut self, atom: Atom) {
        if let Some(continuation) = self.continuation(atom) {
            self.notes.modes.imply(Mode::HEAP, continuation.mode);
        }
    }

    /// For a jump, a failure edge or a slot. What a closure mentions must be a value.
    fn use_as_continuation(&mut self, atom: Atom) {
        let Some(Continuation { mode, depth }) = self.continuation(atom) else { return };
        for &inside in self.around[depth..].iter().rev() {
            let Some(inside) = inside else { return self.notes.modes.imply(Mode::HEAP, mode) };
            if !self.notes.modes.step() || !self.linked.insert((inside, mode)) {
                return;
            }
            self.notes.modes.imply(inside, mode);
        }
    }

    fn expect(&mut self, atom: Atom, ty: Type) {
        if let Atom::Var(variable) = atom {
            self.notes.equate(self.context, self.context.variable_type(variable), ty);
        }
    }
}

/// Terms.
impl Inference<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for statement in &mut block.statements {
            match statement {
                Statement::Let(variable, operation) => self.operation(*variable, operation),
                Statement::Unpack { hidden, value, package } => {
                    let package = self.context.type_of(*package);
                    let hidden = self.context.types().variable(*hidden);
                    let ty = self.context.types().contents(package, hidden).expect(WELL_KINDED);
                    self.context.set_type(*value, ty);
                }
                Statement::Define(group) => deep(|| self.group(group)),
                _ => {}
            }
        }
        match &mut block.exit {
            Exit::Call(call) => self.call(call),
            Exit::Case { scrutinee, arms, .. } => {
                for arm in arms {
                    if arm.fields.iter().any(|&field| self.has_modes(field)) {
                        let ty = self.context.type_of(*scrutinee);
                        let types = self.notes.fields(self.context, ty, arm.constructor);
                        let fields = arm.fields.iter().zip(types);
                        fields.for_each(|(&field, ty)| self.context.set_type(field, ty));
                    }
                }
            }
            Exit::MatchTag { tag, payload, .. } => {
                let tag = self.context.type_of(*tag);
                if let Outline::Former(_, ty) = self.context.outline(tag) {
                    self.context.set_type(*payload, ty);
                }
            }
            _ => {}
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
    }

    fn operation(&mut self, variable: Var, operation: &mut Operation) {
        let mut has_modes = self.has_modes(variable);
        operation.for_each_operand(|&atom| has_modes |= self.has_modes(atom));
        operation.for_each_type_mut(|ty| *ty = self.notes.fresh(self.context, *ty));
        if let Operation::Primitive { arguments, failure, .. } = operation {
            arguments.iter().for_each(|&atom| self.use_as_value(atom));
            failure.iter().for_each(|&edge| self.use_as_continuation(edge));
        } else {
            operation.for_each_operand(|&atom| self.use_as_value(atom));
        }
        if has_modes {
            let ty = self.result(variable, operation);
            self.context.set_type(variable, ty);
        }
    }

    fn result(&mut self, variable: Var, operation: &Operation) -> Type {
        match *operation {
            Operation::Copy(Atom::Var(source)) => self.name_for(variable, source),
            Operation::Tuple(ref fields) => {
                let types: Vec<Type> = fields.iter().map(|&it| self.context.type_of(it)).collect();
                self.context.tuple(&types)
            }
            Operation::Select(index, tuple) => {
                let tuple = self.context.type_of(tuple);
                self.context.parts(tuple).nth(index as usize).expect("the tuple has that field")
            }
            Operation::Pack { witness, value, package } => {
                let contents = self.context.types().contents(package, witness).expect(WELL_KINDED);
                self.expect(value, contents);
                package
            }
            Operation::Construct { ty, index, ref fields } => {
                let types = self.notes.fields(self.context, ty, index);
                fields.iter().zip(types).for_each(|(&field, ty)| self.expect(field, ty));
                ty
            }
            // Every function in the signature of a primitive comes from its type argument.
            Operation::Primitive { type_argument: Some(argument), ref arguments, .. } => {
                for &atom in arguments {
                    let ty = self.at_argument(atom, argument);
                    self.expect(atom, ty);
                }
                self.at_argument(variable.into(), argument)
            }
            _ => self.context.variable_type(variable),
        }
    }

    /// The type of `atom`, with `argument` for each part that is of that type.
    fn at_argument(&mut self, atom: Atom, argument: Type) -> Type {
        let ty = self.context.type_of(atom);
        let ty = self.eraser.resolve(self.context, self.notes, ty);
        let erased = self.eraser.resolve(self.context, self.notes, argument);
        rebuild(self.context, ty, &mut FxHashMap::from_iter([(erased, argument)]), &mut |_, ty| ty)
    }

    fn call(&mut self, call: &mut Call) {
        call.type_arguments.iter_mut().for_each(|ty| *ty = self.notes.fresh(self.context, *ty));
        self.use_as_continuation(call.callee);
        let callee = self.context.type_of(call.callee);
        let signature = self.context.as_not(callee).expect("a callee has a `¬` type");
        let types =
            self.context.parameters_at(&signature, &call.type_arguments).expect(WELL_KINDED);
        call.arguments.iter().zip(types).for_each(|(&argument, ty)| self.expect(argument, ty));
        let (mode, _, slots) = self.notes.split(&signature);
        let (values, in_slots) = slots.split(&call.arguments);
        values.iter().for_each(|&atom| self.use_as_value(atom));
        for &atom in in_slots {
            self.use_as_continuation(atom);
            if let (Some(mode), Some(continuation)) = (mode, self.continuation(atom)) {
                self.notes.modes.imply(mode, continuation.mode);
            }
        }
    }
}

/// Definitions and their uses.
impl Inference<'_, '_> {
    fn group(&mut self, group: &mut Group) {
        let oldest = self.notes.modes.upcoming();
        let depth = self.around.len();
        let of_labels = self.notes.modes.fresh();
        let mut functions = Vec::new();
        let mut insides = Vec::new();
        for member in &group.members {
            let slots = self.notes.slots(self.context, self.context.variable_type(member.name));
            let first = self.notes.modes.upcoming();
            for &parameter in &member.parameters {
                let ty = self.notes.fresh(self.context, self.context.variable_type(parameter));
                self.context.set_type(parameter, ty);
            }
            self.context.retype_function(member);
            if slots != Slots::None || !member.type_parameters.is_empty() {
                self.notes.modes.imply(Mode::HEAP, of_labels);
            }
            insides.push((slots == Slots::None).then_some(of_labels));
            if slots == Slots::None {
                self.found.continuations[member.name] =
                    Some(Continuation { mode: of_labels, depth });
                continue;
            }
            let mode = self.notes.modes.fresh();
            let ty =
                self.notes.in_mode(self.context, self.context.variable_type(member.name), mode);
            self.context.set_type(member.name, ty);
            for &slot in slots.split(&member.parameters).1 {
                self.found.continuations[slot] = Some(Continuation { mode, depth: depth + 1 });
            }
            let on_heap = self.given.on_heap.get(&member.name).copied().unwrap_or(0);
            each_bit(on_heap).for_each(|bit| self.notes.modes.imply(Mode::HEAP, first.plus(bit)));
            functions.push((member.name, first, mode.index() + 1 - first.index()));
        }
        for (member, inside) in group.members.iter_mut().zip(insides) {
            self.around.push(inside);
            self.block(&mut member.body);
            self.around.pop();
        }
        if self.given.polymorphic.contains(group.members[0].name) {
            for (name, first, count) in functions {
                if (2..=MOST_MODES).contains(&count) {
                    let scheme = self.generalise(first, count, oldest);
                    self.schemes.insert(name, scheme);
                }
            }
        }
    }

    fn generalise(&mut self, first: Mode, count: usize, oldest: Mode) -> Scheme {
        let mut implied = vec![(0, false); count];
        for (index, (others, is_shared)) in implied.iter_mut().enumerate() {
            self.notes.modes.search(first.plus(index), oldest, |mode| {
                *is_shared |= mode < oldest;
                if (first..first.plus(count)).contains(&mode) {
                    *others |= 1 << (mode.index() - first.index());
                }
            });
        }
        Scheme { first, implied }
    }

    /// The type of `name` in `let name = source`. A function on the stack can be given one that is
    /// on the heap, by Stack-Wrap.
    fn name_for(&mut self, name: Var, source: Var) -> Type {
        let ty = self.instantiate(name, source);
        let Some(mode) = self.context.as_not(ty).and_then(|it| self.notes.split(&it).0) else {
            return ty;
        };
        let wider = self.notes.modes.fresh();
        self.notes.modes.imply(mode, wider);
        self.notes.in_mode(self.context, ty, wider)
    }

    fn instantiate(&mut self, name: Var, function: Var) -> Type {
        let ty = self.context.variable_type(function);
        let Some(&Scheme { first: general, ref implied }) = self.schemes.get(&function) else {
            return ty;
        };
        let own = self.notes.modes.upcoming();
        let count = implied.len();
        let markers: Vec<Type> =
            (0..count).map(|_| self.notes.fresh_marker(self.context)).collect();
        let modes = &mut self.notes.modes;
        for (index, &(others, is_shared)) in implied.iter().enumerate() {
            modes.imply(general.plus(index), own.plus(index));
            each_bit(others).for_each(|other| modes.imply(own.plus(index), own.plus(other)));
            if is_shared {
                modes.imply(own.plus(index), general.plus(index));
            }
        }
        self.found.instances.push(Instance { name, function, general, own, count });
        let renaming =
            self.notes.renaming(self.context, (0..).map(|it| general.plus(it)), &markers);
        renaming.apply(&mut self.context.types(), ty)
    }
}

fn each_bit(bits: u64) -> impl Iterator<Item = usize> {
    (0..(u64::BITS - bits.leading_zeros()) as usize).filter(move |bit| bits >> bit & 1 == 1)
}
