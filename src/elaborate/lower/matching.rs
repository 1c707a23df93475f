//! Rule Src-Lower-Match: from decision trees to terms. A node with several ways in is a `Join`.

use super::Lowering;
use super::builtin::Argument;
use super::decision::{Branch, Decision, Node, NodeId, Place, Step};
use super::derive::Operation;
use crate::direct::{Arm, Binding, Term, TermId, Var};
use crate::elaborate::typed::{Choice, Expression, Form, Head, Match, Pattern, Tag, Variable};
use crate::elaborate::types::Ty;
use crate::primitive::{Exception, Literal, MemoryOp, Primitive};
use crate::project::Concern;
use crate::source::deep;
use crate::types::Type;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// What happens to a value that no arm matches.
#[derive(Clone, Copy)]
enum Fallback {
    Raise(Exception),
    /// A handler passes this exception on.
    PassOn(Var),
}

/// The constructs that match.
impl Lowering<'_> {
    pub(super) fn function(&mut self, clauses: &Match) -> TermId {
        let decision = self.decide(clauses, false, true);
        let parameters: Vec<Var> =
            decision.subjects.iter().map(|&place| self.variable_for(&decision, place)).collect();
        self.mark_parameters(&parameters, clauses);
        let body =
            self.run_match(&decision, &parameters, clauses, Fallback::Raise(Exception::Match));
        decision.subjects.iter().zip(parameters).rev().fold(body, |body, (&place, parameter)| {
            let annotation = self.ty(decision.places[place].ty);
            self.lambda(parameter, annotation, body)
        })
    }

    pub(super) fn case(&mut self, subject: &Expression, arms: &Match) -> TermId {
        let subject = Argument::Source(subject);
        let decision = self.decide(arms, is_written_record(subject), true);
        self.block(|this, bindings| {
            let holders = this.bind_subject(&decision, subject, bindings);
            this.run_match(&decision, &holders, arms, Fallback::Raise(Exception::Match))
        })
    }

    pub(super) fn handle(&mut self, body: &Expression, arms: &Match) -> TermId {
        let body = self.expression(body);
        let decision = self.decide(arms, false, false);
        // A trace gives this variable's place as that of the handler.
        let name = decision.places[decision.subjects[0]].name;
        let name = name.map_or("x".into(), |variable| self.variables[variable].name.text());
        let exception = self.program.new_variable(self.store.text(&*name), arms.arms[0].span);
        let handler = self.run_match(&decision, &[exception], arms, Fallback::PassOn(exception));
        self.add(Term::Handle { body, exception, handler })
    }

    /// Binds the variables of `pattern` for the rest of `bindings`.
    pub(super) fn destructure(
        &mut self,
        subject: Argument,
        pattern: &Pattern,
        warns: bool,
        bindings: &mut Vec<Binding>,
    ) {
        let patterns = std::iter::once(std::slice::from_ref(pattern));
        let decision = Decision::new(self.types, patterns, is_written_record(subject));
        if warns {
            self.warn_if_uncovered(&decision, Concern::MissingInBinding);
        }
        let holders = self.bind_subject(&decision, subject, bindings);
        let plain = decision.variables[0].iter().map(|&(variable, _)| variable);
        let chosen = decision.choices[0].iter().flat_map(|(choice, _)| &choice.variables);
        let variables: Vec<_> = plain.chain(chosen.map(|&(variable, _)| variable)).collect();
        if let Node::Arm(arm) = decision.nodes[decision.root()].0 {
            let fallback = Fallback::Raise(Exception::Bind);
            return Emitter::new(&decision, &holders, Ty::UNIT, fallback)
                .bind_arm(self, arm, bindings);
        }
        self.extract(&decision, &holders, &variables, &|_| variables.clone(), bindings);
    }

    /// Binds the variables of an or-pattern that `value` matches. See Note [Or-patterns].
    fn choose(&mut self, choice: &Choice, value: Var, bindings: &mut Vec<Binding>) {
        let patterns = choice.alternatives.iter().map(|each| std::slice::from_ref(&each.pattern));
        let decision = Decision::new(self.types, patterns, false);
        let variables: Vec<_> = choice.variables.iter().map(|&(variable, _)| variable).collect();
        let sources = |arm: usize| {
            let own = &choice.alternatives[arm].variables;
            choice.variables.iter().map(|&(_, position)| own[position]).collect()
        };
        self.extract(&decision, &[value], &variables, &sources, bindings);
    }

    /// Binds `variables` to the `sources` of the arm that is taken, which leave the tree together.
    fn extract(
        &mut self,
        decision: &Decision,
        holders: &[Var],
        variables: &[Variable],
        sources: &dyn Fn(usize) -> Vec<Variable>,
        bindings: &mut Vec<Binding>,
    ) {
        let types: Vec<Ty> =
            variables.iter().map(|&variable| self.variables[variable].ty).collect();
        let result = if let [only] = types[..] { only } else { self.types.tuple(&types) };
        let mut emitter = Emitter::new(decision, holders, result, Fallback::Raise(Exception::Bind));
        let found = emitter.tree(self, &|this, arm| {
            let values = sources(arm).into_iter().map(|variable| this.var(this.values[&variable]));
            let values: Vec<TermId> = values.collect();
            if let [only] = values[..] { only } else { this.tuple(values) }
        });
        if let [only] = variables[..] {
            return bindings.push(Binding::Value(self.declare(only), found));
        }
        let found = self.bind(found, bindings);
        for (index, &variable) in variables.iter().enumerate() {
            let value = self.select(index, found);
            bindings.push(Binding::Value(self.declare(variable), value));
        }
    }

    fn decide(&mut self, arms: &Match, spread: bool, must_cover: bool) -> Decision {
        let decision =
            Decision::new(self.types, arms.arms.iter().map(|arm| &arm.patterns[..]), spread);
        self.warn_about_match(&decision, arms, must_cover);
        decision
    }

    fn variable_for(&mut self, decision: &Decision, place: Place) -> Var {
        match decision.places[place].name {
            Some(variable) => self.named_after(variable),
            None => self.temporary("x"),
        }
    }

    /// A variable for each holder of the one subject.
    fn bind_subject(
        &mut self,
        decision: &Decision,
        subject: Argument,
        bindings: &mut Vec<Binding>,
    ) -> Vec<Var> {
        let holders = decision.holders(&decision.subjects[0]);
        let terms = match subject {
            _ if is_written_record(subject) => self.parts(subject, holders.len(), bindings),
            Argument::Source(expression) => vec![self.expression(expression)],
            Argument::Term(term) => vec![term],
        };
        let bind = |(term, &place)| {
            self.bind_as(term, bindings, |this| this.variable_for(decision, place))
        };
        terms.into_iter().zip(holders).map(bind).collect()
    }

    fn run_match(
        &mut self,
        decision: &Decision,
        holders: &[Var],
        arms: &Match,
        fallback: Fallback,
    ) -> TermId {
        let mut emitter = Emitter::new(decision, holders, arms.result, fallback);
        emitter.tree(self, &|this, arm| this.expression(&arms.arms[arm].body))
    }
}

fn is_written_record(subject: Argument) -> bool {
    matches!(subject, Argument::Source(expression) if matches!(*expression.form, Form::Record(_)))
}

/// Lowers the body of an arm, whose variables are bound.
type Body<'b> = &'b dyn Fn(&mut Lowering, usize) -> TermId;

struct Emitter<'d> {
    decision: &'d Decision,
    result: Ty,
    fallback: Fallback,
    /// The places whose values are in scope, and the order in which they came into it.
    values: FxHashMap<Place, Var>,
    log: Vec<Place>,
    /// The label of each shared node, and the places that it is passed.
    joins: FxHashMap<NodeId, (Var, Vec<Place>)>,
}

impl<'d> Emitter<'d> {
    fn new(decision: &'d Decision, holders: &[Var], result: Ty, fallback: Fallback) -> Self {
        let places = decision.subjects.iter().flat_map(|subject| decision.holders(subject));
        let values = places.copied().zip(holders.iter().copied()).collect();
        Emitter { decision, result, fallback, values, log: Vec::new(), joins: FxHashMap::default() }
    }

    fn tree(&mut self, lowering: &mut Lowering, body: Body) -> TermId {
        let mut shared = Vec::new();
        for (id, _) in self.decision.nodes.iter().filter(|(_, (_, ways_in))| *ways_in > 1) {
            let label = lowering.temporary("shared");
            let needed = self.needed_by(id);
            let (variables, target) =
                self.with_places(lowering, &needed, |this, lowering| this.node(lowering, id, body));
            let types = needed.iter().map(|&place| lowering.ty(self.decision.places[place].ty));
            shared.push((label, variables.into_iter().zip(types).collect(), target));
            self.joins.insert(id, (label, needed));
        }
        let root = self.node(lowering, self.decision.root(), body);
        shared.into_iter().rev().fold(root, |body, (label, parameters, target)| {
            lowering.add(Term::Join { label, parameters, target, body })
        })
    }

    /// The places that a shared node uses, and that tests above it have bound.
    fn needed_by(&self, shared: NodeId) -> Vec<Place> {
        let decision = self.decision;
        let mut used = Vec::new();
        let mut bound = FxHashSet::<Place>::default();
        let mut waiting = vec![shared];
        while let Some(id) = waiting.pop() {
            match (self.joins.get(&id), &decision.nodes[id].0) {
                (Some((_, needed)), _) => used.extend(needed),
                (None, Node::Fail) => {}
                (None, Node::Arm(arm)) => {
                    let plain = decision.variables[*arm].iter().map(|(_, place)| place);
                    let chosen = decision.choices[*arm].iter().map(|(_, place)| place);
                    used.extend(plain.chain(chosen).flat_map(|place| decision.holders(place)));
                }
                (None, Node::Test { place, branches, default }) => {
                    used.push(*place);
                    let arguments = branches.iter().flat_map(|branch| &branch.argument);
                    bound.extend(arguments.flat_map(|argument| decision.holders(argument)));
                    waiting.extend(branches.iter().map(|branch| branch.next).chain(*default));
                }
            }
        }
        let anchors = used.into_iter().filter_map(|place| decision.places[place].anchor);
        anchors
            .filter(|anchor| !bound.contains(anchor))
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// Runs `inner` with a new variable for each of `places`, and returns those too.
    fn with_places(
        &mut self,
        lowering: &mut Lowering,
        places: &[Place],
        inner: impl FnOnce(&mut Self, &mut Lowering) -> TermId,
    ) -> (Vec<Var>, TermId) {
        let outside = self.log.len();
        let variables: Vec<Var> =
            places.iter().map(|&place| lowering.variable_for(self.decision, place)).collect();
        self.values.extend(places.iter().copied().zip(variables.iter().copied()));
        self.log.extend(places);
        let term = inner(self, lowering);
        for place in self.log.drain(outside..) {
            self.values.remove(&place);
        }
        (variables, term)
    }

    /// A variable that holds the value of `place`, after `bindings`.
    fn value_of(
        &mut self,
        lowering: &mut Lowering,
        place: Place,
        bindings: &mut Vec<Binding>,
    ) -> Var {
        if let Some(&known) = self.values.get(&place) {
            return known;
        }
        let info = &self.decision.places[place];
        let mut value_of = |lowering: &mut Lowering, place| {
            let var = deep(|| self.value_of(lowering, place, bindings));
            lowering.var(var)
        };
        let term = match (&info.spread, &info.step) {
            (Some(fields), _) => {
                let fields = fields.iter().map(|&field| value_of(lowering, field)).collect();
                lowering.tuple(fields)
            }
            (None, &Step::Field(whole, index)) => {
                let whole = value_of(lowering, whole);
                lowering.add(Term::Select(index as u32, whole))
            }
            (None, &Step::Contents(cell)) => {
                let cell = value_of(lowering, cell);
                lowering.source_primitive(
                    Primitive::Memory(MemoryOp::RefGet),
                    Some(info.ty),
                    vec![cell],
                )
            }
            (None, &Step::Element(vector, index)) => {
                let vector = value_of(lowering, vector);
                let arguments = vec![vector, lowering.literal(Literal::Int(index as i64))];
                let get = Primitive::Memory(MemoryOp::ArrayGet);
                lowering.source_primitive(get, Some(info.ty), arguments)
            }
            (None, Step::Subject(_) | Step::Argument(..)) => {
                unreachable!("it is bound before it is used")
            }
        };
        let var = lowering.variable_for(self.decision, place);
        bindings.push(Binding::Value(var, term));
        self.values.insert(place, var);
        self.log.push(place);
        var
    }

    fn bind_arm(&mut self, lowering: &mut Lowering, arm: usize, bindings: &mut Vec<Binding>) {
        for &(variable, place) in &self.decision.variables[arm] {
            let var = self.value_of(lowering, place, bindings);
            lowering.values.insert(variable, var);
        }
        for (choice, place) in &self.decision.choices[arm] {
            let value = self.value_of(lowering, *place, bindings);
            deep(|| lowering.choose(choice, value, bindings));
        }
    }

    fn node(&mut self, lowering: &mut Lowering, id: NodeId, body: Body) -> TermId {
        if let Some((label, needed)) = self.joins.get(&id) {
            let arguments = needed.iter().map(|place| lowering.var(self.values[place])).collect();
            return lowering.add(Term::Jump { label: *label, arguments });
        }
        lowering.block(|lowering, bindings| match &self.decision.nodes[id].0 {
            Node::Arm(arm) => {
                self.bind_arm(lowering, *arm, bindings);
                body(lowering, *arm)
            }
            Node::Fail => self.fail(lowering),
            Node::Test { place, branches, default } => {
                let value = self.value_of(lowering, *place, bindings);
                let mut follow = |argument: &Option<Place>, next| {
                    let places =
                        argument.as_ref().map_or(&[][..], |place| self.decision.holders(place));
                    deep(|| {
                        self.with_places(lowering, places, |this, lowering| {
                            this.node(lowering, next, body)
                        })
                    })
                };
                let arms = branches
                    .iter()
                    .map(|branch| (branch, follow(&branch.argument, branch.next)))
                    .collect();
                let default = default.map(|next| follow(&None, next).1);
                test(lowering, value, self.decision.places[*place].ty, arms, default)
            }
        })
    }

    fn fail(&self, lowering: &mut Lowering) -> TermId {
        let (exception, again) = match self.fallback {
            Fallback::PassOn(exception) => (lowering.var(exception), true),
            Fallback::Raise(exception) => {
                let payload = lowering.unit();
                (lowering.exception(Tag::BuiltIn(exception), Type::UNIT, payload), false)
            }
        };
        let ty = lowering.ty(self.result);
        lowering.add(Term::Raise { exception, ty, again })
    }
}

/// Each branch comes with the variables that it binds, and its body.
fn test(
    lowering: &mut Lowering,
    value: Var,
    ty: Ty,
    branches: Vec<(&Branch, (Vec<Var>, TermId))>,
    mut default: Option<TermId>,
) -> TermId {
    let mut constructors = Vec::new();
    let mut constants = Vec::new();
    let mut is_vector = false;
    // Tags and boxed constants are tried one by one, so each such test goes in front of the default.
    for (branch, (fields, body)) in branches.into_iter().rev() {
        match (&branch.head, default) {
            (&Head::Constructor(_, constructor), _) => {
                constructors.push(Arm { constructor, fields, body })
            }
            (&Head::Length(length), _) => {
                is_vector = true;
                constants.push((Literal::Int(length as i64), body));
            }
            (_, None) => default = Some(body),
            (Head::Constant(constant), Some(otherwise)) => {
                match lowering.as_switch_arm(constant, ty) {
                    Some(literal) => constants.push((literal, body)),
                    None => {
                        let operands = vec![lowering.var(value), lowering.constant(constant, ty)];
                        let is_same = lowering.derived(Operation::Equal, ty, operands);
                        default = Some(lowering.branch(is_same, body, otherwise));
                    }
                }
            }
            (&Head::Exception(tag), Some(otherwise)) => {
                let exception = lowering.var(value);
                let tag = lowering.tag(tag);
                let payload = fields.first().copied().unwrap_or_else(|| lowering.temporary("_"));
                default = Some(lowering.add(Term::MatchTag {
                    exception,
                    tag,
                    payload,
                    matched: body,
                    otherwise,
                }));
            }
        }
    }
    constructors.reverse();
    constants.reverse();
    let term = match default {
        Some(chain) if constructors.is_empty() && constants.is_empty() => return chain,
        Some(default) if constructors.is_empty() => {
            let mut scrutinee = lowering.var(value);
            if is_vector {
                let element = lowering.types.as_applied(ty).map(|(_, arguments)| arguments[0]);
                let length = Primitive::Memory(MemoryOp::ArrayLength);
                scrutinee = lowering.source_primitive(length, element, vec![scrutinee]);
            }
            Term::Switch { scrutinee, arms: constants, default }
        }
        _ => Term::Case { scrutinee: lowering.var(value), arms: constructors, default },
    };
    lowering.add(term)
}
