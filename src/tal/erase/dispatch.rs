//! Branching on constructors and on literals.

use super::function::Emitter;
use super::operand::{Condition, Mark, Memory, SCRATCH, Word};
use crate::primitive::Literal;
use crate::tal::layout::{Rank, pointer_tag};
use crate::tal::x86::{Line, Width};
use crate::tal::{Constant, Label, Location, abi};
use crate::types::Type;

/// Up to this many cases are tried one by one.
const FEW: usize = 4;
/// A jump table has at most this many entries for each case.
const SPARSEST: i64 = 4;

/// Machine words of one parity in increasing order, with where each goes.
#[derive(Clone, Copy)]
struct Cases<'c> {
    cases: &'c [(i64, Mark)],
    /// Missing if no other word can occur.
    default: Option<Mark>,
}

impl Cases<'_> {
    fn target(&self, word: i64) -> Option<Mark> {
        let case = self.cases.iter().find(|&&(other, _)| other == word);
        case.map(|&(_, target)| target).or(self.default)
    }

    /// Where they all go, if that is one place.
    fn only_target(&self) -> Option<Mark> {
        let mut targets = self.cases.iter().map(|&(_, target)| target).chain(self.default);
        let first = targets.next()?;
        targets.all(|target| target == first).then_some(first)
    }
}

impl Emitter<'_> {
    pub fn switch(&mut self, scrutinee: Location, arms: &[(Literal, Label)], default: Label) {
        let mut cases = Vec::new();
        for &(literal, label) in arms {
            if let Word::Number(word) = self.constant(Constant::Literal(literal)) {
                cases.push((word, self.mark(label)));
            }
        }
        // The search compares words as signed numbers.
        cases.sort_unstable_by_key(|&(word, _)| word);
        let scrutinee = self.location(scrutinee);
        self.search(scrutinee, Cases { cases: &cases, default: Some(self.mark(default)) });
    }

    pub fn case(
        &mut self,
        value: Location,
        ty: Type,
        arms: &[(u32, Label)],
        default: Option<Label>,
    ) {
        let value = self.location(value);
        let layout = self.shared.layouts.data(ty);
        let default = default.map(|label| self.mark(label));
        let mut nullary = Vec::new();
        let mut boxed = Vec::new();
        let mut unboxed = default;
        for &(index, label) in arms {
            match layout.ranks[index as usize] {
                Rank::Nullary(_) => nullary.push((layout.nullary_word(index), self.mark(label))),
                Rank::Unboxed => unboxed = Some(self.mark(label)),
                Rank::Boxed(rank) => boxed.push((2 * i64::from(rank), self.mark(label))),
            }
        }
        let among = |cases, count: u32| Cases {
            cases,
            default: default.filter(|_| <[_]>::len(cases) < count as usize),
        };
        let nullary = among(&nullary, layout.nullary);
        let boxed = among(&boxed, layout.boxed);
        if let Some(((_, is_even), unboxed)) = layout.unboxed().zip(unboxed) {
            return match is_even && (layout.boxed > 0 || layout.nullary as usize > FEW) {
                true => self.case_by_parity(value, ty, unboxed, [nullary, boxed]),
                false => self.case_by_markers(value, ty, unboxed, nullary),
            };
        }
        match (nullary.cases, boxed.cases, default) {
            _ if layout.boxed == 0 => self.search(value, nullary),
            ([_], [], Some(_)) => self.search(value, Cases { default, ..nullary }),
            // One bit tells two pointers apart, but not from a constructor without fields.
            ([], &[(word, arm)], Some(default))
                if layout.boxed > 1
                    && layout.boxed + layout.nullary > 2
                    && layout.tags_pointers() =>
            {
                emit!(self, Lea, value.at(-pointer_tag(word as u32 / 2)), SCRATCH.low_half());
                emit!(self, Test, 7, SCRATCH.low_byte());
                self.fork(Condition::EQUAL, arm, default);
            }
            _ if layout.nullary == 0 => self.search_boxed(value, ty, boxed),
            _ => {
                emit!(self, Test, 1, value.low_byte());
                self.search_either(Condition::EQUAL, value, ty, [nullary, boxed]);
            }
        }
    }

    /// Whatever is none of a few markers is the unboxed constructor. See Note [Unboxed constructors].
    fn case_by_markers(&mut self, value: Word, ty: Type, unboxed: Mark, nullary: Cases) {
        let layout = self.shared.layouts.data(ty);
        let markers = (0..).zip(&layout.ranks).filter(|(_, rank)| matches!(rank, Rank::Nullary(_)));
        let cases = markers.filter_map(|(index, _)| {
            let word = layout.nullary_word(index);
            Some((word, nullary.target(word).filter(|&target| target != unboxed)?))
        });
        let cases: Vec<(i64, Mark)> = cases.collect();
        match cases.is_empty() {
            true => self.jump(unboxed),
            false => self.try_in_turn(value, Cases { cases: &cases, default: Some(unboxed) }),
        }
    }

    /// An even word is the unboxed constructor, and an odd one a marker or a pointer.
    fn case_by_parity(&mut self, value: Word, ty: Type, unboxed: Mark, odd: [Cases; 2]) {
        let layout = self.shared.layouts.data(ty);
        let [nullary, boxed] = odd;
        if let ([_], [], Some(default)) = (nullary.cases, boxed.cases, boxed.default)
            && default == unboxed
        {
            return self.search(value, Cases { default: Some(default), ..nullary });
        }
        let only_target = match (layout.nullary, layout.boxed) {
            (0, _) => boxed.only_target(),
            (_, 0) => nullary.only_target(),
            _ => boxed.only_target().filter(|&target| nullary.only_target() == Some(target)),
        };
        emit!(self, Test, 1, value.low_byte());
        if let Some(target) = only_target {
            return self.fork(Condition::EQUAL, unboxed, target);
        }
        emit!(self, J(Condition::EQUAL), unboxed);
        match (layout.nullary, layout.boxed) {
            (0, _) => self.search_boxed(value, ty, boxed),
            (_, 0) => self.search(value, nullary),
            _ => {
                emit!(self, Cmp, abi::FIRST_ADDRESS as i64, value);
                self.search_either(Condition::BELOW, value, ty, odd);
            }
        }
    }

    /// Searches the constructors without fields if the condition holds, and otherwise the others.
    fn search_either(&mut self, condition: Condition, value: Word, ty: Type, cases: [Cases; 2]) {
        let [nullary, boxed] = cases;
        let to_nullary = nullary.only_target().unwrap_or_else(|| self.new_mark());
        let to_boxed = boxed.only_target().unwrap_or_else(|| self.new_mark());
        self.fork(condition, to_nullary, to_boxed);
        if nullary.only_target().is_none() {
            self.define(to_nullary);
            self.search(value, nullary);
        }
        if boxed.only_target().is_none() {
            self.define(to_boxed);
            self.search_boxed(value, ty, boxed);
        }
    }

    /// The words of `cases` are twice the ranks, as they are in headers.
    fn search_boxed(&mut self, pointer: Word, ty: Type, cases: Cases) {
        let layout = self.shared.layouts.data(ty);
        if !layout.tags_pointers() {
            emit!(self, Movzx, pointer.at(-1).sized(Width::Short), SCRATCH.low_half());
            return self.search(SCRATCH, cases);
        }
        let target = |rank: u32| cases.target(2 * i64::from(rank));
        let targets: Vec<Mark> = (0..layout.boxed).filter_map(target).collect();
        self.test_tag_bits(pointer, &targets);
    }

    /// Goes to the target whose position is in bits 1 and 2 of the pointer.
    fn test_tag_bits(&mut self, pointer: Word, targets: &[Mark]) {
        match *targets {
            [first, ..] if targets.iter().all(|&target| target == first) => self.jump(first),
            [clear, set] => {
                emit!(self, Test, 2, pointer.low_byte());
                self.fork(Condition::EQUAL, clear, set);
            }
            [_, _, third] => {
                emit!(self, Test, 4, pointer.low_byte());
                emit!(self, J(Condition::NOT_EQUAL), third);
                self.test_tag_bits(pointer, &targets[..2]);
            }
            _ => {
                let upper = self.new_mark();
                emit!(self, Test, 4, pointer.low_byte());
                emit!(self, J(Condition::NOT_EQUAL), upper);
                self.test_tag_bits(pointer, &targets[..2]);
                self.define(upper);
                self.test_tag_bits(pointer, &targets[2..]);
            }
        }
    }

    fn search(&mut self, value: Word, all: Cases) {
        if let Some(target) = all.only_target() {
            return self.jump(target);
        }
        let Some((&(lowest, _), &(highest, _))) = all.cases.first().zip(all.cases.last()) else {
            // No value has a datatype without constructors.
            return emit!(self, Ud2);
        };
        let count = all.cases.len();
        let is_small = |word: i64| word.unsigned_abs() < 1 << 28;
        if count <= FEW {
            self.try_in_turn(value, all);
        } else if is_small(lowest)
            && is_small(highest)
            && highest - lowest < 2 * SPARSEST * count as i64
        {
            self.jump_table(value, all, lowest, highest);
        } else {
            let (lower, upper) = all.cases.split_at(count / 2);
            let to_upper = self.new_mark();
            self.compare(value, Word::Number(upper[0].0));
            emit!(self, J(Condition::LESS.opposite()), to_upper);
            self.search(value, Cases { cases: lower, ..all });
            self.define(to_upper);
            self.search(value, Cases { cases: upper, ..all });
        }
    }

    /// There are at least two targets.
    fn try_in_turn(&mut self, value: Word, all: Cases) {
        let (tested, otherwise) = match all.default {
            Some(default) => (all.cases, default),
            None => (&all.cases[..all.cases.len() - 1], all.cases[all.cases.len() - 1].1),
        };
        for (position, &(word, target)) in tested.iter().enumerate() {
            if word != 0 || !self.flags_show(value) {
                self.compare(value, Word::Number(word));
            }
            if position + 1 < tested.len() {
                emit!(self, J(Condition::EQUAL), target);
            } else {
                self.fork(Condition::EQUAL, target, otherwise);
            }
        }
    }

    fn jump_table(&mut self, value: Word, all: Cases, lowest: i64, highest: i64) {
        let table = self.new_mark();
        let gap = all.default.unwrap_or(all.cases[0].1);
        let mut entries = vec![gap; (highest - lowest) as usize / 2 + 1];
        all.cases.iter().for_each(|&(word, target)| entries[(word - lowest) as usize / 2] = target);
        self.erased.data.extend([Line::label(table), Line::quads(entries)]);
        let mut index = value;
        if lowest != 0 {
            emit!(self, Lea, value.at(-lowest), SCRATCH);
            index = SCRATCH;
        }
        if let Some(default) = all.default {
            emit!(self, Cmp, highest - lowest, index);
            emit!(self, J(Condition::ABOVE), default);
        }
        emit!(self, Jmp, Memory::at(table).indexed(index, 4));
    }
}
