//! The passes that lead from one stage to the next, as the table calls them.

use super::pass::Context;
use super::{CompileError, Continuations, Il, Options, pass_named};
use crate::convert::{Conversion, Exceptions};
use crate::source::{Diagnostic, ErrorCode};
use crate::types::Store;
use crate::{closure, codegen, convert, direct, optimise};

pub(super) fn convert(program: Il, context: Context<'_>) -> Result<Il, CompileError> {
    let Context { store, options, previous, stack_follows, .. } = context;
    let Il::Direct(program) = program else { unreachable!("`convert` takes the direct IL") };
    let typing = direct::check(&program, store);
    let typing = typing.map_err(|violation| CompileError::ill_typed(previous, violation))?;
    let Options { conversion, exceptions, continuations, keeps_handler_cell, .. } = *options;
    let convert = |store: &mut Store, is_for_stack| {
        convert::convert(&program, &typing, store, conversion, exceptions, is_for_stack)
    };
    // Only `handler` converts differently for the stack. `stack` marks a part of any one-pass
    // output, and only it knows whether naive output fits.
    let may_try = exceptions == Exceptions::Handler && stack_follows && !keeps_handler_cell;
    if may_try && continuations == Continuations::Auto {
        let for_stack = convert(store, true);
        if conversion == Conversion::OnePass
            || for_stack.clone().rewrite(store, optimise::stack::mark_whole).is_ok()
        {
            return Ok(Il::Cps(for_stack));
        }
    }
    Ok(Il::Cps(convert(store, continuations == Continuations::Stack)))
}

pub(super) fn stack(program: Il, context: Context<'_>) -> Result<Il, CompileError> {
    let Il::Cps(mut program) = program else { unreachable!("`stack` takes IL-CPS") };
    let Options { conversion, exceptions, continuations, keeps_handler_cell, .. } =
        *context.options;
    let Err(escape) = program.rewrite(context.store, optimise::stack::mark_whole) else {
        return Ok(Il::Cps(program));
    };
    if continuations == Continuations::Stack {
        let error = Diagnostic::error(
            ErrorCode::NeedsHeap,
            escape,
            "a continuation outlives its place on the stack",
        )
        .with_label(escape, "it is used as an ordinary value here")
        .with_help("compile with `--continuations=heap`, or leave the option out");
        return Err(CompileError::OutlivesStack(vec![error]));
    }
    // The naive conversion and the cell are there to show continuations as values.
    let has_cell = exceptions == Exceptions::Handler && keeps_handler_cell;
    if conversion == Conversion::OnePass && !has_cell {
        program.rewrite(context.store, optimise::stack::mark_part);
    }
    Ok(Il::Cps(program))
}

pub(super) fn close(program: Il, context: Context<'_>) -> Result<Il, CompileError> {
    let Il::Cps(program) = program else { unreachable!("`close` takes IL-CPS") };
    Ok(Il::Cps(closure::close(program, context.store, context.options.check_il)?))
}

pub(super) fn generate(program: Il, context: Context<'_>) -> Result<Il, CompileError> {
    program.require_closed(context.store)?;
    let Il::Cps(program) = program else { unreachable!("`generate` takes IL-CPS") };
    let mut program = codegen::generate(&program, context.store, context.sources)?;
    if pass_named("value-ranges").is_some_and(|pass| context.options.chooses(pass)) {
        codegen::prove(&mut program, context.store);
    }
    Ok(Il::Tal(program))
}
