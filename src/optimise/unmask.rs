//! Drops a mask that only clears bits which nothing looks at. Arithmetic on `Word8` and `Word32`
//! masks every result, and in a longer expression only the last mask matters.
//!
//! ```il
//! il opt v1
//! let say = λw:word.
//!   let inner = %word_and(w, 0w255) in
//!   let sum = %word_add(inner, 0w1) in
//!   let byte = %word_and(sum, 0w255) in
//!   switch byte of | _ ⇒ halt end
//! in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let say = λw:word.
//!   let inner = w in
//!   let sum = %word_add(inner, 0w1) in
//!   let byte = %word_and(sum, 0w255) in
//!   switch byte of
//!   | _ ⇒ halt
//!   end
//! in
//! halt
//! ```
//!
//! Needs `shrink` to make the masks constants. The analysis is known as demanded bits, and this
//! follows no paper.

use super::Rewrite;
use crate::il_cps::primitives::{Conversion, WORD_MASK, WordOp};
use crate::il_cps::{
    Atom, Block, Context, Literal, Operation, Primitive, SideTable, Statement, Var, deep,
};

pub(crate) fn unmask(body: &mut Block, context: &mut Context<'_>) {
    Unmasker { context, wanted: SideTable::new() }.block(body);
}

struct Unmasker<'a, 's> {
    context: &'a mut Context<'s>,
    /// The bits of each variable on which its uses depend.
    wanted: SideTable<Var, u64>,
}

impl Unmasker<'_, '_> {
    /// Goes backwards, so that each binder is met after all its uses.
    fn block(&mut self, block: &mut Block) {
        block.exit.for_each_operand(|&atom| self.want(atom, WORD_MASK));
        block.exit.for_each_branch_mut(|_, branch| self.block(branch));
        for statement in block.statements.iter_mut().rev() {
            match statement {
                Statement::Let(result, operation) => {
                    self.operation(self.wanted[*result], operation)
                }
                Statement::Define(group) => {
                    group
                        .members
                        .iter_mut()
                        .for_each(|member| deep(|| self.block(&mut member.body)));
                }
                other => other.for_each_operand(|&atom| self.want(atom, WORD_MASK)),
            }
        }
    }

    fn want(&mut self, atom: Atom, bits: u64) {
        atom.var().into_iter().for_each(|variable| self.wanted[variable] |= bits & WORD_MASK);
    }

    fn operation(&mut self, wanted: u64, operation: &mut Operation) {
        use {Atom::Literal as Is, Literal::Word, Primitive::Convert};
        let Operation::Primitive { primitive, arguments, .. } = operation else {
            return operation.for_each_operand(|&atom| self.want(atom, WORD_MASK));
        };
        // A carry only goes upwards.
        let and_below = u64::MAX.unbounded_shr(wanted.leading_zeros());
        let of_each = match (*primitive, &arguments[..]) {
            (Primitive::Word(WordOp::And), &[value, Is(Word(mask))] | &[Is(Word(mask)), value]) => {
                if wanted & !mask == 0 {
                    self.context.note(Rewrite::Unmask);
                    *operation = Operation::Copy(value);
                }
                wanted & mask
            }
            (Primitive::Word(WordOp::And | WordOp::Or | WordOp::Xor), _)
            | (Convert(Conversion::IntToWord | Conversion::WordToInt), _) => wanted,
            (Primitive::Word(WordOp::Add | WordOp::Subtract | WordOp::Multiply), _) => and_below,
            (Primitive::Word(WordOp::ShiftLeft), &[_, Is(Word(by @ ..64))]) => wanted >> by,
            (Primitive::Word(WordOp::ShiftRight), &[_, Is(Word(by @ ..64))]) => wanted << by,
            (Convert(Conversion::IntToChar), _) => u8::MAX.into(),
            _ => WORD_MASK,
        };
        operation.for_each_operand(|&atom| self.want(atom, of_each));
    }
}
