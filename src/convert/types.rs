//! The translation of types, written `‖τ‖`.

use crate::exceptions::ExceptionStrategy;
use crate::il_types::{Kind, Outline, Type, TypeStore};

/// How a conversion writes `¬(τ₁ × … × τₙ)`, or `¬(∃α:κ. τ₁ × … × τₙ)` if it is given a κ.
type FunctionType = fn(&mut TypeStore, Option<Kind>, &[Type]) -> Type;

/// `‖ty‖`, where the parts of `ty` are translated already. The strategy gives `¬‖τ‖` and `¬exn`, or
/// what it has in their place.
pub(super) fn translate(
    types: &mut TypeStore,
    strategy: &dyn ExceptionStrategy,
    ty: Type,
    function_type: FunctionType,
) -> Type {
    match types.outline(ty) {
        // Rule Convert-ArrowType: ‖τ₁ → τ₂‖ = ¬(‖τ₁‖ × ¬‖τ₂‖ × ¬exn)
        Outline::Arrow(parameter, result) => {
            let parts = [vec![parameter], strategy.exit_types(types, result)].concat();
            function_type(types, None, &parts)
        }
        // Rule Convert-ForallType: ‖∀α:κ. τ‖ = ¬(∃α:κ. ¬‖τ‖ × ¬exn)
        Outline::Forall(kind, result) => {
            let parts = strategy.exit_types(types, result);
            function_type(types, Some(kind), &parts)
        }
        // Rule Convert-OtherType
        _ => ty,
    }
}
