//! Splits each recursive group into its strongly connected components, so that the other passes
//! can treat functions that do not need each other apart.
//!
//! ```il
//! il opt v1
//! let rec loop = λn:int. step n
//! and step = λn:int. halt in
//! loop 0
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let step = λn:int. halt in
//! let loop = λn:int. step n in
//! loop 0
//! ```
//!
//! Needs no earlier pass. The components are those of Tarjan, "Depth-First Search and Linear Graph
//! Algorithms" (SIAM Journal on Computing 1972).

use super::Rewrite;
use super::census::for_each_use;
use crate::graph::components;
use crate::il_cps::{Block, Context, Function, Group, Statement, Var, deep};
use rustc_hash::FxHashMap;
use std::mem::take;

pub(crate) fn regroup(body: &mut Block, context: &mut Context<'_>) {
    Regrouper { context, members: FxHashMap::default(), open: Vec::new() }.block(body);
}

struct Regrouper<'a, 's> {
    context: &'a mut Context<'s>,
    /// For a member of a group around the current point: that group's place in `open`, and its own
    /// place in the group.
    members: FxHashMap<Var, (usize, usize)>,
    /// For each such group, the members that each member mentions. The last list is being filled.
    open: Vec<Vec<Vec<usize>>>,
}

impl Regrouper<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        if !self.open.is_empty() {
            for_each_use(block, |variable| {
                if let Some(&(group, member)) = self.members.get(&variable) {
                    self.open[group]
                        .last_mut()
                        .into_iter()
                        .for_each(|mentions| mentions.push(member));
                }
            });
        }
        if !block
            .statements
            .iter()
            .any(|statement| matches!(statement, Statement::Define(group) if group.recursive))
        {
            return block.for_each_child_mut(|child| self.block(child));
        }
        for statement in take(&mut block.statements) {
            match statement {
                Statement::Define(group) => {
                    block.statements.extend(self.split(group).into_iter().map(Statement::Define))
                }
                other => block.statements.push(other),
            }
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
    }

    fn split(&mut self, mut group: Group) -> Vec<Group> {
        let depth = self.open.len();
        self.members.extend(
            group.members.iter().enumerate().map(|(index, member)| (member.name, (depth, index))),
        );
        self.open.push(Vec::new());
        for member in &mut group.members {
            self.open[depth].push(Vec::new());
            deep(|| self.block(&mut member.body));
        }
        let mentions = self.open.pop().unwrap_or_default();
        group.members.iter().for_each(|member| _ = self.members.remove(&member.name));
        let components = components(&mentions);
        if components.len() > 1 {
            self.context.note(Rewrite::Regroup);
        }
        let mut members: Vec<Option<Function>> = group.members.into_iter().map(Some).collect();
        let as_group = |component: Vec<usize>| {
            let recursive = component.len() > 1 || mentions[component[0]].contains(&component[0]);
            let members = component.into_iter().filter_map(|index| members[index].take());
            Group::new(group.sort, recursive, members.collect())
        };
        components.into_iter().map(as_group).collect()
    }
}
