//! Derivations of `Γ ⊢ e : τ` in the direct IL.

use super::record::Record;
use super::wording::{self, Language};
use super::{Derivation, Style, Translation};
use crate::direct::{Binding, Program, Term, TermId, Typing, Var, check_observed};
use crate::types::text::{Doc, Entity, Printer};
use crate::types::{Store, Type};
use pretty::Arena;

/// With the `translation` of each term, if the program is well typed. There is no derivation if a
/// declaration is refused.
pub(crate) fn of_direct(
    mut program: Program,
    store: &mut Store,
    translation: Option<Translation>,
    style: Style,
) -> Option<Derivation> {
    one_binding_to_a_let(&mut program);
    let mut record = Record::default();
    let (typing, error) = check_observed(&program, store, &mut record);
    record.nodes.first()?;
    let nodes = record.shown(style.limit);
    let translation = translation.filter(|_| error.is_none());
    let translated = translation.map(|it| it.of_each(&program, &typing, store, &nodes));
    let datatypes = translated.as_ref().map_or(&program.datatypes, |it| it.datatypes());
    let arena = Arena::new();
    let printer = &mut Printer::new(&arena, store, datatypes, style.spelling);
    let language = Direct { program: &program, typing: &typing };
    let total = record.nodes.len();
    let mut derivation = wording::derivation(&language, printer, &nodes, error.as_deref(), total);
    if let Some(translated) = &translated {
        translated.add_to(&mut derivation, &program, printer, &nodes);
    }
    derivation.define_types(printer);
    Some(derivation)
}

/// So each binding has a rule of its own, whose last premise is about its scope.
fn one_binding_to_a_let(program: &mut Program) {
    let mut waiting = vec![program.body];
    while let Some(id) = waiting.pop() {
        let span = program.span(id);
        if let Term::Let { bindings, body } = program.term_mut(id)
            && bindings.len() != 1
        {
            let body = *body;
            let nested = std::mem::take(bindings).into_iter().rfold(body, |body, binding| {
                program.add(Term::Let { bindings: vec![binding], body }, span)
            });
            program.swap(id, nested);
            waiting.push(id);
        } else {
            program.term(id).for_each_child(|child| waiting.push(child));
        }
    }
}

struct Direct<'p> {
    program: &'p Program,
    typing: &'p Typing,
}

impl Language for Direct<'_> {
    type Subject = TermId;
    type Var = Var;

    fn rule(&self, term: TermId) -> &'static str {
        match self.program.term(term) {
            Term::Var(_) => "Direct-Var",
            Term::Literal(_) => "Direct-Literal",
            Term::Lambda { .. } => "Direct-Lambda",
            Term::Apply { .. } => "Direct-Apply",
            Term::TypeLambda { .. } => "Direct-TypeLambda",
            Term::TypeApply { .. } => "Direct-TypeApply",
            Term::Tuple(_) => "Direct-Tuple",
            Term::Select(..) => "Direct-Select",
            Term::Pack { .. } => "Direct-Pack",
            Term::Let { bindings, .. } => match bindings[0] {
                Binding::Value(..) => "Direct-Let",
                Binding::Recursive(_) => "Direct-Rec",
                Binding::Unpack { .. } => "Direct-Unpack",
            },
            Term::Construct { .. } => "Direct-Construct",
            Term::Case { .. } => "Direct-Case",
            Term::Switch { .. } => "Direct-Switch",
            Term::MatchTag { .. } => "Direct-Match",
            Term::Primitive { .. } => "Direct-Primitive",
            Term::Raise { .. } => "Direct-Raise",
            Term::Handle { .. } => "Direct-Handle",
            Term::Letcc { .. } => "Direct-Letcc",
            Term::Throw { .. } => "Direct-Throw",
            Term::Join { .. } => "Direct-Join",
            Term::Jump { .. } => "Direct-Jump",
        }
    }

    fn bind<'a>(&self, printer: &mut Printer<'a>, variable: Var) -> Doc<'a> {
        printer.binder(Entity::Variable(variable.as_u32()), self.program.variable_name(variable))
    }

    fn type_of(&self, variable: Var) -> Option<Type> {
        self.typing.type_of_variable(variable)
    }

    fn term<'a>(&self, printer: &mut Printer<'a>, term: TermId, levels: usize) -> Doc<'a> {
        self.program.excerpt(self.typing, printer, term, levels)
    }
}
