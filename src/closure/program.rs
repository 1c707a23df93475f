//! Runs a conversion to closure form, whether it is built in or from another crate.
//!
//! This file translates the datatypes and the types of the input's variables, and puts those back
//! after the conversion has run. See Note [What the check of a conversion means].

use crate::cps::{Block, BlockBuilder, Context, Program, Sort, Var};
use crate::optimise::regroup::regroup;
use crate::types::public::{KindError, Translation};
use crate::types::{Stage, Store, Type};
use cranelift_entity::EntitySet;

/// The outer error is that of the translation, and the inner one that of `terms`. Unless the output
/// `is_checked`, nothing would compare the variables' types, so they are left to `terms`.
pub(crate) fn close_with<Error>(
    mut program: Program,
    store: &mut Store,
    mut translation: Translation,
    is_checked: bool,
    terms: impl FnOnce(&mut Block, &mut Context<'_>, &mut Translation) -> Result<(), Error>,
) -> Result<Result<Program, Error>, KindError> {
    // Members of a group share an environment, so each must be able to reach all the others.
    program.rewrite(store, regroup);
    program.stage = Stage::Closure;
    let mut datatypes = program.datatypes.clone();
    let (mut body, mut context) = Context::open(program, store);
    translation.of_datatypes(&mut context.types(), &mut datatypes)?;
    let due = match is_checked {
        true => translated_types(&body, &mut context, &mut translation)?,
        false => Vec::new(),
    };
    Ok(terms(&mut body, &mut context, &mut translation).map(|()| {
        // A function's name may pass to its code, whose type follows from its parameters.
        let mut code = EntitySet::new();
        code.extend(context.program.code.iter().map(|it| it.function.name));
        context.put_back(&datatypes, due.into_iter().filter(|&(it, _)| !code.contains(it)));
        context.close(body)
    }))
}

/// Each variable that `body` binds, with its translated type.
fn translated_types(
    body: &Block,
    context: &mut Context<'_>,
    translation: &mut Translation,
) -> Result<Vec<(Var, Type)>, KindError> {
    let mut second_class = EntitySet::new();
    body.for_each_group(|group| {
        for member in &group.members {
            second_class.extend((group.sort == Sort::Label).then_some(member.name));
            second_class.extend(member.slots.split(&member.parameters).1.iter().copied());
        }
    });
    let mut variables = Vec::new();
    body.for_each_block(&mut |block| block.for_each_binder(|variable| variables.push(variable)));
    let translate = |variable| {
        let ty = context.type_of(variable);
        let translated = match second_class.contains(variable) {
            true => translation.of_parts(&mut context.types(), ty)?,
            false => translation.of(&mut context.types(), ty)?,
        };
        Ok((variable, translated))
    };
    variables.into_iter().map(translate).collect()
}
