//! The choice of what `int` and `word` are.

/// A meaning for `int` or for `word`, in a program and in all of the library that it sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DefaultType {
    /// `int` has 63 bits, as it has unless another is chosen.
    Int63,
    /// `int` is `Int32.int`, as it is in MLton.
    Int32,
    /// `int` is `Int64.int`.
    Int64,
    /// `int` is `IntInf.int`.
    IntInf,
    /// `word` has 63 bits, as it has unless another is chosen.
    Word63,
    /// `word` is `Word32.word`, as it is in MLton.
    Word32,
    /// `word` is `Word64.word`.
    Word64,
}

impl DefaultType {
    pub(crate) fn is_word(self) -> bool {
        matches!(self, DefaultType::Word63 | DefaultType::Word32 | DefaultType::Word64)
    }
}
