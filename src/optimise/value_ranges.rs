//! Value range analysis: follows the least and the greatest value of each number, and drops the overflow checks and the
//! comparisons that these decide. Under `i < n`, for one, `i + 1` cannot overflow.
//!
//! ```il
//! il opt v1
//! let label top = λe:exn. uncaught e in
//! let i = %argument_count() in
//! let more = %int_lt(i, 10) in
//! case more of | false ⇒ halt | true ⇒ let next = %int_add(i, 1) else top in halt end
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let label top = λe:exn. uncaught e in
//! let i = %argument_count() in
//! let more = %int_lt(i, 10) in
//! case more of
//! | false ⇒ halt
//! | true ⇒
//!   let next = %int_wrapping_add(i, 1) in
//!   halt
//! end
//! ```
//!
//! Bounds checks stay here, since only the checker of typed assembly can tell that memory is safe
//! without them. If this pass runs, `generate` removes those that it can prove needless.
//!
//! Needs `inline` to bring tests and sums together. It is a one-pass form of the analysis in
//! Patterson, "Accurate Static Branch Prediction by Value Range Propagation" (PLDI 1995).

use super::Rewrite;
use crate::il_cps::primitives::{
    Comparison, Conversion, IntOp, MAX_INT, MAX_LENGTH, MIN_INT, MemoryOp, Scalar, WORD_MASK,
    WordOp,
};
use crate::il_cps::{
    Atom, Block, Context, Exit, Literal, Operation, Primitive, SideTable, Statement, Var, deep,
};
use crate::il_types::Type;
use rustc_hash::FxHashMap;

pub(crate) fn value_ranges(body: &mut Block, context: &mut Context<'_>) {
    let mut analysis = Analysis {
        context,
        known: SideTable::new(),
        trail: Vec::new(),
        tests: FxHashMap::default(),
        as_int: FxHashMap::default(),
    };
    analysis.block(body);
}

/// Both ends are included. A sum of two still fits.
#[derive(Clone, Copy)]
struct Range(i64, i64);

const INTS: Range = Range(MIN_INT, MAX_INT);
const WORDS: Range = Range(0, WORD_MASK as i64);
const LENGTHS: Range = Range(0, MAX_LENGTH);
const BYTES: Range = Range(0, u8::MAX as i64);

impl Range {
    fn within(self, other: Range) -> bool {
        other.0 <= self.0 && self.1 <= other.1
    }

    fn and(self, other: Range) -> Range {
        Range(self.0.max(other.0), self.1.min(other.1))
    }
}

/// `low + gap ≤ high`, of two numbers that lie in `all`.
#[derive(Clone, Copy)]
struct Order {
    low: Atom,
    gap: i64,
    high: Atom,
    all: Range,
}

impl Order {
    fn of(scalar: Scalar, comparison: Comparison, left: Atom, right: Atom) -> Option<Order> {
        let all = match scalar {
            Scalar::Int => INTS,
            Scalar::Word => WORDS,
            _ => return None,
        };
        let (low, gap, high) = match comparison {
            Comparison::Less => (left, 1, right),
            Comparison::AtMost => (left, 0, right),
            Comparison::Greater => (right, 1, left),
            Comparison::AtLeast => (right, 0, left),
            _ => return None,
        };
        Some(Order { low, gap, high, all })
    }

    fn opposite(self) -> Order {
        Order { low: self.high, gap: 1 - self.gap, high: self.low, ..self }
    }
}

struct Analysis<'a, 's> {
    context: &'a mut Context<'s>,
    /// What holds at the current point.
    known: SideTable<Var, Option<Range>>,
    /// What each change to that replaced.
    trail: Vec<(Var, Option<Range>)>,
    /// What each truth value says if it is true.
    tests: FxHashMap<Var, Order>,
    /// For a word that has the bits of an int, that int.
    as_int: FxHashMap<Var, Atom>,
}

impl Analysis<'_, '_> {
    fn range(&self, atom: Atom, all: Range) -> Range {
        match atom {
            Atom::Var(variable) => self.known[variable].map_or(all, |known| known.and(all)),
            Atom::Literal(Literal::Int(number)) => Range(number, number),
            Atom::Literal(Literal::Word(number)) => Range(number as i64, number as i64),
            Atom::Literal(_) => all,
        }
    }

    /// A range that would be empty belongs to code that never runs, and is not kept.
    fn learn(&mut self, atom: Atom, range: Range) {
        let (Atom::Var(variable), range) = (atom, self.range(atom, range)) else { return };
        if range.0 <= range.1 {
            self.trail.push((variable, self.known[variable].replace(range)));
            if let Some(&int) = self.as_int.get(&variable).filter(|_| range.within(INTS)) {
                self.learn(int, range);
            }
        }
    }

    fn assume(&mut self, Order { low, gap, high, all }: Order) {
        let least = self.range(low, all).0;
        let greatest = self.range(high, all).1;
        self.learn(low, Range(all.0, greatest - gap));
        self.learn(high, Range(least.saturating_add(gap), all.1));
    }

    fn is_sure(&self, Order { low, gap, high, all }: Order) -> bool {
        self.range(low, all).1 <= self.range(high, all).0 - gap
    }

    fn block(&mut self, block: &mut Block) {
        self.block_under(None, block);
    }

    fn block_under(&mut self, assumption: Option<Order>, block: &mut Block) {
        let outside = self.trail.len();
        assumption.into_iter().for_each(|order| self.assume(order));
        for statement in &mut block.statements {
            match statement {
                Statement::Let(result, operation) => self.operation(*result, operation),
                Statement::Define(group) => {
                    group
                        .members
                        .iter_mut()
                        .for_each(|member| deep(|| self.block(&mut member.body)));
                }
                _ => {}
            }
        }
        if let Exit::Case { scrutinee: Atom::Var(truth), arms, default } = &mut block.exit
            && let Some(&order) = self.tests.get(truth)
        {
            let says = |is_true: bool| Some(if is_true { order } else { order.opposite() });
            let rest = arms.first().and_then(|arm| says(arm.constructor == 0));
            let arms = arms.iter_mut().map(|arm| (says(arm.constructor == 1), &mut arm.body));
            for (assumption, body) in arms.chain(default.iter_mut().map(|body| (rest, body))) {
                deep(|| self.block_under(assumption, body));
            }
        } else {
            block.exit.for_each_branch_mut(|_, branch| self.block(branch));
        }
        for (variable, before) in self.trail.drain(outside..).rev() {
            self.known[variable] = before;
        }
    }

    fn operation(&mut self, result: Var, operation: &mut Operation) {
        let Operation::Primitive { primitive, arguments, failure, .. } = operation else { return };
        if let (Primitive::Compare(scalar, comparison), &[left, right]) =
            (*primitive, &arguments[..])
            && let Some(order) = Order::of(scalar, comparison, left, right)
        {
            self.tests.insert(result, order);
            if self.is_sure(order) || self.is_sure(order.opposite()) {
                self.context.note(Rewrite::RangeTest);
                let index = self.is_sure(order).into();
                *operation = Operation::Construct { ty: Type::BOOL, index, fields: Vec::new() };
            }
            return;
        }
        let Some(range) = self.result_range(result, *primitive, arguments) else { return };
        let addend = match (*primitive, arguments.get(1)) {
            (Primitive::Int(IntOp::Add), Some(&addend)) => Some(addend),
            (Primitive::Int(IntOp::Subtract), Some(&Atom::Literal(Literal::Int(number @ 0..)))) => {
                Some(Atom::Literal(Literal::Int(-number)))
            }
            _ => None,
        };
        let all = if matches!(primitive, Primitive::Int(_)) { INTS } else { range };
        if let Some(addend) = addend.filter(|_| range.within(INTS)) {
            self.context.note(Rewrite::RangeSum);
            (*primitive, arguments[1], *failure) =
                (Primitive::Int(IntOp::WrappingAdd), addend, None);
        }
        self.learn(result.into(), range.and(all));
    }

    /// Of a checked operation, this is the range before the check.
    fn result_range(&mut self, result: Var, primitive: Primitive, of: &[Atom]) -> Option<Range> {
        use MemoryOp::{ArrayGet, ArrayLength, ArraySet, BytesGet, BytesLength, BytesSet};
        use MemoryOp::{StringGet, StringLength};
        let int = |position: usize| self.range(of[position], INTS);
        let word = |position: usize| self.range(of[position], WORDS);
        match primitive {
            Primitive::Int(IntOp::Add) => Some(Range(int(0).0 + int(1).0, int(0).1 + int(1).1)),
            Primitive::Int(IntOp::Subtract) => {
                Some(Range(int(0).0 - int(1).1, int(0).1 - int(1).0))
            }
            Primitive::Int(IntOp::Multiply) if int(0).0 >= 0 && int(1).0 >= 0 => {
                Some(Range(0, int(0).1.saturating_mul(int(1).1)))
            }
            Primitive::Int(IntOp::Mod) if int(1).0 > 0 => Some(Range(0, int(1).1 - 1)),
            Primitive::Word(WordOp::And) => Some(Range(0, word(0).1.min(word(1).1))),
            Primitive::Convert(Conversion::CharToInt) => Some(BYTES),
            Primitive::Convert(Conversion::WordToInt) => Some(word(0)).filter(|it| it.within(INTS)),
            Primitive::Convert(Conversion::IntToWord) => {
                let range = Some(int(0)).filter(|it| it.within(WORDS));
                self.as_int.insert(result, of[0]);
                range
            }
            Primitive::Memory(ArrayLength | StringLength | BytesLength) => Some(LENGTHS),
            Primitive::Memory(ArrayGet | ArraySet | StringGet | BytesGet | BytesSet) => {
                self.learn(of[1], LENGTHS);
                None
            }
            _ => None,
        }
    }
}
