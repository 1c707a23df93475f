//! Operations on the built-in types, and effects.

use super::types::Former::{self, *};
use super::types::Type;
use super::{Binding, Construct, Generator};

/// The weight, the result, the operands, and the text with `_` for each operand.
pub(super) type Operation = (usize, Former, &'static [Former], &'static str);

const OPERATIONS: &[Operation] = &[
    (14, Int, &[Int, Int], "(_ + _)"),
    (8, Int, &[Int, Int], "(_ - _)"),
    (6, Int, &[Int, Int], "(_ * _)"),
    (2, Int, &[Int, Int], "(_ div _)"),
    (2, Int, &[Int, Int], "(_ mod _)"),
    (1, Int, &[Int, Int], "(Int.quot (_, _))"),
    (1, Int, &[Int, Int], "(Int.rem (_, _))"),
    (1, Int, &[Int, Int], "(Int.max (_, _))"),
    (1, Int, &[Int], "(~ _)"),
    (1, Int, &[Int], "(abs _)"),
    (2, Int, &[Text], "(size _)"),
    (1, Int, &[Char], "(ord _)"),
    (2, Int, &[Real], "(trunc _)"),
    (1, Int, &[Real], "(floor _)"),
    (5, Int, &[Word], "(Word.toIntX _)"),
    (4, Real, &[Real, Real], "((_ : real) + _)"),
    (3, Real, &[Real, Real], "((_ : real) - _)"),
    (3, Real, &[Real, Real], "((_ : real) * _)"),
    (2, Real, &[Real, Real], "(_ / _)"),
    (1, Real, &[Real], "(~ (_ : real))"),
    (1, Real, &[Real], "(abs (_ : real))"),
    (3, Real, &[Int], "(real _)"),
    (2, Word, &[Word, Word], "((_ : word) + _)"),
    (2, Word, &[Word, Word], "((_ : word) - _)"),
    (2, Word, &[Word, Word], "((_ : word) * _)"),
    (1, Word, &[Word, Word], "((_ : word) div _)"),
    (1, Word, &[Word, Word], "((_ : word) mod _)"),
    (1, Word, &[Word, Word], "(Word.andb (_, _))"),
    (1, Word, &[Word, Word], "(Word.orb (_, _))"),
    (1, Word, &[Word, Word], "(Word.xorb (_, _))"),
    (1, Word, &[Word, Word], "(Word.<< (_, _))"),
    (1, Word, &[Word, Word], "(Word.>> (_, _))"),
    (1, Word, &[Word, Word], "(Word.~>> (_, _))"),
    (3, Word, &[Word], "(Word.andb (_, 0wxFF))"),
    (3, Word, &[Word, Word], "(Word.andb (Word.andb (_, 0wxFFFFFFFF) * _, 0wxFFFF))"),
    (1, Word, &[Word], "(Word.>> (Word.andb (_, 0wxFFF), 0w4))"),
    (1, Word, &[Word], "(Word.<< (Word.andb (_, 0wxF), 0w4))"),
    (3, Word, &[Int], "(Word.fromInt _)"),
    (6, Text, &[Text, Text], "(join (_, _))"),
    (4, Text, &[Int], "(Int.toString _)"),
    (1, Text, &[Char], "(str _)"),
    (1, Text, &[Text, Int], "(substring (_, _, 1))"),
    (1, Text, &[Exn], "(exnName _)"),
    (4, Char, &[Int], "(chr (_ mod 256))"),
    (1, Char, &[Int], "(chr _)"),
    (5, Bool, &[Int, Int], "(_ < _)"),
    (3, Bool, &[Int, Int], "(_ <= _)"),
    (3, Bool, &[Int, Int], "(_ > _)"),
    (3, Bool, &[Int, Int], "(_ >= _)"),
    (2, Bool, &[Real, Real], "((_ : real) < _)"),
    (2, Bool, &[Real, Real], "((_ : real) >= _)"),
    (2, Bool, &[Word, Word], "((_ : word) <= _)"),
    (2, Bool, &[Word, Word], "((_ : word) > _)"),
    (1, Bool, &[Char, Char], "((_ : char) < _)"),
    (1, Bool, &[Text, Text], "((_ : string) <= _)"),
    (2, Bool, &[Bool], "(not _)"),
    (3, Bool, &[Bool, Bool], "(_ andalso _)"),
    (3, Bool, &[Bool, Bool], "(_ orelse _)"),
];

fn construct_of(former: Former) -> Option<Construct> {
    match former {
        Real => Some(Construct::Real),
        Word => Some(Construct::Word),
        _ => None,
    }
}

impl Generator {
    /// The operands and the text of one of the operations with this result.
    pub(super) fn one_operation(
        &mut self,
        operations: &[Operation],
        wanted: Former,
    ) -> Option<(&'static [Former], &'static str)> {
        let is_allowed = |&former: &Former| construct_of(former).is_none_or(|it| self.allows(it));
        let fitting: Vec<_> = (operations.iter())
            .filter(|(_, result, operands, _)| *result == wanted && operands.iter().all(is_allowed))
            .map(|&(weight, _, operands, text)| (weight, (operands, text)))
            .collect();
        (!fitting.is_empty()).then(|| self.random.weighted(&fitting))
    }

    pub(super) fn operation(&mut self, ty: &Type, size: usize) -> Option<String> {
        let (operands, text) = self.through_other_width(ty.former).or_else(|| {
            let (operands, text) = self.one_operation(OPERATIONS, ty.former)?;
            Some((operands, text.to_owned()))
        })?;
        if let Some(construct) = construct_of(operands[0]) {
            self.note(construct);
        }
        let types: Vec<_> = operands.iter().map(|former| former.alone()).collect();
        let operands = self.expressions(&types, size - 1).into_iter().chain([String::new()]);
        Some(
            text.split('_')
                .zip(operands)
                .map(|(piece, operand)| format!("{piece}{operand}"))
                .collect(),
        )
    }

    pub(super) fn equality(&mut self, ty: &Type, size: usize) -> Option<String> {
        let compared = (ty.former == Bool).then(|| self.equality_type(2))?;
        let operands = self.expressions(&[compared.clone(), compared], size - 1);
        Some(format!("({})", operands.join(self.random.pick(&[" = ", " <> "]))))
    }

    /// An expression of type `unit` that prints or writes.
    pub(super) fn effect(&mut self, size: usize) -> String {
        let is_cell = |it: &&Binding| matches!(it.ty.former, Ref | Array);
        let cells: Vec<_> = self.scope.values.iter().filter(is_cell).cloned().collect();
        if let Some(cell) = self.random.recent(&cells).filter(|_| !self.random.one_in(3)) {
            let contents = self.contents(&cell.ty.parts[0], size);
            return match cell.ty.former {
                Ref => format!("({} := {contents})", cell.name),
                _ => format!("(Array.update ({}, {}, {contents}))", cell.name, self.index()),
            };
        }
        let ty = self.random.pick(&[Int, Int, Text]).alone();
        let shown = self.expression(&ty, size);
        self.show(&shown, &ty, 0)
    }

    /// Usually within the bounds.
    pub(super) fn index(&mut self) -> String {
        let integers = self.scope.values.iter().filter(|it| it.ty.former == Int);
        let names: Vec<_> = integers.map(|it| it.name.clone()).collect();
        let any = self.random.recent(&names).unwrap_or_else(|| self.literal(Int));
        if self.random.one_in(6) { any } else { format!("({any} mod 2)") }
    }

    /// Code that is stored in a cell sees no other code, or it could call itself through the cell.
    fn contents(&mut self, ty: &Type, size: usize) -> String {
        if !self.may_hold_code(ty) {
            return self.expression(ty, size);
        }
        let is_safe = |it: &&Binding| !self.may_hold_code(&it.ty);
        let safe = self.scope.values.iter().filter(is_safe).cloned().collect();
        let all = std::mem::replace(&mut self.scope.values, safe);
        let text = self.expression(ty, size);
        self.scope.values = all;
        text
    }

    pub(super) fn may_hold_code(&self, ty: &Type) -> bool {
        ty.has(|former| match former {
            Data(number) => self.datatypes[number].holds_code,
            _ => former == Arrow,
        })
    }
}
