//! Joins a call that returns a function with the call of that function. The callee gets a copy that
//! takes both arguments, where the functions that it would have returned need no closures. This
//! reaches what `uncurry` cannot: a function that does some work first, as those of a state monad do.
//!
//! ```il
//! il opt v1
//! let f = λ⟨; k:¬¬(int; ¬int)⟩. let _ = %print("f") in let g = λ⟨y:int; j:¬int⟩. j y in k g in
//! let label done = λn:int. halt in
//! let label apply = λg:¬(int; ¬int). g ⟨7, done⟩ in
//! f apply
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let f = λ⟨; k:¬¬(int; ¬int)⟩.
//!   let _ = %print("f") in
//!   let g = λ⟨y:int; j:¬int⟩. j y in
//!   k g
//! in
//! let f1 = λ⟨v:int; k:¬int⟩.
//!   let label k1 = λv1:¬(int; ¬int). v1 ⟨v, k⟩ in
//!   let _ = %print("f") in
//!   let g = λ⟨y:int; j:¬int⟩. j y in
//!   g ⟨v, k⟩
//! in
//! let label done = λn:int. halt in
//! let label apply = λg:¬(int; ¬int). g ⟨7, done⟩ in
//! f1 ⟨7, done⟩
//! ```
//!
//! Needs `stack`, `specialise` and `inline`, and `shrink` and `regroup` after it. It has the aim of
//! Breitner, "Call Arity" (TFP 2014), but copies, so it repeats no work and needs no analysis of it.

use super::Rewrite;
use super::budget::{Budget, weight};
use super::census::Census;
use super::copy::Copier;
use super::inline::size_up_to;
use crate::il_cps::{
    Atom, Block, Call, Context, Exit, Function, Group, Sort, Statement, Var, deep,
};
use crate::il_types::{Signature, Slots};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::take;

const LARGEST: usize = 400;
const MOST_PARAMETERS: usize = 10;
/// The copies may add up to the program's weight, and a little more.
const GROWTH: usize = 1;
const ALLOWANCE: usize = 2_000;

pub(crate) fn saturate(body: &mut Block, context: &mut Context<'_>) {
    let census = Census::take(body, context);
    body.for_each_block_mut(&mut |block| expose_appliers(block, &census));
    let mut appliers = Appliers::default();
    let mut waiting = Vec::new();
    let mut tail_callees: FxHashMap<Var, Vec<Var>> = FxHashMap::default();
    let mut owners: FxHashMap<Var, Var> = FxHashMap::default();
    body.for_each_block(&mut |block| {
        for statement in &block.statements {
            let Statement::Define(group) = statement else { continue };
            appliers.note(group);
            for member in group.members.iter().filter(|it| returned(it, context).is_some()) {
                owners.insert(member.slots.split(&member.parameters).1[0], member.name);
            }
        }
        if let Exit::Call(call) = &block.exit
            && let Some(callee) = call.callee.var()
        {
            for argument in call.arguments.iter().rev().take(2).filter_map(|it| it.var()) {
                waiting.extend(appliers.0.contains_key(&argument).then_some(callee));
                if let Some(&owner) = owners.get(&argument) {
                    tail_callees.entry(owner).or_default().push(callee);
                }
            }
        }
    });
    let mut wanted = FxHashSet::default();
    while let Some(function) = waiting.pop() {
        wanted.insert(function);
        waiting.extend(tail_callees.remove(&function).unwrap_or_default());
    }
    if !wanted.is_empty() {
        let budget = Budget::new(body, GROWTH, ALLOWANCE);
        let mut saturator =
            Saturator { context, budget, wanted, appliers, workers: FxHashMap::default() };
        body.for_each_block_mut(&mut |block| saturator.block(block));
    }
}

/// Moves out the labels that a label defines before it calls its parameter, if they do not use that.
fn expose_appliers(block: &mut Block, census: &Census) {
    let is_label =
        |it: &Statement| matches!(it, Statement::Define(Group { sort: Sort::Label, .. }));
    if !block.statements.iter().any(is_label) {
        return;
    }
    for mut statement in take(&mut block.statements) {
        if let Statement::Define(Group { sort: Sort::Label, recursive: false, members, .. }) =
            &mut statement
            && let [function] = members[0].parameters[..]
            && let Block { statements, exit: Exit::Call(call), .. } = &mut *members[0].body
            && call.callee == function.into()
            && census.uses[function] == 1
            && statements.iter().all(is_label)
        {
            block.statements.append(statements);
        }
        block.statements.push(statement);
    }
}

/// For each label that only calls its parameter, the arguments of that call.
#[derive(Default)]
struct Appliers(FxHashMap<Var, Vec<Atom>>);

impl Appliers {
    fn note(&mut self, group: &Group) {
        if let Group { sort: Sort::Label, recursive: false, members, .. } = group
            && let [function] = members[0].parameters[..]
            && let Block { statements, exit: Exit::Call(call), .. } = &*members[0].body
            && statements.is_empty()
            && call.callee == function.into()
            && call.type_arguments.is_empty()
            && !call.arguments.contains(&call.callee)
        {
            self.0.insert(members[0].name, call.arguments.clone());
        }
    }
}

/// What the result of `function` takes, if that is a function with the same slots.
fn returned(function: &Function, context: &Context<'_>) -> Option<Signature> {
    let &slot = function.slots.split(&function.parameters).1.first()?;
    let results = context.as_not(context.variable_type(slot))?;
    let &[result] = results.parameters() else { return None };
    context.as_not(result).filter(|result| {
        result.slots() == function.slots
            && result.kinds().is_empty()
            && function.type_parameters.is_empty()
    })
}

struct Saturator<'a, 's> {
    context: &'a mut Context<'s>,
    budget: Budget,
    wanted: FxHashSet<Var>,
    appliers: Appliers,
    workers: FxHashMap<Var, (Var, Slots)>,
}

impl Saturator<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for mut statement in take(&mut block.statements) {
            let mut workers = Vec::new();
            if let Statement::Define(group) = &mut statement {
                self.appliers.note(group);
                workers.extend(group.members.iter().filter_map(|it| deep(|| self.worker(it))));
                if group.recursive {
                    group.members.append(&mut workers);
                }
            }
            block.statements.push(statement);
            let definitions = workers.into_iter().map(|it| Statement::define(Sort::Function, it));
            block.statements.extend(definitions);
        }
        if let Exit::Call(call) = &block.exit
            && let Some(joined) = self.joined(call)
        {
            self.context.note(Rewrite::Saturate);
            block.exit = joined;
        }
    }

    fn joined(&self, call: &Call) -> Option<Exit> {
        let callee = call.callee.var()?;
        if let Some(further) = self.appliers.0.get(&callee) {
            return Some(Exit::jump(call.arguments[0], further.clone()));
        }
        let &(worker, slots) = self.workers.get(&callee)?;
        let (values, given) = slots.split(&call.arguments);
        let further = self.appliers.0.get(&given[0].var()?)?;
        let has_same_handler = slots.split(further).1[1..] == given[1..];
        has_same_handler.then(|| Exit::jump(worker, [values, further].concat()))
    }

    /// `λ⟨x̄, ȳ; k, h⟩. let label apply = λg. g ⟨ȳ, k, h⟩ in function ⟨x̄, apply, h⟩`, with that call
    /// inlined.
    fn worker(&mut self, function: &Function) -> Option<Function> {
        let result =
            self.wanted.contains(&function.name).then(|| returned(function, self.context))??;
        let (values, own_slots) = function.slots.split(&function.parameters);
        let (further, slots) = result.slots().split(result.parameters());
        size_up_to(&function.body, LARGEST)?;
        if values.len() + further.len() > MOST_PARAMETERS
            || !self.budget.spend(weight(&function.body))
        {
            return None;
        }
        let context = &mut *self.context;
        let values: Vec<Var> = values.iter().map(|&value| context.copy_variable(value)).collect();
        let mut further: Vec<Var> =
            further.iter().map(|&ty| context.new_variable("v", ty)).collect();
        let slots: Vec<Var> = own_slots
            .iter()
            .zip(slots)
            .map(|(&own, &ty)| context.copy_variable_at(own, ty))
            .collect();
        further.extend(&slots);

        let span = function.body.span;
        let atoms = |variables: &[Var]| variables.iter().copied().map(Atom::Var).collect();
        let apply = context.copy_variable(own_slots[0]);
        let result = context.parts(context.variable_type(apply)).next()?;
        let result = context.new_variable("v", result);
        let call = Block::new(Vec::new(), Exit::jump(result, atoms(&further)), span);
        let label = Function::new(apply, Vec::new(), vec![result], Slots::None, call);
        let call = Exit::jump(function.name, atoms(&[&values[..], &[apply], &slots[1..]].concat()));
        let mut body = Block::new(vec![Statement::define(Sort::Label, label)], call, span);
        Copier::new(context).replace_call(&mut body, function);

        let name = context.copy_variable(function.name);
        let worker =
            Function::new(name, Vec::new(), [values, further].concat(), function.slots, body);
        context.retype_function(&worker);
        self.workers.insert(function.name, (name, function.slots));
        Some(worker)
    }
}
