//! Replaces a parameter by the argument that every call gives it.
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
//! let say = λ⟨⟩.
//!   let s = "same" in
//!   let _ = %print(s) in
//!   halt
//! in
//! let count = %argument_count() in
//! switch count of
//! | 1 ⇒ say ⟨⟩
//! | _ ⇒ say ⟨⟩
//! end
//! ```
//!
//! The argument may come by way of other parameters, also round a loop.
//!
//! Needs the calls to be known, as `inline` makes them. After Callahan, Cooper, Kennedy and
//! Torczon, "Interprocedural Constant Propagation" (1986).

use super::Rewrite;
use super::census::Census;
use crate::il_cps::{
    Atom, Block, Context, Exit, HandleSet, Operation, SideTable, Sort, Statement, Var, deep,
};
use crate::il_types::{Outline, Slots, Type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::VecDeque;

/// A parameter with more different arguments than this, or whose value has changed more often, is
/// taken to vary. That keeps the pass linear.
const MOST_ARGUMENTS: usize = 8;
const MOST_CHANGES: u8 = 6;

pub(crate) fn propagate(body: &mut Block, context: &mut Context<'_>) {
    let mut survey = Survey {
        census: Census::take(body, context),
        context,
        positions: SideTable::new(),
        clock: 0,
        constants: HandleSet::new(),
        constructors: SideTable::new(),
        callees: SideTable::new(),
        numbers: SideTable::new(),
        parameters: Vec::new(),
    };
    survey.block(body);
    survey.solve();
    let values: FxHashMap<Var, Value> =
        survey.parameters.iter().filter_map(|it| Some((it.name, it.constant()?))).collect();
    if values.is_empty() {
        return;
    }
    let mut kept: FxHashMap<Var, Vec<bool>> = FxHashMap::default();
    body.for_each_block_mut(&mut |block| {
        for statement in &mut block.statements {
            let Statement::Define(group) = statement else { continue };
            for member in &mut group.members {
                let is_kept = |parameter: &Var| !values.contains_key(parameter);
                if member.parameters.iter().all(is_kept) {
                    continue;
                }
                kept.insert(member.name, member.parameters.iter().map(is_kept).collect());
                let dropped = member.parameters.extract_if(.., |parameter| !is_kept(parameter));
                let bindings = dropped.map(|parameter| {
                    context.note(Rewrite::Propagate);
                    Statement::Let(parameter, values[&parameter].operation())
                });
                member.body.statements.splice(0..0, bindings);
                context.retype_function(member);
            }
        }
        // The later passes go by names, so a function is given its own at once.
        block.exit.for_each_operand_mut(|atom| {
            if let Some(&Value::Atom(same @ Atom::Var(_))) =
                atom.var().and_then(|it| values.get(&it))
            {
                *atom = same;
            }
        });
        if let Exit::Call(call) = &mut block.exit
            && let Some(kept) = call.callee.var().and_then(|callee| kept.get(&callee))
        {
            let mut kept = kept.iter();
            call.arguments.retain(|_| kept.next() == Some(&true));
        }
    });
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    Atom(Atom),
    /// One without fields, of a closed type.
    Constructor(Type, u32),
}

impl Value {
    fn operation(self) -> Operation {
        match self {
            Value::Atom(atom) => Operation::Copy(atom),
            Value::Constructor(ty, index) => Operation::Construct { ty, index, fields: Vec::new() },
        }
    }
}

/// A first-class parameter of what is only ever called.
struct Parameter {
    name: Var,
    callee: Var,
    sort: Sort,
    arguments: SmallVec<[Value; 2]>,
    /// The numbers of the parameters that it is an argument for.
    receivers: SmallVec<[usize; 2]>,
    /// Nothing until an argument is known to reach it, and itself if it varies.
    value: Option<Value>,
    changes: u8,
}

impl Parameter {
    fn itself(&self) -> Value {
        Value::Atom(self.name.into())
    }

    fn constant(&self) -> Option<Value> {
        self.value.filter(|&value| value != self.itself())
    }
}

struct Survey<'a, 's> {
    context: &'a mut Context<'s>,
    census: Census,
    /// When the walk met each binder. Of two in scope, the earlier is in scope at the later.
    positions: SideTable<Var, u32>,
    clock: u32,
    /// The variables that are worth knowing inside another function: those that hold functions.
    constants: HandleSet<Var>,
    constructors: SideTable<Var, Option<u32>>,
    /// The numbers of each callee's parameters.
    callees: SideTable<Var, std::ops::Range<usize>>,
    numbers: SideTable<Var, Option<usize>>,
    parameters: Vec<Parameter>,
}

impl Survey<'_, '_> {
    fn bind(&mut self, variable: Var) {
        self.clock += 1;
        self.positions[variable] = self.clock;
    }

    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            match statement {
                Statement::Let(variable, Operation::Construct { ty, index, fields })
                    if fields.is_empty() && self.context.is_closed(*ty) =>
                {
                    self.constructors[*variable] = Some(*index);
                }
                Statement::Let(variable, _) | Statement::Unpack { value: variable, .. } => {
                    self.bind(*variable)
                }
                Statement::Define(group) => {
                    group.members.iter().for_each(|member| self.bind(member.name));
                    for member in &group.members {
                        self.constants.extend((!member.one_shot).then_some(member.name));
                        for &parameter in &member.parameters {
                            self.bind(parameter);
                            let ty = self.context.outline(self.context.variable_type(parameter));
                            let returns =
                                matches!(ty, Outline::Not(it) if it.slots() != Slots::None);
                            self.constants.extend(returns.then_some(parameter));
                        }
                        if !self.census.escapes(member.name) {
                            let values = member.slots.split(&member.parameters).0;
                            self.add_callee(member.name, group.sort, values);
                        }
                    }
                    group.members.iter().for_each(|member| deep(|| self.block(&member.body)));
                }
                _ => {}
            }
        }
        if let Exit::Call(call) = &block.exit
            && let Some(callee) = call.callee.var()
        {
            for (number, &argument) in self.callees[callee].clone().zip(&call.arguments) {
                self.add_argument(number, argument);
            }
        }
        block.exit.for_each_branch(|bound, branch| {
            bound.iter().for_each(|&variable| self.bind(variable));
            self.block(branch);
        });
    }

    fn add_callee(&mut self, callee: Var, sort: Sort, parameters: &[Var]) {
        self.callees[callee] = self.parameters.len()..self.parameters.len() + parameters.len();
        for &name in parameters {
            self.numbers[name] = Some(self.parameters.len());
            self.parameters.push(Parameter {
                name,
                callee,
                sort,
                arguments: SmallVec::new(),
                receivers: SmallVec::new(),
                value: None,
                changes: 0,
            });
        }
    }

    fn add_argument(&mut self, number: usize, argument: Atom) {
        let value = match argument.var().and_then(|variable| self.constructors[variable]) {
            Some(index) => Value::Constructor(self.context.type_of(argument), index),
            None => Value::Atom(argument),
        };
        let arguments = &mut self.parameters[number].arguments;
        if arguments.len() <= MOST_ARGUMENTS && !arguments.contains(&value) {
            arguments.push(value);
            let sender = argument.var().and_then(|variable| self.numbers[variable]);
            sender.into_iter().for_each(|sender| self.parameters[sender].receivers.push(number));
        }
    }

    /// Hopes that each parameter is constant, until its arguments show otherwise.
    fn solve(&mut self) {
        let mut waiting: VecDeque<usize> = (0..self.parameters.len()).collect();
        while let Some(number) = waiting.pop_front() {
            let value = self.value_of(number);
            let parameter = &mut self.parameters[number];
            if value != parameter.value {
                parameter.value = value;
                parameter.changes += 1;
                waiting.extend(parameter.receivers.iter().copied());
            }
        }
    }

    fn value_of(&mut self, number: usize) -> Option<Value> {
        let parameter = &self.parameters[number];
        let itself = parameter.itself();
        if parameter.arguments.len() > MOST_ARGUMENTS || parameter.changes >= MOST_CHANGES {
            return Some(itself);
        }
        let resolve = |&argument: &Value| match argument {
            _ if argument == itself => None,
            Value::Atom(Atom::Var(variable)) => {
                self.numbers[variable].map_or(Some(argument), |it| self.parameters[it].value)
            }
            _ => Some(argument),
        };
        let mut values = parameter.arguments.iter().filter_map(resolve).filter(|&it| it != itself);
        let Some(first) = values.next() else { return parameter.value.and(Some(itself)) };
        let is_usable = match first {
            Value::Atom(Atom::Var(variable)) => {
                self.positions[variable] < self.positions[parameter.callee]
                    && (parameter.sort == Sort::Label || self.constants.contains(variable))
            }
            _ => true,
        };
        let ty = match first {
            Value::Atom(atom) => self.context.type_of(atom),
            Value::Constructor(ty, _) => ty,
        };
        let is_only = values.all(|other| other == first);
        let fits = ty == self.context.variable_type(parameter.name);
        Some(if is_usable && is_only && fits { first } else { itself })
    }
}
