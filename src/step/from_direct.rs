//! From the direct IL to the tree.

use super::Builder;
use super::term::{Binder, Form, Name, Scope, Term};
use crate::direct::{self, Binding, Program, TermId, Typing, Var};
use crate::primitive::Literal;
use crate::source::{Span, deep};
use crate::types::Type;
use rustc_hash::FxHashMap;

pub(super) struct FromDirect<'a, 's> {
    pub program: &'a Program,
    pub typing: Typing,
    pub builder: &'a mut Builder<'s>,
    pub is_library: &'a dyn Fn(Span) -> bool,
    pub names: FxHashMap<Var, Name>,
}

impl FromDirect<'_, '_> {
    pub fn name(&mut self, variable: Var) -> Name {
        let text = self.program.variable_name(variable);
        *self.names.entry(variable).or_insert_with(|| self.builder.fresh_like(text))
    }

    fn binder(&mut self, variable: Var) -> Binder {
        let is_library = (self.is_library)(self.program.variable_span(variable));
        let ty = Some(self.typing.of_variable(variable));
        Binder { name: self.name(variable), ty, is_library }
    }

    fn under(&mut self, variables: &[Var], body: Term) -> Scope {
        Scope::new(variables.iter().map(|&variable| self.binder(variable)).collect(), body)
    }

    fn scope(&mut self, variables: &[Var], body: TermId) -> Scope {
        let body = self.term(body);
        self.under(variables, body)
    }

    fn plain(&mut self, term: TermId) -> Scope {
        self.scope(&[], term)
    }

    pub fn term(&mut self, id: TermId) -> Term {
        deep(|| self.form(self.program.term(id)))
    }

    fn form(&mut self, term: &direct::Term) -> Term {
        use direct::Term as Il;
        let mut flat = |form, types: &[Type]| {
            let parts = term.children().into_iter().map(|child| self.term(child));
            Term::typed(form, types.to_vec(), parts)
        };
        match *term {
            Il::Var(variable) => Term::var(self.name(variable)),
            Il::Literal(literal) => flat(Form::Literal(literal), &[]),
            Il::Apply { .. } => flat(Form::Apply, &[]),
            Il::TypeApply { argument, .. } => flat(Form::TypeApply, &[argument]),
            Il::Tuple(_) => flat(Form::Tuple, &[]),
            Il::Select(index, _) => flat(Form::Select(index), &[]),
            Il::Pack { witness, package, .. } => flat(Form::Pack, &[witness, package]),
            Il::Construct { ty, index, .. } => flat(Form::Construct(index), &[ty]),
            Il::Switch { ref arms, .. } => {
                flat(Form::Switch(arms.iter().map(|arm| arm.0).collect()), &[])
            }
            Il::Primitive { primitive, type_argument, .. } => {
                flat(Form::Primitive(primitive), type_argument.as_slice())
            }
            Il::Raise { ty, .. } => flat(Form::Raise, &[ty]),
            Il::Throw { ty, .. } => flat(Form::Throw, &[ty]),
            Il::Lambda { parameter, body, .. } => Term::function(self.scope(&[parameter], body)),
            Il::TypeLambda { parameter, body } => {
                let scope = Scope { type_binders: vec![parameter], ..self.plain(body) };
                Term::new(Form::TypeLambda, Vec::new(), vec![scope])
            }
            Il::Let { ref bindings, body } => {
                let body = self.term(body);
                bindings.iter().rev().fold(body, |body, binding| self.binding(binding, body))
            }
            Il::Case { scrutinee, ref arms, default } => {
                let data = self.builder.store.as_data(self.typing.of_term(scrutinee));
                let (data, _) = data.expect("the program was checked");
                let mut parts = vec![self.plain(scrutinee)];
                parts.extend(arms.iter().map(|arm| self.scope(&arm.fields, arm.body)));
                parts.extend(default.map(|default| self.plain(default)));
                let form = Form::Case(data, arms.iter().map(|arm| arm.constructor).collect());
                Term::new(form, Vec::new(), parts)
            }
            Il::MatchTag { exception, tag, payload, matched, otherwise } => {
                let mut parts = vec![self.plain(exception), self.plain(tag)];
                parts.extend([self.scope(&[payload], matched), self.plain(otherwise)]);
                Term::new(Form::MatchTag, Vec::new(), parts)
            }
            Il::Handle { body, exception, handler } => {
                let parts = vec![self.plain(body), self.scope(&[exception], handler)];
                Term::new(Form::Handle, Vec::new(), parts)
            }
            Il::Letcc { continuation, annotation, body } => {
                Term::new(Form::Letcc, vec![annotation], vec![self.scope(&[continuation], body)])
            }
            Il::Join { label, ref parameters, target, body } => {
                self.join(label, parameters, target, body)
            }
            Il::Jump { label, ref arguments } => {
                let function = Term::var(self.name(label));
                let unit = arguments.is_empty().then(|| Term::leaf(Form::Literal(Literal::Unit)));
                let arguments = arguments.iter().map(|&argument| self.term(argument));
                arguments.chain(unit).fold(function, Term::applied)
            }
        }
    }

    /// A jump is in tail position, so its join point can be a curried function.
    fn join(
        &mut self,
        label: Var,
        parameters: &[(Var, Type)],
        target: TermId,
        body: TermId,
    ) -> Term {
        let mut binders: Vec<_> = parameters.iter().map(|&(it, _)| self.binder(it)).collect();
        if binders.is_empty() {
            let name = self.builder.fresh("_");
            binders.push(Binder { name, ty: Some(Type::UNIT), is_library: false });
        }
        let mut function = self.term(target);
        let mut ty = self.typing.of_variable(label);
        for binder in binders.into_iter().rev() {
            function = Term::function(Scope::new(vec![binder], function));
            ty = self.builder.store.arrow(binder.ty.expect("the term is typed"), ty);
        }
        let binder = Binder { name: self.name(label), ty: Some(ty), is_library: false };
        Term::binding(function, Scope::new(vec![binder], self.term(body)))
    }

    fn binding(&mut self, binding: &Binding, body: Term) -> Term {
        match *binding {
            Binding::Value(variable, bound) => {
                Term::binding(self.term(bound), self.under(&[variable], body))
            }
            Binding::Recursive(ref group) => {
                let names: Vec<_> = group.iter().map(|member| member.0).collect();
                let definitions = group.iter().map(|member| self.term(member.2));
                let group = Term::of(Form::Group, definitions.chain([body]));
                Term::new(Form::Rec, Vec::new(), vec![self.under(&names, group)])
            }
            Binding::Unpack { hidden, value, package } => {
                let scope = Scope { type_binders: vec![hidden], ..self.under(&[value], body) };
                Term::new(Form::Unpack, Vec::new(), vec![self.plain(package), scope])
            }
        }
    }
}
