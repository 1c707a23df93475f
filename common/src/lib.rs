//! What the compiler and its interpreters have in common with the runtime.
//!
//! This is the part of the runtime that makes no system call. It is safe, and allocates nothing.

#![no_std]
#![forbid(unsafe_code)]

pub mod abi;
pub mod buffer;
pub mod container;
pub mod number_spelling;
pub mod outputs;
pub mod posix;
pub mod requests;
pub mod zone_rule;
