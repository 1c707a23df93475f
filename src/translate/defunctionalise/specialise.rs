//! Copies a program without its polymorphism.
//!
//! The copy of a first-class `Λ` or of an `unpack` depends on how its type is used in the whole
//! program. So the program is copied again until a round finds no new use.

use super::Writing;
use super::closed_types::{ClosedTypes, Uses, instance};
use crate::il_direct::{Arm, Binding, Context, SideTable, Span, Term, TermId, Typing, Var, deep};
use crate::il_types::{Substitution, Type, TypeVar};
use crate::{Outcome, Unsupported};
use std::collections::HashMap;

const MOST_ROUNDS: usize = 32;
const MOST_INSTANCES: usize = 1_000;
/// How many terms may be made in all rounds: so many, and so many more for each of the source.
const BUDGET: usize = 200_000;
const BUDGET_PER_TERM: usize = 100;

pub(super) fn specialise(program: &mut Context) -> Outcome {
    let source = program.body();
    let mut copier = Copier {
        typing: program.typing()?,
        budget: BUDGET + BUDGET_PER_TERM * program.subterms(source).len(),
        program,
        substitution: Substitution::default(),
        meanings: SideTable::new(),
        generics: Vec::new(),
        types: ClosedTypes::default(),
        uses: Uses::default(),
        newest_use: None,
    };
    for _ in 1..MOST_ROUNDS {
        copier.newest_use = None;
        let copy = copier.term(source)?;
        if copier.newest_use.is_none() {
            copier.program.set_body(copy);
            return copier.types.declare(copier.program, &copier.uses);
        }
    }
    let what = "a first-class `∀` or `∃` that is used at ever larger types";
    Err(Unsupported::new(what).at(copier.newest_use.expect("the last round found one")).into())
}

#[derive(Clone, Copy)]
enum Meaning {
    Value(Var),
    /// A position in `generics`.
    Generic(usize),
}

/// `name = Λparameters. body`, as a `let` binds it.
struct Generic {
    name: Var,
    parameters: Vec<TypeVar>,
    body: TermId,
    instances: HashMap<Vec<Type>, Var>,
    /// The instances that are used and not yet written.
    waiting: Vec<(Vec<Type>, Var)>,
}

/// The copy of a binding, without the instances of its generics.
struct Group {
    is_recursive: bool,
    members: Vec<(Var, Type, TermId)>,
    generics: Vec<usize>,
}

struct Copier<'a, 'p> {
    program: &'a mut Context<'p>,
    typing: Typing,
    budget: usize,
    /// These two are overwritten for each copy of a binder. No copy starts within another of the same term.
    substitution: Substitution,
    meanings: SideTable<Var, Option<Meaning>>,
    generics: Vec<Generic>,
    types: ClosedTypes,
    uses: Uses,
    newest_use: Option<Span>,
}

impl Copier<'_, '_> {
    fn term(&mut self, id: TermId) -> Outcome<TermId> {
        let span = self.program.span(id);
        let Some(left) = self.budget.checked_sub(1) else {
            let what = "polymorphism that needs too many copies";
            return Err(Unsupported::new(what).at(span).into());
        };
        self.budget = left;
        if let Some((generic, arguments)) = self.as_generic(id) {
            let ty = self.type_of(id);
            return self.generic_at(generic, arguments, ty, span);
        }
        deep(|| match self.program.term(id).clone() {
            Term::Let { bindings, body } => self.bindings(&bindings, body),
            // Rule Mono-TypeLambda
            Term::TypeLambda { parameter, body } => {
                let ty = self.type_of(id);
                self.instances(ty, span, |this, argument| {
                    this.substitution.insert(&mut this.program.types(), parameter, argument)?;
                    this.term(body)
                })
            }
            // Rule Mono-TypeApply
            Term::TypeApply { function, argument } => {
                let ty = self.type_of(function);
                let index = self.note_use(ty, argument, span);
                let scrutinee = self.term(function)?;
                let fields: Vec<Var> =
                    self.uses.of(ty).iter().map(|_| self.program.new_variable("at")).collect();
                let chosen = self.forced(fields[index], span);
                let arms = vec![Arm::new(0, fields, chosen)];
                Ok(self.program.add(Term::Case { scrutinee, arms, default: None }, span))
            }
            // Rule Mono-Pack
            Term::Pack { witness, value, package } => {
                let package = self.closed(package);
                let index = self.note_use(package, witness, span) as u32;
                let ty = self.types.of(self.program, package, span)?;
                let fields = vec![self.term(value)?];
                Ok(self.program.add(Term::Construct { ty, index, fields }, span))
            }
            mut other => {
                self.copy_parts(&mut other, span)?;
                Ok(self.program.add(other, span))
            }
        })
    }

    fn copy_parts(&mut self, term: &mut Term, span: Span) -> Outcome {
        let mut types = Vec::new();
        term.for_each_type_mut(|ty| types.push(*ty));
        let types = types.into_iter().map(|ty| self.translated(ty, span));
        let mut types = types.collect::<Outcome<Vec<Type>>>()?.into_iter();
        term.for_each_type_mut(|ty| *ty = types.next().expect("there is one for each"));
        let parts: Vec<&mut TermId> = match term {
            Term::Var(variable) => {
                *variable = self.renamed(*variable, span)?;
                Vec::new()
            }
            Term::Literal(_) => Vec::new(),
            Term::Lambda { parameter: bound, body, .. }
            | Term::Letcc { continuation: bound, body, .. } => {
                self.rebind(bound);
                vec![body]
            }
            Term::Select(_, only) | Term::Raise { exception: only, .. } => vec![only],
            Term::Apply { function: first, argument: second }
            | Term::Throw { continuation: first, value: second, .. } => vec![first, second],
            Term::Tuple(all)
            | Term::Construct { fields: all, .. }
            | Term::Primitive { arguments: all, .. } => all.iter_mut().collect(),
            Term::Case { scrutinee, arms, default } => {
                arms.iter_mut().flat_map(|arm| &mut arm.fields).for_each(|it| self.rebind(it));
                let arms = arms.iter_mut().map(|arm| &mut arm.body);
                [scrutinee].into_iter().chain(arms).chain(default).collect()
            }
            Term::Switch { scrutinee, arms, default } => {
                let arms = arms.iter_mut().map(|(_, body)| body);
                [scrutinee].into_iter().chain(arms).chain([default]).collect()
            }
            Term::MatchTag { exception, tag, payload, matched, otherwise } => {
                self.rebind(payload);
                vec![exception, tag, matched, otherwise]
            }
            Term::Handle { body, exception, handler } => {
                self.rebind(exception);
                vec![body, handler]
            }
            Term::Join { label, parameters, target, body } => {
                self.rebind(label);
                parameters.iter_mut().for_each(|(parameter, _)| self.rebind(parameter));
                vec![target, body]
            }
            Term::Jump { label, arguments } => {
                *label = self.renamed(*label, span)?;
                arguments.iter_mut().collect()
            }
            _ => return Err(Unsupported::new("this term").at(span).into()),
        };
        for part in parts {
            *part = self.term(*part)?;
        }
        Ok(())
    }

    /// Rule Mono-Let. The instances of a generic are known when its scope has been copied.
    fn bindings(&mut self, bindings: &[Binding], body: TermId) -> Outcome<TermId> {
        let mut groups = Vec::new();
        let mut rest = bindings.iter();
        let body = loop {
            match rest.next() {
                None => break self.term(body)?,
                Some(&Binding::Value(name, term)) => {
                    groups.push(self.group(false, &[(name, term)])?)
                }
                Some(Binding::Recursive(group)) => {
                    let members: Vec<_> =
                        group.iter().map(|&(name, _, term)| (name, term)).collect();
                    groups.push(self.group(true, &members)?);
                }
                Some(&Binding::Unpack { hidden, value, package }) => {
                    break deep(|| self.unpack(hidden, value, package, rest.as_slice(), body))?;
                }
                #[allow(unreachable_patterns, reason = "another crate must allow for new forms")]
                Some(_) => return Err(Unsupported::new("this binding").into()),
            }
        };
        let mut copies = Vec::new();
        for mut group in groups.into_iter().rev() {
            self.write_instances(&mut group)?;
            if !group.is_recursive {
                let members = group.members.into_iter().rev();
                copies.extend(members.map(|(name, _, term)| Binding::Value(name, term)));
            } else if !group.members.is_empty() {
                copies.push(Binding::Recursive(group.members));
            }
        }
        copies.reverse();
        self.program.prefix(body, copies);
        Ok(body)
    }

    fn group(&mut self, is_recursive: bool, members: &[(Var, TermId)]) -> Outcome<Group> {
        let mut group = Group { is_recursive, members: Vec::new(), generics: Vec::new() };
        let mut values = Vec::new();
        for &(mut name, term) in members {
            let mut parameters = Vec::new();
            let mut body = term;
            while let Term::TypeLambda { parameter, body: inner } = *self.program.term(body) {
                parameters.push(parameter);
                body = inner;
            }
            if !parameters.is_empty() {
                self.meanings[name] = Some(Meaning::Generic(self.generics.len()));
                group.generics.push(self.generics.len());
                let instances = HashMap::new();
                self.generics.push(Generic { name, parameters, body, instances, waiting: vec![] });
            } else if let Term::Var(other) = *self.program.term(term)
                && let alias @ Some(Meaning::Generic(_)) = self.meanings[other]
            {
                self.meanings[name] = alias;
            } else {
                self.rebind(&mut name);
                values.push((name, term));
            }
        }
        for (name, term) in values {
            group.members.push(self.member(name, term)?);
        }
        Ok(group)
    }

    fn member(&mut self, name: Var, term: TermId) -> Outcome<(Var, Type, TermId)> {
        let ty = self.type_of(term);
        Ok((name, self.types.of(self.program, ty, self.program.span(term))?, self.term(term)?))
    }

    fn write_instances(&mut self, group: &mut Group) -> Outcome {
        while let Some((generic, (arguments, name))) =
            group.generics.iter().find_map(|&it| Some((it, self.generics[it].waiting.pop()?)))
        {
            let Generic { ref parameters, body, .. } = self.generics[generic];
            for (&parameter, argument) in parameters.iter().zip(arguments) {
                self.substitution.insert(&mut self.program.types(), parameter, argument)?;
            }
            let (name, mut ty, mut copy) = self.member(name, body)?;
            if !self.is_function(body) {
                ty = self.program.types().arrow(Type::UNIT, ty);
                copy = self.program.delayed(copy);
            }
            group.members.push((name, ty, copy));
        }
        Ok(())
    }

    /// Rule Mono-Unpack
    fn unpack(
        &mut self,
        hidden: TypeVar,
        value: Var,
        package: TermId,
        rest: &[Binding],
        body: TermId,
    ) -> Outcome<TermId> {
        let span = self.program.span(package);
        let ty = self.type_of(package);
        let scrutinee = self.term(package)?;
        let mut arms = Vec::new();
        for (index, witness) in (0..).zip(self.uses.of(ty)) {
            self.substitution.insert(&mut self.program.types(), hidden, witness)?;
            let mut contents = value;
            self.rebind(&mut contents);
            arms.push(Arm::new(index, vec![contents], self.bindings(rest, body)?));
        }
        if !arms.is_empty() {
            return Ok(self.program.add(Term::Case { scrutinee, arms, default: None }, span));
        }
        let result = self.type_of(body);
        let result = self.types.of(self.program, result, span)?;
        let never = self.program.unreachable(result, span);
        let ignored = self.program.new_variable("_");
        self.program.prefix(never, vec![Binding::Value(ignored, scrutinee)]);
        Ok(never)
    }

    /// If the term is a generic with some or all of its arguments.
    fn as_generic(&mut self, mut id: TermId) -> Option<(usize, Vec<Type>)> {
        let mut arguments = Vec::new();
        while let Term::TypeApply { function, argument } = *self.program.term(id) {
            arguments.push(argument);
            id = function;
        }
        let Term::Var(head) = *self.program.term(id) else { return None };
        let Meaning::Generic(generic) = self.meanings[head]? else { return None };
        let fits = arguments.len() <= self.generics[generic].parameters.len();
        fits.then(|| (generic, arguments.iter().rev().map(|&it| self.closed(it)).collect()))
    }

    /// Rule Mono-Instance. `ty` is the type of the generic at these arguments.
    fn generic_at(
        &mut self,
        index: usize,
        arguments: Vec<Type>,
        ty: Type,
        span: Span,
    ) -> Outcome<TermId> {
        let generic = &mut self.generics[index];
        if arguments.len() < generic.parameters.len() {
            return self.instances(ty, span, |this, argument| {
                let ty = instance(this.program, ty, argument)?;
                this.generic_at(index, [&arguments[..], &[argument]].concat(), ty, span)
            });
        }
        if generic.instances.len() > MOST_INSTANCES {
            let name = self.program.name_of(generic.name);
            let what = format!("polymorphic recursion, which uses `{name}` at ever more types");
            return Err(Unsupported::new(what).at(span).into());
        }
        let name = *generic.instances.entry(arguments).or_insert_with_key(|arguments| {
            let name = copy_of(self.program, generic.name);
            generic.waiting.push((arguments.clone(), name));
            name
        });
        Ok(match self.is_function(self.generics[index].body) {
            true => self.program.variable(name, span),
            false => self.forced(name, span),
        })
    }

    /// A value of a `∀` type, with a field for each use of that type.
    fn instances(
        &mut self,
        ty: Type,
        span: Span,
        mut at: impl FnMut(&mut Self, Type) -> Outcome<TermId>,
    ) -> Outcome<TermId> {
        let mut fields = Vec::new();
        for argument in self.uses.of(ty) {
            let field = at(self, argument)?;
            fields.push(self.program.delayed(field));
        }
        let ty = self.types.of(self.program, ty, span)?;
        Ok(self.program.add(Term::Construct { ty, index: 0, fields }, span))
    }

    fn note_use(&mut self, quantified: Type, argument: Type, span: Span) -> usize {
        let argument = self.closed(argument);
        let (index, is_new) = self.uses.note(quantified, argument);
        if is_new {
            self.newest_use = Some(span);
        }
        index
    }

    /// Any other body of a `Λ` is delayed, since it runs at each instantiation.
    fn is_function(&self, body: TermId) -> bool {
        matches!(self.program.term(body), Term::Lambda { .. })
    }

    fn forced(&mut self, delayed: Var, span: Span) -> TermId {
        let function = self.program.variable(delayed, span);
        let argument = self.program.unit(span);
        self.program.applied(function, &[argument])
    }

    fn rebind(&mut self, variable: &mut Var) {
        let copy = copy_of(self.program, *variable);
        self.meanings[*variable] = Some(Meaning::Value(copy));
        *variable = copy;
    }

    fn renamed(&mut self, variable: Var, span: Span) -> Outcome<Var> {
        if let Some(Meaning::Value(copy)) = self.meanings[variable] {
            return Ok(copy);
        }
        let what = format!("the assumed variable `{}`", self.program.name_of(variable));
        Err(Unsupported::new(what).at(span).into())
    }

    fn closed(&mut self, ty: Type) -> Type {
        self.substitution.apply(&mut self.program.types(), ty)
    }

    /// The closed type of a term of the source.
    fn type_of(&mut self, id: TermId) -> Type {
        self.closed(self.typing.type_of(id).expect("the term is from the source"))
    }

    fn translated(&mut self, ty: Type, span: Span) -> Outcome<Type> {
        let closed = self.closed(ty);
        self.types.of(self.program, closed, span)
    }
}

pub(super) fn copy_of(program: &mut Context, variable: Var) -> Var {
    program.new_variable_at(&program.name_of(variable), program.span_of(variable))
}
