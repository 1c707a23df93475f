//! Operations on values that are known.

use super::Shrinker;
use crate::il_cps::primitives::{Conversion, Evaluated, ExnOp, FloatOp, IntOp, MemoryOp, WordOp};
use crate::il_cps::{Atom, Literal, Operation, Primitive, Statement, Var};
use crate::il_types::{Type, TypeVar};
use crate::optimise::Rewrite;
use crate::optimise::budget::are_cheap_to_substitute;
use crate::optimise::copy::bind_types;

impl Shrinker<'_, '_> {
    pub(super) fn known(&self, atom: Atom) -> Option<&Operation> {
        self.known.get(&atom.var()?)
    }

    pub(super) fn operation(
        &mut self,
        variable: Var,
        mut operation: Operation,
    ) -> Option<Statement> {
        operation.for_each_type_mut(|ty| self.resolve_type(ty));
        self.keep(variable);
        if let Some((rewrite, simpler)) = self.simplify(variable, &operation) {
            self.note(rewrite);
            operation.for_each_operand(|&atom| self.release(atom));
            if let Operation::Copy(same) = simpler {
                self.replace(variable, same);
                return None;
            }
            operation = simpler;
        }
        if multiply_by_reciprocal(&mut operation) {
            self.note(Rewrite::Fold);
        }
        if is_worth_knowing(&operation) {
            self.known.insert(variable, operation.clone());
        }
        Some(Statement::Let(variable, operation))
    }

    /// Gives a copy, or an operation without operands.
    fn simplify(&self, variable: Var, operation: &Operation) -> Option<(Rewrite, Operation)> {
        match *operation {
            Operation::Copy(same) => Some((Rewrite::Copy, Operation::Copy(same))),
            Operation::Select(index, tuple) => match self.known(tuple)? {
                Operation::Tuple(fields) => {
                    Some((Rewrite::Select, Operation::Copy(fields[index as usize])))
                }
                _ => None,
            },
            Operation::Tuple(ref fields) => {
                let &Operation::Select(0, whole) = self.known(*fields.first()?)? else {
                    return None;
                };
                let is_field =
                    |(index, &field)| self.known(field) == Some(&Operation::Select(index, whole));
                let is_same = self.context.variable_type(whole.var()?)
                    == self.context.variable_type(variable)
                    && (0..).zip(fields).all(is_field);
                is_same.then_some((Rewrite::Rebuild, Operation::Copy(whole)))
            }
            Operation::Construct { ref fields, .. } => {
                let whole = self.scrutinees[fields.first()?.var()?]?;
                (self.known.get(&whole) == Some(operation))
                    .then_some((Rewrite::Rebuild, Operation::Copy(whole.into())))
            }
            Operation::Primitive { primitive, ref arguments, .. } => {
                let simpler = self
                    .fold(primitive, arguments)
                    .or_else(|| self.identity(primitive, arguments).map(Operation::Copy));
                Some((Rewrite::Fold, simpler?))
            }
            _ => None,
        }
    }

    /// A primitive that would fail is left to fail when it runs.
    fn fold(&self, primitive: Primitive, arguments: &[Atom]) -> Option<Operation> {
        let literal = |atom: &Atom| match *atom {
            Atom::Literal(literal) => Some(literal),
            Atom::Var(_) => None,
        };
        let literals: Vec<Literal> = arguments.iter().map(literal).collect::<Option<_>>()?;
        let outcome = match (primitive, literals.as_slice()) {
            (Primitive::Memory(MemoryOp::StringLength), &[Literal::String(text)]) => {
                Evaluated::Value(Literal::Int(self.context.bytes(text).len() as i64))
            }
            _ => primitive.evaluate(&literals)?,
        };
        match outcome {
            Evaluated::Value(literal) => Some(Operation::Copy(Atom::Literal(literal))),
            Evaluated::Truth(truth) => Some(Operation::Construct {
                ty: Type::BOOL,
                index: truth.into(),
                fields: Vec::new(),
            }),
            _ => None,
        }
    }

    /// The operand that the result is sure to equal.
    fn identity(&self, primitive: Primitive, arguments: &[Atom]) -> Option<Atom> {
        use Conversion::{
            BitsToFloat, BitsToWord, CharToInt, FloatToBits, IntToChar, IntToWord, WordToBits,
            WordToInt,
        };
        use {Atom::Literal as Is, Literal::Int, Literal::Word};
        match (primitive, arguments) {
            (Primitive::Int(IntOp::Add | IntOp::Subtract), &[same, Is(Int(0))])
            | (Primitive::Int(IntOp::Add), &[Is(Int(0)), same])
            | (Primitive::Int(IntOp::Multiply | IntOp::Div | IntOp::Quot), &[same, Is(Int(1))])
            | (Primitive::Int(IntOp::Multiply), &[Is(Int(1)), same])
            | (
                Primitive::Word(WordOp::Add | WordOp::Or | WordOp::ShiftLeft | WordOp::ShiftRight),
                &[same, Is(Word(0))],
            )
            | (Primitive::Bits(WordOp::ShiftLeft | WordOp::ShiftRight), &[same, Is(Word(0))]) => {
                Some(same)
            }
            (Primitive::Convert(back), &[converted]) => match *self.known(converted)? {
                Operation::Primitive {
                    primitive: Primitive::Convert(there),
                    ref arguments,
                    ..
                } => matches!(
                    (there, back),
                    (IntToWord, WordToInt)
                        | (WordToInt, IntToWord)
                        | (CharToInt, IntToChar)
                        | (WordToBits, BitsToWord)
                        | (FloatToBits, BitsToFloat)
                )
                .then_some(arguments[0]),
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn unpack(
        &mut self,
        hidden: TypeVar,
        value: Var,
        package: Atom,
    ) -> Option<Statement> {
        if let Some(&Operation::Pack { witness, value: contents, .. }) = self.known(package)
            && are_cheap_to_substitute(self.context, &[witness])
        {
            self.note(Rewrite::Unpack);
            self.release(package);
            bind_types(&mut self.types, self.context, &[hidden], &[witness]);
            self.replace(value, contents);
            return None;
        }
        self.keep(value);
        Some(Statement::Unpack { hidden, value, package })
    }
}

/// In place of a division by a power of two, since that reciprocal is exact.
fn multiply_by_reciprocal(operation: &mut Operation) -> bool {
    const FRACTION: u64 = (1 << 52) - 1;
    if let Operation::Primitive { primitive, arguments, .. } = operation
        && *primitive == Primitive::Float(FloatOp::Divide)
        && let Atom::Literal(Literal::Float(divisor)) = &mut arguments[1]
        && let reciprocal = f64::from_bits(*divisor).recip()
        && *divisor & FRACTION == 0
        && reciprocal.is_normal()
    {
        *divisor = reciprocal.to_bits();
        *primitive = Primitive::Float(FloatOp::Multiply);
        return true;
    }
    false
}

fn is_worth_knowing(operation: &Operation) -> bool {
    match operation {
        Operation::Primitive { primitive, .. } => {
            matches!(
                primitive,
                Primitive::Convert(_)
                    | Primitive::Exn(ExnOp::Make | ExnOp::NewTag | ExnOp::NewMessageTag)
            )
        }
        _ => true,
    }
}
