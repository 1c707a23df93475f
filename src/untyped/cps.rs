//! The conversions of untyped terms to CPS. They share their equations, and differ in four choices:
//! how a function takes its continuation, whether `⟦e⟧` is a function at run time, whether an
//! operation's result is named, and whether a known continuation is applied during the conversion.

use super::Supply;
use super::direct_style::strict_variables;
use crate::source::deep;
use crate::step::{Form, Name, Scope, Term};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conversion {
    /// `λk x. e`
    ContinuationFirst,
    /// `λx k. e`
    ContinuationLast,
    /// The same, with each result named by `let`.
    Named,
    /// `λx. λk. e`, and `⟦e⟧ = λk. …`
    PlotkinValue,
    PlotkinName,
    /// Plotkin's, with `⟦e⟧` applied to its continuation during the conversion.
    Static,
    /// Also applies a continuation that is a λ.
    Smart,
    /// Also applies a continuation that the conversion wrote.
    OnePass,
}

use Conversion::*;

pub(super) fn convert(
    conversion: Conversion,
    term: &Term,
    continuation: Option<&Term>,
    mut names: Supply,
) -> Term {
    let term = &names.plain(term, conversion == PlotkinName);
    let mut converter = Converter { conversion, names, strict: strict_variables(term) };
    match continuation {
        Some(k) => converter.then(term, k.clone()),
        None if converter.is_plotkin() => converter.computation(term),
        None => {
            let k = Term::var(converter.names.fresh("k"));
            converter.then(term, k)
        }
    }
}

fn administrative(name: Name, body: Term) -> Term {
    let scope = Scope::untyped(&[name], body);
    Term::new(Form::Lambda { is_administrative: true }, Vec::new(), vec![scope])
}

struct Converter<'a, 's> {
    conversion: Conversion,
    names: Supply<'a, 's>,
    strict: FxHashSet<Name>,
}

impl Converter<'_, '_> {
    fn is_plotkin(&self) -> bool {
        matches!(self.conversion, PlotkinValue | PlotkinName)
    }

    fn is_curried(&self) -> bool {
        !matches!(self.conversion, ContinuationFirst | ContinuationLast | Named)
    }

    /// `λk. ⟦e⟧ k`
    fn computation(&mut self, term: &Term) -> Term {
        let k = self.names.fresh("k");
        administrative(k, self.equation(term, Term::var(k)))
    }

    /// `⟦e⟧ k`
    fn then(&mut self, term: &Term, k: Term) -> Term {
        if self.is_plotkin() { self.computation(term).applied(k) } else { self.equation(term, k) }
    }

    /// `k v`
    fn give(&mut self, k: Term, value: Term) -> Term {
        let is_applied_now = match (self.conversion, &k.form) {
            (Smart, Form::Lambda { .. }) => k.parts[0].binders.len() == 1,
            (OnePass, &Form::Lambda { is_administrative }) => {
                is_administrative && k.parts[0].binders.len() == 1
            }
            _ => false,
        };
        match is_applied_now {
            true => self.names.builder.instantiate(&k.parts[0], &[], &[value]),
            false => k.applied(value),
        }
    }

    /// `k (operation)`, or `let z = operation in k z`.
    fn give_result(&mut self, k: Term, stem: &'static str, operation: Term) -> Term {
        if let ContinuationFirst | ContinuationLast = self.conversion {
            return k.applied(operation);
        }
        let name = self.names.fresh(stem);
        Term::let_in(name, operation, self.give(k, Term::var(name)))
    }

    /// A function of `x` and `k`.
    fn function(&self, x: Name, k: Name, body: Term) -> Term {
        match self.conversion {
            ContinuationFirst => Term::lambda(&[k, x], body),
            ContinuationLast | Named => Term::lambda(&[x, k], body),
            _ => Term::lambda(&[x], Term::lambda(&[k], body)),
        }
    }

    /// `⟦e₁⟧ (λx₁. … ⟦eₙ⟧ (λxₙ. last x₁ … xₙ))`
    fn operands(
        &mut self,
        operands: &[Scope],
        stems: [&'static str; 2],
        last: impl FnOnce(&mut Self, Vec<Term>) -> Term,
    ) -> Term {
        let stems = if self.is_curried() { ["x"; 2] } else { stems };
        let names: Vec<_> =
            (0..operands.len()).map(|at| self.names.fresh(stems[at.min(1)])).collect();
        let last = last(self, names.iter().map(|&name| Term::var(name)).collect());
        let pairs = operands.iter().zip(names).rev();
        pairs.fold(last, |rest, (operand, name)| {
            self.then(&operand.body, administrative(name, rest))
        })
    }

    /// Rule Untyped-Cps
    fn equation(&mut self, term: &Term, k: Term) -> Term {
        deep(|| match term.form {
            // ⟦x⟧ k = x k, by name
            Form::Var(name) if self.conversion == PlotkinName && !self.strict.contains(&name) => {
                term.clone().applied(k)
            }
            // ⟦λx. e⟧ k = k (λx k′. ⟦e⟧ k′)
            Form::Lambda { .. } => {
                let inner = self.names.fresh("k");
                let body = self.equation(term.part(0), Term::var(inner));
                let function = self.function(term.parts[0].binders[0].name, inner, body);
                self.give(k, function)
            }
            // ⟦e₁ e₂⟧ k = ⟦e₁⟧ (λf. f ⟦e₂⟧ k), by name
            Form::Apply if self.conversion == PlotkinName => {
                self.operands(&term.parts[..1], ["f"; 2], |this, f| {
                    f[0].clone().applied(this.computation(term.part(1))).applied(k)
                })
            }
            // ⟦e₁ e₂⟧ k = ⟦e₁⟧ (λf. ⟦e₂⟧ (λv. f v k))
            Form::Apply => self.operands(&term.parts, ["f", "v"], |this, mut call| {
                call.insert(if this.conversion == ContinuationFirst { 1 } else { 2 }, k);
                call.into_iter().reduce(Term::applied).expect("there are three")
            }),
            Form::Let => self.binding(term, k),
            // ⟦e₁ + e₂⟧ k = ⟦e₁⟧ (λn. ⟦e₂⟧ (λm. k (n + m)))
            Form::Infix(_) | Form::Tuple | Form::Select(_) | Form::Primitive(_) => {
                let (stems, result) = match (&term.form, self.conversion) {
                    (Form::Select(_), Named) => (["t"; 2], "y"),
                    (Form::Tuple, Named) => (["x"; 2], "t"),
                    (_, Named) => (["x"; 2], "z"),
                    (Form::Infix(_), _) => (["n", "m"], "z"),
                    _ => (["v", "w"], "z"),
                };
                self.operands(&term.parts, stems, |this, values| {
                    this.give_result(k, result, Term::of(term.form.clone(), values))
                })
            }
            Form::Case(..) => self.operands(&term.parts[..1], ["b"; 2], |this, mut test| {
                this.sharing(k, |this, k| {
                    let [then, otherwise] = [2, 1].map(|arm| this.then(term.part(arm), k.clone()));
                    Term::conditional(test.remove(0), then, otherwise)
                })
            }),
            // Rule Untyped-Reset: ⟦⟨e⟩⟧ k = k (⟦e⟧ (λy. y))
            Form::Reset => {
                let answer = self.delimited(term.part(0));
                if self.is_plotkin() { k.applied(answer) } else { self.give_result(k, "z", answer) }
            }
            Form::Shift => self.shift(&term.parts[0], k),
            // ⟦x⟧ k = k x, and so for a constant
            _ => self.give(k, term.clone()),
        })
    }

    /// ⟦let x = e₁ in e₂⟧ k = ⟦e₁⟧ (λx. ⟦e₂⟧ k). A continuation that is applied during the
    /// conversion must use its argument once, and so keeps the `let`.
    fn binding(&mut self, term: &Term, k: Term) -> Term {
        let name = term.parts[1].binders[0].name;
        if let Smart | OnePass = self.conversion {
            return self.operands(&term.parts[..1], ["x"; 2], |this, mut value| {
                Term::let_in(name, value.remove(0), this.then(term.part(1), k))
            });
        }
        let rest = administrative(name, self.then(term.part(1), k));
        self.then(term.part(0), rest)
    }

    /// Names a continuation that is about to be used twice.
    fn sharing(&mut self, k: Term, body: impl FnOnce(&mut Self, Term) -> Term) -> Term {
        if k.parts.is_empty() {
            return body(self, k);
        }
        let name = self.names.fresh("j");
        Term::let_in(name, k, body(self, Term::var(name)))
    }

    fn delimited(&mut self, term: &Term) -> Term {
        let identity = self.names.identity();
        self.then(term, identity)
    }

    /// Rule Untyped-Shift: ⟦ξc. e⟧ k = let c = λy. λk′. k′ (k y) in ⟦e⟧ (λy. y)
    fn shift(&mut self, scope: &Scope, k: Term) -> Term {
        let y = self.names.fresh("y");
        let inner = self.names.fresh("k");
        let answer = match self.conversion {
            PlotkinName => Term::var(y).applied(k),
            _ => self.give(k, Term::var(y)),
        };
        let captured = self.function(y, inner, Term::var(inner).applied(answer));
        Term::let_in(scope.binders[0].name, captured, self.delimited(&scope.body))
    }
}
