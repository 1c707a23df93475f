//! The command line with extensions. This executable is also the extended compiler that it tests.

use notnot::{Extension, exceptions, il_cps, il_types};
use std::process::{Command, ExitCode};
use std::{env, fs};

#[path = "../src/convert/strategy/double_barrelled.rs"]
mod double_barrelled;
#[path = "../src/convert/strategy/handler.rs"]
mod handler;
#[path = "../src/convert/strategy/none.rs"]
mod none;
#[path = "../src/convert/strategy/result.rs"]
mod result;

const AS_COMPILER: &str = "NOTNOT_TEST_AS_COMPILER";
const PROGRAM: &str = "let fun f x = 1 div x in f 0 handle Div => f 1 + 6 end";

fn compiler() -> ExitCode {
    notnot::command_line_with([
        Extension::exception_strategy("two", |_, _| {
            Ok(double_barrelled::DoubleBarrelled(exceptions::Unwinding::Register))
        }),
        Extension::exception_strategy("cell", |top, h| Ok(handler::HandlerCell::start(top, h))),
        Extension::exception_strategy("sum", |top, _| Ok(result::ResultSum::start(top))),
        Extension::cps_pass("idle", |_, _| Ok(())).before("close"),
    ])
}

/// Its output and its errors, if it has this status.
fn notnot(status: i32, arguments: &[&str]) -> String {
    let mut command = Command::new(env::current_exe().unwrap());
    let output = command.env(AS_COMPILER, "1").args(arguments).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{arguments:?}: {text}");
    text
}

fn every_command_knows_the_extensions() {
    assert_eq!(notnot(0, &["run", "--exceptions=cell", "-e", PROGRAM]), "7\n");
    assert!(notnot(0, &["emit", "cps", "--exceptions=sum", "-e", PROGRAM]).contains("Raised"));
    let table = notnot(0, &["verify", "-O0", "--exceptions=sum", "-e", PROGRAM]);
    assert!(table.contains("\nsum ") && table.contains("\nidle "), "{table}");
    assert!(!table.contains("convert"), "{table}");
    assert!(notnot(2, &["run", "--exceptions=other", "-e", "1"]).contains("cell, sum"));

    let directory = tempfile::tempdir().unwrap();
    let folder = directory.path().to_str().unwrap();
    let fuzz = ["fuzz", "--exceptions=two", "-O0", "--count=1", "--size=5", "-o", folder];
    assert!(notnot(0, &fuzz).contains("1 agreed"));
    let page = format!("{folder}/page.html");
    notnot(0, &["explore", "-O0", "-e", "1", "-o", &page]);
    assert!(fs::read_to_string(page).unwrap().contains("id=\"track-sum\""));

    let table = notnot(0, &["compare", "-O0", "--runs=1", "-e", PROGRAM]);
    let rows = table.lines().filter(|row| row.starts_with("sum ") && !row.contains("not apply"));
    assert_eq!(rows.count(), 2, "{table}");
}

fn a_strategy_may_have_no_handlers() {
    let strategy = Extension::exception_strategy("abort", |_, _| Ok(none::NoHandlers));
    let options = notnot::Options::default().level(notnot::Level::None).with(strategy).unwrap();
    let check = notnot::Check::new(options).enumerate_up_to(0).count(4).size(8).at_least(1);
    check.without(notnot::Construct::Handle).run().unwrap();
}

fn main() -> ExitCode {
    if env::var_os(AS_COMPILER).is_some() {
        return compiler();
    }
    let filters: Vec<String> = env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    if filters.is_empty() || filters.iter().any(|filter| "extended".contains(filter)) {
        every_command_knows_the_extensions();
        a_strategy_may_have_no_handlers();
    }
    ExitCode::SUCCESS
}
