//! The constructs that the generator counts, and leaves out of some programs.

use super::Fragment;
use crate::primitive::named_enum;

named_enum! {
    Construct {
        Variable = "variable",
        Call = "call",
        Value = "constant or constructed value",
        Let = "let",
        Sequence = "sequence",
        If = "if",
        Case = "case",
        NestedPattern = "nested pattern",
        Operator = "operator",
        Equality = "equality",
        Raise = "raise",
        Handle = "handle",
        NestedHandle = "handle inside handle",
        Exception = "exception",
        LocalException = "generative exception",
        Loop = "while",
        Crowd = "many live variables",
        Reference = "reference",
        Array = "array",
        Real = "real",
        Word = "word",
        Record = "record",
        Lambda = "fn",
        Function = "function",
        Recursion = "recursive function",
        MutualRecursion = "mutual recursion",
        Fold = "structural recursion",
        Scheme = "inferred polymorphism",
        Datatype = "datatype",
        RecursiveDatatype = "recursive datatype",
        Forall = "Fn",
        TypeArgument = "type argument",
        HigherRank = "higher rank",
        HigherKind = "higher kind",
        PolymorphicRecursion = "polymorphic recursion",
        Pack = "pack",
        Unpack = "unpack",
        Callcc = "callcc",
        Reentry = "re-entered continuation",
        Prompt = "shift and reset",
        Effect = "effect handler",
        TupleArray = "array of tuples",
        ByteArray = "array of bool or char",
        Invariant = "loop with invariants",
        Word32Chain = "Word32 arithmetic",
        TreeWalk = "walk of a tree",
        SmallSum = "datatype that is not stored",
        Wrapper = "constructor with one field",
        StateMonad = "state monad",
        TopLevelCapture = "capture at the top level",
        OrPattern = "or-pattern",
        OrPatternVariable = "variable of an or-pattern",
        Vector = "vector expression",
        VectorPattern = "vector pattern",
        Pun = "record punning",
        Do = "do",
        LeadingBar = "optional bar",
        TrailingSemicolon = "optional semicolon",
        ExtendedLiteral = "extended literal",
        LineComment = "line comment",
        SizedInt = "integer of another width",
        SizedWord = "word of another width",
        Real32 = "Real32",
        WideChar = "WideChar",
    }
}

impl Construct {
    /// In how many of twelve programs it may occur. A program that lacks some constructs has more
    /// of the others, and words and arrays bring in parts of the library that take time.
    pub(super) fn share(self) -> usize {
        use Construct::*;
        match self {
            Real32 | WideChar => 2,
            Word | Array | SizedInt | SizedWord => 4,
            Crowd | Record | HigherKind => 6,
            Callcc | Reentry | Prompt | Effect | Vector => 8,
            Real | Reference | Loop | Scheme | Forall | Pack | Sequence => 9,
            Handle | Raise | Recursion | Fold | Datatype | Case => 11,
            _ => 12,
        }
    }

    pub(super) fn is_kernel(self) -> bool {
        (Construct::TupleArray as usize..=Construct::TopLevelCapture as usize)
            .contains(&(self as usize))
    }

    /// The smallest fragment that has it.
    pub fn fragment(self) -> Fragment {
        use Construct::*;
        match self {
            OrPattern | OrPatternVariable | Vector | VectorPattern | Pun | Do | LeadingBar
            | TrailingSemicolon | ExtendedLiteral | LineComment | SizedInt | SizedWord | Real32
            | WideChar => Fragment::Successor,
            Callcc | Reentry | Prompt | Effect | TopLevelCapture => Fragment::Control,
            Forall | HigherKind | PolymorphicRecursion | Pack | Unpack => Fragment::SystemF,
            _ => Fragment::Ml,
        }
    }
}
