//! Defunctionalisation: each λ becomes a constructor, and each unknown call a call of `apply`.
//! The rules are in `specs/defunctionalise.md`.
//!
//! ```text
//! let twice = λf. f (f 0) in twice (λx. x + n)
//! let rec twice = λf. apply f (apply f 0)
//!     and apply = λf. λx. case f of Main1(n) ⇒ x + n end in twice Main1(n)
//! ```
//!
//! The ILs cannot refine a type by a constructor, so polymorphism is removed first. After Reynolds,
//! "Definitional Interpreters for Higher-Order Programming Languages" (1972), with a datatype for each
//! arrow type as in Tolmach and Oliva, "From ML to Ada" (1998).

mod closed_types;
mod closures;
mod functions;
mod specialise;

use super::writing::{Writing, drop_unused_datatypes};
use crate::Outcome;
use crate::il_direct::Context;

pub(super) fn defunctionalise(program: &mut Context) -> Outcome {
    program.make_all_strict();
    specialise::specialise(program)?;
    drop_unused_datatypes(program);
    closures::replace_lambdas(program)?;
    drop_unused_datatypes(program);
    Ok(())
}
