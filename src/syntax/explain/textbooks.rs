//! Advice on System F as textbooks write it, and on IL that has lost its first line.

use crate::source::{Diagnostic, ErrorCode, Nearby};
use crate::syntax::Dialect;

/// Each has a pattern of [`Nearby::matches`]. The first that fits is given.
const IN_SYSTEM_F: &[(&str, &str)] = &[
    ("All|Forall NAME @ .", UNIVERSAL),
    ("Some|Exists NAME @ .|,", EXISTENTIAL),
    ("{ Some @ NAME", EXISTENTIAL),
    ("{ @ ∃", EXISTENTIAL),
    ("lambda|λ CAPITAL|TYPEVAR @ .", TYPE_FUNCTION),
    ("Λ|Fn|Lambda NAME @ .", TYPE_FUNCTION),
    ("fn|λ @ TYPEVAR", TYPE_FUNCTION),
    ("Λ|Fn @ NAME", TYPE_FUNCTION),
    ("∀|∃ @ NAME", "a type variable starts with a quote: `forall 'a. 'a -> 'a`"),
    ("( NAME : TYPEVAR @ .", UNIVERSAL),
    ("{ × @", PACK),
    ("pack @", PACK),
    ("let @ {|[ NAME , NAME }|] =", UNPACK),
    ("@ let {|[ NAME , NAME }|] =", UNPACK),
    ("unpack @", UNPACK),
    ("unpack [ @ NAME", UNPACK),
];

const IN_ANY_DIALECT: &[(&str, &str)] = &[
    ("lambda|λ|fn NAME @ .", FUNCTION),
    ("lambda|λ|fn NAME : … @ . NAME|NUMBER|(|λ", FUNCTION),
    ("lambda|λ|fn ( NAME : … ) @ .", FUNCTION),
    ("NAME|) @ . NUMBER", "the components of a tuple `t` are `#1 t`, `#2 t` and so on"),
    ("=|(|, { NUMBER|NAME @ ,", "a tuple is written `(1, 2)`, and a record `{x = 1, y = 2}`"),
    ("@ let rec", RECURSION),
    ("let @ rec", RECURSION),
];

const FUNCTION: &str = "a function is written `fn (x : int) => x`";
const TYPE_FUNCTION: &str = "a function of a type is written `Fn 'a => fn (x : 'a) => x`";
const UNIVERSAL: &str = "a polymorphic type is written `forall 'a. 'a -> 'a`";
const EXISTENTIAL: &str = "an existential type is written `exists 'a. 'a * ('a -> int)`";
const PACK: &str = "a package is written `pack [int, 1] as exists 'a. 'a`";
const UNPACK: &str = "a package is opened with `unpack ['a, x] = package in ... end`";
const RECURSION: &str = "a recursive function is `fun f x = ...`, at top level or between `let` \
                         and `in ... end`";
const IL: &str = "if this is IL-CPS, its first line must be `il cps v1` or `il textbook v1`";

/// What is found here is more particular than the advice that the error has.
pub(in crate::syntax) fn advise(error: &mut Diagnostic, text: &str, dialect: Dialect) {
    use ErrorCode::{IllegalCharacter, Unbalanced, UnexpectedToken};
    if !matches!(error.code, UnexpectedToken | Unbalanced | IllegalCharacter) {
        return;
    }
    // `f .5` is a real constant without its first digit, and `t.5` a projection.
    let (before, rest) = text.split_at_checked(error.span.start as usize).unwrap_or_default();
    let after_point = rest.strip_prefix('.').unwrap_or_default();
    if before.ends_with(' ') && after_point.starts_with(|next: char| next.is_ascii_digit()) {
        return;
    }
    let nearby = Nearby::new(text, error.span);
    let own = if dialect == Dialect::SystemF { IN_SYSTEM_F } else { &[] };
    let habits = [("@ … .|in halt", IL)].iter().chain(own).chain(IN_ANY_DIALECT);
    if let Some((_, advice)) = habits.into_iter().find(|(pattern, _)| nearby.matches(pattern)) {
        error.help = Some((*advice).to_owned());
    }
}
