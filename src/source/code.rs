//! The sorts of diagnostic. Each has an entry under its name in `src/explain/catalogue`, which
//! gives it its number.

macro_rules! codes {
    ($($name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum ErrorCode {
            /// A typing rule of an IL, by its name in `specs/`.
            Rule(&'static str),
            $($name,)*
        }

        impl ErrorCode {
            #[cfg(test)]
            pub const NAMES: &[&str] = &[$(stringify!($name),)*];

            pub fn name(self) -> &'static str {
                match self {
                    ErrorCode::Rule(rule) => rule,
                    $(ErrorCode::$name => stringify!($name),)*
                }
            }
        }
    };
}

codes! {
    // The syntax of source programs
    IllegalCharacter,
    UnclosedComment,
    UnclosedString,
    BadEscape,
    BadCharacterConstant,
    ConstantRange,
    UnexpectedToken,
    Unbalanced,
    ForeignSyntax,
    SwallowedClause,
    FunctionClause,
    ClausesDisagree,
    BadPattern,
    BadType,
    Fixity,
    NeedsAnnotation,

    // The names and types of source programs
    Unbound,
    NotProvided,
    Duplicate,
    ReservedName,
    TypeMismatch,
    InfiniteType,
    TypeEscapes,
    NoEquality,
    NoField,
    UnknownRecord,
    NotAFunction,
    NotGeneralised,
    ConstructorUse,
    RecursiveValue,
    TypeVariableRebound,
    NotAnException,
    KindMismatch,
    TypeArity,
    TypeApplication,
    NotAPackage,
    SignatureMismatch,
    Sharing,
    WhereType,
    AlternativesDisagree,
    ForeignType,

    // Warnings
    MissingCase,
    RedundantCase,
    IntricateMatch,
    DiscardedValue,
    Annotation,
    UnusedVariable,

    // ML Basis files
    ProjectSyntax,
    MissingFile,
    ImportCycle,
    PathVariable,

    // IL text and JSON
    IlHeader,
    IlVersion,
    IlToken,
    IlSyntax,
    IlDefinedTwice,
    IlPrimitive,
    JsonSyntax,
    JsonShape,

    // Limits and options
    Limit,
    NeedsHandlers,
    Uncovered,
    NeedsHeap,
    CannotLink,
}
