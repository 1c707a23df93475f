//! Shrinking: the reductions that can only make a program smaller.
//!
//! ```il
//! il opt v1
//! let first = λpair:×[string, int]. let s = π₀ pair in let _ = %print(s) in halt in
//! let pair = ⟨"one", 1⟩ in
//! first pair
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let _ = %print("one") in
//! halt
//! ```
//!
//! Needs no earlier pass, and tidies after most of them. After Appel and Jim, "Shrinking Lambda
//! Expressions in Linear Time" (JFP 1997).
//!
//! Note [Down, then up]
//!
//! One round goes down each block, substituting and folding, and sets every definition aside. A
//! function whose one use turns out to be a call is inlined there. Then the round comes back up,
//! dropping what has no use left and visiting the definitions that still have one. The counts of
//! uses are kept exact all the way, so one reduction leads to the next within the same round.

mod exits;
mod operations;
mod shelf;

use super::census::{Census, for_each_use};

use super::Rewrite;
use crate::il_cps::primitives::Effect;
use crate::il_cps::{
    Atom, Block, BlockBuilder, Context, Exit, Function, Group, HandleSet, Operation, SideTable,
    Sort, Statement, Var, deep,
};
use crate::il_types::{Substitution, Type};
use exits::Next;
use shelf::Shelf;
use smallvec::SmallVec;
use std::mem::take;

/// Later rounds find little, and this keeps the pass linear.
const MOST_ROUNDS: usize = 6;
/// A round that makes less than one rewrite for this many variables is the last.
const SPARSE: u64 = 200;

pub(crate) fn shrink(body: &mut Block, context: &mut Context<'_>) {
    let mut uses = Census::take(body, context).uses;
    for _ in 0..MOST_ROUNDS {
        let count = context.variable_count();
        let mut shrinker = Shrinker {
            uses,
            context,
            rewrites: 0,
            replaced: SideTable::with_capacity(count),
            types: Substitution::default(),
            scrutinees: SideTable::with_capacity(count),
            known: Shelf::with_capacity(count),
            second_class: HandleSet::new(),
            aside: Shelf::with_capacity(count),
            mentions: SideTable::with_capacity(count),
            wanted: Vec::new(),
            items: Vec::new(),
            loops: 0,
            has_slots: false,
        };
        *body = shrinker.block(take(body));
        if shrinker.rewrites <= count as u64 / SPARSE {
            break;
        }
        uses = shrinker.uses;
        debug_assert!(are_exact(&uses, body, context), "a rewrite has miscounted uses");
    }
    context.compact_afterwards();
}

fn are_exact(uses: &SideTable<Var, u32>, body: &Block, context: &Context<'_>) -> bool {
    let counted = Census::take(body, context).uses;
    let mut are_exact = true;
    body.for_each_block(&mut |block| {
        block.for_each_binder(|variable| are_exact &= uses[variable] == counted[variable]);
    });
    are_exact
}

struct Shrinker<'a, 's> {
    context: &'a mut Context<'s>,

    /// How many this round has made.
    rewrites: u64,
    uses: SideTable<Var, u32>,
    replaced: SideTable<Var, Option<Atom>>,
    types: Substitution,
    /// An operation that would give each variable's value, and whose operands are in scope.
    known: Shelf<Operation>,
    /// For the first field of an arm, what it was taken from.
    scrutinees: SideTable<Var, Option<Var>>,
    second_class: HandleSet<Var>,
    aside: Shelf<Aside>,
    /// How many recursive groups are around the current point.
    loops: u32,
    /// Whether the function around the current point has any. See Note [Two modes].
    has_slots: bool,
    /// How often the output has mentioned each variable so far.
    mentions: SideTable<Var, u32>,
    /// For each group that is set aside, the members that the output mentions.
    wanted: Vec<Names>,
    /// Those of every block that is yet to come back up.
    items: Vec<Item>,
}

type Names = SmallVec<[Var; 4]>;

/// A definition that has not been visited.
struct Aside {
    function: Function,
    /// Its group's place in `wanted`.
    group: usize,
    /// The most loops that it may be moved inside. A continuation stays out of the loop that it
    /// follows, so that the other passes can still see that it runs once.
    most_loops: u32,
    is_recursive: bool,
    is_outside_loops: bool,
}

/// A statement on the way down.
enum Item {
    Statement(Statement),
    /// The group has no members until it comes back up.
    Aside {
        group: Group,
        names: Names,
    },
}

impl Shrinker<'_, '_> {
    fn note(&mut self, rewrite: Rewrite) {
        self.rewrites += 1;
        self.context.note(rewrite);
    }
}

/// Variables.
impl Shrinker<'_, '_> {
    fn resolve(&self, mut atom: Atom) -> Atom {
        while let Some(next) = atom.var().and_then(|variable| self.replaced[variable]) {
            atom = next;
        }
        atom
    }

    fn resolve_type(&mut self, ty: &mut Type) {
        *ty = self.types.apply(&mut self.context.types(), *ty);
    }

    /// For a binder that stays.
    fn keep(&mut self, variable: Var) {
        let mut ty = self.context.variable_type(variable);
        self.resolve_type(&mut ty);
        self.context.set_type(variable, ty);
        if ty == Type::UNIT {
            self.replace(variable, Atom::UNIT);
        }
    }

    fn replace(&mut self, variable: Var, by: Atom) {
        let uses = take(&mut self.uses[variable]);
        by.var().into_iter().for_each(|by| self.uses[by] += uses);
        self.replaced[variable] = Some(by);
    }

    /// For an operand that goes to the output.
    fn mention(&mut self, atom: Atom) {
        let Atom::Var(variable) = atom else { return };
        self.mentions[variable] += 1;
        if self.mentions[variable] == 1
            && let Some(&Aside { group, .. }) = self.aside.get(&variable)
        {
            self.wanted[group].push(variable);
        }
    }

    /// For an operand that goes away.
    fn release(&mut self, atom: Atom) {
        self.resolve(atom).var().into_iter().for_each(|variable| self.uses[variable] -= 1);
    }

    fn discard(&mut self, block: &Block) {
        block.for_each_block(&mut |block| {
            for_each_use(block, |variable| self.release(variable.into()))
        });
    }
}

/// Blocks and definitions.
impl Shrinker<'_, '_> {
    fn block(&mut self, mut block: Block) -> Block {
        let start = self.items.len();
        let exit = loop {
            for statement in block.statements.drain(..) {
                let item = self.down(statement);
                self.items.extend(item);
            }
            match self.exit(block.exit) {
                Next::Exit(exit) => break exit,
                Next::Block(next) => block = next,
            }
        };
        // Vectors are used again, since a walk is faster through what was allocated in order.
        let mut statements = block.statements;
        statements.reserve_exact(self.items.len() - start);
        while self.items.len() > start {
            statements.extend(self.items.pop().and_then(|item| self.up(item)));
        }
        statements.reverse();
        Block::new(statements, exit, block.span)
    }

    fn down(&mut self, mut statement: Statement) -> Option<Item> {
        statement.for_each_operand_mut(|atom| *atom = self.resolve(*atom));
        if self.drop_if_dead(&statement) {
            return None;
        }
        let statement = match statement {
            Statement::Let(variable, operation) => self.operation(variable, operation)?,
            Statement::Unpack { hidden, value, package } => self.unpack(hidden, value, package)?,
            Statement::Define(group) => return Some(self.set_aside(group)),
            _ => statement,
        };
        statement.for_each_operand(|&atom| self.mention(atom));
        Some(Item::Statement(statement))
    }

    fn up(&mut self, item: Item) -> Option<Statement> {
        match item {
            Item::Statement(statement) => {
                if let Statement::Let(variable, _) = &statement {
                    self.known.remove(variable);
                }
                (!self.drop_if_dead(&statement)).then_some(statement)
            }
            Item::Aside { group, names } => {
                let loops = u32::from(group.recursive);
                self.loops += loops;
                let group = self.visit_group(group, &names);
                self.loops -= loops;
                group
            }
        }
    }

    fn drop_if_dead(&mut self, statement: &Statement) -> bool {
        let Statement::Let(variable, operation) = statement else { return false };
        let is_dead = self.uses[*variable] == 0
            && match operation {
                Operation::Primitive { primitive, failure, .. } => {
                    failure.is_none()
                        && matches!(
                            primitive.effect(),
                            Effect::None | Effect::Reads | Effect::Allocates
                        )
                }
                _ => true,
            };
        if is_dead {
            self.note(Rewrite::Dead);
            operation.for_each_operand(|&atom| self.release(atom));
        }
        is_dead
    }

    fn set_aside(&mut self, mut group: Group) -> Item {
        let names: Names = group.members.iter().map(|member| member.name).collect();
        for &name in &names {
            self.keep(name);
            self.second_class.extend((group.sort == Sort::Label).then_some(name));
        }
        for member in group.members.drain(..) {
            if let Some(same) = self.eta_reduct(&member, group.sort) {
                self.note(Rewrite::Eta);
                self.discard(&member.body);
                self.replace(member.name, same.into());
            } else {
                let is_continuation = group.sort == Sort::Label || member.one_shot;
                let most_loops = if is_continuation {
                    self.loops + u32::from(group.recursive)
                } else {
                    u32::MAX
                };
                let is_outside_loops = self.loops == 0 && !group.recursive;
                self.aside.insert(
                    member.name,
                    Aside {
                        function: member,
                        group: self.wanted.len(),
                        most_loops,
                        is_recursive: group.recursive,
                        is_outside_loops,
                    },
                );
            }
        }
        self.wanted.push(Names::new());
        Item::Aside { group, names }
    }

    /// The g of `λx. g x`.
    fn eta_reduct(&mut self, function: &Function, sort: Sort) -> Option<Var> {
        let Block { statements, exit: Exit::Call(call), .. } = &*function.body else { return None };
        let callee = self.resolve(call.callee).var().filter(|_| statements.is_empty())?;
        let is_passed_on = |(&parameter, &argument): (&Var, &Atom)| {
            argument == parameter.into() || self.context.variable_type(parameter) == Type::UNIT
        };
        let is_same = callee != function.name
            && self.context.variable_type(callee) == self.context.variable_type(function.name)
            && !function.parameters.contains(&callee)
            && self.second_class.contains(callee) == (sort == Sort::Label)
            && function.parameters.iter().zip(&call.arguments).all(is_passed_on)
            && call.type_arguments == self.context.types().variables(&function.type_parameters);
        is_same.then_some(callee)
    }

    fn visit_group(&mut self, group: Group, names: &[Var]) -> Option<Statement> {
        let Group { sort, mut members, .. } = group;
        let mut recursive = false;
        while let Some(name) = self.wanted.last_mut().and_then(Names::pop) {
            if self.uses[name] == 0 {
                // Whatever mentioned it has gone, but a sibling may yet want it.
                self.mentions[name] = 0;
            } else if let Some(Aside { function: mut member, .. }) = self.aside.remove(&name) {
                let mentions = self.mentions[name];
                member.parameters.iter().for_each(|&parameter| self.keep(parameter));
                self.second_class.extend(member.slots.split(&member.parameters).1.iter().copied());
                let outside = self.has_slots;
                self.has_slots = member.slots.count() > 0 || sort == Sort::Label && outside;
                *member.body = deep(|| self.block(take(&mut member.body)));
                self.has_slots = outside;
                recursive |= self.mentions[name] > mentions;
                members.push(member);
            }
        }
        self.wanted.pop();
        for name in names {
            if let Some(Aside { function: unused, .. }) = self.aside.remove(name) {
                self.note(Rewrite::Dead);
                self.discard(&unused.body);
            }
        }
        members.sort_by_key(|member| member.name);
        recursive |= members.len() > 1;
        (!members.is_empty()).then_some(Statement::Define(Group::new(sort, recursive, members)))
    }
}
