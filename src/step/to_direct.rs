//! From the tree back to the direct IL, for its checker.

use super::stepper::Surroundings;
use super::term::{Binder, Form, Name, Scope, Term};
use crate::direct::{self, Arm, Binding, Program, TermId, Var};
use crate::source::{Span, deep};
use crate::types::{Store, Type, Violation};
use rustc_hash::FxHashMap;

/// No two binders of `term` are the same. Its assumptions and locations become parameters.
pub(super) fn type_of(
    term: &Term,
    surroundings: Surroundings,
    store: &mut Store,
) -> Result<Type, Box<Violation>> {
    let mut program = Program::new(store);
    program.datatypes = surroundings.datatypes.clone();
    let mut writer = ToDirect { program, variables: FxHashMap::default(), surroundings };
    let inner = writer.term(term);
    let mut body = inner;
    for (name, annotation) in surroundings.parameters(term) {
        let parameter = writer.variable(name);
        body = writer.add(direct::Term::Lambda { parameter, annotation, body });
    }
    for &parameter in surroundings.type_variables {
        body = writer.add(direct::Term::TypeLambda { parameter, body });
    }
    writer.program.body = body;
    Ok(direct::check(&writer.program, store)?.of_term(inner))
}

struct ToDirect<'a> {
    program: Program,
    variables: FxHashMap<Name, Var>,
    surroundings: Surroundings<'a>,
}

impl ToDirect<'_> {
    fn add(&mut self, term: direct::Term) -> TermId {
        self.program.add(term, Span::NOWHERE)
    }

    fn variable(&mut self, name: Name) -> Var {
        let new = || self.program.new_variable(name.text, Span::NOWHERE);
        *self.variables.entry(name).or_insert_with(new)
    }

    fn first_bound(&mut self, scope: &Scope) -> Var {
        self.variable(scope.binders[0].name)
    }

    fn term(&mut self, term: &Term) -> TermId {
        let ids = match term.form {
            Form::Rec => deep(|| term.part(0).bodies().map(|part| self.term(part)).collect()),
            _ => deep(|| term.bodies().map(|part| self.term(part)).collect()),
        };
        let term = self.form(term, ids);
        self.add(term)
    }

    fn form(&mut self, term: &Term, ids: Vec<TermId>) -> direct::Term {
        use direct::Term as Il;
        let parts = &term.parts;
        let types = &term.types;
        let annotation = |binder: &Binder| binder.ty.expect("the term is typed");
        let bind = |binding, body| Il::Let { bindings: vec![binding], body };
        match term.form {
            Form::Var(name) => Il::Var(self.variable(name)),
            Form::Location(index) => Il::Var(self.variable(self.surroundings.location(index))),
            Form::Literal(literal) => Il::Literal(literal),
            Form::Lambda { .. } => Il::Lambda {
                parameter: self.first_bound(&parts[0]),
                annotation: annotation(&parts[0].binders[0]),
                body: ids[0],
            },
            Form::TypeLambda => {
                Il::TypeLambda { parameter: parts[0].type_binders[0], body: ids[0] }
            }
            Form::Apply => Il::Apply { function: ids[0], argument: ids[1] },
            Form::TypeApply => Il::TypeApply { function: ids[0], argument: types[0] },
            Form::Tuple => Il::Tuple(ids),
            Form::Select(index) => Il::Select(index, ids[0]),
            Form::Pack => Il::Pack { witness: types[0], value: ids[0], package: types[1] },
            Form::Let => bind(Binding::Value(self.first_bound(&parts[1]), ids[0]), ids[1]),
            Form::Rec => {
                let member = |(it, &id): (&Binder, _)| (self.variable(it.name), annotation(it), id);
                let group: Vec<_> = parts[0].binders.iter().zip(&ids).map(member).collect();
                bind(Binding::Recursive(group), ids[ids.len() - 1])
            }
            Form::Unpack => {
                let hidden = parts[1].type_binders[0];
                let value = self.first_bound(&parts[1]);
                bind(Binding::Unpack { hidden, value, package: ids[0] }, ids[1])
            }
            Form::Construct(index) => Il::Construct { ty: types[0], index, fields: ids },
            Form::Case(_, ref constructors) => {
                let arm = |(&constructor, at): (&u32, usize)| {
                    let fields = parts[at].binders.iter().map(|it| self.variable(it.name));
                    Arm { constructor, fields: fields.collect(), body: ids[at] }
                };
                let arms: Vec<_> = constructors.iter().zip(1..).map(arm).collect();
                Il::Case { scrutinee: ids[0], default: ids.get(arms.len() + 1).copied(), arms }
            }
            Form::Switch(ref constants) => Il::Switch {
                scrutinee: ids[0],
                arms: constants.iter().copied().zip(ids[1..].iter().copied()).collect(),
                default: ids[constants.len() + 1],
            },
            Form::MatchTag => Il::MatchTag {
                exception: ids[0],
                tag: ids[1],
                payload: self.first_bound(&parts[2]),
                matched: ids[2],
                otherwise: ids[3],
            },
            Form::Primitive(primitive) => {
                Il::Primitive { primitive, type_argument: types.first().copied(), arguments: ids }
            }
            Form::Raise => Il::Raise { exception: ids[0], ty: types[0], again: false },
            Form::Handle => {
                Il::Handle { body: ids[0], exception: self.first_bound(&parts[1]), handler: ids[1] }
            }
            Form::Letcc => Il::Letcc {
                continuation: self.first_bound(&parts[0]),
                annotation: types[0],
                body: ids[0],
            },
            Form::Throw => Il::Throw { continuation: ids[0], value: ids[1], ty: types[0] },
            _ => unreachable!("no step leaves the direct IL"),
        }
    }
}
