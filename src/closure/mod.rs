//! Closure conversion and hoisting: afterwards no function is inside another. A function that is
//! only ever called takes what it needs as further arguments, and one that is used as a value
//! becomes a closure, whose environment an ∃ hides. `specs/closure.md` defines it.
//!
//! ```il
//! il opt v1
//! let constant = λ⟨x:int; k:¬¬(; ¬int)⟩.
//!   let get = λ⟨; r:¬int⟩. r x in
//!   k get
//! in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il closure v1
//! code constant.get = λ⟨get:closure[×[int]](; ¬int); r:¬int⟩.
//!   let x = captured 0 get in
//!   r x
//!
//! code constant = λ⟨x:int; k:¬∃α. closure[α](; ¬int)⟩.
//!   let get = closure constant.get ⟨x⟩ in
//!   let get1 = pack [×[int], get] as ∃α. closure[α](; ¬int) in
//!   k get1
//!
//! halt
//! ```
//!
//! Needs no earlier pass: it runs `regroup` itself. Without `stack`, every continuation becomes a
//! closure too. After Minamide, Morrisett and Harper, "Typed Closure Conversion" (POPL 1996). Code
//! takes its free type variables as in Morrisett, Walker, Crary and Glew, "From System F to Typed
//! Assembly Language" (POPL 1998).
//!
//! ```text
//! types         ‖τ‖
//! globals       which variables need not be captured
//! size_limit    whether the rest would be too much
//! captures      what each group of functions captures, and which functions escape
//! conventions   how a function gets at what it captures
//! terms         ⟦e⟧, with the making and the calling of closures
//! closer        what the rules are written with
//! program       runs a conversion, and holds it to its translation of types
//! ```

mod captures;
mod closer;
mod conventions;
mod globals;
mod program;
mod size_limit;
mod terms;
mod types;

pub(crate) use program::close_with;

use crate::cps::Program;
use crate::source::{Diagnostic, ErrorCode};
use crate::types::Store;
use crate::types::public::Translation;
use size_limit::MOST_KEPT;

/// Refuses a program that would come out too large.
pub(crate) fn close(
    program: Program,
    store: &mut Store,
    is_checked: bool,
) -> Result<Program, Box<Diagnostic>> {
    let translation = Translation::new(types::translate);
    let closed = close_with(program, store, translation, is_checked, closer::convert);
    closed.expect("the translation keeps kinds").map_err(|span| {
        let error = Diagnostic::error(
            ErrorCode::Limit,
            span,
            "too many values are alive across too many calls",
        )
        .with_note(format!("counting each value once for each call, the limit is {MOST_KEPT}"))
        .with_help("split the function, or keep the values in a list or an array");
        Box::new(error)
    })
}
