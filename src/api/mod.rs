//! The library's public face. Every `pub` item here is a promise.

mod check;
mod edit;
mod error;
pub mod exceptions;
mod extension;
pub mod il_cps;
pub mod il_direct;
pub mod il_types;
mod options;
mod program;
mod source;

pub use crate::source::{Outcome, Unsupported};
pub use check::{Check, CheckError, Construct, Tried};
pub use error::Error;
pub use extension::Extension;
pub use program::Program;
pub use source::Source;
