//! Replaces a parameter by the argument that every call gives it. `flatten` then drops it.
//!
//! ```il
//! il opt v1
//! let say = λs:string. let _ = %print(s) in halt in
//! let count = %argument_count() in
//! switch count of | 1 ⇒ say "same" | _ ⇒ say "same" end
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let say = λs:string.
//!   let s1 = "same" in
//!   let _ = %print(s1) in
//!   halt
//! in
//! let count = %argument_count() in
//! switch count of
//! | 1 ⇒ say "same"
//! | _ ⇒ say "same"
//! end
//! ```
//!
//! Needs the calls to be known, as `inline` makes them. After Callahan, Cooper, Kennedy and
//! Torczon, "Interprocedural Constant Propagation" (1986).

use super::Rewrite;
use super::census::Census;
use crate::il_cps::{
    Atom, Block, Context, Exit, HandleSet, Operation, SideTable, Sort, Statement, Var, deep,
};
use rustc_hash::FxHashMap;

pub(crate) fn propagate(body: &mut Block, context: &mut Context<'_>) {
    let mut survey = Survey {
        census: Census::take(body, context),
        positions: SideTable::new(),
        clock: 0,
        constants: HandleSet::new(),
        callees: FxHashMap::default(),
        arguments: FxHashMap::default(),
    };
    survey.block(body);
    let Survey { census, arguments, .. } = survey;

    body.for_each_block_mut(&mut |block| {
        for statement in &mut block.statements {
            let Statement::Define(group) = statement else { continue };
            for member in &mut group.members {
                for parameter in &mut member.parameters {
                    if let Some(&Some(argument)) = arguments.get(parameter)
                        && census.uses[*parameter] > 0
                        && context.type_of(argument) == context.variable_type(*parameter)
                    {
                        context.note(Rewrite::Propagate);
                        member
                            .body
                            .statements
                            .insert(0, Statement::Let(*parameter, Operation::Copy(argument)));
                        *parameter = context.copy_variable(*parameter);
                    }
                }
            }
        }
    });
}

struct Survey<'a> {
    census: Census,
    /// When the walk met each binder. Of two in scope, the earlier is in scope at the later.
    positions: SideTable<Var, u32>,
    clock: u32,
    /// The variables that are worth knowing inside another function.
    constants: HandleSet<Var>,
    /// What is only ever called, with its first-class parameters.
    callees: FxHashMap<Var, (Sort, &'a [Var])>,
    /// The one argument of each of those parameters, unless it has had several.
    arguments: FxHashMap<Var, Option<Atom>>,
}

impl<'a> Survey<'a> {
    fn bind(&mut self, variable: Var) {
        self.clock += 1;
        self.positions[variable] = self.clock;
    }

    fn block(&mut self, block: &'a Block) {
        for statement in &block.statements {
            match statement {
                Statement::Let(variable, _) | Statement::Unpack { value: variable, .. } => {
                    self.bind(*variable)
                }
                Statement::Define(group) => {
                    group.members.iter().for_each(|member| self.bind(member.name));
                    for member in &group.members {
                        self.constants.extend((!member.one_shot).then_some(member.name));
                        if !self.census.escapes(member.name) {
                            self.callees.insert(
                                member.name,
                                (group.sort, member.slots.split(&member.parameters).0),
                            );
                        }
                    }
                    for member in &group.members {
                        member.parameters.iter().for_each(|&parameter| self.bind(parameter));
                        deep(|| self.block(&member.body));
                    }
                }
                _ => {}
            }
        }
        if let Exit::Call(call) = &block.exit
            && let Some((&callee, &(sort, parameters))) =
                call.callee.var().and_then(|callee| self.callees.get_key_value(&callee))
        {
            for (&parameter, &argument) in parameters
                .iter()
                .zip(&call.arguments)
                .filter(|&(&parameter, &argument)| argument != parameter.into())
            {
                let is_usable = argument.var().is_none_or(|variable| {
                    self.positions[variable] < self.positions[callee]
                        && (sort == Sort::Label || self.constants.contains(variable))
                });
                let only = self.arguments.entry(parameter).or_insert(Some(argument));
                *only = only.filter(|&only| is_usable && only == argument);
            }
        }
        block.exit.for_each_branch(|bound, branch| {
            bound.iter().for_each(|&variable| self.bind(variable));
            self.block(branch);
        });
    }
}
