//! Who is told of each judgement that a checker makes.

use super::{Type, TypeVar};

/// It cannot change the verdict. `()` listens to nothing, and compiles to nothing.
pub(crate) trait Observer<Subject, Var> {
    /// A judgement about `subject`, with these in scope, is a premise of the latest that is open.
    fn begin(&mut self, _subject: Subject, _types: &[TypeVar], _values: &[Var]) {}

    /// The latest judgement that is open holds. An expression of IL-CPS has no type.
    fn conclude(&mut self, _ty: Option<Type>) {}
}

impl<Subject, Var> Observer<Subject, Var> for () {}
