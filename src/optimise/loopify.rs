//! Moves a function's recursion into a local function that takes only the arguments which change.
//!
//! ```il
//! il opt v1
//! let rec iterate = λ⟨step:int, n:int; k:¬int⟩.
//!   let m = %int_wrapping_add(n, step) in iterate ⟨step, m, k⟩
//! in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let iterate = λ⟨step:int, n:int; k:¬int⟩.
//!   let rec iterate = λ⟨n1:int; k1:¬int⟩.
//!     let m = %int_wrapping_add(n1, step) in
//!     iterate ⟨m, k1⟩
//!   in
//!   iterate ⟨n, k⟩
//! in
//! halt
//! ```
//!
//! The outer function can then be inlined, which specialises the loop to a known `g`. If every
//! recursive call is a tail call, `contify` makes the loop a label.
//!
//! Needs `flatten`, so that arguments are not in tuples, and `regroup`. After Appel, "Loop Headers
//! in λ-Calculus or CPS" (1994).

use super::Rewrite;
use crate::il_cps::{Atom, Block, Context, Exit, Function, Group, Sort, Statement, Var, deep};
use crate::il_types::Outline;
use rustc_hash::FxHashMap;
use std::mem::replace;

pub(crate) fn loopify(body: &mut Block, context: &mut Context<'_>) {
    let mut survey = Survey { context, open: FxHashMap::default(), loops: FxHashMap::default() };
    survey.block(body);
    let invariants = survey.loops;
    Mover { context, invariants, inside: FxHashMap::default() }.block(body);
}

struct Mover<'a, 's> {
    context: &'a mut Context<'s>,
    invariants: FxHashMap<Var, Vec<bool>>,
    /// The functions around the current point that have been given a loop, and its name.
    inside: FxHashMap<Var, Var>,
}

impl Mover<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for statement in &mut block.statements {
            let Statement::Define(group) = statement else { continue };
            let name = group.members[0].name;
            if let Some(invariant) = self.invariants.get(&name) {
                self.context.note(Rewrite::Loopify);
                group.recursive = false;
                self.inside
                    .insert(name, move_inside(&mut group.members[0], invariant, self.context));
            }
            group.members.iter_mut().for_each(|member| deep(|| self.block(&mut member.body)));
            self.inside.remove(&name);
        }
        if let Exit::Call(call) = &mut block.exit
            && let Some((outer, &inner)) =
                call.callee.var().and_then(|callee| self.inside.get_key_value(&callee))
        {
            call.callee = inner.into();
            call.type_arguments.clear();
            call.arguments = changing(&call.arguments, &self.invariants[outer]);
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
    }
}

fn changing<T: Copy>(items: &[T], invariant: &[bool]) -> Vec<T> {
    items
        .iter()
        .zip(invariant)
        .filter(|&(_, &invariant)| !invariant)
        .map(|(&item, _)| item)
        .collect()
}

/// Returns the name of the loop.
fn move_inside(function: &mut Function, invariant: &[bool], context: &mut Context<'_>) -> Var {
    let name = context.copy_variable(function.name);
    let parameters = changing(&function.parameters, invariant);
    for (parameter, _) in
        function.parameters.iter_mut().zip(invariant).filter(|&(_, &invariant)| !invariant)
    {
        *parameter = context.copy_variable(*parameter);
    }
    let arguments = changing(&function.parameters, invariant).into_iter().map(Atom::Var).collect();
    let entry = Block::new(Vec::new(), Exit::jump(name, arguments), function.body.span);
    let body = replace(&mut *function.body, entry);
    let mut inner = Function::new(name, Vec::new(), parameters, function.slots, body);
    inner.one_shot = function.one_shot;
    context.retype_function(&inner);
    function.body.statements.push(Statement::define_recursive(Sort::Function, vec![inner]));
    name
}

/// What the recursive calls of one function have in common.
struct Recursion<'a> {
    function: &'a Function,
    /// For each parameter, whether they all pass it on.
    invariant: Vec<bool>,
}

struct Survey<'a> {
    context: &'a Context<'a>,
    /// The functions around the current point that so far only call themselves, at their own types.
    open: FxHashMap<Var, Recursion<'a>>,
    loops: FxHashMap<Var, Vec<bool>>,
}

impl<'a> Survey<'a> {
    fn block(&mut self, block: &'a Block) {
        for statement in &block.statements {
            statement.for_each_operand(|&atom| self.escape(atom));
            match statement {
                Statement::Define(Group {
                    sort: Sort::Function, recursive: true, members, ..
                }) if members.len() == 1 => {
                    deep(|| self.function(&members[0]));
                }
                Statement::Define(group) => {
                    group.members.iter().for_each(|member| deep(|| self.block(&member.body)))
                }
                _ => {}
            }
        }
        block.exit.for_each_branch(|_, branch| self.block(branch));
        let Exit::Call(call) = &block.exit else { return };
        call.arguments.iter().for_each(|&atom| self.escape(atom));
        if let Some(Recursion { function, invariant }) =
            call.callee.var().and_then(|callee| self.open.get_mut(&callee))
        {
            for ((invariant, &parameter), &argument) in
                invariant.iter_mut().zip(&function.parameters).zip(&call.arguments)
            {
                *invariant &= argument == parameter.into();
            }
            let mut types = function.type_parameters.iter().zip(&call.type_arguments);
            if !types.all(|(&parameter, &argument)| {
                self.context.outline(argument) == Outline::Variable(parameter)
            }) {
                self.escape(call.callee);
            }
        }
    }

    fn escape(&mut self, atom: Atom) {
        atom.var().into_iter().for_each(|variable| _ = self.open.remove(&variable));
    }

    fn function(&mut self, function: &'a Function) {
        self.open.insert(
            function.name,
            Recursion { function, invariant: vec![true; function.parameters.len()] },
        );
        self.block(&function.body);
        let Some(Recursion { mut invariant, .. }) = self.open.remove(&function.name) else {
            return;
        };
        let count = function.parameters.len() - function.slots.count();
        let is_tail_recursive =
            count < invariant.len() && invariant[count..].iter().all(|&same| same);
        invariant[count..].fill(false);
        let is_function = |parameter: Var| {
            matches!(self.context.outline(self.context.variable_type(parameter)), Outline::Not(_))
        };
        let keeps_function = function
            .parameters
            .iter()
            .zip(&invariant)
            .any(|(&parameter, &same)| same && is_function(parameter));
        if is_tail_recursive || keeps_function {
            self.loops.insert(function.name, invariant);
        }
    }
}
