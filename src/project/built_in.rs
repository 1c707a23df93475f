//! The files of `$(SML_LIB)/basis` that the compiler's own library stands for.

/// Each predefined name is in one part.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    /// With their constructors.
    Types,
    Exceptions,
    Values,
    Overloads,
    Equality,
    Infixes,
    Modules,
    MLton,
    SmlOfNj,
    Unsafe,
    CTypes,
}

use Part::*;

const PERVASIVE: &[Part] = &[Types, Exceptions, Values, Overloads, Equality, Infixes];
const BASIS: &[Part] = &[Types, Exceptions, Values, Overloads, Equality, Infixes, Modules];
/// What a file on the command line sees.
pub(super) const DEFAULT: &[Part] =
    &[Types, Exceptions, Values, Overloads, Equality, Infixes, Modules, MLton, SmlOfNj, Unsafe];

/// Rule Mlb-Built-In
pub(super) fn parts_of(file: &str) -> Option<&'static [Part]> {
    Some(match file {
        "basis.mlb" | "basis-2002.mlb" | "basis-1997.mlb" => BASIS,
        "default.mlb" => DEFAULT,
        "pervasive.mlb" => PERVASIVE,
        "basis-none.mlb" => &[Types, Equality, Infixes],
        "pervasive-types.mlb" => &[Types],
        "pervasive-exns.mlb" => &[Exceptions],
        "pervasive-vals.mlb" => &[Values],
        "overloads.mlb" => &[Overloads],
        "equal.mlb" => &[Equality],
        "infixes.mlb" => &[Infixes],
        "mlton.mlb" => &[MLton],
        "sml-nj.mlb" => &[SmlOfNj],
        "unsafe.mlb" => &[Unsafe],
        "c-types.mlb" => &[CTypes],
        _ => return None,
    })
}

/// The structures of the library, each with its names in `c-types.mlb`.
pub(crate) const C_TYPES: [(&str, &str); 10] = [
    ("Int8", "C_Char C_SChar"),
    ("Word8", "C_UChar"),
    ("Int16", "C_Short C_SShort"),
    ("Word16", "C_UShort"),
    ("Int32", "C_Int C_SInt"),
    ("Word32", "C_UInt"),
    ("Int64", "C_Long C_SLong C_LongLong C_SLongLong C_Ptrdiff C_Intmax C_Intptr"),
    ("Word64", "C_ULong C_ULongLong C_Size C_UIntmax C_UIntptr"),
    ("Real32", "C_Float"),
    ("Real64", "C_Double"),
];

/// Whether the module is beyond the Basis of 2004. A project may well have its own of this name,
/// which importing `basis.mlb` must not hide.
pub(crate) fn yields(module: &str) -> bool {
    let later = ["Fn", "FN", "Either", "EITHER", "Ref", "REF"];
    later.contains(&module)
        || module.ends_with("_2015")
        || ["Cont", "Effect", "Prompt", "ShiftReset"].contains(&module)
}

impl Part {
    pub fn of_value(name: &str) -> Part {
        match name {
            "true" | "false" | "nil" | "::" | "ref" | "NONE" | "SOME" => Types,
            "LESS" | "EQUAL" | "GREATER" => Types,
            "=" | "<>" => Equality,
            "+" | "-" | "*" | "/" | "div" | "mod" | "~" | "abs" => Overloads,
            "<" | "<=" | ">" | ">=" => Overloads,
            _ if name.starts_with(char::is_uppercase) => Exceptions,
            _ => Values,
        }
    }

    pub fn of_module(name: &str) -> Part {
        let starts = |prefixes: [&str; 2]| prefixes.iter().any(|it| name.starts_with(it));
        match name {
            _ if starts(["MLton", "MLTON"]) => MLton,
            _ if starts(["SMLofNJ", "SML_OF_NJ"]) => SmlOfNj,
            _ if starts(["Unsafe", "UNSAFE"]) => Unsafe,
            _ => Modules,
        }
    }

    /// The usual way to import it.
    pub fn file(self) -> &'static str {
        match self {
            MLton => "mlton.mlb",
            SmlOfNj => "sml-nj.mlb",
            Unsafe => "unsafe.mlb",
            CTypes => "c-types.mlb",
            _ => "basis.mlb",
        }
    }
}
