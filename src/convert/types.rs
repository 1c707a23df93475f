//! The translation of types, written `‖τ‖`.

use crate::exceptions::ExceptionStrategy;
use crate::il_types::{Shape, Type, TypeStore, TypeVar};

/// How a conversion writes `¬(τ₁ × … × τₙ)`, or `¬(∃α. τ₁ × … × τₙ)` if it is given an α.
type FunctionType = fn(&mut TypeStore, Option<TypeVar>, &[Type]) -> Type;

/// `‖ty‖`, where the parts of `ty` are translated already. The strategy gives `¬‖τ‖` and `¬exn`, or
/// what it has in their place.
pub(super) fn translate(
    types: &mut TypeStore,
    strategy: &dyn ExceptionStrategy,
    ty: Type,
    function_type: FunctionType,
) -> Type {
    match types.shape(ty) {
        // Rule Convert-ArrowType: ‖τ₁ → τ₂‖ = ¬(‖τ₁‖ × ¬‖τ₂‖ × ¬exn)
        Shape::Arrow(parameter, result) => {
            let parts = [vec![parameter], strategy.exit_types(types, result)].concat();
            function_type(types, None, &parts)
        }
        // Rule Convert-ForallType: ‖∀α:κ. τ‖ = ¬(∃α:κ. ¬‖τ‖ × ¬exn)
        Shape::Forall(variable, result) => {
            let parts = strategy.exit_types(types, result);
            function_type(types, Some(variable), &parts)
        }
        // Rule Convert-OtherType
        _ => ty,
    }
}
