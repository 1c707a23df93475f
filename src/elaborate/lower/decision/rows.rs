//! The arms of a match as rows of tests, and the budget for work on them.

use super::{Decision, Place};
use crate::elaborate::numbers::Whole;
use crate::elaborate::typed::{Constant, Head};
use crate::elaborate::types::{Native, Types};
use cranelift_entity::entity_impl;
use smallvec::SmallVec;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TestId(u32);
entity_impl!(TestId);

pub(super) type Tests = SmallVec<[TestId; 4]>;

pub(super) enum Condition {
    Test(Test),
    /// The alternatives of an or-pattern, none of them empty.
    Any(Vec<Tests>),
}

pub(super) struct Test {
    pub place: Place,
    pub head: Head,
    pub argument: Option<Place>,
    /// What is left to ask of the argument.
    pub inner: Tests,
}

/// An arm, and what must still hold for it to be taken.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Row {
    pub arm: usize,
    pub tests: Tests,
}

pub(super) struct Budget(pub usize);

pub(super) struct BudgetError;

impl Budget {
    /// For the work on a whole match of this size. A small one may take many times its size.
    pub fn for_work(size: usize) -> Budget {
        Budget(64 * size + (2000 * size).min(1_000_000))
    }

    pub fn spend(&mut self, cost: usize) -> Result<(), BudgetError> {
        let left = self.0.checked_sub(cost);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(BudgetError)
    }

    /// Pays for reading or copying these rows.
    pub fn spend_on(&mut self, rows: &[Row]) -> Result<(), BudgetError> {
        self.spend(rows.iter().map(|row| 1 + row.tests.len()).sum())
    }
}

impl Decision {
    pub(super) fn size_of(&self, rows: &[Row]) -> usize {
        let mut size = rows.len();
        let mut waiting: Vec<&TestId> = rows.iter().flat_map(|row| &row.tests).collect();
        while let Some(&test) = waiting.pop() {
            size += 1;
            match &self.conditions[test] {
                Condition::Test(test) => waiting.extend(&test.inner),
                Condition::Any(alternatives) => waiting.extend(alternatives.iter().flatten()),
            }
        }
        size
    }

    pub(super) fn first_test(&self, mut condition: TestId) -> &Test {
        loop {
            match &self.conditions[condition] {
                Condition::Test(test) => return test,
                Condition::Any(alternatives) => condition = alternatives[0][0],
            }
        }
    }

    /// Does not look into or-patterns, so the row must have been split for this place.
    pub(super) fn test_on(&self, place: Place, row: &Row) -> Option<(usize, &Test)> {
        row.tests.iter().enumerate().find_map(|(position, &test)| match &self.conditions[test] {
            Condition::Test(test) if test.place == place => Some((position, test)),
            _ => None,
        })
    }

    /// `rows`, with a row for each alternative of the or-patterns that test `place`.
    pub(super) fn split<'r>(
        &self,
        place: Place,
        rows: &'r [Row],
        budget: &mut Budget,
    ) -> Result<Cow<'r, [Row]>, BudgetError> {
        if !self.has_alternatives {
            return Ok(Cow::Borrowed(rows));
        }
        let mut done = Vec::new();
        let mut waiting: Vec<Row> = rows.iter().rev().cloned().collect();
        'rows: while let Some(row) = waiting.pop() {
            for (position, &test) in row.tests.iter().enumerate() {
                if let Condition::Any(alternatives) = &self.conditions[test]
                    && self.any_tests(place, alternatives, budget)?
                {
                    budget.spend(alternatives.len() * row.tests.len())?;
                    let last_first = alternatives.iter().rev();
                    waiting.extend(last_first.map(|inner| self.replaced(&row, position, inner)));
                    continue 'rows;
                }
            }
            done.push(row);
        }
        // Alternatives that have all matched leave equal rows behind.
        done.dedup();
        Ok(Cow::Owned(done))
    }

    fn any_tests(
        &self,
        place: Place,
        alternatives: &[Tests],
        budget: &mut Budget,
    ) -> Result<bool, BudgetError> {
        let mut waiting = vec![alternatives];
        while let Some(alternatives) = waiting.pop() {
            for &test in alternatives.iter().flatten() {
                budget.spend(1)?;
                match &self.conditions[test] {
                    Condition::Test(test) if test.place == place => return Ok(true),
                    Condition::Test(_) => {}
                    Condition::Any(inner) => waiting.push(inner),
                }
            }
        }
        Ok(false)
    }

    /// `row`, with `inner` in place of its condition at `position`.
    pub(super) fn replaced(&self, row: &Row, position: usize, inner: &Tests) -> Row {
        let before = &row.tests[..position];
        let after = &row.tests[position + 1..];
        Row { arm: row.arm, tests: before.iter().chain(inner).chain(after).copied().collect() }
    }

    /// Whether `count` different heads, of which `head` is one, are all that `place` can have.
    pub(super) fn is_complete(
        &self,
        types: &mut Types,
        place: Place,
        head: &Head,
        count: usize,
    ) -> bool {
        match *head {
            Head::Constructor(name, _) => count == types.datatype(name).constructors.len(),
            Head::Constant(Constant::Char(_)) => {
                let is_wide = types.head(self.places[place].ty) == Some(Native::WideChar.name());
                count == if is_wide { char::MAX as usize + 1 } else { 256 }
            }
            Head::Constant(_) => Whole::of(types, self.places[place].ty)
                .and_then(|whole| whole.fixed)
                .is_some_and(|fixed| count as u128 == 1 << fixed.width),
            Head::Exception(_) | Head::Length(_) => false,
        }
    }
}

/// Whether the last row is sure to match, so that no later one matters.
pub(super) fn is_closed(rows: &[Row]) -> bool {
    rows.last().is_some_and(|row| row.tests.is_empty())
}

pub(super) fn push_unless_closed(rows: &mut Vec<Row>, row: impl FnOnce() -> Row) {
    if !is_closed(rows) {
        rows.push(row());
    }
}
