//! The transitions of the CEK machine and of Krivine's, other than those that reduce a redex.

use super::engine::{End, Engine, Environment, Frame, Stepped, closure, needed};
use super::term::{Form, Language, Term};

/// `term` with no need of an environment. A variable is looked up, and code becomes a closure.
pub(super) fn closed(term: &Term, environment: &Environment) -> Term {
    match term.form {
        _ if environment.is_empty() => term.clone(),
        Form::Var(name) => {
            let found = environment.iter().rfind(|(bound, _)| *bound == name);
            found.map_or(term, |(_, value)| value).clone()
        }
        Form::Closure => term.clone(),
        Form::Lambda { .. } | Form::TypeLambda => closure(term.clone(), &needed(term, environment)),
        _ if term.is_value => term.map(|part| closed(part, environment)),
        _ => closure(term.clone(), &needed(term, environment)),
    }
}

impl Engine<'_> {
    pub(super) fn transition(&mut self) -> Stepped {
        let control = self.control.clone();
        let environment = self.environment.clone();
        if control.is_value && !environment.is_empty() {
            self.focus(&closed(&control, &environment), &Vec::new());
            let is_variable = matches!(control.form, Form::Var(_));
            return Ok(if is_variable { "Machine-Variable" } else { "Machine-Close" });
        }
        if control.is_value {
            let Frame { term, index, environment } = self.stack.pop().ok_or(End::Value)?;
            let filled = term.with_part(index, control);
            return self.continue_at(filled, index + 1, &environment, "Machine-Next");
        }
        self.continue_at(control, 0, &environment, "Machine-Push")
    }

    /// Turns to the operand `index` of `term` by the rule `turn`, or reduces it if there is none.
    fn continue_at(
        &mut self,
        mut term: Term,
        mut index: usize,
        environment: &Environment,
        turn: &'static str,
    ) -> Stepped {
        // The values of IL-CPS take no steps, so a call never needs the stack.
        let operands = self.operands(&term);
        while self.language == Language::Cps && index < operands && term.part(index).is_value {
            term = term.with_part(index, closed(term.part(index), environment));
            index += 1;
        }
        if index < operands {
            self.focus(term.part(index), environment);
            let rest = needed(&term.with_part(index, Term::leaf(Form::Hole)), environment);
            self.stack.push(Frame { term, index, environment: rest });
            return Ok(turn);
        }
        if term.is_value {
            self.focus(&closed(&term, environment), &Vec::new());
            return Ok("Machine-Build");
        }
        self.reduce(&term, environment)
    }
}
