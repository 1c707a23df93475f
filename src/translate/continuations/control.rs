//! The translation of calls, branches, exceptions and continuations.

use super::Writing;
use super::terms::Translator;
use crate::il_cps::primitives::ExnOp;
use crate::il_direct::{Arm, Binding, Primitive, Term, TermId};
use crate::il_types::{Constructor, DataId, Kind, Type};

const RETURNED: u32 = 0;
const FAILED: u32 = 1;

impl Translator<'_, '_> {
    /// `⟦e⟧{k}`, where k is a variable or a λ.
    pub(super) fn control(&mut self, id: TermId, k: TermId) {
        let span = self.out.span(id);
        match self.out.term(id).clone() {
            // Rule Plotkin-NameParameter
            Term::Var(variable) => {
                let parameter = self.out.variable(variable, span);
                self.run(parameter, k);
            }
            // Rule Plotkin-Apply
            Term::Apply { function, argument } => {
                self.value(function);
                let argument = self.argument(id, argument);
                let call = self.out.add(Term::Apply { function, argument }, span);
                self.run(call, k);
            }
            // Rule Plotkin-TypeApply
            instance @ Term::TypeApply { function, .. } => {
                self.value(function);
                let call = self.out.add(instance, span);
                self.run(call, k);
            }
            // Rule Plotkin-Join
            Term::Join { label, mut parameters, target, body } => {
                let k = self.name("k", k);
                let target = self.block(span, |this| this.tail(target, k));
                if parameters.is_empty() {
                    parameters.push((self.out.new_variable("_"), Type::UNIT));
                }
                let function = self.out.lambdas(&parameters, target);
                self.bind(Binding::Value(label, function));
                self.tail(body, k);
            }
            Term::Jump { label, mut arguments } => {
                arguments.iter().for_each(|&argument| self.value(argument));
                if arguments.is_empty() {
                    arguments.push(self.out.unit(span));
                }
                let label = self.out.variable(label, span);
                self.jump(label, &arguments);
            }
            // Rule Plotkin-Raise
            Term::Raise { exception, again, .. } => {
                self.operand(exception);
                let raised = self.name("e", exception);
                if !again {
                    let arguments = vec![self.out.variable(raised, span)];
                    let primitive = Primitive::Exn(ExnOp::NoteRaise);
                    let note = Term::Primitive { primitive, type_argument: None, arguments };
                    let note = self.out.add(note, span);
                    self.name("_", note);
                }
                let raised = self.out.variable(raised, span);
                self.fail(raised);
            }
            // Rule Plotkin-Handle
            Term::Handle { body, exception, handler } => {
                let k = self.name("k", k);
                let handler = self.block(span, |this| this.tail(handler, k));
                let handler = self.out.lambdas(&[(exception, Type::EXN)], handler);
                let h = self.name("h", handler);
                let outer = self.handler.replace(h);
                self.tail(body, k);
                self.handler = outer;
            }
            // Rule Plotkin-Letcc
            Term::Letcc { continuation, body, .. } => {
                self.bind(Binding::Value(continuation, k));
                self.tail(body, continuation);
            }
            // Rule Plotkin-Throw
            Term::Throw { continuation, value, .. } => {
                self.value(continuation);
                self.value(value);
                self.jump(continuation, &[value]);
            }
            // Rule Plotkin-Branch
            branch => {
                let parts = branch.children();
                let count = (0..).take_while(|&index| branch.operand(index).is_some()).count();
                self.operands(&parts[..count]);
                let k = self.name("k", k);
                for &arm in &parts[count..] {
                    let translated = self.block(span, |this| this.tail(arm, k));
                    self.out.swap(arm, translated);
                }
                self.fill(id);
            }
        }
    }

    fn argument(&mut self, call: TermId, argument: TermId) -> TermId {
        // Rule Plotkin-NameCall
        if self.out.is_call_by_name(call) {
            return match *self.out.term(argument) {
                Term::Var(variable) if self.out.is_parameter_by_name(variable) => argument,
                _ => self.suspended(argument),
            };
        }
        self.value(argument);
        if !self.style.by_name {
            return argument;
        }
        // Rule Plotkin-StrictCall
        let ty = self.type_of(argument);
        let span = self.out.span(argument);
        self.computation(ty, span, |this, k| {
            let k = this.out.variable(k, span);
            this.jump(k, &[argument]);
        })
    }

    pub(super) fn jump(&mut self, target: TermId, arguments: &[TermId]) {
        let call = self.out.applied(target, arguments);
        self.fill(call);
    }

    /// Gives an exception to the failure continuation, or raises it if there is none.
    pub(super) fn fail(&mut self, exception: TermId) {
        let span = self.out.span(exception);
        let exit = match self.handler {
            Some(h) => Term::Apply { function: self.out.variable(h, span), argument: exception },
            None => Term::Raise { exception, ty: self.style.answer, again: false },
        };
        let exit = self.out.add(exit, span);
        self.fill(exit);
    }

    /// Rule Plotkin-Primitive. The `try` ends before either continuation runs.
    pub(super) fn guard(&mut self, id: TermId) {
        let span = self.out.span(id);
        let result = self.type_of(id);
        let value = self.out.new_variable_at("v", span);
        let mut step = self.out.wrap(id, |_| Term::Var(value));
        let mut carried = result;
        if [Type::FLOAT, Type::BITS].contains(&result) {
            step = self.out.add(Term::Tuple(vec![step]), span);
            carried = self.out.types().tuple(&[result]);
            self.out.wrap(id, |boxed| Term::Select(0, boxed));
        }
        let outcome = self.outcome();
        let ty = self.out.types().data(outcome, &[carried]);
        let body = self.out.add(Term::Construct { ty, index: RETURNED, fields: vec![step] }, span);
        let exception = self.out.new_variable_at("e", span);
        let fields = vec![self.out.variable(exception, span)];
        let handler = self.out.add(Term::Construct { ty, index: FAILED, fields }, span);
        let scrutinee = self.out.add(Term::Handle { body, exception, handler }, span);

        let raised = self.out.new_variable_at("e", span);
        let exception = self.out.variable(raised, span);
        let failed = self.block(span, |this| this.fail(exception));
        let rest = self.out.unit(span);
        let arms =
            vec![Arm::new(RETURNED, vec![value], rest), Arm::new(FAILED, vec![raised], failed)];
        let branch = self.out.add(Term::Case { scrutinee, arms, default: None }, span);
        self.fill(branch);
        self.go_on_at(rest);
    }

    /// `datatype outcome[α] = Returned(α) | Failed(exn)`
    fn outcome(&mut self) -> DataId {
        *self.outcome.get_or_insert_with(|| {
            let mut types = self.out.types();
            let outcome = types.new_datatype("outcome", &[Kind::TYPE]);
            let parameter = types.new_variable("a", Kind::TYPE);
            let constructors = [
                Constructor::new("Returned", &[types.variable(parameter)]),
                Constructor::new("Failed", &[Type::EXN]),
            ];
            self.out.declare(outcome, &[parameter], &constructors).expect("the kinds agree");
            outcome
        })
    }
}
