//! Names for the variables that a translation brings in. No two are written alike.

use crate::source::deep;
use crate::step::{Builder, Form, Name, Term, subscript, with_primes};
use crate::types::Text;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Supply<'a, 's> {
    pub builder: &'a mut Builder<'s>,
    taken: FxHashSet<Text>,
    /// How many spellings of each stem have been tried.
    tried: FxHashMap<&'static str, usize>,
}

impl<'a, 's> Supply<'a, 's> {
    pub fn new<'t>(builder: &'a mut Builder<'s>, terms: impl Iterator<Item = &'t Term>) -> Self {
        let mut taken = FxHashSet::default();
        for term in terms {
            taken.extend(term.free_names().into_iter().map(|name| name.text));
            term.walk(|part| {
                taken.extend(part.parts.iter().flat_map(|it| &it.binders).map(|it| it.name.text));
            });
        }
        Supply { builder, taken, tried: FxHashMap::default() }
    }

    /// `stem` with as few primes as will do. The stem `x` gets subscripts from the start.
    pub fn fresh(&mut self, stem: &'static str) -> Name {
        loop {
            let tried = self.tried.entry(stem).or_default();
            *tried += 1;
            let text = self.builder.store.text(match stem {
                "x" => format!("x{}", subscript(*tried)),
                _ => with_primes(stem, *tried - 1),
            });
            if self.taken.insert(text) {
                return self.builder.fresh_like(text);
            }
        }
    }

    /// `λy. y`
    pub fn identity(&mut self) -> Term {
        let y = self.builder.fresh("y");
        Term::lambda(&[y], Term::var(y))
    }

    /// The same term with one binder to a λ, and with λ-terms for `ID` and `Y`.
    pub fn plain(&mut self, term: &Term, is_by_name: bool) -> Term {
        match term.form {
            Form::Identity => self.identity(),
            Form::Fix => self.fixed_point(is_by_name),
            Form::Lambda { .. } => {
                let body = deep(|| self.plain(term.part(0), is_by_name));
                let binders = term.parts[0].binders.iter().rev();
                binders.fold(body, |body, binder| Term::lambda(&[binder.name], body))
            }
            _ => term.map(|part| self.plain(part, is_by_name)),
        }
    }

    /// `λf. (λx. f (x x)) (λx. f (x x))`, where by value `x x` is `λv. x x v`.
    fn fixed_point(&mut self, is_by_name: bool) -> Term {
        let f = self.builder.fresh("f");
        let mut half = || {
            let [x, v] = ["x", "v"].map(|text| self.builder.fresh(text));
            let again = Term::var(x).applied(Term::var(x));
            let again =
                if is_by_name { again } else { Term::lambda(&[v], again.applied(Term::var(v))) };
            Term::lambda(&[x], Term::var(f).applied(again))
        };
        Term::lambda(&[f], half().applied(half()))
    }
}
