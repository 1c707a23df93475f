//! Puts a token that the grammar refused into words, with advice for the usual slips.

mod other_languages;
mod site;
mod textbooks;

pub(super) use other_languages::AFTER_LET;
pub(super) use textbooks::advise;

use super::Dialect;
use super::grammar::ParseError;
use super::token::Terminal::*;
use super::token::{Set, Token, sets};
use crate::source::{Diagnostic, ErrorCode};
use site::Site;

pub(super) fn explain(
    error: ParseError,
    tokens: &[Token],
    text: &str,
    dialect: Dialect,
) -> Diagnostic {
    let (before, rest) = tokens.split_at(error.index);
    let site = Site { before, found: &rest[0], after: &rest[1..], expected: error.expected, text };
    if let Some(error) = site.foreign_phrase().or_else(|| site.swallowed_clause()) {
        return error;
    }
    let advice = match dialect {
        Dialect::SystemF => site.about_brackets(),
        Dialect::StandardMl => site.about_additions(),
    };
    let advice = advice.or_else(|| site.about_other_languages());
    let advice = advice.or_else(|| site.about_found()).or_else(|| site.about_expected());
    Diagnostic { help: advice, ..site.error() }
}

impl Site<'_> {
    fn error(&self) -> Diagnostic {
        let place = self.found.span;
        let found = self.quoted(self.found);
        if self.found.is(Stray) {
            let remark = match self.spelling(self.found) {
                "in" => "no `let` or `local` is waiting for this",
                _ => "this closes nothing",
            };
            return Diagnostic::error(ErrorCode::Unbalanced, place, format!("unmatched {found}"))
                .with_label(place, remark);
        }
        let expected: Vec<_> =
            self.expected.members().map(|terminal| terminal.description()).collect();
        let expected = expected.join(" or ");
        if expected.is_empty() {
            return Diagnostic::error(
                ErrorCode::UnexpectedToken,
                place,
                format!("unexpected {found}"),
            )
            .with_label(place, "the declaration cannot go on with this");
        }
        let message = format!("expected {expected}, found {found}");
        let missing = format!("expected {expected} after this");
        match self.before.last() {
            Some(last) if self.found.is(EndOfFile) => {
                Diagnostic::error(ErrorCode::UnexpectedToken, last.span, message)
                    .with_label(last.span, missing)
            }
            Some(last) if self.found.starts_line() => {
                Diagnostic::error(ErrorCode::UnexpectedToken, place, message)
                    .with_label(last.span, missing)
                    .with_label(place, "found this instead")
            }
            _ => Diagnostic::error(ErrorCode::UnexpectedToken, place, message)
                .with_label(place, format!("expected {expected}")),
        }
    }

    /// `fun f 0 = case … | f n = …`, refused at the last `=`.
    fn swallowed_clause(&self) -> Option<Diagnostic> {
        if !self.found.is(Equals) || !self.expected.meets(DoubleArrow) {
            return None;
        }
        let depth = self.found.depth;
        let level = self.before.iter().rev().take_while(|token| token.depth >= depth);
        let level: Vec<&Token> = level.filter(|token| token.depth == depth).collect();
        let position = |terminals: &[_]| level.iter().position(|it| it.is(Set::of(terminals)));
        let bar = position(&[Bar])?;
        let inner = position(&[Case, Fn, Handle])?;
        let name = level[position(&[Fun, And])?.checked_sub(1)?];
        let clause = level[bar.checked_sub(1)?];
        if bar > inner || self.spelling(clause) != self.spelling(name) {
            return None;
        }
        let keyword = self.spelling(level[inner]);
        let name = self.spelling(name);
        let message = format!("a `{keyword}` has swallowed the next clause of `{name}`");
        let error = Diagnostic::error(ErrorCode::SwallowedClause, self.found.span, message)
            .with_label(level[inner].span, "this takes every `|` that follows")
            .with_label(self.found.span, "so this is in one of its arms, which needs `=>`")
            .with_help(format!("put the whole `{keyword}` expression in parentheses"));
        Some(error)
    }

    /// A type application taken for a list, or the reverse.
    fn about_brackets(&self) -> Option<String> {
        const TYPE_ONLY: Set = Set::of(&[TypeVariable, Arrow, Forall, Exists]);
        const TOUCHABLE: Set = Set::of(&[Alphanumeric, RightParen, RightBracket]);
        let is_list = "a `[` that touches a name or a bracket starts a type application; \
                       for a list, put a space before it";
        let is_type_application =
            "after a space, `[` starts a list; for a type application, remove the space";
        match self.enclosing() {
            _ if self.found.is(TouchingBracket) => Some(is_list.to_owned()),
            [.., opener] if opener.is(TouchingBracket) => Some(is_list.to_owned()),
            [.., function, opener]
                if opener.is(LeftBracket) && function.is(TOUCHABLE) && self.found.is(TYPE_ONLY) =>
            {
                Some(is_type_application.to_owned())
            }
            _ => None,
        }
    }

    fn about_additions(&self) -> Option<String> {
        let last = self.before.last()?;
        let addition = matches!(self.spelling(last), "forall" | "exists" | "Fn");
        (addition && self.found.is(TypeVariable))
            .then(|| format!("{} is a reserved word only in `.sf` files", self.quoted(last)))
    }

    fn about_found(&self) -> Option<String> {
        let found = self.found;
        let spelling = self.spelling(self.found);
        let wants_operand = self.expected.meets(Set::of(&[AnyExpression, AnyPattern]));
        let wants_name = self.expected.meets(Set::of(&[AnyPattern, Alphanumeric, NumericLabel]));
        let misplaced = self.expected.meets(Set::of(&[AnyDeclaration, AnySpecification]));
        let is_reserved = !found.is(sets::NAME.and(Qualifier.into()))
            && spelling.starts_with(|first: char| first.is_ascii_alphabetic());
        let next = self.after.first();
        Some(match found.terminal {
            _ if wants_operand && spelling == "-" => match next.filter(|next| next.is(Constant)) {
                Some(number) => {
                    format!("a negative number is written `~{}`", self.spelling(number))
                }
                None => {
                    "negation is written `~`; for the subtraction function, write `op -`".into()
                }
            },
            _ if wants_operand && found.is(InfixName) => {
                format!("`{spelling}` is infix; to use it as a plain name, write `op {spelling}`")
            }
            _ if wants_name && is_reserved && !found.starts_line() => {
                format!("`{spelling}` is a reserved word")
            }
            Fun if self.expected.meets(AnySpecification) => {
                "a function is specified by its type: `val f : int -> int`".into()
            }
            _ if self.expected.meets(AnySpecification) => return None,
            Structure if misplaced => "a structure cannot be declared inside an expression".into(),
            Signature | Functor if misplaced => {
                format!("a {spelling} can be declared only at top level")
            }
            _ if misplaced => format!("`{spelling}` belongs in a signature"),
            Unpack if wants_operand => "put the whole `unpack` expression in parentheses".into(),
            Val | Fun if self.expected.meets(AnyExpression) && found.column > 0 => {
                "declarations inside an expression go between `let` and `in`".into()
            }
            _ if found.is(sets::KEYWORD_EXPRESSION) && found.depth == 0 && found.column == 0 => {
                "an expression at top level needs a `;` before it".into()
            }
            _ if found.is(sets::KEYWORD_EXPRESSION)
                && !self.expected.meets(Set::of(&[AnyType, AnyPattern])) =>
            {
                format!(
                    "as an argument or operand, the whole `{spelling}` expression needs parentheses"
                )
            }
            _ => return None,
        })
    }

    fn about_expected(&self) -> Option<String> {
        let expects = |terminal| self.expected.meets(terminal);
        let advice = match self.found.terminal {
            Equals if expects(DoubleArrow) => {
                "an arm is `pattern => expression`; if this is a clause of a function, the \
                 `case`, `fn` or `handle` before it needs parentheses"
            }
            End if expects(In) => "`in` goes between the declarations and the result",
            Arrow if expects(DoubleArrow) => "`->` is for types; an arm is `pattern => expression`",
            DoubleArrow if expects(Equals) => {
                "a clause of `fun` has `=`, and an arm of `fn` or `case` has `=>`"
            }
            Semicolon if expects(Else) => "several steps in a branch need parentheses: `(a; b)`",
            _ if expects(Else) => "every `if` has an `else`; to do nothing, write `else ()`",
            Equals if expects(Colon) => "a signature or a record type gives types, with `:`",
            _ if expects(AnyExpression)
                && self.found.is(sets::CLOSER)
                && self.before.last()?.is(Comma) =>
            {
                "remove the last `,`"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }
}
