//! Exception strategies of your own. `docs/exceptions.md` describes the built-in ones.
//!
//! Within one function all strategies are alike: a term has a return continuation and a failure
//! continuation. They differ in how a function leaves for its caller, and so in what a call passes.
//!
//! This one passes the failure continuation first:
//!
//! ```
//! use notnot::exceptions::{ExceptionStrategy, Targets, Writer};
//! use notnot::il_cps::{Atom, Exit};
//! use notnot::il_types::{Type, TypeStore};
//! use notnot::{Extension, Options, Source, Stage};
//!
//! struct FailureFirst;
//!
//! impl ExceptionStrategy for FailureFirst {
//!     fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type> {
//!         vec![Type::HANDLER, types.not(&[result])]
//!     }
//!
//!     fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom> {
//!         let h = out.failure_variable(targets.h);
//!         vec![h.into(), out.return_variable(targets.k, result).into()]
//!     }
//!
//!     fn return_to_caller(&self, out: &mut Writer, value: Atom) -> Exit {
//!         Exit::jump(out.exits()[1], vec![value])
//!     }
//!
//!     fn raise_to_caller(&self, out: &mut Writer, exception: Atom) -> Exit {
//!         Exit::jump(out.exits()[0], vec![exception])
//!     }
//! }
//!
//! let strategy = Extension::exception_strategy("failure-first", |_, _| Ok(FailureFirst));
//! let options = Options::default().with(strategy)?;
//! let program = Source::new("a.sf", "(fn a => 1 div a) 0 handle Div => 7").elaborate()?;
//! assert_eq!(program.convert(Stage::Cps, &options)?.run(10_000)?.output, b"7\n");
//! # Ok::<(), notnot::Error>(())
//! ```

pub use crate::convert::{Enclosing, ExceptionStrategy, Target, Targets, Writer};
pub use crate::types::Unwinding;
