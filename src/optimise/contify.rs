//! Turns functions that always return to the same place into labels there.
//!
//! ```il
//! il opt v1
//! let identity = λ⟨x:int; k:¬int⟩. k x in
//! let label done = λr:int. halt in
//! identity ⟨7, done⟩
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let label done = λr:int. halt in
//! let label identity = λx:int. done x in
//! identity 7
//! ```
//!
//! Needs `stack` for the slots, and `regroup` for small groups. After Kennedy, "Compiling with
//! Continuations, Continued" (ICFP 2007).
//!
//! Note [Where a call returns]
//!
//! A call with slots returns to the continuations in them. A call without slots never returns, so
//! all that matters is which function it is made from. Either way that is its *home*. A group whose
//! members are only ever called, by each other at their own homes and from outside at one home,
//! becomes labels, defined at the first point where that home is in scope.
//!
//! The caller may itself become labels, and move. Then a home can mix the caller's own labels with
//! those that the caller returns to, and the caller's own are the inner ones, wherever they stood.

use super::Rewrite;
use crate::il_cps::{
    Atom, Block, Context, Exit, Function, Group, HandleSet, Operation, SideTable, Sort, Statement,
    Var, deep,
};
use crate::il_types::{Outline, Slots, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::mem::take;

/// The continuations in the slots, or the name of the calling function, or nothing for a call
/// without slots from the program's body.
type Home = SmallVec<[Var; 2]>;

pub(crate) fn contify(body: &mut Block, context: &mut Context<'_>) {
    let mut survey = Survey {
        context,
        groups: Vec::new(),
        calls: FxHashMap::default(),
        escaping: HandleSet::new(),
        positions: SideTable::new(),
        clock: 0,
        latest_with_slots: 0,
    };
    survey.block(body, None);
    let plan = survey.plan();
    plan.anchors.keys().for_each(|_| context.note(Rewrite::Contify));
    if !plan.anchors.is_empty() {
        Mover { context, plan, in_transit: FxHashMap::default() }.block(body);
    }
}

fn own_home(function: &Function) -> Home {
    match function.slots {
        Slots::None => Home::from_slice(&[function.name]),
        slots => Home::from_slice(slots.split(&function.parameters).1),
    }
}

/// A part of a home, once the functions that become labels are seen through.
#[derive(Clone, Copy)]
struct Part {
    variable: Var,
    /// How many of those functions lie between the call and the one that binds it.
    callers_away: u32,
}

fn home_of(parts: &[Part]) -> Home {
    parts.iter().map(|part| part.variable).collect()
}

struct Candidate {
    members: Vec<(Var, Home)>,
    /// The positions of what is bound inside it.
    inside: std::ops::RangeInclusive<u32>,
    /// Where it is, if it holds declarations: it could not be peeled inside another function.
    only_home: Option<Home>,
}

struct Survey<'a> {
    context: &'a Context<'a>,
    /// In the order of their definitions.
    groups: Vec<Candidate>,
    calls: FxHashMap<Var, Vec<Home>>,
    escaping: HandleSet<Var>,
    /// When the walk met the binder of each part of a home. Of two in scope, the later is inner.
    positions: SideTable<Var, u32>,
    clock: u32,
    /// The position of the last function with slots that the walk has met.
    latest_with_slots: u32,
}

#[derive(Default)]
struct Plan {
    /// For the first member of each group that becomes labels: the part of its home that it moves
    /// to, or nothing if its home is in scope where it is.
    anchors: FxHashMap<Var, Option<Var>>,
    /// What takes the place of each part of those members' own homes.
    new_homes: FxHashMap<Var, Option<Part>>,
    labels: FxHashMap<Var, Slots>,
    /// The position of each of those groups. Groups that move to one place keep their order.
    order: FxHashMap<Var, u32>,
}

impl Plan {
    fn resolve(&self, variable: Var) -> Option<Part> {
        let mut part = Part { variable, callers_away: 0 };
        while let Some(&next) = self.new_homes.get(&part.variable) {
            let Part { variable, callers_away } = next?;
            part = Part { variable, callers_away: part.callers_away + 1 + callers_away };
        }
        Some(part)
    }
}

impl Survey<'_> {
    fn block(&mut self, block: &Block, function: Option<Var>) {
        for statement in &block.statements {
            match statement {
                Statement::Define(group) => deep(|| self.group(group, function)),
                Statement::Let(_, Operation::Primitive { arguments, failure, .. }) => {
                    failure.iter().for_each(|&edge| self.call(edge, &[], function));
                    self.escaping.extend(arguments.iter().filter_map(|atom| atom.var()));
                }
                _ => statement.for_each_operand(|atom| self.escaping.extend(atom.var())),
            }
        }
        if let Exit::Call(call) = &block.exit {
            self.call(call.callee, &call.arguments, function);
            self.escaping.extend(call.arguments.iter().filter_map(|atom| atom.var()));
        }
        block.exit.for_each_branch(|_, branch| self.block(branch, function));
    }

    fn call(&mut self, callee: Atom, arguments: &[Atom], function: Option<Var>) {
        let Atom::Var(callee) = callee else { return };
        let Some(homes) = self.calls.get_mut(&callee) else { return };
        homes.push(match self.context.outline(self.context.variable_type(callee)) {
            Outline::Not(signature) if signature.slots() != Slots::None => {
                signature.slots().split(arguments).1.iter().filter_map(|atom| atom.var()).collect()
            }
            _ => {
                // See Note [Two modes].
                let caller =
                    function.and_then(|it| self.context.as_not(self.context.variable_type(it)));
                self.escaping.extend(caller.filter(|it| it.slots() != Slots::None).map(|_| callee));
                function.into_iter().collect()
            }
        });
    }

    fn group(&mut self, group: &Group, function: Option<Var>) {
        self.clock += 1;
        let start = self.clock;
        if group.sort == Sort::Label {
            group.members.iter().for_each(|label| self.positions[label.name] = start);
            return group.members.iter().for_each(|label| self.block(&label.body, function));
        }
        let index = self.groups.len();
        let slot_types = |member: &Function| -> SmallVec<[Type; 2]> {
            let slots = member.slots.split(&member.parameters).1;
            slots.iter().map(|&slot| self.context.variable_type(slot)).collect()
        };
        let shared = slot_types(&group.members[0]);
        if !shared.is_empty() {
            self.latest_with_slots = start;
        }
        let is_candidate = group
            .members
            .iter()
            .all(|member| member.type_parameters.is_empty() && slot_types(member) == shared);
        if is_candidate {
            self.calls.extend(group.members.iter().map(|member| (member.name, Vec::new())));
            let members =
                group.members.iter().map(|member| (member.name, own_home(member))).collect();
            self.groups.push(Candidate { members, inside: start..=start, only_home: None });
        }
        for member in &group.members {
            self.positions[member.name] = start;
            own_home(member).into_iter().for_each(|part| self.positions[part] = start);
            self.block(&member.body, Some(member.name));
        }
        if is_candidate {
            self.groups[index].inside = start..=self.clock;
            let stays = shared.is_empty() && !group.recursive && self.latest_with_slots > start;
            self.groups[index].only_home = stays.then(|| function.into_iter().collect());
        }
    }

    /// Later groups go first: once one has a home, the calls that it makes are calls from there.
    fn plan(&self) -> Plan {
        let mut plan = Plan::default();
        for group in self.groups.iter().rev() {
            let Some(home) = self.only_outside_home(group, &plan) else { continue };
            let innermost = home
                .iter()
                .max_by_key(|part| (Reverse(part.callers_away), self.positions[part.variable]));
            let anchor = innermost
                .map(|part| part.variable)
                .filter(|&part| self.positions[part] > *group.inside.end());
            plan.anchors.insert(group.members[0].0, anchor);
            plan.order.insert(group.members[0].0, *group.inside.start());
            for (name, own) in &group.members {
                let slots = self
                    .context
                    .as_not(self.context.variable_type(*name))
                    .map_or(Slots::None, |signature| signature.slots());
                plan.labels.insert(*name, slots);
                plan.new_homes.extend(
                    own.iter().enumerate().map(|(index, &part)| (part, home.get(index).copied())),
                );
            }
        }
        plan
    }

    fn only_outside_home(&self, group: &Candidate, plan: &Plan) -> Option<Vec<Part>> {
        if group.members.iter().any(|&(name, _)| self.escaping.contains(name)) {
            return None;
        }
        let own_homes: FxHashSet<&Home> = group.members.iter().map(|(_, own)| own).collect();
        let homes = group.members.iter().flat_map(|(name, _)| &self.calls[name]);
        let homes = homes
            .map(|home| home.iter().filter_map(|&part| plan.resolve(part)).collect::<Vec<Part>>());
        let mut outside = homes.filter(|home| !own_homes.contains(&home_of(home)));
        let first = outside.next()?;
        let is_inside =
            first.iter().any(|part| group.inside.contains(&self.positions[part.variable]));
        let is_elsewhere = |own: &Home| !first.is_empty() && *own != home_of(&first);
        let stays = is_inside || group.only_home.as_ref().is_some_and(is_elsewhere);
        (!stays && outside.all(|home| home_of(&home) == home_of(&first))).then_some(first)
    }
}

struct Mover<'a, 's> {
    context: &'a mut Context<'s>,
    plan: Plan,
    /// By anchor, the groups that have left their old place.
    in_transit: FxHashMap<Var, Vec<Group>>,
}

impl Mover<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for statement in take(&mut block.statements) {
            match statement {
                Statement::Define(group) => match self.plan.anchors.get(&group.members[0].name) {
                    Some(&Some(anchor)) => self.in_transit.entry(anchor).or_default().push(group),
                    _ => deep(|| self.place(group, &mut block.statements)),
                },
                mut other => {
                    other.for_each_operand_mut(|atom| self.rehome(atom));
                    block.statements.push(other);
                }
            }
        }
        if let Exit::Call(call) = &mut block.exit
            && let Some(slots) = call.callee.var().and_then(|callee| self.plan.labels.get(&callee))
        {
            call.arguments.truncate(call.arguments.len() - slots.count());
        }
        block.exit.for_each_operand_mut(|atom| self.rehome(atom));
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
    }

    fn rehome(&self, atom: &mut Atom) {
        if let Some(slot) = atom.var().filter(|variable| !self.plan.labels.contains_key(variable)) {
            *atom = self.plan.resolve(slot).map_or(*atom, |part| part.variable.into());
        }
    }

    fn arrivals(&mut self, anchors: impl IntoIterator<Item = Var>) -> Vec<Group> {
        let mut groups: Vec<Group> = anchors
            .into_iter()
            .filter_map(|anchor| self.in_transit.remove(&anchor))
            .flatten()
            .collect();
        groups.sort_by_key(|group| self.plan.order[&group.members[0].name]);
        groups
    }

    /// Writes the group, and after it those that are anchored to it.
    fn place(&mut self, mut group: Group, statements: &mut Vec<Statement>) {
        let mut followers = Vec::new();
        if group.sort == Sort::Label {
            followers = self.arrivals(group.members.iter().map(|label| label.name));
        }
        if group.recursive {
            // Its own bodies may hold the calls.
            group.members.extend(followers.drain(..).flat_map(|follower| follower.members));
        }
        for member in &mut group.members {
            let mut at_entry = Vec::new();
            let entry_anchors = own_home(member).into_iter().chain([member.name]);
            for arrival in self.arrivals(entry_anchors) {
                deep(|| self.place(arrival, &mut at_entry));
            }
            self.block(&mut member.body);
            member.body.statements.splice(0..0, at_entry);
            if let Some(slots) = self.plan.labels.get(&member.name) {
                group.sort = Sort::Label;
                member.parameters.truncate(member.parameters.len() - slots.count());
                member.slots = Slots::None;
                self.context.retype_function(member);
            }
        }
        statements.push(Statement::Define(group));
        followers.into_iter().for_each(|follower| self.place(follower, statements));
    }
}
