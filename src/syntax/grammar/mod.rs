//! The grammar of `specs/syntax.md` as a `chumsky` parser over balanced tokens, with a file for
//! each class of phrase. This file ties the classes together and reads the top level.

mod combinators;
mod core_rules;
mod declarations;
mod expressions;
mod foreign;
mod functions;
mod patterns;
mod signatures;
mod structures;
mod types;

use chumsky::inspector::SimpleState;
use chumsky::prelude::{Parser, recursive};

use self::combinators::*;
pub(super) use self::combinators::{ParseError, SyntaxErrors};
use self::core_rules::Core;
use self::declarations::{core_forms, declaration};
use self::types::Types;
use super::Dialect;
use super::ast::{File, Phrase};
use super::token::Terminal::{EndOfFile, Semicolon};
use super::token::{Set, Token, sets};

/// The file is complete only if there are no errors.
pub(super) fn parse(tokens: &[Token], dialect: Dialect) -> (File, SyntaxErrors) {
    let mut state = SimpleState(SyntaxErrors::default());
    let (phrases, errors) =
        phrases(dialect).parse_with_state(tokens, &mut state).into_output_errors();
    state.unexpected.extend(errors);
    (File { phrases: phrases.unwrap_or_default() }, state.0)
}

fn core<'t>(dialect: Dialect) -> (Core<'t>, declarations::Alternatives<'t>) {
    let types = Types::new(dialect);
    let pattern = patterns::pattern(types.any.clone());
    let mut forms = Vec::new();
    let expression = recursive(|expression| {
        let core =
            Core { types: types.clone(), pattern: pattern.clone(), expression: expression.boxed() };
        let local = recursive(|local| {
            forms = core_forms(&core, local.clone().boxed());
            declaration(forms.clone(), local.boxed())
        });
        expressions::expression(&core, local.boxed())
    });
    (Core { types, pattern, expression: expression.boxed() }, forms)
}

// Rule Parse-Program
fn phrases<'t>(dialect: Dialect) -> Rule<'t, Vec<Phrase>> {
    let (core, forms) = core(dialect);
    let declaration = recovering(structures::top_declaration(&core.types, forms));
    let declarations = repeat(1, sets::DECLARATION, declaration).map(|declarations| {
        Some(Phrase::Declarations(declarations.into_iter().flatten().collect()))
    });
    let end = read(Set::of(&[Semicolon, EndOfFile]), Semicolon).rewind();
    let expression = recovering(core.expression.then_ignore(end).map(Phrase::Expression).boxed());
    let phrase = either(&[sets::DECLARATION], declarations.boxed(), expression);
    let step = either(&[Semicolon.into()], token(Semicolon).map(|_| None).boxed(), phrase);
    let steps = repeat(0, Set::all_but(EndOfFile), step).then_ignore(token(EndOfFile));
    steps.map(|phrases| phrases.into_iter().flatten().collect()).boxed()
}
