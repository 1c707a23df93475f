//! The reduction rules. Each is given a redex whose operands are values, and leaves the reduct in focus.

use super::engine::{End, Engine, Environment, Stepped, closure, opened, plugged};
use super::machine::closed;
use super::memory::{Cell, Contents};
use super::term::{Binder, Form, Language, Scope, Term};
use crate::primitive::{ExnOp, Primitive};

const NONE: &Environment = &Vec::new();

impl Engine<'_> {
    pub(super) fn reduce(&mut self, redex: &Term, environment: &Environment) -> Stepped {
        let parts = &redex.parts;
        let operands: Vec<_> = redex.bodies().take(self.operands(redex)).cloned().collect();
        match redex.form {
            Form::Apply => self.apply(redex.part(0), closed(redex.part(1), environment)),
            // (Λα. e)[τ] → e[τ/α]        (λ[α]⟨x, …⟩. e)[τ] ⟨v, …⟩ → e[τ/α][v/x, …]
            Form::TypeApply | Form::Call => {
                let (function, captured) = self.function(&operands[0])?;
                self.enter(&function.parts[0], &redex.types, &operands[1..], &captured);
                Ok(if operands.len() == 1 && self.language == Language::Direct {
                    "Step-TypeBeta"
                } else {
                    "Step-Beta"
                })
            }
            // πᵢ ⟨v₀, …⟩ → vᵢ
            Form::Select(index) => match (&operands[0].form, operands[0].parts.get(index as usize))
            {
                (Form::Tuple, Some(field)) => self.give(&field.body, "Step-Select"),
                _ => Err(self.stuck(&operands, "the operand is not a tuple with that field")),
            },
            // let x = v in e → e[v/x]
            Form::Let => {
                let value = self.named_if_library(parts[1].binders[0], &operands[0]);
                self.enter(&parts[1], &[], &[value], environment);
                Ok("Step-Let")
            }
            Form::Rec => self.define(&parts[0], environment),
            // unpack [α, x] = pack [τ, v] as σ in e → e[τ/α][v/x]
            Form::Unpack if matches!(operands[0].form, Form::Pack) => {
                let contents = [operands[0].part(0).clone()];
                self.enter(&parts[1], &operands[0].types[..1], &contents, environment);
                Ok("Step-Unpack")
            }
            // case C(v, …) of … C(x, …) ⇒ e … → e[v/x, …]
            Form::Case(_, ref constructors) if let Form::Construct(index) = operands[0].form => {
                let arm = constructors.iter().position(|&it| it == index);
                let fields: Vec<_> = operands[0].bodies().cloned().collect();
                self.enter(
                    &parts[1 + arm.unwrap_or(constructors.len())],
                    &[],
                    &fields,
                    environment,
                );
                Ok(if self.language == Language::Untyped { "Step-If" } else { "Step-Case" })
            }
            Form::Switch(ref constants) if let Form::Literal(constant) = operands[0].form => {
                let arm = constants.iter().position(|&it| it == constant);
                self.focus(redex.part(1 + arm.unwrap_or(constants.len())), environment);
                Ok("Step-Switch")
            }
            Form::MatchTag => {
                match self.payload(&operands[0], &operands[1])? {
                    Some(payload) => self.enter(&parts[2], &[], &[payload], environment),
                    None => self.focus(redex.part(3), environment),
                }
                Ok("Step-Match")
            }
            Form::Primitive(primitive) => self.primitive(primitive, &redex.types, &operands),
            Form::Infix(operator) => self.infix(operator, &operands),
            Form::Raise => self.raise(&operands[0]),
            // try v handle x ⇒ e → v
            Form::Handle => self.give(&operands[0], "Step-Try"),
            Form::Letcc => self.capture(redex, environment),
            // E[throw(κ, v)] → E′[v], where the store has E′ at κ
            Form::Throw
                if let Form::Location(index) = operands[0].form
                    && let Contents::Continuation(context, _) =
                        &self.memory.cells[index].contents =>
            {
                self.stack = context.clone();
                self.give(&operands[1], "Step-Throw")
            }
            // ⟨v⟩ → v
            Form::Reset => self.give(&operands[0], "Step-Reset"),
            Form::Shift => self.shift(&parts[0], environment),
            Form::Halt => Err(End::Halt),
            Form::Uncaught => Err(self.uncaught(&operands[0])),
            _ => Err(self.stuck(&operands[..1], "the operand is not of the form that is needed")),
        }
    }

    /// In IL-CPS, an operation and the `let` that names its result are one redex.
    pub(super) fn give(&mut self, value: &Term, rule: &'static str) -> Stepped {
        match self.stack.pop_if(|_| self.language == Language::Cps) {
            Some(frame) => {
                let value = std::slice::from_ref(value);
                self.enter(&frame.term.parts[1], &[], value, &frame.environment);
            }
            None => self.focus(value, NONE),
        }
        Ok(rule)
    }

    /// Blames a free variable, if one of the operands is that.
    pub(super) fn stuck(&self, operands: &[Term], reason: &'static str) -> End {
        let name = operands.iter().find_map(|operand| match operand.form {
            Form::Var(name) => Some(self.builder.store.name(name.text).into_owned()),
            _ => None,
        });
        name.map_or(End::Stuck(reason), End::Open)
    }

    /// The abstraction that a value is or names, and its environment.
    fn function(&self, value: &Term) -> Result<(Term, Environment), End> {
        let (function, environment) = match value.form {
            Form::Location(index)
                if let Contents::Definition(term) = &self.memory.cells[index].contents =>
            {
                opened(term)
            }
            _ => opened(value),
        };
        match function.form {
            Form::Lambda { .. } | Form::TypeLambda => Ok((function, environment)),
            _ => Err(self.stuck(&[function], "what is applied is not a function")),
        }
    }

    fn apply(&mut self, operator: &Term, argument: Term) -> Stepped {
        let fixed = |function: &Term| function.clone().applied(operator.clone());
        match operator.form {
            // ID v → v
            Form::Identity => return self.give(&argument, "Step-Identity"),
            // Y f v → f (Y f) v
            Form::Apply => {
                return self.give(&fixed(operator.part(1)).applied(argument), "Step-Fix");
            }
            // Y e → e (Y e), by name
            Form::Fix => {
                let again = operator.clone().applied(argument.clone());
                return self.give(&argument.applied(again), "Step-Fix");
            }
            _ => {}
        }
        // (λx₁ … xₙ. e) v₁ … vₙ → e[v₁/x₁, …, vₙ/xₙ]
        let (function, captured) = self.function(operator)?;
        let Scope { binders, body, .. } = &function.parts[0];
        let mut arguments = vec![argument];
        while arguments.len() < binders.len()
            && let Some(next) = self.next_argument()
        {
            arguments.push(next);
        }
        let (given, waiting) = binders.split_at(arguments.len());
        let mut body = body.clone();
        if !waiting.is_empty() {
            let rest = Scope::new(waiting.to_vec(), body);
            body = Term::new(function.form.clone(), Vec::new(), vec![rest]);
        }
        self.enter(&Scope::new(given.to_vec(), body), &[], &arguments, &captured);
        Ok("Step-Beta")
    }

    /// Takes the argument to which the redex is applied, if that is ready.
    fn next_argument(&mut self) -> Option<Term> {
        let frame = self.stack.last().filter(|_| !self.method.is_machine())?;
        let is_ready = matches!(frame.term.form, Form::Apply)
            && frame.index == 0
            && (self.method.is_by_name() || frame.term.part(1).is_value);
        if is_ready { Some(self.widen()?.term.part(1).clone()) } else { None }
    }

    fn allocate_definition(&mut self, binder: Binder, definition: Term) -> Term {
        let name = self.builder.store.name(binder.name.text).into_owned();
        let contents = Contents::Definition(definition);
        self.memory.allocate(Cell { name, ty: binder.ty, contents, is_library: self.is_in_library })
    }

    /// A function of the library keeps its name, as a recursive one does.
    fn named_if_library(&mut self, binder: Binder, value: &Term) -> Term {
        let is_function = matches!(value.form, Form::Lambda { .. } | Form::TypeLambda);
        if self.is_in_library && self.stack.is_empty() && is_function {
            return self.allocate_definition(binder, value.clone());
        }
        value.clone()
    }

    /// let rec f = v in e → e[ℓ/f], and the store gets v[ℓ/f] at ℓ
    fn define(&mut self, scope: &Scope, environment: &Environment) -> Stepped {
        let indices = (self.memory.cells.len()..).take(scope.binders.len());
        let locations: Vec<_> = indices.map(|index| Term::leaf(Form::Location(index))).collect();
        let group = self.builder.instantiate(scope, &[], &locations);
        for (&binder, definition) in scope.binders.iter().zip(group.bodies()) {
            self.allocate_definition(binder, closed(definition, environment));
        }
        self.focus(group.part(locations.len()), environment);
        Ok("Step-Rec")
    }

    /// The payload of `exception`, if it was made with `tag`.
    fn payload(&self, mut exception: &Term, tag: &Term) -> Result<Option<Term>, End> {
        while let Form::Primitive(Primitive::Runtime(_)) = exception.form {
            exception = exception.part(0);
        }
        let Form::Primitive(Primitive::Exn(ExnOp::Make)) = exception.form else {
            return Err(self.stuck(std::slice::from_ref(exception), "this is not an exception"));
        };
        let is_same = match (&exception.part(0).form, &tag.form) {
            (Form::Literal(own), Form::Literal(other)) => own == other,
            (Form::Location(own), Form::Location(other)) => own == other,
            (Form::Var(own), Form::Var(other)) if own == other => true,
            (Form::Var(_), _) | (_, Form::Var(_)) => {
                return Err(self.stuck(&[exception.part(0).clone(), tag.clone()], "no tag"));
            }
            _ => false,
        };
        Ok(is_same.then(|| exception.part(1).clone()))
    }

    /// The depth of the innermost frame of some form.
    fn nearest(&self, is_wanted: impl Fn(&Form) -> bool) -> Option<usize> {
        self.stack.iter().rposition(|frame| is_wanted(&frame.term.form))
    }

    /// try E[raise v] handle x ⇒ e → e[v/x], where E has no handler
    fn raise(&mut self, exception: &Term) -> Stepped {
        let Some(depth) = self.nearest(|form| matches!(form, Form::Handle)) else {
            return Err(self.uncaught(exception));
        };
        self.redex.truncate(depth);
        let handler = self.stack.split_off(depth).swap_remove(0);
        let exception = std::slice::from_ref(exception);
        self.enter(&handler.term.parts[1], &[], exception, &handler.environment);
        Ok("Step-Handle")
    }

    /// E[letcc k in e] → E[e[κ/k]], and the store gets E at κ
    fn capture(&mut self, redex: &Term, environment: &Environment) -> Stepped {
        let name = self.builder.fresh("x");
        let hole = Binder { name, ty: Some(redex.types[0]), is_library: false };
        let function =
            Term::function(Scope::new(vec![hole], plugged(&self.stack, Term::var(name))));
        let location = self.memory.allocate(Cell {
            name: "κ".to_owned(),
            ty: redex.parts[0].binders[0].ty,
            contents: Contents::Continuation(self.stack.clone(), function),
            is_library: false,
        });
        self.enter(&redex.parts[0], &[], &[location], environment);
        Ok("Step-Letcc")
    }

    /// ⟨E[ξc. e]⟩ → ⟨let c = λx. ⟨E[x]⟩ in e⟩, where E has no reset
    fn shift(&mut self, scope: &Scope, environment: &Environment) -> Stepped {
        let depth = self.nearest(|form| matches!(form, Form::Reset));
        let depth = depth.ok_or(End::Stuck("the shift has no reset around it"))?;
        self.redex.truncate(depth);
        let hole = self.builder.fresh("x");
        let context = plugged(&self.stack.split_off(depth), Term::var(hole));
        let function = Term::lambda(&[hole], self.builder.renamed(&context));
        let reduct = Term::of(Form::Reset, [Term::binding(function, scope.clone())]);
        self.focus(&closure(reduct, environment), NONE);
        Ok("Step-Shift")
    }
}
