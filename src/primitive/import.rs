//! The primitives that a program declares for itself: functions and variables of C.
//!
//! Note [Imports]
//!
//! An import carries its own declaration, so each checker types it as it does any primitive, and no
//! pass has a table to keep. Its types are only those that the calling convention tells apart. What
//! turns an `Int16.int array` into such values is ordinary code, which is checked like the rest.

use super::signature::{PrimitiveSignature, takes};
use super::{Effect, Shape};
use crate::types::Type;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::{PoisonError, RwLock};

/// The types that an import may mention, with their spellings in its name.
const TYPES: [(Type, &str); 5] = [
    (Type::BITS, "b64"),
    (Type::FLOAT, "f64"),
    (Type::STRING, "string"),
    (Type::BYTES, "bytes"),
    (Type::UNIT, "unit"),
];

/// What an import does, and with which symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Imported<'a> {
    Call(&'a str),
    /// Calls the address that is its first argument.
    CallPointer,
    Address(&'a str),
}

impl<'a> Imported<'a> {
    pub const CALL: &'static str = "import";
    pub const CALL_POINTER: &'static str = "import_pointer";
    pub const ADDRESS: &'static str = "import_address";

    pub fn keyword(self) -> &'static str {
        match self {
            Imported::Call(_) => Self::CALL,
            Imported::CallPointer => Self::CALL_POINTER,
            Imported::Address(_) => Self::ADDRESS,
        }
    }

    pub fn symbol(self) -> Option<&'a str> {
        match self {
            Imported::Call(symbol) | Imported::Address(symbol) => Some(symbol),
            Imported::CallPointer => None,
        }
    }
}

/// Stands for a declaration. Equal declarations have one handle.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Import(u32);

#[derive(Clone, Copy)]
struct Declaration {
    name: &'static str,
    imported: Imported<'static>,
    signature: PrimitiveSignature,
}

struct Declarations {
    all: Vec<Declaration>,
    by_name: BTreeMap<&'static str, Import>,
}

/// A primitive knows its name and its type without a store, so these last as long as the process.
static DECLARATIONS: RwLock<Declarations> =
    RwLock::new(Declarations { all: Vec::new(), by_name: BTreeMap::new() });

impl Import {
    /// Or else why there can be no such import.
    pub(crate) fn declare(
        imported: Imported,
        parameters: &[Type],
        result: Type,
    ) -> Result<Import, &'static str> {
        imported.symbol().map_or(Ok(()), check_symbol)?;
        check_type(imported, parameters, result)?;
        let name = name_of(imported, parameters, result);
        let mut declarations = DECLARATIONS.write().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = declarations.by_name.get(name.as_str()) {
            return Ok(known);
        }
        let shapes: Vec<Shape> = parameters.iter().copied().map(Shape::Is).collect();
        let signature = takes(shapes.leak(), Shape::Is(result));
        let (imported, effect) = match imported {
            Imported::Call(symbol) => (Imported::Call(symbol.to_owned().leak()), Effect::Writes),
            Imported::CallPointer => (Imported::CallPointer, Effect::Writes),
            Imported::Address(symbol) => {
                (Imported::Address(symbol.to_owned().leak()), Effect::None)
            }
        };
        let import = Import(declarations.all.len() as u32);
        let name: &'static str = name.leak();
        declarations.all.push(Declaration { name, imported, signature: signature.and(effect) });
        declarations.by_name.insert(name, import);
        Ok(import)
    }

    fn declaration(self) -> Declaration {
        DECLARATIONS.read().unwrap_or_else(PoisonError::into_inner).all[self.0 as usize]
    }

    pub(crate) fn imported(self) -> Imported<'static> {
        self.declaration().imported
    }

    pub(super) fn signature(self) -> PrimitiveSignature {
        self.declaration().signature
    }

    /// The whole declaration, such as `import["abs" : (b64) -> b64]`.
    pub(super) fn name(self) -> &'static str {
        self.declaration().name
    }

    pub(super) fn named(name: &str) -> Option<Import> {
        let (keyword, inside) = name.strip_suffix(']')?.split_once('[')?;
        let (imported, ty) = match keyword {
            Imported::ADDRESS => {
                let symbol = inside.strip_prefix('"')?.strip_suffix('"')?;
                return Import::declare(Imported::Address(symbol), &[], Type::BITS).ok();
            }
            Imported::CALL => {
                let (symbol, ty) = inside.strip_prefix('"')?.split_once("\" : ")?;
                (Imported::Call(symbol), ty)
            }
            Imported::CALL_POINTER => (Imported::CallPointer, inside),
            _ => return None,
        };
        let (parameters, result) = ty.strip_prefix('(')?.split_once(") -> ")?;
        let spelled = |word: &str| Some(TYPES.iter().find(|each| each.1 == word)?.0);
        let parameters: Option<Vec<Type>> =
            parameters.split_terminator(", ").map(spelled).collect();
        Import::declare(imported, &parameters?, spelled(result)?).ok()
    }
}

impl fmt::Debug for Import {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

/// No symbol of the compiled program or of the runtime passes, nor anything else that the assembler
/// would read as more than a name.
fn check_symbol(symbol: &str) -> Result<(), &'static str> {
    let is_name = symbol.starts_with(|first: char| !first.is_ascii_digit())
        && symbol.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !is_name {
        Err("a name in C has only letters, digits and `_`, and does not start with a digit")
    } else if symbol.starts_with("notnot_") {
        Err("the names that start with `notnot_` belong to the runtime")
    } else {
        Ok(())
    }
}

fn check_type(imported: Imported, parameters: &[Type], result: Type) -> Result<(), &'static str> {
    let is_passed = |ty: &Type| ty.is_raw() || [Type::STRING, Type::BYTES].contains(ty);
    if !parameters.iter().all(is_passed) {
        Err("a parameter of an import is `b64`, `f64`, `string` or `bytes`")
    } else if !result.is_raw() && result != Type::UNIT {
        Err("the result of an import is `b64`, `f64` or the empty tuple")
    } else if imported == Imported::CallPointer && parameters.first() != Some(&Type::BITS) {
        Err("the first parameter is the address of the function, a `b64`")
    } else {
        Ok(())
    }
}

fn name_of(imported: Imported, parameters: &[Type], result: Type) -> String {
    let spell = |ty: &Type| TYPES.iter().find(|each| each.0 == *ty).expect("it was checked").1;
    let parameters: Vec<&str> = parameters.iter().map(spell).collect();
    let ty = format!("({}) -> {}", parameters.join(", "), spell(&result));
    let inside = match imported {
        Imported::Call(symbol) => format!("\"{symbol}\" : {ty}"),
        Imported::CallPointer => ty,
        Imported::Address(symbol) => format!("\"{symbol}\""),
    };
    format!("{}[{inside}]", imported.keyword())
}
