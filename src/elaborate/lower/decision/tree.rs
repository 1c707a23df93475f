//! From rows to a decision tree, whose equal subtrees are shared. It asks what the first arm that
//! is still possible needs to know, and never asks twice.
//!
//! Note [Backtracking]
//!
//! Such a tree can be exponential in its rows, so it has a budget. Past that, the rows are cut in
//! two: where the tree of the first half fails, that of the second starts afresh. Each half has a
//! budget of its own and may be cut again, down to one row, which is a chain. So the graph is linear
//! in the patterns, and building it takes n log n.

use super::rows::{
    Budget, BudgetError, Condition, Row, Test, TestId, is_closed, push_unless_closed,
};
use super::{Branch, Decision, Node, NodeId, Place};
use crate::elaborate::typed::Head;
use crate::elaborate::types::Types;
use crate::source::deep;
use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

type Nodes = PrimaryMap<NodeId, (Node, u32)>;

impl Decision {
    pub(super) fn build(&mut self, types: &mut Types, rows: &[Row]) {
        let size = self.size_of(rows);
        let mut nodes = Nodes::new();
        let edges = Budget(8 * size + 2000);
        if self.attempt(types, rows, None, edges, Budget::for_work(size), &mut nodes).is_err() {
            self.backtracks = rows.len() > 1 || self.has_alternatives;
            self.cut(types, rows, None, &mut nodes);
        }
        count_ways_in(&mut nodes);
        self.nodes = nodes;
    }

    /// Adds the tree of `rows` to `nodes`, unless it is over a budget.
    fn attempt(
        &self,
        types: &mut Types,
        rows: &[Row],
        otherwise: Option<NodeId>,
        edges: Budget,
        work: Budget,
        nodes: &mut Nodes,
    ) -> Result<NodeId, BudgetError> {
        let decided = otherwise.map(|node| (Vec::new(), node)).into_iter().collect();
        let first = nodes.len();
        let mut tree =
            Tree { decision: self, types, first, nodes: Vec::new(), decided, edges, work };
        let root = tree.decide(rows.to_vec())?;
        for node in tree.nodes {
            nodes.push((node, 0));
        }
        Ok(root)
    }

    fn cut(
        &self,
        types: &mut Types,
        rows: &[Row],
        otherwise: Option<NodeId>,
        nodes: &mut Nodes,
    ) -> NodeId {
        if let [only] = rows {
            let arm = nodes.push((Node::Arm(only.arm), 0));
            return self.chain(types, &only.tests, arm, &mut { otherwise }, nodes);
        }
        let (earlier, later) = rows.split_at(rows.len() / 2);
        let mut half = |rows: &[Row], otherwise, nodes: &mut Nodes| {
            let size = self.size_of(rows);
            self.attempt(types, rows, otherwise, Budget(3 * size), Budget(64 * size), nodes)
                .unwrap_or_else(|BudgetError| self.cut(types, rows, otherwise, nodes))
        };
        let restart = half(later, otherwise, nodes);
        // It binds its places anew, so it is a join point however few the ways in.
        nodes[restart].1 = 2;
        half(earlier, Some(restart), nodes)
    }

    /// Makes the tests one by one, and then goes to `next`.
    fn chain(
        &self,
        types: &mut Types,
        tests: &[TestId],
        mut next: NodeId,
        otherwise: &mut Option<NodeId>,
        nodes: &mut Nodes,
    ) -> NodeId {
        for &test in tests.iter().rev() {
            next = deep(|| match self.conditions[test] {
                Condition::Test(Test { place, ref head, argument, ref inner }) => {
                    let next = self.chain(types, inner, next, otherwise, nodes);
                    let default = (!self.is_complete(types, place, head, 1))
                        .then(|| *otherwise.get_or_insert_with(|| nodes.push((Node::Fail, 0))));
                    let branches = vec![Branch { head: head.clone(), argument, next }];
                    nodes.push((Node::Test { place, branches, default }, 0))
                }
                Condition::Any(ref alternatives) => {
                    let (last, earlier) = alternatives.split_last().expect("there are two or more");
                    let last = self.chain(types, last, next, otherwise, nodes);
                    earlier.iter().rfold(last, |restart, tests| {
                        // As in `cut`.
                        nodes[restart].1 = 2;
                        self.chain(types, tests, next, &mut Some(restart), nodes)
                    })
                }
            });
        }
        next
    }
}

fn count_ways_in(nodes: &mut Nodes) {
    let targets: Vec<NodeId> = nodes.values().flat_map(|(node, _)| node.successors()).collect();
    for target in targets {
        nodes[target].1 += 1;
    }
}

struct Tree<'a> {
    decision: &'a Decision,
    types: &'a mut Types,
    /// The number that the first of `nodes` will have.
    first: usize,
    nodes: Vec<Node>,
    decided: FxHashMap<Vec<Row>, NodeId>,
    edges: Budget,
    work: Budget,
}

impl Tree<'_> {
    fn decide(&mut self, rows: Vec<Row>) -> Result<NodeId, BudgetError> {
        self.edges.spend(1)?;
        self.work.spend_on(&rows)?;
        if let Some(&known) = self.decided.get(&rows) {
            return Ok(known);
        }
        let node = match rows.first().map(|row| (row.arm, row.tests.first())) {
            None => Node::Fail,
            Some((arm, None)) => Node::Arm(arm),
            Some((_, Some(&first))) => {
                let Test { place, head, .. } = self.decision.first_test(first);
                let rows = self.decision.split(*place, &rows, &mut self.work)?;
                deep(|| match head {
                    Head::Exception(_) => self.try_tags(*place, &rows),
                    _ => self.switch(*place, &rows),
                })?
            }
        };
        let id = NodeId::new(self.first + self.nodes.len());
        self.nodes.push(node);
        self.decided.insert(rows, id);
        Ok(id)
    }

    /// On constructors or constants, of which a value has exactly one.
    fn switch(&mut self, place: Place, rows: &[Row]) -> Result<Node, BudgetError> {
        let decision = self.decision;
        let mut cases: BTreeMap<&Head, (Option<Place>, Vec<Row>)> = BTreeMap::new();
        let mut indifferent = Vec::new();
        for row in rows {
            if let Some((position, test)) = decision.test_on(place, row) {
                if !cases.contains_key(&test.head) {
                    self.work.spend_on(&indifferent)?;
                }
                let case =
                    cases.entry(&test.head).or_insert_with(|| (test.argument, indifferent.clone()));
                push_unless_closed(&mut case.1, || decision.replaced(row, position, &test.inner));
            } else {
                self.work.spend(cases.len() * (1 + row.tests.len()))?;
                cases.values_mut().for_each(|case| push_unless_closed(&mut case.1, || row.clone()));
                indifferent.push(row.clone());
            }
        }
        let is_complete = (cases.keys().next())
            .is_some_and(|head| decision.is_complete(self.types, place, head, cases.len()));
        let mut branches = Vec::new();
        for (head, (argument, rows)) in cases {
            branches.push(Branch { head: head.clone(), argument, next: self.decide(rows)? });
        }
        let default = (!is_complete).then(|| self.decide(indifferent)).transpose()?;
        Ok(Node::Test { place, branches, default })
    }

    /// On the tags of the leading rows. That one tag matches says nothing about another.
    fn try_tags(&mut self, place: Place, rows: &[Row]) -> Result<Node, BudgetError> {
        let decision = self.decision;
        let mut failed = FxHashSet::default();
        let mut branches = Vec::new();
        let mut tried = 0;
        while let Some((_, test)) = rows.get(tried).and_then(|row| decision.test_on(place, row)) {
            let Test { ref head, argument, .. } = *test;
            if !failed.contains(head) {
                let possible = self.possible(place, &rows[tried..], &failed, Some(head))?;
                failed.insert(head);
                branches.push(Branch {
                    head: head.clone(),
                    argument,
                    next: self.decide(possible)?,
                });
            }
            tried += 1;
        }
        let possible = self.possible(place, &rows[tried..], &failed, None)?;
        Ok(Node::Test { place, branches, default: Some(self.decide(possible)?) })
    }

    fn possible(
        &mut self,
        place: Place,
        rows: &[Row],
        failed: &FxHashSet<&Head>,
        matched: Option<&Head>,
    ) -> Result<Vec<Row>, BudgetError> {
        let mut possible = Vec::new();
        for row in rows {
            self.work.spend(1 + row.tests.len())?;
            match self.decision.test_on(place, row) {
                Some((_, test)) if failed.contains(&test.head) => {}
                Some((position, test)) if Some(&test.head) == matched => {
                    possible.push(self.decision.replaced(row, position, &test.inner))
                }
                _ => possible.push(row.clone()),
            }
            if is_closed(&possible) {
                break;
            }
        }
        Ok(possible)
    }
}
