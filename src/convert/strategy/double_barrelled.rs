//! `τ₁ → τ₂` is `¬(τ₁ × ¬τ₂ × ¬exn)`: every function takes a failure continuation.

use crate::exceptions::{ExceptionStrategy, Targets, Unwinding, Writer};
use crate::il_cps::{Atom, Exit};
use crate::il_types::{Type, TypeStore};

/// The failure continuation gives the handler a type, wherever the back end then keeps it.
pub(super) struct DoubleBarrelled(pub Unwinding);

// Rule Strategy-DoubleBarrelled
impl ExceptionStrategy for DoubleBarrelled {
    fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type> {
        vec![types.not(&[result]), Type::HANDLER]
    }

    fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom> {
        vec![out.return_variable(targets.k, result).into(), out.failure_variable(targets.h).into()]
    }

    fn raise_to_caller(&self, out: &mut Writer, exception: Atom) -> Exit {
        Exit::jump(out.exits()[1], vec![exception])
    }

    fn unwinding(&self) -> Unwinding {
        self.0
    }
}
