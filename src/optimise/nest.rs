//! Moves a member of a recursive group into the only other member that calls it. It may then become
//! a loop there, as the function that walks a list of subtrees does in the one that walks a tree.
//!
//! ```il
//! il opt v1
//! let rec tree = λn:int. forest n
//! and forest = λn:int. tree n in
//! tree 0
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let rec tree = λn:int.
//!   let forest = λn1:int. tree n1 in
//!   forest n
//! in
//! tree 0
//! ```
//!
//! Needs `regroup`, and `inline-small` to have removed the wrappers of `uncurry`. It is the block
//! sinking of Danvy and Schultz, "Lambda-Dropping" (2000).

use super::Rewrite;
use super::census::{Census, for_each_use};
use crate::il_cps::{Block, Context, Function, Group, SideTable, Sort, Statement, Var, deep};
use rustc_hash::FxHashMap;
use std::mem::take;

pub(crate) fn nest(body: &mut Block, context: &mut Context<'_>) {
    let census = Census::take(body, context);
    Nester { context, census, places: SideTable::new(), open: Vec::new() }.block(body);
}

/// The mentions of a member from inside its group.
#[derive(Clone, Default)]
struct Mentions {
    count: u32,
    is_recursive: bool,
    /// The first other member that has one.
    caller: Option<usize>,
    has_several_callers: bool,
}

struct OpenGroup {
    /// The member that is being visited.
    current: usize,
    mentions: Vec<Mentions>,
}

struct Nester<'a, 's> {
    context: &'a mut Context<'s>,
    census: Census,
    /// For a member of a group around the current point: that group's place in `open`, and its own
    /// place in the group.
    places: SideTable<Var, Option<(usize, usize)>>,
    open: Vec<OpenGroup>,
}

impl Nester<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        if !self.open.is_empty() {
            for_each_use(block, |variable| self.mention(variable));
        }
        for statement in &mut block.statements {
            let Statement::Define(group) = statement else { continue };
            if group.sort == Sort::Function && group.members.len() > 1 {
                deep(|| self.group(group));
            } else {
                group.members.iter_mut().for_each(|member| deep(|| self.block(&mut member.body)));
            }
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
    }

    fn mention(&mut self, variable: Var) {
        let Some((group, member)) = self.places[variable] else { return };
        let OpenGroup { current, ref mut mentions } = self.open[group];
        let mentions = &mut mentions[member];
        mentions.count += 1;
        if member == current {
            mentions.is_recursive = true;
        } else {
            mentions.has_several_callers |= *mentions.caller.get_or_insert(current) != current;
        }
    }

    fn group(&mut self, group: &mut Group) {
        let depth = self.open.len();
        for (index, member) in group.members.iter().enumerate() {
            self.places[member.name] = Some((depth, index));
        }
        let mentions = vec![Mentions::default(); group.members.len()];
        self.open.push(OpenGroup { current: 0, mentions });
        for (index, member) in group.members.iter_mut().enumerate() {
            self.open[depth].current = index;
            self.block(&mut member.body);
        }
        group.members.iter().for_each(|member| self.places[member.name] = None);
        let mentions = self.open.pop().map(|open| open.mentions).unwrap_or_default();

        let mut guests: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let mut staying = Vec::new();
        for (index, (member, mentions)) in group.members.iter().zip(&mentions).enumerate() {
            let host = mentions.caller.filter(|&host| {
                !mentions.has_several_callers
                    && mentions.count == self.census.uses[member.name]
                    && !self.census.escapes(member.name)
                    && group.members[host].type_parameters.is_empty()
            });
            match host {
                Some(host) => guests.entry(host).or_default().push(index),
                None => staying.push(index),
            }
        }
        // A ring of guests is dead, and is left out. If that is all, `shrink` drops the group.
        if !staying.is_empty() {
            let members = take(&mut group.members).into_iter().map(Some).collect();
            let mut hosting = Hosting { context: self.context, members, guests, mentions };
            group.members = staying.into_iter().map(|index| hosting.with_guests(index)).collect();
        }
    }
}

struct Hosting<'a, 's> {
    context: &'a mut Context<'s>,
    members: Vec<Option<Function>>,
    guests: FxHashMap<usize, Vec<usize>>,
    mentions: Vec<Mentions>,
}

impl Hosting<'_, '_> {
    fn with_guests(&mut self, index: usize) -> Function {
        let mut host = self.members[index].take().expect("a member has one host");
        let guests = self.guests.remove(&index).unwrap_or_default().into_iter().map(|guest| {
            self.context.note(Rewrite::Nest);
            let is_recursive = self.mentions[guest].is_recursive;
            let guest = deep(|| self.with_guests(guest));
            Statement::Define(Group::new(Sort::Function, is_recursive, vec![guest]))
        });
        host.body.statements.splice(0..0, guests);
        host
    }
}
