//! Expressions.

use super::Lowering;
use super::builtin::Argument;
use crate::direct::{Binding, Term, TermId};
use crate::elaborate::typed::{CONS, Expression, Form, Instance, Meaning, NIL};
use crate::elaborate::types::Ty;
use crate::primitive::{Literal, MemoryOp, Primitive};
use crate::source::deep;
use crate::types::Type;

/// A longer list is built a cell at a time, so that its elements are not all live at once.
const SHORT_LIST: usize = 16;

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> TermId {
        self.at(expression.span, |this| deep(|| this.form(&expression.form)))
    }

    fn form(&mut self, form: &Form) -> TermId {
        let term = match form {
            Form::Constant(constant, ty) => return self.constant(constant, *ty),
            Form::Instance(instance) => match self.already_run.remove(&self.span) {
                Some(value) => Term::Var(value),
                None => return self.instance(instance),
            },
            Form::Foreign(foreign) => return self.foreign(foreign),
            Form::Record(fields) => {
                return self.block(|this, bindings| {
                    let fields = this.fields(fields, bindings);
                    this.tuple(fields)
                });
            }
            Form::List(elements, ty) => {
                let ty = self.ty(*ty);
                return self.list(elements, ty);
            }
            Form::Vector(elements, element) => return self.vector(elements, *element),
            Form::Sequence(earlier, last) => {
                let steps =
                    earlier.iter().chain([last]).map(|step| self.expression(step)).collect();
                return self.sequence(steps);
            }
            Form::Let(declarations, body) => {
                return self.block(|this, bindings| {
                    declarations.iter().for_each(|each| this.declaration(each, false, bindings));
                    this.expression(body)
                });
            }
            Form::Apply(function, argument) => match &*function.form {
                Form::Instance(instance) => {
                    return self.applied_instance(instance, Argument::Source(argument));
                }
                _ => {
                    let function = self.expression(function);
                    let argument = self.expression(argument);
                    return self.written_call(function, argument);
                }
            },
            Form::Function(clauses) => return self.function(clauses),
            Form::Case(subject, arms) => return self.case(subject, arms),
            Form::Handle(body, arms) => return self.handle(body, arms),
            Form::Raise(exception, ty) => Term::Raise {
                exception: self.expression(exception),
                ty: self.ty(*ty),
                again: false,
            },
            Form::If(condition, careful, plain) if asks_about_reentry(condition) => {
                return self.expression(if self.may_reenter { careful } else { plain });
            }
            Form::If(condition, consequent, alternative) => {
                let [condition, consequent, alternative] =
                    [condition, consequent, alternative].map(|part| self.expression(part));
                return self.branch(condition, consequent, alternative);
            }
            Form::While(condition, body) => return self.while_loop(condition, body),
            Form::TypeFunction(variable, body) => {
                let (parameter, shadowed) = self.enter_binder(*variable);
                let body = self.expression(body);
                self.leave_binder(shadowed);
                Term::TypeLambda { parameter, body }
            }
            Form::TypeApply(function, argument) => Term::TypeApply {
                function: self.expression(function),
                argument: self.ty(*argument),
            },
            Form::Pack { witness, value, package } => Term::Pack {
                witness: self.ty(*witness),
                value: self.expression(value),
                package: self.ty(*package),
            },
        };
        self.add(term)
    }

    /// Rule Src-Lower-Record: the fields in the order of their labels. If they are written in
    /// another order, `bindings` evaluates them first.
    pub(super) fn fields(
        &mut self,
        fields: &[(usize, Expression)],
        bindings: &mut Vec<Binding>,
    ) -> Vec<TermId> {
        let in_order = fields.is_sorted_by_key(|(position, _)| position);
        let lower = |(position, field): &(usize, Expression)| {
            let term = self.expression(field);
            if in_order || matches!(*field.form, Form::Constant(..)) {
                return (*position, term);
            }
            let value = self.bind(term, bindings);
            (*position, self.var(value))
        };
        let mut terms: Vec<(usize, TermId)> = fields.iter().map(lower).collect();
        terms.sort_unstable();
        terms.into_iter().map(|(_, term)| term).collect()
    }

    fn nil(&mut self, ty: Type) -> TermId {
        self.add(Term::Construct { ty, index: NIL, fields: Vec::new() })
    }

    fn cons(&mut self, ty: Type, first: TermId, rest: TermId) -> TermId {
        self.add(Term::Construct { ty, index: CONS, fields: vec![first, rest] })
    }

    /// Rule Src-Lower-List
    fn list(&mut self, elements: &[Expression], ty: Type) -> TermId {
        let mut terms: Vec<TermId> =
            elements.iter().map(|element| self.expression(element)).collect();
        let nil = self.nil(ty);
        if terms.len() <= SHORT_LIST {
            return terms.into_iter().rev().fold(nil, |rest, first| self.cons(ty, first, rest));
        }
        let is_constant = elements
            .iter()
            .all(|element| element.is_value() && self.parameters_run_by(element).is_empty());
        if is_constant {
            terms.reverse();
        }
        self.block(|this, bindings| {
            let built = terms.into_iter().fold(nil, |rest, first| {
                let cell = this.cons(ty, first, rest);
                let cell = this.bind_as(cell, bindings, |this| this.temporary("list"));
                this.var(cell)
            });
            if is_constant { built } else { this.reversed(built, ty) }
        })
    }

    /// Rule Src-Lower-Vector. No element that may capture a continuation runs once the array is made.
    fn vector(&mut self, elements: &[Expression], element: Ty) -> TermId {
        let on_array = |this: &mut Self, op, arguments| {
            this.source_primitive(Primitive::Memory(op), Some(element), arguments)
        };
        let is_constant = (elements.iter())
            .all(|element| element.is_value() && self.parameters_run_by(element).is_empty());
        self.block(|this, bindings| {
            let mut terms = Vec::new();
            for element in elements {
                let mut term = this.expression(element);
                if !is_constant && !matches!(*element.form, Form::Constant(..)) {
                    let value = this.bind(term, bindings);
                    term = this.var(value);
                }
                terms.push(term);
            }
            let Some((&first, rest)) = terms.split_first() else {
                return on_array(this, MemoryOp::ArrayEmpty, Vec::new());
            };
            let length = this.literal(Literal::Int(terms.len() as i64));
            let array = on_array(this, MemoryOp::ArrayNew, vec![length, first]);
            let array = this.bind_as(array, bindings, |this| this.temporary("vector"));
            for (&term, index) in rest.iter().zip(1..) {
                let arguments = vec![this.var(array), this.literal(Literal::Int(index)), term];
                let store = on_array(this, MemoryOp::ArraySet, arguments);
                this.discard(store, bindings);
            }
            this.var(array)
        })
    }

    fn reversed(&mut self, list: TermId, ty: Type) -> TermId {
        let pair = self.store.tuple(&[ty, ty]);
        let nil = self.nil(ty);
        let start = self.tuple(vec![list, nil]);
        self.run_loop("reverse", (pair, ty), start, |this, reverse, state| {
            let left = this.select(0, state);
            let done = this.select(1, state);
            this.case_of_list(left, done, |this, first, rest| {
                let first = this.var(first);
                let rest = this.var(rest);
                let done = this.select(1, state);
                let done = this.cons(ty, first, done);
                let next = this.tuple(vec![rest, done]);
                this.call(reverse, next)
            })
        })
    }

    fn while_loop(&mut self, condition: &Expression, body: &Expression) -> TermId {
        let start = self.unit();
        self.run_loop("repeat", (Type::UNIT, Type::UNIT), start, |this, repeat, _| {
            let condition = this.expression(condition);
            let body = this.expression(body);
            let again = this.unit();
            let done = this.unit();
            let again = this.call(repeat, again);
            let round = this.sequence(vec![body, again]);
            this.branch(condition, round, done)
        })
    }
}

/// Note [Re-entry]
///
/// A call that captures its continuation may return more than once, so a loop that stores its
/// results in a buffer may come back to a buffer that it has already given away. The library guards
/// such a loop with `if Primitive.may_reenter`, which is true in a program that names a control
/// operator. Only the branch that is taken is lowered, so no other program pays for the guard.
/// The careful branch watches `Reentrant.captures`, and copies only once that has changed.
fn asks_about_reentry(condition: &Expression) -> bool {
    matches!(&*condition.form, Form::Instance(Instance { meaning: Meaning::MayReenter, .. }))
}
