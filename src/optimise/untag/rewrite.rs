//! Carries out a plan, and on the way finds rotations and shortens chains of sums.

use super::LOW_HALF;
use super::plan::{Plan, only_reads_words, untagged_operands};
use crate::il_cps::primitives::{Conversion, Scalar, WordOp};
use crate::il_cps::{
    Atom, Block, Context, Exit, Literal, Operation, Primitive, Statement, Type, Var,
};
use crate::optimise::Rewrite;
use rustc_hash::FxHashMap;
use std::mem::take;

/// A label's parameter counts as this late, since the next turn of a loop may wait for it.
const CARRIED: u32 = 8;

pub(super) fn rewrite(body: &mut Block, context: &mut Context<'_>, plan: &Plan) {
    let mut rewriter = Rewriter {
        context,
        plan,
        numbers: FxHashMap::default(),
        written: Vec::new(),
        blocks: 0,
        loads_of_halves: ["string_get32", "bytes_get32"].map(Primitive::named),
    };
    body.for_each_block_mut(&mut |block| rewriter.block(block));
}

/// What is known of an untagged number.
#[derive(Clone, Copy, Default)]
struct Number {
    /// Whether it is below 2³².
    fits: bool,
    /// How many operations come before it, on the longest way.
    depth: u32,
    form: Option<Form>,
}

#[derive(Clone, Copy)]
enum Form {
    ShiftedLeft(Atom, u64),
    ShiftedRight(Atom, u64),
    /// With the number of the block that it is in.
    Sum([Atom; 2], u32),
}

struct Rewriter<'a, 's> {
    context: &'a mut Context<'s>,
    plan: &'a Plan,
    numbers: FxHashMap<Var, Number>,
    /// The new statements of the current block.
    written: Vec<Statement>,
    blocks: u32,
    loads_of_halves: [Option<Primitive>; 2],
}

fn apply(primitive: Primitive, arguments: &[Atom]) -> Operation {
    let arguments = arguments.to_vec();
    Operation::Primitive { primitive, type_argument: None, arguments, failure: None }
}

fn on_32_bits(name: &str, arguments: &[Atom]) -> Operation {
    apply(Primitive::named(name).expect("there is such a primitive"), arguments)
}

impl Rewriter<'_, '_> {
    fn is_untagged(&self, atom: Atom) -> bool {
        atom.var().is_some_and(|variable| self.plan.untagged.contains(variable))
    }

    fn number(&self, atom: Atom) -> Number {
        match atom {
            Atom::Var(variable) => self.numbers.get(&variable).copied().unwrap_or_default(),
            Atom::Literal(literal) => {
                Number { fits: matches!(literal, Literal::Bits(..=LOW_HALF)), ..Number::default() }
            }
        }
    }

    fn write(&mut self, like: Var, ty: Type, operation: Operation) -> Var {
        let result = self.context.copy_variable_at(like, ty);
        self.written.push(Statement::Let(result, operation));
        result
    }

    /// Makes an operand that was a word a `b64`, or else sees that it still is a word.
    fn adapt(&mut self, atom: &mut Atom, wants_untagged: bool) {
        match (*atom, self.is_untagged(*atom), wants_untagged) {
            (Atom::Literal(Literal::Word(word)), _, true) => {
                *atom = Atom::Literal(Literal::Bits(word));
            }
            (Atom::Var(word), false, true) => {
                let conversion = apply(Primitive::Convert(Conversion::WordToBits), &[*atom]);
                *atom = self.write(word, Type::BITS, conversion).into();
            }
            (Atom::Var(bits), true, false) => {
                let conversion = apply(Primitive::Convert(Conversion::BitsToWord), &[*atom]);
                *atom = self.write(bits, Type::WORD, conversion).into();
            }
            _ => {}
        }
    }

    fn block(&mut self, block: &mut Block) {
        self.blocks += 1;
        for mut statement in take(&mut block.statements) {
            self.statement(&mut statement);
            self.written.push(statement);
        }
        let plan = self.plan;
        if let Exit::Call(call) = &mut block.exit
            && let Some(parameters) = call.callee.var().and_then(|label| plan.labels.get(&label))
        {
            for (&parameter, argument) in parameters.iter().zip(&mut call.arguments) {
                self.adapt(argument, plan.untagged.contains(parameter));
            }
        } else {
            block.exit.for_each_operand_mut(|operand| self.adapt(operand, false));
        }
        block.statements = take(&mut self.written);
    }

    fn statement(&mut self, statement: &mut Statement) {
        let plan = self.plan;
        if let Statement::Let(result, operation) = statement
            && let Operation::Primitive { primitive, arguments, .. } = operation
            && (plan.untagged.contains(*result)
                || only_reads_words(*primitive) && arguments.iter().any(|&it| self.is_untagged(it)))
        {
            for (position, argument) in arguments.iter_mut().enumerate() {
                self.adapt(argument, position < untagged_operands(*primitive));
            }
            *operation = self.operation(*result, *primitive, arguments);
        } else if let Statement::Define(group) = statement {
            for label in group.members.iter().filter(|it| plan.labels.contains_key(&it.name)) {
                for &parameter in label.parameters.iter().filter(|&&it| plan.untagged.contains(it))
                {
                    self.context.set_type(parameter, Type::BITS);
                    self.numbers.insert(parameter, Number { depth: CARRIED, ..Number::default() });
                }
                self.context.retype_function(label);
            }
        } else {
            statement.for_each_operand_mut(|operand| self.adapt(operand, false));
            if let Statement::Let(loaded, Operation::Primitive { primitive, .. }) = *statement
                && self.loads_of_halves.contains(&Some(primitive))
            {
                self.numbers.insert(loaded, Number { fits: true, ..Number::default() });
            }
        }
    }

    // Rule Untag-Word
    fn operation(&mut self, result: Var, primitive: Primitive, operands: &[Atom]) -> Operation {
        let (operation, number) = match primitive {
            Primitive::Compare(_, test) => {
                return apply(Primitive::Compare(Scalar::Bits, test), operands);
            }
            Primitive::Convert(Conversion::WordToBits) => return Operation::Copy(operands[0]),
            Primitive::Word(op) => self.arithmetic(result, op, [operands[0], operands[1]]),
            _ => (Operation::Copy(operands[0]), self.number(operands[0])),
        };
        self.context.note(Rewrite::Untag);
        self.context.set_type(result, Type::BITS);
        self.numbers.insert(result, number);
        operation
    }

    fn arithmetic(&mut self, result: Var, op: WordOp, operands: [Atom; 2]) -> (Operation, Number) {
        use {Atom::Literal as Is, Literal::Bits, Literal::Word};
        let [left, right] = operands.map(|operand| self.number(operand));
        let depth = 1 + left.depth.max(right.depth);
        let number = |fits, form| Number { fits, depth, form };
        let plain = apply(Primitive::Bits(op), &operands);
        match (op, operands) {
            (WordOp::And, [value, Is(Bits(LOW_HALF))] | [Is(Bits(LOW_HALF)), value])
                if self.number(value).fits =>
            {
                let mut number = self.number(value);
                // A sum may be taken apart only while it has one use.
                let is_shared = value.var().is_some_and(|it| self.plan.census.uses[it] > 1);
                number.form = number.form.filter(|_| !is_shared);
                (Operation::Copy(value), number)
            }
            (WordOp::And, _) => (plain, number(left.fits || right.fits, None)),
            (WordOp::Or | WordOp::Xor, _) => match self.rotation(left, right) {
                Some(rotation) => (rotation, Number { depth: depth - 1, ..number(true, None) }),
                None => (plain, number(left.fits && right.fits, None)),
            },
            (WordOp::ShiftLeft, [value, Is(Word(by))]) => (
                on_32_bits("bits32_mul", &[value, Is(Bits(1 << by))]),
                number(true, Some(Form::ShiftedLeft(value, by))),
            ),
            (WordOp::ShiftRight, [value, Is(Word(by))]) => {
                (plain, number(left.fits, Some(Form::ShiftedRight(value, by))))
            }
            (WordOp::ShiftRight, _) => (plain, number(left.fits, None)),
            (WordOp::Add, _) => {
                let terms = self.regrouped(result, operands);
                self.sum(terms)
            }
            (WordOp::Subtract, _) => (on_32_bits("bits32_sub", &operands), number(true, None)),
            (WordOp::Multiply, _) => (on_32_bits("bits32_mul", &operands), number(true, None)),
            _ => unreachable!("no other operation is planned"),
        }
    }

    // Rule Untag-Rotation
    fn rotation(&self, one: Number, other: Number) -> Option<Operation> {
        match (one.form?, other.form?) {
            (Form::ShiftedLeft(value, by), Form::ShiftedRight(same, back))
            | (Form::ShiftedRight(same, back), Form::ShiftedLeft(value, by))
                if value == same && back == 32 - by && self.number(value).fits =>
            {
                Some(on_32_bits("bits32_rol", &[value, Atom::Literal(Literal::Word(by))]))
            }
            _ => None,
        }
    }

    fn sum(&self, terms: [Atom; 2]) -> (Operation, Number) {
        let depth = 1 + self.number(terms[0]).depth.max(self.number(terms[1]).depth);
        let number = Number { fits: true, depth, form: Some(Form::Sum(terms, self.blocks)) };
        (on_32_bits("bits32_add", &terms), number)
    }

    /// `(late + early) + other` becomes `late + (early + other)`, which waits less for `late`.
    // Rule Untag-Sum
    fn regrouped(&mut self, result: Var, mut terms: [Atom; 2]) -> [Atom; 2] {
        terms.sort_by_key(|&term| self.number(term).depth);
        let [other, inner] = terms;
        if let Some(Form::Sum(mut parts, block)) = self.number(inner).form
            && block == self.blocks
            && inner.var().is_some_and(|inner| self.plan.census.uses[inner] == 1)
        {
            parts.sort_by_key(|&part| self.number(part).depth);
            let [early, late] = parts;
            if self.number(late).depth > self.number(other).depth {
                let (operation, number) = self.sum([early, other]);
                let rest = self.write(result, Type::BITS, operation);
                self.numbers.insert(rest, number);
                return [late, rest.into()];
            }
        }
        [inner, other]
    }
}
