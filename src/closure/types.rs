//! The translation of types, written `‖τ‖`.

use crate::il_types::{Kind, Outline, Type, TypeStore};

/// The type of an ordinary value, where the parts of `ty` are translated already. A second-class
/// continuation has no closure, so it keeps its form.
// Rule Close-Type: ‖¬σ‖ = ∃ε. closure[ε](‖σ‖)
pub(super) fn translate(types: &mut TypeStore, ty: Type) -> Type {
    let Outline::Not(_) = types.outline(ty) else { return ty };
    let hidden = types.new_variable("env", Kind::TYPE);
    let environment = types.variable(hidden);
    let closure = types.closure(environment, ty);
    types.exists(hidden, closure)
}
