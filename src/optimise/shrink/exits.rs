//! Calls of functions that are used once, and branches on values that are known.

use super::Shrinker;
use crate::il_cps::primitives::ExnOp;
use crate::il_cps::{Arm, Atom, Block, Call, Exit, Operation, Primitive, Var, deep};
use crate::optimise::Rewrite;
use crate::optimise::budget::are_cheap_to_substitute;
use crate::optimise::copy::bind_types;
use crate::optimise::peel::holds_declarations;
use std::mem::take;

/// How many labels in a row a jump is sent past, and how many arguments it may then have.
const MOST_FORWARDS: usize = 4;
const MOST_FORWARDED: usize = 8;

pub(super) enum Next {
    Exit(Exit),
    /// The exit has reduced to this block, which is yet to be shrunk.
    Block(Block),
}

/// The branch that is sure to be taken, by its position, and the values of what it binds.
struct Choice {
    rewrite: Rewrite,
    branch: usize,
    values: Vec<Atom>,
}

impl Shrinker<'_, '_> {
    pub(super) fn exit(&mut self, mut exit: Exit) -> Next {
        exit.for_each_operand_mut(|atom| *atom = self.resolve(*atom));
        if let Exit::Call(call) = &mut exit {
            call.type_arguments.iter_mut().for_each(|ty| self.resolve_type(ty));
            for _ in 0..MOST_FORWARDS {
                if let Some(body) = self.beta(call) {
                    return Next::Block(body);
                }
                let Some(further) = self.forward(call) else { break };
                *call = further;
            }
        }
        if let Some(choice) = self.choose(&exit) {
            return Next::Block(self.take_branch(exit, &choice));
        }
        exit.for_each_operand(|&atom| self.mention(atom));
        if let Exit::Case { scrutinee: Atom::Var(scrutinee), arms, default } = &mut exit {
            arms.iter_mut().for_each(|arm| self.arm(*scrutinee, arm));
            default.iter_mut().for_each(|block| **block = deep(|| self.block(take(block))));
        } else {
            exit.for_each_branch_mut(|bound, branch| {
                bound.iter().for_each(|&variable| self.keep(variable));
                *branch = self.block(take(branch));
            });
        }
        Next::Exit(self.same_jump(&exit).unwrap_or(exit))
    }

    /// The jump that the callee makes, if it is a label that does nothing else.
    fn forward(&mut self, call: &Call) -> Option<Call> {
        let callee = call.callee.var().filter(|&callee| self.second_class.contains(callee))?;
        let label = &self.aside.get(&callee).filter(|aside| !aside.is_recursive)?.function;
        let Block { statements, exit: Exit::Call(jump), .. } = &*label.body else { return None };
        let target = self.resolve(jump.callee).var().filter(|_| statements.is_empty())?;
        if !self.second_class.contains(target) || jump.arguments.len() > MOST_FORWARDED {
            return None;
        }
        let mut further = jump.clone();
        further.callee = target.into();
        for argument in &mut further.arguments {
            let position = label.parameters.iter().position(|&it| *argument == it.into());
            *argument = position.map_or_else(|| self.resolve(*argument), |it| call.arguments[it]);
        }
        self.note(Rewrite::Forward);
        let gained = further.arguments.iter().filter_map(|argument| argument.var());
        gained.chain([target]).for_each(|variable| self.uses[variable] += 1);
        call.arguments.iter().chain([&call.callee]).for_each(|&atom| self.release(atom));
        Some(further)
    }

    /// The call that is all that each branch has come to.
    fn same_jump(&mut self, exit: &Exit) -> Option<Exit> {
        let mut calls: Vec<&Call> = Vec::new();
        let mut is_same = true;
        exit.for_each_branch(|bound, branch| match &branch.exit {
            Exit::Call(call) if is_same && branch.statements.is_empty() => {
                let first = calls.first().unwrap_or(&call);
                is_same = (call.callee, &call.arguments) == (first.callee, &first.arguments)
                    && call.type_arguments.is_empty()
                    && bound.iter().all(|&variable| self.uses[variable] == 0);
                calls.push(call);
            }
            _ => is_same = false,
        });
        let (&kept, dropped) = calls.split_first().filter(|_| is_same)?;
        self.note(Rewrite::Same);
        exit.for_each_operand(|&atom| self.release(atom));
        for call in dropped {
            call.arguments.iter().chain([&call.callee]).for_each(|&atom| self.release(atom));
        }
        Some(Exit::Call(kept.clone()))
    }

    fn beta(&mut self, call: &Call) -> Option<Block> {
        let callee = call.callee.var().filter(|&callee| self.uses[callee] == 1)?;
        let aside = self.aside.get(&callee).filter(|aside| self.loops <= aside.most_loops)?;
        let is_throw = aside.function.slots.count() == 0 && !self.second_class.contains(callee);
        let enters_loop = aside.is_outside_loops && self.loops > 0;
        if is_throw && (self.has_slots || enters_loop && holds_declarations(&aside.function))
            || !are_cheap_to_substitute(self.context, &call.type_arguments)
        {
            return None;
        }
        let function = self.aside.remove(&callee)?.function;
        self.note(Rewrite::Beta);
        bind_types(&mut self.types, self.context, &function.type_parameters, &call.type_arguments);
        for (parameter, &argument) in function.parameters.into_iter().zip(&call.arguments) {
            self.release(argument);
            self.replace(parameter, argument);
        }
        Some(function.body.into_inner())
    }

    /// Inside an arm, the scrutinee is known.
    fn arm(&mut self, scrutinee: Var, arm: &mut Arm) {
        arm.fields.iter().for_each(|&field| self.keep(field));
        let fields = arm.fields.iter().map(|&field| self.resolve(field.into())).collect();
        if let Some(&first) = arm.fields.first() {
            self.scrutinees[first] = Some(scrutinee);
        }
        let value = Operation::Construct {
            ty: self.context.variable_type(scrutinee),
            index: arm.constructor,
            fields,
        };
        let outside = self.known.insert(scrutinee, value);
        *arm.body = deep(|| self.block(take(&mut arm.body)));
        match outside {
            Some(outside) => self.known.insert(scrutinee, outside),
            None => self.known.remove(&scrutinee),
        };
    }

    fn choose(&self, exit: &Exit) -> Option<Choice> {
        let choice = |rewrite, branch, values| Some(Choice { rewrite, branch, values });
        match *exit {
            Exit::Case { scrutinee, ref arms, .. } => match self.known(scrutinee) {
                Some(Operation::Construct { index, fields, .. }) => {
                    let found = arms.binary_search_by_key(index, |arm| arm.constructor);
                    choice(Rewrite::Case, found.unwrap_or(arms.len()), fields.clone())
                }
                _ if arms.len() > 1 => None,
                _ => {
                    let (name, _) =
                        self.context.as_data(self.context.variable_type(scrutinee.var()?))?;
                    let learns_nothing =
                        arms.iter().flat_map(|arm| &arm.fields).all(|&field| self.uses[field] == 0);
                    choice(Rewrite::Case, 0, Vec::new())
                        .filter(|_| self.context.constructor_count(name) == 1 && learns_nothing)
                }
            },
            Exit::Switch { scrutinee: Atom::Literal(literal), ref arms, .. } => {
                let found = arms.binary_search_by_key(&literal, |&(key, _)| key);
                choice(Rewrite::Switch, found.unwrap_or(arms.len()), Vec::new())
            }
            Exit::MatchTag { exception, tag, .. } => match *self.known(exception)? {
                Operation::Primitive {
                    primitive: Primitive::Exn(ExnOp::Make),
                    ref arguments,
                    ..
                } => {
                    if arguments[0] == tag {
                        return choice(Rewrite::MatchTag, 0, vec![arguments[1]]);
                    }
                    choice(Rewrite::MatchTag, 1, Vec::new())
                        .filter(|_| self.is_original(tag) && self.is_original(arguments[0]))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Two different atoms like this are different tags.
    fn is_original(&self, tag: Atom) -> bool {
        tag.var().is_none()
            || matches!(
                self.known(tag),
                Some(Operation::Primitive { primitive: Primitive::Exn(_), .. })
            )
    }

    fn take_branch(&mut self, mut exit: Exit, choice: &Choice) -> Block {
        self.note(choice.rewrite);
        exit.for_each_operand(|&atom| self.release(atom));
        let mut position = 0;
        let mut taken = Block::default();
        exit.for_each_branch_mut(|bound, branch| {
            if position == choice.branch {
                bound
                    .iter()
                    .zip(&choice.values)
                    .for_each(|(&variable, &value)| self.replace(variable, value));
                taken = take(branch);
            } else {
                self.discard(branch);
            }
            position += 1;
        });
        taken
    }
}
