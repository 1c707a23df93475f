//! Tests with two outcomes: a conditional jump, or conditional moves if both ways do next to nothing.

use super::Selector;
use super::bindings::{Binding, Source};
use crate::cps::{Atom, Block, Call, Exit, Operation, Statement, Var};
use crate::primitive::{Comparison, IntOp, Literal, Primitive, Scalar, WordOp};
use crate::tal::{self, Constant, Instruction, Location, Operand};
use crate::types::Type;

/// The most operations that are made though only one way needs them, and the most conditional moves.
const MOST_SPECULATED: usize = 2;
const MOST_PICKS: usize = 2;

#[derive(Clone, Copy)]
pub(super) enum Test<'a> {
    Primitive(Primitive, Option<Type>, &'a [Atom]),
    /// Whether two values of an enumeration are equal.
    Same([Atom; 2]),
    /// Whether such a value is the constructor with this index.
    IsConstructor(Atom, u32),
    IsLiteral(Atom, Literal),
}

impl Test<'_> {
    /// The number whose sign it tests, if a negative one gives this outcome.
    fn negative_gives(self, outcome: bool) -> Option<Atom> {
        let Test::Primitive(Primitive::Compare(Scalar::Int, comparison), _, arguments) = self
        else {
            return None;
        };
        let gives = matches!(comparison, Comparison::Less | Comparison::AtMost);
        (arguments[1] == Atom::Literal(Literal::Int(0)) && gives == outcome).then_some(arguments[0])
    }
}

/// A checked sum or difference that only one way makes: `result = base ± step`.
#[derive(Clone, Copy)]
struct Count {
    result: Var,
    op: IntOp,
    base: Atom,
    step: Atom,
    failure: Atom,
}

/// One of the two ways, if it computes a little and then goes on.
struct Way<'a> {
    speculated: &'a [Statement],
    count: Option<Count>,
    call: &'a Call,
}

impl<'a> Way<'a> {
    /// If `least` is the least `int`, the choice goes this way. So only this way can overflow in
    /// negating it, and that may be done before the choice.
    fn of(block: &'a Block, least: Option<Atom>) -> Option<Way<'a>> {
        let Exit::Call(call) = &block.exit else { return None };
        if let [Statement::Let(result, operation)] = &block.statements[..]
            && let Operation::Primitive { primitive, arguments, failure: Some(failure), .. } =
                operation
            && let Primitive::Int(op @ (IntOp::Add | IntOp::Subtract)) = *primitive
        {
            let base = arguments[0];
            let count = Count { result: *result, op, base, step: arguments[1], failure: *failure };
            return Some(Way { speculated: &[], count: Some(count), call });
        }
        let speculated = &block.statements[..];
        let is_short = speculated.len() <= MOST_SPECULATED + MOST_PICKS;
        (is_short && speculated.iter().all(|each| is_cheap(each, least))).then_some(Way {
            speculated,
            count: None,
            call,
        })
    }

    fn cost(&self) -> usize {
        let computes =
            |each: &&Statement| matches!(each, Statement::Let(_, Operation::Primitive { .. }));
        self.speculated.iter().filter(computes).count()
    }
}

/// Whether it takes at most a cycle or two, and has no effect.
fn is_cheap(statement: &Statement, least: Option<Atom>) -> bool {
    use WordOp::{Add, And, Or, ShiftLeft, ShiftRight, ShiftRightSigned, Subtract, Xor};
    match statement {
        Statement::Let(_, Operation::Construct { fields, .. }) => fields.is_empty(),
        Statement::Let(_, Operation::Primitive { primitive, arguments, .. }) => match *primitive {
            Primitive::Int(IntOp::Negate) => least == Some(arguments[0]),
            Primitive::Int(op) => op == IntOp::WrappingAdd,
            Primitive::Word(op) | Primitive::Bits(op) => match op {
                ShiftLeft | ShiftRight | ShiftRightSigned => arguments[1].var().is_none(),
                _ => matches!(op, Add | Subtract | And | Or | Xor),
            },
            _ => false,
        },
        _ => false,
    }
}

impl<'a> Selector<'_, 'a> {
    /// The test that a `bool` stands for, if that has been put off.
    pub fn deferred_test(&self, atom: Atom) -> Option<Test<'a>> {
        match self.binding(atom) {
            Binding::Deferred(Operation::Primitive {
                primitive, type_argument, arguments, ..
            }) => Some(Test::Primitive(*primitive, *type_argument, arguments)),
            Binding::Same(operands) => Some(Test::Same(operands)),
            _ => None,
        }
    }

    pub fn test(&mut self, test: Test) -> tal::Operation {
        let literal = |literal| Operand::Constant(Constant::Literal(literal));
        let equal = |scalar, arguments| tal::Operation {
            primitive: Primitive::Compare(scalar, Comparison::Equal),
            type_argument: None,
            arguments,
        };
        match test {
            Test::Primitive(primitive, ty, arguments) => self.apply(primitive, ty, arguments),
            // Rule Select-Equal
            Test::Same(operands) => equal(Scalar::Int, operands.map(|each| self.rank(each)).into()),
            Test::IsConstructor(atom, index) => {
                equal(Scalar::Int, vec![self.rank(atom), literal(Literal::Int(index.into()))])
            }
            Test::IsLiteral(atom, constant) => {
                let scalar = match constant {
                    Literal::Word(_) => Scalar::Word,
                    Literal::Char(_) => Scalar::Char,
                    _ => Scalar::Int,
                };
                let value = Operand::Location(self.register(Source::Atom(atom)).location());
                equal(scalar, vec![value, literal(constant)])
            }
        }
    }

    fn rank(&mut self, atom: Atom) -> Operand {
        let value = self.register(Source::Atom(atom));
        let ty = self.graph.values[value].ty;
        let result = self.new_value(Type::INT).location();
        self.emit(Instruction::Rank { result, value: value.location(), ty });
        Operand::Location(result)
    }

    pub fn materialise(&mut self, operation: tal::Operation, result: Location) {
        let result = Some(result);
        self.emit(Instruction::Primitive {
            operation,
            result,
            proved: false,
            failure: None,
            place: None,
        });
    }

    /// In each way `outcome`, which stands for the test, is a constant.
    // Rule Select-Branch
    pub fn choose(&mut self, test: Test, outcome: Option<Atom>, [yes, no]: [&'a Block; 2]) {
        if self.try_to_pick(test, yes, no) {
            return;
        }
        let test = self.test(test);
        let target = self.new_block();
        self.emit(Instruction::Branch { test, when: true, target });
        self.go_past(target);
        let take = |selector: &mut Self, index, way| {
            if let Some(outcome) = outcome {
                selector.rebind(
                    outcome,
                    Binding::Constant(Constant::Nullary { ty: Type::BOOL, index }),
                );
            }
            selector.block(way);
        };
        self.within(target, |selector| take(selector, 1, yes));
        take(self, 0, no);
    }

    /// Makes the choice without a jump, if both ways go to one place with few different arguments.
    // Rule Select-Pick
    pub fn try_to_pick(&mut self, test: Test, yes: &'a Block, no: &'a Block) -> bool {
        let ways =
            Way::of(yes, test.negative_gives(true)).zip(Way::of(no, test.negative_gives(false)));
        let Some(ways) = ways.map(<[Way; 2]>::from) else { return false };
        let compares_strings =
            matches!(test, Test::Primitive(primitive, ..) if !tal::is_test(primitive));
        if compares_strings || !self.may_merge(&ways, test) {
            return false;
        }
        ways.iter().flat_map(|way| way.speculated).for_each(|each| self.statement(each));
        self.span = yes.span;
        let test = self.test(test);
        let count = ways[0].count.or(ways[1].count);
        let mut arguments = Vec::new();
        for (&chosen, &otherwise) in ways[0].call.arguments.iter().zip(&ways[1].call.arguments) {
            let is_result = |count: &Count| [chosen, otherwise].contains(&count.result.into());
            arguments.push(match count.filter(is_result) {
                Some(count) => Source::Atom(count.result.into()),
                None if chosen == otherwise => Source::Atom(chosen),
                None => self.pick(&test, [chosen, otherwise]),
            });
        }
        if let Some(count) = count {
            let step = |way: &Way| way.count.map_or(Atom::Literal(Literal::Int(0)), |it| it.step);
            let step = self.pick(&test, ways.each_ref().map(step));
            self.span = self.shared.program.variables.span(count.result);
            let operands = [Source::Atom(count.base), step].map(|source| self.register(source));
            let operation = tal::Operation {
                primitive: Primitive::Int(count.op),
                type_argument: None,
                arguments: operands.map(|value| Operand::Location(value.location())).into(),
            };
            self.perform(count.result, operation, Some(count.failure));
        }
        self.call_with(ways[0].call, &arguments);
        true
    }

    fn may_merge(&mut self, [yes, no]: &[Way; 2], test: Test) -> bool {
        if yes.call.callee != no.call.callee
            || !self.goes_straight_on(yes.call.callee)
            || yes.call.type_arguments != no.call.type_arguments
            || yes.count.is_some() && no.count.is_some()
            || yes.cost() + no.cost() > MOST_SPECULATED
        {
            return false;
        }
        let count = yes.count.or(no.count);
        let mut picks = usize::from(count.is_some());
        for (&chosen, &otherwise) in yes.call.arguments.iter().zip(&no.call.arguments) {
            let pair = [chosen, otherwise];
            match count.filter(|count| pair.contains(&count.result.into())) {
                // Adding 0 gives what the other way passes.
                Some(count) if pair.contains(&count.base) => {}
                Some(_) => return false,
                None if chosen == otherwise => {}
                None if pair.iter().all(|&atom| self.is_at_hand(atom, test)) => picks += 1,
                None => return false,
            }
        }
        picks <= MOST_PICKS
    }

    /// Whether a call of it takes its arguments as they are given.
    fn goes_straight_on(&self, callee: Atom) -> bool {
        matches!(
            self.binding(callee),
            Binding::Return | Binding::Join { .. } | Binding::Constant(Constant::Code(_))
        ) && !self.is_comparer(callee)
    }

    /// Whether a conditional move can take it without a load of its own. With one, it would wait for the memory
    /// that a predicted jump runs ahead of. What a way defines is not bound yet.
    fn is_at_hand(&mut self, atom: Atom, test: Test) -> bool {
        let is_value = matches!(
            self.binding(atom),
            Binding::Unbound
                | Binding::Constant(_)
                | Binding::Held { .. }
                | Binding::Deferred(Operation::Primitive { primitive: Primitive::Int(_), .. })
        );
        let is_tested =
            matches!(test, Test::Primitive(_, _, arguments) if arguments.contains(&atom));
        (is_value || is_tested) && self.source_type(Source::Atom(atom)) != Type::FLOAT
    }

    fn pick(&mut self, test: &tal::Operation, choices: [Atom; 2]) -> Source {
        let ty = self.source_type(Source::Atom(choices[0]));
        let [chosen, otherwise] = choices.map(|atom| match self.constant(atom) {
            Some(constant) => Operand::Constant(constant),
            None => Operand::Location(self.register(Source::Atom(atom)).location()),
        });
        let value = self.new_value(ty);
        let result = value.location();
        self.emit(Instruction::Pick { result, ty, chosen, otherwise, test: test.clone() });
        Source::Value(value)
    }
}
