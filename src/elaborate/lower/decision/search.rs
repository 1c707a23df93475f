//! Which arms a value can reach, and which values reach none.
//!
//! A decision tree shows both, since some value takes each of its paths. For a match that
//! backtracks they are searched for. That is as hard as satisfiability, so the search has a budget.

use super::rows::{Budget, BudgetError, Condition, Row, TestId, is_closed};
use super::{Decision, Node, NodeId, Place};
use crate::elaborate::typed::{Constant, Head};
use crate::elaborate::types::Types;
use crate::source::deep;
use cranelift_entity::SecondaryMap;
use std::collections::BTreeSet;

/// The heads that a value has. It may have any at other places.
type Example = Vec<(Place, Head)>;

pub(in crate::elaborate::lower) enum Missed {
    Nothing,
    Value(Example),
    Unknown,
}

impl Decision {
    /// For each arm, false only if it is certain that no value reaches it.
    pub fn reached(&self, types: &mut Types) -> Vec<bool> {
        let mut is_reached = vec![false; self.variables.len()];
        for (node, _) in self.nodes.values() {
            if let Node::Arm(arm) = *node {
                is_reached[arm] = true;
            }
        }
        if self.backtracks {
            let mut search = Search::new(self, types);
            for (position, row) in self.rows.iter().enumerate() {
                match search
                    .reaches(row.tests.iter().rev().copied().collect(), &self.rows[..position])
                {
                    Ok(reaches) => is_reached[row.arm] &= reaches,
                    Err(BudgetError) => break,
                }
            }
        }
        is_reached
    }

    pub fn missed(&self, types: &mut Types) -> Missed {
        let found = match self.backtracks && !is_closed(&self.rows) {
            true => Search::new(self, types).escape(&self.rows),
            false => Ok(self.path_to_failure(types)),
        };
        found.map_or(Missed::Unknown, |found| found.map_or(Missed::Nothing, Missed::Value))
    }

    /// Whether each value that is missed holds an exception that no arm names.
    pub fn misses_only_exceptions(&self) -> bool {
        let mut may_fail = SecondaryMap::<NodeId, bool>::new();
        for (id, (node, _)) in &self.nodes {
            may_fail[id] = match node {
                Node::Test { branches, .. }
                    if branches.iter().any(|it| matches!(it.head, Head::Exception(_))) =>
                {
                    branches.iter().any(|branch| may_fail[branch.next])
                }
                _ => matches!(node, Node::Fail) || node.successors().any(|next| may_fail[next]),
            };
        }
        !may_fail[self.root()]
    }

    fn path_to_failure(&self, types: &Types) -> Option<Example> {
        let mut may_fail = SecondaryMap::<NodeId, bool>::new();
        for (id, (node, _)) in &self.nodes {
            may_fail[id] =
                matches!(node, Node::Fail) || node.successors().any(|next| may_fail[next]);
        }
        let mut at = Some(self.root()).filter(|&root| may_fail[root])?;
        let mut example = Example::new();
        while let Node::Test { place, branches, default } = &self.nodes[at].0 {
            let head;
            (head, at) = match default.filter(|&default| may_fail[default]) {
                Some(default) => {
                    (other_head(types, &branches.iter().map(|it| &it.head).collect()), default)
                }
                None => branches
                    .iter()
                    .find(|branch| may_fail[branch.next])
                    .map(|branch| (Some(branch.head.clone()), branch.next))?,
            };
            example.extend(head.map(|head| (*place, head)));
        }
        Some(example)
    }
}

struct Search<'a> {
    decision: &'a Decision,
    types: &'a mut Types,
    budget: Budget,
}

impl<'a> Search<'a> {
    fn new(decision: &'a Decision, types: &'a mut Types) -> Self {
        Search { decision, types, budget: Budget::for_work(decision.size_of(&decision.rows)) }
    }

    /// Whether a value passes `tests`, of which the last comes first, and matches none of `earlier`.
    fn reaches(&mut self, mut tests: Vec<TestId>, earlier: &[Row]) -> Result<bool, BudgetError> {
        self.budget.spend_on(earlier)?;
        let decision = self.decision;
        let mut rivals = earlier.to_vec();
        while let Some(test) = tests.pop().filter(|_| !rivals.is_empty()) {
            match &decision.conditions[test] {
                Condition::Test(test) => {
                    rivals = self.given(&rivals, test.place, Some(&test.head))?;
                    tests.extend(test.inner.iter().rev());
                }
                Condition::Any(alternatives) => {
                    for alternative in alternatives {
                        self.budget.spend(tests.len())?;
                        let all = tests.iter().chain(alternative.iter().rev()).copied().collect();
                        if deep(|| self.reaches(all, &rivals))? {
                            return Ok(true);
                        }
                    }
                    return Ok(false);
                }
            }
        }
        Ok(self.escape(&rivals)?.is_some())
    }

    /// What is left of `rows` when `place` has this head, or else one that no row names.
    fn given(
        &mut self,
        rows: &[Row],
        place: Place,
        head: Option<&Head>,
    ) -> Result<Vec<Row>, BudgetError> {
        self.budget.spend_on(rows)?;
        let rows = self.decision.split(place, rows, &mut self.budget)?;
        let left = |row: &Row| match self.decision.test_on(place, row) {
            Some((position, test)) => (Some(&test.head) == head)
                .then(|| self.decision.replaced(row, position, &test.inner)),
            None => Some(row.clone()),
        };
        Ok(rows.iter().filter_map(left).collect())
    }

    /// A value that matches none of `rows`. The row that is nearest to matching is escaped first,
    /// since it leaves the least choice.
    fn escape(&mut self, rows: &[Row]) -> Result<Option<Example>, BudgetError> {
        let decision = self.decision;
        let Some(nearest) = rows.iter().min_by_key(|row| row.tests.len()) else {
            return Ok(Some(Example::new()));
        };
        let Some(&test) = nearest.tests.first() else { return Ok(None) };
        let test = decision.first_test(test);
        let rows = &*decision.split(test.place, rows, &mut self.budget)?;
        let on_place = rows.iter().filter_map(|row| decision.test_on(test.place, row));
        let named: BTreeSet<&Head> = on_place.map(|(_, test)| &test.head).collect();
        // A head that no row names escapes every row that any other head does.
        let choices = match decision.is_complete(self.types, test.place, &test.head, named.len()) {
            true => {
                let others = named.iter().copied().filter(|&head| *head != test.head);
                others.chain([&test.head]).map(Some).collect()
            }
            false => vec![None],
        };
        for choice in choices {
            let left = self.given(rows, test.place, choice)?;
            if let Some(mut example) = deep(|| self.escape(&left))? {
                let head = choice.cloned().or_else(|| other_head(self.types, &named));
                example.extend(head.map(|head| (test.place, head)));
                return Ok(Some(example));
            }
        }
        Ok(None)
    }
}

/// One that is not taken. There is always another exception, but it has no name.
fn other_head(types: &Types, taken: &BTreeSet<&Head>) -> Option<Head> {
    let first = *taken.first()?;
    let candidate = |number: u32| match *first {
        Head::Constructor(name, _) => ((number as usize) < types.datatype(name).constructors.len())
            .then_some(Head::Constructor(name, number)),
        Head::Constant(ref constant) => Some(Head::Constant(match constant {
            Constant::Char(_) if number > 255 => Constant::Char(number),
            Constant::Char(_) => Constant::Char(b'a'.wrapping_add(number as u8).into()),
            Constant::Word(_) => Constant::Word(number.into()),
            Constant::String(_) | Constant::WideString(_) if number == 0 => {
                Constant::String([].into())
            }
            Constant::String(_) | Constant::WideString(_) => {
                Constant::String(number.to_string().as_bytes().into())
            }
            Constant::Int(_) | Constant::Real(..) => Constant::Int(number.into()),
        })),
        Head::Length(_) => Some(Head::Length(number as usize)),
        Head::Exception(_) => None,
    };
    (0..).map_while(candidate).find(|head| !taken.contains(head))
}
