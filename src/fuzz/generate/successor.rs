//! The forms of Successor ML. None draws a random number in a program that lacks it.

use super::types::Former::{self, *};
use super::types::Type;
use super::{Construct, Generator};

const INTS: &[&str] =
    &["0b0", "0b1", "0b10", "~0b110", "0b10_0101", "1_0", "0__7", "0xF_F", "~2_147_483_649"];
const WORDS: &[&str] = &["0wb0", "0wb11", "0wb11_1111", "0w1_0", "0wx7FFF_FFFF_FFFF_FFFF"];
const REALS: &[&str] = &["1_00.5", "3.2_5", "~0_2.7_5", "1E0_9"];

impl Generator {
    /// Whether to write the construct here, which is then counted.
    pub(super) fn chooses(&mut self, construct: Construct, odds: usize) -> bool {
        let is_chosen = self.allows(construct) && self.random.one_in(odds);
        if is_chosen {
            self.note(construct);
        }
        is_chosen
    }

    /// What stands before the first arm, clause or constructor.
    pub(super) fn leading_bar(&mut self) -> &'static str {
        if self.chooses(Construct::LeadingBar, 3) { "| " } else { "" }
    }

    /// What follows the last expression of a sequence.
    pub(super) fn trailing_semicolon(&mut self) -> &'static str {
        if self.chooses(Construct::TrailingSemicolon, 3) { ";" } else { "" }
    }

    pub(super) fn extended_literal(&mut self, former: Former) -> Option<String> {
        let choices = match former {
            Int => INTS,
            Word => WORDS,
            Real => REALS,
            _ => return None,
        };
        self.chooses(Construct::ExtendedLiteral, 5).then(|| self.random.pick(choices).to_owned())
    }

    pub(super) fn do_declaration(&mut self, size: usize) -> Option<String> {
        let effect = self.scoped(|this| this.effect(size.saturating_sub(1)));
        let effect = self.guard(effect, &Unit.alone());
        Some(self.declare(&format!("do {effect}")))
    }

    pub(super) fn line_comment(&mut self, size: usize) -> Option<String> {
        let comment = self.random.pick(&["(*) \" (*", "(*) *) val", "(* (*) *)\n*)"]);
        Some(self.declare(&format!("{comment}\n")) + &self.sequel(size))
    }

    pub(super) fn vector(&mut self, element: &Type, size: usize) -> String {
        self.note(Construct::Vector);
        let length = self.random.below(if element.parts.is_empty() { 4 } else { 3 });
        let elements: Vec<_> =
            (0..length).map(|_| self.expression(element, size / length)).collect();
        format!("#[{}]", elements.join(", "))
    }

    pub(super) fn vector_pattern(
        &mut self,
        mut element: impl FnMut(&mut Self) -> String,
    ) -> String {
        self.note(Construct::VectorPattern);
        let elements: Vec<_> = (0..self.random.below(4)).map(|_| element(self)).collect();
        format!("#[{}]", elements.join(", "))
    }

    /// A record of these values, the first of which is bound to its label beforehand.
    pub(super) fn punned(&mut self, ty: &Type, values: Vec<String>) -> String {
        let mut declarations = String::new();
        let mut fields = Vec::new();
        for (index, (value, part)) in values.iter().zip(&ty.parts).enumerate() {
            let label = ty.label(index);
            if index > 0 && self.random.one_in(2) {
                fields.push(format!("{label} = {value}"));
                continue;
            }
            declarations += &format!("val {label} : {part} = {value} ");
            fields.push(if self.random.one_in(3) { format!("{label} : {part}") } else { label });
        }
        format!("(let {declarations}in {{{}}} end)", fields.join(", "))
    }
}
