//! Does arithmetic on 32 bits with the machine's own instructions. A `Word32.word` is a `word`, so
//! a sum needs a mask, and a product or a shift must mind the tag. As a `b64` it needs neither.
//!
//! ```il
//! il opt v1
//! let square = λ⟨bits:b64; k:¬b64⟩.
//!   let wide = %bits_to_word(bits) in
//!   let w = %word_and(wide, 0w4294967295) in
//!   let product = %word_mul(w, w) in
//!   let low = %word_and(product, 0w4294967295) in
//!   let result = %word_to_bits(low) in
//!   k result
//! in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! let square = λ⟨bits:b64; k:¬b64⟩.
//!   let wide = bits in
//!   let w = %bits_and(wide, 0xffffffff) in
//!   let product = %bits32_mul(w, w) in
//!   let low = product in
//!   let result = low in
//!   k result
//! in
//! halt
//! ```
//!
//! Each such variable then holds the same number as before, unless its only use is a mask, which
//! sees the same bits. Where a number enters or leaves it is converted, so a group of operations is
//! changed only if that costs less than it saves.
//!
//! Needs `contify` to make loops labels, and must come before `unmask`. It follows no paper.

mod plan;
mod rewrite;

use crate::il_cps::primitives::WordOp;
use crate::il_cps::{Atom, Block, Context, Literal, Operation, Primitive, Statement, Var};

const LOW_HALF: u64 = 0xffff_ffff;

pub(crate) fn untag(body: &mut Block, context: &mut Context<'_>) {
    let mut has_mask = false;
    for_each_let(body, |_, operation| {
        has_mask |= matches!(as_mask(operation), Some((_, LOW_HALF)));
    });
    if has_mask {
        let plan = plan::Plan::of(body, context);
        rewrite::rewrite(body, context, &plan);
    }
}

fn for_each_let(body: &Block, mut visit: impl FnMut(Var, &Operation)) {
    body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Let(result, operation) = statement {
                visit(*result, operation);
            }
        }
    });
}

/// The operand and the constant of a mask that keeps no more than the low half.
fn as_mask(operation: &Operation) -> Option<(Atom, u64)> {
    let Operation::Primitive { primitive: Primitive::Word(WordOp::And), arguments, .. } = operation
    else {
        return None;
    };
    match arguments[..] {
        [value, Atom::Literal(Literal::Word(mask @ ..=LOW_HALF))]
        | [Atom::Literal(Literal::Word(mask @ ..=LOW_HALF)), value] => Some((value, mask)),
        _ => None,
    }
}
