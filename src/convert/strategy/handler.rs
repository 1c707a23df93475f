//! `τ₁ → τ₂` is `¬(τ₁ × ¬τ₂)`, and the current handler is in one cell of type `ref[¬exn]`. The
//! converter restores the cell on every way out of a `handle`, and when a continuation is thrown to.

use crate::exceptions::{ExceptionStrategy, Targets, Writer};
use crate::il_cps::{Atom, BlockBuilder, Context, Exit, Primitive, Var};
use crate::il_types::{Former, Type, TypeStore};

pub(super) struct HandlerCell(Atom);

impl HandlerCell {
    pub fn start(out: &mut Context, uncaught: Var) -> Self {
        let ty = out.types().former(Former::Ref, Type::HANDLER);
        HandlerCell(out.let_primitive(
            "handler",
            ty,
            named("ref_new"),
            Some(Type::HANDLER),
            vec![uncaught.into()],
        ))
    }

    fn read(&self, out: &mut Writer, name: &str) -> Atom {
        out.let_primitive(name, Type::HANDLER, named("ref_get"), Some(Type::HANDLER), vec![self.0])
    }
}

fn named(name: &str) -> Primitive {
    Primitive::named(name).expect("references have these primitives")
}

// Rule Strategy-Handler
impl ExceptionStrategy for HandlerCell {
    fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type> {
        vec![types.not(&[result])]
    }

    fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom> {
        vec![out.return_variable(targets.k, result).into()]
    }

    fn raise_to_caller(&self, out: &mut Writer, exception: Atom) -> Exit {
        Exit::jump(self.read(out, "h"), vec![exception])
    }

    fn save(&self, out: &mut Writer) -> Option<Atom> {
        Some(self.read(out, "outer"))
    }

    fn restore(&self, out: &mut Writer, handler: Atom) {
        out.let_primitive(
            "_",
            Type::UNIT,
            named("ref_set"),
            Some(Type::HANDLER),
            vec![self.0, handler],
        );
    }
}
