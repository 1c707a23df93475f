//! Derivations of `Γ ⊢ v : τ` and `Γ ⊢ e : 0` in IL-CPS.

use super::record::Record;
use super::wording::{self, Language};
use super::{Derivation, Style};
use crate::cps::{Atom, Exit, Operation, Program, Statement, Subject, Var, check_observed};
use crate::types::text::{Doc, Entity, Printer};
use crate::types::{Observer, Store, Type, TypeVar};
use pretty::Arena;

/// Of a program without code. There is no derivation if a declaration is refused.
pub(crate) fn of_cps(program: &Program, store: &mut Store, style: Style) -> Option<Derivation> {
    let mut observer = WithoutCopies { record: Record::default(), is_copy: Vec::new() };
    let error = check_observed(program, store, &mut observer).err().map(|(_, error)| error);
    let record = observer.record;
    record.nodes.first()?;
    let nodes = record.shown(style.limit);
    let arena = Arena::new();
    let printer = &mut Printer::new(&arena, store, &program.datatypes, style.spelling);
    let total = record.nodes.len();
    let mut derivation =
        wording::derivation(&Cps(program), printer, &nodes, error.as_deref(), total);
    derivation.define_types(printer);
    Some(derivation)
}

/// An operation that is only its operand has no rule of its own.
struct WithoutCopies<'p> {
    record: Record<Subject<'p>, Var>,
    /// For each judgement that is open.
    is_copy: Vec<bool>,
}

impl<'p> Observer<Subject<'p>, Var> for WithoutCopies<'p> {
    fn begin(&mut self, subject: Subject<'p>, types: &[TypeVar], values: &[Var]) {
        let is_copy = matches!(subject, Subject::Operation(Operation::Copy(_)));
        self.is_copy.push(is_copy);
        if !is_copy {
            self.record.begin(subject, types, values);
        }
    }

    fn conclude(&mut self, ty: Option<Type>) {
        if self.is_copy.pop() == Some(false) {
            self.record.conclude(ty);
        }
    }
}

struct Cps<'p>(&'p Program);

impl<'p> Language for Cps<'p> {
    type Subject = Subject<'p>;
    type Var = Var;

    fn rule(&self, subject: Subject<'p>) -> &'static str {
        match subject {
            Subject::Atom(Atom::Var(_)) => "Cps-Var",
            Subject::Atom(Atom::Literal(_)) => "Cps-Literal",
            Subject::Function(_) => "Cps-Lambda",
            Subject::Operation(operation) => match operation {
                Operation::Copy(atom) => self.rule(Subject::Atom(*atom)),
                Operation::Tuple(_) => "Cps-Tuple",
                Operation::Select(..) => "Cps-Select",
                Operation::Pack { .. } => "Cps-Pack",
                Operation::Construct { .. } => "Cps-Construct",
                Operation::Primitive { .. } => "Cps-Primitive",
                Operation::Closure { .. } => "Cps-Closure",
                Operation::Captured(..) => "Cps-Captured",
                Operation::CodeOf(_) => "Cps-CodeOf",
                Operation::GetGlobal(_) => "Cps-GetGlobal",
            },
            Subject::Expression(block, start) => match (block.statements.get(start), &block.exit) {
                (Some(Statement::Let(..) | Statement::Define(_)), _) => "Cps-Define",
                (Some(Statement::Unpack { .. }), _) => "Cps-Unpack",
                (Some(Statement::SetGlobal(..)), _) => "Cps-SetGlobal",
                (None, Exit::Call(_)) => "Cps-Call",
                (None, Exit::Case { .. }) => "Cps-Case",
                (None, Exit::Switch { .. }) => "Cps-Switch",
                (None, Exit::MatchTag { .. }) => "Cps-Match",
                (None, Exit::Uncaught(_)) => "Cps-Uncaught",
                // It cannot fail, so it has no name among the rules.
                (None, Exit::Halt) => "halt",
            },
        }
    }

    fn bind<'a>(&self, printer: &mut Printer<'a>, variable: Var) -> Doc<'a> {
        printer.binder(Entity::Variable(variable.as_u32()), self.0.variables.name(variable))
    }

    fn type_of(&self, variable: Var) -> Option<Type> {
        self.0.variables.recorded_type(variable)
    }

    fn term<'a>(&self, printer: &mut Printer<'a>, subject: Subject<'p>, levels: usize) -> Doc<'a> {
        self.0.excerpt(printer, subject, levels)
    }
}
