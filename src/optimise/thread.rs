//! Case of case. A jump that gives a known constructor to a continuation which only branches on it
//! goes straight to the right branch, so `a andalso b` never makes a `bool`.
//!
//! ```il
//! il opt v1
//! let label j = λb:bool. case b of | false ⇒ halt | true ⇒ let _ = %print("yes") in halt end in
//! j true
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let label j = λ⟨⟩.
//!   let _ = %print("yes") in
//!   halt
//! in
//! let label j1 = λb:bool.
//!   case b of
//!   | false ⇒ halt
//!   | true ⇒ j ⟨⟩
//!   end
//! in
//! let v = true in
//! j ⟨⟩
//! ```
//!
//! Each branch that is jumped to becomes a continuation of its own, which takes the fields.
//!
//! Needs `stack` or `contify` to make the labels. Join points do the same for case of case in
//! Maurer, Downen, Ariola and Peyton Jones, "Compiling without Continuations" (PLDI 2017).

use super::Rewrite;
use super::census::Census;
use super::workers::add_workers;
use crate::il_cps::{Atom, Block, Context, Exit, Function, Operation, Sort, Statement, Var};
use crate::il_types::Slots;
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::replace;

pub(crate) fn thread(body: &mut Block, context: &mut Context<'_>) {
    let survey = Survey::take(body, context);
    let mut threader = Threader { context, survey, branches: FxHashMap::default() };
    body.for_each_block_mut(&mut |block| {
        add_workers(block, |_, continuation| threader.split(continuation));
        if let Some((branch, fields)) = threader.survey.branch_taken(&block.exit) {
            threader.context.note(Rewrite::Thread);
            block.exit = Exit::jump(threader.branches[&branch], fields.to_vec());
        }
    });
}

/// A continuation, and the position of one of its branches.
type Branch = (Var, usize);

#[derive(Default)]
struct Survey {
    /// The continuations that only branch on their argument, with the constructor of each arm.
    dispatchers: FxHashMap<Var, Vec<u32>>,
    constructed: FxHashMap<Var, (u32, Vec<Atom>)>,
    wanted: FxHashSet<Branch>,
}

impl Survey {
    fn take(body: &Block, context: &Context<'_>) -> Survey {
        let census = Census::take(body, context);
        let mut survey = Survey::default();
        body.for_each_block(&mut |block| {
            for statement in &block.statements {
                match statement {
                    Statement::Let(value, Operation::Construct { index, fields, .. }) => {
                        survey.constructed.insert(*value, (*index, fields.clone()));
                    }
                    Statement::Define(group) => {
                        for member in group
                            .members
                            .iter()
                            .filter(|member| group.sort == Sort::Label || member.one_shot)
                        {
                            survey
                                .dispatchers
                                .extend(arms_of(member, &census).map(|arms| (member.name, arms)));
                        }
                    }
                    _ => {}
                }
            }
            if let Some((branch, _)) = survey.branch_taken(&block.exit) {
                survey.wanted.insert(branch);
            }
        });
        survey
    }

    /// The branch that a jump is sure to take, and the values of what that branch binds.
    fn branch_taken(&self, exit: &Exit) -> Option<(Branch, &[Atom])> {
        let Exit::Call(call) = exit else { return None };
        let callee = call.callee.var()?;
        let constructors = self.dispatchers.get(&callee)?;
        let (index, fields) = self.constructed.get(&call.arguments[0].var()?)?;
        Some(match constructors.binary_search(index) {
            Ok(arm) => ((callee, arm), fields),
            Err(_) => ((callee, constructors.len()), &[]),
        })
    }
}

fn arms_of(continuation: &Function, census: &Census) -> Option<Vec<u32>> {
    let Block { statements, exit: Exit::Case { scrutinee, arms, .. }, .. } = &*continuation.body
    else {
        return None;
    };
    let &[parameter] = continuation.parameters.as_slice() else { return None };
    let only_branches =
        statements.is_empty() && *scrutinee == parameter.into() && census.uses[parameter] == 1;
    only_branches.then(|| arms.iter().map(|arm| arm.constructor).collect())
}

struct Threader<'a, 's> {
    context: &'a mut Context<'s>,
    survey: Survey,
    branches: FxHashMap<Branch, Var>,
}

impl Threader<'_, '_> {
    fn split(&mut self, continuation: &mut Function) -> Vec<Function> {
        let Function { name: dispatcher, one_shot, .. } = *continuation;
        let mut positions = 0..;
        let mut workers = Vec::new();
        continuation.body.exit.for_each_branch_mut(|bound, body| {
            let Some(branch) = positions
                .next()
                .map(|position| (dispatcher, position))
                .filter(|branch| self.survey.wanted.contains(branch))
            else {
                return;
            };
            let parameters = bound.to_vec();
            bound.iter_mut().for_each(|field| *field = self.context.copy_variable(*field));
            let name = self.context.copy_variable(dispatcher);
            let jump = Exit::jump(name, bound.iter().copied().map(Atom::Var).collect());
            let body = replace(body, Block::new(Vec::new(), jump, body.span));
            let mut worker = Function::new(name, Vec::new(), parameters, Slots::None, body);
            worker.one_shot = one_shot;
            self.context.retype_function(&worker);
            self.branches.insert(branch, name);
            workers.push(worker);
        });
        workers
    }
}
