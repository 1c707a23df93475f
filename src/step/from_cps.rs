//! From IL-CPS to the tree. A value that is named and then used once is put where it is used.

use super::Builder;
use super::term::{Binder, Form, Name, Scope, Term};
use crate::cps::{Atom, Block, Exit, Function, Group, Operation, Program, Statement, Var};
use crate::source::{Span, deep};
use rustc_hash::FxHashMap;

pub(super) struct FromCps<'a, 's> {
    pub program: &'a Program,
    pub builder: &'a mut Builder<'s>,
    pub is_library: &'a dyn Fn(Span) -> bool,
    pub names: FxHashMap<Var, Name>,
}

/// Each variable of `term` has one binder.
pub(super) fn with_values_nested(term: &Term) -> Term {
    fn nest(
        term: &Term,
        uses: &FxHashMap<Name, usize>,
        values: &mut FxHashMap<Name, Term>,
    ) -> Term {
        match term.form {
            Form::Var(name) => values.remove(&name).unwrap_or_else(|| term.clone()),
            Form::Let
                if let Binder { name, is_library: false, .. } = term.parts[1].binders[0]
                    && term.part(0).is_value
                    && uses.get(&name) == Some(&1) =>
            {
                let value = deep(|| nest(term.part(0), uses, values));
                values.insert(name, value);
                deep(|| nest(term.part(1), uses, values))
            }
            _ => term.map(|part| nest(part, uses, values)),
        }
    }
    let mut uses = FxHashMap::default();
    term.walk(|part| {
        if let Form::Var(name) = part.form {
            *uses.entry(name).or_default() += 1;
        }
    });
    nest(term, &uses, &mut FxHashMap::default())
}

impl FromCps<'_, '_> {
    pub fn name(&mut self, variable: Var) -> Name {
        let text = self.program.variables.name(variable);
        *self.names.entry(variable).or_insert_with(|| self.builder.fresh_like(text))
    }

    fn under(&mut self, variables: &[Var], body: Term) -> Scope {
        let table = &self.program.variables;
        let binder = |&variable: &Var| Binder {
            name: self.name(variable),
            ty: Some(table.ty(variable)),
            is_library: (self.is_library)(table.span(variable)),
        };
        Scope::new(variables.iter().map(binder).collect(), body)
    }

    fn scope(&mut self, variables: &[Var], block: &Block) -> Scope {
        let body = self.block(block);
        self.under(variables, body)
    }

    fn atom(&mut self, atom: Atom) -> Term {
        match atom {
            Atom::Var(variable) => Term::var(self.name(variable)),
            Atom::Literal(literal) => Term::leaf(Form::Literal(literal)),
        }
    }

    fn atoms<'b>(&mut self, atoms: impl IntoIterator<Item = &'b Atom>) -> Vec<Scope> {
        atoms.into_iter().map(|&atom| self.atom(atom).into()).collect()
    }

    pub fn block(&mut self, block: &Block) -> Term {
        deep(|| {
            let exit = self.exit(&block.exit);
            block.statements.iter().rev().fold(exit, |rest, it| self.statement(it, rest))
        })
    }

    fn statement(&mut self, statement: &Statement, rest: Term) -> Term {
        match *statement {
            Statement::Let(variable, ref operation) => {
                Term::binding(self.operation(operation), self.under(&[variable], rest))
            }
            Statement::Unpack { hidden, value, package } => {
                let scope = Scope { type_binders: vec![hidden], ..self.under(&[value], rest) };
                Term::new(Form::Unpack, Vec::new(), vec![self.atom(package).into(), scope])
            }
            Statement::Define(Group { recursive: false, ref members, .. }) => {
                Term::binding(self.function(&members[0]), self.under(&[members[0].name], rest))
            }
            Statement::Define(Group { ref members, .. }) => {
                let names: Vec<_> = members.iter().map(|member| member.name).collect();
                let definitions = members.iter().map(|member| self.function(member));
                let group = Term::of(Form::Group, definitions.chain([rest]));
                Term::new(Form::Rec, Vec::new(), vec![self.under(&names, group)])
            }
            Statement::SetGlobal(..) => unreachable!("the stage `cps` has no globals"),
        }
    }

    fn function(&mut self, function: &Function) -> Term {
        let type_binders = function.type_parameters.clone();
        let scope = Scope { type_binders, ..self.scope(&function.parameters, &function.body) };
        Term::new(
            Form::Lambda { is_administrative: function.administrative },
            Vec::new(),
            vec![scope],
        )
    }

    fn operation(&mut self, operation: &Operation) -> Term {
        match *operation {
            Operation::Copy(value) => self.atom(value),
            Operation::Tuple(ref fields) => Term::new(Form::Tuple, Vec::new(), self.atoms(fields)),
            Operation::Select(index, tuple) => Term::of(Form::Select(index), [self.atom(tuple)]),
            Operation::Pack { witness, value, package } => {
                Term::typed(Form::Pack, vec![witness, package], [self.atom(value)])
            }
            Operation::Construct { ty, index, ref fields } => {
                Term::new(Form::Construct(index), vec![ty], self.atoms(fields))
            }
            Operation::Primitive { primitive, type_argument, ref arguments, ref failure } => {
                let parts = self.atoms(arguments.iter().chain(failure));
                Term::new(Form::Primitive(primitive), type_argument.into_iter().collect(), parts)
            }
            _ => unreachable!("the stage `cps` has no closures and no globals"),
        }
    }

    fn exit(&mut self, exit: &Exit) -> Term {
        match *exit {
            Exit::Call(ref call) => {
                let parts = self.atoms([&call.callee].into_iter().chain(&call.arguments));
                Term::new(Form::Call, call.type_arguments.clone(), parts)
            }
            Exit::Case { scrutinee, ref arms, ref default } => {
                let ty = scrutinee.ty(&self.program.variables, self.builder.store);
                let (data, _) = self.builder.store.as_data(ty).expect("the program was checked");
                let mut parts = self.atoms([&scrutinee]);
                parts.extend(arms.iter().map(|arm| self.scope(&arm.fields, &arm.body)));
                parts.extend(default.iter().map(|default| self.scope(&[], default)));
                let form = Form::Case(data, arms.iter().map(|arm| arm.constructor).collect());
                Term::new(form, Vec::new(), parts)
            }
            Exit::Switch { scrutinee, ref arms, ref default } => {
                let mut parts = self.atoms([&scrutinee]);
                let blocks = arms.iter().map(|arm| &arm.1).chain([default]);
                parts.extend(blocks.map(|block| self.scope(&[], block)));
                Term::new(Form::Switch(arms.iter().map(|arm| arm.0).collect()), Vec::new(), parts)
            }
            Exit::MatchTag { exception, tag, payload, ref matched, ref otherwise } => {
                let mut parts = self.atoms([&exception, &tag]);
                parts.extend([self.scope(&[payload], matched), self.scope(&[], otherwise)]);
                Term::new(Form::MatchTag, Vec::new(), parts)
            }
            Exit::Halt => Term::leaf(Form::Halt),
            Exit::Uncaught(exception) => Term::of(Form::Uncaught, [self.atom(exception)]),
        }
    }
}
