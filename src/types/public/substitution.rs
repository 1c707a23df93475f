//! A substitution that grows as a pass goes down a term.

use super::{KindError, TypeStore};
use crate::types::{self, Type, TypeVar};

/// Types for type variables. Its size does not matter to the time that it takes to apply.
#[derive(Clone, Debug, Default)]
pub struct Substitution(types::Substitution);

impl Substitution {
    /// From now on `variable` is replaced by `ty`, which must have its kind.
    pub fn insert(
        &mut self,
        types: &mut TypeStore<'_>,
        variable: TypeVar,
        ty: Type,
    ) -> Result<(), KindError> {
        types.expect(ty, types.0.variable_kind(variable))?;
        self.0.insert(variable, ty);
        Ok(())
    }

    /// Replaces its variables in `ty` at once, without capture.
    pub fn apply(&self, types: &mut TypeStore<'_>, ty: Type) -> Type {
        types.0.substitute(ty, &self.0)
    }
}
