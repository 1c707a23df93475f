//! Where passes from outside the table run, and what becomes of their output.

use crate::pipeline::Position::{self, After, Before, End, Instead};
use crate::pipeline::{ExtraPass, Il, Level, Options, PassError, pass_named};
use crate::source::Origin;
use crate::{Error, Program, Stage, Verdict};

fn idle(name: &str, position: Position) -> ExtraPass {
    ExtraPass::new(name, position, |program, _, _| Ok(program))
}

fn giving(text: &'static str, position: Position) -> ExtraPass {
    ExtraPass::new("mine", position, move |_, store, sources| {
        let file = sources.add("mine.il".into(), text.into(), Origin::User);
        Il::read(file, text, store).map_err(|error| PassError::failed(error.message))
    })
}

fn with(extra: Vec<ExtraPass>) -> Options {
    Options { extra, level: Level::Shrink, ..Options::default() }
}

#[test]
fn each_runs_at_its_position() {
    let pass = |name| pass_named(name).unwrap();
    let options = with(vec![
        idle("tal", End(Stage::Tal)),
        idle("<convert", Before(pass("convert"))),
        idle("direct", End(Stage::Direct)),
        idle("cps", End(Stage::Cps)),
        idle("convert>", After(pass("convert"))),
        idle("<inline", Before(pass("inline"))),
        idle("=close", Instead(pass("close"))),
        idle("=inline", Instead(pass("inline"))),
        idle("opt", End(Stage::Opt)),
    ]);
    assert_eq!(
        options.route(Stage::Direct).join(" "),
        "prune direct <convert convert convert> cps stack shrink <inline shrink opt =close generate tal"
    );
    assert_eq!(options.route(Stage::Opt).join(" "), "opt =close generate tal");
}

#[test]
fn the_pipeline_goes_on_from_the_stage_that_is_given() {
    let program = Program::read("unit.il", "il direct v1 ⟨⟩").unwrap();
    let leap = giving("il closure v1 halt", End(Stage::Direct));
    let options =
        with(vec![leap, idle("passed", End(Stage::Cps)), idle("met", End(Stage::Closure))]);
    let verification = program.verify(&options).unwrap();
    let table = verification.to_string();
    let rows: Vec<&str> = table.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(rows[1..6], ["input", "prune", "mine", "met", "generate"]);
    assert_eq!(*verification.verdict(), Verdict::Agreed);

    let blame = |outcome: Result<Program, Error>| outcome.unwrap_err().to_string();
    assert_eq!(
        blame(program.convert(Stage::Cps, &options)),
        "the pass `mine` failed: it gave the stage `closure`, which is past `cps`"
    );
    let back = with(vec![giving("il direct v1 1", End(Stage::Cps))]);
    assert_eq!(
        blame(program.convert(Stage::Cps, &back)),
        "the pass `mine` failed: it gave the stage `direct`, where `cps` or a later one is due"
    );
}
