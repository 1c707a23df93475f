//! Imports, for a run that has the process to itself. See Note [Imports].

use super::value::Value;
use super::{Ending, Step, stuck};
use crate::primitive::{Import, Imported, Literal, Primitive};
use crate::types::Type;
use notnot_runtime::foreign::{self, Library, Placed};
use std::ffi::{CStr, CString};
use std::path::Path;

/// Where the imported symbols are looked for, in order.
pub(crate) struct Libraries(Vec<Library>);

impl Libraries {
    /// The user's shared object if there is one, the C library and libm.
    pub fn open(own: Option<&Path>) -> Result<Libraries, String> {
        let open =
            |path: &CStr| Library::open(path, |reason| reason.to_string_lossy().into_owned());
        let mut libraries = Vec::new();
        if let Some(path) = own {
            let path = CString::new(path.as_os_str().as_encoded_bytes());
            libraries.push(open(&path.map_err(|error| error.to_string())?)?);
        }
        libraries.push(Library::PROCESS);
        // With musl it is part of the C library.
        libraries.extend(open(c"libm.so.6").ok());
        Ok(Libraries(libraries))
    }

    fn address_of(&self, symbol: &str) -> Step<u64> {
        let name = CString::new(symbol).expect("an imported name has no NUL");
        let found = self.0.iter().find_map(|library| library.address_of(&name));
        found.ok_or_else(|| Box::new(Ending::NeedsC(symbol.to_owned())))
    }

    pub(super) fn apply<F>(&self, import: Import, arguments: &[Value<F>]) -> Step<Value<F>> {
        let (function, arguments) = match (import.imported(), arguments) {
            (Imported::Address(symbol), _) => {
                return Ok(Value::Constant(Literal::Bits(self.address_of(symbol)?)));
            }
            (Imported::Call(symbol), _) => (self.address_of(symbol)?, arguments),
            (_, [Value::Constant(Literal::Bits(pointer)), rest @ ..]) => (*pointer, rest),
            _ => return stuck("an import is given no address to call"),
        };
        let mut placed = Placed { words: [0; 6], floats: [0.0; 8], stack: &[] };
        let mut words = placed.words.iter_mut();
        let mut floats = placed.floats.iter_mut();
        let mut stack = Vec::new();
        for argument in arguments {
            let bits = match argument {
                Value::Constant(Literal::Bits(bits) | Literal::Float(bits)) => *bits,
                Value::String(text) => text.borrow().as_ptr() as u64,
                Value::Bytes(bytes) => bytes.address(),
                _ => return stuck("an import is given a value that C cannot take"),
            };
            let register = match argument {
                Value::Constant(Literal::Float(_)) => {
                    floats.next().map(|register| *register = f64::from_bits(bits))
                }
                _ => words.next().map(|register| *register = bits),
            };
            stack.extend(register.is_none().then_some(bits));
        }
        let (word, float) = foreign::call(function, Placed { stack: &stack, ..placed });
        Ok(Value::Constant(match Primitive::Import(import).result_type() {
            Some(Type::BITS) => Literal::Bits(word),
            Some(Type::FLOAT) => Literal::Float(float.to_bits()),
            _ => Literal::Unit,
        }))
    }
}
