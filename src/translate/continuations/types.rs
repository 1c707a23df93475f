//! The translation of types.

use super::serious::Needs;
use crate::il_types::{Outline, Shape, Translation, Type, TypeStore};

/// The constructors of the answer type. Only shift and reset need the last two.
pub(super) const ANSWER: u32 = 0;
pub(super) const DELIMITED: u32 = 1;
pub(super) const ESCAPED: u32 = 2;

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub answer: Type,
    pub by_name: bool,
    pub needs: Needs,
}

impl Style {
    /// `τ → A`
    pub fn continuation(self, types: &mut TypeStore, ty: Type) -> Type {
        types.arrow(ty, self.answer)
    }

    /// Rule Plotkin-Computation: `(τ → A) → A`, or `(τ → A) → (exn → A) → A`
    pub fn computation(self, types: &mut TypeStore, ty: Type) -> Type {
        let continuation = self.continuation(types, ty);
        let handler = self.continuation(types, Type::EXN);
        let rest =
            if self.needs.handlers { types.arrow(handler, self.answer) } else { self.answer };
        types.arrow(continuation, rest)
    }

    pub fn translation(self) -> Translation {
        let rule = move |types: &mut TypeStore, ty| self.value(types, ty);
        if self.needs.type_calls { Translation::new(rule) } else { Translation::by_outline(rule) }
    }

    /// Rule Plotkin-Type
    fn value(self, types: &mut TypeStore, ty: Type) -> Type {
        match types.outline(ty) {
            Outline::Arrow(parameter, result) => {
                let parameter =
                    if self.by_name { self.computation(types, parameter) } else { parameter };
                let result = self.computation(types, result);
                types.arrow(parameter, result)
            }
            Outline::Not(signature) => {
                let thrown = signature.parameters()[0];
                self.continuation(types, thrown)
            }
            Outline::Forall(..) if self.needs.type_calls => {
                let Shape::Forall(variable, body) = types.shape(ty) else { return ty };
                let body = self.computation(types, body);
                types.forall(variable, body)
            }
            _ => ty,
        }
    }
}
