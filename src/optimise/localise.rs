//! Turns a reference that never leaves its function into variables. Each label that may go on to
//! read it takes its contents as a further parameter.
//!
//! ```il
//! il opt v1
//! let cell = %ref_new[string]("before") in
//! let label say = λ⟨⟩. let s = %ref_get[string](cell) in let _ = %print(s) in halt in
//! let _ = %ref_set[string](cell, "after") in
//! say ⟨⟩
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let label say = λcell:string.
//!   let s = cell in
//!   let _ = %print(s) in
//!   halt
//! in
//! let _ = ⟨⟩ in
//! say "after"
//! ```
//!
//! A reference that is only read gives way to its contents, in any function.
//!
//! Needs `contify`, which brings loops into the function of their references. It builds SSA form,
//! with parameters for φ-functions as in Appel, "SSA is Functional Programming" (1998).

use super::Rewrite;
use super::census::Census;
use crate::il_cps::primitives::MemoryOp;
use crate::il_cps::{
    Atom, Block, Context, Exit, Function, Operation, Primitive, SideTable, Sort, Statement, Var,
    deep,
};
use crate::il_types::{Slots, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::mem::take;

/// A reference whose contents would be passed at more places than this stays in the heap.
const MOST_PLACES: usize = 200;

pub(crate) fn localise(body: &mut Block, context: &mut Context<'_>) {
    let mut survey = Survey::default();
    survey.block(body, Owner::default());
    let census = Census::take(body, context);
    let mut contents = FxHashMap::default();
    let mut needs: FxHashMap<Var, Vec<Var>> = FxHashMap::default();
    for (&name, reference) in &survey.references {
        if reference.reads == census.uses[name] {
            context.note(Rewrite::Localise);
            contents.insert(name, (reference.holds, Atom::UNIT));
        } else if reference.local_uses == census.uses[name]
            && let Some(labels) = survey.labels_that_read(reference)
        {
            context.note(Rewrite::Localise);
            contents.insert(name, (reference.holds, Atom::UNIT));
            labels.into_iter().for_each(|label| needs.entry(label).or_default().push(name));
        }
    }
    if !contents.is_empty() {
        Localiser { context, needs: &needs, contents }.block(body, Vec::new());
    }
}

/// The innermost function and the innermost label around a point.
#[derive(Clone, Copy, Default)]
struct Owner {
    function: Option<Var>,
    label: Option<Var>,
}

struct Reference {
    holds: Type,
    function: Option<Var>,
    position: u32,
    local_uses: u32,
    /// In any function.
    reads: u32,
    /// The labels around the reads.
    readers: Vec<Var>,
}

#[derive(Default)]
struct Survey {
    references: BTreeMap<Var, Reference>,
    /// For each label, the labels around the places that mention it.
    predecessors: FxHashMap<Var, Vec<Var>>,
    positions: SideTable<Var, u32>,
    clock: u32,
}

fn as_access(operation: &Operation) -> Option<(MemoryOp, &[Atom])> {
    match operation {
        Operation::Primitive {
            primitive:
                Primitive::Memory(op @ (MemoryOp::RefNew | MemoryOp::RefGet | MemoryOp::RefSet)),
            arguments,
            ..
        } => Some((*op, arguments)),
        _ => None,
    }
}

impl Survey {
    fn block(&mut self, block: &Block, owner: Owner) {
        for statement in &block.statements {
            statement.for_each_operand(|&atom| self.mention(atom, owner));
            self.clock += 1;
            match statement {
                Statement::Let(variable, operation) => self.operation(*variable, operation, owner),
                Statement::Define(group) => {
                    for member in group.members.iter().filter(|_| group.sort == Sort::Label) {
                        self.positions[member.name] = self.clock;
                        self.predecessors.insert(member.name, Vec::new());
                    }
                    for member in &group.members {
                        let inside = match group.sort {
                            Sort::Label => Owner { label: Some(member.name), ..owner },
                            _ => Owner { function: Some(member.name), label: None },
                        };
                        deep(|| self.block(&member.body, inside));
                    }
                }
                _ => {}
            }
        }
        block.exit.for_each_operand(|&atom| self.mention(atom, owner));
        block.exit.for_each_branch(|_, branch| self.block(branch, owner));
    }

    fn mention(&mut self, atom: Atom, owner: Owner) {
        if let Some(predecessors) = atom.var().and_then(|label| self.predecessors.get_mut(&label)) {
            predecessors.extend(owner.label);
        }
    }

    fn operation(&mut self, variable: Var, operation: &Operation, owner: Owner) {
        match (as_access(operation), operation) {
            (
                Some((MemoryOp::RefNew, _)),
                &Operation::Primitive { type_argument: Some(holds), .. },
            ) => {
                let reference = Reference {
                    holds,
                    function: owner.function,
                    position: self.clock,
                    local_uses: 0,
                    reads: 0,
                    readers: Vec::new(),
                };
                self.references.insert(variable, reference);
            }
            (Some((op, &[Atom::Var(name), ..])), _) => {
                let Some(reference) = self.references.get_mut(&name) else { return };
                reference.reads += u32::from(op == MemoryOp::RefGet);
                if reference.function == owner.function {
                    reference.local_uses += 1;
                    reference.readers.extend(owner.label.filter(|_| op == MemoryOp::RefGet));
                }
            }
            _ => {}
        }
    }

    fn labels_that_read(&self, reference: &Reference) -> Option<FxHashSet<Var>> {
        let mut labels = FxHashSet::default();
        let mut waiting = reference.readers.clone();
        let mut places = 0;
        while let Some(label) = waiting.pop() {
            if self.positions[label] > reference.position && labels.insert(label) {
                places += 1 + self.predecessors[&label].len();
                if places > MOST_PLACES {
                    return None;
                }
                waiting.extend(&self.predecessors[&label]);
            }
        }
        Some(labels)
    }
}

struct Localiser<'a, 's> {
    context: &'a mut Context<'s>,
    needs: &'a FxHashMap<Var, Vec<Var>>,
    /// The type that each chosen reference holds, and its value at the current point.
    contents: FxHashMap<Var, (Type, Atom)>,
}

impl Localiser<'_, '_> {
    /// Returns the value that was there before.
    fn set(&mut self, reference: Var, value: Atom) -> Option<(Var, Atom)> {
        Some((reference, std::mem::replace(&mut self.contents.get_mut(&reference)?.1, value)))
    }

    fn block(&mut self, block: &mut Block, on_entry: Vec<(Var, Atom)>) {
        let mut undo: Vec<(Var, Atom)> = on_entry
            .into_iter()
            .filter_map(|(reference, value)| self.set(reference, value))
            .collect();
        for mut statement in take(&mut block.statements) {
            match &mut statement {
                Statement::Let(variable, operation) => match as_access(operation) {
                    Some((MemoryOp::RefNew, &[value])) if self.set(*variable, value).is_some() => {
                        continue;
                    }
                    Some((MemoryOp::RefGet, &[Atom::Var(name)]))
                        if self.contents.contains_key(&name) =>
                    {
                        *operation = Operation::Copy(self.contents[&name].1);
                    }
                    Some((MemoryOp::RefSet, &[Atom::Var(name), value]))
                        if self.contents.contains_key(&name) =>
                    {
                        undo.extend(self.set(name, value));
                        *operation = Operation::Copy(Atom::UNIT);
                    }
                    _ => operation
                        .for_each_operand_mut(|edge| self.forward(edge, &mut block.statements)),
                },
                Statement::Define(group) => {
                    let on_entry: Vec<_> = group
                        .members
                        .iter_mut()
                        .map(|member| self.add_parameters(member))
                        .collect();
                    group.members.iter_mut().zip(on_entry).for_each(|(member, on_entry)| {
                        deep(|| self.block(&mut member.body, on_entry))
                    });
                }
                _ => {}
            }
            block.statements.push(statement);
        }
        if let Exit::Call(call) = &mut block.exit {
            call.arguments.iter_mut().for_each(|slot| self.forward(slot, &mut block.statements));
            call.arguments.extend(self.values_for(call.callee));
        }
        block.exit.for_each_branch_mut(|_, branch| self.block(branch, Vec::new()));
        undo.into_iter().rev().for_each(|(reference, value)| _ = self.set(reference, value));
    }

    fn add_parameters(&mut self, label: &mut Function) -> Vec<(Var, Atom)> {
        let Some(needs) = self.needs.get(&label.name) else { return Vec::new() };
        let added: Vec<Var> = needs
            .iter()
            .map(|reference| self.context.copy_variable_at(*reference, self.contents[reference].0))
            .collect();
        label.parameters.extend(&added);
        self.context.retype_function(label);
        needs.iter().copied().zip(added.into_iter().map(Atom::Var)).collect()
    }

    fn values_for(&self, label: Atom) -> Vec<Atom> {
        let needs = label.var().and_then(|label| self.needs.get(&label));
        needs.into_iter().flatten().map(|reference| self.contents[reference].1).collect()
    }

    /// A slot or a failure edge cannot carry more values, so it gets a label that adds them.
    fn forward(&mut self, continuation: &mut Atom, statements: &mut Vec<Statement>) {
        let values = self.values_for(*continuation);
        let Some(label) = continuation.var().filter(|_| !values.is_empty()) else { return };
        let Some(signature) = self.context.as_not(self.context.variable_type(label)) else {
            return;
        };
        let takes = &signature.parameters()[..signature.parameters().len() - values.len()];
        let ty = self.context.not(takes);
        let name = self.context.copy_variable_at(label, ty);
        let parameters: Vec<Var> =
            takes.iter().map(|&ty| self.context.new_variable("v", ty)).collect();
        let jump =
            Exit::jump(label, parameters.iter().copied().map(Atom::Var).chain(values).collect());
        let body = Block::new(Vec::new(), jump, self.context.span_of(label));
        let forwarder = Function::new(name, Vec::new(), parameters, Slots::None, body);
        statements.push(Statement::define(Sort::Label, forwarder));
        *continuation = name.into();
    }
}
