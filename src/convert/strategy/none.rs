//! `τ₁ → τ₂` is `¬(τ₁ × ¬τ₂)`, and a raise ends the program.

use crate::exceptions::{ExceptionStrategy, Targets, Writer};
use crate::il_cps::{Atom, Exit};
use crate::il_types::{Type, TypeStore};

pub(super) struct NoHandlers;

// Rule Strategy-None
impl ExceptionStrategy for NoHandlers {
    fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type> {
        vec![types.not(&[result])]
    }

    fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom> {
        vec![out.return_variable(targets.k, result).into()]
    }

    fn raise_to_caller(&self, _: &mut Writer, exception: Atom) -> Exit {
        Exit::Uncaught(exception)
    }
}
