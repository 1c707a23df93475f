//! Finds the known functions of a program, and the variables that each function captures.

use crate::il_cps::primitives::Effect;
use crate::il_direct::{Binding, Context, HandleSet, Term, TermId, Var, deep};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(super) struct Functions {
    /// Each variable that a `let` binds to a λ, with that λ.
    pub known: BTreeMap<Var, TermId>,
    /// The top-level bindings that can stand before all functions, so that none captures them.
    pub globals: HandleSet<Var>,
    /// The variables that each λ uses and does not bind.
    free: BTreeMap<TermId, BTreeSet<Var>>,
    captured_by_known: BTreeMap<Var, BTreeSet<Var>>,
}

#[derive(Default)]
struct Scope {
    used: BTreeSet<Var>,
    bound: Vec<Var>,
}

impl Functions {
    pub fn of(program: &Context) -> Functions {
        let mut functions = Functions::default();
        functions.find_globals(program);
        functions.term(program, program.body(), &mut Scope::default());
        let known: Vec<(Var, TermId)> = functions.known.iter().map(|(&f, &it)| (f, it)).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(name, function) in &known {
                let captured = functions.captured(function);
                let old = functions.captured_by_known.entry(name).or_default();
                changed |= old.len() != captured.len();
                *old = captured;
            }
        }
        functions
    }

    /// Rule Defun-Captured
    pub fn captured(&self, function: TermId) -> BTreeSet<Var> {
        let mut captured = BTreeSet::new();
        for &variable in &self.free[&function] {
            if self.known.contains_key(&variable) {
                captured.extend(self.captured_by_known.get(&variable).into_iter().flatten());
            } else if !self.globals.contains(variable) {
                captured.insert(variable);
            }
        }
        captured
    }

    fn find_globals(&mut self, program: &Context) {
        let Term::Let { bindings, .. } = program.term(program.body()) else { return };
        for binding in bindings {
            let Binding::Value(name, term) = *binding else { continue };
            let can_move = |id| match *program.term(id) {
                Term::Var(variable) => self.globals.contains(variable),
                Term::Literal(_) | Term::Tuple(_) | Term::Select(..) | Term::Construct { .. } => {
                    true
                }
                Term::Primitive { primitive, .. } => {
                    !primitive.may_fail()
                        && matches!(primitive.effect(), Effect::None | Effect::Allocates)
                }
                _ => false,
            };
            if program.subterms(term).into_iter().all(can_move) {
                self.globals.insert(name);
            }
        }
    }

    fn term(&mut self, program: &Context, id: TermId, scope: &mut Scope) {
        let term = program.term(id);
        match *term {
            Term::Var(variable) => scope.used.extend([variable]),
            Term::Lambda { parameter, body, .. } => {
                let mut inner = Scope { used: BTreeSet::new(), bound: vec![parameter] };
                deep(|| self.term(program, body, &mut inner));
                inner.used.retain({
                    let bound: BTreeSet<Var> = inner.bound.into_iter().collect();
                    move |variable| !bound.contains(variable)
                });
                scope.used.extend(&inner.used);
                self.free.insert(id, inner.used);
                return;
            }
            Term::Let { ref bindings, .. } => {
                for (name, term) in bindings.iter().flat_map(members) {
                    scope.bound.push(name);
                    if matches!(program.term(term), Term::Lambda { .. }) {
                        self.known.insert(name, term);
                    }
                }
            }
            Term::Case { ref arms, .. } => {
                scope.bound.extend(arms.iter().flat_map(|it| &it.fields))
            }
            Term::Join { ref parameters, .. } => {
                scope.bound.extend(parameters.iter().map(|it| it.0))
            }
            Term::MatchTag { payload: bound, .. }
            | Term::Handle { exception: bound, .. }
            | Term::Letcc { continuation: bound, .. } => scope.bound.push(bound),
            _ => {}
        }
        deep(|| term.for_each_child(|part| self.term(program, part, scope)));
    }
}

/// What a binding of a program without polymorphism binds.
pub(super) fn members(binding: &Binding) -> Vec<(Var, TermId)> {
    match *binding {
        Binding::Value(name, term) => vec![(name, term)],
        Binding::Recursive(ref group) => {
            group.iter().map(|&(name, _, term)| (name, term)).collect()
        }
        _ => unreachable!("no package is left"),
    }
}
