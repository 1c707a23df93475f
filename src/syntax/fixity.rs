//! Which names are infix where, and how a flat run of operands and operators nests.
//!
//! The scope of a fixity declaration can be read off the balanced tokens, so every name is marked
//! before parsing and the grammar needs no environment.

use rustc_hash::FxHashMap;

use super::Name;
use super::ast::{Identifier, Literal};
use super::token::{Fixity, Terminal, Token, sets};
use crate::source::{Diagnostic, ErrorCode};

/// The infix names in scope. The default is those of the standard top level.
#[derive(Clone)]
pub(crate) struct Fixities {
    infix: FxHashMap<Name, Fixity>,
    /// The names whose fixity the last file has declared at its top level.
    declared: Vec<Name>,
}

impl Default for Fixities {
    fn default() -> Self {
        let standard = [
            (7, false, "* / div mod"),
            (6, false, "+ - ^"),
            (5, true, ":: @"),
            (4, false, "= <> > >= < <="),
            (3, false, ":= o"),
            (0, false, "before"),
        ];
        let entries = standard.into_iter().flat_map(|(precedence, to_the_right, names)| {
            names.split(' ').map(move |name| (Name::new(name), Fixity { precedence, to_the_right }))
        });
        Fixities { infix: entries.collect(), declared: Vec::new() }
    }
}

/// A name without a fixity is `nonfix`.
impl Fixities {
    pub fn of(declarations: impl Iterator<Item = (Name, Option<Fixity>)>) -> Fixities {
        let infix = declarations.filter_map(|(name, fixity)| Some((name, fixity?)));
        Fixities { infix: infix.collect(), declared: Vec::new() }
    }

    pub fn all(&self) -> impl Iterator<Item = (Name, Option<Fixity>)> {
        self.infix.iter().map(|(&name, &fixity)| (name, Some(fixity)))
    }

    pub fn declared(&self) -> impl Iterator<Item = (Name, Option<Fixity>)> {
        self.declared.iter().map(|name| (*name, self.infix.get(name).copied()))
    }
}

/// The precedence that `token` spells, if it is one digit.
pub(super) fn precedence(token: &Token) -> Option<u8> {
    match token.literal() {
        Some(Literal::Int(digit)) if token.span.end - token.span.start == 1 => {
            digit.try_into().ok()
        }
        _ => None,
    }
}

/// Gives each unqualified name the fixity that it has where it stands.
// Rule Parse-Fixity-Scope
pub(super) fn mark(tokens: &mut [Token], fixities: &mut Fixities) {
    let mut scopes = Scopes { fixities, replaced: Vec::new(), open: Vec::new() };
    for index in 0..tokens.len() {
        let qualified = index > 0 && tokens[index - 1].is(Terminal::Qualifier);
        let token = &mut tokens[index];
        match token.terminal {
            Terminal::Infix | Terminal::Infixr | Terminal::Nonfix => {
                scopes.declare(&tokens[index..])
            }
            _ if token.is(sets::NAME_OR_EQUALS) && !qualified => {
                token.fixity = scopes.fixities.infix.get(&token.identifier().name).copied();
                token.role = match (token.is(Terminal::Equals), token.fixity) {
                    (false, Some(_)) => Terminal::InfixName,
                    (false, None) => Terminal::NonfixName,
                    (true, Some(_)) => Terminal::InfixEquals,
                    (true, None) => Terminal::NonfixEquals,
                };
            }
            _ => scopes.follow(token),
        }
    }
    scopes.fixities.declared = scopes.replaced.iter().map(|&(name, _)| name).collect();
}

struct Scopes<'a> {
    fixities: &'a mut Fixities,
    /// What each declaration in force has replaced, oldest first.
    replaced: Vec<(Name, Option<Fixity>)>,
    open: Vec<Scope>,
}

/// `start` and `exported` index `Scopes::replaced`.
struct Scope {
    depth: u32,
    is_local: bool,
    start: usize,
    /// Where the second half of a `local` starts.
    exported: Option<usize>,
}

impl Scopes<'_> {
    fn declare(&mut self, declaration: &[Token]) {
        let [keyword, rest @ ..] = declaration else { return };
        let digit = rest.first().and_then(precedence);
        let to_the_right = keyword.is(Terminal::Infixr);
        let fixity = Fixity { precedence: digit.unwrap_or(0), to_the_right };
        let fixity = (!keyword.is(Terminal::Nonfix)).then_some(fixity);
        let names = rest.iter().skip_while(|token| token.is(Terminal::Constant));
        for token in names.take_while(|token| token.is(sets::NAME_OR_EQUALS)) {
            self.bind(token.identifier().name, fixity);
        }
    }

    fn bind(&mut self, name: Name, fixity: Option<Fixity>) {
        let previous = self.set(name, fixity);
        self.replaced.push((name, previous));
    }

    fn set(&mut self, name: Name, fixity: Option<Fixity>) -> Option<Fixity> {
        match fixity {
            Some(fixity) => self.fixities.infix.insert(name, fixity),
            None => self.fixities.infix.remove(&name),
        }
    }

    fn follow(&mut self, token: &Token) {
        let depth = token.depth;
        let now = self.replaced.len();
        match token.terminal {
            // Parentheses may hold the declarations of a functor's argument.
            Terminal::Let | Terminal::Local | Terminal::Struct | Terminal::LeftParen => {
                let is_local = token.is(Terminal::Local);
                self.open.push(Scope { depth, is_local, start: now, exported: None });
            }
            Terminal::In => {
                if let Some(scope) = self.open.last_mut().filter(|scope| scope.depth == depth) {
                    scope.exported = scope.is_local.then_some(now);
                }
            }
            _ if token.is(sets::CLOSER) => {
                if let Some(scope) = self.open.pop_if(|scope| scope.depth == depth) {
                    self.leave(scope);
                }
            }
            _ => {}
        }
    }

    fn leave(&mut self, scope: Scope) {
        let exported = &self.replaced[scope.exported.unwrap_or(self.replaced.len())..];
        let in_force = |&(name, _): &(Name, _)| (name, self.fixities.infix.get(&name).copied());
        let exported: FxHashMap<_, _> = exported.iter().map(in_force).collect();
        for (name, previous) in self.replaced.split_off(scope.start).into_iter().rev() {
            self.set(name, previous);
        }
        exported.into_iter().for_each(|(name, fixity)| self.bind(name, fixity));
    }
}

#[derive(Clone, Copy)]
pub(super) struct Operator {
    pub identifier: Identifier,
    pub fixity: Fixity,
}

/// Nests `first operator operand operator operand …`, building each application with `apply`.
// Rule Parse-Infix
pub(super) fn resolve<Operand>(
    first: Operand,
    rest: Vec<(Operator, Operand)>,
    apply: fn(Operand, Identifier, Operand) -> Operand,
    errors: &mut Vec<Diagnostic>,
) -> Operand {
    // Left operands with their operators, each binding tighter than the one before.
    let mut waiting: Vec<(Operand, Operator)> = Vec::new();
    let mut current = first;
    for (operator, operand) in rest {
        while let Some((left, earlier)) =
            waiting.pop_if(|(_, earlier)| binds_first(*earlier, operator, errors))
        {
            current = apply(left, earlier.identifier, current);
        }
        waiting.push((current, operator));
        current = operand;
    }
    waiting
        .into_iter()
        .rfold(current, |right, (left, operator)| apply(left, operator.identifier, right))
}

fn binds_first(earlier: Operator, later: Operator, errors: &mut Vec<Diagnostic>) -> bool {
    if earlier.fixity.precedence != later.fixity.precedence {
        return earlier.fixity.precedence > later.fixity.precedence;
    }
    if earlier.fixity.to_the_right != later.fixity.to_the_right {
        errors.push(opposite_associativity(earlier, later));
    }
    !earlier.fixity.to_the_right
}

fn opposite_associativity(earlier: Operator, later: Operator) -> Diagnostic {
    let side = |operator: Operator| match operator.fixity.to_the_right {
        true => "this associates to the right",
        false => "this associates to the left",
    };
    let first = earlier.identifier;
    let second = later.identifier;
    let message = format!(
        "`{}` and `{}` have the same precedence but associate in opposite directions",
        first.name, second.name
    );
    Diagnostic::error(ErrorCode::Fixity, second.span, message)
        .with_label(first.span, side(earlier))
        .with_label(second.span, side(later))
        .with_help("add parentheses")
}
