//! Operations that convert to a type of another width, compute there, and convert back.

use super::operator::Operation;
use super::types::Former::{self, *};
use super::{Construct, Generator};

/// The structures that `$` stands for in each table.
const FAMILIES: &[(Construct, &[&str], &[Operation])] = &[
    (Construct::SizedInt, &["Int7", "Int8", "Int16", "Int31", "Int32", "Int64"], INTS),
    (Construct::SizedWord, &["Word7", "Word8", "Word13", "Word32", "Word64"], WORDS),
    (Construct::Real32, &["Real32"], REALS),
    (Construct::WideChar, &["WideChar"], CHARS),
];

const INTS: &[Operation] = &[
    (3, Int, &[Int, Int], "($.toInt ($.fromInt _ + $.fromInt _))"),
    (2, Int, &[Int, Int], "($.toInt ($.fromInt _ - $.fromInt _))"),
    (3, Int, &[Int, Int], "($.toInt ($.fromInt _ * $.fromInt _))"),
    (1, Int, &[Int, Int], "($.toInt ($.fromInt _ div $.fromInt _))"),
    (1, Int, &[Int, Int], "($.toInt ($.rem ($.fromInt _, $.fromInt _)))"),
    (1, Int, &[Int], "($.toInt (~ ($.fromInt _) mod 63))"),
    (1, Int, &[Int], "($.toInt (abs ($.fromInt _ + valOf $.minInt)))"),
    (1, Int, &[Int], "(case $.fromInt _ of (0 | ~64) => 1 | 2 => 0 | n => $.toInt n)"),
    (1, Bool, &[Int, Int], "($.fromInt _ < $.fromInt _)"),
    (1, Bool, &[Int, Int], "($.fromInt _ = $.fromInt _)"),
];
const WORDS: &[Operation] = &[
    (3, Int, &[Int, Int], "($.toIntX ($.fromInt _ + $.fromInt _))"),
    (2, Int, &[Int, Int], "($.toInt ($.fromInt _ - $.fromInt _))"),
    (3, Int, &[Int, Int], "($.toIntX ($.fromInt _ * $.fromInt _))"),
    (1, Int, &[Int, Int], "($.toInt ($.fromInt _ div $.fromInt _))"),
    (1, Int, &[Int], "($.toIntX ($.xorb ($.notb ($.fromInt _), 0wx55)))"),
    (1, Int, &[Int, Int], "($.toIntX ($.<< ($.fromInt _, Word.fromInt _)))"),
    (1, Int, &[Int, Int], "($.toIntX ($.>> ($.fromInt _, Word.fromInt _)))"),
    (1, Int, &[Int, Int], "($.toIntX ($.~>> ($.fromInt _, Word.fromInt _)))"),
    (1, Int, &[Int], "(case $.fromInt _ of (0w0 | 0w127) => 1 | 0w2 => 0 | w => $.toIntX w)"),
    (1, Bool, &[Int, Int], "($.fromInt _ <= $.fromInt _)"),
    (1, Bool, &[Int, Int], "($.fromInt _ = $.fromInt _)"),
];
const REALS: &[Operation] = &[
    (1, Int, &[Int, Int], "($.trunc ($.fromInt _ * 0.1 * $.fromInt _))"),
    (2, Real, &[Int, Int], "($.toLarge ($.fromInt _ / $.fromInt _))"),
    (1, Real, &[Real], "($.toLarge ($.fromLarge (IEEEReal.getRoundingMode ()) _ + 0.1))"),
    (1, Bool, &[Int, Int], "($.fromInt _ - 0.5 < $.fromInt _)"),
];
const CHARS: &[Operation] = &[
    (2, Int, &[Int], "($.ord ($.succ ($.chr _)))"),
    (1, Int, &[Int], "(case $.chr (_ + 955) of #\"\\u03BB\" => 0 | c => $.ord c)"),
    (1, Bool, &[Int, Char], "($.chr _ < $.chr (ord _))"),
];

impl Generator {
    /// Now and then, the operands and the text of such an operation with this result.
    pub(super) fn through_other_width(
        &mut self,
        result: Former,
    ) -> Option<(&'static [Former], String)> {
        FAMILIES.iter().find_map(|&(construct, structures, operations)| {
            let applies = operations.iter().any(|operation| operation.1 == result);
            if !applies || !self.chooses(construct, 6) {
                return None;
            }
            let (operands, text) = self.one_operation(operations, result)?;
            Some((operands, text.replace('$', self.random.pick(structures))))
        })
    }
}
