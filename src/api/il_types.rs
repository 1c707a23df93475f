//! The types and kinds of every IL. `specs/types.md` defines them.
//!
//! A [`Type`], like a variable or a term, is a handle that means something only in the program
//! where it was made.
//!
//! ```
//! use notnot::Program;
//! use notnot::il_types::{Kind, Shape, Type};
//!
//! Program::read("unit.il", "il direct v1 ⟨⟩")?.edit_direct(|program| {
//!     let mut types = program.types();
//!     let a = types.new_variable("a", Kind::TYPE);
//!     let b = types.new_variable("b", Kind::TYPE);
//!     let [alpha, beta] = [a, b].map(|variable| types.variable(variable));
//!     let pair = types.tuple(&[alpha, beta]);
//!     let package = types.exists(a, pair);
//!     assert_eq!(types.free_variables(package), [b]);
//!
//!     // The α that is put in is not the one that the ∃ binds.
//!     let other = types.substitute(package, &[(b, alpha)])?;
//!     assert_eq!(types.free_variables(other), [a]);
//!     assert!(matches!(types.shape(other), Shape::Exists(hidden, _) if hidden != a));
//!
//!     let family = types.lambda(b, package);
//!     let instance = types.apply(family, Type::INT)?;
//!     assert_eq!(types.print(instance), "∃α. ×[α, int]");
//!     assert!(types.apply(family, family).is_err());
//!     Ok(())
//! })?;
//! # Ok::<(), notnot::Error>(())
//! ```

pub use crate::types::public::declaration::Constructor;
pub use crate::types::public::outline::Outline;
pub use crate::types::public::substitution::Substitution;
pub use crate::types::public::{KindError, Shape, Translation, TypeStore};
pub use crate::types::{DataId, Former, Kind, Signature, Slots, Type, TypeVar};

use crate::types::text::Printer;
use crate::types::{Datatypes, Spelling};

impl TypeStore<'_> {
    /// As in the text of an IL, on one line. A large type is cut short.
    pub fn print(&mut self, ty: Type) -> String {
        let datatypes = Datatypes::new(self.0);
        let arena = pretty::Arena::new();
        Printer::new(&arena, self.0, &datatypes, Spelling::Unicode).glimpse(ty)
    }
}
