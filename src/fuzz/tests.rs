use super::examine::Subject;
use super::generate::Fragment;
use super::generate_il::Control;
use super::specimen::Finding;
use super::{Campaign, Outcome, Programs, Specimen};
use crate::cps::{Atom, Operation, Statement};
use crate::pipeline::{ExtraPass, Il, Level, Options};
use crate::source::{Origin, Sources, Span};
use crate::types::{Spelling, Stage, Store, Type};
use crate::verify::Trial;

/// The first failure among a few programs, and what it shrinks to, under a faulty pass.
fn first_failure(pass: fn(&mut Il, &mut Store)) -> (String, Finding) {
    let extra = vec![ExtraPass::in_place("faulty", Stage::Cps, pass)];
    let programs = Programs::Random { seed: 0, count: 50, size: 30, fragment: Fragment::SystemF };
    let options = Options { level: Level::None, extra, ..Options::default() };
    let (specimen, finding) = shrunk_failure(programs, options);
    (specimen.text, finding)
}

fn shrunk_failure(programs: Programs, options: Options) -> (Specimen, Finding) {
    let variants = vec![options];
    let campaign = Campaign {
        programs,
        variants,
        in_turn: true,
        whole_pipeline_only: false,
        avoided: Vec::new(),
        native: 0,
        fuel: 1_000_000,
        jobs: 1,
    };
    let stop = |outcome: Outcome| {
        if outcome.finding.is_some() { Err(Box::new(outcome)) } else { Ok(()) }
    };
    let outcome = *campaign.run(stop).expect_err("a program fails");
    let (shrunk, finding) = outcome.shrink(outcome.finding.as_ref().unwrap());
    let original = &outcome.specimen.text;
    assert!(shrunk.text.len() * 3 < original.len(), "{original}\nbecame\n{}", shrunk.text);
    (shrunk, finding)
}

fn spoil(program: &mut Il, store: &mut Store, right: &str, wrong: &str) {
    let text = program.print(store, Spelling::Ascii).replace(right, wrong);
    let file = Sources::default().add("a.il".into(), String::new(), Origin::User);
    *store = Store::default();
    *program = Il::read(file, &text, store).unwrap();
}

#[test]
fn a_pass_that_adds_where_it_should_multiply_is_named_with_a_small_program() {
    let (text, finding) =
        first_failure(|program, store| spoil(program, store, "int_mul", "int_add"));
    assert_eq!(finding.symptom, "the pass `faulty` changes the behaviour");
    assert!(text.contains(" * "), "{text}");
}

/// The first failure among a few IL programs, shrunk, under a pass that spoils their text.
fn first_il_failure(stage: Stage, right: &'static str, wrong: &'static str) -> (Specimen, Finding) {
    let run = move |program: &mut Il, store: &mut Store| spoil(program, store, right, wrong);
    let stage = if stage == Stage::Direct { Stage::Direct } else { Stage::Opt };
    let extra = vec![ExtraPass::in_place("faulty", stage, run)];
    let control = Control { handlers: true, letcc: true };
    let programs = Programs::Il { seed: 0, count: 50, size: 16, stage, control };
    shrunk_failure(programs, Options { level: Level::None, extra, ..Options::default() })
}

#[rstest::rstest]
#[case::direct(Stage::Direct)]
#[case::opt(Stage::Opt)]
fn failing_il_shrinks_to_a_few_lines_and_one_pass(#[case] stage: Stage) {
    let (Specimen { name, text, options, .. }, finding) = first_il_failure(stage, " @", " #");
    assert_eq!(finding.symptom, "the pass `faulty` changes the behaviour");
    assert_eq!(options.only, ["faulty"]);
    assert!(name.ends_with(".il") && text.contains(" @") && text.lines().count() < 10, "{text}");
}

#[test]
fn a_pass_whose_output_is_vast_is_reported() {
    let run = |program: &mut Il, store: &mut Store| {
        let Il::Cps(program) = program else { panic!("not IL-CPS") };
        for _ in 0..100_000 {
            let unused = program.variables.add(store.text("x"), Span::NOWHERE, Type::UNIT);
            program.body.statements.push(Statement::Let(unused, Operation::Copy(Atom::UNIT)));
        }
    };
    let extra = vec![ExtraPass::in_place("bloat", Stage::Opt, run)];
    let options = Options { only: vec!["bloat".into()], extra, ..Options::default() };
    let subject = Subject::read("small.il", "il opt v1 halt").unwrap();
    let finding = subject.examine(&options, &Trial::default(), &|| {}).err().unwrap();
    assert_eq!(finding.symptom, "the pass `bloat` takes too many terms");
}

#[test]
fn a_panic_is_a_failure_like_any_other() {
    let (_, finding) = first_failure(|_, _| panic!("on purpose"));
    assert_eq!(finding.symptom, "the compiler stops: on purpose");
}
