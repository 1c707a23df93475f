//! Traversal, free variables, substitution and the translation of types.

use super::{Binding, Context, Term, TermId, Var};
use crate::api::il_types::{KindError, Translation};
use crate::types::public::TypeStore;
use crate::types::{Type, TypeVar};
use rustc_hash::{FxHashMap, FxHashSet};

/// A place where a name is written.
enum Part<'a> {
    Child(&'a mut TermId),
    Binder(&'a mut Var),
    TypeBinder(&'a mut TypeVar),
    Use(&'a mut Var),
}

/// Those of this term, and not of the terms inside it.
fn parts(term: &mut Term) -> Vec<Part<'_>> {
    use Part::{Binder, Child, TypeBinder, Use};
    match term {
        Term::Var(variable) => vec![Use(variable)],
        Term::Literal(_) => Vec::new(),
        Term::Lambda { parameter: bound, body, .. }
        | Term::Letcc { continuation: bound, body, .. } => vec![Binder(bound), Child(body)],
        Term::TypeLambda { parameter, body } => vec![TypeBinder(parameter), Child(body)],
        Term::TypeApply { function: only, .. }
        | Term::Select(_, only)
        | Term::Pack { value: only, .. }
        | Term::Raise { exception: only, .. } => vec![Child(only)],
        Term::Apply { function: first, argument: second }
        | Term::Throw { continuation: first, value: second, .. } => {
            vec![Child(first), Child(second)]
        }
        Term::Tuple(all)
        | Term::Construct { fields: all, .. }
        | Term::Primitive { arguments: all, .. } => all.iter_mut().map(Child).collect(),
        Term::Let { bindings, body } => {
            let bindings = bindings.iter_mut().flat_map(|binding| match binding {
                Binding::Value(variable, term) => vec![Binder(variable), Child(term)],
                Binding::Recursive(group) => {
                    group.iter_mut().flat_map(|(name, _, it)| [Binder(name), Child(it)]).collect()
                }
                Binding::Unpack { hidden, value, package } => {
                    vec![TypeBinder(hidden), Binder(value), Child(package)]
                }
            });
            bindings.chain([Child(body)]).collect()
        }
        Term::Case { scrutinee, arms, default } => {
            let arms = arms
                .iter_mut()
                .flat_map(|arm| arm.fields.iter_mut().map(Binder).chain([Child(&mut arm.body)]));
            [Child(scrutinee)].into_iter().chain(arms).chain(default.as_mut().map(Child)).collect()
        }
        Term::Switch { scrutinee, arms, default } => {
            let arms = arms.iter_mut().map(|(_, body)| body);
            [scrutinee].into_iter().chain(arms).chain([default]).map(Child).collect()
        }
        Term::MatchTag { exception, tag, payload, matched, otherwise } => {
            vec![Child(exception), Child(tag), Binder(payload), Child(matched), Child(otherwise)]
        }
        Term::Handle { body, exception, handler } => {
            vec![Child(body), Binder(exception), Child(handler)]
        }
        Term::Join { label, parameters, target, body } => {
            let bound = parameters.iter_mut().map(|(variable, _)| variable).chain([label]);
            bound.map(Binder).chain([Child(target), Child(body)]).collect()
        }
        Term::Jump { label, arguments } => {
            [Use(label)].into_iter().chain(arguments.iter_mut().map(Child)).collect()
        }
    }
}

/// Traversal and names.
impl Context<'_> {
    /// This term and all those inside it, each before its own parts.
    pub fn subterms(&self, root: TermId) -> Vec<TermId> {
        self.traverse(root).0
    }

    /// Also gives a term that is reached twice, if there is one.
    pub(super) fn traverse(&self, root: TermId) -> (Vec<TermId>, Option<TermId>) {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut shared = None;
        let mut waiting = vec![root];
        while let Some(id) = waiting.pop() {
            if seen.insert(id) {
                found.push(id);
                waiting.extend(self.term(id).children().into_iter().rev());
            } else {
                shared.get_or_insert(id);
            }
        }
        (found, shared)
    }

    fn for_each_part(&self, root: TermId, mut visit: impl FnMut(Part<'_>)) {
        for id in self.subterms(root) {
            parts(&mut self.term(id).clone()).into_iter().for_each(&mut visit);
        }
    }

    /// The checker does not look a variable up, so one from another program must panic here, where
    /// the extension is blamed.
    pub(super) fn require_own_variables(&self) {
        self.for_each_part(self.body(), |part| {
            if let Part::Binder(variable) | Part::Use(variable) = part {
                self.program.variable_name(*variable);
            }
        });
    }

    /// The variables and labels that a term uses and does not bind, each once.
    pub fn free_variables(&self, root: TermId) -> Vec<Var> {
        let mut known = FxHashSet::default();
        let mut used = Vec::new();
        self.for_each_part(root, |part| match part {
            Part::Binder(variable) => known.extend([*variable]),
            Part::Use(variable) => used.push(*variable),
            Part::Child(_) | Part::TypeBinder(_) => {}
        });
        used.retain(|&variable| known.insert(variable));
        used
    }

    /// The type variables that are written in a term and not bound in it, each once.
    pub fn free_type_variables(&self, root: TermId) -> Vec<TypeVar> {
        let mut known = FxHashSet::default();
        self.for_each_part(root, |part| {
            if let Part::TypeBinder(variable) = part {
                known.insert(*variable);
            }
        });
        let mut used = Vec::new();
        for id in self.subterms(root) {
            let mut term = self.term(id).clone();
            term.for_each_type_mut(|ty| used.extend(self.store.free_variables(*ty)));
        }
        used.retain(|&variable| known.insert(variable));
        used
    }

    /// A copy of a term, with a copy of its replacement for each use of these free variables. Each
    /// binder of the result is new, so nothing is captured.
    pub fn substitute(
        &mut self,
        root: TermId,
        values: &[(Var, TermId)],
        types: &[(TypeVar, Type)],
    ) -> Result<TermId, KindError> {
        let mut types = self.types().substitution(types)?;
        let values: FxHashMap<Var, TermId> = values.iter().copied().collect();
        let originals = self.subterms(root);
        let mut copies = FxHashMap::default();
        let mut variables = FxHashMap::default();
        let mut type_variables = FxHashMap::default();
        for &id in &originals {
            let mut term = self.term(id).clone();
            for part in parts(&mut term) {
                match part {
                    Part::Binder(&mut old) => {
                        variables.insert(old, self.copy_variable(old));
                    }
                    Part::TypeBinder(&mut old) => {
                        let new = self.store.copy_variable(old);
                        type_variables.insert(old, new);
                        types.insert(old, self.store.variable(new));
                    }
                    Part::Child(_) | Part::Use(_) => {}
                }
            }
            copies.insert(id, self.add(term, self.span(id)));
        }
        for id in originals {
            let mut term = self.term(id).clone();
            if let Term::Var(variable) = term
                && !variables.contains_key(&variable)
                && let Some(&replacement) = values.get(&variable)
            {
                let copy = self.substitute(replacement, &[], &[])?;
                self.program.swap(copy, copies[&id]);
                self.copy_mark(copy, copies[&id]);
                continue;
            }
            for part in parts(&mut term) {
                match part {
                    Part::Child(child) => *child = copies[child],
                    Part::Binder(it) | Part::Use(it) => *it = *variables.get(it).unwrap_or(it),
                    Part::TypeBinder(it) => *it = type_variables[it],
                }
            }
            term.for_each_type_mut(|ty| *ty = self.store.substitute(*ty, &types));
            *self.term_mut(copies[&id]) = term;
            self.copy_mark(id, copies[&id]);
        }
        Ok(copies[&root])
    }

    // These two keep what Note [By name] records.
    fn copy_variable(&mut self, old: Var) -> Var {
        let program = &mut *self.program;
        let new = program.new_variable(program.variable_name(old), program.variable_span(old));
        if program.by_name.parameters.contains(old) {
            program.by_name.parameters.insert(new);
        }
        new
    }

    fn copy_mark(&mut self, old: TermId, new: TermId) {
        if self.program.by_name.calls.contains(old) {
            self.program.by_name.calls.insert(new);
        }
    }

    /// Translates every type in the program's declarations and terms. The terms are then yours to
    /// make fit.
    pub fn translate_types(&mut self, translation: &mut Translation) -> Result<(), KindError> {
        let all = self.subterms(self.body());
        let types = &mut TypeStore(self.store);
        let mut outcome = translation.of_datatypes(types, &mut self.program.datatypes);
        let mut translate = |ty: &mut Type| match translation.of(types, *ty) {
            Ok(translated) => *ty = translated,
            Err(error) => outcome = Err(error),
        };
        self.program.assumptions.values.iter_mut().for_each(|(_, ty)| translate(ty));
        for id in all {
            self.program.term_mut(id).for_each_type_mut(&mut translate);
        }
        outcome
    }
}
