//! From the patterns of a match to a graph of tests.
//!
//! A pattern is first flattened to the tests that it makes, each on a place in the subject. That
//! gives the [`rows`], from which [`tree`] builds the graph, and [`search`] finds what they cover.
//!
//! Note [Or-patterns]
//!
//! The graph only finds the arm, so to it an or-pattern binds nothing, and the paths through its
//! alternatives meet again. A row is split in its alternatives when a place that they test is asked
//! about. Once the arm is taken, each or-pattern with variables is matched again by itself, to find
//! those. So neither the arm nor the rest of its pattern is copied.

mod rows;
mod search;
mod tree;

pub(super) use search::Missed;

use super::translate_types::flat_fields;
use crate::elaborate::typed::{Choice, Head, Pattern, PatternForm, Variable};
use crate::elaborate::types::{Ty, Types, position_of};
use crate::source::deep;
use cranelift_entity::{PrimaryMap, entity_impl};
use rows::{Condition, Row, Test, TestId, Tests, push_unless_closed};
use rustc_hash::FxHashMap;

/// A part of the values that are matched.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Place(u32);
entity_impl!(Place, "place");

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Subject(usize),
    Field(Place, usize),
    Contents(Place),
    /// Of a vector that a test has found to be long enough.
    Element(Place, usize),
    /// Of the constructor or exception that a test has found there.
    Argument(Place, Head),
}

pub(super) struct PlaceInfo {
    pub step: Step,
    pub ty: Ty,
    /// The first variable that a pattern has here.
    pub name: Option<Variable>,
    /// The fields of a record that is not in the heap: a constructor's flat argument, or a subject
    /// that is written as a tuple.
    pub spread: Option<Vec<Place>>,
    /// The place from which this one is computed, if it takes a test to get that one.
    pub anchor: Option<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct NodeId(u32);
entity_impl!(NodeId, "node");

pub(super) enum Node {
    Arm(usize),
    Fail,
    /// Constructors and constants are in increasing order. Exceptions must be tried in the order
    /// given, since two tags may turn out to be one.
    Test {
        place: Place,
        branches: Vec<Branch>,
        default: Option<NodeId>,
    },
}

impl Node {
    pub fn successors(&self) -> impl Iterator<Item = NodeId> {
        let (branches, default) = match self {
            Node::Test { branches, default, .. } => (&branches[..], *default),
            Node::Arm(_) | Node::Fail => (&[][..], None),
        };
        branches.iter().map(|branch| branch.next).chain(default)
    }
}

pub(super) struct Branch {
    pub head: Head,
    pub argument: Option<Place>,
    pub next: NodeId,
}

#[derive(Default)]
pub(super) struct Decision {
    pub places: PrimaryMap<Place, PlaceInfo>,
    pub subjects: Vec<Place>,
    /// For each arm, where its variables are.
    pub variables: Vec<Vec<(Variable, Place)>>,
    /// For each arm, where its outermost or-patterns with variables are. See Note [Or-patterns].
    pub choices: Vec<Vec<(Choice, Place)>>,
    /// With the number of ways into each. A node comes after those it leads to, so the root is last.
    pub nodes: PrimaryMap<NodeId, (Node, u32)>,
    pub place_ids: FxHashMap<Step, Place>,
    conditions: PrimaryMap<TestId, Condition>,
    has_alternatives: bool,
    rows: Vec<Row>,
    /// Whether a test may be made again, so that no value takes some paths. See Note [Backtracking].
    backtracks: bool,
}

impl Decision {
    /// `arms` has a pattern for each subject. If `spread`, the one subject is a record that is not built.
    pub fn new<'p>(
        types: &mut Types,
        arms: impl Iterator<Item = &'p [Pattern]>,
        spread: bool,
    ) -> Decision {
        let mut decision = Decision::default();
        let mut rows = Vec::new();
        for (arm, patterns) in arms.enumerate() {
            decision.variables.push(Vec::new());
            decision.choices.push(Vec::new());
            let mut tests = Tests::new();
            for (index, pattern) in patterns.iter().enumerate() {
                let place = decision.place(types, Step::Subject(index), pattern.ty, spread);
                decision.subjects.extend((arm == 0).then_some(place));
                decision.flatten(types, pattern, place, &mut tests);
            }
            push_unless_closed(&mut rows, || Row { arm, tests });
        }
        decision.build(types, &rows);
        decision.rows = rows;
        decision
    }

    pub fn root(&self) -> NodeId {
        self.nodes.last().expect("a decision has a root").0
    }

    /// The places that hold the value of `place`: itself, or its fields if it is spread.
    pub fn holders<'d>(&'d self, place: &'d Place) -> &'d [Place] {
        self.places[*place].spread.as_deref().unwrap_or(std::slice::from_ref(place))
    }

    fn place(&mut self, types: &mut Types, step: Step, ty: Ty, spread: bool) -> Place {
        if let Some(&known) = self.place_ids.get(&step) {
            return known;
        }
        let place = self.places.next_key();
        let anchor = match step {
            Step::Subject(_) => None,
            Step::Argument(..) => Some(place),
            Step::Field(whole, _) if self.places[whole].spread.is_some() => {
                self.places[whole].anchor.and(Some(place))
            }
            Step::Field(whole, _) | Step::Element(whole, _) | Step::Contents(whole) => {
                self.places[whole].anchor
            }
        };
        self.place_ids.insert(step.clone(), place);
        self.places.push(PlaceInfo { step, ty, name: None, spread: spread.then(Vec::new), anchor });
        if spread {
            let (_, fields) = types.as_record(ty).unwrap_or_default();
            let field = |(index, &ty)| self.place(types, Step::Field(place, index), ty, false);
            self.places[place].spread = Some(fields.iter().enumerate().map(field).collect());
        }
        place
    }

    fn flatten(&mut self, types: &mut Types, pattern: &Pattern, place: Place, tests: &mut Tests) {
        deep(|| match &*pattern.form {
            PatternForm::Wildcard => {}
            PatternForm::Bind(variable, inner) => {
                self.places[place].name.get_or_insert(*variable);
                self.variables.last_mut().expect("an arm is begun").push((*variable, place));
                inner.iter().for_each(|inner| self.flatten(types, inner, place, tests));
            }
            PatternForm::Record(fields) => {
                let (labels, _) = types.as_record(pattern.ty).unwrap_or_default();
                for (label, field) in fields {
                    let index = position_of(*label, &labels).expect("the record is settled");
                    let part = self.place(types, Step::Field(place, index), field.ty, false);
                    self.flatten(types, field, part, tests);
                }
            }
            PatternForm::Reference(contents) => {
                let part = self.place(types, Step::Contents(place), contents.ty, false);
                self.flatten(types, contents, part, tests);
            }
            PatternForm::Test(head, argument) => {
                let mut inner = Tests::new();
                let argument = argument.as_ref().map(|argument| {
                    let is_flat = matches!(*head, Head::Constructor(name, index) if flat_fields(types, name, index).is_some());
                    let part = self.place(types, Step::Argument(place, head.clone()), argument.ty, is_flat);
                    self.flatten(types, argument, part, &mut inner);
                    part
                });
                let test = Test { place, head: head.clone(), argument, inner };
                tests.push(self.conditions.push(Condition::Test(test)));
            }
            PatternForm::Vector(elements) => {
                let mut inner = Tests::new();
                for (index, element) in elements.iter().enumerate() {
                    let part = self.place(types, Step::Element(place, index), element.ty, false);
                    self.flatten(types, element, part, &mut inner);
                }
                let test =
                    Test { place, head: Head::Length(elements.len()), argument: None, inner };
                tests.push(self.conditions.push(Condition::Test(test)));
            }
            PatternForm::Or(choice) => self.flatten_choice(types, choice, place, tests),
        })
    }

    fn flatten_choice(
        &mut self,
        types: &mut Types,
        choice: &Choice,
        place: Place,
        tests: &mut Tests,
    ) {
        let arm = self.variables.len() - 1;
        let variables_outside = self.variables[arm].len();
        let choices_outside = self.choices[arm].len();
        let mut alternatives = vec![Tests::new(); choice.alternatives.len()];
        for (alternative, tests) in choice.alternatives.iter().zip(&mut alternatives) {
            self.flatten(types, &alternative.pattern, place, tests);
        }
        self.variables[arm].truncate(variables_outside);
        self.choices[arm].truncate(choices_outside);
        if !choice.variables.is_empty() {
            self.choices[arm].push((choice.clone(), place));
        }
        if alternatives.iter().all(|tests| !tests.is_empty()) {
            self.has_alternatives = true;
            tests.push(self.conditions.push(Condition::Any(alternatives)));
        }
    }
}
