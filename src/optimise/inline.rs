//! Replaces calls of small functions by copies of their bodies.
//!
//! ```il
//! il opt v1
//! let say = λs:string. let _ = %print(s) in halt in
//! say "hello"
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let say = λs:string.
//!   let _ = %print(s) in
//!   halt
//! in
//! let _ = %print("hello") in
//! halt
//! ```
//!
//! Needs `regroup`, so that only true recursion is in a group, and leaves the original to `shrink`.
//! Cycles are cut as in Peyton Jones and Marlow, "Secrets of the Glasgow Haskell Compiler Inliner"
//! (JFP 2002).

use super::Rewrite;
use super::budget::{Budget, is_type_function, weight};
use super::census::{Census, for_each_use};
use super::copy::Copier;
use super::unroll::calls_and_returns;
use crate::il_cps::{
    Atom, Block, Context, Exit, Function, Group, HandleSet, Operation, Sort, Statement, Var, deep,
};
use crate::il_types::{Outline, Type};
use rustc_hash::FxHashMap;

/// A body of this size costs about as much as the call and its share of a frame.
const SMALL: usize = 16;
/// Worth copying into a loop if it makes no call itself, since the loop then keeps its registers.
const LEAF: usize = 40;
/// Worth copying when it is given a known function or returns one, which may then need no closure.
const MEDIUM: usize = 80;
/// Worth copying for a known function that it calls, while all its copies together are no larger
/// than `ALL_COPIES`.
const LARGE: usize = 400;
const ALL_COPIES: usize = 1_600;
/// The most type variables, curried arguments and fields that a wrapper is inlined with.
const MOST_LAYERS: usize = 100;
/// The copies of one run may add up to this many times the program's weight, and a little more.
const GROWTH: usize = 2;
const ALLOWANCE: usize = 3_000;

pub(crate) fn inline(body: &mut Block, context: &mut Context<'_>) {
    inline_up_to(MEDIUM, body, context);
}

/// Leaves higher-order functions until there is a copy of them for each type.
pub(crate) fn inline_small(body: &mut Block, context: &mut Context<'_>) {
    inline_up_to(SMALL, body, context);
}

fn inline_up_to(largest: usize, body: &mut Block, context: &mut Context<'_>) {
    let mut inliner = Inliner {
        budget: Budget::new(body, GROWTH, ALLOWANCE),
        census: (largest > SMALL).then(|| Census::take(body, context)),
        context,
        largest,
        functions: HandleSet::new(),
        templates: FxHashMap::default(),
        is_in_loop: false,
        has_slots: None,
    };
    inliner.block(body);
}

/// The calls at which a function is worth its size, besides those that give it a known function.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sites {
    All,
    InLoops,
    NoOthers,
}

struct Template {
    function: Function,
    sites: Sites,
    weight: usize,
}

struct Inliner<'a, 's> {
    context: &'a mut Context<'s>,
    largest: usize,
    budget: Budget,
    /// Taken only if large functions may be copied.
    census: Option<Census>,
    functions: HandleSet<Var>,
    templates: FxHashMap<Var, Template>,
    /// Whether the current function is recursive, or a recursive label of it is around this point.
    is_in_loop: bool,
    /// Whether the current function has any, unless this is the program's body.
    has_slots: Option<bool>,
}

impl Inliner<'_, '_> {
    /// Copies are not visited again, so the pass ends even where a function calls itself through
    /// a datatype.
    fn block(&mut self, block: &mut Block) {
        for statement in &mut block.statements {
            if let Statement::Define(group) = statement {
                let outside = self.is_in_loop;
                self.is_in_loop = group.recursive || outside && group.sort == Sort::Label;
                let had_slots = self.has_slots;
                if group.sort == Sort::Function {
                    self.has_slots = Some(group.members.iter().any(|it| it.slots.count() > 0));
                }
                deep(|| self.group(group));
                self.has_slots = had_slots;
                self.is_in_loop = outside;
            }
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
        if let Exit::Call(call) = &block.exit
            && let Some(Template { function, sites, weight }) =
                call.callee.var().and_then(|callee| self.templates.get(&callee))
            // See Note [Two modes].
            && (self.has_slots != Some(true) || function.slots.count() > 0)
        {
            let is_function =
                |atom: &Atom| atom.var().is_some_and(|variable| self.functions.contains(variable));
            // A call from the heap to the stack needs a frame and a handler for its sake alone.
            let changes_mode = self.has_slots == Some(false) && function.slots.count() > 0;
            let is_worthwhile = *sites == Sites::All
                || changes_mode
                || *sites == Sites::InLoops && self.is_in_loop
                || call.arguments.iter().any(is_function);
            // A copy may be copied again, and type functions would then multiply.
            let has_type_function =
                call.type_arguments.iter().any(|&ty| is_type_function(self.context, ty));
            if is_worthwhile && !has_type_function && self.budget.spend(*weight) {
                self.context.note(Rewrite::Inline);
                Copier::new(self.context).replace_call(block, function);
            }
        }
    }

    fn group(&mut self, group: &mut Group) {
        if group.sort == Sort::Label || group.members[0].one_shot {
            return group.members.iter_mut().for_each(|member| self.block(&mut member.body));
        }
        self.functions.extend(group.members.iter().map(|member| member.name));
        if !group.recursive {
            let function = &mut group.members[0];
            if !is_wrapper(function) {
                self.block(&mut function.body);
            }
            return self.offer(function, self.limit_for(function));
        }
        // The small members that close no cycle can go into the others. Wrappers come first: a
        // worker that went into its wrapper would leave the function curried, and polymorphic.
        let mut offered = HandleSet::new();
        let with_cost = |member| Some((cost_up_to(member, SMALL)?, member));
        let mut smallest_first: Vec<_> = group.members.iter().filter_map(with_cost).collect();
        smallest_first.sort_by_key(|&(cost, member)| (!is_wrapper(member), cost));
        for (_, member) in smallest_first {
            let mut closes_cycle = false;
            member.body.for_each_block(&mut |block| {
                for_each_use(block, |used| {
                    closes_cycle |= used == member.name || offered.contains(used)
                });
            });
            if !closes_cycle {
                offered.insert(member.name);
                self.offer(member, SMALL);
            }
        }
        for member in group.members.iter_mut().filter(|member| !is_wrapper(member)) {
            self.block(&mut member.body);
        }
    }

    fn limit_for(&self, function: &Function) -> usize {
        let values = function.slots.split(&function.parameters).0;
        match &self.census {
            Some(census) if values.iter().any(|&parameter| census.calls[parameter] > 0) => {
                let share = ALL_COPIES / census.calls[function.name].max(1) as usize;
                share.clamp(self.largest, LARGE)
            }
            _ => self.largest,
        }
    }

    fn offer(&mut self, function: &Function, limit: usize) {
        let sites = match cost_up_to(function, limit) {
            None => return,
            Some(..=MEDIUM) if self.returns_new_function(function) => Sites::All,
            Some(..=SMALL) if !defines_recursion(function) => Sites::All,
            Some(..=LEAF) if self.is_leaf(function) => Sites::InLoops,
            Some(_) => Sites::NoOthers,
        };
        let template =
            Template { function: function.clone(), sites, weight: weight(&function.body) };
        self.templates.insert(function.name, template);
    }

    /// Whether all its calls are jumps to its own labels and slots.
    fn is_leaf(&self, function: &Function) -> bool {
        let mut is_leaf = true;
        function.body.for_each_block(&mut |block| {
            if let Exit::Call(call) = &block.exit
                && let Some(callee) = call.callee.var()
                && let Outline::Not(signature) =
                    self.context.outline(self.context.variable_type(callee))
            {
                is_leaf &= signature.slots().count() == 0;
            }
        });
        is_leaf && function.slots.count() > 0
    }

    /// Whether it gives its return slot a function that it defines, alone or in a tuple.
    fn returns_new_function(&self, function: &Function) -> bool {
        let is_function = |&ty: &Type| matches!(self.context.outline(ty), Outline::Not(_));
        let holds_function = |ty: &Type| {
            is_function(ty)
                || matches!(self.context.outline(*ty), Outline::Tuple(all) if all.iter().any(is_function))
        };
        let returns = function.slots.split(&function.parameters).1.first();
        let returns =
            returns.and_then(|&slot| self.context.as_not(self.context.variable_type(slot)));
        let mut defines_one = false;
        if returns.is_some_and(|results| results.parameters().iter().any(holds_function)) {
            function.body.for_each_block(&mut |block| {
                defines_one |= block.statements.iter().any(|statement| {
                    matches!(statement, Statement::Define(Group { sort: Sort::Function, .. }))
                });
            });
        }
        defines_one
    }
}

/// Whether it defines a function that calls itself and waits. A copy of that would save nothing.
fn defines_recursion(function: &Function) -> bool {
    let mut found = false;
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Define(Group {
                sort: Sort::Function, recursive: true, members, ..
            }) = statement
            {
                let inner = &members[0];
                inner.body.for_each_block(&mut |block| found |= calls_and_returns(block, inner));
            }
        }
    });
    found
}

/// Whether it is what `uncurry` leaves: λs, each of which only selects fields and returns the next,
/// around a call. They vanish where it is given all its arguments.
fn is_wrapper(mut function: &Function) -> bool {
    let mut layers = 0;
    while let Some((Statement::Define(inner), before)) = function.body.statements.split_last()
        && let Group { sort: Sort::Function, recursive: false, members, .. } = inner
        && let Exit::Call(call) = &function.body.exit
        && call.arguments == [members[0].name.into()]
        && !members[0].one_shot
        && layers + before.len() < MOST_LAYERS
        && before.iter().all(|it| matches!(it, Statement::Let(_, Operation::Select(..))))
    {
        function = &members[0];
        layers += 1 + before.len();
    }
    layers > 0 && function.body.statements.is_empty() && matches!(function.body.exit, Exit::Call(_))
}

fn cost_up_to(function: &Function, limit: usize) -> Option<usize> {
    if is_wrapper(function) { Some(SMALL) } else { size_up_to(&function.body, limit) }
}

/// The size of the block, found without looking at much more than `limit` of it. A selection is
/// free, since it often meets its tuple once the code is inlined.
pub(super) fn size_up_to(block: &Block, limit: usize) -> Option<usize> {
    if block.statements.len() > 4 * limit {
        return None;
    }
    let costs = |statement: &&Statement| {
        !matches!(statement, Statement::Define(_) | Statement::Let(_, Operation::Select(..)))
    };
    let mut size = Some(1 + block.statements.iter().filter(costs).count());
    block.for_each_child(|child| {
        size = size.and_then(|size| Some(size + size_up_to(child, limit.checked_sub(size)?)?));
    });
    size.filter(|&size| size <= limit)
}
