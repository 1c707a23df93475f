//! Chooses the variables that become `b64`s.

use super::{LOW_HALF, as_mask, for_each_let};
use crate::il_cps::primitives::{Conversion, Scalar, WordOp};
use crate::il_cps::{
    Atom, Block, Context, Exit, HandleSet, Literal, Operation, Primitive, SideTable, Sort,
    Statement, Type, Var,
};
use crate::optimise::census::Census;
use rustc_hash::FxHashMap;

/// Savings are counted in halves of an instruction, since `unmask` drops about every other mask.
const INSTRUCTION: i32 = 2;

pub(super) struct Plan {
    pub census: Census,
    pub untagged: HandleSet<Var>,
    /// The parameters of each label that is only jumped to and takes a word.
    pub labels: FxHashMap<Var, Vec<Var>>,
}

impl Plan {
    pub fn of(body: &Block, context: &Context<'_>) -> Plan {
        let census = Census::take(body, context);
        let labels = labels_of_words(body, context, &census);
        let mut masked = HandleSet::new();
        for_each_let(body, |_, operation| {
            if let Some((Atom::Var(value), _)) = as_mask(operation)
                && census.uses[value] == 1
            {
                masked.insert(value);
            }
        });

        let mut groups = Groups::default();
        for &parameter in labels.values().flatten() {
            if context.variable_type(parameter) == Type::WORD {
                groups.add(parameter, 0);
            }
        }
        for_each_let(body, |result, operation| {
            if let Some(saving) = saving(operation, masked.contains(result)) {
                groups.add(result, saving);
            }
        });
        for_each_let(body, |result, operation| groups.connect_operands(result, operation));
        body.for_each_block(&mut |block| {
            if let Exit::Call(call) = &block.exit
                && let Some(parameters) = call.callee.var().and_then(|label| labels.get(&label))
            {
                for (&parameter, &argument) in parameters.iter().zip(&call.arguments) {
                    groups.connect(parameter, argument);
                }
            }
        });
        let untagged = groups.worth_untagging(&census);
        Plan { census, untagged, labels }
    }
}

fn labels_of_words(
    body: &Block,
    context: &Context<'_>,
    census: &Census,
) -> FxHashMap<Var, Vec<Var>> {
    let mut labels = FxHashMap::default();
    body.for_each_block(&mut |block| {
        for statement in &block.statements {
            let Statement::Define(group) = statement else { continue };
            for member in group.members.iter().filter(|_| group.sort == Sort::Label) {
                let is_word = |&parameter: &Var| context.variable_type(parameter) == Type::WORD;
                if !census.escapes(member.name) && member.parameters.iter().any(is_word) {
                    labels.insert(member.name, member.parameters.clone());
                }
            }
        }
    });
    labels
}

/// What it saves to do the operation on `b64`s, if its result would be as good.
fn saving(operation: &Operation, is_masked: bool) -> Option<i32> {
    let Operation::Primitive { primitive, arguments, .. } = operation else { return None };
    match (*primitive, &arguments[..]) {
        (Primitive::Word(WordOp::And), _) => {
            Some(matches!(as_mask(operation), Some((_, LOW_HALF))).into())
        }
        (Primitive::Word(WordOp::Or | WordOp::Xor), _) => Some(0),
        (Primitive::Word(WordOp::ShiftRight), _) => Some(INSTRUCTION),
        _ if !is_masked => None,
        (Primitive::Word(WordOp::Multiply), [Atom::Var(_), Atom::Var(_)])
        | (Primitive::Convert(Conversion::BitsToWord), _) => Some(INSTRUCTION),
        (Primitive::Word(WordOp::Add | WordOp::Subtract | WordOp::Multiply), _)
        | (Primitive::Word(WordOp::ShiftLeft), [_, Atom::Literal(Literal::Word(..32))]) => Some(0),
        _ => None,
    }
}

/// How many of its first operands a primitive takes untagged, if it is changed at all.
pub(super) fn untagged_operands(primitive: Primitive) -> usize {
    match primitive {
        Primitive::Word(WordOp::ShiftLeft | WordOp::ShiftRight)
        | Primitive::Convert(Conversion::WordToBits) => 1,
        Primitive::Word(_) | Primitive::Compare(..) => 2,
        _ => 0,
    }
}

/// Whether it reads words and gives something else, so that it follows its operands.
pub(super) fn only_reads_words(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::Compare(Scalar::Word, _) | Primitive::Convert(Conversion::WordToBits)
    )
}

struct Candidate {
    variable: Var,
    /// Another of its group, or itself if it stands for the group.
    parent: usize,
    saving: i32,
    /// The uses that need no conversion.
    inner_uses: u32,
}

/// The variables that could be untagged, in groups that must be so together.
#[derive(Default)]
struct Groups {
    numbers: SideTable<Var, Option<usize>>,
    candidates: Vec<Candidate>,
}

impl Groups {
    fn add(&mut self, variable: Var, saving: i32) {
        let parent = self.candidates.len();
        self.numbers[variable] = Some(parent);
        self.candidates.push(Candidate { variable, parent, saving, inner_uses: 0 });
    }

    fn root(&mut self, mut number: usize) -> usize {
        while self.candidates[number].parent != number {
            let grandparent = self.candidates[self.candidates[number].parent].parent;
            self.candidates[number].parent = grandparent;
            number = grandparent;
        }
        number
    }

    /// Notes that `user`, if it is untagged, wants `operand` so.
    fn connect(&mut self, user: Var, operand: Atom) {
        let (Some(user), Atom::Var(operand)) = (self.numbers[user], operand) else { return };
        let Some(operand) = self.numbers[operand] else {
            self.candidates[user].saving -= INSTRUCTION;
            return;
        };
        self.candidates[operand].inner_uses += 1;
        let root = self.root(user);
        self.candidates[root].parent = self.root(operand);
    }

    fn connect_operands(&mut self, result: Var, operation: &Operation) {
        let Operation::Primitive { primitive, arguments, .. } = operation else { return };
        let operands = &arguments[..untagged_operands(*primitive).min(arguments.len())];
        let mut user = result;
        if only_reads_words(*primitive) {
            let mut variables = operands.iter().filter_map(|operand| operand.var());
            let numbered = variables.find_map(|operand| Some((operand, self.numbers[operand]?)));
            let Some((operand, number)) = numbered else { return };
            user = operand;
            if matches!(primitive, Primitive::Convert(_)) {
                self.candidates[number].saving += INSTRUCTION;
            }
        }
        operands.iter().for_each(|&operand| self.connect(user, operand));
    }

    fn worth_untagging(mut self, census: &Census) -> HandleSet<Var> {
        let roots: Vec<usize> = (0..self.candidates.len()).map(|it| self.root(it)).collect();
        let mut savings = vec![0; roots.len()];
        for (candidate, &root) in self.candidates.iter().zip(&roots) {
            let leaves = census.uses[candidate.variable] > candidate.inner_uses;
            savings[root] += candidate.saving - if leaves { INSTRUCTION } else { 0 };
        }
        let mut chosen = HandleSet::new();
        for (candidate, &root) in self.candidates.iter().zip(&roots) {
            if savings[root] > 0 {
                chosen.insert(candidate.variable);
            }
        }
        chosen
    }
}
