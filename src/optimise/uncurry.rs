//! Gives a function that only returns another function a worker that takes all the arguments at
//! once. The function itself becomes a wrapper around the worker, small enough to be inlined.
//!
//! ```il
//! il opt v1
//! let f = λ⟨x:int; k:¬¬(int; ¬int)⟩. let g = λ⟨y:int; j:¬int⟩. j x in k g in
//! let label done = λg:¬(int; ¬int). halt in
//! f ⟨1, done⟩
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let f = λ⟨x:int, y:int; j:¬int⟩. j x in
//! let f1 = λ⟨x:int; k:¬¬(int; ¬int)⟩.
//!   let g = λ⟨y:int; j:¬int⟩. f ⟨x, y, j⟩ in
//!   k g
//! in
//! let label done = λg:¬(int; ¬int). halt in
//! f1 ⟨1, done⟩
//! ```
//!
//! A ∀ is translated like a function, so this also merges a polymorphic function's Λs with its λs.
//!
//! Needs `shrink`, to leave nothing between the λs, and `inline` after it. After Gill and Hutton,
//! "The Worker/Wrapper Transformation" (JFP 2009).

use super::Rewrite;
use super::census::Census;
use super::copy::Copier;
use super::workers::add_workers;
use crate::il_cps::{
    Atom, Block, BlockBuilder, Context, Exit, Function, Operation, Sort, Statement, Var,
};
use rustc_hash::FxHashMap;

pub(crate) fn uncurry(body: &mut Block, context: &mut Context<'_>) {
    let census = Census::take(body, context);
    let mut uncurrier = Uncurrier { context, census };
    body.for_each_block_mut(&mut |block| {
        add_workers(block, |sort, function| {
            // The worker is called from the new function, which could not see a label.
            let worker = (sort == Sort::Function).then(|| uncurrier.split(function))??;
            uncurrier.context.note(Rewrite::Uncurry);
            Some(worker)
        });
    });
}

struct Uncurrier<'a, 's> {
    context: &'a mut Context<'s>,
    census: Census,
}

impl Uncurrier<'_, '_> {
    /// If `function` does nothing but take tuples apart and pass a new function to one of its
    /// parameters, that parameter.
    fn returns_function_to(&self, function: &Function) -> Option<Var> {
        let (Statement::Define(inner), before) = function.body.statements.split_last()? else {
            return None;
        };
        let Exit::Call(call) = &function.body.exit else { return None };
        let k = call.callee.var()?;
        let is_curried = inner.sort == Sort::Function
            && !inner.recursive
            && !inner.members[0].one_shot
            && call.arguments == [inner.members[0].name.into()]
            && call.type_arguments.is_empty()
            && function.parameters.contains(&k)
            && self.census.uses[k] == 1
            && before
                .iter()
                .all(|statement| matches!(statement, Statement::Let(_, Operation::Select(..))));
        is_curried.then_some(k)
    }

    fn split(&mut self, function: &mut Function) -> Option<Function> {
        self.returns_function_to(function).filter(|_| self.census.calls[function.name] > 0)?;
        let name = self.context.copy_variable(function.name);
        let mut type_parameters = Vec::new();
        let mut parameters: Vec<Var> = Vec::new();
        let mut selections: FxHashMap<Atom, u32> = FxHashMap::default();
        let mut innermost = &mut *function;
        while let Some(k) = self.returns_function_to(innermost) {
            type_parameters.extend(&innermost.type_parameters);
            parameters.extend(innermost.parameters.iter().filter(|&&parameter| parameter != k));
            for statement in &innermost.body.statements {
                if let Statement::Let(field, Operation::Select(_, tuple)) = *statement {
                    parameters.push(field);
                    *selections.entry(tuple).or_default() += 1;
                }
            }
            let Some(Statement::Define(inner)) = innermost.body.statements.last_mut() else {
                unreachable!("it was the last statement")
            };
            innermost = &mut inner.members[0];
        }
        // The wrapper still takes tuples apart, or its closures would keep the unused fields alive.
        parameters.retain(|&parameter| {
            self.census.uses[parameter] > selections.get(&parameter.into()).copied().unwrap_or(0)
        });
        type_parameters.extend(&innermost.type_parameters);
        parameters.extend(&innermost.parameters);
        let types = self.context.types().variables(&type_parameters);
        let call = Exit::call(name, types, parameters.iter().copied().map(Atom::Var).collect());
        let call = Block::new(Vec::new(), call, innermost.body.span);
        let body = std::mem::replace(&mut *innermost.body, call);
        let worker = Function::new(name, type_parameters, parameters, innermost.slots, body);
        self.context.retype_function(&worker);
        // The worker has kept the old binders.
        Copier::new(self.context).rename_inside(function);
        Some(worker)
    }
}
