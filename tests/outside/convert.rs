//! The exception strategies and the conversions to CPS.

use crate::assert_same;
use notnot::{Exceptions, Extension, Options, Stage};

#[path = "../../src/convert/strategy/handler.rs"]
mod handler;
#[path = "../../src/convert/strategy/result.rs"]
mod result;

#[test]
fn strategies() {
    let copies = [
        (
            Exceptions::Handler,
            Extension::exception_strategy("copy", |out, uncaught| {
                Ok(handler::HandlerCell::start(out, uncaught))
            }),
        ),
        (
            Exceptions::Result,
            Extension::exception_strategy("copy", |out, _| Ok(result::ResultSum::start(out))),
        ),
    ];
    for (strategy, copy) in copies {
        assert_same(
            Stage::Cps,
            &Options::default().exceptions(strategy),
            Options::default(),
            [copy],
        );
    }
}
