//! Rule Name-Mark: tells `--evaluation=by-name` what it may change. See Note [By name].

use super::Lowering;
use crate::direct::{Binding, TermId, Var};
use crate::elaborate::typed::{Expression, Form, Instance, Match, Meaning, PatternForm};
use crate::source::{Origin, Span};

impl Lowering<'_> {
    pub(super) fn is_in_the_users_code(&self) -> bool {
        self.sources.file(self.span.file).origin == Origin::User
    }

    /// An application that is written in the source.
    pub(super) fn written_call(&mut self, function: TermId, argument: TermId) -> TermId {
        let call = self.apply(function, argument);
        if self.is_in_the_users_code() {
            self.program.by_name.calls.insert(call);
        }
        call
    }

    /// Marks the parameters that no clause looks into.
    pub(super) fn mark_parameters(&mut self, parameters: &[Var], clauses: &Match) {
        for (index, &parameter) in parameters.iter().enumerate() {
            let is_variable = clauses.arms.iter().all(|clause| {
                let form = &*clause.patterns[index].form;
                matches!(form, PatternForm::Wildcard | PatternForm::Bind(_, None))
            });
            if is_variable && self.is_in_the_users_code() {
                self.program.by_name.parameters.insert(parameter);
            }
        }
    }

    /// The marked parameters that evaluating a syntactic value would run, in order.
    pub(super) fn parameters_run_by(&self, value: &Expression) -> Vec<(Span, Var)> {
        let mut found = Vec::new();
        let mut waiting = vec![value];
        while let Some(expression) = waiting.pop() {
            match &*expression.form {
                Form::Instance(Instance { meaning: Meaning::Variable(variable), .. }) => {
                    let var = self.values.get(variable).copied();
                    let var = var.filter(|&var| self.program.by_name.parameters.contains(var));
                    found.extend(var.map(|var| (expression.span, var)));
                }
                Form::Record(fields) => waiting.extend(fields.iter().rev().map(|(_, part)| part)),
                Form::List(elements, _) | Form::Vector(elements, _) => {
                    waiting.extend(elements.iter().rev())
                }
                Form::Pack { value: part, .. } | Form::Apply(_, part) => waiting.push(part),
                _ => {}
            }
        }
        found
    }

    /// A polymorphic value is evaluated at each instantiation, so its parameters run before it.
    pub(super) fn run_parameters_first(&mut self, value: &Expression, bindings: &mut Vec<Binding>) {
        for (span, parameter) in self.parameters_run_by(value) {
            let parameter = self.var(parameter);
            let result = self.bind(parameter, bindings);
            self.already_run.insert(span, result);
        }
    }
}
