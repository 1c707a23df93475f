//! What a pass rewrites the direct IL with, whether it is built in or from another crate.

use super::effect::has_effect;
use super::{Binding, ByName, Program, Term, TermId, Var};
use crate::primitive::Primitive;
use crate::source::{Origin, Sources, Span};
use crate::types::public::table::{HandleSet, handles};
use crate::types::{DataId, Node, Store, Type};

handles!(Var, TermId);

/// A program of the direct IL that is being changed.
pub struct Context<'a> {
    pub(crate) program: &'a mut Program,
    pub(crate) store: &'a mut Store,
    pub(crate) sources: &'a Sources,
}

/// Rewriting in place, so that the terms around need no change.
impl Context<'_> {
    /// Moves the term at `id` to a new place, which it returns, and puts `outer` where it was.
    pub fn wrap(&mut self, id: TermId, outer: impl FnOnce(TermId) -> Term) -> TermId {
        let inner = self.program.add(outer(self.program.next_term()), self.program.span(id));
        self.swap(id, inner);
        inner
    }

    /// Exchanges two different terms, with their places in the source.
    pub fn swap(&mut self, one: TermId, other: TermId) {
        self.program.swap(one, other);
    }

    /// Puts `bindings` in front of the term at `id`.
    pub fn prefix(&mut self, id: TermId, bindings: Vec<Binding>) {
        if !bindings.is_empty() {
            self.wrap(id, |body| Term::Let { bindings, body });
        }
    }

    /// Unless the term is a variable or a constant, puts a variable in its place and returns the
    /// binding of that.
    pub fn name_operand(&mut self, id: TermId, name: &str) -> Option<Binding> {
        if matches!(self.program.term(id), Term::Var(_) | Term::Literal(_)) {
            return None;
        }
        let variable = self.new_variable_at(name, self.program.span(id));
        Some(Binding::Value(variable, self.wrap(id, |_| Term::Var(variable))))
    }
}

/// Places in the source.
impl Context<'_> {
    /// A variable that is not bound yet, and comes from this place.
    pub fn new_variable_at(&mut self, name: &str, span: Span) -> Var {
        self.program.new_variable(self.store.text(name), span)
    }

    /// The place that the variable comes from.
    pub fn span_of(&self, variable: Var) -> Span {
        self.program.variable_span(variable)
    }

    /// As `file:line:column`.
    pub fn place(&self, span: Span) -> String {
        self.sources.place(span).to_string()
    }

    /// Whether the place is in the user's own text, and not in the library.
    pub fn is_from_user(&self, span: Span) -> bool {
        self.sources.file(span.file).origin == Origin::User
    }
}

/// Effects, primitives and datatypes.
impl Context<'_> {
    /// Whether running the term may do more than make a value.
    pub fn has_effect(&self, id: TermId) -> bool {
        has_effect(self.program, id)
    }

    /// Whether a run may come to such a term. It cannot if each is in a top-level value that
    /// nothing which runs mentions.
    pub fn may_reach(&self, is_sought: impl Fn(TermId) -> bool) -> bool {
        super::first_reachable(self.program, is_sought, |_| true).is_some()
    }

    /// The type of a primitive's result. It panics if a polymorphic one has no type argument.
    pub fn result_type(&mut self, primitive: Primitive, type_argument: Option<Type>) -> Type {
        primitive.signature().result.at(self.store, type_argument)
    }

    /// The datatypes that these types mention, and those that their declarations do in turn.
    pub fn datatypes_in(&self, mut types: Vec<Type>) -> HandleSet<DataId> {
        let mut seen = HandleSet::new();
        let mut datatypes = HandleSet::new();
        while let Some(ty) = types.pop() {
            if !seen.insert(ty) {
                continue;
            }
            if let Node::Data(name) = *self.store.node(ty) {
                datatypes.insert(name);
                let declared = self.program.datatypes.get(name).into_iter();
                types
                    .extend(declared.flat_map(|data| &data.constructors).flat_map(|it| &it.fields));
            }
            self.store.node(ty).for_each_child(|part, _| types.push(part));
        }
        datatypes
    }

    /// Drops the declarations that `keep` refuses. That of `bool` always stays, as do those that
    /// the assumptions of an open program need.
    pub fn retain_datatypes(&mut self, mut keep: impl FnMut(DataId) -> bool) {
        let assumed = self.datatypes_in(self.program.assumptions.map(|value| value.1).values);
        self.program.datatypes.retain(|name| keep(name) || assumed.contains(name));
    }
}

/// What call by name would change, as `specs/within-direct.md` defines it. The other parameters and
/// calls are strict under any evaluation. The marks mean nothing under call by value.
impl Context<'_> {
    /// Whether the parameter would run its argument at each use.
    pub fn is_parameter_by_name(&self, parameter: Var) -> bool {
        self.program.by_name.parameters.contains(parameter)
    }

    /// Whether the application would leave its argument unevaluated.
    pub fn is_call_by_name(&self, call: TermId) -> bool {
        self.program.by_name.calls.contains(call)
    }

    /// Takes all those marks away, for a pass that has acted on them.
    pub fn make_all_strict(&mut self) {
        self.program.by_name = ByName::default();
    }
}
