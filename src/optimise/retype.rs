//! Applies a translation to every type that a program carries.

use crate::il_cps::{Block, Context, Exit, Statement};
use crate::il_types::{DataId, Type};

/// The datatypes are left to the caller.
pub(super) fn retype(
    body: &mut Block,
    context: &mut Context<'_>,
    mut translate: impl FnMut(&mut Context<'_>, Type) -> Type,
) {
    body.for_each_block_mut(&mut |block| {
        for statement in &mut block.statements {
            if let Statement::Let(_, operation) = statement {
                operation.for_each_type_mut(|ty| *ty = translate(context, *ty));
            }
        }
        if let Exit::Call(call) = &mut block.exit {
            call.type_arguments.iter_mut().for_each(|ty| *ty = translate(context, *ty));
        }
        block.for_each_binder(|variable| {
            let ty = translate(context, context.variable_type(variable));
            context.set_type(variable, ty);
        });
    });
}

pub(super) fn retype_fields(
    datatypes: Vec<DataId>,
    context: &mut Context<'_>,
    mut translate: impl FnMut(&mut Context<'_>, Type) -> Type,
) {
    for name in datatypes {
        for index in 0..context.constructor_count(name) {
            let mut fields = context.declared_fields(name, index).to_vec();
            fields.iter_mut().for_each(|field| *field = translate(context, *field));
            context.set_declared_fields(name, index, fields);
        }
    }
}

/// Those of all its constructors.
pub(super) fn fields_of<'a>(
    context: &'a Context<'_>,
    name: DataId,
) -> impl Iterator<Item = Type> + 'a {
    (0..context.constructor_count(name))
        .flat_map(move |index| context.declared_fields(name, index))
        .copied()
}

/// Those of all datatypes.
pub(super) fn all_fields<'a>(context: &'a Context<'_>) -> impl Iterator<Item = Type> + 'a {
    context.datatypes().into_iter().flat_map(|name| fields_of(context, name))
}
