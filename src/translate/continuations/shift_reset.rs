//! What `shift` and `reset` are in continuation-passing style.

use super::Writing;
use super::operators::{Operators, Shift};
use super::terms::Translator;
use super::types::{DELIMITED, ESCAPED};
use crate::il_cps::primitives::{MemoryOp, WordOp};
use crate::il_direct::{Arm, Binding, Literal, Primitive, Span, Term, TermId, Var};
use crate::il_types::{Outline, Type};

impl Translator<'_, '_> {
    /// Rule Shift-Delimit
    pub(super) fn define_delimit(&mut self, span: Span) {
        let Some(Operators { delimited, inside, delimit, .. }) = self.operators else { return };
        let outside = self.truth(false, span);
        let flag = self.on_flag(MemoryOp::RefNew, vec![outside], span);
        self.bind(Binding::Value(inside, flag));

        let body = self.out.new_variable("body");
        let delimited = self.translated(delimited);
        let computation = self.computation(delimited, span, |this, k| {
            let flag = this.out.variable(inside, span);
            let outer = this.on_flag(MemoryOp::RefGet, vec![flag], span);
            let outer = this.name("outer", outer);
            let set = |this: &mut Self, value| {
                let flag = this.out.variable(inside, span);
                let step = this.on_flag(MemoryOp::RefSet, vec![flag, value], span);
                this.name("_", step);
            };
            let running = this.truth(true, span);
            set(this, running);
            let function = this.out.variable(body, span);
            let argument = this.out.unit(span);
            let answer = this.out.applied(function, &[argument]);
            let answer = this.name("a", answer);
            let outer = this.out.variable(outer, span);
            set(this, outer);

            let exits = [(DELIMITED, k)].into_iter().chain(this.handler.map(|h| (ESCAPED, h)));
            let arm = |(constructor, exit)| {
                let field = this.out.new_variable("x");
                let [exit, argument] = [exit, field].map(|it| this.out.variable(it, span));
                Arm::new(constructor, vec![field], this.out.applied(exit, &[argument]))
            };
            let arms = exits.map(arm).collect();
            let [scrutinee, other] = [answer; 2].map(|it| this.out.variable(it, span));
            let branch = this.out.add(Term::Case { scrutinee, arms, default: Some(other) }, span);
            this.fill(branch);
        });
        let body_type = self.out.types().arrow(Type::UNIT, self.style.answer);
        let function = self.out.lambdas(&[(body, body_type)], computation);
        self.bind(Binding::Value(delimit, function));
    }

    /// If this λ is `reset` or `shift`, gives it its body.
    pub(super) fn define_operator(&mut self, id: TermId) -> bool {
        let Some(operators) = self.operators else { return false };
        let Term::Lambda { parameter, annotation, body } = *self.out.term(id) else { return false };
        let span = self.out.span(id);
        let definition = if operators.reset == Some(id) {
            // Rule Shift-Reset
            let function = self.out.variable(parameter, span);
            let argument = self.out.unit(span);
            let answer = self.call_delimited(operators, function, argument);
            self.delimiting(operators, answer)
        } else if let Some(shift) = operators.shift.filter(|shift| shift.function == id) {
            let Outline::Arrow(resumption, _) = self.out.types().outline(annotation) else {
                unreachable!("`shift` takes a function")
            };
            let Outline::Arrow(hole, _) = self.out.types().outline(resumption) else {
                unreachable!("`shift` gives it a function")
            };
            let function = self.out.variable(parameter, span);
            self.shifting(operators, shift, function, hole)
        } else {
            return false;
        };
        self.out.swap(body, definition);
        true
    }

    /// Rule Shift-Shift
    fn shifting(&mut self, operators: Operators, shift: Shift, body: TermId, hole: Type) -> TermId {
        let span = self.out.span(body);
        self.computation(hole, span, |this, k| {
            shift.captures.into_iter().for_each(|counter| this.count_capture(counter, span));
            let value = this.out.new_variable("y");
            let [k, argument] = [k, value].map(|it| this.out.variable(it, span));
            let resumed = this.out.applied(k, &[argument]);
            let resumed = this.delimiting(operators, resumed);
            let resumption = this.out.lambdas(&[(value, hole)], resumed);
            let shifted = this.call_delimited(operators, body, resumption);

            let tag = this.out.variable(shift.unset, span);
            let exception = this.out.bare_exception(tag);
            let unset = this.block(span, |this| this.fail(exception));
            let flag = this.out.variable(operators.inside, span);
            let scrutinee = this.on_flag(MemoryOp::RefGet, vec![flag], span);
            let arms = vec![Arm::new(0, Vec::new(), unset), Arm::new(1, Vec::new(), shifted)];
            let branch = this.out.add(Term::Case { scrutinee, arms, default: None }, span);
            this.fill(branch);
        })
    }

    fn count_capture(&mut self, counter: Var, span: Span) {
        let [read, written] = [counter; 2].map(|it| self.out.variable(it, span));
        let one = self.out.add(Term::Literal(Literal::Word(1)), span);
        let mut apply = |primitive, type_argument, arguments| {
            self.out.add(Term::Primitive { primitive, type_argument, arguments }, span)
        };
        let count = apply(Primitive::Memory(MemoryOp::RefGet), Some(Type::WORD), vec![read]);
        let next = apply(Primitive::Word(WordOp::Add), None, vec![count, one]);
        let step =
            apply(Primitive::Memory(MemoryOp::RefSet), Some(Type::WORD), vec![written, next]);
        self.name("_", step);
    }

    /// `function argument Delimited Escaped`: a call with the empty continuation.
    fn call_delimited(
        &mut self,
        operators: Operators,
        function: TermId,
        argument: TermId,
    ) -> TermId {
        let span = self.out.span(function);
        let delimited = self.translated(operators.delimited);
        let mut arguments = vec![argument, self.answering(DELIMITED, delimited, span)];
        if self.style.needs.handlers {
            arguments.push(self.answering(ESCAPED, Type::EXN, span));
        }
        self.out.applied(function, &arguments)
    }

    /// `delimit (λ_. answer)`
    fn delimiting(&mut self, operators: Operators, answer: TermId) -> TermId {
        let delimit = self.out.variable(operators.delimit, self.out.span(answer));
        let body = self.out.delayed(answer);
        self.out.applied(delimit, &[body])
    }

    fn truth(&mut self, value: bool, span: Span) -> TermId {
        self.out.add(Term::Construct { ty: Type::BOOL, index: value.into(), fields: vec![] }, span)
    }

    fn on_flag(&mut self, operation: MemoryOp, arguments: Vec<TermId>, span: Span) -> TermId {
        let primitive = Primitive::Memory(operation);
        self.out
            .add(Term::Primitive { primitive, type_argument: Some(Type::BOOL), arguments }, span)
    }
}
