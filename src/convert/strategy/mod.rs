//! The ways to translate exceptions. Each is one file.
//!
//! Within one function they are all alike: a term has a return continuation k and a failure
//! continuation h. They differ in how a function leaves for its caller, and so in what a call passes.

mod double_barrelled;
mod handler;
mod interface;
mod none;
mod result;

pub use interface::{Enclosing, ExceptionStrategy, Target, Targets, Writer};

use crate::cps::{Context, Var};
use crate::types::Unwinding;
use double_barrelled::DoubleBarrelled;
use std::rc::Rc;

/// `--exceptions`
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exceptions {
    /// Every function takes a failure continuation.
    #[default]
    DoubleBarrelled,
    /// The current handler is in one global cell.
    Handler,
    /// A function returns a sum, which its caller tests.
    Result,
    /// A raise ends the program, and nothing may be handled.
    None,
    /// Calls and handlers cost nothing, and a raise unwinds the stack by its return addresses.
    Tables,
}

impl Exceptions {
    pub(crate) const ALL: &[Exceptions] = &[
        Exceptions::DoubleBarrelled,
        Exceptions::Handler,
        Exceptions::Result,
        Exceptions::None,
        Exceptions::Tables,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Exceptions::DoubleBarrelled => "double-barrelled",
            Exceptions::Handler => "handler",
            Exceptions::Result => "result",
            Exceptions::None => "none",
            Exceptions::Tables => "tables",
        }
    }

    /// Writes whatever the strategy needs at the top of the program.
    pub(crate) fn start(
        self,
        out: &mut Context,
        uncaught: Var,
        is_for_stack: bool,
    ) -> Rc<dyn ExceptionStrategy> {
        match self {
            Exceptions::DoubleBarrelled => Rc::new(DoubleBarrelled(Unwinding::Register)),
            // Rule Strategy-Tables
            Exceptions::Tables => Rc::new(DoubleBarrelled(Unwinding::Tables)),
            // Rule Strategy-HandlerFrames
            Exceptions::Handler if is_for_stack => Rc::new(DoubleBarrelled(Unwinding::Cell)),
            Exceptions::Handler => Rc::new(handler::HandlerCell::start(out, uncaught)),
            Exceptions::Result => Rc::new(result::ResultSum::start(out)),
            Exceptions::None => Rc::new(none::NoHandlers),
        }
    }
}
