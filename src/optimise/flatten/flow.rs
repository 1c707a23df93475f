//! Finds which values are sent to which positions, and what the receivers do with them.
//!
//! Note [Positions]
//!
//! A position is a place where a value is handed over, and whose senders and receivers must agree
//! on how. A known function or label has positions of its own, for its parameters and for what its
//! slots take. A continuation that is passed in a slot shares that slot's positions, and so do the
//! two ends of a tail call. All other functions of one type share one set of positions, which is
//! sound only if no substitution can turn another `¬` into that type. If the program has a
//! first-class `¬` with a type variable in it, those positions are left as they are. In a
//! program with assumptions so are they, and the fields of constructors too.
//!
//! The result of an operation without effects has a position too, and needs its operands only if it
//! is needed itself. So has what the references or arrays of one type hold, on the same terms as
//! the functions of one type.

use crate::il_cps::primitives::{Effect, MemoryOp};
use crate::il_cps::{
    Atom, Block, Context, Exit, HandleSet, Operation, Primitive, SideTable, Sort, Statement, Var,
    deep,
};
use crate::il_types::{DataId, Former, Outline, Signature, Type};
use crate::optimise::census::Census;
use crate::optimise::dummy::zero;
use crate::optimise::retype::all_fields;
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

/// How many values a call passes in registers, and how many fields a constructor is let grow to.
const MOST_ARGUMENTS: usize = 12;
const MOST_FIELDS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Position(u32);
entity_impl!(Position, "position");

impl Position {
    pub fn plus(self, count: usize) -> Position {
        Position(self.0 + count as u32)
    }

    /// The positions of a continuation are those of its values, and then those of each slot.
    pub fn of_slot(self, slot: usize, signature: &Signature, context: &Context<'_>) -> Position {
        let (values, slots) = signature.slots().split(signature.parameters());
        let arity = |&ty: &Type| context.as_not(ty).map_or(0, |slot| slot.parameters().len());
        self.plus(values.len() + slots[..slot].iter().map(arity).sum::<usize>())
    }
}

/// What is needed of the value at a position.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Demand {
    #[default]
    Nothing,
    Fields,
    Whole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Argument,
    ConstructorField,
    /// Not a handover, but a tuple's own definition.
    Built {
        uses: u32,
    },
    /// Nor is this: the result of another operation, or what is stored at one type.
    Computed,
}

#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub role: Role,
    /// Whether it holds a tuple whose fields there is room for.
    pub can_spread: bool,
    /// What its receivers need, apart from sending it on.
    pub demand: Demand,
}

/// The first position of each thing that has some.
#[derive(Default)]
pub(super) struct Places {
    /// Known functions, labels and slots.
    pub of_known: FxHashMap<Var, Position>,
    pub of_type: FxHashMap<Type, Position>,
    /// Whatever is defined or called, by either of the above.
    pub of_callee: FxHashMap<Var, Position>,
    pub of_constructor: FxHashMap<(DataId, u32), Position>,
    /// The operations that are only done for the sake of a position, by the variable that they bind.
    pub of_operation: SideTable<Var, Option<Position>>,
}

/// If anything is needed at `user`, then `demand` is needed at `used`.
pub(super) struct Need {
    pub user: Position,
    pub used: Position,
    pub demand: Demand,
}

#[derive(Default)]
pub(super) struct Flow {
    pub places: Places,
    pub facts: PrimaryMap<Position, Facts>,
    /// Pairs that must be treated alike.
    pub shared: Vec<(Position, Position)>,
    /// Where a value came from, if from a position, and where it is sent.
    pub sends: Vec<(Option<Position>, Position)>,
    /// In the order of their users.
    pub needs: Vec<Need>,
}

impl Flow {
    pub fn follow(body: &Block, context: &Context<'_>) -> Flow {
        let mut follower = Follower {
            context,
            census: Census::take(body, context),
            sources: SideTable::new(),
            seen_types: HandleSet::new(),
            has_open_function: false,
            contents: FxHashMap::default(),
            flow: Flow::default(),
        };
        all_fields(context).for_each(|field| follower.note_type(field));
        follower.block(body);
        let mut flow = follower.flow;
        flow.needs.sort_by_key(|need| need.user);
        if context.is_open() || follower.contents.keys().any(|&ty| !context.is_closed(ty)) {
            follower.contents.values().for_each(|&contents| flow.facts[contents] = FIXED);
        }
        if context.is_open() {
            for (&(name, index), &first) in &flow.places.of_constructor {
                let count = context.declared_fields(name, index).len();
                (0..count).for_each(|index| flow.facts[first.plus(index)] = FIXED);
            }
        }
        if follower.has_open_function || context.is_open() {
            for (&ty, &first) in &flow.places.of_type {
                let count = context.as_not(ty).map_or(Position(0), |signature| {
                    Position(0).of_slot(signature.slots().count(), &signature, context)
                });
                (0..count.0 as usize).for_each(|index| flow.facts[first.plus(index)] = FIXED);
            }
        }
        flow
    }
}

/// None, unless it is a tuple.
pub(super) fn tuple_fields<'a>(context: &'a Context<'_>, ty: Type) -> &'a [Type] {
    match context.outline(ty) {
        Outline::Tuple(fields) => fields,
        _ => &[],
    }
}

const FIXED: Facts = Facts { role: Role::Argument, can_spread: false, demand: Demand::Whole };
const COMPUTED: Facts = Facts { role: Role::Computed, can_spread: false, demand: Demand::Nothing };

struct Follower<'a> {
    context: &'a Context<'a>,

    census: Census,
    /// The position at which each variable received its value.
    sources: SideTable<Var, Option<Position>>,
    seen_types: HandleSet<Type>,
    has_open_function: bool,
    /// By the type of the reference or array.
    contents: FxHashMap<Type, Position>,
    flow: Flow,
}

/// Making positions.
impl Follower<'_> {
    fn new_positions(&mut self, types: &[Type], role: Role, most: usize) -> Position {
        let first = self.flow.facts.next_key();
        let mut count = types.len();
        for &ty in types {
            let width = tuple_fields(self.context, ty).len();
            let can_spread = width == 1 || width > 1 && count + width - 1 <= most;
            count += if can_spread { width - 1 } else { 0 };
            self.flow.facts.push(Facts { role, can_spread, demand: Demand::Nothing });
        }
        first
    }

    fn new_continuation(&mut self, ty: Type) -> Position {
        let Some(signature) = self.context.as_not(ty).filter(|_| ty != Type::HANDLER) else {
            return self.flow.facts.push(FIXED);
        };
        let (values, slots) = signature.slots().split(signature.parameters());
        let first = self.new_positions(values, Role::Argument, MOST_ARGUMENTS);
        slots.iter().for_each(|&slot| _ = self.new_continuation(slot));
        first
    }

    fn of_callee(&mut self, callee: Var) -> Position {
        let ty = self.context.variable_type(callee);
        let found =
            self.flow.places.of_known.get(&callee).or(self.flow.places.of_type.get(&ty)).copied();
        let first = found.unwrap_or_else(|| {
            let first = self.new_continuation(ty);
            self.flow.places.of_type.insert(ty, first);
            first
        });
        self.flow.places.of_callee.insert(callee, first);
        first
    }

    fn of_constructor(&mut self, ty: Type, index: u32) -> Position {
        let (name, _) =
            self.context.as_data(ty).expect("the checker gives constructors a datatype");
        self.flow.places.of_constructor.get(&(name, index)).copied().unwrap_or_else(|| {
            let fields = self.context.declared_fields(name, index);
            let first = self.new_positions(fields, Role::ConstructorField, MOST_FIELDS);
            self.flow.places.of_constructor.insert((name, index), first);
            first
        })
    }

    /// Nothing, unless the operand is a reference or an array.
    fn contents_of(&mut self, operand: Atom) -> Option<Position> {
        let ty = self.context.variable_type(operand.var()?);
        matches!(self.context.outline(ty), Outline::Former(Former::Ref | Former::Array, _))
            .then(|| *self.contents.entry(ty).or_insert_with(|| self.flow.facts.push(COMPUTED)))
    }

    fn of_result(&mut self, result: Var, facts: Facts) -> Position {
        let position = self.flow.facts.push(facts);
        self.sources[result] = Some(position);
        position
    }

    /// For the type of a first-class value.
    fn note_type(&mut self, ty: Type) {
        if self.seen_types.insert(ty) {
            self.has_open_function |=
                !self.context.is_closed(ty) && matches!(self.context.outline(ty), Outline::Not(_));
            deep(|| self.context.parts(ty).for_each(|part| self.note_type(part)));
        }
    }
}

/// Following values.
impl Follower<'_> {
    fn block(&mut self, block: &Block) {
        block.statements.iter().for_each(|statement| self.statement(statement));
        match &block.exit {
            Exit::Call(call) => {
                let Some((callee, signature)) = call.callee.var().and_then(|callee| {
                    Some((callee, self.context.as_not(self.context.variable_type(callee))?))
                }) else {
                    return;
                };
                self.demand(call.callee, Demand::Whole);
                call.type_arguments.iter().for_each(|&ty| self.note_type(ty));
                let first = self.of_callee(callee);
                let (values, slots) = signature.slots().split(&call.arguments);
                self.send(values, first);
                for (slot, continuation) in slots.iter().filter_map(|atom| atom.var()).enumerate() {
                    let theirs = first.of_slot(slot, &signature, self.context);
                    let ours = self.of_callee(continuation);
                    let arity = self
                        .context
                        .as_not(self.context.variable_type(continuation))
                        .map_or(0, |takes| takes.parameters().len());
                    self.flow
                        .shared
                        .extend((0..arity).map(|index| (theirs.plus(index), ours.plus(index))));
                }
            }
            Exit::Case { scrutinee: Atom::Var(scrutinee), arms, default } => {
                self.demand((*scrutinee).into(), Demand::Whole);
                for arm in arms {
                    let first = self
                        .of_constructor(self.context.variable_type(*scrutinee), arm.constructor);
                    self.receive(&arm.fields, first, &arm.body);
                }
                default.iter().for_each(|default| deep(|| self.block(default)));
            }
            exit => {
                exit.for_each_operand(|&atom| self.demand(atom, Demand::Whole));
                exit.for_each_branch(|_, branch| self.block(branch));
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        if let Statement::Let(variable, _) | Statement::Unpack { value: variable, .. } = *statement
        {
            self.note_type(self.context.variable_type(variable));
        }
        // A witness is substituted into the package's type, as a type argument is into a callee's.
        if let Statement::Let(_, Operation::Pack { witness, .. }) = *statement {
            self.note_type(witness);
        }
        match *statement {
            Statement::Let(field, Operation::Select(_, tuple)) => {
                let position = self.of_result(field, COMPUTED);
                self.optional(field, position, &[tuple], Demand::Fields);
            }
            Statement::Let(
                result,
                Operation::Primitive { primitive, ref arguments, failure, .. },
            ) => {
                failure.into_iter().for_each(|edge| self.demand(edge, Demand::Whole));
                self.primitive(result, primitive, arguments);
            }
            Statement::Let(_, Operation::Construct { ty, index, ref fields }) => {
                let first = self.of_constructor(ty, index);
                self.send(fields, first);
            }
            Statement::Let(tuple, Operation::Tuple(ref fields)) => {
                let role = Role::Built { uses: self.census.uses[tuple] };
                let position = self.of_result(tuple, Facts { role, can_spread: true, ..COMPUTED });
                self.optional(tuple, position, fields, Demand::Whole);
            }
            Statement::Define(ref group) => {
                for member in &group.members {
                    let ty = self.context.variable_type(member.name);
                    if group.sort == Sort::Label || !self.census.escapes(member.name) {
                        let first = self.new_continuation(ty);
                        self.flow.places.of_known.insert(member.name, first);
                    } else {
                        self.note_type(ty);
                    }
                }
                for member in &group.members {
                    let first = self.of_callee(member.name);
                    let (values, slots) = member.slots.split(&member.parameters);
                    if let Some(signature) =
                        self.context.as_not(self.context.variable_type(member.name))
                    {
                        let places = slots.iter().enumerate().map(|(slot, &name)| {
                            (name, first.of_slot(slot, &signature, self.context))
                        });
                        self.flow.places.of_known.extend(places);
                    }
                    // What a slot takes is first class, though nothing here may receive it.
                    for &slot in slots {
                        let takes = self.context.parts(self.context.variable_type(slot));
                        takes.for_each(|result| self.note_type(result));
                    }
                    self.receive(values, first, &member.body);
                }
            }
            _ => statement.for_each_operand(|&atom| self.demand(atom, Demand::Whole)),
        }
    }

    fn primitive(&mut self, result: Var, primitive: Primitive, arguments: &[Atom]) {
        use MemoryOp::{ArrayCopy, ArrayGet, ArrayJoin, ArrayLength, ArrayNew, ArraySet};
        use MemoryOp::{RefGet, RefNew, RefSet};
        let access = if let Primitive::Memory(op) = primitive { Some(op) } else { None };
        let contents = arguments.first().and_then(|&first| self.contents_of(first));
        if let (Some(op @ (RefSet | ArraySet)), Some(contents)) = (access, contents) {
            let (checked, stored) = arguments.split_at(if op == ArraySet { 2 } else { 0 });
            checked.iter().for_each(|&operand| self.demand(operand, Demand::Whole));
            return self.optional(result, contents, stored, Demand::Whole);
        }
        if access == Some(ArrayNew)
            && let [length, Atom::Var(element)] = *arguments
            && zero(self.context.variable_type(element)).is_some()
            && let Some(contents) = self.contents_of(result.into())
        {
            self.demand(length, Demand::Whole);
            return self.optional(result, contents, &[element.into()], Demand::Whole);
        }
        let position = self.of_result(result, COMPUTED);
        // Without the writes, the first contents would live as long as what holds them.
        if let (Some(RefNew | ArrayNew), Some(&Atom::Var(first))) = (access, arguments.last())
            && zero(self.context.variable_type(first)).is_none()
            && let Some(used) = self.contents_of(result.into())
        {
            self.flow.needs.push(Need { user: position, used, demand: Demand::Whole });
        }
        match (access, contents) {
            (Some(RefGet | ArrayGet), Some(used)) => {
                self.flow.needs.push(Need { user: position, used, demand: Demand::Whole });
            }
            // What these read, they store at the same type.
            (Some(RefNew | ArrayNew | ArrayLength | ArrayCopy | ArrayJoin), _) => {}
            _ => {
                for &operand in arguments {
                    let contents = self.contents_of(operand);
                    contents.into_iter().for_each(|it| self.flow.facts[it].demand = Demand::Whole);
                }
            }
        }
        if primitive.may_fail() || primitive.effect() == Effect::Writes {
            arguments.iter().for_each(|&operand| self.demand(operand, Demand::Whole));
        } else {
            self.optional(result, position, arguments, Demand::Whole);
        }
    }

    /// For an operation that is only done if something is needed at `user`.
    fn optional(&mut self, result: Var, user: Position, operands: &[Atom], demand: Demand) {
        self.flow.places.of_operation[result] = Some(user);
        let sources = operands.iter().filter_map(|operand| self.sources[operand.var()?]);
        self.flow.needs.extend(sources.map(|used| Need { user, used, demand }));
    }

    fn receive(&mut self, binders: &[Var], first: Position, body: &Block) {
        for (index, &binder) in binders.iter().enumerate() {
            self.note_type(self.context.variable_type(binder));
            self.sources[binder] = Some(first.plus(index));
        }
        deep(|| self.block(body));
    }

    fn send(&mut self, values: &[Atom], first: Position) {
        let source = |value: &Atom| value.var().and_then(|variable| self.sources[variable]);
        self.flow.sends.extend(
            values.iter().enumerate().map(|(index, value)| (source(value), first.plus(index))),
        );
    }

    fn demand(&mut self, atom: Atom, demand: Demand) {
        if let Some(source) = atom.var().and_then(|variable| self.sources[variable]) {
            let facts = &mut self.flow.facts[source];
            facts.demand = facts.demand.max(demand);
        }
    }
}
