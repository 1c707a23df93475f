//! The words and signs of IL text. Changing them changes the format.

use crate::types::{Base, Former, Stage};

/// Which grammar a text has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    /// That of every stage, in which `¬(τ₁ × τ₂)` takes two arguments.
    #[default]
    Standard,
    /// That of `specs/textbook.md`, in which a product is always a tuple.
    Textbook,
}

/// The stages that have a textbook form, each with its word in the first line.
pub(super) const TEXTBOOKS: [(Stage, &str); 2] =
    [(Stage::Cps, "textbook"), (Stage::Direct, "textbook-direct")];

/// How IL text writes its signs. Both are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// `λ`, `¬`, `⟨⟩`
    Unicode,
    /// Only characters of ASCII.
    Ascii,
}

/// Each sign that has two spellings. The code names a sign by the first.
pub(crate) const SPELLINGS: [(&str, &str); 11] = [
    ("λ", "\\"),
    ("Λ", "/\\"),
    ("¬", "~"),
    ("×", "*"),
    ("→", "->"),
    ("⇒", "=>"),
    ("⟨", "<"),
    ("⟩", ">"),
    ("∃", "exists "),
    ("∀", "forall "),
    ("…", "..."),
];

impl Spelling {
    pub(crate) fn of(self, sign: &'static str) -> &'static str {
        match SPELLINGS.iter().find(|(unicode, _)| *unicode == sign) {
            Some((_, ascii)) if self == Spelling::Ascii => ascii,
            _ => sign,
        }
    }
}

/// The sign that a reserved word stands for, which is mostly itself.
pub(super) fn keyword(word: &str) -> Option<&'static str> {
    macro_rules! reserved {
        ($($word:literal)*) => {
            match word {
                "exists" => Some("∃"),
                "forall" => Some("∀"),
                $($word => Some($word),)*
                _ => None,
            }
        };
    }
    reserved!(
        "and" "as" "captured" "case" "closure" "code" "datatype" "do" "else" "end" "global" "halt"
        "handle" "in" "join" "jump" "label" "let" "letcc" "match" "of" "pack" "raise" "rec" "reraise"
        "switch" "throw" "try" "type" "uncaught" "unpack" "where"
    )
}

/// The digits of `pi0`, the ASCII spelling of `π₀`.
pub(super) fn projection_digits(word: &str) -> Option<&str> {
    let digits = word.strip_prefix("pi")?;
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

pub(super) const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

pub(super) fn is_greek(character: char) -> bool {
    matches!(character, 'α'..='ω' | 'Α'..='Ω') && !matches!(character, 'λ' | 'Λ' | 'π')
}

pub(super) fn starts_name(character: char) -> bool {
    character.is_ascii_alphabetic() || matches!(character, '_' | '\'') || is_greek(character)
}

pub(super) fn continues_name(character: char) -> bool {
    starts_name(character) || matches!(character, '0'..='9' | '₀'..='₉' | '′' | '″')
}

pub(crate) fn base_name(base: Base) -> &'static str {
    match base {
        Base::Int => "int",
        Base::Word => "word",
        Base::Char => "char",
        Base::String => "string",
        Base::Bytes => "bytes",
        Base::Exn => "exn",
        Base::Float => "f64",
        Base::Bits => "b64",
    }
}

pub(super) const FORMERS: [Former; 3] = [Former::Ref, Former::Array, Former::Tag];

pub(super) fn former_name(former: Former) -> &'static str {
    match former {
        Former::Ref => "ref",
        Former::Array => "array",
        Former::Tag => "tag",
    }
}

pub(super) const VARIANT: &str = "variant";
