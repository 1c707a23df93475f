//! Gives each polymorphic function a copy for each list of closed types that it is called at.
//!
//! ```il
//! il opt v1
//! let keep = λ[α]⟨x:α⟩. let cell = %ref_new[α](x) in halt in
//! keep[int] 7
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let keep = λx:int.
//!   let cell = %ref_new[int](x) in
//!   halt
//! in
//! keep 7
//! ```
//!
//! The polymorphic original stays if anything still needs it: a use as a first-class ∀, a call at a
//! hidden type, polymorphic recursion, or a call past the budget. A Standard ML program has none of
//! these, and comes out with no type variable left.
//!
//! Needs `uncurry` and `inline-small`, which bring types and arguments into one call. This is
//! monomorphisation, as in Tolmach and Oliva, "From ML to Ada" (JFP 1998).

use super::Rewrite;
use super::budget::{Budget, are_cheap_to_substitute, weight};
use super::census::for_each_use;
use super::copy::{Copier, WELL_KINDED};
use crate::il_cps::{Block, BlockBuilder, Context, Exit, Function, Group, Statement, Var, deep};
use crate::il_types::Type;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::mem::take;

/// The copies may add up to this many times the program's weight, and a little more.
const GROWTH: usize = 8;
const ALLOWANCE: usize = 4_000;
/// A chain this long of copies that each ask for the next is polymorphic recursion.
const GENERATIONS_PER_MEMBER: usize = 2;
/// The counter for the weight of the copies, in all runs of the pass.
const COPIED: &str = "specialised weight";

pub(crate) fn specialise(body: &mut Block, context: &mut Context<'_>) {
    let budget = Budget::after_copies(body, GROWTH, ALLOWANCE, context.counter(COPIED) as usize);
    Specialiser { context, budget, templates: FxHashMap::default(), open: Vec::new() }.block(body);
}

struct Template {
    function: Function,
    weight: usize,
    /// Its group's place in `open`.
    group: usize,
    /// The original is here under no types at all.
    instances: FxHashMap<Vec<Type>, Var>,
}

struct Request {
    template: Var,
    types: Vec<Type>,
    generation: usize,
}

/// A group with polymorphic members, whose scope is being visited.
struct OpenGroup {
    requests: VecDeque<Request>,
    /// Of the copy that is being visited, if any.
    generation: usize,
    last_generation: usize,
}

struct Specialiser<'a, 's> {
    context: &'a mut Context<'s>,
    budget: Budget,
    templates: FxHashMap<Var, Template>,
    open: Vec<OpenGroup>,
}

impl Specialiser<'_, '_> {
    /// A definition is visited after its scope, when it is known which copies are wanted.
    fn block(&mut self, block: &mut Block) {
        let mut groups_templates = Vec::new();
        for statement in &mut block.statements {
            if let Statement::Define(group) = statement {
                groups_templates.push(self.open_group(group));
            }
        }
        if let Exit::Call(call) = &mut block.exit
            && let Some(instance) =
                call.callee.var().and_then(|callee| self.instance(callee, &call.type_arguments))
        {
            call.callee = instance.into();
            call.type_arguments.clear();
        }
        for_each_use(block, |variable| self.keep_original(variable));
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
        if groups_templates.is_empty() {
            return;
        }
        for statement in take(&mut block.statements).into_iter().rev() {
            let Statement::Define(mut group) = statement else {
                block.statements.push(statement);
                continue;
            };
            group.members.iter_mut().for_each(|member| deep(|| self.block(&mut member.body)));
            self.close_group(&mut group, &groups_templates.pop().unwrap_or_default());
            if group.recursive && !group.members.is_empty() {
                block.statements.push(Statement::Define(group));
            } else {
                block.statements.extend(
                    group.members.into_iter().map(|member| Statement::define(group.sort, member)),
                );
            }
        }
        block.statements.reverse();
    }

    /// Takes the polymorphic members out of the group, and returns their names.
    fn open_group(&mut self, group: &mut Group) -> Vec<Var> {
        let last_generation = GENERATIONS_PER_MEMBER * group.members.len() + 1;
        let mut names = Vec::new();
        for function in group.members.extract_if(.., |member| !member.type_parameters.is_empty()) {
            names.push(function.name);
            let template = Template {
                weight: weight(&function.body),
                function,
                group: self.open.len(),
                instances: FxHashMap::default(),
            };
            self.templates.insert(template.function.name, template);
        }
        self.open.push(OpenGroup { requests: VecDeque::new(), generation: 0, last_generation });
        names
    }

    fn close_group(&mut self, group: &mut Group, templates: &[Var]) {
        let depth = self.open.len() - 1;
        while let Some(request) = self.open[depth].requests.pop_front() {
            self.open[depth].generation = request.generation;
            let template = &self.templates[&request.template];
            let mut function = template.function.clone();
            function.name = template.instances[&request.types];
            if !request.types.is_empty() {
                self.context.note(Rewrite::Specialise);
                let parameters = take(&mut function.type_parameters);
                Copier::new(self.context)
                    .at_types(&parameters, &request.types)
                    .rename_inside(&mut function);
            }
            deep(|| self.block(&mut function.body));
            group.members.push(function);
        }
        self.open.pop();
        templates.iter().for_each(|name| _ = self.templates.remove(name));
    }

    fn instance(&mut self, callee: Var, types: &[Type]) -> Option<Var> {
        let template = self.templates.get_mut(&callee)?;
        if let Some(&instance) = template.instances.get(types) {
            return Some(instance);
        }
        let group = &mut self.open[template.group];
        if group.generation == group.last_generation
            || types.iter().any(|&ty| !self.context.is_closed(ty))
            || !are_cheap_to_substitute(self.context, types)
            || !self.budget.spend(template.weight)
        {
            return None;
        }
        self.context.add_to_counter(COPIED, template.weight as u64);
        let signature = self.context.as_not(self.context.variable_type(callee))?;
        let parameters = self.context.parameters_at(&signature, types).expect(WELL_KINDED);
        let ty = self.context.types().not_exists(&[], &parameters, signature.slots());
        let instance = self.context.copy_variable_at(callee, ty);
        template.instances.insert(types.to_vec(), instance);
        group.requests.push_back(Request {
            template: callee,
            types: types.to_vec(),
            generation: group.generation + 1,
        });
        Some(instance)
    }

    fn keep_original(&mut self, variable: Var) {
        if let Some(template) = self.templates.get_mut(&variable)
            && template.instances.insert(Vec::new(), variable).is_none()
        {
            let group = &mut self.open[template.group];
            group.requests.push_back(Request {
                template: variable,
                types: Vec::new(),
                generation: group.generation,
            });
        }
    }
}
