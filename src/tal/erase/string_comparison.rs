//! A branch on the equality of strings, and short cuts around the runtime's comparisons of them.
//!
//! For a short cut the strings are in `%rdi` and `%rsi`, and every register that a runtime call loses
//! is free. A string that is not empty has a whole first word, in which the bytes past its end may be
//! anything.

use super::function::Emitter;
use super::operand::{
    Condition, FIRST_ELEMENT, FIRST_WORD, Mark, Memory, R8, RAX, RCX, RDI, RDX, RSI, SCRATCH,
};
use crate::tal::Operand;
use crate::tal::x86::Line;

/// The runtime is quicker at ordering strings that may share more bytes than this.
const LONGEST_INLINE: i64 = 64;

impl Emitter<'_> {
    /// Compares words from the end. The last of them reaches back into the lengths, which are equal.
    pub fn branch_on_strings(&mut self, strings: &[Operand], when: bool, target: Mark) {
        let mut left = self.operand(strings[0]);
        let mut right = self.operand(strings[1]);
        if right == RCX {
            std::mem::swap(&mut left, &mut right);
        }
        let past = self.new_mark();
        let [equal, different] = if when { [target, past] } else { [past, target] };
        if left == right {
            emit!(self, Jmp, equal);
            return self.define(past);
        }
        let [left_word, right_word] = [left, right].map(|it| it.at(FIRST_WORD).indexed(SCRATCH, 1));
        emit!(self, Mov, left.at(FIRST_WORD), SCRATCH);
        emit!(self, Cmp, right.at(FIRST_WORD), SCRATCH);
        emit!(self, J(Condition::NOT_EQUAL), different);
        emit!(self, Shr, 1, SCRATCH);
        emit!(self, Cmp, 8, SCRATCH);
        self.divert(Condition::ABOVE);
        emit_cold!(self, Cmp, left, right);
        emit_cold!(self, J(Condition::EQUAL), equal);
        // The loop needs both strings to the end, so it borrows a register if one is in `%rcx`.
        let borrowed = (left == RCX).then_some(if right == RAX { RDX } else { RAX });
        let word = borrowed.unwrap_or(RCX);
        let again = self.new_mark();
        self.define_cold(again);
        self.cold.extend(borrowed.map(|register| instruction!(Push, register)));
        emit_cold!(self, Mov, left_word, word);
        emit_cold!(self, Cmp, right_word, word);
        self.cold.extend(borrowed.map(|register| instruction!(Pop, register)));
        emit_cold!(self, J(Condition::NOT_EQUAL), different);
        emit_cold!(self, Sub, 8, SCRATCH);
        emit_cold!(self, J(Condition::ABOVE), again);
        emit_cold!(self, Jmp, equal);
        emit!(self, Mov, left_word, RCX);
        emit!(self, Cmp, right_word, RCX);
        emit!(self, J(if when { Condition::EQUAL } else { Condition::NOT_EQUAL }), target);
        self.define(past);
    }

    /// `call` is the runtime call.
    pub fn strings_equal(&mut self, call: [Line; 2]) {
        let done = self.new_mark();
        emit!(self, Xor, RAX.low_half(), RAX.low_half());
        emit!(self, Mov, RDI.at(FIRST_WORD), RCX);
        emit!(self, Cmp, RSI.at(FIRST_WORD), RCX);
        emit!(self, J(Condition::NOT_EQUAL), done);
        // Twice the length, less 1, is at most 15 for one to eight bytes.
        emit!(self, Lea, RCX.at(-1), RDX);
        emit!(self, Cmp, 15, RDX);
        self.divert(Condition::ABOVE);
        self.cold.extend(call);
        emit_cold!(self, Jmp, done);
        emit!(self, Mov, RDI.at(FIRST_ELEMENT), RDX);
        emit!(self, Xor, RSI.at(FIRST_ELEMENT), RDX);
        // Shifting by 64 − 8 × length drops the bytes past the end.
        emit!(self, Shl, 2, RCX.low_half());
        emit!(self, Neg, RCX.low_half());
        emit!(self, Shl, RCX.low_byte(), RDX);
        emit!(self, Test, RDX, RDX);
        emit!(self, Set(Condition::EQUAL), RAX.low_byte());
        emit!(self, Add, RAX.low_half(), RAX.low_half());
        self.define(done);
    }

    /// `%r8` counts the bits that both strings have, from the word at hand on.
    pub fn compare_strings(&mut self, call: [Line; 2]) {
        let [further, next_word, differs, by_length, long, done] =
            [(); 6].map(|()| self.new_mark());
        let [left_word, right_word] = [RDI, RSI].map(|it| it.at(FIRST_ELEMENT).indexed(SCRATCH, 1));
        emit!(self, Mov, RDI.at(FIRST_WORD), R8);
        emit!(self, Cmp, RSI.at(FIRST_WORD), R8);
        emit!(self, Cmov(Condition::ABOVE), RSI.at(FIRST_WORD), R8);
        emit!(self, Shl, 2, R8);
        emit!(self, J(Condition::EQUAL), by_length);
        emit!(self, Mov, RDI.at(FIRST_ELEMENT), RAX);
        emit!(self, Mov, RSI.at(FIRST_ELEMENT), RDX);
        emit!(self, Mov, RAX, RCX);
        emit!(self, Xor, RDX, RCX);
        emit!(self, J(Condition::EQUAL), further);
        self.define(differs);
        emit!(self, Tzcnt, RCX, RCX);
        emit!(self, Cmp, R8, RCX);
        emit!(self, J(Condition::BELOW.opposite()), by_length);
        emit!(self, Bswap, RAX);
        emit!(self, Bswap, RDX);
        emit!(self, Cmp, RDX, RAX);
        emit!(self, Sbb, RAX, RAX);
        emit!(self, Lea, Memory::at(2).indexed(RAX, 4), RAX);
        self.define(done);

        self.define_cold(further);
        emit_cold!(self, Cmp, 8 * LONGEST_INLINE, R8);
        emit_cold!(self, J(Condition::ABOVE), long);
        emit_cold!(self, Xor, SCRATCH.low_half(), SCRATCH.low_half());
        self.define_cold(next_word);
        emit_cold!(self, Sub, 64, R8);
        emit_cold!(self, J(Condition::ABOVE.opposite()), by_length);
        emit_cold!(self, Add, 8, SCRATCH);
        emit_cold!(self, Mov, left_word, RAX);
        emit_cold!(self, Mov, right_word, RDX);
        emit_cold!(self, Mov, RAX, RCX);
        emit_cold!(self, Xor, RDX, RCX);
        emit_cold!(self, J(Condition::EQUAL), next_word);
        emit_cold!(self, Jmp, differs);
        // One string starts with the other.
        self.define_cold(by_length);
        emit_cold!(self, Xor, RAX.low_half(), RAX.low_half());
        emit_cold!(self, Mov, RDI.at(FIRST_WORD), RCX);
        emit_cold!(self, Cmp, RSI.at(FIRST_WORD), RCX);
        emit_cold!(self, Set(Condition::ABOVE), RAX.low_byte());
        emit_cold!(self, Sbb, 0, RAX);
        emit_cold!(self, Add, RAX, RAX);
        emit_cold!(self, Jmp, done);
        self.define_cold(long);
        self.cold.extend(call);
        emit_cold!(self, Jmp, done);
    }
}
