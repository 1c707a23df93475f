//! The exception strategies and the conversions to CPS.

use crate::assert_same;
use double_barrelled::DoubleBarrelled;
use handler::HandlerCell;
use notnot::exceptions::Unwinding;
use notnot::{Conversion, Exceptions, Extension, Options, Source, Stage};

#[path = "../../src/convert/common.rs"]
mod common;
#[path = "../../src/convert/converter.rs"]
mod converter;
#[path = "../../src/convert/naive.rs"]
mod naive;
#[path = "../../src/convert/one_pass.rs"]
mod one_pass;
#[path = "../../src/convert/types.rs"]
mod types;

#[path = "../../src/convert/strategy/double_barrelled.rs"]
mod double_barrelled;
#[path = "../../src/convert/strategy/handler.rs"]
mod handler;
#[path = "../../src/convert/strategy/none.rs"]
mod none;
#[path = "../../src/convert/strategy/result.rs"]
mod result;

#[test]
fn strategies() {
    let two = |way| Extension::exception_strategy("copy", move |_, _| Ok(DoubleBarrelled(way)));
    let cell = Extension::exception_strategy("copy", |out, h| Ok(HandlerCell::start(out, h)));
    let sum = Extension::exception_strategy("copy", |out, _| Ok(result::ResultSum::start(out)));
    for (strategy, copy) in [
        (Exceptions::DoubleBarrelled, two(Unwinding::Register)),
        (Exceptions::Tables, two(Unwinding::Tables)),
        (Exceptions::Handler, cell),
        (Exceptions::Result, sum),
    ] {
        assert_same(
            Stage::Cps,
            &Options::default().exceptions(strategy),
            Options::default(),
            [copy],
        );
    }
}

#[test]
fn the_strategy_without_handlers() {
    let program =
        Source::new("a.sf", "(fn a => if a > 0 then a else raise Div) 0").elaborate().unwrap();
    let text = |options| program.convert(Stage::Cps, &options).unwrap().to_string();
    let copy = Extension::exception_strategy("copy", |_, _| Ok(none::NoHandlers));
    assert_eq!(
        text(Options::default().with(copy).unwrap()),
        text(Options::default().exceptions(Exceptions::None))
    );
}

#[test]
fn conversions_under_each_strategy() {
    let one_pass =
        Extension::cps_conversion_with_strategy("copy", one_pass::types, |source, out| {
            Ok(one_pass::terms(source, out))
        });
    let naive = Extension::cps_conversion_with_strategy("copy", naive::types, |source, out| {
        Ok(naive::terms(source, out))
    });
    for (conversion, copy) in [(Conversion::OnePass, one_pass), (Conversion::Naive, naive)] {
        for strategy in [
            Exceptions::DoubleBarrelled,
            Exceptions::Handler,
            Exceptions::Result,
            Exceptions::Tables,
        ] {
            let options = Options::default().exceptions(strategy);
            assert_same(
                Stage::Cps,
                &options.clone().conversion(conversion),
                options,
                [copy.clone()],
            );
        }
        let sum = Extension::exception_strategy("sum", |out, _| Ok(result::ResultSum::start(out)));
        let built_in = Options::default().conversion(conversion).exceptions(Exceptions::Result);
        assert_same(Stage::Cps, &built_in, Options::default(), [copy, sum]);
    }
}
