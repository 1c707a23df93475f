//! The modules that other implementations provide, so that their absence is not taken for a typo.
//!
//! These tables are consulted only for a name that no unit defines.

/// The optional modules of the Basis, and their signatures. A `#` stands for a number of bits.
const BASIS: &str = "
    Windows WINDOWS WideTextIO WideTextPrimIO
    Int# Word# Real# PackWord#Big PackWord#Little PackReal#Big PackReal#Little";

/// The monomorphic sequences are named by an element and a container.
const ELEMENTS: &str = "Int# Word# Real#";
const CONTAINERS: &str = "Vector VectorSlice Array ArraySlice Array2";

/// Whose the module with this dotted path is, if it is known and the library lacks it.
pub(crate) fn provider_of(path: &str) -> Option<&'static str> {
    let is_in = |table: &str, name| table.split_whitespace().any(|entry| fits(entry, name));
    let mut elements = CONTAINERS.split(' ').filter_map(|container| path.strip_suffix(container));
    if is_in(BASIS, path) || elements.any(|element| is_in(ELEMENTS, element)) {
        return Some("the Basis");
    }
    match path.split('.').next()? {
        "MLton" => Some("MLton"),
        name if name.starts_with("MLTON") => Some("MLton"),
        "PolyML" => Some("Poly/ML"),
        "SMLofNJ" | "SML_OF_NJ" | "Unsafe" | "UNSAFE" | "UNSAFE_MONO_ARRAY"
        | "UNSAFE_MONO_VECTOR" => Some("SML/NJ"),
        _ => None,
    }
}

fn fits(entry: &str, name: &str) -> bool {
    let Some((before, after)) = entry.split_once('#') else { return entry == name };
    let bits = name.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
    bits.is_some_and(|bits| bits.parse::<u8>().is_ok())
}
