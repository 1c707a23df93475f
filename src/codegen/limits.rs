//! What the layout of objects and frames has no room for.

use crate::cps::{self, Operation, Statement};
use crate::source::{Diagnostic, ErrorCode, Span};
use crate::tal::{self, abi};

/// A header can count this many raw words, and a limit check allows them.
const MOST_FIELDS: usize = 60_000;

fn too_many(span: Span, what: &str, count: usize, most: usize) -> Box<Diagnostic> {
    let error = Diagnostic::error(
        ErrorCode::Limit,
        span,
        format!("this needs {count} {what}, and the limit is {most}"),
    );
    Box::new(error.with_help("split the function, or keep the values in a list or an array"))
}

pub(super) fn check_objects(program: &cps::Program) -> Result<(), Box<Diagnostic>> {
    for (_, datatype) in program.datatypes.iter() {
        let boxed = datatype.constructors.iter().filter(|each| !each.fields.is_empty()).count();
        let most = abi::MAX_CONSTRUCTOR as usize + 1;
        if boxed > most {
            let message = format!("a datatype has {boxed} constructors, and the limit is {most}");
            return Err(Box::new(Diagnostic::error(ErrorCode::Limit, Span::NOWHERE, message)));
        }
    }
    let mut outcome = Ok(());
    for body in program.bodies() {
        body.for_each_block(&mut |block| {
            for statement in &block.statements {
                if let Statement::Let(
                    object,
                    Operation::Tuple(fields)
                    | Operation::Construct { fields, .. }
                    | Operation::Closure { captured: fields, .. },
                ) = statement
                    && fields.len() > MOST_FIELDS
                {
                    let span = program.variables.span(*object);
                    outcome =
                        Err(too_many(span, "values in one object", fields.len(), MOST_FIELDS));
                }
            }
        });
    }
    outcome
}

pub(super) fn check_frame(function: &tal::Function) -> Result<(), Box<Diagnostic>> {
    let slots = function.frame as usize;
    let most = abi::MAX_FRAME_BYTES as usize / 8;
    if slots > most { Err(too_many(function.span, "values at once", slots, most)) } else { Ok(()) }
}
