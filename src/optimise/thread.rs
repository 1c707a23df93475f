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
//! Each branch that is jumped to becomes a continuation of its own, which takes the fields and the
//! parameters that it uses. The same goes for a constant and a `switch`, and for an exception and a
//! `match`. A jump with the result of a test branches on it there.
//!
//! Needs `stack` or `contify` to make the labels. Join points do the same for case of case in
//! Maurer, Downen, Ariola and Peyton Jones, "Compiling without Continuations" (PLDI 2017).

use super::Rewrite;
use super::census::for_each_use;
use crate::il_cps::primitives::ExnOp;
use crate::il_cps::{
    Arm, Atom, Block, Context, Exit, Function, Group, Literal, Operation, Primitive, SideTable,
    Sort, Statement, Var, deep,
};
use crate::il_types::{Slots, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::{replace, take};

/// Every branch would take them all, so a continuation with more is left alone.
const MOST_PARAMETERS: usize = 12;

pub(crate) fn thread(body: &mut Block, context: &mut Context<'_>) {
    let mut survey = Survey::default();
    survey.block(body, context);
    if !survey.wanted.is_empty() {
        let workers = FxHashMap::default();
        let copies = FxHashMap::default();
        Threader { context, survey, workers, copies, renamed: SideTable::new() }.block(body);
    }
}

/// A continuation, and the position of one of its branches.
type Branch = (Var, usize);

/// A continuation that defines labels which do not use its parameters, and then branches on one.
struct Dispatcher {
    /// That parameter's position.
    scrutinee: usize,
    arms: Arms,
    /// The branch that the survey is in.
    current: Option<usize>,
}

enum Arms {
    Constructors(Vec<u32>),
    Constants(Vec<Literal>),
    Tag(Atom),
}

enum Known {
    Constructed(u32, Vec<Atom>),
    Exception {
        tag: Atom,
        payload: Atom,
    },
    /// A `bool` from a primitive.
    Test,
}

/// Where a jump can go in place of its callee.
enum Shortcut {
    /// With the values of what the branch binds.
    To(Branch, Vec<Atom>),
    /// To one of the first two branches, by this test.
    Either(Var, Atom),
}

#[derive(Default)]
struct Survey {
    dispatchers: FxHashMap<Var, Dispatcher>,
    /// The dispatcher of each parameter.
    owners: SideTable<Var, Option<Var>>,
    /// Each of those with the position of each branch that uses it.
    uses: FxHashSet<(Var, usize)>,
    known: FxHashMap<Var, Known>,
    wanted: FxHashSet<Branch>,
}

impl Survey {
    fn block(&mut self, block: &Block, context: &Context<'_>) {
        for_each_use(block, |variable| self.note_use(variable));
        self.statements(block, context);
        match self.shortcut(&block.exit) {
            Some(Shortcut::To(branch, _)) => _ = self.wanted.insert(branch),
            Some(Shortcut::Either(callee, _)) => self.wanted.extend([(callee, 0), (callee, 1)]),
            None => block.exit.for_each_branch(|_, branch| self.block(branch, context)),
        }
    }

    fn statements(&mut self, block: &Block, context: &Context<'_>) {
        for statement in &block.statements {
            match statement {
                Statement::Let(value, operation) => {
                    let known = known(operation, context.variable_type(*value));
                    self.known.extend(known.map(|known| (*value, known)));
                }
                Statement::Define(group) => {
                    group.members.iter().for_each(|member| self.consider(member, group));
                    group.members.iter().for_each(|member| deep(|| self.function(member, context)));
                }
                _ => {}
            }
        }
    }

    fn consider(&mut self, member: &Function, group: &Group) {
        let Block { statements, exit, .. } = &*member.body;
        let (scrutinee, arms) = match *exit {
            Exit::Case { scrutinee, ref arms, .. } => {
                (scrutinee, Arms::Constructors(arms.iter().map(|arm| arm.constructor).collect()))
            }
            Exit::Switch { scrutinee, ref arms, .. } if !group.recursive => {
                (scrutinee, Arms::Constants(arms.iter().map(|arm| arm.0).collect()))
            }
            Exit::MatchTag { exception, tag, .. } => (exception, Arms::Tag(tag)),
            _ => return,
        };
        let is_label =
            |it: &Statement| matches!(it, Statement::Define(Group { sort: Sort::Label, .. }));
        // To go round the head of a loop that carries values would give the loop two entries.
        let can_split = if group.recursive {
            statements.is_empty() && member.parameters.len() == 1
        } else {
            statements.is_empty() || group.sort == Sort::Label && statements.iter().all(is_label)
        };
        let is_continuation = group.sort == Sort::Label
            || member.one_shot && member.type_parameters.is_empty() && member.slots == Slots::None;
        if is_continuation
            && can_split
            && member.parameters.len() <= MOST_PARAMETERS
            && let Some(scrutinee) = member.parameters.iter().position(|&it| scrutinee == it.into())
        {
            self.dispatchers.insert(member.name, Dispatcher { scrutinee, arms, current: None });
            member.parameters.iter().for_each(|&it| self.owners[it] = Some(member.name));
        }
    }

    fn function(&mut self, function: &Function, context: &Context<'_>) {
        if !self.dispatchers.contains_key(&function.name) {
            return self.block(&function.body, context);
        }
        if let Exit::MatchTag { tag: Atom::Var(tag), .. } = function.body.exit
            && !function.parameters.contains(&tag)
        {
            self.note_use(tag);
        }
        self.statements(&function.body, context);
        let mut positions = 0..;
        function.body.exit.for_each_branch(|_, branch| {
            let position = positions.next();
            self.dispatchers.entry(function.name).and_modify(|it| it.current = position);
            self.block(branch, context);
        });
    }

    fn note_use(&mut self, variable: Var) {
        let Some(owner) = self.owners[variable] else { return };
        match self.dispatchers.get(&owner).and_then(|dispatcher| dispatcher.current) {
            Some(branch) => _ = self.uses.insert((variable, branch)),
            None => _ = self.dispatchers.remove(&owner),
        }
    }

    fn shortcut(&self, exit: &Exit) -> Option<Shortcut> {
        let Exit::Call(call) = exit else { return None };
        let callee = call.callee.var()?;
        let dispatcher = self.dispatchers.get(&callee)?;
        let value = call.arguments[dispatcher.scrutinee];
        let to = |branch, fields| Some(Shortcut::To((callee, branch), fields));
        match (&dispatcher.arms, value, value.var().and_then(|value| self.known.get(&value))) {
            (Arms::Constructors(arms), _, Some(Known::Constructed(index, fields))) => {
                match arms.binary_search(index) {
                    Ok(arm) => to(arm, fields.clone()),
                    Err(_) => to(arms.len(), Vec::new()),
                }
            }
            (Arms::Constructors(arms), _, Some(Known::Test)) if arms.len() == 2 => {
                Some(Shortcut::Either(callee, value))
            }
            (Arms::Constants(arms), Atom::Literal(constant), _) => {
                to(arms.binary_search(&constant).unwrap_or(arms.len()), Vec::new())
            }
            (&Arms::Tag(wanted), _, Some(&Known::Exception { tag, payload })) if tag == wanted => {
                to(0, vec![payload])
            }
            _ => None,
        }
    }
}

fn known(operation: &Operation, ty: Type) -> Option<Known> {
    match operation {
        Operation::Construct { index, fields, .. } => {
            Some(Known::Constructed(*index, fields.clone()))
        }
        Operation::Primitive { primitive: Primitive::Exn(ExnOp::Make), arguments, .. } => {
            Some(Known::Exception { tag: arguments[0], payload: arguments[1] })
        }
        Operation::Primitive { .. } if ty == Type::BOOL => Some(Known::Test),
        _ => None,
    }
}

/// The continuation that a branch has become.
struct Worker {
    name: Var,
    /// The positions of the dispatcher's parameters that it takes, after what the branch binds.
    passed: Vec<usize>,
}

impl Worker {
    fn jump(&self, mut values: Vec<Atom>, arguments: &[Atom]) -> Exit {
        values.extend(self.passed.iter().map(|&position| arguments[position]));
        Exit::jump(self.name, values)
    }
}

struct Threader<'a, 's> {
    context: &'a mut Context<'s>,
    survey: Survey,
    workers: FxHashMap<Branch, Worker>,
    /// For each worker that has not been visited, its dispatcher's parameters and its own for them.
    copies: FxHashMap<Var, Vec<(Var, Var)>>,
    renamed: SideTable<Var, Option<Var>>,
}

impl Threader<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for statement in take(&mut block.statements) {
            self.statement(statement, &mut block.statements);
        }
        if let Some(shortcut) = self.survey.shortcut(&block.exit)
            && let Exit::Call(call) = &block.exit
            && let Some(exit) = self.exit_for(shortcut, &call.arguments, block)
        {
            self.context.note(Rewrite::Thread);
            block.exit = exit;
        }
        block.exit.for_each_operand_mut(|atom| self.rename(atom));
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
    }

    fn exit_for(&self, shortcut: Shortcut, arguments: &[Atom], block: &Block) -> Option<Exit> {
        let jump = |branch, fields| Some(self.workers.get(&branch)?.jump(fields, arguments));
        match shortcut {
            Shortcut::To(branch, fields) => jump(branch, fields),
            Shortcut::Either(callee, scrutinee) => {
                let arm = |truth: u32| {
                    let exit = jump((callee, truth as usize), Vec::new())?;
                    Some(Arm::new(truth, Vec::new(), Block::new(Vec::new(), exit, block.span)))
                };
                Some(Exit::Case { scrutinee, arms: vec![arm(0)?, arm(1)?], default: None })
            }
        }
    }

    fn rename(&self, atom: &mut Atom) {
        *atom = atom.var().and_then(|variable| self.renamed[variable]).map_or(*atom, Atom::Var);
    }

    fn statement(&mut self, mut statement: Statement, statements: &mut Vec<Statement>) {
        statement.for_each_operand_mut(|atom| self.rename(atom));
        if let Statement::Define(group) = &mut statement {
            let workers: Vec<Function> =
                group.members.iter_mut().flat_map(|member| self.split(member)).collect();
            if group.recursive {
                group.members.extend(workers);
            } else if !workers.is_empty() {
                let labels = take(&mut group.members[0].body.statements);
                let workers = workers.into_iter().map(|it| Statement::define(group.sort, it));
                for before in labels.into_iter().chain(workers) {
                    deep(|| self.statement(before, statements));
                }
            }
            for member in &mut group.members {
                let copies = self.copies.remove(&member.name).unwrap_or_default();
                copies.iter().for_each(|&(original, copy)| self.renamed[original] = Some(copy));
                deep(|| self.block(&mut member.body));
                copies.iter().for_each(|&(original, _)| self.renamed[original] = None);
            }
        }
        statements.push(statement);
    }

    fn split(&mut self, continuation: &mut Function) -> Vec<Function> {
        let Function { name: dispatcher, one_shot, ref parameters, ref mut body, .. } =
            *continuation;
        let mut functions = Vec::new();
        if !self.survey.dispatchers.contains_key(&dispatcher) {
            return functions;
        }
        let arguments: Vec<Atom> = parameters.iter().copied().map(Atom::Var).collect();
        let mut positions = 0..;
        body.exit.for_each_branch_mut(|bound, body| {
            let position = positions.next().unwrap_or_default();
            if !self.survey.wanted.contains(&(dispatcher, position)) {
                return;
            }
            let is_used =
                |&index: &usize| self.survey.uses.contains(&(parameters[index], position));
            let passed: Vec<usize> = (0..parameters.len()).filter(is_used).collect();
            let worker = Worker { name: self.context.copy_variable(dispatcher), passed };
            let copies: Vec<(Var, Var)> = (worker.passed.iter())
                .map(|&index| (parameters[index], self.context.copy_variable(parameters[index])))
                .collect();
            let takes = bound.iter().copied().chain(copies.iter().map(|it| it.1)).collect();
            bound.iter_mut().for_each(|field| *field = self.context.copy_variable(*field));
            let jump = worker.jump(bound.iter().copied().map(Atom::Var).collect(), &arguments);
            let body = replace(body, Block::new(Vec::new(), jump, body.span));
            let mut function = Function::new(worker.name, Vec::new(), takes, Slots::None, body);
            function.one_shot = one_shot;
            self.context.retype_function(&function);
            self.copies.insert(worker.name, copies);
            self.workers.insert((dispatcher, position), worker);
            functions.push(function);
        });
        functions
    }
}
